"""report.html: one page for the teacher, which works offline."""

from collections import Counter
from functools import cache, partial
from pathlib import Path

import jinja2
from markupsafe import Markup

from grader.key.model import Item, Question
from grader.marking.model import ClassMarks, Mark, Slip, Verdict
from grader.reporting import display, scheme
from grader.reporting.hints import worded_hints
from grader.reporting.histogram import histogram
from grader.reporting.scheme_statistics import rubric_statistics, skill_statistics
from grader.reporting.statistics import ItemStatistics, Statistics, class_statistics
from grader.reporting.wrong_answers import shared_answers, suspect
from grader.wording import say

TO_TEACH = 8  # items
WEAK_DISCRIMINATION = 0.2
FAIR_RELIABILITY, GOOD_RELIABILITY = 0.6, 0.8


def report_html(marks: ClassMarks) -> str:
    language = marks.key.language
    statistics = class_statistics(marks)
    shared = {item.name: shared_answers(marks, item) for item in marks.items}
    questions = [
        (question, items)
        for question in marks.key.questions
        if (items := [found for found in statistics.items if found.item.question == question.id])
    ]
    return _template().render(
        marks=marks,
        language=language,
        statistics=statistics,
        reliability=_reliability_band(statistics.reliability),
        bars=histogram([student.grade or 0 for student in marks.graded], marks.scale),
        questions=questions,
        shared=shared,
        suspects=[found for item in marks.items if (found := suspect(marks, item, shared[item.name]))],
        to_teach=_to_teach(statistics),
        slips=_slips(statistics),
        rules=scheme.rules(marks.key, language),
        rubrics=[one for item in marks.items if item.rubric and (one := rubric_statistics(marks, item)).marked],
        skills=skill_statistics(marks),
        question_tag=partial(scheme.question_tag, marks, language=language),
        skill_points=partial(scheme.skill_points, language=language),
        signed=partial(scheme.signed, language=language),
        hints=worded_hints(marks),
        verdicts=list(Verdict),
        weak=WEAK_DISCRIMINATION,
        say=partial(say, language),
        points=lambda number, places=2: display.show_points(number, language, places),
        grade=partial(display.show_grade, language=language),
        share=partial(display.show_share, language=language),
        status=partial(display.show_status, language=language),
        question_name=partial(display.question_name, language=language, short=True),
        question_heading=partial(display.question_heading, language=language),
        question_success=partial(_question_success, marks),
        answer=partial(_answer, language),
    )


@cache
def _template() -> jinja2.Template:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent / "templates"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=_printable,
    )
    return environment.get_template("report.html")


def _printable(value: object) -> object:
    return display.printable(value) if isinstance(value, str) and not isinstance(value, Markup) else value


def _answer(language: str, item: Item, mark: Mark) -> str:
    """A shared number is shown in the item's unit; anything else as it was typed."""
    if (item.kind.name == "quantity" or item.kind.justify) and mark.value is not None:
        return item.kind.show(mark.value, language)
    return display.printable(mark.answer.text, 80)


def _question_success(marks: ClassMarks, question: Question) -> float | None:
    """The share of a question's points that was earned, over the answers that are settled."""
    settled = [
        mark
        for student in marks.graded
        for name in (question.items if question.id not in student.dropped else ())
        if (mark := student.marks.get(name)) and mark.verdict is not Verdict.REVIEW
    ]
    on_offer = sum(mark.max for mark in settled)
    return sum(mark.points for mark in settled) / on_offer if on_offer else None


def _to_teach(statistics: Statistics) -> list[ItemStatistics]:
    costly = [found for found in statistics.items if found.lost_first + found.lost_blank > 0]
    return sorted(costly, key=lambda found: -round(found.lost_first + found.lost_blank, 9))[:TO_TEACH]


def _slips(statistics: Statistics) -> list[tuple[Slip, int]]:
    counts: Counter[Slip] = Counter()
    for found in statistics.items:
        counts.update(dict(found.slips))
    return counts.most_common()


def _reliability_band(alpha: float | None) -> str:
    if alpha is None:
        return "none"
    return "good" if alpha >= GOOD_RELIABILITY else "fair" if alpha >= FAIR_RELIABILITY else "low"
