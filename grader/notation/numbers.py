"""One number, as French and English writers type it, and as they like to read it."""

import math
import re
from decimal import Decimal
from typing import NamedTuple

from grader.notation.errors import NotationError
from grader.notation.symbols import raised
from grader.wording import DECIMAL_COMMA

_TEN = r"10\s*(?:\^\s*(?:[({]\s*[-+]?\s*\d+\s*[)}]|[-+]?\s*\d+)(?![.,]?\d)|-\d{1,2}(?![.,]?\d)|[eE][-+]?\d+)"
_TIMES_TEN = rf"(?:\s*[.*xX]\s*|\s+){_TEN}"
# Digits go on for as long as no power of ten starts: in `133.10^6` they end at the point.
_DIGITS = rf"(?:\d|[.,](?=\d))(?:(?!{_TIMES_TEN})(?:[\d.,]|[ '](?=\d{{3}}(?!\d))))*"
LITERAL = re.compile(rf"(?P<digits>{_DIGITS})(?:(?P<ten>{_TIMES_TEN})|\s?[eE]\^?(?P<e>[-+]?\d+))?")
_GROUPED = re.compile(r"[1-9]\d{0,2}(?P<group>[ '.,])\d{3}(?:(?P=group)\d{3})*(?:(?!(?P=group))[.,](?P<part>[\d ]*))?")
_PLAIN = re.compile(r"(\d*)(?:[.,](\d*|\d{3}(?: \d{3})+))?")


class Literal(NamedTuple):
    number: float
    digits: str  # all that were typed, less the zeros in front
    scale: int  # the power of ten of the last one
    has_mark: bool  # a decimal mark was typed

    @property
    def step(self) -> float:
        """One unit of the last digit that tells something: `17000` may have been rounded to three figures."""
        if self.has_mark or not self.digits.endswith("0"):
            return 10.0 ** min(self.scale, 300)
        idle = len(self.digits) - max(len(self.digits.rstrip("0")), min(len(self.digits), 3))
        return 10.0 ** min(self.scale + idle, 300)

    def has_figures(self, count: int) -> bool:
        """The zeros that end a whole number may or may not be significant."""
        digits = self.digits
        return not digits or len(digits if self.has_mark else digits.rstrip("0")) <= count <= len(digits)


def literal(whole: str, part: str | None, exponent: int = 0) -> Literal:
    digits, scale = whole + (part or ""), exponent - len(part or "")
    return Literal(float(f"{digits}e{scale}"), digits.lstrip("-0"), scale, part is not None)


def read_literal(found: re.Match[str], language: str) -> list[Literal]:
    """The readings of a match of `LITERAL`: two for `8,514`, the usual one first."""
    text, exponent = found["digits"], 0
    if found["ten"] or found["e"]:
        exponent = int(found["e"] or re.sub(r"[^-\d]", "", found["ten"].split("10", 1)[1]))
    if abs(exponent) > 400:
        raise NotationError("too_long")
    text = text[:-1] if text[-1] in ".," and not text[:-1].isdigit() else text
    readings = []
    if plain := _PLAIN.fullmatch(text):
        readings.append(literal(plain[1], plain[2] and plain[2].replace(" ", ""), exponent))
    if (grouped := _GROUPED.fullmatch(text)) and not (plain and (found["ten"] or found["e"])):
        whole = text if grouped["part"] is None else text[: grouped.start("part") - 1]
        thousands = literal(re.sub(r"\D", "", whole), grouped["part"] and grouped["part"].replace(" ", ""), exponent)
        readings.insert(0 if language not in DECIMAL_COMMA and grouped["group"] == "," else 1, thousands)
    if not readings:
        raise NotationError("unreadable")
    return readings


def show_number(number: float, language: str, digits: int = 4) -> str:
    """Rounded to some significant digits, but never short of its units digit; far from 1, with a power of ten."""
    if not math.isfinite(number):
        return "∞"
    tail = ""
    if number and not 1e-4 <= abs(number) < 1e7:
        head, exponent = f"{number:.{digits - 1}e}".split("e")
        number, tail = float(head), f" × 10{raised(str(int(exponent)))}"
    rounded = Decimal(f"{number + 0.0:.{max(digits, len(f'{abs(number):.0f}'))}g}")
    text = f"{rounded:,f}" if abs(rounded) >= 10_000 else f"{rounded:f}"
    text = text.replace(",", "\u202f").replace("-", "−")
    return (text.replace(".", ",") if language in DECIMAL_COMMA else text) + tail
