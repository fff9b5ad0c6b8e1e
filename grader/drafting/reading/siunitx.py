"""A unit in siunitx's spelling, as plain text."""

import re

from grader.drafting.vocabulary import table

_PART = re.compile(r"\\(tothe|raiseto)\s*\{([^{}]*)\}|\\([a-zA-Z]+|.)|([^\\]+)", re.DOTALL)
_BEFORE, _AFTER = {"square": "2", "cubic": "3"}, {"squared": "2", "cubed": "3"}


def plain_unit(latex: str) -> str:
    r"""`\kilo\joule\per\kilogram\per\kelvin` is `kJ/(kg.K)`. What is spelled in letters is kept as it is."""
    names = table("latex")
    latex = re.sub(r"\^\s*\{?\\circ\}?", "°", re.sub(r"\\(?:mathrm|text)(?![a-z])", "", latex))
    above: list[str] = []
    below: list[str] = []
    last, prefix, power, per = above, "", "", False
    for raising, exponent, command, letters in _PART.findall(latex):
        letters = re.sub(r"[{}]", "", letters).replace("~", ".").strip()
        if command == "per":
            per = True
        elif command in names["prefixes"]:
            prefix = names["prefixes"][command]
        elif command in _BEFORE or raising == "raiseto":
            power = "^" + (exponent or _BEFORE.get(command, "1"))
        elif last and (command in _AFTER or raising or letters.startswith("^")):
            last[-1] += letters or "^" + (exponent or _AFTER.get(command, "1"))
        elif letters.strip(".") or (command not in ("", "cdot", *names["spaces"])):
            last = below if per else above
            last.append(prefix + (letters.strip(".") or names["units"].get(command, command)) + power)
            prefix, power, per = "", "", False
    text = re.sub(r"\.?/\.?", "/", ".".join(above))
    if not below:
        return text
    return f"{text or 1}/{below[0]}" if len(below) == 1 else f"{text or 1}/({'.'.join(below)})"
