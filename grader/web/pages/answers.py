"""All the answers to one item, grouped and largest first, whatever their verdict. Any group can be decided."""

from functools import partial

from flask import Blueprint, abort, render_template, request
from flask.typing import ResponseReturnValue

from grader.errors import Notice
from grader.reporting.explain import explain_mark
from grader.reporting.reasons import for_teacher
from grader.web import choices
from grader.web.desk import exam, language, marked
from grader.web.ledger import Change
from grader.web.refusals import Stale
from grader.web.replies import came_from, done

routes = Blueprint("answers", __name__)
GROUPS_A_PAGE = 200


@routes.get("/answers")
def page() -> str:
    shown = marked()
    items = shown.marks.items
    item = next((one for one in items if one.name == request.args.get("item")), None) or abort(404)
    groups, at = shown.all_groups(item), items.index(item)
    start = min(max(request.args.get("start", 0, type=int), 0), len(groups))
    return render_template(
        "answers.html",
        item=item,
        groups=groups,
        start=start,
        size=GROUPS_A_PAGE,
        previous=items[at - 1] if at else None,
        following=items[at + 1] if at + 1 < len(items) else None,
        explain=partial(explain_mark, shown.marks.key, language=language()),
        for_teacher=partial(for_teacher, language=language()),
        rows_on=partial(choices.rows_on, shown),
    )


@routes.post("/answers")
def decide() -> ResponseReturnValue:
    opened, form = exam(), request.form
    with opened.deciding() as now:
        groups = (group for item in now.marks.items if item.name == form["item"] for group in now.all_groups(item))
        group = next((one for one in groups if one.id == form["group"]), None)
        if group is None:
            raise Stale
        name = group.item.name
        if "withdraw" in form:
            label = Notice("web.done.withdrawn_group", {"item": name, "count": len(group.students)})
            opened.record(Change(choices.rows_on(now, group)), label, came_from())
        else:
            change, label = choices.on_group_as_sent(now, group, form, language())
            opened.record(change, label, came_from(), [(student.id, name) for student in group.students])
    now = marked()
    holding = next(one for one in now.all_groups(group.item) if now.students[group.students[0].id] in one.students)
    return done(f"{came_from()}#group-{holding.id}", label)
