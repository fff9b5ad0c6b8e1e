"""What stands in the students' column and is no student: a heading, an average, the expected answers."""

import re
from collections.abc import Sequence
from functools import cached_property

from grader.sheets.aliases import means
from grader.sheets.names import name_words
from grader.sheets.people import IdSource, Person

_LABEL_WORDS = ("words.summary", "words.summary_start", "words.summary_part")
_FOOTER_ROWS = 10


def _first_word(text: str) -> str:
    return re.split(r"[\s:(]", text, maxsplit=1)[0]


def is_heading(text: str) -> bool:
    """`Groupe A`, or a mere rule."""
    return not any(map(str.isalnum, text)) or (" " in text and means(_first_word(text), "words.heading"))


def is_summary(text: str) -> bool:
    """`Moyenne TD1`, or nothing but the words of such labels: `% de réussite`, `Note max /20`."""
    if text[:1].isdigit():
        return False
    if means(text, "words.summary") or means(_first_word(text), "words.summary_start"):
        return True
    words = [word for word in re.findall(r"[^\W_]+", text[:100]) if not word.isdecimal()]
    if len(words) > 1 and means(words[-1], "words.summary_end"):
        return True
    telling = [word for word in words if not means(word, "words.summary_link")]
    all_labels = all(map(_is_label_word, telling)) and not all(means(word, "words.also_names") for word in telling)
    return bool(telling) and all_labels and "@" not in text


def _is_label_word(word: str) -> bool:
    return any(means(word, code) for code in _LABEL_WORDS)


class Labels:
    """Tells the labels among the people that a column seems to hold, by their words and by their company."""

    def __init__(self, people: Sequence[Person]) -> None:
        self._people = people
        numbers = sum(any(map(str.isdecimal, person.id)) for person in people)
        self._any_numbers, self._numbered = bool(numbers), 2 * numbers >= len(people)

    def is_label(self, at: int, filled: Sequence[str], lone_name: bool) -> bool:
        """`filled` are the row's texts. `lone_name`: it has a last name and no first name, or the other way round."""
        person = self._people[at]
        if len(filled) == 1 and (is_heading(filled[0]) or ": " in filled[0]):
            return True
        login = not self._numbered and person.name not in ("", person.id)  # such as `max`, beside a name
        if not login and is_summary(person.id or filled[0]) and not self._is_a_name(at):
            return True
        return ((self._any_numbers or lone_name) and _is_figure(person)) or self._goes_on_a_footer(at)

    @cached_property
    def _full_names(self) -> bool:
        names = [person.name for person in self._people if not is_summary(person.id)]
        return 2 * sum(" " in name for name in names) > len(names)

    def _goes_on_a_footer(self, at: int) -> bool:
        """Among full names, lone words under an average are more of its kind: `N`, `Q1`."""
        for person in reversed(self._people[max(at - _FOOTER_ROWS, 0) : at + 1]) if self._full_names else ():
            if is_surely_summary(person.id):
                return True
            if " " in person.name or person.id != person.name:
                break
        return False

    def _is_a_name(self, at: int) -> bool:
        """Max and Min are also first names: beside a full name, or in the midst of a list of names."""
        person, around = self._people[at], self._people[max(at - 1, 0) : at + 2 : 2]
        if not means(person.id, "words.also_names"):
            return False
        if person.name not in ("", person.id):
            return not is_summary(person.name) and name_words(person.id) < name_words(person.name)
        return 0 < at < len(self._people) - 1 and all(
            other.id and not is_summary(other.id) and not any(map(str.isdecimal, other.id)) for other in around
        )


def is_numbered_label(person: Person) -> bool:
    """A count of the rows may run on beside `Moyenne`, and the expected answers may be given the id 0."""
    return (person.source is IdSource.COUNT or not person.id.strip("09")) and is_surely_summary(person.name)


def is_surely_summary(name: str) -> bool:
    """Max and Min may be students."""
    return is_summary(name) and not means(name, "words.also_names")


def _is_figure(person: Person) -> bool:
    """Among students who have numbers or two names, `Class mean` or `% correct` is no student; `max.roy` may be."""
    words = person.id.split()
    return (
        person.name in ("", person.id)
        and len(words) > 1
        and not any(map(str.isdecimal, person.id))
        and any(means(word, "words.summary_start") or means(word, "words.summary_part") for word in words)
    )
