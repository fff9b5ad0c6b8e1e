"""Marks, as data. The reports word them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

from grader.errors import Notice
from grader.key import Item, Key, Question, Solution
from grader.kinds import Answer, Reason, Value
from grader.marking.submissions import ColumnMatch, Submission


class Verdict(StrEnum):
    CORRECT = "correct"
    FOLLOW_THROUGH = "follow_through"
    PARTIAL = "partial"
    WRONG = "wrong"
    BLANK = "blank"
    REVIEW = "review"


class Slip(StrEnum):
    SIGN = "sign"
    ANGULAR_SPEED = "angular_speed"
    ANGLE_UNIT = "angle_unit"
    POWER_OF_TEN = "power_of_ten"
    FACTOR_TWO = "factor_two"
    MISSING_ROOT = "missing_root"
    TRIG_FUNCTION = "trig_function"
    INVERTED_RATIO = "inverted_ratio"
    SWAPPED_ANSWERS = "swapped_answers"
    WRONG_UNIT = "wrong_unit"
    MISSING_UNIT = "missing_unit"
    SIG_FIGS = "sig_figs"
    FACTOR = "factor"
    CONJUGATE = "conjugate"
    TRANSPOSE = "transpose"
    UNBALANCED = "unbalanced"
    FORM = "form"
    NOT_HOMOGENEOUS = "not_homogeneous"
    FORESEEN = "foreseen"  # by the teacher, whose message is in `Mark.message`


class Status(StrEnum):
    FINAL = "final"
    PROVISIONAL = "provisional"
    ABSENT = "absent"
    EMPTY = "empty"
    UNREADABLE = "unreadable"


class Mark(NamedTuple):
    """One answer's mark. Students who typed the same right answer share one object, so it can key a cache."""

    answer: Answer
    verdict: Verdict
    points: float
    max: float
    slip: Slip | None = None
    reason: Reason | None = None  # of a review
    value: Value = None  # the answer as it was read; `item.kind.show` words it
    expected: Value = None  # what the student's own values give, where the mark rests on them
    followed: tuple[tuple[str, Value], ...] = ()  # the student's own values that it rests on, by item
    culprit: str | None = None  # the given or item that the slip was made on; the other item of a swap
    # What the slip was. sign: "". power_of_ten: the exponent, "-3". factor_two: "double" or "half".
    # angular_speed: "rpm" (tr/min where rad/s belongs) or "rad". angle_unit: the mode used, "rad" or "deg".
    # trig_function: used then right, "sin cos". factor: "times" or "over", and `culprit` is the factor.
    # form: the one that was asked.
    detail: str = ""
    flaws: tuple[Slip, ...] = ()  # a wrong or missing unit, or miscounted figures, also where `slip` names a graver one
    fallback: bool = False  # the answer is the statement's fallback value
    message: str = ""  # the teacher's, for a foreseen answer
    comment: str = ""  # the teacher's, from a decision
    auto: "Mark | None" = None  # the automatic mark, where a decision outranks it
    other: Value = None  # of a review: the other reading, which would earn more
    is_homogeneous: bool = True  # false for a wrong formula whose units show it
    halves: "Halves | None" = None  # of an item with `literal`
    of_option: "Mark | None" = None  # of a choice with `justify`: what the option alone earns, out of the whole points
    criteria: tuple[str, ...] | None = None  # those ticked, where it is marked by its rubric
    typed: str = ""  # of a manual item: what the student wrote

    @property
    def accepted_option(self) -> "Mark | None":
        """`of_option`, also once a decision has taken the automatic mark's place."""
        return (self.auto or self).of_option

    @property
    def of_number(self) -> "Mark":
        """Itself, less what its formula or its reason earned or lost."""
        return self.halves.number if self.halves else self.of_option or self


class Halves(NamedTuple):
    """Each is out of the item's whole points."""

    formula: Mark
    number: Mark


class Score(NamedTuple):
    points: float
    max: float


@dataclass(frozen=True, eq=False, slots=True)
class StudentMarks:
    submission: Submission
    status: Status
    marks: Mapping[str, Mark]  # by item in the key's order, less the cancelled; empty where there is no grade
    solution: Solution  # with this student's routes and givens: what was expected of them
    points: float = 0.0
    grade: float | None = None  # see `totals.grade_for`
    pending: int = 0
    doubt: Notice | None = None  # of whose paper this is, until the teacher confirms it; the grade is provisional
    raw_grade: float | None = None  # the grade without the key's `adjust`
    weights: Mapping[str, float] = field(default_factory=dict)  # by question in a `best`: 0 if it is not counted
    skills: Mapping[str, Score] = field(default_factory=dict)

    @property
    def id(self) -> str:
        return self.submission.id

    @property
    def name(self) -> str:
        return self.submission.name

    @property
    def dropped(self) -> tuple[str, ...]:
        """The questions that are not among their best."""
        return tuple(question for question, weight in self.weights.items() if not weight)

    def points_for(self, question: Question) -> float:
        return round(sum(self.marks[name].points for name in question.items if name in self.marks), 9)


@dataclass(frozen=True)
class Similar:
    """Two students who share wrong answers that no slip explains."""

    students: tuple[str, str]
    items: tuple[str, ...]
    shared_by: tuple[int, ...]  # for each item, how many in the class gave that value
    score: float  # higher is rarer


@dataclass(frozen=True)
class Unsupported:
    """Right results that cannot come from the student's own inputs."""

    student: str
    items: tuple[str, ...]


@dataclass(frozen=True)
class Borrowed:
    """Wrong answers that are right for another student's givens."""

    student: str
    other: str
    items: tuple[str, ...]


@dataclass(frozen=True)
class Hints:
    """For the teacher alone: they never change a mark, and never reach a student."""

    similar: tuple[Similar, ...] = ()
    unsupported: tuple[Unsupported, ...] = ()
    borrowed: tuple[Borrowed, ...] = ()


@dataclass(frozen=True, eq=False)
class ClassMarks:
    key: Key
    students: tuple[StudentMarks, ...]
    max_points: float  # less the cancelled items
    scale: float
    cancelled: tuple[str, ...] = ()
    notices: tuple[Notice, ...] = ()  # of the key, the sheets and the decisions
    matches: tuple[ColumnMatch, ...] = ()
    find_hints: Callable[[], Hints] = field(default=Hints, repr=False)
    find_similar: Callable[[], tuple[Similar, ...]] = field(default=tuple, repr=False)  # the first of the hints alone

    @cached_property
    def hints(self) -> Hints:
        return self.find_hints()

    @cached_property
    def items(self) -> tuple[Item, ...]:
        """The items that have marks, in the key's order."""
        return tuple(item for item in self.key.asked if item.name not in self.cancelled)

    @cached_property
    def graded(self) -> tuple[StudentMarks, ...]:
        """The students who have a grade: the statistics count these alone."""
        return tuple(student for student in self.students if student.grade is not None)

    @cached_property
    def doubted(self) -> tuple[StudentMarks, ...]:
        """Those whose paper may be somebody else's."""
        return tuple(student for student in self.students if student.doubt)

    @property
    def pending(self) -> int:
        return sum(student.pending for student in self.students)

    def max_for(self, question: Question) -> float:
        """What its points are out of: its bonus items count only where it has no others."""
        return round(self._worths[question.id], 9) or self.bonus_for(question)

    def bonus_for(self, question: Question) -> float:
        items = (self.key.items[name] for name in question.items if name not in self.cancelled)
        return round(sum(item.points for item in items if item.bonus), 9)

    def is_bonus(self, question: Question) -> bool:
        return not self._worths[question.id] and self.bonus_for(question) > 0

    @cached_property
    def _worths(self) -> dict[str, float]:
        return self.key.worths(self.cancelled)
