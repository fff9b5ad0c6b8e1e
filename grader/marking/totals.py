"""From a student's marks to their total, their skills and their grade."""

import math
from collections.abc import Collection, Mapping

from grader.key import Adjust, Best, Key
from grader.key.scheme import maximum
from grader.marking.model import Mark, Score, Verdict


def grade_for(points: float, max_points: float, scale: float, step: float, adjust: Adjust | None = None) -> float:
    """From 0 to the scale, before and after the adjustment; then rounded half up, as in decimal arithmetic."""
    grade = min(max(points, 0.0) / max_points, 1.0) * scale if max_points else 0.0
    if adjust:
        grade = min(max(grade * adjust.factor + adjust.add, 0.0), scale)
    rounded = round(math.floor(round(grade / step, 6) + 0.5) * step, 9)
    return min(rounded, math.ceil(round(scale * 100, 6)) / 100)  # a scale of 20.5 is not rounded up to 21


class Totals:
    """How a key's points add up, once the cancelled items are left out."""

    def __init__(self, key: Key, cancelled: Collection[str] = ()) -> None:
        self.key, self.worths = key, key.worths(cancelled)
        self.max_points = maximum(self.worths, key.best)
        self.scale = key.scale or self.max_points
        self._items = {one.id: [name for name in one.items if name not in cancelled] for one in key.questions}

    def weights(self, marks: Mapping[str, Mark]) -> dict[str, float]:
        """Of each question in a choice: 0 if it is not among the student's best."""
        weights: dict[str, float] = {}
        for best in self.key.best:
            on_offer = best.weights(self.worths)
            counted = self._ranked(best, on_offer, marks)[: best.count]
            weights |= {id_: on_offer[id_] if id_ in counted else 0.0 for id_ in best.of}
        return weights

    def _ranked(self, best: Best, weights: Mapping[str, float], marks: Mapping[str, Mark]) -> list[str]:
        def earned(question: str) -> float:
            return round(weights[question] * math.fsum(marks[name].points for name in self._items[question]), 9)

        return sorted(self.tie_order(best, marks), key=earned, reverse=True)

    def tie_order(self, best: Best, marks: Mapping[str, Mark]) -> list[str]:
        """At equal points, a question that was attempted comes first; then the key's order decides."""

        def is_untouched(question: str) -> bool:
            return not any(_is_attempted(self.key, name, marks[name]) for name in self._items[question])

        return sorted(best.weights(self.worths), key=is_untouched)

    def points(self, marks: Mapping[str, Mark], weights: Mapping[str, float]) -> float:
        weighted = (mark.points * weights.get(self.key.items[name].question, 1.0) for name, mark in marks.items())
        return round(math.fsum(weighted), 9)

    def skills(self, marks: Mapping[str, Mark], weights: Mapping[str, float]) -> dict[str, Score]:
        """An item counts in full for each of its skills. As in the total, a bonus is not in the maximum."""
        points, most = dict.fromkeys(self.key.skills, 0.0), dict.fromkeys(self.key.skills, 0.0)
        for name, mark in marks.items() if points else ():
            item = self.key.items[name]
            weight = weights.get(item.question, 1.0)
            for skill in item.skills if item.points else ():
                points[skill] += weight * mark.points
                most[skill] += 0.0 if item.bonus else weight * item.points
        return {skill: Score(points=round(points[skill], 9), max=round(most[skill], 9)) for skill in points}

    def grade(self, points: float, adjust: Adjust | None) -> float:
        return grade_for(points, self.max_points, self.scale, self.key.round_to, adjust)


def _is_attempted(key: Key, name: str, mark: Mark) -> bool:
    """The 0 that a teacher gives to a drawing says nothing either way."""
    return bool(mark.points or mark.typed) if key.items[name].manual else mark.verdict is not Verdict.BLANK
