"""The folder where uploads are kept: one folder an exam, which can be opened again after a restart."""

import itertools
import re
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import Path

import orjson

from grader.errors import Fault, InputError
from grader.files import read_bytes, write_whole
from grader.sheets import decisions_path
from grader.web.inputs import Inputs
from grader.web.refusals import Refused

RECORD, EARLIER = ".exam.json", "earlier"
_UNSAFE = re.compile(r'[<>:"|?*]|^[. ]+|[. ]+$')
_RESERVED = re.compile(rf"(con|prn|aux|nul|com[0-9¹²³]|lpt[0-9¹²³]) *(\.|$)|{EARLIER}$", re.IGNORECASE)
_STEM_BYTES = 150


@dataclass(frozen=True)
class Upload:
    name: str  # safe to put in a folder
    content: bytes


@dataclass(frozen=True)
class Kept:
    name: str
    changed: datetime


def safe_name(sent: str) -> str:
    """The last part of a name that a browser sent. Accents and spaces stay, since it may be a student's id."""
    last = unicodedata.normalize("NFC", re.split(r"[/\\]", sent)[-1])
    name = Path(_UNSAFE.sub("_", "".join(char if char.isprintable() else "_" for char in last)) or "_")
    stem = name.stem.encode()[:_STEM_BYTES].decode(errors="ignore") + name.suffix[:12]
    return f"_{stem}" if _RESERVED.match(stem) else stem


def role_of(name: str) -> str:
    """key, decisions or sheet."""
    if name.lower().endswith((".yaml", ".yml")):
        return "key"
    return "decisions" if name.lower().endswith("decisions.csv") else "sheet"


class Shelf:
    def __init__(self, folder: Path) -> None:
        self.folder = folder.absolute()

    def kept(self) -> list[Kept]:
        """The latest first."""
        found = []
        for record in self.folder.glob(f"*/{RECORD}"):
            with suppress(OSError):
                saved = max(path.stat().st_mtime for path in record.parent.iterdir())
                found.append(Kept(record.parent.name, datetime.fromtimestamp(saved)))
        return sorted(found, key=lambda one: one.changed, reverse=True)

    def new(self, key: Upload) -> Inputs:
        """A folder of its own, so that no earlier exam is touched."""
        stem = safe_name(Path(key.name).stem)
        with _writing(self.folder):
            self.folder.mkdir(parents=True, exist_ok=True)
            for number in itertools.count(1):
                home = self.folder / (stem if number == 1 else f"{stem}-{number}")
                with suppress(FileExistsError):
                    home.mkdir(mode=0o700)
                    break
        write_whole(home / key.name, key.content)
        return remember(Inputs(home / key.name, home=home))

    def reopen(self, name: str) -> Inputs:
        if name not in (one.name for one in self.kept()):
            raise Refused("no_such_exam")
        home = self.folder / name
        try:
            record = orjson.loads(read_bytes(home / RECORD))
            one = {role: home / safe_name(record[role]) for role in ("roster", "data", "decisions") if record[role]}
            sheets = tuple(home / safe_name(sheet) for sheet in record["sheets"])
            mapping = {str(header): str(target) for header, target in record["mapping"].items()}
            return Inputs(home / safe_name(record["key"]), sheets, mapping, **one, home=home)
        except (ValueError, KeyError, TypeError, AttributeError):
            raise InputError(Fault(str(home / RECORD), "web.fault.record")) from None


def remember(inputs: Inputs) -> Inputs:
    """Notes which file plays which part. The decisions keep their file, whatever becomes of the first sheet."""
    if home := inputs.home:
        inputs = replace(inputs, decisions=inputs.decisions_file)
        files = {"key": inputs.key, "roster": inputs.roster, "data": inputs.data, "decisions": inputs.decisions}
        record = {role: path and path.name for role, path in files.items()}
        sheets = [sheet.name for sheet in inputs.sheets]
        write_whole(home / RECORD, orjson.dumps({**record, "sheets": sheets, "mapping": dict(inputs.mapping)}))
    return inputs


def check_names(uploads: Iterable[tuple[str, Upload]], inputs: Inputs | None = None) -> None:
    """Refuses files that would overwrite each other, or a file that plays another part."""
    uploads = list(uploads)
    roles = [role for role, _ in uploads if role != "sheet"]
    if len(set(roles)) < len(roles):
        raise Refused("several")
    parts = {path.name.casefold(): role for role, path in (files_of(inputs) if inputs else ())}
    sent: set[str] = set()
    for role, upload in uploads:
        name = upload.name.casefold()
        if name in sent or parts.get(name, role) != role:
            raise Refused("same_name", name=upload.name)
        if role == "decisions" and inputs and inputs.decisions and inputs.decisions.exists():
            raise Refused("has_decisions", name=upload.name)
        sent.add(name)


def add(inputs: Inputs, uploads: list[tuple[str, Upload]]) -> Inputs:
    """A sheet joins the others, or replaces the one of its name. What is replaced goes to `earlier`."""
    assert inputs.home
    check_names(uploads, inputs)
    home = inputs.home
    for role, upload in sorted(uploads, key=lambda pair: pair[0] == "decisions"):
        path = home / upload.name
        if role == "sheet":
            path = next((one for one in inputs.sheets if one.name.casefold() == path.name.casefold()), path)
            inputs = replace(inputs, sheets=tuple(dict.fromkeys((*inputs.sheets, path))))
        elif role == "key":
            path = inputs.key
        elif role == "decisions":
            path = inputs.decisions or (decisions_path(inputs.sheets[0]) if inputs.sheets else path)
            inputs = replace(inputs, decisions=path)
        else:
            inputs = replace(inputs, roster=path) if role == "roster" else replace(inputs, data=path)
        keep_earlier(path)
        write_whole(path, upload.content)
    return remember(inputs)


def without(inputs: Inputs, name: str) -> Inputs:
    """The file stays in the folder, and is no longer read."""
    sheets = tuple(sheet for sheet in inputs.sheets if sheet.name != name)
    if inputs.sheets and not sheets:
        raise Refused("last_sheet")
    roster, data = (path if path and path.name != name else None for path in (inputs.roster, inputs.data))
    return remember(replace(inputs, sheets=sheets, roster=roster, data=data))


def files_of(inputs: Inputs) -> list[tuple[str, Path]]:
    others = (("roster", inputs.roster), ("data", inputs.data), ("decisions", inputs.decisions_file))
    sheets = (("sheet", sheet) for sheet in inputs.sheets)
    return [("key", inputs.key), *sheets, *((role, path) for role, path in others if path)]


def keep_earlier(path: Path) -> Path | None:
    """Copies a file, if it exists, to the folder `earlier` beside it."""
    with _writing(path):
        if not path.is_file():
            return None
        names = (path.parent / EARLIER / f"{path.stem}.{number}{path.suffix}" for number in itertools.count(1))
        copy = next(name for name in names if not name.exists())
        write_whole(copy, path.read_bytes())
        return copy


@contextmanager
def _writing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(Fault(str(path), "web.fault.folder", {"error": error.strerror})) from None
