"""Reading every file of a class, so that one student's bad file does not stop the others."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from grader.errors import Fault, InputError, Notice
from grader.key import Key
from grader.marking.submissions import Presence
from grader.sheets.aliases import means
from grader.sheets.entries import Entry, Findings, listed
from grader.sheets.formats import read_grids
from grader.sheets.headers import Headers
from grader.sheets.layouts import read_tabs
from grader.sheets.people import IdSource, Person, loose_id
from grader.sheets.platform import ExportReader
from grader.sheets.senders import Senders, handed_in_by_students
from grader.sheets.sources import Source
from grader.wording import LANGUAGES

# Faults that only a whole class's file can have: they stop the run, wherever that file lies.
_OF_A_CLASS = frozenset(f"sheets.fault.{code}" for code in ("response_count", "unknown_state", "anonymous"))
_OF_MARKS = frozenset(("sheets.fault.grades_report", "sheets.fault.own_output"))
_NO_ANSWERS = frozenset(f"sheets.fault.{code}" for code in ("no_item", "grades_report", "own_output", "no_student"))


class FaultNotice(Notice):
    """A warning that quotes a fault's cause, in whichever language it is shown."""

    def text(self, language: str = "en") -> str:
        return Notice(self.code, {**self.fields, "cause": self.fields[f"cause_{language}"]}).text(language)


def _quoting(code: str, fault: Fault, **fields: object) -> Notice:
    causes = {f"cause_{language}": fault.cause(language) for language in LANGUAGES}
    return FaultNotice(f"sheets.notice.{code}", {**fields, **causes})


def gather(sources: Sequence[Source], key: Key, headers: Headers, read_export: ExportReader) -> Findings:
    whole, read, failed, skipped = Findings(), [], [], []
    senders = Senders(sources)
    for source in sources:
        if not (source.is_sheet or source.path.suffix.lower() == ".zip"):
            skipped.append(source)
            continue
        try:
            findings = _read(source, key, headers, read_export)
        except InputError as error:
            if error.faults[0].code in _OF_A_CLASS and not source.sender:
                raise
            failed.append((source, error))
            continue
        if source.named and len(sources) == 1:
            _name_after_tabs(findings)
        read.append((source, findings))
    for (source, findings), own in zip(read, handed_in_by_students(read, key), strict=True):
        if own:
            whole.own = True
            _sign(findings, source, senders)
        whole.add(findings)
    if failed and not whole.entries:
        raise InputError(*(fault for _, error in failed[:10] for fault in error.faults))
    for source, refusal in failed:
        _excuse(source, refusal, senders, whole)
    _skip(skipped, senders, whole)
    return whole


def _read(source: Source, key: Key, headers: Headers, read_export: ExportReader) -> Findings:
    if source.path.suffix.lower() in (".yaml", ".yml"):
        raise InputError(Fault(source.file, "sheets.fault.not_a_sheet"))
    content = source.content()
    grids = [grid for grid in read_grids(content, source.file) if grid.rows] if content.strip() else []
    if not grids:
        raise InputError(Fault(source.file, "common.empty"))
    if all(any(means(grid.tab, f"output.{tab}") for grid in grids) for tab in ("grades", "detail", "review")):
        raise InputError(Fault(source.file, "sheets.fault.own_output"))
    findings = read_tabs(grids, key, headers, read_export)
    if not findings.entries:
        raise InputError(Fault(source.file, "sheets.fault.no_student"))
    if source.sender and len({entry.person.id for entry in findings.entries} - {""}) > 1:
        _keep_the_sender(source, findings)
    return findings


def _name_after_tabs(findings: Findings) -> None:
    """The same items in several tabs, and no id in them: the class has a tab a student."""
    unsigned = [entry for entry in findings.entries if not entry.person.id]
    if any(one.answers.keys() & other.answers.keys() for one, other in pairwise(unsigned)):
        for entry in unsigned:
            entry.person.id = entry.tab


def _keep_the_sender(source: Source, findings: Findings) -> None:
    """What one student handed in to a platform speaks for that student alone."""
    findings.entries = [entry for entry in findings.entries if entry.presence is Presence.PRESENT]
    if len({entry.person.id for entry in findings.entries}) != 1:
        raise InputError(Fault(source.file, "sheets.fault.several_students"))


def _sign(findings: Findings, source: Source, senders: Senders) -> None:
    """Completes what a student wrote about themselves with what the file's name says."""
    sender = senders.of(source)
    written = [entry.person for entry in findings.entries if entry.person.id]
    several = len({person.id for person in written}) > 1  # a tab a student
    for entry in findings.entries:
        entry.by_student = True
        if not entry.person.id:
            entry.person = written[0] if written and not several else replace(sender, name=entry.person.name)
        person = entry.person
        if several:
            continue
        person.participant, person.name = sender.participant, sender.name or person.name
        if person.source is IdSource.STAND_IN:
            person.id = sender.id
        elif loose_id(person.id) == loose_id(source.stem):
            person.id, person.source = max(person.id, source.stem, key=len), IdSource.TEXT
        elif source.stem.isdecimal() and len(source.stem) == len(person.id):
            person.doubt = Notice("sheets.doubt.file_name", {"file": source.file, "id": person.id})
        elif source.stem.isdecimal():
            findings.warn("id_differs", file=source.file, id=person.id)


def _excuse(source: Source, error: InputError, senders: Senders, whole: Findings) -> None:
    """Among students' workbooks a bad file is one student's. Among class sheets it would be a whole group."""
    fault = error.faults[0]
    notes = source.path.suffix.lower() == ".txt" and fault.code in _NO_ANSWERS and not source.named
    if source.sender or (whole.own and not notes and fault.code not in _OF_MARKS):
        sender = senders.of(source)
        whole.notices.append(_quoting("unreadable", fault, file=source.file))
        if not _handed_in(sender, whole):
            whole.entries.append(_unreadable(sender, source))
    elif fault.code in _NO_ANSWERS and not source.named:
        whole.notices.append(_quoting("left_out", fault, file=source.file))
    else:
        raise error


def _unreadable(sender: Person, source: Source) -> Entry:
    return Entry(sender, {}, source.file, source.file, presence=Presence.UNREADABLE, by_student=True)


def _handed_in(sender: Person, whole: Findings) -> bool:
    return bool(sender.participant) and any(entry.person.participant == sender.participant for entry in whole.entries)


def _skip(skipped: list[Source], senders: Senders, whole: Findings) -> None:
    """Files that are no sheets. A Moodle participant who handed in nothing else must not vanish."""
    if skipped:
        whole.warn("not_sheets", files=listed((source.file for source in skipped), 10), count=len(skipped))
    known = {entry.person.participant for entry in whole.entries}
    for source in skipped:
        sender = senders.of(source)
        if sender.participant and sender.participant not in known:
            known.add(sender.participant)
            whole.notices.append(_quoting("unreadable", Fault("", "sheets.fault.not_a_sheet"), file=source.file))
            whole.entries.append(_unreadable(sender, source))
