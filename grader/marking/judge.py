"""What is known of one item before any student is: its right values, and what its usual mistakes give."""

from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

from grader.key import Foreseen, Item, Solution, Way, attempt
from grader.kinds import Answer, Reading, Reason, Value
from grader.marking import slips
from grader.marking.mistakes import Replay
from grader.marking.model import Mark
from grader.marking.trail import Source, true_results


class Look(NamedTuple):
    """What can be said of an answer without the student's other answers. It is worked out once for the class."""

    mark: Mark
    reading: Reading | None = None
    own: Source | None = None  # what later items may follow from it, as far as this mark goes
    open: bool = False  # the student's own values may better the mark
    rival: tuple[float, Reason] | None = None  # what another reading would earn


class Judge:
    def __init__(self, item: Item, solution: Solution, find_replays: Callable[[Item], list[Replay]]) -> None:
        self.item, self.solution, self._find_replays = item, solution, find_replays
        self.reference: Value = solution.values.get(item.name)
        self.looks: dict[Answer, Look] = {}

    @cached_property
    def right_values(self) -> list[Value]:
        """Those that the tolerance applies to: `require` replaces it around the model answer."""
        return [self.reference] * (self.item.require is None) + true_results(self.item.also, self.solution)

    @cached_property
    def followed_ways(self) -> list[Way]:
        item = self.item
        return [way for way in (*(() if item.require else item.ways), *item.also) if way.inputs]

    @cached_property
    def foreseen(self) -> list[tuple[Foreseen, Value]]:
        found = [(one, attempt(one.way, self.solution.values)) for one in self.item.foreseen]
        return [(one, value) for one, value in found if value is not None]

    @cached_property
    def replays(self) -> list[Replay]:
        return self._find_replays(self.item)

    @cached_property
    def outcomes(self) -> slips.Outcomes:
        """Of the mistakes, on the true values."""
        values = self.solution.values
        usable = [replay for replay in self.replays if all(name in values for name in replay.way.inputs)]
        return [
            one for replay in usable for one in slips.outcomes(replay, [values[name] for name in replay.way.inputs])
        ]

    def is_right(self, reading: Reading) -> bool:
        item, reference = self.item, self.reference
        for value in self.right_values:
            if item.kind.matches(reading, value, reference):
                return True
        return bool(item.require and attempt(item.require, {**self.solution.values, item.name: reading.value}))
