"""What a cell's number format adds to the meaning of its number."""

import operator
import re
from functools import cache
from typing import NamedTuple

from grader.kinds import Answer, Reason
from grader.sheets.cells import Cell, number_text

_LITERAL = re.compile(r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].')
_SECTION = re.compile(r'(?:"[^"]*"|\\.|[^;])+')
_DIGIT = re.compile(r'"[^"]*"|\\.|\[[^\]]*\]|[_*].|([0#?]|General)', re.IGNORECASE)
_CONDITION = re.compile(r"\[(<=|>=|<>|[<>=])\s*(-?\d+(?:\.\d+)?(?:E[-+]?\d+)?)\]", re.IGNORECASE)
_TESTS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "=": operator.eq, "<>": operator.ne}


class Display(NamedTuple):
    """How one section of a format shows a number."""

    percent: bool = False
    width: int = 0  # that it is padded to with zeros
    unit: str = ""
    thousands: int = 0  # `0.0,` shows 1500 as 1.5

    def of(self, number: float) -> Cell:
        """The number as it is shown, without the format's rounding."""
        if self.percent:
            return Answer(f"{number_text(number * 100)} %", numeric=True)
        if self.width and number >= 0 and number.is_integer():
            return Answer(number_text(number).zfill(self.width), numeric=True)
        shown = number_text(number / 1000**self.thousands)
        if self.unit:
            return Answer(shown, True, self.unit)
        return Answer(f"{number_text(number)} → {shown}", trouble=Reason.SCALED_CELL) if self.thousands else number


def changes_meaning(number_format: str) -> bool:
    return any(_display(section) != Display() for section in _SECTION.findall(number_format))


def unit_after(text: str) -> str:
    """What a format shows after the number, if that is more than spacing or a currency's sign."""
    return text.strip() if any(sign.isalpha() or sign in "%°×" for sign in text) else ""


def is_percentage(number_format: str) -> bool:
    return any(_display(section).percent for section in _SECTION.findall(number_format))


def shows_plainly(number_format: str) -> bool:
    """Whether a number is shown as that number: not as a date, a percentage, thousands, or text."""
    section = next(iter(_SECTION.findall(number_format)), "")
    display = _display(section)
    return not (display.percent or display.thousands or _is_date(section) or section == "@")


def _is_date(section: str) -> bool:
    return bool(re.search("[dmyhs]", _LITERAL.sub("", section).lower().replace("general", "")))


def as_shown(number: float, number_format: str) -> Cell:
    return _display(_section_for(number, number_format)).of(number)


def _section_for(number: float, number_format: str) -> str:
    """The first whose condition holds, as in `[>=1000]0.0," kN";0" N"`."""
    for section in _SECTION.findall(number_format):
        condition = _CONDITION.search(section)
        if not condition or _TESTS[condition[1]](number, float(condition[2])):
            return str(section)
    return ""


@cache
def _display(section: str) -> Display:
    bare = _LITERAL.sub("", section)
    if "%" in bare:
        return Display(percent=True)
    if re.fullmatch("00+", section):
        return Display(width=len(section))
    last = max((found.end() for found in _DIGIT.finditer(section) if found[1]), default=None)
    if last is None or _is_date(section):
        return Display()
    commas = re.search(r"[0#?](,+)(?![0#?,])", bare)
    after = _LITERAL.sub(lambda found: "".join(found.groups("")), section[last:]).strip(" ,\xa0")
    return Display(unit=unit_after(after), thousands=min(len(commas[1]), 5) if commas else 0)
