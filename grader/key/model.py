"""A key once it is read: frozen, checked, with its reference values."""

import cmath
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from grader.errors import Notice
from grader.key.scheme import Adjust, Best, Criterion, maximum
from grader.kinds import Kind, Value
from grader.kinds.literal import Splitter
from grader.notation.evaluate import UNDEFINED
from grader.notation.sorts import Sort
from grader.notation.tree import Node


@dataclass(frozen=True, eq=False)
class Formula:
    """What gives a value: a formula, a constant, or an equation solved for the item."""

    inputs: tuple[str, ...]  # givens and items, in the order that `compute` takes them
    compute: Callable[[Sequence[Value]], Value]  # raises one of `notation.evaluate.UNDEFINED` where there is no value
    written: Node | None = None  # the formula or equation as the teacher wrote it; None for a constant
    tree: Node | None = None  # the item alone on its side, where that can be done
    parts: tuple["Formula", ...] = ()  # of a vector or the like: its entries
    spare: tuple[str, ...] = ()  # the inputs that only a student's own wrong formula would name


@dataclass(frozen=True)
class Foreseen:
    """A wrong answer that the teacher expects."""

    formula: Formula
    message: str
    credit: float


@dataclass(frozen=True, eq=False)
class LiteralShare:
    """What an item's formula earns, apart from its number."""

    share: float
    splitter: Splitter
    sorts: Mapping[str, Sort]  # of the givens and items


@dataclass(frozen=True, eq=False)
class Item:
    name: str
    label: str  # empty if the key gives none
    question: str
    line: int
    kind: Kind
    points: float
    asked: bool
    credit: Mapping[str, float]  # by slip, and `follow_through`; a share from 0 to 1
    formulas: tuple[Formula, ...]  # the first gives the reference; a manual item has none
    also: tuple[Formula, ...] = ()
    require: Formula | None = None  # a condition, whose inputs include the item itself
    fallback: Value = None
    foreseen: tuple[Foreseen, ...] = ()
    printed: str | None = None
    erratum: str | None = None
    before_rounding: Formula | None = None  # its formula without the `round`
    copyable: tuple[str, ...] = ()  # the givens and inputs of its dimension, which a student could copy out
    turns_in_doubt: bool = False  # `check` warns that a 2π or a 60 may be lost in it
    literal: LiteralShare | None = None
    rubric: tuple[Criterion, ...] = ()
    bonus: bool = False  # its points are not in the maximum
    skills: tuple[str, ...] = ()

    @cached_property
    def manual(self) -> bool:
        return self.kind.name == "manual"

    @property
    def takes_prose(self) -> bool:
        """Whether students answer it in sentences, which the teacher reads."""
        return (self.manual and self.kind.is_typed) or self.kind.justify > 0

    @property
    def reason_points(self) -> float:
        """Of its points, those that a justification earns."""
        return self.kind.justify * self.points

    @cached_property
    def inputs(self) -> tuple[str, ...]:
        """Every given and item that its marking depends on directly."""
        formulas = [*self.formulas, *self.also, *(wrong.formula for wrong in self.foreseen)]
        if self.require:
            formulas.append(self.require)
        return tuple(dict.fromkeys(name for formula in formulas for name in formula.inputs if name != self.name))


@dataclass(frozen=True)
class Given:
    name: str
    line: int
    kind: Kind  # `kind.show(value, language)` words it
    value: Value
    written: str = ""


@dataclass(frozen=True)
class Question:
    id: str
    title: str
    points: float
    items: tuple[str, ...]  # the asked ones, in the key's order
    routes: tuple[str, ...] = ()
    bonus: float = 0.0  # of its points, those that are not in the maximum

    @property
    def worth(self) -> float:
        return round(self.points - self.bonus, 9)


@dataclass(frozen=True, eq=False)
class Solution:
    """The worked solution for one choice of routes and one set of givens."""

    items: Mapping[str, Item]  # each after those that it depends on
    values: Mapping[str, Value]  # of givens and items; a name is missing if it has no value with these givens
    routes: Mapping[str, str] = field(default_factory=dict)  # question id to route, where not as written

    def show(self, name: str, language: str) -> str:
        """An item's reference for people; empty for a manual item."""
        return self.items[name].kind.show(self.values[name], language) if name in self.values else ""


@dataclass(frozen=True, eq=False)
class Key:
    file: str
    title: str
    language: str
    scale: float | None  # None: the grade is out of `max_points`
    round_to: float
    givens: Mapping[str, Given]
    tables: Mapping[str, Value]  # each a `notation.tables.Table`
    questions: tuple[Question, ...]
    items: Mapping[str, Item]  # as written, in the key's order, asked or not
    solution: Solution  # as written, with the key's own givens
    notices: tuple[Notice, ...]
    # The items, in dependency order, under a choice of routes (question id to route).
    routed: Callable[[Mapping[str, str]], Mapping[str, Item]] = field(repr=False)
    best: tuple[Best, ...] = ()
    adjust: Adjust | None = None

    @cached_property
    def asked(self) -> tuple[Item, ...]:
        return tuple(item for item in self.items.values() if item.asked)

    @cached_property
    def max_points(self) -> float:
        return maximum(self.worths(), self.best)

    @cached_property
    def skills(self) -> tuple[str, ...]:
        """Those that carry points, in the key's order."""
        return tuple(dict.fromkeys(skill for item in self.asked if item.points for skill in item.skills))

    def worths(self, cancelled: Collection[str] = ()) -> dict[str, float]:
        """What each question is worth, less its bonus."""
        worths = dict.fromkeys((question.id for question in self.questions), 0.0)
        for item in self.asked:
            if not item.bonus and item.name not in cancelled:
                worths[item.question] += item.points
        return worths

    @cached_property
    def sorts(self) -> Mapping[str, Sort]:
        return {name: self.kind_of(name).sort for name in (*self.givens, *self.items)}

    def is_optional(self, name: str) -> bool:
        """Whether a student can do without an item: it is a bonus, or in a choice of questions."""
        item = self.items[name]
        return item.bonus or any(item.question in best.of for best in self.best)

    def kind_of(self, name: str) -> Kind:
        """The kind of a given or an item."""
        return self.givens[name].kind if name in self.givens else self.items[name].kind

    def solve(self, routes: Mapping[str, str], givens: Mapping[str, Value]) -> Solution:
        """The solution by other routes, or with a student's own givens; None stands for a given that is not known."""
        merged = {name: given.value for name, given in self.givens.items()} | dict(givens)
        items = self.routed(routes)
        return Solution(items, references(items, merged), dict(routes))


def references(items: Mapping[str, Item], givens: Mapping[str, Value]) -> dict[str, Value]:
    """Works the items out in order, leaving out those that have no value."""
    values = {name: value for name, value in givens.items() if value is not None}
    for name, item in items.items():
        if item.formulas and (value := attempt(item.formulas[0], values)) is not None:
            values[name] = value
    return values


def attempt(formula: Formula, values: Mapping[str, Value]) -> Value:
    """What a formula gives from these values, or None."""
    try:
        value = formula.compute([values[name] for name in formula.inputs])
    except UNDEFINED:
        return None
    return None if isinstance(value, float | complex) and not cmath.isfinite(value) else value
