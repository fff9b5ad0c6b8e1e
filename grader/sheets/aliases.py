"""The words of `aliases.toml`, and the loose spelling under which they are compared."""

import re
import tomllib
import unicodedata
from functools import cache, lru_cache
from pathlib import Path

_NOT_ALPHANUMERIC = re.compile(r"[\W_]+")
_POLITE = re.compile(r"^(?:[^\W\d]+['’]?s?,? ){0,3}?(?:your|votre|ton)\s+|\s*\([^()]*\)\s*$", re.IGNORECASE)
LONGEST_HEADER = 600


@lru_cache(maxsize=4096)
def plain(text: str) -> str:
    """A text without its case, accents, spaces and punctuation."""
    text = text[:LONGEST_HEADER].replace("°", "o").replace("#", "no")
    return _NOT_ALPHANUMERIC.sub("", unicodedata.normalize("NFKD", text).casefold())


def words_in(text: str) -> list[str]:
    """Its plain words and numbers: `DS2` is `ds` and `2`."""
    return [plain(word) for word in re.findall(r"\d+|[^\W\d_]+", text[:LONGEST_HEADER])]


def is_within(part: str, whole: str) -> bool:
    """Whether a text has all the words of another."""
    return bool(words := set(words_in(part))) and words <= set(words_in(whole))


@cache
def _tables() -> dict[str, dict[str, list[str]]]:
    return tomllib.loads(Path(__file__).with_name("aliases.toml").read_text(encoding="utf-8"))


@cache
def words(code: str) -> frozenset[str]:
    """The plain spellings under a dotted code, such as `words.unit`."""
    table, name = code.split(".")
    return frozenset(map(plain, _tables()[table][name]))


def means(text: str, code: str) -> bool:
    return plain(text) in words(code)


@cache
def meanings(table: str) -> dict[str, tuple[str, int]]:
    """For each plain spelling in a table, what it means and its rank there."""
    found: dict[str, tuple[str, int]] = {}
    for meaning, spellings in _tables()[table].items():
        for spelling in spellings:
            found.setdefault(plain(spelling), (meaning, len(found)))
    return found


def identity(header: str) -> tuple[str, int] | None:
    """What a header says of the student (id, serial, login, name, last, first or email), and its rank."""
    known = meanings("identity")
    return known.get(plain(header)) or known.get(plain(_POLITE.sub("", header[:LONGEST_HEADER])))


def month(word: str) -> int | None:
    found = meanings("months").get(plain(word))
    return int(found[0]) if found else None
