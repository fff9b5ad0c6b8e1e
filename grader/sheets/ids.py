"""What the papers of a class say of each other's ids, with no roster."""

from collections import defaultdict

from grader.errors import Notice
from grader.sheets.entries import Entry, Findings, listed
from grader.sheets.identity import Sign, could_be_one, match_all
from grader.sheets.names import name_words
from grader.sheets.people import IdSource, Person, loose_id


def restore_zeros(findings: Findings) -> None:
    """Gives an id its leading zeros back, where the other ids leave no doubt about them."""
    entries = findings.entries
    zeroed = {loose_id(e.person.id): e for e in entries if e.person.id[:1] == "0" and e.person.id.isdecimal()}
    if not zeroed:
        return
    widths = {len(e.person.id) for e in entries if e.person.source is not IdSource.NUMBER and e.person.id.isdecimal()}
    restored = []
    for entry in entries:
        person, whole = entry.person, entry.person.id
        twin = zeroed.get(person.id)
        if twin and twin.file != entry.file and could_be_one(person, twin.person):
            whole = twin.person.id
        elif person.source is IdSource.NUMBER and person.id.isdecimal() and len(widths) == 1 and not twin:
            whole = person.id.zfill(*widths)
        if whole != person.id:
            restored.append(f"{person.id} → {whole}")
            person.id = whole
    if restored:
        findings.warn("zeros_restored", ids=listed(restored))


def unify_letter_case(findings: Findings) -> None:
    """XY77 and xy77 are one id if they are an address, or come with the same address or name."""
    first: dict[str, Person] = {}
    for person in (entry.person for entry in findings.entries if not entry.person.id.isdecimal()):
        known = first.setdefault(person.id.casefold(), person)
        vouched = (known.address and person.address) or (known.name and person.name)
        if known.id != person.id and vouched and could_be_one(known, person):
            person.file_under(known.id)


def adopt_ids(findings: Findings) -> None:
    """A student with no id takes the one that goes with their address; or with their name, in another file."""
    unnumbered = [e for e in findings.entries if e.person.source is IdSource.STAND_IN and not e.person.has_real_id]
    known = list({e.person.id: e for e in findings.entries if e.person.has_real_id}.values()) if unnumbered else []
    matches = match_all([entry.person for entry in unnumbered], [entry.person for entry in known])
    for entry, match in zip(unnumbered, matches, strict=True):
        for other in (known[number] for number in match.sure):
            if other.file != entry.file or Sign.ADDRESS in match.signs:
                entry.person.file_under(other.person.id)


def doubt_shared_addresses(findings: Findings) -> None:
    """Two ids with one address: one is mistyped, unless the names show that two students shared an account."""
    by_address: dict[str, dict[str, Entry]] = defaultdict(dict)
    for entry in findings.entries:
        if entry.person.email and entry.person.has_real_id and entry.by_student:
            by_address[entry.person.address][loose_id(entry.person.id)] = entry
    for address, same in by_address.items():
        people = [entry.person for entry in same.values()]
        if len(people) > 1 and len({name_words(person.name) for person in people}) == 1:
            fields = {"address": address, "ids": listed(person.id for person in people)}
            for person in people:
                person.doubt = person.doubt or Notice("sheets.doubt.shared_address", fields)


def unify_senders(findings: Findings) -> None:
    """The files that one participant handed in are one student's, whatever they are called."""
    by_sender = defaultdict(list)
    for entry in findings.entries:
        if entry.person.participant:
            by_sender[entry.person.participant].append(entry.person)
    for people in by_sender.values():
        first = min(people, key=lambda person: person.source is IdSource.STAND_IN)
        for person in (person for person in people if person.source is IdSource.STAND_IN):
            person.file_under(first.id)
