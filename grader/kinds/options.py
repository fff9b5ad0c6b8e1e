"""The options of a choice, and which of them a text names."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from grader.kinds import phrases
from grader.kinds.base import Answer, FieldError, Reading, Reason, Spec, Unread, Value
from grader.kinds.phrases import NO_THEN_STOP, with_zeros
from grader.kinds.quantity import Quantity
from grader.kinds.spelling import is_chemical, miswrites_symbol
from grader.kinds.wordlists import lists
from grader.notation.errors import NotationError
from grader.notation.symbols import clean, fold_letters
from grader.notation.units import read_unit

_TOKEN = re.compile(r"\w+|(?<=\w)'(?!\w)|[^\w\s,;:.()\[\]'\"]")
_PHRASE = re.compile(r"[^\W\d_]{4,}(?:[ '-][^\W\d_]+)*|[^\W\d_]+(?:[ '-][^\W\d_]+)+")
_NO_ANSWER = re.compile(r"\W*non? (?:answer|choice|option|r[ée]ponse|choix)", re.IGNORECASE)  # is not the option `no`
_PLAIN_AMOUNT = re.compile(r"(?:\w+ ?= ?)?[^\s=<>≤≥(]+(?: [^\s=<>≤≥(]+)?")


def _tokens(text: str, cased: bool) -> tuple[str, ...]:
    return tuple(_TOKEN.findall(with_zeros(text) if cased else fold_letters(with_zeros(text))))


def rounded(value: float) -> float:
    return float(f"{value:.11g}")


def is_yes_or_no(option: str) -> bool:
    return fold_letters(option) in (*lists()["yes"], *lists()["no"])


@dataclass(frozen=True, eq=False)
class Options:
    wordings: Mapping[str, list[str]]
    several: bool  # more than one may be asked for
    quantity: Quantity | None  # where every option is a number with a unit, so that formulas can use the choice

    @cached_property
    def names(self) -> tuple[str, ...]:
        return tuple(self.wordings)

    def named(self, answer: Answer) -> list[str]:
        """The options of an answer that holds nothing else."""
        amount = self.by_amount(answer) if _PLAIN_AMOUNT.fullmatch(clean(answer.text)) else []
        return self._glued(answer.text) or self.picked(answer.text) or amount or self._by_wording(answer.text)

    def _glued(self, text: str) -> list[str]:
        """The first words of « a périodique » and « in stable » are no articles."""
        glued = re.sub("[ -]", "", fold_letters(clean(text)).rstrip(" ."))
        is_split = re.fullmatch(r"[^\W\d]+[ -][^\W\d]{4,}\.?", clean(text))
        return [one for one in self.names if is_split and fold_letters(one) == glued][:1]

    def wordings_besides(self, picked: list[str]) -> list[str]:
        return [one for option in self.names if option not in picked for one in (option, *self.wordings[option])]

    def reading(self, answer: Answer, picked: list[str]) -> Reading | Unread:
        if not picked:
            guess = re.search(r"\b(?:ou|or)\b", answer.text, re.IGNORECASE)
            return Unread(Reason.SEVERAL_VALUES if guess else Reason.UNKNOWN_OPTION)
        if (len(picked) > 1 and not self.several) or self._is_wording_of_another(answer.text, picked):
            return Unread(Reason.SEVERAL_VALUES)
        if NO_THEN_STOP.match(answer.text) and answer.text not in picked and re.match("(?i)non?[ -]", picked[0]):
            return Unread(Reason.SEVERAL_VALUES)  # « Non, miscibles » is not « non miscibles »
        if is_chemical(text := clean(answer.text)) and text not in self.names and miswrites_symbol(text, picked[0]):
            return Unread(Reason.CHEMICAL_CASE, Reading(self.value(picked)))
        return Reading(self.value(picked))

    def _is_wording_of_another(self, text: str, picked: list[str]) -> bool:
        """`A.` names the option A, and may be the wording of B."""
        others = (one for option, wordings in self.wordings.items() if option not in picked for one in wordings)
        return _tokens(text, cased=True) in (_tokens(wording, cased=True) for wording in others)

    def value(self, picked: list[str]) -> Value:
        if self.quantity:
            return rounded(self.quantity.constant(picked[0]))
        ordered = tuple(option for option in self.names if option in picked)
        return ordered if len(ordered) > 1 else ordered[0]

    def by_amount(self, answer: Answer) -> list[str]:
        """`0,4 cm` for the option `4 mm`; a number cell's `1` for the option `01`."""
        if self.quantity and isinstance(reading := self.quantity.read(answer), Reading):
            amount = None if "wrong_unit" in reading.flaws else rounded(reading.value)
            return [option for option in self.names if self.value([option]) == amount]
        return [option for option in self.names if answer.numeric and option.lstrip("0") == answer.text]

    def _by_wording(self, text: str) -> list[str]:
        """An option in words is compared as a phrase is: `It is a run time error`. « Vrai » is « oui »."""
        typed = phrases.words(text)
        if self.are_yes_or_no and len(typed) == 1:
            word = fold_letters(text.strip(" ."))
            word = next((one for one in map(fold_letters, self.names) if one[0] == word), word)  # V, F
            side = lists()["yes"] if word in lists()["yes"] else lists()["no"] if word in lists()["no"] else []
            return [option for option in self.names if fold_letters(option) in side]
        worded = [
            (option, one)
            for option, others in self.wordings.items()
            for one in (option, *others)
            if _PHRASE.fullmatch(one) and phrases.keeps_acronyms(typed, one)
        ]
        alike = {option for option, wording in worded if phrases.nearly_same(typed, phrases.words(wording))}
        return list(alike) if len(alike) == 1 and "?" not in text else []

    @property
    def are_yes_or_no(self) -> bool:
        return all(map(is_yes_or_no, self.names))

    def picked(self, text: str) -> list[str]:
        """Case and accents count only where two options differ by nothing else."""
        if text.strip() in self.names:
            return [text.strip()]
        if _NO_ANSWER.match(text) and not any(_NO_ANSWER.match(one) for one in self.wordings_besides([])):
            return []
        folded = {(fold_letters(one), option) for option, others in self.wordings.items() for one in (option, *others)}
        cased = len(dict(folded)) < len(folded)

        known = {_tokens(wording, cased): option for option, others in self.wordings.items() for wording in others}
        known |= {_tokens(option, cased): option for option in self.names}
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
        apart = len(picked) == 2 and self.names.index(picked[1]) - self.names.index(picked[0]) > 1
        return [] if apart and re.search(r"^\w+(?: ?- ?| [àÀ] )\w+$", clean(text)) else picked  # a range?


def as_quantity(options: list[str], language: str) -> Quantity | None:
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
