"""Which files are one student's own, and whose. Such a file gives no points to a manual item."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from pathlib import PurePath

from grader.key import Key
from grader.kinds.manual import is_prose
from grader.marking.submissions import Presence
from grader.sheets.entries import Findings
from grader.sheets.people import IdSource, Person, loose_id
from grader.sheets.sources import Source


def handed_in_by_students(read: Sequence[tuple[Source, Findings]], key: Key) -> list[bool]:
    """For each file, whether a student filled it in. One laid out as a class sheet is known by its company."""
    sure = [_surely_own(source, findings) for source, findings in read]
    alone = [_answered_by_one(findings, key) for _, findings in read]
    among_students = any(sure) or sum(alone) > 1
    return [
        own or (among_students and (one or _named_after_a_student(source, findings)))
        for (source, findings), own, one in zip(read, sure, alone, strict=True)
    ]


def _surely_own(source: Source, findings: Findings) -> bool:
    if findings.own or source.sender:
        return True
    if len({entry.person.id for entry in findings.entries}) > 1:
        return False
    return not source.named or findings.own_tabs == 1 or _named_after_a_student(source, findings)


def _answered_by_one(findings: Findings, key: Key) -> bool:
    """One student alone has answered; a teacher's sheet of points holds no answer."""
    present = [entry for entry in findings.entries if entry.presence is Presence.PRESENT]
    return len({entry.person.id for entry in present}) == 1 and any(
        answer.text and (not key.items[item].manual or is_prose(answer.text))
        for entry in present
        for item, answer in entry.answers.items()
    )


def _named_after_a_student(source: Source, findings: Findings) -> bool:
    stem = loose_id(source.stem)
    return any(loose_id(entry.person.id) == stem for entry in findings.entries)


class Senders:
    """Who a file is from, by its name. Where many files have the same name, it is their folder that tells."""

    def __init__(self, sources: Sequence[Source]) -> None:
        self._stems = Counter(source.stem for source in sources if source.is_sheet)
        self._places: dict[tuple[str, str], set[PurePath]] = defaultdict(set)  # by file's name and folder's name
        for source in sources:
            for folder in ("", *_folders(source)):
                self._places[source.stem, folder].add(PurePath(source.file).parent)

    def of(self, source: Source) -> Person:
        name, number = (source.sender.name, source.sender.number) if source.sender else ("", "")
        id, shared = source.stem, self._stems[source.stem] > 1
        if number and (shared or not source.is_sheet or not any(map(str.isdecimal, id))):
            id = f"Participant {number}"
        elif shared and not id.isdecimal():
            id = self._own_folder(source) or id
        return Person(id, name, participant=number, source=IdSource.STAND_IN)

    def _own_folder(self, source: Source) -> str:
        """The innermost folder whose name is on the way to no other file of this name."""
        apart = len(self._places[source.stem, ""]) > 1
        own = (folder for folder in reversed(_folders(source)) if apart and len(self._places[source.stem, folder]) == 1)
        return next(own, source.path.parent.name)


def _folders(source: Source) -> list[str]:
    """The names of the folders and zips on the way to a file."""
    return [part.removesuffix(".zip") for part in PurePath(source.file).parent.parts]
