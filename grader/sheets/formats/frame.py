"""A pandas DataFrame as a grid. Pandas is the caller's import, not ours."""

from typing import Any

from grader.sheets import aliases
from grader.sheets.cells import Cell, cell_of
from grader.sheets.grid import Grid, check_size

_TITLE_ROWS = 10


def read_frame(frame: Any, file: str) -> Grid:
    """The index counts as a column if it has a name, holds text, or is all that can tell the students apart."""
    check_size(file, *frame.shape)
    titles = list(map(str, frame.columns))
    if any(title.startswith("Unnamed: ") or title.isdecimal() for title in titles):  # the header may be further down
        titles += [cell for row in frame.head(_TITLE_ROWS).to_numpy() for cell in row if isinstance(cell, str)]
    roles = {who[0] for who in map(aliases.identity, titles) if who}
    anonymous = not roles and not any(aliases.means(title, "words.item") for title in titles)
    numbered = "id" not in roles and all(isinstance(one, str) and one.isdecimal() for one in frame.index)
    if any(name is not None for name in frame.index.names):
        frame = frame.reset_index(allow_duplicates=True)
    elif (anonymous or numbered) and frame.index.nlevels == 1:
        frame = frame.rename_axis("id").reset_index(allow_duplicates=True)
    levels = [frame.columns.get_level_values(level) for level in range(frame.columns.nlevels)]
    rows: list[list[Cell]] = [
        ["" if str(name).startswith("Unnamed: ") else cell_of(name) for name in level] for level in levels
    ]
    values = frame.astype(object)
    for column, kind in enumerate(frame.dtypes):
        if str(kind).lower() in ("float16", "float32"):  # widened as it is, 57.4 would be 57.4000015
            narrow = frame.iloc[:, column].to_numpy(str(kind).lower(), na_value=float("nan"))
            values.isetitem(column, [float(str(number)) for number in narrow])
    values = values.astype(object).where(frame.notna(), None)
    rows += [list(map(cell_of, row)) for row in values.itertuples(index=False, name=None)]
    return Grid.of(file, "", enumerate(rows, 1))
