"""One or several options. A value is an option, or a tuple of them; an option with a unit is its float."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Self

from grader import limits
from grader.kinds.base import Answer, FieldError, Kind, Reading, Reason, Spec, Unread, Value, as_list, read_flag
from grader.kinds.quantity import Quantity
from grader.kinds.text import options_of
from grader.notation.errors import NotationError
from grader.notation.sorts import Sort
from grader.notation.symbols import clean, fold_letters

_TOKEN = re.compile(r"\w+|(?<=\w)'(?!\w)|[^\w\s,;:.()\[\]'\"]")
_BETWEEN = (
    "et",
    "and",
    "&",
    "+",
    "-",
    "|",
    "/",
    "reponse",
    "reponses",
    "answer",
    "answers",
    "option",
    "options",
    "choix",
)


def _rounded(value: float) -> float:
    return float(f"{value:.11g}")


@dataclass(frozen=True, eq=False)
class Choice(Kind):
    name = "choice"
    setters = ("choice",)
    extras = ("options", "partial", "negative")

    wordings: Mapping[str, list[str]]
    several: bool
    partial: bool
    negative: float
    quantity: Quantity | None  # where every option is a number with a unit, so that formulas can use the choice
    options: tuple[str, ...]
    sort: Sort

    @classmethod
    def build(cls, spec: Spec) -> Self:
        wordings = options_of(spec)
        if len(wordings) < 2:
            raise FieldError("choice", "needs_options")
        written = [spec.fields["choice"], *as_list(spec.fields.get("also", []))]
        several = any(isinstance(entry, list) and len(entry) > 1 for entry in written)
        quantity = None if several else _quantity(list(wordings), spec.language)
        partial = read_flag("partial", spec.text("partial", "false"))
        negative = spec.share("negative", spec.text("negative", "0").lstrip("-"))
        sort = quantity.sort if quantity else Sort("other") if several else Sort("word", words=tuple(wordings))
        return cls(wordings, several, partial, negative, quantity, tuple(wordings), sort)

    def constant(self, written: Any) -> Value:
        picked = [self._picked(entry) if isinstance(entry, str) else None for entry in as_list(written)]
        if not picked or not all(picked):
            raise NotationError("not_an_option", text=written, options=", ".join(self.options))
        return self._value([option for options in picked for option in options or ()])

    def read(self, answer: Answer) -> Reading | Unread:
        if len(answer.text) > limits.ANSWER_LENGTH:
            return Unread(Reason.TOO_LONG)
        picked = self._picked(answer.text) or self._by_amount(answer)
        if not picked:
            guess = re.search(r"\b(?:ou|or)\b", answer.text, re.IGNORECASE)
            return Unread(Reason.SEVERAL_VALUES if guess else Reason.UNKNOWN_OPTION)
        if len(picked) > 1 and not self.several:
            return Unread(Reason.SEVERAL_VALUES)
        return Reading(self._value(picked))

    def _value(self, picked: list[str]) -> Value:
        if self.quantity:
            return _rounded(self.quantity.constant(picked[0]))
        ordered = tuple(option for option in self.options if option in picked)
        return ordered if len(ordered) > 1 else ordered[0]

    def _by_amount(self, answer: Answer) -> list[str]:
        """`0,4 cm` for the option `4 mm`; a number cell's `1` for the option `01`."""
        if self.quantity and isinstance(reading := self.quantity.read(answer), Reading):
            amount = None if "wrong_unit" in reading.flaws else _rounded(reading.value)
            return [option for option in self.options if self._value([option]) == amount]
        return [option for option in self.options if answer.numeric and option.lstrip("0") == answer.text]

    def _picked(self, text: str) -> list[str]:
        """Letter case counts only where two options differ by nothing else."""
        if text.strip() in self.options:
            return [text.strip()]
        cased = len({fold_letters(option) for option in self.options}) < len(self.options)

        def tokens(text: str) -> tuple[str, ...]:
            return tuple(_TOKEN.findall(clean(text) if cased else fold_letters(clean(text))))

        known = {tokens(wording): option for option, others in self.wordings.items() for wording in others}
        known |= {tokens(option): option for option in self.options}
        rest, picked = tokens(text), []
        while rest:
            start = max((words for words in known if words and rest[: len(words)] == words), key=len, default=())
            if start:
                picked.append(known[start])
            elif self.several and rest[0].isalpha() and all((letter,) in known for letter in rest[0]):
                picked += [known[letter,] for letter in rest[0]]
            elif fold_letters(rest[0]) not in _BETWEEN or (rest[0] == "-" and not picked):
                return []
            rest = rest[len(start) or 1 :]
        picked = list(dict.fromkeys(picked))
        apart = len(picked) == 2 and self.options.index(picked[1]) - self.options.index(picked[0]) > 1
        return [] if apart and re.search(r"^\w+(?: ?- ?| [àÀ] )\w+$", clean(text)) else picked  # a range?

    def matches(self, reading: Reading, expected: Value, reference: Value, mixes: int = 0) -> bool:
        return bool(reading.value == (_rounded(expected) if self.quantity else expected))

    def share(self, reading: Reading, expected: Value) -> float:
        """With `partial`, each right option earns its share and each wrong one takes as much away."""
        picked, right = (set(value) if isinstance(value, tuple) else {value} for value in (reading.value, expected))
        earned = (len(picked & right) - len(picked - right)) / len(right) if self.partial else 0.0
        return earned if earned > 0 else -self.negative

    def show(self, value: Value, language: str) -> str:
        if self.quantity:
            return self.quantity.show(value, language)
        return ", ".join(value) if isinstance(value, tuple) else str(value)


def _quantity(options: list[str], language: str) -> Quantity | None:
    try:
        quantities = [Quantity.build(Spec({"value": option}, language)) for option in options]
        for option in options:
            quantities[0].constant(option)
    except (FieldError, NotationError):
        return None
    return quantities[0] if all(quantity.unit.text for quantity in quantities) else None
