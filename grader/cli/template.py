"""`grader template`."""

from pathlib import Path
from typing import Annotated

import typer

from grader.cli.console import warn
from grader.wording import say


def command(
    key: Annotated[Path, typer.Argument(metavar="KEY", help="The exam's key (.yaml).")],
    out: Annotated[
        Path, typer.Option(metavar="PATH", help="The sheet (.xlsx or .csv); with --per-student, a folder or a .zip.")
    ],
    roster: Annotated[Path | None, typer.Option(metavar="FILE", help="A class list, to fill in ids and names.")] = None,
    data: Annotated[Path | None, typer.Option(metavar="FILE", help="Each student's own givens, to show them.")] = None,
    per_student: Annotated[bool, typer.Option("--per-student", help="One workbook a student.")] = False,
    units: Annotated[bool, typer.Option(help="Show each item's unit, in which a bare number is then read.")] = True,
    force: Annotated[bool, typer.Option("--force", help="Replace files that are already there.")] = False,
) -> None:
    """Write a blank class sheet, or one workbook a student."""
    from grader.key import load_key
    from grader.reporting.template import write_template

    loaded = load_key(key)
    made = write_template(loaded, out, roster=roster, data=data, per_student=per_student, units=units, force=force)
    warn(made.notices, loaded.language)
    typer.echo(
        say(loaded.language, "template.written", count=len(made.files), out=out if made.files[1:] else made.files[0])
    )
