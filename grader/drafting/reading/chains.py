"""A stream of tokens cut into chains of equalities."""

from collections.abc import Iterator, Sequence

from grader.drafting.reading.model import EDGE, MATHS, PROSE
from grader.drafting.reading.tokens import Token
from grader.drafting.vocabulary import is_one_of
from grader.notation.symbols import fold_name
from grader.notation.units import same_dims

_ENDS, _STARTS = ("number", "standard", "symbol", "close"), ("number", "standard", "symbol", "function", "open")
BREAKS = ("word", "stop", "gap", "then", "line", "paragraph")


def chunks(tokens: Sequence[Token]) -> Iterator[list[Token]]:
    """Each run of tokens that may be a formula, and each token between the runs, alone."""
    tokens = _with_sound_brackets(_without_idle_breaks(_with_signs(tokens)))
    chunk: list[Token] = []
    related = False
    for n, token in enumerate(tokens):
        if chunk and (token.kind in BREAKS or _parts(chunk, tokens[n : n + 3], related)):
            yield _trimmed(chunk)
            chunk, related = [], False
        if token.kind in BREAKS:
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
        elif token.kind in (*BREAKS, "relation", "close"):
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
