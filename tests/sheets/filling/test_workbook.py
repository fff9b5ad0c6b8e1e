"""An xlsx keeps all that was not meant to change."""

import io
import zipfile

import openpyxl
import pytest
import xlsxwriter

from grader.reporting.export import make_export
from tests.sheets.building import notices, refusal, resave, save, xlsx_bytes
from tests.sheets.filling.lists import STUDENTS, changes, exported, marks
from tests.small import ROOT


@pytest.fixture
def book(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "list.xlsx") as workbook:
        workbook.set_calc_mode("auto")
        workbook.calc_on_load = False
        tab = workbook.add_worksheet("Class")
        tab.write_row(0, 0, ["id", "name", "Winch", "Lab", "Sum"])
        for row, student in enumerate(STUDENTS, 1):
            tab.write_row(row, 0, [*student, None, 6])
            tab.write_formula(row, 4, f"=C{row + 1}+D{row + 1}", None, 6)
        tab.write_blank(1, 2, None, workbook.add_format({"num_format": "dd/mm/yyyy", "bold": True}))
        chart = workbook.add_chart({"type": "column"})
        chart.add_series({"values": "=Class!$E$2:$E$4"})
        tab.insert_chart("G2", chart)
        tab.insert_image("G20", ROOT / "docs/pictures/review-start.png")
        tab.write_comment("B2", "Extra time")
    return tmp_path / "list.xlsx"


def parts(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def test_every_other_part_is_the_same_bytes_and_formulas_keep_their_values(book):
    made = make_export(marks(), into=book).content
    before, after = parts(book.read_bytes()), parts(made)
    assert list(before) == list(after) and any("chart" in name for name in after)
    assert {name for name in before if before[name] != after[name]} == {
        "xl/worksheets/sheet1.xml",
        "xl/workbook.xml",
        "xl/styles.xml",
    }
    assert changes(book.read_bytes(), made) == {"Class!C2": 20, "Class!C3": 15, "Class!C4": 10}
    workbook = openpyxl.load_workbook(io.BytesIO(made), data_only=True)
    assert [cell.value for cell in workbook["Class"]["E"]] == ["Sum", 6, 6, 6]
    assert (workbook["Class"]["C2"].font.bold, workbook["Class"]["C2"].number_format) == (True, "General")
    assert b"fullCalcOnLoad" not in before["xl/workbook.xml"] and b'fullCalcOnLoad="1"' in after["xl/workbook.xml"]


def test_libreoffice_opens_it_and_its_user_is_told_to_recalculate(book, tmp_path):
    made = make_export(marks(), into=book)
    (opened,) = resave([save(tmp_path / "filled.xlsx", made.content)], "xlsx", tmp_path / "opened")
    assert [cell.value for cell in openpyxl.load_workbook(opened)["Class"]["C"]][:4] == ["Winch", 20, 15, 10]
    assert "LibreOffice" in notices(made)["recalculate"]


def test_a_new_header_stays_text(tmp_path):
    content = xlsx_bytes([["id", "name"], *STUDENTS])
    made = make_export(marks(), into=save(tmp_path / "list.xlsx", content), column="=1+1 <b>&")
    header = openpyxl.load_workbook(io.BytesIO(made.content), read_only=True).worksheets[0]["C1"]
    assert (header.value, header.data_type) == ("=1+1 <b>&", "s")


def test_a_cell_that_two_students_share_takes_no_grade(tmp_path):
    code, said = refusal(exported, tmp_path, [["id", "name", "Winch"], *STUDENTS], lambda tab: tab.merge_cells("C2:C3"))
    assert (code, "C2" in said) == ("not_a_plain_cell", True)
