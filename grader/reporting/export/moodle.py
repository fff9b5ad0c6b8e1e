"""The two files that Moodle takes in without a download first: a gradebook CSV, and a zip of feedback."""

import csv
import html
import io
import re
import zipfile
from collections import defaultdict
from pathlib import Path

from grader.errors import Fault, InputError
from grader.files import read_bytes
from grader.reporting.export.filling import Line, pair_lines
from grader.reporting.export.grades import Exported, Grades, notices_of
from grader.reporting.export.targets import Choice, Target
from grader.reporting.names import feedback_names
from grader.sheets.cells import inert, number_text
from grader.sheets.entries import listed
from grader.sheets.formats import load_grids
from grader.sheets.roster import find_people_header, people_in
from grader.wording import say


def gradebook_csv(grades: Grades, column: str | None, out_of: float | None, comments: bool) -> Exported:
    """A student with no grade has no row, which leaves Moodle's cell untouched."""
    column, maximum, doubtful = column or grades.exam or "Grade", out_of or grades.scale, grades.doubtful_ids()
    rows, named = [], defaultdict(list)
    for student in grades.students:
        email = student.email or (student.id if "@" in student.id else "")
        stand_in = student.id in (email, student.name, f"Participant {student.participant}") or student.id in doubtful
        if student.grade is None:
            continue
        if stand_in and not email:
            named["shared_id" if student.id in doubtful else "no_identifier"].append(student.id)
            continue
        row = [inert("" if stand_in else student.id), inert(email), number_text(grades.scaled(student.grade, maximum))]
        rows.append([*row, html.escape(grades.comment(student), quote=False)] if comments else row)
    if not rows:
        raise InputError(Fault(grades.file, "export.fault.no_identifiers"))
    if not all(row[0] for row in rows):
        named["by_email"] = [row[1] for row in rows if not row[0]]
    text = io.StringIO()
    header = ["ID number", "Email address", inert(column), *(["Feedback"] if comments else [])]
    csv.writer(text, lineterminator="\n").writerows([header, *rows])
    notices = (*grades.notices(), *notices_of(named))
    return Exported(text.getvalue().encode(), ".csv", "moodle_gradebook", len(rows), notices, column, maximum)


def feedback_zip(grades: Grades, folder: Path, worksheet: Path | None) -> Exported:
    """Moodle knows a student by the participant number in the folder's name, and by nothing else."""
    named: dict[str, list[str]] = defaultdict(list)
    if worksheet is None:
        numbered = [(one, one.participant, one.name) for one in grades.students]
    else:
        pairs = pair_lines(grades, _worksheet_lines(worksheet), str(worksheet), named)
        numbered = [(one, line.person.participant, line.person.name or one.name) for line, one in pairs]
    graded = [(student, number, name) for student, number, name in numbered if student.grade is not None]
    named["no_participant"] = [student.id for student, number, _ in graded if not number.isdecimal()]
    graded = [(student, number, name) for student, number, name in graded if number.isdecimal()]
    if not graded:
        raise InputError(Fault(str(worksheet or grades.file), "export.fault.no_participants"))
    files = feedback_names(student.id for student in grades.students)
    if missing := [files[student.id] for student, _, _ in graded if not (folder / files[student.id]).is_file()]:
        raise InputError(Fault(str(folder), "export.fault.no_feedback", {"files": listed(missing, 5)}))
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for student, number, name in graded:
            safe = " ".join(re.sub(r"[^\w'’-]|_", " ", name[:80]).split()) or "Participant"
            pdf = say(grades.language, "export.feedback_file")
            member = zipfile.ZipInfo(f"{safe}_{number}_assignsubmission_file/{pdf}")
            archive.writestr(member, read_bytes(folder / files[student.id]))
    return Exported(packed.getvalue(), ".zip", "moodle_feedback", len(graded), (*grades.notices(), *notices_of(named)))


def _worksheet_lines(path: Path) -> list[Line]:
    lines = []
    for grid in load_grids(path):
        if (header := find_people_header(grid)) is not None:
            target = Target("moodle_worksheet", grid, header, Choice(0, ()))
            lines += [Line(target, row, person) for row, person in people_in(grid, header) if person.participant]
    if not lines:
        raise InputError(Fault(str(path), "export.fault.no_participants"))
    return lines
