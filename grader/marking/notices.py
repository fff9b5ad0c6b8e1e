"""Who has a grade, and the warnings on a class: those of its sheet, and of its decisions."""

from collections.abc import Iterable, Iterator

from grader.errors import Notice
from grader.key import Item, Key
from grader.key.scheme import ROUNDED_POINTS
from grader.marking.decisions import Rulings
from grader.marking.model import Status, StudentMarks, Verdict
from grader.marking.scoring import justified_points
from grader.marking.submissions import ABSENT, EVERY, PRESENT, Decision, Presence, Sheet, Submission


def without_grade(submission: Submission, rulings: Rulings) -> Status | None:
    settled = rulings.presence.get(submission.id)
    if settled == ABSENT:
        return Status.ABSENT
    return None if submission.presence is Presence.PRESENT or settled == PRESENT else Status(submission.presence)


def doubt_of(submission: Submission, rulings: Rulings) -> Notice | None:
    return None if submission.id in rulings.presence else submission.doubt


def of_sheet_and_decisions(sheet: Sheet, rulings: Rulings) -> Iterator[Notice]:
    """That on empty rows names only those that the teacher has not settled."""
    doubtful = (one for one in sheet.submissions if one.presence is not Presence.PRESENT or one.id in rulings.presence)
    ungraded = {one.id: status for one in doubtful if (status := without_grade(one, rulings))}
    for notice in sheet.notices:
        if notice.code != "sheets.notice.empty":
            yield notice
        elif ids := [id_ for id_, status in ungraded.items() if status is Status.EMPTY]:
            yield Notice(notice.code, {"ids": ", ".join(ids), "count": len(ids)})
    doubts = (doubt_of(one, rulings) for one in sheet.submissions if one.doubt)
    yield from {repr(doubt): doubt for doubt in doubts if doubt}.values()
    yield from rulings.notices
    for id_ in ungraded:
        for name, decision in rulings.by_student.get(id_, {}).items():
            if decision.id != EVERY:
                yield Notice("marks.notice.no_grade", {"id": id_, "item": name})


def of_the_scheme(key: Key, rulings: Rulings, students: Iterable[StudentMarks]) -> Iterator[Notice]:
    """Where a decision may not do what the teacher meant: in a choice of questions, or on a justification."""
    for item in map(key.items.__getitem__, rulings.cancelled):
        if item.points and not item.bonus and key.is_optional(item.name):
            yield Notice("marks.notice.cancelled_in_choice", {"item": item.name, "id": item.question})
    for student in students:
        for name, decision in rulings.by_student.get(student.id, {}).items():
            yield from _below_its_option(key.items[name], student, decision)


def _below_its_option(item: Item, student: StudentMarks, decision: Decision) -> Iterator[Notice]:
    """A row that records no maximum may have been meant for the reason alone."""
    mark = student.marks.get(item.name)
    if decision.max is None and mark and mark.auto and mark.auto.of_option and mark.verdict is not Verdict.REVIEW:
        least = justified_points(item, mark.auto, 0.0)
        if mark.points < least - ROUNDED_POINTS:
            fields = {"id": student.id, "item": item.name, "given": mark.points, "least": least}
            yield Notice("marks.notice.below_option", fields)
