"""Whether an item in °C or K is a temperature or a difference of two: 30 °C is 303.15 K, or else 30 K."""

import re
from collections.abc import Mapping

from grader.notation.sorts import Sort, sort_of
from grader.notation.tree import Name, Node, Number, Op, factors
from grader.notation.units import TEMPERATURE

_NAME = re.compile(r"[Dd]elta|DELTA|[Δ∆]|[dD]_?(?:T|t|theta|θ)(?![a-z])")
_LABEL = re.compile(  # at its start: "Temperature after the rise" is no difference
    r"(?:l['’]|la |the )?(?:temperature )?"
    r"(?:écart|différence|difference|élévation|échauffement|variation|rise|drop|change)\b",
    re.IGNORECASE,
)


def named_as_difference(name: str, label: str = "") -> bool:
    return bool(_NAME.match(name) or _LABEL.match(label))


def is_difference(tree: Node, sorts: Mapping[str, Sort], differences: set[str]) -> bool | None:
    """By the formula, where it tells: `T_2 - T_1` is one, `T_1 + Q / C` is not, and `Q / C` could be either."""

    def weight(node: Node) -> float | None:
        """How many temperatures it sums."""
        if isinstance(node, Name):
            return 0.0 if node.name in differences else 1.0
        if not isinstance(node, Op):
            return 1.0 if isinstance(node, Number) and node.unit and node.unit.offset else None
        if node.op in ("+", "-"):
            left, right = (weight(arg) for arg in node.args)
            return None if left is right is None else (left or 0) + (right or 0) * (1 if node.op == "+" else -1)
        parts = [part for part, _ in factors(node)] if node.op in ("*", "/") else node.args
        return next((weight(part) for part in parts if sort_of(part, sorts).dims == TEMPERATURE), None)

    found = weight(tree)
    return None if found is None else not found
