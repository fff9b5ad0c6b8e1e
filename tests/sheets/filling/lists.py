"""Three marked students, and what an export changes in a list."""

import io

import openpyxl

from grader.reporting.export import make_export
from tests.sheets.building import save, xlsx_bytes

STUDENTS = [["0101", "Léa Roy"], ["0102", "Noé Sy"], ["0103", "Zoé Tao"]]
GRADES = [20, 15, 10]


def marks(students=STUDENTS, grades=GRADES):
    records = [
        {"id": id, "name": name, "status": "absent" if grade is None else "final", "grade": grade, "points": grade}
        for (id, name), grade in zip(students, grades, strict=True)
    ]
    return {"format": 1, "exam": "Winch", "max_points": 20, "scale": 20, "students": records}


def cells_of(content):
    workbook = openpyxl.load_workbook(io.BytesIO(content))
    return {f"{tab.title}!{cell.coordinate}": cell.value for tab in workbook for row in tab.iter_rows() for cell in row}


def changes(before, after):
    old, new = cells_of(before), cells_of(after)
    return {cell: new.get(cell) for cell in old | new if old.get(cell) != new.get(cell)}


def exported(tmp_path, tabs, touch=None, **options):
    content = xlsx_bytes(tabs, touch)
    return changes(content, make_export(marks(), into=save(tmp_path / "list.xlsx", content), **options).content)
