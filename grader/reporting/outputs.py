"""Writing a marked class into a folder."""

from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

from grader.errors import Notice
from grader.files import write_error
from grader.marking.model import ClassMarks
from grader.reporting.folder import Replacement, refuse_if_open, replacing
from grader.reporting.marks_json import to_json
from grader.reporting.names import feedback_names
from grader.reporting.report import report_html
from grader.reporting.workbook import workbook_bytes
from grader.wording import say

WORKBOOK, JSON, REPORT, FEEDBACK, MERGED = "marks.xlsx", "marks.json", "report.html", "feedback", "feedback.pdf"

Progress = Callable[[int, int], None]


@dataclass(frozen=True)
class Written:
    """Where the files are."""

    workbook: Path
    json: Path
    report: Path
    feedback: tuple[Path, ...]  # one for each student who has a grade
    merged: Path | None
    notices: tuple[Notice, ...]  # copies that were kept, files that were removed


def write_outputs(
    marks: ClassMarks,
    out: Path,
    *,
    pdf: bool = True,
    solution: bool = True,
    merged: bool = False,
    progress: Progress | None = None,
) -> Written:
    """Writes every output, or raises `InputError` and leaves the earlier ones as they were.

    `progress` is told how many students' PDFs are done, and of how many. On Ctrl-C, the text of the
    `KeyboardInterrupt` says in what state the folder is.
    """
    language = marks.key.language
    merged = merged and bool(marks.graded)
    names = feedback_names(student.id for student in marks.students)
    pdfs = [f"{FEEDBACK}/{names[student.id]}" for student in marks.graded] if pdf else []
    with replacing(out, language) as replacement:
        try:
            refuse_if_open(out / WORKBOOK)
            replacement.add(WORKBOOK, workbook_bytes(marks, replacement.drafts))
            replacement.add(JSON, to_json(marks))
            replacement.add(REPORT, report_html(marks).encode())
            if pdfs or merged:
                _add_feedback(replacement, marks, pdfs, solution, merged, progress)
            refuse_if_open(out / WORKBOOK)
            notices = replacement.commit()
        except OSError as error:  # from the workbook's temporary files
            raise write_error(out, error) from None
        except KeyboardInterrupt:
            raise KeyboardInterrupt(say(language, "outputs.interrupted", folder=out)) from None
    feedback = tuple(out / name for name in pdfs)
    return Written(out / WORKBOOK, out / JSON, out / REPORT, feedback, out / MERGED if merged else None, notices)


def _add_feedback(
    replacement: Replacement,
    marks: ClassMarks,
    names: list[str],
    solution: bool,
    merged: bool,
    progress: Progress | None,
) -> None:
    from grader.reporting.feedback import join_for_printing, student_pdfs

    with closing(student_pdfs(marks, solution=solution, progress=progress)) as pdfs:
        if names:
            for name, content in zip(names, pdfs, strict=True):
                replacement.add(name, content)
        if merged:
            replacement.add(MERGED, join_for_printing(map(replacement.read, names) if names else pdfs))
