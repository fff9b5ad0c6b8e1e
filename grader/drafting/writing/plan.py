"""Sections to the questions of a key: what each asks, and for how many points."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from grader.drafting.reading.model import Corrige, Place, Points, Section
from grader.drafting.solving.model import Note, Origin, Quantities, Quantity, Reach


@dataclass(eq=False)
class Question:
    id: str
    title: str
    place: Place
    position: int
    points: float | None  # None where the text gives none
    items: list[Quantity]
    notes: list[Note] = field(default_factory=list)
    number: str = ""  # as in the corrigé, where several awards may have split it


@dataclass
class Plan:
    givens: list[Quantity]
    questions: list[Question]
    steps: set[Quantity]  # not asked
    unscored: set[Quantity]
    notes: list[Note]

    def asked(self, question: Question) -> list[Quantity]:
        return [one for one in question.items if one not in self.steps]

    def is_manual(self, question: Question) -> bool:
        return all(one in self.steps or one in self.unscored for one in question.items)


def make_plan(corrige: Corrige, quantities: Quantities) -> Plan:
    return _Planner(corrige, quantities).plan()


def _below(section: Section) -> Iterator[Section]:
    for child in section.children:
        yield child
        yield from _below(child)


class _Planner:
    def __init__(self, corrige: Corrige, quantities: Quantities) -> None:
        self.root, self.quantities = corrige.sections[0], quantities
        self.used = {name for one in quantities.values() for name in one.inputs}
        self.named = {name for one in quantities.values() for lead in one.leads for name in lead.inputs(one)}
        self.within: dict[Section, list[Quantity]] = defaultdict(list)
        for one in quantities.values():
            if one.origin is Origin.STATED:
                self.within[one.section].append(one)
        self.found = Plan([], [], set(), set(), [])
        self.waiting: list[Quantity] = []  # steps from before the first question of an exercise

    def plan(self) -> Plan:
        plan = self.found
        plan.questions = self._questions(self.root, "")
        if not any(question.items for question in plan.questions) and (self.waiting or not plan.questions):
            plan.steps -= set(self.waiting)
            plan.questions.insert(
                0, Question("0" if plan.questions else "1", "", self.root.place, 0, None, self.waiting)
            )
        else:
            plan.questions[-1].items += self.waiting
        plan.givens += [
            one for one in self.quantities.values() if one.origin is Origin.INFERRED and one.id in self.used
        ]
        plan.givens.sort(key=lambda one: one.position)
        self._settle_points()
        self._settle_ids()
        return plan

    def _questions(self, section: Section, prefix: str) -> list[Question]:
        heading, below = section.heading, list(_below(section))
        number = heading.number
        if number and prefix and not number.startswith(f"{prefix}."):
            number = prefix + ("" if number[0].islower() and prefix[-1].isdigit() else ".") + number
        number = number or prefix
        if heading.role == "data":
            self._introduce([one for part in (section, *below) for one in self.within[part]])
            return []
        paid_below = any(part.points for part in below)
        only_steps = heading.role == "question" and not any(
            part.heading.role or "latex" in part.heading.style for part in below
        )
        unnumbered = bool(heading.number or section.points) and not any(part.heading.number for part in below)
        if not section.children or (not paid_below and ((only_steps and bool(section.points)) or unnumbered)):
            return self._leaf(section, number, [one for part in (section, *below) for one in self.within[part]])
        awarded = bool(section.parent and self.within[section] and section.points and not section.points[0].leading)
        questions = self._leaf(section, number, self.within[section]) if awarded else []
        self._introduce([] if awarded else self.within[section])
        questions += [question for child in section.children for question in self._questions(child, number)]
        if section.points and not awarded:
            self._share(section, questions)
        return questions

    def _introduce(self, stated: Sequence[Quantity]) -> None:
        """What comes before the questions is data, or a step that is worked out from data."""
        for one in stated:
            if one.formulas or one.standard:
                self.waiting.append(one)
                self.found.steps.add(one)
                one.notes.append(Note("todo.before_questions"))
            else:
                self.found.givens.append(one)

    def _share(self, section: Section, questions: list[Question]) -> None:
        unpaid = [question for question in questions if question.points is None]
        left = section.points[0].points - sum(question.points or 0 for question in questions)
        if unpaid and left > 1e-9:
            each = max(int(left / len(unpaid) * 100), 1) / 100
            for question in unpaid:
                question.points = (
                    max(round(left - each * (len(unpaid) - 1), 3), 0.0) if question is unpaid[-1] else each
                )
            unpaid[0].notes += [Note("todo.shared_points", {"points": left, "count": len(unpaid)})] * (len(unpaid) > 1)
        elif abs(left) > 1e-9 and questions:
            total = {"points": section.points[0].points, "sum": section.points[0].points - left}
            questions[0].notes.append(Note("todo.other_total", total))

    def _is_given(self, one: Quantity) -> bool:
        if one.formulas or one.standard:
            return False
        worked_out = one.worked or any(lead.reach is Reach.OWN for lead in one.leads)
        in_doubt = one.loosely and one.id not in self.named  # `With this value, F = 12 N`
        return (one.given and not worked_out and not in_doubt) or (one.nameless is not None and one.id in self.used)

    def _leaf(self, section: Section, number: str, stated: list[Quantity]) -> list[Question]:
        self.found.givens += filter(self._is_given, stated)
        items = [one for one in stated if not self._is_given(one)]
        has_content = section.has_text or any(part.has_text for part in _below(section))
        if not items and not section.points and not (has_content and section.heading.number):
            return []
        parts = _parts(section.points, items)
        questions = []
        for n, (points, inside) in enumerate(parts, 1):
            id_ = f"{number}.{n}" if len(parts) > 1 and number else number
            place = section.place if n == 1 or not inside else inside[0].place
            before = parts[n - 2][0] if n > 1 else None
            position = before.position if before else section.position
            questions.append(Question(id_, section.heading.title, place, position, points and points.points, inside))
            questions[-1].number = number
            self._mark_steps(inside)
        if len(parts) > 1 and (last := parts[-1][0]) and not last.leading:
            late = [one for one in items if one.position > last.position and one not in self.found.steps]
            self.found.unscored.update(late)
            questions[-1].notes += [Note("todo.after_points", {"items": late})] * bool(late)
        questions[0].items[:0], self.waiting = self.waiting, []
        return questions

    def _is_recalled(self, one: Quantity) -> bool:
        copied = bool(one.formulas) and one.formulas[0].reach is Reach.COPY
        return copied and (bool(one.case) or self.quantities[one.inputs[0]].section is not one.section)

    def _mark_steps(self, items: list[Quantity]) -> None:
        """Not asked: a figure that only recalls an earlier result, or that has no symbol and leads to another."""
        recalled = [
            one for one in items if self._is_recalled(one) or (one.nameless is not None and one.id in self.used)
        ]
        if len(recalled) < len(items):
            self.found.steps.update(recalled)

    def _settle_points(self) -> None:
        plan = self.found
        paid = any(question.points for question in plan.questions)
        if not paid:
            plan.notes.append(Note("todo.no_points"))
        for question in plan.questions:
            if not paid:
                question.points = float(max(len(plan.asked(question)), 1))
            elif question.points is None:
                question.points = 0.0
                question.notes.append(Note("todo.no_points_here"))

    def _settle_ids(self) -> None:
        taken: set[str] = set()
        for n, question in enumerate(self.found.questions, 1):
            wanted = question.id or str(n)
            question.id = next(one for one in (wanted, *(f"{wanted}-{k}" for k in range(2, n + 2))) if one not in taken)
            question.number = question.number or question.id
            taken.add(question.id)


def _parts(marks: list[Points], items: list[Quantity]) -> list[tuple[Points | None, list[Quantity]]]:
    """Where a question has several awards, each pays for what stands before it, or else for what follows it."""
    if len(marks) > 1 and marks[0].leading:
        is_total = math.isclose(marks[0].points, sum(one.points for one in marks[1:]))
        if is_total and (len(marks) > 2 or not marks[1].leading):
            marks = marks[1:]
        elif not marks[1].leading:  # the heading's points stand, whatever the details add up to
            marks = marks[:1]
    if len(marks) < 2:
        return [(marks[0] if marks else None, items)]
    cuts = [one.position for one in (marks[1:] if marks[0].leading else marks[:-1])]
    spans = zip([-1, *cuts], [*cuts, float("inf")], strict=True)
    return [
        (mark, [one for one in items if start < one.position <= end])
        for mark, (start, end) in zip(marks, spans, strict=True)
    ]
