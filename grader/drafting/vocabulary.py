"""The word lists and tables of `data/`."""

import re
import tomllib
from functools import cache
from pathlib import Path
from typing import Any

from grader.notation.symbols import fold_letters


@cache
def table(name: str) -> dict[str, Any]:
    return tomllib.loads((Path(__file__).parent / "data" / f"{name}.toml").read_text(encoding="utf-8"))


@cache
def words(group: str) -> frozenset[str]:
    """One list of `words.toml`, in lower case and without accents."""
    return frozenset(table("words")[group].split())


def is_one_of(group: str, word: str) -> bool:
    return fold_letters(word) in words(group)


def split_words(text: str) -> list[str]:
    return re.findall(r"[^\W\d_]+", fold_letters(text))


def name_from(label: str) -> str:
    """A name for a result that has words and no symbol."""
    telling = [word for word in split_words(label) if word.isascii() and word not in words("small")]
    return "_".join(telling[:2])[:40] or "result"


def language_of(prose: str) -> str:
    """The language whose small words are the more frequent; with none, accents and decimal commas tell."""
    found = split_words(prose)
    french, english = (sum(word in words(group) for word in found) for group in ("french", "english"))
    if french == english:
        return "fr" if re.search(r"[éèàç]|\d,\d{1,2}(?!\d)", prose) else "en"
    return "fr" if french > english else "en"
