"""xlsx, read by calamine.

Calamine is ten times faster than openpyxl, but it sees no number format, reads an error or a formula without a
value as an empty cell, and allocates the whole rectangle up to the last cell. So a sheet's XML is looked over
first: those few cells are swapped for tokens, and the cells that hold only spaces are dropped.
"""

import html
import io
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.etree import ElementTree

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from grader.errors import Fault, InputError
from grader.kinds import Answer, Reason
from grader.sheets.cells import Cell, cell_of, dress, dressed
from grader.sheets.formats.archive import read_member
from grader.sheets.grid import Grid, check_size

_PERCENT_FORMATS = {"9": "0%", "10": "0.00%"}
_SHEET_DATA = re.compile(rb"<(\w+:|)sheetData[\s>/]")
_BLANKS = " \t\n\r\xa0\u2002\u2003\u2007\u2009\u200b\u202f\u3000\ufeff"
_SPACES = ("(?:" + "|".join(f"{sign}|&#{ord(sign)};|_x{ord(sign):04X}_" for sign in _BLANKS) + ")*+").encode()
_TAG = re.compile(rb"<[^>]*>")
_STYLE = re.compile(rb"""\ss=["'](\d+)""")
_TYPE = re.compile(rb"""\st=["'](\w+)["']""")
_VALUE = re.compile(rb"<(?:\w+:)?v(?:\s[^>]*)?>([^<]*)<")
_FORMULA = re.compile(rb"<(?:\w+:)?f(?:\s[^>]*)?/?>([^<]*)")


def read_xlsx(archive: zipfile.ZipFile, content: bytes, file: str) -> list[Grid]:
    parts = {
        member.filename: read_member(archive, member, file)
        for member in archive.infolist()
        if member.filename.lower().endswith((".xml", ".rels"))
    }
    try:
        survey = _Survey.of(parts)
        sheets = {name: survey.prepare(xml, file) for name, xml in parts.items() if _SHEET_DATA.search(xml)}
        if any(xml != parts[name] for name, xml in sheets.items()):
            content = _pack(parts | sheets)
        del parts, sheets
        with CalamineWorkbook.from_filelike(io.BytesIO(content)) as workbook:
            return [
                Grid.of(
                    file,
                    tab.name,
                    _rows(workbook.get_sheet_by_name(tab.name), survey.tokens),
                    hidden=tab.visible != SheetVisibleEnum.Visible,
                )
                for tab in workbook.sheets_metadata
                if tab.typ == SheetTypeEnum.WorkSheet
            ]
    except (InputError, KeyboardInterrupt, SystemExit, MemoryError):
        raise
    except BaseException:  # a panic in calamine is no `Exception`
        raise InputError(Fault(file, "sheets.fault.corrupt")) from None


def _rows(sheet: CalamineSheet, tokens: dict[Cell, Cell]) -> Iterator[tuple[int, list[Cell]]]:
    if sheet.start is None:
        return
    margin: list[Cell] = [""] * sheet.start[1]
    for number, values in enumerate(sheet.iter_rows(), 1):
        if values.count("") < len(values):
            row = [value if type(value) is str or type(value) is float else cell_of(value) for value in values]
            yield number, margin + (list(map(tokens.get, row, row)) if tokens else row)


def _pack(parts: dict[str, bytes]) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, xml in parts.items():
            archive.writestr(name, xml)
    return packed.getvalue()


@dataclass
class _Survey:
    formats: dict[bytes, str]  # by style, the number formats that change a number's meaning
    spaces: list[bytes]  # the shared strings that hold only spaces
    uncalculated: bool  # a program wrote the workbook, with 0 in place of its formulas' values
    tokens: dict[Cell, Cell] = field(default_factory=dict)

    @classmethod
    def of(cls, parts: dict[str, bytes]) -> "_Survey":
        named = {name.lower().replace("\\", "/"): xml for name, xml in parts.items()}
        styles = ElementTree.fromstring(named.get("xl/styles.xml", b"<none/>"))
        codes = _PERCENT_FORMATS | {
            code.get("numFmtId", ""): code.get("formatCode", "") for code in styles.iterfind("{*}numFmts/{*}numFmt")
        }
        formats = (codes.get(style.get("numFmtId", ""), "") for style in styles.iterfind("{*}cellXfs/{*}xf"))
        strings = re.split(rb"<(?:\w+:)?si\b[^>]*>", named.get("xl/sharedstrings.xml", b""))[1:]
        only_spaces = re.compile(rb"(?:%s<[^>]*>)*+\s*" % _SPACES).fullmatch
        return cls(
            {b"%d" % style: code for style, code in enumerate(formats) if dress(code)},
            [b"%d" % index for index, string in enumerate(strings) if only_spaces(string)],
            bool(re.search(rb'fullCalcOnLoad="(?:1|true)"', named["xl/workbook.xml"])),
        )

    def prepare(self, xml: bytes, file: str) -> bytes:
        """A sheet's XML as calamine can be trusted with it."""
        prefix = _SHEET_DATA.findall(xml)[0]

        def pattern(source: bytes) -> re.Pattern[bytes]:
            return re.compile(source.replace(b"~", prefix))

        if self.spaces:
            shared = rb"""<~c\s[^>]*?t=["']s["'][^>]*>\s*<~v>(?:%s)</~v>\s*</~c>""" % b"|".join(self.spaces)
            xml = pattern(shared).sub(self._emptied, xml)
        if b"inlineStr" in xml:
            inline = rb"<~c\s[^>]*>\s*<~is>\s*(?:<~t(?:\s[^>]*)?>%s</~t>|<~t\s*/>)\s*</~is>\s*</~c>" % _SPACES
            xml = pattern(inline).sub(self._emptied, xml)
        styles = b"|".join(self.formats) or b"none"
        odd = rb"""<~c((?=[^>]*\s(?:t=["']e|s=["'](?:%s))["'])[^>]*+|(?:\s[^>]*+)?(?=>\s*<~f))(?<!/)>""" % styles
        if self.formats or pattern(rb"""<~f[\s>/]""").search(xml) or b't="e"' in xml or b"t='e'" in xml:
            xml = pattern(odd + rb"((?:[^<]++|<(?!/?~c[\s>/]))*+)</~c>").sub(lambda cell: self._swap(cell, prefix), xml)
        filled = pattern(rb"""<~c\s(?:[^>]*?\s)??r=["']([A-Z]+)(\d+)[^>]*+(?<!/)>(?!\s*</)""").findall(xml)
        if filled:
            last = max({column for column, _ in filled}, key=lambda column: (len(column), column))
            columns = sum(26**place * (letter - 64) for place, letter in enumerate(reversed(last)))
            check_size(file, max(map(int, {row for _, row in filled})), columns)
        return xml

    @staticmethod
    def _emptied(cell: re.Match[bytes]) -> bytes:
        """The cell stays, since one without an address takes its place from those before it."""
        return _TYPE.sub(b"", cell[0][: cell[0].index(b">")]) + b"/>"

    def _swap(self, cell: re.Match[bytes], prefix: bytes) -> bytes:
        attributes, inside = cell[1], cell[2]
        kind, style = _first(_TYPE, attributes) or b"n", _first(_STYLE, attributes)
        value, formula = _first(_VALUE, inside), _first(_FORMULA, inside)
        made: Cell
        if kind == b"e":
            made = Answer((value or b"#N/A").decode(), trouble=Reason.ERROR_CELL)
        elif formula is not None and kind == b"n" and (not value or (self.uncalculated and value == b"0")):
            made = Answer("=" + html.unescape(formula.decode()), trouble=Reason.FORMULA_CELL)
        elif formula is not None and kind == b"str" and not _TAG.sub(b"", value or b"").strip():
            if value is not None or b"v/>" in inside:
                return self._emptied(cell)
            made = Answer("=" + html.unescape(formula.decode()), trouble=Reason.FORMULA_CELL)
        elif kind == b"n" and value and style in self.formats:
            made = dressed(float(value), self.formats[style])
        else:
            return cell[0]
        token = f"\ue000{len(self.tokens)}\ue001"
        self.tokens[token] = made
        swapped = b'<~c%s t="str"><~v>%s</~v></~c>'.replace(b"~", prefix)
        return swapped % (_TYPE.sub(b"", attributes), token.encode())


def _first(pattern: re.Pattern[bytes], xml: bytes) -> bytes | None:
    found = pattern.search(xml)
    return found[1] if found else None
