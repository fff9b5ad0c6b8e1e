"""An answer that holds an option and the reason for it: where one ends, and whether the reason takes it back."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from grader.kinds import phrases
from grader.kinds.phrases import raw_words
from grader.kinds.wordlists import lists
from grader.notation.symbols import fold_letters

BECAUSE = re.compile(r"\b(?:car|parce que?|puisque?|because|since)\b", re.IGNORECASE)
_STOP = re.compile(r"[:;!\n]|(?<!\d)[,.]|[,.](?!\d)|\s[(\[]|(?<=^\w)\)|\s[-–—/]\s|[-=]+>|[→⇒]")
_THEREFORE = re.compile(r"\b(?:donc|ainsi|alors|d['’]o[uù]|so|therefore|thus|hence)\b|[-=]+>|[→⇒:]", re.IGNORECASE)
_SPACE = re.compile(r"\s+")
_NEXT_SENTENCE = re.compile(r"[.;]\s+\w")
_SUBJECT = re.compile(
    r"""(?:je\ (?:pense\ que|choisis)\ |I\ (?:think|choose)\ )?
    (?:(?:(?:ils?|elles?|it|they)(?:\ (?:est|sont|devient|is|are|will|va))?|c['’]est|it['’]s|th(?:is|at)\ is
    | (?:(?:l[ea]|les|ce|cette|the|this)\ |l['’])(?P<noun>\w+(?:\ \w+){0,3}?)\ (?:est|sont|devient|is|are))\ )?""",
    re.IGNORECASE | re.VERBOSE,
)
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
            is_causal = cut.re is BECAUSE or bool(BECAUSE.match(reason.strip()))
            is_sure = is_causal or not _may_start_an_argument(text[: cut.start()].strip(), text[cut.start() :], options)
            return Justified(options, reason, is_sure, is_causal)
    return None


def _may_start_an_argument(start: str, rest: str, options: list[str]) -> bool:
    """`1. On trace…` may number a step, `F : 1500 N` name a force, and « Stable : |p| < 1. Ici… » recall a rule."""
    if start.isdecimal() or len(start) == 1:
        return start.isdecimal() or start.upper() != options[0].upper()
    if is_yes_or_no(options[0]):
        return False
    goes_on = _NEXT_SENTENCE.search(rest[1:]) or _THEREFORE.search(rest.lstrip(" :"))
    return bool(goes_on) or _subject(start).end() > 0


def without_subject(text: str, label: str) -> str:
    """« Le système est stable » says « stable », unless its subject is something that the item does not ask about."""
    found, asked = _subject(text), (*raw_words(label), *lists()["statements"])
    is_asked = all(word in asked or word.isdecimal() for word in raw_words(found["noun"] or ""))
    return text[found.end() :] if is_asked else text


def _subject(text: str) -> re.Match[str]:
    found = _SUBJECT.match(text)
    assert found is not None  # it may be empty
    return found


def option_last(text: str, pick: Picker) -> Justified | None:
    """`p > p_adm, donc non`. A colon concludes a single clause; after several it may head the last."""
    for cut in _in_order(text, _THEREFORE)[-_CUTS:]:
        if options := pick(text[cut.end() :]):
            reason = text[: cut.start()]
            return Justified(options, reason, is_sure=cut[0] != ":" or not _STOP.search(reason), is_causal=True)
    return None


def option_unmarked(text: str, pick: Picker) -> Justified | None:
    """`non la pression est trop forte`; but the first word of `A cause du matage` is no option."""
    first, second, *_ = [*raw_words(text), "", ""]
    for option, reason in _at_spaces(text):
        if options := pick(option):
            is_sure = is_yes_or_no(first) and second in lists()["subjects"] and text.startswith(option)
            return Justified(options, reason, is_sure)
    return None


def _at_spaces(text: str) -> Iterator[tuple[str, str]]:
    spaces = list(_SPACE.finditer(text))
    yield from ((text[: space.start()], text[space.end() :]) for space in reversed(spaces[:_CUTS]))
    yield from ((text[space.end() :], text[: space.start()]) for space in spaces[-_CUTS:])


def _in_order(text: str, *patterns: re.Pattern[str]) -> list[re.Match[str]]:
    return sorted((cut for pattern in patterns for cut in pattern.finditer(text)), key=re.Match.start)


def may_take_back(found: Justified, others: Sequence[str], several: bool) -> bool:
    """`others` are the wordings of the other options; `several` of them may be asked for."""
    if not found.is_sure or _hesitates(found) or _concludes_otherwise(found):
        return True
    if several:  # `A car…, et C car…`
        return any(names(found.reason.upper(), other.upper()) for other in others)
    words, names_another = raw_words(found.reason), any(names(found.reason, other) for other in others)
    if found.is_causal:  # it may compare the options
        return names_another and any(word in lists()["guesses"] for word in words)
    return names_another or (bool(words) and words[0] in (*lists()["guesses"], *lists()["negations"]))


def _hesitates(found: Justified) -> bool:
    """After « car », an `if` belongs to the reason."""
    doubtful = (*lists()["second_thoughts"], *([] if found.is_causal else lists()["reservations"]))
    return "?" in found.reason or any(names(found.reason, words) for words in doubtful)


def _concludes_otherwise(found: Justified) -> bool:
    """« Non, elle résiste largement » may answer another question than the one that was asked."""
    option = found.options[0]
    if not is_yes_or_no(option):
        return False
    clauses = (clause for part in _STOP.split(found.reason) for clause in _THEREFORE.split(part))
    opposite = fold_letters(option) not in lists()["yes"]
    return belies(option, found.reason, found.is_causal) or opposite in map(_says_it_holds, clauses)


def _says_it_holds(clause: str) -> bool | None:
    """None where it says neither."""
    words = tuple(raw_words(clause))
    holds = any(word in lists()["holding"] or word.startswith(tuple(lists()["approving"])) for word in words)
    fails = any(word in lists()["failing"] for word in words)
    return None if holds == fails else holds != bool(phrases.negations_in(words))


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
    """The `a` of « il y a » is not the option A, nor is the `C` of « C'est » an option."""
    if len(wording) == 1:
        return wording in re.findall(r"\w+(?:['’]\w+)?|\S", text)
    return f" {' '.join(raw_words(wording))} " in f" {' '.join(raw_words(text))} "
