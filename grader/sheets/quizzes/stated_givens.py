"""The givens that a question states, as `P = 6 kW`."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from grader.key import Key
from grader.kinds import Answer, Value
from grader.sheets.entries import agreed
from grader.sheets.givens import far_apart, read_given
from grader.sheets.headers import Headers, header_unit
from grader.sheets.quizzes import questions

_NAME = r"\\?[^\W\d][\w{}']*"
_EQUALS = r"(?:\$+|\\\))?\s*=\s*(?:\$+|\\\()?"
_STATED = re.compile(rf"(?<![\w}}\\])((?:{_NAME}{_EQUALS}){{1,6}})(?=[-−+]?\d)")  # R1 = R2 = 22
_IN_A_FORMULA = re.compile(r"(?:[\d/*^+·×]|\w ?[-−]) ?$")  # before the R of 2 R = 20 mm
_END_OF_VALUE = re.compile(r"\\[)\]]|[$;?:\n]|[.,]\s|\s{3}|$")
_QUANTITY = re.compile(rf"([-−]?{questions.NUMBER.pattern})\s*([^\s\d,;:?()\[\]{{}}][^\s,;:?()\[\]{{}}]*)?")
_SAME_VALUE = 0.005
_MOST_WORDS = 6


class Wording(NamedTuple):
    """One question, taken apart."""

    givens: dict[str, Value]  # None for one that cannot be read for certain
    marked: frozenset[str]  # those of them in `[given: …]`
    rest: str  # without them


def read_wording(question: str, key: Key, names: Headers) -> Wording:
    found: list[dict[str, Value]] = []
    marked, rest = set(), question
    in_markers = [one.span(1) for one in questions.GIVENS.finditer(question)]
    for stated in reversed(list(_STATED.finditer(question))):
        if _IN_A_FORMULA.search(question[max(stated.start() - 3, 0) : stated.start()]):
            continue
        meanings = (names.meaning(re.sub(r"[\\{}]", "", name)) for name in re.findall(_NAME, stated[1]))
        in_marker = any(start <= stated.start() < end for start, end in in_markers)
        text = question[stated.end() : stated.end() + 200]
        values = {
            one.item: _value(key, one.item, text, in_marker) for one in meanings if one.role == "item" and not one.rank
        }
        found.append({name: value for name, (_, value) in values.items()})
        marked |= set(values) if in_marker else set()
        rest = rest[: stated.end()] + rest[stated.end() + max((length for length, _ in values.values()), default=0) :]
    return Wording(agreed(found), frozenset(marked), rest)


def _value(key: Key, name: str, text: str, in_marker: bool) -> tuple[int, Value]:
    """How much of the text is the given's value, and that value. In a marker, a bare number is in the key's unit."""
    text = _END_OF_VALUE.split(text.partition("]")[0], maxsplit=1)[0]
    ends = [word.end() for word in re.finditer(r"\S+", text)][:_MOST_WORDS]
    for end in reversed(ends):
        reading = read_given(key, name, Answer(text[:end].rstrip(".,)")))
        if reading and not reading.doubt and (in_marker or not reading.flaws):
            unlikely = (reading.flaws or not in_marker) and far_apart(reading.value, key.givens[name].value)
            return end, None if unlikely else reading.value
    return 0, None


def quantities_in(text: str) -> list[str]:
    """Its numbers in their order, each with the word after it if that is a unit."""
    found = ((number, header_unit(word.rstrip("."))) for number, word in _QUANTITY.findall(text))
    return [f"{number} {unit}" if unit else number for number, unit in found]


def givens_among(quantities: Iterable[str], key: Key) -> frozenset[str] | None:
    """The givens that have these values in the key; None if one is no given's."""
    found = [[name for name in key.givens if _states(key, name, text)] for text in quantities]
    return frozenset(name for names in found for name in names) if all(found) else None


def _states(key: Key, name: str, text: str) -> bool:
    reading = read_given(key, name, Answer(text))
    return reading is not None and is_the_keys(key, name, reading.value)


def is_the_keys(key: Key, name: str, value: Value) -> bool:
    usual = key.givens[name].value
    if isinstance(value, float) and isinstance(usual, float):
        return abs(value - usual) <= _SAME_VALUE * abs(usual)
    return bool(value == usual)
