"""Moodle's quiz reports, in English and French: Responses is read, Grades is refused."""

import re
from dataclasses import replace

from grader.sheets.aliases import means
from grader.sheets.cells import Cell, text_of
from grader.sheets.grid import Grid
from grader.sheets.headers import Headers
from grader.sheets.layouts.platforms.quiz import Quiz
from grader.sheets.layouts.platforms.responses import Response, split
from grader.sheets.people import ROLES, identity_columns

_NUMBERED = re.compile(r"(\D+?)\s*\d{1,4}")
_GRADE = re.compile(r"(\w+)\s*/\s*[\d.,]+")
_PART = re.compile(r"(?:^|;\s)\s*part(?:ie)?\s+(\d+)\s*:", re.IGNORECASE)


def recognise(grid: Grid, header: int, headers: Headers) -> Quiz | None:
    texts = grid.head[header]

    def headed(code: str) -> list[int]:
        return [column for column, text in enumerate(texts) if means(text, f"moodle.{code}")]

    def having(shape: re.Pattern[str], code: str) -> list[int]:
        found = map(shape.fullmatch, (text[:60] for text in texts))
        return [column for column, one in enumerate(found) if one and means(one[1], f"moodle.{code}")]

    columns, state, when = having(_NUMBERED, "response"), headed("state"), headed("completed") + headed("started")
    graded = bool(having(_GRADE, "grade"))
    if not (when or state or graded or (columns and _only_responses(texts, headers))):
        return None
    if not columns:
        if graded and when and not any(headers.meaning(text).role == "item" for text in texts):
            raise grid.fault("sheets.fault.grades_report", header)
        return None
    identity = identity_columns([headers.meaning(text) for text in texts])
    grid = _without_earlier_tries(grid, header, state[0]) if state else grid
    rows = [row for row in range(header + 1, len(grid.rows)) if grid.texts(row) != texts]
    unfinished = {row for row in rows if state and not _is_finished(grid, row, state[0])}
    responses = []
    for column in sorted(columns, key=lambda column: int(re.findall(r"\d+", texts[column])[0])):
        cells: list[Cell | None] = ["" if row in unfinished else _typed(grid.rows[row][column]) for row in rows]
        responses += _cloze_parts(Response(texts[column], column, cells, splitter=_formulas_fields))
    for column, text in enumerate(texts):  # a column that the teacher added to the download
        if column > max([*columns, *state, *when]) and headers.meaning(text).role == "item":
            responses.append(Response(text, column, [grid.rows[row][column] for row in rows], text))
    return Quiz(grid, header, rows, identity, responses, when, unfinished)


def _only_responses(texts: list[str], headers: Headers) -> bool:
    """A report whose columns of states and dates were deleted: students, and no header that is an item."""
    roles = {headers.meaning(text).role for text in texts}
    return "item" not in roles and not roles.isdisjoint(ROLES)


def _is_finished(grid: Grid, row: int, column: int) -> bool:
    state = text_of(grid.rows[row][column])
    if state in ("", "-") or means(state, "moodle.unfinished"):
        return False
    if not means(state, "moodle.finished"):
        raise grid.fault("sheets.fault.unknown_state", row, column, state=state[:80])
    return True


def _without_earlier_tries(grid: Grid, header: int, state: int) -> Grid:
    """With "all tries", an attempt takes several rows: its address is on the first, its state on the last."""
    kept, rows = list(range(header + 1)), list(grid.rows[: header + 1])
    earlier: list[Cell] = []
    for row in range(header + 1, len(grid.rows)):
        cells = list(grid.rows[row])
        same = all(
            not text_of(new) or not text_of(old) or new == old for new, old in zip(cells[:state], earlier, strict=False)
        )
        if earlier and same:
            kept.pop()
            rows.pop()
            cells = [new if text_of(new) else old for new, old in zip(cells, earlier, strict=True)]
        kept.append(row)
        rows.append(cells)
        earlier = [] if text_of(cells[state]) else cells
    lengths = [grid.lengths[row] for row in kept]
    return replace(grid, rows=rows, numbers=[grid.numbers[row] for row in kept], lengths=lengths)


def _typed(cell: Cell) -> Cell:
    """A dash is Moodle's own word for no answer."""
    return "" if text_of(cell) == "-" else cell


def _cloze_parts(response: Response) -> list[Response]:
    filled = [text for text in response.texts if text]
    if not filled or 2 * sum(bool(_PART.match(text)) for text in filled) <= len(filled):
        return [response]
    parts = split(response, _cloze_fields)
    if len(parts) == 1:  # a single gap still has its label
        return [Response(response.header, response.column, [_PART.sub("", text, 1) for text in response.texts])]
    return parts


def _cloze_fields(text: str) -> list[str]:
    """Nothing is escaped, so only the labels can be trusted, and only while they count up from 1."""
    pieces = _PART.split(text)
    in_order = pieces[1::2] == [str(number) for number in range(1, len(pieces) // 2 + 1)]
    return pieces[2::2] if in_order and len(pieces) > 1 and not pieces[0] else [text]


def _formulas_fields(text: str) -> list[str]:
    """Joined by a comma and a space; the cell was trimmed. A bare comma is a decimal mark."""
    return re.split(r",(?: |$)", text)
