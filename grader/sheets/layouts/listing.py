"""Sheets with a row an answer: a whole class with an id column, or one student's own workbook."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from grader.key import Key
from grader.kinds import Answer, Reason
from grader.marking.submissions import ColumnMatch
from grader.sheets import aliases
from grader.sheets.aliases import means
from grader.sheets.cells import Cell, one_answer, text_of
from grader.sheets.entries import Entry, Findings, is_absence, listed, settle_presence
from grader.sheets.grid import Grid
from grader.sheets.headers import UNMATCHED, Headers, Meaning
from grader.sheets.layouts.answers import column_answers, over_several_items, unit_in
from grader.sheets.layouts.columns import items_named, mostly_units
from grader.sheets.layouts.rows import check_lengths, students_in
from grader.sheets.people import ROLES, Person, identity_columns, person_in

_SAMPLE = 300
_LABELLED = re.compile(r"([^:=]+)[:=]\s*(\S.*)")


@dataclass(frozen=True)
class Listing:
    """Where the header is, and its columns."""

    row: int
    item: int
    answer: int
    unit: int | None
    identity: dict[str, int]


def _answer_rank(header: str) -> int:
    """How surely a header is that of the student's answers, 1 being surest; 0 if it is not."""
    if means(header, "words.answer"):
        return 1 + aliases.meanings("words")[aliases.plain(header)][1]
    words = re.findall(r"[^\W_]+", header) if len(header) < 50 else []
    worded = any(means(word, "words.answer") for word in words[:2])
    return 1000 if worded and not any(means(word, "words.not_answer") or word.isdecimal() for word in words) else 0


def find_listing(grid: Grid, headers: Headers) -> Listing | None:
    for row, texts in enumerate(grid.head):
        answers = [n for n, text in enumerate(texts) if _answer_rank(text)]
        if not answers:
            continue
        below = grid.rows[row + 1 : row + _SAMPLE]
        named = {
            n: items_named([text_of(cells[n]) for cells in below], headers)
            for n, text in enumerate(texts)
            if means(text, "words.item") or means(text, "words.about_item")
        }
        if any(named.values()):
            item = max(named, key=lambda n: (named[n], aliases.plain(texts[n]) == "item"))
            answers.sort(key=lambda n: _answer_rank(texts[n]))
            unit = next((n for n, text in enumerate(texts) if means(text, "words.unit")), None)
            beside = answers[0] + 1
            if unit is None and texts[beside : beside + 1] == [""]:
                unit = beside if mostly_units([text_of(cells[beside]) for cells in below]) else None
            meanings = [UNMATCHED if n == item else headers.meaning(text) for n, text in enumerate(texts)]
            identity = identity_columns([UNMATCHED if one.role == "serial" else one for one in meanings])
            if not any(text_of(cells[n]) for cells in below for n in identity.values()):
                identity = {}
            return Listing(row, item, answers[0], unit, identity)
    return None


def read_listing(grid: Grid, listing: Listing, key: Key, headers: Headers) -> Findings:
    body = range(listing.row + 1, len(grid.rows))
    findings = Findings(own=not listing.identity)
    check_lengths(grid, listing.row, body, findings)
    grid = _unmerged(grid, listing, body)
    if listing.identity:
        groups = _by_student(grid, listing, body, findings)
    else:
        groups = [(_owner(grid, listing, headers), list(body))]
    seen: dict[str, Meaning] = {}
    made: dict[tuple[str, Cell, str], Answer] = {}
    strays: dict[str, set[int]] = defaultdict(set)  # for a row that matches no item, the entries that have it
    spare = _spare_columns(grid, listing)
    for person, rows in groups:
        found, cells, remarks = defaultdict(list), {}, []
        for row in rows:
            line = grid.rows[row]
            text, cell = text_of(line[listing.item]), line[listing.answer]
            meaning = headers.meaning(text)
            if meaning.role == "item":
                unit = (unit_in(line[listing.unit]) if listing.unit is not None else "") or meaning.unit
                if (same := (meaning.item, cell, unit)) not in made:
                    made[same] = column_answers(key.items[meaning.item], [cell], unit)[0]
                answer = made[same]
                found[meaning.item].append(answer if answer.text else _misplaced(line, spare) or answer)
                cells[meaning.item] = grid.address(row, listing.answer)
            else:
                remarks += [text, text_of(cell)]
            if meaning.role == "item" or (text_of(cell) and meaning.role not in ROLES and text not in key.givens):
                seen[text or grid.address(row, listing.answer)] = meaning
                if meaning.role in ("unmatched", "ambiguous") and not is_absence(text_of(cell)):
                    strays[text].add(len(findings.entries))
        answers = {item: same[0] if len(same) == 1 else one_answer(same) for item, same in found.items()}
        entry = Entry(person, answers, grid.file, grid.file if findings.own else grid.place(rows[0]), cells)
        if twice := [item for item, same in found.items() if len(same) > 1]:
            findings.warn("repeated_item", place=entry.place, id=person.id or grid.file, items=listed(twice))
        entry.own_givens = _own_givens(grid, key) if findings.own else ()
        findings.entries.append(entry)
        settle_presence(entry, key, remarks)
    # In a class's list of answers, one that was not given has no row; unless it is a row with a misspelt item.
    misspelt = {n for having in strays.values() if 2 * len(having) <= len(groups) for n in having}
    asked = {meaning.item: Answer("") for meaning in seen.values() if meaning.role == "item"}
    for n, entry in enumerate(findings.entries):
        entry.answers = entry.answers if n in misspelt else asked | entry.answers
    _report(grid, seen, findings)
    return findings


def _unmerged(grid: Grid, listing: Listing, body: range) -> Grid:
    """A unit or an item may be merged over several rows; an answer, over those of one item alone."""
    grid = grid.spread_down(body)
    return grid.with_cells(
        {
            (row, listing.answer): over_several_items(grid.rows[row][listing.answer])
            for rows, columns in grid.merged()
            if columns[0] == listing.answer and len({grid.rows[row][listing.item] for row in rows}) > 1
            for row in rows
        }
    )


def _spare_columns(grid: Grid, listing: Listing) -> list[int]:
    """Those next to the answers that have no header, and no use of their own such as each item's points."""
    answered = [row for row in grid.rows[listing.row + 1 : listing.row + _SAMPLE] if text_of(row[listing.answer])]
    return [
        column
        for column in range(listing.answer + 1, min(listing.answer + 3, grid.width))
        if not grid.head[listing.row][column]
        and 2 * sum(bool(text_of(row[column])) for row in answered) <= len(answered)
    ]


def _misplaced(line: Sequence[Cell], spare: list[int]) -> Answer | None:
    """A figure typed next to an empty answer cell may be the answer."""
    figures = (text for column in spare if (text := text_of(line[column])).lstrip("+-−")[:1].isdecimal())
    return next((Answer(text, trouble=Reason.UNREADABLE) for text in figures), None)


def _by_student(grid: Grid, listing: Listing, body: range, findings: Findings) -> list[tuple[Person, list[int]]]:
    """A row that names nobody goes with the one above, as under a merged cell."""
    columns = list(listing.identity.values())
    runs: dict[int, list[int]] = {}
    starts: dict[tuple[Cell, ...], int] = {}
    current = None
    for row in body:
        who = tuple(grid.rows[row][column] for column in columns)
        if who == tuple(grid.rows[listing.row][column] for column in columns):
            continue
        if current is None or any(map(text_of, who)):
            current = starts.setdefault(who, row)
        runs.setdefault(current, []).append(row)
    groups: dict[tuple[str, str], tuple[Person, list[int]]] = {}
    names: dict[str, str] = {}
    for row, person in students_in(grid, list(runs), listing.identity, findings):
        name = names[person.id] = person.name or names.get(person.id, "")
        groups.setdefault((person.id, name), (person, []))[1].extend(runs[row])
    return list(groups.values())


def _owner(grid: Grid, listing: Listing, headers: Headers) -> Person:
    """The id and name written in a workbook: beside their label, under it, or after a colon in its cell."""
    labels: list[Meaning] = []
    values: list[Cell] = []
    for row, texts in enumerate(grid.head):
        in_table = row >= listing.row and headers.meaning(texts[listing.item]).role not in ROLES
        if row == listing.row or (in_table and texts[listing.item]):
            continue
        for column, text in enumerate(texts):
            value: Cell = ""
            meaning = headers.meaning(text)
            if meaning.role in ROLES:
                value = _value_of_label(grid, row, column, listing, headers)
            elif split := _LABELLED.fullmatch(text):
                meaning, value = headers.meaning(split[1].strip()), split[2]
            if meaning.role in ROLES and _is_filled_in(text_of(value), meaning.role):
                labels.append(meaning)
                values.append(value)
    return person_in(values, identity_columns(labels))


def _is_filled_in(text: str, role: str) -> bool:
    """Dots to write on, or a sentence of instructions, are no id."""
    return any(map(str.isalnum, text)) and (role != "id" or sum(map(str.isalpha, text.split())) < 4)


def _value_of_label(grid: Grid, row: int, column: int, listing: Listing, headers: Headers) -> Cell:
    if row > listing.row and column == listing.item:
        return grid.rows[row][listing.answer]
    beside = next((cell for cell in grid.rows[row][column + 1 : column + 4] if text_of(cell)), "")
    if text_of(beside) and headers.meaning(text_of(beside)).role not in ROLES:
        return beside
    under = row + 1 < listing.row and grid.numbers[row + 1] == grid.numbers[row] + 1
    if under and not any(headers.meaning(text).role in ROLES for text in grid.texts(row + 1)):
        return grid.rows[row + 1][column]
    return ""


def _own_givens(grid: Grid, key: Key) -> tuple[str, ...]:
    """The givens under the heading that `grader template` writes for those of one student."""
    texts: Sequence[str] = [text for row in grid.head for text in row if text]
    start = next((n for n, text in enumerate(texts) if means(text, "words.own_givens")), len(texts))
    return tuple(dict.fromkeys(text for text in texts[start:] if text in key.givens))


def _report(grid: Grid, seen: dict[str, Meaning], findings: Findings) -> None:
    for text, meaning in seen.items():
        findings.matches.append(
            ColumnMatch(grid.title, text, meaning.item if meaning.role == "item" else None, meaning.how)
        )
        if meaning.role == "ambiguous":
            findings.warn("ambiguous_header", file=grid.title, header=text, items=meaning.item)
    if unmatched := [text for text, meaning in seen.items() if meaning.role == "unmatched"]:
        findings.warn("unmatched", file=grid.title, headers=listed(unmatched), count=len(unmatched))
