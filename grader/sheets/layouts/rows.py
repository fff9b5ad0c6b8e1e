"""Telling students' rows from the others."""

import re
from collections.abc import Mapping, Sequence
from itertools import pairwise

from grader.sheets.cells import text_of
from grader.sheets.entries import Findings, listed
from grader.sheets.grid import Grid
from grader.sheets.headers import Meaning
from grader.sheets.identity import drop_shared_addresses
from grader.sheets.layouts.labels import Labels, is_heading, is_numbered_label
from grader.sheets.people import ROLES, IdSource, Person, is_count, loose_id, person_in

_ROUNDED_ID = re.compile(r"\d[.,]\d+E\+\d+", re.IGNORECASE)
_WHOLE = re.compile(r"\d+")


def students_in(
    grid: Grid, rows: Sequence[int], identity: Mapping[str, int], findings: Findings
) -> list[tuple[int, Person]]:
    """The rows that are students. The others, such as a footer of averages, are named in a warning."""
    students, summaries, nameless, unnumbered = [], [], [], []
    people = [person_in(grid.rows[row], identity) for row in rows]
    if "serial" in identity and is_count([person.id for person in people]):
        for person in (person for person in people if person.id.isdecimal()):
            person.source = IdSource.COUNT
    if "email" in identity:
        drop_shared_addresses(people, grid.title, findings)
    labels = Labels(people)
    halves = [identity[half] for half in ("first", "last") if half in identity]
    for at, (row, person) in enumerate(zip(rows, people, strict=True)):
        if is_numbered_label(person):
            summaries.append(f"{person.name} ({grid.address(row, 0)})")
            continue
        if not person.id.isdecimal():
            texts = grid.texts(row)
            filled = list(filter(None, texts))
            if _ROUNDED_ID.fullmatch(person.id):
                raise grid.fault("sheets.fault.rounded_id", row, identity.get("id"), id=person.id)
            if labels.is_label(at, filled, lone_name=not all(texts[column] for column in halves)):
                summaries.append(f"{person.id or filled[0]} ({grid.address(row, 0)})")
                continue
            if not person.id:
                nameless.append(grid.address(row, identity.get("id", 0)))
                continue
            if person.source is IdSource.STAND_IN and "id" in identity:
                unnumbered.append(person.id)
        students.append((row, person))
    for code, found in (("not_students", summaries), ("nameless_rows", nameless), ("no_id", unnumbered)):
        if found:
            findings.warn(code, file=grid.title, rows=listed(found), count=len(found))
    return students


def second_table(grid: Grid, meanings: Sequence[Meaning], identity: Mapping[str, int], body: range) -> int | None:
    """The column at which another table starts on the right, with students of its own."""
    first = next((identity[role] for role in ("id", "name", "last") if role in identity), None)
    if first is None or first >= len(meanings) or meanings[first].role not in ROLES:
        return None
    for column in range(first + 1, len(meanings)):
        if meanings[column] == meanings[first]:
            pairs = ((text_of(grid.rows[row][first]), text_of(grid.rows[row][column])) for row in body)
            if any(other and loose_id(one) != loose_id(other) for one, other in pairs):
                return column
    return None


def check_lengths(grid: Grid, header: int, rows: Sequence[int], findings: Findings) -> None:
    """In a CSV, a delimiter typed without quotes shifts the rest of its row, and a cut file shortens one."""
    if not grid.delimiter or not rows:
        return
    width = max(grid.lengths[max(header - 1, 0) : rows[0]])
    uneven = [row for row in rows if grid.lengths[row] != width]
    if not uneven:
        return
    # Empty cells past the header are harmless if every row has them; in some rows only, they hide a shift.
    alike = len({grid.lengths[row] for row in rows}) == 1
    for row in uneven:
        texts = grid.texts(row)
        suspect = (grid.delimiter == "," and not alike) or (
            (len(rows) == 1 or not alike) and _may_be_split(texts, grid.delimiter)
        )
        if any(texts[width:]) or (grid.lengths[row] > width and suspect):
            delimiter = grid.delimiter.replace("\t", "⇥")
            raise grid.fault("sheets.fault.long_row", row, found=grid.lengths[row], expected=width, delimiter=delimiter)
    needed = max((column for column, text in enumerate(grid.texts(header), 1) if text), default=0)
    cut = (row for row in uneven if grid.lengths[row] < needed)
    if short := [grid.numbers[row] for row in cut if grid.lengths[row] > 1 or not is_heading(grid.texts(row)[0])]:
        findings.warn("short_rows", file=grid.title, rows=listed(short), count=len(short))


def _may_be_split(texts: list[str], delimiter: str) -> bool:
    """Whether two neighbouring cells look like the halves of `57,3` or of `(+0,1 ; 0)`."""
    if any(text.count("(") != text.count(")") for text in texts):
        return True
    return delimiter == "," and any(left[-1:].isdecimal() and _WHOLE.match(right) for left, right in pairwise(texts))
