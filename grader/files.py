"""Reading an input within its limit, and writing an output whole or not at all."""

import codecs
import errno
import os
import re
import secrets
from pathlib import Path

from grader import limits
from grader.errors import Fault, InputError

_UTF8_ACCENT = re.compile(rb"\xc3[\xa0-\xbf]")
_MARKS = ((codecs.BOM_UTF8, "utf-8"), (codecs.BOM_UTF16_LE, "utf-16-le"), (codecs.BOM_UTF16_BE, "utf-16-be"))


def read_bytes(path: Path, limit: int = limits.FILE_BYTES) -> bytes:
    """The content of a file that exists, is not empty and is within the limit."""
    try:
        if path.is_dir():
            raise InputError(Fault(str(path), "common.is_folder"))
        with path.open("rb") as stream:
            size = os.fstat(stream.fileno()).st_size
            too_large = size > limit
            content = b"" if too_large else stream.read((size or limit) + 1)  # a pipe has no size
    except (FileNotFoundError, NotADirectoryError):
        raise InputError(Fault(str(path), "common.missing")) from None
    except OSError as error:
        raise InputError(Fault(str(path), "common.unreadable", {"error": error.strerror})) from None
    if too_large or len(content) > limit:
        raise InputError(Fault(str(path), "common.too_large", {"limit": limit // limits.MIB}))
    if not content or content.isspace():
        raise InputError(Fault(str(path), "common.empty"))
    return content


def decode_document(content: bytes, file: str) -> str:
    """The text of a key or a corrigé as an editor saved it, with plain line ends."""
    if content.startswith((b"\xff\xfe", b"\xfe\xff")):
        encodings = ["utf-16"]
    else:
        encodings = [] if b"\0" in content or content.startswith(b"%PDF") else ["utf-8-sig", "cp1252"]
    for encoding in encodings:
        try:
            return content.decode(encoding).replace("\r\n", "\n").replace("\r", "\n")
        except UnicodeDecodeError as error:
            if encoding == "utf-8-sig" and _UTF8_ACCENT.search(content):  # the next would garble these
                line = error.object.count(b"\n", 0, error.start) + 1
                raise InputError(Fault(file, "common.mixed_encodings", line=line)) from None
    raise InputError(Fault(file, "common.not_text"))


def encode_like(text: str, original: bytes) -> bytes:
    """An edited document, with the encoding and the line ends that it had; in UTF-8 if it no longer fits them."""
    mark, encoding = next((one for one in _MARKS if original.startswith(one[0])), (b"", "utf-8"))
    if not mark and original.decode(errors="ignore").encode() != original:
        encoding = "cp1252"
    if "\r\n".encode(encoding) in original:
        text = text.replace("\n", "\r\n")
    try:
        return mark + text.encode(encoding)
    except UnicodeEncodeError:
        return text.encode()


def write_whole(path: Path, content: bytes) -> None:
    """Puts the content on disk under its final name in one step, or leaves the earlier file as it was."""
    draft = path.with_name(f".{path.name[:80]}.{secrets.token_hex(4)}.part")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            with draft.open("xb") as stream:
                stream.write(content)
                stream.flush()
                os.fsync(stream.fileno())
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise write_error(path, error) from None


def write_error(path: Path, error: OSError) -> InputError:
    """An operating system's refusal to write, in a teacher's words."""
    if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        return InputError(Fault(str(path), "common.disk_full"))
    if isinstance(error, PermissionError) and os.path.isfile(path) and os.access(path.parent, os.W_OK):  # noqa: PTH113
        return InputError(Fault(str(path), "common.in_use"))
    return InputError(Fault(str(path), "common.unwritable", {"error": error.strerror}))
