import re

import pytest

from grader.reporting.display import printable, show_grade, show_points, show_share
from grader.reporting.histogram import histogram
from grader.wording import catalogue


@pytest.mark.parametrize(
    ("number", "language", "shown"),
    [
        (0.125, "en", "0.13"),
        (2.5 / 7, "fr", "0,36"),
        (20, "fr", "20"),
        (100.0, "en", "100"),
        (-0.5, "fr", "−0,5"),
        (-1e-12, "en", "0"),
        (1.005, "en", "1.01"),
    ],
)
def test_points_are_rounded_half_up(number, language, shown):
    assert show_points(number, language) == shown


@pytest.mark.parametrize(("grade", "shown"), [(13.125, "13,125"), (100.25, "100,25"), (0.1 + 0.2, "0,3")])
def test_a_grade_keeps_all_its_digits(grade, shown):
    assert show_grade(grade, "fr") == shown


def test_a_share_follows_the_language():
    assert (show_share(0.825, "en"), show_share(0.825, "fr")) == ("83%", "83\u00a0%")


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("1\u202f500 N", "1\u202f500 N"),
        ("a\r\nb", "a\nb"),
        ("a\0b\x1b", "a�b�"),
        ("\ud800\u202e", "��"),
        ("x" * 1001, "x" * 1000 + "…"),
    ],
    ids=range(5),
)
def test_only_what_cannot_be_printed_is_changed(typed, shown):
    assert printable(typed) == shown


@pytest.mark.parametrize(
    ("grades", "scale", "filled"),
    [
        ([0, 1.75, 2, 20], 20, [(0, 2, 2), (2, 4, 1), (18, 20, 1)]),
        ([9.75] * 10 + [10] * 10, 20, [(9, 10, 10), (10, 11, 10)]),
        ([20.5], 20.5, [(20, 22, 1)]),
        ([0.3], 1, [(0.3, 0.4, 1)]),
        ([0], 0, [(0, 0.1, 1)]),
    ],
)
def test_each_grade_falls_in_one_bar(grades, scale, filled):
    assert [tuple(bar) for bar in histogram(grades, scale) if bar.students] == filled


def fields_by_code(entry, code=""):
    if isinstance(entry, dict):
        return {
            found: fields for name in entry for found, fields in fields_by_code(entry[name], f"{code}.{name}").items()
        }
    return {code: set(re.findall(r"\{(\w+)", str(entry))) - {"count"}}


@pytest.mark.parametrize("area", ["workbook", "feedback", "report", "outputs"])
def test_both_languages_say_the_same_things(area):
    assert fields_by_code(catalogue("en", area)) == fields_by_code(catalogue("fr", area))
