"""The tabs with a row a student. Totals and grades are formulas over the detail, stored with their values."""

import math
import re
from collections import Counter
from collections.abc import Sequence
from decimal import Decimal

from xlsxwriter.utility import quote_sheetname, xl_col_to_name, xl_range, xl_range_abs, xl_rowcol_to_cell

from grader.key.model import Question
from grader.marking.model import ClassMarks, Status, StudentMarks, Verdict
from grader.reporting.display import printable, question_name, show_status
from grader.reporting.statistics import grade_statistics
from grader.reporting.workbook.tab import BOLD, CENTRED, POINTS, SHADED, TEXT, VERDICTS, Book, Tab, width_for
from grader.wording import say

FIRST_COLUMN = 2  # after the id and the name
GRADES_ROW = 4  # the first student's
DETAIL_ROW = 6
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
_PLAIN_ID = re.compile(r"[A-Za-z0-9_.@-]{1,200}")


def write_grades(book: Book, marks: ClassMarks) -> None:
    language = marks.key.language
    questions = [question for question in marks.key.questions if _span(marks, question)]
    total = FIRST_COLUMN + len(questions)
    grade, status, finder = total + 1, total + 2, total + 3
    heads = [question_name(question, language, short=True) for question in questions]
    widths = [*_name_widths(marks), *(width_for([head], 7, 16) for head in heads), 8, 10, 24 if marks.pending else 15]
    open_points = {"provisional": marks.pending, "doubted": len(marks.doubted)}
    note = " ".join(book.say(what, count=count) for what, count in open_points.items() if count)
    tab = Tab(book, "grades", widths, note or book.say("final"), alert=bool(note))
    tab.sheet.set_column(finder, finder, 8, None, {"hidden": True})
    tab.heads(2, [book.say("id"), book.say("name"), *heads, *map(book.say, ("total", "grade", "status"))])
    places = min(9, max(2, -int(Decimal(repr(marks.key.round_to)).as_tuple().exponent)))
    as_grade = {"num_format": "0." + "0" * places, "align": "right"}
    maxima = [marks.max_for(question) for question in questions]
    tab.row(
        3,
        [book.say("out_of"), "", *maxima, marks.max_points, marks.scale, ""],
        [
            *[book.cell(SHADED)] * 2,
            *[book.cell(SHADED, POINTS)] * (len(maxima) + 1),
            *[book.cell(SHADED, as_grade)] * 2,
        ],
    )

    detail = quote_sheetname(book.say("tab.detail"))
    last = DETAIL_ROW + len(marks.students) - 1
    ids = f"{detail}!{xl_range_abs(DETAIL_ROW - 1, 0, last, 0)}"
    spans = [_span(marks, question) for question in questions]
    blocks = [f"{detail}!{xl_range_abs(DETAIL_ROW - 1, span[0], last, span[-1])}" for span in spans]
    plain_ids = _plain_ids(marks.students)
    text, points, bold = book.cell(TEXT), book.cell(POINTS), book.cell(POINTS, BOLD)
    indented = book.cell(TEXT, {"indent": 1})
    final, provisional = book.cell(as_grade, BOLD, SHADED), book.cell(as_grade, BOLD, VERDICTS[Verdict.REVIEW])
    for index, student in enumerate(marks.students):
        row = GRADES_ROW + index
        tab.row(row, [student.id, student.name], [text, text])
        if student.grade is None:
            for column in range(FIRST_COLUMN, grade):
                tab.text(row, column, "", points)
            absent = student.submission.absence or book.say("absent")
            tab.text(row, grade, absent if student.status is Status.ABSENT else "—", final)
            tab.text(row, status, show_status(student, language), indented)
            continue
        found_at = f"${xl_col_to_name(finder)}{row + 1}"
        for column, (question, block) in enumerate(zip(questions, blocks, strict=True), FIRST_COLUMN):
            formula = f"=SUM(INDEX({block},{found_at},0))"
            tab.sheet.write_formula(row, column, formula, points, student.points_for(question))
        summed = f"=SUM({xl_range(row, FIRST_COLUMN, row, total - 1)})" if questions else "=0"
        tab.sheet.write_formula(row, total, summed, bold, student.points)
        style = provisional if student.status is Status.PROVISIONAL else final
        tab.sheet.write_formula(row, grade, _grade_formula(marks, row, total), style, student.grade)
        standing = book.say("pending", count=student.pending) if student.pending else show_status(student, language)
        tab.text(row, status, standing, indented)
        tab.sheet.write_formula(row, finder, _finder_formula(ids, index, student.id, plain_ids), None, index + 2)

    end = GRADES_ROW + len(marks.students)
    if grades := grade_statistics(marks):
        cells = xl_range(GRADES_ROW, grade, end - 1, grade)
        for row, (name, function, value) in enumerate(
            [("mean", "AVERAGE", grades.mean), ("median", "MEDIAN", grades.median)], end + 1
        ):
            tab.text(row, total, book.say(name), book.plain({"align": "right"}))
            tab.sheet.write_formula(row, grade, f"={function}({cells})", bold, value)
    tab.pin(1, GRADES_ROW, FIRST_COLUMN)
    tab.sheet.print_area(0, 0, end + 2, status)


def write_detail(book: Book, marks: ClassMarks) -> None:
    tab = _item_tab(book, marks, "detail", [width_for([item.name], 8.5, 18) for item in marks.items])
    text = book.cell(TEXT)
    styles = {
        (verdict, decided): book.cell(
            colour, CENTRED, {"num_format": f'0.00" {SIGNS[verdict]}"'}, _DECIDED if decided else {}
        )
        for verdict, colour in VERDICTS.items()
        for decided in (False, True)
    }
    for row, student in enumerate(marks.students, DETAIL_ROW):
        _student_cells(tab, row, student, text)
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
        _student_cells(tab, row, student, text)
        for column, item in enumerate(marks.items if student.marks else (), FIRST_COLUMN):
            mark = student.marks[item.name]
            tab.text(row, column, mark.answer.text, styles[mark.verdict])


def _item_tab(book: Book, marks: ClassMarks, name: str, widths: Sequence[float]) -> Tab:
    """A tab with a column an item, down to its heads."""
    language = marks.key.language
    names = _name_widths(marks)
    tab = Tab(book, name, [*names, *widths], book.say(f"note.{name}"))
    legend = "    ".join(f"{sign} {say(language, f'marks.verdict.{verdict}')}" for verdict, sign in SIGNS.items())
    under: Sequence[str | float]
    if name == "detail":
        tab.text(2, 0, f"{legend}    {book.say('decided')}", book.plain({"font_color": "#525B68"}))
        lead, under = book.say("out_of"), [item.points for item in marks.items]
    else:
        for column, (verdict, colour) in enumerate(VERDICTS.items(), FIRST_COLUMN):
            tab.text(2, column, say(language, f"marks.verdict.{verdict}"), book.plain(colour, {"shrink": True}))
        lead, under = book.say("expected"), [marks.key.solution.show(item.name, language) for item in marks.items]
    questions = {question.id: question_name(question, language, short=True) for question in marks.key.questions}
    tab.heads(3, ["", "", *(questions[item.question] for item in marks.items)])
    tab.heads(4, [book.say("id"), book.say("name"), *(item.name for item in marks.items)])
    style = book.cell(SHADED, POINTS, CENTRED) if name == "detail" else book.cell(SHADED, TEXT)
    tab.row(5, [lead, "", *under], [*[book.cell(SHADED)] * 2, *[style] * len(under)])
    tab.pin(3, DETAIL_ROW, FIRST_COLUMN)
    # The pages on the right would cut the title and the legend short, so these are printed in the margin.
    tab.sheet.print_area(3, 0, DETAIL_ROW + len(marks.students) - 1, FIRST_COLUMN + len(widths) - 1)
    title = printable(marks.key.title, 55).replace("&", "&&")
    tab.sheet.set_header(f"&L&B {title}" + (f"&R&8 {legend}" if name == "detail" else ""))
    tab.sheet.fit_to_pages(math.ceil(sum(widths) / (PAGE_WIDTH - sum(names))) or 1, 0)
    return tab


def _student_cells(tab: Tab, row: int, student: StudentMarks, style: object) -> None:
    tab.row(row, [student.id, student.name], [style, style])
    if student.grade is None:
        tab.text(row, FIRST_COLUMN, show_status(student, tab.book.key.language), tab.book.plain({"italic": True}))


def _name_widths(marks: ClassMarks) -> tuple[float, float]:
    return (
        width_for((student.id for student in marks.students), 12, 30),
        width_for((student.name for student in marks.students), 12, 34),
    )


def _span(marks: ClassMarks, question: Question) -> list[int]:
    """The detail's columns for one question."""
    return [column for column, item in enumerate(marks.items, FIRST_COLUMN) if item.question == question.id]


def _plain_ids(students: Sequence[StudentMarks]) -> set[str]:
    """The ids that MATCH cannot mistake: it ignores case, and takes `*` and `?` for wildcards."""
    uses = Counter(student.id.casefold() for student in students)
    return {student.id for student in students if _PLAIN_ID.fullmatch(student.id) and uses[student.id.casefold()] == 1}


def _finder_formula(ids: str, index: int, identifier: str, plain_ids: set[str]) -> str:
    """A student's row of the detail is looked up by id, so that sorting either tab gives nobody another's grade."""
    own, plain = f"$A{GRADES_ROW + index + 1}", identifier in plain_ids
    if printable(identifier) != identifier:  # as it is shown, it could be another's
        return f"={index + 2}"
    return f"=MATCH({own},{ids},0)" if plain else f"=SUMPRODUCT(MATCH(1,EXACT({ids},{own})*1,0))"


def _grade_formula(marks: ClassMarks, row: int, total: int) -> str:
    """The inner ROUND takes away float noise, which would otherwise decide a tie."""
    if marks.max_points <= 0:
        return "=0"
    out_of, scale = (xl_rowcol_to_cell(GRADES_ROW - 1, column, True, True) for column in (total, total + 1))
    step = f"{Decimal(repr(marks.key.round_to)):f}"
    return f"=ROUND(ROUND(ROUND(MAX(0,{xl_rowcol_to_cell(row, total)})/{out_of}*{scale}/{step},6),0)*{step},9)"
