"""A teacher's own class list: which of its columns takes the grade."""

import re
from functools import cached_property

from rapidfuzz.distance import OSA

from grader.errors import Fault, InputError
from grader.sheets.aliases import identity, is_within, means, plain, words_in
from grader.sheets.entries import is_absence
from grader.sheets.filling.gradebook import Column, Gradebook, Request
from grader.sheets.filling.headings import read_heading
from grader.sheets.filling.maxima import find_maximum
from grader.sheets.filling.plan import Maximum
from grader.sheets.filling.surroundings import Surroundings, names_maxima
from grader.sheets.grid import letters
from grader.wording import DECIMAL_COMMA

_FIGURE_AFTER = re.compile(r"\([\d.,% ]+\)$")


class OwnList(Gradebook):
    format = "class_list"

    @cached_property
    def _around(self) -> Surroundings:
        return Surroundings(self.table)

    @property
    def decimal(self) -> str:
        delimiter = self.table.grid.delimiter
        return "," if delimiter == ";" or (delimiter == "\t" and self.language in DECIMAL_COMMA) else "."

    def columns(self) -> list[Column]:
        return self._columns

    @cached_property
    def _columns(self) -> list[Column]:
        found = (Column(n, self._names(n)) for n in range(self.table.grid.width) if not self._says_who(n))
        return [column for column in found if column.names]

    def _says_who(self, column: int) -> bool:
        return column in self.table.identity.values() or bool(identity(self.table.titles[column]))

    def _names(self, column: int) -> tuple[str, ...]:
        """`Winch` over `/10` or over `Note` is the column Winch. Over `Q1`, it is only `Winch Q1`."""
        texts = self._around.headings(column)
        stems = [name for text in texts if any(map(str.isalpha, name := read_heading(text).name))]
        own = [name for name in stems if not means(name, "gradebook.grade")] or stems
        title = self.table.titles[column]
        names = (" ".join(texts), " ".join(stems), " ".join(own), *own[-1:], *stems[-1:], title)
        says_enough = read_heading(title).name in own and self.table.titles.count(title) == 1
        return tuple(dict.fromkeys(filter(None, (title, *names) if says_enough else names)))

    def _with_a_figure(self, name: str) -> list[Column]:
        """`Mid-Sem (75)` for `Mid-Sem`."""
        return [one for one in self.columns() if plain(name) == plain(_FIGURE_AFTER.sub("", one.names[0]))]

    def column_called(self, name: str) -> Column:
        """A column that is not there is added, unless one that is there may be meant."""
        if self.named(name):
            return super().column_called(name)
        if any(plain(name) == plain(title) for n, title in enumerate(self.table.titles) if title and self._says_who(n)):
            raise InputError(Fault(self.table.grid.title, "export.fault.identity_column", {"name": name}))
        lettered = {letters(n): n for n in range(self.table.grid.width) if not self._says_who(n)}
        if name in lettered and not means(name, "gradebook.other_subject"):  # DS, TP
            return Column(lettered[name], self._names(lettered[name]) or (name,))
        if name == letters(self.table.grid.width):
            return Column(self.table.grid.width, (), is_new=True)
        if len(found := self._with_a_figure(name)) == 1:
            return found[0]
        if alike := [column for column in self.columns() if _resembles(name, column)]:
            raise self.ask("alike_column", alike, name=name)
        return Column(self.table.grid.width, (name,), is_new=True)

    def usual_column(self, exam: str) -> Column:
        """The one that bears the exam's title, or an empty `Note` with no rival; or else a new one."""
        if titled := self.named(exam):
            if any(map(self._holds_words, titled)):
                raise self.ask("which_column", self.columns())
            return super().usual_column(exam)
        if len(found := self._with_a_figure(exam)) == 1 and self.is_empty(found[0]):
            return found[0]
        columns = [column for column in self.columns() if self.may_hold_grades(column)]
        plain_ones = [column for column in columns if self._is_plain_grade(column)]
        empty = [column for column in columns if self.is_empty(column) and not self.is_computed(column)]
        if len(plain_ones) == 1 and (empty == plain_ones or (not empty and self.is_computed(plain_ones[0]))):
            return plain_ones[0]  # if it holds formulas, the teacher is told that
        alike = [one for one in columns if _resembles(exam, one) or any(is_within(name, exam) for name in one.names)]
        if rivals := [column for column in columns if column in (*plain_ones, *empty, *alike)]:
            raise self.ask("which_column", rivals)
        return Column(self.table.grid.width, (), is_new=True)

    def _holds_words(self, column: Column) -> bool:
        texts = [self.table.text(row, column.index) for row in self._around.students]
        return 2 * sum(text[:1].isalpha() and not is_absence(text) for text in texts) > len(texts)

    def _is_plain_grade(self, column: Column) -> bool:
        """`Note /20`, under no other exam's name."""
        stems = (read_heading(text).name for text in self._around.headings(column.index))
        return all(means(stem, "gradebook.grade") or not any(map(str.isalpha, stem)) for stem in stems)

    def may_hold_grades(self, column: Column) -> bool:
        title = self.table.titles[column.index]
        ends = words_in(title)[:1] + words_in(title)[-1:]
        return not (names_maxima(title) or any(means(word, "gradebook.no_grade") for word in ends))

    def maximum(self, column: Column, request: Request) -> Maximum:
        return find_maximum(self, self._around, column, request)


def _resembles(name: str, column: Column) -> bool:
    def is_mistyped(one: str, other: str) -> bool:
        return len(one) > 4 and OSA.distance(one, other) <= 1 and re.findall(r"\d", one) == re.findall(r"\d", other)

    name = read_heading(name).name
    return any(is_within(name, known) or is_mistyped(plain(name), plain(known)) for known in column.names)
