"""Whose grade moved between two markings of a class, and on which answers."""

import secrets
from dataclasses import dataclass, field

from grader.marking import ClassMarks, Mark, StudentMarks


@dataclass(frozen=True)
class MovedMark:
    name: str
    before: Mark | None  # None: the item was not there
    after: Mark | None


@dataclass(frozen=True)
class Move:
    before: StudentMarks | None  # None: the student was not there
    after: StudentMarks | None
    marks: tuple[MovedMark, ...]

    @property
    def student(self) -> StudentMarks:
        student = self.after or self.before
        assert student is not None
        return student

    @property
    def gain(self) -> float:
        before, after = ((one and one.grade) or 0.0 for one in (self.before, self.after))
        return round(after - before, 9)

    @property
    def grade_moved(self) -> bool:
        return not (self.before and self.after and self.before.grade == self.after.grade)


@dataclass(frozen=True)
class Moves:
    before: ClassMarks
    after: ClassMarks
    students: tuple[Move, ...]  # the largest move first
    id: str = field(default_factory=lambda: secrets.token_hex(8))

    @property
    def grades(self) -> int:
        return sum(move.grade_moved for move in self.students)

    def references(self, language: str) -> list[tuple[str, str, str]]:
        """Each item whose reference changed, with the old one and the new."""
        keys = self.before.key, self.after.key
        return _differing(*({name: key.solution.show(name, language) for name in key.items} for key in keys))

    def givens(self, language: str) -> list[tuple[str, str, str]]:
        both = self.before.key.givens, self.after.key.givens
        return _differing(*({name: one.kind.show(one.value, language) for name, one in of.items()} for of in both))


def _differing(old: dict[str, str], new: dict[str, str]) -> list[tuple[str, str, str]]:
    return [(name, old[name], text) for name, text in new.items() if old.get(name, text) != text]


def compare(before: ClassMarks, after: ClassMarks) -> Moves:
    old, new = ({student.id: student for student in marks.students} for marks in (before, after))
    moves = [Move(old.get(id), new.get(id), _moved_marks(old.get(id), new.get(id))) for id in new | old]
    moved = [move for move in moves if move.marks or move.grade_moved]
    return Moves(before, after, tuple(sorted(moved, key=lambda move: -abs(move.gain))))


def _moved_marks(before: StudentMarks | None, after: StudentMarks | None) -> tuple[MovedMark, ...]:
    if not (before and after and before.marks and after.marks):
        return ()
    pairs = (MovedMark(name, before.marks.get(name), after.marks.get(name)) for name in {**after.marks, **before.marks})
    return tuple(pair for pair in pairs if _outcome(pair.before) != _outcome(pair.after))


def _outcome(mark: Mark | None) -> object:
    """A decision hides a move of the automatic mark, which the teacher must see all the same."""
    return mark and (mark.verdict, round(mark.points, 9), round(mark.max, 9), _outcome(mark.auto))
