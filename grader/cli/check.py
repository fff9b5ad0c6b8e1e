"""`grader check`."""

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from grader.cli.console import complain, emit, printable, warn
from grader.cli.grade import KeyFile
from grader.errors import Fault, InputError
from grader.files import write_whole
from grader.wording import say, show_points

if TYPE_CHECKING:
    from rich.table import Table

    from grader.key import Key
    from grader.marking import Audit, Finding

_STYLES = {"correct": "green", "follow_through": "cyan", "erratum": "yellow", "wrong": "bold red"}


def command(
    key: KeyFile,
    json: Annotated[bool, typer.Option("--json", help="Print the audit as JSON.")] = False,
    pdf: Annotated[Path | None, typer.Option(metavar="FILE", help="Also write the worked solution as a PDF.")] = None,
) -> None:
    """Recompute a key and audit its printed answers."""
    from grader import api
    from grader.reporting.marks_json import audit_json

    audit = api.check(key)
    if pdf:
        from grader.reporting.solution import solution_pdf

        if pdf.exists() and pdf.suffix.lower() != ".pdf":
            raise InputError(Fault(str(pdf), "cli.not_a_pdf"))
        write_whole(pdf, solution_pdf(audit.key))
    if json:
        emit([audit_json(audit)])
    else:
        _show(audit)
    warn(audit.notices, audit.key.language)
    if not json:
        typer.echo(printable(_conclusion(audit)))
    if pdf:
        complain(say(audit.key.language, "cli.check.pdf", file=pdf))
    raise typer.Exit(int(bool(audit.disagreements)))


def _show(audit: "Audit") -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Table

    from grader.reporting.scheme import rules, skills_rule

    key, language = audit.key, audit.key.language
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False)
    for column in ("item", "points", "value", "printed", "verdict", "cause"):
        table.add_column(say(language, f"cli.check.{column}"), overflow="fold", no_wrap=column in ("points", "verdict"))
    for question in key.questions:
        heading = say(language, "cli.check.question", id=question.id)
        table.add_row(heading, show_points(question.points, language), style="bold")
        _rows(table, {name: one for name, one in audit.findings.items() if one.item.question == question.id}, language)
        for route in question.routes:
            table.add_row(say(language, "cli.check.route", name=route), style="italic")
            _rows(table, audit.routes[question.id, route], language)
    table.add_row(say(language, "cli.check.total"), show_points(key.max_points, language), style="bold")
    console = Console(markup=False, emoji=False, highlight=False)
    console.width = console.width if console.is_terminal else 160
    console.print(printable(key.title), style="bold")
    if key.givens:
        console.print(_givens(key))
    console.print(table)
    for sentence in filter(None, (*rules(key, language), skills_rule(key, language))):
        console.print(printable(sentence))


def _givens(key: "Key") -> "Table":
    from rich import box
    from rich.table import Table

    from grader.reporting.findings import given_as_read

    table = Table(box=box.SIMPLE_HEAD, pad_edge=False)
    for column in ("given", "written", "read"):
        table.add_column(say(key.language, f"cli.check.{column}"), overflow="fold")
    for given in key.givens.values():
        table.add_row(*map(printable, (given.name, given.written, given_as_read(given, key.language))))
    return table


def _rows(table: "Table", findings: Mapping[str, "Finding"], language: str) -> None:
    from grader.reporting.findings import cause, standing
    from grader.reporting.scheme import signed

    for name, finding in findings.items():
        item, verdict = finding.item, standing(finding)
        points = show_points(item.points, language, 3) if item.asked else "–"
        value = say(language, "cli.check.manual") if item.manual else item.kind.show(finding.value, language)
        said = say(language, f"cli.check.standing.{verdict}") if verdict else ""
        cells = (f"  {name}", points, value, item.printed or "", said, cause(finding, language))
        table.add_row(*map(printable, cells), style=None if verdict == "correct" else _STYLES.get(verdict))
        if item.kind.justify:
            reason = show_points(item.reason_points, language, 3)
            table.add_row(f"    {say(language, 'scheme.reason')}", reason, style="dim")
        for one in item.rubric:
            table.add_row(f"    {one.name}", signed(one.points, language), printable(one.text), style="dim")


def _conclusion(audit: "Audit") -> str:
    language = audit.key.language
    if audit.disagreements:
        places = [
            f"{one.item.name} ({say(language, 'common.line', line=one.item.line)})" for one in audit.disagreements
        ]
        return say(language, "cli.check.disagrees", count=len(places), items=", ".join(places))
    if not audit.is_sound:
        return say(language, "cli.check.warned", count=len(audit.notices))
    printed = sum(finding.mark is not None for finding in audit.findings.values())
    return say(language, "cli.check.agrees" if printed else "cli.check.nothing_printed")
