from dataclasses import replace

from tests.sheets.building import save, xlsx_bytes
from tests.web.winch import KEY, Teacher, upload, write_exam

RIGHT = ["150 N.m", "1500 N", "ball bearing", "4"]


def test_a_paper_in_doubt_is_confirmed_in_the_app(tmp_path):
    inputs = write_exam(tmp_path, [["02", "Ada", *RIGHT]], key=f"language: fr\n{KEY}")
    teacher = Teacher(tmp_path, replace(inputs, roster=save(tmp_path / "r.csv", "id,name\n01,Ada\n02,Bea\n")))
    page = teacher.open("/class")
    assert "02 / Bea" in page.text
    assert teacher.marks()["students"][0]["status"] == "provisional"
    teacher.send(page.form("/presence", student="01"), presence="present")
    assert teacher.marks()["students"][0]["status"] == "final"
    assert (tmp_path / "answers.decisions.csv").read_text("utf-8-sig").splitlines()[1] == "'01;*;present;;;"


def test_the_app_asks_in_its_own_words_and_shows_the_plan(tmp_path):
    teacher = Teacher(tmp_path, write_exam(tmp_path, [["01", "Ada", *RIGHT]]))
    content = xlsx_bytes({tab: [["id", "Grade"], ["", 5], ["01"]] for tab in ("S1", "S2")})
    form = teacher.open("/downloads").form("/export")
    for fields, asked in (({}, "under Tab"), ({"tab": "S2"}, "under Maximum")):
        said = teacher.send(form, 422, into=upload("list.xlsx", content), **fields).text
        assert asked in said and "--" not in said
    plan = teacher.send(form, into=upload("list.xlsx", content), tab="S2", out_of="5").text
    assert "Tab S2 Column B, “Grade” Out of 5, as you asked Students 1, B3 Replaced no cell" in plan
