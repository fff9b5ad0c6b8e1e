"""Opening a zip, or a workbook that is one, within the limits."""

import io
import zipfile
import zlib

from grader import limits
from grader.errors import Fault, InputError

BROKEN = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, KeyError, NotImplementedError)


def is_zip(content: bytes) -> bool:
    return content.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def open_zip(content: bytes, file: str) -> zipfile.ZipFile:
    """`zipfile` never unpacks more than a member's declared size, so those sizes can be trusted as a bound."""
    try:
        archive = zipfile.ZipFile(io.BytesIO(content))
    except BROKEN:
        raise InputError(Fault(file, "sheets.fault.corrupt")) from None
    members = archive.infolist()
    if len(members) > limits.ARCHIVE_MEMBERS:
        raise InputError(Fault(file, "sheets.fault.too_many_members", {"limit": limits.ARCHIVE_MEMBERS}))
    if sum(member.file_size for member in members) > limits.UNPACKED_BYTES:
        raise InputError(Fault(file, "sheets.fault.unpacks_too_large", {"limit": limits.UNPACKED_BYTES // limits.MIB}))
    return archive


def read_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo, file: str) -> bytes:
    if member.flag_bits & 1:
        raise InputError(Fault(file, "sheets.fault.password"))
    if member.file_size > limits.FILE_BYTES:
        raise InputError(Fault(file, "sheets.fault.unpacks_too_large", {"limit": limits.FILE_BYTES // limits.MIB}))
    try:
        with archive.open(member) as stream:
            return stream.read(member.file_size + 1)
    except BROKEN:
        raise InputError(Fault(file, "sheets.fault.corrupt")) from None
