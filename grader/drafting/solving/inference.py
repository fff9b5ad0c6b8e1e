"""Givens that the text never states, solved for from the results that use them."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import islice, product
from typing import NamedTuple

from grader.drafting.reading.model import Figure, Place, Section
from grader.drafting.solving.binding import with_other
from grader.drafting.solving.checking import Checker
from grader.drafting.solving.evaluation import solved_for
from grader.drafting.solving.model import Lead, Note, Origin, Quantity, Reach
from grader.drafting.solving.units import constants_for
from grader.notation.numbers import Literal, literal
from grader.notation.tree import Name
from grader.notation.units import NO_DIMS, PURE, Unit, same_dims

_DRIFT = 0.0005  # what rounding on the way adds to a figure's own
_WIDEST = 0.2  # a range that is wider than this share of its middle tells nothing
_CHANCE = 0.15  # of finding so round a value in a range of that width
_MOST_MENTIONS = 4
_DIGITS = 7


class Estimate(NamedTuple):
    low: float
    high: float
    middle: float
    result: Quantity
    telling: bool  # the unknown is no more than the name that the text gives to this very formula


class Mention(NamedTuple):
    figure: Figure
    place: Place
    note: str


def infer(checker: Checker, results: Sequence[Quantity], sections: Sequence[Section]) -> bool:
    """Settles the unknowns that several results agree on; failing any, those that one result makes round."""
    estimates: dict[Quantity, list[Estimate]] = defaultdict(list)
    for result in results:
        for lead in result.leads:
            unknowns = [one for one in checker.of(lead) if not one.figure]
            usable = len(unknowns) == 1 and unknowns[0].choices and lead.reach in (Reach.OWN, Reach.NEAR)
            if usable and (estimate := _estimate(checker, result, lead, unknowns[0])):
                estimates[unknowns[0]].append(estimate)
                break
    for fewest in (2, 1):
        if [one for one, found in estimates.items() if _settle(checker, one, found, fewest, sections)]:
            return True
    return any(_from_sentences(checker, result, sections) for result in results)


def _estimate(checker: Checker, result: Quantity, lead: Lead, unknown: Quantity) -> Estimate | None:
    for rewritten in islice(checker.rewritten(result, lead, bold=True), 1):
        if Note("todo.constants") in rewritten.notes and not lead.is_direct(result):
            return None
        values = checker.values(rewritten)[0]
        margin = result.step / 2 + _DRIFT * abs(result.printed - result.likely_unit.offset)
        ends = [
            solved_for(rewritten.equation, unknown.id, {**values, result.id: result.printed + gap}, checker.budget)
            for gap in (-margin, 0.0, margin)
        ]
        low, middle, high = sorted(end or 0.0 for end in ends)
        if all(ends) and 1e-40 < abs(middle) < 1e40 and high - low < _WIDEST * abs(middle):
            return Estimate(low, high, middle, result, rewritten.equation.args[0] != Name(unknown.id))
    return None


def _settle(
    checker: Checker, unknown: Quantity, found: list[Estimate], fewest: int, sections: Sequence[Section]
) -> bool:
    found = found[:30]
    agreeing = max(([one for one in found if one.low <= other.low <= one.high] for other in found), key=len)
    if len(agreeing) < fewest or not checker.budget.spend(len(checker.quantities) + 200):
        return False
    low, high = max(one.low for one in agreeing), min(one.high for one in agreeing)
    if len(agreeing) == 1:  # of several that disagree, the roundest
        agreeing = [min(found, key=lambda one: _roundest(one.low, one.high, one.middle, unknown.choices)[0])]
        low, high = agreeing[0][:2]
    sources = {"results": [one.result for one in agreeing]}
    if any(
        one.folded == unknown.folded
        and low <= one.reference <= high
        and one.formulas
        and one.section is unknown.section
        for one in checker.quantities.stated()
    ):
        return False  # it is a later result, which is worked out from this one
    if twin := _twin(checker, unknown, low, high, agreeing[0].result):
        _merge(checker, unknown, twin)
        return True
    for figure, place, note in _mentions(unknown, sections):
        if figure.unit and low <= figure.unit.to_si(figure.literal.number) <= high:
            unknown.place = place
            return _give(unknown, figure, Note(note, sources))
    chance, figure = _roundest(low, high, agreeing[0].middle, unknown.choices)
    alone = len(agreeing) == 1
    if alone and (chance > _CHANCE / len(found) or not agreeing[0].telling):
        return False
    return _give(unknown, figure, Note("todo.solved_from_one" if alone else "todo.solved", sources))


def merge_namesakes(checker: Checker) -> None:
    """An `L` that the worked figures put at 40 is the `L_vis` of 40 mm that came before."""
    known = [one for one in checker.quantities.values() if one.figure]
    for n, one in enumerate(known):
        for other in known if one.origin is Origin.INFERRED and checker.budget.spend(n + len(known)) else ():
            akin = other.folded.startswith(one.folded) or one.folded.startswith(other.folded)
            earlier = other.position < one.position and other.section.group in (None, one.section.group)
            if akin and earlier and other.dims == one.dims and math.isclose(other.printed, one.printed):
                _merge(checker, one, other)
                break


def _merge(checker: Checker, unknown: Quantity, twin: Quantity) -> None:
    note = Note("todo.taken_for", {"symbol": unknown.symbol, "other": twin})
    for result in checker.quantities.values():
        for n, lead in enumerate(
            result.leads if result is not twin and checker.budget.spend(20 * len(result.leads)) else ()
        ):
            if unknown.id in lead.inputs(result):
                result.leads[n] = with_other(lead, {unknown.id: twin.id}, note)


def _give(unknown: Quantity, figure: Figure, note: Note) -> bool:
    unknown.origin, unknown.figure, unknown.unit = Origin.INFERRED, figure, figure.unit or PURE
    unknown.notes.append(note)
    return True


def _twin(checker: Checker, unknown: Quantity, low: float, high: float, result: Quantity) -> Quantity | None:
    """An earlier quantity that the unknown is, under another name."""
    for one in reversed(checker.quantities.values()):
        if one.figure and one.position < result.position and one.section.group in (None, result.section.group):
            telling = one.symbol[0] == unknown.symbol[0] or len(one.figure.literal.digits.strip("0")) > 2
            alike = one.dims == unknown.dims != NO_DIMS and high - low < 0.03 * abs(low)
            if telling and alike and low <= one.reference <= high and unknown.id not in one.inputs:
                return one
    return None


def _roundest(low: float, high: float, middle: float, units: Sequence[Unit]) -> tuple[float, Figure]:
    """The value with the fewest digits in the range, and the chance that the range held one so round."""
    found: list[tuple[float, bool, int, float, Figure]] = []
    for unit in units[:1] if units[0].dims == NO_DIMS else units:
        start, end, centre = (unit.from_si(value) for value in (low, high, min(max(middle, low), high)))
        size = math.floor(math.log10(max(abs(start), abs(end)) or 1.0))
        for power, multiple in product(range(size, size - _DIGITS, -1), (10, 5)):
            spacing = multiple * 10.0 ** (power - 1)
            count = round(centre / spacing)
            if start <= count * spacing <= end:
                break
        exact = math.isclose(count * spacing, centre, rel_tol=1e-9) and power > size - 3
        chance = min((end - start) / spacing, _CHANCE / 2 if exact else math.inf)
        figure = Figure(_literal(count * multiple, power - 1), unit if unit.text else None)
        found.append((round(math.log10(abs(chance) + 1e-30), 3), not 0 <= size < 3, len(found), chance, figure))
    return min(found)[3:]


def _literal(whole: int, power: int) -> Literal:
    """A whole number times a power of ten, with no idle zero after the decimal mark."""
    digits = str(abs(whole)).rstrip("0")
    zeros = power + len(str(abs(whole))) - len(digits) if whole else 1
    found = literal(digits + "0" * zeros, None) if 0 <= zeros < _DIGITS else literal(digits, None, zeros)
    return found._replace(number=-found.number) if whole < 0 else found


def _mentions(unknown: Quantity, sections: Sequence[Section]) -> Iterator[Mention]:
    """The figures with its dimension: those in the sentences of its exercise, the nearest first, then constants."""
    near = [one for one in sections if one.position <= unknown.position and one.group in (None, unknown.section.group)]
    found = [Mention(*one, "todo.mentioned") for section in near[:-30:-1] for one in section.mentions[:30]]
    found += [Mention(figure, unknown.place, "todo.constant") for figure in constants_for(unknown.symbol)]
    return (one for one in found if one.figure.unit and unknown.dims and same_dims(one.figure.unit.dims, unknown.dims))


def _from_sentences(checker: Checker, result: Quantity, sections: Sequence[Section]) -> bool:
    """`A beam of 6 m carries 12 kN/m`: tries such figures for the unknowns of the result's own formula."""
    for lead in [one for one in result.leads if one.reach is Reach.OWN][:2]:
        unknowns = [one for one in checker.of(lead) if not one.figure]
        if not 1 < len(unknowns) <= _MOST_MENTIONS or not checker.budget.spend(len(sections) + 1_000):
            continue
        for chosen in product(*(list(islice(_mentions(one, sections), _MOST_MENTIONS)) for one in unknowns)):
            for one, (figure, *_) in zip(unknowns, chosen, strict=True):
                one.figure, one.unit = figure, figure.unit
            if len(set(chosen)) == len(chosen) and checker.verify(result, lead, strict=True):
                for one, (figure, one.place, note) in zip(unknowns, chosen, strict=True):
                    _give(one, figure, Note(note, {"results": [result]}))
                return True
            for one in unknowns:
                one.figure = one.unit = None
    return False
