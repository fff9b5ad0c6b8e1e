"""What was typed, where a cell's look is part of it: in xlsx, and once LibreOffice has saved that as ods and xls."""

import io
import re
import zipfile

import pytest
import xlsxwriter

import grader
from grader.kinds import Answer
from grader.platforms import read_class
from grader.reporting.template import write_template
from grader.sheets.formats import read_grids
from tests.sheets.building import key_of, resave, save, texts, xlsx_bytes, zip_bytes

UP, GREEK, OUT = {"font_script": 1}, {"font_name": "Symbol"}, {"font_strikeout": True}
STYLED = {
    "1,5×10³ N": ["1,5×10", UP, "3", " N"],
    "4 m.s⁻¹": ["4 m.s", UP, "-", {**UP, "bold": True}, "1"],
    "e^(-t/T)": ["e", UP, "-t/T"],
    "20 °C": ["20 ", UP, "o", "C"],
    "le 1er arbre": ["le 1", UP, "er", " arbre"],
    "10 kΩ": ["10 k", GREEK, "W"],
    "160": [OUT, "150", "160"],
    "a < b & c²": ["a < b & c", UP, "2"],
}
FORMATS = [
    (1500, '0.0," kN"', Answer("1.5", True, "kN")),
    (2.1e8, '#,##0,," MPa"', Answer("210", True, "MPa")),
    (1500, '#,##0" N"', Answer("1500", True, "N")),
    (1500, '[>=1000]0.0," kN";0" N"', Answer("1.5", True, "kN")),
    (150, '[>=1000]0.0," kN";0" N"', Answer("150", True, "N")),
    (1500, "0.0,", Answer("1500 → 1.5", trouble="scaled_cell")),
    (150, "#,##0 [$daN]", Answer("150", True, "daN")),
    (1234.5, "#,##0.00", 1234.5),
]
KEY = key_of(["a: {value: 12}", "b: {value: 30}", "ok: {choice: vrai, options: [vrai, faux]}"])


@pytest.fixture(scope="module", params=["xlsx", "ods", "xls"])
def book(request, tmp_path_factory):
    path = tmp_path_factory.mktemp("typed") / "a.xlsx"
    with xlsxwriter.Workbook(path) as workbook:
        tab = workbook.add_worksheet("cells")
        for row, runs in enumerate(STYLED.values()):
            tab.write_rich_string(row, 0, *(workbook.add_format(run) if isinstance(run, dict) else run for run in runs))
        for row, (number, shape, _) in enumerate(FORMATS):
            tab.write(row, 1, number, workbook.add_format({"num_format": shape}))
        tab = workbook.add_worksheet("class")
        for row, cells in enumerate(
            [["id", "a", "b", "ok"], ["p1", "", 30, True], ["p2", "", 7, False], ["p3"], ["p4"]]
        ):
            tab.write_row(row, 0, cells)
        for area, value in (("B2:B3", 12), ("B4:C4", 12), ("B5:D5", "ABS")):
            tab.merge_range(area, value, workbook.add_format())
    return path if request.param == "xlsx" else resave([path], request.param, path.parent / "saved")[0]


def test_styled_characters_and_scaled_numbers(book):
    rows = read_grids(book.read_bytes(), book.name)[0].rows
    assert [row[0] for row in rows[: len(STYLED)]] == list(STYLED)
    assert [row[1] for row in rows[: len(FORMATS)]] == [expected for _, _, expected in FORMATS]


def test_merged_cells_and_booleans(book):
    students = grader.grade(KEY, book).students
    assert [[mark.reason or mark.verdict for mark in one.marks.values()] for one in students] == [
        ["correct", "correct", "correct"],
        ["correct", "wrong", "wrong"],
        ["merged_cell", "merged_cell", "blank"],
        [],
    ]


def test_a_cell_merged_over_a_pair_in_a_sheet_with_a_column_a_student(tmp_path):
    content = xlsx_bytes([["item", "p1", "p2"], ["a", 12], ["b", 30, 7]], lambda tab: tab.merge_cells("B2:C2"))
    assert texts(read_class(KEY, [save(tmp_path / "a.xlsx", content)]))["p2"] == {"a": "12", "b": "7"}


@pytest.mark.parametrize(
    "item",
    [
        "text: vrai, options: [faux]",
        "choice: A, options: {A: vrai, B: faux}",
        "choice: Vrai, options: [Vrai, Faux, Autre]",
    ],
)
def test_a_boolean_is_the_keys_own_word(tmp_path, item):
    sheet = save(tmp_path / "a.xlsx", xlsx_bytes([["id", "x"], [1, True], [2, False]]))
    assert [one.marks["x"].verdict for one in grader.grade(key_of([f"x: {{{item}}}"]), sheet).students] == [
        "correct",
        "wrong",
    ]


def test_a_web_page(tmp_path):
    page = (
        "<html><table><tr><th>id<th>a<th>b<tr><td>01<td rowspan=2>1,2×10<sup>1</sup><td>3\n 0"
        "<tr><td>02<td>x &lt; 3<br>ou 4</table>"
    )
    assert texts(read_class(KEY, [save(tmp_path / "a.xls", page)])) == {
        "01": {"a": "1,2×10¹", "b": "3 0"},
        "02": {"a": "1,2×10¹", "b": "x < 3\nou 4"},
    }


def test_a_workbook_whose_parts_are_not_under_xl(tmp_path):
    with zipfile.ZipFile(io.BytesIO(xlsx_bytes([["id", "a"], ["01", "12 m"]]))) as archive:
        moved = {
            name.removeprefix("xl/"): re.sub(rb'(?<=["/])xl/', b"", archive.read(name)) for name in archive.namelist()
        }
    assert texts(read_class(KEY, [save(tmp_path / "a.xlsx", zip_bytes(moved))])) == {"01": {"a": "12 m"}}


@pytest.mark.parametrize(
    "name", ["result", "value", "answer", "unit", "nom", "code", "no", "ID", "timestamp", "unit_x"]
)
def test_every_header_of_a_template_is_read_back_with_its_unit(tmp_path, name):
    key = key_of([f"{name}: {{value: 3 mm}}", "x: {value: 2 N}"])
    write_template(key, tmp_path / "a.csv")
    filled = save(tmp_path / "b.csv", (tmp_path / "a.csv").read_bytes() + b"01,Roy,3,2\r\n")
    assert read_class(key, [filled]).submissions[0].answers[name] == Answer("3", unit="mm")
