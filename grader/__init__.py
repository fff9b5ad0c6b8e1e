"""Marks engineering and science exams from spreadsheets, following each student's errors through."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from grader.api import InputError, Key, Marks, check, grade, load_key

__all__ = ["InputError", "Key", "Marks", "check", "grade", "load_key"]


def __getattr__(name: str) -> Any:
    """The engine is loaded at its first use, so that `grader --help` is instant."""
    if name not in __all__:
        raise AttributeError(f"module 'grader' has no attribute {name!r}")
    from grader import api

    return getattr(api, name)
