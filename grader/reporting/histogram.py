"""The distribution of grades, in round steps."""

import math
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

MOST_BARS = 20
FEW_BARS = 10  # for a class too small to fill more
SMALL_CLASS = 20


class Bar(NamedTuple):
    """The grades from `low` up to `high`, which only the last bar includes."""

    low: float
    high: float
    students: int


def histogram(grades: Sequence[float], scale: float) -> list[Bar]:
    top = scale if scale > 0 else 1
    rough = top / (FEW_BARS if len(grades) < SMALL_CLASS else MOST_BARS)
    decade = 10 ** math.floor(math.log10(rough))
    step = next(decade * factor for factor in (1, 2, 5, 10) if decade * factor >= rough * 0.8)
    bars = math.ceil(round(top / step, 9))
    counts = Counter(min(bars - 1, math.floor(round(grade / step, 9))) for grade in grades)
    return [Bar(round(index * step, 9), round((index + 1) * step, 9), counts[index]) for index in range(bars)]
