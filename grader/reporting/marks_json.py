"""Marks and audits as JSON. The same input gives the same bytes."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import asdict
from typing import Any

import orjson

from grader.key import Given, Item, Key
from grader.kinds import Kind, Value
from grader.marking import Audit, ClassMarks, Finding, Mark, Status, StudentMarks
from grader.reporting.findings import given_as_read
from grader.reporting.reasons import for_teacher

FORMAT = 1


def _dumps(data: object) -> bytes:
    try:
        return orjson.dumps(data)
    except orjson.JSONEncodeError:  # half a character, from a file name in another encoding
        return json.dumps(data, ensure_ascii=False, separators=(",", ":")).encode(errors="replace")


def to_json(marks: ClassMarks) -> bytes:
    return b"".join(json_parts(marks))


def json_parts(marks: ClassMarks) -> Iterator[bytes]:
    """The whole document, a student at a time and a line each."""
    key = marks.key
    head = {
        "format": FORMAT,
        "exam": key.title,
        "language": key.language,
        "max_points": marks.max_points,
        "scale": marks.scale,
        "cancelled": marks.cancelled,
        **_scheme(key),
    }
    similar = [{"students": pair.students, "items": pair.items} for pair in marks.find_similar()]
    tail = {"similar": similar, "warnings": [notice.text(key.language) for notice in marks.notices]}
    yield _dumps(head)[:-1] + b',"students":[\n'
    entries = _Entries(key)
    for number, student in enumerate(marks.students):
        yield (b",\n" if number else b"") + _student(student, entries)
    yield b"\n]," + _dumps(tail)[1:] + b"\n"


def _scheme(key: Key) -> dict[str, Any]:
    found: dict[str, Any] = {"adjust": asdict(key.adjust)} if key.adjust else {}
    return found | ({"best": list(map(asdict, key.best))} if key.best else {})


class _Entries:
    """The JSON of each mark, made once, as many students have the very same one."""

    def __init__(self, key: Key) -> None:
        self.key = key
        self.made: dict[int, bytes] = {}

    def of(self, marks: Mapping[str, Mark]) -> bytes:
        return b",".join([self.made.get(id(mark)) or self._make(name, mark) for name, mark in marks.items()])

    def _make(self, name: str, mark: Mark) -> bytes:
        entry = self.made[id(mark)] = _dumps({name: _mark(self.key.items[name], mark, self.key.language)})[1:-1]
        return entry


def _student(student: StudentMarks, entries: _Entries) -> bytes:
    submission, absent = student.submission, student.status is Status.ABSENT
    heading: dict[str, Any] = {
        "id": submission.id,
        "name": submission.name,
        "status": student.status,
        "absent": absent,
        "pending": student.pending,
        "points": student.points,
        "grade": student.grade,
    }
    if entries.key.adjust:
        heading["raw_grade"] = student.raw_grade
    if entries.key.best:
        heading["dropped"] = student.dropped
    if entries.key.skills:
        heading["skills"] = {name: score._asdict() for name, score in student.skills.items()}
    optional = (
        ("absence", absent and submission.absence),
        ("email", submission.email),
        ("participant", submission.participant),
        ("group", submission.group),
        ("group_id", submission.group_id),
        ("identity_doubt", student.doubt and student.doubt.text(entries.key.language)),
        ("routes", student.solution.routes),
    )
    heading.update([field for field in optional if field[1]])
    return b'%s,"items":{%s}}' % (_dumps(heading)[:-1], entries.of(student.marks))


def _mark(item: Item, mark: Mark, language: str) -> dict[str, Any]:
    entry = {
        "answer": mark.answer.text,
        "verdict": mark.verdict,
        "points": mark.points,
        "max": mark.max,
        "slip": mark.slip,
    }
    if mark.reason:
        entry |= {"reason": for_teacher(item, mark, language), "reason_code": mark.reason}
    if mark.halves:
        entry |= {"formula": mark.halves.formula.verdict, "number": mark.halves.number.verdict}
    if mark.of_option:
        entry["option"] = mark.of_option.verdict
    if mark.criteria is not None:
        entry["criteria"] = mark.criteria
    if mark.typed:
        entry["typed"] = mark.typed
    if item.bonus:
        entry["bonus"] = True
    if mark.message:
        entry["message"] = mark.message
    if mark.comment:
        entry["comment"] = mark.comment
    if mark.auto:
        entry["auto"] = _mark(item, mark.auto, language)
    return entry


def audit_json(audit: Audit) -> bytes:
    key = audit.key
    routes: dict[str, dict[str, Any]] = {}
    for (question, route), findings in audit.routes.items():
        routes.setdefault(question, {})[route] = _findings(findings, key.language)
    data = {
        "format": FORMAT,
        "exam": key.title,
        "max_points": key.max_points,
        "questions": [
            {"id": one.id, "points": one.points, "items": one.items, **({"bonus": one.bonus} if one.bonus else {})}
            for one in key.questions
        ],
        **_scheme(key),
        "givens": {name: _given(given, key.language) for name, given in key.givens.items()},
        "items": _findings(audit.findings, key.language),
        "routes": routes,
        "warnings": [notice.text(key.language) for notice in audit.notices],
        "sound": audit.is_sound,
    }
    return json.dumps(data, ensure_ascii=False, indent=1).encode(errors="replace") + b"\n"


def _value(kind: Kind, value: Value, language: str) -> dict[str, Any]:
    """A quantity's is a number in its unit; any other is worded."""
    if value is not None:
        value = float(f"{kind.unit.from_si(value):.13g}") if kind.unit else kind.show(value, language)
    return {"value": value, "unit": kind.unit.text if kind.unit else None}


def _given(given: Given, language: str) -> dict[str, Any]:
    return {
        **_value(given.kind, given.value, language),
        "written": given.written,
        "read": given_as_read(given, language),
    }


def _findings(findings: Mapping[str, Finding], language: str) -> dict[str, Any]:
    entries = {}
    for name, finding in findings.items():
        item, mark = finding.item, finding.mark
        entries[name] = {
            **_value(item.kind, finding.value, language),
            "verdict": mark and mark.verdict,
            "slip": mark and mark.slip,
            "printed": item.printed,
            "erratum": item.erratum,
            "points": item.points,
            **_scheme_of(item),
        }
    return entries


def _scheme_of(item: Item) -> dict[str, Any]:
    rubric = {one.name: {"text": one.text, "points": one.points} for one in item.rubric}
    fields = {"bonus": item.bonus, "skills": item.skills, "justify": item.kind.justify, "rubric": rubric}
    return {name: value for name, value in fields.items() if value}
