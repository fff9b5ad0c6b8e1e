"""Canvas's Student Analysis of a classic quiz."""

import re

from grader.sheets.cells import Cell, text_of
from grader.sheets.grid import Grid
from grader.sheets.headers import Headers
from grader.sheets.layouts.platforms.quiz import Quiz
from grader.sheets.layouts.platforms.responses import Response
from grader.sheets.people import identity_columns

_QUESTION = re.compile(r"\d+:\s(.*)", re.DOTALL)
_POINTS = re.compile(r"\d+(?:[.,]\d+)*")
_VARIABLES = re.compile(r"^(?:\w+=>[^,]*,)+")
_JOIN = re.compile(r"(?<!\\),")
# A comma that cannot be a decimal mark; or an escaped one, which shows that the bare ones join.
_SURELY_JOINED = re.compile(r"(?<![\d\\]),|(?<!\\),(?!\d)|\\,|\.\d+,")


def recognise(grid: Grid, header: int, headers: Headers) -> Quiz | None:
    texts = grid.head[header]
    questions = {column: found[1] for column, text in enumerate(texts[:-1]) if (found := _QUESTION.fullmatch(text))}
    if not any(_POINTS.fullmatch(texts[column + 1]) for column in questions):
        return None
    rows = list(range(header + 1, len(grid.rows)))
    meanings = [
        headers.meaning(text if n < min(questions) or headers.mapped(text) else "") for n, text in enumerate(texts)
    ]
    identity = identity_columns(meanings)
    if "id" in identity and not any(text_of(grid.rows[row][identity["id"]]) for row in rows):
        meanings[identity["id"]] = headers.meaning("")  # the school gave Canvas no ids of its own
        identity = identity_columns(meanings)
    responses = [
        _response(grid, rows, texts[column], column, title)
        for column, title in questions.items()
        if column not in identity.values()
    ]
    when = [texts.index(title) for title in ("attempt", "submitted") if title in texts]
    return Quiz(grid, header, rows, identity, responses, when, account=texts.index("id") if "id" in texts else None)


def _response(grid: Grid, rows: list[int], header: str, column: int, title: str) -> Response:
    """An answer with no points beside it is a question that was not drawn for that student."""
    cells: list[Cell | None] = []
    for row in rows:
        cell, points = grid.rows[row][column : column + 2]
        drawn = text_of(cell) or text_of(points)
        cells.append(None if not drawn else _VARIABLES.sub("", cell) if isinstance(cell, str) else cell)
    typed = [cell for cell in cells if isinstance(cell, str)]
    fields = {text.replace("\\,", ",").strip(): _JOIN.split(text) for text in typed}

    def splitter(text: str) -> list[str]:
        return [part.replace("\\,", ",") for part in fields.get(text, [text])]

    joined = any(map(_SURELY_JOINED.search, typed))
    cells = [cell.replace("\\,", ",") if isinstance(cell, str) else cell for cell in cells]
    return Response(header, column, cells, title, splitter if joined else None)
