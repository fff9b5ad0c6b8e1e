"""A simulated exam that uses the whole marking scheme. Every figure here is worked out by hand.

Out of 10: question 1 (4), question 2 (2), question 3 (2) and the better of 4 and 5 (2). Question 6 is a bonus of 1.
"""

import csv
import io

import grader

ADJUST = "adjust: {factor: 1.1, add: 0.5}\n"
KEY = """\
title: Treuil
language: fr
scale: 20
round_to: 0.25
best: [{count: 1, of: [4, 5]}]
given: {P: 6 kW, Omega: 40 rad/s, R: 100 mm, F_adm: 1200 N}
questions:
  - id: 1
    title: Efforts
    points: 4
    skills: [Calculer]
    items:
      C: {label: Couple au tambour, formula: P / Omega, unit: N.m}
      F: {label: Tension du câble, formula: C / R, unit: N}
  - id: 2
    title: Schéma
    points: 2
    skills: [Modéliser]
    items:
      schema:
        label: Schéma cinématique
        manual: true
        rubric:  # agreed with the other group
          shafts: {text: Les trois arbres sont placés, points: 1}
          meshes: {text: Les engrènements sont justes, points: 1}
          frame: {text: Le bâti est repéré, points: 0.5}
          untidy: {text: Schéma peu lisible, points: -0.25}
  - id: 3
    title: Tenue du câble
    points: 2
    skills: [Valider]
    items:
      safe:
        label: Le câble convient-il ?
        choice: {formula: 'if(F <= F_adm, "oui", "non")'}
        justify: 50%
  - id: 4
    title: Tambour
    points: 2
    skills: [Calculer]
    items:
      D: {label: Diamètre du tambour, formula: 2 * R, unit: mm}
      v: {label: Vitesse du câble, formula: P / F, unit: m/s, skills: [Calculer, Modéliser]}
  - id: 5
    title: Frein
    points: 2
    skills: [Modéliser]
    items:
      why: {label: Rôle du frein, manual: true}
  - id: 6
    title: Câble
    points: 1
    bonus: true
    skills: [Valider]
    items:
      d: {label: Diamètre du câble, value: 6 mm}
"""
HEADER = ["id", "name", "C", "F", "schema", "safe", "D", "v", "why", "d"]
ROWS = [
    ["A", "Ada", "150 N.m", "1500 N", "", "Non, car F > F_adm", "200 mm", "4 m/s", "0", "6 mm"],
    ["B", "Bea", "150 N.m", "1500 N", "", "non", "200 mm", "9 m/s", "1,5", ""],
    ["C", "Cid", "111 N.m", "1110 N", "", "oui", "", "", "0", "6 mm"],
    ["D", "Dan", "150 N.m", "", "0,5", "Oui, car le câble est en acier", "", "", "0,5", "7 mm"],
    ["E", "Eve", "77 N.m", "", "", "", "", "", "0", ""],
    ["F", "Fil", *["ABS"] * 8],
]
DECISIONS = """\
id,item,points,comment,criteria
A,schema,,,shafts meshes frame
A,safe,2,,
B,schema,,Soignez le tracé.,shafts untidy
C,schema,,,untidy
E,schema,,,-
"""
#   Q1   Q2              Q3               Q4  Q5   bonus
# A 4    2 (2.5, capped) 2                2   (0)  1      = 11
# B 4    0.75            1 (no reason)    (1) 1.5  0      = 7.25
# C 2    0 (not -0.25)   1 (his own F)    0   (0)  1      = 4
# D 2    0.5             0                (0) 0.5  0      = 3
# E 0    0               0                0   (0)  0      = 0
POINTS = {"A": 11, "B": 7.25, "C": 4, "D": 3, "E": 0}
DROPPED = {"A": ["5"], "B": ["4"], "C": ["5"], "D": ["4"], "E": ["5"]}
RAW_GRADES = {"A": 20, "B": 14.5, "C": 8, "D": 6, "E": 0}
# × 1.1 + 0.5 gives 22.5, 16.45, 9.3, 7.1 and 0.5; then the scale, and the nearest quarter.
GRADES = {"A": 20, "B": 16.5, "C": 9.25, "D": 7, "E": 0.5}
SKILLS = {
    "A": {"Calculer": (6, 6), "Modéliser": (3, 3), "Valider": (3, 2)},
    "B": {"Calculer": (4, 4), "Modéliser": (2.25, 4), "Valider": (1, 2)},
    "C": {"Calculer": (2, 6), "Modéliser": (0, 3), "Valider": (2, 2)},
    "D": {"Calculer": (2, 4), "Modéliser": (1, 4), "Valider": (0, 2)},
    "E": {"Calculer": (0, 6), "Modéliser": (0, 3), "Valider": (0, 2)},
}


def write(folder, key=KEY, rows=ROWS, decisions=DECISIONS):
    """The key and the sheet, with the decisions beside it."""
    text = io.StringIO()
    csv.writer(text).writerows([HEADER, *rows])
    (folder / "key.yaml").write_text(key, encoding="utf-8")
    (folder / "answers.csv").write_bytes(text.getvalue().encode())
    (folder / "answers.decisions.csv").write_text(decisions, encoding="utf-8")
    return folder / "key.yaml", folder / "answers.csv"


def marked(folder, **changes):
    return grader.grade(*write(folder, **changes))
