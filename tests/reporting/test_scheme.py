"""Grades worked out by hand for each field of the scheme and for their combinations, in every output."""

import csv
import io
import re

import openpyxl
import pytest

from grader.reporting.export import make_export
from grader.reporting.feedback import student_pdf
from grader.reporting.report import report_html
from grader.reporting.solution import solution_pdf
from grader.reporting.statistics import class_statistics
from tests.reporting.classes import pdf_text, spaced
from tests.reporting.test_workbook import needs_libreoffice, opened, recomputed, table
from tests.scheme import ADJUST, DECISIONS, DROPPED, GRADES, KEY, POINTS, RAW_GRADES, SKILLS, marked
from tests.web.winch import Page

NO_BEST, NO_BONUS = KEY.replace("best: [{count: 1, of: [4, 5]}]\n", ""), KEY.replace("    bonus: true\n", "")
PLAIN = NO_BEST.replace("    bonus: true\n", "")
# The points of `tests.scheme`, with both of 4 and 5, are 11, 8.25, 4, 3 and 0.
CASES = {
    "rubric and justify": ({"key": PLAIN}, [17, 12.75, 6.25, 4.5, 0]),  # of 13: 16.92, 12.69, 6.15, 4.62
    "bonus": ({"key": NO_BEST}, [18.25, 13.75, 6.75, 5, 0]),  # of 12: 18.33, 13.75, 6.67, 5
    "best": ({"key": NO_BONUS}, [20, 13.25, 7.25, 5.5, 0]),  # 11, 7.25, 4, 3 of 11: 13.18, 7.27, 5.45
    "adjust": ({"key": ADJUST + PLAIN}, [19, 14.5, 7.25, 5.5, 0.5]),  # 19.12, 14.46, 7.27, 5.58
    "best and bonus": ({}, list(RAW_GRADES.values())),
    "all": ({"key": ADJUST + KEY}, list(GRADES.values())),
    "lowered": ({"key": "adjust: {factor: 0.9, add: -1}\n" + KEY}, [17, 12, 6.25, 4.5, 0]),  # 12.05, 6.2, 4.4
    # Of 2, 3, 4 and 5 the best two, so of 8: A 4+4+1, B 4+2.5, C 2+1+1, D 2+1; 16.25, 10, 7.5.
    "best two": ({"key": KEY.replace("1, of: [4", "2, of: [2, 3, 4")}, [20, 16.25, 10, 7.5, 0]),
    # Without v, D alone makes the 2 points of question 4: B has 4 + 0.75 + 1 + 2.
    "cancelled in a choice": ({"decisions": DECISIONS + "*,v,cancelled,,\n"}, [20, 15.5, 8, 6, 0]),
    # Without question 5, B has 6.75 and D 2.5.
    "a whole question cancelled": ({"decisions": DECISIONS + "*,why,cancelled,,\n"}, [20, 13.5, 8, 5, 0]),
    "no scale": ({"key": ADJUST + KEY.replace("scale: 20\n", "")}, [10, 8.5, 5, 3.75, 0.5]),  # 8.475, 4.9, 3.8
    "a scale between steps": (  # 20.5, 14.86, 8.2, 6.15
        {"key": KEY.replace("scale: 20", "scale: 20.5").replace("round_to: 0.25", "round_to: 1")},
        [20.5, 15, 8, 6, 0],
    ),
}


def french(number):
    return f"{number:g}".replace(".", ",")


@pytest.mark.parametrize(("changes", "grades"), CASES.values(), ids=CASES)
def test_the_json_the_report_the_pdfs_and_an_export_agree(tmp_path, changes, grades):
    marks = marked(tmp_path, **changes)
    assert [one["grade"] for one in marks.to_dict()["students"]] == [*grades, None]
    assert re.findall(r'class="number grade"><b>([^<]+)', report_html(marks)) == list(map(french, grades))
    for student, grade in zip(marks.graded, grades, strict=True):
        assert f"Note {french(grade)} / {french(marks.scale)}" in pdf_text(student_pdf(marks, student))
    (tmp_path / "list.csv").write_text("id,Note\nA,\nB,\nC,\nD,\nE,\n")
    exported = make_export(marks.to_dict(), into=tmp_path / "list.csv", column="Note").content.decode()
    assert [float(row["Note"]) for row in csv.DictReader(io.StringIO(exported))] == grades


@needs_libreoffice
@pytest.mark.filterwarnings("ignore:.*extension is not supported")
def test_libreoffice_works_out_the_same_grades_and_skills(tmp_path):
    classes = [marked(tmp_path, **changes) for changes, _ in CASES.values()]
    edited = opened(marked(tmp_path, key=ADJUST + KEY), values=False)
    edited["Détail"]["H8"] = 1  # B's v: question 4 now beats question 5, for 7.75 points; 15.5 × 1.1 + 0.5 = 17.55
    for first, second in zip(edited["Détail"][8], edited["Détail"][9], strict=True):  # as sorting the tab would
        first.value, second.value = second.value, first.value

    *books, changed = recomputed([*(opened(one, values=False) for one in classes), edited], tmp_path)

    for marks, rows, (_, grades) in zip(classes, books, CASES.values(), strict=True):
        stored = table(opened(marks)["Notes"])
        assert [rows[id_]["Note"] for id_ in POINTS] == [stored[id_]["Note"] for id_ in POINTS] == grades
    whole = list(CASES).index("all")
    assert {id_: books[whole][id_]["Avant ajustement"] for id_ in POINTS} == RAW_GRADES
    assert {id_: books[whole][id_]["Total"] for id_ in POINTS} == POINTS
    assert skills_in(tmp_path / f"out/{whole}.xlsx") == SKILLS
    assert (changed["B"]["Total"], changed["B"]["Note"], changed["C"]["Note"]) == (7.75, 17.5, 9.25)
    after = {"Calculer": (6, 6), "Modéliser": (1.75, 3), "Valider": (1, 2)}
    assert skills_in(tmp_path / f"out/{len(books)}.xlsx") == SKILLS | {"B": after}


def skills_in(path):
    heads, *rows = openpyxl.load_workbook(path, data_only=True)["Compétences"].iter_rows(min_row=3, values_only=True)
    return {row[0]: {heads[at]: row[at : at + 2] for at in (2, 5, 8)} for row in rows if row[0] in SKILLS}


@pytest.fixture
def marks(tmp_path):
    return marked(tmp_path, key=ADJUST + KEY)


def test_the_json_holds_the_scheme(marks):
    students = {one["id"]: one for one in marks.to_dict()["students"] if one["id"] in POINTS}
    for field, expected in (("points", POINTS), ("raw_grade", RAW_GRADES), ("dropped", DROPPED)):
        assert {id_: one[field] for id_, one in students.items()} == expected
    for id_, skills in SKILLS.items():
        assert students[id_]["skills"] == {name: {"points": got, "max": most} for name, (got, most) in skills.items()}
    ticked = [one["items"]["schema"].get("criteria") for one in students.values()]
    assert ticked == [["shafts", "meshes", "frame"], ["shafts", "untidy"], ["untidy"], None, []]


def test_the_pdf_says_how_the_grade_was_reached(marks):
    text = pdf_text(student_pdf(marks, marks.students[1]))
    for said in (
        "Validé Les trois arbres sont placés 1 / 1",
        "Non validé Les engrènements sont justes 0 / 1",
        "Schéma peu lisible −0,25",
        "La justification manque : elle valait 1 point.",
        "Tambour (non comptée)",
        "avant ajustement est de 14,5 sur 20",
        "Calculer 4 / 4 Modéliser 2,25 / 4 Valider 1 / 2",
    ):
        assert said in text
    assert "peu lisible" not in pdf_text(student_pdf(marks, marks.students[0]))
    assert "Barème 10 points pour une note sur 20" in pdf_text(solution_pdf(marks.key))


def test_the_report_counts_who_missed_each_criterion(marks):
    text = Page(report_html(marks)).text
    for said in (
        "placés +1 manqué par 2 sur 4",
        "justes +1 manqué par 3 sur 4",
        "lisible −0,25 relevé chez 2 sur 4",
        "Calculer 57 %",  # the mean of 1, 1, 1/3, 1/2 and 0
        "Bea 4 / 4 2,25 / 4 1 / 2",
    ):
        assert said in text


def test_an_exported_comment_holds_the_scheme(marks, tmp_path):
    (tmp_path / "list.csv").write_text("id,Note,Commentaire\nB,,\n")
    made = make_export(marks.to_dict(), into=tmp_path / "list.csv", column="Note", comments=True)
    said = "7,25 / 10. Note avant ajustement : 14,5 / 20. Calculer : 4 / 4. Modéliser : 2,25 / 4. Valider : 1 / 2."
    assert said in spaced(made.content.decode())


def test_a_zero_is_not_said_to_be_points_that_were_given(tmp_path):
    marks = marked(tmp_path, decisions=DECISIONS + "A,C,0,,\n")
    assert "cette réponse ne rapporte pas de point" in pdf_text(student_pdf(marks, marks.students[0]))


def test_nothing_is_lost_in_a_question_that_is_not_counted_nor_in_a_bonus(marks):
    lost = {one.item.name: (one.lost_first, one.lost_blank) for one in class_statistics(marks).items}
    # v: B's mistake is dropped, and C and E left it blank. why: B loses 0.5 and D 1.5.
    assert [lost[name] for name in ("v", "why", "d")] == [(0, 2), (2, 0), (0, 0)]


def test_the_pdf_gives_the_unrounded_grade_that_is_adjusted(tmp_path):
    marks = marked(tmp_path, key=ADJUST + PLAIN)  # 8.25 of 13
    assert "12,75 sur 20 (12,69 avant l’arrondi)" in pdf_text(student_pdf(marks, marks.students[1]))
