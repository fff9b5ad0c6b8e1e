"""Changing some cells of a file, and nothing else in it."""

import io
import re
import warnings
import zipfile
from collections import defaultdict
from collections.abc import Sequence
from copy import copy
from typing import NamedTuple

from grader.errors import Fault, InputError, Notice
from grader.sheets.cells import inert, number_text
from grader.sheets.formats import zip_kind
from grader.sheets.formats.archive import is_zip
from grader.sheets.formats.decoding import decode
from grader.sheets.grid import Grid, letters

_NOT_KEPT = ("xl/charts/", "xl/media/", "xl/drawings/drawing", "xl/slicers/", "xl/threadedComments/")


class Edit(NamedTuple):
    tab: str
    row: int  # its number in the file; in a CSV, the line that it starts on
    column: int  # from 0
    value: float | str
    decimal: str = "."


def edit_text(content: bytes, edits: Sequence[Edit], grid: Grid, *, widen: int | None = None) -> bytes:
    """Every other byte stays: quotes, line ends, encoding. From the row `widen` on, short rows get the new column."""
    _, encoding, mark = decode(content, grid.file)
    view = encoding if encoding.startswith(("utf-16", "utf-32")) else "latin-1"  # which gives back any bytes
    text, delimiter = content[len(mark) :].decode(view), grid.delimiter
    starts = [0, 0, *(found.end() for found in re.finditer(r"\r\n|\r|\n", text))]
    cell = re.compile(rf'(?: *"(?:[^"]|"")*+")?[^{re.escape(delimiter)}\r\n]*')
    by_line: dict[int, list[Edit]] = defaultdict(list)
    for edit in edits:
        by_line[edit.row].append(edit)
    pieces, done = [], 0
    for line in sorted({*by_line, *(grid.numbers[widen:] if widen is not None else ())}):
        cells: list[str] = []
        end = starts[line] - 1
        while (not cells or text[end : end + 1] == delimiter) and (found := cell.match(text, end + 1)):
            cells.append(found[0])
            end = found.end()
        quoted = all(one.startswith('"') for one in cells)
        width = max((edit.column + 1 for edit in by_line[line]), default=0) if widen is None else grid.width + 1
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


def edit_workbook(content: bytes, edits: Sequence[Edit], file: str, notices: list[Notice]) -> bytes:
    names = zipfile.ZipFile(io.BytesIO(content)).namelist() if is_zip(content) else []
    if zip_kind(names) != "xlsx":
        raise InputError(Fault(file, "export.fault.not_xlsx"))
    import openpyxl
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, Cell

    with warnings.catch_warnings(record=True) as dropped:
        warnings.simplefilter("always")
        try:
            workbook = openpyxl.load_workbook(
                io.BytesIO(content), rich_text=True, keep_vba=file.lower().endswith(".xlsm")
            )
        except Exception:  # openpyxl lets through whatever a part that it dislikes causes
            raise InputError(Fault(file, "sheets.fault.corrupt")) from None
    if any("removed" in str(one.message) for one in dropped) or any(name.startswith(_NOT_KEPT) for name in names):
        notices.append(Notice("export.notice.drawings"))
    for edit in edits:
        tab = workbook[edit.tab]
        cell, address = tab.cell(edit.row, edit.column + 1), f"{edit.tab}!{letters(edit.column)}{edit.row}"
        if not isinstance(cell, Cell) or cell.data_type == "f":
            raise InputError(Fault(file, "export.fault.not_a_plain_cell", cell=address))
        if isinstance(edit.value, str):
            cell.value, cell.data_type = ILLEGAL_CHARACTERS_RE.sub("", edit.value), "s"
            if not cell.has_style and edit.column:  # a new header looks like the one before it
                cell._style = copy(tab.cell(edit.row, edit.column)._style)  # type: ignore[attr-defined,union-attr,unused-ignore]
        else:
            if cell.is_date or "%" in cell.number_format or cell.number_format == "@":
                cell.number_format = "General"
            cell.value = edit.value
    saved = io.BytesIO()
    workbook.save(saved)
    return saved.getvalue()
