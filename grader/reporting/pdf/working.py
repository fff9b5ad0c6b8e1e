"""How an item's reference is worked out: its formula, the numbers put in, the result."""

from grader.key.model import Item, Key, Solution, Way
from grader.notation.numbers import show_number
from grader.notation.tree import Name, Node, Number, Op, walk
from grader.notation.units import RATE
from grader.reporting.pdf.typeset import WIDE, Maths, Typesetter, fitted, row, shown, sign, symbol
from grader.wording import say

Calculation = list[Maths]  # its steps; a line may break between two of them


def calculations(key: Key, solution: Solution, name: str) -> list[Calculation]:
    """Nothing for a value that is measured or chosen freely."""
    item = solution.items[name]
    found = []
    if name in solution.values and item.ways[0].written is not None:
        found.append(_calculation(key, solution, item, item.ways[0], item.ways[0].written))
    elif name in solution.values and item.kind.name == "expression":
        found.append([row(symbol(name).maths, sign("="), Typesetter(key.language).maths(solution.values[name].tree))])
    if item.require and item.require.written is not None:
        found.append(_condition(key, solution, item, item.require.written))
    return [[fitted(step) for step in steps] for steps in found]


def unasked_steps(solution: Solution, name: str) -> list[str]:
    """The steps above an item that are on no sheet, and that a student has therefore not seen, first ones first."""
    names = [name]
    for current in names:  # grows on the way up
        for way in solution.items[current].ways[:1]:
            steps = (source for source in way.inputs if source in solution.items and not solution.items[source].asked)
            names.extend(step for step in steps if step not in names)
    return [step for step in solution.items if step in names[1:]]


def _calculation(key: Key, solution: Solution, item: Item, way: Way, written: Node) -> Calculation:
    symbols, own = Typesetter(key.language), symbol(item.name).maths
    result = shown(solution.show(item.name, key.language)).maths
    steps, tree = [], written
    if isinstance(written, Op) and written.op == "=" and item.kind.name == "quantity":
        steps = [row(symbols.maths(written), WIDE, sign("⇒"), WIDE)]
        if way.tree is None:
            return [*steps, row(own, sign("="), result)]
        steps, tree = [] if Name(item.name) in written.args else steps, way.tree
    formula, numbers = symbols.maths(tree), _with_numbers(key, solution, item, tree)
    if item.kind.name not in ("quantity", "dimension"):
        return [formula, *_thus(numbers, formula), row(WIDE, sign("⇒"), WIDE, result)]
    sides = list(dict.fromkeys([formula, numbers, result]))
    return [*steps, row(own, sign("="), formula), *(row(sign("="), side) for side in sides[1:])]


def _condition(key: Key, solution: Solution, item: Item, written: Node) -> Calculation:
    formula = Typesetter(key.language).maths(written)
    lead = ("word", say(key.language, "feedback.maths.require"))
    steps = [row(lead, WIDE, formula)]
    if (numbers := _with_numbers(key, solution, item, written)) != formula:
        steps.append(row(WIDE, ("word", say(key.language, "feedback.maths.that_is")), WIDE, numbers))
    return steps


def _thus(numbers: Maths, formula: Maths) -> Calculation:
    return [] if numbers == formula else [row(WIDE, sign("⇒"), WIDE, numbers)]


def _with_numbers(key: Key, solution: Solution, item: Item, tree: Node) -> Maths:
    in_radians = _lone_speed(key, item, tree)

    def value_of(name: Name) -> str | None:
        if name.name == item.name or name.name not in solution.values or name.name in key.tables:
            return None
        value = solution.values[name.name]
        if name.part:
            return f"{show_number(getattr(value, name.part) * 1000, key.language, 7)}\u00a0mm"
        if name.name == in_radians:
            return f"{show_number(value, key.language)}\u00a0rad/s"
        kind = solution.items[name.name].kind if name.name in solution.items else key.kind_of(name.name)
        return kind.show(value, key.language)

    return Typesetter(key.language, value_of).maths(tree)


def _lone_speed(key: Key, item: Item, tree: Node) -> str | None:
    """A speed in tr/min that meets no other count of turns is put in as rad/s, as it must be on a calculator."""
    units = {item.name: item.kind.unit}
    for node in walk(tree):
        if isinstance(node, Name) and (node.name in key.givens or node.name in key.items):
            units[node.name] = key.kind_of(node.name).unit
        elif isinstance(node, Number) and node.unit:
            units[node.unit.text + "]"] = node.unit
    in_turns = [(name, unit) for name, unit in units.items() if unit and unit.turns]
    return in_turns[0][0] if len(in_turns) == 1 and in_turns[0][1].dims == RATE else None
