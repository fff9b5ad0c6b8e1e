"""A small made-up exam, and ways to save its class."""

import csv
import io
import shutil
import subprocess
import zipfile

import openpyxl
import pytest

from grader.errors import InputError
from grader.key import parse_key

KEY_TEXT = """\
format: 1
title: Treuil
language: fr
scale: 20
given:
  P: 6 kW
questions:
  - id: 1
    title: Entrée
    points: 2
    items:
      Omega_2:
        label: Vitesse du tambour
        value: 40 rad/s
      C_2:
        label: Couple de sortie
        formula: P / Omega_2
        unit: N.m
  - id: 2
    points: 2
    items:
      tau:
        label: Contrainte de cisaillement
        value: 12.5 MPa
      part:
        label: Pièce qui entraîne
        text: [clavette parallèle]
"""
KEY = parse_key(KEY_TEXT, "treuil.yaml")
ITEMS = ["Omega_2", "C_2", "tau", "part"]
HEADER = ["id", "name", *ITEMS]
# C_2 is 6000 / 40 = 150 N.m. Noé carries a wrong speed through, 6000 / 48 = 125, and leaves tau blank.
ROWS = [
    ["0101", "Éloïse Müller", "40 rad/s", "150 N·m", "12,5 N/mm²", "clavette parallèle"],
    ["0102", "Noé Lefèvre", "48 rad/s", "125 N.m", "", "clavette parallèle"],
    ["0103", "Anaïs Brûlé", "40 rad/s", "0,15 kN.m", "17,3 MPa", ""],
]
TABLE = [HEADER, *ROWS]
VERDICTS = {
    "0101": ["correct", "correct", "correct", "correct"],
    "0102": ["wrong", "follow_through", "blank", "correct"],
    "0103": ["correct", "correct", "wrong", "blank"],
}
GRADES = {"0101": 20, "0102": 10, "0103": 10}
TEXTS = {row[0]: dict(zip(ITEMS, row[2:], strict=True)) for row in ROWS}


def key_of(items, given="", head=""):
    """A key with one question, from the lines of its items."""
    lines = "".join(f"      {line}\n" for line in items)
    given = f"given: {{{given}}}\n" if given else ""
    text = f"format: 1\ntitle: Exam\n{head}{given}questions:\n  - id: 1\n    points: {len(items)}\n    items:\n{lines}"
    return parse_key(text, "key.yaml")


def csv_text(rows, delimiter=",", end="\r\n", **options):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator=end, **options).writerows(rows)
    return text.getvalue()


def save(path, content):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def save_csv(path, rows, delimiter=","):
    return save(path, csv_text(rows, delimiter))


def xlsx_bytes(tabs, touch=None):
    """`tabs` is rows, or rows by tab; `touch` may alter the first tab before it is saved."""
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for name, rows in (tabs if isinstance(tabs, dict) else {"Feuil1": tabs}).items():
        tab = workbook.create_sheet(name)
        for row in rows:
            tab.append([None if cell == "" else cell for cell in row])
    if touch:
        touch(workbook.worksheets[0])
    content = io.BytesIO()
    workbook.save(content)
    return content.getvalue()


def xls_bytes(rows):
    """A cell may be a pair of a value and its number format."""
    import xlwt

    workbook = xlwt.Workbook()
    tab = workbook.add_sheet("Feuil1")
    for r, row in enumerate(rows):
        for c, cell in enumerate(row):
            value, shape = cell if isinstance(cell, tuple) else (cell, "General")
            if value == "#DIV/0!":
                tab.row(r).set_cell_error(c, value)
            else:
                tab.write(r, c, value, xlwt.easyxf(num_format_str=shape))
    content = io.BytesIO()
    workbook.save(content)
    return content.getvalue()


def ods_bytes(rows):
    """A cell may be the attributes of an OpenDocument cell, with `text` for what it shows."""
    from odf.opendocument import OpenDocumentSpreadsheet
    from odf.table import Table, TableCell, TableRow
    from odf.text import P

    document, table = OpenDocumentSpreadsheet(), Table(name="Feuil1")
    for row in rows:
        table.addElement(line := TableRow())
        for cell in row:
            attributes = dict(cell) if isinstance(cell, dict) else {"valuetype": "string", "text": cell}
            text = attributes.pop("text", "")
            line.addElement(made := TableCell(**attributes))
            if text:
                made.addElement(P(text=text))
    document.spreadsheet.addElement(table)
    content = io.BytesIO()
    document.write(content)
    return content.getvalue()


def zip_bytes(members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return content.getvalue()


def own_rows(row, *, with_id=True):
    """One student's workbook, from their row of the class."""
    head = [["id", row[0]], ["name", row[1]], []] if with_id else []
    return [*head, ["item", "answer"], *map(list, zip(ITEMS, row[2:], strict=True))]


def texts(sheet):
    return {one.id: {item: answer.text for item, answer in one.answers.items()} for one in sheet.submissions}


def notices(result):
    """The warnings by their last name. Wording each in both languages shows that it has its fields."""
    return {one.code.rpartition(".")[2]: (one.text("fr"), one.text("en"))[1] for one in result.notices}


def refusal(function, *arguments, **options):
    """The last name of the fault that a call raises, and its English text."""
    with pytest.raises(InputError) as raised:
        function(*arguments, **options)
    fault = raised.value.faults[0]
    assert fault.text("fr") != fault.text("en")
    return fault.code.rpartition(".")[2], fault.text()


def resave(paths, suffix, folder, *options):
    """Has LibreOffice open these files and save them again, in `folder`."""
    if not shutil.which("soffice"):
        pytest.skip("LibreOffice (soffice) is not installed")
    profile = f"-env:UserInstallation={(folder.parent / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", *options, "--convert-to", suffix, "--outdir", folder, *paths]
    subprocess.run(command, check=True, capture_output=True, timeout=240)
    return [folder / f"{path.stem}.{suffix.partition(':')[0]}" for path in paths]
