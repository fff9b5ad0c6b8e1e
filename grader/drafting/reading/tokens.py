"""A row of prose and maths as tokens."""

import re
import unicodedata
from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

from grader.drafting.reading.figures import Styled, figure_at, standard_at
from grader.drafting.reading.model import EDGE, GAP, MATHS, PROSE, SPACE, Figure, Piece, Place, Standard
from grader.drafting.vocabulary import is_one_of, words
from grader.notation.symbols import GREEK, fold_name, plain_operators, spell_greek

_SIGNS = str.maketrans(
    {"µ": "μ", "\u2126": "Ω", "∆": "Δ", "∑": "Σ", "ϕ": "φ", "ϵ": "ε", "ℓ": "l", "℃": "°C", "≃": "≈", "≅": "≈"}
    | dict.fromkeys("⌀∅ø", "Ø")
    | dict.fromkeys("\t\xa0\u2009\u202f\u2002\u2005", " ")
    | dict.fromkeys("→⟹⟶⇔⟺∴", "⇒")
    | {"√": " sqrt ", "∛": " cbrt ", "—": GAP}
)
_LOWERED = re.compile("[₀-₉ₐ-ₜᵢ-ᵥ]+")
_HALF_POINT = re.compile(r"(\d?)([¼½¾])(?= ?(?:pt|point|mark|\]))")
_DECIMALS = {"¼": ".25", "½": ".5", "¾": ".75"}
_GREEK = "α-ωΑ-Ω"
_INDEX = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]{0,40}\}){0,40}\}){0,60}\}"
_PRIMES = r"(?:'|\^\{'+\})*"
_TAIL = rf"(?:\^\{{(?:\*|[a-zA-Z]{{3,8}})\}})?{_PRIMES}"
_IN_MATHS = re.compile(
    rf"(?P<head>(?:[ΔΣ] ?)?(?:[{_GREEK}]|[^\W\d_{_GREEK}]{{1,30}}))(?P<primes>{_PRIMES})"
    rf"(?P<index>(?: ?_ ?(?:{_INDEX}|\d+|[^\W_]|∞)){{0,3}})(?P<tail>{_TAIL})"
)
_IN_PROSE = re.compile(
    rf"(?P<head>(?:[ΔΣ] ?)?(?:π|[^\W\d_][^\W_]{{0,40}}))(?P<primes>(?:'+(?![^\W\d_]))?)"
    rf"(?P<index>(?:_(?:{_INDEX}|[^\W_]+)){{0,3}})(?P<tail>'*(?![^\W\d_])|)"
)
_ARGUMENT = re.compile(r"\( ?(?:[a-z] ?= ?)?([^\W_][\w{}]{0,9}(?:[.,/]\d{1,3})?) ?\)")
_WRAPPED = re.compile(rf"\(([^\W\d_][\w{{}}']{{0,20}})\)(_(?:{_INDEX}|\w))")  # (L_k)_{min}
_SPECIES = re.compile(r"\[([A-Z][\w{}^+-]{0,30})\]((?:_(?:\{\w{1,9}\}|\w))?)")
_MARK = re.compile(
    r"(?P<then>=+>|<=+>|-+>|⇒)|(?P<relation>[<>]=?|[=≈≤≥]|~(?= ?\d))"
    r"|(?P<operator>[-+*/^])|(?P<open>[(\[{])|(?P<close>[)\]}])"
)
_RELATIONS = {"<=": "<", "≤": "<", ">=": ">", "≥": ">", "~": "≈"}


class Token(NamedTuple):
    """`kind` is one of: number standard symbol word function operator open close bar relation then stop gap unread."""

    kind: str
    text: str
    style: str
    place: Place
    position: int
    space: str = ""  # in front of it: nothing, a blank, or `EDGE`
    figure: Figure | None = None
    standard: Standard | None = None
    head: str = ""  # of a symbol: its letters, which may be a product


class Text(NamedTuple):
    """One row, with the style of each character and how many lines down it is."""

    styled: Styled
    downs: list[int]


def join(pieces: Iterable[Piece]) -> Text:
    text, styles, downs = [], [], list[int]()
    for piece in pieces:
        plain = piece.text.translate(_SIGNS)
        if not plain.isascii():
            plain = _LOWERED.sub(lambda found: "_{" + unicodedata.normalize("NFKC", found[0]) + "}", plain)
        plain = re.sub(r"(?<=[\w)])\*\*(?=[-\d(])", "^", plain).replace("**", "").replace("__", "")
        plain = plain_operators(_HALF_POINT.sub(lambda found: (found[1] or "0") + _DECIMALS[found[2]], plain))
        text.append(plain)
        styles.append(piece.style * len(plain))
        downs += [piece.down] * len(plain)
    whole, style = "".join(text), "".join(styles)
    for found in reversed(list(re.finditer(r"\^ ?\{? ?° ?\}|\^°|\^\{?o\}?(?= ?C)", whole))):
        start, end = found.span()
        whole, style = f"{whole[:start]}°{whole[end:]}", style[: start + 1] + style[end:]
        del downs[start + 1 : end]
    return Text(Styled(whole, style), downs)


def tokens_of(row: Text, place: Place, offset: int, language: str, known: Collection[str]) -> Iterator[Token]:
    """`known` holds the symbols that the corrigé defines, folded."""
    text, styles = row.styled
    position, space = 0, EDGE
    while position < len(text):
        character = text[position]
        if character in (" ", EDGE, "Ø") and not (character == "Ø" and standard_at(text, position)):
            space = EDGE if EDGE in (character, space) else SPACE if styles[position] == SPACE else space or " "
            position += 1
            continue
        here = Place(place.line + row.downs[position], place.file)
        blank = Token("stop", character, styles[position], here, offset + position, space)
        token, position = _token(row.styled, position, blank, language, known)
        yield token
        space = ""


def _token(line: Styled, start: int, blank: Token, language: str, known: Collection[str]) -> tuple[Token, int]:
    text, character = line.text, line.text[start]
    before, after = text[max(start - 1, 0) : start], text[start + 1 : start + 12]
    if before not in ("^", "_") and (standard := standard_at(text, start)):
        return blank._replace(kind="standard", standard=standard[0]), standard[1]
    if character.isascii() and (character.isdigit() or (character == "." and after[:1].isdigit() and before in " =(")):
        if before == "^" and blank.style == MATHS:  # `x^2 N` has no unit
            line = Styled(text[: start + len(re.findall(r"^\d*(?:\.\d+)?", text[start : start + 9])[0])], line.styles)
        if figure := figure_at(line, start, language, known):
            return blank._replace(kind="number", text=text[start : figure[1]], figure=figure[0]), figure[1]
        return blank._replace(kind="unread"), start + len(re.findall(r"^.[\d.,]*", text[start : start + 500])[0])
    if wrapped := _WRAPPED.match(text, start):
        return _symbol(blank, *wrapped[1].partition("_")[::2], wrapped[2]), wrapped.end()
    if blank.style == MATHS and (species := _SPECIES.match(text, start)):
        return _symbol(blank, "c", species[1], species[2]), species.end()
    if mark := _MARK.match(text, start):
        return blank._replace(kind=str(mark.lastgroup), text=_RELATIONS.get(mark[0], mark[0])), mark.end()
    if name := _name(line, start, blank, known):
        return name
    multiplies = re.match(r" *[\w({]" if blank.style == MATHS else r"[\w(]", after) and before not in ("", ".")
    if character == "." and multiplies:
        return blank._replace(kind="operator", text="*"), start + 1
    if character == "|" and blank.style == MATHS:
        return blank._replace(kind="bar"), start + 1
    kind = "gap" if character == GAP else "unread" if character in "\ufffd_∫∂∞±!" and blank.style == MATHS else "stop"
    return blank._replace(kind=kind), start + 1


def _name(line: Styled, start: int, blank: Token, known: Collection[str]) -> tuple[Token, int] | None:
    text, styles = line
    pattern = _IN_MATHS if blank.style == MATHS else _IN_PROSE
    found = pattern.match(text, start)
    if not found:
        return None
    other = next((n for n in range(start + 1, found.end("head")) if styles[n] != blank.style), None)
    if other and text[start] not in "ΔΣ":  # `\mathrm{d}x`
        found = pattern.match(text, start, other) or found
    head, end = found["head"].replace(" ", ""), found.end()
    if head.lower() == "pi" or (head == "π" and not found["index"]):
        return blank._replace(kind="symbol", text="pi", head="π"), end
    if head in words("functions") and (
        blank.style == MATHS or re.match(r"[ \x1f]*[({^\dα-ω]| \w\b", text[end : end + 4])
    ):
        return blank._replace(kind="function", text=head + re.sub(r"\W|_", "", found["index"]).strip("e")), end
    marks = found["primes"] + found["tail"].replace("*", "star")
    if (argument := _ARGUMENT.match(text, end)) and len(head) <= 2:
        called = _symbol(blank, head, found["index"], marks, argument[1])
        if re.match(r" *[=≈]", text[argument.end() : argument.end() + 4]) and _starts_side(text, start):
            return called, argument.end()
        if fold_name(called.text) in known:
            return called, argument.end()
    token = _symbol(blank, head, found["index"], marks)
    plain = head.isalpha() and not found["index"] and not marks and not re.search(f"[{_GREEK}]", head)
    if blank.style != MATHS and plain and not _is_symbol(head, text, found, known):
        return blank._replace(kind="word", text=head + "'" * text.startswith("'", end)), end + text.startswith("'", end)
    return token, end


def _starts_side(text: str, start: int) -> bool:
    return not re.search(r"[-+*/=≈] *$", text[max(start - 4, 0) : start])


def _is_symbol(word: str, text: str, found: re.Match[str], known: Collection[str]) -> bool:
    """Whether plain letters in a sentence are part of a formula."""
    before = text[max(found.start() - 8, 0) : found.start()].rstrip(" \x1f")[-1:]
    rest = text[found.end() : found.end() + 8]
    after = rest.lstrip(" \x1f")[:1]
    if rest.startswith("'"):
        return False
    if after and after in "=≈":
        return len(word) == 1 or not is_one_of("small", word)
    if word in GREEK:
        return True
    beside = (before and before in "=≈*/^+<>") or (after and after in "*/^+<>")
    if len(word) == 1:
        return word.isascii() and (word not in "ayAI" or bool(beside) or (word in known and word.isupper()))
    if is_one_of("small", word) and word not in known:
        return False
    enclosed = before and before in "=≈*/+-(.0123456789" and after in "*/^+-)."
    return (word in known and not (word.islower() and len(word) > 3 and not beside)) or bool(
        len(word) <= 4 and (beside or enclosed) and word.isascii()
    )


def _symbol(blank: Token, head: str, *rest: str) -> Token:
    """`σ`, `_{eq.V.M.}` is `sigma_eqVM`."""
    primes = "'" * "".join([head, *rest]).count("'")
    head = head.replace("'", "")
    parts = [_identifier(part.replace("∞", "inf").replace("+", "p")) for piece in rest for part in _indices(piece)]
    stem = f"{head[0]}_{head[1:]}" if head[0] in "ΔΣ" and head[1:] else head
    stem = "_".join(map(_identifier, stem.split("_"))) or "x"
    name = "_".join([stem + primes, *filter(None, parts)])
    return blank._replace(kind="symbol", text=name[:40], head=head if blank.style != PROSE or len(head) < 5 else "")


def _indices(text: str) -> list[str]:
    return re.findall(rf"_ ?({_INDEX}|[^_]+)", text) if text.lstrip().startswith("_") else [text]


def _identifier(text: str) -> str:
    plain = unicodedata.normalize("NFKD", spell_greek(text)).encode("ascii", "ignore").decode()
    return re.sub(r"[^A-Za-z0-9]", "", plain)
