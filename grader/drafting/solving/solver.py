"""The order of the work: sure formulas first, then guesses, then inferred givens, and slips last."""

from collections.abc import Iterator
from itertools import islice, pairwise

from grader.drafting import bounds
from grader.drafting.reading.model import Corrige
from grader.drafting.solving.binding import Binder, with_other
from grader.drafting.solving.checking import Checker
from grader.drafting.solving.collecting import Findings, collect
from grader.drafting.solving.dimensions import settle_dimensions
from grader.drafting.solving.inference import infer, merge_namesakes
from grader.drafting.solving.model import Lead, Note, Origin, Quantities, Quantity, Reach
from grader.drafting.solving.slips import slip_behind
from grader.drafting.solving.units import UnitChoices
from grader.notation.tree import Op, walk

_ROUNDS = 30
_RIVALS = 3  # other values of one symbol


def solve(corrige: Corrige, budget: bounds.Budget) -> Quantities:
    found = collect(corrige)
    Binder(found, budget).bind()
    mentioned = [figure for section in corrige.sections for figure, _ in section.mentions]
    figures = [one.figure for one in found.quantities.values() if one.figure] + mentioned
    choices = UnitChoices(figure.unit for figure in figures if figure.unit)
    settle_dimensions(found.quantities, choices, budget)
    solver = _Solver(found, Checker(found.quantities, choices, budget))
    merge_namesakes(solver.checker)
    solver.verify_all(Reach.OWN, Reach.NEAR, only_if_sure=True)
    for _ in range(_ROUNDS):
        solver.verify_all(Reach.OWN, Reach.NEAR)
        if not (
            solver.verify_nearby_guesses()
            or solver.try_rivals()
            or infer(solver.checker, solver.open(), corrige.sections)
            or solver.verify_all(Reach.GUESS, Reach.COPY)
            or solver.try_again_with_namesakes()
            or solver.flag_slips()
        ):
            break
    for result in found.quantities.stated():
        if result.formulas:
            solver.checker.add_equivalents(result)
        else:
            result.notes += islice(solver.why_open(result), 1)
    return found.quantities


class _Solver:
    def __init__(self, found: Findings, checker: Checker) -> None:
        self.found, self.checker = found, checker
        self.results = found.quantities.stated()
        self.no_slip: set[tuple[object, ...]] = set()

    def open(self) -> list[Quantity]:
        return [one for one in self.results if not one.formulas] if self.checker.budget.spend(len(self.results)) else []

    def _is_disputed(self, one: Quantity) -> bool:
        """Whether its own formula has all its values, and is not kept."""
        return not one.formulas and any(
            lead.reach is Reach.OWN and self.checker.is_complete(lead) for lead in one.leads
        )

    def verify_all(self, *reaches: Reach, only_if_sure: bool = False) -> bool:
        kept = False
        for result in self.open():
            if Reach.OWN not in reaches and self._is_disputed(result):
                continue  # no guess is to hide that
            kept |= any(
                self.checker.verify(result, lead, only_if_sure) for lead in result.leads if lead.reach in reaches
            )
        return kept

    def verify_nearby_guesses(self) -> bool:
        """From the result's own question, where the text offers no formula for it."""
        kept = False
        for result in self.open():
            if not any(lead.reach is Reach.OWN for lead in result.leads):
                near = [lead for lead in result.leads if not lead.source or lead.source.section is result.section]
                kept |= any(self.checker.verify(result, lead) for lead in near if lead.reach is Reach.GUESS)
        return kept

    def try_rivals(self) -> bool:
        kept = False
        for result in self.open():
            leads = [lead for lead in result.leads if lead.reach in (Reach.OWN, Reach.NEAR)]
            if any(
                self.checker.verify(result, other, strict=True)
                for lead in leads
                for other in self._rivals(result, lead)
            ):
                kept = True
                self.verify_all(Reach.OWN, Reach.NEAR)
        return kept

    def _rivals(self, result: Quantity, lead: Lead) -> Iterator[Lead]:
        """The lead with a symbol at another of its values: one that comes later, or from another exercise."""
        others = {}
        for one in self.checker.of(lead):
            if one is not result and self.checker.budget.spend(len(self.found.quantities)):
                alike = [
                    other for other in self.found.quantities.values() if other.symbol == one.symbol and other.figure
                ]
                alike = [other for other in alike if other not in (one, result)]
                alike.sort(
                    key=lambda other: (other.section is not result.section, abs(other.position - result.position))
                )
                others[one] = alike[:_RIVALS]
        missing = {one.id: alike[0].id for one, alike in others.items() if not one.figure and alike}
        if missing:
            yield with_other(lead, missing)
        for one, alike in others.items():
            yield from (with_other(lead, missing | {one.id: other.id}) for other in alike)

    def try_again_with_namesakes(self) -> bool:
        """`With L = 355 instead, p = 254 MPa`: the question's formula, with the value just stated for L_0."""
        kept = False
        for before, result in pairwise(self.results):
            near = [
                lead for lead in result.leads if lead.source and lead.source.section is result.section is before.section
            ]
            for lead in (
                near if not result.formulas and result.previous and self.checker.budget.spend(20 * len(near)) else ()
            ):
                akin = [
                    one
                    for one in self.checker.of(lead)
                    if one.symbol[0] == before.symbol[0] and one.dims == before.dims
                ]
                others = (with_other(lead, {one.id: before.id}) for one in akin if one not in (before, result))
                if any(self.checker.verify(result, other, strict=True) for other in others):
                    kept = True
                    break
        return kept

    def flag_slips(self) -> bool:
        """In the order of the text, so that a figure which only carries an earlier error is not blamed."""
        kept = False
        for result in self.open():
            leads = [lead for lead in result.leads if lead.reach in (Reach.OWN, Reach.NEAR)]
            kept |= any(self.checker.verify(result, lead) for lead in leads) or any(
                self._flag(result, lead) for lead in leads
            )
        return kept

    def _flag(self, result: Quantity, lead: Lead) -> bool:
        checker = self.checker
        if not checker.is_complete(lead):  # a given that only another exercise shows
            lead = next(self._rivals(result, lead), lead)
            if not checker.is_complete(lead) or any(
                one.position > result.position and one.origin is Origin.STATED for one in checker.of(lead)
            ):
                return False
        state = (result, lead.equation, *(one.reference for one in checker.of(lead)))
        if state in self.no_slip or checker.closes_a_circle(result, lead):
            return False
        is_product = not any(isinstance(node, Op) and node.op in ("+", "-") for node in walk(lead.equation))
        if is_product and any(self._is_disputed(one) for one in checker.of(lead) if one is not result):
            return False  # the same slip in that input would explain it as well
        for rewritten in islice(checker.rewritten(result, lead, bold=True), 1):
            result.slip = slip_behind(result, rewritten, checker)
            if result.slip:
                checker.keep(result, rewritten)
                return True
        self.no_slip.add(state)
        return False

    def _may_be_meant(self, result: Quantity, lead: Lead) -> bool:
        """Not a formula that serves another result, nor one whose other values are still to come."""
        if lead.reach is not Reach.NEAR or result.given or not self.checker.budget.spend(len(self.results)):
            return False
        missing = {one.folded for one in self.checker.of(lead) if not one.figure}
        later = [one for one in self.results if one.section is result.section and one.position > result.position]
        taken = any(kept.source is lead.source for one in self.results for kept in one.formulas)
        again = result.previous is not None and result.previous.section is result.section and bool(missing)
        return not (taken or again or any(one.folded in missing for one in later))

    def why_open(self, result: Quantity) -> Iterator[Note]:
        leads = [lead for lead in result.leads if lead.reach is Reach.OWN or self._may_be_meant(result, lead)]
        for lead in sorted(leads, key=lambda lead: (lead.reach is Reach.NEAR, not self.checker.is_complete(lead))):
            written = lead.equation.args[1] if lead.is_direct(result) else lead.equation
            if missing := [one for one in self.checker.of(lead) if not one.figure]:
                yield Note("todo.needs", {"formula": written, "missing": missing})
            rewritten = next(self.checker.rewritten(result, lead, bold=True), None)
            value = rewritten and self.checker.value(result, rewritten)
            if value is None:
                yield Note("todo.not_homogeneous", {"formula": written})
            elif not self.checker.closes_a_circle(result, lead):
                yield Note("todo.gives_other", {"formula": written, "value": value})
        if result.unread:
            yield Note("todo.unread")
