"""Marking by a rubric, judging reasons, an item's answers and the adjustment, through the app's forms."""

import pytest

import grader
from grader.sheets import read_decisions
from grader.web.inputs import Inputs
from tests.scheme import DECISIONS, GRADES, KEY, RAW_GRADES, ROWS, write
from tests.web.winch import Teacher


@pytest.fixture
def inputs(tmp_path):
    key, sheet = write(tmp_path)
    return Inputs(key, (sheet,))


def paper(teacher, student, item="schema"):
    return teacher.open("/rubric", item=item, id=student)


def tick(teacher, student, status=200, **fields):
    return teacher.send(paper(teacher, student).form("/rubric"), status, **fields)


def mend(teacher, fields, status=200, item="schema"):
    return teacher.send(paper(teacher, "A", item).form("/criteria"), status, **{"agree": "1", **fields})


def mark_of(teacher, student, item="schema"):
    return next(one for one in teacher.marks()["students"] if one["id"] == student)["items"][item]


def test_a_tick_is_on_disk_and_can_be_taken_back(teacher, decisions):
    assert "Dan, schema : 1 pt" in tick(teacher, "D", toggle="meshes").text
    tick(teacher, "D", toggle="untidy", comment="À la règle")
    row = read_decisions(decisions)[-1]
    assert (row.id, row.points, row.criteria, row.comment) == ("D", "", ("meshes", "untidy"), "À la règle")
    tick(teacher, "D", toggle="untidy", comment="")
    tick(teacher, "D", toggle="meshes")
    assert mark_of(teacher, "D")["points"] == 0.5  # the sheet's again
    tick(teacher, "D", set="all")
    assert mark_of(teacher, "D")["criteria"] == ["shafts", "meshes", "frame"]


def test_a_comment_is_saved_on_leaving_and_never_dropped(teacher):
    assert "Cid C" in tick(teacher, "B", comment="Bien", go="C").text
    assert [mark_of(teacher, "B")[field] for field in ("comment", "points")] == ["Bien", 0.75]
    mend(teacher, {"remove": "untidy"})
    assert "s’enregistre avec une note" in tick(teacher, "C", 422, comment="Flou", go="D").text


def test_a_stale_page_ticks_nothing(teacher):
    form = paper(teacher, "B").form("/rubric")
    tick(teacher, "B", toggle="meshes")
    teacher.send(form, 409, toggle="meshes")
    assert mark_of(teacher, "B")["points"] == 1.75


def test_the_teachers_own_key_changes_only_once_they_agree(teacher, inputs):
    teacher.send(paper(teacher, "A").form("/criteria"), 422, **{"untidy.points": "-0,5"})
    assert inputs.key.read_text("utf-8") == KEY
    assert "1 note a changé" in mend(teacher, {"untidy.points": "-0,5"}).text
    assert inputs.key.read_text("utf-8") == KEY.replace("-0.25", "-0.5")
    assert (inputs.key.parent / "earlier/key.1.yaml").read_text("utf-8") == KEY
    assert teacher.grades()["B"] == 14
    teacher.undo()
    assert (inputs.key.read_text("utf-8"), teacher.grades()["B"]) == (KEY, 14.5)


def test_an_edit_made_elsewhere_is_not_overwritten(teacher, inputs):
    form = paper(teacher, "A").form("/criteria")
    mend(teacher, {"frame.text": "Le carter est repéré"})
    teacher.send(form, 409, agree="1", **{"shafts.points": "2"})
    inputs.key.write_text(edited := inputs.key.read_text("utf-8") + "# à revoir\n", encoding="utf-8")
    teacher.undo(409)
    assert inputs.key.read_text("utf-8") == edited


def test_the_ticks_of_a_removed_criterion_are_kept_and_never_pass_to_a_new_one(teacher, decisions):
    assert "Les 2 copies" in mend(teacher, {"remove": "untidy"}).text
    mend(teacher, {"text": "Untidy", "points": "-1"})
    assert decisions.read_text("utf-8") == DECISIONS
    assert mark_of(teacher, "B")["reason_code"] == "criterion_gone"
    tick(teacher, "B", set="same")
    assert [mark_of(teacher, "B")[field] for field in ("points", "comment")] == [1, "Soignez le tracé."]


@pytest.mark.parametrize("fields", [{"text": "Net"}, {"points": "1"}, {"shafts.points": "un"}, {"shafts.text": " "}])
def test_a_criterion_that_is_not_whole_is_refused(teacher, inputs, fields):
    mend(teacher, fields, 422)
    assert inputs.key.read_text("utf-8") == KEY


def test_a_first_criterion_is_text_whatever_it_holds(teacher):
    page = mend(teacher, {"text": (text := '<b>"a", {b}: #c \\tau'), "points": "2"}, item="why")
    assert text in page.text
    assert teacher.desk.exam.marked.marks.key.items["why"].rubric[0].text == text


@pytest.mark.parametrize(
    ("sent", "points"), [({"share": "100%"}, 2), ({"share": "0%"}, 1), ({"points": "0,25"}, 1.25), ({"whole": "0"}, 0)]
)
def test_the_queue_asks_for_the_reason_alone(teacher, decisions, sent, points):
    decisions.write_text(DECISIONS.replace("A,safe,2,,\n", ""), encoding="utf-8")
    form = teacher.open("/review").form("/review")
    teacher.send(form, 422, points="1,5")
    teacher.send(form, **sent)
    assert (mark_of(teacher, "A", "safe")["points"], teacher.marks()["warnings"]) == (points, [])


def test_any_group_of_an_items_answers_can_be_decided(tmp_path):
    rows = [
        [id_, id_, torque, *ROWS[0][3:]] for id_, torque in zip("ABCD", ("9", "150 N.m", "0,15 kN.m", ""), strict=True)
    ]
    key, sheet = write(tmp_path, rows=rows)
    teacher = Teacher(tmp_path, Inputs(key, (sheet,)))
    assert any("/answers?item=C" in link for link in teacher.open("/items").links)
    page = teacher.open("/answers", item="C")
    assert "3 réponses différentes" in page.text
    teacher.send(form := page.form("/answers"), points="25%", comment="Recopié")
    assert [mark_of(teacher, id_, "C")["points"] for id_ in "ABCD"] == [0, 0.5, 0.5, 0]
    teacher.send(form, 409, points="2")
    teacher.send(teacher.open("/answers", item="C").form("/answers"), withdraw="1")
    assert [mark_of(teacher, id_, "C")["points"] for id_ in "ABCD"] == [0, 2, 2, 0]


def test_an_adjustment_is_seen_before_it_is_applied(teacher, inputs):
    trial = teacher.open("/adjust").form("/adjust/preview")
    teacher.send(trial, 422, factor="10 %")
    page = teacher.send(trial, factor="1,1", add="0,5")
    assert "Moyenne 9,7 " in page.text
    assert "Moyenne 10,65 " in page.text
    assert teacher.grades() == RAW_GRADES | {"F": None}
    teacher.send(page.form("/adjust"), agree="1")
    assert teacher.grades() == GRADES | {"F": None}
    assert teacher.marks() == grader.grade(inputs.key, *inputs.sheets).to_dict()
    teacher.send(teacher.open("/adjust", factor="1", add="0").form("/adjust"))
    assert inputs.key.read_text("utf-8") == KEY


def test_the_last_points_outside_the_bonus_cannot_be_cancelled(tmp_path):
    text = "questions: [{items: {C: {value: 1 m, points: 1}, d: {value: 1 m, points: 1, bonus: true}}}]"
    key, sheet = write(tmp_path, key=text)
    teacher = Teacher(tmp_path, Inputs(key, (sheet,)))
    teacher.send(teacher.open("/items").form("/items", item="C"), 422, cancel="1")


def test_ticks_go_back_to_review_when_the_typed_text_changes(tmp_path):
    typed = KEY.replace("frein, manual: true", "frein, manual: true, typed: true, rubric: {a: {text: A, points: 2}}")
    key, sheet = write(tmp_path, key=typed, rows=[[*ROWS[0][:8], "Il retient\nla charge", ""]], decisions="")
    teacher = Teacher(tmp_path, Inputs(key, (sheet,)))
    page = paper(teacher, "A", "why")
    assert "Il retient la charge" in page.text
    teacher.send(page.form("/rubric"), toggle="a")
    assert mark_of(teacher, "A", "why")["points"] == 2
    sheet.write_bytes(sheet.read_bytes().replace(b"Il retient", b"Il ne retient pas"))
    assert mark_of(teacher, "A", "why")["reason_code"] == "decision_outdated"


@pytest.mark.parametrize(
    "edit",
    [
        ("justify: 50%", "justify: 25%"),
        ("justify: 50%", "justify: 50%\n        negative: 25%"),
        ("F_adm: 1200 N", "F_adm: 1800 N"),
    ],
)
def test_a_judged_reason_goes_back_to_review_when_its_option_or_its_share_changes(teacher, inputs, decisions, edit):
    decisions.write_text(DECISIONS.replace("A,safe,2,,\n", ""), encoding="utf-8")
    teacher.decide("50%")
    inputs.key.write_text(KEY.replace(*edit), encoding="utf-8")
    assert mark_of(teacher, "A", "safe")["reason_code"] == "decision_outdated"
    inputs.key.write_text(KEY + "# as it was\n", encoding="utf-8")
    assert mark_of(teacher, "A", "safe")["points"] == 1.5
