import random
import statistics

import pytest

from grader.marking.model import Slip
from grader.reporting.statistics import class_statistics
from grader.reporting.wrong_answers import shared_answers, suspect
from tests.reporting.classes import DIAMETER, KEY, RPM, marked, marked_on

WEIGHTS = [1, 2, 0.5, 3, 1.5]
VALUES = "title: T\nquestions:\n" + "".join(
    f"  - {{id: {index + 1}, points: {points}, items: {{x{index}: {{value: {10 + 7 * index} N}}}}}}\n"
    for index, points in enumerate(WEIGHTS)
)


def class_of(rights, **changes):
    """A student for each row of booleans; each wrong answer is that student's alone."""
    return marked_on(
        VALUES,
        *(
            {f"x{index}": f"{10 + 7 * index if right else 61.3 * 1.07**number} N" for index, right in enumerate(row)}
            | {name: answers[number] for name, answers in changes.items()}
            for number, row in enumerate(rights)
        ),
    )


@pytest.mark.parametrize("seed", range(3))
def test_the_statistics_agree_with_the_textbook_formulas(seed):
    chance = random.Random(seed)
    rights = [[chance.random() < skill for _ in WEIGHTS] for skill in (chance.random() for _ in range(25))]
    points = [[weight * right for weight, right in zip(WEIGHTS, row, strict=True)] for row in rights]
    totals, columns = [sum(row) for row in points], list(zip(*points, strict=True))
    found = class_statistics(class_of(rights))

    assert found.grades.mean == pytest.approx(statistics.mean(totals))
    assert found.grades.median == pytest.approx(statistics.median(totals))
    assert found.grades.deviation == pytest.approx(statistics.stdev(totals))
    alpha = 5 / 4 * (1 - sum(map(statistics.variance, columns)) / statistics.variance(totals))
    assert found.reliability == pytest.approx(alpha)
    for item, column, weight in zip(found.items, columns, WEIGHTS, strict=True):
        rest = [total - own for total, own in zip(totals, column, strict=True)]
        assert item.success == pytest.approx(sum(column) / weight / 25)
        assert item.discrimination == pytest.approx(statistics.correlation(column, rest))
        assert item.lost_first == pytest.approx(25 * weight - sum(column))


@pytest.mark.parametrize("students", [1, 2, 6])
def test_equal_grades_give_no_figure_rather_than_nan(students):
    found = class_statistics(class_of([[True, False, True, True, False]] * students))
    assert found.reliability is None
    assert [item.discrimination for item in found.items] == [None] * 5
    assert found.grades.deviation == (None if students == 1 else 0)


def test_the_absent_and_answers_to_review_are_left_out():
    found = class_statistics(marked())
    assert (found.grades.count, found.grades.mean) == (4, (20 + 17.5 + 13.25 + 15) / 4)
    assert {item.item.name: item.success for item in found.items}["part"] == 1


def test_a_carried_mistake_is_counted_where_it_was_made():
    marks = marked({"1": DIAMETER, "2": DIAMETER, "3": RPM, "4": {"F": ""}})
    found = {item.item.name: item for item in class_statistics(marks).items}
    table = {name: (item.lost_first, item.lost_blank, item.passed_on) for name, item in found.items()}
    assert [table[name] for name in ("r_2", "Omega_2", "C_2", "F")] == [(2, 0, 4), (0, 0, 0), (1, 0, 1), (0, 1, 0)]
    assert found["r_2"].slips == ((Slip.FACTOR_TWO, 2),)


def test_a_carried_result_loses_its_missing_unit_here_and_the_rest_upstream():
    key = KEY.replace("credit:", "credit:\n  follow_through: 80%")
    found = class_statistics(marked({"1": DIAMETER | {"Omega_2": "187,5"}}, key=key)).items[2]
    assert (found.lost_carried, found.lost_first) == pytest.approx((0.2, 0.4))  # it earns 80% × 50% of its point


def test_wrong_answers_are_grouped_whatever_their_unit_or_rounding():
    typed = ["57,3 N", "57.25 N", "0.0573 kN", "57 N", "31 N", "31 N", "88 N", "10 kg", "10 kg", "10 N", ""]
    marks = class_of([[True] * 5] * len(typed), x0=typed)
    groups = shared_answers(marks, marks.key.items["x0"])
    assert [{student.id for student in group.students} for group in groups] == [{"s0", "s1", "s2", "s3"}, {"s4", "s5"}]


@pytest.mark.parametrize(
    ("strong", "weak", "doubted"),
    [
        (["57 N"] * 4, ["57 N"] * 3 + ["10 N"] * 5, True),
        (["57 N"] * 3 + ["10 N"], ["10 N"] * 8, True),
        (["10 N"] * 4, ["57 N"] * 8, False),  # a trap that only the weak fall into
        (["57 N", "57 N", "12 N", "13 N"], ["10 N"] * 8, False),  # too few
        (["10 kg"] * 4, ["10 kg"] * 8, False),  # the number is the key's
    ],
)
def test_the_key_is_doubted_when_the_strong_agree_against_it(strong, weak, doubted):
    marks = class_of([[True] * 5] * 4 + [[False] * 5] * 8, x0=strong + weak)
    item = marks.key.items["x0"]
    assert (suspect(marks, item, shared_answers(marks, item)) is not None) == doubted
