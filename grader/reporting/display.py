"""How text, points and grades are written, the same in every output."""

import re

from grader.key.model import Question
from grader.marking.model import Status, StudentMarks
from grader.wording import say
from grader.wording import show_points as show_points

# Control characters, the marks that reverse the direction of writing, and code points that no file may hold.
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def printable(text: str, limit: int = 1000) -> str:
    """Text as it was typed, cut at the limit, with � in place of what cannot be printed."""
    if len(text) > limit:
        text = text[:limit] + "…"
    return text if text.isprintable() else _UNPRINTABLE.sub("\ufffd", text.replace("\r\n", "\n").replace("\r", "\n"))


def show_grade(grade: float, language: str) -> str:
    """A grade is already rounded by its key: every digit is kept."""
    return show_points(grade, language, 9)


def show_out_of(points: float, most: float, language: str) -> str:
    return f"{show_points(points, language)}\u00a0/\u00a0{show_points(most, language)}"


def show_share(share: float, language: str) -> str:
    return say(language, "outputs.percent", number=show_points(100 * share, language, 0))


def show_status(student: StudentMarks, language: str) -> str:
    """`Provisional`, or `Absent (ABJ)`."""
    status = say(language, f"marks.status.{student.status}")
    marker = printable(student.submission.absence, 40)
    if student.status is Status.ABSENT and marker and marker.casefold() != status.casefold():
        return f"{status} ({marker})"
    return status


def question_name(question: Question, language: str, *, short: bool = False) -> str:
    """`Question 3` or `Q3`; an id that is a word stands alone."""
    if not question.id[:1].isdigit():
        return printable(question.id)
    return say(language, "outputs.question_short" if short else "outputs.question", id=printable(question.id))


def question_heading(question: Question, language: str) -> str:
    return " · ".join(filter(None, (question_name(question, language), printable(question.title))))
