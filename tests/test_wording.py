from string import Formatter

import pytest

from grader.kinds import Reason
from grader.marking import Slip, Status, Verdict
from grader.notation.numbers import show_number
from grader.wording import LANGUAGES, catalogue, say
from tests.small import ROOT

AREAS = sorted(path.stem for path in (ROOT / "grader/wording/en").glob("*.toml"))


def fields_in(entry, path=""):
    """Each sentence's place in the catalogue, with the fields that it takes."""
    if isinstance(entry, dict) and "other" not in entry:
        return {
            place: found for name, one in entry.items() for place, found in fields_in(one, f"{path}.{name}").items()
        }
    texts = entry.values() if isinstance(entry, dict) else entry if isinstance(entry, list) else [entry]
    return {path: {field for text in texts for _, field, _, _ in Formatter().parse(str(text)) if field} - {"count"}}


@pytest.mark.parametrize("area", AREAS)
@pytest.mark.parametrize("language", LANGUAGES[1:])
def test_each_language_has_every_sentence_with_the_same_fields(language, area):
    assert fields_in(catalogue(language, area)) == fields_in(catalogue("en", area))


@pytest.mark.parametrize("words", [Verdict, Status, Slip, Reason])
def test_every_verdict_slip_and_reason_has_its_words(words):
    assert set(catalogue("en", "marks")[words.__name__.lower()]) == set(words)


@pytest.mark.parametrize(
    ("points", "french", "english"),
    [
        (0, "0 point", "0 points"),
        (1, "1 point", "1 point"),
        (1.25, "1,25 point", "1.25 points"),
        (1.999, "2 points", "2 points"),
        (191.25, "191,25 points", "191.25 points"),
    ],
)
def test_points_take_their_plural(points, french, english):
    said = [say(language, "report.teach.lost", points=points).replace("\u00a0", " ") for language in ("fr", "en")]
    assert said == [french, english]


def test_none_is_not_counted_as_one():
    assert say("fr", "web.changes.moved", count=0) == "Aucune note n’a changé."


@pytest.mark.parametrize(
    ("number", "shown"),
    [(191.25, "191,3"), (-0.12345, "−0,1235"), (2500.5, "2501"), (9.9996e9, "1 × 10¹⁰"), (1.2345e-7, "1,235 × 10⁻⁷")],
)
def test_a_tie_is_rounded_up_as_a_teacher_does(number, shown):
    assert show_number(number, "fr") == shown
