"""The exports of learning platforms. A new platform is one more module with a `recognise` function."""

from grader.key import Key
from grader.sheets.entries import Findings
from grader.sheets.grid import Grid
from grader.sheets.headers import Headers
from grader.sheets.layouts.platforms import canvas, forms, moodle
from grader.sheets.layouts.platforms.quiz import read_quiz

_TITLE_ROWS = 8


def read_platform(grid: Grid, key: Key, headers: Headers) -> Findings | None:
    """None if the grid is no platform's export."""
    for row in range(min(_TITLE_ROWS, len(grid.head))):
        for platform in (moodle, canvas, forms):
            if quiz := platform.recognise(grid, row, headers):
                return read_quiz(quiz, key, headers)
    return None
