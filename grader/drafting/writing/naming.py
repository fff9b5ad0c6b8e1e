"""A name of its own for each quantity: its symbol, or, where that is taken, its symbol and its question or a letter."""

import re
from collections.abc import Iterator
from itertools import chain, count

from grader.drafting.solving.model import Origin, Quantities, Quantity
from grader.drafting.writing.plan import Plan, Question
from grader.notation.symbols import fold_name

_RESERVED = ("pi", "id", "name", "if", "else", "and", "or", "not")


class Names:
    def __init__(self, plan: Plan, quantities: Quantities) -> None:
        self.quantities = quantities
        self.taken = set(_RESERVED)
        self.options: dict[str, Iterator[str]] = {}
        self.given: dict[str, str] = {}
        self.manual: dict[Question, str] = {}
        questions = {one.section: question for question in reversed(plan.questions) for one in question.items}
        kept = [*plan.givens, *(one for question in plan.questions for one in question.items)]
        kept.sort(key=lambda one: (one.origin is not Origin.STATED, one.position))
        first: dict[str, Quantity] = {}
        for one in kept:
            if first.setdefault(fold_name(_stem(one)), one) is one:
                self.given[one.id] = self._take(_stem(one))
        for one in kept:
            question, apart = questions.get(one.section), first[fold_name(_stem(one))].section is not one.section
            if one.id not in self.given:
                self.given[one.id] = self._take(
                    _stem(one) + (f"_q{_suffix(question.number)}" if question and apart else "")
                )
        for question in filter(plan.is_manual, plan.questions):
            self.manual[question] = self._take(f"q{_suffix(question.id)}")

    def _take(self, stem: str) -> str:
        fresh = chain([stem], (f"{stem}_{letter}" for letter in "bcdefgh"), (f"{stem}_{n}" for n in count(9)))
        options = self.options.setdefault(stem, fresh)
        name = next(one for one in options if fold_name(one) not in self.taken)
        self.taken.add(fold_name(name))
        return name

    def of_id(self, id_: str) -> str:
        """A quantity that is not in the key goes by its symbol."""
        return self.given.get(id_) or self.quantities[id_].symbol

    def of(self, one: Quantity) -> str:
        return self.of_id(one.id)


def _stem(one: Quantity) -> str:
    return f"{one.symbol}_{one.case}" if one.case else one.symbol


def _suffix(question: str) -> str:
    return re.sub(r"\W", "_", question)
