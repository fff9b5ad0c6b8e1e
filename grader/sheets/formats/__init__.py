"""Bytes to grids. A file is known by its content, since its extension often lies."""

import re
from collections.abc import Callable
from pathlib import Path

from grader.errors import Fault, InputError
from grader.files import read_bytes
from grader.sheets.formats.archive import is_zip, open_zip
from grader.sheets.formats.decoding import decode, undo_double_encoding
from grader.sheets.formats.delimited import read_delimited
from grader.sheets.grid import Grid

OLE = b"\xd0\xcf\x11\xe0"
WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xltx", ".xls", ".xlsb", ".ods", ".ots", ".numbers")
_MARKUP = re.compile(r"\s*<(?:[!?]|(?:html|head|meta|style|body|div|table)\b)", re.IGNORECASE)


def zip_kind(names: list[str]) -> str:
    """What a zip is, from its members: xlsx, ods, another kind of document, or an archive of files."""
    lowered = {name.lower().replace("\\", "/") for name in names}
    if "xl/workbook.xml" in lowered or {"workbook.xml", "_rels/workbook.xml.rels"} <= lowered:
        return "xlsx"
    if "content.xml" in lowered:
        return "ods"
    return "document" if {"[content_types].xml", "index/document.iwa"} & lowered else "archive"


def is_xlsx(content: bytes, file: str) -> bool:
    return is_zip(content) and zip_kind(open_zip(content, file).namelist()) == "xlsx"


def read_grids(content: bytes, file: str, mend: Callable[[str], str] = str) -> list[Grid]:
    """Every tab of a workbook, every table of a web page, or the one table of a text file, after `mend`."""
    if is_zip(content):
        with open_zip(content, file) as archive:
            kind = zip_kind(archive.namelist())
            if kind == "xlsx":
                from grader.sheets.formats.xlsx import read_xlsx

                return read_xlsx(archive, file)
            if kind == "ods":
                from grader.sheets.formats.ods import read_ods

                return read_ods(archive, file)
        raise InputError(Fault(file, "sheets.fault.not_a_sheet"))
    if content.startswith(OLE):
        from grader.sheets.formats.xls import read_xls

        return read_xls(content, file)
    text = undo_double_encoding(decode(content, file).text)
    if _MARKUP.match(text):
        from grader.sheets.formats.html import read_html

        return read_html(text, file)
    grid = read_delimited(mend(text), file)
    if grid.width < 2 and file.lower().endswith(WORKBOOK_SUFFIXES):
        raise InputError(Fault(file, "sheets.fault.corrupt"))
    return [grid]


def load_grids(path: Path) -> list[Grid]:
    return read_grids(read_bytes(path), str(path))
