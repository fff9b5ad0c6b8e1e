"""An answer that holds an option and the reason for it: where one ends, and the other starts."""

import re
from collections.abc import Callable, Iterator

from grader.kinds.base import Answer, Reading, Reason, Unread
from grader.kinds.options import Options, is_yes_or_no
from grader.kinds.phrases import raw_words
from grader.kinds.taking_back import BECAUSE, STOP, THEREFORE, Justified, belies, may_take_back, names_any
from grader.kinds.wordlists import lists

_HEADING = re.compile(r"^(?:affirmation|proposition|question|statement) \d{1,2} ?: *", re.IGNORECASE)
_EMPHASIS = re.compile(r"^\*\*([^*]+)\*\*")
_AFTER_YES_OR_NO = re.compile(r"[,:.;(](?= *\w+\W+\w+\W+\w)")  # a clause of three words or more
_NUMBER_OF = re.compile(r"\s*[Nn]o\. (?:of |[a-z]+ ?[=:<>])")  # No. of teeth
_PRONOUN = re.compile(r"(?:ils?|elles?|it|they)\b", re.IGNORECASE)
_ANNOUNCED = re.compile(r"(?:r[ée]ponse|answer)\b", re.IGNORECASE)  # Réponse C. Le couple…
_SPACE = re.compile(r"\s+")
_GOES_ON = re.compile(r".[.;]\s+\w|^\s*\(.*\)\W*\w")  # with another sentence, or after its brackets
_SUBJECT = re.compile(
    r"""(?:je\ (?:pense\ que|choisis)\ |I\ (?:think|choose)\ )?
    (?:(?:(?:ils?|elles?|it|they)(?:\ (?:est|sont|devient|is|are|will|va))?|c['’]est|it['’]s|th(?:is|at)\ is
    | (?:(?:l[ea]|les|ce|cette|the|this)\ |l['’])(?P<noun>\w+(?:\ \w+){0,3}?)\ (?:est|sont|devient|is|are))\ )?""",
    re.IGNORECASE | re.VERBOSE,
)
_CUTS = 40  # tried from either end of the answer

Picker = Callable[[str], list[str]]  # the options that a whole text names


def with_reason(answer: Answer, known: Options, label: str) -> Reading | Unread:
    """With `justify`. An option that its reason may take back is in doubt."""
    text = _EMPHASIS.sub(r"\1", _HEADING.sub("", answer.text.strip()))

    def pick(part: str) -> list[str]:
        typed = part.strip()
        options, stated = known.named(answer._replace(text=typed)), _without_subject(typed, label)
        return options if options or stated == typed else known.named(answer._replace(text=stated))

    if _NUMBER_OF.match(text):
        return Unread(Reason.UNKNOWN_OPTION)
    if alone := pick(text):
        return known.reading(answer, alone)
    first, last = _option_first(text, pick), _option_last(text, pick)
    if first and last and set(first.options) != set(last.options):
        return Unread(Reason.SEVERAL_VALUES)
    found = first or last or _option_unmarked(text, pick)
    found = found or Justified(known.by_amount(answer), text, is_sure=False)
    reading = known.reading(answer, found.options) if found.options else Unread(Reason.UNKNOWN_OPTION)
    if isinstance(reading, Unread) or not found.reason.strip(" .,;:!()\n"):
        return reading
    in_doubt = _may_only_agree(text, found.options) or may_take_back(found, known, label)
    return reading._replace(justification=found.reason.strip(), doubt=Reason.TAKEN_BACK if in_doubt else None)


def before_reason(text: str, known: Options) -> list[str]:
    """Without `justify` nobody reads the reason, so it must name no other option, and take nothing back."""
    found = BECAUSE.search(text) or (_AFTER_YES_OR_NO.search(text) if known.are_yes_or_no else None)
    picked = known.picked(text[: found.start()]) if found else []
    if not found or not picked or _NUMBER_OF.match(text):
        return []
    reason = text[found.end() :]
    if known.are_yes_or_no and belies(picked[0], reason, is_reason=found.re is BECAUSE):
        return []
    hedged = "?" in reason or any(word in (*lists()["guesses"], *lists()["reservations"]) for word in raw_words(reason))
    return [] if hedged or names_any(reason, known.wordings_besides(picked)) else picked


def _option_first(text: str, pick: Picker) -> Justified | None:
    """`Non, car p > p_adm`. The longest start that names options is taken, as in `A, C : …`."""
    for cut in reversed(_in_order(text, BECAUSE, STOP)[:_CUTS]):
        if options := pick(text[: cut.start()]):
            reason = text[cut.end() :]
            is_causal = cut.re is BECAUSE or bool(BECAUSE.match(reason.strip()))
            start, rest = text[: cut.start()].strip(), text[cut.start() :]
            is_sure = is_causal or bool(_ANNOUNCED.match(start)) or not _may_start_an_argument(start, rest, options)
            return Justified(options, reason, is_sure, is_causal)
    return None


def _may_start_an_argument(start: str, rest: str, options: list[str]) -> bool:
    """Before mere punctuation, only yes, no or an option's letter is plainly the choice.

    « Passante : i < 0, hypothèse fausse » tries an option out, `1. On trace…` numbers a step, and `F : 1500 N` names a
    force rather than say « faux ».
    """
    if is_yes_or_no(options[0]):
        return len(start) == 1
    are_letters = all(len(option) == 1 and option.isalpha() for option in options)
    goes_on = _GOES_ON.search(rest) or THEREFORE.search(rest.lstrip(" :"))
    return not are_letters or bool(goes_on) or _subject(start).end() > 0


def _may_only_agree(text: str, options: list[str]) -> bool:
    """The first word of « Oui, il y a une erreur » is no « vrai »."""
    first = "".join(raw_words(text)[:1])
    return is_yes_or_no(first) and is_yes_or_no(options[0]) and first[0] != options[0][0].lower()


def _without_subject(text: str, label: str) -> str:
    """« Le système est stable » says « stable », unless its subject is something that the item does not ask about."""
    found, asked = _subject(text), (*raw_words(label), *lists()["statements"])
    is_asked = all(word in asked or word.isdecimal() for word in raw_words(found["noun"] or ""))
    return text[found.end() :] if is_asked else text


def _subject(text: str) -> re.Match[str]:
    found = _SUBJECT.match(text)
    assert found is not None  # it may be empty
    return found


def _option_last(text: str, pick: Picker) -> Justified | None:
    """`p > p_adm, donc non`."""
    for cut in _in_order(text, THEREFORE)[-_CUTS:]:
        reason, end = text[: cut.start()], text[cut.end() :].strip()
        if options := pick(end):
            heads_a_case = cut[0] == ":" and STOP.search(reason)  # K = 0,5 diverge ; K = 0,2 : stable
            is_of_another = _PRONOUN.match(end)  # L'eau est plus dense, donc elle est en dessous
            return Justified(options, reason, is_sure=not (heads_a_case or is_of_another), is_causal=True)
    return None


def _option_unmarked(text: str, pick: Picker) -> Justified | None:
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
