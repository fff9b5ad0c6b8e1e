"""From what an answer is found to be, to its verdict and its points."""

from grader.key import Item
from grader.kinds import Answer, Reading, Reason, Unread, is_blank
from grader.marking.model import Mark, Slip, Verdict
from grader.marking.slips import Explanation
from grader.marking.trail import Source

ROUNDED_POINTS = 0.005  # 0.42 is how a teacher writes a maximum of 5/12
CORRECT, FOLLOW_THROUGH, PARTIAL, WRONG = Verdict.CORRECT, Verdict.FOLLOW_THROUGH, Verdict.PARTIAL, Verdict.WRONG
_NO_SLIP, _NO_SOURCE = (None, "", None), Source(None)
_PLAIN = tuple(Mark._field_defaults.values())[5:]  # the fields after `followed`


def to_review(item: Item, answer: Answer, reason: Reason, reading: Reading | None = None) -> Mark:
    return Mark(answer, Verdict.REVIEW, 0.0, item.points, None, reason, reading and reading.value)


def scored(
    item: Item, answer: Answer, reading: Reading, share: float, why: Explanation | None, source: Source | None
) -> Mark:
    """The mark of an answer that earns `share` before its dress, and before the credit for following through."""
    slip, detail, culprit = why or _NO_SLIP
    flaws: tuple[Slip, ...] = ()
    earned = share
    if reading.flaws:
        flaws = tuple(map(Slip, reading.flaws))
        for flaw in flaws if share > 0 else ():
            earned *= item.credit[flaw]
        if share == 1 and not why:
            slip = min(flaws, key=item.credit.__getitem__)
    expected, clean, followed, _ = source or _NO_SOURCE
    if not clean and share == 1 and earned > 0:
        verdict, earned = FOLLOW_THROUGH, earned * item.credit["follow_through"]
    else:
        earned *= 1 if clean or earned < 0 else item.credit["follow_through"]
        verdict = CORRECT if earned == 1 else PARTIAL if earned > 0 else WRONG
    if len(followed) > 1:
        followed = tuple(dict(followed).items())
    points, value = earned * item.points + 0.0, reading.value
    return Mark(answer, verdict, points, item.points, slip, None, value, expected, followed, culprit, detail, flaws)


def matched(item: Item, answer: Answer, reading: Reading, source: Source | None) -> Mark:
    """The mark of an answer that is the expected value. The usual case, with nothing to take off, is kept short."""
    expected, clean, followed, _ = source or _NO_SOURCE
    if reading.flaws or len(followed) > 2 or not (clean or item.credit["follow_through"] == 1):
        return scored(item, answer, reading, 1.0, None, source)
    if len(followed) == 2 and followed[0] == followed[1]:
        followed = followed[:1]
    verdict, points = CORRECT if clean else FOLLOW_THROUGH, item.points
    fields = (answer, verdict, points, points, None, None, reading.value, expected, followed)
    return tuple.__new__(Mark, fields + _PLAIN)


def better(one: Mark, other: Mark) -> Mark:
    return one if one.points >= other.points else other


def given_points(item: Item, answer: Answer, points: float) -> Mark:
    """The mark for points that the teacher gave."""
    if points >= item.points - ROUNDED_POINTS and (points > 0 or not item.points):
        return Mark(answer, CORRECT, item.points, item.points)
    return Mark(answer, PARTIAL if points > 0 else WRONG, points, item.points)


def manual_mark(item: Item, answer: Answer) -> Mark:
    if is_blank(answer.text):
        return to_review(item, answer, Reason.NO_POINTS)
    reading = item.kind.read(answer)
    if isinstance(reading, Unread):
        return to_review(item, answer, reading.reason)
    points, out_of = reading.value
    if points > item.points + ROUNDED_POINTS or (out_of is not None and abs(out_of - item.points) > ROUNDED_POINTS):
        return to_review(item, answer, Reason.POINTS_OUT_OF_RANGE)
    return given_points(item, answer, points)
