"""What one server holds between requests, and how a page gets at it."""

import secrets
import threading
from collections import OrderedDict
from dataclasses import dataclass, field
from typing import Generic, TypeVar

from flask import abort, current_app, redirect, request, url_for

from grader.errors import Fault, Notice
from grader.reporting.export import Exported
from grader.web.exam import Exam
from grader.web.marked import Marked
from grader.web.refusals import Stale
from grader.web.shelf import Shelf
from grader.wording import LANGUAGES

T = TypeVar("T")


class Recent(Generic[T]):
    """The last few things that a later request may ask for by name."""

    def __init__(self, size: int) -> None:
        self._size = size
        self._kept: OrderedDict[str, T] = OrderedDict()

    def put(self, thing: T) -> str:
        name = secrets.token_hex(6)
        self._kept[name] = thing
        if len(self._kept) > self._size:
            self._kept.popitem(last=False)
        return name

    def get(self, name: str) -> T | None:
        return self._kept.get(name)

    def take(self, name: str) -> T | None:
        return self._kept.pop(name, None)


@dataclass(frozen=True)
class Message:
    lines: tuple[Notice | Fault, ...]
    failed: bool = False


@dataclass(frozen=True)
class Prepared:
    """A file for a platform, which the teacher takes after reading its warnings."""

    exported: Exported
    name: str
    version: str


@dataclass
class Desk:
    shelf: Shelf
    port: int
    exam: Exam | None = None
    language: str | None = None  # once the teacher has chosen one
    token: str = field(default_factory=lambda: secrets.token_urlsafe(24))
    lock: threading.Lock = field(default_factory=threading.Lock)  # held by each request
    messages: Recent[Message] = field(default_factory=lambda: Recent(50))
    prepared: Recent[Prepared] = field(default_factory=lambda: Recent(3))


def desk() -> Desk:
    found: Desk = current_app.extensions["desk"]
    return found


def language() -> str:
    """The teacher's choice, else the key's, else the browser's."""
    exam = desk().exam
    of_key = exam.audit.key.language if exam and exam.audit else None
    return desk().language or of_key or request.accept_languages.best_match(LANGUAGES) or LANGUAGES[0]


def exam() -> Exam:
    """The open exam. A form from a tab that still shows another one is refused."""
    found = desk().exam
    if request.method == "POST" and (found is None or request.form.get("exam") != found.id):
        raise Stale("other_exam")
    if found is None:
        abort(redirect(url_for("start.page")))
    return found


def marked() -> Marked:
    found = exam().marked
    if found is None:
        abort(redirect(url_for("setup.page")))
    return found
