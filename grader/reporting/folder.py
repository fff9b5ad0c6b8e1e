"""Replacing the program's files in a folder, all or none, and never a file of the teacher's.

New files are written aside first, and only then renamed into place. A record of their digests tells the next run
which files are still as the program left them.
"""

import hashlib
import itertools
import json
import os
import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import datetime
from pathlib import Path

from filelock import FileLock, Timeout

from grader.errors import Fault, InputError, Notice
from grader.files import write_error, write_whole
from grader.wording import say

HIDDEN = ".grader"
_OUTPUT_NAME = re.compile(r"(feedback/)?[^./\\:\0][^/\\:\0]*")


@contextmanager
def replacing(out: Path, language: str) -> Iterator["Replacement"]:
    """One run's hold on a folder. Nothing that the teacher sees changes until `commit`."""
    lock = FileLock(out / HIDDEN / "lock", timeout=0)
    drafts = out / HIDDEN / "drafts"
    with _refusals(out):
        drafts.parent.mkdir(parents=True, exist_ok=True)
        try:
            lock.acquire()
        except Timeout:
            raise InputError(Fault(str(out), "outputs.busy")) from None
    try:
        cut_short = drafts.exists()
        shutil.rmtree(drafts, ignore_errors=True)
        with _refusals(out):
            drafts.mkdir(exist_ok=True)
        yield Replacement(out, drafts, language, cut_short)
    finally:
        shutil.rmtree(drafts, ignore_errors=True)
        lock.release()


def refuse_if_open(path: Path) -> None:
    """Windows will not replace an open workbook. Elsewhere it can be, and saving it would bring the old marks back."""
    with _refusals(path):
        if not path.is_file():
            return
        for lock in (f"~${path.name}", f".~lock.{path.name}#"):  # Excel's, LibreOffice's
            if path.with_name(lock).exists():
                raise InputError(Fault(str(path), "outputs.open", {"lock": lock}))
        path.open("r+b").close()


class Replacement:
    """The files of one run, known by their paths within the folder."""

    def __init__(self, out: Path, drafts: Path, language: str, cut_short: bool) -> None:
        self._out, self.drafts, self._language = out, drafts, language
        self._record = out / HIDDEN / "written.json"
        self._digests: dict[str, str] = {}
        self._notices = [Notice("outputs.cut_short")] if cut_short else []

    def add(self, name: str, content: bytes) -> None:
        with _refusals(self._out / name):
            self._aside(name, "new").write_bytes(content)
        self._digests[name] = hashlib.sha256(content).hexdigest()

    def read(self, name: str) -> bytes:
        """What was added under this name."""
        return self._aside(name, "new").read_bytes()

    def commit(self) -> tuple[Notice, ...]:
        """Puts every file in place, and removes the earlier ones that have no successor."""
        earlier = self._earlier()
        ours = {*itertools.chain.from_iterable(earlier.values()), *self._digests.values()}
        present = {name: digest for name in (*earlier, *self._digests) if (digest := self._digest_on_disk(name))}
        stale = [name for name in present if name not in self._digests and present[name] in ours]
        left = [name for name in present if name not in self._digests and present[name] not in ours]
        edited = [name for name in present if name in self._digests and present[name] not in ours]
        for name in present:
            with _refusals(self._out / name):
                _duplicate(self._out / name, self._aside(name, "old"))
        # A kill among the renames leaves files of both runs, so the record names both until they are done.
        new = {name: [digest] for name, digest in self._digests.items()}
        self._write_record({name: [*earlier.get(name, ()), *new.get(name, ())] for name in earlier | new})
        self._swap(stale, edited)
        with suppress(InputError):  # the record of both runs serves as well
            self._write_record(new)
        with suppress(OSError):
            (self._out / "feedback").rmdir()  # if it is empty
        if stale:
            self._notices.append(Notice("outputs.removed", {"count": len(stale)}))
        return (*self._notices, *(Notice("outputs.left", {"file": name}) for name in left))

    def _swap(self, stale: list[str], edited: list[str]) -> None:
        copies: list[Path] = []
        touched: list[str] = []
        try:
            for name in edited:
                with _refusals(self._out / name):
                    copies.append(self._free_name(self._out / name))
                    _duplicate(self._out / name, copies[-1])
                self._notices.append(Notice("outputs.kept", {"file": name, "copy": copies[-1].name}))
            for name in (*stale, *self._digests):
                path = self._out / name
                touched.append(name)
                with _refusals(path):
                    if name in self._digests:
                        path.parent.mkdir(exist_ok=True)
                        self._aside(name, "new").replace(path)
                    else:
                        path.unlink()
        except BaseException:
            restored = [self._restore(name) for name in reversed(touched)]
            for copy in copies if all(restored) else ():
                with suppress(OSError):
                    copy.unlink()
            raise

    def _restore(self, name: str) -> bool:
        """Undoes the renaming or the removal of one file, if it took place."""
        try:
            if not self._aside(name, "new").exists():
                if self._aside(name, "old").exists():
                    self._aside(name, "old").replace(self._out / name)
                else:
                    (self._out / name).unlink(missing_ok=True)
        except OSError:
            return False
        return True

    def _aside(self, name: str, age: str) -> Path:
        return self.drafts / f"{hashlib.sha256(name.encode()).hexdigest()[:24]}.{age}"

    def _free_name(self, path: Path) -> Path:
        saved = datetime.fromtimestamp(path.stat().st_mtime)
        stem = say(self._language, "outputs.copy_name", name=path.stem, saved=saved)
        names = (path.with_stem(f"{stem} {number}" if number > 1 else stem) for number in itertools.count(1))
        return next(name for name in names if not name.exists())

    def _digest_on_disk(self, name: str) -> str | None:
        path = self._out / name
        with _refusals(path):
            if not path.is_file():
                return None
            with path.open("rb") as stream:
                return hashlib.file_digest(stream, "sha256").hexdigest()

    def _earlier(self) -> dict[str, list[str]]:
        """With no record that can be read, every file counts as the teacher's."""
        try:
            record = json.loads(self._record.read_bytes())
            return {name: sorted(set(map(str, record[name]))) for name in record if _OUTPUT_NAME.fullmatch(name)}
        except (OSError, ValueError, TypeError):
            return {}

    def _write_record(self, record: dict[str, list[str]]) -> None:
        write_whole(self._record, json.dumps(record).encode())


def _duplicate(source: Path, target: Path) -> None:
    try:
        os.link(source, target)
    except OSError:  # a USB stick or a network drive
        shutil.copy2(source, target)


@contextmanager
def _refusals(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise write_error(path, error) from None
