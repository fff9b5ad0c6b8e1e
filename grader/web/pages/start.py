"""The first page: open an exam from uploads, draft a key, or take up an earlier exam."""

from pathlib import Path

from flask import Blueprint, jsonify, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.drafting import draft_key
from grader.web import shelf
from grader.web.desk import desk
from grader.web.exam import Exam
from grader.web.refusals import Refused
from grader.web.replies import came_from, done
from grader.web.uploads import files_in, on_disk, uploads
from grader.wording import LANGUAGES

routes = Blueprint("start", __name__)


@routes.get("/")
def home() -> ResponseReturnValue:
    exam = desk().exam
    if exam is None:
        return page()
    return redirect(url_for("overview.page" if exam.marked else "setup.page"))


@routes.get("/start")
def page() -> str:
    return render_template("start.html", folder=desk().shelf.folder, kept=desk().shelf.kept())


@routes.post("/start")
def upload() -> ResponseReturnValue:
    sent = uploads()
    key = next((one for role, one in sent if role == "key"), None)
    if key is None:
        raise Refused("no_key")
    shelf.check_names(sent)
    desk().exam = Exam(shelf.add(desk().shelf.new(key), [pair for pair in sent if pair[0] != "key"]))
    return done(url_for("setup.page"))


@routes.post("/draft")
def draft() -> ResponseReturnValue:
    corrige = next(iter(files_in("corrige")), None)
    if corrige is None:
        raise Refused("no_file")
    with on_disk(corrige) as path:
        drafted = draft_key(path)
    key = shelf.Upload(f"{Path(corrige.name).stem}.yaml", drafted.text.encode())
    exam = desk().exam = Exam(desk().shelf.new(key))
    exam.draft = drafted
    return done(url_for("setup.page"))


@routes.post("/reopen")
def reopen() -> ResponseReturnValue:
    exam = desk().exam = Exam(desk().shelf.reopen(request.form["name"]))
    return done(url_for("overview.page" if exam.marked else "setup.page"))


@routes.post("/language")
def choose_language() -> ResponseReturnValue:
    if request.form["language"] in LANGUAGES:
        desk().language = request.form["language"]
    return done(came_from())


@routes.get("/pulse")
def pulse() -> ResponseReturnValue:
    """Asked every few seconds by an open page, to learn that a file was saved or that another tab decided."""
    exam = desk().exam
    return jsonify(version=exam.version if exam else "")
