"""Moodle's assignments: the zip of submissions, the grading worksheet, and the zip of feedback."""

import html
import io
import re
import zipfile
from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from grader.errors import Fault, InputError
from grader.files import read_bytes
from grader.sheets.aliases import means
from grader.sheets.class_lists import class_lists
from grader.sheets.entries import listed
from grader.sheets.filling.gradebook import Column, Gradebook
from grader.sheets.filling.grades import Exported, Grades, Named, Student, notices_of
from grader.sheets.filling.pairing import pair_rows
from grader.sheets.filling.plan import Destination, Entered
from grader.sheets.formats import load_grids
from grader.sheets.platform import Sender
from grader.wording import say

# The number is a participant's or a group's. The default group has none.
_FOLDER = re.compile(r"(?P<name>.*?)(?:_(?P<number>\d+))?_assignsubmission_[a-z]+_?(?P<file>.*)")


def sender_of(path: PurePosixPath) -> Sender | None:
    """With folders turned off, the file's own name follows the sender's."""
    found = next(filter(None, map(_FOLDER.fullmatch, path.parts)), None)
    if found is None:
        return None
    name = "" if found["name"] == "Participant" else found["name"]
    return Sender(name, found["number"] or "", found["file"] if found[0] == path.name else path.name)


class Worksheet(Gradebook):
    format = "moodle_worksheet"

    def is_recognised(self) -> bool:
        return self.table.headed("gradebook.participant") is not None and any(
            person.participant for _, person in self.table.students
        )

    def columns(self) -> list[Column]:
        grade, maxima = self.table.headed("gradebook.grade"), self.table.headed("gradebook.maximum")
        if grade is None or maxima is None:
            raise InputError(Fault(self.table.grid.title, "export.fault.no_points_grading"))
        return [Column(grade, (self.table.titles[grade],), self.in_column(maxima))]

    def usual_column(self, exam: str) -> Column:
        """It is the worksheet of one assignment, so a grade that is there is an earlier one."""
        return self.columns()[0]

    def is_locked(self, row: int) -> bool:
        return means(self.table.text(row, self.table.headed("gradebook.changeable")), "gradebook.no")

    def as_comment(self, text: str) -> str:
        return html.escape(text, quote=False)


class _Folder(NamedTuple):
    name: str
    number: str


def feedback_zip(grades: Grades, pdfs: Path, files: Mapping[str, str], worksheet: Path | None) -> Exported:
    """Moodle knows who a PDF is for by the number in its folder's name, and by nothing else. `files` are by id."""
    named: Named = defaultdict(list)
    folders = _folders(grades, worksheet, named)
    if not folders:
        code = "group_numbers" if named["no_group_number"] else "no_participants"
        raise InputError(Fault(str(worksheet or grades.file), f"export.fault.{code}"))
    students = [student for members in folders.values() for student in members]
    if missing := [files[student.id] for student in students if not (pdfs / files[student.id]).is_file()]:
        raise InputError(Fault(str(pdfs), "export.fault.no_feedback", {"files": listed(missing, 5)}))
    packed, stem = io.BytesIO(), say(grades.language, "export.feedback_file")
    sent = []
    with zipfile.ZipFile(packed, "w") as archive:
        for folder, members in folders.items():
            name = f"{_safe(folder.name) or 'Participant'}_{folder.number}"
            for student in members:
                pdf = f"{stem}.pdf" if len(members) == 1 else f"{stem} {files[student.id]}"
                member = zipfile.ZipInfo(f"{name}_assignsubmission_file/{pdf}")
                archive.writestr(member, read_bytes(pdfs / files[student.id]))
                sent.append(Entered(name, student.called, student.grade or 0.0))
    notices = (*grades.notices(), *notices_of(named))
    plan = (Destination(tab="", letter="", column="", is_new=False, maximum=None, grades=tuple(sent)),)
    return Exported(packed.getvalue(), ".zip", "moodle_feedback", len(students), notices, plan)


def _safe(name: str) -> str:
    """Moodle splits a folder's name at each `_`."""
    return " ".join(re.sub(r"[^\w'’-]|_", " ", name[:80]).split())


def _folders(grades: Grades, worksheet: Path | None, named: Named) -> dict[_Folder, list[Student]]:
    """A group's folder reaches all its members, so it is left out where they do not have the same feedback."""
    found = defaultdict(list)
    for student, folder in _numbered(grades, worksheet, named).items():
        if student.grade is not None and folder.number.isdecimal():
            found[folder].append(student)
        elif student.grade is not None:
            named["no_participant"].append(student.id)
    unlike = [folder for folder, members in found.items() if len({(one.points, one.comments) for one in members}) > 1]
    named["group_differs"] = [folder.name for folder in unlike]
    return {folder: members for folder, members in found.items() if folder not in unlike}


def _numbered(grades: Grades, worksheet: Path | None, named: Named) -> dict[Student, _Folder]:
    """Where students hand in as groups, only the numbers from Moodle's own zip are sure to be those that it expects."""
    own = {
        one: _Folder(one.group, one.group_id) if one.group else _Folder(one.name, one.participant)
        for one in grades.students
        if not one.doubt
    }
    if worksheet is None:
        return own
    tables = [table for grid in load_grids(worksheet) for table in class_lists(grid)]
    books = [book for table in tables if (book := Worksheet(table, grades.language)).is_recognised()]
    if not books:
        raise InputError(Fault(str(worksheet), "export.fault.no_participants"))
    found = {}
    for line, student in pair_rows(grades, books, named):
        if not line.person.group:
            found[student] = _Folder(line.person.name or student.name, line.person.participant)
        elif own[student].number:
            found[student] = own[student]
        elif student.grade is not None:
            named["no_group_number"].append(student.id)
    return found
