"""A question's numbers may differ between students. Those that it states as `P = 6 kW` are the student's givens."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from grader.key import Key
from grader.kinds import Answer, Value
from grader.sheets.entries import Findings, agreed, listed
from grader.sheets.givens import far_apart, read_given
from grader.sheets.headers import Headers
from grader.sheets.quizzes import questions
from grader.sheets.quizzes.responses import Response

_STATED = re.compile(r"(?<![\w/*^+·×}-])(\\?[^\W\d][\w{}']*)\s*=\s*(?=[-−+]?\d)")
_END_OF_VALUE = re.compile(r"\\[)\]]|[$;?:\n]|[.,]\s|\s{3}|$")
_MOST_WORDS = 6


class _Read(NamedTuple):
    """One wording, taken apart."""

    givens: dict[str, Value]  # None for one that cannot be read for certain
    marked: frozenset[str]  # those of them in `[given: …]`
    rest: str  # without them


def stated_givens(
    responses: list[Response], key: Key, file: str, findings: Findings
) -> tuple[list[Response], list[dict[str, Value]]]:
    """The responses, knowing where numbers differ that are no givens; and each attempt's own givens."""
    names = Headers(dict.fromkeys(key.givens, ""), key.items)
    read = {text: _read(text, key, names) for text in {text for one in responses for text in one.questions}}
    own = {name for one in read.values() for name in one.marked}
    own |= {name for response in responses for name in _varying([read[text] for text in response.questions if text])}
    if unlike := {
        n for one in read.values() for n, value in one.givens.items() if n not in own and _differs(key, n, value)
    }:
        findings.warn("other_givens", file=file, givens=listed(sorted(unlike)))
    givens = [
        {name: value for name, value in agreed(read[text].givens for text in texts).items() if name in own}
        for texts in zip(*(one.questions for one in responses if one.questions), strict=True)
    ]
    if own:
        findings.warn("stated_givens", file=file, givens=listed(name for name in key.givens if name in own))
    return [_with_other_numbers(one, [read[text].rest for text in one.questions], key) for one in responses], givens


def _varying(wordings: Sequence[_Read]) -> set[str]:
    values = defaultdict(set)
    for wording in wordings:
        for name, value in wording.givens.items():
            values[name].add(value)
    return {name for name, seen in values.items() if len(seen) > 1 and seen != {None}}


def _differs(key: Key, name: str, value: Value) -> bool:
    usual = key.givens[name].value
    return isinstance(value, float) and isinstance(usual, float) and abs(value - usual) > 0.005 * abs(usual)


def _read(question: str, key: Key, names: Headers) -> _Read:
    found: list[dict[str, Value]] = []
    marked, rest = set(), question
    in_markers = [one.span(1) for one in questions.GIVENS.finditer(question)]
    for stated in reversed(list(_STATED.finditer(question))):
        meaning = names.meaning(re.sub(r"[\\{}]", "", stated[1]))
        if meaning.role == "item" and meaning.rank == 0:
            in_marker = any(start <= stated.start() < end for start, end in in_markers)
            length, value = _value(key, meaning.item, question[stated.end() : stated.end() + 200], in_marker)
            found.append({meaning.item: value})
            marked |= {meaning.item} if in_marker else set()
            rest = rest[: stated.end()] + rest[stated.end() + length :]
    return _Read(agreed(found), frozenset(marked), rest)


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


def _with_other_numbers(response: Response, rests: list[str], key: Key) -> Response:
    """Where one question came with several sets of numbers, only the set that is the key's is surely marked right."""
    versions: dict[object, dict[tuple[str, ...], list[int]]] = defaultdict(lambda: defaultdict(list))
    for attempt, rest in enumerate(rests):
        if rest:
            versions[questions.form(rest)][questions.pieces(rest)].append(attempt)
    unsure = set(response.other_numbers)
    for same_form in (one for one in versions.values() if len(one) > 1):
        numbers = {pieces: set(questions.NUMBER.findall(" ".join(pieces).replace(",", "."))) for pieces in same_form}
        common = set.intersection(*numbers.values())
        keys = [pieces for pieces, own in numbers.items() if own - common <= _numbers_of(key)]
        unsure |= {n for pieces, attempts in same_form.items() if keys != [pieces] for n in attempts}
    return replace(response, other_numbers=frozenset(unsure))


def _numbers_of(key: Key) -> set[str]:
    return {
        number for given in key.givens.values() for number in questions.NUMBER.findall(given.written.replace(",", "."))
    }
