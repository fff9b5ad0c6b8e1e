"""The tab of skills: each student's points and maximum in each, as formulas over the detail."""

from collections.abc import Iterator

from xlsxwriter.utility import xl_rowcol_to_cell

from grader.marking.model import ClassMarks
from grader.notation.numbers import plain_decimal
from grader.reporting.scheme import skill_share
from grader.reporting.workbook.detail import DETAIL_ROW
from grader.reporting.workbook.grades import GRADES_ROW, Columns
from grader.reporting.workbook.students import FIRST_COLUMN, StudentRows, name_widths, student_cells
from grader.reporting.workbook.tab import POINTS, SHADED, TEXT, Book, Tab, width_for

SKILLS_ROW = 3  # the first student's


def write_skills(book: Book, marks: ClassMarks) -> None:
    skills = marks.key.skills
    if not skills:
        return
    widths = [width for skill in skills for width in (width_for([skill], 11, 24), 8, 8)]
    tab = Tab(book, "skills", [*name_widths(marks), *widths], book.say("note.skills"))
    in_detail = FIRST_COLUMN + len(widths)  # two hidden columns: the student's place in the detail, and in the grades
    tab.sheet.set_column(in_detail, in_detail + 1, 8, None, {"hidden": True})
    heads = [head for skill in skills for head in (skill, book.say("out_of"), "%")]
    tab.sheet.set_row(SKILLS_ROW - 1, 32)
    tab.heads(SKILLS_ROW - 1, [book.say("id"), book.say("name"), *heads])
    sums = _Sums(book, marks)
    text, points, percent = book.cell(TEXT), book.cell(POINTS), book.cell(SHADED, {"num_format": "0%"})
    for index, student in enumerate(marks.students):
        row = SKILLS_ROW + index
        student_cells(tab, row, student, text)
        places = [xl_rowcol_to_cell(row, in_detail + offset) for offset in (0, 1)]
        for number, (skill, score) in enumerate(student.skills.items()):
            column = FIRST_COLUMN + 3 * number
            earned, most = (xl_rowcol_to_cell(row, at) for at in (column, column + 1))
            tab.sheet.write_formula(row, column, _placed(sums.points[skill], *places), points, score.points)
            tab.sheet.write_formula(row, column + 1, _placed(sums.maxima[skill], *places), points, score.max)
            share = f'=IF({most}>0,MAX(0,MIN({earned}/{most},1)),"–")'
            tab.sheet.write_formula(row, column + 2, share, percent, skill_share(score) if score.max else "–")
        if student.skills:
            sums.detail.write_place(tab, row, in_detail, index)
            sums.grades.write_place(tab, row, in_detail + 1, index)
    tab.pin(SKILLS_ROW - 1, SKILLS_ROW, FIRST_COLUMN)


def _placed(formula: str, in_detail: str, in_grades: str) -> str:
    return formula.replace("<detail>", in_detail).replace("<grades>", in_grades)


class _Sums:
    """Each skill's two formulas, with `<detail>` and `<grades>` for the cells that hold a student's places."""

    def __init__(self, book: Book, marks: ClassMarks) -> None:
        self.marks, self.weights = marks, Columns(marks).weights
        self.detail = StudentRows(book, "detail", DETAIL_ROW, marks.students)
        self.grades = StudentRows(book, "grades", GRADES_ROW, marks.students)
        terms = {skill: list(self._terms(skill)) for skill in marks.key.skills}
        self.points = {skill: "=" + "+".join([one for one, _ in found] or ["0"]) for skill, found in terms.items()}
        self.maxima = {skill: "=" + "+".join([one for _, one in found] or ["0"]) for skill, found in terms.items()}

    def _terms(self, skill: str) -> Iterator[tuple[str, str]]:
        """One for the questions that always count, and one for each that has a weight."""
        by_weight: dict[int | None, dict[int, float]] = {}
        for column, item in enumerate(self.marks.items, FIRST_COLUMN):
            if skill in item.skills and item.points:
                by_weight.setdefault(self.weights.get(item.question), {})[column] = 0 if item.bonus else item.points
        for at, maxima in by_weight.items():
            first, last = min(maxima), max(maxima)
            mask = ",".join(str(int(column in maxima)) for column in range(first, last + 1))
            weight = "" if at is None else f"*INDEX({self.grades.columns(at, at)},<grades>)"
            points = f"SUMPRODUCT(INDEX({self.detail.columns(first, last)},<detail>,0),{{{mask}}})"
            yield points + weight, plain_decimal(round(sum(maxima.values()), 12)) + weight
