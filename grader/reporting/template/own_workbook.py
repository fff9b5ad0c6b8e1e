"""One student's workbook: a row an item."""

from grader.key import Key
from grader.reporting.template.book import Book, lines
from grader.reporting.template.contents import Copy, heading_of, hint_of, label_of, unit_of
from grader.wording import say

_QUESTION, _ITEM, _LABEL, _ANSWER, _UNIT = range(5)
_WIDTHS = (24, 16, 44, 28, 12)
_PROSE_HEIGHT = 96


def own_workbook(key: Key, copy: Copy, units: bool) -> bytes:
    book = Book(key.title, key.language)
    columns = 5 if units else 4
    for column, width in enumerate(_WIDTHS[:columns]):
        book.tab.set_column(column, column, width)
    book.put(0, 0, key.title, "title")
    book.tab.set_row(0, 28)
    for row, (word, text) in enumerate((("id", copy.person.id), ("name", copy.person.name)), 2):
        book.put_header(row, 0, word, "band")
        book.put(row, 1, text, "fixed" if text else "open", across=2)
        book.tab.set_row(row, 20)
    row = _write_givens(book, key, copy, 5)
    book.put(
        row,
        0,
        say(key.language, "template.own_note" if units else "template.own_note_no_units"),
        "paragraph",
        across=columns,
    )
    book.tab.set_row(row, 34)
    for column, word in enumerate(("question", "item", "label", "answer", "unit")[:columns]):
        book.put_header(row + 1, column, word)
    book.tab.set_row(row + 1, 21)
    book.tab.repeat_rows(row + 1)
    book.tab.set_selection(*((row + 2, _ANSWER) if copy.person.id else (2, 1)) * 2)
    _write_items(book, key, row + 2, units)
    book.tab.fit_to_pages(1, 0)
    return book.close()


def _write_givens(book: Book, key: Key, copy: Copy, row: int) -> int:
    """Returns the next free row."""
    if not copy.givens:
        return row
    book.put(row, 0, say(key.language, "template.own_givens"), "heading")
    for offset, (name, shown) in enumerate(copy.givens.items(), 1):
        book.put(row + offset, 0, name, "band")
        book.put(row + offset, 1, shown, "fixed", across=2)
        book.tab.set_row(row + offset, 20)
    return row + len(copy.givens) + 2


def _write_items(book: Book, key: Key, row: int, units: bool) -> None:
    """A manual item is left out, unless its answer is typed."""
    for question in key.questions:
        items = [key.items[name] for name in question.items if key.items[name].kind.is_typed]
        if not items:
            continue
        heading = heading_of(question, key.language, "\n")
        book.put(row, _QUESTION, heading, "band", down=len(items))
        share = (15 * lines(heading, _WIDTHS[_QUESTION] - 2) + 6) / len(items)
        for item in items:
            book.put(row, _ITEM, item.name, "fixed")
            book.put_label(row, _LABEL, label_of(item), hint := hint_of(item, key.language), "fixed")
            book.put(row, _ANSWER, "", "prose" if item.takes_prose else "open")
            if units:
                book.put(row, _UNIT, unit_of(item), "fixed")
            book.offer_options(item, row, row, _ANSWER)
            label = f"{label_of(item)}\n{hint}".strip()
            height = 15 * max(lines(label, _WIDTHS[_LABEL] - 2), lines(item.name, _WIDTHS[_ITEM] - 2)) + 6
            book.tab.set_row(row, min(max(height, share, _PROSE_HEIGHT * item.takes_prose), 400))
            row += 1
