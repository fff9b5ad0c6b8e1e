"""What spreadsheets do to answers."""

import datetime
import io

import pytest
import xlsxwriter

from grader.kinds import Answer, Reason
from grader.platforms import read_class
from tests.sheets.building import KEY, TABLE, ods_bytes, resave, save, save_csv, xls_bytes, xlsx_bytes

DATE = datetime.datetime(2026, 9, 10)
FORMATTED = [
    (57.3, "General", Answer("57.3", True)),
    (0.1 + 0.2, "0.0", Answer("0.3", True)),
    (8514, "#,##0", Answer("8514", True)),
    (2e-12, "0.00E+00", Answer("2e-12", True)),
    (0, "General", Answer("0", True)),
    (0.25, "# ?/?", Answer("0.25", True)),
    (0.82, "0%", Answer("82 %", True)),
    (0.5731, "0.0%", Answer("57.31 %", True)),
    (82, '0"%"', Answer("82", True, "%")),
    (3.25, '0.0" kN"', Answer("3.25", True, "kN")),
    (DATE, "d-mmm", Answer("2026-09-10", trouble=Reason.DATE_CELL)),
    ("#DIV/0!", "General", Answer("#DIV/0!", trouble=Reason.ERROR_CELL)),
]


def answer_in(path):
    return read_class(KEY, [path]).submissions[0].answers["tau"]


def formatted_xlsx(cells):
    def touch(tab):
        for row, (_, shape, _) in enumerate(cells, 2):
            tab.cell(row, 2).number_format = shape

    return xlsx_bytes([["id", "tau"], *([str(n), cell[0]] for n, cell in enumerate(cells))], touch)


@pytest.mark.parametrize("cell", FORMATTED, ids=str)
def test_a_formatted_cell(tmp_path, cell):
    assert answer_in(save(tmp_path / "a.xlsx", formatted_xlsx([cell]))) == cell[2]
    assert answer_in(save(tmp_path / "a.xls", xls_bytes([["id", "tau"], ["1", cell[:2]]]))) == cell[2]


@pytest.mark.parametrize("suffix", ["xlsx", "xls", "ods"])
def test_formatted_cells_saved_by_libreoffice(tmp_path, suffix):
    cells = [*FORMATTED, ("=30/40", "General", Answer("0.75", True)), ("=1/2", "0%", Answer("50 %", True))]
    (path,) = resave([save(tmp_path / "a.xlsx", formatted_xlsx(cells))], suffix, tmp_path / "out")
    assert [one.answers["tau"] for one in read_class(KEY, [path]).submissions] == [cell[2] for cell in cells]


@pytest.mark.parametrize(
    ("cell", "answer"),
    [
        ({"valuetype": "percentage", "value": 0.82, "text": "82%"}, Answer("82 %", True)),
        ({"valuetype": "float", "value": 1234.56, "text": "1 234,6"}, Answer("1234.56", True)),
        ({"valuetype": "date", "datevalue": "2026-04-01"}, Answer("2026-04-01", trouble=Reason.DATE_CELL)),
        (
            {"formula": "of:=1/0", "valuetype": "float", "value": 0, "text": "#DIV/0!"},
            Answer("#DIV/0!", trouble=Reason.ERROR_CELL),
        ),
        ({"formula": "of:=1/4"}, Answer("=1/4", trouble=Reason.FORMULA_CELL)),
    ],
)
def test_an_opendocument_cell(tmp_path, cell, answer):
    assert answer_in(save(tmp_path / "a.ods", ods_bytes([["id", "tau"], ["1", cell]]))) == answer


def test_a_formula_with_no_stored_value(tmp_path):
    path = save(tmp_path / "a.xlsx", xlsx_bytes([["id", "tau"], ["1", "=IF(1<2,25/2,0)"]]))
    assert answer_in(path) == Answer("=IF(1<2,25/2,0)", trouble=Reason.FORMULA_CELL)


@pytest.mark.parametrize(
    ("stored", "answer"), [(12.5, Answer("12.5", True)), (0, Answer("=25/2", trouble=Reason.FORMULA_CELL))]
)
def test_a_formula_that_a_program_wrote(tmp_path, stored, answer):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as workbook:
        tab = workbook.add_worksheet()
        tab.write_row(0, 0, ["id", "tau"])
        tab.write(1, 0, "1")
        tab.write_formula(1, 1, "=25/2", None, stored)
    assert answer_in(save(tmp_path / "a.xlsx", content.getvalue())) == answer


@pytest.mark.parametrize(
    ("text", "trouble"),
    [
        *(
            (text, "date_cell")
            for text in ("10-sept", "01-avr.", "4-Jan", "10. Sep", "mars-57", "10/09/2026", "1/4/2026")
        ),
        *((text, "date_cell") for text in ("10.09.26", "2026-09-10", "2026-09-10 00:00:00", "01:04:00")),
        *((text, "error_cell") for text in ("#DIV/0!", "#NOM?", "#VALEUR!", "#N/A", "Err:502", "#####")),
        *(
            (text, None)
            for text in ("10.9", "1/4", "30/37/2", "12 mm", "3/min", "1.234.567", "#x", "10-3", "5 dec", "E")
        ),
    ],
)
def test_damage_that_a_csv_shows_only_as_text(tmp_path, text, trouble):
    answer = answer_in(save_csv(tmp_path / "a.csv", [["id", "tau"], ["1", text]]))
    assert (answer.text, answer.trouble) == (text, trouble)


def test_each_answer_knows_its_cell(tmp_path):
    wide = save(tmp_path / "a.xlsx", xlsx_bytes({"Groupe A": [["Titre"], [], *(["", *row] for row in TABLE)]}))
    assert read_class(KEY, [wide]).submissions[1].cells["tau"] == "Groupe A!F5"
    turned = save_csv(tmp_path / "b.csv", [["Titre"], [], *zip(*TABLE, strict=True)])
    assert read_class(KEY, [turned]).submissions[1].cells["tau"] == "C7"
    offset = save(tmp_path / "c.xlsx", xlsx_bytes([[], [], *(["", "", *row] for row in TABLE)]))
    assert read_class(KEY, [offset]).submissions[0].cells["Omega_2"] == "Feuil1!E4"


def test_equal_cells_of_a_column_share_one_answer(tmp_path):
    first, _, third = read_class(KEY, [save_csv(tmp_path / "a.csv", TABLE)]).submissions
    assert first.answers["Omega_2"] is third.answers["Omega_2"]
