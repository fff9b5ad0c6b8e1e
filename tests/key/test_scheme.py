"""The scheme's fields as a key has them, and their faults."""

import pytest

from grader.errors import InputError
from grader.key import Adjust, parse_key
from tests.scheme import KEY


def line_with(text, key):
    return next(number for number, line in enumerate(key.split("\n"), 1) if text in line)


@pytest.mark.parametrize(
    ("old", "new", "code"),
    [
        ("of: [4, 5]", "of: [1, 5]", "best_unequal"),
        ("of: [4, 5]", "of: [5, 6]", "best_unequal"),
        ("of: [4, 5]", "of: [4, 7]", "best_unknown"),
        ("of: [4, 5]", "of: [4, 4]", "best_twice"),
        ("of: [4, 5]}", "of: [4, 5]}, {count: 1, of: [3, 5]}", "best_twice"),
        ("count: 1", "count: 3", "best_count"),
        ("count: 1", "count: 0", "best_count"),
        ("count: 1, of: [4, 5]", "of: [4, 5]", "not_best"),
        ("round_to: 0.25", "adjust: {factor: 0}", "adjust_factor"),
        ("round_to: 0.25", "adjust: {factor: 110}", "adjust_factor"),
        ("round_to: 0.25", "adjust: {factor: 10%}", "adjust_factor"),
        ("round_to: 0.25", "adjust: {add: -20}", "adjust_add"),
        ("round_to: 0.25", "adjust: 1.1", "needs_fields"),
        ("points: -0.25}", "points: beaucoup}", "not_signed"),
        ("lisible, points: -0.25", "lisible", "not_criterion"),
        ("peu lisible,", "sale, peu lisible,", "criterion_text"),
        ("untidy:", "peu lisible:", "criterion_name"),
        ("justify: 50%", "justify: 0%", "justify_share"),
        ("justify: 50%", "justify: true", "not_share"),
        ("value: 6 mm}", "value: 6 mm, justify: 50%}", "foreign_field"),
        ("value: 6 mm}", "value: 6 mm, rubric: {}}", "foreign_field"),
        ("bonus: true", "bonus: 1", "not_yes_or_no"),
        ("[Calculer, Modéliser]", "{Calculer: 2}", "not_skills"),
    ],
)
def test_a_fault_is_refused_with_its_line(old, new, code):
    text = KEY.replace(old, new)
    with pytest.raises(InputError) as refused:
        parse_key(text)
    assert [(fault.code, fault.line) for fault in refused.value.faults] == [(f"key.{code}", line_with(new, text))]
    assert all(refused.value.faults[0].text(language) for language in ("en", "fr"))


@pytest.mark.parametrize(
    ("question", "most", "bonus", "warnings"),
    [
        ("points: 4, items: {a: {value: 1 m, points: 3}, b: {value: 2 m, points: 1, bonus: true}}", 3, 1, []),
        ("points: 3, items: {a: {value: 1 m, points: 3}, b: {value: 2 m, points: 1, bonus: true}}", 3, 1, []),
        ("items: {a: {value: 1 m, points: 3}, b: {value: 2 m, points: 1, bonus: true}}", 3, 1, []),
        ("points: 4, items: {a: {value: 1 m}, b: {value: 2 m, bonus: true}}", 2, 2, []),
        ("points: 4, bonus: true, items: {a: {value: 1 m, bonus: false}, b: {value: 2 m}}", 2, 2, []),
        ("points: 3, items: {a: {value: 1 m}, b: {value: 2 m, points: 1, bonus: true}}", 2, 1, ["bonus_within"]),
        ("points: 2, items: {a: {manual: true, rubric: {x: {text: Sale, points: -1}}}}", 2, 0, ["short_rubric"]),
        ("points: 2, items: {a: {choice: A, options: [A, B], justify: 1}}", 2, 0, ["justify_share"]),
        ("points: 2, skills: 'Lire, Calculer', items: {a: {value: 1 m}}", 2, 0, ["one_skill"]),
    ],
)
def test_what_a_question_adds_to_the_maximum(question, most, bonus, warnings):
    key = parse_key(f"questions: [{{{question}}}]")
    assert (key.max_points, key.questions[0].bonus) == (most, bonus)
    assert [notice.code.removeprefix("key.warning.") for notice in key.notices] == warnings


def test_a_key_of_bonuses_alone_is_refused():
    with pytest.raises(InputError, match="bonus apart"):
        parse_key("questions: [{points: 2, bonus: true, items: {a: {value: 1 m}}}]")


def test_french_numbers_and_spellings_of_a_skill():
    text = KEY.replace("[Calculer, Modéliser]", "[calculer, modeliser]") + "adjust:\n  factor: 1,05\n  add: −0,5\n"
    key = parse_key(text.replace("of: [4, 5]", "of: [4,5]"))
    assert key.best[0].of == ("4", "5")
    assert (key.skills, key.adjust) == (("Calculer", "Modéliser", "Valider"), Adjust(1.05, -0.5))
