"""The tab of grades. Totals and grades are formulas over the detail, stored with their values."""

from decimal import Decimal

from xlsxwriter.utility import xl_range, xl_rowcol_to_cell

from grader.key import Best
from grader.marking.model import ClassMarks, Status, StudentMarks, Verdict
from grader.marking.totals import Totals
from grader.notation.numbers import plain_decimal
from grader.reporting.display import question_name, show_status
from grader.reporting.scheme import question_tag, rules
from grader.reporting.statistics import grade_statistics
from grader.reporting.workbook.detail import DETAIL_ROW
from grader.reporting.workbook.students import FIRST_COLUMN, StudentRows, name_widths
from grader.reporting.workbook.tab import BOLD, POINTS, SHADED, TEXT, VERDICTS, Book, Tab, tagged, width_for

GRADES_ROW = 4  # the first student's
_DROPPED = {"font_strikeout": True, "font_color": "#7A828E"}


class Columns:
    """Where each thing is. Hidden after the status: the student's place in the detail, then the weights."""

    def __init__(self, marks: ClassMarks) -> None:
        self.items: dict[str, list[int]] = {}  # by question: its columns in the detail
        for column, item in enumerate(marks.items, FIRST_COLUMN):
            self.items.setdefault(item.question, []).append(column)
        self.questions = {id_: column for column, id_ in enumerate(self.items, FIRST_COLUMN)}
        self.total = FIRST_COLUMN + len(self.questions)
        self.raw_grade = self.total + 1 if marks.key.adjust else None
        self.grade = (self.raw_grade or self.total) + 1
        self.status, self.place = self.grade + 1, self.grade + 2
        optional = [id_ for best in marks.key.best for id_ in best.of if id_ in self.questions]
        self.weights = {id_: column for column, id_ in enumerate(optional, self.place + 1)}


def write_grades(book: Book, marks: ClassMarks) -> None:
    _GradesTab(book, marks).write()


class _GradesTab:
    def __init__(self, book: Book, marks: ClassMarks) -> None:
        self.book, self.marks, self.language, self.at = book, marks, marks.key.language, Columns(marks)
        self.totals = Totals(marks.key, marks.cancelled)
        self.questions = [question for question in marks.key.questions if question.id in self.at.questions]
        self.detail = StudentRows(book, "detail", DETAIL_ROW, marks.students)
        self.blocks = {id_: self.detail.columns(span[0], span[-1]) for id_, span in self.at.items.items()}
        places = min(9, max(2, -int(Decimal(repr(marks.key.round_to)).as_tuple().exponent)))
        self.as_grade = {"num_format": "0." + "0" * places, "align": "right"}
        self.styles = {
            "text": book.cell(TEXT),
            "points": book.cell(POINTS),
            "total": book.cell(POINTS, BOLD),
            "raw": book.cell(self.as_grade),
            "final": book.cell(self.as_grade, BOLD, SHADED),
            "provisional": book.cell(self.as_grade, BOLD, VERDICTS[Verdict.REVIEW]),
            "status": book.cell(TEXT, {"indent": 1}),
        }
        self.tab = self._headed_tab()

    def write(self) -> None:
        for index, student in enumerate(self.marks.students):
            row = GRADES_ROW + index
            self.tab.row(row, [student.id, student.name], [self.styles["text"]] * 2)
            if student.grade is None:
                self._without_grade(row, student)
            else:
                self._with_grade(row, student)
                self.detail.write_place(self.tab, row, self.at.place, index)
        end = GRADES_ROW + len(self.marks.students)
        self._strike_out_dropped(end - 1)
        self.tab.pin(1, GRADES_ROW, FIRST_COLUMN)
        self.tab.sheet.print_area(0, 0, self._foot(end), self.at.status)

    def _headed_tab(self) -> Tab:
        book, marks, at = self.book, self.marks, self.at
        heads = [question_name(question, self.language, short=True) for question in self.questions]
        tags = [question_tag(marks, question, self.language) for question in self.questions]
        grades = ["raw_grade", "grade"] if at.raw_grade else ["grade"]
        widths = [width_for([head, f"0.00 {tag}"], 7, 16) for head, tag in zip(heads, tags, strict=True)]
        widths += [8, *(18 if name == "raw_grade" else 10 for name in grades), 24 if marks.pending else 15]
        open_points = {"provisional": marks.pending, "doubted": len(marks.doubted)}
        note = " ".join(book.say(what, count=count) for what, count in open_points.items() if count)
        tab = Tab(book, "grades", [*name_widths(marks), *widths], note or book.say("final"), alert=bool(note))
        tab.sheet.set_column(at.place, at.place + len(at.weights), 8, None, {"hidden": True})
        tab.heads(2, [book.say("id"), book.say("name"), *heads, *map(book.say, ("total", *grades, "status"))])
        maxima = [*map(marks.max_for, self.questions), marks.max_points]
        styles = [book.cell(SHADED, POINTS, tagged(tag)) for tag in (*tags, "")]
        tab.row(
            3,
            [book.say("out_of"), "", *maxima, *[marks.scale] * len(grades), ""],
            [*[book.cell(SHADED)] * 2, *styles, *[book.cell(SHADED, self.as_grade)] * (len(grades) + 1)],
        )
        return tab

    def _without_grade(self, row: int, student: StudentMarks) -> None:
        for column in range(FIRST_COLUMN, self.at.grade):
            self.tab.text(row, column, "", self.styles["points"])
        absent = student.submission.absence or self.book.say("absent")
        self.tab.text(row, self.at.grade, absent if student.status is Status.ABSENT else "—", self.styles["final"])
        self.tab.text(row, self.at.status, show_status(student, self.language), self.styles["status"])

    def _with_grade(self, row: int, student: StudentMarks) -> None:
        at, styles, write = self.at, self.styles, self.tab.sheet.write_formula
        place = xl_rowcol_to_cell(row, at.place, col_abs=True)
        for question in self.questions:
            formula = f"=SUM(INDEX({self.blocks[question.id]},{place},0))"
            write(row, at.questions[question.id], formula, styles["points"], student.points_for(question))
        write(row, at.total, self._total_formula(row), styles["total"], student.points)
        if at.raw_grade:
            write(row, at.raw_grade, self._grade_formula(row, adjusted=False), styles["raw"], student.raw_grade)
        style = styles["provisional" if student.status is Status.PROVISIONAL else "final"]
        write(row, at.grade, self._grade_formula(row, adjusted=True), style, student.grade)
        pending = student.pending and self.book.say("pending", count=student.pending)
        self.tab.text(row, at.status, pending or show_status(student, self.language), styles["status"])
        for best in self.marks.key.best:
            for id_, formula in self._weight_formulas(row, best, student).items():
                write(row, at.weights[id_], formula, None, student.weights[id_])

    def _total_formula(self, row: int) -> str:
        at = self.at
        if not at.weights:
            return f"=SUM({xl_range(row, FIRST_COLUMN, row, at.total - 1)})" if at.questions else "=0"
        weights = {id_: f"*{xl_rowcol_to_cell(row, column)}" for id_, column in at.weights.items()}
        terms = (xl_rowcol_to_cell(row, column) + weights.get(id_, "") for id_, column in at.questions.items())
        return "=" + "+".join(terms)

    def _weight_formulas(self, row: int, best: Best, student: StudentMarks) -> dict[str, str]:
        """A question has its weight if fewer than `count` others come before it, as in `Totals.weights`."""
        weights = {id_: plain_decimal(weight) for id_, weight in best.weights(self.totals.worths).items()}
        order = [id_ for id_ in self.totals.tie_order(best, student.marks) if id_ in self.at.weights]
        scaled = {id_: "" if weights[id_] == "1" else f"*{weights[id_]}" for id_ in order}
        earned = [f"ROUND({xl_rowcol_to_cell(row, self.at.questions[id_])}{scaled[id_]},9)" for id_ in order]
        formulas = {id_: "=0" for id_ in best.of if id_ in self.at.weights}
        for place, id_ in enumerate(order):
            before = [f"({other}>={earned[place]})" for other in earned[:place]]
            before += [f"({other}>{earned[place]})" for other in earned[place + 1 :]]
            formulas[id_] = f"=IF({'+'.join(['0', *before])}<{best.count},{weights[id_]},0)"
        return formulas

    def _grade_formula(self, row: int, *, adjusted: bool) -> str:
        """As `grade_for` does it. The innermost ROUND takes away float noise, which would otherwise decide a tie."""
        key = self.marks.key
        if self.marks.max_points <= 0:
            return "=0"
        out_of, scale = (xl_rowcol_to_cell(GRADES_ROW - 1, at, True, True) for at in (self.at.total, self.at.grade))
        grade = f"MIN(MAX(0,{xl_rowcol_to_cell(row, self.at.total)})/{out_of},1)*{scale}"
        if adjusted and key.adjust:
            grade = f"MIN(MAX(0,{grade}*{plain_decimal(key.adjust.factor)}+({plain_decimal(key.adjust.add)})),{scale})"
        step = plain_decimal(key.round_to)
        return f"=MIN(ROUND(ROUND(ROUND({grade}/{step},6),0)*{step},9),ROUNDUP({scale},2))"

    def _strike_out_dropped(self, last_row: int) -> None:
        for id_, column in self.at.weights.items():
            is_dropped = f"={xl_rowcol_to_cell(GRADES_ROW, column)}=0"
            rule = {"type": "formula", "criteria": is_dropped, "format": self.book.plain(_DROPPED)}
            shown = self.at.questions[id_]
            self.tab.sheet.conditional_format(GRADES_ROW, shown, max(last_row, GRADES_ROW), shown, rule)

    def _foot(self, end: int) -> int:
        """The mean, the median and the rules of the scheme. Returns the last row."""
        book, at = self.book, self.at
        if grades := grade_statistics(self.marks):
            cells = xl_range(GRADES_ROW, at.grade, end - 1, at.grade)
            figures = [("mean", "AVERAGE", grades.mean), ("median", "MEDIAN", grades.median)]
            for row, (name, function, value) in enumerate(figures, end + 1):
                self.tab.text(row, at.grade - 1, book.say(name), book.plain({"align": "right"}))
                self.tab.sheet.write_formula(row, at.grade, f"={function}({cells})", self.styles["total"], value)
        sentences = rules(self.marks.key, self.language)
        for row, sentence in enumerate(sentences, end + 4):
            self.tab.text(row, 1, sentence, book.plain({"font_color": "#525B68"}))
        return end + (3 + len(sentences) if sentences else 2)
