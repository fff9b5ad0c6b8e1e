"""A student's own file gives no points to a manual item, however it is laid out and handed over."""

import pytest

from grader.platforms import read_class
from tests.sheets.building import key_of, notices, save, save_csv, xlsx_bytes, zip_bytes

KEY = key_of(["tau: {value: 12.5 MPa}", "sketch: {manual: true}"])
HEADER = ["id", "tau", "sketch"]
OWN = [["item", "answer"], ["tau", "12"]]
LAYOUTS = {
    "a row": lambda id: [HEADER, [id, "12", "1"]],
    "a column": lambda id: [["item", id], ["tau", "12"], ["sketch", "1"]],
    "a list": lambda id: [["id", "item", "answer"], [id, "tau", "12"], [id, "sketch", "1"]],
    "own row of the class": lambda id: [HEADER, *([one, "12", "1"] if one == id else [one] for one in ("01", "02"))],
    "a tab of points": lambda id: {"a": [["id", id], [], *OWN], "b": [["id", "sketch"], [id, "1"]]},
}


def handed(tmp_path, members, given_as):
    if given_as == "zip":
        return [save(tmp_path / "in.zip", zip_bytes(members))]
    files = [save(tmp_path / "in" / name, content) for name, content in members.items()]
    return files if given_as == "files" else [tmp_path / "in"]


def points(sheet):
    return {one.id: one.answers["sketch"].text for one in sheet.submissions}


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("given_as", ["folder", "zip", "files"])
def test_only_the_teachers_points_count(tmp_path, layout, given_as):
    members = {"roy.xlsx": xlsx_bytes(LAYOUTS[layout]("01")), "sy.xlsx": xlsx_bytes(LAYOUTS[layout]("02"))}
    teachers = save_csv(tmp_path / "points.csv", [["id", "sketch"], ["02", "0.5"]])
    sheet = read_class(KEY, [*handed(tmp_path, members, given_as), teachers])
    assert points(sheet) == {"01": "", "02": "0.5"}
    assert "(01, 02)" in notices(sheet)["points_by_student"]


@pytest.mark.parametrize(("name", "given"), [("01.csv", ""), ("class.csv", "1")])
def test_a_lone_sheet_of_one_row_is_known_by_its_name(tmp_path, name, given):
    assert points(read_class(KEY, [save_csv(tmp_path / name, LAYOUTS["a row"]("01"))])) == {"01": given}


def test_a_second_row_does_not_make_a_class_sheet(tmp_path):
    members = {"01.xlsx": xlsx_bytes([HEADER, ["01", "12", "1"], ["03", "9", "1"]]), "02.xlsx": xlsx_bytes(OWN)}
    assert points(read_class(KEY, handed(tmp_path, members, "folder"))) == {"01": "", "03": "", "02": ""}


def test_the_sheets_of_groups_keep_their_points(tmp_path):
    save_csv(tmp_path / "1.csv", [HEADER, ["1", "12", "1"], ["2", "9", "0"]])
    save_csv(tmp_path / "2.csv", [HEADER, ["3", "12", "0.5"], ["4", "ABS", ""]])
    assert points(read_class(KEY, [tmp_path])) == {"1": "1", "2": "0", "3": "0.5", "4": ""}


@pytest.mark.parametrize("path", ["{}/copie.xlsx", "{}/DM/copie.xlsx", "DM/{}/copie.xlsx"])
@pytest.mark.parametrize("given_as", ["folder", "zip", "files"])
def test_files_of_one_name_are_told_apart_by_their_folders(tmp_path, path, given_as):
    members = {path.format(who): xlsx_bytes(OWN) for who in ("roy", "sy")}
    assert list(points(read_class(KEY, handed(tmp_path, members, given_as)))) == ["roy", "sy"]


@pytest.mark.parametrize("beside", [["……"], ["?"], ["", "write your number in B1"]])
def test_an_id_that_was_not_filled_in_is_the_files_name(tmp_path, beside):
    assert list(points(read_class(KEY, [save_csv(tmp_path / "01.csv", [["id", *beside], [], *OWN], ";")]))) == ["01"]
