import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest

import grader
from grader.key import parse_key
from grader.marking.model import Verdict
from grader.reporting.feedback import merged_pdf, student_pdf, student_pdfs
from grader.reporting.pdf import pool
from grader.reporting.solution import solution_pdf
from tests.reporting.classes import AWKWARD, DIAMETER, RPM, marked, marked_on, pdf_pages, pdf_text

ROOT = Path(__file__).parents[2]


def feedback(answers, solution=True, **options):
    marks = marked({"0101": answers}, **options)
    return pdf_text(student_pdf(marks, marks.students[0], solution))


@pytest.mark.parametrize(
    ("answers", "language", "said"),
    [
        (DIAMETER, "fr", ["Note 17,5 / 20", "7 / 8 points", "Méthode juste, avec votre valeur", "Erreur reportée :"]),
        (RPM, "en", ["Grade 17.5 / 20", "24,0 N.m", "229.2 N.m", "in rpm, where rad/s are needed", "39.27 rad/s"]),
        ({"part": "pièce métallique"}, "fr", ["Note provisoire", "Votre note est provisoire", "À vérifier"]),
        ({"F": "2,865 kN", "r_1": "40/2 mm"}, "fr", ["2,865 kN lu : 2865 N", "40/2 mm lu : 20 mm"]),
    ],
)
def test_the_feedback_says(answers, language, said):
    text = feedback(answers, language=language)
    assert [phrase for phrase in said if phrase not in text] == []


def test_a_plain_right_answer_gets_no_remark():
    text = feedback({"C_2": "C2 = 229.18 Nm"})
    assert not any(word in text for word in ("lu :", "provisoire", "reportée", "kW"))


def test_a_hidden_solution_gives_no_expected_value_and_no_formula():
    answers = {"r_1": "", "Omega_2": "", "C_2": "111 N.m", "F": "1 N", "part": "pièce métallique"}
    secrets = ["20 mm", "375", "229", "2865", "clavette", "9 kW", "Attendu"]
    shown, hidden = feedback(answers), feedback(answers, solution=False)
    assert [secret for secret in secrets if secret in shown] == secrets
    assert [secret for secret in secrets if secret in hidden] == []
    assert "111 N.m" in hidden


def test_the_teachers_comment_is_shown_and_hints_are_never_asked_for():
    marks = replace(marked({"0101": RPM}), find_hints=lambda: pytest.fail("hints reached a student's PDF"))
    student = marks.students[0]
    auto = student.marks["C_2"]
    decided = auto._replace(verdict=Verdict.PARTIAL, points=0.5, auto=auto, comment="Bonne *idée* #1")
    text = pdf_text(student_pdf(marks, replace(student, marks=student.marks | {"C_2": decided})))
    assert "Commentaire : Bonne *idée* #1" in text


def test_an_absent_student_gets_no_zero():
    marks = marked()
    text = pdf_text(student_pdf(marks, marks.students[-1]))
    assert "Absent (ABJ)" in text
    assert "/ 20" not in text


@pytest.mark.parametrize("text", AWKWARD)
def test_text_stays_as_typed(text):
    assert feedback({"part": text}, names={"0101": text}).count(text) == 3  # the head, the answer, the foot


@pytest.mark.parametrize(
    "text", ["9" * 100_000, "a\n" * 400, "(" * 5000, "a\0\x1b\u202eb", "漢字 🙂 عربى"], ids=range(5)
)
def test_an_odd_answer_leaves_the_rest_in_place(text):
    marks = marked({"0101": {"r_1": text, "part": text}}, names={"0101": text})
    pages = pdf_pages(student_pdf(marks, marks.students[0]))
    assert len(pages) <= 2
    assert "2865 N 2865 N Juste" in " ".join(pages)


@pytest.mark.parametrize(
    ("opening", "times", "closing", "is_set"),
    [("x+", 90, "", True), ("sqrt(1+", 10, ")", True), ("sqrt(1+", 18, ")", False), ("1/(1+", 35, ")", False)],
)
def test_a_sprawling_expression_is_set_or_left_out(opening, times, closing, is_set):
    key = "title: T\nquestions:\n  - {id: 1, points: 1, items: {y: {expression: x^2/3}}}"
    marks = marked_on(key, {"y": opening * times + "x" + closing * times})
    text = pdf_text(student_pdf(marks, marks.students[0]))
    assert ("Your answer was read as" in text, "Wrong" in text) == (is_set, True)


def test_a_long_answer_is_given_whole_under_its_row():
    sentence = "une petite pièce de métal logée entre l’arbre et le moyeu, qui transmet le couple de l’un à l’autre"
    assert f"Votre réponse : {sentence}" in feedback({"part": sentence})


def test_each_student_starts_on_a_new_sheet():
    items = "".join(f"      x_{index}: {{formula: {index + 1} * g / 7, unit: N}}\n" for index in range(30))
    key = f"title: T\ngiven: {{g: 7 N}}\nquestions:\n  - id: 1\n    points: 30\n    items:\n{items}"
    right = {f"x_{index}": f"{index + 1} N" for index in range(30)}
    marks = marked_on(key, right, dict.fromkeys(right, "") | {"x_0": "1 N"}, right)
    assert [len(pdf_pages(pdf)) for pdf in student_pdfs(marks)] == [1, 2, 1]
    pages = pdf_pages(merged_pdf(marks))
    assert [page.startswith("Your marked exam") for page in pages] == [True, False] * 3
    assert [next((who for who in ("s0", "s1", "s2") if who in page), page) for page in pages] == [
        "s0",
        "",
        "s1",
        "s1",
        "s2",
        "",
    ]


@pytest.mark.parametrize("python", [sys.executable, "/no/such/python", "false"], ids=["works", "missing", "dies"])
def test_workers_give_the_same_pdfs_in_the_same_order(python, monkeypatch):
    marks = marked()
    alone = [student_pdf(marks, student) for student in marks.graded]
    monkeypatch.setattr(sys, "executable", python)
    monkeypatch.setattr("grader.reporting.feedback.worker_count", lambda pdfs: 2)
    if Path(python).exists():
        monkeypatch.setattr(pool.compiler, "compile_pdf", lambda data: pytest.fail("the workers were not used"))
    steps = []
    assert list(student_pdfs(marks, progress=lambda *step: steps.append(step))) == alone
    assert steps == [(1, 4), (2, 4), (3, 4), (4, 4)]


def test_a_script_with_no_main_guard_runs_once(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        f"import multiprocessing, sys\nsys.path.insert(0, {str(ROOT)!r})\n"
        "multiprocessing.set_start_method('spawn')\n"
        "from grader.reporting import feedback\nfrom tests.reporting.classes import marked\n"
        "feedback.worker_count = lambda pdfs: 2\n"
        "print(len(list(feedback.student_pdfs(marked()))))\n"
    )
    done = subprocess.run([sys.executable, script], capture_output=True, text=True, check=True)
    assert (done.stdout, done.stderr) == ("4\n", "")


def test_a_small_class_starts_no_worker():
    assert pool.worker_count(30) == 0


def test_the_worked_solution_shows_each_route_and_what_else_is_accepted():
    key = """
title: Key and shaft
given: {C: 100 N.m}
questions:
  - id: 7
    points: 2
    items:
      d: {value: 50 mm, also: [52 mm], label: Diameter}
      F: {formula: 2 * C / d, unit: N}
    routes:
      small_shaft: {d: {value: 20 mm}}
"""
    text = pdf_text(solution_pdf(parse_key(key, "key.yaml")))
    said = ["Worked solution", "100 N.m", "Also accepted: 52 mm", "4000 N", "another way (small shaft)", "10 000 N"]
    assert [phrase for phrase in said if phrase not in text] == []


@pytest.mark.parametrize("path", sorted(ROOT.glob("answer_keys/*.yaml")), ids=lambda path: path.stem)
def test_every_formula_of_the_shipped_keys_can_be_set(path):
    key = grader.load_key(path)
    text = pdf_text(solution_pdf(key))
    assert [question.id for question in key.questions if question.id not in text] == []
