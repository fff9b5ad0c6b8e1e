"""What a student writes for a manual item is for the teacher to read, and is never its points."""

from collections import defaultdict
from collections.abc import Iterable

from grader.key import Item, Key
from grader.kinds import is_blank
from grader.kinds.manual import is_prose
from grader.marking.submissions import Presence
from grader.sheets.cells import BLANK
from grader.sheets.entries import Entry, Findings, listed


def set_typed_text_aside(findings: Findings, key: Key) -> None:
    self_marked: list[str] = []
    of_answers = {entry.file for entry in findings.entries if _holds_answers(entry, key)}
    for item in (item for item in key.asked if item.manual):
        with_words = {entry.file for entry in findings.entries if is_prose(_text(entry, item))}
        of_text = of_answers if item.kind.is_typed else set()
        numbers = {entry.file for entry in findings.entries if _text(entry, item) and not entry.by_student}
        for file in sorted(numbers & of_text - with_words):
            findings.warn("numbers_as_text", item=item.name, file=file)
        for entry in (entry for entry in findings.entries if entry.by_student or entry.file in of_text):
            text = _text(entry, item)
            if text or (_had_a_box(entry, item) and (entry.by_student or entry.file in with_words)):
                entry.typed = {**entry.typed, item.name: text}
            if text and not item.kind.is_typed and not is_prose(text):
                self_marked.append(entry.person.id)
            entry.answers[item.name] = BLANK
    if self_marked:
        findings.warn("points_by_student", ids=listed(dict.fromkeys(self_marked), 10))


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
