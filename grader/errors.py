"""What stops a run and what only deserves a warning. Both are data, worded when they are shown."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from grader.wording import entry, fill, say


@dataclass(frozen=True)
class Fault:
    """One thing wrong with a file. The catalogue entry at `code` is a pair: the cause, then the mend."""

    file: str
    code: str
    fields: Mapping[str, object] = field(default_factory=dict)
    line: int | None = None
    cell: str | None = None

    def place(self, language: str = "en") -> str:
        parts = [self.file]
        if self.line is not None:
            parts.append(say(language, "common.line", line=self.line))
        if self.cell is not None:
            parts.append(say(language, "common.cell", cell=self.cell))
        return ", ".join(part for part in parts if part)

    def _worded(self, language: str) -> dict[str, object]:
        """A field that holds sentences of its own is a function of the language."""
        return {name: value(language) if callable(value) else value for name, value in self.fields.items()}

    def cause(self, language: str = "en") -> str:
        return fill(language, entry(language, self.code)[0], self._worded(language))

    def mend(self, language: str = "en") -> str:
        return fill(language, entry(language, self.code)[1], self._worded(language))

    def text(self, language: str = "en") -> str:
        return say(
            language, "common.fault", place=self.place(language), cause=self.cause(language), mend=self.mend(language)
        )


class InputError(Exception):
    """A key, a sheet or an output folder cannot be used. A student's odd answer never raises this."""

    def __init__(self, *faults: Fault) -> None:
        super().__init__(*faults)
        self.faults = faults

    def __str__(self) -> str:
        return "\n".join(fault.text() for fault in self.faults)


@dataclass(frozen=True)
class Notice:
    """A warning: the run goes on. The catalogue entry at `code` is one sentence."""

    code: str
    fields: Mapping[str, object] = field(default_factory=dict)

    def text(self, language: str = "en") -> str:
        return say(language, self.code, **self.fields)
