"""The teacher's decisions: a CSV file that Excel may open and save again between two runs."""

import csv
import io
import math
import os
import re
from collections import defaultdict, deque
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from grader.errors import Fault, InputError, Notice
from grader.files import read_bytes, write_whole
from grader.marking.submissions import ABSENT, CANCELLED, EVERY, PRESENT, Decision
from grader.sheets.aliases import meanings, plain
from grader.sheets.cells import number_text
from grader.sheets.entries import Findings, is_absence, listed
from grader.sheets.formats import read_grids
from grader.sheets.formats.resaved import with_one_separator
from grader.sheets.grid import Grid
from grader.sheets.layouts.rows import check_lengths
from grader.wording import list_separator

FIELDS = ("id", "item", "points", "comment", "answer", "max")
CRITERIA, JUDGED_ON = _OPTIONAL = ("criteria", "judged_on")  # columns that a file has only once it needs them
_NONE_TICKED = "-"
_WORDS = {
    **dict.fromkeys(("cancelled", "canceled", "annule", "annulee"), CANCELLED),
    **dict.fromkeys(("present", "presente"), PRESENT),
}
_NUMBER = re.compile(r"[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?", re.IGNORECASE)
# What Excel would run as a formula, or turn into a number, a date or a truth value; and the guard itself.
_AT_RISK = re.compile(
    r"[-+=@'#\s].*|[\d\s.,:/%()€$eE+-]+|\d+\W*[^\W\d]{1,9}\W*\d*|[^\W\d]{3,9}\W*\d+|(?i:true|false|vrai|faux)", re.S
)
_SAFE = re.compile(r"-|[1-9]\d{0,10}")


def decisions_path(first_sheet: str | os.PathLike[str]) -> Path:
    """`answers.decisions.csv` beside `answers.xlsx`, unless only `answers.xlsx.decisions.csv` exists."""
    sheet = Path(first_sheet)
    sheet = sheet if sheet.name not in ("", "..") else sheet.resolve()
    long = sheet.parent / f"{sheet.name}.decisions.csv"
    short = long if sheet.is_dir() else sheet.parent / f"{sheet.stem}.decisions.csv"
    return long if long.exists() and not short.exists() else short


def guard(text: str) -> str:
    """A leading apostrophe keeps a text as it is through a spreadsheet."""
    return f"'{text}" if _AT_RISK.fullmatch(text) and not _SAFE.fullmatch(text) else text


def _unguard(text: str) -> str:
    return text[1:] if text.startswith("'") and _AT_RISK.fullmatch(text[1:]) else text


class DecisionsFile(NamedTuple):
    decisions: tuple[Decision, ...] = ()  # in their order
    notices: tuple[Notice, ...] = ()  # on the rows that decide nothing


class _Row(NamedTuple):
    line: int
    decision: Decision | None  # None where its points and its criteria are left empty
    cells: dict[str, str]  # by header


class _Table(NamedTuple):
    delimiter: str = ""
    rows: Sequence[_Row] = ()
    titles: Sequence[str] = ()


def load_decisions(path: str | os.PathLike[str]) -> DecisionsFile:
    rows = _read(Path(path)).rows
    idle = [f"{row.line} (“{' '.join(filter(None, row.cells.values()))[:40]}”)" for row in rows if not row.decision]
    notices = [Notice("decisions.undecided", {"file": str(path), "rows": listed(idle), "count": len(idle)})]
    return DecisionsFile(tuple(row.decision for row in rows if row.decision), tuple(notices if idle else ()))


def unread_copies(path: Path) -> tuple[Notice, ...]:
    """A spreadsheet offers to save the file in its own format, and what is decided there then stays there."""
    copies = (path.with_suffix(suffix) for suffix in (".xlsx", ".xls", ".ods") if suffix != path.suffix)
    return tuple(
        Notice("decisions.unread_copy", {"file": str(one), "name": path.name}) for one in copies if one.is_file()
    )


def read_decisions(path: str | os.PathLike[str]) -> tuple[Decision, ...]:
    return load_decisions(path).decisions


def write_decisions(path: str | os.PathLike[str], decisions: Iterable[Decision], language: str = "en") -> None:
    """Replaces the file in one step, keeping its delimiter, its undecided rows and the columns added to it.

    A new file has the delimiter that a spreadsheet in that language expects.
    """
    path, decisions = Path(path), list(decisions)
    delimiter, rows, titles = _read(path) if path.exists() else _Table()
    optional = [
        name for name in _OPTIONAL if name in titles or any(getattr(one, name) is not None for one in decisions)
    ]
    fields = (*FIELDS, *optional)
    delimiter = delimiter or list_separator(language)
    added = list(dict.fromkeys(title for row in rows for title in row.cells if title not in fields))
    notes: dict[object, deque[dict[str, str]]] = defaultdict(deque)
    for _, earlier, cells in rows:
        if earlier:
            notes[_subject(earlier)].append(cells)
    text = io.StringIO()
    writer = csv.writer(text, delimiter=delimiter)
    writer.writerow([*fields, *(title.partition("\0")[0] for title in added)])
    for decision in decisions:
        kept = notes[_subject(decision)].popleft() if notes[_subject(decision)] else {}
        cells = kept | {
            CRITERIA: _criteria_cell(decision, kept.get(CRITERIA, "")),
            JUDGED_ON: guard(decision.judged_on or ""),
        }
        writer.writerow([*_cells(decision, delimiter), *(cells.get(title, "") for title in (*optional, *added))])
    writer.writerows([row.cells.get(title, "") for title in (*fields, *added)] for row in rows if not row.decision)
    write_whole(path, text.getvalue().encode("utf-8-sig"))


def _subject(decision: Decision) -> tuple[str, str, str | None]:
    return decision.id.lstrip("0"), decision.item, decision.answer if decision.id == EVERY else None


def _cells(decision: Decision, delimiter: str) -> list[str]:
    def number(value: float | str | None) -> str:
        if value is None or isinstance(value, str):
            return value or ""
        return number_text(value).replace(".", "," if delimiter == ";" else ".")

    answer = "" if decision.answer is None else guard(decision.answer or "-")
    id, item, comment = map(guard, (decision.id, decision.item, decision.comment))
    comment = f"'{comment}" if comment.isdecimal() else comment  # or it would pass for the points' decimals
    return [id, item, number(decision.points), comment, answer, number(decision.max)]


def _criteria_cell(decision: Decision, earlier: str) -> str:
    """As the teacher typed it, if it still says the same."""
    if _criteria(_unguard(earlier)) == decision.criteria:
        return guard(_unguard(earlier))
    return "" if decision.criteria is None else guard(" ".join(decision.criteria) or _NONE_TICKED)


def _read(path: Path) -> _Table:
    """The rows above the header count too: sorting in a spreadsheet puts them there."""
    try:
        grids = [grid for grid in read_grids(read_bytes(path), str(path), with_one_separator) if grid.rows]
    except InputError as error:
        if error.faults[0].code != "common.empty":
            raise
        grids = []
    if not grids:
        return _Table()
    grid, known = grids[0], meanings("decisions")
    titled = ([known.get(plain(text), ("",))[0] for text in grid.texts(row)] for row in range(len(grid.rows)))
    header, fields = next((one for one in enumerate(titled) if {"id", "item", "points"} <= set(one[1])), (None, []))
    if header is None:
        raise grid.fault("decisions.no_header", 0)
    titles = [
        title if title and title not in fields[:column] else f"{text}\0{column}"
        for column, (title, text) in enumerate(zip(fields, grid.texts(header), strict=True))
    ]
    check_lengths(grid, header, range(header + 1, len(grid.rows)), Findings())
    rows = []
    faults: list[Fault] = []
    for row in (row for row in range(len(grid.rows)) if row != header):
        cells = dict(zip(titles, grid.texts(row), strict=True))
        kept = {title: text for title, text in cells.items() if text or title[0] != "\0"}
        try:
            rows.append(_Row(grid.numbers[row], _decision(cells, grid, row), kept))
        except InputError as error:
            faults += error.faults
    if faults:
        raise InputError(*faults[:20])
    return _Table(grid.delimiter, rows, titles)


def _decision(cells: dict[str, str], grid: Grid, row: int) -> Decision | None:
    id, item, written, comment, answer, maximum = (_unguard(cells.get(field, "")) for field in FIELDS)
    criteria = _criteria(_unguard(cells.get(CRITERIA, "")))
    if written and criteria == ():  # a dash beside points only fills the cell
        criteria = None
    if not written and criteria is None:
        return None
    if not id or not item:
        raise grid.fault("decisions.incomplete", row)
    if grid.delimiter == "," and written.isdecimal() and cells.get("comment", "").isdecimal():
        raise grid.fault("decisions.split_points", row, whole=written[:20], part=comment[:20])
    number = _number(written)
    points = number if number is not None else ABSENT if is_absence(written) else _WORDS.get(plain(written))
    if points is None and written:
        raise grid.fault("decisions.bad_points", row, text=written[:80])
    if maximum and _number(maximum) is None:
        raise grid.fault("decisions.bad_max", row, text=maximum[:80])
    decision = Decision(id, item, "" if points is None else points, comment, answer or None, _number(maximum))
    return replace(decision, criteria=criteria, judged_on=_unguard(cells.get(JUDGED_ON, "")) or None)


def _criteria(text: str) -> tuple[str, ...] | None:
    """Names with spaces, commas or semicolons between them; a dash where none is ticked."""
    names = re.findall(r"[^\s,;]+", text)
    return tuple(dict.fromkeys(name for name in names if name not in "-–—")) if names else None


def _number(text: str) -> float | None:
    text = text.replace(",", ".").replace("−", "-")
    return float(text) if _NUMBER.fullmatch(text) and math.isfinite(float(text)) else None
