import errno
import json
import os
import re
import signal
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest

from grader.errors import InputError
from grader.reporting.folder import replacing
from grader.reporting.outputs import write_outputs
from tests.reporting.classes import CLASS, GRADES, RPM, marked, pdf_pages, pdf_text

ROOT = Path(__file__).parents[2]
SECOND = {"0101": RPM, "0102": {}, "0999": {}}
MAIN = {"marks.xlsx", "marks.json", "report.html"}
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and limits")


def files(folder):
    """What the teacher sees."""
    paths = (path.relative_to(folder) for path in folder.rglob("*") if path.is_file())
    return {path.as_posix(): (folder / path).read_bytes() for path in paths if path.parts[0] != ".grader"}


def codes(written):
    return [notice.code.removeprefix("outputs.") for notice in written.notices]


@pytest.fixture
def out(tmp_path):
    write_outputs(marked(), tmp_path / "out")
    return tmp_path / "out"


def second_run_apart(out, setup):
    script = (
        "import os, resource, signal, sys\nfrom pathlib import Path\nfrom grader.errors import InputError\n"
        "from grader.reporting.outputs import write_outputs\nfrom tests.reporting.classes import marked\n"
        f"marks, progress = marked({SECOND!r}), None\n{setup}\n"
        f"try: write_outputs(marks, Path({str(out)!r}), progress=progress)\n"
        "except (InputError, KeyboardInterrupt) as error: print(error)\n"
    )
    return subprocess.run([sys.executable, "-X", "utf8", "-c", script], cwd=ROOT, capture_output=True, encoding="utf-8")


def test_a_grade_is_the_same_number_in_every_output(out):
    in_json = {student["id"]: student["grade"] for student in json.loads((out / "marks.json").read_bytes())["students"]}
    in_book = {row[0]: row[6] for row in openpyxl.load_workbook(out / "marks.xlsx", data_only=True)["Notes"].values}
    in_page = dict(re.findall(r'>(\d{4})</th>.*?grade"><b>(.*?)</b>', (out / "report.html").read_text("utf-8")))
    assert set(files(out)) == MAIN | {f"feedback/010{number}.pdf" for number in "1234"}
    for student, grade in list(GRADES.items())[:4]:
        in_pdf = re.search(r"Note (?:provisoire )?(\S+) / 20", pdf_text((out / f"feedback/{student}.pdf").read_bytes()))
        assert in_json[student] == in_book[student] == grade
        assert in_page[student] == in_pdf[1] == f"{grade:g}".replace(".", ",")


def test_the_same_marks_give_the_same_bytes_and_no_remark(out):
    before = files(out)
    assert codes(write_outputs(marked(), out)) == []
    assert files(out) == before


def test_awkward_ids_and_answers_stay_inside_the_folder(tmp_path):
    students = {"../x": {"part": "9" * 100_000}, "ab": {"part": "a\0\x1bb"}, "AB": {}}
    written = write_outputs(marked(students), tmp_path / "deep" / "out")
    assert set(tmp_path.rglob("*.pdf")) == set(written.feedback)
    assert [path.parent for path in written.feedback] == [tmp_path / "deep/out/feedback"] * 3


@pytest.mark.parametrize("pdf", [True, False])
def test_one_pdf_for_printing(tmp_path, pdf):
    written = write_outputs(marked(), tmp_path, pdf=pdf, merged=True, solution=False)
    pages = pdf_pages(written.merged.read_bytes())
    assert [student in page and "Attendu" not in page for student, page in zip(CLASS, pages[::2], strict=False)] == [
        True
    ] * 4
    assert len(written.feedback) == 4 * pdf


def test_a_second_run_removes_our_stale_pdfs_and_none_of_the_teachers_files(out):
    theirs = {"notes.txt": b"a", "feedback/scan.pdf": b"b", "feedback/0103.pdf": b"annotated"}
    theirs["feedback/0104 (copie).pdf"] = (out / "feedback/0104.pdf").read_bytes()
    for name, content in theirs.items():
        (out / name).write_bytes(content)
    written = write_outputs(marked(SECOND), out)
    assert set(files(out)) == MAIN | {f"feedback/{student}.pdf" for student in SECOND} | set(theirs)
    assert theirs.items() <= files(out).items()
    assert codes(written) == ["removed", "left"]


def test_without_pdfs_those_of_the_earlier_marks_go(out):
    written = write_outputs(marked(SECOND), out, pdf=False)
    assert {path.name for path in out.iterdir()} == MAIN | {".grader"}
    assert written.notices[0].text("en").startswith("4 PDFs")


@pytest.mark.parametrize("name", ["marks.xlsx", "feedback/0101.pdf"])
def test_each_edit_of_the_teachers_is_kept_as_a_copy(out, name):
    for edit in (b"first edit", b"second edit"):
        (out / name).write_bytes(edit)
        [notice] = write_outputs(marked(), out).notices
        assert (out / name).with_name(notice.fields["copy"]).read_bytes() == edit
    assert sorted(content for content in files(out).values() if content.endswith(b" edit")) == [
        b"first edit",
        b"second edit",
    ]


@pytest.mark.parametrize("record", ["", "[1]", '{"marks.xlsx": 3}', '{"../mine.pdf": ["%s"]}'])
def test_a_damaged_record_loses_nothing(out, record):
    (out.parent / "mine.pdf").write_bytes(b"")
    empty = "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855"  # SHA-256 of no bytes
    (out / ".grader/written.json").write_text(record.replace("%s", empty))
    before = set(files(out).values())
    write_outputs(marked(SECOND), out)
    assert before <= set(files(out).values())
    assert (out.parent / "mine.pdf").exists()


@pytest.mark.parametrize("lock", ["~$marks.xlsx", ".~lock.marks.xlsx#"])
def test_a_workbook_that_is_open_stops_the_run(out, lock):
    (out / lock).touch()
    before = files(out)
    with pytest.raises(InputError, match=r"marks\.xlsx: This workbook is open .* Close it"):
        write_outputs(marked(SECOND), out)
    assert files(out) == before


@pytest.mark.parametrize("links", [True, False], ids=["disk", "usb stick"])
@pytest.mark.parametrize("name", ["marks.xlsx", "report.html", "0102.pdf"])
def test_a_file_that_windows_holds_undoes_the_whole_run(out, monkeypatch, name, links):
    (out / "marks.json").write_bytes(b"edited")
    before, replace = files(out), Path.replace

    def refusing(self, target):
        if target.name == name:
            raise PermissionError(errno.EACCES, "Access is denied")
        return replace(self, target)

    def no_links(source, target):
        raise PermissionError(errno.EPERM, "Operation not permitted")

    monkeypatch.setattr(Path, "replace", refusing)
    monkeypatch.setattr(os, "link", os.link if links else no_links)
    with pytest.raises(InputError, match=f"{name}: This file is open in another program"):
        write_outputs(marked(SECOND), out)
    assert files(out) == before


def test_a_folder_that_cannot_be_made_is_refused(out):
    with pytest.raises(InputError, match=r"Nothing can be written here .*--out"):
        write_outputs(marked(), out / "marks.json" / "inside")


def test_a_read_only_folder_is_refused(out, monkeypatch):
    def read_only(*args, **options):
        raise OSError(errno.EROFS, "Read-only file system")

    before = files(out)
    monkeypatch.setattr(Path, "write_bytes", read_only)
    with pytest.raises(InputError, match=r"Read-only file system.*--out"):
        write_outputs(marked(SECOND), out)
    assert files(out) == before


def test_two_runs_do_not_share_a_folder(out):
    with replacing(out, "en"), pytest.raises(InputError, match="Another run"):
        write_outputs(marked(), out)


@posix_only
@pytest.mark.parametrize("room", [1_000, 15_000], ids=["in the workbook", "later"])
def test_a_full_disk_leaves_the_earlier_outputs(out, room):
    before = files(out)
    done = second_run_apart(out, f"resource.setrlimit(resource.RLIMIT_FSIZE, ({room}, {room}))")
    assert ("The disk is full" in done.stdout, done.stderr) == (True, "")
    assert files(out) == before
    assert not (out / ".grader/drafts").exists()


def at_the_fourth_rename(signal_name):
    return (
        "replace, calls = Path.replace, []\n"
        "def stopping(self, target):\n"
        "    calls.append(target)\n"
        f"    if len(calls) == 4: os.kill(os.getpid(), signal.{signal_name})\n"
        "    return replace(self, target)\n"
        "Path.replace = stopping"
    )


@posix_only
@pytest.mark.parametrize(
    "setup",
    ["progress = lambda *_: os.kill(os.getpid(), signal.SIGINT)", at_the_fourth_rename("SIGINT")],
    ids=["pdfs", "renames"],
)
def test_ctrl_c_leaves_the_earlier_outputs(out, setup):
    before = files(out)
    done = second_run_apart(out, "signal.signal(signal.SIGINT, signal.default_int_handler)\n" + setup)
    assert "Relancez la même commande" in done.stdout
    assert files(out) == before


@posix_only
def test_a_kill_leaves_the_earlier_outputs_and_the_next_run_tidies_up(out):
    before = files(out)
    done = second_run_apart(out, "progress = lambda *_: os.kill(os.getpid(), signal.SIGKILL)")
    assert (done.returncode, files(out)) == (-signal.SIGKILL, before)
    assert codes(write_outputs(marked(), out)) == ["cut_short"]
    assert not (out / ".grader/drafts").exists()


@posix_only
def test_a_kill_among_the_renames_leaves_every_file_whole_and_known(out, tmp_path):
    before = files(out)
    write_outputs(marked(SECOND), tmp_path / "new")
    new = files(tmp_path / "new")
    assert second_run_apart(out, at_the_fourth_rename("SIGKILL")).returncode == -signal.SIGKILL
    assert files(out).items() <= before.items() | new.items()
    assert codes(write_outputs(marked(), out)) == ["cut_short"]
    assert files(out) == before
