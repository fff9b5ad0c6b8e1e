"""Which of a student's attempts came last, from dates in the local wording of a platform or a spreadsheet."""

import re
from collections.abc import Sequence

from grader.sheets.aliases import month

_CLOCK = re.compile(r"(\d\d?) ?[:h] ?(\d\d)(?::(\d\d))?(?:\.\d+)?\s*(?:([AP])\.?M)?", re.IGNORECASE)


def moment(text: str, *, day_first: bool) -> tuple[int, ...] | None:
    """Year, month, day, hour, minute and second; or a plain number, such as an attempt's."""
    if re.fullmatch(r"\d{1,12}", text):
        return (int(text),)
    clock = _CLOCK.search(text[:100])
    date = text[: clock.start()] if clock else text[:100]
    numbers = [int(digits) for digits in re.findall(r"\d+", date)]
    named = list(filter(None, map(month, re.findall(r"[^\W\d]+", date))))
    if named and len(numbers) == 2:
        day = (numbers[1], named[-1], numbers[0])
    elif len(numbers) == 3 and numbers[0] > 31:
        day = (numbers[0], numbers[1], numbers[2])
    elif len(numbers) == 3:
        day = (numbers[2], numbers[1], numbers[0]) if day_first else (numbers[2], numbers[0], numbers[1])
    else:
        return None
    if day[1] > 12:
        return None
    if not clock:
        return (*day, 0, 0, 0)
    hour = int(clock[1]) % 12 + (12 if clock[4] in "pP" else 0) if clock[4] else int(clock[1])
    return (*day, hour, int(clock[2]), int(clock[3] or 0))


class Calendar:
    """Reads `01/02/2026` in the orders that every date of the file allows."""

    def __init__(self, texts: Sequence[str]) -> None:
        read = {first: sum(moment(text, day_first=first) is not None for text in texts) for first in (True, False)}
        self._orders = [first for first, count in read.items() if count == max(read.values())]

    def last(self, attempts: Sequence[Sequence[str]]) -> int | None:
        """The index of the last attempt, each given by its dates; None where that is not certain."""
        winners = set()
        for day_first in self._orders:
            columns = ([moment(text, day_first=day_first) for text in texts] for texts in zip(*attempts, strict=True))
            usable = [[when or () for when in column] for column in columns if all(column)]
            moments = list(zip(*usable, strict=True))
            if not moments or moments.count(max(moments)) > 1:
                return None
            winners.add(moments.index(max(moments)))
        return winners.pop() if len(winners) == 1 else None
