"""Comparing people's names."""

import re

from rapidfuzz.distance import OSA

from grader.sheets.aliases import plain

_SHORTEST_MISTYPED = 5  # Léa and Léo are two names


def name_words(name: str) -> frozenset[str]:
    """A name in any order, case or accents: `DUPONT, Éloïse` is `Eloise Dupont`."""
    return frozenset(filter(None, map(plain, re.split(r"[\s,_.-]+", name))))


def names_fit(one: frozenset[str], other: frozenset[str]) -> bool:
    """Whether both may be one person's: with a middle name less, an initial, a typo, or `Le Roux` as `Leroux`."""
    fewer, more = sorted((one, other), key=len)
    if sorted("".join(one)) == sorted("".join(other)):
        return True
    return all(any(_alike(word, known) for known in more) for word in fewer) and any(len(word) > 1 for word in fewer)


def _alike(one: str, other: str) -> bool:
    short, long = sorted((one, other), key=len)
    return long.startswith(short) or (len(long) >= _SHORTEST_MISTYPED and OSA.distance(one, other) <= 1)
