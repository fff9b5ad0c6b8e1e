"""Phrases, compared without regard to case, accents, articles, plural or a small typo."""

import re

from grader.kinds.spelling import one_letter_apart, same_word
from grader.kinds.wordlists import lists
from grader.notation.symbols import clean, fold_letters, spell_greek

Words = tuple[str, ...]
_WORD = re.compile(
    r"""(?:(?<![\w)])-)?\d+(?:[.,]\d+)*              # a number, with its sign
    | (?<![\w)-])-(?=[^\W\d_]{1,2}(?![^\W\d_]))       # the sign of a symbol: -z
    | -(?=\() | [^\W\d_]+ | [<>=≠+%±/∞∅↑↓¬√]
    | (?<=\ )-$ | (?<=\ )-(?=\ [xyzijk]\b(?!'))       # borne -, vers - x
    | (?<=\b\w)'(?![\w ]) | (?<=\w)-(?![\w ])         # x', Cl-
    """,
    re.VERBOSE,
)
_AUXILIARIES = "is|are|was|were|do|does|did|has|have|had|could|would|should|must|need"
_CONTRACTION = re.compile(rf"\b(?:({_AUXILIARIES})n[' ]?t|(?:wo|ca|ai)n[' ]?t|cannot|(?:un|dis)(?=-))\b")
_MULTIPLIER = re.compile(
    r"""\b(?:micro|milli|centi|kilo|nano|pico|mega|giga)
    | (?:illion|illiard|ieme|[dn]th|[zt]aine)s?\b
    | \b(?:demie?|tier|quart|half|halve|third|quarter|fourth|fifth|dozen|hundred|cent|lakh|crore)s?\b
    | \b(?:[kmg](?:octet|echantillon)|m[^aeiouy\W]|k[^aeiouynr\W]|g[^aeiouyhlnr\W])  # Mpixels, ksamples
    """,
    re.VERBOSE,
)
_PRIVATIVE = re.compile(r"\b[aA]-(?=[^\W\d_A-Z]{5})")  # a-périodique
NO_THEN_STOP = re.compile(r"non? ?[.,;!] *[^\W\d]", re.IGNORECASE)
_NO_ZERO = re.compile(r"(?:(?<![\w.)])\.|^,)(?=\d)")


def with_zeros(text: str) -> str:
    """The point of `.5` is no punctuation."""
    return _NO_ZERO.sub("0.", clean(text))


def raw_words(text: str) -> list[str]:
    """`isn't` and `wont` are spelled out with their `not`."""
    plain = _CONTRACTION.sub(r"\1 not", fold_letters(spell_greek(with_zeros(text))))
    return [word.replace(",", ".") for word in _WORD.findall(plain)]


def words(text: str) -> Words:
    """The words that tell, in the singular."""
    found = raw_words(re.sub(r"\b[àÀ]\b(?=.*\w)", " ", _PRIVATIVE.sub("a", clean(text))))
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
    if word in lists()["negations"]:
        return word
    if len(word) > 5 and word.endswith("aux") and not word.endswith(("eaux", "yaux")):
        return word[:-3] + "al"
    return word[:-1] if len(word) > 3 and word[-1] in "sx" and not word.endswith("ss") else word


def nearly_same(one: Words, other: Words) -> bool:
    if "".join(one) == "".join(other) and "".join(one).isalpha():
        return True
    return len(one) == len(other) and all(map(same_word, one, other))


def keeps_acronyms(typed: Words, wording: str) -> bool:
    """A letter more makes another acronym: EEPROM is no typo for EPROM."""
    return all("".join(words(acronym)) in typed for acronym in re.findall(r"\b[A-Z]{4,}\b", wording))


def a_letter_apart(one: Words, other: Words) -> bool:
    """Whether each word is within one letter of the other's, as `poule` is of `poulie`."""
    pairs = zip(one, other, strict=True)
    return len(one) == len(other) and all(a == b or (len(b) > 2 and one_letter_apart(a, b)) for a, b in pairs)


def negations_in(sentence: Words) -> list[int]:
    """Their places. A last `n` is a symbol."""
    found = [place for place, word in enumerate(sentence) if word in lists()["negations"]]
    return [place for place in found if sentence[place:] != ("n",)]


def is_count(text: str) -> bool:
    """Whether the words after a pure number can be what it counts."""
    found = raw_words(text)
    unsafe = {*lists()["hedges"], *lists()["negations"], *lists()["guesses"]}
    return (
        bool(re.fullmatch(r"[^\W\d_]{3,}(?:[ '-][^\W\d_]+){0,3}\.?", text))
        and not unsafe.intersection(found)
        and not _MULTIPLIER.search(" ".join(found))
    )
