"""What starts a question: `3)`, `## Exercice 2`, `**Q4.**`, `(b)`. And the points that a line awards."""

import re
from collections.abc import Iterator

from grader.drafting.reading.model import Heading
from grader.drafting.vocabulary import is_one_of, split_words, words

_NUMBER = r"(?:\d{1,3}|[IVX]{1,4}|[A-H])(?:(?:[.-] ?[a-h](?=[.)])|[.-]\d{1,2}|[.-]?[a-h](?!\w))){0,3}"
_NAMED = re.compile(rf"([^\W\d_]+)\.? ?(?:[Nn] ?[°oº]\.? ?|#)?[ -]?({_NUMBER})(?![^\W_]|,\d| ?=)[ .:)–—-]*")
_NUMBERED = re.compile(
    r"(\(?)((?:\d{1,2}|[IVX]{1,4})(?:\.\d{1,2}|\. ?[a-h](?=[.)])|\.?[a-h](?=[.)])){0,3}|[a-hA-H])"
    r"(°?\)|°?/|\.[)-]?|°| ?[-–—:]|)(?:\s+|$|(?=\*\*))"
)
_AMOUNT = r"(\d{1,3}(?:[.,]\d{1,3})?)"
_WORD = r"(?:pts?|points?|marks?)\.?"
_BLANK = r"[\s\x1f*_]"
_POINTS = re.compile(
    rf"""[(\[]{_BLANK}{{0,9}}(?:(?:sur|bar[eè]me\ ?:?|/|\+)\ ?)?{_AMOUNT}{_BLANK}{{0,9}}{_WORD}{_BLANK}{{0,9}}[)\]]
    |(?<![^\s\x1f*.…:)])\[\ ?/?{_AMOUNT}\ ?\](?P<bare>)
    |(?<![\w.,])(?:/\ ?)?{_AMOUNT}{_BLANK}{{0,9}}(?P<word>{_WORD})(?=[\s\x1f*_.:|]{{0,20}}$)
    |(?<!\S)\(?/\ ?{_AMOUNT}\)?(?P<slash>)(?=[\s*]{{0,20}}$)""",
    re.VERBOSE | re.IGNORECASE,
)


def read_heading(line: str, plain_numbers: bool = True) -> tuple[Heading | None, str]:
    """The heading that the line opens, if any, and what is left of the line."""
    marks = re.match(r"\s*(#{1,6}\s*)?(\*\*|__)?\s*", line)
    assert marks is not None
    hashes, bold, text = (marks[1] or "").strip(), marks[2], line[marks.end() :]
    set_off = bool(hashes or bold)
    named = _NAMED.match(text)
    role = next((one for one in ("group", "part", "question") if named and is_one_of(one, named[1])), "")
    if named and role and (set_off or _stands_out(named, text)):
        number, rest, style = _tidy(named[2]), text[named.end() :], role
    elif (plain := _NUMBERED.match(text)) and _is_a_number(plain, text, set_off) and (set_off or plain_numbers):
        number, rest, role = _tidy(plain[2]), text[plain.end() :], ""
        shape = re.sub(r"[IVX]+|[A-H]", "A", re.sub(r"[a-h]", "a", re.sub(r"\d+", "1", number)))
        style = shape + ("" if set_off or "." in shape else plain[1] + plain[3].strip())
    elif hashes or (bold and _is_alone(text, "data")):
        number, rest, style = "", text, hashes or "bold"
        role = next((one for one in ("group", "question", "data") if _starts_with(text, one)), "")
    else:
        return None, line
    title = rest if hashes else re.split(r"\*\*|__", rest)[0] if bold else ""
    if role and not set_off and re.fullmatch(r"[^\d.?=\U000f0000-\U000fffff]{3,60}(?:[(\[].{1,14}[)\]])?\s*", rest):
        title = "" if any(word in words("verbs") - {"et", "and"} for word in split_words(rest)) else rest
    return Heading(style + "*" * (set_off and not role and bool(number)), number, title, role), rest


def _stands_out(named: re.Match[str], text: str) -> bool:
    """`Q1 = 3 L/s` is a flow, and `question 2 gives…` is a sentence."""
    rest = text[named.end() :]
    punctuated = bool(text[named.end(2) : named.end()].strip())
    return text[0].isupper() and not rest.startswith(("=", "≈", "+", "*")) and (punctuated or not rest[:1].islower())


def _is_a_number(found: re.Match[str], text: str, set_off: bool) -> bool:
    rest = text[found.end() :]
    if found[1] and not (found[3] == ")" and (set_off or found[2].isalpha())):
        return False
    if not found[3] or found[3][-1] in "-–—:°":  # `2.5 kN` and `3 - 1 = 2` start sums, `1.2 Flexion` a question
        starts_sentence = bool(re.match(r"[A-ZÉÀ][a-zéèà'’]{2}|\*\*|\(\d", rest))
        return (
            not found[2].isalpha()
            and (starts_sentence or (set_off and not rest))
            and (set_off or not found[2].isdigit() or bool(found[3]))
        )
    return not (found[2].isupper() and rest.startswith("N."))  # `A. N.`


def _tidy(number: str) -> str:
    return re.sub(r"(?<=\d)[.-]?(?=[a-h])", "", number.replace(" ", "")).replace("-", ".")


def _starts_with(text: str, group: str) -> bool:
    return any(word in words(group) for word in split_words(text)[:1])


def _is_alone(text: str, group: str) -> bool:
    return _starts_with(text, group) and len(split_words(text)) <= 3 and not re.search("[=\U000f0000-\U000fffff]", text)


def starts_solution(line: str) -> bool:
    """`**Solution.**`, `### Réponse`, `Answer:`."""
    found = re.match(r"[\s#*_>]*([^\W\d_]+)[\s*_]*(?:$|[.:])", line)
    return bool(found and is_one_of("solution", found[1]))


def find_points(line: str, in_heading: bool) -> Iterator[tuple[float, int, int]]:
    """Each award, with where it starts and ends. A total is none."""
    for found in _POINTS.finditer(line):
        before, after = line[max(found.start() - 40, 0) : found.start()], line[found.end() : found.end() + 40]
        at_an_end = not re.search(r"\w", after) or not re.search(r"\w", before)
        if found["bare"] is not None and not (at_an_end or re.search(r"\x1f[\s.]*$", before)):
            continue
        set_off = in_heading or re.search(r"(?:^|[-–—:→⇒.…|\x1f\u2003])[\s*_]*$", before)
        if (found["word"] and found["word"].lower().startswith("point") and not set_off) or (
            found["slash"] is not None and not in_heading
        ):
            continue
        if (
            found["word"]
            and not in_heading
            and any(word in words("total") - {"bareme"} for word in split_words(before)[-2:])
        ):
            continue
        amount = next(group for group in found.groups() if group)
        yield float(amount.replace(",", ".")), found.start(), found.end()
