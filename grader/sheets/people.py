"""What a row or a file says of who a student is. `identity.py` weighs it."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import Enum, auto

from grader.errors import Notice
from grader.sheets.cells import Cell, text_of
from grader.sheets.headers import Meaning
from grader.sheets.names import name_words

ROLES = ("id", "serial", "login", "name", "last", "first", "email")
_NO_ID = frozenset(("n/a", "na", "nan", "none", "aucun", "inconnu", "unknown", "-", "?", "??", "???", "/"))
PARTICIPANT = re.compile(r"Participant\s*(\d+)")


class IdSource(Enum):
    TEXT = auto()
    NUMBER = auto()  # a number cell, which has lost any leading zero
    COUNT = auto()  # 1, 2, 3 under a header such as N°
    STAND_IN = auto()  # there was no id: an e-mail address, a name or a file's name serves as one


@dataclass(slots=True)
class Person:
    id: str
    name: str = ""
    email: str = ""
    participant: str = ""
    source: IdSource = IdSource.TEXT
    group: str = ""  # on a list, the student's own; on a paper, the one that handed it in
    group_id: str = ""  # the platform's number for the group that handed the paper in
    other_ids: tuple[str, ...] = ()  # on a list: a login, a platform's own number
    former_ids: tuple[str, ...] = ()  # that the paper had before all the evidence was weighed
    on_roster: bool = False  # the roster says whose paper this is
    doubt: Notice | None = None  # the evidence disagrees

    @property
    def has_real_id(self) -> bool:
        """Whether the id is more than a name, an address or a file's name standing in for one."""
        if self.source is IdSource.STAND_IN:
            return self.id.isdecimal()
        return "@" not in self.id and not PARTICIPANT.fullmatch(self.id) and any(map(str.isdecimal, self.id))

    @property
    def address(self) -> str:
        return (self.email or (self.id if "@" in self.id else "")).casefold()

    def described(self) -> str:
        """All that is known of them, for a message."""
        number = f"Participant {self.participant}" if self.participant else ""
        return " / ".join(dict.fromkeys(text[:80] for text in (self.id, self.name, self.email, number) if text))

    def file_under(self, id: str) -> None:
        if id != self.id:
            self.id, self.former_ids = id, (*self.former_ids, self.id)


def identity_columns(meanings: Sequence[Meaning]) -> dict[str, int]:
    """The best column for each thing that a header row says of the student. `serial` stays only if it is the id."""
    columns: dict[str, int] = {}
    for column in sorted(range(len(meanings)), key=lambda column: meanings[column].rank):
        if meanings[column].role in ROLES:
            columns.setdefault(meanings[column].role, column)
    if "name" in columns and meanings[columns["name"]].how == "map":
        columns = {role: column for role, column in columns.items() if role not in ("first", "last")}
    fallback = next((role for role in ("login", "serial") if role in columns), None)
    if "id" not in columns and fallback:
        columns["id"] = columns[fallback]
    if columns.get("serial") != columns.get("id"):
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
    if name and last and not first and not name_words(last) & name_words(name):  # Surname, Name
        person.name, person.former_ids = f"{name} {last}", (name,)
    if person.id.casefold() in _NO_ID:
        person.id = ""
    if found := PARTICIPANT.fullmatch(person.id):
        person.participant = found[1]
    if not person.id or person.participant:
        person.id, person.source = login or email or person.id or person.name, IdSource.STAND_IN
    elif isinstance(row[columns["id"]], float) or (person.id.endswith(".0") and person.id[:-2].isdecimal()):
        person.id, person.source = person.id.removesuffix(".0"), IdSource.NUMBER
    if person.name.isdecimal():  # ids under a header such as `Name`
        person.name = ""
    return person


def is_count(texts: Sequence[str]) -> bool:
    """Whether a column only numbers its rows, in any order and perhaps with some rows gone."""
    numbers = [int(text) for text in texts if text.isdecimal() and len(text) < 8]
    return 2 * len(numbers) > len([*filter(None, texts)]) and max(numbers) <= 2 * len(numbers) + 40


def loose_id(text: str) -> str:
    """An id as it would be without its leading zeros, its letter case, or the # that Brightspace puts before it."""
    text = text.casefold().replace(" ", "").removeprefix("#")
    return (text.removesuffix(".0").lstrip("0") or "0") if text.removesuffix(".0").isdecimal() else text
