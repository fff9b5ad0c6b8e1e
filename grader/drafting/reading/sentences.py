"""The statements of a section, with what the words around them tell: a label, and whether a value is a given."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby

from grader.drafting.reading.chains import BREAKS, chunks, members
from grader.drafting.reading.expressions import read_side
from grader.drafting.reading.model import PROSE, Statement
from grader.drafting.reading.tokens import Token
from grader.drafting.vocabulary import is_one_of

_IDLE = ("small", "given", "result", "solution", "data", "asides")
_FULL_STOPS = (".", "?", "!")
_FIGURE = "0"  # stands in a clause for any figure
_LONGEST_LABEL, _LONGEST_CHAIN = 70, 20
_REACH = 7  # of a word such as `avec`, in words


def _among(word: str, *groups: str) -> bool:
    return any(is_one_of(group, word.rstrip("'")) for group in groups)


@dataclass
class _Cues:
    """Whether what is stated at this point of a sentence is a given."""

    reach: int = 0  # for how many more words it is
    renewal: int = 0  # the reach after each given of a list
    taken: bool = False  # the cue has had its first given
    listing: int = 0  # after `Données :`, one more than the statements that have come
    last: str = ""

    def statement(self) -> tuple[bool, bool]:
        """Whether it is a given, and whether words have come between it and its cue."""
        given, loosely = self.reach > 0, self.renewal == _REACH > self.reach + self.taken and not self.listing
        self.reach, self.taken, self.last = self.renewal * given, given, "="
        self.listing += bool(self.listing)
        return given or bool(self.listing), loosely

    def word(self, word: str) -> None:
        gives = word == "donne" and self.last != "on"  # `ce qui donne`, but `on donne`
        if _among(word, "result") or gives or (self.last, word) == ("d'", "où"):
            self.reach = self.listing = 0
        elif _among(word, "given") and word != "ou":
            self.reach, self.renewal, self.taken = _REACH, _REACH, False
        elif _among(word, "condition") and self.reach <= 1:
            self.reach, self.renewal, self.taken = 1, 2, False
        else:
            concludes = self.taken and _among(word, "verbs") and word not in ("et", "and")
            self.reach = 0 if concludes else max(self.reach - 1, 0)
        self.last = word

    def mark(self, token: Token, clause: list[str]) -> None:
        if token.text == ":" and (self.reach == _REACH or any(_among(word, "data") for word in clause[:2])):
            self.listing = int(len(clause) < 6)
        elif token.kind == "then" or (token.kind == "paragraph" and self.listing > 1):
            self.listing = 0
        ends_line = token.text == "\n" and (token.kind != "line" or self.last == "=")
        if token.kind == "then" or token.text in _FULL_STOPS or ends_line or (token.text == ":" and self.taken):
            self.reach = 0
        elif token.text == "(" and self.last == "=" and not self.reach:  # `P = 7 kW (p = 150 W)`
            self.reach, self.renewal = 1, 2
        elif token.text == ")" and self.renewal == 2:
            self.reach = 0
        self.last = self.last if token.kind == "gap" else token.text


@dataclass
class Reader:
    known: Collection[str]
    cues: _Cues = field(default_factory=_Cues)
    clause: list[str] = field(default_factory=list)
    earlier: list[str] = field(default_factory=list)
    mentions: list[tuple[Token, bool]] = field(default_factory=list)  # with whether it is put as an answer

    def read(self, tokens: Sequence[Token]) -> Iterator[Statement]:
        for chunk in filter(None, chunks(tokens)):
            if chunk[0].kind in BREAKS:
                self._follow(chunk[0])
                continue
            sides = tuple(read_side(sign, side, self.known) for sign, side in members(chunk)[:_LONGEST_CHAIN])
            if len(sides) > 1 or sides[0].standard:
                yield Statement(sides, chunk[0].place, chunk[0].position, self._label(), *self.cues.statement())
                self.clause, self.earlier = [], []
            elif sides[0].figure:
                stated = any(_among(word, "states") for word in (self.clause or self.earlier)[-3:])
                self.mentions.append((chunk[-1]._replace(figure=sides[0].figure, text=self._label()), stated))
                self._add(_FIGURE)
            elif len(chunk) == 1 and chunk[0].style == PROSE and chunk[0].head:
                self._add(chunk[0].head)
            elif any(token.figure for token in chunk):
                self._add(_FIGURE)

    def _add(self, word: str) -> None:
        self.clause = [*self.clause[-30:], word]

    def _follow(self, token: Token) -> None:
        if token.kind == "word":
            is_verb = token.text == "a" and self.cues.last in ("on", "y", "il", "elle", "qui")  # and no English article
            self.cues.word(token.text.lower())
            self._add("avons" if is_verb else token.text)
            return
        self.cues.mark(token, self.clause)
        unfinished = not self.clause or _among(self.clause[-1], "small", "verbs")
        if token.text in _FULL_STOPS or (token.kind in ("line", "paragraph") and not unfinished):
            self.clause, self.earlier = [], []
        elif token.text not in ("(", ")") and token.kind != "gap" and self.clause:
            if token.text == ":" and not self.earlier:
                self.clause[0] = self.clause[0][0].upper() + self.clause[0][1:]  # `- angle total :` is a title
            self.clause, self.earlier = [], self.clause if _label_of(self.clause) else self.earlier

    def _label(self) -> str:
        return _label_of(self.clause) or _label_of(self.earlier)


def _label_of(clause: list[str]) -> str:
    """The words that name a result. Students see them, so they hold no figure."""
    runs = [list(run) for is_verb, run in groupby(clause, lambda word: _among(word, "verbs")) if not is_verb]
    for run in reversed(runs):
        is_title = run == clause and run[0][0].isupper() and not _among(run[0], *_IDLE)
        kept = [n for n, word in enumerate(run) if len(word) > 1 and not _among(word, *_IDLE)]
        if kept and (is_title or _among(run[0], "articles")) and _FIGURE not in run:
            label = " ".join(run[kept[0] : kept[-1] + 1]).replace("' ", "'")
            if 3 < len(label) <= _LONGEST_LABEL and not re.fullmatch(r"[A-Z]\w+ant", label):
                return label[0].upper() + label[1:]
    return ""
