"""What a student writes for a manual item is for the teacher to read, and is never its points."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from grader.key import Item, Key
from grader.kinds import is_blank
from grader.kinds.manual import is_prose
from grader.marking.submissions import Presence
from grader.sheets.cells import BLANK
from grader.sheets.entries import Entry, Findings, listed


def set_typed_text_aside(findings: Findings, key: Key) -> None:
    manual = [item for item in key.asked if item.manual]
    if self_marked := [one.person.id for one in findings.entries if any(_gives_points(one, item) for item in manual)]:
        findings.warn("points_by_student", ids=listed(dict.fromkeys(self_marked), 10))
    of_answers = {entry.file for entry in findings.entries if _holds_answers(entry, key)}
    for item in manual:
        files = of_answers if item.kind.is_typed else set()
        _set_aside(item, [entry for entry in findings.entries if entry.by_student or entry.file in files], findings)


def _set_aside(item: Item, entries: Sequence[Entry], findings: Findings) -> None:
    """In a class sheet, a column with no words may not have been the students' to fill."""
    with_words = {entry.file for entry in entries if entry.by_student or is_prose(_text(entry, item))}
    for file in sorted({entry.file for entry in entries if _text(entry, item)} - with_words):
        findings.warn("numbers_as_text", item=item.name, file=file)
    for entry in entries:
        text = _text(entry, item)
        if text or (_had_a_box(entry, item) and entry.file in with_words):
            entry.typed = {**entry.typed, item.name: text}
        entry.answers[item.name] = BLANK


def _gives_points(entry: Entry, item: Item) -> bool:
    text = _text(entry, item) if entry.by_student and not item.kind.is_typed else ""
    return bool(text) and not is_prose(text)


def _holds_answers(entry: Entry, key: Key) -> bool:
    """A teacher's sheet of points has columns for manual items alone, and no words under a typed one."""
    items = (key.items[name] for name in entry.answers)
    return any(not item.manual or (item.kind.is_typed and is_prose(_text(entry, item))) for item in items)


def _had_a_box(entry: Entry, item: Item) -> bool:
    return item.kind.is_typed and item.name in entry.answers and not entry.answers[item.name].trouble


def _text(entry: Entry, item: Item) -> str:
    text = entry.answers.get(item.name, BLANK).text
    return "" if is_blank(text) or entry.presence is Presence.ABSENT else text


def all_typed(entries: Iterable[Entry]) -> dict[str, str]:
    """Of one student, in several files."""
    texts: dict[str, dict[str, None]] = defaultdict(dict)
    for entry in entries:
        for item, text in entry.typed.items():
            texts[item][text] = None
    return {item: "\n\n".join(filter(None, found)) for item, found in texts.items()}
