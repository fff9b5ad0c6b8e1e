"""`grader draft`."""

from pathlib import Path
from typing import Annotated

import typer


def command(
    corrige: Annotated[Path, typer.Argument(metavar="CORRIGE", help="The worked solution (.md or .tex).")],
    out: Annotated[Path, typer.Option(metavar="KEY", help="The key to write (.yaml).")],
    force: Annotated[bool, typer.Option("--force", help="Replace the key if it is already there.")] = False,
) -> None:
    """Draft a key from a worked solution in Markdown or LaTeX."""
    import os

    from grader.drafting import draft_key
    from grader.errors import Fault, InputError
    from grader.files import write_whole
    from grader.wording import say

    if os.path.isdir(out):  # noqa: PTH112 (pathlib raises on a folder that may not be read)
        raise InputError(Fault(str(out), "draft.fault.out_is_folder"))
    if out.suffix.lower() in (".md", ".markdown", ".tex") or os.path.realpath(out) == os.path.realpath(corrige):
        raise InputError(Fault(str(out), "draft.fault.out_is_corrige"))
    if os.path.lexists(out) and not force:
        raise InputError(Fault(str(out), "draft.fault.exists"))
    draft = draft_key(corrige)
    write_whole(out, draft.text.encode())
    typer.echo(draft.summary())
    typer.echo(say(draft.language, "draft.summary.written", out=out))
