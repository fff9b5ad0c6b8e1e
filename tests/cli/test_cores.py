import multiprocessing.connection
import sys

import pandas
import pytest

from grader import api
from grader.cli.cores import marked_json
from grader.reporting.marks_json import to_json
from grader.sheets import Decision
from tests.small import ROOT

pytestmark = [pytest.mark.skipif(sys.platform != "linux", reason="forks"), pytest.mark.filterwarnings("ignore:.*fork")]
DECISIONS = [Decision("0130", "r_1", 0), Decision("0119", "r_1", 0), Decision("*", "schema", "cancelled")]


@pytest.mark.parametrize(("processes", "failing"), [(1, False), (3, False), (3, True)])
def test_several_cores_give_the_bytes_of_one(processes, failing, monkeypatch):
    frame = pandas.read_excel(ROOT / "exams/reducer/answers.xlsx", dtype=str, keep_default_na=False, engine="calamine")
    frame.loc[[0, 29], ["C_1", "M_f"]] = ["71,83 N.m", "123,7 N.m"]  # a copy, from the first part to the last
    key = api.load_key(ROOT / "answer_keys/reducer.yaml")
    whole = api.Grading(key, [frame]).mark(DECISIONS)
    assert [pair.students for pair in whole.hints.similar] == [("0101", "0130")]
    if failing:
        monkeypatch.delattr(multiprocessing.connection._ConnectionBase, "send_bytes")
    notices, parts = marked_json(api.Grading(key, [frame]), DECISIONS, None, processes)
    assert (notices, b"".join(parts)) == (whole.notices, to_json(whole))
