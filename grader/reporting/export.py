"""Giving the grades back: into a file that a platform handed out, or as a new file that it takes in."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from grader.errors import Fault, InputError
from grader.files import write_whole
from grader.platforms import gradebook_of
from grader.platforms.moodle.assignment import feedback_zip
from grader.platforms.moodle.gradebook import import_file
from grader.reporting.names import feedback_names
from grader.sheets.entries import listed
from grader.sheets.filling.gradebook import Request
from grader.sheets.filling.grades import Exported, Grades, load_grades
from grader.sheets.filling.planning import fill

AnyPath = str | os.PathLike[str]
GRADEBOOK, FEEDBACK = FORMATS = ("moodle-gradebook", "moodle-feedback")
_SHORT_NAMES = {"moodle": GRADEBOOK, "moodle-csv": GRADEBOOK, "moodle-zip": FEEDBACK}

__all__ = ["FORMATS", "Exported", "export", "make_export"]


def make_export(
    marks: AnyPath | Mapping[str, Any],
    *,
    into: AnyPath | None = None,
    to: str | None = None,
    column: str | None = None,
    out_of: float | None = None,
    comments: bool = False,
    provisional: bool = False,
    feedback: AnyPath | None = None,
    tab: str | Sequence[str] = (),
) -> Exported:
    """The file to upload, with its plan. `marks` is a marks.json, or what it holds. Raises `InputError`.

    `into` is the file to fill in, and `to` one of `FORMATS`. The feedback zip takes its PDFs from `feedback`
    (default: that folder beside marks.json), and may take the participant numbers from a worksheet in `into`.
    """
    to = _SHORT_NAMES.get(to, to) if to else None
    if to not in (*FORMATS, None):
        raise InputError(Fault("--to", "export.fault.unknown_format", {"name": to, "formats": listed(FORMATS)}))
    if (to is None and into is None) or (to == GRADEBOOK and into is not None):
        raise InputError(Fault("--into, --to", "export.fault.which_way", {"formats": listed(FORMATS)}))
    if out_of is not None and not 0 < out_of < 1e9:
        raise InputError(Fault("--out-of", "export.fault.bad_maximum"))
    grades = load_grades(marks if isinstance(marks, Mapping) else Path(marks))
    _refuse_provisional(grades, allowed=provisional)
    request = Request(grades, column, out_of, [tab] if isinstance(tab, str) else tab, comments)
    if to == GRADEBOOK:
        made = import_file(request)
    elif to == FEEDBACK or into is None:
        folder = Path(feedback) if feedback else Path(grades.file).with_name("feedback")
        files = feedback_names(student.id for student in grades.students)
        made = feedback_zip(grades, folder, files, Path(into) if into else None)
    else:
        made = fill(request, Path(into), gradebook_of)
    return replace(made, language=grades.language)


def export(marks: AnyPath | Mapping[str, Any], out: AnyPath, **options: Any) -> Exported:
    """Writes what `make_export` gives, and never over one of its inputs."""
    out = Path(out)
    for given in (marks, options.get("into")):
        if isinstance(given, str | os.PathLike) and out.exists() and Path(given).exists() and out.samefile(given):
            raise InputError(Fault(str(out), "export.fault.is_input"))
    exported = make_export(marks, **options)
    packed = (".xlsx", ".xlsm", ".ods", ".zip")
    if out.suffix.lower() != exported.suffix and (exported.suffix in packed or out.suffix.lower() in packed):
        raise InputError(Fault(str(out), "export.fault.suffix", {"suffix": exported.suffix}))
    write_whole(out, exported.content)
    return exported


def _refuse_provisional(grades: Grades, *, allowed: bool) -> None:
    """A paper in doubt is never exported, so it need not hold the others back."""
    waiting = [student.id for student in grades.students if student.status == "provisional" and not student.doubt]
    if waiting and not allowed:
        raise InputError(Fault(grades.file, "export.fault.provisional", {"ids": listed(waiting, 10)}))
