"""Changing some cells of a CSV or a text file, and nothing else in it."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from pathlib import PurePath

from grader.sheets.cells import inert, number_text
from grader.sheets.filling.document import Document, Edit
from grader.sheets.formats.decoding import decode
from grader.sheets.grid import Grid
from grader.wording import list_separator


class TextFile(Document):
    def __init__(self, content: bytes, grid: Grid, language: str) -> None:
        suffix, usual = PurePath(grid.file).suffix.lower(), list_separator(language)
        if grid.width == 1 and suffix == ".csv" and usual.encode() not in content:  # one column shows no delimiter
            grid = replace(grid, delimiter=usual)
        self._content, self.grids = content, [grid]
        self.suffix = ".csv" if suffix in (".xlsx", ".xlsm", ".ods", ".zip") else suffix

    def edited(self, edits: Sequence[Edit]) -> bytes:
        return _edit_text(self._content, edits, self.grids[0])


def _edit_text(content: bytes, edits: Sequence[Edit], grid: Grid) -> bytes:
    """Every other byte stays: quotes, line ends, encoding. From its first cell on, all rows get a new column."""
    widened_from = min((edit.row for edit in edits if edit.column >= grid.width), default=None)
    widened = {line for line in grid.numbers if widened_from is not None and line >= widened_from}
    _, encoding, mark = decode(content, grid.file)
    view = encoding if encoding.startswith(("utf-16", "utf-32")) else "latin-1"  # which gives back any bytes
    text, delimiter = content[len(mark) :].decode(view), grid.delimiter
    starts = [0, 0, *(found.end() for found in re.finditer(r"\r\n|\r|\n", text))]
    cell = re.compile(rf'(?: *"(?:[^"]|"")*+")?[^{re.escape(delimiter)}\r\n]*')
    by_line: dict[int, list[Edit]] = defaultdict(list)
    for edit in edits:
        by_line[edit.row].append(edit)
    pieces, done = [], 0
    for line in sorted({*by_line, *widened}):
        cells: list[str] = []
        end = starts[line] - 1
        while (not cells or text[end : end + 1] == delimiter) and (found := cell.match(text, end + 1)):
            cells.append(found[0])
            end = found.end()
        quoted = all(one.startswith('"') for one in cells)
        width = grid.width + 1 if line in widened else max(edit.column + 1 for edit in by_line[line])
        cells += ['""' if quoted else ""] * (width - len(cells))
        for edit in by_line[line]:
            written = _written(edit, delimiter, quoted=cells[edit.column].startswith('"'))
            cells[edit.column] = written.encode(encoding, "replace").decode(view)
        pieces += [text[done : starts[line]], delimiter.join(cells)]
        done = end
    return mark + ("".join(pieces) + text[done:]).encode(view)


def _written(edit: Edit, delimiter: str, *, quoted: bool) -> str:
    text = inert(edit.value) if isinstance(edit.value, str) else number_text(edit.value).replace(".", edit.decimal)
    if quoted or any(sign in text for sign in (delimiter, '"', "\n", "\r")):
        return '"' + text.replace('"', '""') + '"'
    return text
