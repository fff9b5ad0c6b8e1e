"""A mark in plain sentences, addressed to the student."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from grader.key.model import Item, Key, Solution
from grader.key.scheme import ROUNDED_POINTS
from grader.kinds.base import Reading, Value
from grader.marking.model import Halves, Mark, Slip, StudentMarks, Verdict
from grader.marking.scoring import justified_points
from grader.notation.numbers import show_number
from grader.notation.symbols import pretty_name, raised
from grader.notation.units import LENGTH
from grader.wording import entry, say

_SCALINGS = (Slip.SIGN, Slip.FACTOR_TWO, Slip.POWER_OF_TEN)
_ROUNDING = 0.04


def explain(key: Key, student: StudentMarks, item_name: str, language: str, *, solution: bool = True) -> str:
    """Why an answer got its mark; empty where the verdict says it all. `solution=False` gives no expected value."""
    return explain_mark(key, student.solution, item_name, student.marks[item_name], language, solution=solution)


def explain_mark(
    key: Key, worked: Solution, item_name: str, mark: Mark, language: str, *, solution: bool = True
) -> str:
    """The same for a mark that is no student's, such as a `printed` value's against `key.solution`."""
    return " ".join(Explainer(key, worked, language, solution).sentences(item_name, mark))


@dataclass(frozen=True)
class Explainer:
    key: Key
    worked: Solution
    language: str
    solution: bool = True
    symbol: Callable[[str], str] = pretty_name

    def sentences(self, name: str, mark: Mark) -> list[str]:
        """The teacher's comment is not among them. A decision replaces the automatic mark's reasons."""
        item = self.worked.items[name]
        if mark.verdict is Verdict.REVIEW:
            return [say(self.language, f"marks.reason.{mark.reason}")] if mark.reason else []
        if mark.auto is not None:
            return [] if item.manual else self._decided(item, mark, mark.auto)
        if mark.of_option:
            return [
                *self.sentences(name, mark.of_option),
                self._say("no_reason", points=item.reason_points),
            ]
        if mark.halves:
            return self._of_halves(name, mark.halves)
        if mark.fallback and mark.verdict is not Verdict.CORRECT:
            return [self._say("fallback")]
        slips = dict.fromkeys(slip for slip in (mark.slip, *mark.flaws) if slip and slip is not Slip.FORESEEN)
        found = [self._own_values(item, mark), *(self._slip(item, mark, slip) for slip in slips), mark.message]
        if not mark.is_homogeneous and mark.slip is not Slip.NOT_HOMOGENEOUS:
            found.append(say(self.language, "feedback.slip.not_homogeneous.plain"))
        if mark.verdict is Verdict.PARTIAL and not (slips or mark.message or item.manual):
            found.append(self._say("partial"))
        if mark.points < 0:
            found.append(self._say("penalty"))
        return [sentence for sentence in found if sentence]

    def _decided(self, item: Item, mark: Mark, auto: Mark) -> list[str]:
        """Of a justification, what the option and the reason each earned."""
        if auto.of_option and auto.verdict is Verdict.REVIEW:
            option = justified_points(item, auto, 0.0)
            if mark.points >= option - ROUNDED_POINTS:
                reason = self._say("reason", option=option, reason=mark.points - option, max=item.reason_points)
                return [*self.sentences(item.name, auto.of_option), reason]
        if mark.points == 0:
            return [self._say("decided_nothing")]
        return [self._say("decided" if mark.points > 0 else "penalty")]

    def _of_halves(self, name: str, halves: Halves) -> list[str]:
        """The formula, then the number."""
        formula, number = halves
        if formula.verdict is number.verdict is Verdict.CORRECT:
            return self.sentences(name, number)
        of_formula = self.sentences(name, formula._replace(verdict=Verdict.WRONG, followed=()))
        if number.verdict is Verdict.FOLLOW_THROUGH and not number.followed and not number.slip:
            return [self._say(f"formula.{formula.verdict}"), *of_formula, self._say("from_own_formula")]
        of_number = [self._say(f"number.{number.verdict}"), *self.sentences(name, number)]
        return [self._say(f"formula.{formula.verdict}"), *of_formula, *of_number]

    def _own_values(self, item: Item, mark: Mark) -> str:
        """Names only the student's values that are not the reference."""
        own = [
            shown if "=" in (shown := self._show(name, value)) else f"{self.symbol(name)}\u00a0=\u00a0{shown}"
            for name, value in mark.followed
            if not self._is_reference(name, value)
        ]
        if not own:
            return self._say("carried") if mark.verdict is Verdict.FOLLOW_THROUGH else ""
        values = own[0] if len(own) == 1 else self._say("and", first=", ".join(own[:-1]), last=own[-1])
        if mark.verdict is Verdict.CORRECT:
            return self._say("own.correct", values=values, count=len(own))
        if mark.slip in mark.flaws or (mark.verdict is Verdict.FOLLOW_THROUGH and mark.slip is None):
            return self._say("own.method", values=values, count=len(own))
        if self.solution and mark.expected is not None:
            return self._say("own.gives", values=values, count=len(own), expected=self._show(item.name, mark.expected))
        return self._say("own.used", values=values, count=len(own))

    def _is_reference(self, name: str, value: Value) -> bool:
        reference = self.worked.values.get(name)
        kind = self.worked.items[name].kind
        if kind.name == "expression" and reference is not None:
            return kind.matches(Reading(value), reference, reference)
        return self._show(name, value) == self._show(name, reference)

    def _slip(self, item: Item, mark: Mark, slip: Slip) -> str:
        """Each slip has a plain sentence, and may have one for its detail and one that names its culprit."""
        graver = slip not in mark.flaws
        culprit = mark.culprit if graver and (mark.culprit != item.name or slip is Slip.FACTOR) else None
        detail = mark.detail if graver else ""
        fields = {
            "culprit": self._culprit(culprit, slip),
            "unit": unit.pretty if (unit := item.kind.answer_unit) else "",
        }
        if slip is Slip.SIGN and not isinstance(mark.value, float):
            detail = "opposite" if detail else "term"
        elif slip in _SCALINGS and not culprit and not item.kind.is_algebra and not self._scales_result(item, mark):
            detail = ""  # it was made on one of several inputs
        elif slip is Slip.POWER_OF_TEN and detail:
            size = abs(int(detail))
            fields["factor"] = show_number(10**size, self.language) if size <= 4 else f"10{raised(str(size))}"
            detail = "large" if int(detail) > 0 else "small"
        elif slip is Slip.SIGN:
            detail = "result"
        elif slip is Slip.TRIG_FUNCTION and " " in detail:
            fields["used"], fields["right"] = detail.split(maxsplit=1)
            detail = "named"
        elif slip is Slip.WRONG_UNIT and graver:
            detail = "scale"
        elif slip is Slip.MISSING_UNIT and mark.slip not in mark.flaws:
            detail = "too"  # it is not why the answer is wrong
        elif slip in (Slip.MISSING_UNIT, Slip.WRONG_UNIT) and fields["unit"]:
            detail = "named"
        sentences = entry(self.language, f"feedback.slip.{slip}")
        choices = [f"{detail}_on", "on"] if culprit else []
        variant = next(choice for choice in (*choices, detail, "plain") if choice in sentences)
        sentence = say(self.language, f"feedback.slip.{slip}.{variant}", **fields)
        if slip is Slip.FACTOR_TWO and self._is_radial(culprit or item.name, detail):
            return f"{sentence} {say(self.language, f'feedback.radial.{detail}')}"
        return sentence

    def _is_radial(self, name: str, detail: str) -> bool:
        """Whether a length named r was doubled, or one named d was halved."""
        unit = self.key.kind_of(name).unit
        return bool(unit and unit.dims == LENGTH) and (name[0].lower(), detail) in (("r", "double"), ("d", "half"))

    def _scales_result(self, item: Item, mark: Mark) -> bool:
        """Whether the answer itself is the opposite, the double, the half or 10ⁿ times the right value."""
        right = self.worked.values.get(item.name) if mark.expected is None else mark.expected
        if not (item.kind.unit and isinstance(right, float) and isinstance(mark.value, float)):
            return False
        if mark.slip is Slip.POWER_OF_TEN:
            factor = 10.0 ** int(mark.detail or 0)
        else:
            factor = {"double": 2, "half": 0.5}.get(mark.detail, -1)
        unit = item.kind.unit
        return math.isclose(unit.from_si(mark.value), factor * unit.from_si(right), rel_tol=_ROUNDING)

    def _culprit(self, name: str | None, slip: Slip) -> str:
        if name is None:
            return ""
        item = self.key.items.get(name)
        if slip is Slip.SWAPPED_ANSWERS and item and item.label and item.kind.name != "quantity":
            return self._say("quoted", text=item.label)
        return name if name[0].isdigit() else self.symbol(name)

    def _show(self, name: str, value: Value) -> str:
        kind = self.worked.items[name].kind if name in self.worked.items else self.key.kind_of(name)
        return "" if value is None else kind.show(value, self.language)

    def _say(self, code: str, **fields: object) -> str:
        return say(self.language, f"feedback.why.{code}", **fields)
