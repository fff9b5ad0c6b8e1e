"""The decisions made so far: undoing the last, withdrawing any, and putting back those that a file lost."""

from flask import Blueprint, render_template, request
from flask.typing import ResponseReturnValue

from grader.errors import Notice
from grader.sheets import EVERY, Decision
from grader.web.desk import exam, language, marked
from grader.web.inputs import digest
from grader.web.ledger import Change, subject
from grader.web.marked import Marked
from grader.web.refusals import Stale
from grader.web.replies import came_from, done

routes = Blueprint("decisions", __name__)


@routes.get("/decisions")
def page() -> str:
    shown = marked()
    return render_template("decisions.html", lines=[_line(shown, row) for row in reversed(shown.rows)])


@routes.post("/decisions")
def withdraw() -> ResponseReturnValue:
    opened = exam()
    with opened.deciding() as now:
        rows = [row for row in now.rows if digest(row) == request.form["row"]]
        if not rows:
            raise Stale
        label = Notice("web.done.withdrawn", {"id": rows[0].id, "item": rows[0].item})
        opened.record(Change(rows), label, came_from())
    return done(came_from(), label)


@routes.post("/undo")
def undo() -> ResponseReturnValue:
    undone = exam().undo(request.form["step"])
    return done(undone.page, Notice("web.done.undone", {"what": undone.label.text(language())}))


@routes.post("/lost")
def recover() -> ResponseReturnValue:
    opened = exam()
    with opened.deciding() as now:
        assert opened.ledger
        lost = opened.ledger.lost
        if not lost or str(len(lost)) != request.form["seen"]:
            raise Stale
        if "forget" in request.form:
            opened.ledger.forget_lost()
            return done(came_from())
        subjects = set(map(subject, lost))
        label = Notice("web.done.recovered", {"count": len(lost)})
        opened.record(Change([row for row in now.rows if subject(row) in subjects], lost), label, came_from())
    return done(came_from(), label)


def _line(shown: Marked, row: Decision) -> dict[str, object]:
    on_answer = row.id == EVERY and row.answer is not None and row.item in shown.register.asked
    return {
        "row": row,
        "id": digest(row),
        "student": shown.students.get(shown.whose(row) or ""),
        "reach": len(shown.register.who_gave(row.item, row.answer or "")) if on_answer else None,
        "ticked": _ticked(shown, row),
        "notices": shown.register.sort_out([row]).notices,
    }


def _ticked(shown: Marked, row: Decision) -> list[str]:
    """Each criterion by its wording; one that is gone, by its name."""
    item = shown.register.asked.get(row.item)
    wordings = {one.name: one.text for one in item.rubric} if item else {}
    return [wordings.get(name, name) for name in row.criteria or ()]
