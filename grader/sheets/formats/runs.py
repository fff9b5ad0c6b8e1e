"""A cell whose characters are not all in one style, as the plain text that says the same."""

import re
from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

_RAISED = dict(zip("0123456789+-−–", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻", strict=True))
_GREEK = str.maketrans("abdefghlmnpqrstwDFSW", "αβδεφγηλµνπθρστωΔΦΣΩ")
_NO_EXPONENT = re.compile(r"e|er|re|ère|[èe]me|nde?|st|rd|th|me|lle|[^\w]*|[²³]")  # 1er, 2nd, Mme, a footnote's star


class Run(NamedTuple):
    text: str
    raised: bool = False
    struck: bool = False
    font: str = ""


def plain_text(runs: Iterable[Run]) -> str:
    """What is crossed out gives way to what is not, and a W in the Symbol font is an Ω."""
    runs = [run._replace(text=run.text.translate(_GREEK)) if run.font == "Symbol" else run for run in runs]
    if any(run.text.strip() and not run.struck for run in runs):
        runs = [run for run in runs if not run.struck]
    parts = [(raised, "".join(run.text for run in same)) for raised, same in groupby(runs, lambda run: run.raised)]
    has_a_base = any(text.strip() and not raised for raised, text in parts)
    return "".join(_exponent(text) if raised and has_a_base else text for raised, text in parts)


def _exponent(text: str) -> str:
    exponent, after = text.strip(), text[len(text.rstrip()) :]
    if all(sign in _RAISED for sign in exponent):
        return "".join(map(_RAISED.__getitem__, exponent)) + after
    if exponent == "o":
        return f"°{after}"
    return text if _NO_EXPONENT.fullmatch(exponent) else f"^({exponent}){after}"
