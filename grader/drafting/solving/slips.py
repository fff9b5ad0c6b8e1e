"""Whether a usual slip explains a figure that its formula does not give. The audit of keys decides."""

from grader.drafting.solving.checking import Checker
from grader.drafting.solving.model import Lead, Quantity
from grader.drafting.solving.spelling import figure_text, formula_text
from grader.errors import InputError
from grader.key import parse_key
from grader.marking import audit
from grader.notation.evaluate import UNDEFINED

_COST = 5_000
_OF_DRESS = ("wrong_unit", "missing_unit", "swapped_answers")


def slip_behind(result: Quantity, lead: Lead, checker: Checker) -> str:
    """Empty if there is none."""
    inputs = [one for one in checker.of(lead) if one is not result]
    for values in checker.values(lead) if checker.budget.spend(_COST) else ():
        givens = [f"{one.id}: {values[one.id] / one.likely_unit.factor:.12e} {_absolute(one)}" for one in inputs]
        item = [
            f"equation: {formula_text(lead.equation)}",
            f"unit: '{result.likely_unit.text}'",
            f"printed: {figure_text(result)}",
        ]
        text = "\n  ".join(["given:", *givens]) + "\nquestions:\n  - points: 1\n    items:\n      "
        try:
            mark = audit(parse_key(text + "\n        ".join([f"{result.id}:", *item]))).findings[result.id].mark
        except (InputError, *UNDEFINED):
            return ""
        if mark and mark.slip and mark.slip not in _OF_DRESS:
            return str(mark.slip)
    return ""


def _absolute(one: Quantity) -> str:
    """Its unit, with kelvins for degrees."""
    return "K" if one.unit and one.unit.offset and one.unit.factor == 1 else one.likely_unit.text
