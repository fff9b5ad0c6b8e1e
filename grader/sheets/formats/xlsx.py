"""xlsx, read by calamine.

Calamine is ten times faster than openpyxl, but it sees no number format, reads an error or a formula without a
value as an empty cell, and allocates the whole rectangle up to the last cell. So a sheet's XML is looked over
first: those few cells are swapped for tokens, and the cells that hold only spaces are dropped. It sees no
superscript either, so styled texts are first made plain.
"""

import html
import io
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from grader.errors import Fault, InputError
from grader.kinds import Answer, Reason
from grader.sheets.cells import Cell, cell_of
from grader.sheets.formats.number_formats import as_shown, changes_meaning
from grader.sheets.formats.package import Package, number_formats, parse
from grader.sheets.formats.runs import Run, plain_text
from grader.sheets.grid import Grid, Merge, check_size, column_index

_RELATION = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_MAIN_LINK = (
    f'<Relationships><Relationship Type="{_RELATION}/officeDocument" Target="xl/workbook.xml"/></Relationships>'
)
_STRINGS = "xl/sharedStrings.xml"
_STYLED = re.compile(rb"""superscript|strike|["']Symbol["']""")
_RICH_TEXT = re.compile(rb"(<(\w+:|)(si|is)>)\s*(<\2r>(?:(?!<\2\3>).)*?)(?=</\2\3>)", re.DOTALL)
_SHEET_DATA = re.compile(rb"<(\w+:|)sheetData[\s>/]")
_BLANKS = " \t\n\r\xa0\u2002\u2003\u2007\u2009\u200b\u202f\u3000\ufeff"
_SPACES = ("(?:" + "|".join(f"{sign}|&#{ord(sign)};|_x{ord(sign):04X}_" for sign in _BLANKS) + ")*+").encode()
_TAG = re.compile(rb"<[^>]*>")
_STYLE = re.compile(rb"""\ss=["'](\d+)""")
_TYPE = re.compile(rb"""\st=["'](\w+)["']""")
_VALUE = re.compile(rb"<(?:\w+:)?v(?:\s[^>]*)?>([^<]*)<")
_FORMULA = re.compile(rb"<(?:\w+:)?f(?:\s[^>]*)?/?>([^<]*)")


def read_xlsx(archive: zipfile.ZipFile, file: str) -> list[Grid]:
    try:
        parts = _parts(Package(archive, file))
        survey = _Survey.of(parts)
        content = _pack({name: survey.prepare(_unstyled(xml), file) for name, xml in parts.items()})
        del parts
        with CalamineWorkbook.from_filelike(io.BytesIO(content)) as workbook:
            return [
                _grid(workbook.get_sheet_by_name(tab.name), survey.tokens, file, tab.visible)
                for tab in workbook.sheets_metadata
                if tab.typ == SheetTypeEnum.WorkSheet
            ]
    except (InputError, KeyboardInterrupt, SystemExit, MemoryError):
        raise
    except BaseException:  # a panic in calamine is no `Exception`
        raise InputError(Fault(file, "sheets.fault.corrupt")) from None


def _parts(package: Package) -> dict[str, bytes]:
    """What calamine reads of a workbook, under the names where it looks."""
    sheets = [link for link in package.links(package.workbook) if link.kind.endswith("sheet")]
    names = [f"{link.kind}s/{number}.xml" for number, link in enumerate(sheets)]
    links = "".join(
        f'<Relationship Id="{html.escape(link.id)}" Type="{_RELATION}/{link.kind}" Target="{name}"/>'
        for link, name in zip(sheets, names, strict=True)
    )
    parts = {
        "_rels/.rels": _MAIN_LINK.encode(),
        "xl/workbook.xml": package.read(package.workbook),
        "xl/_rels/workbook.xml.rels": f"<Relationships>{links}</Relationships>".encode(),
        "xl/styles.xml": package.read(package.part_of("styles")),
        _STRINGS: package.read(package.part_of("sharedStrings")),
        **{f"xl/{name}": package.read(link.part) for link, name in zip(sheets, names, strict=True)},
    }
    return {name: xml for name, xml in parts.items() if xml}


def _unstyled(xml: bytes) -> bytes:
    return _RICH_TEXT.sub(_as_plain_text, xml) if b"rPr>" in xml else xml


def _as_plain_text(rich: re.Match[bytes]) -> bytes:
    opening, prefix, _, inside = rich.groups()
    if not _STYLED.search(inside):
        return rich[0]
    runs = []
    for run in parse(b"<text>%s</text>" % re.sub(rb"(?<=[</])" + prefix, b"", inside)).iterfind("r"):
        style = {setting.tag: setting.get("val", "true") for setting in run.iterfind("rPr/*")}
        raised, struck = style.get("vertAlign") == "superscript", style.get("strike") in ("true", "1")
        runs.append(Run(run.findtext("t") or "", raised, struck, style.get("rFont", "")))
    return b'%s<%st xml:space="preserve">%s</%st>' % (opening, prefix, html.escape(plain_text(runs)).encode(), prefix)


def _grid(sheet: CalamineSheet, tokens: dict[Cell, Cell], file: str, visible: SheetVisibleEnum) -> Grid:
    ranges = sheet.merged_cell_ranges or ()
    merges = [Merge(top + 1, left, bottom + 1, right) for (top, left), (bottom, right) in ranges]
    return Grid.of(file, sheet.name, _rows(sheet, tokens), hidden=visible != SheetVisibleEnum.Visible, merges=merges)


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
        formats = number_formats(parse(parts.get("xl/styles.xml", b"<none/>")))
        strings = re.split(rb"<(?:\w+:)?si\b[^>]*>", parts.get(_STRINGS, b""))[1:]
        only_spaces = re.compile(rb"(?:%s<[^>]*>)*+\s*" % _SPACES).fullmatch
        return cls(
            {b"%d" % style: code for style, code in enumerate(formats) if changes_meaning(code)},
            [b"%d" % index for index, string in enumerate(strings) if only_spaces(string)],
            bool(re.search(rb'fullCalcOnLoad="(?:1|true)"', parts["xl/workbook.xml"])),
        )

    def prepare(self, xml: bytes, file: str) -> bytes:
        """A sheet's XML as calamine can be trusted with it. Any other part stays as it is."""
        if not (cells := _SHEET_DATA.search(xml)):
            return xml
        prefix = cells[1]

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
            check_size(file, max(map(int, {row for _, row in filled})), column_index(last.decode()) + 1)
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
            made = as_shown(float(value), self.formats[style])
        else:
            return cell[0]
        token = f"\ue000{len(self.tokens)}\ue001"
        self.tokens[token] = made
        swapped = b'<~c%s t="str"><~v>%s</~v></~c>'.replace(b"~", prefix)
        return swapped % (_TYPE.sub(b"", attributes), token.encode())


def _first(pattern: re.Pattern[bytes], xml: bytes) -> bytes | None:
    found = pattern.search(xml)
    return found[1] if found else None
