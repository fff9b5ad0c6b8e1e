"""Whole corrigés: what is recovered, and that the draft marks a class with no edit."""

import csv
import unicodedata

import pytest

from grader import api
from grader.drafting import draft_key
from grader.key import parse_key
from grader.reporting.template import write_template
from grader.wording import catalogue
from tests.drafting.drafts import drafted, items
from tests.drafting.measuring import CORRIGES, LABELS, labelled, score


@pytest.mark.parametrize("name", LABELS)
def test_what_a_corrige_states_is_recovered(name):
    draft, labels = draft_key(CORRIGES / name), LABELS[name]
    found = score(draft.text, labelled(name))
    assert (draft.language, draft.points) == (labels["language"], labels["points"])
    assert (found.missed, found.unflagged) == ([], 0)
    assert found.flagged == draft.likely_errors == len(labels.get("errors", ()))
    assert draft.found == draft.verified + draft.likely_errors + draft.left_open


@pytest.mark.parametrize("name", LABELS)
def test_the_corriges_own_answers_are_marked_right_but_for_its_errors(tmp_path, name):
    draft = draft_key(CORRIGES / name)
    key, written = parse_key(draft.text), items(draft)
    write_template(key, tmp_path / "class.csv")
    lines = (tmp_path / "class.csv").read_text(encoding="utf-8-sig").splitlines()
    delimiter = ";" if ";" in lines[0] else ","
    answers = [
        f"{item.points:.9f}" if item.manual else written[item.name].get("printed") or written[item.name]["value"]
        for item in key.asked
    ]
    with (tmp_path / "class.csv").open("w", encoding="utf-8", newline="") as sheet:
        csv.writer(sheet, delimiter=delimiter).writerows(
            [next(csv.reader(lines, delimiter=delimiter)), ["1", "A", *answers]]
        )
    marks = api.grade(key, tmp_path / "class.csv").to_dict()["students"][0]["items"]
    lost = [mark["verdict"] for mark in marks.values() if mark["points"] < mark["max"] - 1e-6]
    assert lost == ["wrong"] * len(LABELS[name].get("errors", ()))


SAVINGS = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cp1252": lambda text: text.encode("cp1252"),
    "utf-16": lambda text: text.encode("utf-16"),
    "decomposed accents": lambda text: unicodedata.normalize("NFD", text).encode(),
    "trailing spaces": lambda text: text.replace("\n", "  \n").encode(),
    "no-break spaces": lambda text: text.replace(" :", "\xa0:").replace("$ ", "$\xa0").encode(),
}


@pytest.mark.parametrize("name", ["dosage.md", "moteur.tex"])
@pytest.mark.parametrize("saving", SAVINGS)
def test_the_draft_is_the_same_however_the_file_is_saved(tmp_path, name, saving):
    text = (CORRIGES / name).read_text(encoding="utf-8")
    assert drafted(tmp_path, SAVINGS[saving](text), name) == draft_key(CORRIGES / name)


def test_the_summary_counts_in_either_language():
    draft = draft_key(CORRIGES / "circuit.tex")
    assert "10 results found: 9 verified by their formula, 1 likely error in the corrigé" in draft.summary()
    assert "5 questions, 10,5 pt" in draft.summary("fr")


def test_both_languages_have_the_same_entries():
    def entries(table):
        return {name: entries(value) if isinstance(value, dict) else type(value) for name, value in table.items()}

    assert entries(catalogue("fr", "draft")) == entries(catalogue("en", "draft"))
