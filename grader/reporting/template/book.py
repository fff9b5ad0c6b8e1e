"""A template's workbook: its look, its locked and open cells, and its drop-downs."""

import io
import math
from datetime import UTC, datetime
from typing import Any

from grader.key import Item
from grader.wording import say

_CREATED = datetime(2000, 1, 1, tzinfo=UTC)  # the same input gives the same bytes
_BASE = {"font_name": "Calibri", "font_size": 11, "valign": "vcenter", "num_format": "@"}
_BOXED = {"border": 1, "border_color": "#B8C2CC"}
_STYLES: dict[str, dict[str, object]] = {
    "title": {"bold": True, "font_size": 15, "font_color": "#1F3A5F"},
    "note": {"italic": True, "font_color": "#55606B"},
    "paragraph": {"italic": True, "font_color": "#55606B", "text_wrap": True, "valign": "top"},
    "hint": {"italic": True, "font_size": 9, "font_color": "#55606B"},
    "heading": {"bold": True, "font_color": "#1F3A5F"},
    "band": {**_BOXED, "bold": True, "font_color": "#1F3A5F", "bg_color": "#DCE6F1", "text_wrap": True, "indent": 1},
    "label": {**_BOXED, "font_size": 9, "bg_color": "#F3F6FA", "text_wrap": True, "align": "center"},
    "header": {**_BOXED, "bold": True, "font_color": "#FFFFFF", "bg_color": "#1F3A5F", "align": "center"},
    "fixed": {**_BOXED, "text_wrap": True, "indent": 1},
    "open": {**_BOXED, "locked": False, "bg_color": "#FFFDE7", "indent": 1},
    "prose": {**_BOXED, "locked": False, "bg_color": "#FFFDE7", "indent": 1, "text_wrap": True, "valign": "top"},
    "spare": {"locked": False},
}
_INLINE_LIST = 255  # Excel's limit on a list written in the validation itself


class Book:
    """One protected tab. It has no password: the lock guards against slips, and a teacher can lift it."""

    def __init__(self, title: str, language: str) -> None:
        import xlsxwriter

        self._language = language
        self._content = io.BytesIO()
        self._workbook = xlsxwriter.Workbook(self._content, {"in_memory": True})
        self._workbook.set_properties({"title": " ".join(title.split())[:200], "created": _CREATED})
        self._lists: Any = None
        self._listed = 0
        self.styles = {name: self._workbook.add_format(_BASE | style) for name, style in _STYLES.items()}
        self.tab = self._workbook.add_worksheet(say(language, "template.tab"))
        self.tab.protect("", {"format_columns": True, "format_rows": True})
        self.tab.hide_gridlines(2)
        self.tab.set_paper(9)
        self.tab.set_margins(0.5, 0.5, 0.6, 0.6)
        self.tab.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})

    def put(self, row: int, column: int, text: str, style: str, *, down: int = 1, across: int = 1) -> None:
        """Text is written as text, whatever it looks like."""
        if down * across > 1:
            self.tab.merge_range(row, column, row + down - 1, column + across - 1, "", self.styles[style])
        if text:
            self.tab.write_string(row, column, text[:32_000], self.styles[style])
        else:
            self.tab.write_blank(row, column, None, self.styles[style])

    def put_label(self, row: int, column: int, label: str, hint: str, style: str) -> None:
        """A hint goes under the label, in smaller letters."""
        if not hint:
            self.put(row, column, label, style)
            return
        own, small = self.styles[style], self.styles["hint"]
        self.tab.write_rich_string(row, column, own, label[:30_000] + "\n", small, hint, own)

    def put_header(self, row: int, column: int, word: str, style: str = "header") -> None:
        """The cell holds the fixed word that programs look for, and its format shows it in the key's language."""
        shown = {"num_format": f';;;"{say(self._language, f"template.header.{word}")}"'}
        self.tab.write_string(row, column, word, self._workbook.add_format(_BASE | _STYLES[style] | shown))

    def offer_options(self, item: Item, first_row: int, last_row: int, column: int) -> None:
        """Typing stays allowed: several options may be right, and the drop-down must not tell whether they are.

        With `justify` there is none, as it would invite an option with no reason.
        """
        options = list(item.kind.options) if item.kind.name == "choice" and not item.kind.justify else []
        if not options:
            return
        source: str | list[str] = options
        if len(",".join(options)) > _INLINE_LIST or any(sign in option for option in options for sign in ',;"='):
            source = self._listed_apart(options)
        rule = {"validate": "list", "source": source, "show_error": False}
        self.tab.data_validation(first_row, column, last_row, column, rule)

    def _listed_apart(self, options: list[str]) -> str:
        if self._lists is None:
            self._lists = self._workbook.add_worksheet("Options")
            self._lists.hide()
        for option in options:
            self._lists.write_string(self._listed, 0, option)
            self._listed += 1
        return f"=Options!$A${self._listed - len(options) + 1}:$A${self._listed}"

    def close(self) -> bytes:
        self._workbook.close()
        return self._content.getvalue()


def lines(text: str, width: float) -> int:
    """About how many lines a text takes in a column; spreadsheets do not fit a merged cell's height themselves."""
    count = 0
    for paragraph in text.split("\n"):
        count, used = count + 1, -1
        for word in paragraph.split():
            if used > 0 and used + 1 + len(word) > width:
                count, used = count + 1, -1
            used += 1 + len(word)
            count += math.ceil(len(word) / width) - 1
    return count
