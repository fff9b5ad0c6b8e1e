"""What a column of a teacher's list is out of. Where a number near it could be that, and none surely is, we ask."""

import re
from collections.abc import Iterator
from functools import partial
from statistics import median
from typing import NamedTuple

from grader.errors import Fault, InputError, Notice
from grader.sheets.aliases import means, plain, words_in
from grader.sheets.entries import listed
from grader.sheets.filling.gradebook import Column, Gradebook, Request, number_in
from grader.sheets.filling.headings import read_heading
from grader.sheets.filling.plan import Maximum
from grader.sheets.filling.surroundings import Label, Surroundings, label_of, names_maxima
from grader.sheets.formats.number_formats import is_percentage
from grader.sheets.grid import HEAD, Grid, letters

_SAYS_MAXIMUM = (Label.MAXIMUM, Label.MAX)
_LEAST_POINTS = 5


class _Clue(NamedTuple):
    maximum: Maximum | None
    sure: bool = False


def find_maximum(book: Gradebook, around: Surroundings, column: Column, request: Request) -> Maximum:
    search = _Search(book, around, column)
    clues = [(clue.maximum, clue.sure) for clue in search.clues(request.grades.scale) if clue.maximum]
    stated = {_meaning(book, maximum): maximum for maximum, sure in reversed(clues) if sure}
    if len(stated) == 1:
        return next(iter(stated.values()))
    usual = Maximum.by_default(request.grades.scale, request.out_of)
    rivals = list(stated.values()) or [one for one, _ in clues]
    if not request.out_of and any(_meaning(book, one) != {usual.value} for one in rivals):
        shown = partial(_described, rivals)
        fields = {"column": column.names[0] if column.names else letters(column.index), "maxima": shown}
        raise InputError(Fault(book.table.grid.title, "export.fault.which_maximum", fields))
    return usual


def _described(maxima: list[Maximum], language: str) -> str:
    return listed(dict.fromkeys(one.described(language) for one in maxima), 6, " ; ")


def _meaning(book: Gradebook, maximum: Maximum) -> frozenset[float | None]:
    """Equal for a heading and a column that say the same."""
    if maximum.column is None:
        return frozenset([maximum.value])
    return frozenset(
        filter(None, (row_maximum(book.table.text(row, maximum.column)) for row, _ in book.table.students))
    )


def _subject(title: str) -> list[str]:
    """The `Exam 2` of `Exam 2 Score` and of `Exam 2 - Max Points`."""
    return [word for word in words_in(title) if not means(word, "gradebook.of_maximum")]


def _may_be_points(text: str) -> bool:
    """Weights such as 10, 20 and 40 are often what each exam is out of; 1, 2 and 3 are not."""
    return _LEAST_POINTS <= (number_in(text) or 0) <= 1000


def row_maximum(text: str) -> float | None:
    return number_in(text.removeprefix("/"))


class _Search:
    def __init__(self, book: Gradebook, around: Surroundings, column: Column) -> None:
        self.book, self.table, self.around = book, book.table, around
        self.column, self.index = column, column.index
        self.grades = self._grades_in(self.index)

    def clues(self, scale: float) -> Iterator[_Clue]:
        if self.column.is_new:  # what the list says of its other columns is not about this one
            stated = read_heading(self.column.names[0]).stated if self.column.names else ()
            yield from (_Clue(Maximum(number_in(one), Notice("export.source.name")), sure=True) for one in stated)
            return
        for row in self.around.rows:
            yield from self._in_the_column(row)
        yield from map(self._in_another_column, range(self.table.grid.width))
        yield from self._in_the_cells_settings()
        yield from self._in_notes()
        for grid in self.book.other_tabs:
            yield from self._in_a_table_of_exams(grid)
        if max(self.grades) > scale:
            yield _Clue(Maximum(max(self.grades), Notice("export.source.higher")))
        yield from self._in_the_other_grades(scale)

    def _in_the_other_grades(self, scale: float) -> Iterator[_Clue]:
        """A list may keep all its grades as fractions, or out of 100, and never say so."""
        others = [one for one in self.book.columns() if one.index != self.index and self._has_unscaled_grades(one)]
        columns = [grades for one in others if (grades := [grade for grade in self._grades_in(one.index) if grade])]
        has_fractions = any(0 < grade < 1 for grades in columns for grade in grades)
        for low, usual in ((0, 1), (scale, 100)) if has_fractions else ((scale, 100),):
            if len(columns) > 1 and 2 * sum(low < median(grades) <= usual for grades in columns) > len(columns):
                yield _Clue(Maximum(usual, Notice("export.source.others")))

    def _has_unscaled_grades(self, column: Column) -> bool:
        return self.book.may_hold_grades(column) and not read_heading(column.names[0]).stated

    def _grades_in(self, column: int) -> list[float]:
        return [number_in(self.table.text(row, column)) or 0.0 for row in self.around.students]

    def _in_the_column(self, row: int) -> Iterator[_Clue]:
        """Over or under the students: `Note /10`, or a figure in a row such as `Barème`."""
        text, label = self.table.text(row, self.index), self.around.label(row, self.index)
        above = row < self.around.first_student
        if number_in(text) is None:
            heading = read_heading(text)
            is_own = above and bool(self.around.heading(row, self.index))
            yield from (_Clue(self.book.in_cell(row, self.index, one), is_own) for one in heading.stated)
            yield from (_Clue(self.book.in_cell(row, self.index, one)) for one in heading.possible if is_own)
        elif label is Label.MAXIMUM:
            yield _Clue(self.book.in_cell(row, self.index, text), sure=True)
        elif label is Label.WEIGHT:
            yield _Clue(self.book.in_cell(row, self.index, text) if _may_be_points(text) else None)
        elif label is not Label.OTHER and (above or not self._is_computed(row, label)):
            is_sure = label is Label.MAX and above and not self._is_computed(row, label)
            yield _Clue(self.book.in_cell(row, self.index, text), is_sure)

    def _is_computed(self, row: int, label: Label) -> bool:
        is_the_best = label is Label.MAX and number_in(self.table.text(row, self.index)) == max(self.grades)
        return is_the_best or self.book.setting(row, self.index).has_formula

    def _in_another_column(self, other: int) -> _Clue:
        """`Winch - Max Points` is this column's, and so is a bare `Max` that no other column could claim."""
        title, texts = self.table.titles[other], {self.table.text(row, other) for row in self.around.students} - {""}
        if other == self.index or not texts or not all(map(row_maximum, texts)):
            return _Clue(None)
        maximum, is_next = self.book.in_column(other), other == self.index + 1
        is_max = names_maxima(title) and (len(texts) == 1 or label_of(title) is Label.MAXIMUM)
        if is_max and _subject(title):
            is_ours = _subject(title) in map(_subject, self.column.names)
            return _Clue(maximum if is_ours or is_next else None, sure=is_ours)
        if is_max or all(text.startswith("/") for text in texts):
            owners = self._claimants(other)
            return _Clue(maximum if self.index in owners else None, sure=owners == [self.index])
        return _Clue(maximum if is_next and len(texts) == 1 and not self.around.headings(other) else None)

    def _claimants(self, maxima: int) -> list[int]:
        """A column of maxima that is alone may be any grade's; of several, each is that of a neighbour."""
        columns = [
            one.index for one in self.book.columns() if self.book.may_hold_grades(one) or one.index == self.index
        ]
        others = [n for n, title in enumerate(self.table.titles) if names_maxima(title) and n != maxima]
        if not others:
            return columns if len(columns) > 1 and maxima - 1 != self.index else [self.index]
        comes_first = min(maxima, *others) < min(columns, default=0)
        return [maxima + 1 if comes_first else maxima - 1]

    def _in_the_cells_settings(self) -> Iterator[_Clue]:
        row = self.around.first_student
        setting, cell = self.book.setting(row, self.index), self.table.grid.address(row, self.index)
        in_format = Notice("export.source.format", {"cell": cell})
        after_digits = re.sub(r'["\\]', "", re.sub(r'^[^"\\]*', "", setting.number_format.partition(";")[0]))
        yield from (_Clue(Maximum(number_in(one), in_format), sure=True) for one in read_heading(after_digits).stated)
        if is_percentage(setting.number_format):
            yield _Clue(Maximum(100.0, in_format))
        if setting.upper_limit:
            yield _Clue(Maximum(setting.upper_limit, Notice("export.source.validation", {"cell": cell})))

    def _in_notes(self) -> Iterator[_Clue]:
        """A title such as `Notes sur 10`, or `Barème :` with its figure beside it, wherever they stand."""
        for row in sorted({*self.around.rows, *self.table.rows[:HEAD], *range(min(HEAD, self.table.header))}):
            texts = self.table.grid.texts(row)
            figures = [n for n, text in enumerate(texts) if number_in(text)]
            for n in (n for n, text in enumerate(texts) if text and n != self.index):
                if n not in figures:
                    stated = read_heading(texts[n]).stated if self.around.is_a_note(row, n) else ()
                    yield from (_Clue(self.book.in_cell(row, n, one)) for one in stated)
                elif self.around.label(row, n) in _SAYS_MAXIMUM and (figures == [n] or self.around.is_a_note(row, n)):
                    yield _Clue(self.book.in_cell(row, n, texts[n]))

    def _in_a_table_of_exams(self, grid: Grid) -> Iterator[_Clue]:
        """Another tab may list the exams, with a row or a column of their maxima, or their points beside them."""
        names = {plain(name) for name in self.column.names if not means(name, "gradebook.grade")}
        names |= {plain(self.table.grid.tab)} if not names else set()
        cells = [(row, n, text) for row, texts in enumerate(grid.head) for n, text in enumerate(texts) if text]
        labels = [(row, n) for row, n, text in cells if names_maxima(text)]
        for row, n in ((row, n) for row, n, text in cells if plain(text) in names):
            crossings = [(row, across) for down, across in labels if down < row]
            crossings += [(down, n) for down, across in labels if across < n]
            crossings += [(row, n + 1)] if _may_be_points("".join(grid.head[row][n + 1 : n + 2])) else []
            for down, across in crossings:
                source = Notice(
                    "export.source.cell", {"cell": grid.address(down, across), "text": grid.head[down][across]}
                )
                value = row_maximum(grid.head[down][across])
                yield _Clue(Maximum(value, source) if value else None)
