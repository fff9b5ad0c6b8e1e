"""A small simulated exam whose marks are easy to work out, and a teacher who fills in its pages without a script.

Out of 10, with no scaling: C = 6000 / 40 = 150 N.m (2), F = 150 / 0.1 = 1500 N (2), the part (2), a drawing (4).
"""

import csv
import io
from dataclasses import dataclass, field
from html.parser import HTMLParser
from urllib.parse import urlencode

from grader.web.app import create_app
from grader.web.desk import Desk
from grader.web.exam import Exam
from grader.web.inputs import Inputs
from grader.web.shelf import Shelf

KEY = """\
format: 1
title: Winch
given:
  P: 6 kW
  Omega: 40 rad/s
  R: 100 mm
questions:
  - id: 1
    points: 4
    items:
      C: {label: Torque, formula: P / Omega, unit: N.m, printed: 150}
      F: {label: Cable force, formula: C / R, unit: N}
  - id: 2
    points: 2
    items:
      part: {label: Name of the part, text: [ball bearing]}
  - id: 3
    points: 4
    items:
      sketch: {label: Sketch, manual: true}
"""
HEADER = ["id", "name", "C", "F", "part", "sketch"]
ROWS = [
    ["01", "Ada", "150 N.m", "1500 N", "bushing", ""],  # 4
    ["02", "Bea", "150 N.m", "1,5 kN", "rolling guide", "3"],  # 7
    ["03", "Cid", "150 N.m", "1500 N", "Rolling guides", ""],  # 4
    ["04", "Dan", "156 N.m", "1560 N", "a rolling guide", "4"],  # C is 4% off, F follows: 6
    ["05", "Eve", "", "", "", ""],
]
GRADES = {"01": 4, "02": 7, "03": 4, "04": 6, "05": None}
PORT = 8123


def sheet_text(rows=ROWS, header=HEADER):
    text = io.StringIO()
    csv.writer(text).writerows([header, *rows])
    return text.getvalue()


def write_exam(folder, rows=ROWS, key=KEY, header=HEADER):
    (folder / "winch.yaml").write_text(key, encoding="utf-8")
    (folder / "answers.csv").write_bytes(sheet_text(rows, header).encode())
    return Inputs(folder / "winch.yaml", (folder / "answers.csv",))


@dataclass
class Form:
    action: str
    fields: dict[str, list[str]] = field(default_factory=dict)


class Page(HTMLParser):
    """What a browser makes of a page: its words, its links, its tags, and its forms as it would send them."""

    def __init__(self, html):
        super().__init__()
        self.words, self.links, self.tags, self.forms, self._select = [], [], set(), [], ""
        self.feed(html)
        self.text = " ".join(" ".join(self.words).split())

    def handle_data(self, data):
        self.words.append(data)

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        self.tags.add(tag)
        if tag == "a":
            self.links.append(attrs["href"])
        elif tag == "form":
            self.forms.append(Form(attrs["action"]))
        elif tag == "input" and "name" in attrs and attrs.get("type") not in ("file", "checkbox", "radio"):
            self.forms[-1].fields.setdefault(attrs["name"], []).append(attrs.get("value", ""))
        elif tag == "select":
            self._select = attrs["name"]
            self.forms[-1].fields.setdefault(self._select, []).append("")
        elif tag == "option" and "selected" in attrs:
            self.forms[-1].fields[self._select][-1] = attrs["value"]

    def form(self, path, **having):
        return next(
            form
            for form in self.forms
            if form.action.startswith(f"{path}?") and all(form.fields[name] == [to] for name, to in having.items())
        )


class Teacher:
    """One server, in this process."""

    def __init__(self, folder, inputs=None):
        self.desk = Desk(Shelf(folder / "kept"), PORT, Exam(inputs) if inputs else None)
        app = create_app(self.desk)
        app.config["SERVER_NAME"] = f"127.0.0.1:{PORT}"
        self.app, self.client = app, app.test_client()

    def get(self, path, **query):
        return self.client.get(f"{path}?{urlencode({**query, 'token': self.desk.token})}", follow_redirects=True)

    def open(self, path, **query):
        reply = self.get(path, **query)
        assert reply.status_code == 200, reply.text
        return Page(reply.text)

    def send(self, form, status=200, **fields):
        """Gives the page that follows."""
        reply = self.client.post(form.action, data={**form.fields, **fields}, follow_redirects=True)
        page = Page(reply.text)
        assert reply.status_code == status, page.text
        return page

    def decide(self, share="100%", **fields):
        return self.send(self.open("/review").form("/review"), share=share, **fields)

    def override(self, student, item, status=200, **fields):
        return self.send(self.open("/student", id=student).form("/mark", item=item), status, **fields)

    def undo(self, status=200):
        return self.send(self.open("/class").form("/undo"), status)

    def marks(self):
        return self.get("/download/marks.json").get_json()

    def grades(self):
        return {student["id"]: student["grade"] for student in self.marks()["students"]}


def upload(name, content):
    return io.BytesIO(content.encode() if isinstance(content, str) else content), name
