"""One entry a student, with repeated ids settled in the open."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import count

from grader.errors import Notice
from grader.key import Key
from grader.marking.submissions import Presence
from grader.sheets.cells import BLANK, one_answer
from grader.sheets.entries import Entry, Findings, agreed, listed
from grader.sheets.identity import could_be_one, numbered
from grader.sheets.people import IdSource, Person
from grader.sheets.quizzes.attempts import Attempts
from grader.sheets.typed_text import all_typed, set_typed_text_aside

_STRENGTH = (Presence.PRESENT, Presence.ABSENT, Presence.UNREADABLE, Presence.EMPTY)


def note_own_ids(findings: Findings) -> None:
    """A decision that was made before there was a roster is on the id that the paper had then."""
    for id, group in _students(findings.entries).items():
        for entry in group:
            entry.person.former_ids += (id,)


def merge(findings: Findings, key: Key) -> None:
    """Entries with one id are one student, unless their names differ: then each is kept, under its own id."""
    set_typed_text_aside(findings, key)
    students = _students(findings.entries)
    _doubt_shared_ids(students, findings)
    attempts = Attempts(findings.entries)
    completed: list[str] = []
    findings.entries = []
    for id, group in students.items():
        person = _one_person(id, [entry.person for entry in group])
        counted = attempts.counted(id, group)
        entry = counted[0] if len(counted) == 1 else _merged(id, counted, findings, completed)
        entry.person = person
        findings.entries.append(entry)
    attempts.report(findings)
    if completed:
        findings.warn("put_together", ids=listed(completed), count=len(completed))


def _students(entries: Sequence[Entry]) -> dict[str, list[Entry]]:
    """Each student's entries, in the order of the files. Of several who gave one id, the roster's keeps it."""
    by_id: dict[str, list[list[Entry]]] = defaultdict(list)
    groups: list[list[Entry]] = []
    for entry in entries:
        sharers = by_id[entry.person.id]
        same = next((one for one in sharers[:20] if _belong_together(one[0].person, entry.person)), None)
        if same is None:
            sharers.append(same := [])
            groups.append(same)
        same.append(entry)
    renamed: dict[int, str] = {}
    for typed, sharers in by_id.items():
        if len(sharers) > 1:
            free = (numbered(typed, n) for n in count(2) if numbered(typed, n) not in by_id)
            others = sorted(sharers, key=lambda group: not group[0].person.on_roster)[1:]
            renamed |= {id(group): next(free) for group in others}
    return {renamed.get(id(group), group[0].person.id): group for group in groups}


def _belong_together(one: Person, other: Person) -> bool:
    return one.on_roster == other.on_roster and (one.on_roster or could_be_one(one, other))


def _doubt_shared_ids(students: dict[str, list[Entry]], findings: Findings) -> None:
    """A count that starts again in another tab, or a name, was never meant to tell who a student is."""
    sharers: dict[str, list[str]] = {}
    for id, group in students.items():
        if id != (typed := group[0].person.id):
            sharers.setdefault(typed, [typed]).append(id)
    for typed, ids in sharers.items():
        firsts = {id: students[id][0] for id in ids}
        shown = listed(
            (f"{id} = {one.person.name or one.person.email}, {one.place}" for id, one in firsts.items()), joint=" ; "
        )
        people = [entry.person for entry in firsts.values() if not entry.person.on_roster]
        typed_by = [person for person in people if person.source not in (IdSource.COUNT, IdSource.STAND_IN)]
        for person in typed_by:
            person.doubt = person.doubt or Notice(
                "sheets.doubt.shared_id", {"id": typed, "own": person.name or person.email}
            )
        findings.warn("shared_id", id=typed, students=shown)


def _one_person(id: str, records: list[Person]) -> Person:
    if len(records) == 1 and records[0].id == id:
        return records[0]
    person = replace(records[0], id=id, name=max((one.name for one in records), key=lambda name: len(name.split())))
    for other in records[1:]:
        for detail in ("name", "email", "participant", "group", "group_id", "doubt"):
            setattr(person, detail, getattr(person, detail) or getattr(other, detail))
        person.former_ids += other.former_ids
    return person


def _merged(id: str, group: list[Entry], findings: Findings, completed: list[str]) -> Entry:
    first = min(group, key=lambda entry: _STRENGTH.index(entry.presence))
    # Points for a drawing do not make up for a workbook that could not be read.
    if not any(entry.by_student and entry.presence is Presence.PRESENT for entry in group):
        first = next((entry for entry in group if entry.presence is Presence.UNREADABLE), first)
    given = defaultdict(list)
    for entry in group:
        for item, answer in entry.answers.items():
            given[item].append(BLANK if entry.presence is Presence.ABSENT else answer)
    answers = {item: one_answer(same) for item, same in given.items()}
    overlap = any(sum(bool(answer.text) for answer in same) > 1 for same in given.values())
    alike = any(entry.answers.keys() == group[0].answers.keys() for entry in group[1:])
    if overlap or alike or any(entry.presence in (Presence.ABSENT, Presence.UNREADABLE) for entry in group):
        findings.warn("repeated_id", id=id, places=listed(entry.place for entry in group))
    else:
        completed.append(id)
    cells: dict[str, str] = {}
    for entry in reversed(group):
        cells |= {item: cell for item, cell in entry.cells.items() if entry.answers[item].text or item not in cells}
    return replace(
        first,
        answers=answers,
        cells=cells,
        typed=all_typed(group),
        by_student=all(entry.by_student for entry in group),
        own_givens=tuple(dict.fromkeys(name for entry in group for name in entry.own_givens)),
        stated_givens=agreed(entry.stated_givens for entry in group),
    )
