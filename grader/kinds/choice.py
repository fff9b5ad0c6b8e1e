"""One or several options. A value is an option, or a tuple of them; an option with a unit is its float."""

from collections.abc import Hashable
from dataclasses import dataclass, replace
from typing import Any, Self

from grader import limits
from grader.kinds.base import Answer, FieldError, Kind, Reading, Reason, Spec, Unread, Value, as_list, read_flag
from grader.kinds.justification import before_reason, with_reason
from grader.kinds.options import Options, as_quantity, rounded
from grader.kinds.text import options_of
from grader.notation.errors import NotationError
from grader.notation.sorts import Sort


@dataclass(frozen=True, eq=False)
class Choice(Kind):
    name = "choice"
    setters = ("choice",)
    extras = ("options", "partial", "negative", "justify")
    is_verbal = True

    known: Options
    partial: bool
    negative: float
    options: tuple[str, ...]
    sort: Sort
    justify: float = 0.0
    label: str = ""

    @classmethod
    def build(cls, spec: Spec) -> Self:
        wordings = options_of(spec)
        if len(wordings) < 2:
            raise FieldError("choice", "needs_options")
        written = [spec.fields["choice"], *as_list(spec.fields.get("also", []))]
        several = any(isinstance(entry, list) and len(entry) > 1 for entry in written)
        quantity = None if several else as_quantity(list(wordings), spec.language)
        partial = read_flag("partial", spec.text("partial", "false"))
        negative = spec.share("negative", spec.text("negative", "0").lstrip("-"))
        sort = quantity.sort if quantity else Sort("other") if several else Sort("word", words=tuple(wordings))
        justify = spec.share("justify", spec.text("justify", "0"))
        if "justify" in spec.fields and not justify:
            raise FieldError("justify", "justify_share")
        known = Options(wordings, several, quantity)
        return cls(known, partial, negative, known.names, sort, justify=justify, label=spec.text("label"))

    def for_audit(self) -> Self:
        return replace(self, justify=0.0)

    @property
    def hint(self) -> str:
        return "justify" if self.justify else ""

    @property
    def phrasings(self) -> tuple[str, ...]:
        return tuple(wording for option, others in self.known.wordings.items() for wording in (option, *others))

    def constant(self, written: Any) -> Value:
        picked = [self.known.picked(entry) if isinstance(entry, str) else None for entry in as_list(written)]
        if not picked or not all(picked):
            raise NotationError("not_an_option", text=written, options=", ".join(self.options))
        return self.known.value([option for options in picked for option in options or ()])

    def read(self, answer: Answer) -> Reading | Unread:
        if len(answer.text) > limits.ANSWER_LENGTH:
            return Unread(Reason.TOO_LONG)
        if self.justify:
            return with_reason(answer, self.known, self.label)
        picked = self.known.named(answer) or self.known.by_amount(answer) or before_reason(answer.text, self.known)
        return self.known.reading(answer, picked)

    def matches(self, reading: Reading, expected: Value, reference: Value) -> bool:
        return bool(reading.value == (rounded(expected) if self.known.quantity else expected))

    def share(self, reading: Reading, expected: Value) -> float:
        """With `partial`, each right option earns its share and each wrong one takes as much away."""
        picked, right = (set(value) if isinstance(value, tuple) else {value} for value in (reading.value, expected))
        earned = (len(picked & right) - len(picked - right)) / len(right) if self.partial else 0.0
        return earned if earned > 0 else -self.negative

    def signature(self, reading: Reading) -> Hashable:
        """One option with two reasons is two answers."""
        return super().signature(reading), " ".join(reading.justification.split()).rstrip(" .")

    def show(self, value: Value, language: str) -> str:
        if self.known.quantity:
            return self.known.quantity.show(value, language)
        return ", ".join(value) if isinstance(value, tuple) else str(value)
