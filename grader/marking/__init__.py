"""Key × submission to marks: pure, with no I/O and no wording. The rules themselves are in `rules`."""

from grader.marking.auditing import Audit, Finding, audit
from grader.marking.marker import ClassMarker
from grader.marking.model import ClassMarks, Hints, Mark, Score, Slip, Status, StudentMarks, Verdict
from grader.marking.submissions import Decision, Submission

__all__ = [
    "Audit",
    "ClassMarker",
    "ClassMarks",
    "Decision",
    "Finding",
    "Hints",
    "Mark",
    "Score",
    "Slip",
    "Status",
    "StudentMarks",
    "Submission",
    "Verdict",
    "audit",
]
