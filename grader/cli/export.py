"""`grader export`."""

from pathlib import Path
from typing import Annotated

import typer

from grader.cli.console import printable, warn


def command(
    marks: Annotated[Path, typer.Argument(metavar="MARKS.json", help="The marks.json that `grader grade` wrote.")],
    out: Annotated[Path, typer.Option(metavar="FILE", help="The file to write, and then to upload.")],
    into: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE",
            help="The file to fill in: Moodle's grading worksheet, a Canvas or Blackboard gradebook, "
            "Apogée's text template, or a class list in xlsx or CSV.",
        ),
    ] = None,
    to: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="A new file: moodle-gradebook (CSV) or moodle-feedback (zip of PDFs)."),
    ] = None,
    column: Annotated[str | None, typer.Option(metavar="NAME", help="The column that takes the grade.")] = None,
    out_of: Annotated[float | None, typer.Option(metavar="N", help="The maximum, if the file states none.")] = None,
    comments: Annotated[bool, typer.Option("--comments", help="Also write the points and your comments.")] = False,
    provisional: Annotated[
        bool, typer.Option("--provisional", "--force", help="Go on although some answers await review.")
    ] = False,
) -> None:
    """Fill the grades into a platform's file or a class list."""
    from grader.reporting.export import export

    done = export(
        marks, out, into=into, to=to, column=column, out_of=out_of, comments=comments, provisional=provisional
    )
    warn(done.notices, done.language)
    typer.echo(printable(done.summary(str(out))))
