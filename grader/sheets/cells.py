"""One cell: its text, and what the spreadsheet did to the answer in it."""

import datetime
import math
import numbers
import re
import unicodedata

from grader.kinds import Answer, Reason
from grader.sheets.aliases import month

# Text, a plain number, or a cell that its format or its damage has already made into an answer.
Cell = str | float | Answer

BLANK = Answer("")

_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u202a\u202c\u2060\ufeff\u00ad"))
_QUOTED_FORMULA = re.compile(r'="([^"]*)"')
_ERROR = re.compile(r"#[A-ZÉ][A-ZÉ/0_. ]{1,14}[!?]|#N/A|#{3,}|Err ?: ?\d{3}")
_DATE = re.compile(
    r"(?:(?:[0-2]?\d|3[01])([/.-])(?:[0-2]?\d|3[01])\1(?:19|20)\d\d|\d\d([/.-])\d\d\2\d\d"
    r"|(?:19|20)\d\d([/-])[01]?\d\3[0-3]?\d)(?:[ T]+\d\d?:\d\d.{0,12})?"
    r"|\d\d?:\d\d:\d\d(?: [AP]M)?"
    r"|\d\d?(?:[-/]|\. ?)(?P<after>[^\W\d]{3,9})\.?(?:-\d{2,4})?|(?P<before>[^\W\d]{3,9})\.?-\d\d"
)


def number_text(number: float) -> str:
    """A number to the fifteen digits that a spreadsheet keeps."""
    return f"{number + 0.0:.15g}"


def text_of(cell: Cell) -> str:
    if isinstance(cell, str):
        text = cell if cell.isascii() else unicodedata.normalize("NFC", cell.translate(_INVISIBLE))
        text = text.strip()
        return _without_guard(text) if text[:1] in "'=" else text
    return cell.text if isinstance(cell, Answer) else number_text(cell)


def inert(text: str) -> str:
    """Text for a CSV that a spreadsheet may open: an apostrophe keeps it from being run as a formula."""
    return f"'{text}" if text.startswith(("=", "+", "-", "@", "\t", "\r")) else text


def _without_guard(text: str) -> str:
    """Undoes `inert`, which platforms also apply, and the other way to keep a text as text: `="0101"`."""
    if quoted := _QUOTED_FORMULA.fullmatch(text):
        return quoted[1]
    return text[1:] if text.startswith(("'=", "'+", "'-", "'@")) else text


def answer_of(cell: Cell, unit: str = "", *, dates: bool = True) -> Answer:
    """The answer in a cell. A CSV keeps no formats, so a date or an error is also known by its text."""
    if isinstance(cell, Answer):
        return cell if cell.unit or not unit else cell._replace(unit=unit)
    if not isinstance(cell, str):
        return Answer(number_text(cell), True, unit)
    text = text_of(cell)
    if not text:
        return BLANK
    if text[0] in "#E" and _ERROR.fullmatch(text):
        return Answer(text, trouble=Reason.ERROR_CELL)
    if dates and (date := _DATE.fullmatch(text)):
        word = date["after"] or date["before"]
        if not word or month(word):
            return Answer(text, trouble=Reason.DATE_CELL)
    return Answer(text, False, unit)


def cell_of(value: object) -> Cell:
    """A value from a spreadsheet library, as a cell."""
    if isinstance(value, str):
        return value
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, numbers.Integral) and abs(int(value)) >= 10**15:
        return str(value)
    if isinstance(value, numbers.Real):
        return float(value) if math.isfinite(value) else str(value)
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return Answer(str(value).removesuffix(" 00:00:00"), trouble=Reason.DATE_CELL)
    return str(value)


def troubled(answer: Answer, reason: Reason) -> Answer:
    """The answer, for the teacher to judge. A blank earns nothing, whatever was asked."""
    return answer._replace(trouble=answer.trouble or reason) if answer.text else answer


def one_answer(answers: list[Answer]) -> Answer:
    """What several cells for one item say together: their one answer, or else a conflict for the teacher."""
    filled = list({(answer.text, answer.unit): answer for answer in answers if answer.text}.values())
    if len(filled) < 2:
        return filled[0] if filled else BLANK
    by_unit = len({answer.text for answer in filled}) < len(filled)
    shown = (f"{answer.text} {answer.unit}".strip() if by_unit else answer.text for answer in filled[:20])
    return Answer(" | ".join(shown), trouble=Reason.CONFLICTING_CELLS)
