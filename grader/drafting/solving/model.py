"""The quantities of a corrigé, as they are settled. In a tree, a quantity is named by its `id`."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from typing import NamedTuple

from grader.drafting.reading.model import Figure, Place, Section, Standard, Statement
from grader.key.temperatures import named_as_difference
from grader.notation.sizes import Dims
from grader.notation.symbols import fold_name
from grader.notation.tree import Name, Node, Op, names
from grader.notation.units import Unit


class Origin(Enum):
    STATED = auto()
    UNKNOWN = auto()  # a formula names it, and nothing gives its value
    INFERRED = auto()


class Reach(Enum):
    """How sure it is that a formula is meant for a result."""

    OWN = auto()  # they are in one chain of equalities
    NEAR = auto()  # it comes earlier in the question
    GUESS = auto()  # it is from elsewhere, or was rebuilt from figures
    COPY = auto()  # the figure is that of an earlier result


class Note(NamedTuple):
    """A comment for the teacher. Its fields may hold quantities and trees, which are named last."""

    code: str
    fields: Mapping[str, object] = {}


@dataclass(frozen=True, eq=False)
class Relation:
    """An equality between symbols."""

    left: Node
    right: Node
    statement: Statement
    section: Section
    result: "Quantity | None" = None  # the one whose chain it is part of


@dataclass(frozen=True, eq=False)
class Lead:
    """A formula that may give a result, as an equation."""

    equation: Op
    reach: Reach
    source: Relation | None = None
    notes: tuple[Note, ...] = ()

    def inputs(self, result: "Quantity") -> tuple[str, ...]:
        return tuple(name for name in names(self.equation) if name != result.id)

    def is_direct(self, result: "Quantity") -> bool:
        """Whether it is a formula, with the result alone on the left."""
        return self.equation.args[0] == Name(result.id) and result.id not in names(self.equation.args[1])


@dataclass(eq=False)
class Quantity:
    id: str
    symbol: str
    section: Section
    place: Place
    position: int
    origin: Origin = Origin.STATED
    figure: Figure | None = None
    standard: Standard | None = None
    label: str = ""
    case: str = ""
    given: bool = False
    loosely: bool = False  # it is a given only if a formula names it
    previous: "Quantity | None" = None  # what its symbol stood for until then
    nameless: Node | None = None  # what stands for a result that has no symbol
    unread: bool = False  # a member of its chain cannot be read
    worked: list[Node] = field(default_factory=list)  # its formula with figures in it
    leads: list[Lead] = field(default_factory=list)
    choices: tuple[Unit, ...] = ()  # the units that a bare figure may be in
    dims: Dims | None = None
    unit: Unit | None = None  # once it is settled
    formulas: list[Lead] = field(default_factory=list)  # those that are kept
    computed: float | None = None
    slip: str = ""
    difference: bool | None = None  # of a temperature, where the key has to be told
    notes: list[Note] = field(default_factory=list)

    @property
    def folded(self) -> str:
        return fold_name(self.symbol)

    @property
    def likely_unit(self) -> Unit:
        unit = self.unit or (self.choices[0] if self.choices else Unit())
        return (
            replace(unit, offset=0.0) if unit.offset and (self.difference or named_as_difference(self.symbol)) else unit
        )

    @property
    def printed(self) -> float:
        """In SI units."""
        assert self.figure is not None
        return self.likely_unit.to_si(self.figure.literal.number)

    @property
    def step(self) -> float:
        """One unit of the last digit printed, in SI units."""
        assert self.figure is not None
        return self.figure.literal.step * self.likely_unit.factor

    @property
    def reference(self) -> float:
        return self.printed if self.computed is None else self.computed

    @property
    def inputs(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for lead in self.formulas for name in lead.inputs(self)))


class Quantities(dict[str, Quantity]):
    def add(self, symbol: str, section: Section, statement: Statement, origin: Origin = Origin.STATED) -> Quantity:
        found = Quantity(f"q{len(self)}", symbol, section, statement.place, statement.position, origin)
        self[found.id] = found
        return found

    def stated(self) -> list[Quantity]:
        return [one for one in self.values() if one.origin is Origin.STATED and one.figure]
