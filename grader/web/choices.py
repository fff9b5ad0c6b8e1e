"""From what the teacher chose to rows of the decisions file."""

import re
from collections.abc import Mapping
from dataclasses import replace
from urllib.parse import unquote

from grader.errors import Notice
from grader.key import Item
from grader.kinds.manual import Manual
from grader.marking import Mark, StudentMarks
from grader.marking.decisions import is_in_range, is_outdated, judged_on
from grader.marking.scoring import justified_points, rubric_points
from grader.reporting.display import printable, show_points
from grader.sheets import CANCELLED, EVERY, Decision
from grader.web.ledger import Change
from grader.web.marked import Group, Marked
from grader.web.refusals import Refused

COMMENT_LENGTH = 1_000
_POINTS = re.compile(r"([-+]?(?:\d{1,6}(?:\.\d{0,20})?|\.\d{1,20}))\s*(%?)", re.ASCII)


def read_points(text: str, item: Item, language: str) -> float:
    """`0,5`, `0.5` or `50%`, within what the item can earn."""
    found = _POINTS.fullmatch(_one_line(text).replace(",", ".").replace("−", "-"))
    points = float(found[1]) * (item.points / 100 if found[2] else 1) if found else None
    if points is None or not is_in_range(item, points):
        most = show_points(item.points, language)
        raise Refused("points" if text.strip() else "no_points", text=text[:40], item=item.name, max=most)
    return min(points, item.points) + 0.0


def read_id(field: str) -> str:
    """A page quotes an id, because a form would alter its line ends."""
    return unquote(field)


def read_comment(text: str) -> str:
    comment = _one_line("".join(char if char.isprintable() else " " for char in text))
    if len(comment) > COMMENT_LENGTH:
        raise Refused("long_comment", limit=COMMENT_LENGTH)
    return comment


def on_group_as_sent(marked: Marked, group: Group, form: Mapping[str, str], language: str) -> tuple[Change, Notice]:
    """The decision that a page's form asks for, and the words that confirm it."""
    name = group.item.name
    points = _points_sent(group.students[0].solution.items[name], group.mark.auto or group.mark, form, language)
    said = {"count": len(group.students), "item": name, "points": show_points(points, language)}
    label = Notice("web.done.group", {**said, "answer": printable(group.spellings[0][0] or "-", 40)})
    return on_group(marked, group, points, read_comment(form.get("comment", ""))), label


def _points_sent(item: Item, auto: Mark, form: Mapping[str, str], language: str) -> float:
    """With `justify`, a share is the reason's; so are points where the option is known to be right."""
    text = form.get("share") or form.get("points", "")
    if "whole" in form or not (auto.of_option or (item.kind.justify and form.get("share"))):
        return read_points(form.get("whole", text), item, language)
    reason = replace(item, points=item.reason_points, kind=Manual())  # which earns nothing below 0
    return round(justified_points(item, auto, 0.0) + read_points(text, reason, language), 12)


def rows_on(marked: Marked, group: Group) -> list[Decision]:
    """The decisions that reach some of a group, and nobody else."""
    name, ids = group.item.name, {student.id for student in group.students}
    own = [row for student in group.students for row in marked.own_rows(student.id, name)]
    shared = [
        row
        for row in marked.rows
        if row.id == EVERY and row.item == name and row.answer and row.points != CANCELLED
        if (students := set(marked.register.who_gave(name, row.answer))) and students <= ids
    ]
    return [*own, *shared]


def on_group(marked: Marked, group: Group, points: float, comment: str) -> Change:
    """One row for all who gave that answer, but only if that is exactly who the teacher was shown."""
    name, mark, ids = group.item.name, group.mark, {student.id for student in group.students}
    text = _one_line(mark.answer.text)
    if len(ids) > 1 and text and mark.max == group.item.points and set(marked.register.who_gave(name, text)) == ids:
        return Change(
            rows_on(marked, group), [replace(_row(group.students[0], name, points, comment), id=EVERY, answer=text)]
        )
    return Change(rows_on(marked, group), [_row(student, name, points, comment) for student in group.students])


def on_criteria(marked: Marked, student: StudentMarks, name: str, ticked: tuple[str, ...], comment: str) -> Change:
    """The row holds no points and no maximum: both come from the key."""
    row = replace(_row(student, name, 0.0, comment), points="", max=None, criteria=ticked)
    return Change(marked.own_rows(student.id, name), [row])


def on_mark(marked: Marked, student: StudentMarks, name: str, points: float | None, comment: str = "") -> Change:
    """No points withdraws the student's own decision."""
    return Change(marked.own_rows(student.id, name), [] if points is None else [_row(student, name, points, comment)])


def confirmation(student: StudentMarks, name: str, change: Change, language: str) -> Notice:
    """The words for what `on_mark` or `on_criteria` has made."""
    fields = {"who": printable(student.name or student.id, 60), "item": name}
    if not change.add:
        return Notice("web.done.withdrawn_mark", fields)
    row, item = change.add[0], student.solution.items[name]
    points = float(row.points) if row.criteria is None else rubric_points(item, row.criteria)
    return Notice("web.done.mark", {**fields, "points": show_points(points, language)})


def on_presence(marked: Marked, student: StudentMarks, presence: str) -> Change:
    """`absent`, `present`, or nothing to go by the sheet again."""
    return Change(marked.own_rows(student.id, EVERY), [Decision(_id(student), EVERY, presence)] if presence else [])


def on_item(marked: Marked, name: str, *, cancel: bool) -> Change:
    earlier = [row for row in marked.rows if (row.id, row.item, row.points) == (EVERY, name, CANCELLED)]
    return Change(earlier, [Decision(EVERY, name, CANCELLED)] if cancel else [])


def _row(student: StudentMarks, name: str, points: float, comment: str) -> Decision:
    mark, item = student.marks[name], student.solution.items[name]
    row = Decision(_id(student), name, points, comment, _one_line(mark.answer.text) or "-", mark.max)
    row = replace(row, judged_on=judged_on(item, student.solution))
    is_damaged = is_outdated(item, mark.answer, row)  # such a cell with no text is not a blank
    return replace(row, answer=None) if is_damaged else row


def _one_line(text: str) -> str:
    return " ".join(text.split())


def _id(student: StudentMarks) -> str:
    if student.id == EVERY:
        raise Refused("star_id")
    return student.id
