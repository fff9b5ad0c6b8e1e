"""A short phrase, or a sentence judged by the ideas in it. A value is the first of a phrase's wordings."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from typing import Any, Self

from grader import limits
from grader.kinds import phrases
from grader.kinds.base import Answer, FieldError, Kind, Reading, Reason, Spec, Unread, Value, as_list
from grader.kinds.ideas import Ideas, idea_words
from grader.kinds.phrases import Words
from grader.kinds.spelling import is_chemical, miswrites_formula, miswrites_symbol, miswrites_unit
from grader.notation.errors import NotationError
from grader.notation.sorts import Sort
from grader.notation.symbols import clean


def wordings(written: Any, field: str) -> list[str]:
    found = as_list(written)
    if not found or not all(isinstance(wording, str) and phrases.words(wording) for wording in found):
        raise FieldError(field, "needs_wordings")
    return found


def options_of(spec: Spec) -> dict[str, list[str]]:
    """Each option with its other wordings. Without `options`, those that the item's formula can give."""
    written = spec.fields.get("options", list(spec.outcomes))
    listed = written if isinstance(written, Mapping) else as_list(written)
    if not all(isinstance(option, str) and option.strip() for option in listed):
        raise FieldError("options", "needs_wordings")
    if len(set(listed)) < len(listed):
        raise FieldError("options", "repeated_option")
    if missing := [word for word in spec.outcomes if word not in listed]:
        raise FieldError("options", "not_an_option", text=missing[0], options=", ".join(listed))
    if isinstance(written, Mapping):
        return {option: wordings(others, "options") if others else [] for option, others in written.items()}
    return {option: [] for option in listed}


@dataclass(frozen=True, eq=False)
class Text(Kind):
    name = "text"
    setters = ("text",)
    extras = ("options", "ideas")
    is_verbal = True

    known: Mapping[Words, str]  # every phrase that the key knows, right or wrong
    spelled: Mapping[str, str]  # the same, to the letter
    right: str
    ideas: Ideas
    sort: Sort

    @classmethod
    def build(cls, spec: Spec) -> Self:
        accepted = [] if isinstance(spec.fields["text"], Mapping) else wordings(spec.fields["text"], "text")
        listed = [entry for entry in as_list(spec.fields.get("also", [])) if isinstance(entry, str)]
        entries = as_list(spec.fields.get("foreseen", []))
        foreseen = [one["answer"] for one in entries if isinstance(one, dict) and isinstance(one.get("answer"), str)]
        options = options_of(spec)
        right = [*accepted, *(other for wording in accepted for other in options.get(wording, []))]
        groups = [[wording] for wording in (*spec.neighbours, *foreseen, *listed) if isinstance(wording, str)]
        groups += [*([option, *others] for option, others in options.items()), right]
        known = {words: group[0] for group in groups for wording in group for words in phrases.spellings(wording)}
        spelled = {clean(wording): group[0] for group in groups for wording in group}
        wrong = [*foreseen, *(wording for option, others in options.items() for wording in (option, *others))]
        ideas = _ideas(spec, right, [wording for wording in wrong if wording not in (*right, *listed)])
        possible = tuple(dict.fromkeys([*accepted[:1], *options, *listed]))
        return cls(known, spelled, accepted[0] if accepted else "", ideas, Sort("word", words=possible))

    @property
    def phrasings(self) -> tuple[str, ...]:
        return tuple(self.spelled)

    def constant(self, written: Any) -> Value:
        first = as_list(written)[0]
        if not isinstance(first, str) or not phrases.words(first):
            raise NotationError("needs_wordings")
        return self._by_symbol(first) or self.known.get(phrases.words(first), first)

    def read(self, answer: Answer) -> Reading | Unread:
        if len(answer.text) > limits.ANSWER_LENGTH:
            return Unread(Reason.TOO_LONG)
        text, words = answer.text.strip(), phrases.words(answer.text)
        if not words:
            return Unread(Reason.UNREADABLE)
        if exact := self._by_symbol(text):
            return Reading(exact)
        value = self.known.get(words) or self._by_typo(words, answer.numeric)
        if value and self._stops_after_no(text, value):
            value = None
        doubt = None if value else self._doubt(text, words)
        doubt = doubt or self._miscased(clean(text), value or self.right)
        if not doubt and value and self._may_be_another(clean(text), value):
            doubt = Reason.NEAR_WORD
        return Reading(text, doubt=doubt) if doubt else Reading(value or self.right)

    def _by_symbol(self, text: str) -> str | None:
        """A key may know both CO and Co."""
        return self.spelled.get(clean(text)) if is_chemical(clean(text)) else None

    def _by_typo(self, words: Words, numeric: bool) -> str | None:
        near = {value for other, value in self.known.items() if self._alike(words, other, numeric)}
        value = near.pop() if len(near) == 1 else None
        return value if any(phrases.keeps_acronyms(words, one) for one in self._wordings_of(value)) else None

    @staticmethod
    def _alike(words: Words, other: Words, numeric: bool) -> bool:
        if numeric:  # the cell has lost the zero of `01`
            return len(other) == 1 and other[0].lstrip("0") == words[0].lstrip("0")
        return phrases.nearly_same(words, other)

    def _stops_after_no(self, text: str, value: str) -> bool:
        """`No, gap` is not `no gap`."""
        return bool(phrases.NO_THEN_STOP.match(text)) and not any(
            map(phrases.NO_THEN_STOP.match, self._wordings_of(value))
        )

    def _wordings_of(self, value: str | None) -> list[str]:
        return [wording for wording, known in self.spelled.items() if known == value]

    def _miscased(self, text: str, value: str) -> Reason | None:
        own = [] if self.spelled.get(text) == value else self._wordings_of(value)
        if any(miswrites_symbol(text, wording) for wording in own):
            return Reason.CHEMICAL_CASE
        return Reason.UNIT_CASE if any(miswrites_unit(text, wording) for wording in own) else None

    def _may_be_another(self, text: str, value: str) -> bool:
        """Case and accents count where the key knows both `N` and `n`, or « oxyde » and « oxydé »; and in a formula."""
        if text in self.spelled:
            return self.spelled[text] != value
        alike = {known for wording, known in self.spelled.items() if wording.lower() == text.lower()}
        meant = [wording for wording in self._wordings_of(value) if phrases.words(wording) == phrases.words(text)]
        return bool(alike - {value}) or (bool(meant) and all(miswrites_formula(text, wording) for wording in meant))

    def _doubt(self, text: str, words: Words) -> Reason | None:
        doubt = self.ideas.doubt(text)
        unknown = doubt in (Reason.UNKNOWN_PHRASE, Reason.MISSING_IDEA)
        return Reason.NEAR_WORD if unknown and any(phrases.a_letter_apart(words, one) for one in self.known) else doubt

    def matches(self, reading: Reading, expected: Value, reference: Value) -> bool:
        return not reading.doubt and bool(reading.value == expected)

    def show(self, value: Value, language: str) -> str:
        return str(value)

    def signature(self, reading: Reading) -> Hashable:
        return reading.value if is_chemical(reading.value) else phrases.words(reading.value), reading.doubt


def _ideas(spec: Spec, right: list[str], wrong: list[str]) -> Ideas:
    ideas = [wordings(idea, "ideas") for idea in as_list(spec.fields.get("ideas", []))]
    if ideas and not right:
        raise FieldError("ideas", "ideas_need_text")
    model = tuple(word for wording in right for word in phrases.words(wording))
    return Ideas(tuple(tuple(map(idea_words, idea)) for idea in ideas), model, tuple(map(phrases.words, wrong)))
