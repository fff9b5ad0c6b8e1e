import io
import json
import zipfile

import openpyxl
import pytest

from grader.reporting.export import export, make_export
from tests.sheets.building import notices, ods_bytes, refusal, save, xlsx_bytes


def student(id, name, grade, status="final", **more):
    return {"id": id, "name": name, "status": status, "points": (grade or 0) / 2, "grade": grade, "items": {}, **more}


def marks(*students):
    return {"format": 1, "exam": "Treuil", "max_points": 10, "scale": 20, "students": list(students or CLASS)}


CLASS = [
    student("011", "Léa Roy", 16.75, items={"C_2": {"comment": "a < b, très bien"}}),
    student("012", "Noé Sy", 0),
    student("013", "Zoé Tao", None, "absent", absence="ABJ"),
]
MOODLE = (
    '\ufeffIdentifiant,"Nom complet","Numéro d’identification",Note,"Note maximale","La note peut être modifiée",'
    '"Feedback par commentaires"\n'
    'Participant81,"Léa Roy",011,{},"10,00",Oui,"Vu,\nmerci"\n'
    'Participant82,"Noé Sy",012,{},"10,00",Oui,\n'
    'Participant83,"Zoé Tao",013,,"10,00",Oui,\n'
)
CANVAS = (
    "Student,ID,SIS User ID,SIS Login ID,Section,Quiz (4),Treuil (5),Current Score\n"
    ",,,,,,Manual Posting,\n"
    "    Points Possible,,,,,5.00,100.00,(read only)\n"
    '"Roy, Léa",901,011,lroy,A,4.00,{},80\n"Sy, Noé",902,012,nsy,A,,{},\n"Tao, Zoé",903,013,ztao,A,,,\n'
)
BLACKBOARD = (
    '\ufeff"Last Name"\t"First Name"\t"Username"\t"Student ID"\t"Total [Total Pts: up to 40 Score] |1"\t'
    '"DS [Total Pts: 40 Score] |2"\r\n'
    '"Roy"\t"Léa"\t"lroy"\t"011"\t""\t"{}"\r\n"Sy"\t"Noé"\t"012"\t""\t""\t"{}"\r\n"Tao"\t"Zoé"\t"ztao"\t"013"\t""\t""\r\n'
)
APOGEE = (
    "XX-APO_TITRES-XX\r\napoC_annee\t2025/2026\r\n\r\nXX-APO_COLONNES-XX\r\n"
    "apoL_a01_code\tType Objet\tCode\tVersion\tAnnée\tSession\tAdm\tType Rés.\t\t\tEtudiant\tNuméro\r\n"
    "apoL_c0001\tEPR\tMEC1\t\t2025\t1\t1\tN\tMEC1 - Statique\t1\t1\tNote\r\n"
    "apoL_c0002\tEPR\tMEC1\t\t2025\t1\t1\tB\r\n"
    "apoL_c0003\tEPR\tMEC2\t\t2025\t1\t1\tN\tMEC2 - Treuil\t1\t1\tNote\r\n"
    "apoL_c0004\tEPR\tMEC2\t\t2025\t1\t1\tB\r\n\r\n"
    "XX-APO_VALEURS-XX\r\napoL_a01_code\tapoL_a02_nom\tapoL_a03_prenom\tapoL_c0001\tapoL_c0002\tapoL_c0003\tapoL_c0004\r\n"
    "011\tROY\tLéa\t9\t20\t{}\t{}\r\n012\tSY\tNoé\t\t\t{}\t40\r\n013\tTAO\tZoé\t\t\t{}\t\r\n"
)
LIST = "sep=;\r\nL2, A\r\n\r\nN°;Nom;Prénom;Matricule;Note /10\r\n1;Roy;Léa;11;{}\r\n2;Sy;Noé;12;{}\r\n;Moy"


def blank(layout):
    return layout.replace("{}", "")


# 16.75 out of 20 is 8.375 out of 10, which rounds up; 83.75 out of 100; 33.5 out of 40.
@pytest.mark.parametrize(
    ("layout", "encoding", "cells", "format"),
    [
        (MOODLE, "utf-8", ["8.38", "0"], "moodle_worksheet"),
        (CANVAS, "utf-8", ["83.75", "0"], "canvas"),
        (CANVAS.replace(",", ";").replace(".00", ",00"), "utf-8", ["83,75", "0"], "canvas"),
        (BLACKBOARD, "utf-16-le", ["33.5", "0"], "blackboard"),
        (APOGEE, "latin-1", ["16,75", "20", "0", "ABJ"], "apogee"),
        (LIST, "cp1252", ["8,38", "0"], "class_list"),
        (LIST.replace("\r\n", "\r"), "mac_roman", ["8,38", "0"], "class_list"),
        ("name,Grade\nROY Léa,{}\nNoe Sy,{}", "utf-8", ["16.75", "0"], "class_list"),
    ],
    ids=["moodle", "canvas", "canvas with semicolons", "blackboard", "apogee", "list", "mac list", "names only"],
)
def test_only_the_grade_cells_change(tmp_path, layout, encoding, cells, format):
    made = make_export(marks(), into=save(tmp_path / "in.csv", blank(layout).encode(encoding)))
    assert made.content == layout.format(*cells).encode(encoding)
    assert (made.format, made.count) == (format, 2)
    assert "013" in notices(made)["absent"]


def filled(tmp_path, text, *students, **options):
    made = make_export(marks(*students), into=save(tmp_path / "in.csv", text), **options)
    return made.content.decode(), notices(made)


def test_comments_keep_the_teachers_own_and_do_not_pile_up(tmp_path):
    once, _ = filled(tmp_path, blank(MOODLE), comments=True)
    assert '"Vu,\nmerci Points earned: 8.38 / 10. C_2: a &lt; b, très bien"\n' in once
    assert filled(tmp_path, once, comments=True)[0] == once


def test_a_locked_grade_is_left(tmp_path):
    text, said = filled(tmp_path, blank(MOODLE).replace("Oui", "Non", 1))
    assert text == MOODLE.format("", "0").replace("Oui", "Non", 1)
    assert "011" in said["locked"]


def test_a_blind_worksheet_is_filled_by_participant(tmp_path):
    layout = "Identifier,Grade,Maximum Grade\nParticipant 81,{},20.00\nParticipant 82,,20.00\n"
    text, _ = filled(tmp_path, blank(layout), student("011", "", 12, participant="81"), student("82", "", 3))
    assert text == layout.format("12")


def test_students_on_one_side_only_and_grades_already_there_are_listed(tmp_path):
    others = student("014", "Ugo", 7), student("015", "Val", None, "empty")
    text, said = filled(tmp_path, "id,Note\n011,3\n013,8\n015,\n099,5\n", *CLASS, *others, column="note")
    assert text == "id,Note\n011,16.75\n013,8\n015,\n099,5\n"
    for code, named in {
        "only_marked": "012 (Noé Sy), 014 (Ugo)",
        "only_listed": "099",
        "replaced": "011 (3 → 16.75)",
        "kept": "013 (8)",
        "unsettled": "015",
    }.items():
        assert named in said[code]


def test_an_id_that_two_students_gave_files_no_grade_under_the_wrong_name(tmp_path):
    twins = student("011", "Noé Sy", 4), student("011 (2)", "Léa Roy", 18), student("011 (3)", "Inconnu", 9)
    text, said = filled(tmp_path, "id,name,Note\n011,Léa Roy,\n012,Noé Sy,\n", *twins)
    assert text == "id,name,Note\n011,Léa Roy,18\n012,Noé Sy,4\n"
    assert "011 (3)" in said["shared_id"]


def test_namesakes_and_other_numbers_are_not_matched_by_name(tmp_path):
    text, _ = filled(tmp_path, "id,name,Note\n555,Léa Roy,\n012,Noé Sy,\n")
    assert text == "id,name,Note\n555,Léa Roy,\n012,Noé Sy,0\n"
    text, _ = filled(tmp_path, "name,Note\nLéa Roy,\nLéa Roy,\nNoé Sy,\n")
    assert text == "name,Note\nLéa Roy,\nLéa Roy,\nNoé Sy,0\n"


@pytest.mark.parametrize(
    ("options", "header", "grade"),
    [
        ({}, "Grade /20", "16.75"),
        ({"column": "DS (sur 40)"}, "DS (sur 40)", "33.5"),
        ({"column": "DS 15/01", "out_of": 5}, "DS 15/01", "4.19"),
    ],
)
def test_a_list_with_no_grade_column_gains_one(tmp_path, options, header, grade):
    text, _ = filled(tmp_path, "id,Groupe\n011,A\n013\n", **options)
    assert text == f"id,Groupe,{header}\n011,A,{grade}\n013,,\n"


@pytest.mark.parametrize(
    ("layout", "grade"),
    [
        ("id,Note (40 pts)\n011,{}\n", "33.5"),
        ("id,Note [max: 40]\n011,{}\n", "33.5"),
        ("id,Note\nBarème,40\n011,{}\n", "33.5"),
        ("id,name,Note\n,Out of,40\n011,Léa Roy,{}\n", "33.5"),
        ("id,Note\n,/40\n011,{}\n", "33.5"),
        ("id,Note,Max\n011,{},40\n099,,40\n", "33.5"),
        ("id,Note,Max\n011,{},12\n099,,15\n", "16.75"),
        ("id,Treuil (2),Note\n011,3,{}\n", "16.75"),
    ],
)
def test_a_list_states_its_maximum_in_many_ways(tmp_path, layout, grade):
    made = make_export(marks(CLASS[0]), into=save(tmp_path / "list.csv", blank(layout)))
    assert made.content.decode() == layout.format(grade)


def test_a_csv_of_ids_alone_gains_a_comma(tmp_path):
    made = make_export(marks(CLASS[0]), into=save(tmp_path / "list.csv", "id\n011\n"))
    assert made.content == b"id,Grade /20\n011,16.75\n"


def test_apogee_is_not_told_an_absence_is_unjustified_unless_it_is_known(tmp_path):
    text, said = filled(
        tmp_path, blank(APOGEE), CLASS[0], student("013", "Zoé Tao", None, "absent", absence="ABS"), column="MEC2"
    )
    assert text == APOGEE.format("16,75", "20", "", "")
    assert "013" in said["which_absence"]


def test_a_workbook_keeps_its_formulas_and_its_look(tmp_path):
    def touch(tab):
        tab["C2"].number_format, tab.column_dimensions["B"].width = "0.0", 33

    tabs = {
        "A": [["id", "Nom", "Note /40", "Double"], [11, "Roy", "", "=2*C2"]],
        "B": [["Liste"], ["id", "Note /40"], ["012"], ["013"]],
    }
    made = make_export(marks(), into=save(tmp_path / "in.xlsx", xlsx_bytes(tabs, touch)))
    first, second = openpyxl.load_workbook(io.BytesIO(made.content))
    assert list(first.values)[1] == (11, "Roy", 33.5, "=2*C2")
    assert list(second.values)[2:] == [("012", 0), ("013", None)]
    assert (first["C2"].number_format, first.column_dimensions["B"].width) == ("0.0", 33)


@pytest.mark.parametrize(
    ("content", "options", "code", "said"),
    [
        (blank(CANVAS).replace("Treuil", "DS"), {}, "which_column", "Quiz (4)"),
        (blank(CANVAS), {"column": "DS"}, "unknown_column", "Treuil (5)"),
        ("id,Note\n011,12\n", {}, "which_column", "--column"),
        ("id,DS1,DS2\n011,,\n", {}, "which_column", "DS2"),
        ("id,name\n011,A\n", {"column": "Name"}, "identity_column", "Name"),
        (blank(BLACKBOARD).replace("Score] |2", "Letter] |2"), {}, "not_in_points", "DS"),
        ("Identifier,Grade,Scale\nParticipant 81,,A\n", {}, "no_points_grading", "Point"),
        (blank(MOODLE).replace('"10,00"', "x"), {}, "row_maximum", "E2"),
        (blank(MOODLE), {"out_of": 20}, "other_maximum", "10"),
        ("id,Note\n555,\n", {}, "nobody", "555"),
        ("a,b\n1,2\n", {}, "no_students", "id"),
        (ods_bytes([["id", "Note"], ["011", ""]]), {}, "not_xlsx", ".xlsx"),
        (xlsx_bytes([["id", "Note"], ["011", "=1+1"]]), {}, "not_a_plain_cell", "B2"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 20 else "",
)
def test_what_is_not_certain_is_refused(tmp_path, content, options, code, said):
    found, text = refusal(make_export, marks(), into=save(tmp_path / "list", content), **options)
    assert found == code
    assert said in text


def test_provisional_grades_need_a_word(tmp_path):
    waiting = marks(student("011", "Léa Roy", 9, "provisional"))
    code, text = refusal(make_export, waiting, to="moodle")
    assert (code, "--provisional" in text) == ("provisional", True)
    assert "011" in notices(make_export(waiting, to="moodle", provisional=True))["provisional"]


BOTH = student("=1+1", "X", 5, email="x@example.org")
ADDRESS = student("y@example.org", "Y", 6)


@pytest.mark.parametrize(
    ("students", "lines", "code", "said"),
    [
        ([BOTH, CLASS[2]], ["ID number,Email address,Treuil", "'=1+1,x@example.org,25"], "absent", "013"),
        ([BOTH, ADDRESS], ["Email address,Treuil", "x@example.org,25", "y@example.org,30"], "by_email", "address"),
        ([*CLASS, ADDRESS], ["ID number,Treuil", "011,83.75", "012,0"], "no_id_number", "y@example.org"),
        ([ADDRESS, student("Zed", "Zed", 7)], ["Email address,Treuil", "y@example.org,30"], "no_address", "Zed"),
    ],
)
def test_moodles_gradebook_never_has_a_blank_identifier(students, lines, code, said):
    made = make_export(marks(*students), to="moodle-gradebook", out_of=100)
    assert made.content.decode().splitlines() == lines
    assert said in notices(made)[code]


@pytest.fixture
def marked(tmp_path):
    for id in ("011", "012"):
        save(tmp_path / "feedback" / f"{id}.pdf", f"%PDF {id}")
    return save(tmp_path / "marks.json", json.dumps(marks()))


def members(made):
    with zipfile.ZipFile(io.BytesIO(made.content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def test_the_feedback_zip_takes_its_numbers_from_the_worksheet(tmp_path, marked):
    assert refusal(make_export, marked, to="moodle-feedback")[0] == "no_participants"
    assert members(make_export(marked, to="moodle-feedback", into=save(tmp_path / "w.csv", blank(MOODLE)))) == {
        "Léa Roy_81_assignsubmission_file/feedback.pdf": b"%PDF 011",
        "Noé Sy_82_assignsubmission_file/feedback.pdf": b"%PDF 012",
    }


def test_the_feedback_zip_takes_its_numbers_from_the_marks(tmp_path, marked):
    own = marks(student("011", "../a_9_b", 3, participant="81"), CLASS[1])
    made = make_export(own, to="moodle-feedback", feedback=tmp_path / "feedback")
    assert members(made) == {"a 9 b_81_assignsubmission_file/feedback.pdf": b"%PDF 011"}
    assert "012" in notices(made)["no_participant"]
    assert refusal(make_export, own, to="moodle-feedback", feedback=tmp_path)[0] == "no_feedback"


@pytest.mark.parametrize("text", ["id,name\n", "[]", '{"format": 1}', json.dumps(marks(student("1", "A", None)))])
def test_a_file_that_is_no_marks(tmp_path, text):
    assert refusal(make_export, save(tmp_path / "marks.json", text), to="moodle")[0] == "not_marks"


def test_an_input_is_never_written_over(tmp_path, marked):
    into = save(tmp_path / "w.csv", blank(MOODLE))
    assert [refusal(export, marked, out, into=into)[0] for out in (into, marked, tmp_path / "w.xlsx")] == [
        "is_input",
        "is_input",
        "suffix",
    ]
    assert into.read_bytes() == blank(MOODLE).encode()
