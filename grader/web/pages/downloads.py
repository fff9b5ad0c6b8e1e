"""What the teacher takes away: the workbook, the report, the PDFs and the files for a platform."""

import io
import tempfile
import zipfile
from collections.abc import Iterator
from contextlib import closing, nullcontext
from pathlib import Path

from flask import Blueprint, Response, abort, g, render_template, request, send_file, url_for
from flask.typing import ResponseReturnValue

from grader.api import Marks
from grader.errors import InputError
from grader.reporting import outputs
from grader.reporting.export import FEEDBACK, FORMATS, Exported, make_export
from grader.reporting.feedback import merged_pdf, student_pdf, student_pdfs
from grader.reporting.marks_json import to_json
from grader.reporting.names import feedback_names
from grader.reporting.report import report_html
from grader.reporting.template import write_template
from grader.reporting.workbook import workbook_bytes
from grader.web.desk import Prepared, desk, exam, language, marked
from grader.web.refusals import Refused, Stale
from grader.web.replies import done
from grader.web.shelf import Upload
from grader.web.uploads import files_in, on_disk
from grader.wording import entry

routes = Blueprint("downloads", __name__)
ZIP = "feedback.zip"


@routes.get("/downloads")
def page() -> str:
    marks, name = marked().marks, request.args.get("ready", "")
    prepared = desk().prepared.get(name)
    ready = prepared if prepared and prepared.version == exam().version else None
    return render_template("downloads.html", marks=marks, ready=ready, ready_id=name, formats=FORMATS)


@routes.get("/download/<name>")
def file(name: str) -> Response:
    marks, solution = _marks_to_hand_out(), "hide_solution" not in request.args
    if name in (ZIP, outputs.MERGED) and not marks.graded:
        raise Refused("no_grades")
    makers = {
        outputs.WORKBOOK: lambda: workbook_bytes(marks),
        outputs.JSON: lambda: to_json(marks),
        outputs.REPORT: lambda: report_html(marks).encode(),
        outputs.MERGED: lambda: merged_pdf(marks, solution),
        ZIP: lambda: _zipped(marks, solution),
    }
    if name not in makers:
        abort(404)
    if name in (ZIP, outputs.MERGED):
        g.turn.close()  # these take a while, and the marks are frozen: the other pages need not wait
    return _attachment(makers[name](), name)


@routes.get("/student.pdf")
def one_pdf() -> Response:
    marks, id = _marks_to_hand_out(), request.args["id"]
    student = marked().students.get(id) or abort(404)
    return _attachment(student_pdf(marks, student), feedback_names(marked().students)[id])


@routes.get("/blank.xlsx")
def blank_sheet() -> Response:
    opened = exam()
    key = opened.audit.key if opened.audit else abort(404)
    with tempfile.TemporaryDirectory(prefix="grader-") as scratch:
        path = Path(scratch, f"{opened.inputs.key.stem}.xlsx")
        write_template(key, path, roster=opened.inputs.roster, data=opened.inputs.data)
        return _attachment(path.read_bytes(), path.name)


@routes.post("/export")
def prepare() -> ResponseReturnValue:
    marks, version = _marks_to_hand_out(), exam().version
    to, into = request.form.get("to") or None, next(iter(files_in("into")), None)
    if marks.pending and "provisional" not in request.form:
        raise Refused("provisional", count=marks.pending)
    if not to and not into:
        raise Refused("no_file")
    try:
        exported = _export(marks, to, into if to in (None, FEEDBACK) else None)
    except InputError as error:
        raise _in_the_forms_words(error) from None
    stem = to or f"{Path(into.name if into else '').stem}-grader"
    name = desk().prepared.put(Prepared(exported, stem + exported.suffix, version))
    return done(url_for("downloads.page", ready=name, _anchor="ready"))


@routes.get("/export/<name>")
def exported_file(name: str) -> Response:
    prepared = desk().prepared.get(name)
    if prepared is None or prepared.version != exam().version:
        raise Stale
    return _attachment(prepared.exported.content, prepared.name)


def _marks_to_hand_out() -> Marks:
    """Marks that may lack decisions never leave the app."""
    if faults := exam().decision_faults:
        raise InputError(*faults)
    return marked().marks


def _in_the_forms_words(error: InputError) -> Exception:
    """Where a command would ask for an option, the page asks for its field."""
    fault = error.faults[0]
    question = fault.code.removeprefix("export.fault.")
    if question not in entry(language(), "web.refused.export"):
        return error
    return Refused(f"export.{question}", cause=fault.cause(language()), **fault.fields)


def _export(marks: Marks, to: str | None, into: Upload | None) -> Exported:
    form = request.form
    try:
        out_of = float(form["out_of"].replace(",", ".")) if form.get("out_of", "").strip() else None
    except ValueError:
        raise Refused("out_of") from None
    with tempfile.TemporaryDirectory(prefix="grader-") as pdfs, on_disk(into) if into else nullcontext() as sent:
        for name, pdf in _pdfs(marks, "hide_solution" not in form) if to == FEEDBACK else ():
            Path(pdfs, name).write_bytes(pdf)
        return make_export(
            marks.to_dict(),
            into=sent,
            to=to,
            column=form.get("column", "").strip() or None,
            tab=[name.strip() for name in form.get("tab", "").split("/") if name.strip()],  # no tab's name holds one
            out_of=out_of,
            comments="comments" in form,
            provisional=True,
            feedback=pdfs,
        )


def _pdfs(marks: Marks, solution: bool) -> Iterator[tuple[str, bytes]]:
    names = feedback_names(student.id for student in marks.students)
    with closing(student_pdfs(marks, solution)) as pdfs:
        yield from zip((names[student.id] for student in marks.graded), pdfs, strict=True)


def _zipped(marks: Marks, solution: bool) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, pdf in _pdfs(marks, solution):
            archive.writestr(name, pdf)
    return packed.getvalue()


def _attachment(content: bytes, name: str) -> Response:
    response = send_file(io.BytesIO(content), as_attachment=True, download_name=name, conditional=False)
    response.headers["Cache-Control"] = "no-store"
    return response
