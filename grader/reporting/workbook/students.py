"""What the tabs with a row a student share: their first columns, and how one finds a student in another."""

import re
from collections import Counter
from collections.abc import Sequence

from xlsxwriter.utility import quote_sheetname, xl_range_abs

from grader.marking.model import ClassMarks, StudentMarks
from grader.reporting.display import printable, show_status
from grader.reporting.workbook.tab import Book, Tab, width_for

FIRST_COLUMN = 2  # after the id and the name
_PLAIN_ID = re.compile(r"[A-Za-z0-9_.@-]{1,200}")


class StudentRows:
    """A tab's students, for the formulas of another. They are looked up by id, so that either tab can be sorted."""

    def __init__(self, book: Book, name: str, first_row: int, students: Sequence[StudentMarks]) -> None:
        self._tab, self._students = quote_sheetname(book.say(f"tab.{name}")), students
        self._rows = first_row - 1, first_row + len(students) - 1  # one more, so that a class of one has a range
        self._plain_ids = _plain_ids(students)

    def columns(self, first: int, last: int) -> str:
        return f"{self._tab}!{xl_range_abs(self._rows[0], first, self._rows[1], last)}"

    def write_place(self, tab: Tab, row: int, column: int, index: int) -> None:
        """A cell that holds the place, in `columns`, of the student whose id starts this row."""
        id_, own, ids = self._students[index].id, f"$A{row + 1}", self.columns(0, 0)
        if printable(id_) != id_:  # as it is shown, it could be another's
            formula = f"={index + 2}"
        elif id_ in self._plain_ids:
            formula = f"=MATCH({own},{ids},0)"
        else:
            formula = f"=SUMPRODUCT(MATCH(1,EXACT({ids},{own})*1,0))"
        tab.sheet.write_formula(row, column, formula, None, index + 2)


def _plain_ids(students: Sequence[StudentMarks]) -> set[str]:
    """The ids that MATCH cannot mistake: it ignores case, and takes `*` and `?` for wildcards."""
    uses = Counter(student.id.casefold() for student in students)
    return {student.id for student in students if _PLAIN_ID.fullmatch(student.id) and uses[student.id.casefold()] == 1}


def student_cells(tab: Tab, row: int, student: StudentMarks, style: object) -> None:
    tab.row(row, [student.id, student.name], [style, style])
    if student.grade is None:
        tab.text(row, FIRST_COLUMN, show_status(student, tab.book.key.language), tab.book.plain({"italic": True}))


def name_widths(marks: ClassMarks) -> tuple[float, float]:
    return (
        width_for((student.id for student in marks.students), 12, 30),
        width_for((student.name for student in marks.students), 12, 34),
    )
