"""The one place that says whether two records are of one student: for sheets, rosters, givens and exports.

Each sign that a paper bears points to some people on a list. It belongs to whoever most signs point to, and
it is in doubt if any sign says otherwise.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Iterable, Sequence
from enum import IntEnum
from itertools import combinations
from typing import NamedTuple

from grader.sheets.aliases import plain
from grader.sheets.entries import Findings, listed
from grader.sheets.names import name_words, names_fit
from grader.sheets.people import PARTICIPANT, IdSource, Person, loose_id


class Sign(IntEnum):
    """From the least trusted: an id is easily mistyped into a classmate's, and a name is not."""

    ID = 1
    PARTICIPANT = 2
    NAME = 3
    ADDRESS = 4
    GROUP = 5


class Match(NamedTuple):
    found: tuple[int, ...] = ()  # on the list: nobody, the student, or all the members of a group
    signs: frozenset[Sign] = frozenset()  # that point there; with nobody found, to several people alike
    at_odds: tuple[int, ...] = ()  # where the signs disagree: everyone that one of them points to

    @property
    def sure(self) -> tuple[int, ...]:
        return () if self.at_odds else self.found

    @property
    def by_name_alone(self) -> bool:
        return bool(self.found) and self.signs == {Sign.NAME}


def match_all(papers: Sequence[Person], people: Sequence[Person]) -> list[Match]:
    """Who each paper is from. Several may be from one student, but a name alone never joins two different people."""
    directory = _Directory(people, papers)
    matches = list(map(directory.match, papers))
    claims = defaultdict(list)
    for number, match in enumerate(matches):
        if match.sure and Sign.GROUP not in match.signs:
            claims[match.sure].append(number)
    for numbers in claims.values():
        if any(_are_namesakes(papers[one], papers[other]) for one, other in combinations(numbers[:20], 2)):
            for number in numbers:
                matches[number] = Match() if matches[number].by_name_alone else matches[number]
    return matches


def at_odds(paper: Person, match: Match, people: Sequence[Person]) -> dict[str, str]:
    """Both sides of a disagreement, as the fields of a message."""
    return {"written": paper.described(), "listed": " ; ".join(people[n].described() for n in match.at_odds[:4])}


def could_be_one(first: Person, second: Person) -> bool:
    """Whether nothing says that two records under one id are of different people."""
    if first.participant and second.participant:
        return first.participant == second.participant
    if first.email and first.email.casefold() == second.email.casefold():
        return True
    one, other = name_words(first.name), name_words(second.name)
    if one and other:
        return one == other or ((one < other or other < one) and not (first.email and second.email))
    return not (first.email and second.email)


def drop_shared_addresses(people: list[Person], file: str, findings: Findings) -> None:
    """An address that comes with unlike names cannot stand for an id: it is a placeholder, or a shared account."""
    by_address = defaultdict(list)
    for person in people:
        if person.name and person.email and person.id == person.email:
            by_address[person.address].append(person)
    for address, sharers in by_address.items():
        if len(sharers) > 1 and not frozenset.intersection(*(name_words(person.name) for person in sharers)):
            findings.warn("shared_account", file=file, address=address, names=listed(one.name for one in sharers))
            for person in sharers:
                person.id, person.email = person.name, ""


def numbered(id: str, number: int) -> str:
    """The id under which the second, third... student who gave the same one is kept."""
    return f"{id} ({number})"


def shared_ids(ids: Collection[str]) -> set[str]:
    """The ids that `numbered` made, and those that they were made from."""
    known = set(ids)
    stems = {id: found[1] for id in known if (found := re.fullmatch(r"(.*) \(\d+\)", id)) and found[1] in known}
    return {*stems, *stems.values()}


def _are_namesakes(one: Person, other: Person) -> bool:
    numbered_apart = one.has_real_id and other.has_real_id and loose_id(one.id) != loose_id(other.id)
    return (
        _differ(one.address, other.address)
        or _differ(one.participant, other.participant)
        or (numbered_apart and IdSource.COUNT not in (one.source, other.source))
    )


class _Directory:
    """A list of people, by each sign. A numbering that the papers do not share with it tells nothing."""

    def __init__(self, people: Sequence[Person], papers: Sequence[Person]) -> None:
        self.people = people
        self.by_id = _index([_id(one)] for one in people)
        self.by_loose_id = _index([loose_id(_id(one))] if _id(one) else [] for one in people)
        self.by_other_id = _index(map(loose_id, one.other_ids) for one in people)
        self.by_participant = _index([one.participant] for one in people)
        self.by_address = _index([one.address] for one in people)
        self.by_name = _index([_name(one)] for one in people)
        self.by_group = _index([plain(one.group)] for one in people)
        self.counts_are_ids = self._are_ids([one for one in papers if one.source is IdSource.COUNT])
        numbered = [one for one in papers if self._is_numbered(one)]
        shapes = {_shape(one.id) for one in people if one.has_real_id}
        self.same_ids = any(self._with_id(one) or _shape(one.id) in shapes for one in numbered)
        self.same_participants = any(one.participant in self.by_participant for one in papers)

    def match(self, paper: Person) -> Match:
        if members := self._members(paper):
            return self._match_group(paper, members)
        pointed = self._pointed(paper)
        if not pointed:
            return Match()
        votes = Counter(number for numbers in pointed.values() for number in numbers)
        signs = {n: frozenset(sign for sign, numbers in pointed.items() if n in numbers) for n in votes}
        ranks = {n: (votes[n], max(signs[n])) for n in votes}
        best, *others = sorted(ranks, key=ranks.__getitem__, reverse=True)
        elsewhere = sorted({n for numbers in pointed.values() if best not in numbers for n in numbers})
        if others and ranks[others[0]] == ranks[best]:  # namesakes
            return Match(signs=signs[best], at_odds=(best, *others) if elsewhere else ())
        disagree = elsewhere or self._contradicts(paper, self.people[best], signs[best])
        return Match((best,), signs[best], (best, *elsewhere) if disagree else ())

    def _match_group(self, paper: Person, members: set[int]) -> Match:
        """An id on a group's paper must be a member's."""
        with_id = self._with_id(paper) if paper.has_real_id else set()
        odds = (*sorted(with_id), *sorted(members)) if with_id and not with_id & members else ()
        return Match(tuple(sorted(members)), frozenset([Sign.GROUP]), odds)

    def _are_ids(self, counted: list[Person]) -> bool:
        """A count is the list's own numbering if the list has all its numbers, and mostly with the same names."""
        if not all(one.id in self.by_id for one in counted):
            return False
        named = [self.by_id[one.id] & self.by_name[_name(one)] for one in counted if _name(one) in self.by_name]
        return 2 * sum(map(bool, named)) >= len(named)

    def _members(self, paper: Person) -> set[int]:
        """Of the group that the paper is named after, unless that is also a student's name or id."""
        title = paper.name or ("" if paper.id.isdecimal() or self._with_id(paper) else paper.id)
        return set() if name_words(title) in self.by_name else self.by_group.get(plain(title), set())

    def _pointed(self, paper: Person) -> dict[Sign, set[int]]:
        by_address = self.by_address.get(paper.address, set())
        in_address = frozenset() if by_address else _name_in(paper.address)
        pointed = {
            Sign.ID: self._with_id(paper),
            Sign.PARTICIPANT: self.by_participant.get(paper.participant, set()),
            Sign.NAME: self.by_name.get(_name(paper) or in_address, set()),
            Sign.ADDRESS: by_address,
        }
        return {sign: numbers for sign, numbers in pointed.items() if numbers}

    def _is_numbered(self, paper: Person) -> bool:
        return paper.has_real_id and not self._is_mere_count(paper)

    def _is_mere_count(self, paper: Person) -> bool:
        return paper.source is IdSource.COUNT and not self.counts_are_ids

    def _with_id(self, paper: Person) -> set[int]:
        id = "" if self._is_mere_count(paper) else _id(paper)
        for spelling in (id, _number_in_file_name(paper)):
            loose = spelling and loose_id(spelling)
            if found := self.by_id.get(spelling) or self.by_loose_id.get(loose) or self.by_other_id.get(loose):
                return found
        return set()

    def _contradicts(self, paper: Person, known: Person, signs: frozenset[Sign]) -> bool:
        """Whether a sign that points to nobody is still not this student's."""
        if Sign.ID not in signs and self.same_ids and self._is_numbered(paper) and known.has_real_id:
            return True
        if self.same_participants and _differ(paper.participant, known.participant):
            return True
        named = bool(paper.name and known.name) and not PARTICIPANT.fullmatch(known.name)
        name_fits = Sign.NAME in signs or (named and names_fit(name_words(paper.name), name_words(known.name)))
        if named and not name_fits and not {Sign.ID, Sign.ADDRESS} <= signs:
            return True
        # A private address says nothing; another one at the school does.
        at_one_school = paper.address.partition("@")[2] == known.address.partition("@")[2]
        return at_one_school and _differ(paper.address, known.address) and not (name_fits and Sign.ID in signs)


def _index(signs: Iterable[Iterable[Hashable]]) -> dict[Hashable, set[int]]:
    found = defaultdict(set)
    for number, values in enumerate(signs):
        for value in filter(None, values):
            found[value].add(number)
    return dict(found)


def _differ(one: str, other: str) -> bool:
    return bool(one and other) and one != other


def _id(person: Person) -> str:
    """An id that only repeats another sign is no second sign."""
    repeats = person.id == person.name or person.id.casefold() == person.address or PARTICIPANT.fullmatch(person.id)
    return "" if repeats and not person.has_real_id else person.id


def _name(person: Person) -> frozenset[str]:
    """A file called `lefevre-noe` names its student too."""
    return name_words(person.name or ("" if person.has_real_id or person.address else person.id))


def _name_in(address: str) -> frozenset[str]:
    words = name_words(re.sub(r"\d", "", address.partition("@")[0]))
    return words if len(words) > 1 else frozenset()


def _number_in_file_name(person: Person) -> str:
    """The 0101 of `DM1_0101_Roy`."""
    numbers = re.findall(r"(?<![^\W_])\d{3,}(?![^\W_])", _id(person)) if person.source is IdSource.STAND_IN else []
    return numbers[0] if len(numbers) == 1 else ""


def _shape(id: str) -> str:
    return re.sub(r"[^\W\d]", "a", re.sub(r"\d", "9", id.removeprefix("#")))
