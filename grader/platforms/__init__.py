"""The learning platforms, a module each, with both its ways: answers in, and grades out."""

from collections.abc import Mapping, Sequence
from typing import Any

from grader.key import Key
from grader.marking.submissions import Sheet
from grader.platforms import apogee, blackboard, brightspace, canvas, forms
from grader.platforms.moodle import assignment, gradebook, quiz
from grader.sheets.class_lists import ClassList
from grader.sheets.entries import Findings
from grader.sheets.filling.document import Document
from grader.sheets.filling.gradebook import Gradebook
from grader.sheets.filling.own_list import OwnList
from grader.sheets.grid import Grid
from grader.sheets.headers import Headers
from grader.sheets.platform import Platforms
from grader.sheets.reading import AnyPath, read_sheets

_TITLE_ROWS = 8
_EXPORTS = (
    blackboard.read_results,
    quiz.read_responses,
    canvas.read_classic_quiz,
    canvas.read_new_quiz,
    forms.read_form,
)
_GRADEBOOKS = (
    apogee.Template,
    assignment.Worksheet,
    gradebook.Download,
    canvas.CanvasGradebook,
    blackboard.GradeCenter,
    brightspace.BrightspaceGradebook,
)


def read_class(
    key: Key,
    sources: Sequence[AnyPath | Any],
    *,
    mapping: Mapping[str, str] | None = None,
    roster: AnyPath | None = None,
    data: AnyPath | None = None,
) -> Sheet:
    """`read_sheets`, knowing every platform's exports."""
    platforms = Platforms(_read_export, assignment.sender_of)
    return read_sheets(key, sources, platforms, mapping=mapping, roster=roster, data=data)


def _read_export(grid: Grid, key: Key, headers: Headers) -> Findings | None:
    tried = (
        read(grid, header, key, headers) for header in range(min(_TITLE_ROWS, len(grid.head))) for read in _EXPORTS
    )
    return next(filter(None, tried), None)


def gradebook_of(table: ClassList, language: str, document: Document) -> Gradebook:
    """A list that is no platform's is the teacher's own."""
    books = (kind(table, language, document) for kind in _GRADEBOOKS)
    return next((book for book in books if book.is_recognised()), None) or OwnList(table, language, document)
