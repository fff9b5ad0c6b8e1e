"""Files that are no corrigé, broken markup, other files that it inputs, and the bounds on the work."""

import random
import re

import pytest

from grader import limits
from grader.drafting import bounds, draft_key
from grader.errors import InputError
from tests.drafting.drafts import comments, drafted, items
from tests.drafting.measuring import CORRIGES, LABELS, score

SOUND = "\n\n2) So $m = 2$ kg, $a = 3$ m/s² and $F = ma = 6$ N\n"


@pytest.mark.parametrize(
    ("name", "content", "code", "mend"),
    [
        ("a.pdf", b"%PDF-1.7\n", "pdf", "Markdown"),
        ("a.md", b"%PDF-1.7\n", "pdf", "Markdown"),
        ("a.docx", b"PK\x03\x04", "word", "pandoc"),
        ("a.txt", b"\xd0\xcf\x11\xe0\xa1\xb1", "word", "pandoc"),
        ("a.png", b"\x89PNG\r\n\x1a\n\0\0", "not_text", "Markdown"),
        ("a.md", b" \n", "empty", "right file"),
        ("a.md", b"1) A sketch. [2]\n2) $y = ax + b$", "no_results", "grader new"),
        ("a.tex", b"\\input{../other}", "only_inputs", "folder"),
        ("a.md", b"x" * (limits.CORRIGE_BYTES + 1), "too_large", "split"),
        ("a.md", b"x\n" * (bounds.LINES + 1), "too_many_lines", "one exam"),
        ("a.md", (b"{}" * 100 + b"\n") * (bounds.COMMANDS // 100 + 1), "too_many_commands", "one exam"),
        ("a.md", (b"x " * 100 + b"\n") * (bounds.WORDS // 100 + 1), "too_many_words", "one exam"),
        ("a.md", b"1) x\n" * (bounds.QUESTIONS + 1), "too_many_questions", "one exam"),
        ("a.md", b"x = 1\n" * (bounds.STATEMENTS + 1), "too_many_results", "one exam"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_cannot_be_drafted_is_refused_with_its_mend(tmp_path, name, content, code, mend):
    with pytest.raises(InputError) as refusal:
        drafted(tmp_path, content, name)
    (fault,) = refusal.value.faults
    assert fault.code.endswith(f".{code}") and fault.file.endswith(name)
    assert mend in fault.mend("en") and fault.text("fr")


@pytest.mark.parametrize("name", ["a.md", "a.tex"])
@pytest.mark.parametrize(
    "broken",
    [
        r"$x = \frac{1}{2$",
        r"$x = 3",
        r"$$x = \sqrt{",
        r"\[ x = }} 3",
        r"\begin{align} x = 3",
        r"$x = \frac$",
        "$x = " + "{" * 3000 + "$",
        "$x = " + "(" * 3000 + "1" + ")" * 3000 + "$",
        "$x = " + r"\sqrt{" * 500 + "2" + "}" * 500 + "$",
        "$x = " + "a+" * 3000 + "a = 3$",
        "$x = 9^{9^{9^9}} = 1e999$",
        "$x = " + "9" * 5000 + "$",
        "$A = 10^{99}$ m, $D = E/A = 10^{99}$ m",
        "$T = |U| = 0$ °C, $P = d + 2 = 2$ °C",
        "x" * 20_000,
        r"\def\a{\a\a}\a",
        r"\def\a{\b\b\b\b}\def\b{\a\a\a\a} \write18{ls}",
    ],
    ids=lambda text: text[:20],
)
def test_broken_or_huge_markup_costs_that_formula_only(tmp_path, name, broken):
    assert items(drafted(tmp_path, f"1) {broken}{SOUND}", name))["F"]["formula"] == "m * a"


def test_an_unclosed_dollar_spoils_no_later_line_of_its_paragraph(tmp_path):
    draft = drafted(tmp_path, "1) So $x = \\frac{1}{\n$m = 2$ kg and\n$a = 3$ m/s², $F = ma = 6$ N")
    assert items(draft)["F"]["formula"] == "m * a"
    assert "the LaTeX of line 1 is broken" in comments(draft)


def test_input_is_followed_inside_the_folder_only(tmp_path):
    folder = tmp_path / "exam"
    (folder / "parts").mkdir(parents=True)
    (tmp_path / "outside.tex").write_text("$secret = 7$ m")
    (folder / "link.tex").symlink_to(tmp_path / "outside.tex")
    (folder / "parts" / "one.tex").write_text("\n$x = 1$ m \\input{parts/one}")
    text = (
        rf"1) So \input{{parts/one}} \input{{../outside}} \input{{{tmp_path}/outside.tex}} \input{{link}} \input{{no}}"
    )
    draft = drafted(folder, text, "main.tex")
    assert list(items(draft)) == ["x"]
    assert "x:  # parts/one.tex, line 2" in draft.text
    assert comments(draft).count("was not read") == 5


def test_what_the_work_does_not_reach_is_left_open_and_said(tmp_path, monkeypatch):
    monkeypatch.setattr(bounds, "WORK", 10)
    draft = drafted(tmp_path, SOUND)
    assert (items(draft)["F"], draft.verified) == ({"value": "6 N"}, 0)
    assert "too long to be checked in full" in comments(draft)


BITS = re.split(" ", r"0 -1 10^{3} 1e308 = \approx $ $$ { } ( ) ^ _ / \frac{ \cos °C tr/min % \pi 60 [2] | & \\ Ø ± '")


@pytest.mark.parametrize("name", LABELS)
def test_a_mangled_corrige_gives_a_key_with_no_silent_disagreement(tmp_path, name):
    chance = random.Random(name)
    tokens = re.findall(r"\\[a-zA-Z]+|\w+|.|\n", (CORRIGES / name).read_text(encoding="utf-8"))
    for _ in range(5):
        mangled = [
            chance.choice([*BITS, *tokens[:40], "", "\n"]) if chance.random() < 0.03 else token for token in tokens
        ]
        (tmp_path / name).write_text("".join(mangled), encoding="utf-8")
        try:
            assert score(draft_key(tmp_path / name).text, []).unflagged == 0
        except InputError as refusal:
            assert refusal.faults[0].code == "draft.fault.no_results"
