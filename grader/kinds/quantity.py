"""A number with its unit: the kinds `value`, `formula` and `equation`. A value is a float in SI units."""

import math
import re
from collections.abc import Hashable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

from grader.kinds.base import Answer, FieldError, Kind, Reading, Reason, Spec, Unread, Value, unread
from grader.kinds.phrases import is_count
from grader.kinds.tolerance import NOISE, Tolerance, tolerance_of
from grader.notation.errors import NotationError
from grader.notation.numbers import Literal, show_number
from grader.notation.quantities import Typed, read_quantity
from grader.notation.sorts import Sort, number_in
from grader.notation.spellings import is_word
from grader.notation.units import NO_DIMS, PURE, TEMPERATURE, Unit, known_unit, read_as, read_unit, usual_units

MANY_MIXES = 64  # beyond this, a third of the tolerance would catch any stray value: the digits must match
_AUDIT = 0.01
_STARTS_WELL = re.compile(r"(\D{0,2}\d[\d.,]*(?:\s\d{3}\b[\d.,]*)*)\s*[^\s(]*")

# What a unit's text makes of a number: the unit to read it in, its slip of dress, and the other units that it may be.
Dress = tuple[Unit, tuple[str, ...], tuple[tuple[Unit, Reason | None], ...]]


@dataclass(frozen=True, eq=False)
class Quantity(Kind):
    name = "quantity"
    setters = ("value", "formula", "equation")
    extras = ("unit", "tolerance", "sig_figs", "require", "between", "difference")

    unit: Unit = PURE
    tolerance: Tolerance = Tolerance(0.01)  # noqa: RUF009
    language: str = "en"
    sig_figs: int = 0
    difference: bool | None = False
    audit: bool = False

    @classmethod
    def build(cls, spec: Spec) -> Self:
        field = "unit" if "unit" in spec.fields else "value"
        text = "" if spec.text("unit") in ("1", "-") else spec.text(field)
        try:
            unit = known_unit(read_quantity(text, spec.language).unit if field == "value" and text else text)
        except NotationError as error:
            code = "unknown_unit" if error.code == "unknown_unit" else "not_quantity"
            raise FieldError(field, code, **{**error.fields, "text": text}) from None
        if not re.fullmatch(r"[1-9]\d?|", spec.text("sig_figs")):
            raise FieldError("sig_figs", "not_whole", text=spec.text("sig_figs"))
        unit = replace(unit, offset=0.0) if spec.difference else unit
        return cls(unit, tolerance_of(spec, unit), spec.language, int(spec.text("sig_figs") or 0), spec.difference)

    @cached_property
    def sort(self) -> Sort:  # type: ignore[override]
        return number_in(self.unit)

    def for_audit(self) -> Self:
        return replace(self, audit=True, sig_figs=0)

    def constant(self, written: Any) -> Value:
        """A bare number is in the item's unit."""
        reading = self.for_audit().read(Answer(written)) if isinstance(written, str) else None
        if not isinstance(reading, Reading) or reading.doubt:
            raise NotationError("not_quantity", text=written)
        if reading.flaws:
            raise NotationError("other_dimension", text=written, unit=self.unit.text or "1")
        return reading.value

    def read(self, answer: Answer) -> Reading | Unread:
        try:
            typed = read_quantity(answer.text, "fr" if answer.numeric else self.language)
        except NotationError as error:
            return unread(error)
        spelling = (typed.unit or answer.unit, not typed.unit)
        dress = self._dresses.get(spelling) or self._dress(*spelling)
        if dress is None:
            return Unread(Reason.UNKNOWN_UNIT)
        unit, flaws, others = dress
        first = typed.numbers[0]
        if flaws or others or self.sig_figs or typed.unsure or len(typed.numbers) > 1:
            reading = self._reading(typed, dress, answer.numeric)
        else:
            reading = Reading(first.number * unit.factor + unit.offset, (), first.number, first.step * unit.factor)
        return reading if math.isfinite(reading.value) else Unread(Reason.TOO_LONG)

    def guess(self, answer: Answer) -> Value:
        """The number that it starts with, and its unit if that is next: `40 mm (mesuré)`."""
        found = _STARTS_WELL.match(answer.text[:200].rpartition("=")[2])
        for text in (found[0], found[1]) if found else ():
            if isinstance(reading := self.read(answer._replace(text=text)), Reading):
                return reading.value or None
        return None

    def _reading(self, typed: Typed, dress: Dress, numeric: bool) -> Reading:
        unit, flaws, others = dress
        if flaws == ("missing_unit",) and not typed.numbers[0].number and not unit.offset:
            flaws = ()  # zero is zero in any unit

        def read_in(one: Literal, unit: Unit, doubt: Reason | None, rivals: tuple[Reading, ...] = ()) -> Reading:
            miscounted = self.sig_figs and not numeric and (typed.worked or not one.has_figures(self.sig_figs))
            slips = (*flaws, "sig_figs") if miscounted else flaws
            return Reading(unit.to_si(one.number), slips, one.number, one.step * unit.factor, rivals, doubt)

        first = typed.numbers[0]
        rivals = [read_in(first, other, doubt) for other, doubt in others]
        if len(typed.numbers) > 1 and not numeric:
            rivals.append(read_in(typed.numbers[1], unit, Reason.DECIMAL_MARK))
        return read_in(first, unit, Reason.OTHER_READING if typed.unsure else None, tuple(rivals))

    @cached_property
    def _dresses(self) -> dict[tuple[str, bool], Dress | None]:
        return {}

    def _dress(self, text: str, bare: bool) -> Dress | None:
        if (text, bare) not in self._dresses:
            self._dresses[text, bare] = self._without_unit(text) if bare and text in ("", "%") else self._in_unit(text)
        return self._dresses[text, bare]

    def _without_unit(self, header: str) -> Dress | None:
        if "%" in (self.unit.text, header) and self.unit.dims == NO_DIMS and not self.unit.angle:
            return known_unit("%"), (), ((PURE, None),)
        if header:
            return self._in_unit(header)
        if self.audit or not self.unit.text:
            return self.unit, (), ()
        others = tuple((unit, Reason.OTHER_UNIT) for unit in usual_units(self.unit) if not self.difference)
        return self.unit, ("missing_unit",), others

    def _in_unit(self, text: str) -> Dress | None:
        units = list(read_as(text, self.unit))
        if units and self.unit.dims == TEMPERATURE and self.difference is not False:
            as_difference = replace(units[0], offset=self.unit.offset)
            units = [as_difference] if self.difference else [units[0], as_difference]
        if units:
            return units[0], (), tuple((other, Reason.OTHER_UNIT) for other in units[1:])
        known = read_unit(text)
        if not self.unit.text and is_count(text):
            if known is None:
                return PURE, (), ()
            if is_word(text):
                return None  # `5 jours` may be a count as well as a time
        prefix_alone = text in ("K", "M")  # `4.7K` for a resistor
        return None if known is None or prefix_alone else (self.unit, ("wrong_unit",), ())

    def matches(self, reading: Reading, expected: Value, reference: Value, mixes: int = 0) -> bool:
        tolerance = self.tolerance
        if tolerance.amount:
            width = tolerance.amount_at(expected, reference)
        else:
            width = tolerance.relative * abs(expected - self.unit.offset)
        if self.sig_figs and not mixes and self._is_rounding(reading.value, expected):
            return True
        if self.audit:
            width = min(width, _AUDIT * abs(expected - self.unit.offset)) + reading.step / 2
        if mixes:
            width = min(width, max(reading.step / 2, width / 3 if mixes <= MANY_MIXES else 0))
        return bool(abs(reading.value - expected) <= width + NOISE * abs(expected))

    def _is_rounding(self, value: float, expected: float) -> bool:
        """The expected value to the figures demanded is right, even where the tolerance is finer than they are."""
        rounded = float(f"{self.unit.from_si(expected) * (1 + NOISE):.{self.sig_figs}g}")
        return math.isclose(self.unit.from_si(value), rounded, rel_tol=1e-9)

    def doubt(self, reading: Reading, expected: Value) -> Reason | None:
        """`81` for a ratio of 0.81 is likely a percentage."""
        bare = not self.unit.text and not self.audit and reading.value == reading.number and 1 < reading.value <= 100
        if bare and self.matches(Reading(reading.value / 100), expected, expected):
            return Reason.OTHER_UNIT
        return reading.doubt

    def show(self, value: Value, language: str) -> str:
        number = self.unit.from_si(value)
        if abs(number) < NOISE * self.unit.offset:
            number = 0.0
        fine = self.tolerance.amount / self.unit.factor or self.tolerance.relative * abs(number)
        digits = math.ceil(math.log10(abs(number)) - math.log10(fine)) + 1 if fine and number else 6
        text, unit = show_number(number, language, max(4, min(digits, 12), self.sig_figs)), self.unit.pretty
        return text + unit if unit in ("", "°") else f"{text} {unit}"

    def signature(self, reading: Reading) -> Hashable:
        doubts = tuple((rival.doubt, f"{rival.value:.11g}") for rival in reading.rivals if rival.doubt is None)
        return f"{reading.value + 0.0:.11g}", reading.flaws, reading.doubt, doubts
