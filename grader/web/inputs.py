"""The files of one exam, and how to tell that one of them has changed."""

import hashlib
import os
import shlex
import subprocess
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from grader.sheets import decisions_path


@dataclass(frozen=True)
class Inputs:
    key: Path
    sheets: tuple[Path, ...] = ()
    mapping: Mapping[str, str] = field(default_factory=dict)
    roster: Path | None = None
    data: Path | None = None
    decisions: Path | None = None
    home: Path | None = None  # the folder of uploaded copies, which the app may change; None for the teacher's own

    @property
    def decisions_file(self) -> Path | None:
        return self.decisions or (decisions_path(self.sheets[0]) if self.sheets else None)

    def stamp(self) -> Hashable:
        """Differs once a file has been saved, added or removed."""
        named = [path for path in (self.key, *self.sheets, self.roster, self.data) if path]
        return tuple(self.mapping.items()), tuple((file, _saved(file)) for path in named for file in _files(path))

    def command(self) -> str:
        """The command line that gives the same marks."""
        words = ["grader", "grade", str(self.key), *map(str, self.sheets)]
        for header, target in self.mapping.items():
            words += ["--map", f"{header}={target}"]
        elsewhere = self.sheets and self.decisions != decisions_path(self.sheets[0])
        for flag, path in (("roster", self.roster), ("data", self.data), ("decisions", elsewhere and self.decisions)):
            if path and path.exists():
                words += [f"--{flag}", str(path)]
        return subprocess.list2cmdline(words) if os.name == "nt" else shlex.join(words)


def digest(*parts: object) -> str:
    """A short name for some state, by which a page later says what it was showing."""
    return hashlib.sha256(ascii(parts).encode()).hexdigest()[:16]


def _files(path: Path) -> Iterator[Path]:
    if not os.path.isdir(path):  # noqa: PTH112 (never raises)
        yield path
    for parent, folders, names in os.walk(path):
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        kept = (name for name in names if not name.startswith((".", "~$")) and not name.endswith("decisions.csv"))
        yield from (Path(parent, name) for name in sorted(kept))


def _saved(path: Path) -> Hashable:
    try:
        found = path.stat()
    except OSError:
        return None
    return found.st_mtime_ns, found.st_ctime_ns, found.st_size, found.st_ino
