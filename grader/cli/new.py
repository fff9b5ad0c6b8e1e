"""`grader new`."""

import csv
import io
import os
import shlex
from pathlib import Path
from typing import Annotated

import typer

from grader.cli.console import system_language
from grader.errors import Fault, InputError
from grader.files import write_whole
from grader.wording import LANGUAGES, say

_STARTERS = Path(__file__).with_name("starters")


def command(
    name: Annotated[str, typer.Argument(metavar="NAME", help="The exam's name: NAME.yaml and NAME.xlsx are written.")],
    language: Annotated[str | None, typer.Option(metavar="fr|en", help="Default: your system's.")] = None,
) -> None:
    """Write a starter key and a small sheet for it."""
    language = language or system_language()
    if language not in LANGUAGES:
        raise InputError(Fault("--language", "key.language", {"text": language, "known": ", ".join(LANGUAGES)}))
    stem = name.removesuffix(".yaml").removesuffix(".yml")
    key, sheet = Path(f"{stem}.yaml"), Path(f"{stem}.xlsx")
    if key.name == ".yaml":
        raise InputError(Fault(name, "cli.no_name"))
    if taken := [Fault(str(path), "cli.exists") for path in (key, sheet) if os.path.lexists(path)]:
        raise InputError(*taken)
    write_whole(key, (_STARTERS / f"{language}.yaml").read_bytes())
    write_whole(sheet, _workbook((_STARTERS / f"{language}.csv").read_text(encoding="utf-8")))
    typer.echo(say(language, "cli.new", key=shlex.quote(str(key)), sheet=shlex.quote(str(sheet))))


def _workbook(rows: str) -> bytes:
    import xlsxwriter

    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        sheet, text = book.add_worksheet(), book.add_format({"num_format": "@"})
        heading = book.add_format({"num_format": "@", "bold": True, "bottom": 1})
        sheet.set_column(0, 30, 18, text)
        sheet.freeze_panes(1, 2)
        for number, row in enumerate(csv.reader(rows.splitlines(), delimiter=";")):
            sheet.write_row(number, 0, row, text if number else heading)
    return content.getvalue()
