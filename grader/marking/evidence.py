"""What only a student's answers taken together can show: a filler, and two answers in each other's cells."""

from bisect import bisect_left
from collections.abc import Container, Iterator, Mapping, Sequence
from functools import cached_property

from grader.kinds import Reading
from grader.marking.judge import Judge
from grader.marking.rules import Look

_FILLER_CELLS = 3
_NEAR = 0.06


def is_round(number: float) -> bool:
    """It has one significant digit."""
    return float(f"{number:.1g}") == float(f"{number:.9g}")


def _as_typed(judge: Judge) -> str:
    """Items whose right answers are one number, 30 kN and 30 MPa, are no less related when both are wrong alike."""
    unit = judge.item.kind.unit
    return f"{unit.from_si(judge.reference) if unit else judge.reference:.3g}"


def fillers(
    missed: Sequence[str], looks: Mapping[str, Look], judges: Mapping[str, Judge], carried: Container[str] = ()
) -> set[str]:
    """The items that hold one wrong number typed into many unrelated cells, or into every cell.

    A cell that is `carried` from the others is related to them; but a round number, such as 1 or 100, is anyone's
    guess and comes out of too many formulas to tell.
    """
    by_number: dict[float, list[str]] = {}
    for name in missed:
        reading = looks[name].reading
        if reading is not None and reading.number is not None:
            by_number.setdefault(reading.number, []).append(name)
    found: set[str] = set()
    for number, names in by_number.items():
        if len(names) > 1:
            references = {name: _as_typed(judges[name]) for name in names}
            unrelated = {references[name] for name in names if name not in carried or is_round(number)}
            numbers = (look.reading.number for look in looks.values() if look.reading)
            spread = abs(number) == 1 or len(set(references.values())) >= (2 if is_round(number) else _FILLER_CELLS)
            everywhere = spread and all(one in (number, None) for one in numbers)
            if len(unrelated) >= _FILLER_CELLS or everywhere:
                found.update(names)
    return found


class Swaps:
    """Finds for a wrong answer the items that it could be right for, without reading it once for each."""

    def __init__(self, judges: Mapping[str, Judge]) -> None:
        self.judges = judges

    @cached_property
    def _references(self) -> tuple[list[float], list[str]]:
        pairs = sorted(
            (number, name)
            for name, judge in self.judges.items()
            if (unit := judge.item.kind.unit) and judge.reference is not None
            for number in (judge.reference, unit.from_si(judge.reference))
        )
        return [number for number, _ in pairs], [name for _, name in pairs]

    def _near(self, reading: Reading) -> Iterator[str]:
        numbers, names = self._references
        for number in {reading.value, reading.number or reading.value}:
            margin = _NEAR * abs(number)
            yield from names[bisect_left(numbers, number - margin) : bisect_left(numbers, number + margin)]

    def pairs(self, missed: Sequence[str], looks: Mapping[str, Look]) -> dict[str, str]:
        """Each swapped item, with the item whose answer it holds."""
        found: dict[str, str] = {}
        others = [name for name in missed if self.judges[name].item.kind.unit is None]
        numeric = set(missed).difference(others)
        for name in missed:
            reading = looks[name].reading
            assert reading is not None
            candidates = filter(numeric.__contains__, self._near(reading)) if name in numeric else others
            for other in candidates:
                free = other != name and other not in found and name not in found
                if free and self._fits(looks[name], other) and self._fits(looks[other], name):
                    found[name], found[other] = other, name
        return found

    def _fits(self, look: Look, name: str) -> bool:
        judge = self.judges[name]
        if judge.item.kind.options:  # two letters fit each other by chance
            return False
        reading = judge.item.kind.read(look.answer._replace(unit=""))
        return isinstance(reading, Reading) and "wrong_unit" not in reading.flaws and judge.is_right(reading)
