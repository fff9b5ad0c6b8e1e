"""The usual slip behind a wrong number. It is named only if it gives the answer to about the digits typed."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from grader.key import Item
from grader.kinds import Reading, Value
from grader.marking.mistakes import DEGREE, RPM, Replay
from grader.marking.model import Slip
from grader.notation.evaluate import UNDEFINED
from grader.notation.units import NO_DIMS, RATE, Unit

_DRIFT = 0.0015  # what rounding on the way adds
_COARSE = 0.012  # beyond, so few digits are typed that one of a formula's many mistakes would fit by chance
_WIDEST = 0.035
_UNMISTAKABLE = (Slip.ANGULAR_SPEED, Slip.ANGLE_UNIT)


class Explanation(NamedTuple):
    slip: Slip
    detail: str = ""
    culprit: str | None = None


Outcomes = list[tuple[float, Explanation]]


def window(reading: Reading, unit: Unit) -> float:
    """How far a value may be from the answer and still be what the student rounded."""
    size = abs(reading.value - unit.offset)
    return float(min(max(0.55 * reading.step, _DRIFT * size), _WIDEST * size))


def outcomes(replay: Replay, values: Sequence[Value]) -> Outcomes:
    """What each mistake gives from these inputs."""
    found = []
    for mistake in replay.mistakes:
        try:
            found.append((mistake.compute(values), Explanation(*mistake[:3])))
        except UNDEFINED:
            continue
    return found


def in_formula(reading: Reading, unit: Unit, replayed: Outcomes) -> list[Explanation]:
    value, near = reading.value, window(reading, unit)
    found = [(outcome, explanation) for outcome, explanation in replayed if abs(outcome - value) <= near and value]
    coarse = near > _COARSE * abs(value - unit.offset)
    return [why for outcome, why in found if not coarse or why.slip in _UNMISTAKABLE or math.isclose(outcome, value)]


def on_result(unit: Unit, expected: float) -> Iterator[tuple[float, Explanation]]:
    """The slips that need no formula, each with the number that it gives; powers of ten aside."""
    yield -expected, Explanation(Slip.SIGN)
    yield expected * 2, Explanation(Slip.FACTOR_TWO, "double")
    yield expected / 2, Explanation(Slip.FACTOR_TWO, "half")
    if unit.dims == RATE and unit.angle:
        yield expected * RPM, Explanation(Slip.ANGULAR_SPEED, "rpm")
        yield expected / RPM, Explanation(Slip.ANGULAR_SPEED, "rad")
    elif unit.dims == NO_DIMS and unit.angle and not unit.turns:
        yield expected * DEGREE, Explanation(Slip.ANGLE_UNIT, "rad")
        yield expected / DEGREE, Explanation(Slip.ANGLE_UNIT, "deg")
    elif unit.dims == NO_DIMS and not unit.angle:
        yield 1 / expected, Explanation(Slip.INVERTED_RATIO)


def of_result(item: Item, reading: Reading, expected: float, reference: float) -> list[Explanation]:
    unit = item.kind.unit
    if unit is None or not (value := reading.value - unit.offset) or not (right := expected - unit.offset):
        return []
    near = window(reading, unit)
    found = [explanation for outcome, explanation in on_result(unit, right) if abs(outcome - value) <= near]
    if 1e-13 < value / right < 1e13:
        power = round(math.log10(value / right))
        if power and abs(right * 10.0**power - value) <= near:
            found.append(Explanation(Slip.POWER_OF_TEN, str(power)))
    if reading.number is not None and (redressed := unit.to_si(reading.number)) != reading.value:
        fits = item.kind.matches(Reading(redressed, step=reading.step * abs(redressed / value)), expected, reference, 1)
        found += [Explanation(Slip.WRONG_UNIT)] * fits
    return found


_RANK = {slip: rank for rank, slip in enumerate(Slip)}


def best(item: Item, explanations: list[Explanation]) -> Explanation:
    """The one with the best credit; then the more usual slip; then the one that can name its input."""
    return min(explanations, key=lambda one: (-item.credit[one.slip], _RANK[one.slip], one.culprit is None))
