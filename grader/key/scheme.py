"""The marking scheme, as data: criteria, choices of questions and the adjustment of grades."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

ROUNDED_POINTS = 0.005  # 0.42 is how a teacher writes a maximum of 5/12

Worths = Mapping[str, float]  # by question: what it adds to the maximum


@dataclass(frozen=True)
class Criterion:
    """One line of a rubric. It is a fault to be noted where its points are not above zero."""

    name: str
    text: str
    points: float
    line: int = field(default=1, compare=False)

    @property
    def is_fault(self) -> bool:
        return self.points <= 0


@dataclass(frozen=True)
class Best:
    """Questions of equal worth, of which a student's best `count` are added up."""

    count: int
    of: tuple[str, ...]

    def worth(self, worths: Worths) -> float:
        return max(worths[question] for question in self.of)

    def weights(self, worths: Worths) -> dict[str, float]:
        """1 for each, unless items are cancelled: what is left of a question is then scaled up to the others' worth."""
        worth = self.worth(worths)
        return {one: worth / worths[one] if worth else 1.0 for one in self.of if worths[one] or not worth}

    def maximum(self, worths: Worths) -> float:
        return self.worth(worths) * min(self.count, len(self.weights(worths)))


@dataclass(frozen=True)
class Adjust:
    factor: float = 1.0
    add: float = 0.0


def maximum(worths: Worths, choices: Sequence[Best]) -> float:
    """The points that the grade is out of."""
    optional = {question for best in choices for question in best.of}
    required = sum(worth for question, worth in worths.items() if question not in optional)
    return round(required + sum(best.maximum(worths) for best in choices), 9)
