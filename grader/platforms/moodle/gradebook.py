"""Moodle's gradebook: filling in its download, and a new file for its import."""

import csv
import html
import io
import re

from grader.errors import Fault, InputError, Notice
from grader.sheets.aliases import means
from grader.sheets.cells import inert, number_text
from grader.sheets.filling.gradebook import Column, Gradebook, Request
from grader.sheets.filling.grades import Exported, Student, notices_of
from grader.sheets.filling.maxima import find_maximum
from grader.sheets.filling.plan import Destination, Entered, Maximum
from grader.sheets.filling.planning import nothing_to_export
from grader.sheets.filling.surroundings import Surroundings
from grader.sheets.people import is_count

_ITEM = re.compile(r"((?:[^:]{1,30}:\s?)?(.*?)) \((\w+)\)", re.DOTALL)  # Quiz: Winch (Real)
_ID, _EMAIL = "ID number", "Email address"


class Download(Gradebook):
    format = "moodle_grades"

    def is_recognised(self) -> bool:
        return bool(self.columns())

    def columns(self) -> list[Column]:
        found = {n: one for n, title in enumerate(self.table.titles) if (one := _ITEM.fullmatch(title[:500]))}
        return [
            Column(n, (one[0], one[1], one[2]))
            for n, one in found.items()
            if means(one[3], "moodle.in_points") and "total" not in one[0].partition(":")[0].casefold().split()
        ]

    def maximum(self, column: Column, request: Request) -> Maximum:
        """Moodle states none, but an item's name may, and a teacher's own list may have a `Note (brut)` too."""
        return find_maximum(self, Surroundings(self.table), column, request)


def import_file(request: Request) -> Exported:
    """A student with no grade has no row, which leaves Moodle's cell untouched."""
    grades, comments = request.grades, request.comments
    column, maximum = request.column or grades.exam or "Grade", Maximum.by_default(grades.scale, request.out_of)
    graded = [student for student in grades.students if student.grade is not None and not student.doubt]
    known, shared = {}, grades.shared_ids()
    for student in graded:
        known[student] = {_ID: "" if student.id in shared else _id_number(student), _EMAIL: student.address}
    identifiers = _identifiers(list(known.values()))
    kept = [student for student in graded if all(known[student][title] for title in identifiers)]
    if not graded:
        raise nothing_to_export(grades.file, grades.notices())
    if not kept:
        raise InputError(Fault(grades.file, "export.fault.no_identifiers"))
    rows, entered = [[*identifiers, inert(column), *(["Feedback"] if comments else [])]], []
    for student in kept:
        entered.append(Entered("", student.called, grades.scaled(student, maximum.value or grades.scale)))
        row = [*(inert(known[student][title]) for title in identifiers), number_text(entered[-1].grade)]
        rows.append([*row, html.escape(grades.comment(student), quote=False)] if comments else row)
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    notices = grades.notices()
    if left := [student.called for student in graded if not known[student][identifiers[0]]]:
        notices += notices_of({"no_id_number" if _ID in identifiers else "no_address": left})
    notices += [] if _ID in identifiers else [Notice("export.notice.by_email")]
    if _ID in identifiers and is_count([student.id for student in kept]):
        notices.append(Notice("export.notice.counted_ids"))
    plan = (Destination("", "", column, True, maximum, tuple(entered)),)
    return Exported(text.getvalue().encode(), ".csv", "moodle_gradebook", len(kept), tuple(notices), plan=plan)


def _id_number(student: Student) -> str:
    return "" if student.id in (student.address, student.name, f"Participant {student.participant}") else student.id


def _identifiers(students: list[dict[str, str]]) -> list[str]:
    """A blank one aborts the import, or gives the grade to the student above: only full columns are written."""
    counts = {title: sum(bool(student[title]) for student in students) for title in (_ID, _EMAIL)}
    best = max(counts, key=counts.__getitem__)
    reached = [student for student in students if student[best]]
    return [title for title in counts if all(student[title] for student in reached)]
