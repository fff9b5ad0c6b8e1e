import html
import re
from dataclasses import replace

import pytest

from grader.errors import Notice
from grader.marking.model import Borrowed, Hints, Similar, Unsupported
from grader.reporting.report import report_html
from tests.reporting.classes import AWKWARD, DIAMETER, RIGHT, marked, spaced


def words(marks):
    return spaced(html.unescape(re.sub(r"<style>.*?</style>|<[^>]*>", " ", report_html(marks), flags=re.DOTALL)))


def test_the_page_loads_nothing():
    page = report_html(marked())
    assert not re.search(r"<script|<img|src=|url\(|@import|https?:", page)
    assert page.count("<svg") > 7


def test_the_page_gives_the_class_figures_and_says_what_is_provisional():
    text = words(marked())
    assert "Moyenne 16,44 sur 20" in text  # (20 + 17.5 + 13.25 + 15) / 4
    assert "Notes provisoires : 1 réponse" in text
    assert "0104 Nom 3 3 1 2 6 15 Provisoire (1 à vérifier)" in text
    assert "0105 Nom 4 – Absent (ABJ)" in text
    assert "Rayon de la roue r_2 1 erreur · 2 reports dans la suite" in text


@pytest.mark.parametrize("language", ["en", "fr"])
@pytest.mark.parametrize(
    "students",
    [{"1": {}}, dict.fromkeys("1234", DIAMETER), {"1": dict.fromkeys(RIGHT, "ABS")}],
    ids=["one", "equal", "absent"],
)
def test_a_class_with_no_spread_gives_no_nan(students, language):
    page = report_html(marked(students, language=language))
    assert not re.search(r"\b(nan|inf|None)\b", page.partition("</style>")[2], re.IGNORECASE)


def test_a_doubt_on_the_key_comes_first():
    text = words(marked({str(number): {"r_1": "23 mm"} for number in range(6)}, language="en"))
    assert "6 of the 6 students who answered agree on 23 mm, where the key has 20 mm" in text
    assert text.index("The key may be wrong") < text.index("Mean")
    assert "may be wrong" not in words(marked(language="en"))


def test_hints_come_with_their_evidence_and_warnings_are_listed():
    hints = Hints(
        (Similar(("a", "b"), ("F",), (2,), 9.0),), (Unsupported("c", ("Omega_2",)),), (Borrowed("a", "c", ("F",)),)
    )
    marks = marked({"a": {"F": "1234 N"}, "b": {"F": "1,234 kN"}, "c": {"r_2": "67 mm"}}, language="en")
    text = words(
        replace(marks, find_hints=lambda: hints, notices=(Notice("marks.notice.unknown_item", {"item": "<z>"}),))
    )
    assert "Nom 0 (a) and Nom 1 (b) F: “1234 N” and “1,234 kN” (2 in the class" in text
    assert "Nom 2 (c) Omega_2: “375 tr/min”, although they wrote r_2 = 67 mm" in text
    assert "Nom 0 (a), with the givens of Nom 2 (c)" in text
    assert "A decision is on the item <z>" in text


@pytest.mark.parametrize("text", AWKWARD)
def test_text_stays_as_typed(text):
    marks = marked({"1": {"part": text}, "2": {"part": text}}, names={"1": text})
    assert words(marks).count(text) >= 2  # the name, and the answer that they share
