"""Points as a key writes them, and how a question's are shared among its items."""

import math
import re
from collections.abc import Mapping
from typing import Any

from grader.kinds import FieldError
from grader.kinds.base import as_list
from grader.notation.errors import NotationError

_NUMBER = re.compile(r"\[?([-+−–]?) ?(\d{1,9}(?:[.,]\d+)?|[.,]\d+)\s*(?:pts?|points?)?\]?")


def read_number(name: str, written: Any) -> float:
    """Points, a weight or a scale: `2.5`, `2,5`, or `[2.5]` as a corrigé prints it."""
    found = _number_in(written)
    if not found or found[1] not in ("", "+"):
        raise FieldError(name, "not_number", text=written)
    return float(found[2].replace(",", "."))


def read_signed(name: str, written: Any) -> float:
    found = _number_in(written)
    if not found:
        raise FieldError(name, "not_signed", text=written)
    return float(found[2].replace(",", ".")) * (1 if found[1] in ("", "+") else -1) + 0.0


def _number_in(written: Any) -> re.Match[str] | None:
    texts = as_list(written)
    return _NUMBER.fullmatch(texts[0].strip()) if len(texts) == 1 and isinstance(texts[0], str) else None


def shared_out(
    question: Mapping[str, Any], own: Mapping[str, float], weights: Mapping[str, float], bonus: float
) -> dict[str, float]:
    """What the items with no points of their `own` get. Where all have theirs, the total may leave out the `bonus`."""
    taken, weight = sum(own.values()), sum(weights.values())
    if "points" not in question and weight:
        raise NotationError("needs_points")
    total = read_number("points", question["points"]) if "points" in question else taken
    adds_up = math.isclose(total, taken) or (not weight and math.isclose(total, taken - bonus))
    left = 0.0 if adds_up else total - taken
    if left < 0 or (left and not weight):
        raise FieldError("points", "points_do_not_add", total=total, taken=float(taken))
    return {name: left * share / weight for name, share in weights.items() if share}
