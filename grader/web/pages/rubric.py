"""One manual item, a student at a time: a key ticks a criterion, and each tick is saved at once."""

from collections.abc import Mapping
from functools import partial

from flask import Blueprint, abort, render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.key import Item
from grader.marking import StudentMarks, Verdict
from grader.reporting.scheme import bounded_sum
from grader.web import choices
from grader.web.desk import exam, language, marked
from grader.web.inputs import digest
from grader.web.ledger import Change
from grader.web.marked import Marked, seen_mark
from grader.web.refusals import Refused, Stale
from grader.web.replies import done

routes = Blueprint("rubric", __name__)
KEYS = "123456789abdfghijklmoqrstvwxyz"  # one a criterion; the other letters have their use on the page


@routes.get("/rubric")
def page() -> str:
    shown = marked()
    item = next((one for one in shown.manual if one.name == request.args.get("item", one.name)), None) or abort(404)
    everyone, waiting = shown.marks.graded, shown.pending.get(item.name, [])
    if not everyone:
        raise Refused("nobody_to_mark")
    asked = shown.students.get(request.args.get("id", ""))
    student = asked if asked and asked.marks else (waiting or everyone)[0]
    at = everyone.index(student)
    later = (*everyone[at + 1 :], *everyone[:at])
    ticked, comment = _as_decided(shown, student, item)
    return render_template(
        "rubric.html",
        item=item,
        student=student,
        mark=student.marks[item.name],
        ticked=ticked,
        comment=comment,
        previous=everyone[at - 1] if at else None,
        following=everyone[at + 1] if at + 1 < len(everyone) else None,
        next_waiting=next((one for one in later if one.marks[item.name].verdict is Verdict.REVIEW), None),
        waiting=len(waiting),
        keys=KEYS,
        sharing=[other for other in shown.manual if other is not item and _share_a_rubric(item, other)],
        bounded_sum=partial(bounded_sum, language=language()),
        seen_mark=seen_mark,
        digest=digest,
        here=address(item.name, student.id),
    )


@routes.post("/rubric")
def tick() -> ResponseReturnValue:
    opened, form, labels = exam(), request.form, []
    with opened.deciding() as now:
        student, name = now.students.get(choices.read_id(form["student"])), form["item"]
        if student is None or name not in student.marks or not now.marks.key.items[name].manual:
            raise Stale
        if change := _change(now, student, now.marks.key.items[name], form):
            if seen_mark(student.marks[name]) != form["seen"]:
                raise Stale
            settled = [(student.id, name)] if change.add else []
            labels.append(choices.confirmation(student, name, change, language()))
            opened.record(change, labels[0], address(name, student.id), settled)
    return done(address(name, choices.read_id(form.get("go", form["student"]))), *labels)


def address(item: str, student: str) -> str:
    return url_for("rubric.page", item=item, id=student)


def _as_decided(shown: Marked, student: StudentMarks, item: Item) -> tuple[tuple[str, ...] | None, str]:
    """The ticks and the comment. Those of a decision that went back to review are offered again."""
    mark, rows = student.marks[item.name], shown.own_rows(student.id, item.name)
    if mark.verdict is not Verdict.REVIEW or not rows:
        return mark.criteria, mark.comment
    names = rows[-1].criteria
    return None if names is None else tuple(one.name for one in item.rubric if one.name in names), rows[-1].comment


def _change(now: Marked, student: StudentMarks, item: Item, form: Mapping[str, str]) -> Change | None:
    """What the button that was pressed asks for; any other saves what was typed."""
    before, earlier_comment = _as_decided(now, student, item)
    ticks, comment = _ticks(item, before or (), form), choices.read_comment(form.get("comment", ""))
    if ticks == () and "toggle" in form and not comment:  # the last tick is taken back, which is no zero
        return choices.on_mark(now, student, item.name, None)
    if ticks is not None:
        return choices.on_criteria(now, student, item.name, ticks, comment)
    if form.get("points", "").strip():
        return choices.on_mark(now, student, item.name, choices.read_points(form["points"], item, language()), comment)
    return None if comment == earlier_comment else _with_comment(now, student, item, comment)


def _ticks(item: Item, before: tuple[str, ...], form: Mapping[str, str]) -> tuple[str, ...] | None:
    names = [one.name for one in item.rubric]
    if "toggle" in form:
        if form["toggle"] not in names:
            raise Stale
        return tuple(name for name in names if (name in before) != (name == form["toggle"]))
    every = tuple(one.name for one in item.rubric if not one.is_fault)
    return {"all": every, "none": (), "same": before}.get(form.get("set", ""))


def _with_comment(now: Marked, student: StudentMarks, item: Item, comment: str) -> Change:
    mark = student.marks[item.name]
    if mark.verdict is Verdict.REVIEW:
        raise Refused("comment_alone")
    if mark.criteria is None:
        return choices.on_mark(now, student, item.name, mark.points, comment)
    return choices.on_criteria(now, student, item.name, mark.criteria, comment)


def _share_a_rubric(item: Item, other: Item) -> bool:
    """Through a YAML alias."""
    return bool(item.rubric) and item.rubric == other.rubric and item.rubric[0].line == other.rubric[0].line
