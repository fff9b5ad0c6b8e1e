"""The files behind what the teacher names: a file, the files of a folder, or those of a zip."""

import os
import re
import unicodedata
import zipfile
from collections.abc import Callable, Collection, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path, PurePosixPath

from grader import limits
from grader.errors import Fault, InputError
from grader.files import read_bytes
from grader.sheets.formats import WORKBOOK_SUFFIXES, zip_kind
from grader.sheets.formats.archive import is_zip, open_zip, read_member
from grader.sheets.platform import Sender

SHEET_SUFFIXES = (*WORKBOOK_SUFFIXES, ".csv", ".tsv", ".txt")
_CLUTTER = re.compile(r"\..*|~\$.*|__MACOSX|Thumbs\.db|desktop\.ini|.*decisions\.csv(?:\..*)?|.*\.ya?ml", re.IGNORECASE)
_OUTPUT = re.compile(r"marks\b.*\.(?:xlsx|json)|report\.html|feedback\b.*\.(?:pdf|zip)")
_NESTED_ZIPS = 2


@dataclass(frozen=True)
class Source:
    file: str  # as messages show it
    path: PurePosixPath  # within its folder or zip
    content: Callable[[], bytes]
    named: bool = False  # the teacher named this very file
    sender: Sender | None = None  # where it comes from a platform's download of submissions

    @property
    def stem(self) -> str:
        """The name that the student gave to the file."""
        return PurePosixPath(self.sender.file if self.sender else self.path.name).stem.strip()

    @property
    def is_sheet(self) -> bool:
        return self.named or self.path.suffix.lower() in SHEET_SUFFIXES


def find_sources(path: Path, aside: Collection[Path] = ()) -> list[Source]:
    """`aside` are files that play another part, such as the roster, and may lie in the same folder."""
    if path.is_dir():
        found = list(_in_folder(path, {other.resolve() for other in aside}))
    else:
        source = Source(str(path), _tidy(path.name), partial(read_bytes, path), named=True)
        if not path.exists():
            raise InputError(Fault(str(path), "common.missing"))
        if source.path.suffix.lower() in WORKBOOK_SUFFIXES:
            return [source]
        content = read_bytes(path) if path.suffix.lower() not in SHEET_SUFFIXES else b""
        if not is_zip(content) or zip_kind(open_zip(content, source.file).namelist()) != "archive":
            return [source]
        found = list(_in_zip(content, source.file, PurePosixPath(), [limits.UNPACKED_BYTES], 1))
    found = _without_outputs(found)
    if not any(source.is_sheet for source in found):
        raise InputError(Fault(str(path), "sheets.fault.no_sheet_inside"))
    return found


def _tidy(name: str) -> PurePosixPath:
    """macOS stores accents apart from their letters, and a name on disk may not be valid text."""
    return PurePosixPath(unicodedata.normalize("NFC", name.encode(errors="replace").decode()).replace("\\", "/"))


def _is_clutter(path: PurePosixPath) -> bool:
    return any(_CLUTTER.fullmatch(part) for part in path.parts if part != "..")


def _without_outputs(sources: list[Source]) -> list[Source]:
    """What `grade` wrote is known by its names, beside its marks.json."""
    ours = {source.path.parent for source in sources if source.path.name == "marks.json"}
    feedback = {folder / "feedback" for folder in ours}
    return [
        source
        for source in sources
        if not (source.path.parent in feedback or (source.path.parent in ours and _OUTPUT.fullmatch(source.path.name)))
    ]


def _in_folder(folder: Path, aside: set[Path]) -> Iterator[Source]:
    def refuse(error: OSError) -> None:
        raise InputError(Fault(str(error.filename), "common.unreadable", {"error": error.strerror}))

    paths: list[Path] = []
    for parent, folders, names in os.walk(folder, onerror=refuse):
        folders[:] = [name for name in folders if not _CLUTTER.fullmatch(name)]
        paths += [Path(parent, name) for name in names]
        if len(paths) > limits.ARCHIVE_MEMBERS:
            raise InputError(Fault(str(folder), "sheets.fault.too_many_members", {"limit": limits.ARCHIVE_MEMBERS}))
    for path in sorted(paths):
        inner = _tidy(path.relative_to(folder).as_posix())
        if path.is_file() and not _is_clutter(inner) and path.resolve() not in aside:
            source = Source(str(folder / inner), inner, partial(read_bytes, path))
            yield from _unpacked(source, [limits.UNPACKED_BYTES], 0)


def _in_zip(content: bytes, file: str, within: PurePosixPath, room: list[int], depth: int) -> Iterator[Source]:
    """`room` holds how much may still be unpacked, zips within zips included."""
    archive = open_zip(content, file)
    room[0] -= sum(member.file_size for member in archive.infolist())
    if room[0] < 0:
        raise InputError(Fault(file, "sheets.fault.unpacks_too_large", {"limit": limits.UNPACKED_BYTES // limits.MIB}))
    for member in sorted(archive.infolist(), key=lambda member: member.filename):
        inner = _tidy(_member_name(member))
        if not member.is_dir() and not _is_clutter(within / inner):
            shown = f"{file}/{inner}"
            yield from _unpacked(
                Source(shown, within / inner, partial(read_member, archive, member, shown)), room, depth
            )


def _unpacked(source: Source, room: list[int], depth: int) -> list[Source]:
    """A zip that a student handed in stands for its files. If it is broken, that shows when it is read."""
    if source.path.suffix.lower() != ".zip" or depth >= _NESTED_ZIPS:
        return [source]
    try:
        return list(_in_zip(source.content(), source.file, source.path.with_suffix(""), room, depth + 1)) or [source]
    except InputError:
        return [source]


def _member_name(member: zipfile.ZipInfo) -> str:
    """Many archivers write UTF-8 names without saying so."""
    if not member.flag_bits & 0x800:
        with suppress(UnicodeError):
            return member.filename.encode("cp437").decode()
    return member.filename
