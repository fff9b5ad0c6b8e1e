"""`grader serve`."""

from contextlib import suppress
from pathlib import Path
from typing import Annotated

import typer

from grader.cli.console import complain, system_language
from grader.cli.grade import Data, Decisions, Maps, Roster, read_maps
from grader.errors import Fault, InputError
from grader.wording import say


def command(
    key: Annotated[Path | None, typer.Argument(metavar="KEY", help="Without it, the first page asks.")] = None,
    sheets: Annotated[
        list[Path] | None, typer.Argument(metavar="SHEET", help="The answers: files, folders or zips.")
    ] = None,
    port: Annotated[int, typer.Option(metavar="N", min=0, max=65535, help="0 picks a free one.")] = 0,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Print the address without opening it.")] = False,
    folder: Annotated[Path, typer.Option(metavar="DIR", help="Where uploads are kept.")] = Path("grader-exams"),
    maps: Maps = None,
    data: Data = None,
    roster: Roster = None,
    decisions: Decisions = None,
) -> None:
    """Settle the doubtful answers in the browser."""
    import threading
    import webbrowser

    from grader.web.inputs import Inputs
    from grader.web.server import Server

    if not sheets and (key or maps or data or roster or decisions):
        raise InputError(Fault(str(key or "grader serve"), "web.fault.no_sheet"))
    inputs = Inputs(key, tuple(sheets), read_maps(maps), roster, data, decisions) if key and sheets else None
    server = Server(inputs, folder, port)
    exam = server.desk.exam
    print(server.address, flush=True)
    language = exam.audit.key.language if exam and exam.audit else system_language()
    complain(say(language, "web.serving"))
    if exam and exam.ledger:
        complain(say(language, "web.decisions_in", file=exam.ledger.path, count=len(exam.ledger.rows)))
    if not no_browser:
        threading.Thread(target=webbrowser.open, args=(server.address,), daemon=True).start()
    with suppress(KeyboardInterrupt):
        server.run()
