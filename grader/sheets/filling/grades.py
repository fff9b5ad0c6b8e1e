"""The grades as marks.json has them, and what an export gives back."""

import json
import math
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from pathlib import Path
from typing import Any

from grader import limits
from grader.errors import Fault, InputError, Notice
from grader.files import read_bytes
from grader.sheets.entries import listed
from grader.sheets.filling.plan import Destination, shown
from grader.sheets.identity import shared_ids
from grader.sheets.people import Person
from grader.wording import LANGUAGES, say, show_points

Named = dict[str, list[str]]  # the students that each warning names


@dataclass(frozen=True)
class Exported:
    content: bytes
    suffix: str  # that its file should have
    format: str  # an entry of `export.format` in the catalogue
    count: int  # of the students whose grade or feedback it holds
    notices: tuple[Notice, ...]
    plan: tuple[Destination, ...] = ()
    language: str = "en"

    @property
    def column(self) -> str:
        return self.plan[0].column if self.plan else ""

    @property
    def maximum(self) -> float | None:
        """None where they differ."""
        maxima = {destination.maximum.value for destination in self.plan if destination.maximum}
        return maxima.pop() if len(maxima) == 1 else None

    def summary(self, out: str | None) -> str:
        """One line that says what was written; with no `out`, what would be."""
        format = say(self.language, f"export.format.{self.format}")
        return say(
            self.language, "export.written" if out else "export.dry_run", out=out, format=format, count=self.count
        )


def called(id: str, name: str) -> str:
    return f"{id} ({name})" if name and name != id else id


@dataclass(frozen=True)
class Student:
    id: str
    name: str
    email: str
    participant: str
    status: str
    absence: str
    points: float
    grade: float | None
    comments: tuple[tuple[str, str], ...]  # the teacher's, by item
    group: str
    group_id: str
    doubt: str  # why this may be somebody else's paper
    raw_grade: float | None = None  # before the key's adjustment, if it has one
    skills: tuple[tuple[str, float, float], ...] = ()  # each with its points and its maximum

    @property
    def called(self) -> str:
        return called(self.id, self.name)

    @property
    def address(self) -> str:
        return self.email or (self.id if "@" in self.id else "")


@dataclass(frozen=True)
class Grades:
    file: str
    exam: str
    language: str
    scale: float
    max_points: float
    students: tuple[Student, ...]

    def people(self) -> list[Person]:
        """One a student, to be looked for in a list."""
        shared = self.shared_ids()
        return [
            Person("" if one.id in shared else one.id, one.name, one.email, one.participant) for one in self.students
        ]

    def scaled(self, student: Student, maximum: float) -> float:
        """The grade that the student was told, on another scale: rounded half up, and never over the maximum."""
        grade = student.grade or 0.0
        if maximum == self.scale:
            return min(grade, maximum)
        exact = Decimal(repr(grade)) * Decimal(repr(maximum)) / Decimal(repr(self.scale))
        return min(float(exact.quantize(Decimal("0.01"), ROUND_HALF_UP)), maximum)

    def comment(self, student: Student) -> str:
        points, total = shown(student.points, self.language), shown(self.max_points, self.language)
        parts = [
            say(self.language, "export.comment.lead")
            + say(self.language, "export.comment.points", points=points, total=total)
        ]
        if student.raw_grade is not None:
            raw, scale = (show_points(number, self.language, 9) for number in (student.raw_grade, self.scale))
            parts.append(say(self.language, "export.comment.raw_grade", grade=raw, scale=scale))
        for name, earned, most in (skill for skill in student.skills if any(skill[1:])):
            fields = {"name": name, "points": shown(earned, self.language), "max": shown(most, self.language)}
            parts.append(say(self.language, "export.comment.skill" if most else "export.comment.bonus", **fields))
        parts += [say(self.language, "export.comment.provisional")] if student.status == "provisional" else []
        parts += [
            say(self.language, "export.comment.item", item=item, comment=" ".join(text.split()))
            for item, text in student.comments
        ]
        return " ".join(parts)

    def shared_ids(self) -> set[str]:
        """Ids that several students gave, under which no grade can be filed."""
        ids = [student.id for student in self.students]
        return shared_ids(ids) | {id for id, count in Counter(ids).items() if count > 1}

    def notices(self) -> list[Notice]:
        """What every export says: who has no grade, whose is provisional, and whose paper is in doubt."""
        groups = {
            "absent": [one.id for one in self.students if one.grade is None and one.status == "absent"],
            "unsettled": [one.id for one in self.students if one.grade is None and one.status != "absent"],
            "provisional": [one.id for one in self.students if one.status == "provisional" and not one.doubt],
        }
        doubts = (
            Notice("export.notice.in_doubt", {"id": one.id, "why": one.doubt}) for one in self.students if one.doubt
        )
        return [*notices_of(groups), *doubts]


def notices_of(groups: Mapping[str, list[str]]) -> list[Notice]:
    return [Notice(f"export.notice.{code}", {"ids": listed(ids, len(ids))}) for code, ids in groups.items() if ids]


def load_grades(marks: Path | Mapping[str, Any]) -> Grades:
    if isinstance(marks, Path) and (marks / "marks.json").is_file():
        marks = marks / "marks.json"
    file = str(marks) if isinstance(marks, Path) else "marks.json"
    try:
        content = json.loads(read_bytes(marks, limits.UNPACKED_BYTES)) if isinstance(marks, Path) else marks
        scale = _number(content["scale"])
        students = tuple(map(_student, content["students"]))
        if content["format"] != 1 or (scale <= 0 and any(student.grade is not None for student in students)):
            raise ValueError
        language = str(content["language"]) if content.get("language") in LANGUAGES else "en"
        return Grades(file, str(content["exam"]), language, scale, _number(content["max_points"]), students)
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError, OverflowError):
        raise InputError(Fault(file, "export.fault.not_marks")) from None


def _number(value: Any) -> float:
    if isinstance(value, bool | str) or not math.isfinite(value) or abs(value) > 1e9:
        raise ValueError
    return float(value)


def _student(record: Mapping[str, Any]) -> Student:
    texts = {
        name: str(record.get(name) or "") for name in ("name", "email", "participant", "absence", "group", "group_id")
    }
    status = str(record["status"])
    grade = _number(record["grade"]) if status in ("final", "provisional") else None
    comments = tuple(
        (item, str(mark["comment"])) for item, mark in (record.get("items") or {}).items() if mark.get("comment")
    )
    points, doubt = _number(record.get("points") or 0), str(record.get("identity_doubt") or "")
    skills = (record.get("skills") or {}).items()
    return Student(
        id=str(record["id"]),
        status=status,
        points=points,
        grade=grade,
        comments=comments,
        doubt=doubt,
        raw_grade=None if record.get("raw_grade") is None else _number(record["raw_grade"]),
        skills=tuple((name, _number(score["points"]), _number(score["max"])) for name, score in skills),
        **texts,
    )
