"""`grader export`."""

from pathlib import Path
from typing import Annotated, Any

import typer

from grader.cli.console import printable, warn
from grader.errors import Fault, InputError


def command(
    marks: Annotated[Path, typer.Argument(metavar="MARKS.json", help="The marks.json that `grader grade` wrote.")],
    out: Annotated[Path | None, typer.Option(metavar="FILE", help="The file to write, and then to upload.")] = None,
    into: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE",
            help="The file to fill in: Moodle's grading worksheet, a Canvas, Blackboard or Brightspace gradebook, "
            "Apogée's text template, or a class list in xlsx or CSV.",
        ),
    ] = None,
    to: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="A new file: moodle-gradebook (CSV) or moodle-feedback (zip of PDFs)."),
    ] = None,
    tabs: Annotated[
        list[str] | None, typer.Option("--tab", metavar="NAME", help="The tab that takes the grades; may be repeated.")
    ] = None,
    column: Annotated[
        str | None, typer.Option(metavar="NAME", help="The column that takes the grade: its header or its letter.")
    ] = None,
    out_of: Annotated[float | None, typer.Option(metavar="N", help="The maximum, if the file states none.")] = None,
    comments: Annotated[bool, typer.Option("--comments", help="Also write the points and your comments.")] = False,
    provisional: Annotated[
        bool, typer.Option("--provisional", "--force", help="Go on although some answers await review.")
    ] = False,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Show the plan with every grade; write nothing.")] = False,
) -> None:
    """Fill the grades into a platform's file or a class list."""
    from grader.reporting.export import export, make_export
    from grader.sheets.filling.plan import plan_lines

    if out is None and not dry_run:
        raise InputError(Fault("--out", "export.fault.no_out"))
    options: dict[str, Any] = {"into": into, "to": to, "tab": tabs or (), "column": column, "out_of": out_of}
    options |= {"comments": comments, "provisional": provisional}
    done = export(marks, out, **options) if out and not dry_run else make_export(marks, **options)
    for line in plan_lines(done.plan, done.language, every_grade=dry_run):
        typer.echo(printable(line))
    warn(done.notices, done.language)
    typer.echo(printable(done.summary(None if dry_run else str(out))))
