"""The decisions file under undo, other tabs, other servers, Excel, a full disk and a kill."""

import errno
import http.client
import json
import os
import subprocess
import sys
import threading
import urllib.request
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlencode, urljoin

import openpyxl
import pytest

import grader
from grader.sheets import read_decisions
from tests.web.winch import GRADES, Page, Teacher, write_exam

# As French Excel saves it: semicolons, a decimal comma, no zero before the id, a column of the teacher's own.
FROM_EXCEL = "id;item;points;comment;answer;max;Mémo\r\n1;sketch;2,5;Soigné;-;4;revoir\r\n99;C;1;;;;\r\n".encode(
    "cp1252"
)


def test_undo_gives_back_the_very_bytes(teacher, decisions):
    decisions.write_bytes(FROM_EXCEL)
    teacher.decide()
    between = decisions.read_bytes()
    teacher.override("01", "sketch", points="1")
    teacher.undo()
    assert decisions.read_bytes() == between
    assert "Answer of 3 students" in teacher.undo().text
    assert decisions.read_bytes() == FROM_EXCEL


def test_undoing_the_first_decision_leaves_no_file(teacher, decisions):
    teacher.decide()
    teacher.undo()
    assert not decisions.exists()
    assert teacher.grades() == GRADES


def test_an_undo_sent_twice_undoes_one_thing(teacher):
    teacher.decide()
    form = teacher.decide().form("/undo")
    teacher.send(form)
    teacher.send(form, 409)
    assert teacher.grades() == GRADES | {"02": 9, "03": 6, "04": 8}


def test_undo_spares_what_another_server_did_since(tmp_path, inputs, teacher):
    teacher.override("01", "C", points="1")
    teacher.override("01", "C", points="0")
    Teacher(tmp_path, inputs).override("02", "C", points="0")
    teacher.undo()
    assert teacher.grades() == GRADES | {"01": 3, "02": 5}


def test_undo_is_refused_once_another_server_has_decided_otherwise(tmp_path, inputs, teacher):
    teacher.override("01", "C", points="0")
    Teacher(tmp_path, inputs).override("01", "C", points="1")
    assert "cannot be undone" in teacher.undo(409).text
    assert teacher.grades()["01"] == 3


@pytest.mark.parametrize(
    ("page", "query", "action", "first", "second"),
    [
        ("/review", {}, "/review", {"share": "100%"}, {"share": "0%"}),
        ("/student", {"id": "01"}, "/mark", {"points": "1"}, {"points": "0"}),
        ("/manual", {}, "/manual", {"points": ["1", "3", "", "4"]}, {"points": ["2", "3", "", "4"]}),
        ("/class", {}, "/presence", {"presence": "absent"}, {"presence": "present"}),
        ("/items", {}, "/items", {}, {}),
    ],
)
def test_a_stale_tab_is_told_and_overwrites_nothing(
    tmp_path, inputs, teacher, decisions, page, query, action, first, second
):
    other = Teacher(tmp_path, inputs)
    mine, my_other_tab, theirs = (one.open(page, **query).form(action) for one in (teacher, teacher, other))
    teacher.send(mine, **first)
    written = decisions.read_bytes()
    assert "had changed since the page was shown" in teacher.send(my_other_tab, 409, **second).text
    other.send(theirs, 409, **second)
    assert decisions.read_bytes() == written


def test_two_tabs_on_different_things_both_count(teacher):
    group, grid = teacher.open("/review").form("/review"), teacher.open("/manual").form("/manual")
    teacher.send(group, share="100%")
    teacher.send(grid, points=["", "3", "4", "4"])
    assert teacher.grades()["03"] == 10


def test_two_servers_deciding_at_once_lose_nothing(tmp_path, decisions):
    ids = [str(number) for number in range(1, 31)]
    inputs = write_exam(tmp_path, [[id, "", "150 N.m", "1500 N", "ball bearing", ""] for id in ids])

    def mark(mine):
        teacher = Teacher(tmp_path, inputs)
        for id in mine:
            teacher.override(id, "sketch", points="1")

    with ThreadPoolExecutor(2) as pool:
        list(pool.map(mark, (ids[::2], ids[1::2])))
    assert sorted(row.id for row in read_decisions(decisions)) == sorted(ids)


def test_what_excel_saved_meanwhile_is_kept(teacher, inputs, decisions):
    form = teacher.open("/review").form("/review")
    decisions.write_bytes(FROM_EXCEL)
    teacher.send(form, share="25%")
    teacher.decide("75%", comment="Presque; à revoir")
    assert teacher.grades() == {"01": 8, "02": 7.5, "03": 4.5, "04": 6.5, "05": None}
    assert teacher.marks() == grader.grade(inputs.key, *inputs.sheets).to_dict()
    assert "Soigné;-;4;revoir" in decisions.read_text(encoding="utf-8-sig")
    assert "99 C 1 ! Not applied" in teacher.open("/decisions").text
    teacher.override("01", "sketch", points="1")  # replaces the row whose id lost its zero
    assert [(row.id, row.points) for row in read_decisions(decisions) if row.item == "sketch"] == [("01", 1)]


def test_a_long_file_takes_new_rows_in_its_own_layout(teacher, inputs, decisions):
    decisions.write_bytes(FROM_EXCEL + b"".join(b"%d;C;1;;;;\r\n" % number for number in range(100, 400)))
    teacher.decide("25%")
    between = decisions.read_bytes()
    teacher.decide("75%", comment="Presque; à revoir")
    assert decisions.read_bytes() == between + '\'01;part;1,5;"Presque; à revoir";bushing;2;\r\n'.encode()
    assert teacher.grades()["01"] == 8
    assert teacher.marks() == grader.grade(inputs.key, *inputs.sheets).to_dict()
    teacher.undo()
    assert decisions.read_bytes() == between


def test_any_decision_can_be_withdrawn_after_a_restart(tmp_path, inputs, teacher):
    teacher.decide()
    later = Teacher(tmp_path, inputs)
    row = later.get("/decisions").text.split('name="row" value="')[1][:16]
    later.send(later.open("/decisions").form("/decisions"), row=row)
    assert later.grades() == GRADES


@pytest.mark.parametrize("lock", ["~$answers.decisions.csv", ".~lock.answers.decisions.csv#"])
def test_nothing_is_written_under_an_open_spreadsheet(teacher, decisions, lock):
    decisions.write_bytes(FROM_EXCEL)
    decisions.with_name(lock).touch()
    assert "Excel" in teacher.override("01", "C", 422, points="0").text
    assert decisions.read_bytes() == FROM_EXCEL


def test_an_older_copy_saved_over_the_file_is_noticed_and_mended(teacher, decisions):
    decisions.write_bytes(FROM_EXCEL)
    teacher.decide()
    teacher.override("01", "sketch", points="4")
    decisions.write_bytes(FROM_EXCEL + b"3;sketch;1;;;;\r\n")
    page = teacher.open("/class")
    assert "2 decisions are no longer in the file" in page.text
    assert "no longer in the file" not in teacher.send(page.form("/lost")).text
    assert teacher.grades() == {"01": 8, "02": 9, "03": 7, "04": 8, "05": None}


def test_a_file_deleted_on_purpose_stays_deleted(teacher, decisions):
    decisions.write_bytes(FROM_EXCEL)
    teacher.open("/class")
    decisions.unlink()
    assert "no longer in the file" not in teacher.send(teacher.open("/class").form("/lost"), forget="1").text
    assert teacher.grades() == GRADES


@pytest.mark.parametrize("broken", [b"id,item,points\n01,C,lots\n", b"my own notes\n", b"PK\x03\x04junk"])
def test_a_file_that_cannot_be_read_is_never_overwritten(teacher, decisions, broken):
    teacher.decide()
    form, good = teacher.open("/review").form("/review"), decisions.read_bytes()
    decisions.write_bytes(broken)
    teacher.send(form, 422, share="100%")
    teacher.undo(422)
    assert decisions.read_bytes() == broken
    assert "The decisions file cannot be read" in teacher.open("/class").text
    assert teacher.get("/download/marks.xlsx").status_code == 422
    decisions.write_bytes(good)
    teacher.send(form, share="100%")
    assert teacher.grades() == {"01": 6, "02": 9, "03": 6, "04": 8, "05": None}


def test_a_workbook_of_decisions_is_read_but_not_turned_into_text(teacher, decisions):
    book = openpyxl.Workbook()
    for row in (["id", "item", "points"], ["01", "sketch", 4]):
        book.active.append(row)
    book.save(decisions)
    saved = decisions.read_bytes()
    assert "Save it as CSV" in teacher.override("01", "C", 422, points="0").text
    assert (teacher.grades()["01"], decisions.read_bytes()) == (8, saved)


def test_a_full_disk_confirms_nothing(teacher, decisions, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    teacher.decide("0%")
    written = decisions.read_bytes()
    monkeypatch.setattr(os, "fsync", full)
    assert "Nothing was saved" in teacher.override("01", "sketch", 422, points="4").text
    assert (teacher.grades(), decisions.read_bytes()) == (GRADES, written)


def test_a_kill_in_a_run_of_decisions_loses_none_that_was_confirmed(tmp_path, serve):
    inputs = write_exam(tmp_path, [[str(n), "", "150 N.m", "1500 N", "ball bearing", ""] for n in range(1, 301)])
    fetch = urllib.request.build_opener(urllib.request.ProxyHandler({})).open
    confirmed, enough = {}, threading.Event()

    def enter_marks(address):
        try:
            form = Page(fetch(address.replace("/?", "/manual?")).read().decode()).form("/manual")
            for number, (cell, shown) in enumerate(zip(form.fields["cell"], form.fields["points"], strict=True), 1):
                if not shown:
                    data = urlencode({"exam": form.fields["exam"][0], "cell": cell, "points": number % 5}).encode()
                    request = urllib.request.Request(
                        urljoin(address, form.action), data, {"Accept": "application/json"}
                    )
                    assert json.load(fetch(request))["cells"]
                    confirmed[str(number)] = 6 + number % 5
                    if len(confirmed) % 15 == 0:
                        enough.set()
        finally:
            enough.set()

    for _ in range(2):
        process, address = serve(inputs.key, *inputs.sheets)
        enough.clear()
        with ThreadPoolExecutor(1) as pool:
            run = pool.submit(enter_marks, address)
            enough.wait()
            process.kill()
        assert isinstance(run.exception(), OSError | http.client.HTTPException)  # it was cut short

    _, address = serve(inputs.key, *inputs.sheets)
    on_the_page = json.load(fetch(address.replace("/?", "/download/marks.json?")))
    final = {one["id"]: one["grade"] for one in on_the_page["students"] if one["status"] == "final"}
    assert len(confirmed) >= 30
    assert confirmed.items() <= final.items()
    command = [sys.executable, "-m", "grader", "grade", inputs.key, *inputs.sheets, "--json"]
    assert json.loads(subprocess.run(command, capture_output=True, check=True).stdout) == on_the_page
