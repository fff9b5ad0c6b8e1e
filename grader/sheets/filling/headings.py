"""What a column's heading says: its name, and perhaps what it is out of."""

import re
from typing import NamedTuple

from grader.sheets.aliases import means

_N = r"(\d{1,4}(?:[.,]\d+)?)"
_POINTS = r"(?:pts?|points?|marks?)\b\.?"
# Numbers that are no maximum: a weight, a date, a school year.
_ASIDE = re.compile(
    r"\b(?:coe?f+\w*|weight\w*|poids|pond\w*)\W*[\d.,]+\s*%?|(?<!\w)[x×*]\s*[\d.,]+"
    r"|\b\d+([/.-])\d+\1\d+\b|\b\d{4}\s*[/-]\s*\d{2,4}\b|\b\d\d?/0\d\b",
    re.IGNORECASE,
)
_DAY_OR_PART = re.compile(r"\b\d\d?/(1[0-2]|[2-9])\b(?![.,]\d)")  # DS 12/10, Partie 1/2
_STATED = re.compile(
    rf"(?:(?:\bnot[ée]e?s?\s+)?\bsur|/|\bout of)\s*{_N}\s*(?:{_POINTS}|(?![\s-]*\w))"
    rf"|\b(?:max[a-z]*|bar[èe]me)(?:\s*{_POINTS})?\W*{_N}(?:\s*{_POINTS})?|\b{_N}\s*{_POINTS}",
    re.IGNORECASE,
)
_POSSIBLE = re.compile(rf"(?:\bsur|/|\bout of|[(\[])\s*{_N}|(?<![\w.,]){_N}\s*%", re.IGNORECASE)
_PERCENT = re.compile(r"(?:\b(?:en|in)\s*)?%(?=[\s)\]]*$)")
_WORD_AND_NUMBER = re.compile(rf"([^\W\d_]+)[\s_-]*{_N}")


class Heading(NamedTuple):
    name: str  # less its maximum and its weight
    stated: tuple[str, ...] = ()  # the numbers that it gives as a maximum
    possible: tuple[str, ...] = ()  # those that could be one


def read_heading(text: str) -> Heading:
    """`Winch /10 (coef 2)` is `Winch`, out of 10. `Winch (10)` and `DS 12/10` may be."""
    text = _ASIDE.sub(" ", text[:300])
    possible = _DAY_OR_PART.findall(text)
    text = _DAY_OR_PART.sub(" ", text)
    stated = ["".join(groups) for groups in _STATED.findall(text)]
    text = _STATED.sub(" ", text)
    if _PERCENT.search(text) and not re.search(r"\d\s*%", text):
        stated, text = [*stated, "100"], _PERCENT.sub(" ", text)
    possible += ["".join(groups) for groups in _POSSIBLE.findall(text)]
    name = " ".join(re.sub(r"[(\[][\s,;:-]*[)\]]", " ", text).split()).strip(" ,;:-–")
    if (found := _WORD_AND_NUMBER.fullmatch(name)) and means(found[1], "gradebook.grade") and len(found[2]) > 1:
        possible.append(found[2])  # Note20
    return Heading(name, tuple(stated), tuple(possible))
