"""Entries to items: each gets its kind, its checked formulas and its reference value."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from grader import limits
from grader.key import conversions, rounding, turns
from grader.key.faults import Faults, line_of
from grader.key.formulas import Scope
from grader.key.literal import formula_in_symbols, read_literal
from grader.key.model import Foreseen, Formula, Given, Item
from grader.key.order import in_order
from grader.key.outline import Entry
from grader.key.scheme_fields import read_rubric
from grader.key.sources import Source, Sources, read_sources
from grader.key.temperatures import is_difference, named_as_difference, temperatures_summed
from grader.kinds import Answer, FieldError, Kind, Quantity, Spec, Unread
from grader.kinds.base import as_list, read_flag
from grader.kinds.composite import Composite
from grader.kinds.expression import Expression
from grader.kinds.interval import Interval
from grader.notation.errors import NotationError
from grader.notation.intervals import infinity_in
from grader.notation.sorts import sort_of, table_sort
from grader.notation.symbols import fold_name
from grader.notation.tables import Table
from grader.notation.tree import Node, Number, Op, walk
from grader.notation.units import TEMPERATURE, same_dims

_DECIMALS = [(Number(float(n), str(n)),) for n in range(1, 5)]  # what a spreadsheet's ROUND takes


class ItemBuilder:
    """Builds the items as written, then for each route; what a route leaves alone is built once."""

    def __init__(
        self, givens: Mapping[str, Given], tables: Mapping[str, Table], known: set[str], language: str, faults: Faults
    ) -> None:
        self.known, self.language, self.faults = known, language, faults
        sorts = {name: table_sort(table) for name, table in tables.items()}
        for name, given in givens.items():
            sorts[name] = replace(given.kind.sort, constant=given.value if isinstance(given.value, float) else None)
        self.givens = givens
        self.in_doubt_of_turns: set[Entry] = set()
        self.scope = Scope(sorts, tables)
        self.differences = {name for name in givens if named_as_difference(name)}
        self.sources: dict[Entry, Sources | None] = {}
        self.built: dict[tuple[Entry, ...], list[Item]] = {}
        self.as_written: dict[str, Kind] = {}
        self.kinds = {name: given.kind for name, given in givens.items()}  # and those of the items built so far
        self.steps: dict[str, Node] = {}
        self.spellings = {fold_name(name): name for name in sorted(known)}

    def build(self, entries: Mapping[str, Entry]) -> dict[str, Item]:
        """The items in the order of their dependencies, less those at fault and those that need one."""
        earlier: dict[str, None] = {}
        for entry in entries.values():
            if entry not in self.sources:
                read = read_sources(entry, self.known, earlier, self.language, self.faults) if entry.kind else None
                self.sources[entry] = read
            earlier[entry.name] = None
        inputs = {name: found.names() if (found := self.sources[entry]) else [] for name, entry in entries.items()}
        wordings: dict[str, list[tuple[str, Any]]] = {}
        for entry in entries.values():
            wordings.setdefault(entry.question, []).append((entry.name, entry.fields.get("text", [])))
        items: dict[str, Item] = {}
        for names in in_order(inputs):
            group = tuple(entries[name] for name in names)
            if group not in self.built:
                self.built[group] = self._group(group, wordings)
            for item in self.built[group]:
                items[item.name] = item
                self._note_kind(item.name, item.kind)
                if tree := formula_in_symbols(item):
                    self.steps.setdefault(item.name, tree)
        return items

    def _note_kind(self, name: str, kind: Kind) -> None:
        self.kinds[name], self.scope.sorts[name] = kind, kind.sort
        if isinstance(kind, Expression) and kind.model.is_read:
            self.scope.models[name] = kind.model

    def _spelling(self, name: str) -> str:
        """`Kc` and `K_c` are one symbol all through the key."""
        return name if name in self.known else self.spellings.setdefault(fold_name(name), name)

    def _written_out(self, entry: Entry) -> Sources | None:
        found = self.sources[entry]
        if found is None or not self._is_ready(found):
            return found
        with self.faults.at(entry.line, entry.name):
            return found.changed(self.scope.written_out)
        return None

    def _group(self, group: tuple[Entry, ...], wordings: Mapping[str, list[tuple[str, Any]]]) -> list[Item]:
        sources = {entry.name: found for entry in group if (found := self._written_out(entry))}
        if len(group) > 1 and not self._solvable_together(group, sources):
            return []
        kinds = {}
        for entry in group:
            near = wordings.get(entry.question, []) if "text" in entry.fields else []
            others = [one for name, text in near if name != entry.name for one in as_list(text)]
            with self.faults.at(entry.line, entry.name, entry.fields):
                if entry.name in sources or entry.kind is Quantity:  # its unit still serves to check other formulas
                    kinds[entry.name] = self._kind(entry, sources.get(entry.name), others)
                    self._note_kind(entry.name, kinds[entry.name])
        if len(kinds) < len(group) or len(sources) < len(group) or not all(map(self._is_ready, sources.values())):
            return []
        before = len(self.faults.found)
        for entry in group:
            for source in sources[entry.name]:
                with self.faults.at(source.line, entry.name):
                    self._check(entry, kinds[entry.name], source, source is sources[entry.name].require)
        items: list[Item] = []
        if len(self.faults.found) == before:
            with self.faults.at(group[0].line, group[0].name, group[0].fields):
                formulas = self.scope.main_formulas(group, kinds, sources)
                items = [
                    self._item(entry, kinds[entry.name], sources[entry.name], formulas[entry.name]) for entry in group
                ]
        return items

    def _is_ready(self, sources: Sources) -> bool:
        return all(name in self.scope.sorts for name in sources.names())

    def _solvable_together(self, group: tuple[Entry, ...], sources: Mapping[str, Sources]) -> bool:
        names = [entry.name for entry in group]
        firsts = [found.main[0] for found in sources.values() if found.main]
        only_main = all(len(list(found)) == 1 or not self._others_name(found, names) for found in sources.values())
        numeric = all(entry.kind is Quantity for entry in group) and all(source.tree for source in firsts)
        if not (only_main and numeric and any(source.is_equation for source in firsts)):
            self.faults.add(group[0].line, "cycle", names=" → ".join([*names, names[0]]))
        elif len(group) > limits.EQUATIONS_TOGETHER:
            self.faults.add(group[0].line, "too_many_equations", limit=limits.EQUATIONS_TOGETHER)
        else:
            return True
        return False

    @staticmethod
    def _others_name(sources: Sources, names: list[str]) -> bool:
        """Whether anything but the first formula and the condition names one of these items."""
        return bool(set(replace(sources, main=sources.main[1:], require=None).names()) & set(names))

    def _kind(self, entry: Entry, sources: Sources | None, neighbours: list[Any]) -> Kind:
        assert entry.kind is not None
        fields, written = dict(entry.fields), self.as_written.get(entry.name)
        if written and written.unit and entry.kind is Quantity:
            fields.setdefault("unit", written.unit.text)
        trees = [source.tree for source in sources or () if source.tree] if sources and self._is_ready(sources) else []
        outcomes: list[str] = []
        if entry.kind.name in ("text", "choice"):
            outcomes = [word for tree in trees for word in sort_of(tree, self.scope.sorts).words]
        spec = Spec(fields, self.language, entry.settings.tolerances, tuple(dict.fromkeys(outcomes)), tuple(neighbours))
        spec = replace(spec, name=entry.name, stepped=self._stepped_tree(entry, sources) is not None)
        if entry.kind.is_algebra:
            named = (*self.givens, *(sources.names() if sources else ()))
            known = {name: self.kinds[name] for name in named if name in self.kinds}
            spec = replace(spec, known=known, steps=self.steps, spelling=self._spelling)
        kind = entry.kind.build(spec)
        if kind.unit and kind.unit.dims == TEMPERATURE:
            kind = entry.kind.build(replace(spec, difference=self._difference(entry, kind, sources)))
        if written and (written.name != kind.name or not same_dims(written.sort.dims, kind.sort.dims)):
            raise NotationError("route_changes_kind")
        self.as_written.setdefault(entry.name, kind)
        return kind

    def _stepped_tree(self, entry: Entry, sources: Sources | None) -> Node | None:
        """The item's formula, if it ends in a rounding or a look-up."""
        tree = self.scope.alone(sources.main[0], entry.name) if sources and sources.main else None
        return tree if tree and rounding.is_stepped(tree) else None

    def _difference(self, entry: Entry, kind: Kind, sources: Sources | None) -> bool | None:
        first = sources.main[0] if sources and self._is_ready(sources) else None
        tree = first and self.scope.alone(first, entry.name)
        found = is_difference(tree, self.scope.sorts, self.differences) if tree else None
        in_celsius = bool(kind.unit and kind.unit.offset)
        if "difference" in entry.fields:
            found = read_flag("difference", entry.fields["difference"])
        elif named_as_difference(entry.name, str(entry.fields.get("label")) if found is None else ""):
            found = True
        elif not (first and first.tree):  # a plain value
            found = False
        elif found is None and in_celsius:
            self.faults.warn(entry.line, "celsius", item=entry.name)
        elif in_celsius and tree and temperatures_summed(tree, self.scope.sorts, self.differences) == {2}:
            self.faults.warn(entry.line, "two_temperatures", item=entry.name)
        if found:
            self.differences.add(entry.name)
        return found

    def _check(self, entry: Entry, kind: Kind, source: Source, is_condition: bool) -> None:
        if source.parts and isinstance(kind, Composite):
            for part, its_kind in zip(source.parts, kind.kinds_of(len(source.parts)), strict=True):
                if not (isinstance(kind, Interval) and isinstance(part.written, str) and infinity_in(part.written)):
                    self._check(entry, its_kind, part, is_condition=False)
            return
        if source.tree is None:
            kind.constant(source.written)
            self._caution(entry, kind, source.written)
            return
        self.scope.check(source, kind, is_condition)
        for node in walk(source.tree):
            if isinstance(node, Op) and node.op == "round" and node.args[1:] in _DECIMALS:
                self.faults.warn(source.line, "round_step", item=entry.name)
        if kind.unit and not is_condition and (tree := self.scope.alone(source, entry.name)):
            for code, name in turns.doubts(tree, kind.unit, self.scope.sorts):
                self.faults.warn(source.line, code, item=entry.name, name=name)
                self.in_doubt_of_turns.add(entry)
            for code, name in conversions.doubts(tree, kind.unit, self.scope.sorts):
                self.faults.warn(source.line, code, item=entry.name, name=name)

    def _caution(self, entry: Entry, kind: Kind, written: Any) -> None:
        if isinstance(written, str):
            self.faults.caution(line_of(written, entry.line), entry.name, kind.cautions(written))

    def _copyable(self, kind: Kind, formulas: tuple[Formula, ...]) -> tuple[str, ...]:
        """A value that is measured to a tolerance of its own is no copy."""
        inputs = [name for formula in formulas for name in formula.inputs]
        if not isinstance(kind, Quantity) or (kind.own_tolerance and not inputs):
            return ()
        sorts = {name: self.scope.sorts[name] for name in (*inputs, *self.givens)}
        return tuple(name for name, sort in sorts.items() if sort.unit and same_dims(sort.dims, kind.unit.dims))

    def _before_rounding(self, entry: Entry, sources: Sources) -> Formula | None:
        tree = self._stepped_tree(entry, sources)
        unrounded = rounding.before_rounding(tree) if tree else None
        return self.scope.computed(unrounded, unrounded) if unrounded else None

    def _item(self, entry: Entry, kind: Kind, sources: Sources, formulas: tuple[Formula, ...]) -> Item:
        fields, spec = entry.fields, Spec(entry.fields, self.language, name=entry.name)
        item = Item(
            entry.name, "", entry.question, entry.line, kind, entry.points, entry.asked, entry.settings.credit, formulas
        )
        with self.faults.at(entry.line, entry.name, fields):
            if "erratum" in fields and "printed" not in fields:
                raise FieldError("erratum", "erratum_alone")
            item = replace(
                item,
                label=str(spec.text("label")),
                also=tuple(self.scope.formula(source, kind) for source in sources.also),
                require=self.scope.formula(sources.require, kind) if sources.require else None,
                foreseen=tuple(
                    Foreseen(self.scope.formula(one, kind), text, credit) for one, text, credit in sources.foreseen
                ),
                printed=_printed(fields["printed"], kind) if "printed" in fields else None,
                erratum=str(spec.text("erratum")) or None,
                before_rounding=self._before_rounding(entry, sources),
                copyable=self._copyable(kind, formulas),
                turns_in_doubt=entry in self.in_doubt_of_turns,
                bonus=entry.bonus,
                skills=entry.skills,
            )
            if "rubric" in fields:
                item = replace(item, rubric=read_rubric(fields["rubric"], entry.name, entry.points, self.faults))
            if kind.justify and "%" not in fields["justify"] and entry.points != 1:
                line = line_of(fields["justify"], entry.line)
                self.faults.warn(line, "justify_share", item=item.name, reason=item.reason_points, points=item.points)
            if "literal" in fields:
                symbols = self.known - self.scope.tables.keys()
                item = replace(item, literal=read_literal(spec, kind, formulas[0], symbols, self.scope.sorts))
            if item.printed and isinstance(kind.read(Answer(item.printed)), Unread):  # else the audit judges it
                self._caution(entry, kind, fields["printed"])
        if "fallback" in fields:
            with self.faults.at(line_of(fields["fallback"], entry.line), entry.name):
                item = replace(item, fallback=kind.constant(fields["fallback"]))
                self._caution(entry, kind, fields["fallback"])
        return item


def _as_one_text(written: Any) -> Any:
    """A list of entries, as a student would write it."""
    return f"[{' ; '.join(map(str, map(_as_one_text, written)))}]" if isinstance(written, list) else written


def _printed(written: Any, kind: Kind) -> str:
    parts = as_list(_as_one_text(written) if isinstance(kind, Composite) else written)
    if not all(isinstance(part, str) for part in parts) or (len(parts) != 1 and kind.name != "choice"):
        raise FieldError("printed", "needs_one_value")
    text = ", ".join(parts)
    if kind.name == "manual" or (
        isinstance(found := kind.for_audit().read(Answer(text)), Unread) and not found.likeliest
    ):
        raise FieldError("printed", "not_printed", text=text)
    return text
