"""One class, saved in every way that teachers have, gets the same marks."""

import csv
import unicodedata

import pandas as pd
import pytest

import grader
from tests.sheets.building import (
    GRADES,
    HEADER,
    ITEMS,
    KEY,
    ROWS,
    TABLE,
    VERDICTS,
    csv_text,
    ods_bytes,
    own_rows,
    save,
    xls_bytes,
    xlsx_bytes,
    zip_bytes,
)

LABELS = [item.label for item in KEY.asked]
UNITS = ["rad/s", "N.m", "MPa", ""]
BARE = [
    ["0101", "Éloïse Müller", 40, 150, 12.5, "clavette parallèle"],
    ["0102", "Noé Lefèvre", 48, 125, "", "clavette parallèle"],
    ["0103", "Anaïs Brûlé", 40, 150, 17.3, ""],
]
SPLIT = [
    ["0101", "Éloïse Müller", 40, "rad/s", 150, "N.m", 12.5, "MPa", "clavette parallèle"],
    ["0102", "Noé Lefèvre", 48, "rad/s", 125, "N.m", "", "", "clavette parallèle"],
    ["0103", "Anaïs Brûlé", 40, "rad/s", 0.15, "kN.m", 17.3, "MPa", ""],
]
NAMED = [[row[0], *reversed(row[1].split()), *row[2:]] for row in ROWS]
LONG = [[row[0], row[1], item, text] for row in ROWS for item, text in zip(ITEMS, row[2:], strict=True)]
MOODLE = ["Nom", "Prénom", "Numéro d'identification", "État", "Terminé", "Note/4,00"]


def turned(rows):
    return [list(column) for column in zip(*rows, strict=True)]


def moodle(responses):
    count = len(responses(ROWS[0][2:]))
    rows = [[*row[1:3], row[0], "Terminé", "3 mars 2026  10:00", "0,00", *responses(row[3:])] for row in NAMED]
    return csv_text([[*MOODLE, *(f"Réponse {n + 1}" for n in range(count))], *rows], end="\n").encode("utf-8-sig")


def merged(tab):
    for cells in ("A1:A2", "B1:B2", "C1:D1", "E1:F1"):
        tab.merge_cells(cells)


def stray_space(tab):
    tab["XFD1048576"] = " "


def padded_ids(tab):
    for cell in tab["A"][1:]:
        cell.value, cell.number_format = int(cell.value), "0000"


WAYS = {
    "comma.csv": lambda: csv_text(TABLE),
    "bom.csv": lambda: csv_text(TABLE).encode("utf-8-sig"),
    "utf16.txt": lambda: csv_text(TABLE, "\t").encode("utf-16"),
    "utf16 without bom.csv": lambda: csv_text(TABLE, ";").encode("utf-16-be"),
    "windows.csv": lambda: csv_text(TABLE, ";").encode("cp1252"),
    "mac.csv": lambda: csv_text(TABLE, ";", "\r").replace("²", "2").encode("mac_roman"),
    "dos.csv": lambda: csv_text(TABLE, ";").encode("cp850"),
    "encoded twice.csv": lambda: csv_text(TABLE).encode("utf-8-sig").decode("cp1252"),
    "decomposed accents.csv": lambda: unicodedata.normalize("NFD", csv_text(TABLE)),
    "a stray byte.csv": lambda: csv_text(TABLE).encode().replace("É".encode(), b"\xc9"),
    "tabs.tsv": lambda: csv_text(TABLE, "\t", "\n"),
    "tabs named.xls": lambda: csv_text(TABLE, "\t"),
    "sep line.csv": lambda: "sep=;\r\n" + csv_text(TABLE, ";"),
    "all quoted.csv": lambda: csv_text(TABLE, quoting=csv.QUOTE_ALL).rstrip(),
    "spaces.csv": lambda: csv_text([[f" {cell}\xa0" for cell in row] for row in TABLE], ";"),
    "trailing delimiter.csv": lambda: csv_text([HEADER, *([*row, ""] for row in ROWS)]),
    "plain.xlsx": lambda: xlsx_bytes(TABLE),
    "workbook named.csv": lambda: xlsx_bytes(TABLE),
    "plain.xls": lambda: xls_bytes(TABLE),
    "plain.ods": lambda: ods_bytes(TABLE),
    "title.csv": lambda: csv_text([["Treuil, contrôle du 3 mars"], [], *TABLE], ";"),
    "title and margin.xlsx": lambda: xlsx_bytes([[], ["", "", "Contrôle"], [], *(["", "", *row] for row in TABLE)]),
    "empty rows.csv": lambda: csv_text([HEADER, [], ROWS[0], [""] * 6, [" "], *ROWS[1:], []]),
    "footer.xlsx": lambda: xlsx_bytes([*TABLE, [], ["Moyenne", "", 42.7, "=AVERAGE(D2:D4)"], ["", "Écart-type", 4.6]]),
    "group headings.csv": lambda: csv_text([HEADER, ["Groupe A"], ROWS[0], ["Groupe B"], *ROWS[1:]], ";"),
    "header again.csv": lambda: csv_text([*TABLE[:2], *(row[::-1] for row in (HEADER, *ROWS[1:]))]),
    "merged header.xlsx": lambda: xlsx_bytes(
        [["id", "name", "Question 1", "", "Question 2"], ["", "", *ITEMS], *ROWS], merged
    ),
    "labels above.xlsx": lambda: xlsx_bytes([["", "", *LABELS], *TABLE]),
    "labels below.xlsx": lambda: xlsx_bytes([HEADER, ["", "", *LABELS], *ROWS]),
    "units below.xlsx": lambda: xlsx_bytes([HEADER, ["", "", "[rad/s]", "(N.m)", "MPa"], *BARE]),
    "units above.xlsx": lambda: xlsx_bytes([["", "", *UNITS], HEADER, *BARE]),
    "the solution in another tab.xlsx": lambda: xlsx_bytes(
        {
            "Corrigé": [["item", "valeur"], ["tau", 12.5]],
            "Calculs": [["", "essai"], ["tau", 3], ["C_2", 4]],
            "L2": TABLE,
        }
    ),
    "points below.csv": lambda: csv_text([HEADER, ["", "", "/1", "/1", "/1", "/1"], *ROWS]),
    "no header over the ids.csv": lambda: csv_text([["", *ITEMS], *([row[0], *row[2:]] for row in ROWS)]),
    "a note below.csv": lambda: csv_text([*TABLE, ["Nombre de copies : 3"]]),
    "points and answer under one header.xlsx": lambda: xlsx_bytes(
        [
            ["id", *(cell for item in ITEMS for cell in (item, ""))],
            ["", *["points", "réponse"] * 4],
            *([row[0], *(cell for text in row[2:] for cell in (1, text))] for row in ROWS),
        ]
    ),
    "units in header.xlsx": lambda: xlsx_bytes([["id", "name", "Ω2 [rad/s]", "C_2 (N·m)", "τ en MPa", "part"], *BARE]),
    "unit columns.xlsx": lambda: xlsx_bytes(
        [["id", "name", "Omega_2", "Unité", "C_2", "C_2 unit", "tau", "unité de tau", "part"], *SPLIT]
    ),
    "value and unit under one header.xlsx": lambda: xlsx_bytes(
        [["id", "name", "Omega_2", "", "C_2", "", "tau", "", "part"], ["", "", *["valeur", "unité"] * 3], *SPLIT]
    ),
    "unit columns without header.xlsx": lambda: xlsx_bytes(
        [["id", "name", "Omega_2", "", "C_2", "", "tau", "", "part"], *SPLIT]
    ),
    "labels.csv": lambda: csv_text([["Student ID", "Full name", *map(str.upper, LABELS)], *ROWS]),
    "french names.csv": lambda: csv_text([["N° étudiant", "NOM", "Prénom", "omega 2", "c2", "τ", "Part"], *NAMED], ";"),
    "extra columns.csv": lambda: csv_text(
        [["N°", *HEADER, "Remarque"], *([n, *row, "vu"] for n, row in enumerate(ROWS, 1))]
    ),
    "a tab a group.xlsx": lambda: xlsx_bytes(
        {"A": TABLE[:2], "Notes": [["à revoir"]], "B": [HEADER, *ROWS[1:]], "C": []}
    ),
    "a tab a question.xlsx": lambda: xlsx_bytes({"1": [r[:4] for r in TABLE], "2": [r[:2] + r[4:] for r in TABLE]}),
    "a tab a student.xlsx": lambda: xlsx_bytes({row[0]: own_rows(row) for row in ROWS}),
    "a tab a student, named after them.xlsx": lambda: xlsx_bytes(
        {row[0]: own_rows(row, with_id=False) for row in ROWS}
    ),
    "a column a student.csv": lambda: csv_text(turned(TABLE), ";"),
    "a column a student, under item.xlsx": lambda: xlsx_bytes(
        turned([["Item", *ITEMS], ["Libellé", *LABELS], ["Unité", *UNITS], *([row[0], *row[2:]] for row in BARE)])
    ),
    "a column a student, empty corner.xlsx": lambda: xlsx_bytes(
        turned([["", *ITEMS], *([r[0], *r[2:]] for r in ROWS)])
    ),
    "a row an answer.csv": lambda: csv_text([["id", "name", "item", "answer"], *LONG]),
    "a row an answer, by item, none for a blank.csv": lambda: csv_text(
        [["Matricule", "Nom", "Question", "Réponse"], *sorted((row for row in LONG if row[3]), key=lambda row: row[2])],
        ";",
    ),
    "a row an answer, id once.xlsx": lambda: xlsx_bytes(
        [["id", "name", "item", "answer"], *(row if row[2] == "Omega_2" else ["", "", *row[2:]] for row in LONG)]
    ),
    "stray space.xlsx": lambda: xlsx_bytes(TABLE, stray_space),
    "ids padded by their format.xlsx": lambda: xlsx_bytes(TABLE, padded_ids),
    "one id lost its zero.xlsx": lambda: xlsx_bytes([HEADER, ROWS[0], [102, *ROWS[1][1:]], ROWS[2]]),
    "ids as formulas.csv": lambda: csv_text([HEADER, *([f'="{row[0]}"', *row[1:]] for row in ROWS)]),
    "workbooks.zip": lambda: zip_bytes({f"copies/{row[1]}.xlsx": xlsx_bytes(own_rows(row)) for row in ROWS}),
    "workbooks named by id.zip": lambda: zip_bytes(
        {f"{r[0]}.ods": ods_bytes(own_rows(r, with_id=False)) for r in ROWS}
    ),
    "moodle download.zip": lambda: zip_bytes(
        {f"{row[1]}_{n}_assignsubmission_file/copie.xlsx": xlsx_bytes(own_rows(row)) for n, row in enumerate(ROWS, 71)}
    ),
    "moodle responses.csv": lambda: moodle(lambda answers: [text or "-" for text in answers]),
    "moodle cloze.csv": lambda: moodle(
        lambda answers: ["; ".join(f"partie {n}\xa0: {text}" for n, text in enumerate(answers, 1)).strip()]
    ),
    "moodle formulas.csv": lambda: moodle(lambda answers: [", ".join(answers).strip()]),
    "google forms.csv": lambda: csv_text(
        [["Horodateur", "Numéro étudiant", *LABELS], *(["2026/03/03 9:40:00 AM UTC+1", r[0], *r[2:]] for r in ROWS)]
    ),
    "microsoft forms.xlsx": lambda: xlsx_bytes(
        [
            ["ID", "Start time", "Completion time", "Email", "Name", "Student ID", *LABELS],
            *([n, "", "3/3/26 9:40:00", "anonymous", "", row[0], *row[2:]] for n, row in enumerate(ROWS, 1)),
        ]
    ),
    "canvas.csv": lambda: csv_text(
        [
            [
                "name",
                "id",
                "sis_id",
                "attempt",
                *(cell for n in range(4) for cell in (f"80{n}: Calculez", "1.0")),
                "score",
            ],
            *(
                [r[1], n, r[0], 1, *(cell for text in r[2:] for cell in (text, "0.0")), 0]
                for n, r in enumerate(ROWS, 9)
            ),
        ]
    ),
}


def assert_marked(source):
    students = grader.grade(KEY, source).to_dict()["students"]
    assert {one["id"]: [one["items"][item]["verdict"] for item in ITEMS] for one in students} == VERDICTS
    assert {one["id"]: one["grade"] for one in students} == GRADES
    assert not [one["id"] for one in students for item in one["items"].values() if item.get("slip") == "missing_unit"]
    names = {row[0]: row[1] for row in ROWS}
    assert all(one["name"] in ("", names[one["id"]]) for one in students)


@pytest.mark.parametrize("name", WAYS)
def test_a_file(tmp_path, name):
    assert_marked(save(tmp_path / name, WAYS[name]()))


def test_a_folder_of_workbooks_in_several_formats(tmp_path):
    save(tmp_path / "a.xlsx", xlsx_bytes(own_rows(ROWS[0])))
    save(tmp_path / "0102.xls", xls_bytes(own_rows(ROWS[1], with_id=False)))
    save(tmp_path / "late" / "c.csv", csv_text(own_rows(ROWS[2]), ";").encode("cp1252"))
    assert_marked(tmp_path)


@pytest.mark.parametrize(
    "shape",
    [lambda frame: frame, lambda frame: frame.set_index("id"), lambda frame: frame.replace("", None).convert_dtypes()],
    ids=["plain", "id as index", "missing values"],
)
def test_a_data_frame(shape):
    assert_marked(shape(pd.DataFrame(ROWS, columns=HEADER)))
