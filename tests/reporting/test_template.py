import re
import zipfile

import openpyxl
import pytest

from grader.platforms import read_class
from grader.reporting.template import write_template
from tests.sheets.building import ITEMS, KEY, TABLE, key_of, notices, refusal, save, save_csv

MIXED = key_of(
    [
        "F: {formula: 7.319 * W, unit: kN, printed: 29.276, label: '=1+1'}",
        "step: {value: 86421, asked: false}",
        "way: {choice: B, options: [A, B, C]}",
        "steel: {choice: 'C35, trempé', options: ['C35, trempé', 'S235, brut']}",
        "part: {text: [goupille]}",
        "seat: {fit: Ø63k6}",
        "sketch: {manual: true}",
    ],
    given="W: 4 kN",
)


@pytest.fixture
def roster(tmp_path):
    return save_csv(tmp_path / "roster.csv", [row[:2] for row in TABLE])


def cells_by_text(path):
    tab = openpyxl.load_workbook(path).worksheets[0]
    return tab, {cell.value: cell for row in tab.iter_rows() for cell in row if cell.value}


def test_the_class_sheet(tmp_path, roster):
    write_template(MIXED, tmp_path / "a.xlsx", roster=roster)
    tab, cells = cells_by_text(tmp_path / "a.xlsx")
    row = cells["id"].row
    assert [cell.value for cell in tab[row]] == [
        "id",
        "name",
        "F (kN)",
        "way",
        "steel",
        "part",
        "seat",
        "sketch (/1.1667)",
    ]
    assert [cell.value for cell in tab[row + 1][:2]] == ["0101", "Éloïse Müller"]
    assert [cell.protection.locked for cell in tab[row + 1]] == [True, True, *[False] * 6]
    assert {cell.number_format for cell in tab[row + 1]} == {"@"}
    assert (tab.protection.sheet, cells["F (kN)"].protection.locked, cells["=1+1"].data_type) == (True, True, "s")
    assert [rule.formula1 for rule in tab.data_validations.dataValidation] == ['"A,B,C"', "Options!$A$1:$A$2"]


def test_a_students_workbook(tmp_path, roster):
    data = save(tmp_path / "data.csv", "id,W (N)\n0101,4123.456\n0102,5678\n0103,6000\n")
    made = write_template(MIXED, tmp_path / "out", roster=roster, data=data, per_student=True)
    assert [path.name for path in made.files] == ["0101.xlsx", "0102.xlsx", "0103.xlsx"]
    tab, cells = cells_by_text(made.files[0])
    assert {"0101", "Éloïse Müller", "4.123456 kN", "kN"} <= set(cells)
    assert not {"sketch", "step", "5.678 kN"} & set(cells)
    unlocked = [cell for row in tab.iter_rows() for cell in row if not cell.protection.locked]
    assert [(cell.column, cell.number_format) for cell in unlocked] == [(cells["answer"].column, "@")] * 5


@pytest.mark.parametrize("per_student", [False, True])
def test_no_reference_value_is_anywhere_in_it(tmp_path, per_student):
    write_template(MIXED, tmp_path / "a.xlsx", per_student=per_student)
    with zipfile.ZipFile(tmp_path / "a.xlsx") as archive:
        everything = "".join(archive.read(name).decode() for name in archive.namelist())
    assert "seat" in everything
    assert not re.search(r"29[.,]?2[78]|7[.,]319|86421|goupille|63k6", everything)


@pytest.mark.parametrize(
    ("name", "per_student"), [("a.xlsx", False), ("a.csv", False), ("out", True), ("out.zip", True)]
)
def test_a_template_is_read_back_with_nothing_to_remark(tmp_path, roster, name, per_student):
    write_template(KEY, tmp_path / name, roster=roster, per_student=per_student)
    sheet = read_class(KEY, [tmp_path / name])
    assert [(one.id, one.name, list(one.answers)) for one in sheet.submissions] == [
        (*row[:2], ITEMS) for row in TABLE[1:]
    ]
    assert list(notices(sheet)) == ["empty"]
    assert {match.how for match in sheet.matches} <= {"exact", "identity"}


def test_workbooks_with_their_own_givens_are_not_marked_on_the_keys(tmp_path):
    write_template(KEY, tmp_path / "out", data=save(tmp_path / "d.csv", "id,P\n01,7 kW\n"), per_student=True)
    sheet = read_class(KEY, [tmp_path / "out"])
    assert sheet.submissions[0].givens == {"P": None}
    assert "--data" in notices(sheet)["data_forgotten"]


def test_units_that_the_key_demands(tmp_path):
    strict = key_of(["F: {value: 3 kN}"], head="credit: {missing_unit: 50%}\n")
    assert "--no-units" in notices(write_template(strict, tmp_path / "a.xlsx"))["units_given"]
    assert not write_template(strict, tmp_path / "b.xlsx", units=False).notices
    assert not any("kN" in text for text in cells_by_text(tmp_path / "b.xlsx")[1])


def test_an_odd_id_stays_inside_the_folder(tmp_path):
    roster = save(tmp_path / "r.csv", "id,name\n../x,=1+1\n")
    (path,) = write_template(KEY, tmp_path / "out", roster=roster, per_student=True).files
    assert path.parent == tmp_path / "out"
    assert [(one.id, one.name) for one in read_class(KEY, [path]).submissions] == [("../x", "=1+1")]


def test_a_file_that_may_hold_answers_is_kept(tmp_path):
    path = tmp_path / "a.xlsx"
    blank = write_template(KEY, path).files[0].read_bytes()
    assert write_template(KEY, path).files == (path,)
    save(path, "filled in")
    assert (refusal(write_template, KEY, path)[0], path.read_text()) == ("exists", "filled in")
    assert write_template(KEY, path, force=True).files[0].read_bytes() == blank


def test_refusals(tmp_path, roster):
    data = save(tmp_path / "d.csv", "id,P\n0101,7 kW\n")
    for name, options, code in [
        ("a.pdf", {}, "class_name"),
        ("out", {"per_student": True}, "no_roster"),
        ("a.xlsx", {"per_student": True, "roster": roster}, "folder_name"),
        ("a.xlsx", {"roster": roster, "data": data}, "no_givens"),
        ("roster.csv", {"roster": roster, "force": True}, "is_input"),
    ]:
        assert refusal(write_template, KEY, tmp_path / name, **options)[0] == code
    assert sorted(path.name for path in tmp_path.iterdir()) == ["d.csv", "roster.csv"]
