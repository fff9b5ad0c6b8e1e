"""The Flask application: what every request goes through, and what every page can use."""

import os
import sys
import traceback
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import Any

import jinja2
from flask import Flask, Response, g, request, url_for
from flask.typing import ResponseReturnValue
from markupsafe import Markup
from werkzeug.exceptions import HTTPException

from grader import limits, reporting
from grader.errors import InputError, Notice
from grader.reporting import display, scheme
from grader.web import guard, replies
from grader.web.desk import Desk, desk, language
from grader.web.expected import expected
from grader.web.pages import BLUEPRINTS
from grader.web.refusals import Refused
from grader.wording import LANGUAGES, say

UPLOAD_BYTES = limits.FILE_BYTES  # of one request


def create_app(held: Desk) -> Flask:
    app = Flask(__name__)
    app.extensions["desk"] = held
    app.config.update(
        MAX_CONTENT_LENGTH=UPLOAD_BYTES,
        MAX_FORM_MEMORY_SIZE=16 * limits.MIB,
        MAX_FORM_PARTS=limits.ARCHIVE_MEMBERS,
        SEND_FILE_MAX_AGE_DEFAULT=3600,  # the token in their address is new at each start
    )
    folders = [Path(__file__).parent / "templates", Path(reporting.__file__).parent / "templates"]
    app.jinja_options = {
        "loader": jinja2.FileSystemLoader(folders),
        "undefined": jinja2.StrictUndefined,
        "trim_blocks": True,
        "lstrip_blocks": True,
        "finalize": _printable,
    }
    app.jinja_env.filters.update(cut=display.printable)
    app.url_defaults(lambda _, values: values.update(token=held.token))
    app.before_request(_admit)
    app.after_request(guard.protect)
    app.teardown_request(lambda _: g.pop("turn", ExitStack()).close())
    app.context_processor(_for_every_page)
    app.register_error_handler(Exception, _refuse)
    for blueprint in BLUEPRINTS:
        app.register_blueprint(blueprint)
    return app


def _admit() -> Response | None:
    """One request at a time sees the exam, as its files now are."""
    held = desk()
    if not guard.is_allowed(request, held.token, held.port):
        text = "\n\n".join(say(one, "web.refused.token") for one in LANGUAGES)
        return Response(text, 403, mimetype="text/plain")
    if request.endpoint != "static":
        g.turn = ExitStack()
        g.turn.enter_context(held.lock)
        if held.exam:
            held.exam.refresh()
    return None


def _for_every_page() -> dict[str, Any]:
    held, spoken = desk(), language()
    home = f"{held.exam.inputs.home}{os.sep}" if held.exam and held.exam.inputs.home else ""
    return {
        "language": spoken,
        "languages": LANGUAGES,
        "language_name": lambda other: say(other, "web.language"),
        "exam": held.exam,
        "marked": held.exam and held.exam.marked,
        "message": held.messages.take(request.args.get("said", "")),
        "here": g.get("back") or replies.here(),
        "upload_bytes": UPLOAD_BYTES,
        "say": partial(say, spoken),
        "t": lambda code, /, **fields: say(spoken, f"web.{code}", **fields),
        "worded": lambda said: said.text(spoken).replace(home, ""),
        "expected": partial(expected, language=spoken),
        "points": lambda number, places=2: display.show_points(number, spoken, places),
        "grade": partial(display.show_grade, language=spoken),
        "signed": partial(scheme.signed, language=spoken),
        "skill_points": partial(scheme.skill_points, language=spoken),
        "rules": partial(scheme.rules, language=spoken),
        "skills_rule": partial(scheme.skills_rule, language=spoken),
        "question_tag": partial(scheme.question_tag, language=spoken),
        "criteria_of": partial(scheme.criteria_of, language=spoken),
        "status": partial(display.show_status, language=spoken),
        "question_name": partial(display.question_name, language=spoken, short=True),
        "question_heading": partial(display.question_heading, language=spoken),
    }


def _printable(value: object) -> object:
    plain = isinstance(value, str) and not isinstance(value, Markup)
    return display.printable(str(value), sys.maxsize) if plain else value


def _refuse(error: Exception) -> ResponseReturnValue:
    if isinstance(error, HTTPException):
        g.back = url_for("start.home")  # the form may be the very thing that cannot be read
        code = "too_large" if error.code == 413 else "no_page"
        said = Notice(f"web.refused.{code}", {"limit": UPLOAD_BYTES // limits.MIB})
        return replies.refused([said], error.code or 400, g.back)
    g.back = replies.came_from() if request.method == "POST" else url_for("start.home")
    if isinstance(error, Refused):
        return replies.refused([error.notice], error.status, g.back)
    if isinstance(error, InputError):
        return replies.refused([Notice("web.refused.nothing_done"), *error.faults], 422, g.back)
    if os.environ.get("GRADER_TRACEBACK"):
        traceback.print_exception(error)
    return replies.refused([Notice("web.refused.crash", {"error": f"{type(error).__name__}: {error}"})], 500, g.back)
