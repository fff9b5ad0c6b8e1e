"""Which tab, which column and which maximum: found, or asked for."""

import pytest
from openpyxl.worksheet.datavalidation import DataValidation

from grader.reporting.export import make_export
from tests.sheets.building import notices, refusal, save
from tests.sheets.filling.lists import GRADES, STUDENTS, exported, marks

WHO = ["id", "name"]


def listing(*titles, above=(), under=(), below=(), cells=(), students=STUDENTS):
    return [*above, [*WHO, *titles], *under, *([*student, *cells] for student in students), *below]


def first_grade(tmp_path, tabs, touch=None, **options):
    """Where Léa's 20 out of 20 went, and as what."""
    changed = exported(tmp_path, tabs, touch, **options)
    return next((cell.removeprefix("Feuil1!"), value) for cell, value in changed.items() if not isinstance(value, str))


@pytest.mark.parametrize(
    ("rows", "cell", "maximum"),
    [
        (listing("Winch /10 (coef 2)"), "C2", 10),
        (listing("Winch, coef. 3, noté sur 7,5"), "C2", 7.5),
        (listing("Winch (max 40 pts)"), "C2", 40),
        (listing("Winch (%)"), "C2", 100),
        (listing("Winch 15/01/2026 x2"), "C2", 20),
        (listing("DS1", "Winch", above=[["Barème", "", 20, 10]], cells=[11]), "D3", 10),
        (listing("DS1", "Winch", under=[["Coef", "", 1, 2], ["", "Max", 20, 5]], cells=[11]), "D4", 5),
        (listing("Winch", under=[["Coef", "", 2]], below=[["Moyenne", "", 12]]), "C3", 20),
        (listing("Winch", below=[["Moyenne", "", 3], ["Out of", "", 5]]), "C2", 5),
        (listing("Winch", below=[["Max", "", "=MAX(C2:C4)"]]), "C2", 20),
        (listing("/20", "/10", above=[["", "", "DS1", "Winch"]], cells=[11]), "D3", 10),
        (listing("Note", "Note /5", above=[["", "", "DS1", "Winch"]], cells=[11]), "D3", 5),
        (listing("Lab", "Lab - Max Points", "Winch", "Winch - Max Points", cells=[3, 5, "", 4]), "E2", 4),
        (listing("Lab", "Max", "Winch", "Max", cells=[3, 5, "", 4]), "E2", 4),
        (listing("Lab /5", "Winch", cells=[3]), "D2", 20),
        (listing("Remarques", "Note", "Signature"), "D2", 20),
        (listing("Quiz: Winch (Real)", "Course total (Real)", cells=["-", "-"]), "C2", 20),
        (listing("Winch (brut)", under=[["", "Barème", 10]]), "C3", 10),
        (listing("Devoir : Winch sur 10 (Brut)", cells=["-"]), "C2", 10),
        (listing("Winch Points Grade <Numeric MaxPoints:50 Weight:10>"), "C2", 50),
        (listing("Winch", "Winch", cells=["=D2/2", ""]), "D2", 20),
        (STUDENTS, "C1", 20),
        ([["name", "", "Winch"], ["Mrs Uhl", "Full marks", 5], *([name] for _, name in STUDENTS)], "C3", 5),
        ([[name, "TD1"] for _, name in STUDENTS], "C1", 20),
        ([["", "", "Note sur 8"], *STUDENTS], "C2", 8),
    ],
)
def test_what_is_found(tmp_path, rows, cell, maximum):
    assert first_grade(tmp_path, rows) == (cell, maximum)


@pytest.mark.parametrize(
    ("tabs", "shown"),
    [
        (listing("Winch (10)"), "10"),
        (listing("Winch 12/10"), "10"),
        (listing("Winch", under=[["", "", 5]]), "C2"),
        (listing("Winch", under=[["Valeur du devoir", "", 5]]), "C2"),
        (listing("Winch", above=[["Toutes les notes sont sur 10"]]), "A1"),
        (listing("Winch", above=[["Barème :", 10]]), "B1"),
        (listing("Winch /10", under=[["Barème", "", 5]]), "C2"),
        (listing("Winch", "", cells=["", 5]), "D"),
        (listing("Winch", cells=[85]), "85"),
        (listing("Winch", under=[["", "Weight", 40]]), "40"),
        (listing("Winch", above=[["Bareme_saisie_note", 100], ["code"], ["x"]]), "100"),
        ({"A": listing("Winch"), "B": [["Lab", 15], ["Winch", 40]]}, "B!B2"),
        (listing("Winch", "HW 1", "HW 2", cells=["", 0.9, 1]), "1, going by"),
        (listing("Winch", "HW 1", "HW 2", cells=["", 85, 92]), "100, going by"),
        ({"A": listing("Winch"), "Settings": [["Exam", "Max"], ["Lab", 5], ["Winch", 40]]}, "Settings!B3"),
    ],
)
def test_a_number_that_could_be_the_maximum_is_asked_about(tmp_path, tabs, shown):
    code, said = refusal(exported, tmp_path, tabs, column="C")
    assert (code, shown in said, "--out-of" in said) == ("which_maximum", True, True)
    assert first_grade(tmp_path, tabs, column="C", out_of=4)[1] == 4


def test_a_cells_format_and_validation_are_clues(tmp_path):
    def formatted(shape):
        return lambda tab: setattr(tab["C2"], "number_format", shape)

    def validated(tab):
        tab.add_data_validation(DataValidation(type="decimal", formula1="0", formula2="5", sqref="C2:C9"))

    rows = listing("Winch")
    assert first_grade(tmp_path, rows, formatted('0.0" / 10"')) == ("C2", 10)
    assert [refusal(exported, tmp_path, rows, one)[0] for one in (formatted("0%"), validated)] == ["which_maximum"] * 2
    assert first_grade(tmp_path, rows, formatted("0%"), out_of=100) == ("C2", 1)


@pytest.mark.parametrize(
    ("rows", "options", "code"),
    [
        (listing("DS1", "Note"), {}, "which_column"),
        (listing("Winch", "Winch"), {}, "which_column"),
        (listing("Note", above=[["", "", "DS1"]]), {}, "which_column"),
        (listing("DS2 Winch", cells=[11]), {}, "which_column"),
        (listing("DS2 Winch"), {"column": "Winch"}, "alike_column"),
        (listing("Q1", above=[["", "", "Winch", "Lab"], *[["", "CO", 1, 2]] * 5]), {"column": "Winch"}, "alike_column"),
        (listing(1, 2, 1, above=[["", "", "Winch", "", "Lab"]]), {}, "which_column"),
        (listing("Winch", "Marks", cells=["Physics"]), {}, "which_column"),
        (listing("Partiel"), {"column": "Partel"}, "alike_column"),
        (listing("Note", *WHO, cells=["", "0109", "Ugo"]), {}, "side_by_side"),
        ([*listing("Note"), *listing("Note")], {}, "nothing"),
        (listing("Note"), {"tab": "Lab"}, "unknown_tab"),
    ],
)
def test_a_column_that_is_not_certain(tmp_path, rows, options, code):
    assert refusal(exported, tmp_path, rows, **options)[0] == code


LAB = listing("Grade", cells=[11])


@pytest.mark.parametrize(
    ("tabs", "options", "filled"),
    [
        ({"Lab": LAB, "Winch": listing("Grade")}, {}, {"Winch"}),
        ({"Lab": LAB, "Winch": listing("Grade")}, {"column": "Grade"}, {"Winch"}),
        ({"Attendance": listing("Week 1", cells=["x"]), "S1": listing("Winch")}, {}, {"S1"}),
        ({"Sum": listing("Winch", cells=["=S1!C2"]), "S1": listing("Winch")}, {}, {"S1"}),
        ({"S1": listing("Winch"), "Settings": [["Name", "Weight", "Remarks"], ["Lab", 1]]}, {}, {"S1"}),
        ({"A": listing("Note", students=STUDENTS[:1]), "B": listing("Note", students=STUDENTS[1:])}, {}, {"A", "B"}),
        ({"Lab": LAB, "S1": listing("Grade")}, {"tab": "s1"}, {"S1"}),
        ({"S1": listing("Winch"), "S2": listing("Winch")}, {"tab": ["S1", "S2"]}, {"S1", "S2"}),
        ({"Lab": LAB, "S1": listing("Grade")}, {}, None),
        ({"Lab": listing("Grade"), "Class": listing()}, {}, None),
        ({"S1": listing("Winch"), "S2": listing("Winch")}, {}, None),
        ({"Lab": LAB, "Winch": listing()}, {"column": "Grade"}, None),
        ({"S1": listing("Grade"), "Winch": [["to do"]]}, {}, None),
        ({"Attendance": listing()}, {}, None),
        ({"DS1": listing("Note")}, {}, None),
        ({"A": listing("Note", students=STUDENTS[:2]), "Late": listing(students=STUDENTS[2:])}, {}, None),
    ],
)
def test_the_tab(tmp_path, tabs, options, filled):
    if filled is None:
        assert refusal(exported, tmp_path, tabs, **options)[0] == "which_tab"
    else:
        assert {cell.partition("!")[0] for cell in exported(tmp_path, tabs, **options)} == filled


def test_two_lists_in_one_tab_each_with_its_own_header(tmp_path):
    rows = [*listing("Winch /10", students=STUDENTS[:1]), ["name", "id", "Lab", "Winch /10"], ["Noé Sy", "0102", 3]]
    assert exported(tmp_path, rows) == {"Feuil1!C2": 10, "Feuil1!D4": 7.5}


def test_a_student_with_a_row_an_exam_is_named_and_left(tmp_path):
    text = "id,Exam,Grade\n0101,Lab,\n0101,Winch,\n0102,Winch,\n0103,Winch,\n"
    made = make_export(marks(), into=save(tmp_path / "list.csv", text))
    assert [one.grade for one in made.plan[0].grades] == GRADES[1:]
    assert "0101" in notices(made)["listed_twice"]


def test_a_new_header_goes_with_the_others_in_a_list_whose_names_have_none(tmp_path):
    above = [["Mecânica"], ["Aluno", "Prova", "Faltas"], ["Class average", "B", 2]]
    changed = exported(tmp_path, [*above, *([name, 12, 1] for _, name in STUDENTS)])
    assert changed == {"Feuil1!D2": "Grade /20", "Feuil1!D4": 20, "Feuil1!D5": 15, "Feuil1!D6": 10}
