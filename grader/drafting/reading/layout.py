"""Markdown and LaTeX to the same rows of plain prose, each with the heading that it opens. Maths stays masked."""

import html
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from grader.drafting.reading.headings import read_heading, starts_solution
from grader.drafting.reading.macros import braced
from grader.drafting.reading.markup import read_prose
from grader.drafting.reading.model import Heading, Line, Place
from grader.drafting.vocabulary import is_one_of

_STRUCTURE = re.compile(
    r"""\\(?:(?P<edge>begin|end)\s?\{(?P<environment>[a-zA-Z]{1,30})\*?\}
    |(?P<command>(?:sub){0,2}(?:section|part)|paragraph|(?:titled|bonus)?question|item|title|exercice|exercise|exo)
    (?![a-zA-Z])\*?)\s?(?:\[(?P<option>[^\]]{0,200})\])?""",
    re.VERBOSE,
)
_TABLES = ("tabular", "tabularx", "longtable", "tblr")
_PICTURES = ("tikzpicture", "circuitikz", "pspicture", "picture", "verbatim", "lstlisting", "comment")
_HASHES = {"part": "#", "section": "##", "subsection": "###", "subsubsection": "####", "paragraph": "#####"}
_HTML = [
    (r"<sub>([^<]{0,40})</sub>|(?<=\w)~(\w{1,12})~", r"_{\1\2}"),
    (r"<sup>([^<]{0,40})</sup>|(?<=\w)\^(-?\w{1,4})\^", r"^{\1\2}"),
    (r"<h([1-6])[^<>]{0,200}>", "## "),
    (r"</?(?:b|strong)>", "**"),
    (r"<tr[^<>]{0,200}>|</t[dh]>", "|"),
    (r"<br ?/?>", "\u2003"),
    (r"!\[[^\]]{0,200}\]\([^)]{0,500}\)|</?(?:[a-z]{2,10}\d?|[pi])(?: [a-z-]+=[^<>]{0,500}|/)?>|`+|^\s*(?:> ?)+", ""),
    (r"(?<![\w*)])\*(?=[^\s*])([^*]{1,500})(?<=\S)\*(?![\w*(])", r"\1"),
    (r"\\([.()#>+-])", r"\1"),
]


class Row(NamedTuple):
    text: str
    place: Place
    heading: Heading | None = None
    solution: bool = False  # the statement ends here, and its solution starts
    title: bool = False


def _row(text: str, place: Place, plain_numbers: bool = True) -> Row:
    text = unicodedata.normalize("NFC", text)
    if starts_solution(text):
        return Row(text.lstrip("# "), place, solution=True)
    heading, rest = read_heading(text, plain_numbers)
    return Row(rest, place, heading)


def markdown_rows(lines: list[Line]) -> Iterator[Row]:
    body = 0
    if lines[0].text.strip() == "---":  # front matter
        body = next((n + 1 for n, line in enumerate(lines[:40]) if n and line.text.strip() in ("---", "...")), 0)
        body *= all(re.match(r"[\w-]+:|\s|-|\.|$", line.text) for line in lines[:body])
        titles = [line for line in lines[:body] if line.text.startswith("title:")]
        yield from (Row(line.text[6:].strip(" \"'"), line.place, title=True) for line in titles)
    for n, (text, place) in enumerate(lines[body:], body):
        for pattern, plain in _HTML:
            text = re.sub(pattern, plain, text)
        text = html.unescape(read_prose(text) if "\\" in text else text)
        below = lines[n + 1].text.strip() if n + 1 < len(lines) else ""
        if re.fullmatch(r"={3,}|-{3,}", below) and re.fullmatch(r"\w[^=|]{0,80}[^.]", text):
            text = ("# " if below[0] == "=" else "## ") + text
        text = "" if re.fullmatch(r"[=\s-]{3,}", text) else re.sub(r"^\s*[-+*] (?=\*\*)", "", text)
        for part in re.split(r"(?<=[^\s*]\*\*)(?=\*\*\w)", text):  # two titles that were run together
            yield _row(part, place, plain_numbers=not part.startswith(("    ", "\t")))


class LatexLayout:
    def __init__(self) -> None:
        self.environments: list[str] = []
        self.counts: dict[str, int] = {}
        self.opened: Heading | None = None  # waits for the text that follows it
        self.cells = ""

    def rows(self, lines: list[Line]) -> Iterator[Row]:
        in_body = not any("\\begin{document}" in line.text for line in lines)
        for text, place in lines:
            position, prefix = 0, ""
            while found := _STRUCTURE.search(text, position):
                if in_body and (text[position : found.start()].strip() or self.opened):
                    yield from self._text(prefix + text[position : found.start()], place)
                position, prefix = found.end(), ""
                if found["environment"] == "document":
                    in_body = found["edge"] == "begin"
                    continue
                title, position = self._argument(text, found)
                if found["command"] == "title":
                    yield Row(unicodedata.normalize("NFC", read_prose(title)), place, title=True)
                elif in_body:
                    option = found["option"] or ""
                    if found["command"] == "titledquestion" and (late := re.match(r"\[([^\]]*)\]", text[position:])):
                        option, position = late[1], position + late.end()
                    rows, prefix = self._structure(found, title, option, place)
                    yield from rows
            if in_body and (text[position:].strip() or self.opened or not position):
                yield from self._text(prefix + text[position:], place)

    @staticmethod
    def _argument(text: str, found: re.Match[str]) -> tuple[str, int]:
        """A heading's title, or a table's columns, and where the text goes on."""
        title, position, name = "", found.end(), found["environment"] or found["command"]
        wanted = 2 if name == "tabularx" else name in (*_TABLES, *_HASHES, "title", "titledquestion", "minipage")
        for _ in range(int(wanted or is_one_of("group", name)) if found["edge"] != "end" else 0):
            if end := braced(text, position):
                title, position = text[position + 1 : end - 1], end
        return title, position

    def _structure(self, found: re.Match[str], title: str, option: str, place: Place) -> tuple[list[Row], str]:
        """The rows that a command makes, and what it puts in front of the text that follows."""
        name = found["environment"] or found["command"]
        if found["edge"] == "end":
            rows = list(self._text("\\\\", place)) if name in _TABLES else []
            if name in self.environments:
                del self.environments[len(self.environments) - 1 - self.environments[::-1].index(name) :]
            return rows, ""
        if found["edge"]:
            self.environments = [*self.environments[-30:], name]
            if name == "enumerate" and "resume" not in option:
                self.counts[f"item{self.environments.count(name)}"] = 0
            if name.startswith("solution") or is_one_of("solution", name):
                return [Row("", place, solution=True)], ""
        if found["command"] in _HASHES and (title or name != "part"):
            return [_row(f"{_HASHES[name]} {read_prose(title)}", place)], ""
        if name == "item":
            return [], self._item(option)
        if name in ("part", "subpart", "subsubpart") or name.endswith("question") or is_one_of("group", name):
            role = "question" if name.endswith("question") else "" if name.endswith("part") else "group"
            points = re.sub(r"\\half|\{\}", "½", option).removeprefix("points=")
            if re.fullmatch(r"[\d.,½]+", title):
                title, points = "", title
            is_points = bool(re.fullmatch(r"[\d.,½]+", points))
            title = unicodedata.normalize("NFC", read_prose(title or ("" if is_points else option)))
            self.opened = replace(self._next(role or name, name == "part"), title=title, role=role)
            if name == "bonusquestion":  # its points are not part of the total
                return [], ""
            return [], f"({points} pts) " if is_points else f"{title} . "
        return [], ""

    def _item(self, option: str) -> str:
        lists = [name for name in self.environments if name in ("enumerate", "itemize", "description", "questions")]
        if lists and lists[-1] in ("enumerate", "questions") and not option:
            depth = lists.count("enumerate")
            self.opened = self._next(f"item{depth}", depth == 2)
        return f"{option} " if option else ""

    def _next(self, style: str, lettered: bool) -> Heading:
        count = self.counts[style] = self.counts.get(style, 0) + 1
        for lower in {"group": ("question",), "question": ("part",), "part": ("subpart",)}.get(style, ()):
            self.counts[lower] = 0
        return Heading(f"latex {style}", chr(ord("a") + (count - 1) % 26) if lettered else str(count))

    def _text(self, text: str, place: Place) -> Iterator[Row]:
        opened, self.opened = self.opened, None
        if any(name in _PICTURES for name in self.environments):
            return
        if opened:
            yield Row(unicodedata.normalize("NFC", read_prose(text)), place, opened)
        elif any(name in _TABLES for name in self.environments):
            *ended, self.cells = re.split(r"\\\\|\\tabularnewline", f"{self.cells[-2000:]} {text}")
            for row in ended:
                cells = [read_prose(cell).strip() for cell in re.split(r"(?<!\\)&", row)]
                yield Row(unicodedata.normalize("NFC", f"|{'|'.join(cells)}|") if any(cells) else "", place)
        else:
            bold = re.sub(r"\{\\(?:bf|bfseries)(?![a-z])\s*", r"\\textbf{", text)
            yield _row(read_prose(bold), place)
