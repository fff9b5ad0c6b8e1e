"""Over class lists with varied headers, tabs, maxima and ids, an export stops or changes exactly the right cells.

Each list is built around the cells that are meant, so the expected changes owe nothing to the program.
"""

import random
from dataclasses import dataclass

from openpyxl.utils import get_column_letter

from grader.errors import InputError
from grader.reporting.export import make_export
from tests.sheets.building import save, xlsx_bytes
from tests.sheets.filling.lists import changes, marks

LISTS = 300
NAMES = [("Roy", "Léa"), ("Sy", "Noé"), ("Le Tao", "Zoé"), ("Roy", "Max"), ("Uhl", "Ugo"), ("D’Ys", "Anne-Lise")]
IDS = ["{:05}", "2026{:03}", "E{:04}x", "{}"]
# The headers that say who a student is, with what stands under them.
WHO = [
    (["id"], lambda id, last, first: [id]),
    (
        ["N° étudiant", "Nom", "Prénom"],
        lambda id, last, first: [int(id) if id.isdecimal() else id, last.upper(), first],
    ),
    (["Student", "Student ID"], lambda id, last, first: [f"{last}, {first}", id.lower()]),
    (["Élèves"], lambda id, last, first: [f"{last.upper()} {first}"]),
    (["", ""], lambda id, last, first: [last, first]),
]
IN_HEADER = ["{} /{}", "{} (sur {})", "{} ({} pts)", "{} /{} (coef 2)", "{}\n[max: {}]", "{} ({})", "{} out of {}"]
LABELS = ["Barème", "Out of", "Max", "Points possible", "Noté sur", "Sur", "", "Total"]


@dataclass
class Layout:
    who: int
    counted: bool
    way: str  # of stating the maxima
    pattern: str
    label: str
    weights: bool
    title: bool


def table(layout, exams, students, rng):
    """The rows, each student's row and each exam's column. An exam is a name, a maximum, and whether it has grades."""
    titles, cells_of = WHO[layout.who]
    titles = ["N°"] * layout.counted + titles
    wide = 2 if layout.way == "column" else 1

    def legend(label, figures):
        return [label, *[""] * (len(titles) - 1), *(cell for figure in figures for cell in (figure, "")[:wide])]

    names, maxima = [name for name, _, _ in exams], [most for _, most, _ in exams]
    heads = {
        "header": [layout.pattern.format(name, most) for name, most, _ in exams],
        "two rows": [f"/{most}" for most in maxima],
        "column": [text for name in names for text in (name, f"{name} - Max Points")],
    }.get(layout.way, names)
    rows = [["Mécanique L2, 2025/2026"]] * layout.title
    rows += {"above": [legend(layout.label, maxima)], "two rows": [legend("", names)]}.get(layout.way, [])
    rows.append([*titles, *heads])
    rows += [legend("Coef", [rng.randint(1, 4) for _ in exams])] * layout.weights
    rows += [legend(layout.label, maxima)] * (layout.way == "under")
    lines = {}
    for count, (id, last, first) in enumerate(students, 1):
        grades = [cell for _, most, filled in exams for cell in (rng.randint(0, 4) if filled else "", most)[:wide]]
        rows.append([*[count] * layout.counted, *cells_of(id, last, first), *grades])
        lines[id] = len(rows)
    rows += [legend(layout.label, maxima)] * (layout.way == "below")
    return rows, lines, [len(titles) + wide * n + 1 for n in range(len(exams))]


def a_list(rng):
    """The tabs, the marks, the options, and the cells that should change."""
    shape = rng.choice(IDS)
    students = [(shape.format(n), *name) for n, name in zip(rng.sample(range(1, 400), 6), NAMES, strict=True)]
    grades = {id: rng.choice([None, 0, 7, 12, 16, 20]) if n else 13 for n, (id, _, _) in enumerate(students)}
    way = rng.choice(["none", "header", "header", "two rows", "above", "under", "below", "column"])
    flags = [rng.random() < 0.3 for _ in range(3)]
    layout = Layout(rng.randrange(len(WHO)), flags[0], way, rng.choice(IN_HEADER), rng.choice(LABELS), *flags[1:])
    name, most = (
        rng.choice(["Winch", "Winch", "WINCH", "Note", "DS 2"]),
        20 if way == "none" else rng.choice([5, 10, 20, 40]),
    )
    others = [
        (other, rng.choice([5, 10, 20]), rng.random() < 0.8)
        for other in rng.sample(["DS1", "Lab", "TP 3"], rng.randint(0, 2))
    ]
    place = rng.randint(0, len(others))
    exams = [*others[:place], (name, most, False), *others[place:]]
    listed = rng.sample(students, len(students))
    tabs, expected = {}, {}
    for tab, group in rng.choice([{"Feuil1": listed}, {"Winch": listed}, {"G1": listed[:3], "G2": listed[3:]}]).items():
        tabs[tab], lines, columns = table(layout, exams, group, rng)
        letter = get_column_letter(columns[place])
        expected |= {
            f"{tab}!{letter}{line}": grades[id] * most / 20 for id, line in lines.items() if grades[id] is not None
        }
    for tab in rng.sample(["Lab", "Présences", "Feuil9"], rng.choice([0, 0, 1, 2])):
        tabs[tab] = table(layout, [(rng.choice(["Note", "Week 1"]), 10, rng.random() < 0.5)], listed, rng)[0]
    tabs = dict(rng.sample(list(tabs.items()), len(tabs)))
    options = {"column": name} if name == "DS 2" or rng.random() < 0.3 else {}
    return (
        tabs,
        marks([(id, f"{first} {last}") for id, last, first in students], list(grades.values())),
        options,
        expected,
    )


def test_an_export_stops_or_changes_exactly_the_right_cells(tmp_path):
    filled = 0
    for seed in range(LISTS):
        tabs, marked, options, expected = a_list(random.Random(seed))
        content = xlsx_bytes(tabs)
        try:
            made = make_export(marked, into=save(tmp_path / "list.xlsx", content), **options)
        except InputError:
            continue
        assert changes(content, made.content) == expected, (seed, tabs, options)
        filled += 1
    assert filled > LISTS / 2  # stopping is no way to pass
