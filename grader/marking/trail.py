"""One student's own values, and what each formula gives from them."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, islice, product
from typing import NamedTuple

from grader.key import Item, Solution, Way, attempt
from grader.kinds import Value
from grader.notation.evaluate import UNDEFINED

_ALL_MIXES = 256  # up to this many, every mix is tried; beyond, those within two inputs of all-own or all-true
_MOST_MIXES = 600
_CARRIED = 12  # values kept for a step that the student did not write down


class Source(NamedTuple):
    """A value that the student may have had in hand."""

    value: Value
    clean: bool = True  # every own value behind it was accepted
    followed: tuple[tuple[str, Value], ...] = ()  # those own values
    mixes: int = 0  # 0 if it is plainly the student's; else it takes a true value over theirs, one mix of so many


class Trail:
    def __init__(self, solution: Solution, own: Mapping[str, Source], settled: Mapping[str, list[Source]]) -> None:
        """`own` holds what can be followed so far. `settled` holds the givens, which are the same for all."""
        self.items, self.values = solution.items, solution.values
        self.own, self.settled = own, settled
        self.found: dict[str, list[Source]] = {}

    def results(self, way: Way, fixed: Mapping[str, Source] | None = None) -> list[Source]:
        """What a way gives from the student's own values first, then from their mixes with the true ones."""
        options = [[fixed[name]] if fixed and name in fixed else self.sources(name) for name in way.inputs]
        count = math.prod(map(len, options))
        results = []
        for mix in product(*options) if count <= _ALL_MIXES else islice(_near_the_ends(options), _MOST_MIXES):
            try:
                value = way.compute([source[0] for source in mix])
            except UNDEFINED:
                continue
            if value != value or value in (math.inf, -math.inf):
                continue
            clean, followed, mixes = True, (), 0
            for _, is_clean, more, mixed in mix:
                clean, followed, mixes = clean and is_clean, followed + more, mixes or mixed  # type: ignore[assignment]
            results.append(Source(value, clean, followed, count if mixes else 0))
        return results

    def plain(self, inputs: Sequence[str]) -> list[Source] | None:
        """The likeliest value of each input."""
        options = [self.sources(name) for name in inputs]
        return [sources[0] for sources in options] if all(options) else None

    def sources(self, name: str) -> list[Source]:
        """The values that the student may have used for a given or an item, the likeliest first."""
        if (found := self.settled.get(name) or self.found.get(name)) is not None:
            return found
        if name not in self.items:
            return []
        waiting = [name]  # a stack, as a chain of blank steps can be longer than Python's own
        while waiting:
            item = self.items[waiting[-1]]
            own = self.own.get(item.name)
            needed = () if own and own.clean else item.inputs
            missing = [one for one in needed if one in self.items and one not in self.found]
            if missing and len(waiting) <= len(self.items):
                waiting.append(missing[0])
            else:
                self.found[waiting.pop()] = []  # ends the search where equations name each other
                self.found[item.name] = self._gather(item, own)
        return self.found[name]

    def _gather(self, item: Item, own: Source | None) -> list[Source]:
        if own is None:
            found = self._recomputed(item)
        elif own.clean:
            found = [own]
        else:  # the cell may be rounded or miscopied, and the calculator have held the rest
            found = [own, *(source._replace(mixes=1) for source in self._recomputed(item)[:1] if not source.clean)]
        if item.fallback is not None:
            found.append(Source(item.fallback, True, ((item.name, item.fallback),)))
        if item.name in self.values and all(source.value != self.values[item.name] for source in found):
            found.append(Source(self.values[item.name], mixes=int(bool(found))))
        return found

    def _recomputed(self, item: Item) -> list[Source]:
        found: dict[Value, Source] = {}
        results = [result for way in (*item.ways, *item.also) for result in self.results(way)]
        for result in sorted(results, key=lambda result: result.mixes > 0):
            if result.value not in found or (result.clean and not found[result.value].clean):
                found[result.value] = result._replace(followed=tuple(dict(result.followed).items()))
        return list(found.values())[:_CARRIED]


def _near_the_ends(options: list[list[Source]]) -> Iterator[tuple[Source, ...]]:
    varying = [place for place, sources in enumerate(options) if len(sources) > 1]
    for departures in range(3):
        for end in (0, -1):
            for places in combinations(varying, departures):
                others = slice(1, None) if end == 0 else slice(None, -1)
                yield from product(*(one[others] if n in places else [one[end]] for n, one in enumerate(options)))


def true_results(ways: Sequence[Way], solution: Solution) -> list[Value]:
    return [value for way in ways if (value := attempt(way, solution.values)) is not None]
