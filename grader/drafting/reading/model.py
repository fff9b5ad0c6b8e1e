"""What is read from a corrigé."""

from dataclasses import dataclass, field
from typing import NamedTuple

from grader.notation.numbers import Literal
from grader.notation.tree import Node
from grader.notation.units import Unit

# The styles of a character.
MATHS, UPRIGHT, PROSE, SPACE, UNIT = "mtpsu"
EDGE = "\x1f"  # where maths starts or ends
GAP = "\u2003"  # a wide space, or the end of a row of maths
UNREAD = "\ufffd"  # stands for markup that cannot be read


class Place(NamedTuple):
    line: int
    file: str = ""  # empty in the corrigé itself


class Line(NamedTuple):
    text: str
    place: Place


class Piece(NamedTuple):
    text: str
    style: str
    down: int = 0  # how many lines below its start the maths has come


class Figure(NamedTuple):
    """A number as the corrigé prints it."""

    literal: Literal
    unit: Unit | None = None
    word: str = ""  # what follows it where that is no unit: `dents`, `dB`


class Standard(NamedTuple):
    """A fit, a toleranced dimension or a roughness; `kind` is its field in a key."""

    kind: str
    text: str


class Side(NamedTuple):
    """One member of a chain of equalities; with nothing set, it cannot be read."""

    sign: str  # the relation in front of it: empty, `=`, `≈`, `<` or `>`
    tree: Node | None = None
    figure: Figure | None = None
    standard: Standard | None = None


@dataclass(frozen=True, eq=False)
class Statement:
    sides: tuple[Side, ...]
    place: Place
    position: int  # grows through the text
    label: str = ""
    given: bool = False  # the words around it make it a datum
    loosely: bool = False  # those words are some way off
    case: str = ""  # the row or the column of a table that it is for


@dataclass(frozen=True)
class Heading:
    style: str  # headings of one style are at one level
    number: str = ""
    title: str = ""
    role: str = ""  # group, part, question or data; empty for a plain number or title


class Points(NamedTuple):
    points: float
    position: int
    leading: bool  # it stands before what it pays for


@dataclass(eq=False)
class Section:
    """What lies between a heading and the next."""

    heading: Heading
    place: Place
    position: int
    parent: "Section | None" = None
    children: list["Section"] = field(default_factory=list)
    points: list[Points] = field(default_factory=list)
    statements: list[Statement] = field(default_factory=list)
    mentions: list[tuple[Figure, Place]] = field(default_factory=list)  # figures in its sentences
    has_text: bool = False

    @property
    def group(self) -> "Section | None":
        """The exercise that it is in."""
        found: Section | None = self
        while found and found.heading.role != "group":
            found = found.parent
        return found


class Remark(NamedTuple):
    """Something that the teacher should know of a line; `code` is in the catalogue."""

    code: str
    place: Place
    position: int = 0
    text: str = ""


@dataclass(frozen=True)
class Corrige:
    title: str
    language: str
    sections: tuple[Section, ...]  # in the order of the text; the first is what comes before any heading
    remarks: tuple[Remark, ...]
