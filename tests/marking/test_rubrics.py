"""Decisions that tick criteria, and the text that a student types for a manual item."""

import openpyxl
import pytest

import grader
from grader.key import parse_key
from grader.reporting.template import write_template
from grader.sheets import Decision, read_decisions, write_decisions
from tests.scheme import KEY, marked, write
from tests.small import outcome

TYPED = KEY.replace("frein, manual: true", "frein, manual: true, typed: true")


@pytest.mark.parametrize(
    ("row", "points", "verdict", "warning"),
    [
        ("A;schema;;shafts", 1, "partial", None),
        ("A;schema;;untidy  shafts shafts", 0.75, "partial", None),
        ("A;schema;;shafts, meshes", 2, "correct", None),
        ("A;schema;;shafts meshes frame untidy", 2, "correct", None),
        ("A;schema;;untidy", 0, "wrong", None),
        ("A;schema;;-", 0, "wrong", None),
        ("A;schema;1,5;-", 1.5, "partial", None),
        ("A;schema;1;shafts", 1, "partial", None),
        ("A;schema;2;shafts", 1, "partial", "points_beside_criteria"),
        ("A;schema;;shafts gears", 0, "review criterion_gone", "criterion_gone"),
        ("A;schema;1;gears", 0, "review criterion_gone", "criterion_gone"),
    ],
)
def test_a_row_of_the_decisions_file(tmp_path, row, points, verdict, warning):
    marks = marked(tmp_path, decisions=f"id;item;points;criteria\n{row}\n")
    mark = marks.students[0].marks["schema"]
    assert (mark.points, outcome(mark)) == (points, verdict)
    assert [notice.code for notice in marks.notices] == ([f"marks.notice.{warning}"] if warning else [])


def test_mending_a_criterion_regrades_everyone(tmp_path):
    marks = marked(tmp_path, key=KEY.replace("placés, points: 1", "placés, points: 0.25"))
    assert [one.marks["schema"].points for one in marks.graded] == [1.75, 0, 0, 0.5, 0]


def test_the_column_comes_with_the_first_tick_and_a_teachers_own_stays(tmp_path):
    path = tmp_path / "decisions.csv"
    path.write_text("id;item;points;Critères\nA;schema;1;deux arbres\n", encoding="utf-8")
    write_decisions(path, earlier := read_decisions(path))
    assert earlier == (Decision("A", "schema", 1),)
    assert path.read_text("utf-8-sig").splitlines()[0] == "id;item;points;comment;answer;max;Critères"
    ticks = [Decision(id_, "schema", "", criteria=names) for id_, names in (("B", ("1", "2")), ("C", ()))]
    write_decisions(path, [*earlier, *ticks])
    assert read_decisions(path) == (*earlier, *ticks)
    assert path.read_text("utf-8-sig").splitlines()[1] == "A;schema;1;;;;;deux arbres"


@pytest.mark.parametrize(
    ("typed", "verdict"), [("Il retient la charge.", "review no_points"), ("2", "review no_points"), ("", "blank")]
)
def test_what_a_student_types_is_shown_and_is_never_points(tmp_path, typed, verdict):
    key, own = parse_key(TYPED), tmp_path / "A.xlsx"
    write_template(key, own, per_student=True)
    book = openpyxl.load_workbook(own)
    rows = {row[1].value: row for row in book.active.iter_rows()}
    assert "schema" not in rows
    book.active["B3"], rows["C"][3].value, rows["why"][3].value = "A", "150", typed
    book.save(own)
    mark = grader.grade(key, own).students[0].marks["why"]
    assert (outcome(mark), mark.typed) == (verdict, typed)

    (tmp_path / "points.csv").write_text("id,schema,why\nA,1,0.5\nB,1,1\n")
    mark = grader.grade(key, own, tmp_path / "points.csv").students[0].marks["why"]
    assert (mark.points, mark.typed) == (0.5, typed)


@pytest.mark.parametrize(
    ("texts", "verdicts", "warned"),
    [
        (["2", "1", "h=2", "absent", ""], ["review"] * 4 + ["blank"], False),
        (["2", "1", ""], ["review"] * 3, True),
        (["", ""], ["review"] * 2, False),
    ],
)
def test_a_typed_items_column_in_a_class_sheet_is_never_points(tmp_path, texts, verdicts, warned):
    rows = [[f"s{n}", "", "150", *[""] * 5, why, ""] for n, why in enumerate(texts)]
    marks = grader.grade(*write(tmp_path, key=TYPED, rows=rows), decisions=())
    assert [(one.marks["why"].typed, one.marks["why"].verdict) for one in marks.graded] == list(
        zip(texts, verdicts, strict=True)
    )
    assert [notice.code for notice in marks.notices] == ["sheets.notice.numbers_as_text"] * warned


def test_a_row_a_criterion_is_warned_of(tmp_path):
    marks = marked(tmp_path, decisions="id,item,points,criteria\nA,schema,,shafts\nA,schema,,meshes\n")
    assert [notice.code for notice in marks.notices] == ["marks.notice.criteria_twice"]


def test_an_earlier_file_with_notes_under_that_very_header_opens_unchanged(tmp_path):
    marks = marked(tmp_path, decisions='id,item,points,Criteria\nA,C,1.5,"unit, then value"\n')
    assert (marks.students[0].marks["C"].points, marks.notices) == (1.5, ())
    write_decisions(path := tmp_path / "answers.decisions.csv", read_decisions(path))
    assert '"unit, then value"' in path.read_text("utf-8")


def test_a_dash_skips_a_manual_item_only_where_it_is_optional(tmp_path):
    marks = marked(tmp_path, rows=[["A", "", "150", "", "-", "", "", "", "-", ""]], decisions="id,item,points\n")
    assert [marks.students[0].marks[name].verdict for name in ("schema", "why")] == ["review", "blank"]


def test_sentences_on_several_lines_and_numbers_in_a_sheet_of_typed_items_alone(tmp_path):
    key = parse_key("questions: [{points: 6, items: {u: &t {manual: true, typed: true}, v: *t, w: *t}}]")
    (tmp_path / "a.csv").write_text('id,u,v,w\n101,2,"No, it drifts.\nSo, it fails.","Yes, it hums."\n102,1,no,yes\n')
    marks = grader.grade(key, tmp_path / "a.csv")
    assert [(one.marks["u"].typed, one.points) for one in marks.students] == [("2", 0), ("1", 0)]
