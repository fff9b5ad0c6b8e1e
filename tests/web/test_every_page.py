"""Every page of every shipped exam, in both languages."""

import shutil
from pathlib import Path

import pytest

import grader
from grader.web.inputs import Inputs
from tests.web.winch import Teacher

ROOT = Path(__file__).parents[2]
PAGES = (
    "/start",
    "/class",
    "/review",
    "/manual",
    "/items",
    "/decisions",
    "/setup",
    "/changes",
    "/downloads",
    "/adjust",
)


@pytest.mark.parametrize("key", sorted(ROOT.glob("answer_keys/*.yaml")), ids=lambda key: key.stem)
def test_a_shipped_exam_is_shown_and_settled(tmp_path, key):
    sheet = Path(shutil.copy(ROOT / "exams" / key.stem / "answers.xlsx", tmp_path))
    teacher = Teacher(tmp_path, Inputs(key, (sheet,)))
    for language, word in (("fr", "Téléchargements"), ("en", "Downloads")):
        teacher.send(teacher.open("/start").form("/language"), language=language)
        assert all(word in teacher.open(page).text for page in PAGES)
        assert all(word in teacher.open("/student", id=id).text for id in list(teacher.grades())[::4])
        marked = teacher.desk.exam.marked
        assert all(word in teacher.open("/answers", item=item.name).text for item in marked.marks.items)
        assert all(word in teacher.open("/rubric", item=item.name).text for item in marked.manual)
    while "No answer is left" not in teacher.open("/review").text:
        teacher.decide("50%")
    if teacher.desk.exam.marked.manual:
        form = teacher.open("/manual").form("/manual")
        teacher.send(form, points=[shown or "100%" for shown in form.fields["points"]])
    assert not any(student["pending"] for student in teacher.marks()["students"])
    assert teacher.marks() == grader.grade(key, sheet).to_dict()
