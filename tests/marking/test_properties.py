import random

import pandas
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import grader
from grader.key import parse_key
from tests.simulation import EXAMS, Habits, sit
from tests.small import ROOT, class_of, key_of, marks_of

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=40)
HABITS = Habits(slip=0.1, stray=0.05, blank=0.1, bare=0.05, other_route=0.3)
TEXTS = {name: (ROOT / f"answer_keys/{name}.yaml").read_text(encoding="utf-8") for name in EXAMS}
KEYS = {name: parse_key(text) for name, text in TEXTS.items()}
SIZES = st.floats(0.01, 1e4)


@st.composite
def chains(draw):
    """A key of random formulas on lengths, with the values that Python gives for them."""
    values, items = [draw(SIZES)], {}
    items["x0"] = {"value": f"{values[0]!r} m"}
    for n in range(1, draw(st.integers(2, 8))):
        a, b, k = draw(st.integers(0, n - 1)), draw(st.integers(0, n - 1)), draw(st.integers(2, 9))
        formula, value = draw(
            st.sampled_from(
                [
                    (f"x{a} + {k} * x{b}", values[a] + k * values[b]),
                    (f"sqrt(x{a} * x{b}) / {k}", (values[a] * values[b]) ** 0.5 / k),
                    (f"{k} * x{a}^2 / x{b}", k * values[a] ** 2 / values[b]),
                ]
            )
        )
        items[f"x{n}"] = {"formula": formula, "unit": draw(st.sampled_from(["m", "mm", "km"]))}
        values.append(value)
    return items, values


@seeded
@given(chains(), st.sampled_from(["exact", "1%", "0.1 mm"]))
def test_the_references_earn_full_marks(chain, tolerance):
    items, values = chain
    marks = marks_of(
        key_of(items, tolerance=tolerance), **{f"x{n}": f"{value:.15e} m" for n, value in enumerate(values)}
    )
    assert {mark.verdict for mark in marks.values()} == {"correct"}


@seeded
@given(chains(), st.data())
def test_the_unit_of_an_answer_changes_nothing(chain, data):
    items, values = chain
    key = key_of(items, credit={"sign": "50%", "factor_two": "25%"})
    typed = [value * data.draw(st.sampled_from([1, 1, 2, -1, 1.37])) for value in values]
    units = [data.draw(st.sampled_from([("mm", 1e3), ("cm", 1e2), ("in", 1 / 0.0254)])) for _ in values]
    one = marks_of(key, **{f"x{n}": f"{value:.12e} m" for n, value in enumerate(typed)})
    other = marks_of(key, **{f"x{n}": f"{typed[n] * size:.12e} {unit}" for n, (unit, size) in enumerate(units)})
    assert [(mark.verdict, mark.points) for mark in one.values()] == [(m.verdict, m.points) for m in other.values()]


@pytest.mark.parametrize("name", EXAMS)
def test_following_through_never_lowers_a_total(name):
    generator = random.Random(3)
    answers = [sit(EXAMS[name], "", generator, HABITS).answers for _ in range(40)]
    totals = []
    for credit in ("0%", "50%", "100%"):
        text = TEXTS[name] if "\ncredit:" in TEXTS[name] else TEXTS[name] + "\ncredit:\n"
        key = parse_key(text.replace("\ncredit:\n", f"\ncredit:\n  follow_through: {credit}\n  sign: 75%\n"))
        totals.append([student.points for student in class_of(key, *answers).students])
    assert all(none <= half <= full for none, half, full in zip(*totals, strict=True))
    assert sum(totals[0]) < sum(totals[2])


@pytest.mark.parametrize("name", EXAMS)
def test_the_order_of_rows_and_columns_changes_nothing(name):
    generator = random.Random(4)
    frame = pandas.DataFrame([{"id": f"s{n}", **sit(EXAMS[name], "", generator, HABITS).answers} for n in range(40)])
    shuffled = frame.sample(frac=1, random_state=1).sample(frac=1, axis=1, random_state=2)
    one, other = (grader.grade(KEYS[name], sheet).to_dict() for sheet in (frame, shuffled))
    for marks in (one, other):
        marks["students"].sort(key=lambda student: student["id"])
    assert one == other
