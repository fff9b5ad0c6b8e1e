"""Excel 97-2003 workbooks, read by xlrd, which sees the formats and the errors that calamine drops."""

import io
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import xlrd  # type: ignore[import-untyped,unused-ignore]

from grader.errors import Fault, InputError
from grader.kinds import Answer, Reason
from grader.sheets.cells import Cell, cell_of, number_text, text_of
from grader.sheets.formats.number_formats import as_shown
from grader.sheets.formats.runs import Run, plain_text
from grader.sheets.grid import Grid, Merge

_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")  # an xlsx with a password is wrapped like an xls


def read_xls(content: bytes, file: str) -> list[Grid]:
    try:
        book = xlrd.open_workbook(file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
        return [_grid(book, tab, file) for tab in book.sheets()]
    except InputError:
        raise
    except Exception as error:  # xlrd lets through whatever a damaged record causes
        locked = _ENCRYPTED in content or "encrypted" in str(error)
        raise InputError(Fault(file, "sheets.fault.password" if locked else "sheets.fault.corrupt")) from None


def _grid(book: Any, tab: Any, file: str) -> Grid:
    merges = [Merge(top + 1, left, bottom, right - 1) for top, bottom, left, right in tab.merged_cells]
    return Grid.of(file, tab.name, _rows(book, tab), hidden=bool(tab.visibility), merges=merges)


def _rows(book: Any, tab: Any) -> Iterator[tuple[int, list[Cell]]]:
    for number, cells in enumerate(tab.get_rows(), 1):
        if any(cell.value != "" for cell in cells):
            styled = (tab.rich_text_runlist_map.get((number - 1, column)) for column in range(len(cells)))
            row = [
                _styled_text(book, cell, starts) if starts else _cell(book, cell)
                for cell, starts in zip(cells, styled, strict=True)
            ]
            while row and not text_of(row[-1]):
                row.pop()
            yield number, row


def _styled_text(book: Any, cell: Any, starts: list[tuple[int, int]]) -> str:
    """`starts` has the offset at which each font begins; before the first, the font is the cell's."""
    offsets = [0, *(offset for offset, _ in starts), len(cell.value)]
    fonts = [book.font_list[n] for n in (book.xf_list[cell.xf_index].font_index, *(font for _, font in starts))]
    return plain_text(
        Run(cell.value[start:end], font.escapement == 1, bool(font.struck_out), font.name)
        for (start, end), font in zip(pairwise(offsets), fonts, strict=True)
    )


def _cell(book: Any, cell: Any) -> Cell:
    match cell.ctype:
        case xlrd.XL_CELL_NUMBER:
            shape = book.format_map.get(book.xf_list[cell.xf_index].format_key)
            return as_shown(float(cell.value), (shape and shape.format_str) or "")
        case xlrd.XL_CELL_DATE:
            try:
                return cell_of(xlrd.xldate_as_datetime(cell.value, book.datemode))
            except OverflowError:
                return Answer(number_text(cell.value), trouble=Reason.DATE_CELL)
        case xlrd.XL_CELL_ERROR:
            return Answer(xlrd.error_text_from_code.get(cell.value, "#N/A"), trouble=Reason.ERROR_CELL)
        case xlrd.XL_CELL_BOOLEAN:
            return cell_of(bool(cell.value))
        case xlrd.XL_CELL_TEXT if not cell.value:  # only a formula leaves an empty text, and xlrd cannot show it
            return Answer("=…", trouble=Reason.FORMULA_CELL)
    return str(cell.value)
