"""A quiz's responses, and splitting those that hold several answers."""

import html
import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

from grader.kinds import Answer, Reason
from grader.sheets.cells import Cell, text_of

Splitter = Callable[[str], list[str]]
_BLOCK = re.compile(r"</?(?:p|br|div)(?:\s[^<>]*=[^<>]*)?\s*/?>", re.IGNORECASE)
_INLINE = re.compile(r"</?(?:span|strong|em|sub|b|i|u)(?:\s[^<>]*=[^<>]*)?>", re.IGNORECASE)
_EQUATION = re.compile(r'<img [^<>]*?data-equation-content="([^"]*)"[^<>]*>')
_EXPONENT = re.compile(r"<sup>([^<>]*)</sup>", re.IGNORECASE)


@dataclass
class Response:
    """A column of answers, or one field of it. Attempts are told by their index in `cells`."""

    header: str  # as the teacher sees it, and may give it to --map
    column: int
    cells: list[Cell | None]  # None where the question was not put to that student
    title: str = ""  # the question's wording, where the export has it
    splitter: Splitter | None = None  # how its fields are joined, if it may have several
    parts: "Callable[[Response], list[Response]] | None" = None  # its fields, where the export labels them
    questions: Sequence[str] = ()  # the wording that each attempt had, where the export has one for each
    word_after: str = ""  # the word after its gap, which may be a unit
    units: list[Cell] = field(default_factory=list)
    uneven: tuple[int, ...] = ()  # the attempts in which it does not have the usual number of fields
    other_question: frozenset[int] = frozenset()  # the attempts that may have drawn another question than the key's
    varies_unseen: bool = False  # its numbers differ between students, and the export does not show them

    @property
    def texts(self) -> list[str]:
        return ["" if cell is None else text_of(cell) for cell in self.cells]

    def part(self, name: object, cells: Sequence[Cell | None]) -> "Response":
        """One of its fields."""
        return replace(self, header=f"{self.header}.{name}", cells=list(cells), splitter=None, parts=None, uneven=())


def split(response: Response, splitter: Splitter, at_least: int = 1) -> list[Response]:
    """One response a field. Where a student has another number of them, nothing says which is which."""
    fields = [splitter(text) if text else [] for text in response.texts]
    counts = Counter(len(parts) for parts in fields if parts)
    count = max(at_least, max(counts, key=lambda size: (counts[size], size), default=1))
    if count == 1:
        return [response]
    rows: list[Sequence[Cell | None]] = [
        parts if len(parts) == count else [Answer(text, trouble=Reason.UNREADABLE) if text else cell] * count
        for parts, text, cell in zip(fields, response.texts, response.cells, strict=True)
    ]
    first, *others = (response.part(number, cells) for number, cells in enumerate(zip(*rows, strict=True), 1))
    first.uneven = tuple(n for n, parts in enumerate(fields) if parts and len(parts) != count)
    return [first, *others]


def without_markup(cell: Cell) -> Cell:
    """An essay comes with the tags of the platform's editor. `a<b` is no tag."""
    if not isinstance(cell, str) or not re.search(r"</(?:p|div|span|su[bp])>|<img |<br\s*/?>", cell, re.IGNORECASE):
        return cell
    text = _EQUATION.sub(r"\1", _EXPONENT.sub(r"^(\1)", cell))
    return html.unescape(_INLINE.sub("", _BLOCK.sub(" ", text)))
