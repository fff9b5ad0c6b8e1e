"""Sheets that a careless reader would mark without a word, and wrongly."""

import pandas
import pytest

from grader.platforms import read_class
from tests.sheets.building import key_of, notices, refusal, save, save_csv, texts, xlsx_bytes

KEY = key_of(["w: {label: Speed, value: 40 rad/s}", "C: {label: Torque, value: 150 N.m}"], given="P: 6 kW")
HEADER = ["id", "name", "w", "C"]


def read(tmp_path, rows, **options):
    return read_class(KEY, [save(tmp_path / "a.xlsx", xlsx_bytes(rows))], **options)


@pytest.mark.parametrize(
    "rows",
    [
        [HEADER, ["", "Points", 1, 1], ["", "Unit", "tr/min", "kN.m"], ["1", "", 382, 0.15]],
        [HEADER, ["", "", "La vitesse", "Le couple"], ["", "", "tr/min", "kN.m"], ["1", "", 382, 0.15]],
        [["id", "unit", "w", "unit", "C"], ["1", "tr/min", 382, "kN.m", 0.15]],
        [["item", "answer"], ["w", 382, "tr/min"], ["C", 0.15, "kN.m"]],
    ],
)
def test_units_are_found_where_they_stand(tmp_path, rows):
    (only,) = read(tmp_path, rows).submissions
    assert [(one.text, one.unit) for one in only.answers.values()] == [("382", "tr/min"), ("0.15", "kN.m")]


def test_two_tables_side_by_side(tmp_path):
    header = ["id", "w", "", "id", "C"]
    assert texts(read(tmp_path, [header, ["01", 40, "", 1, 150]])) == {"01": {"w": "40", "C": "150"}}
    code, said = refusal(read, tmp_path, [header, [1, 40, "", 2, 150], [2, 41, "", 1, 99]])
    assert (code, "D1" in said) == ("side_by_side", True)


@pytest.mark.parametrize("label", ["Avg", "Class mean", "% correct", "Nombre de réponses", "Valeurs attendues"])
def test_a_footer_is_no_student(tmp_path, label):
    sheet = read(tmp_path, [HEADER, ["1", "Léa", 40, 150], [label, "", 40, 150], ["Min", "", 40, 150]])
    assert list(texts(sheet)) == ["1"]
    assert label in notices(sheet)["not_students"]


def test_max_and_min_may_be_students(tmp_path):
    names = [["name", "w"], *([name, 40] for name in ("Léa", "Max", "Zoé", "Min", "Max"))]
    assert list(texts(read(tmp_path, names))) == ["Léa", "Max", "Zoé"]
    assert list(texts(read(tmp_path, [HEADER, ["s1", "Léa", 40], ["min", "Min Lee", 40]]))) == ["s1", "min"]


def test_a_misspelt_item_in_a_list_is_not_a_blank(tmp_path):
    rows = [["id", "item", "answer"], [1, "w", 40], [1, "C", 150], [2, "w", 40], [2, "Cx", 150], [3, "w", 40]]
    assert texts(read(tmp_path, rows)) == {"1": {"w": "40", "C": "150"}, "2": {"w": "40"}, "3": {"w": "40", "C": ""}}


@pytest.mark.parametrize(("first", "seen"), [("", ("150", "unreadable")), (2, ("", None))])
def test_a_figure_beside_an_empty_answer_unless_the_column_has_a_use(tmp_path, first, seen):
    answer = read(tmp_path, [["item", "answer"], ["w", 40, first], ["C", "", 150]]).submissions[0].answers["C"]
    assert (answer.text, answer.trouble) == seen


@pytest.mark.parametrize(("data", "warned"), [("P\n1,6000", True), ("P\n1,60", False), ("P (kW)\n1,6000", False)])
def test_a_bare_given_far_from_the_keys(tmp_path, data, warned):
    sheet = read(tmp_path, [HEADER, ["1", "", 40, 150]], data=save(tmp_path / "d.csv", f"id,{data}\n"))
    assert ("given_far" in notices(sheet)) == warned


def test_canvas_namesakes_with_no_id_are_not_attempts(tmp_path):
    header = ["name", "id", "sis_id", "attempt", "71: Speed", "1.0", "72: Torque", "1.0"]
    rows = [["Léa", 9, "", 1, 40, 1, 150, 1], ["Léa", 7, "", 2, 41, 0, 99, 0], ["Zoé", 8, "03", 1, 42, 0, 98, 0]]
    sheet = read_class(KEY, [save_csv(tmp_path / "a.csv", [header, *rows])])
    assert {id: one["w"] for id, one in texts(sheet).items()} == {"9": "40", "7": "41", "03": "42"}


def test_a_moodle_report_without_its_states_and_dates(tmp_path):
    sheet = read(tmp_path, [["ID number", "Response 1", "Response 2"], ["01", 40, 150]])
    assert texts(sheet) == {"01": {"w": "40", "C": "150"}}


def test_a_lone_cloze_response_without_states_and_dates(tmp_path):
    sheet = read(tmp_path, [["ID number", "Response 1"], ["01", "part 1: 40; part 2: 150"]])
    assert texts(sheet) == {"01": {"w": "40", "C": "150"}}


@pytest.mark.parametrize("asked", ["What is your student number?", "Indiquez votre numéro étudiant"])
def test_a_form_with_one_question_that_names_no_item(tmp_path, asked):
    sheet = read(tmp_path, [["Timestamp", asked, "Speed", "Any comments?"], ["2026/01/15", "01", 40, "no"]])
    assert list(texts(sheet)) == ["01"]
    assert "Any comments? → C" in notices(sheet)["by_order"]


@pytest.mark.parametrize(
    "frame",
    [
        pandas.DataFrame([HEADER, ["01", "Léa", 40.4, 150]]),
        pandas.DataFrame([HEADER, ["01", "Léa", 40.4, 150]], columns=["Exam", *(f"Unnamed: {n}" for n in (1, 2, 3))]),
        pandas.DataFrame({"name": ["Léa"], "w": [40.4], "C": [150]}, index=["01"]),
        pandas.DataFrame({"id": ["01"], "w": [40.4], "C": [150]}).astype({"w": "float32", "C": "Float32"}),
    ],
)
def test_a_frame_keeps_its_ids_and_its_digits(frame):
    assert texts(read_class(KEY, [frame])) == {"01": {"w": "40.4", "C": "150"}}
