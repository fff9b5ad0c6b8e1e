"""The tabs that are plain lists: answers to review, the items' statistics, warnings."""

from itertools import islice
from pathlib import PurePath

from grader.marking.model import ClassMarks, Verdict
from grader.reporting.display import question_name, show_points
from grader.reporting.reasons import for_teacher
from grader.reporting.statistics import class_statistics
from grader.reporting.workbook.tab import CENTRED, POINTS, TEXT, WRAPPED, Book, Tab
from grader.wording import say

HEADS_ROW = 2
MOST_ROWS = 100_000  # the note above the list counts them all


def write_review(book: Book, marks: ClassMarks) -> None:
    language = marks.key.language
    columns = {"id": 12, "name": 22, "item": 12, "label": 28, "answer": 26, "expected": 20, "reason": 56}
    columns |= {"out_of": 8, "file": 18, "cell": 14}
    note = book.say("note.review", count=marks.pending) if marks.pending else book.say("note.no_review")
    tab = Tab(book, "review", list(columns.values()), note)
    tab.heads(HEADS_ROW, [book.say(name) for name in columns])
    styles = [*[book.cell(TEXT, WRAPPED)] * 7, book.cell(POINTS, CENTRED), *[book.cell(TEXT, WRAPPED)] * 2]
    waiting = [student for student in marks.graded if student.pending]
    answers = (
        (item, student, mark)
        for item in marks.items
        for student in waiting
        if (mark := student.marks[item.name]).verdict is Verdict.REVIEW
    )
    row = HEADS_ROW
    for row, (item, student, mark) in enumerate(islice(answers, MOST_ROWS), HEADS_ROW + 1):
        expected = student.solution.show(item.name, language)
        reason = for_teacher(item, mark, language)
        place = PurePath(student.submission.file).name, student.submission.cells.get(item.name, "")
        answer = mark.typed or mark.answer.text
        values = (student.id, student.name, item.name, item.label, answer, expected, reason, mark.max, *place)
        tab.wrapped_row(row, values, styles)
    if marks.pending:
        tab.sheet.set_tab_color("#6B3AA0")
        tab.sheet.autofilter(HEADS_ROW, 0, row, len(columns) - 1)
    tab.pin(HEADS_ROW, HEADS_ROW + 1)


def write_items(book: Book, marks: ClassMarks) -> None:
    language = marks.key.language
    statistics = class_statistics(marks)
    before = {"question": 9, "item": 12, "label": 36, "out_of": 7, "success": 9, "discrimination": 15}
    after = {"lost_first": 15, "lost_carried": 15, "passed_on": 11, "slips": 38}
    note = book.say("note.items")
    if statistics.reliability is not None:
        note += " " + book.say("reliability", alpha=show_points(statistics.reliability, language))
    tab = Tab(book, "items", [*before.values(), *[9] * len(Verdict), *after.values()], note)
    verdicts = [say(language, f"marks.verdict.{verdict}") for verdict in Verdict]
    tab.sheet.set_row(HEADS_ROW, 48)
    tab.heads(HEADS_ROW, [*map(book.say, before), *verdicts, *map(book.say, after)])
    text, number, count = book.cell(TEXT, WRAPPED), book.cell(POINTS, CENTRED), book.cell(CENTRED)
    styles = [text, text, text, number, book.cell(CENTRED, {"num_format": "0%"}), number]
    styles += [*[count] * len(Verdict), number, number, count, text]
    questions = {question.id: question_name(question, language, short=True) for question in marks.key.questions}
    for row, found in enumerate(statistics.items, HEADS_ROW + 1):
        item = found.item
        slips = ", ".join(f"{say(language, f'marks.slip.{slip}')} ({times})" for slip, times in found.slips)
        tab.wrapped_row(
            row,
            [
                *(questions[item.question], item.name, item.label, item.points, found.success, found.discrimination),
                *(found.verdicts[verdict] for verdict in Verdict),
                *(found.lost_first, found.lost_carried, found.passed_on, slips),
            ],
            styles,
        )
    bar = {"type": "data_bar", "bar_color": "#9CCFAA", "min_type": "num", "max_type": "num"}
    column = list(before).index("success")
    last = HEADS_ROW + len(statistics.items)
    tab.sheet.conditional_format(HEADS_ROW + 1, column, last, column, bar | {"min_value": 0, "max_value": 1})
    tab.pin(HEADS_ROW, HEADS_ROW + 1, 2)


def write_warnings(book: Book, marks: ClassMarks) -> None:
    warnings = [notice.text(marks.key.language) for notice in marks.notices]
    if marks.cancelled:
        warnings.append(book.say("cancelled", count=len(marks.cancelled), items=", ".join(marks.cancelled)))
    if warnings:
        tab = Tab(book, "warnings", [105])
        tab.heads(HEADS_ROW, [book.say("tab.warnings")])
        for row, warning in enumerate(warnings[:MOST_ROWS], HEADS_ROW + 1):
            tab.wrapped_row(row, [warning], [book.cell(WRAPPED)])
