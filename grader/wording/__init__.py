"""Every sentence that people read: one folder a language, one TOML file an area."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, cast

LANGUAGES = ("en", "fr")
DECIMAL_COMMA = ("fr",)


def list_separator(language: str) -> str:
    """Between the cells of a CSV file, as a spreadsheet in that language expects."""
    return ";" if language in DECIMAL_COMMA else ","


@cache
def catalogue(language: str, area: str) -> dict[str, Any]:
    path = Path(__file__).parent / language / f"{area}.toml"
    return tomllib.loads(path.read_text(encoding="utf-8"))


def entry(language: str, code: str) -> Any:
    """What the catalogue holds under a dotted code, whose first part is the area: `marks.verdict.wrong`."""
    area, *path = code.split(".")
    found: Any = catalogue(language, area)
    for step in path:
        found = found[step]
    return found


def say(language: str, code: str, /, **fields: object) -> str:
    """One sentence with its fields filled in. An entry with `one`, `other` and perhaps `zero` is chosen by `count`."""
    found = entry(language, code)
    if isinstance(found, dict):
        count = cast(float, fields["count"])
        found = found["zero" if count == 0 and "zero" in found else "one" if _is_singular(count, language) else "other"]
    return fill(language, str(found), fields)


def fill(language: str, sentence: str, fields: Mapping[str, object]) -> str:
    """A number is written as points are by `{x:number}`, and with its noun by `{x:points}`."""
    numbers = {name: _Number(value, language) for name, value in fields.items() if f"{{{name}:" in sentence}
    return sentence.format_map({**fields, **numbers})


@lru_cache(maxsize=4096)
def show_points(points: float, language: str, places: int = 2) -> str:
    """Rounded half up, as a spreadsheet shows it, with no trailing zeros."""
    rounded = _rounded(points, places).normalize() + 0
    return f"{rounded:f}".replace(".", say(language, "outputs.decimal_mark")).replace("-", "−")


def _rounded(number: float, places: int) -> Decimal:
    return Decimal(f"{number:.10f}").quantize(Decimal(10) ** -places, ROUND_HALF_UP, Context(prec=400))


def _is_singular(count: float, language: str) -> bool:
    """« 1,25 point », but "1.25 points"."""
    return abs(count) < 2 if language == "fr" else abs(count) == 1


@dataclass(frozen=True)
class _Number:
    value: Any
    language: str

    def __format__(self, style: str) -> str:
        if style == "number":
            return show_points(self.value, self.language)
        if style == "points":
            return say(self.language, "common.points", count=_rounded(self.value, 2), number=self.value)
        return format(self.value, style)
