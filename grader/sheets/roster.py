"""The roster: it adds names, restores ids, gives a group's paper to its members, and tells who is absent."""

from collections import Counter, defaultdict
from dataclasses import replace
from pathlib import Path

from grader.errors import Fault, InputError, Notice
from grader.marking.submissions import Presence
from grader.sheets.class_lists import class_lists
from grader.sheets.entries import Entry, Findings, listed
from grader.sheets.formats import load_grids
from grader.sheets.identity import Match, Sign, at_odds, could_be_one, match_all
from grader.sheets.names import name_words
from grader.sheets.people import IdSource, Person, loose_id

_Papers = list[tuple[Person, Match]]  # those of one student


def read_roster(path: Path, findings: Findings) -> list[Person]:
    tables = [table for grid in load_grids(path) if not grid.hidden for table in class_lists(grid)]
    tables = [table for table in tables if table.has_header] or tables
    people: dict[str, Person] = {}
    for table in tables:
        findings.notices += table.notices
        names = Counter(person.id for _, person in table.students if person.id == person.name)
        if twice := [name for name, count in names.items() if count > 1]:
            findings.warn("namesakes", file=table.grid.title, names=listed(twice))
        for row, person in table.students:
            if not could_be_one(people.setdefault(person.id, person), person):
                fields = {"id": person.id, "first": people[person.id].name, "second": person.name}
                raise table.grid.fault("sheets.fault.roster_repeats", row, **fields)
    if not people:
        raise InputError(Fault(str(path), "sheets.fault.no_roster"))
    identified = {name_words(one.name) for one in people.values() if one.id != one.name}  # perhaps in another tab
    return [one for one in people.values() if one.id != one.name or name_words(one.name) not in identified]


def apply_roster(findings: Findings, roster: list[Person], file: str) -> None:
    """Files each paper under the student that it is from, and adds those who handed in none."""
    papers, strangers = _sort_papers(findings, roster)
    namesakes = Counter(name_words(one.name) for one in roster)
    private, changed = [], []
    for number, own in papers.items():
        student = roster[number]
        private += [f"{paper.id} ({paper.email})" for paper, match in own if _is_unknown(paper, match, student)]
        _doubt_two_addresses(student, own, has_namesake=namesakes[name_words(student.name)] > 1)
        changed += _file_under(student, own)
    groups = [f"{entry.person.group} → {entry.person.id}" for entry in findings.entries if entry.person.group]
    missing = _without_paper([one for number, one in enumerate(roster) if number not in papers], strangers)
    findings.entries += [Entry(replace(one, group=""), {}, file, file, presence=Presence.ABSENT) for one in missing]
    for code, named in (
        ("ids_from_roster", changed),
        ("other_address", private),
        ("group_papers", groups),
        ("not_handed_in", [one.id for one in missing]),
        ("not_on_roster", [one.id for one in strangers if not one.doubt]),
    ):
        if distinct := list(dict.fromkeys(named)):
            findings.warn(code, ids=listed(distinct), count=len(distinct))


def _sort_papers(findings: Findings, roster: list[Person]) -> tuple[dict[int, _Papers], list[Person]]:
    """The papers by their student's place on the roster, and those of nobody on it. A group's is copied."""
    matches = match_all([entry.person for entry in findings.entries], roster)
    taken = {number for match in matches for number in match.sure}
    papers: dict[int, _Papers] = defaultdict(list)
    entries, strangers = [], []
    for entry, match in zip(findings.entries, matches, strict=True):
        entry.person.doubt = _doubt(entry, match, roster) or entry.person.doubt
        if not match.found or _only_has_the_number_of(match, taken):
            entries.append(entry)
            strangers.append(entry.person)
            continue
        for number in match.found:
            entries.append(_members_copy(entry, roster[number]) if Sign.GROUP in match.signs else entry)
            papers[number].append((entries[-1].person, match))
    findings.entries = entries
    return papers, strangers


def _doubt(entry: Entry, match: Match, roster: list[Person]) -> Notice | None:
    if match.at_odds:
        return Notice("sheets.doubt.roster", {"place": entry.place, **at_odds(entry.person, match, roster)})
    if match.signs and not match.found:
        return Notice("sheets.doubt.namesakes", {"name": entry.person.described()})
    return None


def _without_paper(students: list[Person], strangers: list[Person]) -> list[Person]:
    """A paper that could not be filed still keeps its id; or its name, where the roster has no ids."""
    ids, names = {one.id for one in strangers}, {name_words(one.name) for one in strangers}
    return [one for one in students if one.id not in ids and (one.id != one.name or name_words(one.name) not in names)]


def _only_has_the_number_of(match: Match, taken: set[int]) -> bool:
    """Somebody else's paper is not put with that of a student who surely has their own."""
    return bool(match.at_odds) and match.found[0] in taken and max(match.signs) < Sign.NAME


def _is_unknown(paper: Person, match: Match, student: Person) -> bool:
    """An id, with nothing to bear it out but an address that is not on the roster."""
    return match.signs == {Sign.ID} and not (paper.name or paper.doubt) and bool(paper.email and student.email)


def _doubt_two_addresses(student: Person, papers: _Papers, *, has_namesake: bool) -> None:
    """Attempts from two addresses may be two students', unless a name or the roster's address bears each out."""
    addresses = list(dict.fromkeys(paper.address for paper, _ in papers if paper.address))
    for paper, match in papers if len(addresses) > 1 else ():
        if paper.address and Sign.ADDRESS not in match.signs and (has_namesake or not paper.name):
            fields = {"id": student.id, "addresses": listed(addresses)}
            paper.doubt = paper.doubt or Notice("sheets.doubt.two_addresses", fields)


def _members_copy(entry: Entry, member: Person) -> Entry:
    """The number that came with a group's paper is the group's, not a participant's."""
    paper = entry.person
    person = replace(paper, participant="", email="", group=member.group, group_id=paper.participant)
    person.file_under(member.id)
    return replace(entry, person=person, answers=dict(entry.answers))


def _file_under(student: Person, papers: _Papers) -> list[str]:
    """Gives one student's papers what the roster has. Returns the ids that changed."""
    id = next((paper.id for paper, match in papers if _keeps_its_id(paper, match, student)), student.id)
    changed = [f"{paper.id} → {id}" for paper, _ in papers if paper.id != id and not paper.doubt]
    for paper, _ in papers:
        paper.file_under(id)
        paper.name, paper.on_roster = student.name or paper.name, True
        paper.email = (student.email or paper.email) if paper.doubt else (paper.email or student.email)
        # Where students hand in as groups, the platform would take a participant's number for a group's.
        paper.participant = paper.participant or ("" if student.group else student.participant)
    return changed


def _keeps_its_id(paper: Person, match: Match, student: Person) -> bool:
    """Where the roster has no id, has lost this one's zeros, or numbers its students in another way."""
    if paper.doubt or Sign.GROUP in match.signs:
        return False
    if student.source is IdSource.STAND_IN:
        return True
    if loose_id(paper.id) == loose_id(student.id):
        return len(paper.id) > len(student.id) or student.id.startswith("#")
    return paper.has_real_id and paper.source is not IdSource.COUNT and match.signs <= {Sign.ID, Sign.NAME}
