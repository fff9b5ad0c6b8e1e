"""LaTeX to plain characters, each with its style. Braces are left only where they group: `{{a}/{b}}`, `x^{2}`."""

import logging
import re
from collections.abc import Iterable
from functools import cache
from typing import Any

from grader import limits
from grader.drafting.reading.model import GAP, MATHS, PROSE, SPACE, UNIT, UNREAD, UPRIGHT, Piece
from grader.drafting.reading.siunitx import plain_unit
from grader.drafting.vocabulary import table, words
from grader.notation.symbols import GREEK

_FRACTIONS = ("frac", "dfrac", "tfrac", "cfrac", "nicefrac", "sfrac")
_SECOND = ("textcolor", "colorbox", "overset", "underset", "stackrel")  # their second argument is kept
_AWARDS = ("points", "pts", "marks", "bareme")
_LETTER_ACCENTS = {"'": "\u0301", "`": "\u0300", "^": "\u0302", '"': "\u0308", "c": "\u0327"}
_ARGUMENTS = {
    **dict.fromkeys((*_FRACTIONS, *_SECOND, "fcolorbox"), "{{"),
    **dict.fromkeys(("SI", "qty"), "[{{"),
    **dict.fromkeys(("si", "unit", "num", "ang", "numprint", "np", "sqrt"), "[{"),
    **dict.fromkeys((*_LETTER_ACCENTS, *_AWARDS, "textsubscript", "textsuperscript", "pu", "abs", "norm"), "{"),
    **dict.fromkeys(("multicolumn", "multirow"), "{{{"),
}
_ROW_END = re.compile(r"\\\\\*?(?:\[[-\d.]{1,9} ?[a-z]{2}\])?")
_ENVIRONMENT = re.compile(r"\\(?:begin|end) ?\{[a-zA-Z*]{1,20}\}(?:(?<=array\})\{[^{}]{0,60}\}|(?<=at\})\{\d\})?")
_CUT = re.compile(r"(=|\\\\|\\approx(?![a-z])|\\q?quad|\n)")
_BRACES = re.compile(r"\\.|[{}]")


class _UnreadableError(Exception):
    """The markup is broken."""


@cache
def _commands() -> dict[str, tuple[str, str]]:
    """What each known command does, and to what."""
    found = table("latex")
    commands = {name: ("sign", letter) for name, letter in GREEK.items()}
    commands |= {name: ("sign", f" {name} ") for name in words("functions") - _ARGUMENTS.keys()}
    commands |= {name: ("sign", sign) for sign, names in found["signs"].items() for name in names.split()}
    commands |= {name: ("accent", suffix) for name, suffix in found["accents"].items()}
    commands |= dict.fromkeys(found["spaces"], ("space", ""))
    roles = ("text", "upright", "plain", "dropped", "silent")
    return commands | {name: (role, "") for role in roles for name in found[role].split()}


@cache
def _context() -> Any:
    from pylatexenc import latexwalker, macrospec

    logging.getLogger(latexwalker.__name__).addHandler(logging.NullHandler())
    takes = {"text": "*{", "upright": "{", "plain": "{", "accent": "{", "dropped": "*[{"}
    arguments = {name: takes[role] for name, (role, _) in _commands().items() if role in takes} | _ARGUMENTS
    context = macrospec.LatexContextDb()
    context.add_context_category("corrige", macros=[macrospec.MacroSpec(*spec) for spec in arguments.items()])
    context.set_unknown_macro_spec(macrospec.MacroSpec(""))
    context.set_unknown_environment_spec(macrospec.EnvironmentSpec(""))
    return context


def read_maths(latex: str) -> tuple[list[Piece], bool]:
    """The pieces, and whether all was sound. Of broken maths, the members that stand by themselves are kept."""
    latex = _ENVIRONMENT.sub(GAP, _ROW_END.sub(GAP, latex)).replace("{,}", ",").replace("{.}", ".")
    latex = re.sub(r"\\(?:left|right)\s?\.|&", " ", re.sub(r"(?<!\\)%", r"\\%", latex)).replace("\\ ", "\\,")
    try:
        return _Writer(latex, MATHS).pieces, True
    except _UnreadableError:
        pieces, down = [], 0
        for part in _CUT.split(latex):
            try:
                pieces += [piece._replace(down=down) for piece in _Writer(part, MATHS).pieces]
            except _UnreadableError:
                pieces.append(Piece(UNREAD, MATHS, down))
            down += part == "\n"
        return pieces, False


def read_prose(latex: str) -> str:
    """One line of text; bold type is between `**`, as in Markdown. A group may start or end on another line."""
    if not re.search(r"[\\{}~]", latex):
        return latex
    depth = lowest = 0
    for brace in _BRACES.findall(latex):
        depth += {"{": 1, "}": -1}.get(brace, 0)
        lowest = min(lowest, depth)
    latex = "{" * -lowest + _ROW_END.sub(GAP, latex).rstrip("\\") + "}" * (depth - lowest)
    latex = re.sub(r"(?<!\\)([%$])", r"\\\1", _ENVIRONMENT.sub("", latex)).replace("{,}", ",")
    try:
        return "".join(piece.text for piece in _Writer(latex, PROSE).pieces)
    except _UnreadableError:
        return re.sub(r"\\[a-zA-Z]*|[{}]", " ", latex)


class _Writer:
    def __init__(self, latex: str, style: str) -> None:
        self.latex, self.in_prose = latex, style == PROSE
        self.pieces: list[Piece] = []
        self.position = self.down = 0
        self._walk(self._parse(), style, 0)

    def _parse(self) -> list[Any]:
        from pylatexenc import latexwalker

        try:
            return list(latexwalker.LatexWalker(self.latex, _context(), tolerant_parsing=False).get_latex_nodes()[0])
        except (latexwalker.LatexWalkerError, RecursionError, AttributeError, IndexError, TypeError, ValueError):
            raise _UnreadableError from None

    def _put(self, text: str, style: str) -> None:
        self.pieces.append(Piece(text, style, self.down))

    def _walk(self, nodes: Iterable[Any], style: str, depth: int) -> None:
        if depth > limits.NESTING:
            raise _UnreadableError
        script = False  # the last character was `_` or `^`
        for node in nodes:
            if node.pos > self.position:
                self.down, self.position = self.down + self.latex.count("\n", self.position, node.pos), node.pos
            if hasattr(node, "chars"):
                self._chars(node.chars, style)
                script = node.chars.rstrip().endswith(("_", "^"))
                continue
            self._put("{" * script, style)
            if hasattr(node, "macroname"):
                self._macro(node, style, depth + 1)
            elif hasattr(node, "nodelist"):
                self._walk(node.nodelist, self._style_within(node, style), depth + 1)
            self._put("}" * script, style)
            script = False

    def _style_within(self, node: Any, style: str) -> str:
        if self.in_prose:
            return style
        if hasattr(node, "displaytype"):
            return MATHS
        return UPRIGHT if node.nodelist and getattr(node.nodelist[0], "macroname", "") == "rm" else style

    def _chars(self, text: str, style: str) -> None:
        for down, line in enumerate(text.split("\n"), self.down):
            self.pieces.append(Piece(" " * (down > self.down), style, down))
            for part in re.split("(~)", line):
                self.pieces.append(Piece(" ", SPACE, down) if part == "~" else Piece(part, style, down))

    def _macro(self, node: Any, style: str, depth: int) -> None:
        name = node.macroname
        given = node.nodeargd.argnlist if node.nodeargd else []
        args = [arg.nodelist if hasattr(arg, "nodelist") else [arg] if arg else [] for arg in given]
        role, sign = _commands().get(name, ("", ""))
        if role == "sign":
            self._put(sign + (node.macro_post_space if self.in_prose else ""), style)
        elif role == "space":
            self._put(" ", SPACE)
        elif role == "dropped":
            self._put(GAP if name == "hspace" else "", style)
        elif role != "silent":
            for part in self._parts(name, role, sign, args, style):
                if isinstance(part, Piece):
                    self._put(part.text, part.style)
                elif isinstance(part, str):
                    self._put(part, style)
                else:
                    self._walk(part, UPRIGHT if role in ("text", "upright") else style, depth)

    def _parts(self, name: str, role: str, suffix: str, args: list[Any], style: str) -> list[Any]:
        """What a command with arguments stands for: text, pieces and lists of nodes."""
        if not args:
            return [{"&": "&", "$": "$", "*": "*", "#": "#"}.get(name, " ") if style != MATHS else UNREAD]
        if name in _FRACTIONS:
            return ["{{", args[0], "}/{", args[1], "}}"]
        if name == "sqrt":
            function = {"": " sqrt", "2": " sqrt", "3": " cbrt"}.get(_verbatim(args[0]))
            return [function + "{", args[1], "}"] if function else ["{{", args[1], "}^{1/{", args[0], "}}}"]
        if name in ("SI", "qty"):
            return [_number(args[1]), Piece(" ", SPACE), Piece(plain_unit(_verbatim(args[2])), UNIT), " "]
        if name in ("si", "unit"):
            return [Piece(" ", SPACE), args[0], " ", Piece(plain_unit(_verbatim(args[1])), UNIT), " "]
        if name in ("numprint", "np"):
            return [_number(args[1]), Piece(" " + plain_unit(_verbatim(args[0])), UNIT)]
        if name in ("num", "ang"):
            return [_number(args[1]) + "°" * (name == "ang")]
        if name in _AWARDS:
            return [" (", args[0], " pts) "]
        if name == "pu":
            return [Piece(_verbatim(args[0]), UPRIGHT)]
        around = {
            "textsubscript": ("_{", "}"),
            "textsuperscript": ("^{", "}"),
            "textbf": ("**", "**") if self.in_prose else ("", ""),
            "abs": (" abs{", "}"),
            "norm": (" abs{", "}"),
        }.get(name, ("", f"_{{{suffix}}}" if role == "accent" else _LETTER_ACCENTS.get(name, "")))
        return [around[0], args[-1], around[1]]


def _verbatim(nodes: list[Any]) -> str:
    return "".join(node.latex_verbatim() for node in nodes).replace("\n", " ").strip()


def _number(nodes: list[Any]) -> str:
    """siunitx's `1.2e3`, `e-3` and `12\\,000`. Its comma is always a decimal mark."""
    text = re.sub(r"\\[, ]|[\s{}~]|\(\d+\)", "", _verbatim(nodes)).replace(",", ".")
    text = re.sub(r"(?:\\pm|\+-)[\d.]*", "", re.sub(r"\\times|\\cdot", "*", text))
    return re.sub(r"^(-?)(?=[eE])", r"\g<1>1", text)
