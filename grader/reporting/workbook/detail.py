"""The tabs with a row a student and a column an item: the points, and the answers."""

import math
from collections.abc import Sequence

from grader.marking.model import ClassMarks, Verdict
from grader.reporting.display import printable, question_name
from grader.reporting.workbook.students import FIRST_COLUMN, name_widths, student_cells
from grader.reporting.workbook.tab import CENTRED, POINTS, SHADED, TEXT, VERDICTS, Book, Tab, tagged, width_for
from grader.wording import say

DETAIL_ROW = 6  # the first student's
PAGE_WIDTH = 180  # in characters, at a size that can still be read

SIGNS = {
    Verdict.CORRECT: "✓",
    Verdict.FOLLOW_THROUGH: "→",
    Verdict.PARTIAL: "½",
    Verdict.WRONG: "✗",
    Verdict.BLANK: "–",
    Verdict.REVIEW: "?",
}
_DECIDED = {"bold": True, "underline": 1}


def write_detail(book: Book, marks: ClassMarks) -> None:
    tab = _item_tab(
        book, marks, "detail", [width_for([item.name], 12 if item.bonus else 8.5, 18) for item in marks.items]
    )
    text = book.cell(TEXT)
    styles = {
        (verdict, decided): book.cell(
            colour, CENTRED, {"num_format": f'0.00" {SIGNS[verdict]}"'}, _DECIDED if decided else {}
        )
        for verdict, colour in VERDICTS.items()
        for decided in (False, True)
    }
    for row, student in enumerate(marks.students, DETAIL_ROW):
        student_cells(tab, row, student, text)
        for column, item in enumerate(marks.items if student.marks else (), FIRST_COLUMN):
            mark = student.marks[item.name]
            tab.sheet.write_number(row, column, mark.points, styles[mark.verdict, mark.auto is not None])


def write_answers(book: Book, marks: ClassMarks) -> None:
    sample = marks.graded[:200]
    widths = [
        width_for([item.name, *(student.marks[item.name].answer.text for student in sample)], 9, 30)
        for item in marks.items
    ]
    tab = _item_tab(book, marks, "answers", widths)
    text = book.cell(TEXT)
    styles = {verdict: book.cell(colour, TEXT) for verdict, colour in VERDICTS.items()}
    for row, student in enumerate(marks.students, DETAIL_ROW):
        student_cells(tab, row, student, text)
        for column, item in enumerate(marks.items if student.marks else (), FIRST_COLUMN):
            mark = student.marks[item.name]
            tab.text(row, column, mark.typed or mark.answer.text, styles[mark.verdict])


def _item_tab(book: Book, marks: ClassMarks, name: str, widths: Sequence[float]) -> Tab:
    """A tab with a column an item, down to its heads."""
    language = marks.key.language
    names = name_widths(marks)
    tab = Tab(book, name, [*names, *widths], book.say(f"note.{name}"))
    legend = "    ".join(f"{sign} {say(language, f'marks.verdict.{verdict}')}" for verdict, sign in SIGNS.items())
    under: Sequence[str | float]
    if name == "detail":
        tab.text(2, 0, f"{legend}    {book.say('decided')}", book.plain({"font_color": "#525B68"}))
        lead, under = book.say("out_of"), [item.points for item in marks.items]
        bonus = tagged(say(language, "scheme.bonus"))
        styles = [book.cell(SHADED, POINTS, CENTRED, bonus if item.bonus else {}) for item in marks.items]
    else:
        for column, (verdict, colour) in enumerate(VERDICTS.items(), FIRST_COLUMN):
            tab.text(2, column, say(language, f"marks.verdict.{verdict}"), book.plain(colour, {"shrink": True}))
        lead, under = book.say("expected"), [marks.key.solution.show(item.name, language) for item in marks.items]
        styles = [book.cell(SHADED, TEXT)] * len(under)
    questions = {question.id: question_name(question, language, short=True) for question in marks.key.questions}
    tab.heads(3, ["", "", *(questions[item.question] for item in marks.items)])
    tab.heads(4, [book.say("id"), book.say("name"), *(item.name for item in marks.items)])
    tab.row(5, [lead, "", *under], [*[book.cell(SHADED)] * 2, *styles])
    tab.pin(3, DETAIL_ROW, FIRST_COLUMN)
    # The pages on the right would cut the title and the legend short, so these are printed in the margin.
    tab.sheet.print_area(3, 0, DETAIL_ROW + len(marks.students) - 1, FIRST_COLUMN + len(widths) - 1)
    title = printable(marks.key.title, 55).replace("&", "&&")
    tab.sheet.set_header(f"&L&B {title}" + (f"&R&8 {legend}" if name == "detail" else ""))
    tab.sheet.fit_to_pages(math.ceil(sum(widths) / (PAGE_WIDTH - sum(names))) or 1, 0)
    return tab
