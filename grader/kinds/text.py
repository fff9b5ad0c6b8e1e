"""A short phrase, or a sentence judged by the ideas in it. A value is the first of a phrase's wordings."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from typing import Any, Self

from grader import limits
from grader.kinds import phrases
from grader.kinds.base import Answer, FieldError, Kind, Reading, Reason, Spec, Unread, Value, as_list
from grader.kinds.phrases import Words
from grader.notation.errors import NotationError
from grader.notation.sorts import Sort

_LONGEST_SENTENCE = 45  # words; beyond, the ideas may be there by chance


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

    known: Mapping[Words, str]  # every phrase that the key knows, right or wrong
    right: str
    ideas: tuple[tuple[Words, ...], ...]
    sort: Sort

    @classmethod
    def build(cls, spec: Spec) -> Self:
        accepted = [] if isinstance(spec.fields["text"], Mapping) else wordings(spec.fields["text"], "text")
        listed = [entry for entry in as_list(spec.fields.get("also", [])) if isinstance(entry, str)]
        foreseen = [
            entry.get("answer") for entry in as_list(spec.fields.get("foreseen", [])) if isinstance(entry, dict)
        ]
        options = options_of(spec)
        groups = [[wording] for wording in (*spec.neighbours, *foreseen, *listed) if isinstance(wording, str)]
        groups += [[option, *others] for option, others in options.items()]
        groups.append([*accepted, *(other for wording in accepted for other in options.get(wording, []))])
        known = {words: group[0] for group in groups for wording in group for words in phrases.spellings(wording)}
        ideas = [wordings(idea, "ideas") for idea in as_list(spec.fields.get("ideas", []))]
        if ideas and not accepted:
            raise FieldError("ideas", "ideas_need_text")
        stems = tuple(tuple(map(phrases.idea_words, idea)) for idea in ideas)
        possible = tuple(dict.fromkeys([*accepted[:1], *options, *listed]))
        return cls(known, accepted[0] if accepted else "", stems, Sort("word", words=possible))

    def constant(self, written: Any) -> Value:
        first = as_list(written)[0]
        if not isinstance(first, str) or not phrases.words(first):
            raise NotationError("needs_wordings")
        return self.known.get(phrases.words(first), first)

    def read(self, answer: Answer) -> Reading | Unread:
        if len(answer.text) > limits.ANSWER_LENGTH:
            return Unread(Reason.TOO_LONG)
        words = phrases.words(answer.text)
        if not words:
            return Unread(Reason.UNREADABLE)
        if words in self.known:
            return Reading(self.known[words])
        near = {value for other, value in self.known.items() if self._alike(words, other, answer.numeric)}
        if len(near) == 1:
            return Reading(near.pop())
        doubt = self._doubt(answer.text, words)
        return Reading(answer.text.strip(), doubt=doubt) if doubt else Reading(self.right)

    @staticmethod
    def _alike(words: Words, other: Words, numeric: bool) -> bool:
        if numeric:  # the cell has lost the zero of `01`
            return len(other) == 1 and other[0].lstrip("0") == words[0].lstrip("0")
        return phrases.nearly_same(words, other)

    def _doubt(self, text: str, words: Words) -> Reason | None:
        """Why a phrase that the key does not list is not right by its ideas."""
        raw, lists = phrases.raw_words(text), phrases.lists()
        if any(word in lists["negations"] for word in raw[:-1]) or raw[-1] in ("pas", "not", "non", "no"):
            return Reason.NEGATION
        if any(word in lists["guesses"] for word in raw) or "?" in text or "/" in text:
            return Reason.SEVERAL_VALUES
        if not self.ideas or len(words) > _LONGEST_SENTENCE:
            return Reason.UNKNOWN_PHRASE
        complete = all(any(phrases.mentions(words, wording) for wording in idea) for idea in self.ideas)
        return None if complete else Reason.MISSING_IDEA

    def show(self, value: Value, language: str) -> str:
        return str(value)

    def signature(self, reading: Reading) -> Hashable:
        return phrases.words(reading.value), reading.doubt
