"""Which of a student's attempts came last, from dates in the local wording of a platform or a spreadsheet."""

import re
from collections import defaultdict
from collections.abc import Sequence

from grader.sheets.aliases import month
from grader.sheets.entries import Attempt, Entry, Findings, listed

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


class Attempts:
    """Of a student's attempts at a quiz, the last finished one counts. If it cannot be told, all are kept."""

    def __init__(self, entries: Sequence[Entry]) -> None:
        dates: dict[str, list[str]] = defaultdict(list)
        for attempt in (entry.attempt for entry in entries if entry.attempt):
            dates[attempt.quiz] += [text for text in attempt.dates if "/" in text[1:3] or "." in text[1:3]]
        self._calendars = {quiz: Calendar(texts) for quiz, texts in dates.items()}
        self._named: dict[tuple[str, str], list[str]] = defaultdict(list)

    def counted(self, id: str, entries: list[Entry]) -> list[Entry]:
        """One student's entries, less the attempts that do not count."""
        by_quiz = defaultdict(list)
        for entry in entries:
            if entry.attempt:
                by_quiz[entry.attempt.quiz].append((entry, entry.attempt))
        kept = [entry for quiz, attempts in by_quiz.items() for entry in self._last(id, quiz, attempts)]
        return kept + [entry for entry in entries if not entry.attempt] if kept else entries

    def _last(self, id: str, quiz: str, attempts: list[tuple[Entry, Attempt]]) -> list[Entry]:
        finished = [(entry, attempt.dates) for entry, attempt in attempts if attempt.finished]
        if not finished:
            self._named["unfinished", quiz].append(id)
            return [attempts[0][0]]
        last = self._calendars[quiz].last([dates for _, dates in finished]) if len(finished) > 1 else 0
        if len(attempts) > 1:
            self._named["attempts_unordered" if last is None else "attempts", quiz].append(id)
        return [entry for entry, _ in finished] if last is None else [finished[last][0]]

    def report(self, findings: Findings) -> None:
        for (code, quiz), ids in self._named.items():
            findings.warn(code, file=quiz, ids=listed(ids))
