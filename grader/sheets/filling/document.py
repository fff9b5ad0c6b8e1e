"""The file that takes the grades."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import NamedTuple

from grader.sheets.grid import Grid


class Edit(NamedTuple):
    tab: str
    row: int  # its number in the file; in a CSV, the line that it starts on
    column: int  # from 0
    value: float | str
    decimal: str = "."
    maximum: float | None = None  # of a grade


class CellSetting(NamedTuple):
    """What a workbook says of a cell, apart from its value."""

    has_formula: bool = False
    number_format: str = ""
    upper_limit: float | None = None  # of its data validation


class Document(ABC):
    grids: Sequence[Grid]
    suffix: str  # that its copy should have

    @property
    def has_formulas(self) -> bool:
        return False

    def setting(self, grid: Grid, row: int, column: int) -> CellSetting:
        return CellSetting()

    @abstractmethod
    def edited(self, edits: Sequence[Edit]) -> bytes:
        """A copy in which these cells are changed, and nothing else."""
