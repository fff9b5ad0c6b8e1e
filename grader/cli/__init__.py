"""The command line: a thin shell over `grader.api`, one module a command."""

import os
import sys

import typer

from grader.cli import check, draft, export, grade, new, serve, template
from grader.cli.console import complain, system_language
from grader.errors import InputError
from grader.wording import say

app = typer.Typer(
    help="Marks engineering and science exams from spreadsheets, following each student's errors through.",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for module in (grade, check, new, draft, template, export, serve):
    app.command(module.__name__.rpartition(".")[2])(module.command)


def main() -> None:
    """Exits 0 when done, 1 if `check` found a disagreement, 2 if the input cannot be used."""
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):  # a terminal that lacks Ω must not stop the run
            stream.reconfigure(errors="replace")
    try:
        app(prog_name="grader")
    except InputError as error:
        for fault in error.faults:
            complain(fault.text(system_language()))
        sys.exit(2)
    except MemoryError:
        complain(say(system_language(), "cli.memory"))
        sys.exit(2)
    except Exception as error:
        if os.environ.get("GRADER_TRACEBACK"):
            raise
        complain(say(system_language(), "cli.crash", error=f"{type(error).__name__}: {error}"))
        sys.exit(3)
