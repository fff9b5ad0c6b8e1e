"""One number, as French and English writers type it, and as they like to read it."""

import math
import re
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import lru_cache
from typing import NamedTuple

from grader.notation.errors import NotationError
from grader.notation.symbols import raised
from grader.wording import DECIMAL_COMMA

_EXPONENT = r"(?:\.? ?[eE]\^?(?P<exponent>[-+]?\d+))?"
_DECIMAL = re.compile(r"(?P<whole>\d*)(?:[.,](?P<part>\d*|\d{3}(?: \d{3})+))?" + _EXPONENT)
_GROUPED = re.compile(
    r"(?P<whole>[1-9]\d{0,2}(?P<group>[ '.,])\d{3}(?:(?P=group)\d{3})*)(?:(?!(?P=group))[.,](?P<part>[\d ]*))?"
    + _EXPONENT
)
_LARGEST_EXPONENT = 400


class Literal(NamedTuple):
    """A number with the digits that were typed for it."""

    number: float
    digits: str  # all that were typed, less the zeros in front
    scale: int  # the power of ten of the last one
    has_mark: bool  # a decimal mark was typed
    text: str = ""  # as a key would write it: `1500.25`, `1.5e3`

    @property
    def last_digit(self) -> float:
        """One unit of the last digit."""
        return 10.0 ** min(self.scale, 300)

    @property
    def step(self) -> float:
        """One unit of the last digit that tells something: `17000` may have been rounded to three figures."""
        return self.step_of(3)

    def step_of(self, fewest: int) -> float:
        """The same, if it may have been rounded to so few figures."""
        if self.has_mark or not self.digits.endswith("0"):
            return self.last_digit
        idle = len(self.digits) - max(len(self.digits.rstrip("0")), min(len(self.digits), fewest))
        return 10.0 ** min(self.scale + idle, 300)

    def has_figures(self, count: int) -> bool:
        """The zeros that end a whole number may or may not be significant."""
        digits = self.digits
        return not digits or len(digits if self.has_mark else digits.rstrip("0")) <= count <= len(digits)

    def negated(self) -> "Literal":
        return self._replace(number=-self.number)

    def shifted(self, exponent: int) -> "Literal":
        """Times a power of ten."""
        scale = self.scale + _bounded(exponent)
        return self._replace(number=math.copysign(float(f"0{self.digits}e{scale}"), self.number), scale=scale)


def literal(whole: str, part: str | None, exponent: int = 0) -> Literal:
    digits, scale = whole + (part or ""), exponent - len(part or "")
    text = whole + (f".{part}" if part else "") + (f"e{exponent}" if exponent else "")
    return Literal(float(f"{digits}e{scale}"), digits.lstrip("-0"), scale, part is not None, text)


def computed(number: float, scale: int = -_LARGEST_EXPONENT) -> Literal:
    """A number that came of arithmetic: it has no digits of its own."""
    return Literal(number, "", scale, has_mark=True)


@lru_cache(maxsize=1024)
def as_decimal(numeral: str) -> Literal | None:
    """`8,514` as 8.514; None for `1,234,567`."""
    return _literal_of(_DECIMAL.fullmatch(numeral))


@lru_cache(maxsize=1024)
def as_grouped(numeral: str) -> Literal | None:
    """`8,514` as 8514, and `8.514,2` as 8514.2; None for `85,14`."""
    return _literal_of(_GROUPED.fullmatch(numeral))


def _literal_of(found: re.Match[str] | None) -> Literal | None:
    if found is None or not (found["whole"] or found["part"]):
        return None
    part = found["part"] and found["part"].replace(" ", "")
    return literal(re.sub(r"\D", "", found["whole"]), part, _bounded(int(found["exponent"] or 0)))


def _bounded(exponent: int) -> int:
    if abs(exponent) > _LARGEST_EXPONENT:
        raise NotationError("too_long")
    return exponent


def plain_decimal(number: float) -> str:
    """Every digit, with a point and no power of ten, as a key or a spreadsheet's formula takes it."""
    return f"{Decimal(repr(number)).normalize():f}"


def show_number(number: float, language: str, digits: int = 4) -> str:
    """Rounded to some significant digits, but never short of its units digit; far from 1, with a power of ten."""
    if not math.isfinite(number):
        return "∞"
    written = Decimal(f"{number + 0.0:.15g}")  # with no float noise, so that a tie rounds up
    tail = ""
    if number and not 1e-4 <= abs(number) < 1e7:
        written = Context(prec=digits, rounding=ROUND_HALF_UP).plus(written)
        written, tail = written.scaleb(-written.adjusted()), f" × 10{raised(str(written.adjusted()))}"
    rounded = Context(prec=max(digits, written.adjusted() + 1), rounding=ROUND_HALF_UP).normalize(written)
    text = f"{rounded:,f}" if abs(rounded) >= 10_000 else f"{rounded:f}"
    text = text.replace(",", "\u202f").replace("-", "−")
    return (text.replace(".", ",") if language in DECIMAL_COMMA else text) + tail
