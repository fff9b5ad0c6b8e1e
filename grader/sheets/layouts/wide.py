"""A class sheet with a row a student. One with a column a student is turned first."""

from dataclasses import replace

from grader.key import Key
from grader.kinds import Answer
from grader.marking.submissions import Presence
from grader.sheets.aliases import means
from grader.sheets.cells import Cell, one_answer, text_of
from grader.sheets.entries import Entry, Findings, RowCells, is_absence, listed, settle_presence
from grader.sheets.grid import Grid
from grader.sheets.headers import Headers, Meaning
from grader.sheets.layouts.answers import column_answers, over_several_items, unit_in
from grader.sheets.layouts.columns import Columns, items_named, names_student, plan_columns, report_columns
from grader.sheets.layouts.rows import check_lengths, second_table, students_in
from grader.sheets.people import IdSource, Person


def read_wide(grid: Grid, header: int, key: Key, headers: Headers) -> Findings:
    """Reads each block of the tab: a header may come again further down, with its columns in another order."""
    findings = Findings()
    while True:
        columns = plan_columns(grid, header, headers)
        findings.guessed = findings.guessed or not columns.identity
        if grid.turned or not columns.identity:
            _name_by_corner(grid, columns)
        end = _next_header(grid, columns, headers)
        body = range(columns.body, end)
        _refuse_side_by_side(grid, columns, body)
        _read_block(_unmerged(grid, columns, body), columns, body, key, findings)
        report_columns(grid, columns, key.givens, findings)
        if end == len(grid.rows):
            return findings
        header = end


def _name_by_corner(grid: Grid, columns: Columns) -> None:
    """Where the corner of the table says `item`, `group` or nothing, the ids are what heads the rows or the columns."""
    first_item = min(min(found) for found in columns.items.values()) if columns.items else 0
    filled = {
        n: len({text_of(row[n]) for row in grid.rows[columns.body :]} - {""})
        for n in range(first_item)
        if not columns.texts[n] or means(columns.texts[n], "words.item") or means(columns.texts[n], "words.group")
    }
    if "id" not in columns.identity and any(filled.values()):
        corner = max(filled, key=filled.__getitem__)
        columns.identity["id"] = corner
        columns.meanings[corner] = Meaning("id", how="identity")


def _refuse_side_by_side(grid: Grid, columns: Columns, body: range) -> None:
    """A second table on the right has its own students, whose answers would go to those on the left."""
    last_item = max((column for found in columns.items.values() for column in found), default=0)
    if column := second_table(grid, columns.meanings[:last_item], columns.identity, body):
        raise grid.fault("sheets.fault.side_by_side", columns.row, column, header=columns.texts[column])


def _next_header(grid: Grid, columns: Columns, headers: Headers) -> int:
    column = min(columns.identity.values(), default=0)
    for row in range(columns.body, len(grid.rows)):
        text = text_of(grid.rows[row][column])
        worded = text in headers.labels or (len(text) < 60 and not any(map(str.isdecimal, text)))
        if worded and headers.meaning(text).role != "unmatched":
            texts = grid.texts(row)
            if names_student(texts, headers) and items_named(texts, headers):
                return row
    return len(grid.rows)


def _unmerged(grid: Grid, columns: Columns, body: range) -> Grid:
    """An answer that is merged over several students is each one's. Over several items, it is nobody's to guess."""
    items = {column for found in columns.items.values() for column in found}
    unsure: dict[tuple[int, int], Cell] = {}
    for rows, across in grid.merged():
        covered = items.intersection(across)
        if rows[0] in body and across[0] in items and len(covered) > 1:
            unsure |= {(row, n): over_several_items(grid.rows[rows[0]][across[0]]) for row in rows for n in covered}
    return grid.spread_down(body).with_cells(unsure)


def _read_block(grid: Grid, columns: Columns, body: range, key: Key, findings: Findings) -> None:
    rows = _without_legends(grid, columns, body) if grid.turned else list(body)
    check_lengths(grid, columns.row, rows, findings)
    if columns.identity:
        students = students_in(grid, rows, columns.identity, findings)
    elif len(rows) == 1:
        students, findings.own = [(rows[0], Person("", source=IdSource.STAND_IN))], True
    else:
        raise grid.fault("sheets.fault.no_id_column", columns.row, headers=listed(filter(None, columns.texts), 12))
    if not students or not columns.items:
        return
    cells = list(zip(*(grid.rows[row] for row, _ in students), strict=True))
    answers: list[list[Answer]] = []
    for item, found in columns.items.items():
        each = [
            column_answers(
                key.items[item],
                cells[n],
                columns.meanings[n].unit,
                cells[columns.units[n]] if n in columns.units else (),
            )
            for n in found
        ]
        answers.append(each[0] if len(each) == 1 else [one_answer(list(same)) for same in zip(*each, strict=True)])
    where = {item: found[0] for item, found in columns.items.items()}
    remarks = [n for n, meaning in enumerate(columns.meanings) if meaning.role in ("unmatched", "ignored", "name")]
    absences = {cell for n in remarks for cell in set(cells[n]) if isinstance(cell, str) and is_absence(cell.strip())}
    id_column, contradicted = columns.identity.get("id", 0), []
    places = replace(grid, rows=())  # the addresses outlive the cells
    for (row, person), values in zip(students, zip(*answers, strict=True), strict=True):
        entry = Entry(person, dict(zip(where, values, strict=True)), grid.file, grid.place(row, id_column))
        entry.cells = RowCells(places, row, where)
        markers = [text_of(grid.rows[row][n]) for n in remarks if grid.rows[row][n] in absences] if absences else []
        settle_presence(entry, key, markers)
        if markers and entry.presence is Presence.PRESENT:
            contradicted.append(person.id)
        findings.entries.append(entry)
    if contradicted:
        findings.warn("absent_with_answers", file=grid.title, ids=listed(contradicted))


def _without_legends(grid: Grid, columns: Columns, body: range) -> list[int]:
    """Beside the items may stand their labels, points and units: no students, though the units count."""
    rows = []
    for row in body:
        titles = [text_of(grid.rows[row][column]) for column in columns.identity.values()]
        if any(means(title, "words.unit") for title in titles):
            for column, meaning in enumerate(columns.meanings):
                columns.meanings[column] = meaning._replace(unit=meaning.unit or unit_in(grid.rows[row][column]))
        elif not any(means(title, "words.about_item") or means(title, "words.item") for title in titles):
            rows.append(row)
    return rows
