"""What each choice does to the marks, and which rows it writes."""

import pytest

import grader
from grader.sheets import Decision, read_decisions
from tests.web.winch import GRADES, KEY, ROWS, Page, Teacher, write_exam


def test_the_largest_group_comes_first_and_is_one_row(teacher, decisions):
    page = teacher.open("/review")
    assert "Answer of 3 students rolling guide" in page.text
    page = teacher.send(page.form("/review"), share="50%", comment="Too vague")
    assert read_decisions(decisions) == (Decision("*", "part", 1, "Too vague", "rolling guide", 2),)
    assert teacher.grades() == GRADES | {"02": 8, "03": 5, "04": 7}
    assert "Answer of 1 student bushing" in page.text
    assert "5 Too vague" in page.text  # offered again, on its key


@pytest.mark.parametrize(("typed", "grade"), [("1,5", 5.5), ("0.5", 4.5), ("25 %", 4.5), ("2", 6), ("0", 4)])
def test_other_points(teacher, typed, grade):
    teacher.send(teacher.open("/review").form("/review"), points=typed)
    assert teacher.grades()["03"] == grade


@pytest.mark.parametrize("typed", ["", "3", "-1", "1/2", "nan", "1e0", "150%", "two"])
def test_points_that_cannot_be_given_write_nothing(teacher, decisions, typed):
    page = teacher.send(teacher.open("/review").form("/review"), 422, points=typed)
    assert "from 0 to 2" in page.text
    assert not decisions.exists()


def test_one_value_in_any_unit_is_one_group(tmp_path):
    rows = [[id, "", "150 N.m", force, "ball bearing", "0"] for id, force in enumerate(["1500 N", "1,5 kN", "7 N"], 1)]
    (tmp_path / "answers.decisions.csv").write_text("id,item,points,max\n1,F,1,9\n2,F,1,9\n3,F,1,9\n")
    teacher = Teacher(tmp_path, write_exam(tmp_path, rows))
    assert "Answer of 2 students 1500 N Also written: 1,5 kN" in teacher.open("/review").text
    teacher.decide("50%")
    assert teacher.grades() == {"1": 5, "2": 5, "3": 4}
    assert len(teacher.marks()["warnings"]) == 1  # the two outdated rows are gone


def test_a_student_with_a_decision_of_their_own_is_left_alone(teacher, decisions):
    teacher.override("02", "part", points="2")
    teacher.send(teacher.open("/review").form("/review"), share="0%")
    assert [(row.id, row.points) for row in read_decisions(decisions)] == [("02", 2), ("03", 0), ("04", 0)]


def test_whoever_earned_the_same_answer_by_follow_through_keeps_it(tmp_path):
    """A bare 1.5 would be right in kN, so it is in review; but it is just what a torque of 0.15 N.m gives."""
    torques = {"1": "150 N.m", "2": "150 N.m", "3": "0.15 N.m"}
    rows = [[id, "", torque, "1.5", "ball bearing", "0"] for id, torque in torques.items()]
    teacher = Teacher(tmp_path, write_exam(tmp_path, rows))
    teacher.decide("0%")
    assert [student["items"]["F"]["points"] for student in teacher.marks()["students"]] == [0, 0, 2]


def test_the_queue_says_what_follows_from_a_students_own_mistake(tmp_path):
    teacher = Teacher(tmp_path, write_exam(tmp_path, [["1", "Ada", "200 N.m", "2 or 3 kN", "ball bearing", "0"]]))
    assert "Ada From their own earlier values: 2000 N." in teacher.open("/review").text


def test_a_skipped_group_comes_round_again(teacher):
    skip = [link for link in teacher.open("/review").links if "group=" in link][1]
    page = Page(teacher.client.get(skip).text)
    assert "Answer of 1 student bushing" in page.text
    assert "Answer of 3 students" in teacher.send(page.form("/review"), share="0%").text
    assert "No answer is left to review" in teacher.decide().text


@pytest.mark.parametrize(
    "answer",
    ["=1+1 or 3", "'quoted' thing", 'a "b", c; d', "two\nlines", "x" * 100_000, "#VALUE!", "12/03/2024", "a\x07b c"],
    ids=lambda answer: ascii(answer[:12]),
)
def test_any_answer_can_be_settled(tmp_path, answer):
    inputs = write_exam(tmp_path, [[id, "", answer, "1500 N", "bushing", "0"] for id in ("1", "2")])
    teacher = Teacher(tmp_path, inputs)
    teacher.decide("50%", comment="=see; me")
    teacher.override("2", "C", points="2")
    assert teacher.grades() == {"1": 3, "2": 4}
    assert teacher.marks() == grader.grade(inputs.key, *inputs.sheets).to_dict()


def test_any_mark_can_be_overridden_and_given_back(teacher):
    page = teacher.override("04", "C", points="1", comment="Close")
    assert "Your decision. Automatic mark: Wrong, 0 pt." in page.text
    assert teacher.grades()["04"] == 7
    teacher.override("04", "C", withdraw="1")
    assert teacher.grades() == GRADES


def test_the_grid_without_a_script_saves_the_cells_that_changed(teacher, decisions):
    form = teacher.open("/manual").form("/manual")
    assert form.fields["points"] == ["", "3", "", "4"]
    teacher.send(form, points=["2,5", "3", "", "1"])
    assert read_decisions(decisions) == (
        Decision("01", "sketch", 2.5, "", "-", 4),
        Decision("04", "sketch", 1, "", "4", 4),
    )
    teacher.send(teacher.open("/manual").form("/manual"), points=["", "3", "", "1"])
    assert teacher.grades() == GRADES | {"04": 3}


@pytest.mark.parametrize(("points", "said"), [(["1", "3", "5", "4"], "“5” is not"), (["1", "", "", "4"], "the sheet")])
def test_one_bad_cell_saves_none(teacher, decisions, points, said):
    assert said in teacher.send(teacher.open("/manual").form("/manual"), 422, points=points).text
    assert not decisions.exists()


def test_a_cancelled_item_leaves_the_total(teacher):
    page = teacher.send(teacher.open("/items").form("/items", item="C"))
    assert "Total: 8 points" in page.text
    assert teacher.grades() == {"01": 2, "02": 5, "03": 2, "04": 6, "05": None}
    assert "Total: 10 points" in teacher.send(page.form("/items", item="C"), restore="1").text


def test_the_last_item_cannot_be_cancelled(teacher):
    for item, status in (("C", 200), ("F", 200), ("part", 200), ("sketch", 422)):
        teacher.send(teacher.open("/items").form("/items", item=item), status)
    assert teacher.marks()["max_points"] == 4


@pytest.mark.parametrize(("presence", "status", "grade"), [("absent", "absent", None), ("present", "final", 0)])
def test_an_empty_row_is_an_absence_or_a_zero(teacher, presence, status, grade):
    page = teacher.send(teacher.open("/class").form("/presence"), presence=presence)
    eve = teacher.marks()["students"][4]
    assert (eve["status"], eve["grade"]) == (status, grade)
    assert "Absent, or zero?" not in page.text
    teacher.send(teacher.open("/student", id="05").form("/presence"), presence="")
    assert teacher.marks()["students"][4]["status"] == "empty"


def test_a_decision_on_an_answer_that_changed_goes_back_to_review(tmp_path, teacher, decisions):
    teacher.override("01", "part", points="2")
    write_exam(tmp_path, [["01", "Ada", "150 N.m", "1500 N", "gasket", ""]])
    assert "gasket" in teacher.open("/review").text
    assert teacher.grades() == {"01": 4}
    teacher.decide("0%")
    assert read_decisions(decisions) == (Decision("01", "part", 0, "", "gasket", 2),)


def test_a_group_decision_on_another_maximum_is_replaced(tmp_path, teacher, decisions):
    teacher.decide()
    write_exam(tmp_path, ROWS, KEY.replace("points: 2", "points: 3"))
    teacher.decide()
    assert read_decisions(decisions) == (Decision("*", "part", 3, "", "rolling guide", 3),)


def test_the_id_that_means_everyone_decides_for_nobody_else(tmp_path, decisions):
    teacher = Teacher(tmp_path, write_exam(tmp_path, [["*", *ROWS[0][1:]], ROWS[0]]))
    teacher.override("*", "C", 422, points="0")
    assert not decisions.exists()
