"""The lists of students in a tab: a roster's, or those of a file that takes grades."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from grader.errors import Notice
from grader.sheets.aliases import means
from grader.sheets.cells import text_of
from grader.sheets.entries import Findings
from grader.sheets.grid import Grid, letters
from grader.sheets.headers import UNMATCHED, Headers, Meaning
from grader.sheets.layouts.rows import students_in
from grader.sheets.people import PARTICIPANT, ROLES, Person, identity_columns, is_count
from grader.sheets.plain_lists import column_kinds, first_student, plain_identity

_DEPTH = 400  # of the header: Apogée describes each column above it


@dataclass(frozen=True, eq=False)
class ClassList:
    grid: Grid
    header: int  # the row that says who the students are, or else that of the other titles; -1 if there is none
    rows: range  # all that belong to this list, with its titles and its footers
    identity: dict[str, int]
    students: list[tuple[int, Person]]  # by row
    notices: tuple[Notice, ...] = ()  # on the columns that were told by what they hold
    has_header: bool = True  # one that says who the students are

    @cached_property
    def titles(self) -> list[str]:
        return self.grid.texts(self.header) if self.header >= 0 else [""] * self.grid.width

    def headed(self, code: str) -> int | None:
        """The first column whose header is one of these words."""
        return next((column for column, title in enumerate(self.titles) if means(title, code)), None)

    def text(self, row: int, column: int | None) -> str:
        return text_of(self.grid.rows[row][column]) if column is not None and column < self.grid.width else ""


def class_lists(grid: Grid) -> list[ClassList]:
    """A header that comes again further down starts another list."""
    grid = grid.spread_down(range(len(grid.rows)))
    headers = Headers({})
    roles = [_roles(grid, row, headers) for row in range(min(_DEPTH, len(grid.rows)))]
    first = max(range(len(roles)), key=lambda row: len(set(roles[row].values())), default=0)
    if not roles or _may_be_no_header(roles[first]):
        if plain := _without_header(grid):
            return [plain]
        if not any(roles):
            return []
    who = set(roles[first].values())
    starts = [row for row in range(len(grid.rows)) if row == first or _is_header(grid, row, who, headers)]
    return list(_with_headers(grid, starts, headers))


def _roles(grid: Grid, row: int, headers: Headers) -> dict[str, int]:
    return identity_columns(list(map(headers.meaning, grid.texts(row))))


def _may_be_no_header(roles: dict[str, int]) -> bool:
    """A row that says nothing of who the students are, or only numbers them."""
    return set(roles) in (set(), {"serial"}, {"serial", "id"})


def _is_header(grid: Grid, row: int, who: set[int], headers: Headers) -> bool:
    texts = [text for column in who if (text := text_of(grid.rows[row][column]))]
    return 2 * len(texts) >= len(who) and all(headers.meaning(text).role in ROLES for text in texts)


def _with_headers(grid: Grid, starts: list[int], headers: Headers) -> Iterator[ClassList]:
    top = 0
    for header, end in pairwise([*starts, len(grid.rows)]):
        body = range(header + 1, end)
        meanings = list(map(headers.meaning, grid.texts(header)))
        kinds = [
            "" if one.role in ROLES else kind for one, kind in zip(meanings, column_kinds(grid, body), strict=True)
        ]
        headed = _identity(grid, meanings, body)
        guessed = _missing_from(headed, plain_identity(kinds))
        ids = [n for n, one in enumerate(meanings) if one.role in ("id", "login") or kinds[n] == "id"]
        if table := _listed(ClassList(grid, header, range(top, end), headed | guessed, []), body, guessed, ids):
            yield table
            top = table.students[-1][0] + 1


def _identity(grid: Grid, meanings: list[Meaning], body: range) -> dict[str, int]:
    """A column that is empty, or merely counts the students, is no id."""
    meanings = list(meanings)
    for column, meaning in enumerate(meanings):
        if meaning.role in ("id", "serial") and sum(other.role in ROLES for other in meanings) > 1:
            texts = [text for row in body if (text := text_of(grid.rows[row][column]))]
            if not texts or (meaning.role == "serial" and is_count(texts) and texts[0][0] != "0"):
                meanings[column] = UNMATCHED
    return identity_columns(meanings)


def _missing_from(headed: dict[str, int], plain: dict[str, int]) -> dict[str, int]:
    """An id may stand under a header such as `DA`. Words are taken for names only beside an address alone."""
    if "id" in headed:
        return {}
    wanted = ("id", "name", "last", "first") if headed.keys() == {"email"} else ("id",)
    return {role: column for role, column in plain.items() if role in wanted}


def _without_header(grid: Grid) -> ClassList | None:
    everything = range(len(grid.rows))
    kinds = column_kinds(grid, everything)
    identity = plain_identity(kinds)
    ids = [column for column, kind in enumerate(kinds) if kind == "id"]
    identity = identity or ({"id": ids[0]} if ids else {})
    if (first := first_student(grid, kinds, identity)) is None:
        return None
    table = ClassList(
        grid, _row_of_titles(grid, first, max(identity.values())), everything, identity, [], has_header=False
    )
    return _listed(table, everything[first:], identity, ids)


def _listed(table: ClassList, body: range, guessed: dict[str, int], ids: list[int]) -> ClassList | None:
    """The list with its students: each with their group, their other ids, and their number in Moodle's worksheet."""
    students, group = students_in(table.grid, body, table.identity, Findings()), table.headed("words.group")
    students = [(row, one) for row, one in students if not _is_blank_name(one)]
    if not students:
        return None
    for row, person in students:
        person.group = table.text(row, group)
        for text in filter(None, (table.text(row, column) for column in ids)):
            if found := PARTICIPANT.fullmatch(text):
                person.participant = found[1]
            elif text != person.id:
                person.other_ids += (text,)
    columns = ", ".join(map(letters, sorted(guessed.values())))
    fields = {"file": table.grid.title, "columns": columns, "first": students[0][1].described()}
    return replace(table, students=students, notices=(Notice("sheets.notice.no_header", fields),) if guessed else ())


def _is_blank_name(person: Person) -> bool:
    """A formula that copies a blank name shows 0."""
    return person.id == person.name and not person.name.strip("0 ")


def _row_of_titles(grid: Grid, first: int, last_who: int) -> int:
    """The one above the students with most words over the other columns: weights or averages may come between."""

    def words(row: int) -> int:
        return len({text for text in grid.texts(row)[last_who + 1 :] if any(map(str.isalpha, text))})

    return max(reversed(range(first)), key=words, default=-1)
