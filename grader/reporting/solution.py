"""The worked solution as a PDF, made from the key alone."""

import orjson

from grader.key.model import Item, Key, Question, Solution
from grader.reporting.display import question_heading, show_grade, show_points, show_share
from grader.reporting.pdf.compiler import compile_pdf
from grader.reporting.pdf.page import LONG_ROW, GradeBox, Page, Row, Section, item_label, marked_symbol, runs, wrappable
from grader.reporting.pdf.typeset import Typesetter, fitted
from grader.reporting.pdf.working import accepted, calculations, is_equation
from grader.reporting.scheme import rules, signed
from grader.wording import say


def solution_pdf(key: Key) -> bytes:
    """Every item with its working and its points, and each other route after its question."""
    language = key.language
    givens = [
        f"{marked_symbol(name)}\u00a0=\u00a0{given.kind.show(given.value, language)}"
        for name, given in key.givens.items()
    ]
    scale = (
        "" if key.scale in (None, key.max_points) else _say(key, "scale", scale=show_grade(key.scale or 0, language))
    )
    total, noun = say(language, "common.points", count=key.max_points, number=key.max_points).split()
    notes = [_say(key, "givens", givens=say(language, "feedback.list").join(givens))] if givens else []
    page = Page(
        language=language,
        kicker=_say(key, "kicker"),
        title=wrappable(key.title),
        footer=f"{_say(key, 'kicker')} · {wrappable(key.title, 80)}",
        grade=GradeBox(_say(key, "points"), total, f" {noun}", foot=scale),
        notes=[runs(note) for note in (*notes, *rules(key, language))],
        sections=[section for question in key.questions for section in _sections(key, question)],
        worked=True,
    )
    return compile_pdf(orjson.dumps(page))


def _sections(key: Key, question: Question) -> list[Section]:
    heading = wrappable(question_heading(question, key.language))
    worked = [(heading, key.solution)]
    for route in question.routes:
        title = _say(key, "route", question=heading, route=wrappable(route.replace("_", " ")))
        worked.append((title, key.solve({question.id: route}, {})))
    names = [name for name, item in key.items.items() if item.question == question.id]
    bonus = say(key.language, "scheme.with_bonus", points=question.bonus) if question.bonus else ""
    points = f"{show_points(question.worth, key.language) if question.worth or not bonus else ''} {bonus}".strip()
    return [
        Section(title, points, [_row(key, solution, solution.items[name]) for name in names])
        for title, solution in worked
    ]


def _row(key: Key, solution: Solution, item: Item) -> Row:
    language = key.language
    maths = calculations(key, solution, item.name)
    computed = bool(item.formulas) and (item.formulas[0].written is not None or item.kind.is_algebra)
    answer = _say(key, "by_hand") if item.manual else "" if computed else wrappable(solution.show(item.name, language))
    symbols = Typesetter(language)
    for formula in item.formulas[1:]:
        if formula.written is not None and not is_equation(formula.written):
            maths.append([fitted(symbols.phrase("or_else", formula=symbols.maths(formula.written)))])
    others = accepted(solution, item.name, language)[1:]
    notes = [_say(key, "also", values=say(language, "feedback.list").join(others))] if others else []
    if item.literal:
        notes.append(_say(key, "literal", share=show_share(item.literal.share, language)))
    if item.kind.justify:
        notes.append(_say(key, "justify", share=show_share(item.kind.justify, language)))
    if item.skills and item.points:
        notes.append(say(language, "scheme.skills_rule", skills=", ".join(item.skills)))
    if item.fallback is not None:
        notes.append(_say(key, "fallback", value=item.kind.show(item.fallback, language)))
    return Row(
        label=item_label(item),
        answer=answer,
        maths=maths,
        notes=[runs(note) for note in notes],
        points=show_points(item.points, language) if item.points else "",
        criteria=[("", "", wrappable(one.text), signed(one.points, language)) for one in item.rubric],
        long=len(item.label) + len(answer) + sum(len(one.text) + 50 for one in item.rubric) > LONG_ROW,
    )


def _say(key: Key, code: str, **fields: object) -> str:
    return say(key.language, f"feedback.solution.{code}", **fields)
