"""The rows around a list's students: titles, headings, weights, maxima and statistics."""

from enum import Enum, auto
from functools import cached_property

from grader.sheets.aliases import means, words_in
from grader.sheets.class_lists import ClassList
from grader.sheets.filling.gradebook import number_in
from grader.sheets.filling.headings import read_heading

_HEADING_ROWS = 8  # above the header


class Label(Enum):
    """What a row says that its figures are."""

    NONE = auto()
    MAXIMUM = auto()  # Barème
    MAX = auto()  # which may also be the best grade
    WEIGHT = auto()  # which may be in points
    OTHER = auto()  # a date, an average


def label_of(text: str) -> Label:
    words = [word for word in words_in(text) if not means(word, "words.summary_link")]
    if any(means(word, "gradebook.weight") for word in words):
        return Label.WEIGHT
    if any(means(word, "gradebook.no_maximum") for word in words):
        return Label.OTHER
    if means(text, "gradebook.maximum") or any(means(word, "gradebook.maximum_word") for word in words):
        return Label.MAXIMUM
    return Label.MAX if any(means(word, "gradebook.max_word") for word in words) else Label.NONE


def names_maxima(title: str) -> bool:
    """`Max` or `Winch - Max Points`, but not `Note (max 10)`."""
    return label_of(read_heading(title).name) in (Label.MAXIMUM, Label.MAX)


def _sure_students(table: ClassList) -> list[int]:
    """A row with no id may be a label that we do not know: beside `Barème`, or outside students who have ids."""
    known = [row for row, person in table.students if person.has_real_id or person.email]
    if 2 * len(known) > len(table.students):
        return [row for row, _ in table.students if known[0] <= row <= known[-1]]
    rows = [row for row, _ in table.students]
    edges = {*rows[:_HEADING_ROWS], *rows[-_HEADING_ROWS:]}
    legends = {row for row in edges if Label.MAXIMUM in map(label_of, table.grid.texts(row))}
    return [row for row in rows if row not in legends] or rows


class Surroundings:
    def __init__(self, table: ClassList) -> None:
        self.table = table
        self.students = _sure_students(table)
        self.first_student = self.students[0]
        self.rows = sorted({*table.rows} - {*self.students})
        self._header = table.header if table.has_header else None
        self._last_who = max(table.identity.values())

    @cached_property
    def _anchors(self) -> dict[tuple[int, int], int]:
        """For a cell above the students that is merged with others on its left, the first of their columns."""
        merged = (one for one in self.table.grid.merged() if one[0][0] < self.first_student)
        return {(row, column): columns[0] for rows, columns in merged for row in rows for column in columns}

    def headings(self, column: int) -> list[str]:
        """The texts over a column, from the top."""
        rows = range(max(self.table.header - _HEADING_ROWS, self.table.rows.start), self.first_student)
        return list(dict.fromkeys(filter(None, (self.heading(row, column) for row in rows))))

    def heading(self, row: int, column: int) -> str:
        """Nothing for a figure, a weight, or a title: alone in a row further up, or merged from over the names."""
        start = self._anchors.get((row, column), self._start_of_group(row, column))
        text = self.table.text(row, start)
        if row == self._header:
            return text
        is_title = (row < self.table.header - 1 and self._is_alone(row)) or (
            start != column and start <= self._last_who
        )
        is_figure = not any(sign.isalpha() or sign == "/" for sign in text)
        return "" if is_title or is_figure or self.label(row, column) in (Label.WEIGHT, Label.OTHER) else text

    def _start_of_group(self, row: int, column: int) -> int:
        """A heading also stands for the columns on its right that have a mere figure for a header: 1, 2, 3."""
        for start in range(column, self._last_who, -1) if row < self.table.header else ():
            title = self.table.titles[start]
            if not title or any(map(str.isalpha, read_heading(title).name)):
                break
            if self.table.text(row, start):
                return start
        return column

    def _is_student(self, row: int) -> bool:
        return self.first_student <= row <= self.students[-1] and row not in self.rows

    def _is_alone(self, row: int) -> bool:
        return sum(map(bool, self.table.grid.texts(row))) == 1

    def label(self, row: int, column: int) -> Label:
        """By the nearest words on the left of a cell."""
        if row == self._header:
            return Label.NONE
        start = max(column - 1, self._last_who + 1) if self._is_student(row) else 0  # a student may be called Max
        left = (self.table.text(row, n) for n in reversed(range(start, column)))
        labels = (label_of(text) for text in left if number_in(text) is None and not read_heading(text).stated)
        return next((label for label in labels if label is not Label.NONE), Label.NONE)

    def is_a_note(self, row: int, column: int) -> bool:
        """Whether a cell speaks of no one column: it is alone in its row, beside the names, or in the margin."""
        if column in self.table.identity.values() and self._is_student(row):
            return False
        alone = self._is_alone(row) and not self.heading(row, column)
        return alone or column <= self._last_who or not self.headings(column)
