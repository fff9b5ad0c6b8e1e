"""An item that the teacher marks: in a sheet of the teacher's, its cell holds the points."""

import re
from dataclasses import dataclass
from typing import NamedTuple, Self

from grader.kinds.base import Answer, FieldError, Kind, Reading, Reason, Spec, Unread, Value, read_flag
from grader.notation.numbers import show_number
from grader.notation.symbols import clean

_NUMBER = r"(\d{1,6}(?:[.,]\d{1,20})?|[.,]\d{1,20})"
_POINTS = re.compile(rf"{_NUMBER}(?: ?/ ?{_NUMBER})?(?: ?(?:pts?|points?)\.?)?", re.IGNORECASE)
_WORD = re.compile(r"\b(?!pts?\b|points?\b)[^\W\d_]{2}", re.IGNORECASE)


class Points(NamedTuple):
    points: float
    out_of: float | None  # in `1,5/2`


def is_prose(text: str) -> bool:
    """Whether a cell holds words, rather than points that are well or badly written."""
    return bool(_WORD.search(text)) and not _POINTS.fullmatch(clean(text[:100]))


@dataclass(frozen=True, eq=False)
class Manual(Kind):
    name = "manual"
    setters = ("manual",)
    extras = ("rubric", "typed")

    is_typed: bool = False

    @classmethod
    def build(cls, spec: Spec) -> Self:
        if not read_flag("manual", spec.text("manual")):
            raise FieldError("manual", "manual_true")
        return cls(is_typed=read_flag("typed", spec.text("typed", "false")))

    def read(self, answer: Answer) -> Reading | Unread:
        found = _POINTS.fullmatch(clean(answer.text[:100]))
        if not found:
            return Unread(Reason.POINTS_OUT_OF_RANGE)
        points, out_of = (float(part.replace(",", ".")) if part else None for part in found.groups())
        return Reading(Points(points or 0.0, out_of))

    def show(self, value: Value, language: str) -> str:
        return show_number(value.points, language)
