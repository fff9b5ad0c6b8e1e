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
from grader.sheets.cells import number_text
from grader.sheets.entries import listed
from grader.sheets.people import shared_ids
from grader.wording import DECIMAL_COMMA, LANGUAGES, say


@dataclass(frozen=True)
class Exported:
    content: bytes
    suffix: str  # that its file should have
    format: str  # an entry of `export.format` in the catalogue
    count: int  # of the students whose grade or feedback it holds
    notices: tuple[Notice, ...]
    column: str = ""
    maximum: float | None = None
    language: str = "en"

    def summary(self, out: str) -> str:
        """One line that says what was written, and where the grades went."""
        format = say(self.language, f"export.format.{self.format}")
        text = say(self.language, "export.written", out=out, format=format, count=self.count)
        if self.maximum is not None:
            maximum = _shown(self.maximum, self.language)
            return text + say(self.language, "export.column_out_of", column=self.column, maximum=maximum)
        return text + (say(self.language, "export.column", column=self.column) if self.column else "")


def _shown(number: float, language: str) -> str:
    return number_text(round(number, 2)).replace(".", "," if language in DECIMAL_COMMA else ".")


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


@dataclass(frozen=True)
class Grades:
    file: str
    exam: str
    language: str
    scale: float
    max_points: float
    students: tuple[Student, ...]

    def scaled(self, grade: float, maximum: float) -> float:
        """The grade that the student was told, on another scale: rounded half up, and never over the maximum."""
        if maximum == self.scale:
            return min(grade, maximum)
        exact = Decimal(repr(grade)) * Decimal(repr(maximum)) / Decimal(repr(self.scale))
        return min(float(exact.quantize(Decimal("0.01"), ROUND_HALF_UP)), maximum)

    def comment(self, student: Student) -> str:
        points, total = _shown(student.points, self.language), _shown(self.max_points, self.language)
        parts = [
            say(self.language, "export.comment.lead")
            + say(self.language, "export.comment.points", points=points, total=total)
        ]
        parts += [say(self.language, "export.comment.provisional")] if student.status == "provisional" else []
        parts += [
            say(self.language, "export.comment.item", item=item, comment=" ".join(text.split()))
            for item, text in student.comments
        ]
        return " ".join(parts)

    def doubtful_ids(self) -> set[str]:
        """Ids that several students gave, under which no grade can be filed."""
        ids = [student.id for student in self.students]
        return shared_ids(ids) | {id for id, count in Counter(ids).items() if count > 1}

    def notices(self) -> list[Notice]:
        """What every export says: who has no grade, and whose is provisional."""
        groups = {
            "absent": [one.id for one in self.students if one.grade is None and one.status == "absent"],
            "unsettled": [one.id for one in self.students if one.grade is None and one.status != "absent"],
            "provisional": [one.id for one in self.students if one.status == "provisional"],
        }
        return notices_of(groups)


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
    name, email, participant, absence = (
        str(record.get(field) or "") for field in ("name", "email", "participant", "absence")
    )
    status = str(record["status"])
    grade = _number(record["grade"]) if status in ("final", "provisional") else None
    comments = tuple(
        (item, str(mark["comment"])) for item, mark in (record.get("items") or {}).items() if mark.get("comment")
    )
    return Student(
        str(record["id"]),
        name,
        email,
        participant,
        status,
        absence,
        _number(record.get("points") or 0),
        grade,
        comments,
    )
