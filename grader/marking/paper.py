"""One student's answers, marked against one solution, each item after those that it depends on."""

import math
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from typing import Any

from grader.key import Item, Solution
from grader.kinds import Answer
from grader.marking import doubts, rules
from grader.marking.answers import ReadAnswer, other_readings, read_answer
from grader.marking.case import Case, case_of
from grader.marking.decisions import decided
from grader.marking.evidence import Swaps, fillers
from grader.marking.literal import LiteralMarker
from grader.marking.mistakes import Replay
from grader.marking.model import Mark, Slip, Verdict
from grader.marking.own_values import Candidates, OwnValue, OwnValues, written
from grader.marking.references import References
from grader.marking.scoring import better, scored, with_justification
from grader.marking.slips import Explanation
from grader.marking.submissions import Decision

_MISSED = (Verdict.WRONG, Verdict.PARTIAL)


class ReadAnswers(dict[Answer | None, ReadAnswer]):
    """An item's distinct answers, each read when it is first met."""

    def __init__(self, references: References) -> None:
        self.references = references

    def __missing__(self, answer: Answer | None) -> ReadAnswer:
        read = self[answer] = read_answer(self.references, answer)
        if read.correct and read.reading and doubts.is_beyond_doubt(self.references, read.reading):
            read.mark = read.correct
        return read


class Scheme:
    """A solution, ready to mark any number of students on the items in `names`."""

    def __init__(self, solution: Solution, names: Iterable[str], find_replays: Callable[[Item], list[Replay]]) -> None:
        self.solution = solution
        self.references = {name: References(solution.items[name], solution, find_replays) for name in names}
        self.answers = {name: ReadAnswers(references) for name, references in self.references.items()}
        self.rank = {name: rank for rank, name in enumerate(solution.items)}
        self.givens = {name: OwnValue(value) for name, value in solution.values.items() if name not in solution.items}
        self.copyable = [
            (name, one) for name in self.references for one in solution.items[name].copyable if one in self.references
        ]
        self.of_accepted: dict[OwnValue, Candidates] = {}
        self.swaps = Swaps(self.references)
        self.justified = [name for name, one in self.references.items() if one.item.kind.justify]
        self.literals = {
            name: LiteralMarker(one.item, solution) for name, one in self.references.items() if one.item.literal
        }

    def mark(self, answers: Mapping[str, Answer], decisions: Mapping[str, Decision]) -> dict[str, Mark]:
        """Rule 3: where one wrong number fills many cells, the paper is marked again without following it."""
        read = {name: known[answers.get(name)] for name, known in self.answers.items()}
        literal = {name: answers[name] for name in self.literals if name in answers}
        read |= {name: self.answers[name][self.literals[name].split(answer).number] for name, answer in literal.items()}
        paper = _Paper(self, read, literal, decisions)
        marks = paper.marks()
        missed = [name for name in paper.unmarked if read[name].reading and not read[name].correct]
        filled = fillers(missed, read, self.references, marks)
        return _Paper(self, read, literal, decisions, filled).marks() if filled else marks


class _Paper:
    def __init__(
        self,
        scheme: Scheme,
        read: Mapping[str, ReadAnswer],
        literal: Mapping[str, Answer],
        decisions: Mapping[str, Decision],
        filled: Collection[str] = (),
    ) -> None:
        """`literal` holds the whole of each answer of which `read` has the number alone."""
        self.scheme, self.read, self.literal, self.decisions, self.filled = scheme, read, literal, decisions, filled
        self.unmarked = [name for name, one in read.items() if not one.mark or one.is_unread]
        values = {name: one.own_value for name, one in read.items()}
        values.update(scheme.givens)
        values.update(dict.fromkeys(filled))
        self.own = OwnValues(scheme.solution, values, scheme.of_accepted)

    def marks(self) -> dict[str, Mark]:
        """In the key's order."""
        marks: dict[str, Any] = {name: one.mark for name, one in self.read.items()}
        unsettled = {
            *self.unmarked,
            *self.literal,
            *self.scheme.justified,
            *self.decisions,
            *self._repeating_an_input(),
        }
        worked = sorted(unsettled, key=self.scheme.rank.__getitem__)
        for name in worked:
            marks[name] = self._mark(name)
        wrong = [name for name in worked if marks[name].verdict in _MISSED and self._may_be_swapped(name, marks[name])]
        for name, other in self.scheme.swaps.pairs(wrong, self.read).items():
            marks[name] = self._or_swapped(name, marks[name], other)
        return marks

    def _repeating_an_input(self) -> Iterator[str]:
        for name, source in self.scheme.copyable:
            answer, input_ = self.own.answers[name], self.own.answers[source]
            if answer and input_ and math.isclose(answer.value, input_.value):
                yield name

    def _mark(self, name: str) -> Mark:
        references, read = self.scheme.references[name], self.read[name]
        mark = self._by_the_rules(references, read)
        accepted = _is_accepted(mark)
        if name in self.literal:
            mark = self.scheme.literals[name].mark(self.literal[name], mark, read.reading, self.own)
            self.own.answers[name] = self.own.answers[name] or self.scheme.literals[name].value_of_formula(
                mark, self.own
            )
        if references.item.kind.justify and read.reading:
            mark = with_justification(references.item, mark, read.reading)
        if name in self.decisions:
            mark = decided(references.item, mark, self.decisions[name], self.scheme.solution)
            accepted = accepted or (mark.verdict is Verdict.CORRECT and mark.max > 0)
        self._note_for_later_items(references, read, accepted)
        return mark

    def _by_the_rules(self, references: References, read: ReadAnswer) -> Mark:
        """Students who gave one answer from the same inputs share a mark, unless it took a look further up."""
        if read.reading is None:
            assert read.mark is not None
            return read.mark
        if references.item.name in self.filled:
            return rules.mark_filler(case_of(references, read, read.reading, self.own))
        inputs = tuple(map(self.own.answers.get, references.item.inputs))
        mark = read.by_inputs.get(inputs)
        if mark is None:
            case = case_of(references, read, read.reading, self.own)
            mark = rules.mark_answer(case)
            if _rests_on_inputs_alone(case, inputs):
                read.by_inputs[inputs] = mark
        return mark

    def _note_for_later_items(self, references: References, read: ReadAnswer, accepted: bool) -> None:
        item, reading = references.item, read.reading
        if read.is_unread:
            self.own.unread.add(item.name)
            self.own.other_readings[item.name] = [written(item, guess, accepted) for guess in read.guesses]
        if reading is None or read.correct:
            return
        if accepted:
            self.own.answers[item.name] = references.written(reading.value, accepted=True)
        elif reading.number == 0:
            self.own.wrong_zeros[item.name] = written(item, reading.value, accepted=False)
        if reading.rivals and (not accepted or item.name in self.decisions):
            self.own.other_readings[item.name] = other_readings(references, reading, accepted)

    def _may_be_swapped(self, name: str, mark: Mark) -> bool:
        missed = not _is_accepted(mark) and name not in self.literal and name not in self.scheme.justified
        return missed and not (
            self.read[name].correct or self.read[name].mark or name in self.decisions or name in self.filled
        )

    def _or_swapped(self, name: str, mark: Mark, other: str) -> Mark:
        item, reading = self.scheme.references[name].item, self.read[name].reading
        assert reading is not None
        why = Explanation(Slip.SWAPPED_ANSWERS, culprit=other)
        in_its_unit = reading._replace(flaws=tuple(flaw for flaw in reading.flaws if flaw != "wrong_unit"))
        swapped = scored(item, mark.answer, in_its_unit, share=item.credit[why.slip], why=why)
        return mark if mark.message else better(swapped, mark)


def _is_accepted(mark: Mark) -> bool:
    """Its number is right, whatever its unit or its figures cost."""
    return mark.verdict is Verdict.CORRECT or (mark.slip in mark.flaws and mark.verdict is Verdict.PARTIAL)


def _rests_on_inputs_alone(case: Case, inputs: tuple[OwnValue | None, ...]) -> bool:
    """The mixes of a wrong input draw on its other readings, and on the answers above it."""
    if case.mixes_tried or case.item.require:
        return all(one and one.accepted for one in inputs) and case.own.other_readings.keys().isdisjoint(
            case.item.inputs
        )
    return all(inputs)
