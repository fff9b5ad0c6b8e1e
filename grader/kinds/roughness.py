"""A surface roughness, as its Ra or its ISO class. A value is Ra in metres."""

from typing import Self

from grader.kinds.base import Answer, Kind, Reading, Spec, Unread, Value, unread
from grader.notation.dimensions import read_roughness, roughness_class
from grader.notation.errors import NotationError
from grader.notation.numbers import show_number
from grader.notation.sorts import A_LENGTH


class Roughness(Kind):
    name = "roughness"
    setters = ("roughness",)
    sort = A_LENGTH

    @classmethod
    def build(cls, spec: Spec) -> Self:
        return cls()

    def read(self, answer: Answer) -> Reading | Unread:
        try:
            return Reading(read_roughness(answer.text))
        except NotationError as error:
            return unread(error)

    def show(self, value: Value, language: str) -> str:
        grade = roughness_class(value)
        return f"Ra {show_number(value * 1e6, language)}" + (f" ({grade})" if grade else "")
