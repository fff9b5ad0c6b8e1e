"""Adjusting the grades: the distribution that it would give, then the key's `adjust`."""

from collections.abc import Mapping
from functools import partial

from flask import Blueprint, render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader import limits
from grader.errors import Notice
from grader.key import Adjust
from grader.key.scheme_edits import with_adjustment
from grader.key.scheme_fields import adjustment
from grader.kinds import FieldError
from grader.marking import ClassMarks
from grader.marking.totals import Totals
from grader.reporting import scheme
from grader.reporting.histogram import histogram
from grader.reporting.statistics import statistics_of
from grader.web.desk import exam, language, marked
from grader.web.inputs import digest
from grader.web.refusals import Refused, Stale
from grader.web.replies import done

routes = Blueprint("adjust", __name__)


@routes.get("/adjust")
def page() -> str:
    marks = marked().marks
    tried = _asked_for(marks, request.args) if "factor" in request.args else marks.key.adjust
    totals = Totals(marks.key, marks.cancelled)
    now = [student.grade or 0.0 for student in marks.graded]
    then = [totals.grade(student.points, tried) for student in marks.graded]
    return render_template(
        "adjust.html",
        marks=marks,
        tried=tried or Adjust(),
        differs=tried != marks.key.adjust,
        now=now,
        then=then,
        bars=partial(histogram, scale=marks.scale),
        statistics_of=statistics_of,
        how=partial(scheme.adjustment, language=language()),
        seen=digest(marks.key.adjust),
    )


@routes.post("/adjust/preview")
def preview() -> ResponseReturnValue:
    form = request.form
    _asked_for(marked().marks, form)  # a refusal then leaves the page as it is
    return done(url_for("adjust.page", factor=form["factor"].strip() or "1", add=form["add"].strip() or "0"))


@routes.post("/adjust")
def apply() -> ResponseReturnValue:
    opened, form = exam(), request.form
    with opened.deciding() as now:
        tried = _asked_for(now.marks, form)
        if digest(now.marks.key.adjust) != form["seen"] or tried == now.marks.key.adjust:
            raise Stale
        how = scheme.adjustment(tried or Adjust(), language())
        label = Notice("web.done.adjusted" if tried else "web.done.unadjusted", {"how": how})
        opened.edit_key(partial(with_adjustment, adjust=tried), label, url_for("adjust.page"), agreed="agree" in form)
    return done(url_for("overview.page"), label)


def _asked_for(marks: ClassMarks, fields: Mapping[str, str]) -> Adjust | None:
    """None where it changes nothing."""
    factor, add = fields.get("factor", "").strip() or "1", fields.get("add", "").strip() or "0"
    try:
        adjust = adjustment(factor, add, marks.scale)
    except FieldError as error:
        raise Refused(f"adjust_{error.field}", limit=limits.FACTOR, scale=marks.scale) from None
    return None if adjust == Adjust() else adjust
