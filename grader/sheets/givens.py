"""Per-student givens: a sheet with an id column and a column for each given that varies."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from grader.errors import Fault, InputError
from grader.key import Key
from grader.kinds import Answer, Reading, Reason, Value, is_blank
from grader.sheets.cells import answer_of
from grader.sheets.entries import Findings, listed
from grader.sheets.formats import load_grids
from grader.sheets.grid import Grid
from grader.sheets.headers import Headers
from grader.sheets.identity import match_all
from grader.sheets.layouts.answers import unit_in
from grader.sheets.layouts.columns import Columns, find_header, plan_columns
from grader.sheets.layouts.rows import check_lengths, students_in
from grader.sheets.people import Person


@dataclass(frozen=True)
class Givens:
    names: tuple[str, ...]  # the givens that vary
    people: list[Person]
    values: list[dict[str, Value]]  # one a person; None for an empty cell

    def of(self, students: Sequence[Person]) -> list[dict[str, Value]]:
        """Each student's own givens; None for those that the sheet does not have."""
        unknown = dict.fromkeys(self.names)
        return [unknown | (self.values[one.sure[0]] if one.sure else {}) for one in match_all(students, self.people)]


def read_givens(key: Key, path: Path, findings: Findings) -> Givens:
    headers = Headers(dict.fromkeys(key.givens, ""), key.items)
    rows: dict[str, tuple[Person, dict[str, Value]]] = {}
    for grid in load_grids(path):
        header, named = find_header(grid, headers)
        if grid.hidden or not named:
            continue
        columns = plan_columns(grid, header, headers)
        _check(grid, columns, findings)
        grid = grid.spread_down(range(columns.body, len(grid.rows)))
        known: dict[tuple[str, Answer], Value] = {}
        for row, person in students_in(grid, range(columns.body, len(grid.rows)), columns.identity, findings):
            values = {name: _value(key, name, grid, row, columns, known, findings) for name in columns.items}
            earlier = rows.setdefault(person.id, (person, values))[1]
            if any(earlier.setdefault(name, value) != value for name, value in values.items()):
                raise grid.fault("sheets.fault.data_repeats", row, id=person.id)
    if not rows:
        raise InputError(Fault(str(path), "sheets.fault.no_given", {"givens": listed(key.givens) or "-"}))
    names = tuple(name for name in key.givens if any(name in values for _, values in rows.values()))
    return Givens(names, [person for person, _ in rows.values()], [values for _, values in rows.values()])


def _check(grid: Grid, columns: Columns, findings: Findings) -> None:
    if not columns.identity:
        raise grid.fault("sheets.fault.data_no_id", columns.row)
    check_lengths(grid, columns.row, range(columns.body, len(grid.rows)), findings)
    for column, meaning in enumerate(columns.meanings):
        if meaning.role == "ambiguous" or (meaning.role == "item" and columns.items[meaning.item][0] != column):
            raise grid.fault("sheets.fault.data_header", columns.row, column, header=columns.texts[column])
    holds_answers = any(entry.file == grid.file for entry in findings.entries)
    unmatched = [
        text
        for text, one in zip(columns.texts, columns.meanings, strict=True)
        if text and one.role == "unmatched" and not (one.item and holds_answers)
    ]
    if unmatched:
        findings.warn("not_givens", file=grid.title, headers=listed(unmatched))


def _value(
    key: Key,
    name: str,
    grid: Grid,
    row: int,
    columns: Columns,
    known: dict[tuple[str, Answer], Value],
    findings: Findings,
) -> Value:
    column, cells = columns.items[name][0], grid.rows[row]
    unit = (unit_in(cells[columns.units[column]]) if column in columns.units else "") or columns.meanings[column].unit
    answer = answer_of(cells[column], unit)
    if not answer.trouble and is_blank(answer.text):
        return None
    if (name, answer) not in known:
        kind, reading = key.givens[name].kind, read_given(key, name, answer)
        if reading is None:
            example = kind.show(key.givens[name].value, key.language)
            raise grid.fault("sheets.fault.bad_given", row, column, text=answer.text[:80], name=name, example=example)
        if _has_two_readings(answer, reading):
            read_as = kind.show(reading.value, key.language)
            findings.warn("given_read_as", place=grid.place(row, column), text=answer.text, value=read_as)
        elif "missing_unit" in reading.flaws and far_apart(reading.value, key.givens[name].value):
            read_as = kind.show(reading.value, key.language)
            if not any(one.code.endswith("given_far") and one.fields["name"] == name for one in findings.notices):
                findings.warn("given_far", place=grid.place(row, column), text=answer.text, value=read_as, name=name)
        known[name, answer] = reading.value
    return known[name, answer]


def read_given(key: Key, name: str, answer: Answer) -> Reading | None:
    """None if it is no value of that given."""
    reading = None if answer.trouble else key.givens[name].kind.read(answer)
    if not isinstance(reading, Reading) or "wrong_unit" in reading.flaws or reading.doubt is Reason.UNKNOWN_UNIT:
        return None
    usual = key.givens[name].value  # for a given in %, 80 and 0,8 are both 80 %
    alike = [rival for rival in reading.rivals if rival.doubt is None]
    return min([reading, *alike], key=lambda one: one.distance(usual)) if alike and usual else reading


def _has_two_readings(answer: Answer, reading: Reading) -> bool:
    """A point is taken for a decimal one without a word."""
    doubts = {reading.doubt, *(rival.doubt for rival in reading.rivals)}
    comma = "," in answer.text and Reason.DECIMAL_MARK in doubts
    return comma or not doubts.isdisjoint((Reason.OTHER_READING, Reason.NO_NUMBER))


def far_apart(own: Value, usual: Value) -> bool:
    """So far that a bare number was likely meant in another unit than the key's."""
    numbers = isinstance(own, float) and isinstance(usual, float) and own and usual
    return bool(numbers) and not 1 / 50 < abs(own / usual) < 50
