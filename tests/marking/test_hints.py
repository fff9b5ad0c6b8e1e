import random

import pytest

from grader.key import load_key
from grader.marking import ClassMarker
from grader.sheets import Sheet
from tests.simulation import EXAMS, Habits, sit
from tests.small import ROOT, class_of, key_of, submission

HABITS = Habits(slip=0.05, stray=0.03, blank=0.04, bare=0.02)


@pytest.mark.parametrize(("name", "seed"), [("reducer", 1), ("reducer", 2), ("coupling", 3), ("gears_and_bearings", 4)])
def test_ten_copies_are_found_in_a_class_of_300(name, seed):
    exam, generator = EXAMS[name], random.Random(seed)
    true = sit(exam, "", generator, Habits()).values
    computed = [step.name for step in exam.steps if step.unit and step.inputs and not step.stepped]
    students = [sit(exam, "", generator, HABITS) for _ in range(280)]
    while len(students) < 300:  # each of a pair types the two strays in their own unit and rounding
        items = generator.sample(computed, 2)
        strays = {item: true[item] * generator.choice((0.3, 1.15)) * generator.uniform(1, 2.8) for item in items}
        pair = [sit(exam, "", generator, HABITS, strays) for _ in range(2)]
        if all(student.made[item] == "stray" for student in pair for item in items):
            students += pair
    marks = class_of(load_key(ROOT / f"answer_keys/{name}.yaml"), *(student.answers for student in students))
    found, planted = {pair.students for pair in marks.hints.similar}, {(str(n), str(n + 1)) for n in range(281, 301, 2)}
    print(f"{name}: {len(found & planted)} found, {len(found - planted)} innocent")
    assert len(found & planted) >= 9
    assert len(found - planted) <= 1


KEY = key_of("{a: {value: 120 N}, b: {value: 45 mm}, c: {formula: a * b, unit: N.m}}")
RIGHT = {"a": "120 N", "b": "45 mm", "c": "5.4 N.m"}


@pytest.mark.parametrize(
    ("one", "other", "copies", "listed"),
    [
        ({"a": "173.46 N", "b": "61.27 mm"}, {"a": "0.173 kN", "b": "6.13 cm"}, 1, True),
        ({"a": "173.46 N", "b": "61.27 mm"}, {"a": "173.46 N", "b": "45 mm"}, 1, False),
        ({"a": "240 N", "b": "450 mm"}, {"a": "240 N", "b": "450 mm"}, 1, False),  # usual slips
        ({"a": "173.46 N", "b": "61.27 mm"}, {"a": "173.46 N", "b": "61.27 mm"}, 8, False),  # a common belief
        ({"a": "0", "b": "0"}, {"a": "0", "b": "0"}, 1, False),
    ],
)
def test_what_counts_as_evidence(one, other, copies, listed):
    marks = class_of(KEY, one, *[other] * copies, *[RIGHT] * 20)
    assert [(pair.students, pair.items) for pair in marks.hints.similar] == [(("1", "2"), ("a", "b"))] * listed


def test_a_right_result_from_wrong_inputs():
    marks = class_of(KEY, RIGHT | {"a": "173 N"}, RIGHT | {"a": "120 kN"}, RIGHT)
    assert [(hint.student, hint.items) for hint in marks.hints.unsupported] == [("1", ("c",))]
    assert marks.students[0].marks["c"].points == 1


def test_answers_that_fit_another_students_givens():
    key = key_of("{S: {formula: d^2}, V: {formula: d^3}}", {"d": "1"})
    sat = [("A", 11, "121", "1331"), ("B", 13, "121", "1331"), ("C", 17, "289", "4000"), ("D", None, "1", "")]
    sheet = Sheet(tuple(submission(key, id_, {"S": s, "V": v}, givens={"d": d and float(d)}) for id_, d, s, v in sat))
    marks = ClassMarker(key, sheet).mark()
    assert [(hint.student, hint.other) for hint in marks.hints.borrowed] == [("B", "A")]
    assert [(student.points, student.pending) for student in marks.students] == [(2, 0), (0, 0), (1, 0), (0, 1)]
