"""Every sentence that people read: one folder a language, one TOML file an area."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any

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
    """One sentence with its fields filled in. An entry with `one` and `other` is chosen by the field `count`."""
    found = entry(language, code)
    if isinstance(found, dict):
        singular = fields["count"] == 1 or (fields["count"] == 0 and language == "fr")
        found = found["one" if singular else "other"]
    return str(found).format(**fields)
