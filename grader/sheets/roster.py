"""The class list: it adds names, restores ids, and tells who is absent."""

import re
from pathlib import Path

from grader.errors import Fault, InputError
from grader.sheets.aliases import means
from grader.sheets.entries import Entry, Findings, listed
from grader.sheets.formats import load_grids
from grader.sheets.grid import Grid
from grader.sheets.headers import Headers
from grader.sheets.layouts.rows import students_in
from grader.sheets.model import Presence
from grader.sheets.people import IdSource, Person, could_be_one, identity_columns, pair_up


def find_people_header(grid: Grid) -> tuple[int, dict[str, int]] | None:
    """The row that says most about who the students are, and its columns."""
    headers = Headers({})
    found = [identity_columns([headers.meaning(text) for text in texts]) for texts in grid.head]
    row = max(range(len(found)), key=lambda row: len(set(found[row].values())), default=0)
    return (row, found[row]) if found and found[row] else None


def participant_in(grid: Grid, header: int, row: int) -> str:
    """The number in the `Identifier` column of Moodle's grading worksheet."""
    for title, text in zip(grid.head[header], grid.texts(row), strict=True):
        if means(title, "gradebook.participant") and (found := re.fullmatch(r"Participant\s*(\d+)", text)):
            return found[1]
    return ""


def read_roster(path: Path) -> list[Person]:
    people: dict[str, Person] = {}
    for grid in load_grids(path):
        if grid.hidden or not (found := find_people_header(grid)):
            continue
        header, columns = found
        for row, person in students_in(grid, range(header + 1, len(grid.rows)), columns, Findings()):
            if grid.texts(row) == grid.head[header]:
                continue
            person.participant = participant_in(grid, header, row)
            if not could_be_one(people.setdefault(person.id, person), person):
                fields = {"id": person.id, "first": people[person.id].name, "second": person.name}
                raise grid.fault("sheets.fault.roster_repeats", row, **fields)
    if not people:
        raise InputError(Fault(str(path), "sheets.fault.no_roster"))
    return list(people.values())


def name_from_roster(findings: Findings, roster: list[Person]) -> None:
    """Gives each entry the id, name and address that the roster has for that student."""
    distinct: dict[tuple[str, str, str, str], list[Person]] = {}
    for entry in findings.entries:
        person = entry.person
        distinct.setdefault((person.id, person.name, person.email, person.participant), []).append(person)
    groups = list(distinct.values())
    changed, doubtful = [], []
    for index, (other, way) in pair_up([group[0] for group in groups], roster).items():
        listed_as, seen = roster[other], groups[index][0]
        if way in ("id", "zeros") and seen.name and listed_as.name and not could_be_one(seen, listed_as):
            doubtful.append(f"{seen.id} ({seen.name} ≠ {listed_as.name})")
            listed_as = Person(listed_as.id)
        id = (
            seen.id
            if listed_as.source is IdSource.STAND_IN or (way == "zeros" and len(seen.id) > len(listed_as.id))
            else listed_as.id
        )
        if id != seen.id:
            changed.append(f"{seen.id} → {id}")
        for person in groups[index]:
            person.id, person.name = id, listed_as.name or person.name
            person.email = person.email or listed_as.email
            person.participant = person.participant or listed_as.participant
    if changed:
        findings.warn("ids_from_roster", ids=listed(changed))
    if doubtful:
        findings.warn("other_name", ids=listed(doubtful))


def add_absent(findings: Findings, roster: list[Person], file: str) -> None:
    people = [entry.person for entry in findings.entries]
    pairs = pair_up(people, roster)
    found = {other for other, _ in pairs.values()}
    ids = {person.id for person in people}
    missing = [person for index, person in enumerate(roster) if index not in found and person.id not in ids]
    findings.entries += [Entry(person, {}, file, file, presence=Presence.ABSENT) for person in missing]
    if missing:
        findings.warn("not_handed_in", ids=listed(person.id for person in missing), count=len(missing))
    if strangers := [person.id for index, person in enumerate(people) if index not in pairs]:
        findings.warn("not_on_roster", ids=listed(strangers), count=len(strangers))
