"""What was asked: the wording of each student's question, and the exports that label their answers."""

import html

import pytest

import grader
from tests.sheets.building import key_of, notices, refusal, save, save_csv

# C = 6000 / 40 = 150 N.m and F = 150 / 0.1 = 1500 N. With P = 8 kW, they are 200 N.m and 2000 N.
KEY = key_of(
    ["C: {label: Drum torque, formula: P / Omega, unit: N.m}", "F: {label: Cable tension, formula: C / R, unit: N}"],
    given="P: 6 kW, Omega: 40 rad/s, R: 100 mm",
)
RIGHT, UNSURE = ["correct", "correct"], ["review", "review"]
CARRIED = ["review", "follow_through"]  # F comes rightly from the student's own C, whatever was asked for that


def report(*students, numbers="12"):
    """Each student is a question, its response, a question, its response..."""
    titles = [f"{word} {n}" for n in numbers[: len(students[0]) // 2] for word in ("Question", "Response")]
    rows = [[str(n), "Finished", "3 March 2026  9:40 AM", *cells] for n, cells in enumerate(students, 101)]
    return [["ID number", "Status", "Completed", *titles], *rows]


def mark(tmp_path, rows, key=KEY, **options):
    return grader.grade(key, save_csv(tmp_path / "export.csv", rows), **options)


def verdicts(marks):
    return [[one.verdict for one in student.marks.values()] for student in marks.students]


@pytest.mark.parametrize("numbers", [("2", "1"), ("1", "1"), ("1a", "1b"), ("Q5", "4.1"), ("i", "ii")])
def test_the_order_is_the_files_whatever_the_numbers(tmp_path, numbers):
    assert verdicts(mark(tmp_path, report(["First?", "150", "Next?", "1500"], numbers=numbers))) == [RIGHT]


def test_a_number_that_comes_again_can_be_mapped(tmp_path):
    rows = report(["First?", "1500", "Next?", "150"], numbers="11")
    assert verdicts(mark(tmp_path, rows, mapping={"Response 1 (2)": "C"})) == [RIGHT]


@pytest.mark.parametrize(
    "cells",
    [
        ["Pull [F]", "1500", "Moment [C]", "150"],
        ["Pull [F] _____      Moment [C] _____", "part 1: 1500; part 2: 150"],
        ["Give [F], then [C].", "1500, 150"],
        ["A winch.   Cable tension _____ kN   Drum torque _____", "part 1: 1,5; part 2: 150"],
        ["Moment?", "150", "What is the pull, in kN?", "1.5"],
    ],
)
def test_the_wording_names_the_item_and_the_unit(tmp_path, cells):
    assert verdicts(mark(tmp_path, report(cells))) == [RIGHT]


def test_a_unit_in_square_brackets_is_no_marker(tmp_path):
    key = key_of(["F: {value: 30 N}", "N: {value: 12}"])
    assert verdicts(mark(tmp_path, report(["Force [N]", "30", "How many teeth?", "12"]), key)) == [RIGHT]


def test_shuffled_questions_follow_their_wording(tmp_path):
    rows = report(["Drum torque", "150", "Cable tension", "1500"], ["Cable tension", "1500", "Drum torque", "150"])
    assert verdicts(mark(tmp_path, rows)) == [RIGHT, RIGHT]


def test_shuffled_options_are_one_question(tmp_path):
    key = key_of(["way: {choice: up, options: [up, down]}"])
    rows = report(["Which way?: up; down", "up"], ["Which way?: down; up", "down"])
    assert verdicts(mark(tmp_path, rows, key)) == [["correct"], ["wrong"]]


def test_another_question_goes_to_review_until_it_is_named(tmp_path):
    rows = report(["Moment on the drum?", "150", "Pull?", "1500"], ["Speed of the load?", "4", "Pull?", "40"])
    marks = mark(tmp_path, rows)
    assert verdicts(marks) == [["review", "correct"], CARRIED]
    assert "“Moment on the drum?”, “Speed of the load?”" in notices(marks)["other_questions"]
    marks = mark(tmp_path, rows, mapping={"Moment on the drum?": "C"})
    assert verdicts(marks) == [RIGHT, CARRIED]
    assert marks.students[1].marks["C"].answer.text == "4"


@pytest.mark.parametrize(
    "wording",
    [
        "P = {} kW. Moment?",
        "With P={},0 kW and R = 100 mm, what is the moment?",
        r"Take \(P = {}\,\mathrm{{kW}}\). Moment?",
        "P = {}000 W, moment?",
        "With $$P$$ = {} kW, moment?",
        "[given: P = {} kW; R = 100 mm] Moment?",
    ],
)
def test_givens_that_differ_are_each_students_own(tmp_path, wording):
    six, eight = wording.format(6), wording.format(8)
    rows = report([six, "150", "Pull?", "1500"], [eight, "200", "Pull?", "2000"], [eight, "150", "Pull?", "-"])
    assert verdicts(mark(tmp_path, rows)) == [RIGHT, RIGHT, ["wrong", "blank"]]


def test_a_marker_of_givens_counts_for_a_lone_student(tmp_path):
    assert verdicts(mark(tmp_path, report(["[given: P = 8 kW] Moment?", "200", "Pull?", "2000"]))) == [RIGHT]


def test_a_given_with_two_values_for_one_student_is_not_known(tmp_path):
    rows = report(*([f"P = {one} kW. Moment?", "150", f"P = {two} kW. Pull?", "1500"] for one, two in ("66", "86")))
    assert verdicts(mark(tmp_path, rows)) == [RIGHT, UNSURE]


def test_a_given_that_is_not_the_keys_is_named(tmp_path):
    assert "P" in notices(mark(tmp_path, report(["P = 8 kW. Moment?", "200", "Pull?", "2000"])))["other_givens"]


def test_other_numbers_go_to_review_unless_there_is_a_sheet_of_givens(tmp_path):
    rows = report(["A 6 kW motor. Moment?", "150", "Pull?", "1500"], ["A 8 kW motor. Moment?", "200", "Pull?", "2000"])
    assert verdicts(mark(tmp_path, rows)) == [RIGHT, UNSURE]
    assert verdicts(mark(tmp_path, rows, data=save(tmp_path / "d.csv", "id,P\n101,6\n102,8\n"))) == [RIGHT, RIGHT]


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["Seed: 1; a: 150*N*m [score]; b: 1.5*kN [valid]; prt1: # = 1 | prt1-1-T"], [RIGHT]),
        (
            ["Seed: 1; ans2: 1500 [score]; prt1: !", "Seed: 1; ans1: 150 [valid]; prt1: !"],
            [["blank", "correct"], ["correct", "blank"]],
        ),
        (["Seed: 1; ans1: 150*%pi/%pi [score]; ans2: EMPTYANSWER [valid]"], [["correct", "blank"]]),
        ([f"Seed: {n}; ans1: 150 [score]; ans2: 1500 [score]" for n in (1, 2)], [UNSURE, UNSURE]),
    ],
    ids=["units", "blank inputs", "Maxima's words", "variants"],
)
def test_stack(tmp_path, cells, expected):
    rows = [row[:3] + row[4:] for row in report(*(["", cell] for cell in cells))]
    assert verdicts(mark(tmp_path, rows)) == expected


def test_an_answer_cut_at_less_than_is_whole_in_the_html_download(tmp_path):
    key = key_of(["k: {text: ['2<k<9'], options: ['2', '9']}"])
    marks = mark(tmp_path, report(["Range?", "2"], ["Range?", "k=9"]), key)
    assert marks.students[0].marks["k"].reason == "cut_answer"
    assert "HTML" in notices(marks)["cut_answers"]
    rows = report(["Range?", "2<k<9"], ["Range?", "2"])
    table = "".join(f"<tr>{''.join(f'<td>{html.escape(cell)}</td>' for cell in row)}</tr>" for row in rows)
    marks = grader.grade(key, save(tmp_path / "r.html", f"<!DOCTYPE html><body><table>{table}</table>"))
    assert (verdicts(marks), marks.notices) == ([["correct"], ["wrong"]], ())


def classic(*cells):
    header = ["name", "id", "sis_id", "attempt", "71: Moment?", "1.0", "72: Pull?", "1.0"]
    return [header, *([f"Léa {n}", n, n, "1", one, "0", two, "0"] for n, (one, two) in enumerate(cells, 101))]


@pytest.mark.parametrize(("name", "second"), [("P", RIGHT), ("x", UNSURE)])
def test_the_variables_of_a_canvas_formula_question(tmp_path, name, second):
    rows = classic((f"{name}=>6,150", "1500"), (f"{name}=>8,200", "2000"))
    assert verdicts(mark(tmp_path, rows)) == [RIGHT, second]


def new_quiz(kind, *attempts):
    titles = [one for text in ("Moment?", "Pull?") for one in ("ItemID", "ItemType", text, "EarnedPoints", "Status")]
    rows = [
        [
            "Léa Roy",
            "9001",
            "0101",
            attempt,
            *(one for text in texts for one in ("80", kind, text, "0.0", "Graded")),
            "0",
        ]
        for attempt, *texts in attempts
    ]
    return [["Name", "ID", "SISID", "Attempt", *titles, "OverallScore"], *rows]


@pytest.mark.parametrize(("kind", "expected"), [("numeric", RIGHT), ("formula", UNSURE)])
def test_canvas_new_quizzes(tmp_path, kind, expected):
    marks = mark(tmp_path, new_quiz(kind, ["2", "150", "<p>1.5x10<sup>3</sup> N</p>"], ["1", "7", "7"]))
    assert ([student.id for student in marks.students], verdicts(marks)) == (["0101"], [expected])


def test_blackboards_results(tmp_path):
    header = [
        "Username",
        *(f"{word} {n}" for n in (1, 2) for word in ("Question ID", "Question", "Answer", "Auto Score")),
    ]
    rows = [
        ["lroy", "Question ID 1", "Drum torque", "150", "0", "Question ID 2", "Cable tension", "<Unanswered>", "0"],
        ["nsy", "Question ID 1", "<p>Cable tension</p>", "1500", "0", "Question ID 2", "Drum torque", "150", "0"],
    ]
    assert verdicts(mark(tmp_path, [header, *rows])) == [["correct", "blank"], RIGHT]


def test_a_question_too_many_still_stops_the_run(tmp_path):
    rows = report(["First?", "150", "Next?", "1500", "Last?", "4"], numbers="123")
    assert refusal(mark, tmp_path, rows)[0] == "response_count"


def test_other_numbers_reach_the_later_questions_on_the_same_given(tmp_path):
    rows = report(*([f"A drum of {r} mm. Moment?", "-", "Pull?", pull] for r, pull in ((100, "1500"), (50, "3000"))))
    assert verdicts(mark(tmp_path, rows)) == [["blank", "review"], ["blank", "review"]]


def two_files(tmp_path, first, second, **options):
    rows = report(first, second)
    files = [save_csv(tmp_path / f"{n}.csv", [rows[0], rows[n]]) for n in (1, 2)]
    return verdicts(grader.grade(KEY, *files, **options))


def test_questions_are_compared_across_files(tmp_path):
    straight, swapped = ["Moment?", "150", "Pull?", "1500"], ["Pull?", "1500", "Moment?", "150"]
    assert two_files(tmp_path, straight, swapped) == [UNSURE, UNSURE]
    assert two_files(tmp_path, straight, swapped, mapping={"Moment?": "C", "Pull?": "F"}) == [RIGHT, RIGHT]
    for wording, second in (("P = {} kW. Moment?", RIGHT), ("A {} kW motor. Moment?", UNSURE)):
        groups = [wording.format(6), "150", "Pull?", "1500"], [wording.format(8), "200", "Pull?", "2000"]
        assert two_files(tmp_path, *groups) == [RIGHT, second]


@pytest.mark.parametrize(("right", "expected"), [("150", RIGHT), ("200", UNSURE)])
@pytest.mark.parametrize("first", ["Question 1", "Duration"])
def test_right_answers_that_differ_show_other_numbers(tmp_path, first, right, expected):
    header = ["ID number", "Status", "Completed", first, "Response 1", "Right answer 1", "Response 2"]
    rows = [[id, "Finished", "-", "See the figure.", one, one, "1500"] for id, one in (("101", "150"), ("102", right))]
    assert verdicts(mark(tmp_path, [header, *rows])) == [expected] * 2


@pytest.mark.parametrize(
    ("other", "expected"),
    [("A 8 kW pump", UNSURE), ("A 6 MW motor", UNSURE), ("A 6000 W motor", RIGHT), ("A pump of 6 kW", RIGHT)],
)
def test_a_marker_does_not_vouch_for_the_numbers(tmp_path, other, expected):
    rows = report(*([f"{text}. Moment [C]", "150", "Pull [F]", "1500"] for text in ("A 6 kW motor", other)))
    assert verdicts(mark(tmp_path, rows)) == [RIGHT, expected]


def test_the_versions_of_a_form_and_of_a_canvas_question_state_their_givens(tmp_path):
    titles, rows = [f"P = {power} kW. Moment [C]" for power in (6, 8)], [["101", "150", "1500"], ["102", "200", "2000"]]
    forms = [
        save_csv(tmp_path / f"{row[0]}.csv", [["Timestamp", "id", title, "Pull [F]"], ["2026/03/03", *row]])
        for title, row in zip(titles, rows, strict=True)
    ]
    assert verdicts(grader.grade(KEY, *forms)) == [RIGHT, RIGHT]
    header = ["name", "id", f"1: {titles[0]}", "1.0", f"2: {titles[1]}", "1.0", "3: Pull [F]", "1.0"]
    drawn = [["A", "101", "150", "0", "", "", "1500", "0"], ["B", "102", "", "", "200", "0", "2000", "0"]]
    assert verdicts(mark(tmp_path, [header, *drawn])) == [RIGHT, RIGHT]


def test_a_marker_in_a_mapped_header_is_no_unit(tmp_path):
    marks = mark(tmp_path, [["id", "Moment [C]", "F"], ["101", "150", "1500"]], mapping={"Moment [C]": "C"})
    assert verdicts(marks) == [RIGHT]


def test_two_wordings_with_one_marker_are_shown(tmp_path):
    rows = report(
        *([f"Its {size} is 100 mm. Pull [F]", "1500", "Moment [C]", "150"] for size in ("radius", "diameter"))
    )
    assert "diameter" in notices(mark(tmp_path, rows))["several_wordings"]


def test_a_symbol_that_no_item_of_its_question_uses_is_not_the_keys(tmp_path):
    key = key_of(["a: {formula: 10 * m, unit: kg}", "b: {formula: 3 * m_2, unit: kg}"], given="m: 2 kg, m_2: 5 kg")
    rows = report(*(["A ball of 2 kg?", "20", f"A cart, m = {mass} kg?", str(3 * mass)] for mass in (5, 7)))
    assert verdicts(mark(tmp_path, rows, key)) == [RIGHT, ["correct", "review"]]


def test_a_diameter_that_is_the_keys_radius(tmp_path):
    rows = report(*(["Moment?", "150", f"The diameter is {d} mm. Pull?", f] for d, f in ((200, "1500"), (100, "3000"))))
    assert verdicts(mark(tmp_path, rows))[1][1] == "review"


def test_a_fixed_value_among_givens_that_vary_is_named(tmp_path):
    key = key_of(["C: {formula: P / Omega, unit: N.m}", "F: {value: 1500 N}"], given="P: 6 kW, Omega: 40 rad/s")
    rows = report(*([f"P = {power} kW. Moment?", "150", "Pull?", "1500"] for power in (6, 8)))
    assert " F " in notices(mark(tmp_path, rows, key))["fixed_values"]


@pytest.mark.parametrize(
    "wording", ["For: A({} ; {})", "A vector {{{}; {}}}", "{} Ω, then {} Ω", "2 R = {} mm, not {}"]
)
def test_the_same_numbers_in_another_order_are_another_question(tmp_path, wording):
    rows = report(*([wording.format(*numbers), "150", "Pull?", "-"] for numbers in ((30, 40), (40, 30))))
    assert verdicts(mark(tmp_path, rows)) == [["review", "blank"]] * 2


def test_shuffled_options_that_are_numbers(tmp_path):
    rows = report(["Moment?: 150; 240", "150", "Pull?", "-"], ["Moment?: 240; 150", "240", "Pull?", "-"])
    assert verdicts(mark(tmp_path, rows)) == [["correct", "blank"], ["wrong", "blank"]]


def test_two_givens_with_one_value(tmp_path):
    key = key_of(["S: {formula: R1 + R2, unit: ohm}"], given="R1: 100 ohm, R2: 100 ohm")
    rows = report(["R1 = R2 = 100 Ω. Sum?", "200"], ["R1 = R2 = 1 200 Ω. Sum?", "2400"])
    assert verdicts(mark(tmp_path, rows, key)) == [["correct"], ["correct"]]


def test_a_question_that_keeps_the_keys_value_of_a_given_that_another_varies(tmp_path):
    rows = report(*([f"P = {power} kW. Moment?", "-", "Pull, with a 6 kW motor?", "1500"] for power in (6, 8)))
    assert verdicts(mark(tmp_path, rows)) == [["blank", "correct"], ["blank", "review"]]
