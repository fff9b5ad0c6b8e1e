import pandas
import pytest

import grader
from grader.marking import ClassMarker
from grader.marking.totals import grade_for
from grader.sheets import Decision, Presence, Sheet
from tests.small import class_of, key_of, outcome, submission

KEY = key_of("{r: {value: 50 mm}, S: {formula: r^2, unit: mm^2}, part: {text: vis}, plan: {manual: true}}", scale="20")
CLASS = [
    {"r": "52 mm", "S": "2704 mm2", "part": "boulon", "plan": "1"},
    {"r": "5.2 cm", "S": "2500 mm2", "part": "Un Boulon", "plan": "1"},
    {"r": "50 mm", "S": "2500 mm2", "part": "tige", "plan": ""},
]


def decide(*decisions):
    return class_of(KEY, *CLASS, decisions=decisions)


def column(marks, item):
    return [student.marks[item].points for student in marks.students]


def test_a_decision_outranks_the_automatic_mark_which_is_kept():
    student = decide(Decision("1", "part", 0.5, "Presque")).students[0]
    mark = student.marks["part"]
    assert (mark.verdict, mark.points, mark.comment, mark.auto.verdict) == ("partial", 0.5, "Presque", "review")
    assert (student.status, student.pending, student.points, student.grade) == ("final", 0, 2.5, 12.5)


def test_a_star_stands_for_all_who_gave_that_answer_but_one_student_outranks_it():
    assert column(decide(Decision("*", "part", 1, answer="boulons")), "part") == [1, 1, 0]
    assert column(decide(Decision("*", "r", 1, answer="0,052 m")), "r") == [1, 1, 1]
    assert column(decide(Decision("2", "part", 0.25), Decision("*", "part", 1, answer="boulon")), "part") == [
        1,
        0.25,
        0,
    ]


def test_full_points_make_an_answer_accepted():
    assert decide().students[0].marks["S"].verdict == "follow_through"
    assert decide(Decision("1", "r", 1)).students[0].marks["S"].verdict == "correct"


@pytest.mark.parametrize(
    ("decision", "expected"),
    [
        (Decision("1", "r", 1, answer="52 mm", max=1), "correct"),
        (Decision("1", "r", 1, answer="52,0mm"), "correct"),
        (Decision("1", "r", 1, answer="53 mm"), "review decision_outdated"),
        (Decision("1", "r", 1, answer="-"), "review decision_outdated"),
        (Decision("1", "r", 1, max=2), "review decision_outdated"),
        (Decision("1", "r", 3), "review points_out_of_range"),
        (Decision("1", "r", -1), "review points_out_of_range"),
    ],
)
def test_a_decision_holds_while_its_answer_and_maximum_do(decision, expected):
    marks = decide(decision)
    assert outcome(marks.students[0].marks["r"]) == expected
    assert len(marks.notices) == (expected != "correct")


@pytest.mark.parametrize(
    ("decision", "code"),
    [
        (Decision("9", "r", 1), "unknown_student"),
        (Decision("1", "z", 1), "unknown_item"),
        (Decision("*", "r", 1), "no_answer"),
        (Decision("*", "r", 1, answer="7 mm"), "nobody"),
        (Decision("1", "r", "cancelled"), "not_understood"),
    ],
)
def test_a_decision_that_cannot_apply_is_reported(decision, code):
    marks = decide(decision)
    assert [notice.code for notice in marks.notices] == [f"marks.notice.{code}"]
    assert decision.item in marks.notices[0].text("fr") or decision.id in marks.notices[0].text("fr")
    assert column(marks, "r") == [0, 0, 1]


def test_full_points_for_an_unreadable_answer_carry_to_what_follows_from_it():
    marks = class_of(KEY, {"r": "40 mm (mesuré)", "S": "1600 mm2"}, decisions=[Decision("1", "r", 1)])
    assert marks.students[0].marks["S"].verdict == "correct"


def test_a_cancelled_item_leaves_the_total_and_is_still_followed():
    marks = decide(Decision("*", "r", "cancelled"), Decision("*", "part", "cancelled"))
    assert (marks.max_points, [student.grade for student in marks.students]) == (2, [20, 20, 10])
    assert list(marks.students[0].marks) == ["S", "plan"]


def test_who_has_no_grade_until_the_teacher_says():
    empty = submission(KEY, "0101", {}, presence=Presence.EMPTY)
    marker = ClassMarker(KEY, Sheet((empty,)))
    found = [
        marker.mark(decisions).students[0]
        for decisions in ([], [Decision("101", "*", "present")], [Decision("0101", "*", "absent")])
    ]
    assert [(one.status, one.grade) for one in found] == [("empty", None), ("final", 0), ("absent", None)]


def test_the_warning_on_empty_rows_leaves_out_those_that_are_settled():
    frame = pandas.DataFrame({"id": ["a", "b", "c"], "r": ["", "", "50 mm"], "S": "", "part": "", "plan": ""})
    for settled, named in (("a", ["b"]), ("ab", [])):
        marks = grader.grade(KEY, frame, decisions=[Decision(id_, "*", "absent") for id_ in settled])
        assert [notice.fields["ids"] for notice in marks.notices] == named


def test_a_student_cannot_give_points_to_their_own_drawing():
    marks = ClassMarker(KEY, Sheet((submission(KEY, "1", CLASS[0], by_student=True),))).mark()
    assert outcome(marks.students[0].marks["plan"]) == "review no_points"


def test_a_decision_marks_only_its_students_again():
    marker = ClassMarker(KEY, Sheet(tuple(submission(KEY, str(n), one) for n, one in enumerate(CLASS))))
    before, after = marker.mark().students, marker.mark([Decision("1", "part", 1)]).students
    assert [one is other for one, other in zip(before, after, strict=True)] == [True, False, True]


@pytest.mark.parametrize(
    ("points", "out_of", "step", "grade"),
    [(17.25, 20.5, 0.25, 16.75), (10.125, 20, 0.25, 10.25), (1.005, 20, 0.01, 1.01), (-1, 20, 0.5, 0), (0, 0, 1, 0)],
)
def test_a_grade_is_rounded_half_up(points, out_of, step, grade):
    assert grade_for(points, out_of, 20, step) == grade


@pytest.mark.parametrize(("ids", "points"), [(["01", "02"], [1, 0]), (["01", "001"], [0, 0]), (["1", "01"], [1, 0])])
def test_an_id_that_lost_its_zeros_must_fit_one_student_alone(ids, points):
    sheet = Sheet(tuple(submission(KEY, id, {"r": "9 mm"}) for id in ids))
    marks = ClassMarker(KEY, sheet).mark([Decision("1", "r", 1)])
    assert column(marks, "r") == points
    assert ("marks.notice.unknown_student" in [notice.code for notice in marks.notices]) == (1 not in points)
