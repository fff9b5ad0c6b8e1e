"""An edit changes its own text, and nothing else."""

import difflib
import random

import pytest

from grader.files import decode_document, encode_like
from grader.key import Adjust, Criterion, parse_key
from grader.key.editing import NotEditableError
from grader.key.scheme_edits import criterion_name, with_adjustment, with_rubric
from tests.scheme import KEY
from tests.small import ROOT

BLOCK = """\
questions:
- points: 2
  items:
    a:
      manual: true
      rubric:
        one:
          text: >  # folded
            First
            line
          points: 2  # all

    # the next
    b: {manual: true, weight: 0, label: "$\\tau$ 🙂", rubric: {x: {text: X, points: 1}, y: {text: Y, points: 0}}}"""
ONE, X, Y = Criterion("one", "First line", 2), Criterion("x", "X", 1), Criterion("y", "Y", 0)
NEW = Criterion("new", "Sale, ou: #1", -0.25)
WRITTEN = 'new: {text: "Sale, ou: #1", points: -0.25}'


@pytest.mark.parametrize(
    ("item", "rubric", "old", "new"),
    [
        ("a", [Criterion("one", "First line", 1.5)], "points: 2  #", "points: 1.5  #"),
        ("a", [Criterion("one", "Other", 2)], ">  # folded\n            First\n            line", "Other"),
        ("a", [ONE, NEW], "# all\n", f"# all\n        {WRITTEN}\n"),
        ("b", [X, Y, NEW], "points: 0}", f"points: 0}}, {WRITTEN}"),
        ("b", [Y], "x: {text: X, points: 1}, ", ""),
        ("b", [X], ", y: {text: Y, points: 0}", ""),
        ("b", [], ", rubric: {x: {text: X, points: 1}, y: {text: Y, points: 0}}", ""),
    ],
)
def test_a_rubric_is_edited_in_place(item, rubric, old, new):
    assert with_rubric(BLOCK, item, rubric) == BLOCK.replace(old, new)


def test_an_adjustment_comes_and_goes():
    added = with_adjustment(KEY, Adjust(1.1, 0.5))
    assert added == KEY.replace("0.25\nbest", "0.25\nadjust: {factor: 1.1, add: 0.5}\nbest")
    assert with_adjustment(added, Adjust(1.1, -1.0)) == added.replace("add: 0.5", "add: -1")
    assert with_adjustment(added, None) == KEY


def test_a_rubric_that_comes_from_a_merge_is_not_damaged():
    text = "questions: [{points: 2, items: {a: &a {manual: true, rubric: {x: {text: X, points: 1}}}, b: {<<: *a}}}]"
    with pytest.raises(NotEditableError):
        with_rubric(text, "b", [X, NEW])


def test_any_run_of_edits_loads_and_leaves_the_other_lines():
    chance, original = random.Random(14), (ROOT / "answer_keys/reducer.yaml").read_text("utf-8")
    texts = ["a: b", "1,5", "\\tau", '"x"', "# y", "[z]", "{w}", "é\u00a0à", "*a", "- b", "l'arbre", "%", "&c", "no"]
    text, rubric = original, list(parse_key(original).items["schema"].rubric)
    for _ in range(20):
        at, wording = chance.randrange(len(rubric) + 1), " ".join(chance.sample(texts, 2))
        name = rubric[at].name if rubric[at:] else criterion_name(wording, [one.name for one in rubric])
        rubric[at : at + 1] = [] if rubric[at:] and chance.random() < 0.4 else [Criterion(name, wording, at / 4 - 0.5)]
        text = with_rubric(text, "schema", rubric)
        assert list(parse_key(text).items["schema"].rubric) == rubric
    changed = [line for line in difflib.ndiff(original.split("\n"), text.split("\n")) if line[0] in "+-"]
    assert changed
    assert all("{text: " in line or line.endswith("rubric:") for line in changed)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_a_file_keeps_its_encoding_and_its_line_ends(encoding, line_end):
    saved = KEY.replace("\n", line_end).encode(encoding)
    assert encode_like(decode_document(saved, "key.yaml"), saved) == saved
    assert decode_document(encode_like(KEY + "# Ω", saved), "key.yaml") == KEY + "# Ω"
