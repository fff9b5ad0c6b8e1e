"""One tab of a workbook, or one CSV file, as rows of cells that remember where they were."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from grader import limits
from grader.errors import Fault, InputError
from grader.sheets.cells import Cell, text_of

HEAD = 60  # a header is looked for among this many rows that hold something


def letters(column: int) -> str:
    """A column's letters, from its index."""
    return (letters(column // 26 - 1) if column >= 26 else "") + chr(65 + column % 26)


def column_index(name: str) -> int:
    return int(sum(26**place * (ord(letter) - 64) for place, letter in enumerate(reversed(name)))) - 1


def check_size(file: str, rows: int, columns: int) -> None:
    """Refuses a table whose filled cells reach past a limit."""
    for code, size, limit in (
        ("rows", rows, limits.ROWS),
        ("columns", columns, limits.COLUMNS),
        ("cells", rows * columns, limits.CELLS),
    ):
        if size > limit:
            fields = {"limit": limit, "row": rows, "column": letters(max(columns, 1) - 1)}
            raise InputError(Fault(file, f"sheets.fault.too_many_{code}", fields))


class Merge(NamedTuple):
    """Merged cells, by the numbers of their rows in the file and the indexes of their columns."""

    top: int
    left: int
    bottom: int
    right: int


@dataclass(frozen=True, eq=False)
class Grid:
    file: str
    tab: str  # empty for a CSV
    rows: Sequence[Sequence[Cell]]  # those that hold something, all of one width
    numbers: Sequence[int]  # each row's number in the file, from 1
    hidden: bool = False
    turned: bool = False  # its rows are the file's columns
    delimiter: str = ""  # of a CSV
    lengths: Sequence[int] = ()  # of a CSV: how many cells each row had before it was padded
    across: Sequence[int] = ()  # where turned: the number in the file of each column, which is a row there
    merges: Sequence[Merge] = ()
    is_html: bool = False

    @classmethod
    def of(
        cls,
        file: str,
        tab: str,
        rows: Iterable[tuple[int, list[Cell]]],
        *,
        hidden: bool = False,
        merges: Sequence[Merge] = (),
        is_html: bool = False,
    ) -> "Grid":
        """From numbered rows of any width, which it pads; the empty ones are left out."""
        kept = [(number, row) for number, row in rows if any(map(text_of, row))]
        lengths = [len(row) for _, row in kept]
        width = max(lengths, default=0)
        check_size(file, len(kept), width)
        for _, row in kept:
            row += [""] * (width - len(row))
        cells, numbers = [row for _, row in kept], [number for number, _ in kept]
        return cls(file, tab, cells, numbers, hidden, lengths=lengths, merges=merges, is_html=is_html)

    @property
    def width(self) -> int:
        return len(self.rows[0]) if self.rows else 0

    @cached_property
    def title(self) -> str:
        return f"{self.file} [{self.tab}]" if self.tab else self.file

    @cached_property
    def head(self) -> list[list[str]]:
        """The texts of the rows where a header may be."""
        return [self.texts(row) for row in range(min(HEAD, len(self.rows)))]

    def texts(self, row: int) -> list[str]:
        return list(map(text_of, self.rows[row]))

    def merged(self) -> Iterator[tuple[range, range]]:
        """The rows and the columns of each merged cell that holds something, which is in the first of both."""
        for merge in self.merges:
            rows = range(bisect_left(self.numbers, merge.top), bisect_right(self.numbers, merge.bottom))
            columns = range(merge.left, min(merge.right + 1, self.width))
            if rows and columns and text_of(self.rows[rows[0]][merge.left]):
                yield rows, columns

    def with_cells(self, cells: dict[tuple[int, int], Cell]) -> "Grid":
        """A copy with other cells at these rows and columns."""
        changed = {row: list(self.rows[row]) for row, _ in cells}
        for (row, column), cell in cells.items():
            changed[row][column] = cell
        return replace(self, rows=[changed.get(n, row) for n, row in enumerate(self.rows)]) if cells else self

    def spread_down(self, body: range) -> "Grid":
        """Among these rows, a cell that is merged over several is in each: two students who worked as a pair."""
        merged = ((rows, columns[0]) for rows, columns in self.merged() if rows[0] in body)
        return self.with_cells({(row, n): self.rows[rows[0]][n] for rows, n in merged for row in rows[1:]})

    def address(self, row: int, column: int) -> str:
        """Where a cell is in the file: `Groupe A!C12`."""
        if self.turned:
            cell = f"{letters(self.numbers[row] - 1)}{self.across[column]}"
        else:
            cell = f"{letters(column)}{self.numbers[row]}"
        return f"{self.tab}!{cell}" if self.tab else cell

    def place(self, row: int, column: int = 0) -> str:
        return f"{self.file} ({self.address(row, column)})"

    def fault(self, code: str, row: int, column: int | None = None, /, **fields: object) -> InputError:
        if column is None and not self.turned:
            return InputError(Fault(self.title, code, fields, line=self.numbers[row]))
        return InputError(Fault(self.file, code, fields, cell=self.address(row, column or 0)))

    def turn(self) -> "Grid":
        """The same cells, with rows for columns."""
        kept = [(n, column) for n, column in enumerate(zip(*self.rows, strict=True), 1) if any(map(text_of, column))]
        rows, numbers = [column for _, column in kept], [number for number, _ in kept]
        merges = [Merge(across[0] + 1, down[0], across[-1] + 1, down[-1]) for down, across in self.merged()]
        return replace(self, rows=rows, numbers=numbers, turned=True, across=self.numbers, delimiter="", merges=merges)
