"""What the commands share: messages, warnings and progress on standard error, results on standard output."""

import locale
import os
import re
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

from grader.errors import Notice
from grader.files import write_error
from grader.wording import say

_CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")


def system_language() -> str:
    """For what is said before a key has told its own."""
    names = (os.environ.get(name) for name in ("LC_ALL", "LC_MESSAGES", "LANG"))
    setting = next(filter(None, names), None) or (locale.getlocale()[0] if os.name == "nt" else None)
    return "fr" if (setting or "").lower().startswith("fr") else "en"


def printable(text: str) -> str:
    """A student's text cannot steer the terminal."""
    return _CONTROL.sub(" ", text)


def complain(text: str) -> None:
    print(printable(text), file=sys.stderr)


def warn(notices: Iterable[Notice], language: str) -> None:
    for notice in notices:
        complain(say(language, "cli.warning", text=notice.text(language)))


def emit(parts: Iterable[bytes]) -> None:
    """JSON is UTF-8, whatever the terminal is."""
    try:
        sys.stdout.buffer.writelines(parts)
        sys.stdout.buffer.flush()
    except BrokenPipeError:
        raise
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or Python tries again as it exits
        raise write_error(Path("stdout"), error) from None


@contextmanager
def progress_bar(label: str) -> Iterator[Callable[[int, int], None]]:
    """A bar that shows from the first report of progress, on a terminal only."""
    with ExitStack() as stack:
        shown: list[Any] = []

        def advance(done: int, total: int) -> None:
            if not shown and sys.stderr.isatty():
                from rich.console import Console
                from rich.progress import Progress

                bar = stack.enter_context(Progress(console=Console(stderr=True), transient=True, redirect_stdout=False))
                shown.extend([bar, bar.add_task(label)])
            if shown:
                shown[0].update(shown[1], completed=done, total=total)

        yield advance
