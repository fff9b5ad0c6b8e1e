"""Statements to quantities and relations. A symbol that takes another value is another quantity."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from grader.drafting.reading.model import Corrige, Figure, Section, Side, Statement
from grader.drafting.solving.model import Lead, Quantities, Quantity, Reach, Relation
from grader.drafting.vocabulary import name_from
from grader.notation.numbers import literal
from grader.notation.symbols import fold_name
from grader.notation.tree import Name, Node, Number, Op, names, op, walk
from grader.notation.units import NO_DIMS, PURE, same_dims

_SAME = 0.003  # a figure that is rounded by more than this is a choice, and so a new result
_VERSIONS = 40  # how far back a figure is looked for


@dataclass
class Findings:
    quantities: Quantities = field(default_factory=Quantities)
    # By folded symbol: from which position on it stands for which quantity.
    versions: defaultdict[str, list[tuple[int, Quantity]]] = field(default_factory=lambda: defaultdict(list))
    relations: list[Relation] = field(default_factory=list)
    standards: dict[tuple[Section, str], Quantity] = field(default_factory=dict)


def collect(corrige: Corrige) -> Findings:
    found = Findings()
    for section in corrige.sections:
        catalogue = section.parent is None and len(corrige.sections) > 1  # a table to read values from
        for statement in section.statements:
            for chain in _chains(statement.sides) if not (catalogue and statement.case) else ():
                _take(found, section, statement, chain)
    return found


def _chains(sides: Sequence[Side]) -> Iterator[list[Side]]:
    """`σ = 80 MPa < R_e = 235 MPa` is two chains; `d ≥ … = 29 mm` is one."""
    chain: list[Side] = []
    for side in sides:
        other = isinstance(side.tree, Name) and any(one.figure for one in sides)
        bound = len(chain) == 1 and isinstance(chain[0].tree, Name) and not other
        if side.sign in ("<", ">") and not bound:
            yield chain
            chain = []
        chain.append(side)
    yield chain


def same_figure(one: Figure, other: Figure) -> bool:
    """Whether one is the other again, maybe rounded, in another unit, or without its unit."""
    first, second = one.unit or other.unit or PURE, other.unit or one.unit or PURE
    if "%" in (first.text, second.text) and one.literal.number != other.literal.number:
        first, second = one.unit or PURE, other.unit or PURE
    a, b = first.to_si(one.literal.number), second.to_si(other.literal.number)
    step = max(one.literal.step * first.factor, other.literal.step * second.factor)
    return same_dims(first.dims, second.dims) and abs(a - b) <= min(0.51 * step, _SAME * abs(a))


def _take(found: Findings, section: Section, statement: Statement, chain: list[Side]) -> None:
    trees = [side.tree for side in chain if side.tree and not side.figure]
    symbolic = [tree for tree in trees if names(tree)]
    lone = [tree.name for tree in symbolic if isinstance(tree, Name)]
    figures = [side.figure for side in chain if side.figure] or _fraction(chain)
    if standards := [side.standard for side in chain if side.standard]:
        if lone or (section, standards[-1].text) not in found.standards:
            one = found.quantities.add(lone[0] if lone else standards[-1].kind, section, statement)
            one.standard, one.label = standards[-1], statement.label
            found.standards[section, standards[-1].text] = one
        return
    if len(chain) > 1 and not symbolic and not chain[0].figure and chain[-1].figure and chain[-1].figure.unit:
        named = Side("", Name(name_from(statement.label)))  # `Le poids : 12 × 9,81 = 118 N`
        _result(found, section, statement, [named, *chain], figures)
    if len(chain) < 2 or not symbolic:
        return
    is_sum = bool(lone) and lone[0].startswith("Sigma_")
    if not figures or (not figures[-1].literal.number and (not lone or is_sum)):
        others = [tree for tree in trees if tree is not symbolic[0]] + [Number(0.0, "0")] * bool(figures)
        first = others.pop(0) if is_sum and figures and len(others) > 1 else symbolic[0]
        found.relations += [
            Relation(first, other, statement, section)
            for other in others
            if not (is_sum and first is symbolic[0] and figures)
        ]
    elif not _is_criterion(section, statement, chain, lone):
        _result(found, section, statement, chain, figures)


def _fraction(chain: list[Side]) -> list[Figure]:
    """A result that is left as `3/4`."""
    tree = chain[-1].tree
    if not isinstance(tree, Op) or tree.op != "/":
        return []
    above, below = tree.args
    if not (isinstance(above, Number) and isinstance(below, Number)) or above.unit:
        return []
    if not all(one.text.isdigit() and len(one.text) <= 2 and one.value for one in (above, below)):
        return []
    whole, _, part = f"{int(above.text) / int(below.text):.4g}".partition(".")
    return [Figure(literal(whole, part.ljust(3, "0")), below.unit)]


def _is_criterion(section: Section, statement: Statement, chain: list[Side], lone: list[str]) -> bool:
    """`Re > 4000` states no result where the question has a value for Re."""
    if len(chain) != 2 or chain[1].sign not in ("<", ">"):
        return False
    chains = [one.sides for one in section.statements[:200] if one is not statement]
    valued = any(
        sides[0].tree == Name(lone[0]) and sides[1].sign in "=≈" and any(side.figure for side in sides)
        for sides in chains
        if len(sides) > 1
    )
    figure = chain[1].figure
    return valued or not figure or not figure.literal.number or not figure.unit


def _result(found: Findings, section: Section, statement: Statement, chain: list[Side], figures: list[Figure]) -> None:
    left_as_fraction = not any(side.figure for side in chain)
    trees = [side.tree for side in chain[: len(chain) - left_as_fraction] if side.tree and not side.figure]
    head = next((tree for tree in trees if isinstance(tree, Name)), None)
    others = [tree for tree in trees if tree is not head]
    figure = next((one for one in reversed(figures) if one.unit), figures[-1])
    exact = _before_rounding(figures)
    result = _restated(found, section, head, exact or figure, bool(others)) if head else None
    if result is None:
        result = found.quantities.add(
            head.name if head else _name_for(next(tree for tree in others if names(tree))), section, statement
        )
        result.figure, result.label, result.case = exact or figure, statement.label, statement.case
        result.given = statement.given or section.heading.role == "data"
        result.loosely = statement.loosely and section.heading.role != "data"
        result.previous = next((one for _, one in found.versions[result.folded][-1:]), None)
        result.nameless = None if head else next(tree for tree in others if names(tree))
    elif result.figure and not result.figure.unit and figure.unit:
        result.figure = figure
    result.unread |= any(not side.tree for side in chain)
    if head:
        found.versions[fold_name(head.name)].append((statement.position, result))
    for tree in others:
        if isinstance(tree, Name) and not found.versions[fold_name(tree.name)]:  # another name for it
            found.versions[fold_name(tree.name)].append((statement.position, result))
        elif names(tree):
            found.relations.append(Relation(head or Name(f"#{result.id}"), tree, statement, section, result))
        result.worked += [tree] * any(isinstance(node, Number) for node in walk(tree))
    if exact and head:
        _rounded(found, result, statement, figure)


def _before_rounding(figures: list[Figure]) -> Figure | None:
    """In `= 4.2 ≈ 5`, the first figure."""
    if len(figures) < 2:
        return None
    first, last = figures[-2]._replace(unit=figures[-2].unit or figures[-1].unit), figures[-1]
    gap = abs(first.literal.number - last.literal.number)
    coarser = first.unit == last.unit and last.literal.step > first.literal.step
    return first if coarser and 0.01 * abs(last.literal.number) < gap < last.literal.step else None


def _rounded(found: Findings, exact: Quantity, statement: Statement, figure: Figure) -> None:
    assert exact.figure is not None
    result = found.quantities.add(exact.symbol, exact.section, statement)
    result.figure, result.given = figure, exact.given
    found.versions[exact.folded].append((statement.position, result))
    gap, step = figure.literal.number - exact.figure.literal.number, figure.literal.step
    function = "round" if abs(gap) <= step / 2 else "ceil" if gap > 0 else "floor"
    size = Number(step * (figure.unit or PURE).factor, f"{step:g}", figure.unit)
    steps = () if math.isclose(step, 1) and (figure.unit or PURE).dims == NO_DIMS and not figure.unit else (size,)
    result.leads.append(Lead(op("=", Name(result.id), op(function, Name(exact.id), *steps)), Reach.GUESS))


def _restated(found: Findings, section: Section, head: Name, figure: Figure, worked_out: bool) -> Quantity | None:
    """The quantity that this figure only repeats. One that another question works out anew is a result there."""
    for _, one in reversed(found.versions[fold_name(head.name)][-_VERSIONS:]):
        within = one.section is section or (not worked_out and one.section.group in (None, section.group))
        if within and one.figure and not one.case and same_figure(one.figure, figure):
            return one
    return None


def _name_for(tree: Node) -> str:
    """`d / D` is `d_over_D`."""
    if isinstance(tree, Op) and tree.op == "^" and isinstance(tree.args[0], Name) and tree.args[1] == Number(2.0, "2"):
        return f"{tree.args[0].name}_squared"
    if isinstance(tree, Op) and all(isinstance(arg, Name) for arg in tree.args):
        link = {"/": "_over_", "*": "_", "+": "_plus_", "-": "_minus_"}.get(tree.op)
        joined = [arg.name for arg in tree.args if isinstance(arg, Name)]
        return link.join(joined) if link else f"{tree.op}_{joined[0]}" if tree.op.isalpha() else "result"
    return "result"
