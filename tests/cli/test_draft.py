"""`grader draft` as a teacher runs it."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest

CORRIGE = Path(__file__).parents[2] / "exams" / "corrige" / "treuil.md"


def grader(folder, *arguments):
    command, environment = [sys.executable, "-m", "grader", *arguments], {**os.environ, "LC_ALL": "C.UTF-8"}
    return subprocess.run(command, cwd=folder, env=environment, capture_output=True, encoding="utf-8", check=False)


@pytest.fixture
def folder(tmp_path):
    shutil.copy(CORRIGE, tmp_path)
    return tmp_path


def test_draft_then_template_then_grade(folder):
    drafted = grader(folder, "draft", "treuil.md", "--out", "key.yaml")
    assert (drafted.returncode, drafted.stderr) == (0, "")
    assert "6 résultats trouvés : 3 vérifiés par leur formule, 1 erreur probable" in drafted.stdout
    manual = (CORRIGE.parents[2] / "docs" / "draft.md").read_text(encoding="utf-8")
    assert (folder / "key.yaml").read_text(encoding="utf-8") in manual
    assert grader(folder, "check", "key.yaml").returncode == 1  # 490.5 × 3.14 is 1.54 kW, not 15.4
    assert grader(folder, "template", "key.yaml", "--out", "class.xlsx").returncode == 0
    workbook = openpyxl.load_workbook(folder / "class.xlsx")
    tab = workbook.worksheets[0]
    heads = {cell.value.split(" (")[0]: cell for row in tab.iter_rows() for cell in row if cell.value}
    # A wrong tension, carried through: 4500 × 0.125 = 562.5, and 562.5 × 3.14 = 1766.
    typed = {"id": "01", "m": "400", "T": "4500", "D": "250", "C": "562,5", "omega": "3,14", "P": "1766 W", "q3": 1}
    for name, text in typed.items():
        tab.cell(heads["id"].row + 1, heads[name].column, text)
    workbook.save(folder / "class.xlsx")
    (student,) = json.loads(grader(folder, "grade", "key.yaml", "class.xlsx", "--json").stdout)["students"]
    assert [student["items"][name]["verdict"] for name in "TCP"] == ["wrong", "follow_through", "follow_through"]
    assert student["points"] == 5  # of 6: T is half of the first question


def test_a_key_is_replaced_only_with_force(folder):
    (folder / "key.yaml").write_text("mine")
    refused = grader(folder, "draft", "treuil.md", "--out", "key.yaml")
    assert (refused.returncode, (folder / "key.yaml").read_text()) == (2, "mine")
    assert "--force" in refused.stderr
    assert grader(folder, "draft", "treuil.md", "--out", "key.yaml", "--force").returncode == 0
    assert "questions:" in (folder / "key.yaml").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("corrige", "out", "cause"),
    [("treuil.md", "treuil.md", "name of a corrigé"), ("treuil.md", ".", "folder"), ("no.md", "key.yaml", "not exist")],
)
def test_a_refusal_writes_nothing(folder, corrige, out, cause):
    refused = grader(folder, "draft", corrige, "--out", out, "--force")
    assert refused.returncode == 2 and cause in refused.stderr
    assert [(path.name, path.read_bytes()) for path in folder.iterdir()] == [("treuil.md", CORRIGE.read_bytes())]
