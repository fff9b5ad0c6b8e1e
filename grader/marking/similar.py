"""Pairs who share wrong values that no slip explains, more than chance would have it."""

import math
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from grader.kinds import Reading
from grader.marking.model import Mark, Similar, StudentMarks, Verdict

_BY_CHANCE = 0.25  # a pair is listed if a class of this size would hold fewer than this many like it by chance
_COMMON = 12  # a value that more students gave is no evidence
_RING = 4  # up to this many who share all the same values do not make them common
_AROUND = 0.25  # the values within this share of one tell how crowded it is there
_COARSEST = 0.05
_MISSED = frozenset((Verdict.WRONG, Verdict.PARTIAL))


class _Stray(NamedTuple):
    value: float
    step: float
    student: int
    explained: bool  # by a slip on this student's own values, which cannot explain another's


class _Match(NamedTuple):
    item: str
    sharers: frozenset[int]
    chance: float  # how many others would give this value by luck


def pairs(
    students: Sequence[StudentMarks], reading_of: Callable[[StudentMarks, str], Reading | None]
) -> tuple[Similar, ...]:
    by_item: dict[str, list[_Stray]] = {}
    counts: Counter[int] = Counter()
    for place, student in enumerate(students):
        missed = [(name, mark) for name, mark in student.marks.items() if mark[1] in _MISSED and _may_tell(mark)]
        found = [(name, read) for name, _ in missed if (read := reading_of(student, name))] if len(missed) > 1 else []
        numbers = [reading.number for _, reading in found]
        for name, reading in found:
            if reading.number and reading.value and numbers.count(reading.number) < 3:  # nor is a filler evidence
                step = min(max(reading.step, 1e-4 * abs(reading.value)), _COARSEST * abs(reading.value))
                by_item.setdefault(name, []).append(
                    _Stray(reading.value, step, place, student.marks[name].slip is not None)
                )
                counts[place] += 1
    shared: dict[tuple[int, int], dict[str, _Match]] = {}
    for name, strays in by_item.items():
        for pair, match in _matches(name, sorted(stray for stray in strays if counts[stray.student] > 1)):
            shared.setdefault(pair, {})[name] = match
    graded = sum(student.grade is not None for student in students)
    listed = []
    for (one, other), matches in shared.items():
        if len(matches) > 1:
            log_expected = _by_chance(list(matches.values()), min(counts[one], counts[other]), graded)
            if log_expected < math.log10(_BY_CHANCE):
                first, second = sorted((students[one].id, students[other].id))
                items = tuple(name for name in students[one].marks if name in matches)
                sharers = tuple(len(matches[name].sharers) for name in items)
                listed.append(Similar((first, second), items, sharers, round(-log_expected, 2)))
    return tuple(sorted(listed, key=lambda pair: (-pair.score, pair.students)))


def _may_tell(mark: Mark) -> bool:
    """Anyone may make a usual slip, or go on with the statement's fallback."""
    return not mark.fallback and (mark.slip is None or (mark.expected is not None and mark.slip not in mark.flaws))


def _matches(item: str, strays: list[_Stray]) -> Iterator[tuple[tuple[int, int], _Match]]:
    """Two values are the same if one can be the other, rounded. Each pair is seen from its coarser side."""
    values = [stray.value for stray in strays]
    for stray in strays:
        value, step, student, explained = stray
        low, high = bisect_right(values, value - step * 0.999), bisect_left(values, value + step * 0.999)
        if not 1 < high - low <= 3 * _COMMON:
            continue
        same = [other for other in strays[low:high] if abs(other.value - value) < (step + other.step) * 0.4999]
        if not 1 < len(same) <= _COMMON:
            continue
        reach = _AROUND * abs(value)
        around = bisect_right(values, value + reach) - bisect_left(values, value - reach) - len(same)
        chance = (around + 1) * step / reach
        if float(f"{value:.1g}") == float(f"{value:.9g}"):  # a round number is anyone's guess
            chance = max(chance, 0.5)
        match = _Match(item, frozenset(other.student for other in same), chance)
        for other in same:
            if (other.step, other.student) < (step, student) and not (explained and other.explained):
                yield (min(student, other.student), max(student, other.student)), match


def _by_chance(matches: list[_Match], strays: int, class_size: int) -> float:
    """The log10 of how many pairs as alike as this one a class would hold by chance."""
    ring = frozenset.intersection(*(match.sharers for match in matches))
    innocent = [len(match.sharers) - (len(ring) if len(ring) <= _RING else 2) for match in matches]
    luck = sum(math.log10(match.chance + others) for match, others in zip(matches, innocent, strict=True))
    return luck + math.log10(math.comb(strays, len(matches))) - (len(matches) - 2) * math.log10(class_size)
