"""The tables of a web page: Moodle's HTML download, or what a site calls an .xls."""

import re
from collections.abc import Iterator

from lxml import etree

from grader import limits
from grader.errors import Fault, InputError
from grader.sheets.cells import Cell
from grader.sheets.formats.runs import Run, plain_text
from grader.sheets.grid import Grid, Merge, check_size

_BREAKS = ("br", "p", "div", "li", "tr", "td")


def read_html(text: str, file: str) -> list[Grid]:
    """A table that holds another only lays the page out."""
    parser = etree.HTMLParser(encoding="utf-8", remove_comments=True, remove_pis=True)
    page = etree.fromstring(text.encode(errors="replace"), parser)
    if any(error.level_name == "FATAL" for error in parser.error_log):
        raise InputError(Fault(file, "sheets.fault.corrupt"))
    tables = [table for table in page.iter("table") if table.find(".//table") is None] if page is not None else []
    grids = [_grid(table, file, str(n) if len(tables) > 1 else "") for n, table in enumerate(tables, 1)]
    if not any(grid.rows for grid in grids):
        raise InputError(Fault(file, "sheets.fault.not_a_sheet"))
    return grids


def _grid(table: etree._Element, file: str, tab: str) -> Grid:
    rows: list[tuple[int, list[Cell]]] = []
    merges: list[Merge] = []
    spanned_until: dict[int, int] = {}  # by column, the last row that a cell above reaches down to
    for number, line in enumerate(table.iter("tr"), 1):
        row: list[Cell] = []
        for cell in line.iter("td", "th"):
            while spanned_until.get(len(row), 0) >= number:
                row.append("")
            down, across = _span(cell, "rowspan"), _span(cell, "colspan")
            if down > 1 or across > 1:
                merges.append(Merge(number, len(row), number + down - 1, len(row) + across - 1))
                spanned_until |= dict.fromkeys(range(len(row), len(row) + across), number + down - 1)
            row += [plain_text(_runs(cell, Run(""))), *[""] * (across - 1)]
            check_size(file, number, len(row))
        rows.append((number, row))
    return Grid.of(file, tab, rows, merges=merges, is_html=True)


def _span(cell: etree._Element, name: str) -> int:
    text = cell.get(name, "").strip()
    return min(max(int(text[:9]), 1), limits.COLUMNS) if text.isdecimal() else 1


def _runs(element: etree._Element, outer: Run) -> Iterator[Run]:
    style = Run("", outer.raised or element.tag == "sup", outer.struck or element.tag in ("s", "del", "strike"))
    if element.tag in _BREAKS:
        yield Run("\n")
    if element.tag not in ("script", "style"):
        yield style._replace(text=_spaced(element.text))
    for child in element:
        yield from _runs(child, style)
        yield style._replace(text=_spaced(child.tail))


def _spaced(text: str | None) -> str:
    """A line end in the page's source is a space."""
    return re.sub(r"\s*\n\s*", " ", text or "")
