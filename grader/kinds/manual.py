"""An item that the teacher marks: its cell holds the points."""

import re
from typing import NamedTuple, Self

from grader.kinds.base import Answer, FieldError, Kind, Reading, Reason, Spec, Unread, Value, read_flag
from grader.notation.numbers import show_number
from grader.notation.symbols import clean

_NUMBER = r"(\d{1,6}(?:[.,]\d{1,20})?|[.,]\d{1,20})"
_POINTS = re.compile(rf"{_NUMBER}(?: ?/ ?{_NUMBER})?(?: ?(?:pts?|points?)\.?)?", re.IGNORECASE)


class Points(NamedTuple):
    points: float
    out_of: float | None  # in `1,5/2`


class Manual(Kind):
    name = "manual"
    setters = ("manual",)

    @classmethod
    def build(cls, spec: Spec) -> Self:
        if not read_flag("manual", spec.text("manual")):
            raise FieldError("manual", "manual_true")
        return cls()

    def read(self, answer: Answer) -> Reading | Unread:
        found = _POINTS.fullmatch(clean(answer.text[:100]))
        if not found:
            return Unread(Reason.POINTS_OUT_OF_RANGE)
        points, out_of = (float(part.replace(",", ".")) if part else None for part in found.groups())
        return Reading(Points(points or 0.0, out_of))

    def show(self, value: Value, language: str) -> str:
        return show_number(value.points, language)
