"""The figures of a table, each with the symbol and the unit that its row or its column gives it."""

import re
from collections.abc import Iterator, Sequence
from itertools import takewhile
from typing import NamedTuple

from grader.drafting.reading.expressions import constant, read_side
from grader.drafting.reading.figures import Styled, unit_at
from grader.drafting.reading.model import UPRIGHT, Figure, Side, Statement
from grader.drafting.reading.tokens import Token
from grader.drafting.vocabulary import is_one_of, split_words
from grader.notation.tree import Name
from grader.notation.units import Unit

_UNIT = re.compile(r"(?:[(\[]|\b(?:en|in) | / )[ \x1f]*([^\[\]]{1,30}?)[ \x1f]*[)\]]?[ \x1f]*$")


class Cell(NamedTuple):
    text: str
    tokens: list[Token]

    @property
    def figure(self) -> Figure | None:
        return read_side("", self.tokens, ()).figure if 0 < len(self.tokens) <= 2 else None

    @property
    def unit(self) -> Unit | None:
        """All of the cell, in a column of units."""
        text = self.text.strip(" \x1f[]")
        found = unit_at(Styled(text, UPRIGHT * len(text)), 0)
        return found[0] if found and found[1] == len(text) else None


class Header(NamedTuple):
    symbol: str
    unit: Unit | None
    label: str


def _header(cell: Cell) -> Header:
    """`Force $F$ (kN)`. With a unit and no symbol, its words are its name."""
    found = _UNIT.search(cell.text)
    unit = Cell(found[1], []).unit if found else None
    tokens = cell.tokens
    if found and unit:
        start = len(cell.text) - len(cell.text.lstrip(" \x1f"))
        tokens = [token for token in tokens if token.position - tokens[0].position + start < found.start()]
    tokens = list(takewhile(lambda token: token.kind != "relation", tokens))
    symbols = [token.text for token in tokens if token.kind == "symbol"]
    words = [token.text for token in tokens if token.kind == "word"]
    if not symbols and len(words) == 1 and len(words[0]) <= 2 and words[0].isascii():
        symbols, words = words, []
    name = "_".join(split_words(" ".join(words) or cell.text)[:3]) if unit else ""
    symbol = "_".join(symbols[:3]) or (name if name.isascii() else "")
    return Header(symbol, unit, " ".join(words).replace("' ", "'"))


def _case(cell: Cell) -> str:
    return re.sub(r"[^A-Za-z0-9]+", "_", "".join(re.findall(r"[^\W_]+|\s", cell.text, re.ASCII))).strip("_")[:12]


def read_table(rows: Sequence[Sequence[Cell]]) -> Iterator[Statement]:
    """Symbols across the top, a row a case; or else a row a symbol."""
    top = [_header(cell) for cell in rows[0]]
    columns = {n for row in rows[1:] for n, cell in enumerate(row) if cell.figure and n < len(top)}
    named = [n for n in columns if top[n].symbol]
    down = [_row_header(row) for row in rows[1:]]
    if named and (len(named) > 1 or not all(header.symbol for header in down)) and not any(c.figure for c in rows[0]):
        for number, row in enumerate(rows[1:], 1):
            case = "" if len(rows) == 2 else (0 not in named and _case(row[0])) or str(number)
            for n in sorted(named):
                yield from _stated(top[n], row[n : n + 1], case, None)
        return
    for row in rows:
        header = _row_header(row)
        places = [n for n, cell in enumerate(row) if cell.figure and n and not _holds_points(rows[0][n : n + 1])]
        for n in places:
            beside = [cell.unit for cell in (*row[n + 1 :], *row[1:n][-1:]) if not cell.figure]
            symbol_before = n > 1 and _header(row[n - 1]).symbol == header.symbol
            unit = next(filter(None, beside[: len(beside) - symbol_before]), None) or (
                top[n].unit if n < len(top) else None
            )
            case = (row is not rows[0] and n < len(top) and _case(rows[0][n])) or str(n) if len(places) > 1 else ""
            yield from _stated(header, row[n : n + 1], case, unit, row[1:n])


def _holds_points(top: Sequence[Cell]) -> bool:
    return any(is_one_of("points", word) for cell in top for word in split_words(cell.text))


def _row_header(row: Sequence[Cell]) -> Header:
    headers = [
        _header(cell) for cell in row[:2] if not cell.figure and not any(t.kind == "operator" for t in cell.tokens[:2])
    ]
    label = next((header.label for header in headers if header.label), "")
    found = next((header for header in headers if header.symbol), Header("", None, ""))
    name = "_".join(split_words(label)[:3])
    has_unit = any(cell.unit or (cell.figure and cell.figure.unit) for cell in row[1:])
    return Header(found.symbol or (name if has_unit and name.isascii() else ""), found.unit, label)


def _stated(
    header: Header, cell: Sequence[Cell], case: str, unit: Unit | None, between: Sequence[Cell] = ()
) -> Iterator[Statement]:
    if not cell or not header.symbol or not (figure := cell[0].figure):
        return
    figure = figure._replace(unit=figure.unit or header.unit or unit)
    formulas = [one.tokens for one in between if len(one.tokens) > 1 and not one.unit and not one.figure]
    sides = [read_side("=", tokens, ()) for tokens in formulas if all(token.kind != "word" for token in tokens)]
    chain = (Side("", Name(header.symbol)), *(side for side in sides if side.tree), Side("=", constant(figure), figure))
    first = cell[0].tokens[0]
    yield Statement(chain, first.place, first.position, header.label.capitalize() if not case else "", case=case)
