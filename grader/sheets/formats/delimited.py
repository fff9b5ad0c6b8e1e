"""CSV and TSV, whatever the delimiter."""

import csv
import io
import re
from collections import Counter
from dataclasses import replace
from itertools import islice

from grader import limits
from grader.errors import Fault, InputError
from grader.sheets import aliases
from grader.sheets.cells import Cell
from grader.sheets.grid import HEAD, Grid, check_size

_DELIMITERS = "\t;,|"
_SEP_LINE = re.compile(r'\ufeff*"?sep=(.)"?[,;\t]*(?:\r\n|\r|\n)', re.IGNORECASE)
_JSON_OR_RTF = re.compile(r"\s*(?:\[\s*[\[{]|\{\s*[\"\\])")


def find_delimiter(text: str) -> tuple[str, int]:
    """The delimiter, and the length of the `sep=` line if there is one."""
    csv.field_size_limit(limits.FILE_BYTES)
    if declared := _SEP_LINE.match(text):
        return declared[1], declared.end()
    sample = text[:300_000]

    def fit(delimiter: str) -> tuple[int, int]:
        """Decimal commas can be as regular as delimiters, so headers that we know count first."""
        reader = csv.reader(io.StringIO(sample, newline=""), delimiter=delimiter, skipinitialspace=True)
        rows = [row for row in islice(filter(any, reader), HEAD) if len(row) > 1]
        known = max((sum(map(_is_known, row[:50])) for row in rows), default=0)
        return known, max(Counter(map(len, rows)).values(), default=0)

    return max(_DELIMITERS, key=fit), 0


def _is_known(header: str) -> bool:
    return (
        bool(aliases.identity(header)) or aliases.means(header, "words.item") or aliases.means(header, "words.answer")
    )


def read_delimited(text: str, file: str) -> Grid:
    text = text.rstrip("\0\x1a").replace("\0", "\ufffd")
    if not text.strip(f"{_DELIMITERS} \r\n"):
        raise InputError(Fault(file, "common.empty"))
    if _JSON_OR_RTF.match(text):
        raise InputError(Fault(file, "sheets.fault.not_a_sheet"))
    delimiter, skipped = find_delimiter(text)
    rows = _rows(text[skipped:], delimiter, file, 2 if skipped else 1, strict=True)
    return replace(Grid.of(file, "", rows), delimiter=delimiter)


def _rows(text: str, delimiter: str, file: str, first: int, *, strict: bool) -> list[tuple[int, list[Cell]]]:
    """A stray quote is forgiven as long as it stays within its line: beyond, it swallows other students."""
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True, strict=strict)
    rows: list[tuple[int, list[Cell]]] = []
    line, width = first, 0
    shared: dict[Cell, Cell] = {}  # a class repeats its answers, and one copy of each is a tenth of the memory
    try:
        for row in reader:
            if reader.line_num + first - line > 1 and (not strict or _swallows_rows(row, delimiter, width, text)):
                raise InputError(Fault(file, "sheets.fault.open_quote", line=line))
            if len(row) > limits.COLUMNS:
                row = row[: max((n for n, cell in enumerate(row, 1) if cell.strip()), default=0)]
            if any(row):
                rows.append((line, list(map(shared.setdefault, row, row))))
                width = max(width, len(row))
                if len(rows) > limits.ROWS or width > limits.COLUMNS or len(rows) * width > limits.CELLS:
                    check_size(file, len(rows), width)
            line = reader.line_num + first
    except csv.Error:
        if strict:
            return _rows(text, delimiter, file, first, strict=False)
        raise InputError(Fault(file, "sheets.fault.open_quote", line=line)) from None
    return rows


def _swallows_rows(row: list[str], delimiter: str, width: int, text: str) -> bool:
    """Whether a record over several lines is really several rows between two stray quotes.

    A comma with a space after it is a sentence's, unless the file's first line has such commas too.
    """
    is_spaced = f"{delimiter} " in text[:10_000].partition("\n")[0]
    cells = row if is_spaced else [cell.replace(f"{delimiter} ", " ") for cell in row]
    return width > 2 and all(line.count(delimiter) == width - 1 for line in delimiter.join(cells).splitlines())
