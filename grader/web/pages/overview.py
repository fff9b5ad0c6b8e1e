"""The class: its grades, what is left to do, and what a new key or sheet has changed."""

from functools import partial

from flask import Blueprint, render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.reporting.explain import explain
from grader.reporting.histogram import histogram
from grader.reporting.statistics import grade_statistics
from grader.web.desk import exam, language, marked
from grader.web.refusals import Stale
from grader.web.replies import done

routes = Blueprint("overview", __name__)


@routes.get("/class")
def page() -> str:
    marks, order = marked().marks, request.args.get("sort")
    students = list(marks.students)
    if order == "grade":
        students.sort(key=lambda student: (student.grade is None, -(student.grade or 0)))
    elif order == "name":
        students.sort(key=lambda student: student.name.casefold())
    elif order == "status":
        students.sort(key=lambda student: (-student.pending, student.grade is not None))
    return render_template(
        "class.html",
        marks=marks,
        students=students,
        order=order,
        statistics=grade_statistics(marks),
        bars=histogram([student.grade or 0 for student in marks.graded], marks.scale),
        questions=[question for question in marks.key.questions if marks.max_for(question)],
    )


@routes.get("/changes")
def changes() -> str:
    key = marked().marks.key
    return render_template("changes.html", moves=exam().moves, explain=partial(explain, key, language=language()))


@routes.post("/changes")
def acknowledge() -> ResponseReturnValue:
    opened = exam()
    if opened.moves and request.form["seen"] != opened.moves.id:
        raise Stale
    opened.acknowledge_moves()
    return done(url_for("overview.page"))
