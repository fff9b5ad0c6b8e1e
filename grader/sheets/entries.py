"""What the layouts find, before the files are put together into one class."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from grader.errors import Notice
from grader.key import Key
from grader.kinds import Answer, Value
from grader.marking.submissions import ColumnMatch, Presence
from grader.sheets.aliases import means
from grader.sheets.grid import Grid
from grader.sheets.people import Person

_DASHES = frozenset("-–—")


class Attempt(NamedTuple):
    quiz: str  # its file and tab
    dates: tuple[str, ...]  # what orders a student's attempts, the most telling first
    finished: bool


class Asked(NamedTuple):
    """A question as one student had it."""

    text: str  # empty where the export does not have it
    items: tuple[str, ...]
    by_place: tuple[str, ...]  # those of its items that nothing but its place in the file gave it
    in_doubt: bool  # it is known that this may not be the key's question
    varies_unseen: bool  # its numbers differ between students, and the export does not show them


@dataclass(slots=True)
class Entry:
    """One student's answers in one place."""

    person: Person
    answers: dict[str, Answer]
    file: str
    place: str  # for a warning to name
    cells: Mapping[str, str] = field(default_factory=dict)
    presence: Presence = Presence.PRESENT
    absence: str = ""
    by_student: bool = False
    tab: str = ""  # of a workbook of one's own
    own_givens: tuple[str, ...] = ()  # the givens that the student's workbook shows as their own
    attempt: Attempt | None = None
    stated_givens: Mapping[str, Value] = field(default_factory=dict)  # the student's own, from the questions' wording
    asked: tuple[Asked, ...] = ()
    typed: Mapping[str, str] = field(default_factory=dict)  # what the student wrote for the manual items


@dataclass
class Findings:
    entries: list[Entry] = field(default_factory=list)
    matches: list[ColumnMatch] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)
    given_columns: list[str] = field(default_factory=list)  # the givens that a class sheet has a column for
    guessed: bool = False  # no header says where the students are
    own: bool = False  # it is one student's own workbook
    own_tabs: int = 0  # how many of its tabs are laid out as one

    def warn(self, code: str, /, **fields: object) -> None:
        self.notices.append(Notice(f"sheets.notice.{code}", fields))

    def add(self, other: "Findings") -> None:
        self.entries += other.entries
        self.matches += other.matches
        self.notices += other.notices
        self.given_columns += other.given_columns


class RowCells(Mapping[str, str]):
    """The addresses of a row's answers, worked out only when one is asked for."""

    __slots__ = ("_columns", "_grid", "_row")

    def __init__(self, grid: Grid, row: int, columns: Mapping[str, int]) -> None:
        self._grid, self._row, self._columns = grid, row, columns

    def __getitem__(self, item: str) -> str:
        return self._grid.address(self._row, self._columns[item])

    def __iter__(self) -> Iterator[str]:
        return iter(self._columns)

    def __len__(self) -> int:
        return len(self._columns)


def listed(names: Iterable[object], most: int = 40, joint: str = ", ") -> str:
    """Names for a message, which stays readable however many there are."""
    names = [str(name) if len(str(name)) <= 200 else f"{str(name)[:200]}…" for name in names]
    return joint.join(names[:most]) + (f"{joint}… (+{len(names) - most})" if len(names) > most else "")


def agreed(sources: Iterable[Mapping[str, Value]]) -> dict[str, Value]:
    """A student's givens, from several places. One that has two values is not known."""
    found: dict[str, Value] = {}
    for givens in sources:
        for name, value in givens.items():
            found[name] = value if _is_same(found.setdefault(name, value), value) else None
    return found


def _is_same(one: Value, other: Value) -> bool:
    return math.isclose(one, other) if isinstance(one, float) and isinstance(other, float) else bool(one == other)


def is_absence(text: str) -> bool:
    return len(text) < 12 and means(text, "words.absent") and text[0].isalpha()


def settle_presence(entry: Entry, key: Key, remarks: Iterable[str] = ()) -> None:
    """Absent or empty, where the entry holds no answer. `remarks` are its cells that are no answers."""
    marker = ""
    for item, answer in entry.answers.items():
        if answer.text and answer.text not in _DASHES:
            if not is_absence(answer.text) or _is_the_answer(key, item, answer.text):
                return
            marker = marker or answer.text
    marker = marker or next(filter(is_absence, remarks), "")
    texts = [answer.text for answer in entry.answers.values()]
    if marker:
        entry.presence, entry.absence = Presence.ABSENT, marker
    elif not any(texts) or (len(texts) > 1 and all(texts)):  # a row struck through with dashes is empty too
        entry.presence = Presence.EMPTY


def _is_the_answer(key: Key, item: str, text: str) -> bool:
    """ABS is also a plastic, and a braking system."""
    kind = key.items[item].kind
    shown = (*kind.options, key.solution.show(item, key.language)) if kind.name in ("text", "choice") else ()
    return text.casefold() in map(str.casefold, shown)
