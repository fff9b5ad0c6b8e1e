"""The dimension of each figure that has no unit, and of each unknown: from the formulas, then from its symbol."""

from collections.abc import Iterator, Mapping
from enum import IntEnum
from typing import NamedTuple

from grader.drafting import bounds
from grader.drafting.solving.evaluation import solved_for
from grader.drafting.solving.model import Lead, Origin, Quantities, Quantity, Reach
from grader.drafting.solving.rewriting import free_constants
from grader.drafting.solving.substitution import same_digits
from grader.drafting.solving.units import DEGREE, UnitChoices, usual_for
from grader.key.temperatures import named_as_difference
from grader.notation.evaluate import UNDEFINED, compile_tree
from grader.notation.functions import ONE_NUMBER
from grader.notation.sizes import Dims
from grader.notation.tree import Name, Node, Number, Op, names, walk
from grader.notation.units import LENGTH, NO_DIMS, PURE, TEMPERATURE, known_unit, same_dims

_COLDEST = 150  # a bare temperature below this is in °C
_UNUSUAL = 8  # the cost of a dimension that a symbol seldom has; a usual one costs its rank


class Form(NamedTuple):
    """A dimension: known exponents, and so many times that of each quantity that is still open."""

    dims: Dims = NO_DIMS
    open: Mapping[str, float] = {}

    def plus(self, other: "Form", times: float = 1.0) -> "Form":
        sums = {name: self.open.get(name, 0) + times * other.open.get(name, 0) for name in {**self.open, **other.open}}
        dims = tuple(round(a + times * b, 7) + 0.0 for a, b in zip(self.dims, other.dims, strict=True))
        return Form(dims, {name: total for name, total in sums.items() if abs(total) > 1e-6})


class _System:
    """Linear equations between dimensions, taken one by one; one that contradicts the others is left out."""

    def __init__(self, quantities: Quantities, choices: UnitChoices, budget: bounds.Budget) -> None:
        self.quantities, self.choices, self.budget = quantities, choices, budget
        self.tied: dict[str, Form] = {}

    def form(self, name: str) -> Form:
        dims = self.quantities[name].dims
        return Form(dims) if dims is not None else self.tied.get(name, Form(open={name: 1.0}))

    def effects(self, zero: Form) -> dict[str, Form] | None:
        """What changes if this is a pure number; None if it cannot be."""
        reduced = Form(zero.dims)
        for name, times in zero.open.items():
            reduced = reduced.plus(self.form(name), times)
        if not reduced.open or not self.budget.spend(len(self.tied) + 10):
            return {} if same_dims(reduced.dims, NO_DIMS) else None
        pivot, times = next(iter(reduced.open.items()))
        changed = {name: form for name, form in self.tied.items() if pivot in form.open} | {pivot: self.form(pivot)}
        self.budget.spend(len(changed) * len(reduced.open))
        changed = {name: form.plus(reduced, -form.open[pivot] / times) for name, form in changed.items()}
        return changed if all(form.open or self.choices.of(_whole(form.dims)) for form in changed.values()) else None

    def apply(self, changed: dict[str, Form] | None) -> None:
        for name, form in (changed or {}).items():
            self.tied[name] = form
            if not form.open:
                self.quantities[name].dims = _whole(self.tied.pop(name).dims)

    def guess(self, one: Quantity, in_formula: bool = False) -> None:
        """The dimension that best suits its symbol and the symbols of those that follow from it."""
        usual = [unit.dims for unit in usual_for(one.symbol)] * self.choices.has_dimensions
        linked = [
            form for form in (self.form(one.id), *self.tied.values()) if form.open.keys() & self.form(one.id).open
        ]
        if not in_formula and all(form.dims == NO_DIMS for form in linked):  # nothing calls for a dimension
            usual = [LENGTH] * self._seems_a_length(one, usual)
        elif one.origin is Origin.STATED and not in_formula and any(lead.reach is Reach.OWN for lead in one.leads):
            usual *= self.effects(Form(open={one.id: 1.0})) is None  # a result with no unit has none, if it can
        options = [self.effects(Form(open={one.id: 1.0}).plus(Form(dims), -1)) for dims in (*usual, NO_DIMS)]
        self.apply(min((found for found in options if found is not None), key=self._cost, default=None))

    def _seems_a_length(self, one: Quantity, usual: list[Dims]) -> bool:
        """By its symbol; or, where that could go either way, by the lengths on its line."""
        if LENGTH not in usual or usual[0] == NO_DIMS or (one.figure and one.figure.word):
            return False
        beside = (
            other for other in self.quantities.values() if other.place == one.place and other.figure and not other.unit
        )
        return usual[0] == LENGTH or (
            self.budget.spend(len(self.quantities)) and any(other.dims == LENGTH for other in beside)
        )

    def _cost(self, changed: dict[str, Form]) -> int:
        cost = 0
        for name, form in changed.items():
            usual = [unit.dims for unit in usual_for(self.quantities[name].symbol)] or [NO_DIMS]
            if not form.open and self.choices.has_dimensions:
                cost += usual.index(_whole(form.dims)) if _whole(form.dims) in usual else _UNUSUAL
        return cost


def _whole(dims: Dims) -> Dims:
    return tuple(float(round(power)) if abs(power - round(power)) < 1e-4 else power for power in dims)


def _form(node: Node, zeros: list[Form]) -> Form:
    """The dimension of a tree. What must be a pure number for it to have one goes into `zeros`."""
    if isinstance(node, Name):
        return Form(open={node.name: 1.0})
    if not isinstance(node, Op):
        return Form(node.unit.dims) if isinstance(node, Number) and node.unit else Form()
    forms = [_form(arg, zeros) for arg in node.args]
    if node.op in ("*", "/"):
        return forms[0].plus(forms[1], 1 if node.op == "*" else -1)
    if node.op in ONE_NUMBER or (node.op == "^" and names(node.args[1])):
        zeros += forms
        return Form()
    if node.op in ("^", "sqrt", "cbrt"):
        try:
            power = {"sqrt": 1 / 2, "cbrt": 1 / 3}.get(node.op) or float(compile_tree(node.args[1], ())(()))
        except UNDEFINED:
            power = 0.0
        if abs(power) < 100 and abs(power * 12 - round(power * 12)) < 1e-6:
            return Form().plus(forms[0], power)
        zeros.append(forms[0])  # as in `Re^0.8`
        return Form()
    # In `d - 9` the 9 may be in any unit; in `1 + x` the 1 is a pure number.
    telling = [
        form
        for form, arg in zip(forms, node.args, strict=True)
        if form != Form() or names(arg) or arg == Number(1.0, "1")
    ]
    zeros += [form.plus(telling[0], -1) for form in telling[1:]]
    return telling[0] if telling else Form()


class _Trust(IntEnum):
    """In a formula's dimensions, from the most."""

    AGREES = 0  # it gives the digits printed
    UNTRIED = 1
    HAS_CONSTANT = 2  # which may hide a unit
    DISAGREES = 3


def _trust(result: Quantity, lead: Lead, quantities: Quantities, budget: bounds.Budget) -> _Trust:
    figures = {name: figure for name in names(lead.equation) if (figure := quantities[name].figure)}
    products = [node for node in walk(lead.equation) if isinstance(node, Op) and node.op in ("*", "/")]
    if any(free_constants(node.args) for node in products):
        return _Trust.HAS_CONSTANT
    if len(figures) < len(names(lead.equation)):
        return _Trust.UNTRIED
    in_si = {name: (figure.unit or PURE).to_si(figure.literal.number) for name, figure in figures.items()}
    as_printed = {
        name: in_si[name] if quantities[name].dims == NO_DIMS else figure.literal.number
        for name, figure in figures.items()
    }
    for values in (as_printed, in_si):
        if same_digits(solved_for(lead.equation, result.id, values, budget) or 0.0, values[result.id]):
            return _Trust.AGREES
    return _Trust.DISAGREES


def _angles(quantities: Quantities) -> Iterator[tuple[str, bool]]:
    """The quantities that are angles, and whether each goes into a sine or comes out of an arc sine."""
    for result in quantities.values():
        for lead in result.leads:
            for node in walk(lead.equation):
                if isinstance(node, Op) and node.op in ("sin", "cos", "tan", "cot"):
                    parts = names(node.args[0])
                    is_product = isinstance(node.args[0], Op) and node.args[0].op in ("*", "/") and len(parts) > 1
                    yield from ((name, True) for name in parts if not is_product)
            right = lead.equation.args[1]
            if isinstance(right, Op) and right.op in ("asin", "acos", "atan") and lead.is_direct(result):
                yield result.id, False


def settle_dimensions(quantities: Quantities, choices: UnitChoices, budget: bounds.Budget) -> None:
    for one in quantities.values():
        if one.figure and one.figure.unit:
            one.unit, one.dims = one.figure.unit, one.figure.unit.dims
    system = _System(quantities, choices, budget)
    leads = [
        (result, lead)
        for result in quantities.values()
        for lead in [one for one in result.leads if one.reach is Reach.OWN] or result.leads
        if lead.reach is not Reach.COPY
    ]
    ranked = [(_trust(result, lead, quantities, budget), result, lead) for result, lead in leads]
    ranked.sort(key=lambda one: (one[0] > _Trust.UNTRIED, one[2].reach is Reach.GUESS, one[0]))
    for trust, result, lead in ranked:
        if trust is _Trust.AGREES or lead.reach is Reach.OWN or (trust, lead.reach) == (_Trust.UNTRIED, Reach.NEAR):
            for one in [quantities[name] for name in lead.inputs(result) if trust is _Trust.HAS_CONSTANT]:
                if one.dims is None and usual_for(one.symbol) and budget.spend(len(system.tied) + 1):
                    system.guess(one, in_formula=True)
            zeros: list[Form] = []
            _form(lead.equation, zeros)
            for zero in zeros:
                system.apply(system.effects(zero))
    for one in sorted(quantities.values(), key=lambda one: one.origin is not Origin.STATED):
        if one.dims is None and not one.standard and budget.spend(len(system.tied) + 1):
            system.guess(one)
    angles = dict(_angles(quantities))
    for one in quantities.values():
        if not one.unit and one.dims is not None:
            one.choices = choices.for_symbol(one.symbol, one.dims, worked=one.origin is not Origin.STATED)
            cold = (
                one.figure is not None and one.figure.literal.number < _COLDEST and not named_as_difference(one.symbol)
            )
            if one.dims == TEMPERATURE and cold:
                one.choices = known_unit("°C"), known_unit("K")
            if one.id in angles and one.dims == NO_DIMS:
                one.choices = known_unit(DEGREE), known_unit("rad")
