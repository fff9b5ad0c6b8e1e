"""Files that cannot be used, and the limits."""

import random
import time
import tracemalloc

import pytest

import grader
from grader import limits
from grader.errors import InputError
from grader.key import parse_key
from grader.platforms import read_class
from grader.sheets.formats import read_grids
from tests.sheets.building import (
    HEADER,
    KEY,
    KEY_TEXT,
    ROWS,
    TABLE,
    TEXTS,
    csv_text,
    notices,
    ods_bytes,
    refusal,
    save,
    texts,
    xls_bytes,
    xlsx_bytes,
    zip_bytes,
)

OLE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600)


@pytest.mark.parametrize(
    ("name", "content", "code", "said"),
    [
        ("a.csv", lambda: "", "empty", "a.csv"),
        ("a.csv", lambda: "\ufeff;;\r\n", "empty", "a.csv"),
        ("a.xlsx", lambda: xlsx_bytes([]), "empty", "a.xlsx"),
        ("a.xlsx", lambda: xlsx_bytes(TABLE)[:900], "corrupt", "a.xlsx"),
        ("a.xlsx", lambda: "not a workbook", "corrupt", "a.xlsx"),
        ("a.xls", lambda: OLE, "corrupt", "a.xls"),
        ("a.xlsx", lambda: OLE + "EncryptedPackage".encode("utf-16-le"), "password", "password"),
        ("a.pdf", lambda: b"%PDF-1.7\n\xe2\xe3", "not_a_sheet", ".xlsx"),
        ("a.png", lambda: b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not_a_sheet", ".xlsx"),
        ("a.docx", lambda: zip_bytes({"[Content_Types].xml": "", "word/document.xml": ""}), "not_a_sheet", ".xlsx"),
        ("a.xls", lambda: "<html><table></table></html>", "not_a_sheet", ".csv"),
        ("a.zip", lambda: zip_bytes({"scan.pdf": "x"}), "no_sheet_inside", "a.zip"),
        ("a.csv", lambda: "id,name,Q1,Q2\n1,A,2,3\n", "no_item", "--map"),
        ("a.csv", lambda: csv_text([HEADER]), "no_student", "a.csv"),
        ("a.csv", lambda: "qui,tau\na,1\nb,2\n", "no_id_column", '--map "HEADER=id"'),
        ("a.csv", lambda: "id;tau\n2,10457E+11;3\n", "rounded_id", "cell A2"),
        ("a.csv", lambda: 'id,tau\n1,"12\n2,13\n3,14\n', "open_quote", "line 2"),
        ("a.csv", lambda: 'id,tau,C_2\n1,"12,5\n2,13",6\n', "open_quote", "line 2"),
        ("a.csv", lambda: "id,tau,C_2\n1,12,150\n2,12,5,150\n", "long_row", "line 3"),
        ("a.csv", lambda: "id,name,tau,C_2\n1,A,12,150\n2,B,12,5 MPa,\n", "long_row", "line 3"),
        ("a.csv", lambda: "id,name,tau,C_2\n1,A,12,150\n2,Roy, B,12,\n", "long_row", "line 3"),
    ],
)
def test_a_refusal_names_the_cause(tmp_path, name, content, code, said):
    found, text = refusal(read_class, KEY, [save(tmp_path / name, content())])
    assert found == code
    assert said in text


@pytest.mark.parametrize("language", ["en", "fr"])
def test_our_own_workbook_of_marks_is_no_sheet(tmp_path, language):
    key = parse_key(KEY_TEXT.replace("language: fr", f"language: {language}"), "key.yaml")
    grader.grade(key, save(tmp_path / "a.csv", csv_text(TABLE))).write(tmp_path / "out", pdf=False)
    assert refusal(read_class, key, [tmp_path / "out" / "marks.xlsx"])[0] == "own_output"


def test_a_missing_file(tmp_path):
    assert refusal(read_class, KEY, [tmp_path / "none.xlsx"])[0] == "missing"


def test_a_row_cut_short_is_named(tmp_path):
    sheet = read_class(KEY, [save(tmp_path / "a.csv", "id,tau,C_2\n1,12,150\n2,1")])
    assert "line 3" in notices(sheet)["short_rows"]


def test_a_nul_spoils_one_answer_alone(tmp_path):
    assert texts(read_class(KEY, [save(tmp_path / "a.csv", "id,tau\n1,1\x002\n2,12\n")])) == {
        "1": {"tau": "1\ufffd2"},
        "2": {"tau": "12"},
    }


def test_quotes_and_line_breaks_in_an_answer_are_kept(tmp_path):
    sheet = read_class(KEY, [save(tmp_path / "a.csv", 'id,tau,part\n1,3",x\n2,1,"une\nclavette, ""B"""\n')])
    assert texts(sheet) == {"1": {"tau": '3"', "part": "x"}, "2": {"tau": "1", "part": 'une\nclavette, "B"'}}


@pytest.mark.parametrize("saved", [csv_text, xlsx_bytes, xls_bytes, ods_bytes])
@pytest.mark.parametrize(("limit", "value"), [("ROWS", 3), ("COLUMNS", 5), ("CELLS", 23)])
def test_a_table_past_a_limit(tmp_path, monkeypatch, saved, limit, value):
    path = save(tmp_path / "class", saved(TABLE))  # 4 rows of 6 cells
    monkeypatch.setattr(limits, limit, value)
    assert refusal(read_class, KEY, [path])[0] == f"too_many_{limit.lower()}"
    monkeypatch.setattr(limits, limit, value + 1)
    assert texts(read_class(KEY, [path])) == TEXTS


def test_a_file_past_the_limit_is_not_read(tmp_path):
    with (tmp_path / "a.csv").open("wb") as stream:
        stream.truncate(limits.FILE_BYTES + 1)
    assert refusal(read_class, KEY, [tmp_path / "a.csv"])[0] == "too_large"


@pytest.mark.parametrize(
    ("limit", "value", "code"),
    [("UNPACKED_BYTES", 5000, "unpacks_too_large"), ("ARCHIVE_MEMBERS", 2, "too_many_members")],
)
@pytest.mark.parametrize("name", ["a.zip", "a.xlsx"])
def test_an_archive_past_a_limit(tmp_path, monkeypatch, name, limit, value, code):
    content = xlsx_bytes(TABLE) if name == "a.xlsx" else zip_bytes({f"{n}.csv": " " * 2000 for n in range(3)})
    monkeypatch.setattr(limits, limit, value)
    assert refusal(read_class, KEY, [save(tmp_path / name, content)])[0] == code


def test_a_folder_past_the_limit(tmp_path, monkeypatch):
    for n in range(3):
        save(tmp_path / f"{n}.csv", csv_text(TABLE))
    monkeypatch.setattr(limits, "ARCHIVE_MEMBERS", 2)
    assert refusal(read_class, KEY, [tmp_path])[0] == "too_many_members"


def far_cell(address, value):
    return xlsx_bytes(TABLE, lambda tab: tab.__setitem__(address, value))


@pytest.mark.parametrize(("address", "code"), [("XFD3", "columns"), ("A1048576", "rows"), ("ZZ900000", "cells")])
def test_a_filled_cell_far_away_is_refused_before_any_memory_is_taken(tmp_path, address, code):
    assert refusal(read_class, KEY, [save(tmp_path / "a.xlsx", far_cell(address, "x"))])[0] == f"too_many_{code}"


@pytest.mark.parametrize(
    "content",
    [
        lambda: far_cell("XFD1048576", " "),
        lambda: far_cell("ZZ900000", "\xa0 "),
        lambda: far_cell("XFD1048576", "\u3000\u200b"),
        lambda: ods_bytes([*TABLE, [{"numbercolumnsrepeated": 16383}, " "]]),
        lambda: csv_text([*TABLE, [""] * 16383 + [" "]]),
    ],
)
def test_a_stray_space_costs_nothing(tmp_path, content):
    path = save(tmp_path / "class", content())
    assert texts(read_class(KEY, [path])) == TEXTS
    tracemalloc.start()
    started = time.process_time()
    (grid,) = read_grids(path.read_bytes(), "class")
    spent, peak = time.process_time() - started, tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert (len(grid.rows), grid.width) == (4, 6)
    assert spent < 1
    assert peak < 10 * limits.MIB


@pytest.mark.parametrize(
    "long", ["9" * 100_000, "(" * 200_000, "a b " * 25_000 + "c"], ids=["digits", "brackets", "words"]
)
def test_a_huge_cell_is_an_answer_like_another(tmp_path, long):
    path = save(tmp_path / "a.csv", csv_text([HEADER, [*ROWS[0][:4], long, ""], ROWS[1]]))
    assert texts(read_class(KEY, [path])) == {"0101": TEXTS["0101"] | {"tau": long, "part": ""}, "0102": TEXTS["0102"]}


@pytest.mark.parametrize("saved", [lambda rows: csv_text(rows).encode(), xlsx_bytes, xls_bytes, ods_bytes])
def test_a_damaged_file_is_read_or_refused_but_never_crashes(tmp_path, saved):
    whole, chance, refused = saved(TABLE), random.Random(4), 0
    for _ in range(60):
        content = bytearray(whole[: chance.choice([len(whole), chance.randrange(1, len(whole))])])
        for _ in range(chance.randrange(4)):
            content[chance.randrange(len(content))] = chance.randrange(256)
        try:
            assert read_class(KEY, [save(tmp_path / "class", bytes(content))]).submissions
        except InputError as error:
            refused += bool(str(error))
    assert refused
