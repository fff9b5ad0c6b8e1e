"""Changing some cells of an xlsx, and nothing else in it.

The spreadsheet libraries write a whole workbook anew, and lose its charts, its pictures and the stored values of its
formulas. So the XML of the tabs concerned is edited, and every other part is copied as it is.
"""

import io
import re
import zipfile
from collections.abc import Sequence
from copy import copy, deepcopy
from functools import cached_property
from pathlib import PurePath

from lxml import etree

from grader.errors import Fault, InputError
from grader.sheets.cells import number_text
from grader.sheets.filling.document import CellSetting, Document, Edit
from grader.sheets.filling.worksheet import Worksheet, sibling_tag
from grader.sheets.formats.archive import open_zip, read_member
from grader.sheets.formats.number_formats import is_percentage, shows_plainly
from grader.sheets.formats.package import Package, number_formats, parse
from grader.sheets.grid import Grid, letters

_BEFORE_CALCULATION = ("sheets", "functionGroups", "externalReferences", "definedNames")  # in workbook.xml
_FORMULA = re.compile(rb"<(?:\w+:)?f[\s>/]")
_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class Workbook(Document):
    def __init__(self, content: bytes, grids: Sequence[Grid], file: str) -> None:
        self.grids, self._file = grids, file
        self.suffix = ".xlsm" if PurePath(file).suffix.lower() == ".xlsm" else ".xlsx"
        self._archive = open_zip(content, file)
        self._package = Package(self._archive, file)
        self._parts: dict[str, etree._Element] = {}
        self._tabs: dict[str, Worksheet] = {}
        self._changed: set[str] = set()
        self._general: dict[int, int] = {}  # for a style, the one that is like it with no number format

    @property
    def has_formulas(self) -> bool:
        return any(_FORMULA.search(self._package.read(part)) for part in self._tab_parts.values())

    def setting(self, grid: Grid, row: int, column: int) -> CellSetting:
        tab, number = self._tab(grid.tab), grid.numbers[row]
        number_format = self._format(tab.style(number, column))
        return CellSetting(tab.has_formula(number, column), number_format, tab.upper_limit(number, column))

    def edited(self, edits: Sequence[Edit]) -> bytes:
        for edit in edits:
            self._put(edit)
        if edits:
            self._ask_for_recalculation()
        changed = {self._package.member(part): self._parts[part] for part in self._changed}
        packed = io.BytesIO()
        with zipfile.ZipFile(packed, "w") as archive:
            for member in self._archive.infolist():
                content = _xml(changed[member]) if member in changed else read_member(self._archive, member, self._file)
                archive.writestr(copy(member), content)
        return packed.getvalue()

    def _put(self, edit: Edit) -> None:
        tab, row, column = self._tab(edit.tab), edit.row, edit.column
        if tab.has_formula(row, column) or tab.is_shared(row, column):
            cell = f"{edit.tab}!{letters(column)}{row}"
            raise InputError(Fault(self._file, "export.fault.not_a_plain_cell", cell=cell))
        style = tab.style(row, column)
        if isinstance(edit.value, str):  # a new header looks like the one before it
            tab.put_text(row, column, _NOT_IN_XML.sub("", edit.value), style or tab.style(row, max(column - 1, 0)))
        elif is_percentage(self._format(style)) and edit.maximum in (1, 100):
            tab.put_number(row, column, number_text(edit.value / (edit.maximum or 1)), style)
        else:
            plain = style if shows_plainly(self._format(style)) else self._without_format(style)
            tab.put_number(row, column, number_text(edit.value), plain)
        self._changed.add(self._tab_parts[edit.tab])

    def _part(self, name: str) -> etree._Element:
        if name not in self._parts:
            try:
                self._parts[name] = parse(self._package.read(name) or b"<none/>")
            except etree.XMLSyntaxError:
                raise InputError(Fault(self._file, "sheets.fault.corrupt")) from None
        return self._parts[name]

    @cached_property
    def _tab_parts(self) -> dict[str, str]:
        parts = {link.id: link.part for link in self._package.links(self._package.workbook)}
        return {
            tab.get("name", ""): parts.get(str(value), "")
            for tab in self._part(self._package.workbook).iterfind("{*}sheets/{*}sheet")
            for attribute, value in tab.attrib.items()
            if str(attribute).endswith("}id")
        }

    def _tab(self, name: str) -> Worksheet:
        if name not in self._tabs:
            try:
                self._tabs[name] = Worksheet(self._part(self._tab_parts[name]))
            except (KeyError, ValueError):
                raise InputError(Fault(self._file, "sheets.fault.corrupt")) from None
        return self._tabs[name]

    @cached_property
    def _formats(self) -> list[str]:
        return number_formats(self._part(self._package.part_of("styles")))

    def _format(self, style: int) -> str:
        return self._formats[style] if style < len(self._formats) else ""

    def _without_format(self, style: int) -> int:
        """A grade must not show as a date or a percentage, nor be stored as text."""
        if style not in self._general:
            part = self._package.part_of("styles")
            styles = self._part(part).findall("{*}cellXfs")[0]
            known = styles.findall("{*}xf")
            styles.append(general := deepcopy(known[style]))
            general.set("numFmtId", "0")
            styles.set("count", str(len(known) + 1))
            self._general[style] = len(known)
            self._changed.add(part)
        return self._general[style]

    def _ask_for_recalculation(self) -> None:
        """The formulas that use the grades still hold their earlier values."""
        book = self._part(self._package.workbook)
        settings = book.find("{*}calcPr")
        if settings is None:
            before = [child for name in _BEFORE_CALCULATION for child in book.iterfind(f"{{*}}{name}")][-1]
            before.addnext(settings := etree.Element(sibling_tag(book, "calcPr")))
        settings.set("fullCalcOnLoad", "1")
        self._changed.add(self._package.workbook)


def _xml(root: etree._Element) -> bytes:
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8", standalone=True)
