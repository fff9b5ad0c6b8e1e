"""A stream of tokens cut into chains of equalities, each with the words that lead up to it."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby

from grader.drafting.reading.expressions import read_side
from grader.drafting.reading.model import EDGE, MATHS, PROSE, Statement
from grader.drafting.reading.tokens import Token
from grader.drafting.vocabulary import is_one_of
from grader.notation.symbols import fold_name
from grader.notation.units import same_dims

_ENDS, _STARTS = ("number", "standard", "symbol", "close"), ("number", "standard", "symbol", "function", "open")
_BREAKS = ("word", "stop", "gap", "then", "line", "paragraph")
_IDLE = ("small", "given", "result", "solution", "data")
_LONGEST_LABEL = 70
_REACH = 7  # of a word such as `avec`, in words


def chunks(tokens: Sequence[Token]) -> Iterator[list[Token]]:
    """Each run of tokens that may be a formula, and each token between the runs, alone."""
    tokens = _with_sound_brackets(_without_idle_breaks(_with_signs(tokens)))
    chunk: list[Token] = []
    related = False
    for n, token in enumerate(tokens):
        if chunk and (token.kind in _BREAKS or _parts(chunk, tokens[n : n + 3], related)):
            yield _trimmed(chunk)
            chunk, related = [], False
        if token.kind in _BREAKS:
            yield [token]
        else:
            chunk.append(token)
            related |= token.kind == "relation"
    yield _trimmed(chunk)


def _with_signs(tokens: Sequence[Token]) -> list[Token]:
    """`F vaut 12 N` has an equals sign, `0,5 m, soit 500 mm` too, and `3 x 8` a times sign."""
    found: list[Token] = []
    for n, token in enumerate(tokens):
        if token.figure and token.figure.unit:
            words = 0
            while words < min(3, len(found) - 1) and found[-1 - words].kind == "word":
                if not is_one_of("equals", found[-1 - words].text):
                    break
                words += 1
            if words and found[-1 - words].kind == "symbol" and found[-1 - words].style == MATHS:
                found[-words:] = [found[-1]._replace(kind="relation", text="=")]
            elif len(found) > 2 and is_one_of("converts", found[-1].text):
                back = 3 if found[-2].text == "," else 2
                if _is_same(found[-back], token):
                    found[1 - back :] = [found[-1]._replace(kind="relation", text="=")]
        between = found and found[-1].kind in _ENDS and n + 1 < len(tokens) and tokens[n + 1].kind in _STARTS
        if token.text == "x" and token.style == PROSE and between and token.space and tokens[n + 1].space:
            token = token._replace(kind="operator", text="*")
        found.append(token)
    return found


def _is_same(one: Token, other: Token) -> bool:
    if not (one.figure and other.figure and other.figure.unit):
        return False
    first, second = one.figure.unit, other.figure.unit
    if first is None:
        return second.text == "%"
    return first.text != second.text and same_dims(first.dims, second.dims)


def _without_idle_breaks(tokens: list[Token]) -> list[Token]:
    """A chain goes on over the end of a line where the line ends or the next one starts with a sign."""
    found: list[Token] = []
    waiting: list[Token] = []
    for token in tokens:
        if token.kind in ("gap", "line", "paragraph"):
            waiting.append(token)
            continue
        last = found[-1] if found else token
        in_maths = MATHS in (token.style, last.style)
        goes_on = (token.kind == "relation" and token.text in "=≈") or (token.style == MATHS and token.text in "+*")
        unfinished = last.kind == "relation" or (last.kind == "operator" and in_maths)
        found += [token] if goes_on or unfinished else [*waiting, token]
        waiting = []
    return found + waiting


def _with_sound_brackets(tokens: list[Token]) -> list[Token]:
    """Brackets that hold words or an equality, or that are never closed, are punctuation."""
    opened: list[int] = []
    for n, token in enumerate(tokens):
        if token.kind == "open":
            opened.append(n)
        elif token.kind == "close" and opened:
            opened.pop()
        elif token.text in ",;" and opened and opened[-1] and tokens[opened[-1] - 1].text in ("min", "max"):
            tokens[n] = token._replace(kind="comma")
        elif token.kind in (*_BREAKS, "relation", "close"):
            for spoilt in [*opened, *([n] if token.kind == "close" else [])]:
                in_formula = tokens[spoilt].text in "{}" or (tokens[spoilt].style == MATHS and token.kind == "word")
                tokens[spoilt] = tokens[spoilt]._replace(kind="unread" if in_formula else "stop")
            opened = []
    return tokens


def _parts(chunk: list[Token], ahead: Sequence[Token], related: bool) -> bool:
    """Whether two things that stand side by side are no product."""
    last, token = chunk[-1], ahead[0]
    if last.kind not in _ENDS or token.kind not in _STARTS or not token.space:
        return False
    if token.space == EDGE:
        return True
    stated = last.kind in ("number", "standard") and len(chunk) > 2 and chunk[-2].kind == "relation"
    if stated and token.kind == "symbol" and [one.kind for one in ahead[1:]] == ["relation", "number"]:
        one, other = last.figure, ahead[2].figure  # `r = 0.7 t = 3.5`
        return bool(not one or one.unit or (one.literal.has_mark and other and not other.unit and len(chunk) == 3))
    if len(chunk) == 1 and last.kind == "number" and last.style != token.style:  # `\text{série 4 } C = 3250`
        return True
    if token.style == MATHS:
        return False
    return (
        not related
        or token.kind == "standard"
        or (stated and (token.kind != "symbol" or bool(last.figure and last.figure.unit)))
    )


def _trimmed(chunk: list[Token]) -> list[Token]:
    """Without a bullet in front, or a dash behind."""
    start = next((n for n, token in enumerate(chunk) if token.kind != "operator" or token.style == MATHS), len(chunk))
    dash = len(chunk) > start + 1 and chunk[-1].kind == "operator" and bool(chunk[-2].figure and chunk[-2].figure.unit)
    return chunk[start : len(chunk) - dash]


def members(chunk: list[Token]) -> list[tuple[str, list[Token]]]:
    """The sides of a chain, each with the sign in front of it."""
    found: list[tuple[str, list[Token]]] = [("", [])]
    for token in chunk:
        if token.kind == "relation":
            found.append((token.text, []))
        else:
            found[-1][1].append(token)
    return found


def defined_symbols(tokens: Sequence[Token]) -> Iterator[str]:
    """Those that stand alone in front of an equality, folded. `PV = nRT` defines none, but `EI = 2 N.m^2` does."""
    for chunk in chunks(tokens):
        first, *others = [side for _, side in members(chunk)]
        if others and len(first) == 1 and first[0].kind == "symbol":
            word = first[0].style != MATHS and len(first[0].text) > 3
            if len(first[0].head) < 2 or word or any(len(side) <= 2 and side and side[-1].figure for side in others):
                yield fold_name(first[0].text)


@dataclass
class Reader:
    """Reads the statements of one section, keeping track of the sentence that each is in."""

    known: Collection[str]
    given: bool = False
    since: int = 0  # the words since the last cue or given
    listing: int = 0  # after `Données :`, one more than the statements that have come
    clause: list[str] = field(default_factory=list)
    earlier: list[str] = field(default_factory=list)
    mentions: list[tuple[Token, bool]] = field(default_factory=list)  # with whether it is put as an answer

    def read(self, tokens: Sequence[Token]) -> Iterator[Statement]:
        for chunk in filter(None, chunks(tokens)):
            if chunk[0].kind in _BREAKS:
                self._follow(chunk[0])
                continue
            sides = tuple(read_side(sign, side, self.known) for sign, side in members(chunk)[:20])
            if len(sides) > 1 or sides[0].standard:
                yield Statement(
                    sides, chunk[0].place, chunk[0].position, self._label(), self.given or bool(self.listing)
                )
                self.clause, self.earlier, self.listing = [], [], self.listing and self.listing + 1
                self.since = 0
            elif sides[0].figure:
                stated = any(is_one_of("states", word) for word in (self.clause or self.earlier)[-3:])
                self.mentions.append((chunk[-1]._replace(figure=sides[0].figure, text=self._label()), stated))
                self.clause.append("0")
            else:
                self._name_in_sentence(chunk)

    def _name_in_sentence(self, chunk: list[Token]) -> None:
        if len(chunk) == 1 and chunk[0].style == PROSE and chunk[0].head:
            self.clause.append(chunk[0].head)
        elif any(token.figure for token in chunk):
            self.clause.append("0")

    def _follow(self, token: Token) -> None:
        word = token.text.rstrip("'")
        if token.kind == "word":
            after_elision = self.clause[-1:] in (["d'"], ["D'"], ["qui"])  # `d'où`, `ce qui donne`
            gives = word.lower() == "donne" and [one.lower() for one in self.clause[-1:]] != ["on"]
            if is_one_of("result", word) or gives or (after_elision and word.lower() == "où"):
                self.given, self.listing = False, 0
            elif is_one_of("given", word) and word.lower() != "ou":
                self.given = True
            self.clause.append(token.text)
            self.since = 0 if is_one_of("given", word) else self.since + 1
            self.given &= self.since <= _REACH
            if is_one_of("condition", word) and not self.given:
                self.given, self.since = True, _REACH
        elif token.text == ":" and (self.given or any(is_one_of("data", one) for one in self.clause[:2])):
            self.listing = int(len(self.clause) < 6)
        if token.kind in ("then", "paragraph") or token.text in (".", "?", "!"):
            self.given = False
            self.listing = (
                0 if token.kind == "then" or (token.kind == "paragraph" and self.listing > 1) else self.listing
            )
        unfinished = not self.clause or any(is_one_of(group, self.clause[-1]) for group in ("small", "verbs"))
        if token.text in (".", "?", "!") or (token.kind in ("line", "paragraph") and not unfinished):
            self.clause, self.earlier = [], []
        elif token.kind != "word" and token.text not in ("(", ")") and self.clause:
            self.clause, self.earlier = [], self.clause if _label_of(self.clause) else self.earlier

    def _label(self) -> str:
        return _label_of(self.clause) or _label_of(self.earlier)


def _label_of(clause: list[str]) -> str:
    """The words that name a result. Students see them, so they hold no figure."""

    def among(word: str, *groups: str) -> bool:
        return any(is_one_of(group, word.rstrip("'")) for group in groups)

    runs = [list(run) for is_verb, run in groupby(clause, lambda word: among(word, "verbs")) if not is_verb]
    named = [
        run
        for run in runs
        if among(run[0], "articles") or (run == clause and run[0][0].isupper() and not among(run[0], *_IDLE))
    ]
    for run in reversed(named):
        kept = [n for n, word in enumerate(run) if len(word) > 1 and not among(word, *_IDLE)]
        label = " ".join(run[kept[0] : kept[-1] + 1]).replace("' ", "'") if kept else ""
        if "0" not in run and 3 < len(label) <= _LONGEST_LABEL and not re.fullmatch(r"\w+ant", label):
            return label[0].upper() + label[1:]
    return ""
