"""Whether the reason that goes with an option may take it back."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from grader.kinds import phrases
from grader.kinds.options import Options, is_yes_or_no
from grader.kinds.phrases import raw_words
from grader.kinds.wordlists import lists
from grader.notation.symbols import fold_letters

BECAUSE = re.compile(r"\b(?:car|parce que?|puisque?|because|since)\b", re.IGNORECASE)
STOP = re.compile(r"[:;!\n]|(?<!\d)[,.]|[,.](?!\d)|\s[(\[]|(?<=^\w)\)|\s[-–—/]\s|[-=]+>|[→⇒]")
THEREFORE = re.compile(r"\b(?:donc|ainsi|alors|d['’]o[uù]|so|therefore|thus|hence)\b|[-=]+>|[→⇒:]", re.IGNORECASE)
_SYMBOL_OR_UNIT = re.compile(r"\b[^\W\d] ?= ?(?=-?\d)|(?<=\d) ?[^\W\d]\b(?![)'’])")  # C = 150 N.m, 2 A


class Justified(NamedTuple):
    options: list[str]
    reason: str
    is_sure: bool  # something plainly sets the option apart
    is_causal: bool = False  # the reason is said to be one, by « car » or « donc »


def may_take_back(found: Justified, known: Options, label: str) -> bool:
    return not found.is_sure or _hesitates(found) or _names_another(found, known) or _concludes_otherwise(found, label)


def _hesitates(found: Justified) -> bool:
    """After « car », an `if` or a « pour » belongs to the reason."""
    if "?" in found.reason or names_any(found.reason, lists()["second_thoughts"]):
        return True
    words, openings = raw_words(found.reason), (*lists()["guesses"], *lists()["negations"], *lists()["conditions"])
    is_reserved = "".join(words[:1]) in openings or any(word in lists()["reservations"] for word in words)
    return is_reserved and not found.is_causal


def _names_another(found: Justified, known: Options) -> bool:
    """The student may be going through the options. The `no` of `because there is no risk` is none of them."""
    others = known.wordings_besides(found.options)
    if known.are_yes_or_no and found.is_causal:
        ends = [words[-1] for clause in STOP.split(BECAUSE.sub(",", found.reason)) if (words := raw_words(clause))]
        return any(fold_letters(other) in ends for other in others)
    if known.several:  # `a car…, et c car…`
        return names_any(found.reason.upper(), map(str.upper, others))
    return names_any(found.reason, others)


def _concludes_otherwise(found: Justified, label: str) -> bool:
    """« Non, elle résiste largement » may answer another question than the one that was asked."""
    option = found.options[0]
    if not is_yes_or_no(option):
        return False
    clauses = (clause for part in STOP.split(found.reason) for clause in THEREFORE.split(part))
    opposite = fold_letters(option) not in lists()["yes"]
    return belies(option, found.reason, found.is_causal) or opposite in (_says_yes(clause, label) for clause in clauses)


def _says_yes(clause: str, label: str) -> bool | None:
    """It ends as the question does, « elle est saturée », or says that a part holds. None where it says neither."""
    words = tuple(raw_words(clause))
    is_affirmed = not phrases.negations_in(words)
    if len(words) > 1 and len(words[-1]) > 4 and [words[-1]] == raw_words(label)[-1:]:
        return is_affirmed
    holds = any(word in lists()["holding"] or word.startswith(tuple(lists()["approving"])) for word in words)
    fails = any(word in lists()["failing"] for word in words)
    return None if holds == fails else holds == is_affirmed


def belies(option: str, text: str, is_reason: bool) -> bool:
    """`Yes, it is not safe`; « Non, elle est respectée »."""
    clause = phrases.words(text)
    negated = bool(phrases.negations_in(clause))
    if fold_letters(option) in lists()["yes"]:
        return (negated and not is_reason) or any(word.startswith(tuple(lists()["rejecting"])) for word in clause)
    approves = any(word.startswith(tuple(lists()["approving"])) for word in clause)
    return (approves and not negated) or (clause[:1] == ("pas",) and not approves)


def names_any(text: str, wordings: Iterable[str]) -> bool:
    words = f" {' '.join(raw_words(text))} "
    return any(
        _names_letter(text, one) if len(one) == 1 else f" {' '.join(raw_words(one))} " in words for one in wordings
    )


def _names_letter(text: str, letter: str) -> bool:
    """The `a` of « il y a » is not the option A, nor is the `C` of « C'est » an option; `b)` is one."""
    text = _SYMBOL_OR_UNIT.sub(" ", text)
    is_listed = re.search(rf"(?<!\S){re.escape(letter)} ?[):]", text, re.IGNORECASE)
    return bool(is_listed) or letter in re.findall(r"\w+(?:['’]\w+)?|\S", text)
