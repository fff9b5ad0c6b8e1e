"""OpenDocument sheets. Calamine would lose their percent signs and errors, which the XML states plainly."""

import io
import zipfile
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from grader import limits
from grader.errors import Fault, InputError
from grader.kinds import Answer, Reason
from grader.sheets.cells import Cell, dressed, number_text, text_of
from grader.sheets.formats.archive import read_member
from grader.sheets.grid import Grid, check_size

_TABLE, _OFFICE, _TEXT, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("table", "office", "text", "style")
)
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"


def read_ods(archive: zipfile.ZipFile, file: str) -> list[Grid]:
    names = archive.namelist()
    if "META-INF/manifest.xml" in names:
        manifest = read_member(archive, archive.getinfo("META-INF/manifest.xml"), file)
        if b"encryption-data" in manifest:
            raise InputError(Fault(file, "sheets.fault.password"))
        if b"opendocument.spreadsheet" not in manifest:
            raise InputError(Fault(file, "sheets.fault.not_a_sheet"))
    try:
        return _tabs(read_member(archive, archive.getinfo("content.xml"), file), file)
    except (ElementTree.ParseError, ValueError, KeyError, RecursionError):
        raise InputError(Fault(file, "sheets.fault.corrupt")) from None


def _tabs(xml: bytes, file: str) -> list[Grid]:
    grids: list[Grid] = []
    rows: list[tuple[int, list[Cell]]] = []
    hidden_styles: set[str | None] = set()
    number, width = 1, 0
    for _, element in ElementTree.iterparse(io.BytesIO(xml)):
        if element.tag == f"{_TABLE}table-row":
            repeats = int(element.get(f"{_TABLE}number-rows-repeated", "1"))
            if row := _row(element, file):
                width = max(width, len(row))
                check_size(file, len(rows) + repeats, width)
                rows += [(number + offset, list(row)) for offset in range(repeats)]
            number += repeats
            element.clear()
        elif element.tag == f"{_TABLE}table":
            hidden = element.get(f"{_TABLE}style-name") in hidden_styles
            grids.append(Grid.of(file, element.get(f"{_TABLE}name", ""), rows, hidden=hidden))
            rows, number, width = [], 1, 0
        elif element.tag == f"{_STYLE}style" and any(part.get(f"{_TABLE}display") == "false" for part in element):
            hidden_styles.add(element.get(f"{_STYLE}name"))
    return grids


def _row(element: Element, file: str) -> list[Cell]:
    """A row up to its last filled cell: the empty ones after it may be repeated to the sheet's edge."""
    row: list[Cell] = []
    column = 0
    for child in element:
        repeats = int(child.get(f"{_TABLE}number-columns-repeated", "1"))
        if text_of(cell := _cell(child)):
            if column + repeats > limits.COLUMNS:
                check_size(file, 1, column + repeats)
            row += [""] * (column - len(row))
            row += [cell] * repeats
        column += repeats
    return row


def _cell(element: Element) -> Cell:
    kind = element.get(f"{_OFFICE}value-type")
    paragraphs = element.findall(f"{_TEXT}p")
    shown = "\n".join(map(_text, paragraphs))
    value, formula = element.get(f"{_OFFICE}value"), element.get(f"{_TABLE}formula")
    if element.get(_CALC_TYPE) == "error" or (formula and shown.startswith(("#", "Err:"))):
        return Answer(shown or "#N/A", trouble=Reason.ERROR_CELL)
    if kind in ("date", "time"):
        stored = element.get(f"{_OFFICE}date-value", "").replace("T", " ")
        return Answer(stored or shown or element.get(f"{_OFFICE}time-value", ""), trouble=Reason.DATE_CELL)
    if value is not None and kind == "percentage":
        return dressed(float(value), "0%")
    if value is not None and kind in ("float", "currency"):
        return _number(float(value), shown)
    if formula and not paragraphs and element.get(f"{_OFFICE}string-value") is None:
        return Answer(formula.removeprefix("of:"), trouble=Reason.FORMULA_CELL)
    return shown or element.get(f"{_OFFICE}string-value") or element.get(f"{_OFFICE}boolean-value", "").upper()


def _number(number: float, shown: str) -> Cell:
    """A number, with the leading zeros or the unit that its format shows."""
    if shown.isdecimal() and shown.startswith("0") and shown.lstrip("0") == number_text(number):
        return dressed(number, "0" * len(shown))
    after = shown.lstrip("+-−0123456789.,/ \xa0\u202f")
    if after and after != shown and not (after[0] in "Ee" and after[1:].lstrip("+-").isdecimal()):
        return dressed(number, f'0"{after}"')
    return number


def _text(element: Element) -> str:
    if element.tag in (f"{_TEXT}s", f"{_TEXT}tab"):
        return " "
    if element.tag == f"{_TEXT}line-break":
        return "\n"
    return (element.text or "") + "".join(_text(child) + (child.tail or "") for child in element)
