"""Adding, mending and removing criteria while marking. The key's file is the one store."""

from collections.abc import Iterator, Sequence
from functools import partial

from flask import Blueprint, request
from flask.typing import ResponseReturnValue

from grader import limits
from grader.errors import Notice
from grader.key import Criterion, Item
from grader.key.points import read_signed
from grader.key.scheme_edits import criterion_name, with_rubric
from grader.kinds import FieldError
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
    opened, form, back = exam(), request.form, came_from() + "#paper"
    with opened.deciding() as now:
        item = next((one for one in now.manual if one.name == form["item"]), None)
        if item is None or digest(item.rubric) != form["seen"]:
            raise Stale
        rubric = (*_mended(item), *_added(now, item))
        if len(rubric) > limits.CRITERIA:
            raise Refused("many_criteria", limit=limits.CRITERIA)
        if rubric == item.rubric:
            return done(back)
        label = Notice("web.done.criteria", {"item": item.name})
        opened.edit_key(partial(with_rubric, item=item.name, rubric=rubric), label, came_from(), agreed="agree" in form)
    return done(back, label, *_effects(now, item, rubric))


def _mended(item: Item) -> Iterator[Criterion]:
    form = request.form
    for one in (one for one in item.rubric if one.name != form.get("remove")):
        typed = _as_typed(one.name, form[f"{one.name}.text"], form[f"{one.name}.points"])
        is_reworded = typed.text != " ".join(one.text.split())  # a field does not keep line ends
        yield Criterion(name=one.name, text=typed.text if is_reworded else one.text, points=typed.points)


def _added(now: Marked, item: Item) -> Iterator[Criterion]:
    """It never takes the name of one that is gone, whose ticks would pass for its own."""
    text, points = request.form.get("text", ""), request.form.get("points", "")
    if text.strip() or points.strip():
        taken = {one.name for one in item.rubric} | {name for row in now.rows for name in row.criteria or ()}
        yield _as_typed(criterion_name(text, taken), text, points)


def _as_typed(name: str, text: str, points: str) -> Criterion:
    if not text.strip():
        raise Refused("no_wording")
    try:
        return Criterion(name=name, text=choices.read_comment(text), points=read_signed("points", points))
    except FieldError:
        raise Refused("criterion_points", text=text[:60]) from None


def _effects(before: Marked, item: Item, rubric: Sequence[Criterion]) -> Iterator[Notice]:
    moves, reopened = exam().moves, marked().marks.pending - before.marks.pending
    yield Notice("web.changes.moved", {"count": moves.grades if moves else 0})
    is_new = {one.name for one in rubric} - {one.name for one in item.rubric}
    if is_new and (already := rubric_statistics(before.marks, item).marked):
        yield Notice("web.done.already_marked", {"count": already})
    if reopened > 0:
        yield Notice("web.done.back_to_review", {"count": reopened})
