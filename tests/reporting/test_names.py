import re
import unicodedata

import pytest

from grader.reporting.names import feedback_names

AWKWARD = [
    *("../x", "..\\x", "/etc/x", "C:\\x", "a/b", "a\\b", "a:b", "a_b", "a*b", 'a"b', "a\nb", "a\0b", "\ud800"),
    *("", ".", "..", " ", ".hidden", "end.", "end ", "end", "-rf", "CON", "nul.txt", "com1", "Lpt9 "),
    *("ab", "AB", "Ab", "é", "e\u0301", "É", "ı", "i", "x" * 300, "x" * 301, "語" * 200),
]


@pytest.mark.parametrize("identifier", ["0101", "e2024-17", "jean.dupont@example.org", "Łukasz Nguyễn", "console"])
def test_an_ordinary_id_is_the_name(identifier):
    assert feedback_names([identifier, "other"])[identifier] == f"{identifier}.pdf"


def test_every_name_is_one_portable_file_name():
    for name in feedback_names(AWKWARD).values():
        assert re.fullmatch(r'[^\x00-\x1f<>:"/\\|?*. -][^\x00-\x1f<>:"/\\|?*]*\.pdf', name)
        assert name.split(".")[0].strip().upper() not in {"CON", "NUL", "COM1", "LPT9"}
        assert len(name.encode()) < 128


def test_names_stay_distinct_where_case_and_accents_are_folded():
    names = feedback_names(AWKWARD).values()
    assert len({unicodedata.normalize("NFD", name.upper()) for name in names}) == len(AWKWARD)


def test_the_order_of_the_ids_changes_nothing():
    assert feedback_names(AWKWARD) == feedback_names(reversed(AWKWARD))
