"""Apogée's text template."""

from functools import cached_property

from grader.sheets.filling.gradebook import Column, Gradebook
from grader.sheets.filling.grades import Student

_CODE, _TYPE, _TITLE = 2, 7, 8  # of the fields that describe a column
_ABSENCES = ("ABI", "ABJ")


class Template(Gradebook):
    format = "apogee"
    states_maxima = False
    writes_maxima = True
    has_absence_codes = True

    def is_recognised(self) -> bool:
        return self.table.header > 0 and self.table.text(self.table.header - 1, 0) == "XX-APO_VALEURS-XX"

    @cached_property
    def _fields(self) -> list[list[str]]:
        """Each column is described on a line above the students."""
        titles, lines = self.table.titles, map(self.table.grid.texts, range(self.table.header))
        described = {texts[0]: [*texts, *[""] * 9] for texts in lines if texts[0] in titles}
        return [described.get(title, [""] * 9) for title in (*titles, "")]

    def columns(self) -> list[Column]:
        """A mark is of type N, and the barème after it of type B."""
        return [
            Column(n, _names(one), self.in_column(n + 1) if self._fields[n + 1][_TYPE] == "B" else None)
            for n, one in enumerate(self._fields)
            if one[_TYPE] == "N"
        ]

    @property
    def decimal(self) -> str:
        return ","

    def absence_code(self, student: Student) -> str:
        code = student.absence.upper().rstrip(".")
        return code if code in _ABSENCES else ""


def _names(fields: list[str]) -> tuple[str, ...]:
    code, title = fields[_CODE], fields[_TITLE]
    return tuple(filter(None, (f"{code} ({fields[0]})", fields[0], code, title, title.partition(" - ")[2])))
