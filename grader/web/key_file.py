"""The key's file, as the app changes it: whole, with a copy kept, and saved as its editor had saved it."""

import os
import secrets
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from grader import limits
from grader.errors import Fault, InputError
from grader.files import decode_document, encode_like, read_bytes, write_whole
from grader.key.editing import NotEditableError
from grader.web.refusals import Refused, Stale
from grader.web.shelf import keep_earlier


@dataclass(frozen=True)
class KeyStep:
    """An edit that is on disk, with what it takes to undo it."""

    before: bytes
    after: bytes
    id: str = field(default_factory=lambda: secrets.token_hex(8))


def edit_key(path: Path, edit: Callable[[str], str]) -> KeyStep:
    before = read_bytes(path, limits.KEY_BYTES)
    try:
        after = encode_like(edit(decode_document(before, str(path))), before)
    except NotEditableError:
        raise Refused("not_editable") from None
    _replace(path, after)
    return KeyStep(before, after)


def undo_edit(path: Path, step: KeyStep) -> None:
    if read_bytes(path, limits.KEY_BYTES) != step.after:
        raise Stale("key_moved_on")
    _replace(path, step.before)


def _replace(path: Path, content: bytes) -> None:
    target = path.resolve()
    if not os.access(target, os.W_OK):
        raise InputError(Fault(str(path), "web.fault.read_only"))
    mode = target.stat().st_mode  # a key may be kept from other users
    copy = keep_earlier(path)
    write_whole(target, content)
    for written in filter(None, (copy, target)):
        with suppress(OSError):  # not every drive has permissions
            written.chmod(mode)
