"""What the wording of a quiz's questions tells: which question a student drew, its gaps, and their items."""

import hashlib
import re
from collections.abc import Collection
from functools import lru_cache

NUMBER = re.compile(r"\d+(?:[ \xa0\u202f]\d{3}\b|(?:[.,]|\{,\})\d+)*")
GIVENS = re.compile(r"\[given\s*:([^\]]*)\]", re.IGNORECASE)  # [given: P = 4 kW; R = 85 mm]

_GAP = re.compile(r"_{4,}|\{[^{}]*;[^{}]*\}")  # a field, or a drop-down
_OPTIONS = re.compile(r":\s[^:]*;[^:]*$")  # of a multiple choice
_MARKER = re.compile(r"\[\s*([^\s\[\]]+)\s*\]")
_LINE_BREAK = re.compile(r"\s{3,}|\n")
_WORD_AFTER = re.compile(r" ?(\S+?)[.,;]?(?:\s{2,}|\s*$)")
_SHOWN = 60


@lru_cache(maxsize=4096)
def pieces(question: str) -> tuple[str, ...]:
    """Equal for two students who had the same question with its options shuffled."""
    return tuple(sorted(filter(None, (" ".join(piece.split()) for piece in re.split(r"[{};:]", question)))))


@lru_cache(maxsize=4096)
def form(question: str) -> tuple[str, ...]:
    """Equal for two students who had the same question, perhaps with other numbers."""
    return pieces(NUMBER.sub("0", re.sub(r"[-−](?=\d)", "", GIVENS.sub("", question))))


def apart_from_options(question: str) -> tuple[str, str]:
    """Its text less its lists of options, and those lists."""
    lists = re.compile(f"{_GAP.pattern}|{_OPTIONS.pattern}")
    return lists.sub(" ", question), " ; ".join(lists.findall(question))


def short_name(question: str) -> str:
    """What a teacher can give to --map for one of several questions that share a column."""
    text = " ".join(GIVENS.sub("", question).split())
    digest = hashlib.sha256(ascii(form(question)).encode()).hexdigest()[:4]
    return text if len(text) <= _SHOWN else f"{text[:_SHOWN].rstrip()}… {digest}"


def gaps(question: str) -> list[tuple[str, str]]:
    """The wording before each gap, and the word that ends its line after it, which may be a unit."""
    *before, _ = parts = _GAP.split(GIVENS.sub("", question))
    after = (_WORD_AFTER.match(text[:100]) for text in parts[1:])
    return [(text.strip(), word[1] if word else "") for text, word in zip(before, after, strict=True)]


def field_titles(question: str, count: int, items: Collection[str]) -> list[tuple[str, str]]:
    """The wording of each of a question's fields, and the word after it. Empty texts, where that cannot be told."""
    if len(found := gaps(question)) == count:
        return found
    if count == 1:
        return [(GIVENS.sub("", question).strip(), "")]
    markers = [item for name in _MARKER.findall(question) if (item := _item(name, items))]
    return [(f"[{name}]", "") for name in markers] if len(markers) == count else [("", "")] * count


def marker(title: str, items: Collection[str]) -> str:
    """The item in square brackets: the only one, or the one that ends the wording."""
    found = [one for one in _MARKER.finditer(title) if _item(one[1], items)]
    is_plain = len(found) == 1 or (found and not title[found[-1].end() :].strip(" :=?"))
    return _item(found[-1][1], items) if is_plain else ""


def _item(name: str, items: Collection[str]) -> str:
    """Moodle puts what was bold in capitals."""
    alike = [name] if name in items else [item for item in items if item.upper() == name]
    return alike[0] if len(alike) == 1 else ""


def spellings(title: str) -> list[str]:
    """The texts in which an item's name or label may be found: the whole, less its options, and its last line."""
    stem = _OPTIONS.sub("", title[-2000:]).strip()
    return list(dict.fromkeys((title, stem, _LINE_BREAK.split(stem)[-1])))
