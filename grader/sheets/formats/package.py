"""The parts of an xlsx, found by their relationships: they need not lie under `xl/`."""

import posixpath
import zipfile
from typing import NamedTuple

from lxml import etree

from grader.sheets.formats.archive import read_member


class Link(NamedTuple):
    id: str
    kind: str  # officeDocument, worksheet, styles, sharedStrings...
    part: str


def parse(xml: bytes) -> etree._Element:
    return etree.fromstring(xml, etree.XMLParser(resolve_entities=False))


class Package:
    def __init__(self, archive: zipfile.ZipFile, file: str) -> None:
        self._archive, self._file = archive, file
        self._members = {member.filename.lower().replace("\\", "/"): member for member in archive.infolist()}
        self.workbook = next((link.part for link in self.links("") if link.kind == "officeDocument"), "xl/workbook.xml")

    def member(self, part: str) -> zipfile.ZipInfo | None:
        return self._members.get(part.lower())

    def read(self, part: str) -> bytes:
        """Nothing, if it is missing."""
        member = self.member(part)
        return read_member(self._archive, member, self._file) if member else b""

    def links(self, part: str) -> list[Link]:
        folder, name = posixpath.split(part)
        xml = self.read(posixpath.join(folder, "_rels", f"{name}.rels"))
        return [
            Link(
                link.get("Id", ""),
                link.get("Type", "").rpartition("/")[2],
                posixpath.normpath(posixpath.join(folder, link.get("Target", "").replace("\\", "/"))).lstrip("/"),
            )
            for link in (parse(xml).iterfind("{*}Relationship") if xml else ())
        ]

    def part_of(self, kind: str) -> str:
        """The workbook's `styles` or its `sharedStrings`."""
        return next((link.part for link in self.links(self.workbook) if link.kind == kind), f"xl/{kind}.xml")


def number_formats(styles: etree._Element) -> list[str]:
    """The number format of each cell style. Of the built-in ones, those of percentages, dates and text are told."""
    codes = {"9": "0%", "10": "0.00%", "49": "@"} | {str(n): "d/m/y" for n in (*range(14, 23), 45, 46, 47)}
    codes |= {code.get("numFmtId", ""): code.get("formatCode", "") for code in styles.iterfind("{*}numFmts/{*}numFmt")}
    return [codes.get(style.get("numFmtId", ""), "") for style in styles.iterfind("{*}cellXfs/{*}xf")]
