"""An algebraic expression as people type it: `16M/(πd³)`, `√(σ²+3τ²)`, `\\frac{a}{b}`."""

import math
import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from grader import limits
from grader.notation.errors import NotationError
from grader.notation.functions import ALIASES, ONE_NUMBER
from grader.notation.latex import without_latex
from grader.notation.parser import Parser, Token
from grader.notation.symbols import clean, fold_name, spell_greek
from grader.notation.tree import PI, Name, Node, Number, op

E = Number(math.e, "e")
_FUNCTIONS = {name: name for name in (*ONE_NUMBER, "sqrt", "cbrt", "abs", "min", "max")} | ALIASES
_NUMBER = re.compile(r"(?:[0-9]+(?:[.,][0-9]+)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_RUN = re.compile(r"[^\W\d][\w']*")
_MARKS = {"[": "(", "{": "(", "]": ")", "}": ")", ".": "*", ":": "/"} | {mark: mark for mark in "+-*/^()|,;°"}


@lru_cache(maxsize=256)
def _vocabulary(symbols: tuple[str, ...]) -> dict[str, Token]:
    """The words that a run of letters is cut into. A symbol outranks a constant or a function of the same name."""
    words = {spelling: Token("function", name) for word, name in _FUNCTIONS.items() for spelling in _cases(word)}
    words |= dict.fromkeys(_cases("pi"), Token("value", "pi", PI)) | {"e": Token("value", "e", E)}
    return words | {fold_name(symbol): Token("value", symbol, Name(symbol)) for symbol in symbols}


def _cases(word: str) -> tuple[str, ...]:
    return (word, word.upper(), word.capitalize()) if len(word) > 2 or word == "pi" else (word,)


def _cut(run: str, words: dict[str, Token]) -> list[Token] | None:
    """A run of letters as the fewest known words: `Mcos` is M and cos. Digits that no symbol takes are unknown."""
    if fold_name(run) in words:
        return [words[fold_name(run)]]
    best: dict[int, list[Token]] = {0: []}
    for end in range(1, len(run) + 1):
        for start in range(max(0, end - 24), end):
            if start not in best or run[start] == "_" or run[end - 1] == "_":
                continue
            piece, before = run[start:end], best[start]
            token = words.get(spell_greek(piece).replace("_", ""))
            if token is None and piece.isascii() and piece.isdigit() and before and before[-1].kind == "function":
                token = Token("value", piece, Number(float(piece), piece))
            if token and (end not in best or len(before) + 1 < len(best[end])):
                best[end] = [*before, token]
    return best.get(len(run))


def _tokens(text: str, words: dict[str, Token]) -> Iterator[Token]:
    position = 0
    while position < len(text):
        char = text[position]
        number = _NUMBER.match(text, position) if char != "." or not text[:position].rstrip()[-1:].isalnum() else None
        if found := number or _RUN.match(text, position):
            position = found.end()
            if number:
                yield Token("value", number[0], Number(float(number[0].replace(",", ".")), number[0]))
            elif cut := _cut(found[0], words):
                yield from cut
            else:
                raise NotationError("unknown_symbol", name=found[0])
            continue
        position += 1
        if char in "√∛":
            yield Token("function", "sqrt" if char == "√" else "cbrt")
        elif char in _MARKS:
            yield Token("mark", _MARKS[char])
        elif char != " ":
            raise NotationError("unexpected", text=char)


class _LooseParser(Parser):
    """With `tight`, factors side by side bind more tightly than a stroke or a root sign: `a/bc` is a/(bc).

    With `short`, a function with no brackets takes one factor alone: `sin α mg` is sin(α)·m·g.
    """

    def __init__(self, tokens: list[Token], tight: bool, short: bool = False) -> None:
        super().__init__(tokens)
        self.tight, self.short, self.bars = tight, short, 0

    def factor_follows(self) -> bool:
        token = self.next
        if _is_number(token) and _is_number(self.tokens[self.position - 1]):
            exponent = self.tokens[self.position - 2].text == "^"
            return exponent and self.position > 1
        return token.kind in ("value", "function") or token.text == "(" or (token.text == "|" and not self.bars)

    def side_by_side(self, up_to_function: bool = False) -> Node:
        node = self.signed()
        while self.factor_follows() and not (up_to_function and self.next.kind == "function"):
            node = op("*", node, self.signed())
        return node

    def product(self) -> Node:
        node = self.signed()
        while mark := self.take("*", "/") or ("*" if self.factor_follows() else ""):
            node = op(mark, node, self.side_by_side() if mark == "/" and self.tight else self.signed())
        return node

    def atom(self) -> Node:
        if self.take("|"):
            self.bars += 1
            node: Node = op("abs", self.nested(self.whole))
            self.bars -= 1
            self.expect("|")
            return node
        node = super().atom()
        return op("*", node, Number(math.pi / 180, "°")) if self.take("°") else node

    def call(self, function: str) -> Node:
        exponent = self.nested(self.exponent) if self.take("^") else None
        if exponent == op("neg", Number(1.0, "1")) and f"a{function}" in ONE_NUMBER:
            function, exponent = f"a{function}", None
        if self.next.text == "(" or function in ("min", "max"):
            node = super().call(function)
        elif self.short or (function in ("sqrt", "cbrt") and not self.tight):
            node = op(function, self.nested(self.signed))
        else:
            node = op(function, self.nested(lambda: self.side_by_side(up_to_function=True)))
        return node if exponent is None else op("^", node, exponent)

    def exponent(self) -> Node:
        return op("neg", self.atom()) if self.take("-") else self.atom()


def _is_number(token: Token) -> bool:
    return token.kind == "value" and token.text[0] in "0123456789."


def parse_expression(text: str, symbols: Sequence[str]) -> tuple[Node, ...]:
    """The usual reading, then any other: `a/bc`, `√2x` and `log` each have two."""
    if len(text) > limits.ANSWER_LENGTH:
        raise NotationError("too_long")
    text = re.sub(r"_\{([\w' ,.]*)\}", lambda index: "_" + re.sub(r"[ ,.]", "", index[1]) + " ", without_latex(text))
    text = re.sub(r"(?i)pi\(\)", "pi", clean(text).lstrip("'"))
    tokens = list(_tokens(text, _vocabulary(tuple(symbols))))
    readings = [_LooseParser(tokens, *habit).parse() for habit in ((False, False), (True, False), (False, True))]
    if re.search(r"log(?!10)", text, re.IGNORECASE):
        natural = [Token("function", "ln") if token == Token("function", "log10") else token for token in tokens]
        readings.append(_LooseParser(natural, tight=False).parse())
    return tuple(dict.fromkeys(readings))
