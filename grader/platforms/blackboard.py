"""Blackboard: a test's results, downloaded by user, and the Grade Center."""

import re

from grader.key import Key
from grader.sheets.aliases import means
from grader.sheets.cells import Cell, text_of
from grader.sheets.entries import Findings
from grader.sheets.filling.gradebook import Column, Gradebook
from grader.sheets.grid import Grid
from grader.sheets.headers import Headers
from grader.sheets.people import identity_columns
from grader.sheets.quizzes.quiz import Quiz, read_quiz
from grader.sheets.quizzes.responses import Response, without_markup

_QUESTION = re.compile(r"Question ID (\d+)\|Question \1\|Answer \1")
_GRADE_COLUMN = re.compile(r"(.*?)\s*\[([^\[\]]*?)(\d[\d.,]*)([^\[\]]*)\]\s*\|\d+", re.DOTALL)


def read_results(grid: Grid, header: int, key: Key, headers: Headers) -> Findings | None:
    """Where questions are shuffled, each student has them in their own order, with their wording."""
    texts = grid.head[header]
    columns = [n for n in range(2, len(texts)) if _QUESTION.fullmatch("|".join(texts[n - 2 : n + 1]))]
    if not columns:
        return None
    rows = list(range(header + 1, len(grid.rows)))
    responses = [
        Response(
            texts[column],
            column,
            [_typed(grid.rows[row][column]) for row in rows],
            questions=[text_of(without_markup(grid.rows[row][column - 1])) for row in rows],
        )
        for column in columns
    ]
    identity = identity_columns([headers.meaning(text) for text in texts[: columns[0]]])
    return read_quiz(Quiz(grid, header, rows, identity, responses, []), key, headers)


def _typed(cell: Cell) -> Cell:
    return "" if cell == "<Unanswered>" else without_markup(cell)


class GradeCenter(Gradebook):
    format = "blackboard"

    def is_recognised(self) -> bool:
        return any(_GRADE_COLUMN.fullmatch(title[:500]) for title in self.table.titles)

    def columns(self) -> list[Column]:
        found = {n: one for n, title in enumerate(self.table.titles) if (one := _GRADE_COLUMN.fullmatch(title[:500]))}
        return [
            Column(
                n,
                (one[1], one[0]),
                None if means(one[4], "gradebook.not_points") else self.in_cell(self.table.header, n, one[3]),
            )
            for n, one in found.items()
            if not re.search("up to|jusqu", one[2])  # a total that Blackboard works out
        ]
