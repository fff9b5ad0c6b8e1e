"""The answer to a form: a redirect for a plain browser, JSON for the page's script."""

from collections.abc import Sequence
from urllib.parse import parse_qsl, urlencode, urlsplit

from flask import jsonify, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.errors import Fault, Notice
from grader.web.desk import Message, desk, language


def came_from() -> str:
    """The page that holds the form, and never another site's."""
    page = request.form.get("page", "")
    local = page.startswith("/") and not page.startswith("//") and "\\" not in page and page.isprintable()
    return page if local else url_for("start.home")


def here() -> str:
    """This page, less its message."""
    if request.method == "POST":
        return came_from()
    return f"{request.path}?{urlencode({name: value for name, value in request.args.items() if name != 'said'})}"


def done(page: str, *lines: Notice, **extra: object) -> ResponseReturnValue:
    """To be called once the change is on disk."""
    if lines:
        page = _saying(page, Message(lines))
    if _by_script():
        return jsonify(next=page, said=[line.text(language()) for line in lines], **extra)
    return redirect(page, 303)


def refused(lines: Sequence[Notice | Fault], status: int, back: str) -> ResponseReturnValue:
    said = [line.text(language()) for line in lines]
    if _by_script():
        return jsonify(next=_saying(back, Message(tuple(lines), failed=True)), said=said), status
    return render_template("refused.html", said=said, back=back), status


def _by_script() -> bool:
    return request.accept_mimetypes.best == "application/json"


def _saying(page: str, message: Message) -> str:
    parts = urlsplit(page)
    query = dict(parse_qsl(parts.query)) | {"said": desk().messages.put(message)}
    return parts._replace(query=urlencode(query)).geturl()
