"""An answer such as `C1 = 9000/157 ≈ 57,3 N.m`, cut into its number and the text of its unit."""

import math
import re
from typing import NamedTuple

from grader import limits
from grader.notation.errors import NotationError
from grader.notation.evaluate import UNDEFINED, compile_tree
from grader.notation.expressions import parse_expression
from grader.notation.latex import without_latex
from grader.notation.numbers import LITERAL, Literal, literal, read_literal
from grader.notation.symbols import clean


class Typed(NamedTuple):
    numbers: tuple[Literal, ...]  # the usual reading first
    unit: str
    worked: bool = False  # it came of arithmetic, so its digits say nothing
    unsure: bool = False  # `20-25` may be a range, and `1:4` a time


# Most answers: perhaps a name, one plain number, perhaps a unit that starts with nothing that arithmetic could.
_COMMON = re.compile(
    r"(?:≈ ?|[A-Za-z]\w{0,20}(?<!_) ?= ?)?(-?)([0-9]{1,15}|[1-9][0-9]{0,2}(?: [0-9]{3}){1,4})(?:[.,]([0-9]{1,20}))?"
    r"(?: ?((?![eExX]|[pP][iI]|sqrt|cbrt|racine)[A-Za-z°%](?:[A-Za-z]|[./·][A-Za-z]){0,9}[²³24]?))?"
)
_NO_UNITS = ("ou", "or", "et", "to", "so", "donc", "hence", "voire", "between", "i.e")
_SEPARATOR = re.compile(r"=+>|-+>|[→⇒⟹]|>=?|[=≈≃≅~]+|\b(?:soit|donc|d'où|so|thus|hence|i\.e\.)(?!\w)", re.IGNORECASE)
_SEVERAL = re.compile(r";|±|\+/?-|\b(?:ou|or|et|and|à|to|entre|between|voire)\b|\d.*, +[^\W\d]\w* *=|\d, +\d", re.I)
_ABOUT = r"(?:environ|env\b\.?|approx(?:\.|imately|imativement)?|about|around|ca\.|à peu près)"
_LEAD = re.compile(rf"(?:'|{_ABOUT}|[^\W\d][\w' ]*:|[Øø⌀∅ΦφϕΘ]|diam(?:ètre|eter|\.)?|\s)*", re.IGNORECASE)
_TRAIL = re.compile(rf"\s(?:\(?(?:{_ABOUT}|sans unit[eé]s?|sans dimension|no units?|dimensionless)\)?|\[-\])$", re.I)
_WRAPPED = re.compile(r'^(?:\(([^()]+)\)|["«] ?([^"]+?) ?["»])$')
_WORD = r"(?:π|[Pp][Ii](?![a-df-z])|sqrt|racine|cbrt|√|∛|(?:a|arc)?(?:sin|cos|tan)(?= ?\()|(?:ln|exp|log10)(?= ?\())"
_ARITHMETIC = re.compile(rf"(?:{LITERAL.pattern}|{_WORD}|°(?=\s*\))|[xX](?=\s*[\d(π])|[-+*/^(){{}}:. ])*")
_UNIT_START = re.compile(r"(?:(?<=[\d)π])\s+\(?1\s*/|[*.]|/)?[\s({]*$")
_PART = r"(\d+(?:[.,]\d+)?)"
_SEXAGESIMAL = {
    "°": re.compile(rf"(-?)(\d+) ?° ?{_PART} ?'(?: ?{_PART} ?(?:\"|''))?"),
    "h": re.compile(rf"(-?)(\d+) ?(?:h|H|heures?|hours?) ?{_PART}(?: ?(?:min|mn|minutes?|m)(?: ?{_PART} ?s?)?)?"),
    "min": re.compile(rf"(-?)(\d+) ?(?:min|mn) ?{_PART}(?: ?s)?()"),
}


def read_quantity(text: str, language: str) -> Typed:
    """Raises `NotationError`, whose code is the reason for a review."""
    if common := _COMMON.fullmatch(text):
        sign, whole, part, unit = common.groups("")
        ambiguous = len(part) == 3 and len(whole) <= 3 and whole[0] != "0"
        if not ambiguous and unit.lower() not in _NO_UNITS:
            return Typed((literal(sign + whole.replace(" ", ""), common[3]),), unit)
    text = _TRAIL.sub("", _WRAPPED.sub(r"\1\2", last_part(text)))
    text = text[_end(_LEAD, text) :]
    return _sexagesimal(text) or _number_and_unit(text, language)


def _end(pattern: re.Pattern[str], text: str) -> int:
    found = pattern.match(text)
    return found.end() if found else 0


def last_part(text: str) -> str:
    """Of a worked line, the result."""
    if len(text) > limits.ANSWER_LENGTH:
        raise NotationError("too_long")
    lines = [line for line in text.strip().splitlines() if line.strip()]
    text = clean(without_latex(text))
    if "<" in text or "!=" in text:
        raise NotationError("upper_bound")
    if _SEVERAL.search(text.replace("à peu près", "")):
        raise NotationError("several_values")
    if any(re.search(r"\d", line) and not _SEPARATOR.match(line.strip()) for line in lines[1:]):
        raise NotationError("several_values")
    parts, signs = _SEPARATOR.split(text), _SEPARATOR.findall(text)
    if signs and signs[-1].startswith(">") and re.match(r"\s*-?\d", parts[-2]):
        raise NotationError("several_values")  # `132 MPa > 100 MPa`
    if any(re.fullmatch(r"\s*-?[\d., ]+[^\d\s*/+(-]\S* +[^\W\d]\w*[\d_]\w*\s*", part) for part in parts[1:-1]):
        raise NotationError("several_values")  # `C1 = 57 N.m C2 = 187 N.m`
    return parts[-1].strip()


def _negative(number: Literal) -> Literal:
    return Literal(-number.number, number.digits, number.scale, number.has_mark)


def _sexagesimal(text: str) -> Typed | None:
    for unit, pattern in _SEXAGESIMAL.items():
        if found := pattern.fullmatch(text):
            whole, minutes, seconds = (float((part or "0").replace(",", ".")) for part in found.groups()[1:])
            if minutes >= 60 or seconds >= 60:
                raise NotationError("unreadable")
            number = (whole + minutes / 60 + seconds / 3600) * (-1 if found[1] else 1)
            return Typed((Literal(number, "", -3 if found[4] else -2, True),), unit, worked=True)
    return None


def _number_and_unit(text: str, language: str) -> Typed:
    end = _end(_ARITHMETIC, text)
    if end < len(text) and (start := _UNIT_START.search(text, 0, end)):
        end = start.start()
    head, unit = text[:end].strip(), text[end:].strip().lstrip("*. ")
    head = head[1:-1].strip() if re.fullmatch(r"\([^()]+\)", head) else head
    sign, unsigned = (head[0], head[1:].lstrip()) if head[:1] in ("+", "-") else ("", head)
    if found := LITERAL.fullmatch(unsigned) or LITERAL.fullmatch(unsigned.rstrip(".")):
        numbers = tuple(_negative(one) if sign == "-" else one for one in read_literal(found, language))
        typed = Typed(numbers, unit, unsure=bool(re.match(r"[.*xX ]+10[eE]", found["ten"] or "")))
    else:
        unsure = bool(re.search(r":|,10\^|^[\d., ]+-[\d., ]+$|\d\.[π(]|\d+ ?/ ?\d+ ?/ ?\d+$", head))
        typed = Typed(_worked_out(head, language), unit, worked=True, unsure=unsure)
    if not math.isfinite(typed.numbers[0].number):
        raise NotationError("too_long")
    if re.match(r"[\d,]", unit) and not re.match(r"1\s*/", unit):
        raise NotationError("unreadable")
    return typed


def _worked_out(text: str, language: str) -> tuple[Literal, ...]:
    results = []
    for reading in (0, -1):

        def canonical(found: re.Match[str], reading: int = reading) -> str:
            stop = "*" if found[0].endswith(".") else ""
            return f" {read_literal(found, language)[reading].number!r} {stop}"

        plain = LITERAL.sub(canonical, text.replace("log10", "log"))
        tree = parse_expression(re.sub(r"(?<![a-z])[xX]", "*", plain).replace(":", "/"), ())[0]
        try:
            results.append(compile_tree(tree, ())(()))
        except UNDEFINED as error:
            raise NotationError("too_long" if isinstance(error, OverflowError) else "unreadable") from None
    return tuple(Literal(number, "", -400, True) for number in dict.fromkeys(results))
