"""Units, and how an answer's unit converts to an item's."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property, lru_cache
from itertools import islice, product

from grader import limits
from grader.notation import spellings
from grader.notation.errors import NotationError
from grader.notation.sizes import BASES, Dims, size
from grader.notation.spellings import Atom
from grader.notation.symbols import clean, raised
from grader.notation.unit_syntax import Factors, factors

NO_DIMS: Dims = (0.0,) * len(BASES)
LENGTH: Dims = (1.0, 0, 0, 0, 0, 0, 0)
RATE: Dims = (0, 0, -1.0, 0, 0, 0, 0)
POWER: Dims = (2.0, 1.0, -3.0, 0, 0, 0, 0)
TEMPERATURE: Dims = (0, 0, 0, 0, 1.0, 0, 0)
_MOST_READINGS = 400


@dataclass(frozen=True)
class Unit:
    """A number in this unit is `number * factor + offset` in SI, where a turn is 2π."""

    text: str = ""
    factor: float = 1.0
    dims: Dims = NO_DIMS
    offset: float = 0.0
    angle: float = 0.0  # the exponent of the angle in it: 1 in rad/s, 0 in Hz
    turns: bool = False  # its angle is in turns
    cycles: bool = False  # it is in hertz

    def to_si(self, number: float) -> float:
        return number * self.factor + self.offset

    def from_si(self, value: float) -> float:
        return (value - self.offset) / self.factor

    @cached_property
    def pretty(self) -> str:
        text = re.sub(r"\^\(?(-?\d+)\)?(?![\d.,/]\d)|(?<=[a-zA-Z])(-?\d)\b", lambda m: raised(m[1] or m[2]), self.text)
        text = re.sub(r"\bu(?=[mFAsHV]\b)", "µ", re.sub(r"(?:(?<=\b[kMm])|\b)[oO]hms?\b", "Ω", text))
        return {"deg": "°", "degC": "°C"}.get(text, text).replace("*", "·")


PURE = Unit()


def same_dims(one: Dims, other: Dims) -> bool:
    return one == other or all(abs(a - b) < 1e-6 for a, b in zip(one, other, strict=True))


def _build(text: str, shape: Factors, choice: Sequence[tuple[Atom, ...]]) -> Unit:
    """An exponent after run-together letters is on the last of them: `Nmm2`, `kgm-3`."""
    terms = [
        (atom, power if atom is atoms[-1] else stroke)
        for (_, power), atoms in zip(shape, choice, strict=True)
        for stroke in [math.copysign(1, power) if "/" in text else 1.0]
        for atom in atoms
    ]
    sizes = [(size(atom.name), atom.power_of_ten, power) for atom, power in terms]
    factor = math.prod((size.factor * 10.0**tens) ** power for size, tens, power in sizes)
    if not 1e-200 < factor < 1e200:
        raise OverflowError
    return Unit(
        text,
        factor,
        tuple(sum(size.dims[axis] * power for size, _, power in sizes) for axis in range(len(NO_DIMS))),
        offset=sizes[0][0].offset if len(sizes) == 1 and sizes[0][2] == 1 else 0.0,
        angle=sum(size.angle * power for size, _, power in sizes),
        turns=any(atom.name.startswith("turn") for atom, _ in terms),
        cycles=any(atom.name == "hertz" for atom, _ in terms),
    )


def _plain_meaning(letters: str) -> list[tuple[Atom, ...]]:
    """The meaning that needs no hint: as typed, run together (`Nm`), or in another case that is not in doubt."""
    if found := spellings.as_typed(letters):
        return [(found,)]
    recased = [atom for atom in spellings.recased(letters) if len(letters) > 2 or letters[0] == "K" != letters]
    if len(recased) > 1 and letters[0] == "M" and not letters.isupper():
        recased = [atom for atom in recased if atom.power_of_ten == 6]
    if len(set(recased)) == 1:
        return [(recased[0],)]
    return (
        [] if recased else [atoms for atoms in spellings.run_together(letters)[:1] if spellings.is_usual_product(atoms)]
    )


def _readings(text: str, plain: bool) -> Iterator[Unit]:
    if len(text) > limits.UNIT_LENGTH:
        return
    for greedy in (True,) if plain else (True, False):
        try:
            shape = factors(clean(text), greedy)
        except NotationError:
            return
        if any(letters[0].isdigit() and not re.fullmatch(r"10*(e-?\d+)?", letters) for letters, _ in shape):
            return
        meanings = _plain_meaning if plain else spellings.meanings
        choices = [[(Atom(letters),)] if letters[0].isdigit() else meanings(letters) for letters, _ in shape]
        for choice in islice(product(*choices), _MOST_READINGS):
            try:
                yield _build(text, shape, choice)
            except ArithmeticError:
                continue


@lru_cache(maxsize=4096)
def read_unit(text: str) -> Unit | None:
    """The unit as it is typed, with no hint of what is expected; None if it is no unit."""
    return next(_readings(text.strip(), plain=True), None) if text.strip() else PURE


def known_unit(text: str) -> Unit:
    unit = read_unit(text)
    if unit is None:
        raise NotationError("unknown_unit", unit=text)
    return unit


@lru_cache(maxsize=4096)
def read_as(text: str, expected: Unit) -> tuple[Unit, ...]:
    """What the text can mean where `expected` is, the likeliest first; empty if nothing has that dimension."""
    typed = read_unit(text)
    if typed and same_dims(typed.dims, expected.dims):
        return _with_angles(typed, expected)
    respelled = (re.sub(pattern, meant, text) for pattern, meant in spellings.table()["respelled"].items())
    readings = (unit for one in dict.fromkeys([text, *respelled]) for unit in _readings(one, plain=False))
    found = {unit.factor: unit for unit in readings if same_dims(unit.dims, expected.dims)}
    if expected.dims == NO_DIMS and not expected.angle:  # `mM` is no way to write a pure number
        return ()
    nearest = sorted(found.values(), key=lambda unit: abs(math.log(unit.factor / expected.factor)))
    return tuple(variant for unit in nearest[:3] for variant in _with_angles(unit, expected))


def _with_angles(unit: Unit, expected: Unit) -> tuple[Unit, ...]:
    """Where one side has an angle and the other none, either turns are counted or radians go without saying."""
    gap = expected.angle - unit.angle
    if not gap:
        return (unit,)
    counts_turns = expected.turns and unit.factor > 1  # `92 millions`
    if (unit.angle and expected.angle) or (expected.dims == NO_DIMS and not unit.angle and not counts_turns):
        return ()
    angular, plain = (unit, expected) if unit.angle else (expected, unit)
    counted = replace(unit, factor=unit.factor * math.tau**gap)
    if unit.dims == RATE and plain.factor == 1 and not plain.cycles:  # s⁻¹ is written for both
        return (counted, unit) if angular.turns else (unit, counted)
    return (counted,) if angular.turns or unit.dims == RATE else (unit,)


@cache
def usual_units(unit: Unit) -> tuple[Unit, ...]:
    """The other units that a bare number may have been meant in."""
    listed = [Unit("", 1.0, unit.dims, angle=unit.angle), *map(known_unit, spellings.table()["usual"]["units"])]
    alike = [other for other in listed if other.dims == unit.dims and other.angle == unit.angle]
    return tuple(other for other in alike if not math.isclose(other.factor, unit.factor) or other.offset != unit.offset)


def describe(dims: Dims) -> str:
    """A dimension as a unit that a teacher knows."""
    for text in ("N", "N.m", "Pa", "W", "N/m", "V", "Ω", "F", "H", "C", "J/K", "J/kg", "J/(kg.K)", "W/K", "N.m^2"):
        if same_dims(known_unit(text).dims, dims):
            return text
    symbols = zip(("m", "kg", "s", "A", "K", "mol", "cd"), dims, strict=True)
    return ".".join(symbol + ("" if power == 1 else f"^{power:.4g}") for symbol, power in symbols if power) or "1"
