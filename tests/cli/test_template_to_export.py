"""The commands as a teacher runs them: template, filled in and saved by LibreOffice, marked, exported."""

import subprocess
import sys

import openpyxl
import pytest

from tests.sheets.building import KEY_TEXT, resave, save

ROSTER = "N° étudiant;Nom;Prénom;Note /10\r\n0101;Müller;Éloïse;{}\r\n0102;Lefèvre;Noé;{}\r\n0103;Brûlé;Anaïs;\r\n"
DATA = "id;P (kW)\n0101;8\n0102;4,8\n0103;6\n"
# Éloïse: 8000 / 40 = 200, all right. Noé: a wrong speed, 4800 / 48 = 100 followed through, a wrong tau, a blank.
TYPED = {
    "0101": {"Omega_2": "40", "C_2": "0,2 kN.m", "tau": "12,5", "part": "clavette parallèle"},
    "0102": {"Omega_2": "48", "C_2": "100", "tau": "10.9"},
}


def grader(folder, *arguments):
    command = [sys.executable, "-m", "grader", *map(str, arguments)]
    return subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8", check=False)


@pytest.fixture
def exam(tmp_path):
    save(tmp_path / "key.yaml", KEY_TEXT)
    save(tmp_path / "list.csv", ROSTER.format("", "").encode("cp1252"))
    save(tmp_path / "data.csv", DATA)
    return tmp_path


def type_into(path, per_student):
    workbook = openpyxl.load_workbook(path)
    tab = workbook.worksheets[0]
    at = {cell.value.split(" (")[0]: cell for row in tab.iter_rows() for cell in row if cell.value}
    for id in [path.stem] if per_student else TYPED:
        for item, text in TYPED[id].items():
            cell = tab.cell(at[item].row, at["answer"].column) if per_student else tab.cell(at[id].row, at[item].column)
            assert not cell.protection.locked
            cell.value = text
    workbook.save(path)
    return path


@pytest.mark.parametrize(("per_student", "suffix"), [(False, "xlsx"), (True, "xlsx"), (True, "ods")])
def test_round_trip(exam, per_student, suffix):
    lists = ["--roster", "list.csv", "--data", "data.csv"]
    where = ["--per-student", "--out", "blank"] if per_student else ["--out", "blank/class.xlsx"]
    made = grader(exam, "template", "key.yaml", *lists, *where)
    assert (made.returncode, made.stderr) == (0, "")
    names = TYPED if per_student else ["class"]
    resave([type_into(exam / "blank" / f"{name}.xlsx", per_student) for name in names], suffix, exam / "in")
    assert grader(exam, "grade", "key.yaml", "in", *lists, "--no-pdf", "--out", "marks").returncode == 0
    done = grader(exam, "export", "marks/marks.json", "--into", "list.csv", "--out", "filled.csv")
    assert (exam / "filled.csv").read_bytes() == ROSTER.format("10", "2,5").encode("cp1252")
    assert (done.returncode, "0103" in done.stderr, "filled.csv" in done.stdout) == (0, True, True)


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["template", "key.yaml", "--out", "a.pdf"], ".xlsx"),
        (["export", "key.yaml", "--to", "moodle", "--out", "a.csv"], "marks.json"),
        (["export", "marks.json", "--to", "canvas", "--out", "a.csv"], "--into"),
        (["export", "marks.json", "--out", "a.csv"], "--into"),
    ],
)
def test_bad_input_exits_with_a_message(exam, arguments, said):
    done = grader(exam, *arguments)
    assert (done.returncode, said in done.stderr, "Traceback" in done.stderr) == (2, True, False)
    assert not list(exam.glob("a.*"))


def test_the_plan_is_printed_and_a_dry_run_writes_nothing(exam):
    save(exam / "a.csv", "id;Omega_2;C_2;tau;part\n0101;40;150;12,5;clavette parallèle\n")
    save(exam / "list.csv", ROSTER.format("3", ""))
    assert grader(exam, "grade", "key.yaml", "a.csv", "--no-pdf", "--out", "marked").returncode == 0
    command = ["export", "marked", "--into", "list.csv", "--column", "Note", "--out", "filled.csv"]
    for more, written in ((["--dry-run"], False), ([], True)):
        said = grader(exam, *command, *more).stdout
        assert all(fact in said for fact in ("D, « Note /10 »", "10, lu en D1", "D2 (3 → 10)"))
        assert ((exam / "filled.csv").exists(), "Éloïse Müller" in said) == (written, not written)
