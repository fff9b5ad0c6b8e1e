"""The XML of one tab of an xlsx. Rows are numbered from 1 and columns from 0."""

import re
from collections.abc import Iterator
from contextlib import suppress

from lxml import etree

from grader.sheets.grid import Merge, column_index, letters

_ADDRESS = re.compile(r"\$?([A-Z]+)\$?(\d+)")
_OF_THE_OLD_VALUE = ("t", "cm", "vm")
_SPACE = "{http://www.w3.org/XML/1998/namespace}space"


def sibling_tag(element: etree._Element, name: str) -> str:
    """A tag in the same namespace."""
    return etree.QName(etree.QName(element).namespace, name).text


def _areas(references: str) -> Iterator[Merge]:
    """Of `A1:C3 E5`."""
    for reference in references.split():
        if corners := _ADDRESS.findall(reference):
            (left, top), (right, bottom) = corners[0], corners[-1]
            yield Merge(int(top), column_index(left), int(bottom), column_index(right))


def _covers(area: Merge, row: int, column: int) -> bool:
    return area.top <= row <= area.bottom and area.left <= column <= area.right


class Worksheet:
    def __init__(self, root: etree._Element) -> None:
        self._root = root
        self._rows: dict[int, etree._Element] = {}
        number = 0
        for row in root.iterfind("{*}sheetData/{*}row"):
            number = int(row.get("r") or number + 1)
            self._rows[number] = row
        self._merged = [area for one in root.iterfind("{*}mergeCells/*") for area in _areas(one.get("ref", ""))]
        arrays = root.iterfind("{*}sheetData/{*}row/{*}c/{*}f[@t='array']")
        self._arrays = [area for formula in arrays for area in _areas(formula.get("ref", ""))]

    def _cells(self, row: int) -> dict[int, etree._Element]:
        """A cell with no address follows the one before it."""
        cells, column = {}, -1
        for cell in self._rows[row].iterfind("{*}c") if row in self._rows else ():
            address = _ADDRESS.fullmatch(cell.get("r", ""))
            column = column_index(address[1]) if address else column + 1
            cells[column] = cell
        return cells

    def style(self, row: int, column: int) -> int:
        """A cell that is not in the file has its row's style, or else its column's."""
        if (cell := self._cells(row).get(column)) is not None:
            return _index(cell.get("s"))
        if row in self._rows and self._rows[row].get("customFormat") in ("1", "true"):
            return _index(self._rows[row].get("s"))
        spans = self._root.iterfind("{*}cols/{*}col")
        over = (one for one in spans if _index(one.get("min")) <= column + 1 <= _index(one.get("max")))
        return next((_index(one.get("style")) for one in over), 0)

    def has_formula(self, row: int, column: int) -> bool:
        cell = self._cells(row).get(column)
        in_array = any(_covers(area, row, column) for area in self._arrays)
        return in_array or (cell is not None and cell.find("{*}f") is not None)

    def is_shared(self, row: int, column: int) -> bool:
        """Merged with another row, or hidden under the cell on its left."""
        return any(_covers(one, row, column) and (one.top < one.bottom or one.left < column) for one in self._merged)

    def upper_limit(self, row: int, column: int) -> float | None:
        for rule in self._root.iterfind("{*}dataValidations/{*}dataValidation"):
            bound = {"between": "{*}formula2", "lessThanOrEqual": "{*}formula1"}.get(rule.get("operator", "between"))
            applies = any(_covers(area, row, column) for area in _areas(rule.get("sqref", "")))
            if bound and applies and rule.get("type") in ("decimal", "whole"):
                with suppress(ValueError):
                    return float(rule.findtext(bound) or "")
        return None

    def put_number(self, row: int, column: int, number: str, style: int) -> None:
        cell = self._emptied(row, column, style)
        etree.SubElement(cell, sibling_tag(cell, "v")).text = number

    def put_text(self, row: int, column: int, text: str, style: int) -> None:
        cell = self._emptied(row, column, style)
        cell.set("t", "inlineStr")
        inline = etree.SubElement(cell, sibling_tag(cell, "is"))
        etree.SubElement(inline, sibling_tag(cell, "t"), {_SPACE: "preserve"}).text = text

    def _emptied(self, row: int, column: int, style: int) -> etree._Element:
        cells = self._cells(row)
        cell = cells[column] if column in cells else self._added(row, column, cells)
        del cell[:]
        for attribute in _OF_THE_OLD_VALUE:
            cell.attrib.pop(attribute, "")
        cell.set("s", str(style))
        return cell

    def _added(self, row: int, column: int, cells: dict[int, etree._Element]) -> etree._Element:
        line = self._rows[row]
        cell = etree.Element(sibling_tag(line, "c"), r=f"{letters(column)}{row}")
        line.insert(sum(other < column for other in cells), cell)
        line.attrib.pop("spans", "")
        for size in self._root.iterfind("{*}dimension"):
            for area in [area for area in _areas(size.get("ref", "")) if area.right < column]:
                size.set("ref", f"{letters(area.left)}{area.top}:{letters(column)}{area.bottom}")
        return cell


def _index(text: str | None) -> int:
    return int(text) if text and text.isdecimal() else 0
