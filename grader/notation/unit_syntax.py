"""The shape of a unit: `kJ/(kg.K)`, `m s-2` and `tours par minute` as runs of letters with their exponents."""

import re

from grader import limits
from grader.notation.errors import NotationError

Factors = list[tuple[str, float]]  # a run of letters or a number, and its exponent

_LETTERS = r"""°\s?[CFKcfk](?![^\W\d])|[^\W\d_]+|[°%‰'"]"""
_TOKEN = re.compile(
    rf"""[\s.*]*(?:(?P<open>[(\[{{])|(?P<over>/)|(?:-(?=[^\W\d]))?
    (?:(?P<letters>{_LETTERS})|(?P<number>\d+(?:e-?\d+)?(?![\d,]))|(?P<close>[)\]}}]))
    (?:\s*\^\s*[({{]\s*(?P<bracketed>[-+]?\s*\d+(?:[.,/]\d+)?)\s*[)}}]
      |\s*\^\s*(?P<raised>[-+]?\s*\d+(?:[.,]5)?)|(?P<glued>-?\d+))?)""",
    re.VERBOSE,
)
_PHRASES = [
    (r"\bpour ?cents?\b|\bper cent\b", "%"),
    (r"\b(?:par|per)\b", "/"),
    (r"(?-i:(?:(?<=N)|(?<=m\^2)|(?<=m2)) ?/ ?ml\b)", "/m"),  # by the mètre linéaire
    (r"(?-i:/ ?mK\b)", "/(m.K)"),
    (r"\b(?:de|of)\b|\bd'", " "),
    (r"(?:\bdeg(?:r[eé]+s?)?|°) ?(?:celsius|centigrades?|c)\b", "°C"),
    (r"(?:\bdeg(?:r[eé]+s?)?|°) ?(?=kelvin|fahrenheit)", ""),
    (r"[ -](?:carr[eé]e?s?|squared)\b", "^2"),
    (r"[ -](?:cubes?|cubed)\b", "^3"),
    (r"\b(?:square|sq\.?) (\w+)", r"\1^2"),
    (r"\bcubic (\w+)", r"\1^3"),
]


def factors(text: str, greedy: bool = True) -> Factors:
    """With `greedy`, a stroke divides by all that follows it (`kJ/kg.K`); without, by the next factor alone."""
    for phrase, plain in _PHRASES:
        text = re.sub(phrase, plain, text, flags=re.IGNORECASE)
    text = text.rstrip(" .")
    found: Factors = []
    opened: list[tuple[int, int]] = []  # where each open bracket starts, and the sign in force there
    sign, position, expecting = 1, 0, True
    while position < len(text):
        token = _TOKEN.match(text, position)
        if token is None or (token["close"] and (expecting or not opened)):
            raise NotationError("unknown_unit", unit=text)
        position, expecting = token.end(), bool(token["open"] or token["over"])
        if token["open"]:
            opened.append((len(found), sign))
            sign = 1
        elif token["over"]:
            sign = -1
        elif token["close"]:
            start, sign = opened.pop()
            found[start:] = [(letters, power * sign * _exponent(token)) for letters, power in found[start:]]
        else:
            found.append(((token["letters"] or token["number"]).replace(" ", ""), sign * _exponent(token)))
        if not greedy and not expecting:
            sign = 1
    if opened or expecting or any(abs(power) > limits.UNIT_EXPONENT for _, power in found):
        raise NotationError("unknown_unit", unit=text)
    return found


def _exponent(token: re.Match[str]) -> float:
    text = (token["bracketed"] or token["raised"] or token["glued"] or "1").replace(" ", "").replace(",", ".")
    top, _, bottom = text.partition("/")
    if not float(bottom or 1) or not float(top):
        raise NotationError("unknown_unit", unit=token.string)
    return float(top) / float(bottom or 1)
