"""A class list whose students stand under no header that we know: its columns are told by what they hold."""

import re
from collections import Counter

from grader.sheets.cells import answer_of, text_of
from grader.sheets.entries import is_absence
from grader.sheets.grid import Grid
from grader.sheets.layouts.labels import is_heading, is_surely_summary
from grader.sheets.people import is_count

_SAMPLE = 200
_KINDS = {
    "email": re.compile(r"[^\s@]+@[^\s@]+\.\w+"),
    "id": re.compile(r"#?[A-Za-z]{0,3}-?\d{3,}[A-Za-z]{0,2}"),
    "name": re.compile(r"[^\W\d_]{2,}(?:[ ,.'’_-]+[^\W\d_]+){0,7}\.?|[^\W\d_][.'’] ?[^\W\d_]{2,}[^\d]{0,60}"),
}


def plain_columns(grid: Grid) -> tuple[int, dict[str, int]]:
    """The first student's row, and the columns that say who they are; none, if that is not plain."""
    columns = [[text_of(row[n]) for row in grid.rows[:_SAMPLE]] for n in range(grid.width)]
    kinds = list(map(_column_kind, columns))
    identity = {kind: kinds.index(kind) for kind in ("id", "email") if kinds.count(kind) == 1}
    if "id" in identity and identity["id"] > 0 and max(map(len, columns[identity["id"]])) < 4:
        del identity["id"]  # three figures after the names are rather points
    if "name" in kinds:
        left = kinds.index("name")
        identity |= {"last": left, "first": left + 1} if kinds[left + 1 : left + 2] == ["name"] else {"name": left}
    rows = range(len(columns[0]) if identity else 0)
    first = next((row for row in rows if _is_a_student([texts[row] for texts in columns], kinds, identity)), None)
    return (0, {}) if first is None else (first, identity)


def _kind(text: str) -> str:
    if (
        not text
        or len(text) > 120
        or is_absence(text)
        or is_surely_summary(text)
        or is_heading(text)
        or answer_of(text).trouble
    ):
        return ""
    return next((kind for kind, shape in _KINDS.items() if shape.fullmatch(text)), "")


def _column_kind(texts: list[str]) -> str:
    """What most of its cells hold, labels aside, if they fill a third of the rows and few are the same."""
    filled = [text for text in texts if text and not is_surely_summary(text)]
    kind, count = Counter(map(_kind, filled or [""])).most_common(1)[0]
    distinct = len({text for text in texts if _kind(text) == kind})
    return (
        kind
        if 2 * count >= len(filled) and 3 * count >= len(texts) and 2 * distinct > count and not is_count(texts)
        else ""
    )


def _is_a_student(texts: list[str], kinds: list[str], identity: dict[str, int]) -> bool:
    """A header of unknown words looks like names too, but it also has words where the others have none."""
    fits = all(_kind(texts[column]) == kinds[column] for column in identity.values())
    return fits and (
        "id" in identity
        or "email" in identity
        or not any(
            len(text) > 2 and text[0].isalpha() and not is_absence(text) and not is_heading(text) and not kind
            for text, kind in zip(texts, kinds, strict=True)
        )
    )
