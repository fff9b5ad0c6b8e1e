"""Columns of a class list that stand under no header that we know: they are told by what they hold."""

import re
from collections import Counter

from grader.sheets.cells import answer_of, text_of
from grader.sheets.entries import is_absence
from grader.sheets.grid import Grid
from grader.sheets.layouts.labels import is_heading, is_surely_summary
from grader.sheets.people import is_count

_SAMPLE = 200
_TITLE_ROWS = 4
_SHORTEST_LATE_ID = 4  # three figures after the names are rather points
_KINDS = {
    "email": re.compile(r"[^\s@]+@[^\s@]+\.\w+"),
    "id": re.compile(r"#?(?=(?:\D*\d){3})[A-Za-z\d-]+"),
    "name": re.compile(r"[^\W\d_]{2,}(?:[ ,.'’_-]+[^\W\d_]+){0,7}\.?|[^\W\d_][.'’] ?[^\W\d_]{2,}[^\d]{0,60}"),
}


def column_kinds(grid: Grid, rows: range) -> list[str]:
    """For each column: `id`, `email`, `name`, other `words`, or nothing."""
    columns = [[text_of(grid.rows[row][n]) for row in rows[:_SAMPLE]] for n in range(grid.width)]
    kinds = list(map(_column_kind, columns))
    names = kinds.index("name") if "name" in kinds else 0
    for n in range(names + 1, grid.width):
        if kinds[n] == "id" and any(_kind(text) == "id" and len(text) < _SHORTEST_LATE_ID for text in columns[n]):
            kinds[n] = ""
    return kinds


def plain_identity(kinds: list[str]) -> dict[str, int]:
    """The columns that say who the students are. Of two that could be the id, neither is."""
    identity = {kind: kinds.index(kind) for kind in ("id", "email") if kinds.count(kind) == 1}
    if "name" not in kinds:
        return identity
    left = kinds.index("name")
    return identity | ({"last": left, "first": left + 1} if kinds[left + 1 : left + 2] == ["name"] else {"name": left})


def first_student(grid: Grid, kinds: list[str], identity: dict[str, int]) -> int | None:
    """A title or a header of unknown words looks like a name too: the students start after the last such header."""
    rows = [grid.texts(row) for row in range(min(_SAMPLE, len(grid.rows)) if identity else 0)]
    fitting = [n for n, texts in enumerate(rows) if all(_kind(texts[one]) == kinds[one] for one in identity.values())]
    by_name_alone = "id" not in identity and "email" not in identity
    headers = [n for n in fitting[:_TITLE_ROWS] if by_name_alone and _heads_figures(rows[n], kinds)]
    return next((n for n in fitting if n > max(headers, default=-1)), None)


def _kind(text: str) -> str:
    if len(text) > 120 or _is_a_remark(text) or is_surely_summary(text) or answer_of(text).trouble:
        return ""
    return next((kind for kind, shape in _KINDS.items() if shape.fullmatch(text)), "")


def _is_a_remark(text: str) -> bool:
    return is_absence(text) or is_heading(text)


def _column_kind(texts: list[str]) -> str:
    """What most of its cells hold, labels aside, if they fill a third of the rows and few are the same."""
    filled = [text for text in texts if text not in ("", "0") and not is_surely_summary(text)]
    kind, count = Counter(map(_kind, filled or [""])).most_common(1)[0]
    distinct = len({text for text in filled if _kind(text) == kind})
    is_usual = 2 * count >= len(filled) and 3 * count >= len(texts)
    tells_apart = 2 * distinct > count if kind == "name" else 10 * distinct > 9 * count
    if kind and is_usual and tells_apart and not is_count(texts):
        return kind
    return "words" if 2 * sum(text[0].isalpha() for text in filled) > len(texts) else ""


def _heads_figures(texts: list[str], kinds: list[str]) -> bool:
    """Whether a row has mostly words in the columns where the others have no words."""
    others = [text for text, kind in zip(texts, kinds, strict=True) if not kind and not _is_a_remark(text)]
    return 2 * sum(len(text) > 2 and text[0].isalpha() for text in others) > len(others)
