"""Files to tables, tables to submissions, and grades into a table."""

from typing import Any

from grader.marking.submissions import (
    ABSENT,
    CANCELLED,
    EVERY,
    PRESENT,
    ColumnMatch,
    Decision,
    Presence,
    Sheet,
    Submission,
)
from grader.sheets.decisions import DecisionsFile, decisions_path, load_decisions, read_decisions, write_decisions

__all__ = [
    "ABSENT",
    "CANCELLED",
    "EVERY",
    "PRESENT",
    "ColumnMatch",
    "Decision",
    "DecisionsFile",
    "Presence",
    "Sheet",
    "Submission",
    "decisions_path",
    "load_decisions",
    "read_decisions",
    "write_decisions",
]


def __getattr__(name: str) -> Any:
    """Programs may import `read_class` from here, though it knows the platforms and so lies above."""
    if name != "read_class":
        raise AttributeError(f"module 'grader.sheets' has no attribute {name!r}")
    from grader.platforms import read_class

    return read_class
