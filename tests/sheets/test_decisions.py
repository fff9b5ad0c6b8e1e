import csv

import pytest

from grader.errors import InputError
from grader.sheets import Decision, decisions_path, load_decisions, read_decisions, write_decisions
from tests.sheets.building import notices, refusal, resave, save

TRICKY = [
    "=1+1",
    "-3,2 kN",
    "+5",
    "@x",
    "10.9",
    "1/4",
    "82 %",
    "0,50",
    "1e3",
    "'a",
    "'=1",
    "TRUE",
    "3 mars",
    'a\nb; "c"',
    "Ω₂ ≈ 4",
    "-",
    "12",
    "#N/A",
    " x ",
    "(5)",
]
DECISIONS = (
    Decision("0101", "C_2", 0.25, "Bonne méthode", "57,3 N.m", 0.5),
    Decision("*", "tau", "cancelled"),
    Decision("0104", "*", "absent"),
    Decision("0105", "*", "present"),
    *(Decision("*", "C_2", -0.5, text.strip(), text.strip(), 1.0) for text in TRICKY),
)


def test_decisions_read_back_as_written(tmp_path):
    write_decisions(tmp_path / "d.csv", DECISIONS)
    assert read_decisions(tmp_path / "d.csv") == DECISIONS


def test_no_text_would_be_run_as_a_formula(tmp_path):
    write_decisions(tmp_path / "d.csv", [Decision("=x", "C_2", 1, "@a", "+b")])
    rows = list(csv.reader((tmp_path / "d.csv").read_text("utf-8-sig").splitlines()))
    assert rows == [["id", "item", "points", "comment", "answer", "max"], ["'=x", "C_2", "1", "'@a", "'+b", ""]]


def test_decisions_survive_a_spreadsheet(tmp_path):
    write_decisions(tmp_path / "d.csv", DECISIONS)
    (workbook,) = resave([tmp_path / "d.csv"], "xlsx", tmp_path / "opened")
    (saved,) = resave([workbook], "csv:Text - txt - csv (StarCalc):59,34,76", tmp_path / "saved")
    assert read_decisions(saved) == DECISIONS


def test_a_file_that_french_excel_saved(tmp_path):
    text = "ID;Item;Points;Commentaire;answer;max\r\n"
    text += "101;C_2;0,25;Très bien;'10.9;0,5\r\n;;;;;\r\n*;tau;Annulé;;;\r\n104;*;ABS;;;\r\n"
    assert read_decisions(save(tmp_path / "d.csv", text.encode("cp1252"))) == (
        Decision("101", "C_2", 0.25, "Très bien", "10.9", 0.5),
        Decision("*", "tau", "cancelled"),
        Decision("104", "*", "absent"),
    )


def test_what_the_teacher_added_survives_a_rewrite(tmp_path):
    path = save(tmp_path / "d.csv", "id;vu par;item;points\n101;MD;C_2;0,5\n102;JP;C_2;\n103;AB;tau;1\n")
    write_decisions(path, [Decision("0101", "C_2", 0.75), Decision("7", "tau", 0)])
    assert path.read_text("utf-8-sig").splitlines() == [
        "id;item;points;comment;answer;max;vu par",
        "'0101;C_2;0,75;;;;MD",
        "7;tau;0;;;;",
        "102;C_2;;;;;JP",
    ]


@pytest.mark.parametrize("text", ["", "id,item,points,comment\n"])
def test_a_file_with_no_decision(tmp_path, text):
    assert read_decisions(save(tmp_path / "d.csv", text)) == ()


@pytest.mark.parametrize(
    ("rows", "code"),
    [
        ("1,C_2,beaucoup,", "bad_points"),
        ("1,C_2,nan,", "bad_points"),
        ("1,C_2,01-févr,", "bad_points"),
        (",C_2,1,", "incomplete"),
        ("1,C_2,0,5,bien", "long_row"),
        ("1,C_2,0,5,", "long_row"),
    ],
)
def test_a_bad_row_names_its_line_and_is_never_written_over(tmp_path, rows, code):
    path = save(tmp_path / "d.csv", content := f"id,item,points,comment\n{rows}\n")
    found, text = refusal(read_decisions, path)
    assert (found, "line 2" in text) == (code, True)
    assert refusal(write_decisions, path, [])[0] == code
    assert path.read_text("utf-8") == content


def test_another_kind_of_file(tmp_path):
    assert refusal(read_decisions, save(tmp_path / "d.csv", "id,name\n1,A\n"))[0] == "no_header"


def test_where_the_decisions_are(tmp_path):
    assert decisions_path(tmp_path / "answers.xlsx") == tmp_path / "answers.decisions.csv"
    older = save(tmp_path / "answers.xlsx.decisions.csv", "")
    assert decisions_path(tmp_path / "answers.xlsx") == older
    (tmp_path / "group.a").mkdir()
    assert decisions_path(tmp_path / "group.a") == tmp_path / "group.a.decisions.csv"


def test_points_with_a_bare_decimal_comma_are_refused_but_a_number_can_be_a_comment(tmp_path):
    path = tmp_path / "d.csv"
    path.write_text("id,item,points,comment\n01,r,0,5\n")
    with pytest.raises(InputError, match="decimal comma"):
        read_decisions(path)
    path.unlink()
    write_decisions(path, [Decision("01", "r", 0, "5")])
    assert read_decisions(path) == (Decision("01", "r", 0, "5"),)


@pytest.mark.parametrize(("language", "row"), [("fr", "7;C_2;0,5;;;"), ("en", "7,C_2,0.5,,,")])
def test_a_new_file_has_the_separator_of_the_keys_language(tmp_path, language, row):
    write_decisions(tmp_path / "d.csv", [Decision("7", "C_2", 0.5)], language)
    assert (tmp_path / "d.csv").read_text("utf-8-sig").splitlines()[1] == row


@pytest.mark.parametrize(("language", "separator"), [("en", 59), ("fr", 44)])
def test_a_spreadsheet_that_expects_the_other_separator(tmp_path, language, separator):
    decisions = (*DECISIONS[:4], Decision("7", "tau", 1, 'Oui; mais "vite", lu', "1,6 kN", 1.0))
    write_decisions(tmp_path / "d.csv", decisions, language)
    options = f"Text - txt - csv (StarCalc):{separator},34,76"
    (saved,) = resave([tmp_path / "d.csv"], f"csv:{options}", tmp_path / "saved", f"--infilter={options}")
    assert saved.read_bytes() != (tmp_path / "d.csv").read_bytes()
    assert read_decisions(saved) == decisions


@pytest.mark.parametrize(
    "text",
    [
        'id,item,points,comment\n"7,tau,0.5,""Oui, mais"""\n',
        '"id,item,points,comment"\n"7,tau,0.5,""Oui, mais"""\n',
        '"id,item,points,comment",\n"7,tau,0.5,""Oui, mais""",\n',
        "id,item,points,comment;;;\n7;tau;0,5;Oui, mais\n",
        "id,item,points,comment\n7;tau;0,5;Oui, mais\n",
        "7;tau;0,5;Oui, mais\nid;item;points;comment\n",
    ],
    ids=[
        "one cell",
        "all in one cell",
        "saved with commas",
        "typed in columns",
        "typed with semicolons",
        "sorted above the header",
    ],
)
def test_no_row_is_lost(tmp_path, text):
    assert read_decisions(save(tmp_path / "d.csv", text)) == (Decision("7", "tau", 0.5, "Oui, mais"),)


@pytest.mark.parametrize("row", ["7,tau,,1", "7 tau 1", "7\ttau\t1", ",,,see Léa"])
def test_a_row_that_decides_nothing_is_named(tmp_path, row):
    read = load_decisions(save(tmp_path / "d.csv", f"id,item,points,comment\n8,tau,1,\n{row}\n"))
    assert (len(read.decisions), "line 3" in notices(read)["undecided"]) == (1, True)
