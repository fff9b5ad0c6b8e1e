"""OpenDocument sheets. Calamine would lose their percent signs and errors, which the XML states plainly."""

import io
import re
import zipfile
from collections.abc import Iterator, Mapping
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from grader import limits
from grader.errors import Fault, InputError
from grader.kinds import Answer, Reason
from grader.sheets.cells import Cell, number_text, text_of
from grader.sheets.formats.archive import read_member
from grader.sheets.formats.number_formats import Display, unit_after
from grader.sheets.formats.runs import Run, plain_text
from grader.sheets.grid import Grid, Merge, check_size

_TABLE, _OFFICE, _TEXT, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("table", "office", "text", "style")
)
_SPACES = {f"{_TEXT}s": " ", f"{_TEXT}tab": " ", f"{_TEXT}line-break": "\n"}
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
    merges: list[Merge] = []
    hidden_styles: set[str | None] = set()
    text_styles: dict[str | None, Run] = {}
    number, width = 1, 0
    for _, element in ElementTree.iterparse(io.BytesIO(xml)):
        if element.tag == f"{_TABLE}table-row":
            repeats = int(element.get(f"{_TABLE}number-rows-repeated", "1"))
            if row := _row(element, text_styles, file):
                merges += _merges(element, number)
                width = max(width, len(row))
                check_size(file, len(rows) + repeats, width)
                rows += [(number + offset, list(row)) for offset in range(repeats)]
            number += repeats
            element.clear()
        elif element.tag == f"{_TABLE}table":
            hidden = element.get(f"{_TABLE}style-name") in hidden_styles
            grids.append(Grid.of(file, element.get(f"{_TABLE}name", ""), rows, hidden=hidden, merges=merges))
            rows, merges, number, width = [], [], 1, 0
        elif element.tag == f"{_STYLE}style" and any(part.get(f"{_TABLE}display") == "false" for part in element):
            hidden_styles.add(element.get(f"{_STYLE}name"))
        elif element.tag == f"{_STYLE}style" and (properties := element.find(f"{_STYLE}text-properties")) is not None:
            text_styles[element.get(f"{_STYLE}name")] = _text_style(properties)
    return grids


def _text_style(properties: Element) -> Run:
    raised = re.match(r"super|[1-9]", properties.get(f"{_STYLE}text-position", ""))
    struck = any(properties.get(f"{_STYLE}text-line-through-{part}", "none") != "none" for part in ("style", "type"))
    return Run("", bool(raised), struck, properties.get(f"{_STYLE}font-name", ""))


def _merges(row: Element, number: int) -> Iterator[Merge]:
    column = 0
    for cell in row:
        down, across = (int(cell.get(f"{_TABLE}number-{way}-spanned", "1")) for way in ("rows", "columns"))
        if down > 1 or across > 1:
            yield Merge(number, column, number + down - 1, column + across - 1)
        column += int(cell.get(f"{_TABLE}number-columns-repeated", "1"))


def _row(element: Element, styles: Mapping[str | None, Run], file: str) -> list[Cell]:
    """A row up to its last filled cell: the empty ones after it may be repeated to the sheet's edge."""
    row: list[Cell] = []
    column = 0
    for child in element:
        repeats = int(child.get(f"{_TABLE}number-columns-repeated", "1"))
        if text_of(cell := _cell(child, styles)):
            if column + repeats > limits.COLUMNS:
                check_size(file, 1, column + repeats)
            row += [""] * (column - len(row))
            row += [cell] * repeats
        column += repeats
    return row


def _cell(element: Element, styles: Mapping[str | None, Run]) -> Cell:
    kind = element.get(f"{_OFFICE}value-type")
    paragraphs = element.findall(f"{_TEXT}p")
    shown = "\n".join(plain_text(_runs(paragraph, Run(""), styles)) for paragraph in paragraphs)
    value, formula = element.get(f"{_OFFICE}value"), element.get(f"{_TABLE}formula")
    if element.get(_CALC_TYPE) == "error" or (formula and shown.startswith(("#", "Err:"))):
        return Answer(shown or "#N/A", trouble=Reason.ERROR_CELL)
    if kind in ("date", "time"):
        stored = element.get(f"{_OFFICE}date-value", "").replace("T", " ")
        return Answer(stored or shown or element.get(f"{_OFFICE}time-value", ""), trouble=Reason.DATE_CELL)
    if formula in ("of:=TRUE()", "of:=FALSE()"):  # a boolean that came from an xlsx
        return shown
    if value is not None and kind == "percentage":
        return Display(percent=True).of(float(value))
    if value is not None and kind in ("float", "currency"):
        return _number(float(value), shown)
    if formula and not paragraphs and element.get(f"{_OFFICE}string-value") is None:
        return Answer(formula.removeprefix("of:"), trouble=Reason.FORMULA_CELL)
    return shown or element.get(f"{_OFFICE}string-value") or element.get(f"{_OFFICE}boolean-value", "").upper()


def _number(number: float, shown: str) -> Cell:
    """A number, with the leading zeros, the unit and the scale that its format shows."""
    if shown.isdecimal() and shown.startswith("0") and shown.lstrip("0") == number_text(number):
        return Display(width=len(shown)).of(number)
    after = shown.lstrip("+-−0123456789.,/ \xa0\u202f")
    if after == shown or (after[:1] in "Ee" and after[1:].lstrip("+-").isdecimal()):
        return number
    return Display(unit=unit_after(after), thousands=_thousands(number, shown.removesuffix(after))).of(number)


def _thousands(number: float, shown: str) -> int:
    """By how many thousands a number was divided to be shown so. Its last mark may be a decimal one, or not."""
    groups = re.findall(r"\d+", shown)
    if not groups or "/" in shown or len(shown) > 40:
        return 0
    digits, steps = int("".join(groups)), (1.0, 10.0 ** -len(groups[-1]))[: len(groups)]
    fitting = (n for n in range(5) for step in steps if abs(abs(number) / 1000**n - digits * step) <= step * 0.51)
    return next(fitting, 0)


def _runs(element: Element, outer: Run, styles: Mapping[str | None, Run]) -> Iterator[Run]:
    style = styles.get(element.get(f"{_TEXT}style-name"), outer)
    yield style._replace(text=_SPACES.get(element.tag) or element.text or "")
    for child in element:
        yield from _runs(child, style, styles)
        yield style._replace(text=child.tail or "")
