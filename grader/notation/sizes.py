"""The size and dimension of each named unit, from pint.

Starting pint takes longer than marking a class, so its answers for the units of `units.toml` are kept in
`sizes.json`. `python -m grader.notation.sizes` writes that file again, and a test holds it to pint.
"""

import json
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from grader.notation.spellings import table

BASES = ("meter", "kilogram", "second", "ampere", "kelvin", "mole", "candela")
Dims = tuple[float, ...]
_KEPT = Path(__file__).with_name("sizes.json")


class Size(NamedTuple):
    factor: float
    offset: float
    dims: Dims
    angle: float


@cache
def kept() -> dict[str, Size]:
    sizes = json.loads(_KEPT.read_text(encoding="utf-8"))
    return {name: Size(factor, offset, tuple(dims), angle) for name, (factor, offset, dims, angle) in sizes.items()}


def size(name: str) -> Size:
    if name[0].isdigit():
        return Size(float(name), 0.0, (0.0,) * len(BASES), 0.0)
    return kept().get(name) or from_pint(name)


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


@cache
def from_pint(name: str) -> Size:
    """Only names from `units.toml` come here: pint never sees a user's text."""
    one, zero = (_registry().Quantity(amount, name).to_base_units() for amount in (1.0, 0.0))
    powers = dict(one.unit_items())
    factor = float(f"{one.magnitude - zero.magnitude:.13g}") if zero.magnitude else float(one.magnitude)
    dims = tuple(float(powers.get(base, 0)) for base in BASES)
    return Size(factor, float(zero.magnitude), dims, float(powers.get("radian", 0)))


def named_units() -> list[str]:
    spelled = [name for section in ("prefixed", "plain", "otherwise") for name in table()[section].values()]
    return sorted({name for name in (*spelled, *table()["words"]) if not name[0].isdigit()})


if __name__ == "__main__":
    rows = (f"{json.dumps(name)}: {json.dumps(from_pint(name))}" for name in named_units())
    _KEPT.write_text("{\n" + ",\n".join(rows) + "\n}\n", encoding="utf-8")
