"""From what an answer is found to be, to its verdict and its points."""

import math
from collections.abc import Collection

from grader.key import Item
from grader.key.scheme import ROUNDED_POINTS
from grader.kinds import Answer, Reading, Reason, Unread, Value, is_blank
from grader.kinds.manual import is_prose
from grader.marking.model import Mark, Slip, Verdict
from grader.marking.own_values import OwnValue
from grader.marking.slips import Explanation


def to_review(item: Item, answer: Answer, reason: Reason, reading: Reading | None = None, other: Value = None) -> Mark:
    value = reading.value if reading else None
    return Mark(
        answer=answer, verdict=Verdict.REVIEW, points=0.0, max=item.points, reason=reason, value=value, other=other
    )


def scored(
    item: Item,
    answer: Answer,
    reading: Reading,
    *,
    share: float = 1.0,
    why: Explanation | None = None,
    own: OwnValue | None = None,
) -> Mark:
    """The mark of an answer whose value earns `share`, on the true values or on the student's `own`."""
    flaws = tuple(map(Slip, reading.flaws)) if reading.flaws else ()
    earned = share
    if flaws and share > 0:
        earned *= math.prod(item.credit[flaw] for flaw in flaws)
    if flaws and share == 1 and why is None:
        why = Explanation(min(flaws, key=item.credit.__getitem__))
    carried = own is not None and not own.accepted
    verdict = Verdict.FOLLOW_THROUGH if carried and share == 1 and earned > 0 else None
    if carried and earned > 0:
        earned *= item.credit["follow_through"]
    return Mark(
        answer=answer,
        verdict=verdict or _verdict(earned),
        points=earned * item.points + 0.0,
        max=item.points,
        slip=why.slip if why else None,
        detail=why.detail if why else "",
        culprit=why.culprit if why else None,
        value=reading.value,
        expected=own.value if own else None,
        followed=tuple(dict(own.followed).items()) if own else (),
        flaws=flaws,
    )


def _verdict(earned: float) -> Verdict:
    return Verdict.CORRECT if earned == 1 else Verdict.PARTIAL if earned > 0 else Verdict.WRONG


def better(one: Mark, other: Mark) -> Mark:
    return one if one.points >= other.points else other


def given_points(item: Item, answer: Answer, points: float) -> Mark:
    """The mark for points that the teacher gave."""
    if points >= item.points - ROUNDED_POINTS and (points > 0 or not item.points):
        return Mark(answer=answer, verdict=Verdict.CORRECT, points=item.points, max=item.points)
    verdict = Verdict.PARTIAL if points > 0 else Verdict.WRONG
    return Mark(answer=answer, verdict=verdict, points=points, max=item.points)


def rubric_sum(item: Item, ticked: Collection[str]) -> float:
    return round(math.fsum(one.points for one in item.rubric if one.name in ticked), 9)


def rubric_points(item: Item, ticked: Collection[str]) -> float:
    return min(max(rubric_sum(item, ticked), 0.0), item.points)


def with_justification(item: Item, mark: Mark, reading: Reading) -> Mark:
    """`mark` is the option's. Unless that is wrong, a reason is the teacher's to judge, and none loses its share."""
    if reading.doubt:
        return to_review(item, mark.answer, reading.doubt)
    if mark.verdict in (Verdict.WRONG, Verdict.REVIEW):
        return mark
    if reading.justification:
        return to_review(item, mark.answer, Reason.JUSTIFICATION, reading)._replace(of_option=mark)
    bare = mark._replace(verdict=Verdict.PARTIAL, of_option=mark)
    return bare._replace(points=justified_points(item, bare, 0.0))


def justified_points(item: Item, mark: Mark, share: float) -> float:
    """The points of a mark's option, taken for right if it was not marked, and this share of those for the reason."""
    option = mark.of_option.points if mark.of_option else item.points
    return round(option * (1 - item.kind.justify) + share * item.reason_points, 12)


def manual_mark(item: Item, answer: Answer) -> Mark:
    if is_prose(answer.text):
        return to_review(item, answer, Reason.NO_POINTS)._replace(typed=answer.text)
    if is_blank(answer.text):
        return to_review(item, answer, Reason.NO_POINTS)
    reading = item.kind.read(answer)
    if isinstance(reading, Unread):
        return to_review(item, answer, reading.reason)
    points, out_of = reading.value
    if points > item.points + ROUNDED_POINTS or (out_of is not None and abs(out_of - item.points) > ROUNDED_POINTS):
        return to_review(item, answer, Reason.POINTS_OUT_OF_RANGE)
    return given_points(item, answer, points)
