"""One student's answers, marked against one solution, each item after those that it depends on."""

from collections.abc import Callable, Mapping

from grader.key import Item, Solution
from grader.kinds import Answer, Reason
from grader.marking import rules
from grader.marking.decisions import decided
from grader.marking.evidence import Swaps, fillers
from grader.marking.judge import Judge, Look
from grader.marking.mistakes import Replay
from grader.marking.model import Mark, Slip, Verdict
from grader.marking.slips import Explanation
from grader.marking.trail import Source, Trail
from grader.sheets.model import Decision

_NO_ANSWER = Answer("")


class Scheme:
    """A solution, ready to mark any number of students."""

    def __init__(self, solution: Solution, find_replays: Callable[[Item], list[Replay]]) -> None:
        self.solution = solution
        self.judges = {name: Judge(item, solution, find_replays) for name, item in solution.items.items() if item.asked}
        self.givens = {name: [Source(value)] for name, value in solution.values.items() if name not in solution.items}
        self.swaps = Swaps(self.judges)

    def look(self, name: str, answer: Answer | None) -> Look:
        judge = self.judges[name]
        if answer is None:
            reason = Reason.NO_POINTS if judge.item.manual else Reason.NO_COLUMN
            return Look(rules.to_review(judge.item, _NO_ANSWER, reason))
        if answer not in judge.looks:
            judge.looks[answer] = rules.first_look(judge, answer)
        return judge.looks[answer]

    def mark(self, answers: Mapping[str, Answer], decisions: Mapping[str, Decision]) -> dict[str, Mark]:
        looks = {
            name: judge.looks.get(answer) or self.look(name, answer)  # type: ignore[arg-type]
            for name, judge in self.judges.items()
            for answer in (answers.get(name),)
        }
        missed = [name for name, look in looks.items() if look.open]
        marks = self._follow(looks, missed, decisions, set())
        if len(missed) > 1 and fillers(missed, looks, self.judges):
            carried = [name for name in missed if (marks[name].auto or marks[name]).expected is not None]
            marks = self._follow(looks, missed, decisions, fillers(missed, looks, self.judges, carried))
        return marks

    def _follow(
        self, looks: Mapping[str, Look], missed: list[str], decisions: Mapping[str, Decision], filled: set[str]
    ) -> dict[str, Mark]:
        marks = {name: look.mark for name, look in looks.items()}
        if not missed and not decisions:
            return marks
        own = {name: look[2] for name, look in looks.items() if look[2] and name not in filled}
        trail = Trail(self.solution, own, self.givens)
        for name in [name for name, look in looks.items() if look.open or name in decisions] if decisions else missed:
            judge, look = self.judges[name], looks[name]
            if name in filled:
                look = look._replace(mark=_unexplained(look.mark), rival=None)
            if look.open:
                marks[name] = rules.second_look(judge, look, None if name in filled else trail)
            accepted = marks[name].verdict is Verdict.CORRECT or _is_drift(marks[name])
            if name in decisions:
                marks[name] = decided(judge.item, marks[name], decisions[name])
                accepted |= marks[name].verdict is Verdict.CORRECT and judge.item.points > 0
            if accepted and look.reading and (source := rules.own_value(judge.item, look.reading, True)):
                own[name] = source
        wrong = [name for name in missed if marks[name].verdict in _UNEXPLAINED and name not in filled]
        for name, other in self.swaps.pairs(wrong, looks).items() if len(wrong) > 1 else ():
            marks[name] = _or_swapped(self.judges[name].item, looks[name], marks[name], other)
        return marks


_UNEXPLAINED = (Verdict.WRONG, Verdict.PARTIAL)


def _is_drift(mark: Mark) -> bool:
    """It lost points for its dress alone, and rests on accepted values."""
    return mark.verdict is Verdict.PARTIAL and mark.expected is not None and mark.slip in mark.flaws


def _unexplained(mark: Mark) -> Mark:
    return Mark(mark.answer, Verdict.WRONG, 0.0, mark.max, value=mark.value)


def _or_swapped(item: Item, look: Look, mark: Mark, other: str) -> Mark:
    assert look.reading is not None
    why = Explanation(Slip.SWAPPED_ANSWERS, "", other)
    undressed = look.reading._replace(flaws=tuple(flaw for flaw in look.reading.flaws if flaw != "wrong_unit"))
    swapped = rules.scored(item, mark.answer, undressed, item.credit[why.slip], why, None)
    return swapped if swapped.points >= mark.points and mark.auto is None and not mark.message else mark
