"""A choice with `justify`: the program marks the option, and the teacher the reason."""

import pytest

from grader.marking import Decision
from tests.small import class_of, holds, key_of, marks_of, rows

JUDGED, BACK = "review justification", "review taken_back"
YES_NO = "{choice: non, options: [oui, non], justify: 50%}"
LETTERS = "{choice: B, options: [A, B, C, D], justify: 50%}"
METALS = "{choice: acier, options: [acier, aluminium], justify: 50%}"
MODULES = "{choice: 4 mm, options: [3 mm, 4 mm, 5 mm], justify: 50%}"
SEVERAL = "{choice: [A, C], options: [A, B, C, D], justify: 50%}"

TABLES = [
    (
        "{choice: non miscibles, options: [miscibles, non miscibles], justify: 50%}",
        {
            "Non, miscibles": "review",
            "Non miscibles": "partial",
            "Miscibles : impossible, il y a deux phases": BACK,
            "L'eau et l'alcool sont polaires donc ils sont miscibles": BACK,
        },
    ),
    (
        "{label: 'La solution est-elle saturée ?', choice: oui, options: [oui, non], justify: 50%}",
        {"Non car 20 > 18, la solution est saturée": BACK, "Non car 20 < 36, elle n'est pas saturée": "wrong"},
    ),
    (
        "{choice: 'no', options: ['yes', 'no']}",
        {"(No answer)": "review", "No. of teeth is too low": "review", "Answer: no": "correct"},
    ),
    (
        YES_NO,
        {
            "": "blank",
            "non": "partial",
            "Non.": "partial",
            "Réponse : non": "partial",
            "Non, car": "partial",
            "oui": "wrong",
            "Non, car p > p_adm": JUDGED,
            "non : 132 MPa > 100 MPa": JUDGED,
            "NON (132,5 > 100)": JUDGED,
            "non la pression est trop forte": JUDGED,
            "Non\nLa pression est trop forte": JUDGED,
            "p = 132 MPa > 100 MPa donc non": JUDGED,
            "p > p_adm => non": JUDGED,
            "Non, mais de peu": BACK,
            "Non traité": BACK,
            "Oui car 32 places. Ah non, il en faut 36": BACK,
            "Oui car la marge est non nulle": "wrong",
            "Oui la pression est faible": "wrong",
            "Oui, la pièce casse car 250 > 235": BACK,
            "Oui car elle ne casse pas": "wrong",
            "Oui, car p < p_adm": "wrong",
            "Oui car la clavette peut transmettre le couple": "wrong",
            "Oui : 80 MPa < 100 MPa": "wrong",
            "p < p_adm, donc oui": "wrong",
            "Oui, mais il faudrait l'allonger": BACK,
            "Oui, elle ne tient pas": BACK,
            "oui, ou pas": BACK,
            "Oui, p > p_adm donc non": "review several_values",
            "La clavette ne convient pas": "review unknown_option",
        },
    ),
    (
        LETTERS,
        {
            "B": "partial",
            "b) car le couple est constant": JUDGED,
            "C = 150 N.m donc B": JUDGED,
            "A. Le couple est constant": "wrong",
            "A car il est léger": "wrong",
            "b) car I = 2 A": JUDGED,
            "Réponse C. Le couple est constant. Il ne varie plus.": "wrong",
            "A car atomique, B car la clé est simple": BACK,
            "c) le couple est constant": "wrong",
            "a) F b) V c) F d) F": BACK,
            "A : trop long. Je prends la deuxième": BACK,
            "A (la grille) est trop long, l'autre convient": BACK,
            "A cause du couple, c'est la deuxième": BACK,
            "A, B car les deux conviennent": "review several_values",
        },
    ),
    (
        METALS,
        {
            "L'acier car il est rigide": JUDGED,
            "Aluminium car plus léger": "wrong",
            "Aluminium : trop mou": BACK,
            "L'aluminium, bien mou, est éliminé": BACK,
            "Aluminium car léger. Ici il faut de l'acier": BACK,
            "Aluminium : non, trop mou": BACK,
        },
    ),
    (
        "{label: Speed in the narrow pipe, choice: higher, options: [higher, lower], justify: 50%}",
        {
            "The speed is higher": "partial",
            "The speed is lower because it rubs if the pipe is narrow": "wrong",
            "The pressure is higher": BACK,
            "The pressure is lower, so it goes faster": "review",
            "It is lower, so the water speeds up": BACK,
        },
    ),
    (
        MODULES,
        {
            "0,4 cm": "partial",
            "4 mm car m_min = 3,2 mm": JUDGED,
            "4 mm > 3,2 mm donc validé": "review",
            "m = 4 mm": "partial",
            "3 mm, car c'est le plus proche": "wrong",
        },
    ),
    (
        "{choice: stable, options: [stable, instable], justify: 50%}",
        {
            "Le système est stable.": "partial",
            "Il est stable car ses pôles sont à gauche": JUDGED,
            "Le système est instable car un pôle est nul": "wrong",
            "pas stable": BACK,
            "Le système n'est pas instable": BACK,
            "Stable : non": BACK,
            "in stable": "wrong",
            "Instable, car un pôle est nul": "wrong",
            "Instable : on trouve p = -2, hypothèse fausse": BACK,
            "Instable : Re(p) > 0. Ici Re(p) < 0 donc ça converge": BACK,
            "K = 0,2 converge ; K = 0,5 : instable": BACK,
            "Instable, car K > 0... en fait ça converge": BACK,
            "stable ou instable": "review",
        },
    ),
    (
        "{choice: faux, options: [vrai, faux], justify: 50%}",
        {
            "F": "partial",
            "Vrai => 0 = 1, absurde": BACK,
            "Affirmation 1 : Faux": "partial",
            "Oui, il y a une erreur : Δ < 0": BACK,
            "**Faux** car 2 est pair": JUDGED,
            "Vrai. Finalement j'ai un contre-exemple": BACK,
            "L'affirmation 2 est fausse.": "partial",
            "Vraie car la suite est bornée": "wrong",
            "V : 12 m/s, c'est trop": BACK,
            "La réciproque est vraie": BACK,
        },
    ),
    (
        "{choice: 2, options: [1, 2, 3], justify: 50%}",
        {"1. On trace 1/C : second ordre": BACK, "1 car ln C est affine": "wrong"},
    ),
    (
        "{choice: apériodique, options: [apériodique, périodique], justify: 50%}",
        {"a-périodique": "partial", "a périodique car Q < 1/2": JUDGED, "périodique": "wrong"},
    ),
    (
        "{choice: 'yes', options: ['yes', 'no'], justify: 50%}",
        {
            "No, it won't fail, it is safe": BACK,
            "No answer": "review",
            "No. of teeth is 18, above the minimum": "review",
            "No, in theory. This one is cooled.": BACK,
            "No, it does not yield so the design is OK": BACK,
            "No, because the stress is too high": "wrong",
        },
    ),
    (
        SEVERAL,
        {
            "A, C": "partial",
            "A, C : ce sont des métaux": JUDGED,
            "A : c'est un métal": "wrong",
            "A car c'est un métal, et c car il conduit": BACK,
        },
    ),
]


@pytest.mark.parametrize(("setting", "answer", "expected"), rows(*TABLES))
def test_an_answer(setting, answer, expected):
    holds(setting, answer, expected)


@pytest.mark.parametrize(
    ("fields", "answer", "points"),
    [
        ("choice: A, justify: 25%", "A", 0.75),
        ("choice: A, justify: 100%", "A", 0),
        ("choice: A, justify: 50%, negative: 25%", "B car il est plus léger", -0.25),
        ("choice: [A, B], justify: 50%, partial: true", "A", 0.25),
    ],
)
def test_what_the_option_earns(fields, answer, points):
    assert marks_of(key_of(f"x: {{{fields}, options: [A, B, C]}}"), x=answer)["x"].points == points


def test_later_items_follow_from_an_option_whose_reason_is_not_judged_yet():
    key = key_of(f"m: {MODULES}\nd: {{formula: 20 * m, unit: mm}}")
    assert marks_of(key, m="4 mm car c'est normalisé", d="80 mm")["d"].verdict == "correct"
    assert marks_of(key, m="5 mm car c'est normalisé", d="100 mm")["d"].verdict == "follow_through"


def test_a_decision_on_one_reason_reaches_no_other():
    answers = [{"x": text} for text in ("Non, car p > p_adm", "non car p > p_adm.", "Non, car il pleut", "non")]
    marks = class_of(key_of(f"x: {YES_NO}"), *answers, decisions=[Decision("*", "x", 1, answer="Non, car p > p_adm")])
    assert [one.marks["x"].verdict for one in marks.students] == ["correct", "correct", "review", "partial"]


def test_points_that_may_be_for_the_reason_alone_are_warned_of():
    marks = class_of(key_of(f"x: {YES_NO}"), {"x": "Non, car il pleut"}, decisions=[Decision("1", "x", 0)])
    assert (marks.students[0].points, [notice.code for notice in marks.notices]) == (0, ["marks.notice.below_option"])
