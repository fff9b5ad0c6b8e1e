"""The items: how the class did on each, and cancelling one for everyone."""

from collections import Counter

from flask import Blueprint, render_template, request
from flask.typing import ResponseReturnValue

from grader.errors import Notice
from grader.marking import Verdict
from grader.marking.totals import Totals
from grader.web import choices
from grader.web.desk import exam, marked
from grader.web.refusals import Refused, Stale
from grader.web.replies import came_from, done

routes = Blueprint("items", __name__)


@routes.get("/items")
def page() -> str:
    marks = marked().marks
    counts = {item.name: Counter(student.marks[item.name].verdict for student in marks.graded) for item in marks.items}
    return render_template("items.html", marks=marks, counts=counts, verdicts=list(Verdict))


@routes.post("/items")
def cancel() -> ResponseReturnValue:
    opened, name, cancelling = exam(), request.form["item"], "restore" not in request.form
    with opened.deciding() as now:
        if name not in now.register.asked or (name in now.marks.cancelled) == cancelling:
            raise Stale
        if cancelling and not Totals(now.marks.key, (*now.marks.cancelled, name)).max_points:
            raise Refused("last_item")
        label = Notice("web.done.cancelled" if cancelling else "web.done.restored", {"item": name})
        opened.record(choices.on_item(now, name, cancel=cancelling), label, came_from())
    return done(came_from(), label)
