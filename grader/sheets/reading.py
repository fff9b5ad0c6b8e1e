"""The whole way from the teacher's files to one class."""

import gc
import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

from grader.errors import Fault, InputError
from grader.key import Key
from grader.kinds import Value
from grader.marking.submissions import Presence, Sheet, Submission
from grader.sheets.cells import BLANK
from grader.sheets.entries import Entry, Findings, agreed, listed
from grader.sheets.formats.frame import read_frame
from grader.sheets.gathering import gather
from grader.sheets.givens import read_givens
from grader.sheets.headers import Headers
from grader.sheets.ids import adopt_ids, doubt_shared_addresses, restore_zeros, unify_letter_case, unify_senders
from grader.sheets.layouts import read_tabs
from grader.sheets.merging import merge, note_own_ids
from grader.sheets.platform import Platforms
from grader.sheets.quizzes.comparing import compare_questions
from grader.sheets.roster import apply_roster, read_roster
from grader.sheets.sources import find_sources

AnyPath = str | os.PathLike[str]


@contextmanager
def _collector_paused() -> Iterator[None]:
    """A class is millions of small objects and no cycle: the collector would only scan them again and again."""
    running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if running:
            gc.enable()


@_collector_paused()
def read_sheets(
    key: Key,
    sources: Sequence[AnyPath | Any],
    platforms: Platforms,
    *,
    mapping: Mapping[str, str] | None = None,
    roster: AnyPath | None = None,
    data: AnyPath | None = None,
) -> Sheet:
    """Reads files, folders, zips and pandas DataFrames as one class. Raises `InputError`.

    `mapping` gives for a header its item, or `id`, `name`, `email`, or `-` to leave that column out.
    """
    headers = Headers.of_items(key, mapping)
    aside = [Path(path) for path in (roster, data) if path is not None]
    findings = _read_sources(key, sources, headers, platforms, aside)
    if unused := [header for header in headers.mapping if header not in headers.used]:
        seen = listed(dict.fromkeys(match.header for match in findings.matches))
        raise InputError(Fault("--map", "sheets.fault.map_header", {"header": unused[0], "headers": seen}))
    compare_questions(findings, key, has_data=data is not None)
    _settle_identity(key, roster, findings)
    givens = _own_givens(key, data, findings)
    if unread := [name for name in dict.fromkeys(findings.given_columns) if name not in givens[0]]:
        findings.warn("given_columns", givens=listed(unread))
    _warn_of_gaps(key, findings)
    notices = {(notice.code, repr(notice.fields)): notice for notice in findings.notices}
    submissions = tuple(map(_submission, findings.entries, givens))
    return Sheet(submissions, tuple(dict.fromkeys(findings.matches)), tuple(notices.values()))


def _read_sources(
    key: Key, sources: Sequence[AnyPath | Any], headers: Headers, platforms: Platforms, aside: list[Path]
) -> Findings:
    paths = [Path(source) for source in sources if isinstance(source, str | os.PathLike)]
    frames = [source for source in sources if not isinstance(source, str | os.PathLike)]
    found = [source for path in dict.fromkeys(paths) for source in find_sources(path, aside)]
    found = [replace(source, sender=platforms.sender_of(source.path)) for source in found]
    findings = gather(found, key, headers, platforms.read_export)
    for number, frame in enumerate(frames, 1):
        if not hasattr(frame, "itertuples"):
            raise TypeError(f"A sheet is a path or a pandas DataFrame, not {type(frame).__name__}.")
        grid = read_frame(frame, f"DataFrame {number}" if len(frames) > 1 else "DataFrame")
        read = read_tabs([grid], key, headers, platforms.read_export) if grid.rows else Findings()
        if not read.entries:
            raise InputError(Fault(grid.file, "sheets.fault.no_student"))
        for entry in read.entries:
            entry.person.id = entry.person.id or grid.file
        findings.add(read)
    if not findings.entries:
        raise InputError(Fault("", "sheets.fault.no_student"))
    return findings


def _settle_identity(key: Key, roster: AnyPath | None, findings: Findings) -> None:
    """Leaves one entry a student."""
    restore_zeros(findings)
    unify_letter_case(findings)
    unify_senders(findings)
    adopt_ids(findings)
    if roster is not None:
        note_own_ids(findings)
        apply_roster(findings, read_roster(Path(roster), findings), str(roster))
    doubt_shared_addresses(findings)
    merge(findings, key)


def _own_givens(key: Key, data: AnyPath | None, findings: Findings) -> list[dict[str, Value]]:
    entries = findings.entries
    if data is None:
        if forgotten := dict.fromkeys(name for entry in entries for name in entry.own_givens):
            findings.warn("data_forgotten", givens=listed(forgotten))
        givens: list[dict[str, Value]] = [{**dict.fromkeys(one.own_givens), **one.stated_givens} for one in entries]
    else:
        supplied = read_givens(key, Path(data), findings).of([entry.person for entry in entries])
        givens = [_with_stated(own, entry.stated_givens) for entry, own in zip(entries, supplied, strict=True)]
    lacking = [
        entry
        for entry, own in zip(entries, givens, strict=True)
        if entry.presence is Presence.PRESENT and (data or entry.stated_givens) and None in own.values()
    ]
    if lacking:
        findings.warn("no_givens", file=str(data or lacking[0].file), ids=listed(one.person.id for one in lacking))
    return givens


def _with_stated(supplied: dict[str, Value], stated: Mapping[str, Value]) -> dict[str, Value]:
    """Either may lack a given that the other has."""
    known = ({name: value for name, value in one.items() if value is not None} for one in (supplied, stated))
    return {**supplied, **stated, **agreed(known)}


def _warn_of_gaps(key: Key, findings: Findings) -> None:
    present = [entry for entry in findings.entries if entry.presence is Presence.PRESENT]
    incomplete = [entry for entry in present if len(entry.answers) < len(key.asked)]
    needed = [item.name for item in key.asked if item.kind.is_typed or not item.rubric]  # the others are ticked
    lacking = {name: [entry.person.id for entry in incomplete if name not in entry.answers] for name in needed}
    if nowhere := [item for item, ids in lacking.items() if ids and len(ids) == len(present)]:
        findings.warn("no_column", items=listed(nowhere, 200), count=len(nowhere))
    partly: dict[str, list[str]] = {}
    for item, ids in lacking.items():
        if 0 < len(ids) < len(present):
            partly.setdefault(listed(ids), []).append(item)
    for students, items in partly.items():
        findings.warn("no_column_for", items=listed(items), ids=students)
    if empty := [entry.person.id for entry in findings.entries if entry.presence is Presence.EMPTY]:
        findings.warn("empty", ids=listed(empty, len(empty)), count=len(empty))


def _submission(entry: Entry, givens: dict[str, Value]) -> Submission:
    person = entry.person
    return Submission(
        id=person.id,
        name=person.name,
        answers=entry.answers if entry.presence is not Presence.ABSENT else dict.fromkeys(entry.answers, BLANK),
        presence=entry.presence,
        absence=entry.absence,
        email=person.email,
        participant=person.participant,
        by_student=entry.by_student,
        givens=givens,
        file=entry.file,
        cells=entry.cells,
        group=person.group,
        group_id=person.group_id,
        former_ids=person.former_ids,
        doubt=person.doubt,
        typed=entry.typed,
    )
