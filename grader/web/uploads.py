"""The files of a form."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from flask import request

from grader.errors import InputError
from grader.files import write_whole
from grader.web.shelf import Upload, role_of, safe_name


def files_in(field: str) -> list[Upload]:
    return [Upload(safe_name(file.filename), file.read()) for file in request.files.getlist(field) if file.filename]


def uploads() -> list[tuple[str, Upload]]:
    """Each with the part that it plays. A key, a sheet or decisions are told by name, wherever they were dropped."""
    dropped = [(role_of(one.name), one) for field in ("key", "sheets") for one in files_in(field)]
    return dropped + [(role, one) for role in ("roster", "data") for one in files_in(role)]


@contextmanager
def on_disk(upload: Upload) -> Iterator[Path]:
    """A file that is read once and not kept, alone in its folder. Faults name it as the teacher knows it."""
    with tempfile.TemporaryDirectory(prefix="grader-") as scratch:
        path = Path(scratch, upload.name)
        try:
            write_whole(path, upload.content)
            yield path
        except InputError as error:
            named = (replace(fault, file=fault.file.removeprefix(scratch).lstrip("/\\")) for fault in error.faults)
            raise InputError(*named) from None
