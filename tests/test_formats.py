"""Files stored with a released format still open whole."""

import json

import grader
from grader.reporting.export import make_export
from tests.small import ROOT

FOLDER = ROOT / "tests/formats/1"


def within(stored, fresh):
    """Whether every field that was stored is still there, with its value. New fields may come."""
    if isinstance(stored, dict):
        return all(name in fresh and (name == "reason" or within(value, fresh[name])) for name, value in stored.items())
    if isinstance(stored, list):
        return len(stored) == len(fresh) and all(map(within, stored, fresh))
    return stored == fresh


def test_a_key_and_its_decisions_give_the_same_marks():
    marks = grader.grade(FOLDER / "key.yaml", FOLDER / "answers.csv").to_dict()
    # B: 1 + 0.5 + 0.1 + 0 + 1 (carried) + 0.5 + 1 + 0.5 + 0.5 = 5.1 of 9, which is 11.33 of 20.
    assert [student["grade"] for student in marks["students"]] == [20, 11.5, None]
    assert within(json.loads((FOLDER / "marks.json").read_text(encoding="utf-8")), marks)


def test_a_marks_file_is_exported(tmp_path):
    (tmp_path / "list.csv").write_text("id,Note\n01,\n02,\n")
    made = make_export(FOLDER / "marks.json", into=tmp_path / "list.csv", column="Note")
    assert made.content.decode().split() == ["id,Note", "01,20", "02,11.5"]


def test_read_class_keeps_its_place_and_knows_the_platforms():
    from grader.sheets import read_class

    folder = ROOT / "exams/platforms"
    sheet = read_class(grader.load_key(folder / "key.yaml"), [folder / "moodle_responses.csv"])
    assert "order" in {match.how for match in sheet.matches}
