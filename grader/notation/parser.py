"""A key's formula, read into a tree. Nothing is ever evaluated as code."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from grader import limits
from grader.notation.errors import NotationError
from grader.notation.functions import ALIASES, ARITIES
from grader.notation.symbols import plain_operators
from grader.notation.tree import PI, Name, Node, Number, Op, Text, op
from grader.notation.units import known_unit

NAME = r"[^\W\d][\w']*"
COMPARISONS = ("<", "<=", ">", ">=", "==", "!=", "=")
_TOKEN = re.compile(
    rf"""\s*(?:(?P<number>(?:[0-9]+(?:[.,][0-9]+|\.)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)
    (?:\s*\[(?P<unit>[^\]]*)\]|\s*(?P<sign>°C?|%))?
    |(?P<name>{NAME}(?:\.{NAME})?)|(?P<text>"[^"]*"|'[^']*')|(?P<mark><=|>=|==|!=|[-+*/^()<>=,;?:]))""",
    re.VERBOSE,
)


class Token(NamedTuple):
    kind: str  # value, function, mark or end
    text: str
    node: Node | None = None


END = Token("end", "")


class Parser:
    """The grammar of arithmetic, which keys and students' expressions share."""

    def __init__(self, tokens: list[Token]) -> None:
        if len(tokens) > limits.TOKENS:
            raise NotationError("too_long")
        self.tokens, self.position, self.depth = [*tokens, END], 0, 0

    @property
    def next(self) -> Token:
        return self.tokens[self.position]

    def take(self, *marks: str) -> str:
        """Steps over the next token if it is one of these marks, and gives it."""
        token = self.next
        if token.kind != "mark" or token.text not in marks:
            return ""
        self.position += 1
        return token.text

    def expect(self, mark: str) -> None:
        if not self.take(mark):
            raise self.unexpected()

    def unexpected(self) -> NotationError:
        return NotationError("formula_ends") if self.next is END else NotationError("unexpected", text=self.next.text)

    def nested(self, rule: Callable[[], Node]) -> Node:
        self.depth += 1
        if self.depth > limits.NESTING:
            raise NotationError("too_long")
        node = rule()
        self.depth -= 1
        return node

    def parse(self) -> Node:
        node = self.whole()
        if self.next is not END:
            raise self.unexpected()
        if _height(node) > limits.TREE_HEIGHT:
            raise NotationError("too_long")
        return node

    def whole(self) -> Node:
        return self.sum()

    def sum(self) -> Node:
        node = self.product()
        while mark := self.take("+", "-"):
            node = op(mark, node, self.product())
        return node

    def product(self) -> Node:
        node = self.signed()
        while mark := self.take("*", "/"):
            node = op(mark, node, self.signed())
        return node

    def signed(self) -> Node:
        if mark := self.take("-", "+"):
            node = self.nested(self.signed)
            return op("neg", node) if mark == "-" else node
        node = self.atom()
        return op("^", node, self.nested(self.signed)) if self.take("^") else node

    def atom(self) -> Node:
        token = self.next
        if token.node is not None:
            self.position += 1
            return token.node
        if token.kind == "function":
            self.position += 1
            return self.call(token.text)
        self.expect("(")
        node = self.nested(self.whole)
        self.expect(")")
        return node

    def call(self, function: str) -> Node:
        self.expect("(")
        args = [self.nested(self.whole)]
        while self.take(",", ";"):
            args.append(self.nested(self.whole))
        self.expect(")")
        fewest, most = ARITIES[function]
        if not fewest <= len(args) <= most:
            raise NotationError("arguments", function=function, count=len(args))
        return Op(function, tuple(args))


def _height(node: Node) -> int:
    height, level = 0, [node]
    while level:
        height += 1
        level = [arg for one in level if isinstance(one, Op) for arg in one.args]
    return height


class _FormulaParser(Parser):
    """Adds conditions."""

    def word(self, word: str) -> bool:
        found = self.next.text == word and self.next.kind != "mark"
        self.position += found
        return found

    def whole(self) -> Node:
        node = self.joined("or")
        if self.take("?"):
            then = self.nested(self.whole)
            self.expect(":")
            return op("if", node, then, self.nested(self.whole))
        if self.word("if"):
            condition = self.joined("or")
            if not self.word("else"):
                raise self.unexpected()
            return op("if", condition, node, self.nested(self.whole))
        return node

    def joined(self, word: str) -> Node:
        nodes: list[Node] = []
        while not nodes or self.word(word):
            nodes.append(self.joined("and") if word == "or" else self.comparison())
        return nodes[0] if len(nodes) == 1 else Op(word, tuple(nodes))

    def comparison(self) -> Node:
        if self.next.text == "not" and (self.tokens[self.position + 1][:2] == ("mark", "(") or self._value_follows()):
            self.position += 1
            return op("not", self.nested(self.comparison))
        left = self.sum()
        links = []
        while mark := self.take(*COMPARISONS):
            right = self.sum()
            links.append(op(mark, left, right))
            left = right
        return left if not links else links[0] if len(links) == 1 else Op("and", tuple(links))

    def _value_follows(self) -> bool:
        return self.tokens[self.position + 1].kind in ("value", "function")


def _tokens(text: str) -> Iterator[Token]:
    position = 0
    calls: list[str] = []  # the function of each open bracket
    function = ""
    while position < len(text):
        found = _TOKEN.match(text, position)
        if found is None:
            raise NotationError("unexpected", text=text[position:].strip()[:12])
        position = found.end()
        name = found["name"]
        if found["number"]:
            if "," in found["number"] and calls and calls[-1] and ARITIES[calls[-1]][1] > 1 and ";" not in text:
                raise NotationError("comma_in_call", text=found["number"], function=calls[-1])
            if found["number"].endswith(".10") and text[position:].lstrip().startswith("^"):
                raise NotationError("point_ten", text=found["number"], whole=found["number"][:-3])
            yield Token("value", found["number"], _constant(found["number"], found["unit"] or found["sign"]))
        elif name and text[position:].lstrip().startswith("(") and name not in ("and", "or", "not", "else"):
            function = ALIASES.get(name, name)
            if function not in ARITIES or name == "log":
                raise NotationError("log" if name == "log" else "unknown_function", name=name)
            yield Token("function", function)
            continue
        elif name:
            yield Token("value", name, PI if name in ("pi", "π") else Name(*name.split(".")))
        elif found["text"]:
            yield Token("value", found["text"], Text(found["text"][1:-1]))
        else:
            if found["mark"] == "(":
                calls.append(function)
            elif found["mark"] == ")" and calls:
                calls.pop()
            yield Token("mark", found["mark"])
        function = ""


def _constant(digits: str, unit_text: str | None) -> Number:
    digits = digits.replace(",", ".")
    if not unit_text:
        return Number(float(digits), digits)
    unit = known_unit(unit_text)
    return Number(unit.to_si(float(digits)), digits, unit)


def parse_formula(text: str) -> Node:
    """A formula, a condition or an equation. Any name may be a symbol: a function is known by its bracket."""
    if len(text) > limits.FORMULA_LENGTH:
        raise NotationError("too_long")
    return _FormulaParser(list(_tokens(plain_operators(text).strip()))).parse()
