"""What a template says of an item and of a student. Nothing here looks at the solution."""

from collections.abc import Mapping
from dataclasses import dataclass

from grader.key import Item, Key, Question
from grader.kinds import Value
from grader.notation.symbols import pretty_name
from grader.sheets.people import Person
from grader.wording import DECIMAL_COMMA, say


@dataclass(frozen=True)
class Copy:
    """One student's row or workbook."""

    person: Person
    givens: Mapping[str, str]  # their own, in words

    @classmethod
    def of(cls, key: Key, person: Person, values: Mapping[str, Value]) -> "Copy":
        return cls(person, {name: _in_full(key, name, value) for name, value in values.items()})


def _in_full(key: Key, name: str, value: Value) -> str:
    """A given keeps all its digits, where a report would round it: the student computes from it."""
    kind = key.givens[name].kind
    if isinstance(value, complex) and (unit := kind.answer_unit):
        real, imaginary = (number(part / unit.factor, key.language) for part in (value.real, abs(value.imag)))
        return f"({real} {'-' if value.imag < 0 else '+'} j{imaginary}) {unit.pretty}".strip()
    if kind.name != "quantity" or kind.unit is None:
        return kind.show(value, key.language)
    return f"{number(kind.unit.from_si(value), key.language)} {kind.unit.pretty}".strip()


def number(value: float, language: str) -> str:
    return f"{value:.12g}".replace(".", "," if language in DECIMAL_COMMA else ".")


def unit_of(item: Item) -> str:
    return unit.pretty if (unit := item.kind.answer_unit) else ""


def hint_of(item: Item, language: str) -> str:
    """How to type it. The examples are the same whatever the key."""
    hint = "literal" if item.literal else item.kind.hint
    options = ", ".join(item.kind.options)
    return say(language, f"template.hint.{hint}", options=options) if hint else ""


def label_of(item: Item) -> str:
    return item.label or pretty_name(item.name)


def header_of(item: Item, language: str, units: bool) -> str:
    """`C_2 (N·m)`; for an item whose cell holds points, those that it is out of."""
    aside = f"/{number(round(item.points, 4), language)}" if not item.kind.is_typed else unit_of(item) if units else ""
    return f"{item.name} ({aside})" if aside else item.name


def heading_of(question: Question, language: str, joint: str) -> str:
    named = say(language, "template.question", id=question.id) if question.id[:1].isdigit() else question.id
    return f"{named}{joint}{question.title}" if question.title else named
