"""The wrong answers that students share, and the sign in them that the key itself may be wrong."""

import math
from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass

from grader.key.model import Item
from grader.kinds.base import Reading, Value
from grader.marking.model import ClassMarks, Mark, Slip, StudentMarks, Verdict
from grader.notation.units import PURE

SHOWN = 3  # groups an item
SAME_VALUE = 0.01  # two numbers this close are one answer, rounded in two ways
FEWEST_AGREEING = 3
SHARE_AGREEING = 0.25  # of the students who answered

_OF_A_RIGHT_NUMBER = (Slip.MISSING_UNIT, Slip.WRONG_UNIT, Slip.SIG_FIGS)
_REJECTED = (Verdict.WRONG, Verdict.PARTIAL, Verdict.REVIEW)


@dataclass(frozen=True)
class SharedAnswer:
    """An answer that the key does not accept, and who gave it."""

    mark: Mark  # of its most common spelling
    students: tuple[StudentMarks, ...]


@dataclass(frozen=True)
class Suspect:
    """An item on which the class, its strongest students included, agrees against the key."""

    item: Item
    answer: SharedAnswer
    answered: int
    strong_agreeing: int
    strong_answered: int


def shared_answers(marks: ClassMarks, item: Item) -> list[SharedAnswer]:
    """The most common rejected answers of at least two students, whatever their unit, spelling or rounding."""
    if item.manual:
        return []
    groups: dict[Hashable, list[StudentMarks]] = defaultdict(list)
    for student in marks.graded:
        if _rejected(mark := student.marks[item.name]):
            groups[_signature(item, mark)].append(student)
    found: list[SharedAnswer] = []
    for students in sorted(_merge_close(item, groups, marks.key.solution.values.get(item.name)), key=len, reverse=True)[
        :SHOWN
    ]:
        if len(students) > 1:
            given = [student.marks[item.name] for student in students]
            [(spelling, _)] = Counter(mark.answer for mark in given).most_common(1)
            found.append(SharedAnswer(next(mark for mark in given if mark.answer == spelling), tuple(students)))
    return found


def suspect(marks: ClassMarks, item: Item, answers: Sequence[SharedAnswer]) -> Suspect | None:
    """Whether many give one rejected answer, and the strongest third give it more often than they give the key's."""
    if not answers or answers[0].mark.fallback:
        return None
    name, agreeing = item.name, set(answers[0].students)
    answered = [student for student in marks.graded if student.marks[name].verdict is not Verdict.BLANK]
    if len(agreeing) < max(FEWEST_AGREEING, SHARE_AGREEING * len(answered)):
        return None
    elsewhere = {student: round(student.points - student.marks[name].points, 9) for student in answered}
    bar = sorted(elsewhere.values(), reverse=True)[math.ceil(len(answered) / 3) - 1]
    strong = [student for student in answered if elsewhere[student] >= bar]
    against = sum(student in agreeing for student in strong)
    with_key = sum(_agrees_with_key(student.marks[name]) for student in strong)
    return Suspect(item, answers[0], len(answered), against, len(strong)) if against > with_key else None


def _agrees_with_key(mark: Mark) -> bool:
    """A right option does, whatever its reason earns."""
    return (mark.accepted_option or mark).verdict is Verdict.CORRECT


def _rejected(mark: Mark) -> bool:
    """A right number with a wrong or missing unit is no wrong answer."""
    if mark.accepted_option:
        return False
    mark = mark.of_number
    return mark.verdict in _REJECTED and mark.slip not in _OF_A_RIGHT_NUMBER and bool(mark.answer.text.strip())


def _signature(item: Item, mark: Mark) -> Hashable:
    if mark.value is None or item.kind.name == "text":
        return " ".join(mark.answer.text.casefold().split())
    if item.kind.name == "quantity" and item.kind.unit:
        return float(f"{item.kind.unit.from_si(mark.value):.3g}")
    return (item.kind.signature(Reading(mark.value)),)


def _merge_close(item: Item, groups: dict[Hashable, list[StudentMarks]], reference: Value) -> list[list[StudentMarks]]:
    """Each of the most common numbers takes in those that would be accepted if it were the key's."""
    unit = item.kind.unit or PURE

    def close(number: float, centre: float) -> bool:
        near = abs(number - centre) <= SAME_VALUE * abs(centre)
        return near or item.kind.matches(Reading(unit.to_si(number)), unit.to_si(centre), reference or 0.0)

    numbers = sorted((key for key in groups if isinstance(key, float)), key=lambda key: (-len(groups[key]), key))
    for centre in numbers[: 10 * SHOWN]:
        if centre in groups:
            for other in numbers:
                if other != centre and other in groups and close(other, centre):
                    groups[centre] += groups.pop(other)
    return list(groups.values())
