"""Canvas: the Student Analysis of a classic quiz or of a new one, and the gradebook."""

import re

from grader.key import Key
from grader.sheets.cells import Cell, text_of
from grader.sheets.entries import Findings
from grader.sheets.filling.gradebook import Column, Gradebook
from grader.sheets.grid import Grid
from grader.sheets.headers import Headers
from grader.sheets.people import identity_columns
from grader.sheets.quizzes.quiz import Quiz, read_quiz
from grader.sheets.quizzes.responses import Response, without_markup

_QUESTION = re.compile(r"\d+:\s(.*)", re.DOTALL)
_POINTS = re.compile(r"\d+(?:[.,]\d+)*")
_VARIABLES = re.compile(r"^(?:\s*\w+=>[^,]*,)+")  # of a formula question: x=>2,y=>3,
_JOIN = re.compile(r"(?<!\\),")
# A comma that cannot be a decimal mark; or an escaped one, which shows that the bare ones join.
_SURELY_JOINED = re.compile(r"(?<![\d\\]),|(?<!\\),(?!\d)|\\,|\.\d+,")
_ASSIGNMENT = re.compile(r"(.*) \(\d+\)", re.DOTALL)


def read_classic_quiz(grid: Grid, header: int, key: Key, headers: Headers) -> Findings | None:
    texts = grid.head[header]
    questions = {column: found[1] for column, text in enumerate(texts[:-1]) if (found := _QUESTION.fullmatch(text))}
    if not any(_POINTS.fullmatch(texts[column + 1]) for column in questions):
        return None
    rows = list(range(header + 1, len(grid.rows)))
    responses = [_response(grid, rows, texts[column], column, title) for column, title in questions.items()]
    return read_quiz(_quiz(grid, header, responses, headers), key, headers)


def read_new_quiz(grid: Grid, header: int, key: Key, headers: Headers) -> Findings | None:
    """Each question has five columns: ItemID, ItemType, the answer under its wording, EarnedPoints and Status."""
    texts = grid.head[header]
    columns = [n for n in range(2, len(texts) - 1) if (texts[n - 1], texts[n + 1]) == ("ItemType", "EarnedPoints")]
    if not columns:
        return None
    rows, responses = list(range(header + 1, len(grid.rows))), []
    for column in columns:
        response = _response(grid, rows, texts[column], column, texts[column])
        if texts.count(texts[column]) > 1 or not texts[column]:
            response.header = f"{texts[column]} ({columns.index(column) + 1})".strip()
        response.varies_unseen = any(text_of(grid.rows[row][column - 1]) == "formula" for row in rows)
        responses.append(response)
    return read_quiz(_quiz(grid, header, responses, headers), key, headers)


def _quiz(grid: Grid, header: int, responses: list[Response], headers: Headers) -> Quiz:
    texts, rows = grid.head[header], list(range(header + 1, len(grid.rows)))
    leading = [text.casefold() for text in texts[: responses[0].column]]
    meanings = [
        headers.meaning(text if n < len(leading) or headers.mapped(text) else "") for n, text in enumerate(texts)
    ]
    identity = identity_columns(meanings)
    if "id" in identity and not any(text_of(grid.rows[row][identity["id"]]) for row in rows):
        meanings[identity["id"]] = headers.meaning("")  # the school gave Canvas no ids of its own
        identity = identity_columns(meanings)
    responses = [response for response in responses if response.column not in identity.values()]
    when = [leading.index(title) for title in ("attempt", "submitted") if title in leading]
    return Quiz(grid, header, rows, identity, responses, when, account=leading.index("id") if "id" in leading else None)


def _response(grid: Grid, rows: list[int], header: str, column: int, title: str) -> Response:
    """An answer with no points beside it is a question that was not drawn for that student."""
    cells: list[Cell | None] = []
    questions = []
    for row in rows:
        cell, points = grid.rows[row][column : column + 2]
        variables = _VARIABLES.match(cell) if isinstance(cell, str) else None
        givens = variables[0].replace("=>", " = ").replace(",", "; ") if variables else ""
        questions.append(f"[given: {givens}] {title}" if givens else title)
        typed = without_markup(text_of(cell)[variables.end() :] if variables else cell)
        cells.append(typed if text_of(cell) or text_of(points) else None)
    texts = [cell for cell in cells if isinstance(cell, str)]
    fields = {text.replace("\\,", ",").strip(): _JOIN.split(text) for text in texts}

    def splitter(text: str) -> list[str]:
        return [part.replace("\\,", ",") for part in fields.get(text, [text])]

    joined = any(map(_SURELY_JOINED.search, texts))
    cells = [cell.replace("\\,", ",") if isinstance(cell, str) else cell for cell in cells]
    return Response(header, column, cells, title, splitter if joined else None, questions=questions)


class CanvasGradebook(Gradebook):
    format = "canvas"

    def is_recognised(self) -> bool:
        return self._points_possible() is not None and "ID" in self.table.titles[:3]

    def _points_possible(self) -> int | None:
        rows = range(self.table.header + 1, min(self.table.header + 4, len(self.table.grid.rows)))
        return next((row for row in rows if self.table.text(row, 0) == "Points Possible"), None)

    def columns(self) -> list[Column]:
        row = self._points_possible() or 0
        return [
            Column(n, (title, found[1]), self.in_cell(row, n, self.table.text(row, n)))
            for n, title in enumerate(self.table.titles)
            if (found := _ASSIGNMENT.fullmatch(title))
        ]

    @property
    def decimal(self) -> str:
        return "," if self.table.grid.delimiter == ";" else "."
