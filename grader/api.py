"""The public functions, which the command line and the review app are shells over."""

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import fields, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import orjson

from grader.errors import InputError, Notice
from grader.key import Key, load_key
from grader.marking import Audit, ClassMarker, ClassMarks, audit
from grader.platforms import read_class
from grader.reporting.marks_json import to_json
from grader.sheets import Decision, DecisionsFile, decisions_path, load_decisions
from grader.sheets.decisions import unread_copies

if TYPE_CHECKING:
    import pandas

    from grader.reporting.outputs import Written

__all__ = ["Grading", "InputError", "Key", "Marks", "check", "grade", "load_key"]

AnyPath = str | os.PathLike[str]
Progress = Callable[[int, int], None]


class Marks(ClassMarks):
    """A marked class."""

    def to_dict(self) -> dict[str, Any]:
        """What `marks.json` holds."""
        return dict(orjson.loads(to_json(self)))

    def to_frame(self) -> "pandas.DataFrame":
        """One row a student: id, name, status, pending, points and grade, then the points of each item."""
        import pandas

        heads = ["id", "name", "status", "pending", "points", "grade"]
        names = [item.name for item in self.items]
        rows = [
            [one.id, one.name, one.status.value, one.pending, one.points, one.grade]
            + [one.marks[name].points if one.marks else None for name in names]
            for one in self.students
        ]
        columns = [f"{name} (item)" if name in heads else name for name in names]
        return pandas.DataFrame(rows, columns=heads + columns).astype(dict.fromkeys(["grade", *columns], float))

    def write(
        self,
        out: AnyPath,
        *,
        pdf: bool = True,
        solution: bool = True,
        merged: bool = False,
        progress: Progress | None = None,
    ) -> "Written":
        """Writes the workbook, the JSON, the report and the PDFs into a folder, or leaves it as it was."""
        from grader.reporting.outputs import write_outputs

        return write_outputs(self, Path(out), pdf=pdf, solution=solution, merged=merged, progress=progress)


class Grading:
    """A key and a class, read once, to be marked as often as the decisions change."""

    def __init__(
        self,
        key: Key,
        sheets: Sequence[Any],
        *,
        mapping: Mapping[str, str] | None = None,
        roster: AnyPath | None = None,
        data: AnyPath | None = None,
    ) -> None:
        self.key, self.audit = key, audit(key)
        self.marker = ClassMarker(key, read_class(key, sheets, mapping=mapping, roster=roster, data=data))

    def mark(
        self,
        decisions: Iterable[Decision] = (),
        progress: Progress | None = None,
        part: slice = slice(None),
        *,
        notices: Iterable[Notice] = (),
    ) -> Marks:
        """`notices` are those on the file that the decisions came from."""
        marks = self.marker.mark(decisions, progress, part)
        marks = replace(marks, notices=(*self._disagreements(), *marks.notices, *notices))
        return Marks(*(getattr(marks, field.name) for field in fields(marks)))

    def _disagreements(self) -> Iterable[Notice]:
        for finding in self.audit.disagreements:
            item, value = finding.item, finding.item.kind.show(finding.value, self.key.language)
            said = {"file": self.key.file, "line": item.line, "item": item.name, "printed": item.printed}
            yield Notice("marks.notice.disagreement", {**said, "value": value})


def grade(
    key: Key | AnyPath,
    *sheets: Any,
    mapping: Mapping[str, str] | None = None,
    roster: AnyPath | None = None,
    data: AnyPath | None = None,
    decisions: AnyPath | Iterable[Decision] | None = None,
    progress: Progress | None = None,
) -> Marks:
    """Marks a class. Each sheet is a file, a folder, a zip or a pandas DataFrame. Raises `InputError`.

    `decisions` defaults to `<sheet name>.decisions.csv` beside the first sheet, if it exists; `()` ignores that.
    """
    sources = [one for sheet in sheets for one in (sheet if isinstance(sheet, list | tuple) else [sheet])]
    grading = Grading(_key(key), sources, mapping=mapping, roster=roster, data=data)
    decided = find_decisions(sources[0], decisions)
    return grading.mark(decided.decisions, progress, notices=decided.notices)


def decisions_for(first_sheet: Any, decisions: AnyPath | Iterable[Decision] | None) -> tuple[Decision, ...]:
    """The decisions of `find_decisions`, without its warnings."""
    return find_decisions(first_sheet, decisions).decisions


def find_decisions(first_sheet: Any, decisions: AnyPath | Iterable[Decision] | None) -> DecisionsFile:
    """Those given, those of the file named, or else those of the file beside the sheet."""
    if decisions is None and isinstance(first_sheet, str | os.PathLike):
        beside = decisions_path(Path(first_sheet))
        found = load_decisions(beside) if beside.is_file() else DecisionsFile()
        return found._replace(notices=(*found.notices, *unread_copies(beside)))
    return (
        load_decisions(decisions) if isinstance(decisions, str | os.PathLike) else DecisionsFile(tuple(decisions or ()))
    )


def check(key: Key | AnyPath) -> Audit:
    """Recomputes a key and marks its `printed` answers."""
    return audit(_key(key))


def _key(key: Key | AnyPath) -> Key:
    return key if isinstance(key, Key) else load_key(key)
