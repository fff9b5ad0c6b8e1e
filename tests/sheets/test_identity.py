"""Whose paper it is, from all the evidence. A right paper earns 2, and one that answers 7 earns 1."""

import pytest

import grader
from grader.reporting.export import make_export
from grader.sheets import Decision
from tests.sheets.building import key_of, notices, save, xlsx_bytes, zip_bytes

KEY = key_of(["a: {value: 12}", "b: {value: 30}"])
ROSTER = (
    "id,name,email,Grade\n501,Ada One,ada@school.org,\n502,Ben Two,ben@school.org,\n503,Cat Le Three,cat@school.org,\n"
)


def mark(tmp_path, sheet, roster=ROSTER, **options):
    return grader.grade(
        KEY, save(tmp_path / "a.csv", sheet), roster=roster and save(tmp_path / "r.csv", roster), **options
    )


def graded(marks):
    return {one.id: (one.grade, one.status) for one in marks.graded}


@pytest.mark.parametrize(
    ("who", "id", "status"),
    [
        ("501,,", "501", "final"),
        ("0501,ONE Ada,ADA@school.org", "0501", "final"),
        ("501,A. One,", "501", "final"),
        ("503,Cat Lethree,", "503", "final"),
        ("503,Cat Thre,", "503", "final"),
        ("501,Ada Married,ada@school.org", "501", "final"),
        ("501,Ada One,ada.one2@school.org", "501", "final"),
        ("501,,princess@home.org", "501", "final"),
        (",,ada.one@home.org", "501", "final"),
        ("502,,ada@school.org", "501", "provisional"),
        ("502,Ada One,", "501", "provisional"),
        ("502,,ada.one@home.org", "501", "provisional"),
        ("510,Ada One,", "501", "provisional"),
        ("510,,ada@school.org", "501", "provisional"),
        ("501,Ada One,ben@school.org", "501", "provisional"),
        ("502,Zed Zorro,", "502", "provisional"),
        ("502,Zed Two,", "502", "provisional"),
        ("502,,zed@school.org", "502", "provisional"),
        ("777,Zed Zorro,", "777", "final"),
    ],
)
def test_the_signs_are_weighed(tmp_path, who, id, status):
    assert graded(mark(tmp_path, f"id,name,email,a,b\n{who},12,30\n")) == {id: (2, status)}


def test_a_paper_in_doubt_shows_both_sides_and_is_exported_once_confirmed(tmp_path):
    sheet = "id,email,a,b\n502,ada@school.org,12,30\n503,cat@school.org,12,7\n"
    marks = mark(tmp_path, sheet)
    assert all(side in notices(marks)["roster"] for side in ("A2", "502 / ada@", "501 / Ada One", "502 / Ben Two"))
    for options in ({"into": tmp_path / "r.csv"}, {"to": "moodle-gradebook"}):
        made = make_export(marks.to_dict(), provisional=True, **options)
        assert [one.grade for one in made.plan[0].grades] == [1]
        assert "Ben Two" in notices(made)["in_doubt"]
    confirmed = mark(tmp_path, sheet, decisions=[Decision("501", "*", "present")])
    assert "roster" not in notices(confirmed)
    made = make_export(confirmed.to_dict(), into=tmp_path / "r.csv")
    assert [(one.cell, one.grade) for one in made.plan[0].grades] == [("D2", 2), ("D4", 1)]


def test_an_export_sees_what_marking_without_a_roster_could_not(tmp_path):
    marks = mark(tmp_path, "id,email,a,b\n502,ada@school.org,12,30\n503,cat@school.org,12,7\n", roster=None)
    made = make_export(marks.to_dict(), into=save(tmp_path / "r.csv", ROSTER))
    assert [one.cell for one in made.plan[0].grades] == ["D4"]
    assert all(name in notices(made)["disagree"] for name in ("Ada One", "Ben Two"))


@pytest.mark.parametrize(
    ("intruder", "expected"),
    [("Ada One", {"501": (2, "provisional")}), ("Zed Zorro", {"502 (2)": (2, "provisional")})],
)
def test_a_student_whose_id_another_typed_keeps_their_grade(tmp_path, intruder, expected):
    marks = mark(tmp_path, f"id,name,a,b\n502,{intruder},12,30\n502,Ben Two,12,7\n")
    assert graded(marks) == {"502": (1, "final"), **expected}


def test_twins(tmp_path):
    roster = "id,name\n11,Louis Roy\n12,Louise Roy\n"
    assert graded(mark(tmp_path, "id,name,a,b\n11,Louise Roy,12,30\n", roster)) == {"12": (2, "provisional")}


def test_a_name_that_two_students_have_is_nobodys(tmp_path):
    marks = mark(tmp_path, "name,a,b\nLéa Roy,12,30\n", "id,name\n11,Léa Roy\n12,Léa Roy\n")
    assert graded(marks) == {"Léa Roy": (2, "provisional")}
    assert "Léa Roy" in notices(marks)["namesakes"]


def form(*rows):
    lines = (f"2026/05/04 10:0{n}:00 AM,{row}\n" for n, row in enumerate(rows))
    return "Timestamp,Email Address,Student ID,a,b\n" + "".join(lines)


@pytest.mark.parametrize(
    ("first", "second", "roster", "expected"),
    [
        ("XY77", "xy77", None, {"XY77": (2, "final")}),
        ("", "501", None, {"501": (2, "final")}),
        ("502", "501", None, {"502": (1, "provisional"), "501": (2, "provisional")}),
        ("502", "501", ROSTER, {"501": (2, "provisional")}),
    ],
)
def test_attempts_are_counted_once_it_is_known_whose_they_are(tmp_path, first, second, roster, expected):
    sheet = form(f"ada@school.org,{first},12,7", f"ada@school.org,{second},12,30")
    assert graded(mark(tmp_path, sheet, roster)) == expected


@pytest.mark.parametrize(
    ("header", "roster", "ids"),
    [
        ("N°", ROSTER, ["502", "501"]),
        ("Num", ROSTER, ["502", "501"]),
        ("id", ROSTER, ["1", "2"]),
        ("N°", None, ["1", "2"]),
    ],
)
def test_a_count_is_no_id_where_the_roster_has_others_and_its_decisions_still_apply(tmp_path, header, roster, ids):
    sheet = f"{header},name,a,b\n1,Ben Two,12,7\n2,Ada One,12,30\n"
    marks = mark(tmp_path, sheet, roster, decisions=[Decision("1", "b", 0.5)])
    assert graded(marks) == {ids[0]: (1.5, "final"), ids[1]: (2, "final")}
    made = make_export(marks.to_dict(), into=save(tmp_path / "r.csv", ROSTER))
    assert [(one.cell, one.grade) for one in made.plan[0].grades] == [("D2", 2), ("D3", 1.5)]


def test_a_count_under_a_hash(tmp_path):
    assert list(graded(mark(tmp_path, "#,name,a,b\n1,Ben Two,12,7\n2,Ada One,12,30\n"))) == ["502", "501"]


def test_a_count_that_starts_again_in_each_tab(tmp_path):
    tabs = {tab: [["N°", "name", "a", "b"], [1, name, 12, 7]] for tab, name in (("A", "Ben Two"), ("B", "Ada One"))}
    sheet, roster = save(tmp_path / "a.xlsx", xlsx_bytes(tabs)), save(tmp_path / "r.csv", ROSTER)
    marks = grader.grade(KEY, sheet, roster=roster, decisions=[Decision("1 (2)", "b", 1)])
    assert graded(marks) == {"502": (1, "final"), "501": (2, "final")}


def test_a_decision_follows_the_paper_and_not_the_absent_student_whose_id_it_bore(tmp_path):
    marks = mark(tmp_path, "id,name,a,b\n502,Ada One,12,7\n", decisions=[Decision("502", "b", 0.5)])
    assert graded(marks) == {"501": (1.5, "provisional")}


def test_a_file_named_after_one_id_that_holds_another(tmp_path):
    book = save(tmp_path / "in" / "501.xlsx", xlsx_bytes([["id", "502"], [], ["item", "answer"], ["a", 12], ["b", 30]]))
    assert graded(grader.grade(KEY, book.parent)) == {"502": (2, "provisional")}


@pytest.mark.parametrize(
    "roster",
    [
        "501;One;Ada\n502;Two;Ben\n",
        "ONE Ada,0501,ada@school.org\nTWO Ben,0502,ben@school.org\n",
        "L2 mécanique,,,\n1,Ada,One,0501\n2,Ben,Two,0502\n",
        "Dossier,name\n0501,Ada One\n0502,Ben Two\n",
        "Dossier,Personne,email\n501,Ada One,us@school.org\n502,Ben Two,us@school.org\n",
        "Dossier,Personne\n501,Ada One\n502,Ben Two\n",
    ],
)
def test_a_class_list_with_no_header(tmp_path, roster):
    marks = mark(tmp_path, "name,a,b\nBen Two,12,30\n", roster)
    assert {one.id.lstrip("0"): one.grade for one in marks.students} == {"502": 2, "501": None}
    assert "501" in notices(marks)["no_header"]


@pytest.mark.parametrize(
    "label",
    [
        "Réponse attendue",
        "Bonnes réponses",
        "% de réussite",
        "Note max",
        "Highest score",
        "Professeur",
        "Taux en TD",
        "Pass rate",
        "Group A average",
    ],
)
def test_a_row_of_answers_or_totals_among_names_alone(tmp_path, label):
    marks = mark(tmp_path, f"Nom;Prénom;a;b\nNombre;Jean;12;30\nRoy;Max;12;7\n{label};;12;30\n", None)
    assert list(graded(marks)) == ["Jean Nombre", "Max Roy"]
    assert label in notices(marks)["not_students"]


def test_a_count_that_runs_on_beside_the_average(tmp_path):
    assert list(graded(mark(tmp_path, "N°;Nom;a;b\n1;Roy;12;30\n2;Max;12;7\n3;Moyenne;12;18\n", None))) == ["1", "2"]


@pytest.mark.parametrize("name", ["Points", "Feuil2"])
def test_a_tab_of_points_gives_only_those_of_manual_items(tmp_path, name):
    key, header = key_of(["a: {value: 12}", "b: {value: 30}", "sketch: {manual: true}"]), ["id", "a", "b", "sketch"]
    tabs = {name: [header, [501, 1, 0, 0.5], ["SK-1", 1, 1, 1]], "Answers": [header[:3], [501, 12, 7]]}
    marks = grader.grade(key, save(tmp_path / "a.xlsx", xlsx_bytes(tabs)))
    assert graded(marks) == {"501": (1.5, "final")}
    assert name in notices(marks)["points_tab"]


def test_small_answers_are_not_taken_for_points(tmp_path):
    key, header = key_of(["a: {value: 1}", "b: {value: 0.5}"]), ["id", "a", "b"]
    tabs = {"A": [header, [501, 1, 0.5]], "B": [header, [502, 0, 2]]}
    assert list(graded(grader.grade(key, save(tmp_path / "a.xlsx", xlsx_bytes(tabs))))) == ["501", "502"]


def test_one_id_from_two_private_addresses_may_be_two_students(tmp_path):
    assert graded(mark(tmp_path, form("one@home.org,501,12,30", "two@home.org,501,12,7"))) == {
        "501": (1, "provisional")
    }


def test_a_word_for_no_id_joins_nobody(tmp_path):
    assert list(graded(mark(tmp_path, form("one@home.org,n/a,12,30", "two@home.org,n/a,12,7"), None))) == [
        "one@home.org",
        "two@home.org",
    ]


def test_a_decision_on_the_name_that_stood_in_for_an_id_still_applies(tmp_path):
    marks = mark(tmp_path, "SID,name,a,b\n501,Ada One,12,7\n", None, decisions=[Decision("Ada One", "b", 0.5)])
    assert graded(marks) == {"501": (1.5, "final")}


def test_an_id_that_is_also_the_name(tmp_path):
    assert graded(mark(tmp_path, "id,a,b\nuser87,12,30\n", "id,name\nuser87,user87\n")) == {"user87": (2, "final")}


def test_an_address_that_unlike_names_share_is_no_id(tmp_path):
    roster = "Surname,Name,email\nOne,Ada,tutor@school.org\nTwo,Ben,tutor@school.org\nThree,Cat,tutor@school.org\n"
    sheet = (
        "Timestamp,email,name,a,b\n2026/05/04,lab@school.org,Ada One,12,30\n2026/05/05,lab@school.org,Ben Two,12,7\n"
    )
    marks = mark(tmp_path, sheet, roster)
    assert {one.id: one.grade for one in marks.students} == {"Ada One": 2, "Ben Two": 1, "Cat Three": None}


@pytest.mark.parametrize(("answer", "grades", "warned"), [("7", [1.5, 1], False), (None, [1, 1.5], True)])
def test_a_decision_on_an_id_that_two_students_swapped(tmp_path, answer, grades, warned):
    sheet = "id,name,a,b\n502,Ada One,12,7\n501,Ben Two,12,8\n"
    marks = mark(tmp_path, sheet, decisions=[Decision("502", "b", 0.5, answer=answer)])
    assert ([graded(marks)[id][0] for id in ("501", "502")], "former_id" in notices(marks)) == (grades, warned)


def test_two_files_from_one_participant_are_one_student(tmp_path):
    book = xlsx_bytes([["item", "answer"], ["a", 12], ["b", 30]])
    members = {f"Ada One_72_assignsubmission_file/{name}.xlsx": book for name in ("tp", "tp v2")}
    assert len(grader.grade(KEY, save(tmp_path / "in.zip", zip_bytes(members))).students) == 1


def test_lone_words_under_an_average_are_no_students(tmp_path):
    sheet = "name,a,b\nAda One,12,30\nCher,12,30\nBen Two,12,7\nMo Li,1,2\nMean,9,9\nN,3,3\nQ1,9,7\nCat Le,9,7\n"
    assert list(graded(mark(tmp_path, sheet, None))) == ["Ada One", "Cher", "Ben Two", "Mo Li", "Cat Le"]


def test_namesakes_in_two_groups_are_not_two_attempts(tmp_path):
    sheet = "Timestamp,name,Group,a,b\n2026/05/04,Zoé Roy,TD1,12,30\n2026/05/05,Zoé Roy,TD2,12,7\n"
    assert graded(mark(tmp_path, sheet, None)) == {"Zoé Roy (TD1)": (2, "final"), "Zoé Roy (TD2)": (1, "final")}


def test_decisions_saved_in_another_format_and_counts_sent_to_moodle_are_named(tmp_path):
    save(tmp_path / "a.decisions.xlsx", xlsx_bytes([["id", "item", "points"], [1, "b", 1]]))
    marks = mark(tmp_path, "N°,name,a,b\n1,Ben Two,12,7\n", None)
    assert "a.decisions.csv" in notices(marks)["unread_copy"]
    assert "count" in notices(make_export(marks.to_dict(), to="moodle-gradebook"))["counted_ids"]


def test_a_count_in_another_order_than_the_rosters_own_numbers(tmp_path):
    marks = mark(tmp_path, "N°,name,a,b\n1,Ben Two,12,7\n2,Ada One,12,30\n", "id,name\n1,Ada One\n2,Ben Two\n")
    assert graded(marks) == {"2": (1, "final"), "1": (2, "final")}
