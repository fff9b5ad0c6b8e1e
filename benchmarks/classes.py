"""Simulated classes of any size, on a key of any number of gear stages, ten items each."""

import csv
import random
from dataclasses import replace
from math import pi
from pathlib import Path

import xlsxwriter

from tests.simulation import Habits, sit
from tests.simulation.steps import Exam, rad_s, ratio, read, root, tan, worked

# About a fifth of the cells come out wrong, carried or blank; a few more drift out of tolerance.
HABITS = Habits(slip=0.033, stray=0.015, blank=0.04, bare=0.02, measured_off=0.04)
QUESTION = """\
  - id: {k}
    points: 5
    items:
      r_{k}: {{label: Rayon du pignon {k}, value: {r} mm, tolerance: 1 mm}}
      R_{k}: {{label: Rayon de la roue {k}, value: {R} mm, tolerance: 1 mm}}
      n_{k}: {{label: Vitesse {k}, formula: r_{k} / R_{k} * n_0, unit: tr/min}}
      C_{k}: {{label: Couple {k}, formula: P / n_{k}, unit: N.m}}
      Ft_{k}: {{label: Effort tangentiel {k}, formula: C_{k} / R_{k}, unit: N}}
      Fr_{k}: {{label: Effort radial {k}, formula: Ft_{k} * tan(alpha), unit: N}}
      F_{k}: {{label: Effort total {k}, formula: sqrt(Ft_{k}^2 + Fr_{k}^2), unit: N}}
      d_{k}: {{label: Diamètre de l'arbre {k}, value: {d} mm, tolerance: 1 mm}}
      tau_{k}: {{label: Contrainte {k}, formula: 16 * C_{k} / (pi * d_{k}^3), unit: MPa}}
      s_{k}: {{label: Coefficient de sécurité {k}, formula: R_g / tau_{k}}}
"""
HEADING = """\
format: 1
title: Étages d'un réducteur
language: fr
scale: 20
round_to: 0.25
tolerance: 2%
given: {P: 9 kW, n_0: 1500 tr/min, alpha: 20°, R_g: 180 MPa}
questions:
"""


def sizes(k):
    return {"r": 22 + 3 * k % 17, "R": 71 + 7 * k % 43, "d": 26 + 5 * k % 13}


def stage(k):
    size = sizes(k)
    steps = [
        read("r", "mm", size["r"], by=1),
        read("R", "mm", size["R"], by=1),
        worked("n", "tr/min", lambda r, R, n_0: ratio(r, R) * n_0),
        worked("C", "N.m", lambda P, n: P / rad_s(n)),
        worked("Ft", "N", lambda C, R: 1000 * C / R),
        worked("Fr", "N", lambda Ft, alpha: Ft * tan(alpha)),
        worked("F", "N", lambda Ft, Fr: root(Ft**2 + Fr**2)),
        read("d", "mm", size["d"], by=1),
        worked("tau", "MPa", lambda C, d: 16000 * C / (pi * d**3)),
        worked("s", "", lambda tau: 180 / tau),
    ]
    own = {step.name: f"{step.name}_{k}" for step in steps}
    return [
        replace(step, name=own[step.name], inputs=tuple(own.get(one, one) for one in step.inputs)) for step in steps
    ]


def exam(items):
    return Exam("stages", {"P": 9000, "n_0": 1500, "alpha": 20}, [(5, stage(k)) for k in range(1, items // 10 + 1)])


def key_text(items):
    return HEADING + "".join(QUESTION.format(k=k, **sizes(k)) for k in range(1, items // 10 + 1))


def write_class(folder, students, items=40, xlsx=False):
    """Writes the key and the sheet. Gives their paths, and the share of the cells that are not plainly right."""
    sat, generator, folder = exam(items), random.Random(8), Path(folder)
    rows, off = [["id", "name", *sat.points]], 0
    for number in range(students):
        student = sit(sat, f"{number:06}", generator, HABITS)
        rows.append([student.id, f"Étudiant {number}", *student.answers.values()])
        off += sum(made not in ("right", "bare") for made in student.made.values())
    key, sheet = folder / f"key_{items}.yaml", folder / f"class_{students}_{items}.csv"
    key.write_text(key_text(items), encoding="utf-8")
    with sheet.open("w", encoding="utf-8", newline="") as stream:
        csv.writer(stream).writerows(rows)
    if xlsx:
        with xlsxwriter.Workbook(sheet.with_suffix(".xlsx")) as book:
            tab = book.add_worksheet()
            for number, row in enumerate(rows):
                tab.write_row(number, 0, row)
    return key, sheet, off / students / items
