"""YAML to a frozen `Key`: items, the formula graph, reference values."""

from grader.key.loader import load_key, parse_key
from grader.key.model import Foreseen, Given, Item, Key, Question, Solution, Way, attempt

__all__ = ["Foreseen", "Given", "Item", "Key", "Question", "Solution", "Way", "attempt", "load_key", "parse_key"]
