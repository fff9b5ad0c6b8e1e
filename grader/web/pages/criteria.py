"""Adding, mending and removing a criterion while marking. The key's file is the one store."""

from dataclasses import replace
from functools import partial

from flask import Blueprint, request
from flask.typing import ResponseReturnValue

from grader import limits
from grader.errors import Notice
from grader.key import Criterion, Item
from grader.key.points import read_signed
from grader.key.scheme_edits import criterion_name, with_criterion, without_criterion
from grader.kinds import FieldError
from grader.reporting.display import printable
from grader.reporting.scheme_statistics import rubric_statistics
from grader.web import choices
from grader.web.desk import exam, marked
from grader.web.inputs import digest
from grader.web.marked import Marked
from grader.web.refusals import Refused, Stale
from grader.web.replies import came_from, done

routes = Blueprint("criteria", __name__)


@routes.post("/criteria")
def edit() -> ResponseReturnValue:
    opened, form = exam(), request.form
    with opened.deciding() as now:
        item = next((one for one in now.manual if one.name == form["item"]), None)
        if item is None or digest(item.rubric) != form["seen"]:
            raise Stale
        earlier = next((one for one in item.rubric if one.name == form.get("criterion")), None)
        if earlier and "remove" in form:
            what, criterion, change = "removed", earlier, partial(without_criterion, name=earlier.name)
        else:
            criterion = _as_typed(earlier or _new(now, item))
            what, change = "mended" if earlier else "added", partial(with_criterion, criterion=criterion)
        label = Notice(f"web.done.criterion_{what}", {"text": printable(criterion.text, 60)})
        opened.edit_key(partial(change, item=item.name), label, came_from(), agreed="agree" in form)
    return done(came_from() + "#paper", label, _effect(now, item, what))


def _new(now: Marked, item: Item) -> Criterion:
    """It never takes the name of one that is gone, whose ticks would pass for its own."""
    if len(item.rubric) >= limits.CRITERIA:
        raise Refused("many_criteria", limit=limits.CRITERIA)
    taken = {one.name for one in item.rubric} | {name for row in now.rows for name in row.criteria or ()}
    return Criterion(name=criterion_name(request.form["text"], taken), text="", points=0.0)


def _as_typed(criterion: Criterion) -> Criterion:
    text = choices.read_comment(request.form["text"])
    if not text:
        raise Refused("no_wording")
    try:
        return replace(criterion, text=text, points=read_signed("points", request.form["points"]))
    except FieldError:
        raise Refused("criterion_points", text=request.form["points"][:40]) from None


def _effect(before: Marked, item: Item, what: str) -> Notice:
    already, moves = rubric_statistics(before.marks, item).marked, exam().moves
    if what == "added":
        return Notice("web.done.already_marked", {"count": already})
    if what == "removed":
        return Notice("web.done.back_to_review", {"count": marked().marks.pending - before.marks.pending})
    return Notice("web.changes.moved", {"count": moves.grades if moves else 0})
