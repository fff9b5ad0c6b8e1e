"""The decisions file, shared with other tabs, other servers and the teacher's spreadsheet program."""

import os
import secrets
import tempfile
from collections.abc import Hashable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path

from filelock import FileLock, Timeout

from grader.errors import Fault, InputError, Notice
from grader.files import read_bytes, write_error, write_whole
from grader.reporting.folder import refuse_if_open
from grader.sheets import EVERY, Decision, DecisionsFile, load_decisions, read_decisions, write_decisions
from grader.sheets.formats import OLE
from grader.sheets.formats.archive import is_zip
from grader.web.refusals import Stale

LOCK_SECONDS = 15
FEW_ROWS = 100  # up to which writing them all again is the quickest


@dataclass(frozen=True)
class Change:
    drop: Sequence[Decision] = ()
    add: Sequence[Decision] = ()


@dataclass(frozen=True)
class Step:
    """A change that is on disk, with all that it takes to undo it."""

    change: Change
    before: bytes | None  # None: there was no file
    after: bytes | None
    id: str = field(default_factory=lambda: secrets.token_hex(8))


def subject(row: Decision) -> Hashable:
    """What a row decides. A spreadsheet takes the zero off 0101."""
    return row.id.lstrip("0"), row.item, row.answer if row.id == EVERY else None


class Ledger:
    """Holds the rows that were last read well. Every write starts from the file as it is then, under a lock."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.rows: tuple[Decision, ...] = ()
        self.notices: tuple[Notice, ...] = ()
        self.faults: tuple[Fault, ...] = ()
        self._content: bytes | None = None
        self._written: bytes | None = None
        self._mine: dict[Hashable, tuple[Decision, set[Hashable]]] = {}  # written here; and what each replaced
        self.lost: tuple[Decision, ...] = ()

    def refresh(self) -> None:
        try:
            content = self._bytes()
            if content != self._content:
                if not content:  # the whole file is gone, and with it the rows of earlier days
                    self._remember(Change(add=self.rows))
                self._adopt(content)
                self.lost = self._find_lost()
            self.faults = ()
        except InputError as error:
            self.faults = error.faults

    @contextmanager
    def locked(self) -> Iterator[None]:
        """Raises `InputError` where the file cannot be read, or must not be written now."""
        target = self.path.resolve()
        with ExitStack() as stack:
            try:
                target.parent.mkdir(parents=True, exist_ok=True)
                stack.enter_context(FileLock(target.with_name(f".{target.name}.lock"), timeout=LOCK_SECONDS))
            except Timeout:
                raise InputError(Fault(str(self.path), "web.fault.locked")) from None
            except OSError as error:
                raise write_error(self.path, error) from None
            self.refresh()
            if self.faults:
                raise InputError(*self.faults)
            if self._content and (is_zip(self._content) or self._content.startswith(OLE)):
                raise InputError(Fault(str(self.path), "web.fault.not_csv"))
            refuse_if_open(target)  # saving it there would bring back the older rows
            yield

    def write(self, change: Change, language: str = "en") -> Step:
        """Within `locked`. The rows are then read back, so that they are what `grader grade` will find.

        The key's `language` gives a new file its separator.
        """
        before, dropped = self._content, set(change.drop)
        kept = [row for row in self.rows if row not in dropped] if dropped else self.rows
        if dropped or len(kept) <= FEW_ROWS or not self._append(change.add):
            self._rewrite([*kept, *change.add], language)
        self._sync_folder()
        written = Change(tuple(change.drop), self.rows[len(kept) :])
        self._remember(written)
        return Step(written, before, self._content)

    def undo(self, step: Step) -> None:
        """Within `locked`. Byte for byte if nothing came after; else that step's rows alone, if they still stand."""
        reverse = Change(step.change.add, step.change.drop)
        if self._content == step.after:
            self._restore(step.before)
            self._remember(reverse)
            return
        touched = {subject(row) for row in (*reverse.drop, *reverse.add)}
        standing = [row for row in self.rows if subject(row) in touched]
        if set(map(_gist, standing)) != set(map(_gist, reverse.drop)):
            raise Stale("cannot_undo")
        self.write(Change(standing, reverse.add))

    def forget_lost(self) -> None:
        for row in self.lost:
            del self._mine[subject(row)]
        self.lost = ()

    def _rewrite(self, rows: Sequence[Decision], language: str) -> None:
        before = self._content
        write_decisions(self.path.resolve(), rows, language)
        try:
            self._adopt(self._bytes())
        except InputError:
            self._restore(before)
            raise
        self._written = self._content

    def _append(self, rows: Sequence[Decision]) -> bool:
        """To a file as we left it, rows are added without reading the others again: they are tried under its header."""
        content = self._content
        if not content or content != self._written or b'"' in (header := content[: content.index(b"\n") + 1]):
            return False
        try:
            with tempfile.TemporaryDirectory(prefix="grader-") as scratch:
                trial = Path(scratch, "decisions.csv")
                trial.write_bytes(header)
                write_decisions(trial, rows)
                lines, read = trial.read_bytes(), read_decisions(trial)
        except (OSError, InputError):
            return False
        if not lines.startswith(header):
            return False
        content += lines[len(header) :]
        write_whole(self.path.resolve(), content)
        self.rows, self._content, self._written = (*self.rows, *read), content, content
        return True

    def _remember(self, change: Change) -> None:
        earlier = {subject(row): _gist(row) for row in change.drop}
        for withdrawn in earlier.keys() - set(map(subject, change.add)):
            self._mine.pop(withdrawn, None)
        for row in change.add:
            replaced = self._mine[subject(row)][1] if subject(row) in self._mine else set()
            self._mine[subject(row)] = row, (replaced | {earlier.get(subject(row))}) - {_gist(row), None}
        self.lost = self._find_lost() if self.lost else ()

    def _find_lost(self) -> tuple[Decision, ...]:
        """The rows confirmed here that are gone, or are as they were before: an older copy may have been saved."""
        now = {subject(row): _gist(row) for row in self.rows}
        return tuple(row for on, (row, replaced) in self._mine.items() if on not in now or now[on] in replaced)

    def _bytes(self) -> bytes | None:
        try:
            return read_bytes(self.path)
        except InputError as error:
            if error.faults[0].code not in ("common.missing", "common.empty"):
                raise
            return b"" if error.faults[0].code == "common.empty" else None

    def _adopt(self, content: bytes | None) -> None:
        self.rows, self.notices = load_decisions(self.path) if content else DecisionsFile()
        self._content = content

    def _restore(self, content: bytes | None) -> None:
        if content is not None:
            write_whole(self.path.resolve(), content)
        else:
            try:
                self.path.resolve().unlink(missing_ok=True)
            except OSError as error:
                raise write_error(self.path, error) from None
        self._sync_folder()
        self._adopt(content)

    def _sync_folder(self) -> None:
        """The new name too must outlast a power cut. Windows has no such call."""
        with suppress(OSError), ExitStack() as stack:
            folder = os.open(self.path.resolve().parent, os.O_RDONLY)
            stack.callback(os.close, folder)
            os.fsync(folder)


def _gist(row: Decision) -> Hashable:
    """Equal before and after a spreadsheet has saved the row."""
    points = row.points if isinstance(row.points, str) else round(row.points, 6)
    return subject(row), points, row.comment, row.criteria
