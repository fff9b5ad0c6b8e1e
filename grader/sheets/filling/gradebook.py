"""A list that takes grades: its columns, and what each is out of. A platform's is a subclass."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

from grader.errors import Fault, InputError, Notice
from grader.sheets.aliases import plain
from grader.sheets.class_lists import ClassList
from grader.sheets.entries import listed
from grader.sheets.filling.document import CellSetting, Document
from grader.sheets.filling.grades import Grades, Student
from grader.sheets.filling.plan import Maximum
from grader.sheets.grid import Grid, letters


def number_in(text: str) -> float | None:
    """A number whose last comma or point is its decimal mark."""
    found = re.fullmatch(r"(?=.*\d)([\d.,]*?)(?:[.,](\d+))?", "".join(text[:30].split()))
    return float(f"{re.sub('[.,]', '', found[1]) or 0}.{found[2] or 0}") if found else None


@dataclass(frozen=True)
class Column:
    """One that could take the grade."""

    index: int
    names: tuple[str, ...]  # that --column may use; the first is shown
    maximum: Maximum | None = None  # where the platform states it
    is_new: bool = False


class Request(NamedTuple):
    """What the teacher asked for."""

    grades: Grades
    column: str | None = None
    out_of: float | None = None
    tabs: Sequence[str] = ()
    comments: bool = False


class Gradebook:
    format: ClassVar[str]  # an entry of `export.format` in the catalogue
    states_maxima: ClassVar[bool] = True  # so a column that has none is not graded in points
    writes_maxima: ClassVar[bool] = False  # each row's is written beside its grade, where it is missing
    has_absence_codes: ClassVar[bool] = False

    def __init__(self, table: ClassList, language: str, document: Document | None = None) -> None:
        self.table, self.language, self.document = table, language, document

    def is_recognised(self) -> bool:
        """Whether the list is this platform's."""
        return False

    def columns(self) -> list[Column]:
        return []

    @property
    def decimal(self) -> str:
        return "."

    def is_locked(self, row: int) -> bool:
        return False

    def as_comment(self, text: str) -> str:
        return text

    def absence_code(self, student: Student) -> str:
        return ""

    def named(self, name: str) -> list[Column]:
        columns = self.columns()
        exact = [column for column in columns if name.strip() == column.names[0]]
        found = exact or [column for column in columns if plain(name) and plain(name) in map(plain, column.names)]
        return [column for column in found if not self.is_computed(column)] or found

    @property
    def other_tabs(self) -> list[Grid]:
        return [grid for grid in self.document.grids if grid.tab != self.table.grid.tab] if self.document else []

    def setting(self, row: int, column: int) -> CellSetting:
        return self.document.setting(self.table.grid, row, column) if self.document else CellSetting()

    def is_computed(self, column: Column) -> bool:
        """A column of formulas only reports what is entered elsewhere."""
        return self.setting(self.table.students[-1][0], column.index).has_formula

    def column_called(self, name: str) -> Column:
        found = self.named(name) or [column for column in self.columns() if letters(column.index) == name]
        if len(found) != 1:
            raise self.ask("which_column", found) if found else self.ask("unknown_column", self.columns(), name=name)
        return found[0]

    def usual_column(self, exam: str) -> Column:
        """It must bear the exam's title, or be the only one and hold no grades yet."""
        found, columns = self.named(exam), self.columns()
        if not found and len(columns) == 1 and self.is_empty(columns[0]):
            return columns[0]
        if len(found) != 1:
            raise self.ask("which_column", found or columns)
        return found[0]

    def may_hold_grades(self, column: Column) -> bool:
        return True

    def is_empty(self, column: Column) -> bool:
        return all(self.table.text(row, column.index) in ("", "-") for row, _ in self.table.students)

    def ask(self, code: str, columns: Sequence[Column], **fields: object) -> InputError:
        shown = listed(f"“{column.names[0]}” ({letters(column.index)})" for column in columns)
        code = code if columns else "no_grade_column"
        return InputError(Fault(self.table.grid.title, f"export.fault.{code}", {"columns": shown, **fields}))

    def maximum(self, column: Column, request: Request) -> Maximum:
        if column.maximum is None and self.states_maxima:
            raise InputError(Fault(self.table.grid.title, "export.fault.not_in_points", {"column": column.names[0]}))
        return column.maximum or Maximum.by_default(request.grades.scale, request.out_of)

    def in_cell(self, row: int, column: int, number: str) -> Maximum | None:
        """The maximum that a cell states, if this part of its text is one."""
        value, cell = number_in(number), f"{letters(column)}{self.table.grid.numbers[row]}"
        fields = {"cell": cell, "text": " ".join(self.table.text(row, column).split())[:80]}
        return Maximum(value, Notice("export.source.cell", fields)) if value else None

    def in_column(self, column: int) -> Maximum:
        """Each row has its own."""
        fields = {"letter": letters(column), "text": self.table.titles[column][:80]}
        return Maximum(None, Notice("export.source.column", fields), column)
