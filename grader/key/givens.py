"""The statement's data: givens and tables."""

import re
from collections.abc import Mapping
from typing import Any

from grader.key.faults import Faults, line_of
from grader.key.model import Given
from grader.key.temperatures import named_as_difference
from grader.kinds import FieldError, Kind, Quantity, Spec
from grader.kinds.dimension import Dimension
from grader.notation.errors import NotationError
from grader.notation.tables import Column, Table
from grader.wording import DECIMAL_COMMA

_HAS_LIMITS = re.compile(r"[±;]|\+/?-|/\s*[-+−]|/\s*0\s*(?:\)|mm|$)")


def read_givens(written: Any, language: str, faults: Faults) -> dict[str, Given]:
    givens = {}
    for name, text in faults.fields(written, "given").items():
        line = line_of(name)
        with faults.at(line, name):
            if not isinstance(text, str):
                raise FieldError(name, "needs_one_value")
            kind = _kind(name, text, language)
            givens[str(name)] = Given(str(name), line, kind, kind.constant(text))
            warn_of_thousands(text, language, faults)
    return givens


def _kind(name: str, text: str, language: str) -> Kind:
    if _HAS_LIMITS.search(text):
        return Dimension()
    try:
        return Quantity.build(Spec({"value": text}, language, ("exact",), difference=named_as_difference(name)))
    except FieldError as error:
        raise error if error.code == "unknown_unit" else NotationError("not_given", text=text) from None


def warn_of_thousands(text: Any, language: str, faults: Faults) -> None:
    """A French teacher who leaves `language` out would have 1,050 read as 1050."""
    found = re.fullmatch(r"-?([1-9]\d{0,2},\d{3})(?:\s*[^\d,.eE\s].*)?", text) if isinstance(text, str) else None
    if found and language not in DECIMAL_COMMA:
        faults.warn(line_of(text), "thousands", text=found[1], read=found[1].replace(",", ""))


def read_tables(written: Any, language: str, faults: Faults) -> dict[str, Table]:
    """A table is a list of values, a list of rows, or named rows; a row is one value, or a value a column."""
    tables = {}
    for name, table in faults.fields(written, "tables").items():
        with faults.at(line_of(name), name):
            if isinstance(table, str) or not table:
                raise NotationError("not_table")
            rows = table if isinstance(table, Mapping) else {str(n): row for n, row in enumerate(table, 1)}
            cells = [row if isinstance(row, Mapping) else {"": row} for row in rows.values()]
            for row, found in zip(rows.values(), cells, strict=True):
                if not found or set(found) != set(cells[0]) or not all(isinstance(one, str) for one in found.values()):
                    faults.add(line_of(row), "uneven_table", item=name, columns=list(cells[0]))
                    break
            else:
                names = tuple(map(str, rows))
                columns = {part: _column(names, [row[part] for row in cells], language) for part in cells[0]}
                tables[str(name)] = Table(columns)
    return tables


def _column(rows: tuple[str, ...], texts: list[str], language: str) -> Column:
    """Numbers, all in the dimension of the first and, if bare, in its unit; or else words."""
    if not all(re.match(r"[-+−Øø]?\s*[.,]?\d", text) for text in texts):
        return Column(rows, tuple(map(str, texts)), None)
    first = Quantity.build(Spec({"value": texts[0]}, language))
    return Column(rows, tuple(first.constant(text) for text in texts), first.unit)
