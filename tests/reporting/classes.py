"""A small key and its class, whose marks are worked out here, for the tests of the outputs."""

import io
import re

import pandas as pd
from pypdf import PdfReader

import grader
from grader.key import parse_key

# Omega_2 = 20/80 × 1500 = 375 tr/min = 39.27 rad/s; C_2 = 9000/39.27 = 229.2 N.m; F = 229.2/0.08 = 2865 N.
KEY = """
format: 1
title: Réducteur
language: {language}
scale: {scale}
round_to: {round_to}
credit:
  missing_unit: 50%
given:
  P: 9 kW
  Omega_1: 1500 tr/min
questions:
  - id: 1
    title: Vitesses
    points: 3
    items:
      r_1: {{value: 20 mm}}
      r_2: {{value: 80 mm, label: Rayon de la roue}}
      Omega_2: {{formula: r_1 / r_2 * Omega_1, unit: tr/min}}
  - id: 2
    points: 3
    items:
      C_2: {{equation: P = C_2 * Omega_2, unit: N.m}}
      F: {{formula: C_2 / r_2, unit: N}}
      part: {{text: [clavette], label: Pièce 7}}
  - id: 3
    points: 2
    items:
      sketch: {{manual: true}}
"""
RIGHT = {"r_1": "20 mm", "r_2": "80 mm", "Omega_2": "375 tr/min", "C_2": "229,2 N.m", "F": "2865 N"}
RIGHT |= {"part": "clavette", "sketch": "2"}

# A diameter for a radius: 20/160 × 1500 = 187.5 tr/min, 458.4 N.m, and F is the same.
DIAMETER = {"r_2": "160 mm", "Omega_2": "187,5 tr/min", "C_2": "458,4 N.m"}
# tr/min for rad/s: 9000/375 = 24 N.m, then 24/0.08 = 300 N.
RPM = {"C_2": "24,0 N.m", "F": "300 N"}

CLASS = {
    "0101": {},
    "0102": DIAMETER,
    "0103": RPM | {"r_1": "20", "sketch": "0,75"},
    "0104": {"part": "pièce métallique", "F": ""},
    "0105": dict.fromkeys(RIGHT, "ABJ"),
}
# Points out of 8, and the grade out of 20 to the nearest quarter: 5.25 points are 13.125, a tie that goes up.
POINTS = {"0101": 8, "0102": 7, "0103": 5.25, "0104": 6, "0105": None}
GRADES = {"0101": 20, "0102": 17.5, "0103": 13.25, "0104": 15, "0105": None}

AWKWARD = [
    "=1+1",
    "<b>gras</b>",
    "#x",
    "Łukasz Nguyễn",
    "*a* _b_ $c$ @d",
    '#panic("x") ]',
    "{{ 7*7 }}",
    "<r>&</r>",
    "+33 6",
]


def marked(students=CLASS, *, names=None, language="fr", scale=20, round_to=0.25, key=KEY, **options):
    """Each student is given by how their answers differ from the right ones."""
    text = key.format(language=language, scale=scale, round_to=round_to)
    rows = [
        {"id": identifier, "name": (names or {}).get(identifier, f"Nom {index}")} | RIGHT | changes
        for index, (identifier, changes) in enumerate(students.items())
    ]
    return grader.grade(parse_key(text, "key.yaml"), pd.DataFrame(rows), **options)


def marked_on(key_text, *answers):
    """A class on any key, a student for each mapping of answers."""
    rows = [{"id": f"s{index}"} | given for index, given in enumerate(answers)]
    return grader.grade(parse_key(key_text, "key.yaml"), pd.DataFrame(rows))


def spaced(text):
    return re.sub(r"\s+", " ", text)


def pdf_pages(content):
    return [spaced(page.extract_text()) for page in PdfReader(io.BytesIO(content)).pages]


def pdf_text(content):
    return " ".join(pdf_pages(content))
