"""One or several options. A value is an option, or a tuple of them; an option with a unit is its float."""

import re
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, replace
from typing import Any, Self

from grader import limits
from grader.kinds import justification, phrases
from grader.kinds.base import Answer, FieldError, Kind, Reading, Reason, Spec, Unread, Value, as_list, read_flag
from grader.kinds.justification import BECAUSE, Justified, belies, is_yes_or_no, names
from grader.kinds.phrases import raw_words, with_zeros
from grader.kinds.quantity import Quantity
from grader.kinds.spelling import is_chemical, miswrites_symbol
from grader.kinds.text import options_of
from grader.kinds.wordlists import lists
from grader.notation.errors import NotationError
from grader.notation.sorts import Sort
from grader.notation.symbols import clean, fold_letters
from grader.notation.units import read_unit

_TOKEN = re.compile(r"\w+|(?<=\w)'(?!\w)|[^\w\s,;:.()\[\]'\"]")
_PHRASE = re.compile(r"[^\W\d_]{4,}(?:[ '-][^\W\d_]+)*|[^\W\d_]+(?:[ '-][^\W\d_]+)+")
_PLAIN_AMOUNT = re.compile(r"(?:\w+ ?= ?)?[^\s=<>≤≥(]+(?: [^\s=<>≤≥(]+)?")
_EMPHASIS = re.compile(r"^\*\*([^*]+)\*\*")
_AFTER_YES_OR_NO = re.compile(r"[,:.;(](?= *\w+\W+\w+\W+\w)")  # a clause of three words or more


def _tokens(text: str, cased: bool) -> tuple[str, ...]:
    return tuple(_TOKEN.findall(with_zeros(text) if cased else fold_letters(with_zeros(text))))


def _rounded(value: float) -> float:
    return float(f"{value:.11g}")


@dataclass(frozen=True, eq=False)
class Choice(Kind):
    name = "choice"
    setters = ("choice",)
    extras = ("options", "partial", "negative", "justify")
    is_verbal = True

    wordings: Mapping[str, list[str]]
    several: bool
    partial: bool
    negative: float
    quantity: Quantity | None  # where every option is a number with a unit, so that formulas can use the choice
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
        quantity = None if several else _quantity(list(wordings), spec.language)
        partial = read_flag("partial", spec.text("partial", "false"))
        negative = spec.share("negative", spec.text("negative", "0").lstrip("-"))
        sort = quantity.sort if quantity else Sort("other") if several else Sort("word", words=tuple(wordings))
        justify = spec.share("justify", spec.text("justify", "0"))
        if "justify" in spec.fields and not justify:
            raise FieldError("justify", "justify_share")
        return cls(wordings, several, partial, negative, quantity, tuple(wordings), sort, justify, spec.text("label"))

    def for_audit(self) -> Self:
        return replace(self, justify=0.0)

    @property
    def hint(self) -> str:
        return "justify" if self.justify else ""

    @property
    def phrasings(self) -> tuple[str, ...]:
        return tuple(wording for option, others in self.wordings.items() for wording in (option, *others))

    def constant(self, written: Any) -> Value:
        picked = [self._picked(entry) if isinstance(entry, str) else None for entry in as_list(written)]
        if not picked or not all(picked):
            raise NotationError("not_an_option", text=written, options=", ".join(self.options))
        return self._value([option for options in picked for option in options or ()])

    def read(self, answer: Answer) -> Reading | Unread:
        if len(answer.text) > limits.ANSWER_LENGTH:
            return Unread(Reason.TOO_LONG)
        if self.justify:
            return self._with_reason(answer)
        return self._reading(answer, self._named(answer) or self._by_amount(answer) or self._before_reason(answer.text))

    def _named(self, answer: Answer) -> list[str]:
        """The options of an answer that holds nothing else."""
        amount = self._by_amount(answer) if _PLAIN_AMOUNT.fullmatch(clean(answer.text)) else []
        return self._glued(answer.text) or self._picked(answer.text) or amount or self._by_wording(answer.text)

    def _glued(self, text: str) -> list[str]:
        """The first words of « a périodique » and « in stable » are no articles."""
        glued = re.sub("[ -]", "", fold_letters(clean(text)).rstrip(" ."))
        is_split = re.fullmatch(r"[^\W\d]+[ -][^\W\d]{4,}\.?", clean(text))
        return [one for one in self.options if is_split and fold_letters(one) == glued][:1]

    def _with_reason(self, answer: Answer) -> Reading | Unread:
        """Where the reason may take the option back, the option is not marked wrong unseen."""
        text = _EMPHASIS.sub(r"\1", answer.text.strip())

        def pick(part: str) -> list[str]:
            stated = justification.without_subject(part.strip(), self.label)
            return self._named(answer._replace(text=part.strip())) or self._named(answer._replace(text=stated))

        if alone := pick(text):
            return self._reading(answer, alone)
        first, last = justification.option_first(text, pick), justification.option_last(text, pick)
        if first and last and set(first.options) != set(last.options):
            return Unread(Reason.SEVERAL_VALUES)
        found = first or last or justification.option_unmarked(text, pick)
        found = found or Justified(self._by_amount(answer), text, is_sure=False)
        reading = self._reading(answer, found.options) if found.options else Unread(Reason.UNKNOWN_OPTION)
        if isinstance(reading, Unread) or not found.reason.strip(" .,;:!()\n"):
            return reading
        in_doubt = justification.may_take_back(found, self._wordings_besides(found.options), self.several)
        return reading._replace(justification=found.reason.strip(), doubt=Reason.TAKEN_BACK if in_doubt else None)

    def _wordings_besides(self, picked: list[str]) -> list[str]:
        return [one for option in self.options if option not in picked for one in (option, *self.wordings[option])]

    def _reading(self, answer: Answer, picked: list[str]) -> Reading | Unread:
        if not picked:
            guess = re.search(r"\b(?:ou|or)\b", answer.text, re.IGNORECASE)
            return Unread(Reason.SEVERAL_VALUES if guess else Reason.UNKNOWN_OPTION)
        if (len(picked) > 1 and not self.several) or self._is_wording_of_another(answer.text, picked):
            return Unread(Reason.SEVERAL_VALUES)
        if is_chemical(text := clean(answer.text)) and text not in self.options and miswrites_symbol(text, picked[0]):
            return Unread(Reason.CHEMICAL_CASE, Reading(self._value(picked)))
        return Reading(self._value(picked))

    def _is_wording_of_another(self, text: str, picked: list[str]) -> bool:
        """`A.` names the option A, and may be the wording of B."""
        others = (one for option, wordings in self.wordings.items() if option not in picked for one in wordings)
        return _tokens(text, cased=True) in (_tokens(wording, cased=True) for wording in others)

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

    def _by_wording(self, text: str) -> list[str]:
        """An option in words is compared as a phrase is: `It is a run time error`. « Vrai » is « oui »."""
        typed = phrases.words(text)
        if self._is_yes_or_no and len(typed) == 1:
            word = fold_letters(text.strip(" ."))
            word = next((one for one in map(fold_letters, self.options) if one[0] == word), word)  # V, F
            side = lists()["yes"] if word in lists()["yes"] else lists()["no"] if word in lists()["no"] else []
            return [option for option in self.options if fold_letters(option) in side]
        worded = [
            (option, one)
            for option, others in self.wordings.items()
            for one in (option, *others)
            if _PHRASE.fullmatch(one) and phrases.keeps_acronyms(typed, one)
        ]
        alike = {option for option, wording in worded if phrases.nearly_same(typed, phrases.words(wording))}
        return list(alike) if len(alike) == 1 and "?" not in text else []

    @property
    def _is_yes_or_no(self) -> bool:
        return all(map(is_yes_or_no, self.options))

    def _before_reason(self, text: str) -> list[str]:
        """`Non, car il reste un écart`: a reason that names no other option, and takes nothing back."""
        found = BECAUSE.search(text) or (_AFTER_YES_OR_NO.search(text) if self._is_yes_or_no else None)
        picked = self._picked(text[: found.start()]) if found else []
        if not found or not picked:
            return []
        reason = text[found.end() :]
        if self._is_yes_or_no and belies(picked[0], reason, is_reason=found.re is BECAUSE):
            return []
        hedged = "?" in reason or any(
            word in (*lists()["guesses"], *lists()["reservations"]) for word in raw_words(reason)
        )
        return [] if hedged or any(names(reason, other) for other in self._wordings_besides(picked)) else picked

    def _picked(self, text: str) -> list[str]:
        """Case and accents count only where two options differ by nothing else."""
        if text.strip() in self.options:
            return [text.strip()]
        folded = {(fold_letters(one), option) for option, others in self.wordings.items() for one in (option, *others)}
        cased = len(dict(folded)) < len(folded)

        known = {_tokens(wording, cased): option for option, others in self.wordings.items() for wording in others}
        known |= {_tokens(option, cased): option for option in self.options}
        rest, picked = _tokens(text, cased), []
        while rest:
            start = max((words for words in known if words and rest[: len(words)] == words), key=len, default=())
            if start:
                picked.append(known[start])
            elif self.several and rest[0].isalpha() and all((letter,) in known for letter in rest[0]):
                picked += [known[letter,] for letter in rest[0]]
            elif fold_letters(rest[0]) not in lists()["around_options"] or (rest[0] == "-" and not picked):
                return []
            rest = rest[len(start) or 1 :]
        picked = list(dict.fromkeys(picked))
        apart = len(picked) == 2 and self.options.index(picked[1]) - self.options.index(picked[0]) > 1
        return [] if apart and re.search(r"^\w+(?: ?- ?| [àÀ] )\w+$", clean(text)) else picked  # a range?

    def matches(self, reading: Reading, expected: Value, reference: Value) -> bool:
        return bool(reading.value == (_rounded(expected) if self.quantity else expected))

    def share(self, reading: Reading, expected: Value) -> float:
        """With `partial`, each right option earns its share and each wrong one takes as much away."""
        picked, right = (set(value) if isinstance(value, tuple) else {value} for value in (reading.value, expected))
        earned = (len(picked & right) - len(picked - right)) / len(right) if self.partial else 0.0
        return earned if earned > 0 else -self.negative

    def signature(self, reading: Reading) -> Hashable:
        """One option with two reasons is two answers."""
        return super().signature(reading), " ".join(reading.justification.split()).rstrip(" .")

    def show(self, value: Value, language: str) -> str:
        if self.quantity:
            return self.quantity.show(value, language)
        return ", ".join(value) if isinstance(value, tuple) else str(value)


def _quantity(options: list[str], language: str) -> Quantity | None:
    try:
        quantities = [Quantity.build(Spec({"value": option}, language)) for option in options]
        values = {quantities[0].constant(option) for option in options}
    except (FieldError, NotationError):
        return None
    plain = all(one.unit.text and read_unit(one.unit.text) and not one.unit.has_currency for one in quantities)
    ranges = any(
        code == "not_one_value" for option in options for code, _ in quantities[0].cautions(option)
    )  # `1-2 mm`
    return quantities[0] if plain and not ranges and len(values) > 1 else None
