"""A tab of points has the items for headers, like a tab of answers, and is told from one by its numbers."""

from dataclasses import replace

from grader.key import Item, Key
from grader.kinds import Reading
from grader.sheets.aliases import means
from grader.sheets.entries import Entry, Findings, is_absence
from grader.sheets.grid import Grid

_USUAL_MOST = 10  # teachers also score each item out of 5 or 10, whatever it is worth


def holds_points(grid: Grid, findings: Findings, key: Key) -> bool:
    """Small numbers alone, of which few would be right as answers; or any, under a name such as `Barème`."""
    if not all(_is_score(one.text) for entry in findings.entries for one in entry.answers.values()):
        return False
    given = {
        (name, answer)
        for entry in findings.entries
        for name, answer in entry.answers.items()
        if answer.text and not key.items[name].manual
    }
    items = {name for name, _ in given}
    right = {name for name, answer in given if _is_right(key, key.items[name], key.items[name].kind.read(answer))}
    return bool(items) and (means(grid.tab, "words.points_tab") or 2 * len(right) < len(items))


def _is_score(text: str) -> bool:
    number = text.replace(",", ".", 1)
    if number.replace(".", "", 1).isdecimal():
        return float(number) <= _USUAL_MOST
    return text in ("", "-") or is_absence(text) or means(text, "words.not_attempted")


def _is_right(key: Key, item: Item, reading: object) -> bool:
    reference = key.solution.values.get(item.name)
    return isinstance(reading, Reading) and reference is not None and item.kind.matches(reading, reference, reference)


def manual_points(findings: Findings, key: Key, students: set[str]) -> list[Entry]:
    """Of a tab of points, those that these students got for the manual items."""
    manual = [item.name for item in key.asked if item.manual]
    kept = []
    for entry in findings.entries:
        points = {name: entry.answers[name] for name in manual if name in entry.answers and entry.answers[name].text}
        if points and entry.person.id in students:
            kept.append(replace(entry, answers=points, cells={name: entry.cells[name] for name in points}))
    return kept
