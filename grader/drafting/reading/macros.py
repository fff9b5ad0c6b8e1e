"""The author's own macros, replaced by their text. Every line stays where it was."""

import re
from typing import NamedTuple

from grader import limits
from grader.drafting import bounds

_DEFINITION = re.compile(
    r"""\\(?:(?:re)?newcommand|providecommand|DeclareSIUnit|DeclareMathOperator|def)\*?\s{0,9}
    (?:\{\s{0,9}\\([a-zA-Z]+)\s{0,9}\}|\\([a-zA-Z]+))\s{0,9}
    (?:\[(\d)\]\s{0,9}(?:\[([^\]]{0,80})\])?|((?:\#\d){1,9}))?\s{0,9}(?=\{)""",
    re.VERBOSE,
)
_COMMAND = re.compile(r"\\([a-zA-Z]+|.)")
_BRACE = re.compile(r"\\.|[{}]")
_OPTION = re.compile(r"\[([^\]\n]{0,80})\]")
_SHORT_ARGUMENT = re.compile(r" {0,9}(\\[a-zA-Z]+|[^\s{}])")
_LONGEST_ARGUMENT = 2_000
# However the author restyles these, they mean what they always do.
_KEPT = ("question", "part", "item", "section", "subsection", "vec", "SI", "si", "qty", "num", "frac", "sqrt")


class _Macro(NamedTuple):
    arguments: int
    default: str | None
    body: str


def braced(text: str, start: int) -> int | None:
    """Where the group that opens at `start` ends."""
    depth = 0
    for found in _BRACE.finditer(text, start, start + _LONGEST_ARGUMENT) if text.startswith("{", start) else ():
        depth += {"{": 1, "}": -1}.get(found[0], 0)
        if not depth:
            return found.end()
    return None


def expand_macros(text: str) -> str:
    macros: dict[str, _Macro] = {}
    kept, position = [], 0
    for found in _DEFINITION.finditer(text):
        if found.start() >= position and (end := braced(text, found.end())):
            count = int(found[3]) if found[3] else len(found[5] or "") // 2
            macros[found[1] or found[2]] = _Macro(count, found[4], text[found.end() + 1 : end - 1].replace("\n", " "))
            kept += [text[position : found.start()], "\n" * text.count("\n", found.start(), end)]
            position = end
    text = "".join(kept) + text[position:]
    macros = {name: macro for name, macro in macros.items() if name not in _KEPT and not _calls(macro, name)}
    for _ in range(bounds.MACRO_ROUNDS if macros else 0):
        expanded = _one_round(text, macros)
        if expanded == text:
            break
        text = expanded
    return text


def _calls(macro: _Macro, name: str) -> bool:
    return name in _COMMAND.findall(macro.body)


def _one_round(text: str, macros: dict[str, _Macro]) -> str:
    """Unchanged where it would grow past the limits."""
    kept, position, growth = [], 0, 0
    for count, found in enumerate(_COMMAND.finditer(text)):
        if count > bounds.COMMANDS or len(text) + growth > limits.CORRIGE_BYTES:
            return text
        if found.start() >= position and (macro := macros.get(found[1])):
            arguments, end = _arguments(text, found.end(), macro)
            parts = re.split(r"#([1-9])", macro.body)
            parts[1::2] = ["".join(arguments[int(n) - 1 : int(n)]).replace("\n", " ") for n in parts[1::2]]
            body = "".join(parts)[: bounds.LINE_LENGTH]
            # Braces keep `\pi\dia` from becoming `\pid`, and `x_\macro` whole.
            body = (
                "{" + body + "}"
                if not re.search(r"\\(?:item|begin|end|(?:sub)?section|question)|^[\s*\\]*$", body)
                else body
            )
            kept += [text[position : found.start()], body, "\n" * text.count("\n", found.start(), end)]
            position, growth = end, growth + len(body)
    return "".join(kept) + text[position:]


def _arguments(text: str, position: int, macro: _Macro) -> tuple[list[str], int]:
    arguments = []
    if macro.default is not None:
        option = _OPTION.match(text, position)
        arguments.append(option[1] if option else macro.default)
        position = option.end() if option else position
    while len(arguments) < macro.arguments:
        if end := braced(text, position):
            arguments.append(text[position + 1 : end - 1])
            position = end
        elif short := _SHORT_ARGUMENT.match(text, position):
            arguments.append(short[1])
            position = short.end()
        else:
            break
    return arguments, position
