"""How the class did on each criterion of a rubric, and on each skill."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from grader.key import Item
from grader.marking import ClassMarks, Score
from grader.reporting.scheme import skill_share

SKILL_BANDS = (0.25, 0.5, 0.75)


@dataclass(frozen=True)
class RubricStatistics:
    item: Item
    marked: int  # the students marked by the rubric: bare points say nothing of its criteria
    missed: dict[str, int]  # by criterion: how many did not meet it, or made that fault


@dataclass(frozen=True)
class SkillStatistics:
    name: str
    students: int  # those who had points to earn in it
    success: float  # the mean of their shares
    bands: tuple[int, ...]  # how many are under a quarter, a half, three quarters, and above


def rubric_statistics(marks: ClassMarks, item: Item) -> RubricStatistics:
    counted = (student.marks[item.name] for student in marks.graded if item.question not in student.dropped)
    ticks = [mark.criteria for mark in counted if mark.criteria is not None]
    ticked = Counter(name for names in ticks for name in names)
    missed = {one.name: ticked[one.name] if one.is_fault else len(ticks) - ticked[one.name] for one in item.rubric}
    return RubricStatistics(item, len(ticks), missed)


def skill_statistics(marks: ClassMarks) -> list[SkillStatistics]:
    scores = {name: [student.skills[name] for student in marks.graded] for name in marks.key.skills}
    return [_of_skill(name, found) for name, found in scores.items() if any(score.max for score in found)]


def _of_skill(name: str, scores: Sequence[Score]) -> SkillStatistics:
    shares = [round(skill_share(score), 9) for score in scores if score.max]
    bands = Counter(bisect_right(SKILL_BANDS, share) for share in shares)
    counts = tuple(bands[band] for band in range(len(SKILL_BANDS) + 1))
    return SkillStatistics(name, len(shares), sum(shares) / len(shares), counts)
