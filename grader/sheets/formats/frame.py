"""A pandas DataFrame as a grid. Pandas is the caller's import, not ours."""

from typing import Any

from grader.sheets import aliases
from grader.sheets.cells import Cell, cell_of
from grader.sheets.grid import Grid, check_size


def read_frame(frame: Any, file: str) -> Grid:
    """The index counts as a column if it has a name, holds text, or is all that can tell the students apart."""
    check_size(file, *frame.shape)
    anonymous = not any(aliases.identity(str(name)) or aliases.means(str(name), "words.item") for name in frame.columns)
    if any(name is not None for name in frame.index.names):
        frame = frame.reset_index(allow_duplicates=True)
    elif anonymous and frame.index.nlevels == 1:
        frame = frame.rename_axis("id").reset_index(allow_duplicates=True)
    levels = [frame.columns.get_level_values(level) for level in range(frame.columns.nlevels)]
    rows: list[list[Cell]] = [
        ["" if str(name).startswith("Unnamed: ") else cell_of(name) for name in level] for level in levels
    ]
    values = frame.astype(object).where(frame.notna(), None)
    rows += [list(map(cell_of, row)) for row in values.itertuples(index=False, name=None)]
    return Grid.of(file, "", enumerate(rows, 1))
