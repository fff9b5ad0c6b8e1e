"""One marking of the class, as the pages look at it: by student, by decision, and by what is left to review."""

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from grader.api import Grading
from grader.errors import Notice
from grader.key import Item, Solution
from grader.kinds import Answer
from grader.marking import Mark, Status, StudentMarks, Verdict
from grader.marking.decisions import signature
from grader.sheets import EVERY, Decision
from grader.web.inputs import digest

Signatures = dict[tuple[str, Answer], Hashable]
COMMENTS_OFFERED = 30


@dataclass(frozen=True, eq=False)
class Group:
    """The students who gave one answer to an item, of whom the same was expected, and who have the same mark."""

    item: Item
    students: tuple[StudentMarks, ...]

    @property
    def mark(self) -> Mark:
        return self.students[0].marks[self.item.name]

    @cached_property
    def spellings(self) -> list[tuple[str, int]]:
        return Counter(student.marks[self.item.name].answer.text for student in self.students).most_common()

    @property
    def is_one_case(self) -> bool:
        """False where they came to that answer from different values of their own."""
        return all(student.marks[self.item.name].followed == self.mark.followed for student in self.students)

    @cached_property
    def id(self) -> str:
        """Changes with anything that the teacher's decision rests on."""
        name = self.item.name
        members = [(student.id, student.marks[name].answer) for student in self.students]
        return digest(name, members, seen_mark(self.mark), self.mark.reason, self.students[0].solution.show(name, "en"))


class Marked:
    def __init__(
        self, grading: Grading, rows: Sequence[Decision], signatures: Signatures, notices: Sequence[Notice] = ()
    ) -> None:
        self.grading, self.rows, self._signatures = grading, rows, signatures
        self.register = grading.marker.register
        self.marks = grading.mark(rows, notices=notices)
        self._groups: dict[str, list[Group]] = {}
        self._own_rows: dict[str, dict[str | None, list[Decision]]] = {}

    @cached_property
    def students(self) -> dict[str, StudentMarks]:
        return {student.id: student for student in self.marks.students}

    @cached_property
    def pending(self) -> dict[str, list[StudentMarks]]:
        """By item, in the key's order: who awaits review."""
        found: dict[str, list[StudentMarks]] = {item.name: [] for item in self.marks.items}
        for student in self.marks.students:
            for name, mark in student.marks.items() if student.pending else ():
                if mark.verdict is Verdict.REVIEW:
                    found[name].append(student)
        return {name: students for name, students in found.items() if students}

    @cached_property
    def queue(self) -> list[Item]:
        """The items with answers to review. Manual ones have their grid."""
        return [item for item in self.marks.items if item.name in self.pending and not item.manual]

    @cached_property
    def manual(self) -> list[Item]:
        return [item for item in self.marks.items if item.manual]

    @cached_property
    def unsettled(self) -> list[StudentMarks]:
        """Those who could be absent or have a zero."""
        return [student for student in self.marks.students if student.status in (Status.EMPTY, Status.UNREADABLE)]

    @property
    def to_review(self) -> int:
        return sum(len(self.pending[item.name]) for item in self.queue)

    @property
    def to_enter(self) -> int:
        return sum(len(self.pending.get(item.name, ())) for item in self.manual)

    def groups(self, item: Item) -> list[Group]:
        """Those in review, largest first."""
        if item.name not in self._groups:
            self._groups[item.name] = self._grouped(item, self.pending.get(item.name, ()))
        return self._groups[item.name]

    def all_groups(self, item: Item) -> list[Group]:
        """Whatever their verdict, largest first."""
        return self._grouped(item, self.marks.graded)

    def _grouped(self, item: Item, students: Iterable[StudentMarks]) -> list[Group]:
        found: dict[Hashable, list[StudentMarks]] = {}
        expected: dict[Solution, str] = {}
        for student in students:
            mark, solution = student.marks[item.name], student.solution
            if (item.name, mark.answer) not in self._signatures:
                self._signatures[item.name, mark.answer] = signature(item, mark.answer)
            if solution not in expected:
                expected[solution] = solution.show(item.name, "en")
            alike = (self._signatures[item.name, mark.answer], mark.typed, expected[solution], _outcome(mark))
            found.setdefault(alike, []).append(student)
        return [Group(item, tuple(alike)) for alike in sorted(found.values(), key=len, reverse=True)]

    def whose(self, row: Decision) -> str | None:
        """The student that a row is on, also once a spreadsheet has taken the zero off their id."""
        if row.id == EVERY:
            return None
        if row.id in self.students:
            return row.id
        rulings = self.register.sort_out([row])
        students = [*rulings.by_student, *rulings.presence]
        return students[0] if len(students) == 1 else None  # a row on a group's paper is no one member's

    def own_rows(self, student: str, item: str) -> list[Decision]:
        if item not in self._own_rows:
            self._own_rows[item] = {}
            for row in [row for row in self.rows if row.item == item]:
                self._own_rows[item].setdefault(self.whose(row), []).append(row)
        return self._own_rows[item].get(student, [])

    def comments(self, item: str = "") -> list[str]:
        """Those already written, the latest first; an item's own come before the others."""
        rows = sorted((row for row in reversed(self.rows) if row.comment), key=lambda row: row.item != item)
        return list(dict.fromkeys(row.comment for row in rows))[:COMMENTS_OFFERED]


def _outcome(mark: Mark) -> Hashable:
    of_option = mark.accepted_option
    decided = mark.verdict is not Verdict.REVIEW and mark.auto and (mark.comment, mark.criteria, mark.auto.verdict)
    return mark.verdict, mark.points, mark.max, mark.reason, mark.slip, of_option and of_option.points, decided or None


def seen_mark(mark: Mark) -> str:
    return digest(
        mark.answer, mark.verdict, mark.points, mark.max, mark.comment, mark.auto is None, mark.criteria, mark.typed
    )
