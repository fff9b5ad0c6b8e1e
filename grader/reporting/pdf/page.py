"""The data that `page.typ` lays out."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from grader.key.model import Item
from grader.reporting.display import printable
from grader.reporting.pdf.typeset import split_name
from grader.reporting.pdf.working import Calculation

Runs = Sequence[str | tuple[str, str]]  # text, and symbols as a letter and its index

LONG_ROW = 600  # characters; a longer row may be split between two pages
_WITH_SYMBOL = ("quantity", "dimension", "expression", "complex", "vector", "matrix", "torsor")
_SYMBOL = re.compile("\ue000([\\w']+)\ue001")
_LONG_WORD = re.compile(r"[^\s\u200b]{24,}")


@dataclass(frozen=True)
class Row:
    label: Runs
    points: str
    answer: str = ""
    read: str = ""
    expected: str | Calculation | None = None  # None leaves the column out
    verdict: str = ""
    word: str = ""
    notes: Sequence[Runs] = ()
    maths: Sequence[Calculation] = ()
    criteria: Sequence[tuple[str, str, str, str]] = ()  # how it stands, that in a word, its text and its points
    closing: Sequence[Runs] = ()  # notes that come after the criteria
    long: bool = False


@dataclass(frozen=True)
class Section:
    title: str
    points: str
    rows: Sequence[Row]


@dataclass(frozen=True)
class Bar:
    label: str
    points: str
    share: float
    tag: str = ""
    counts: bool = True


@dataclass(frozen=True)
class GradeBox:
    head: str
    value: str
    out_of: str = ""
    foot: str = ""


@dataclass(frozen=True)
class Page:
    language: str
    kicker: str
    title: str
    footer: str
    grade: GradeBox
    sections: Sequence[Section]
    student: str = ""
    tiles: Sequence[Bar] = ()  # one a question
    skills_head: str = ""
    skills: Sequence[Bar] = ()
    notes: Sequence[Runs] = ()
    heads: Sequence[str] = ()
    closing: Sequence[str] = ()
    worked: bool = False  # the rows are a solution's, with no verdicts


def wrappable(text: str, limit: int = 1000) -> str:
    """Printable, on few lines, and with places to break a word that would run out of its column."""
    text = printable(text, limit).replace("\t", " ")
    if text.count("\n") > 8:
        text = text.replace("\n", " ")
    return _LONG_WORD.sub(lambda word: "\u200b".join(re.findall(".{1,8}", word[0])), text)


def marked_symbol(name: str) -> str:
    """A name within a sentence, for `runs` to find."""
    return f"\ue000{name}\ue001"


def runs(sentence: str) -> Runs:
    parts = _SYMBOL.split(sentence)
    return [split_name(part) if index % 2 else wrappable(part, 4000) for index, part in enumerate(parts) if part]


def item_label(item: Item) -> Runs:
    """The label, then the symbol by which formulas know the item."""
    if not item.label:
        return [split_name(item.name)] if item.kind.name in _WITH_SYMBOL else [wrappable(item.name)]
    is_relation = item.kind.hint in ("equation", "inequality")
    if item.kind.name in _WITH_SYMBOL and not is_relation and item.label.split()[-1] != item.name:
        return [wrappable(item.label) + ",\u00a0", split_name(item.name)]
    return [wrappable(item.label)]
