"""YAML to a frozen `Key`: items, the formula graph, reference values."""

from grader.key.loader import load_key, parse_key
from grader.key.model import Foreseen, Formula, Given, Item, Key, Question, Solution, attempt
from grader.key.scheme import Adjust, Best, Criterion

__all__ = [
    "Adjust",
    "Best",
    "Criterion",
    "Foreseen",
    "Formula",
    "Given",
    "Item",
    "Key",
    "Question",
    "Solution",
    "attempt",
    "load_key",
    "parse_key",
]
