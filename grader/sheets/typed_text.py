"""What a student writes for a manual item is for the teacher to read, and is never its points."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from grader.key import Item, Key
from grader.kinds import is_blank
from grader.kinds.manual import is_prose
from grader.sheets.cells import BLANK
from grader.sheets.entries import Entry, Findings, is_absence, listed


def set_typed_text_aside(findings: Findings, key: Key) -> None:
    self_marked: list[str] = []
    for item in (item for item in key.asked if item.manual):
        files_of_text = _files_of_text(item, findings.entries)
        for entry in (entry for entry in findings.entries if entry.by_student or entry.file in files_of_text):
            answer = entry.answers.get(item.name)
            text = "" if answer is None or is_blank(answer.text) else answer.text
            if text or (answer and not answer.trouble and item.kind.is_typed):
                entry.typed = {**entry.typed, item.name: text}
            if text and not item.kind.is_typed and not is_prose(text):
                self_marked.append(entry.person.id)
            entry.answers[item.name] = BLANK
    if self_marked:
        findings.warn("points_by_student", ids=listed(dict.fromkeys(self_marked), 10))


def _files_of_text(item: Item, entries: Sequence[Entry]) -> set[str]:
    """The class sheets whose column for a `typed` item holds mostly words: a number there is an answer too."""
    words: dict[str, list[bool]] = defaultdict(list)
    for entry in entries if item.kind.is_typed else ():
        text = entry.answers.get(item.name, BLANK).text
        if not is_blank(text) and not is_absence(text):
            words[entry.file].append(is_prose(text))
    return {file for file, cells in words.items() if 2 * sum(cells) >= len(cells)}


def all_typed(entries: Iterable[Entry]) -> dict[str, str]:
    """Of one student, in several files."""
    texts: dict[str, dict[str, None]] = defaultdict(dict)
    for entry in entries:
        for item, text in entry.typed.items():
            texts[item][text] = None
    return {item: "\n\n".join(filter(None, found)) for item, found in texts.items()}
