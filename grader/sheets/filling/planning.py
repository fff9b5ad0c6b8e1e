"""Filling the grades into a platform's file or a class list: first the plan, then the copy."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from pathlib import Path

from grader.errors import Fault, InputError, Notice
from grader.files import read_bytes
from grader.sheets.aliases import plain
from grader.sheets.cells import number_text
from grader.sheets.class_lists import ClassList, class_lists
from grader.sheets.filling.document import Document, Edit
from grader.sheets.filling.gradebook import Column, Gradebook, Request, number_in
from grader.sheets.filling.grades import Exported, Named, Student, notices_of
from grader.sheets.filling.maxima import row_maximum
from grader.sheets.filling.pairing import Line, pair_rows
from grader.sheets.filling.plan import Destination, Entered
from grader.sheets.filling.tabs import choose_books, which_tab
from grader.sheets.filling.text_file import TextFile
from grader.sheets.formats import is_xlsx, read_grids
from grader.sheets.grid import letters
from grader.sheets.headers import Headers
from grader.sheets.layouts.rows import second_table
from grader.wording import say


def fill(request: Request, into: Path, gradebook_of: Callable[[ClassList, str, Document], Gradebook]) -> Exported:
    grades, document = request.grades, _open(into, request.grades.language)
    books = [gradebook_of(table, grades.language, document) for grid in document.grids for table in class_lists(grid)]
    books = choose_books(books, request, document)
    named: Named = defaultdict(list)
    fillers = {book: _Filler(book, request, named) for book in books}
    if not request.tabs and len({(plain(one.name), one.column.is_new) for one in fillers.values()}) > 1:
        _refuse_unlike(list(fillers.values()), document)
    for line, student in pair_rows(grades, books, named):
        fillers[line.book].enter(line, student)
    used = [filler for filler in fillers.values() if filler.entered]
    notices = [*grades.notices(), *(one for book in books for one in book.table.notices), *notices_of(named)]
    if not used:
        raise nothing_to_export(str(into), notices)
    if request.comments and any(filler.comments is None for filler in used):
        notices.append(Notice("export.notice.no_comment_column"))
    if document.has_formulas:
        notices.append(Notice("export.notice.recalculate"))
    content = document.edited([edit for filler in fillers.values() for edit in filler.all_edits()])
    count = len({person for filler in used for person in filler.people})
    plan = tuple(filler.destination() for filler in used)
    return Exported(content, document.suffix, used[0].book.format, count, tuple(notices), plan=plan)


def nothing_to_export(file: str, notices: Sequence[Notice]) -> InputError:
    def why(language: str) -> str:
        return "".join(f"\n  {notice.text(language)}" for notice in notices) + "\n "

    return InputError(Fault(file, "export.fault.nothing", {"why": why}))


def _open(path: Path, language: str) -> Document:
    content, file = read_bytes(path), str(path)
    grids = read_grids(content, file)
    if not grids:
        raise InputError(Fault(file, "export.fault.no_students"))
    if grids[0].delimiter:
        return TextFile(content, grids[0], language)
    if not is_xlsx(content, file):
        raise InputError(Fault(file, "export.fault.not_xlsx"))
    from grader.sheets.filling.workbook import Workbook

    return Workbook(content, grids, file)


def _refuse_unlike(fillers: Sequence["_Filler"], document: Document) -> None:
    """The tabs of a class's groups have the same column. One that differs may list some students for another reason."""
    tabs = [filler.book.table.grid.tab for filler in fillers]
    if len(set(tabs)) > 1:
        raise which_tab(document, tabs)
    raise fillers[0].book.ask("which_column", [filler.column for filler in fillers if not filler.column.is_new])


class _Filler:
    """One list, with the column and the maximum that were found for it, and the edits that it gets."""

    def __init__(self, book: Gradebook, request: Request, named: Named) -> None:
        self.book, self.table, self.request, self.named = book, book.table, request, named
        self._refuse_side_by_side()
        grades = request.grades
        self.column: Column = book.column_called(request.column) if request.column else book.usual_column(grades.exam)
        self.maximum = book.maximum(self.column, request)
        out_of = number_text(self.maximum.value or grades.scale).replace(".", book.decimal)
        self.name = next(iter(self.column.names), say(grades.language, "export.grade_header", maximum=out_of))
        if self.column.is_new and self.table.header < 0:  # there is no row for a header
            self.name = ""
        self.comments = self.table.headed("gradebook.comment")
        self.entered: list[Entered] = []
        self.people: set[tuple[str, str]] = set()  # who got a grade: a group's paper is several people's
        self._maxima: set[float] = set()
        self._edits: list[Edit] = []

    def _refuse_side_by_side(self) -> None:
        meanings = list(map(Headers({}).meaning, self.table.titles))
        body = range(self.table.header + 1, self.table.rows.stop)
        if column := second_table(self.table.grid, meanings, self.table.identity, body):
            title = self.table.titles[column]
            raise self.table.grid.fault("sheets.fault.side_by_side", self.table.header, column, header=title)

    def enter(self, line: Line, student: Student) -> None:
        if student.grade is None:
            self._absence(line, student)
        elif self.book.is_locked(line.row):
            self.named["locked"].append(student.id)
        else:
            self._grade(line, student)
            if self.request.comments and self.comments is not None:
                self._comment(line, student, self.comments)

    def all_edits(self) -> list[Edit]:
        if self.column.is_new and self.entered and self.name:
            return [self._edit(self.table.header, self.column.index, self.name), *self._edits]
        return self._edits

    def destination(self) -> Destination:
        maximum = self.maximum._replace(value=next(iter(self._maxima)) if len(self._maxima) == 1 else None)
        letter, column = letters(self.column.index), self.column
        return Destination(self.table.grid.tab, letter, self.name, column.is_new, maximum, tuple(self.entered))

    def _edit(self, row: int, column: int, value: float | str, maximum: float | None = None) -> Edit:
        return Edit(self.table.grid.tab, self.table.grid.numbers[row], column, value, self.book.decimal, maximum)

    def _maximum_for(self, line: Line) -> float:
        stated, written, out_of = self.maximum.value, line.text(self.maximum.column), self.request.out_of
        if stated is None:
            stated = row_maximum(written)
            if not stated and (written or not self.book.writes_maxima):
                raise self.table.grid.fault(
                    "export.fault.row_maximum", line.row, self.maximum.column, text=written[:40]
                )
        if stated and out_of and stated != out_of:
            fields = {"maximum": self.maximum._replace(value=stated).described}
            raise InputError(Fault(self.table.grid.title, "export.fault.other_maximum", fields))
        return stated or out_of or self.request.grades.scale

    def _grade(self, line: Line, student: Student) -> None:
        maximum, column = self._maximum_for(line), self.column.index
        grade, earlier = self.request.grades.scaled(student, maximum), line.text(column)
        changes = number_in(earlier) != grade
        replaces = earlier[:30] if changes and earlier != "-" else ""
        if changes:
            self._edits.append(self._edit(line.row, column, grade, maximum))
        if replaces:
            self.named["replaced"].append(f"{student.id} ({replaces} → {number_text(grade)})")
        if self.maximum.column is not None and not line.text(self.maximum.column):
            self._edits.append(self._edit(line.row, self.maximum.column, maximum))
        self._maxima.add(maximum)
        self.people.add((student.id, line.person.id))
        cell = f"{letters(column)}{self.table.grid.numbers[line.row]}"
        self.entered.append(Entered(cell, line.called, grade, replaces))

    def _absence(self, line: Line, student: Student) -> None:
        """The cell stays as it is: Moodle reads `ABS` as 0. A platform with codes gets one, if we know which."""
        earlier, code = line.text(self.column.index), self.book.absence_code(student)
        if earlier not in ("", "-", code):
            self.named["kept"].append(f"{student.id} ({earlier[:30]})")
        elif code and student.status == "absent":
            self._edits.append(self._edit(line.row, self.column.index, code))
        elif self.book.has_absence_codes and student.status == "absent":
            self.named["which_absence"].append(student.id)

    def _comment(self, line: Line, student: Student, column: int) -> None:
        """What the teacher wrote there stays; what an earlier export added after it is replaced."""
        grades = self.request.grades
        theirs = line.text(column).partition(say(grades.language, "export.comment.lead"))[0].strip()
        self._edits.append(
            self._edit(line.row, column, f"{theirs} {self.book.as_comment(grades.comment(student))}".strip())
        )
