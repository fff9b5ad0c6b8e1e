"""Grids to entries: which layout a tab has, and reading it."""

from collections.abc import Sequence

from grader.errors import Fault, InputError
from grader.key import Key
from grader.sheets.cells import text_of
from grader.sheets.entries import Findings, listed
from grader.sheets.grid import Grid
from grader.sheets.headers import Headers
from grader.sheets.layouts.columns import find_header, items_named, names_student
from grader.sheets.layouts.listing import find_listing, read_listing
from grader.sheets.layouts.points import holds_points, manual_points
from grader.sheets.layouts.wide import read_wide
from grader.sheets.platform import ExportReader

_MARGIN = 8  # where a sheet has a column a student, the items are in one of its first columns
_DEPTH = 400
_Tabs = dict[Grid, Findings]


def read_tabs(grids: Sequence[Grid], key: Key, headers: Headers, read_export: ExportReader) -> Findings:
    """Every tab of one file that holds answers. A file that has none is refused."""
    grids = [grid for grid in grids if grid.rows]
    whole, refusals = Findings(), []
    read: _Tabs = {}
    for grid in grids:
        try:
            findings = read_export(grid, key, headers) or _read_tab(grid, key, headers)
        except InputError as error:
            if not grid.hidden and error.faults[0].code != "sheets.fault.no_id_column":
                raise
            refusals.append(error)
            continue
        if findings and grid.hidden:
            whole.warn("hidden_tab", file=grid.file, tab=grid.tab)
        elif findings:
            read[grid] = findings
    if not read:
        raise refusals[0] if refusals else _nothing_matches(grids, key)
    whole.own_tabs = sum(findings.own and not findings.guessed for findings in read.values())
    # A tab of scratch work, or the solution, names items too. It gives way to one that surely holds answers.
    read = {grid: findings for grid, findings in read.items() if findings.entries} or read
    read, of_points = _apart_from_points(read, key, whole)
    read = {grid: findings for grid, findings in read.items() if not findings.guessed} or read
    if not all(findings.own for findings in read.values()):
        read = {grid: findings for grid, findings in read.items() if all(one.person.id for one in findings.entries)}
    for grid, findings in read.items():
        for entry in findings.entries if findings.own else ():
            entry.tab = grid.tab
        whole.add(findings)
    students = {entry.person.id for entry in whole.entries} if of_points else set()
    for grid, findings in of_points.items():
        whole.warn("points_tab", file=grid.file, tab=grid.tab)
        whole.entries += manual_points(findings, key, students)
    if unread := [grid.tab for grid in grids if grid not in read | of_points and not grid.hidden]:
        whole.warn("unread_tabs", file=grids[0].file, tabs=listed(unread), count=len(unread))
    whole.own = all(findings.own for findings in read.values())
    return whole


def _apart_from_points(read: _Tabs, key: Key, whole: Findings) -> tuple[_Tabs, _Tabs]:
    """The tabs of answers, and those of points. Where all look like points, they are marked with a warning."""
    of_points = {grid: one for grid, one in read.items() if not one.own and holds_points(grid, one, key)}
    if len(of_points) < len(read):
        return {grid: one for grid, one in read.items() if grid not in of_points}, of_points
    for grid, findings in of_points.items():
        if len(findings.entries) > 2 and len(findings.entries[0].answers) > 2:
            whole.warn("only_points", file=grid.title)
    return read, {}


def _read_tab(grid: Grid, key: Key, headers: Headers) -> Findings | None:
    row, across = find_header(grid, headers)
    plainly_wide = across > 1 and names_student(grid.head[row], headers)
    if not plainly_wide:
        if listing := find_listing(grid, headers):
            return read_listing(grid, listing, key, headers)
        margin = ([text_of(cells[n]) for cells in grid.rows[:_DEPTH]] for n in range(min(_MARGIN, grid.width)))
        down = max((items_named(texts, headers), names_student(texts, headers)) for texts in margin)
        if down[0] and down > (across, names_student(grid.head[row], headers)):
            grid = grid.turn()
            row, across = find_header(grid, headers)
    return read_wide(grid, row, key, headers) if across else None


def _nothing_matches(grids: Sequence[Grid], key: Key) -> InputError:
    fullest = max(
        (texts for grid in grids for texts in grid.head[:10]), key=lambda row: sum(map(bool, row)), default=[]
    )
    fields = {"headers": listed(filter(None, fullest), 15), "items": listed((item.name for item in key.asked), 15)}
    return InputError(Fault(grids[0].file, "sheets.fault.no_item", fields))
