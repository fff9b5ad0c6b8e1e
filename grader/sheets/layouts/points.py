"""A tab of points has the items for headers, like a tab of answers, and is told from one by its numbers."""

from dataclasses import replace

from grader.key import Item, Key
from grader.sheets.aliases import means
from grader.sheets.entries import Entry, Findings, is_absence
from grader.sheets.grid import Grid

_USUAL_MOST = 10  # teachers also score each item out of 5 or 10, whatever it is worth


def holds_points(grid: Grid, findings: Findings, key: Key) -> bool:
    """Small numbers alone, where few of the answers are such; or in any case, under a name such as `Barème`."""
    if not all(_is_score(one.text) for entry in findings.entries for one in entry.answers.values()):
        return False
    given = {name for entry in findings.entries for name, answer in entry.answers.items() if answer.text}
    items = [key.items[name] for name in given if not key.items[name].manual]
    small = sum(_takes_a_small_number(item, key) for item in items)
    return bool(items) and (means(grid.tab, "words.points_tab") or 2 * small < len(items))


def _is_score(text: str) -> bool:
    number = text.replace(",", ".", 1)
    if number.replace(".", "", 1).isdecimal():
        return float(number) <= _USUAL_MOST
    return text in ("", "-") or is_absence(text) or means(text, "words.not_attempted")


def _takes_a_small_number(item: Item, key: Key) -> bool:
    reference = key.solution.values.get(item.name)
    if item.kind.unit and isinstance(reference, float):
        return 0 <= item.kind.unit.from_si(reference) <= _USUAL_MOST
    return any(map(_is_score, item.kind.phrasings))


def manual_points(findings: Findings, key: Key, students: set[str]) -> list[Entry]:
    """Of a tab of points, those that these students got for the manual items."""
    manual = [item.name for item in key.asked if item.manual]
    kept = []
    for entry in findings.entries:
        points = {name: entry.answers[name] for name in manual if name in entry.answers and entry.answers[name].text}
        if points and entry.person.id in students:
            kept.append(replace(entry, answers=points, cells={name: entry.cells[name] for name in points}))
    return kept
