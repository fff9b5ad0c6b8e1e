"""One student: every mark with its reason, and the means to override it."""

from functools import partial

from flask import Blueprint, abort, render_template, request
from flask.typing import ResponseReturnValue

from grader.errors import Notice
from grader.reporting.display import printable
from grader.reporting.explain import explain_mark
from grader.sheets import ABSENT, EVERY, PRESENT
from grader.web import choices
from grader.web.desk import exam, language, marked
from grader.web.expected import from_own_values
from grader.web.marked import seen_mark
from grader.web.refusals import Stale
from grader.web.replies import came_from, done

routes = Blueprint("student", __name__)


@routes.get("/student")
def page() -> str:
    shown = marked()
    student, everyone = shown.students.get(request.args["id"]) or abort(404), shown.marks.students
    at = everyone.index(student)
    return render_template(
        "student.html",
        student=student,
        marks=shown.marks,
        previous=everyone[at - 1] if at else None,
        following=everyone[at + 1] if at + 1 < len(everyone) else None,
        settled=bool(shown.own_rows(student.id, EVERY)),
        explain=partial(explain_mark, shown.marks.key, student.solution, language=language()),
        from_own_values=partial(from_own_values, student, language=language()),
        seen_mark=seen_mark,
    )


@routes.post("/mark")
def override() -> ResponseReturnValue:
    opened, form, spoken = exam(), request.form, language()
    with opened.deciding() as now:
        student, name = now.students.get(choices.read_id(form["student"])), form["item"]
        if student is None or name not in student.marks or seen_mark(student.marks[name]) != form["seen"]:
            raise Stale
        if "withdraw" in form:
            change = choices.on_mark(now, student, name, None)
        else:
            points = choices.read_points(form["points"], student.solution.items[name], spoken)
            change = choices.on_mark(now, student, name, points, choices.read_comment(form.get("comment", "")))
        label = choices.confirmation(student, name, change, spoken)
        opened.record(change, label, came_from(), [(student.id, name)] if change.add else [])
    return done(came_from(), label)


@routes.post("/presence")
def settle() -> ResponseReturnValue:
    opened, form = exam(), request.form
    presence = form["presence"] if form["presence"] in (ABSENT, PRESENT, "") else abort(400)
    with opened.deciding() as now:
        student = now.students.get(choices.read_id(form["student"]))
        if student is None or student.status != form["seen"]:
            raise Stale
        label = Notice(f"web.done.{presence or 'as_in_sheet'}", {"who": printable(student.name or student.id, 60)})
        opened.record(choices.on_presence(now, student, presence), label, came_from())
    return done(came_from(), label)
