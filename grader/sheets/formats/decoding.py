"""Finding the encoding of a text file that a spreadsheet or a platform saved."""

import codecs
import re
from contextlib import suppress
from typing import NamedTuple

from grader.errors import Fault, InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_CODE_PAGES = ("cp1252", "mac_roman", "cp850")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19]")
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
# What French and English sheets hold outside ASCII, each in its usual company, and what it counts for.
_LIKELY = (
    (re.compile(r"[éèêàâçëîïôùûüœ]"), 3),
    (re.compile(r"(?<![a-zé])[ÉÈÊÀÂÇËÎÏÔŒ](?![\d])"), 2),
    (re.compile(r"(?<=[\d nN(])°|(?<=[a-zA-Z\d)])[²³]|µ(?=[a-zA-Z])|±|Ø(?= ?\d)|(?<=[\d ])×(?= ?\d)"), 3),
    (re.compile(r"(?<=\d)\xa0|\xa0(?=[:;%?!])|(?<=[a-zA-Z])’(?=[^\W\d])|[–—](?=[\d ])"), 3),
    (re.compile(r"(?:(?<=[NWJV])|(?<=Pa)|(?<=kg)|(?<=rad))·(?=[a-zA-Z])"), 3),
    (re.compile(r"[áíóúñöäãõåøæß«»€·πΩ√≈≤≥]"), 1),
)


class Decoded(NamedTuple):
    text: str
    encoding: str
    mark: bytes = b""  # the byte-order mark that it began with


def decode(content: bytes, file: str) -> Decoded:
    """The text, such that `mark + text.encode(encoding)` is the content again, unless it mixes encodings."""
    mark, encoding = next(((mark, name) for mark, name in _MARKS if content.startswith(mark)), (b"", ""))
    body, start = content[len(mark) :], content[:4000]
    if not encoding and start.count(0) > len(start) / 4:
        encoding = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    try:
        text = body.decode(encoding or "utf-8")
        encoding = encoding or "utf-8"
    except UnicodeDecodeError:
        if encoding not in ("", "utf-8") or _is_binary(start.decode("latin-1")):
            raise InputError(Fault(file, "sheets.fault.not_a_sheet")) from None
        text, encoding = _by_code_page(body)
    if _is_binary(text[:4000]):
        raise InputError(Fault(file, "sheets.fault.not_a_sheet"))
    return Decoded(text, encoding, mark)


def _is_binary(start: str) -> bool:
    start = start.rstrip("\0")
    return start.startswith("%PDF") or len(_CONTROL.findall(start)) > 2 + len(start) / 100


def _by_code_page(content: bytes) -> tuple[str, str]:
    """A file pasted together from two may be UTF-8 with a few stray bytes, or have a few lines in UTF-8."""
    escaped = content.decode("utf-8", "surrogateescape")
    if 2 * len(_STRAY_BYTE.findall(escaped)) < len(escaped) - len(escaped.encode("ascii", "ignore")):
        return _STRAY_BYTE.sub(
            lambda stray: bytes([ord(stray[0]) - 0xDC00]).decode("cp1252", "replace"), escaped
        ), "utf-8"
    lines = content.splitlines(keepends=True)
    foreign = {line for line in lines if line.decode("utf-8", "ignore").encode() != line}
    sample = b"".join(line for line in lines if line in foreign)[:200_000]

    def likelihood(page: str) -> int:
        text = sample.decode(page, "replace")
        return sum(len(signs.findall(text)) * weight for signs, weight in _LIKELY) - 9 * text.count("\ufffd")

    page = max(_CODE_PAGES, key=likelihood)
    return "".join(line.decode(page if line in foreign else "utf-8", "replace") for line in lines), page


def undo_double_encoding(text: str) -> str:
    """UTF-8 that Excel opened as Windows-1252 and saved again: `PrÃ©nom`."""
    if "Ã" in text or "Â" in text or "Î©" in text or text.startswith("ï»¿"):
        with suppress(UnicodeError):
            raw = b"".join(sign.encode("cp1252", "ignore") or sign.encode("latin-1") for sign in text)
            return raw.decode("utf-8-sig")
    return text
