"""What the marks say of the class, of each item, and of the test. A figure that has no meaning is None, never NaN."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from grader.key.model import Item
from grader.marking.model import ClassMarks, Mark, Slip, StudentMarks, Verdict

Numbers = NDArray[np.float64]

_FLAT = 1e-9  # a spread below this is float noise
_FEWEST = 3  # any two students correlate perfectly
_RIGHT = (Verdict.CORRECT, Verdict.FOLLOW_THROUGH)
_MISTAKEN = (Verdict.WRONG, Verdict.PARTIAL)


@dataclass(frozen=True)
class ItemStatistics:
    """One item, over the students who have a grade. Answers in review count in `verdicts` alone."""

    item: Item
    verdicts: Mapping[Verdict, int]
    slips: tuple[tuple[Slip, int], ...]  # most common first
    success: float | None  # the share of the points that was earned; of right answers, for an item worth nothing
    discrimination: float | None  # Pearson's r between this item and the total of the others
    lost_first: float  # points lost to a mistake made here, such as a missing unit on a carried result
    lost_carried: float  # points lost here to a mistake made earlier
    lost_blank: float
    passed_on: int  # later answers that were followed through from a mistake made here

    @property
    def mistakes(self) -> int:
        return sum(self.verdicts[verdict] for verdict in _MISTAKEN)


@dataclass(frozen=True)
class GradeStatistics:
    count: int
    mean: float
    median: float
    deviation: float | None  # of a sample, as a spreadsheet's STDEV
    lowest: float
    highest: float


@dataclass(frozen=True)
class Statistics:
    grades: GradeStatistics | None
    items: tuple[ItemStatistics, ...]
    reliability: float | None  # Cronbach's alpha


def class_statistics(marks: ClassMarks) -> Statistics:
    students = marks.graded
    columns = [[student.marks[item.name] for student in students] for item in marks.items]
    points = np.array([[mark.points for mark in column] for column in columns], dtype=float)
    points = points.reshape(len(columns), len(students))
    totals = np.array([student.points for student in students], dtype=float)
    weights = {id_: np.array([one.weights[id_] for one in students]) for best in marks.key.best for id_ in best.of}
    passed_on = _passed_on(students)
    items = tuple(
        _item_statistics(
            item, column, earned, totals, weights.get(item.question, np.ones_like(totals)), passed_on[item.name]
        )
        for item, column, earned in zip(marks.items, columns, points, strict=True)
    )
    counted = [
        item.points > 0 and not marks.key.is_optional(item.name) and found.verdicts[Verdict.REVIEW] < len(students)
        for item, found in zip(marks.items, items, strict=True)
    ]
    return Statistics(grade_statistics(marks), items, reliability(points[np.array(counted, dtype=bool)]))


def grade_statistics(marks: ClassMarks) -> GradeStatistics | None:
    return statistics_of([student.grade or 0.0 for student in marks.graded])


def statistics_of(given: Sequence[float]) -> GradeStatistics | None:
    grades = np.array(given, dtype=float)
    if not grades.size:
        return None
    deviation = float(grades.std(ddof=1)) if grades.size > 1 else None
    return GradeStatistics(
        grades.size, float(grades.mean()), float(np.median(grades)), deviation, float(grades.min()), float(grades.max())
    )


def correlation(first: Numbers, second: Numbers) -> float | None:
    if first.size < _FEWEST or first.std() < _FLAT or second.std() < _FLAT:
        return None
    return float(np.corrcoef(first, second)[0, 1])


def reliability(points: Numbers) -> float | None:
    """Cronbach's alpha, from a row an item and a column a student."""
    items, students = points.shape
    if items < 2 or students < _FEWEST or points.sum(axis=0).std() < _FLAT:
        return None
    return float(items / (items - 1) * (1 - points.var(axis=1).sum() / points.sum(axis=0).var()))


def _item_statistics(
    item: Item, column: Sequence[Mark], earned: Numbers, totals: Numbers, weights: Numbers, passed_on: int
) -> ItemStatistics:
    """A question that is not among a student's best has no weight, and a bonus that is missed is no loss."""
    rest = totals - earned * weights
    verdicts = np.array([mark.verdict.value for mark in column], dtype=str)
    has = {verdict: (verdicts == verdict.value) & (weights > 0) for verdict in Verdict}
    settled = ~has[Verdict.REVIEW] & (weights > 0)
    most = np.array([mark.max for mark in column], dtype=float)
    lost = (most - earned) * (weights > 0) * (not item.bonus)
    carried = np.minimum(lost, most * (1 - item.credit["follow_through"]))[has[Verdict.FOLLOW_THROUGH]].sum()
    if item.points <= 0:
        earned, most = np.isin(verdicts, _RIGHT).astype(float), np.ones_like(most)
    on_offer = float(most[settled].sum())
    slips = Counter(mark.slip for mark, weight in zip(column, weights, strict=True) if mark.slip and weight)
    return ItemStatistics(
        item=item,
        verdicts={verdict: int(found.sum()) for verdict, found in has.items()},
        slips=tuple(sorted(slips.items(), key=lambda pair: (-pair[1], pair[0]))),
        success=float(earned[settled].sum()) / on_offer if on_offer else None,
        discrimination=correlation(earned[settled], rest[settled]),
        lost_first=float(lost[np.isin(verdicts, (*_MISTAKEN, Verdict.FOLLOW_THROUGH))].sum() - carried),
        lost_carried=float(carried),
        lost_blank=float(lost[has[Verdict.BLANK]].sum()),
        passed_on=passed_on,
    )


def _passed_on(students: Sequence[StudentMarks]) -> Counter[str]:
    counts: Counter[str] = Counter()
    for student in students:
        for mark in student.marks.values():
            if mark.followed and mark.verdict is Verdict.FOLLOW_THROUGH:
                counts.update(first_mistakes(student, mark))
    return counts


def first_mistakes(student: StudentMarks, mark: Mark) -> list[str]:
    """The items where the mistakes that a mark carries were first made, nearest first."""
    found = []
    names = list(dict(mark.followed))
    for name in names:  # grows as the chain is walked back
        earlier = student.marks.get(name)
        if earlier is None:
            continue
        if earlier.verdict in _MISTAKEN:
            found.append(name)
        elif earlier.verdict is Verdict.FOLLOW_THROUGH:
            names.extend(source for source, _ in earlier.followed if source not in names)
    return found
