"""The review queue: one group of equal answers at a time."""

from functools import partial

from flask import Blueprint, render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.marking.scoring import justified_points
from grader.reporting.reasons import for_teacher
from grader.web import choices
from grader.web.desk import exam, language, marked
from grader.web.expected import from_own_values
from grader.web.marked import Group, Marked
from grader.web.refusals import Stale
from grader.web.replies import done

routes = Blueprint("review", __name__)


@routes.get("/review")
def page() -> str:
    shown = marked()
    group = _asked_for(shown, request.args.get("item", ""), request.args.get("group", ""))
    return render_template(
        "review.html",
        group=group,
        previous=group and _beside(shown, group, -1),
        following=group and _beside(shown, group, 1),
        address=_address,
        for_teacher=for_teacher,
        justified_points=justified_points,
        from_own_values=partial(from_own_values, language=language()),
    )


@routes.post("/review")
def decide() -> ResponseReturnValue:
    opened, form, spoken = exam(), request.form, language()
    with opened.deciding() as now:
        group = _asked_for(now, form["item"], form["group"])
        if group is None or group.id != form["group"]:
            raise Stale
        name, following = group.item.name, _beside(now, group, 1)
        change, label = choices.on_group_as_sent(now, group, form, spoken)
        opened.record(change, label, _address(group), [(student.id, name) for student in group.students])
    return done(_address(following) if following else url_for("review.page"), label)


def _address(group: Group) -> str:
    return url_for("review.page", item=group.item.name, group=group.id)


def _asked_for(shown: Marked, name: str, id: str) -> Group | None:
    """That group; once it is settled, the first of its item, or of the queue."""
    item = next((item for item in shown.queue if item.name == name), shown.queue[0] if shown.queue else None)
    groups = shown.groups(item) if item else []
    return next((group for group in groups if group.id == id), groups[0] if groups else None)


def _beside(shown: Marked, group: Group, step: int) -> Group | None:
    """The next group or the one before, round the end of the queue to those that were skipped."""
    groups = shown.groups(group.item)
    at = groups.index(group) + step
    if not 0 <= at < len(groups):
        groups = shown.groups(shown.queue[(shown.queue.index(group.item) + step) % len(shown.queue)])
        at = 0 if step > 0 else -1
    return groups[at] if groups[at] is not group else None
