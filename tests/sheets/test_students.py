"""Who is in the class: absences, repeated ids, workbooks, the roster and each student's givens."""

import pytest

from grader.platforms import read_class
from grader.sheets import Presence
from tests.sheets.building import (
    HEADER,
    KEY,
    ROWS,
    TABLE,
    TEXTS,
    csv_text,
    key_of,
    notices,
    own_rows,
    refusal,
    save,
    save_csv,
    texts,
    xlsx_bytes,
    zip_bytes,
)

DRAWING = key_of(["tau: {value: 12.5 MPa}", "sketch: {manual: true}"])


def presences(sheet):
    return {one.id: one.presence for one in sheet.submissions}


@pytest.mark.parametrize(
    ("cells", "presence", "marker"),
    [
        (["ABS", "", "", "", ""], "absent", "ABS"),
        (["abj", "abj", "abj", "abj", ""], "absent", "abj"),
        (["", "-", "Absente", "", ""], "absent", "Absente"),
        (["", "", "", "", "ABI"], "absent", "ABI"),
        (["", "", " ", "", ""], "empty", ""),
        (["-", "-", "-", "-", ""], "empty", ""),
        (["", "?", "", "", ""], "present", ""),
        (["0", "", "", "", ""], "present", ""),
        (["ABS", "150", "", "", ""], "present", ""),
    ],
)
def test_presence(tmp_path, cells, presence, marker):
    sheet = read_class(KEY, [save_csv(tmp_path / "a.csv", [[*HEADER, "Statut"], ["7", "Léa", *cells]])])
    assert (sheet.submissions[0].presence, sheet.submissions[0].absence) == (presence, marker)
    assert ("empty" in notices(sheet)) == (presence == "empty")


def test_abs_can_be_the_right_answer(tmp_path):
    path = save_csv(tmp_path / "a.csv", [["id", "material"], ["1", "ABS"], ["2", "ABI"]])
    assert presences(read_class(key_of(["material: {text: [ABS]}"]), [path])) == {"1": "present", "2": "absent"}


def test_rows_that_are_no_students_are_named(tmp_path):
    rows = [
        HEADER,
        ["9", "Max", *ROWS[0][2:]],
        ["", "Léa Roy", *ROWS[1][2:]],
        ["", "", "41", "", "", ""],
        ["", "Max", 48, "", "", ""],
    ]
    sheet = read_class(KEY, [save_csv(tmp_path / "a.csv", rows)])
    assert list(texts(sheet)) == ["9", "Léa Roy"]
    said = notices(sheet)
    assert "Léa Roy" in said["no_id"]
    assert "A4" in said["nameless_rows"]
    assert "Max (A5)" in said["not_students"]


def test_students_whose_ids_look_like_headers_or_footers(tmp_path):
    key = key_of([f"{name}: {{choice: A, options: [A, B]}}" for name in "AB"])
    rows = [["id", "name", "A", "B"], ["A", "Ana", "B", "A"], ["max", "Max Roy", "A", "B"]]
    assert texts(read_class(key, [save_csv(tmp_path / "a.csv", rows)])) == {
        "A": {"A": "B", "B": "A"},
        "max": {"A": "A", "B": "B"},
    }


def test_a_hidden_tab_is_named_and_not_read(tmp_path):
    content = xlsx_bytes(
        {"Old": [HEADER, ["0101", "", "1"]], "New": TABLE},
        lambda tab: (setattr(tab.parent, "active", 1), setattr(tab, "sheet_state", "hidden")),
    )
    sheet = read_class(KEY, [save(tmp_path / "a.xlsx", content)])
    assert texts(sheet) == TEXTS
    assert "Old" in notices(sheet)["hidden_tab"]


def test_one_student_twice_is_named_and_differences_go_to_review(tmp_path):
    sheet = read_class(KEY, [save_csv(tmp_path / "a.csv", [*TABLE, [*ROWS[0][:3], "99 N.m", *ROWS[0][4:]]])])
    assert {item: one.trouble for item, one in sheet.submissions[0].answers.items() if one.trouble} == {
        "C_2": "conflicting_cells"
    }
    assert all(part in notices(sheet)["repeated_id"] for part in ("0101", "A2", "A5"))


def test_two_students_with_one_id_are_both_kept(tmp_path):
    sheet = read_class(KEY, [save_csv(tmp_path / "a.csv", [HEADER, ROWS[0], ["0101", *ROWS[1][1:]]])])
    assert texts(sheet) == {"0101": TEXTS["0101"], "0101 (2)": TEXTS["0102"]}
    assert "Noé Lefèvre" in notices(sheet)["shared_id"]


def test_ids_that_differ_by_a_zero_in_one_sheet_stay_apart(tmp_path):
    assert list(texts(read_class(KEY, [save_csv(tmp_path / "a.csv", [["id", "tau"], ["01", "1"], ["1", "2"]])]))) == [
        "01",
        "1",
    ]


def test_points_for_a_drawing_come_from_the_teachers_sheet_alone(tmp_path):
    for id in ("01", "02"):
        save(tmp_path / "in" / f"{id}.xlsx", xlsx_bytes([["item", "answer"], ["tau", "12"], ["sketch", "1"]]))
    save(tmp_path / "in" / "03.xlsx", b"PK\x03\x04 cut")
    points = save(tmp_path / "points.xlsx", xlsx_bytes([["id", "sketch"], [1, 0.5], [3, 1]]))
    sheet = read_class(DRAWING, [tmp_path / "in", points])
    first, second, third = sheet.submissions
    assert (first.id, first.answers["sketch"].text, first.by_student) == ("01", "0.5", False)
    assert (second.answers["sketch"].text, second.by_student) == ("", True)
    assert (third.id, third.presence) == ("03", Presence.UNREADABLE)
    assert "01" in notices(sheet)["put_together"]
    assert "01, 02" in notices(sheet)["points_by_student"]


def test_a_list_that_a_student_hands_in_cannot_touch_the_others(tmp_path):
    members = {
        "Éloïse Müller_71_assignsubmission_file/a.xlsx": xlsx_bytes(own_rows(ROWS[0])),
        "Noé Lefèvre_72_assignsubmission_file/a.xlsx": xlsx_bytes([HEADER, ["0101", "", "1", "2", "3", "4"], ROWS[1]]),
    }
    sheet = read_class(KEY, [save(tmp_path / "a.zip", zip_bytes(members))])
    assert texts(sheet)["0101"] == TEXTS["0101"]
    assert presences(sheet) == {"0101": "present", "Participant 72": "unreadable"}


@pytest.mark.parametrize(
    "head",
    [
        [["Numéro étudiant :", "", "0101"], ["Nom", "Müller"], ["Prénom", "Éloïse"]],
        [["id: 0101"], ["Nom : Éloïse Müller"]],
        [["id", "name"], ["0101", "Éloïse Müller"]],
        [["name", "Éloïse Müller", "id", "0101"]],
    ],
)
def test_the_id_written_in_a_workbook(tmp_path, head):
    path = save(tmp_path / "copie.xlsx", xlsx_bytes([*head, [], *own_rows(ROWS[0], with_id=False)]))
    (only,) = read_class(KEY, [path]).submissions
    assert (only.id, only.name, only.by_student) == ("0101", "Éloïse Müller", True)


def test_the_id_as_a_row_of_the_table_and_a_lost_zero(tmp_path):
    path = save(tmp_path / "0101.xlsx", xlsx_bytes([["item", "answer"], ["id", 101], *own_rows(ROWS[0])[4:]]))
    assert texts(read_class(KEY, [path])) == {"0101": TEXTS["0101"]}


@pytest.mark.parametrize(
    "bad", [b"", b"PK\x03\x04 cut short", b"\0\1\2", xlsx_bytes([["tau", 1, 2], ["C_2", 3, 4]])], ids=range(4)
)
@pytest.mark.parametrize("given_as", ["folder", "zip", "files"])
def test_a_corrupt_workbook_is_named_and_the_others_are_read(tmp_path, bad, given_as):
    members = {"0101.xlsx": xlsx_bytes(own_rows(ROWS[0])), "0102.xlsx": bad, "0103.xlsx": xlsx_bytes(own_rows(ROWS[2]))}
    files = [save(tmp_path / "in" / name, content) for name, content in members.items()]
    sources = {"folder": [tmp_path / "in"], "zip": [save(tmp_path / "in.zip", zip_bytes(members))], "files": files}
    sheet = read_class(KEY, sources[given_as])
    assert presences(sheet) == {"0101": "present", "0103": "present", "0102": "unreadable"}
    assert "0102.xlsx" in notices(sheet)["unreadable"]


def test_scratch_work_in_a_students_workbook_is_not_marked(tmp_path):
    tabs = {"Brouillon": [["tau", 3], ["C_2", 4]], "Copie": [["Grandeur", "Ma réponse"], *own_rows(ROWS[0])[4:]]}
    sheet = read_class(KEY, [save(tmp_path / "0101.xlsx", xlsx_bytes(tabs))])
    assert texts(sheet) == {"0101": TEXTS["0101"]}
    assert "Brouillon" in notices(sheet)["unread_tabs"]


def test_the_roster_finds_a_student_in_a_files_name(tmp_path):
    for name, row in zip(("DM1_0101_final", "lefevre-noe", "103"), ROWS, strict=True):
        save(tmp_path / "in" / f"{name}.xlsx", xlsx_bytes(own_rows(row, with_id=False)))
    roster = save_csv(tmp_path / "r.csv", [row[:2] for row in TABLE])
    assert texts(read_class(KEY, [tmp_path / "in"], roster=roster)) == TEXTS


def test_a_corrupt_sheet_of_a_whole_group_stops_the_run(tmp_path):
    save_csv(tmp_path / "a.csv", TABLE)
    save(tmp_path / "b.xlsx", b"PK\x03\x04 cut")
    assert refusal(read_class, KEY, [tmp_path])[0] == "corrupt"


def test_what_else_lies_in_a_folder(tmp_path):
    save_csv(tmp_path / "a.csv", TABLE)
    roster = save_csv(tmp_path / "liste.csv", [row[:2] for row in TABLE])
    for name in (
        "~$a.xlsx",
        ".~lock.a.csv#",
        "__MACOSX/._a.csv",
        ".DS_Store",
        "a.decisions.csv",
        "key.yaml",
        "sujet.pdf",
    ):
        save(tmp_path / name, "x")
    for name in ("marks.json", "marks.xlsx", "marks (edited).xlsx", "report.html", "feedback/0101.pdf"):
        save(tmp_path / "out" / name, "x")
    sheet = read_class(KEY, [tmp_path], roster=roster)
    assert texts(sheet) == TEXTS
    assert list(notices(sheet)) == ["not_sheets"]
    assert "sujet.pdf" in notices(sheet)["not_sheets"]


@pytest.mark.parametrize("joint", ["_assignsubmission_file/", "_assignsubmission_file_/", "_assignsubmission_file_"])
def test_moodles_download(tmp_path, joint):
    members = {
        f"Éloïse Müller_71{joint}copie.xlsx": xlsx_bytes(own_rows(ROWS[0])),
        f"Éloïse Müller_71{joint}brouillon.xlsx": xlsx_bytes([["calculs"]]),
        f"Noé Lefèvre_72{joint}tout.zip": zip_bytes({"copie.xlsx": xlsx_bytes(own_rows(ROWS[1], with_id=False))}),
        f"Anaïs Brûlé_73{joint}scan.pdf": b"%PDF",
    }
    sheet = read_class(KEY, [save(tmp_path / "a.zip", zip_bytes(members))])
    assert {one.participant: (one.id, one.name, one.presence) for one in sheet.submissions} == {
        "71": ("0101", "Éloïse Müller", "present"),
        "72": ("Participant 72", "Noé Lefèvre", "present"),
        "73": ("Participant 73", "Anaïs Brûlé", "unreadable"),
    }


def test_the_roster_adds_names_restores_ids_and_lists_the_absent(tmp_path):
    roster = [["N°", "Code étudiant", "Nom", "Prénom", "Courriel"]] + [
        [n, f"010{n}", last, "Léa", f"{last}@example.org"] for n, last in enumerate(["Roy", "Sy", "Tao", "Uhl"], 1)
    ]
    rows = [
        ["id", "name", "email", "tau"],
        [101, "", "", 1],
        ["", "", "SY@example.org", 2],
        ["", "TAO Léa", "", 3],
        [777, "Zoé", "", 4],
    ]
    sheet = read_class(
        KEY, [save(tmp_path / "a.xlsx", xlsx_bytes(rows))], roster=save_csv(tmp_path / "r.csv", roster, ";")
    )
    assert [(one.id, one.name, one.presence) for one in sheet.submissions] == [
        ("0101", "Léa Roy", "present"),
        ("0102", "Léa Sy", "present"),
        ("0103", "Léa Tao", "present"),
        ("777", "Zoé", "present"),
        ("0104", "Léa Uhl", "absent"),
    ]
    assert "0104" in notices(sheet)["not_handed_in"]
    assert "777" in notices(sheet)["not_on_roster"]


@pytest.mark.parametrize(
    ("roster", "code"), [("a,b\n1,2\n", "no_roster"), ("id,name\n1,Léa\n1,Zoé\n", "roster_repeats")]
)
def test_a_bad_roster(tmp_path, roster, code):
    sheet = save_csv(tmp_path / "a.csv", TABLE)
    assert refusal(read_class, KEY, [sheet], roster=save(tmp_path / "r.csv", roster))[0] == code


@pytest.mark.parametrize(
    "data",
    ["id;P\n0101;7,5 kW\n0102;\n", "id,P (W)\n101,7500\n", "Matricule,P,unit\n0101,7.5,kW\n", "id,P\n0101,7.5\n"],
)
def test_each_students_own_givens(tmp_path, data):
    sheet = read_class(KEY, [save_csv(tmp_path / "a.csv", TABLE)], data=save(tmp_path / "d.csv", data))
    assert [one.givens for one in sheet.submissions] == [{"P": pytest.approx(7500)}, {"P": None}, {"P": None}]
    assert "0102, 0103" in notices(sheet)["no_givens"]


@pytest.mark.parametrize(
    ("data", "code"),
    [
        ("id,P\n0101,7 mm\n", "bad_given"),
        ("id,P\n0101,beaucoup\n", "bad_given"),
        ("id,P\n0101,07-mai\n", "bad_given"),
        ("id,Q\n0101,7\n", "no_given"),
        ("qui,P\n0101,7\n", "data_no_id"),
        ("id,P,P (kW)\n0101,7,8\n", "data_header"),
        ("id,P\n0101,7\n0101,8\n", "data_repeats"),
    ],
)
def test_bad_givens(tmp_path, data, code):
    assert (
        refusal(read_class, KEY, [save_csv(tmp_path / "a.csv", TABLE)], data=save(tmp_path / "d.csv", data))[0] == code
    )


def test_a_class_sheet_that_holds_the_givens_too(tmp_path):
    path = save(tmp_path / "a.csv", csv_text([[*HEADER, "P (kW)"], [*ROWS[0], "7"]]))
    assert "--data" in notices(read_class(KEY, [path]))["given_columns"]
    sheet = read_class(KEY, [path], data=path)
    assert sheet.submissions[0].givens == {"P": pytest.approx(7000)}
    assert not sheet.notices
