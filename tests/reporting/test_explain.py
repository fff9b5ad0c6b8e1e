import pytest

from grader.kinds import Answer, Reason
from grader.marking.model import Mark, Slip, Verdict
from grader.reporting.explain import explain, explain_mark
from grader.wording import LANGUAGES
from tests.reporting.classes import DIAMETER, RPM, marked, marked_on, spaced


@pytest.mark.parametrize(
    ("answers", "item", "language", "said"),
    [
        (DIAMETER, "Omega_2", "en", "Right method, with your r₂ = 160 mm."),
        (DIAMETER, "Omega_2", "fr", "Méthode juste, avec votre valeur r₂ = 160 mm."),
        (DIAMETER, "r_2", "en", "Your answer is twice the right value. Did you take a diameter for a radius?"),
        (RPM, "C_2", "en", "You seem to have used Ω₂ in rpm, where rad/s are needed"),
        (RPM, "C_2", "fr", "utilisé Ω₂ en tr/min ; il faut des rad/s"),
        ({"F": "2,8648 N"}, "F", "fr", "1000 fois trop petit"),
        ({"F": "-2865 N"}, "F", "en", "the sign is reversed"),
        ({"r_1": "20"}, "r_1", "en", "The unit is missing: your answer was read in mm."),
        ({"r_1": "37"}, "r_1", "en", "The unit is missing too."),
        ({"r_1": "20 in"}, "r_1", "en", "The number would be right in mm"),
        ({"r_1": "20 N"}, "r_1", "fr", "qui s’exprime en mm."),
        (
            {"r_1": "80 mm", "r_2": "20 mm"},
            "r_1",
            "en",
            "This answer and that for r₂ seem to be in each other’s places.",
        ),
        ({"part": "pièce métallique"}, "part", "en", "The key does not know this wording."),
    ],
)
def test_a_mark_is_explained(answers, item, language, said):
    marks = marked({"1": answers})
    assert said in spaced(explain(marks.key, marks.students[0], item, language))


@pytest.mark.parametrize("answer", ["2865 N", "1234 N", ""])
def test_nothing_is_invented_where_there_is_nothing_to_say(answer):
    marks = marked({"1": {"F": answer}})
    assert explain(marks.key, marks.students[0], "F", "fr") == ""


def test_a_slip_on_own_values_says_what_they_give_unless_the_solution_is_hidden():
    marks = marked({"1": {"r_2": "150 mm", "Omega_2": "-200 tr/min"}})  # 20/150 × 1500 = 200
    shown, hidden = (
        spaced(explain(marks.key, marks.students[0], "Omega_2", "en", solution=flag)) for flag in (True, False)
    )
    assert "Your r₂ = 150 mm leads to 200 tr/min." in shown
    assert "r₂ = 150 mm" in hidden
    assert "200" not in hidden


def test_a_slip_on_one_of_several_inputs_is_not_said_of_the_result():
    key = "title: T\ngiven: {a: 3 N, b: 7, c: 100 N}\nquestions:\n"
    key += "  - {id: 1, points: 1, items: {F: {formula: a * b + c, unit: N}}}"
    marks = marked_on(key, {"F": "142.0 N"})  # 2 × 3 × 7 + 100, where 121 is right
    assert explain(marks.key, marks.students[0], "F", "en").startswith("A value seems to have been doubled or halved")


DETAILS = {
    Slip.POWER_OF_TEN: ["-3", "6"],
    Slip.FACTOR_TWO: ["double", "half"],
    Slip.ANGULAR_SPEED: ["rpm", "rad"],
    Slip.ANGLE_UNIT: ["rad", "deg"],
    Slip.TRIG_FUNCTION: ["sin cos"],
}


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_slip_and_reason_has_a_sentence(language):
    key, wrong = marked().key, Mark(Answer("1"), Verdict.WRONG, 0, 1, message="Vu en cours.")
    variants = [wrong._replace(verdict=Verdict.REVIEW, reason=reason) for reason in Reason]
    variants += [
        wrong._replace(slip=slip, detail=detail, culprit=culprit)
        for slip in Slip
        for detail in ["", *DETAILS.get(slip, [])]
        for culprit in (None, "r_2", "P")
    ]
    for mark in variants:
        assert explain_mark(key, key.solution, "F", mark, language).endswith((".", "?")), mark


def test_a_decision_silences_the_automatic_reasons():
    key, wrong = marked().key, Mark(Answer("1"), Verdict.WRONG, 0, 1, slip=Slip.SIGN)
    decided = wrong._replace(verdict=Verdict.PARTIAL, points=0.5, auto=wrong)
    assert explain_mark(key, key.solution, "F", decided, "en") == "These points were set by your teacher."
