import io
import shutil
import subprocess

import openpyxl
import pytest

from grader.reporting.workbook import workbook_bytes
from tests.reporting.classes import AWKWARD, GRADES, POINTS, RIGHT, marked

needs_libreoffice = pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice (soffice) is not installed")


def opened(marks, *, values=True):
    return openpyxl.load_workbook(io.BytesIO(workbook_bytes(marks)), data_only=values)


def table(tab, first_head="Identifiant"):
    """The rows under the heads, by their first cell."""
    rows = list(tab.iter_rows(values_only=True))
    start = next(index for index, row in enumerate(rows) if row[0] == first_head)
    return {row[0]: dict(zip(rows[start], row, strict=True)) for row in rows[start + 1 :] if row[0]}


def test_the_grades_carry_their_values():
    rows = table(opened(marked())["Notes"])
    for student in ("0101", "0102", "0103", "0104"):
        assert (rows[student]["Total"], rows[student]["Note"]) == (POINTS[student], GRADES[student])
    assert [rows["0103"][question] for question in ("Q1", "Q2", "Q3")] == [2.5, 2, 0.75]
    assert (rows["Barème"]["Total"], rows["Barème"]["Note"]) == (8, 20)


def test_an_absent_student_has_no_number_anywhere():
    book = opened(marked())
    assert table(book["Notes"])["0105"]["Note"] == "ABJ"
    for tab in ("Notes", "Détail"):
        assert not any(isinstance(cell, int | float) for cell in table(book[tab])["0105"].values())


def test_a_provisional_grade_says_so_and_its_answer_is_listed():
    book = opened(marked())
    assert book["Notes"]["A2"].value.startswith("Notes provisoires")
    statuses = [row["Statut"] for student, row in table(book["Notes"]).items() if student in ("0101", "0104")]
    assert statuses == ["Définitive", "Provisoire (1 à vérifier)"]
    [(student, row)] = table(book["À vérifier"]).items()
    assert (student, row["Item"], row["Réponse"], row["Attendu"]) == ("0104", "part", "pièce métallique", "clavette")
    assert row["Cellule"].endswith("H5")  # id, name, then the sixth item; a header, then the fourth student


def test_verdicts_differ_by_colour_and_by_sign():
    tab = opened(marked())["Détail"]
    cells = [tab[place] for place in ("C7", "D8", "E8", "C9", "G10", "H10")]  # one of each verdict
    assert len({cell.fill.fgColor.rgb for cell in cells}) == len({cell.number_format for cell in cells}) == 6


def test_the_items_have_their_statistics_in_english_too():
    tab = opened(marked(language="en"))["Items"]
    rows = {row[1]: row for row in tab.iter_rows(min_row=4, values_only=True)}
    assert (rows["r_2"][4], rows["r_2"][-1]) == (0.75, "factor of two (1)")


def test_text_stays_as_typed():
    book = opened(
        marked({text: {"part": text} for text in AWKWARD}, names={text: text for text in AWKWARD}), values=False
    )
    rows = table(book["Réponses"])
    assert [(rows[text]["Nom"], rows[text]["part"]) for text in AWKWARD] == [(text, text) for text in AWKWARD]
    assert not any(cell.data_type == "f" for tab in ("Réponses", "À vérifier") for row in book[tab] for cell in row)


def recomputed(books, folder):
    """openpyxl drops the stored values as it saves, so LibreOffice has to work each formula out."""
    paths = [folder / f"{index}.xlsx" for index in range(len(books))]
    for book, path in zip(books, paths, strict=True):
        book.save(path)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", folder / "out", *paths]
    subprocess.run(command, check=True, capture_output=True)
    return [table(openpyxl.load_workbook(folder / "out" / path.name, data_only=True)["Notes"]) for path in paths]


@needs_libreoffice
@pytest.mark.filterwarnings("ignore:.*extension is not supported")
def test_libreoffice_recomputes_the_same_grades(tmp_path):
    # 6 points and the sketch's, out of 8, on 20: each of these is a tie between two tenths.
    sketches = {"a": "0,02", "A": "0,06", "a*": "0,1", "=1+1": "0,14", "101": "0,46", "0101": "1,98"}
    ties = marked({student: {"sketch": points} for student, points in sketches.items()}, round_to=0.1)
    edited = opened(marked(), values=False)
    detail = edited["Détail"]
    detail["H10"], detail["I9"] = 1, -10  # 0104 gains a point, and 0103 goes below zero
    for first, second in zip(detail[7], detail[8], strict=True):  # as sorting the tab would
        first.value, second.value = second.value, first.value

    plain, tied, changed = recomputed([opened(marked(), values=False), opened(ties, values=False), edited], tmp_path)

    assert {student: plain[student]["Note"] for student in GRADES} == GRADES | {"0105": "ABJ"}
    expected = [15.1, 15.2, 15.3, 15.4, 16.2, 20]
    assert [tied[student]["Note"] for student in sketches] == [student.grade for student in ties.students] == expected
    assert [changed[student]["Note"] for student in GRADES] == [20, 17.5, 0, 17.5, "ABJ"]


def test_a_class_with_no_grade_still_has_a_workbook():
    rows = table(opened(marked({"1": dict.fromkeys(RIGHT, "ABS")}))["Notes"])
    assert rows["1"]["Note"] == "ABS"
