"""A tree and a figure as a key spells them."""

from collections.abc import Callable

from grader.drafting.reading.expressions import digits_of
from grader.drafting.solving.model import Quantity
from grader.notation.tree import Name, Node, Number, Op

_RANKS = {"=": 0, "+": 1, "-": 1, "*": 2, "/": 2, "neg": 2, "^": 4}


def formula_text(node: Node, name_of: Callable[[str], str] = str) -> str:
    def within(part: Node, rank: int) -> str:
        text = formula_text(part, name_of)
        loose = isinstance(part, Op) and _RANKS.get(part.op, 9) < rank
        dressed = isinstance(part, Number) and (text.startswith("-") or (rank > _RANKS["^"] and part.unit))
        return f"({text})" if loose or (dressed and rank > 1) else text

    if isinstance(node, Name):
        return name_of(node.name)
    if isinstance(node, Number):
        text = node.text or f"{node.value:.12g}"
        unit = node.unit.text if node.unit else ""
        return text + (unit if unit in ("", "°") else f" [{unit}]")
    assert isinstance(node, Op)
    if node.op not in _RANKS:
        return f"{node.op}({', '.join(formula_text(arg, name_of) for arg in node.args)})"
    rank, first, last = _RANKS[node.op], node.args[0], node.args[-1]
    if node.op == "neg":
        return f"-{within(first, rank + (isinstance(first, Op) and first.op == 'neg'))}"
    if node.op == "^":
        return f"{within(first, rank + 1)}^{within(last, rank + 1)}"
    negated = isinstance(last, Op) and last.op == "neg" and node.op != "="
    return f"{within(first, rank)} {node.op} {within(last, 3 if negated else rank + (node.op in '-/'))}"


def figure_text(one: Quantity) -> str:
    """Its figure with the digits that the corrigé prints, and its unit."""
    assert one.figure is not None
    unit = one.likely_unit.text
    return digits_of(one.figure.literal) + ("" if unit in ("", "°") else " ") + unit
