"""A student's PDF: the grade, then each answer with its verdict, and the working of each miss."""

import io
import re
from collections.abc import Callable, Generator, Iterable
from contextlib import closing
from functools import lru_cache

import orjson

from grader.key.model import Item, Question, Solution
from grader.kinds import Value
from grader.marking.model import ClassMarks, Mark, Slip, StudentMarks, Verdict
from grader.notation.symbols import clean
from grader.reporting import display, scheme
from grader.reporting.explain import Explainer
from grader.reporting.pdf.compiler import compile_pdf
from grader.reporting.pdf.masthead import Masthead, out_of
from grader.reporting.pdf.page import (
    LONG_ROW,
    Page,
    Row,
    Section,
    item_label,
    marked_symbol,
    runs,
    wrappable,
)
from grader.reporting.pdf.pool import compile_all, worker_count
from grader.reporting.pdf.typeset import Typesetter, fitted, width_of
from grader.reporting.pdf.working import Calculation, accepted, calculations, unasked_steps
from grader.wording import DECIMAL_COMMA, say

CELL_LENGTH = 70  # characters; a longer text goes under its row
EXPECTED_WIDTH = 15  # characters of maths that its column holds
ROWS_KEPT = 4096

_MISSED = (Verdict.WRONG, Verdict.PARTIAL, Verdict.BLANK)
_ONE_NUMBER = re.compile(r"(?:[^=]*=)?([-+]?\d+(?:\.\d+)?)(?:[^\d(]+(?:-?\d)?)?")


def student_pdf(marks: ClassMarks, student: StudentMarks, solution: bool = True) -> bytes:
    """For a student who has no grade, one page that says why."""
    return compile_pdf(_Feedback(marks, solution).data(student))


def student_pdfs(
    marks: ClassMarks, solution: bool = True, progress: Callable[[int, int], None] | None = None
) -> Generator[bytes, None, None]:
    """The PDF of each of `marks.graded`, in that order, made on all cores as they are asked for."""
    total = len(marks.graded)
    pages = map(_Feedback(marks, solution).data, marks.graded)
    with closing(compile_all(pages, worker_count(total))) as pdfs:
        for done, pdf in enumerate(pdfs, 1):
            if progress:
                progress(done, total)
            yield pdf


def merged_pdf(marks: ClassMarks, solution: bool = True, progress: Callable[[int, int], None] | None = None) -> bytes:
    """Every student's feedback in one file, for printing."""
    with closing(student_pdfs(marks, solution, progress)) as pdfs:
        return join_for_printing(pdfs)


def join_for_printing(pdfs: Iterable[bytes]) -> bytes:
    """Each starts on an odd page, and so on a new sheet when both sides are printed."""
    from pypdf import PdfReader, PdfWriter

    writer = PdfWriter()
    for pdf in pdfs:
        reader = PdfReader(io.BytesIO(pdf))
        first, *_ = [writer.add_page(page) for page in reader.pages]
        writer.add_outline_item(title=(reader.metadata and reader.metadata.title) or "", page_number=first)
        writer.reset_translation(reader)  # or the writer keeps every reader
        if len(reader.pages) % 2:
            writer.add_blank_page()
    joined = io.BytesIO()
    writer.write(joined)
    return joined.getvalue()


class _Feedback:
    """Words one class's marks. A row that several students share is worded once."""

    def __init__(self, marks: ClassMarks, solution: bool) -> None:
        self.marks, self.key, self.language, self.solution = marks, marks.key, marks.key.language, solution
        self._masthead = Masthead(marks)
        self._row = lru_cache(ROWS_KEPT)(self._new_row)
        self._working = lru_cache(ROWS_KEPT)(self._new_working)
        self._expected = lru_cache(ROWS_KEPT)(self._new_expected)

    def data(self, student: StudentMarks) -> bytes:
        who = " · ".join(wrappable(text, 120).replace("\n", " ") for text in (student.name, student.id) if text)
        questions = [q for q in self.key.questions if any(name in student.marks for name in q.items)]
        heads = ["", self._say("answer"), *([self._say("expected")] if self.solution else []), "", self._say("points")]
        page = Page(
            language=self.language,
            kicker=self._say("kicker"),
            title=wrappable(self.key.title),
            student=who,
            footer=f"{who} · {wrappable(self.key.title, 80)}",
            grade=self._masthead.grade(student),
            tiles=[
                self._masthead.tile(student, question) for question in questions if self.marks.max_for(question) > 0
            ],
            skills_head=say(self.language, "scheme.skills"),
            skills=self._masthead.skills(student),
            notes=self._masthead.notes(student),
            heads=heads,
            sections=[self._section(student, question) for question in questions],
            closing=self._closing(student),
        )
        return orjson.dumps(page)

    def _closing(self, student: StudentMarks) -> list[str]:
        marks = student.marks.values()
        carried = any(mark.verdict is Verdict.FOLLOW_THROUGH for mark in marks)
        rounded = any(abs(mark.points - round(mark.points, 2)) > 1e-9 for mark in marks)
        return [self._say(name) for name, applies in (("carried", carried), ("rounded", rounded)) if applies]

    def _section(self, student: StudentMarks, question: Question) -> Section:
        tag = scheme.question_tag(self.marks, question, self.language)
        if question.id in student.dropped:
            tag = say(self.language, "scheme.dropped")
        return Section(
            wrappable(display.question_heading(question, self.language) + (f" ({tag})" if tag else "")),
            out_of(student.points_for(question), self.marks.max_for(question), self.language),
            [
                self._row(student.solution, name, student.marks[name])
                for name in question.items
                if name in student.marks
            ],
        )

    def _new_row(self, worked: Solution, name: str, mark: Mark) -> Row:
        item = worked.items[name]
        explainer = Explainer(self.key, worked, self.language, self.solution, marked_symbol)
        notes = [" ".join(explainer.sentences(name, mark))]
        criteria, closing = (
            scheme.criteria_of(item, mark, self.language),
            [scheme.bounded_sum(item, mark, self.language)],
        )
        if mark.comment:
            (closing if criteria else notes).append(self._say("comment", comment=mark.comment))
        maths = self._read_expression(item, mark)
        expected = self._expected(worked, name) if self.solution else None
        is_right_but_flawed = (mark.slip in mark.flaws and not mark.halves) or _has_right_option(mark)
        if self.solution and mark.verdict in _MISSED and not is_right_but_flawed:
            working = self._working(worked, name)
            only_repeats = item.kind.is_algebra and isinstance(expected, list) and sum(map(len, working)) == 1
            maths += [] if only_repeats else working
        elif expected == self._say("below"):
            maths.append(self._phrase("expected", item, worked.values[name]))
        is_by_hand = item.manual and mark.verdict is not Verdict.BLANK
        answer = wrappable(mark.typed or (self._say("by_hand") if is_by_hand else mark.answer.text))
        if isinstance(expected, str) and len(expected) > CELL_LENGTH:
            notes.insert(0, self._say("long_expected", text=expected))
            expected = self._say("below")
        if len(answer) > CELL_LENGTH:
            notes.insert(0, self._say("long_answer", text=answer))
            answer = self._say("below")
        texts = (item.label, answer, *notes, *closing, *(one.criterion.text for one in criteria))
        return Row(
            label=[*item_label(item), *self._bonus_tag(item)],
            answer=answer,
            read=self._read(item, mark),
            expected=expected,
            verdict=mark.verdict,
            word=say(self.language, f"marks.verdict.{mark.verdict}"),
            points=out_of(mark.points, mark.max, self.language),
            notes=[runs(note) for note in notes if note],
            maths=maths,
            criteria=[
                (standing, say(self.language, f"scheme.standing.{standing}"), wrappable(one.text), points)
                for one, standing, points in criteria
            ],
            closing=[runs(note) for note in closing if note],
            long=len(maths) > 4 or len(criteria) > 6 or sum(map(len, texts)) > LONG_ROW,
        )

    def _bonus_tag(self, item: Item) -> list[str]:
        """A whole question's is in its heading."""
        is_alone = item.bonus and any(one.id == item.question and one.worth for one in self.key.questions)
        return [f"\u00a0({say(self.language, 'scheme.bonus')})"] if is_alone else []

    def _new_working(self, worked: Solution, name: str) -> list[Calculation]:
        return [
            found for step in (*unasked_steps(worked, name), name) for found in calculations(self.key, worked, step)
        ]

    def _new_expected(self, worked: Solution, name: str) -> str | Calculation:
        kind = worked.items[name].kind
        if kind.is_algebra and kind.name != "complex" and name in worked.values:
            maths = Typesetter(self.language).maths(kind.maths(worked.values[name], self.language))
            return [fitted(maths)] if width_of(maths) <= EXPECTED_WIDTH else self._say("below")
        expected = wrappable(self._say("or").join(accepted(worked, name, self.language)))
        return self._say("for_example", value=expected) if expected and worked.items[name].require else expected

    def _read(self, item: Item, mark: Mark) -> str:
        """How an answer was read, where that is not plain from what was typed."""
        if mark.value is None or item.kind.name in ("manual", "text") or Slip.WRONG_UNIT in mark.flaws:
            return ""
        if item.kind.is_algebra:
            return ""
        shown = item.kind.show(mark.value, self.language)
        typed, read = _squeezed(mark.of_number.answer.text, self.language), _squeezed(shown, self.language)
        if item.kind.name == "quantity" and _same_number(typed, read):
            return ""
        if item.kind.name == "choice":
            typed, read = typed.casefold(), read.casefold()
        return "" if typed == read else self._say("read", value=wrappable(shown))

    def _read_expression(self, item: Item, mark: Mark) -> list[Calculation]:
        formula = mark.halves.formula if mark.halves else mark
        if not (item.kind.is_algebra or mark.halves) or formula.value is None or formula.verdict is Verdict.CORRECT:
            return []
        return [] if Slip.WRONG_UNIT in formula.flaws else [self._phrase("read", item, formula.value)]

    def _phrase(self, code: str, item: Item, value: Value) -> Calculation:
        symbols = Typesetter(self.language)
        tree = item.kind.maths(value, self.language) if item.kind.is_algebra else value.tree
        return [fitted(symbols.phrase(code, formula=symbols.maths(tree)))]

    def _say(self, code: str, **fields: object) -> str:
        return say(self.language, f"feedback.{code}", **fields)


def _has_right_option(mark: Mark) -> bool:
    of_option = mark.accepted_option
    return bool(of_option and of_option.verdict is Verdict.CORRECT and mark.points)


def _squeezed(text: str, language: str) -> str:
    text = clean(text).replace(" ", "")
    return text.replace(",", ".") if language in DECIMAL_COMMA else text


def _same_number(typed: str, read: str) -> bool:
    """Whether both are one plain number, the same but for rounding. Their units are then the same too."""
    one, other = _ONE_NUMBER.fullmatch(typed), _ONE_NUMBER.fullmatch(read)
    return bool(one and other and abs(float(one[1]) - float(other[1])) <= 1e-3 * abs(float(other[1])))
