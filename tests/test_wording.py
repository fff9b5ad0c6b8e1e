from string import Formatter

import pytest

from grader.kinds import Reason
from grader.marking import Slip, Status, Verdict
from grader.wording import LANGUAGES, catalogue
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
