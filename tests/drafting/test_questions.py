"""A corrigé's layout, and the questions and points that are read from it. X, Y and Z stand for results."""

import pytest

from tests.drafting.drafts import comments, document, drafted, items, points

MARKDOWN = [
    ("1) X [2.5]\n2) Y [1,5]", {"1": 2.5, "2": 1.5}),
    ("1. (2 pts) X\n2. (1 pt) Y", {"1": 2, "2": 1}),
    ("1) X\n\n..... [2]\n\n2) Y\n\n\\[3\\]", {"1": 2, "2": 3}),
    ("## Question 1 (2 points)\nX\n## Question 2 — 3 marks\nY", {"1": 2, "2": 3}),
    ("**Q1.** X **[2 marks]**\n\n**Q2.** Y *(1½ pts)*", {"1": 2, "2": 1.5}),
    ("Exercice 1 /4\nX\nExercice N°2 /6\nY", {"1": 4, "2": 6}),
    ("Exercice 1 (5 pts)\na) X (2 pts)\nb) Y (3 pts)\nExercice 2\na) Z (1 pt)", {"1a": 2, "1b": 3, "2a": 1}),
    ("Exercice 1 (6 pts)\n1) X\n2) Y\n3) Z (1 pt)", {"1.1": 2.5, "1.2": 2.5, "1.3": 1}),
    ("## Question 1 (4 pts)\n1. X\n2. Y", {"1": 4}),
    ("1) X [1]\nY [2]\n2) Z [3]", {"1.1": 1, "1.2": 2, "2": 3}),
    ("Question 1 [3 marks]\nX [1]\nY [2]", {"1.1": 1, "1.2": 2}),
    ("# Exam (20 points)\n1) X [5]\n\nTotal: 20 points", {"1": 5}),
    ("1) On écrit X en 2 points, voir [3] et (4). [1]", {"1": 1}),
    ("1) X\n2.5 kN is enough [2]", {"1": 2}),
    ("1) X and Y\n2) Z", {"1": 2, "2": 1}),
    ("X", {"1": 1}),
]
LATEX = [
    (r"\begin{questions}\question[2] X \question[3] Y\end{questions}", {"1": 2, "2": 3}),
    (
        r"\question \begin{parts}\part[1] X \part[2\half] Y\end{parts}\titledquestion{Pump}[4] Z",
        {"1a": 1, "1b": 2.5, "2": 4},
    ),
    ("\\begin{enumerate}\n\\item X \\hfill [2]\n\\item Y \\points{1}\n\\end{enumerate}", {"1": 2, "2": 1}),
    ("\\section*{Problem 1 (4 marks)}\nX % (9 marks)\n\\section*{Problem 2 (6 marks)}\nY", {"1": 4, "2": 6}),
    ("\\begin{exercice}[5 points]\nX\n\\end{exercice}", {"1": 5}),
    (
        "\\newcommand{\\b}[1]{\\hfill(#1 pts)}\n\\textbf{1.} X \\b{2}\\\\[2pt]\n\n\\textbf{2.} Y \\b{0,5}",
        {"1": 2, "2": 0.5},
    ),
]


def with_results(text):
    return text.replace("X", "$x = 1$ m").replace("Y", "$y = 2$ m").replace("Z", "$z = 3$ m")


@pytest.mark.parametrize(
    ("name", "text", "expected"), [("a.md", *row) for row in MARKDOWN] + [("a.tex", *row) for row in LATEX]
)
def test_questions_and_points(tmp_path, name, text, expected):
    assert points(drafted(tmp_path, with_results(text), name)) == expected


def test_a_question_with_no_result_is_manual(tmp_path):
    draft = drafted(tmp_path, with_results("1) X [2]\n2) A sketch. [3]"))
    assert (items(draft)["q2"], draft.manual, draft.points) == ({"manual": "true"}, 1, 5)


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("1) So X", "gives no points; each item has one"),
        ("1) So X [2]\n2) Y", "no points for this question"),
        ("Problem 1 (9 marks)\na) X [2]\nb) Y [3]", "gives 9 points, but its questions add up to 5"),
        ("1) So X [2]\nY [1]\nZ", "no points follow z"),
        ("1) So X [2]\nThe rest was not asked: Y", "line 2 says that something was not asked"),
    ],
)
def test_doubts_about_points_are_said(tmp_path, text, doubt):
    assert doubt in comments(drafted(tmp_path, with_results(text)))


@pytest.mark.parametrize(
    ("text", "label"),
    [
        ("La pression de matage est :\n\n$$p = 3 \\text{ MPa}$$", "Pression de matage"),
        ("We then find the bearing pressure, $p = 3$ MPa", "Bearing pressure"),
        ("La pression sous 12 kN est $p = 3$ MPa", None),  # a label never shows a figure
    ],
)
def test_labels(tmp_path, text, label):
    assert items(drafted(tmp_path, f"1) {text}"))["p"].get("label") == label


@pytest.mark.parametrize(
    ("text", "language", "source"),
    [
        ("1) Le rayon est\n$r = 2$ m", "fr", "r:  # ligne 2"),
        ("1) The radius is\n$$\na = 1 \\\\\nr = 2 \\text{ m}\n$$", "en", "r:  # line 4"),
    ],
)
def test_the_draft_is_in_the_language_of_the_corrige_and_cites_its_lines(tmp_path, text, language, source):
    draft = drafted(tmp_path, text)
    assert draft.language == document(draft)["language"] == language
    assert source in draft.text
