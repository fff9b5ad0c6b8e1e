"""An answer that holds an option and the reason for it: where one ends, and whether the reason takes it back."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from grader.kinds import phrases
from grader.kinds.phrases import raw_words
from grader.kinds.wordlists import lists
from grader.notation.symbols import fold_letters

BECAUSE = re.compile(r"\b(?:car|parce que?|puisque?|because|since)\b", re.IGNORECASE)
_STOP = re.compile(r"[:;!\n]|(?<!\d)[,.]|[,.](?!\d)|\s[(\[]|\s[-–—/]\s|[-=]+>|[→⇒]")
_THEREFORE = re.compile(r"\b(?:donc|ainsi|alors|d['’]o[uù]|so|therefore|thus|hence)\b|[-=]+>|[→⇒:]", re.IGNORECASE)
_SPACE = re.compile(r"\s+")
_CUTS = 40  # tried from either end of the answer

Picker = Callable[[str], list[str]]  # the options that a whole text names


class Justified(NamedTuple):
    options: list[str]
    reason: str
    is_sure: bool  # something plainly sets the option apart
    is_causal: bool = False  # the reason is said to be one, by « car » or « donc »


def option_first(text: str, pick: Picker) -> Justified | None:
    """`Non, car p > p_adm`. The longest start that names options is taken, as in `A, C : …`."""
    for cut in reversed(_in_order(text, BECAUSE, _STOP)[:_CUTS]):
        if options := pick(text[: cut.start()]):
            reason = text[cut.end() :]
            return Justified(options, reason, True, cut.re is BECAUSE or bool(BECAUSE.match(reason.strip())))
    return None


def option_last(text: str, pick: Picker) -> Justified | None:
    """`p > p_adm, donc non`."""
    for cut in _in_order(text, _THEREFORE)[-_CUTS:]:
        if options := pick(text[cut.end() :]):
            return Justified(options, text[: cut.start()], True, True)
    return None


def option_unmarked(text: str, pick: Picker) -> Justified | None:
    """`non la pression est trop forte`; but the first word of `A cause du matage` is no option."""
    for option, reason in _at_spaces(text):
        if options := pick(option):
            return Justified(options, reason, False)
    return None


def _at_spaces(text: str) -> Iterator[tuple[str, str]]:
    spaces = list(_SPACE.finditer(text))
    yield from ((text[: space.start()], text[space.end() :]) for space in reversed(spaces[:_CUTS]))
    yield from ((text[space.end() :], text[: space.start()]) for space in spaces[-_CUTS:])


def _in_order(text: str, *patterns: re.Pattern[str]) -> list[re.Match[str]]:
    return sorted((cut for pattern in patterns for cut in pattern.finditer(text)), key=re.Match.start)


def may_take_back(found: Justified, others: Sequence[str]) -> bool:
    """`others` are the wordings of the other options. A reason that is said to be one may compare with them."""
    words, names_another = raw_words(found.reason), any(names(found.reason, other) for other in others)
    if not found.is_sure or "?" in found.reason or any(word in lists()["reservations"] for word in words):
        return True
    if is_yes_or_no(found.options[0]) and belies(found.options[0], found.reason, found.is_causal):
        return True
    if found.is_causal:
        return names_another and any(word in lists()["guesses"] for word in words)
    return names_another or (bool(words) and words[0] in (*lists()["guesses"], *lists()["negations"]))


def is_yes_or_no(option: str) -> bool:
    return fold_letters(option) in (*lists()["yes"], *lists()["no"])


def belies(option: str, text: str, is_reason: bool) -> bool:
    """`Yes, it is not safe`; « Non, elle est respectée »."""
    clause = phrases.words(text)
    negated = bool(phrases.negations_in(clause))
    if fold_letters(option) in lists()["yes"]:
        return (negated and not is_reason) or any(word.startswith(tuple(lists()["rejecting"])) for word in clause)
    approves = any(word.startswith(tuple(lists()["approving"])) for word in clause)
    return (approves and not negated) or (clause[:1] == ("pas",) and not approves)


def names(text: str, wording: str) -> bool:
    """The `a` of « il y a » is not the option A."""
    if len(wording) == 1:
        return wording in re.findall(r"\w+|\S", text)
    return f" {' '.join(raw_words(wording))} " in f" {' '.join(raw_words(text))} "
