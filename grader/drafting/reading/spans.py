"""Finding where the maths is. A delimiter that is never closed spoils its own line or paragraph, and no more."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from grader.drafting.reading.macros import braced
from grader.drafting.reading.model import Line, Place

_ENVIRONMENTS = r"(?:equation|align|alignat|flalign|gather|multline|eqnarray|displaymath|math|dmath)\*?"
_OPENING = re.compile(rf"\\begin\{{({_ENVIRONMENTS})\}}|\\[(\[]|\\ensuremath(?=\{{)|\\.|\$\$?")
_CLOSERS = {"$$": "$$", "\\[": "\\]", "\\(": "\\)"}
_DOLLAR = re.compile(r"\\.|[${}]")
_BOX = re.compile(r"\\(?:text|[a-z]{1,6}box)")
_PARAGRAPH_END = re.compile(r"\n[ \t]*\n|\Z")
_ESCAPED_POINTS = re.compile(r"\s*\d+(?:[.,]\d+)?\s*(?:pts?|points?|marks?)?\s*")
_PRICE = re.compile(r"\$\d[\d.,]*(?:[ .,;)/][^$=\\^_]*)?(?:$|\$\d)")
_FIRST = 0xF0000  # each span is one character of a private plane
_LONGEST = 10_000
SPAN = re.compile("[\U000f0000-\U000fffff]")


class Span(NamedTuple):
    text: str
    closed: bool


def span_number(character: str) -> int:
    return ord(character) - _FIRST


def mask_maths(text: str, places: list[Place]) -> tuple[list[Line], list[Span]]:
    """The lines with one character in place of each span; a span of several lines joins them."""
    spans: list[Span] = []
    lines, current, line, start = [], "", 0, 0
    for part in _parts(text):
        if isinstance(part, Span):
            current += chr(_FIRST + len(spans))
            spans.append(part)
            line += part.text.count("\n")
            continue
        *ended, rest = part.split("\n")
        for end in ended:
            lines.append(Line(current + end, places[start]))
            current, line, start = "", line + 1, line + 1
        current += rest
    return [*lines, Line(current, places[start])], spans


def _parts(text: str) -> Iterator[str | Span]:
    position = done = 0
    while found := _OPENING.search(text, position):
        position = found.end()
        if ends := _close(text, found):
            end, position, closed = ends
            yield text[done : found.start()]
            inside, done = text[found.end() : end], position
            yield f"[{inside}]" if found[0] == "\\[" and _ESCAPED_POINTS.fullmatch(inside) else Span(inside, closed)
    yield text[done:]


def _close(text: str, opening: re.Match[str]) -> tuple[int, int, bool] | None:
    """Where the maths ends, where the text goes on, and whether it was closed; None if it is no maths."""
    start = opening.end()
    if opening[0] == "\\ensuremath":
        return (end, end, True) if (end := braced(text, start)) else None
    closer = f"\\end{{{opening[1]}}}" if opening[1] else _CLOSERS.get(opening[0])
    if not closer and opening[0] != "$":
        return None
    ending = _PARAGRAPH_END.search(text, start, start + _LONGEST)
    paragraph = ending.start() if ending else start
    if not closer:
        return _close_dollar(text, start, paragraph)
    found = text.find(closer, start, start + _LONGEST if opening[1] else paragraph)
    if found >= 0 and (closer == "$$" or opening[0] not in text[start:found].replace("\\\\", "")):
        return found, found + len(closer), True
    return (stop := _line_end(text, start, paragraph)), stop, False


def _line_end(text: str, start: int, paragraph: int) -> int:
    """The end of the first line that holds anything."""
    rest = text[start:paragraph]
    found = rest.find("\n", len(rest) - len(rest.lstrip()))
    return paragraph if found < 0 else start + found


def _close_dollar(text: str, start: int, paragraph: int) -> tuple[int, int, bool] | None:
    line_end = _line_end(text, start, paragraph)
    if _PRICE.match(text[start - 1 : line_end]):
        return None
    depth, inner = 0, None
    for found in _DOLLAR.finditer(text, start, paragraph):
        depth += {"{": 1, "}": -1}.get(found[0], 0)
        if found[0] != "$":
            continue
        if found.start() < line_end:
            if depth <= 0 or not _BOX.search(text, start, found.start()):
                return found.start(), found.end(), True
            inner = inner or found  # maths within `\text`, unless the brace never closes
            continue
        line = text[text.rfind("\n", 0, found.start()) : _line_end(text, found.start(), paragraph)]
        if not inner and line.replace("\\$", "").count("$") % 2:
            return found.start(), found.end(), True
        break
    return (inner.start(), inner.end(), True) if inner else (line_end, line_end, False)
