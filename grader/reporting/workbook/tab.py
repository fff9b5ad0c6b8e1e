"""What every tab shares: its look, its page set-up, and text that stays text."""

import math
from collections.abc import Iterable, Sequence
from typing import Any

from grader.key.model import Key
from grader.marking.model import Verdict
from grader.reporting.display import printable
from grader.wording import say

Format = Any
Style = dict[str, Any]

TEXT: Style = {"num_format": "@", "align": "left"}
WRAPPED: Style = {"align": "left", "text_wrap": True}
POINTS: Style = {"num_format": "0.00", "align": "right"}
CENTRED: Style = {"align": "center"}
BOLD: Style = {"bold": True}
HEAD: Style = {"bold": True, "bg_color": "#1F3550", "font_color": "#FFFFFF", "text_wrap": True, "align": "center"}
SHADED: Style = {"bg_color": "#EEF1F5"}
VERDICTS: dict[Verdict, Style] = {
    Verdict.CORRECT: {"bg_color": "#DDF1E2"},
    Verdict.FOLLOW_THROUGH: {"bg_color": "#D6E6FA"},
    Verdict.PARTIAL: {"bg_color": "#FCEBC0"},
    Verdict.WRONG: {"bg_color": "#F8D3D0"},
    Verdict.BLANK: {"bg_color": "#ECECEC"},
    Verdict.REVIEW: {"bg_color": "#E3D2F5"},
}

_CELL: Style = {"border": 1, "border_color": "#C9CED6", "valign": "vcenter"}
_A4 = 9
_LINE_HEIGHT = 15


class Book:
    def __init__(self, workbook: Any, key: Key) -> None:
        self.workbook, self.key = workbook, key
        self._formats: dict[frozenset[tuple[str, Any]], Format] = {}

    def say(self, code: str, **fields: object) -> str:
        return say(self.key.language, f"workbook.{code}", **fields)

    def cell(self, *styles: Style) -> Format:
        """The format of a table's cell; of two styles, the later wins."""
        return self.plain(_CELL, *styles)

    def plain(self, *styles: Style) -> Format:
        merged = {name: value for style in styles for name, value in style.items()}
        known = frozenset(merged.items())
        if known not in self._formats:
            self._formats[known] = self.workbook.add_format(merged)
        return self._formats[known]


class Tab:
    """A worksheet under a title and a note. Its rows must be written from the top down."""

    def __init__(self, book: Book, name: str, widths: Sequence[float], note: str = "", *, alert: bool = False) -> None:
        self.book, self.widths = book, widths
        self.sheet = sheet = book.workbook.add_worksheet(book.say(f"tab.{name}"))
        for column, width in enumerate(widths):
            sheet.set_column(column, column, width)
        sheet.hide_gridlines(2)
        sheet.set_paper(_A4)
        sheet.set_margins(0.5, 0.5, 0.6, 0.7)
        sheet.set_footer("&L&A&R&P / &N")
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        if sum(widths) > 110:
            sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.set_row(0, 24)
        self.text(0, 0, book.key.title, book.plain({"bold": True, "font_size": 14}))
        self.text(
            1, 0, note, book.plain({"bold": True, "font_color": "#6B3AA0"} if alert else {"font_color": "#525B68"})
        )

    def text(self, row: int, column: int, text: str, style: Format) -> None:
        """Never a formula, a number or a link, whatever it looks like."""
        text = printable(text)
        if not text:
            self.sheet.write_blank(row, column, None, style)
        elif text.startswith("<r>"):  # XlsxWriter would take it for its own markup
            self.sheet.write_rich_string(row, column, text[0], text[1], text[2:], style)
        else:
            self.sheet.write_string(row, column, text, style)

    def row(self, row: int, values: Iterable[str | float | None], styles: Iterable[Format]) -> None:
        for column, (value, style) in enumerate(zip(values, styles, strict=True)):
            if value is None or isinstance(value, str):
                self.text(row, column, value or "", style)
            else:
                self.sheet.write_number(row, column, value, style)

    def wrapped_row(self, row: int, values: Sequence[str | float | None], styles: Iterable[Format]) -> None:
        """Tall enough for its text: not every spreadsheet sees to that."""
        texts = (
            (printable(value), width)
            for value, width in zip(values, self.widths, strict=True)
            if isinstance(value, str)
        )
        lines = max(math.ceil(1.1 * len(text) / width) + text.count("\n") for text, width in texts)
        if lines > 1:
            self.sheet.set_row(row, _LINE_HEIGHT * min(lines, 12))
        self.row(row, values, styles)

    def heads(self, row: int, heads: Sequence[str]) -> None:
        self.row(row, heads, [self.book.cell(HEAD)] * len(heads))

    def pin(self, first_head: int, first_row: int, columns: int = 0) -> None:
        """Keeps the heads in sight, on the screen and on each printed page."""
        self.sheet.freeze_panes(first_row, columns)
        self.sheet.repeat_rows(first_head, first_row - 1)
        if columns:
            self.sheet.repeat_columns(0, columns - 1)


def width_for(texts: Iterable[str], least: float, most: float) -> float:
    return min(most, max(least, max(map(len, texts), default=0) * 1.05 + 2))


def tagged(tag: str) -> Style:
    """Points that show a word after them, and stay a number."""
    return {"num_format": f'0.00" {tag}"', "shrink": True} if tag else {}
