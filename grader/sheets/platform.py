"""What reading a class asks of the learning platforms, which are in `grader.platforms`."""

from collections.abc import Callable
from pathlib import PurePosixPath
from typing import NamedTuple

from grader.key import Key
from grader.sheets.entries import Findings
from grader.sheets.grid import Grid
from grader.sheets.headers import Headers

ExportReader = Callable[[Grid, Key, Headers], Findings | None]  # None if the grid is no platform's export


class Sender(NamedTuple):
    """What a platform's download says of a file, in the names on the way to it."""

    name: str  # of the student or the group; empty if marking is blind
    number: str
    file: str  # the name that the student gave it


class Platforms(NamedTuple):
    read_export: ExportReader
    sender_of: Callable[[PurePosixPath], Sender | None]
