"""Who a row is about, and finding the same person in another list."""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum, auto

from grader.sheets.aliases import plain
from grader.sheets.cells import Cell, text_of
from grader.sheets.headers import Meaning

ROLES = ("id", "serial", "login", "name", "last", "first", "email")
PARTICIPANT = re.compile(r"Participant\s*(\d+)")


class IdSource(Enum):
    TEXT = auto()
    NUMBER = auto()  # a number cell, which has lost any leading zero
    STAND_IN = auto()  # there was no id: an e-mail address, a name or a file's name serves as one


@dataclass(slots=True)
class Person:
    id: str
    name: str = ""
    email: str = ""
    participant: str = ""
    source: IdSource = IdSource.TEXT


def identity_columns(meanings: Sequence[Meaning]) -> dict[str, int]:
    """The best column for each thing that a header row says of the student."""
    columns: dict[str, int] = {}
    for column in sorted(range(len(meanings)), key=lambda column: meanings[column].rank):
        if meanings[column].role in ROLES:
            columns.setdefault(meanings[column].role, column)
    if "name" in columns and meanings[columns["name"]].how == "map":
        columns = {role: column for role, column in columns.items() if role not in ("first", "last")}
    fallback = next((role for role in ("login", "serial") if role in columns), None)
    if "id" not in columns and fallback:
        columns["id"] = columns[fallback]
    columns.pop("serial", None)
    return columns


def person_in(row: Sequence[Cell], columns: Mapping[str, int]) -> Person:
    said = {role: " ".join(text_of(row[column]).split()) for role, column in columns.items()}
    name, first, last = said.get("name", ""), said.get("first", ""), said.get("last", "")
    if first and last:
        name = f"{first} {last}"
    elif first not in name.split():
        name = f"{first} {name}".strip()
    login = said.get("login", "")
    email = said.get("email") or (login if "@" in login else "")
    person = Person(said.get("id", "").removeprefix("'"), name or last, email)
    if found := PARTICIPANT.fullmatch(person.id):
        person.participant = found[1]
    if not person.id or person.participant:
        person.id, person.source = login or email or person.id or person.name, IdSource.STAND_IN
    elif isinstance(row[columns["id"]], float) or (person.id.endswith(".0") and person.id[:-2].isdecimal()):
        person.id, person.source = person.id.removesuffix(".0"), IdSource.NUMBER
    return person


def name_words(name: str) -> frozenset[str]:
    """A name in any order, case or accents: `DUPONT, Éloïse` is `Eloise Dupont`."""
    return frozenset(filter(None, map(plain, re.split(r"[\s,_.-]+", name))))


def could_be_one(first: Person, second: Person) -> bool:
    """Whether nothing says that two records are of different people."""
    if first.participant and second.participant:
        return first.participant == second.participant
    if first.email and first.email.casefold() == second.email.casefold():
        return True
    one, other = name_words(first.name), name_words(second.name)
    if one and other:
        return one <= other or other <= one
    return not (first.email and second.email)


def numbered(id: str, number: int) -> str:
    """The id under which the second, third... student who gave the same one is kept."""
    return f"{id} ({number})"


def shared_ids(ids: Collection[str]) -> set[str]:
    """The ids that `numbered` made, and those that they were made from."""
    known = set(ids)
    stems = {id: found[1] for id in known if (found := re.fullmatch(r"(.*) \(\d+\)", id)) and found[1] in known}
    return {*stems, *stems.values()}


def loose_id(text: str) -> str:
    """An id as it would be after losing its leading zeros or its letter case."""
    text = text.casefold().replace(" ", "")
    return (text.removesuffix(".0").lstrip("0") or "0") if text.removesuffix(".0").isdecimal() else text


def _email(person: Person) -> str:
    return (person.email or (person.id if "@" in person.id else "")).casefold()


def has_real_id(person: Person) -> bool:
    """Whether the id is more than a name, an address or a file's name standing in for one."""
    if person.source is IdSource.STAND_IN:
        return person.id.isdecimal()
    return "@" not in person.id and not PARTICIPANT.fullmatch(person.id) and any(map(str.isdecimal, person.id))


def _number_in_id(person: Person) -> str:
    """A student's number, also within a file's name such as `0101_Roy`."""
    if person.source is not IdSource.STAND_IN or "@" in person.id or PARTICIPANT.fullmatch(person.id):
        return person.id if person.id.isdecimal() else ""
    numbers = re.findall(r"(?<![^\W_])\d{3,}(?![^\W_])", person.id)
    return numbers[0] if len(numbers) == 1 else ""


_WAYS: tuple[tuple[str, Callable[[Person], object]], ...] = (
    ("participant", lambda person: person.participant),
    ("id", lambda person: person.id),
    ("zeros", lambda person: person.id and loose_id(person.id)),
    ("email", _email),
    ("name", lambda person: name_words(person.name or ("" if has_real_id(person) else person.id))),
    ("file", _number_in_id),
)


def pair_up(left: Sequence[Person], right: Sequence[Person]) -> dict[int, tuple[int, str]]:
    """For each of `left` who is surely in `right`: the index there, and what told.

    A sign that two people share tells nothing, and a name never joins two different student numbers.
    """
    pairs: dict[int, tuple[int, str]] = {}
    for way, sign in _WAYS:
        if len(pairs) in (len(left), len(right)):
            break
        taken = {index for index, _ in pairs.values()}
        ours = _by_sign(((n, person) for n, person in enumerate(left) if n not in pairs), sign)
        theirs = _by_sign(((n, person) for n, person in enumerate(right) if n not in taken), sign)
        for value, (one, *more) in ours.items():
            if more or len(theirs.get(value, ())) != 1:
                continue
            other = theirs[value][0]
            if way != "name" or not (has_real_id(left[one]) and has_real_id(right[other])):
                pairs[one] = (other, way)
    return pairs


def _by_sign(people: Iterable[tuple[int, Person]], sign: Callable[[Person], object]) -> dict[object, list[int]]:
    found = defaultdict(list)
    for index, person in people:
        if value := sign(person):
            found[value].append(index)
    return found
