"""The grid for the points of manual items. A script sends each cell as it is left; a plain form sends them all."""

from urllib.parse import quote, unquote

from flask import Blueprint, render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.errors import Notice
from grader.marking import StudentMarks, Verdict
from grader.reporting.display import show_grade, show_points
from grader.web import choices
from grader.web.desk import exam, language, marked
from grader.web.inputs import digest
from grader.web.ledger import Change
from grader.web.marked import Marked, seen_mark
from grader.web.refusals import Refused, Stale
from grader.web.replies import came_from, done

routes = Blueprint("manual", __name__)


@routes.get("/manual")
def page() -> str:
    return render_template("manual.html", marks=marked().marks, cell=_cell)


@routes.post("/manual")
def enter() -> ResponseReturnValue:
    opened, form = exam(), request.form
    states, texts = form.getlist("cell"), form.getlist("points")
    if len(states) != len(texts):
        raise Stale
    sent = [(_parts(state), text.strip()) for state, text in zip(states, texts, strict=True)]
    with opened.deciding() as now:
        edits = [_edit(now, id, name, seen, text) for (id, name, seen, shown), text in sent if text != shown]
        if not edits:
            return done(came_from(), cells=[])
        changes = [change for _, _, change in edits]
        whole = Change([row for one in changes for row in one.drop], [row for one in changes for row in one.add])
        student, name, first = edits[0]
        several = Notice("web.done.cells", {"count": len(edits)})
        label = several if len(edits) > 1 else choices.confirmation(student, name, first, language())
        where = url_for("manual.page", _anchor=_cell(student, name)["anchor"])
        opened.record(whole, label, where, [(student.id, name) for student, name, change in edits if change.add])
    cells = [_cell(marked().students[student.id], name) for student, name, _ in edits]
    return done(came_from(), label, cells=cells, frame=render_template("frame.html"))


def _cell(student: StudentMarks, name: str) -> dict[str, str]:
    mark, spoken = student.marks[name], language()
    shown = "" if mark.verdict is Verdict.REVIEW else show_points(mark.points, spoken, 4)
    return {
        "anchor": f"cell-{digest(student.id, name)}",
        "state": " ".join(map(quote, (student.id, name, seen_mark(mark), shown))),
        "shown": shown,
        "grade": show_grade(student.grade or 0, spoken),
    }


def _parts(state: str) -> list[str]:
    parts = list(map(unquote, state.split(" ")))
    if len(parts) != 4:
        raise Stale
    return parts


def _edit(now: Marked, id: str, name: str, seen: str, text: str) -> tuple[StudentMarks, str, Change]:
    student = now.students.get(id)
    if student is None or name not in student.marks or seen_mark(student.marks[name]) != seen:
        raise Stale
    if not text and not now.own_rows(id, name):
        raise Refused("from_sheet", item=name)
    points = choices.read_points(text, student.solution.items[name], language()) if text else None
    return student, name, choices.on_mark(now, student, name, points, student.marks[name].comment)
