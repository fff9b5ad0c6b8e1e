"""Phrases, compared without regard to case, accents, articles, plural or a small typo."""

import re
import tomllib
from functools import cache
from pathlib import Path
from typing import Any

from grader.notation.symbols import clean, fold_letters, spell_greek

Words = tuple[str, ...]
_WORD = re.compile(r"(?:(?<![\w)])-)?\d+(?:[.,]\d+)*|[^\W\d_]+|[<>=≠+%±/]|(?<=\b\w)'(?![\w ])|(?<=\w)-(?![\w ])")
_SHORTEST_TYPO = 5
_GAP = 3  # words that may stand between two words of an idea


@cache
def lists() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name("words.toml").read_text(encoding="utf-8"))


def raw_words(text: str) -> list[str]:
    return [word.replace(",", ".") for word in _WORD.findall(fold_letters(spell_greek(clean(text))))]


def words(text: str) -> Words:
    """The words that tell, in the singular."""
    found = raw_words(re.sub(r"\b[àÀ]\b(?=.*\w)", " ", clean(text)))
    for opening in lists()["openings"]:
        start = opening.split()
        if found[: len(start)] == start and len(found) > len(start) and len(found[-1]) > 1:
            found = found[len(start) :]
    telling = [word for word in found[:-1] if word not in lists()["articles"]] + found[-1:]
    return tuple(map(_singular, telling))


def spellings(wording: str) -> set[Words]:
    """A key's wording, also as it is typed without accents, where `à` cannot be told from `a`."""
    return {words(wording), words(fold_letters(wording))}


def _singular(word: str) -> str:
    if len(word) > 5 and word.endswith("aux") and not word.endswith(("eaux", "yaux")):
        return word[:-3] + "al"
    return word[:-1] if len(word) > 3 and word[-1] in "sx" and not word.endswith("ss") else word


def same_word(one: str, other: str) -> bool:
    if one == other:
        return True
    if min(len(one), len(other)) < _SHORTEST_TYPO or one[0] != other[0] or not (one + other).isalpha():
        return False
    from rapidfuzz.distance import OSA

    return OSA.distance(one, other, score_cutoff=1) <= 1 and not _distinct(one, other)


def _distinct(one: str, other: str) -> bool:
    return any(one in group and other in group for group in lists()["distinct"]) or any(
        one[: -len(group[0])] == other[: -len(group[0])] and one.endswith(tuple(group)) and other.endswith(tuple(group))
        for group in lists()["endings"]
    )


def nearly_same(one: Words, other: Words) -> bool:
    if "".join(one) == "".join(other) and "".join(one).isalpha():
        return True
    return len(one) == len(other) and all(map(same_word, one, other))


def idea_words(wording: str) -> Words:
    """A star ends a stem: `desserr*`."""
    stems = {stem for marked in re.findall(r"(\w+)\*", wording) for stem in words(marked)}
    return tuple(word + "*" * (word in stems) for word in words(wording))


def mentions(sentence: Words, idea: Words) -> bool:
    """Whether the sentence has the idea's words, in order and close together."""
    places = set(range(len(sentence)))
    for word in idea:
        found = {
            place
            for place in places
            if place < len(sentence)
            and (sentence[place].startswith(word[:-1]) if word.endswith("*") else same_word(sentence[place], word))
        }
        places = {place + step for place in found for step in range(1, _GAP + 2)}
    return bool(places)


def is_count(text: str) -> bool:
    """Whether the words after a pure number can be what it counts."""
    found = raw_words(text)
    unsafe = {*lists()["hedges"], *lists()["negations"], *lists()["guesses"]}
    return bool(re.fullmatch(r"[^\W\d_]{3,}(?:[ '-][^\W\d_]+){0,3}\.?", text)) and not unsafe.intersection(found)
