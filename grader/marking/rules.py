"""The rules of marking, for one answer.

1. Within tolerance of the reference, or of an `also`, it is correct.
2. Otherwise it is tried against what the student's own values give.
3. That never lowers a mark, and needs evidence of method.
4. Otherwise it is wrong, or partly right by the credit of its slip.
"""

import math

from grader.key import Foreseen, Item
from grader.kinds import Answer, Reading, Reason, Unread, is_blank
from grader.marking import slips
from grader.marking.judge import Judge, Look
from grader.marking.model import Mark, Slip, Verdict
from grader.marking.slips import Explanation
from grader.marking.trail import Source, Trail

ROUNDED_POINTS = 0.005  # 0.42 is how a teacher writes a maximum of 5/12
_SAME = 0.001  # own values that move the result less than this need no slips of their own
_DRESS = {slip.value: slip for slip in (Slip.WRONG_UNIT, Slip.MISSING_UNIT, Slip.SIG_FIGS)}


def to_review(item: Item, answer: Answer, reason: Reason, reading: Reading | None = None) -> Mark:
    return Mark(answer, Verdict.REVIEW, 0.0, item.points, None, reason, reading and reading.value)


def scored(
    item: Item, answer: Answer, reading: Reading, share: float, why: Explanation | None, source: Source | None
) -> Mark:
    """The mark of an answer that earns `share` before its dress, and before the credit for following through."""
    flaws = tuple(_DRESS[flaw] for flaw in reading.flaws) if reading.flaws else ()
    own_share = share
    for flaw in flaws if share > 0 else ():
        own_share *= item.credit[flaw]
    carried = source is not None and not source.clean
    earned = own_share * item.credit["follow_through"] if carried and share > 0 else own_share
    if carried and share == 1 and own_share > 0:
        verdict = Verdict.FOLLOW_THROUGH
    else:
        verdict = Verdict.CORRECT if earned == 1 else Verdict.PARTIAL if earned > 0 else Verdict.WRONG
    slip, detail, culprit = why or (min(flaws, key=item.credit.__getitem__) if flaws and share == 1 else None, "", None)
    expected, followed = (source.value, tuple(dict(source.followed).items())) if source else (None, ())
    points = earned * item.points + 0.0
    return Mark(
        answer, verdict, points, item.points, slip, None, reading.value, expected, followed, culprit, detail, flaws
    )


def own_value(item: Item, reading: Reading, accepted: bool) -> Source | None:
    """Rule 3: nothing follows from a wrong zero."""
    if not accepted and (reading.number == 0 or reading.doubt):
        return None
    return Source(reading.value, accepted, ((item.name, reading.value),))


def first_look(judge: Judge, answer: Answer) -> Look:
    """Rules 1 and 4, on the true values."""
    item = judge.item
    if answer.trouble:
        return Look(to_review(item, answer, answer.trouble))
    if item.manual:
        return Look(_manual(item, answer))
    if is_blank(answer.text):
        return Look(Mark(answer, Verdict.BLANK, 0.0, item.points))
    reading = item.kind.read(answer)
    if isinstance(reading, Unread):
        return Look(to_review(item, answer, reading.reason))
    if judge.reference is None:
        return Look(to_review(item, answer, Reason.NO_GIVENS, reading))
    if reading.rivals and reading.rivals[0].doubt is None:
        reading = _nearer(judge, reading, reading.rivals[0])
    if judge.is_right(reading):
        return Look(scored(item, answer, reading, 1.0, None, None), reading, own_value(item, reading, True))
    if _is_fallback(item, reading):
        mark = scored(item, answer, reading, 0.0, None, None)._replace(fallback=True)
        return Look(mark, reading, own_value(item, reading, True), True)  # unless their own values give it
    mark = _wrong(judge, answer, reading)
    rivals = [(_would_earn(item, one, None), one.doubt) for one in reading.rivals if one.doubt and judge.is_right(one)]
    return Look(
        mark, reading, own_value(item, reading, mark.verdict is Verdict.CORRECT), True, max(rivals, default=None)
    )


def _manual(item: Item, answer: Answer) -> Mark:
    if is_blank(answer.text):
        return to_review(item, answer, Reason.NO_POINTS)
    reading = item.kind.read(answer)
    if isinstance(reading, Unread):
        return to_review(item, answer, reading.reason)
    points, out_of = reading.value
    if points > item.points + ROUNDED_POINTS or (out_of is not None and abs(out_of - item.points) > ROUNDED_POINTS):
        return to_review(item, answer, Reason.POINTS_OUT_OF_RANGE)
    return given_points(item, answer, points)


def given_points(item: Item, answer: Answer, points: float) -> Mark:
    """The mark for points that the teacher gave."""
    if points >= item.points - ROUNDED_POINTS and (points > 0 or not item.points):
        return Mark(answer, Verdict.CORRECT, item.points, item.points)
    return Mark(answer, Verdict.PARTIAL if points > 0 else Verdict.WRONG, points, item.points)


def _nearer(judge: Judge, one: Reading, other: Reading) -> Reading:
    """Of two readings that are as good, 82 % and 0,82, the one on the scale of the reference."""

    def distance(reading: Reading) -> float:
        ratio = abs(reading.value / judge.reference) if judge.reference else abs(reading.value) + 1
        return abs(math.log(ratio)) if 0 < ratio < math.inf else 0.0

    return other._replace(rivals=one.rivals[1:]) if distance(other) < distance(one) else one


def _is_fallback(item: Item, reading: Reading) -> bool:
    if isinstance(item.fallback, float):
        return math.isclose(reading.value, item.fallback, rel_tol=1e-9)
    return item.fallback is not None and item.kind.matches(reading, item.fallback, item.fallback)


def _would_earn(item: Item, reading: Reading, source: Source | None) -> float:
    """As a share, so that it also tells for an item worth nothing."""
    share = math.prod(item.credit[flaw] for flaw in reading.flaws if flaw != "missing_unit")
    return share * (item.credit["follow_through"] if source and not source.clean else 1.0)


def _wrong(judge: Judge, answer: Answer, reading: Reading) -> Mark:
    """Rule 4."""
    item, reference = judge.item, judge.reference
    rights = judge.right_values if item.require is None else [reference]
    found = []
    if item.kind.unit is not None:
        found = slips.in_formula(reading, item.kind.unit, judge.outcomes)
        for right in rights:
            found += slips.of_result(item, reading, right, reference)
    if found:
        why = slips.best(item, found)
        mark = scored(item, answer, reading, item.credit[why.slip], why, None)
    else:
        mark = scored(item, answer, reading, max(item.kind.share(reading, right) for right in rights), None, None)
    for foreseen, value in judge.foreseen:
        if item.kind.matches(reading, value, reference):
            mark = _or_foreseen(item, mark, reading, foreseen, None)
    return mark


def _or_foreseen(item: Item, mark: Mark, reading: Reading, foreseen: Foreseen, source: Source | None) -> Mark:
    """The teacher's message is given, even where another explanation has the better credit."""
    theirs = scored(item, mark.answer, reading, foreseen.credit, Explanation(Slip.FORESEEN), source)
    return (theirs if theirs.points >= mark.points else mark)._replace(message=foreseen.message)


def second_look(judge: Judge, look: Look, trail: Trail | None) -> Mark:
    """Rules 2 and 3, then the doubts. There is no trail for an answer that shows no method."""
    item, mark, reading = judge.item, look.mark, look.reading
    assert reading is not None
    rival = look.rival
    if trail is not None and item.inputs:
        results = [result for way in judge.followed_ways for result in trail.results(way)]
        source = _followed(judge, reading, results, trail)
        if source is not None:
            mark = _better(scored(item, mark.answer, reading, 1.0, None, source), mark)
        if mark.points < item.points and not mark.fallback and (source is None or item.credit["follow_through"] < 1):
            mark = _slip_on_own_values(judge, mark, reading, results, trail, explained=source is not None)
        if source is None and mark.points <= 0 and rival is None:
            rival = _rival_that_follows(judge, reading, results, trail)
    if rival and rival[0] > (mark.points / item.points if item.points else mark.verdict is not Verdict.WRONG):
        if mark.verdict is not Verdict.FOLLOW_THROUGH:
            return to_review(item, mark.answer, rival[1], reading)
    elif mark.points <= 0 and mark.verdict is Verdict.WRONG and not mark.message:
        for right in judge.right_values or [judge.reference]:
            if reason := item.kind.doubt(reading, right):
                return to_review(item, mark.answer, reason, reading)
    return mark


def _better(one: Mark, other: Mark) -> Mark:
    return one if one.points >= other.points else other


def _followed(judge: Judge, reading: Reading, results: list[Source], trail: Trail) -> Source | None:
    """The result that the answer matches; for choice, one that rests on accepted values alone."""
    item, reference = judge.item, judge.reference
    matches = item.kind.matches
    found = [result for result in results if matches(reading, result.value, reference, result.mixes)]
    if item.require:
        met = trail.results(item.require, {item.name: Source(reading.value)})
        found += [result._replace(value=reading.value) for result in met if result.value]
    return next((result for result in found if result.clean), found[0]) if found else None


def _rival_that_follows(
    judge: Judge, reading: Reading, results: list[Source], trail: Trail
) -> tuple[float, Reason] | None:
    plain = [result for result in results if not result.mixes]
    for rival in reading.rivals:
        if rival.doubt and (source := _followed(judge, rival, plain, trail)):
            return _would_earn(judge.item, rival, source), rival.doubt
    return None


def _slip_on_own_values(
    judge: Judge, mark: Mark, reading: Reading, results: list[Source], trail: Trail, explained: bool
) -> Mark:
    """Rule 4, replayed on the student's values."""
    item, reference, unit = judge.item, judge.reference, judge.item.kind.unit
    found: list[tuple[list[Explanation], Source]] = []
    for result in results:
        if result.mixes:
            continue
        if unit is None:
            mark = _better(
                mark, scored(item, mark.answer, reading, item.kind.share(reading, result.value), None, result)
            )
        elif abs(result.value - reference) > _SAME * abs(reference):
            found.append((slips.of_result(item, reading, result.value, reference), result))
    if unit is not None and (found or mark.slip is None):
        found += _replayed(judge, reading, trail, only_if_moved=not found)
    for explanations, source in found:
        if explanations:
            why = slips.best(item, explanations)
            slipped = scored(item, mark.answer, reading, item.credit[why.slip], why, source)
            mark = _better(mark, slipped) if explained or mark.slip else _better(slipped, mark)
    for foreseen in item.foreseen if not explained and not mark.message else ():
        for result in trail.results(foreseen.way):
            if item.kind.matches(reading, result.value, reference, result.mixes):
                return _or_foreseen(item, mark, reading, foreseen, result)
    return mark


def _replayed(
    judge: Judge, reading: Reading, trail: Trail, only_if_moved: bool
) -> list[tuple[list[Explanation], Source]]:
    unit, true = judge.item.kind.unit, judge.solution.values
    assert unit is not None
    found = []
    for replay in judge.replays:
        own = trail.plain(replay.way.inputs) if replay.way.tree else None
        if own is None:
            continue
        values = [source.value for source in own]
        pairs = zip(values, replay.way.inputs, strict=True)
        if only_if_moved and not any(_moved(value, true.get(name)) for value, name in pairs):
            continue
        if explanations := slips.in_formula(reading, unit, slips.outcomes(replay, values)):
            found += [(explanations, result) for result in trail.results(replay.way)[:1]]
    return found


def _moved(own: object, true: object) -> bool:
    return (
        not math.isclose(own, true, rel_tol=_SAME / 2)
        if isinstance(own, float) and isinstance(true, float)
        else own != true
    )
