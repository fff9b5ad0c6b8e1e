"""The faults and warnings of one key, gathered so that a single run lists them all."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from difflib import get_close_matches
from typing import Any

from grader.errors import Fault, InputError, Notice
from grader.kinds import Caution, FieldError
from grader.notation.errors import NotationError

_MOST = 60


def line_of(written: Any, default: int = 1) -> int:
    return getattr(written, "line", default)


def nearest(name: str, known: Iterable[str]) -> str | None:
    by_folded = {one.lower(): one for one in known}
    close = get_close_matches(name.lower()[:60], by_folded, n=1, cutoff=0.5)
    return by_folded[close[0]] if close else None


class Faults:
    def __init__(self, file: str) -> None:
        self.file = file
        self.found: list[Fault] = []
        self.notices: list[Notice] = []

    def add(self, line: int, code: str, /, **fields: object) -> None:
        fault = Fault(self.file, f"key.{code}", {name: _short(value) for name, value in fields.items()}, line)
        if fault not in self.found:
            self.found.append(fault)
        if len(self.found) >= _MOST:
            self.stop_if_any()

    def warn(self, line: int, code: str, /, **fields: object) -> None:
        notice = Notice(f"key.warning.{code}", {"file": self.file, "line": line, **fields})
        if notice not in self.notices:
            self.notices.append(notice)

    def caution(self, line: int, item: str, cautions: Iterable[Caution]) -> None:
        for code, fields in cautions:
            self.warn(line, code, item=item, **fields)

    def stop_if_any(self) -> None:
        if self.found:
            raise InputError(*sorted(self.found, key=lambda fault: fault.line or 0))

    @contextmanager
    def at(self, line: int, name: str = "", fields: Mapping[str, Any] | None = None) -> Iterator[None]:
        """Notes what goes wrong in the block, and goes on after it. `name` is the item, given or field at hand."""
        try:
            yield
        except NotationError as error:
            self.add(line, error.code, **{"item": name, **error.fields})
        except FieldError as error:
            place = line_of((fields or {}).get(error.field), line)
            self.add(place, error.code, **{"item": name, "field": error.field, **error.details})

    def fields(self, written: Any, what: str, known: Iterable[str] | None = None) -> dict[str, Any]:
        """A block of `name: value` lines, less those whose name is not known."""
        if not isinstance(written, Mapping):
            self.add(line_of(written), "needs_fields", what=what)
            return {}
        names = None if known is None else list(known)
        for name in written:
            if names is not None and name not in names:
                close = nearest(name, names)
                code = "unknown_field_near" if close else "unknown_field"
                self.add(line_of(name), code, field=name, what=what, nearest=close, known=", ".join(names))
        return {name: value for name, value in written.items() if names is None or name in names}


def _short(value: object) -> str | float:
    if isinstance(value, float):
        return value
    text = ", ".join(map(str, value)) if isinstance(value, list) else str(value)
    return text if len(text) <= 400 else text[:399] + "…"
