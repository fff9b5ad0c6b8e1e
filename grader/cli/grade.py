"""`grader grade`."""

import gc
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from grader.cli.console import complain, emit, printable, progress_bar, system_language, warn
from grader.errors import Fault, InputError
from grader.files import read_bytes
from grader.wording import say

if TYPE_CHECKING:
    from grader.api import Marks
    from grader.reporting.outputs import Written

KeyFile = Annotated[Path, typer.Argument(metavar="KEY", help="The exam's key (.yaml).")]
Maps = Annotated[
    list[str] | None,
    typer.Option("--map", metavar="HEADER=item", help="Says which item a column holds; may be repeated."),
]
Data = Annotated[Path | None, typer.Option(metavar="FILE", help="Each student's own givens: id, then a column each.")]
Roster = Annotated[Path | None, typer.Option(metavar="FILE", help="The class list, to add names and find the absent.")]
Decisions = Annotated[
    Path | None,
    typer.Option(metavar="FILE", help="Your decisions. Default: <sheet name>.decisions.csv beside the first sheet."),
]


def command(
    key: KeyFile,
    sheets: Annotated[list[Path], typer.Argument(metavar="SHEET...", help="The answers: files, folders or zips.")],
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Where to write. Default: reports/<key name>.")
    ] = None,
    json: Annotated[bool, typer.Option("--json", help="Print the marks as JSON; write files only with --out.")] = False,
    no_pdf: Annotated[bool, typer.Option("--no-pdf", help="Leave out the students' PDFs.")] = False,
    hide_solution: Annotated[bool, typer.Option("--hide-solution", help="No expected values in the PDFs.")] = False,
    merged_pdf: Annotated[bool, typer.Option("--merged-pdf", help="Also one PDF of all, for printing.")] = False,
    maps: Maps = None,
    data: Data = None,
    roster: Roster = None,
    decisions: Decisions = None,
) -> None:
    """Mark a class: a workbook, a report, a PDF a student."""
    gc.disable()  # a class is a million small objects and no garbage: collecting would scan them again and again
    from grader import api
    from grader.reporting.marks_json import json_parts

    language = system_language()
    try:
        loaded = api.load_key(key)
        language = loaded.language
        grading = api.Grading(loaded, sheets, mapping=read_maps(maps), roster=roster, data=data)
        decided = api.find_decisions(sheets[0], decisions)
        with progress_bar(say(language, "cli.marking")) as progress:
            marks = grading.mark(decided.decisions, progress, notices=decided.notices)
        _keep(marks)
        warn(marks.notices, language)
        if json and not out:
            emit(json_parts(marks))
            return
        gc.enable()
        with progress_bar(say(language, "cli.writing")) as progress:
            progress(0, len(marks.graded))
            options = {"pdf": not no_pdf, "solution": not hide_solution, "merged": merged_pdf}
            written = marks.write(out or Path("reports", key.stem), progress=progress, **options)
        warn(written.notices, language)
    except KeyboardInterrupt as stop:
        complain(str(stop) or say(language, "cli.interrupted"))
        raise typer.Exit(130) from None
    if json:
        emit([read_bytes(written.json, sys.maxsize)])
    else:
        typer.echo(printable("\n".join([*_summary(marks), *_matching(marks), *_files(written, language)])))


def _keep(held: object) -> None:
    """Leaves the class out of every collection, for the system to take back at once when the process ends."""
    ring = [held]
    ring.append(ring)
    gc.freeze()


def read_maps(maps: list[str] | None) -> dict[str, str]:
    for text in maps or ():
        if "=" not in text:
            raise InputError(Fault("--map", "cli.not_a_map", {"text": text}))
    return {header.strip(): item.strip() for header, _, item in (text.rpartition("=") for text in maps or ())}


def _summary(marks: "Marks") -> Iterator[str]:
    from grader.notation.numbers import show_number

    language, grades = marks.key.language, [student.grade or 0.0 for student in marks.graded]
    ungraded = Counter(student.status for student in marks.students if student.grade is None)
    others = [say(language, f"cli.{status}", count=count) for status, count in ungraded.items()]
    yield marks.key.title
    yield "  " + ", ".join([say(language, "cli.students", count=len(grades)), *others])
    if grades:
        figures = {"mean": sum(grades) / len(grades), "low": min(grades), "high": max(grades), "scale": marks.scale}
        yield "  " + say(
            language, "cli.mean", **{name: show_number(round(x, 2), language, 7) for name, x in figures.items()}
        )
    if marks.pending:
        provisional = say(language, "cli.provisional", count=sum(bool(student.pending) for student in marks.students))
        yield "  " + say(language, "cli.pending", count=marks.pending, provisional=provisional)
    if marks.doubted:
        yield "  " + say(language, "cli.doubted", count=len(marks.doubted))
    elif not marks.pending:
        yield "  " + say(language, "cli.settled")


def _matching(marks: "Marks") -> Iterator[str]:
    """How the columns were matched, where it was not by their exact names."""
    language = marks.key.language
    inexact = [
        match
        for match in marks.matches
        if match.item and match.how in ("name", "label", "marker", "order", "map", "unit")
    ]
    lines = dict.fromkeys(
        f"  {' '.join(match.header.split())[:70]} → {match.item} ({say(language, f'cli.by.{match.how}')})"
        for match in inexact
    )
    if lines:
        yield say(language, "cli.columns")
        yield from lines


def _files(written: "Written", language: str) -> Iterator[str]:
    yield say(language, "cli.files")
    files = {"workbook": written.workbook, "report": written.report, "json": written.json, "merged": written.merged}
    lines = [(str(path), say(language, f"cli.file.{name}")) for name, path in files.items() if path]
    if written.feedback:
        lines.append((str(written.feedback[0].parent), say(language, "cli.file.feedback", count=len(written.feedback))))
    width = max(len(path) for path, _ in lines)
    yield from (f"  {path:{width}}  {what}" for path, what in lines)
