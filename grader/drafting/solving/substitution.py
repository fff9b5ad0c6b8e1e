"""Formulas against their worked figures: in `F / S = 1200 / 150`, F is 1200; in `1200 / 150` alone, 1200 is F."""

import math
from collections.abc import Iterator, Mapping, Sequence

from grader.drafting.reading.model import Figure
from grader.drafting.solving.model import Quantity
from grader.notation.numbers import Literal, literal
from grader.notation.tree import PI, Name, Node, Number, Op, factors, replace, walk
from grader.notation.units import same_dims

_ALIKE = 0.006
_TWO = Number(2.0, "2")
_POWERS = (0, 3, -3, 6, -6, 9, -9, 12, -12, 2, -2, 4, -4, 5, -5, 1, -1, 8, -8)


def literal_of(number: Number) -> Literal:
    digits, _, exponent = number.text.lstrip("-").partition("e")
    whole, mark, part = digits.partition(".")
    found = literal(whole, part if mark else None, int(exponent or 0))
    return found._replace(number=-found.number) if number.text.startswith("-") else found


def same_digits(one: float, other: float) -> bool:
    """Whether they are alike but for a power of ten."""
    ratio = abs(one / other) if one and other else math.nan
    return 1e-30 < ratio < 1e30 and abs(ratio / 10 ** round(math.log10(ratio)) - 1) < _ALIKE


def is_power_of_ten(node: Node) -> bool:
    if not isinstance(node, Number) or node.unit or not 1e-30 < node.value < 1e30:
        return False
    return abs(math.log10(node.value)) > 1.5 and math.isclose(10 ** round(math.log10(node.value)), node.value)


def _as_number(node: Node) -> Number | None:
    if isinstance(node, Op) and node.op == "neg" and (inner := _as_number(node.args[0])) and inner.value > 0:
        return Number(-inner.value, "-" + inner.text, inner.unit)
    return node if isinstance(node, Number) and node != PI else None


def figures_for(formula: Node, worked: Node, quantities: Mapping[str, Quantity]) -> dict[str, Figure]:
    """What stands in the place of each name, where the two have the same shape."""
    found: dict[str, Figure] = {}
    for name, number in _pairs(formula, worked, quantities):
        found.setdefault(name, Figure(literal_of(number), number.unit))
    return found


def _pairs(formula: Node, worked: Node, quantities: Mapping[str, Quantity]) -> Iterator[tuple[str, Number]]:
    if isinstance(formula, Name) and (number := _as_number(worked)):
        yield formula.name, number
    elif isinstance(formula, Op) and formula.op in ("*", "/"):
        mine, theirs = list(factors(formula)), list(factors(worked))
        halved = (_TWO, -1) in mine, (_TWO, -1) in theirs
        if halved[0] != halved[1]:  # `1/2` on one side, `0.5` on the other
            mine, theirs = (_as_half(parts) for parts in (mine, theirs))
        sides = [
            _unmatched([one for one, s in mine if s == sign], [one for one, s in theirs if s == sign], quantities)
            for sign in (1, -1)
        ]
        if all(len(left) == len(right) for left, right in sides):
            for left, right in sides:
                for one, other in zip(left, right, strict=True):
                    yield from _pairs(one, other, quantities)
    elif (
        isinstance(formula, Op)
        and isinstance(worked, Op)
        and (formula.op, len(formula.args)) == (worked.op, len(worked.args))
    ):
        for one, other in zip(formula.args, worked.args, strict=True):
            yield from _pairs(one, other, quantities)


def _as_half(parts: list[tuple[Node, int]]) -> list[tuple[Node, int]]:
    if (_TWO, -1) not in parts:
        return parts
    return [(Number(0.5, "0.5"), 1)] + [part for part in parts if part not in ((_TWO, -1), (Number(1.0, "1"), 1))]


def _unmatched(
    mine: list[Node], theirs: list[Node], quantities: Mapping[str, Quantity]
) -> tuple[list[Node], list[Node]]:
    """The factors that are left once constants and known figures have found each other, in whatever order."""
    left, right = [], list(theirs)
    for node in mine:
        figure = quantities[node.name].figure if isinstance(node, Name) else None
        value = figure.literal.number if figure else node.value if isinstance(node, Number) else math.nan
        numbers = [one for one in right if isinstance(one, Number) and same_digits(literal_value(one), value)]
        if numbers:
            right.remove(min(numbers, key=lambda one: abs(math.log(abs(literal_value(one) / value)))))
        elif not is_power_of_ten(node):
            left.append(node)
    spare = [one for one in right if is_power_of_ten(one)]
    return left, [one for one in right if one not in spare] if len(right) > len(left) else right


def literal_value(number: Number) -> float:
    return number.unit.from_si(number.value) if number.unit else number.value


def recognised(worked: Node, earlier: Sequence[Quantity]) -> Node | None:
    """The figures with the names of the quantities that they are, the latest first; None if there is none."""
    exponents = {
        id(one) for node in walk(worked) if isinstance(node, Op) and node.op == "^" for one in walk(node.args[1])
    }
    changes: dict[int, Node] = {}
    for node in walk(worked):
        if not isinstance(node, Number) or node == PI or id(node) in exponents or is_power_of_ten(node):
            continue
        telling = len(literal_of(node).digits.strip("0")) > 1
        for power in _POWERS if telling else _POWERS[:3]:
            found = [one for one in earlier if _is(node, one, power)]
            if found and (telling or node.unit or (len(found) == 1 and node.value != 2 and node.value != 1)):
                changes[id(node)] = Name(found[-1].id)
                break
    return replace(worked, changes) if changes else None


def _is(number: Number, one: Quantity, power: int) -> bool:
    assert one.figure is not None
    unit, value = one.figure.unit, one.figure.literal.number
    if number.unit:
        return bool(
            unit
            and same_dims(unit.dims, number.unit.dims)
            and math.isclose(unit.to_si(value), number.value, rel_tol=1e-3)
        )
    close = 1e-3 if len(literal_of(number).digits.strip("0")) > 2 else 1e-9
    in_si = bool(unit and math.isclose(unit.to_si(value), number.value, rel_tol=close))
    return in_si or ((not power or bool(unit)) and math.isclose(value * 10.0**power, number.value, rel_tol=close))
