"""What one decision costs in the review app, against marking the class afresh, in the same run.

    python -m benchmarks.decisions

A decision is the whole request: the lock, the file read again, written and synced, and the students marked again.
Marking afresh is `grader.grade` on the same files and decisions, in this process, with everything imported and warm.
"""

import csv
import re
import statistics
import tempfile
import time
from pathlib import Path

import grader
from benchmarks.classes import write_class
from grader.sheets import Decision, decisions_path, read_decisions, write_decisions
from grader.web.app import create_app
from grader.web.desk import Desk
from grader.web.exam import Exam
from grader.web.inputs import Inputs
from grader.web.shelf import Shelf

STUDENTS, ITEMS, GROUPS, NEEDED = 500, 40, 30, 0.1
EARLIER = (0, 200, 2000)  # decisions already in the file


def with_doubts(sheet):
    """Five students to a group offer two values for the first torque, which only the teacher can settle."""
    with sheet.open(encoding="utf-8", newline="") as stream:
        rows = list(csv.reader(stream))
    for number, row in enumerate(rows[1 : 5 * GROUPS + 1]):
        row[rows[0].index("C_1")] = f"{100 + number // 5} ou 200 N.m"
    with sheet.open("w", encoding="utf-8", newline="") as stream:
        csv.writer(stream).writerows(rows)


def timed(job):
    start = time.perf_counter()
    result = job()
    return time.perf_counter() - start, result


def measure(folder, earlier):
    """Median seconds: marking afresh, a decision, and the page that follows it."""
    key, sheet, _ = write_class(folder, STUDENTS, ITEMS)
    with_doubts(sheet)
    made = [Decision(f"{n % STUDENTS:06}", f"s_{n // STUDENTS + 1}", 0.25, "Vu", None, 0.5) for n in range(earlier)]
    write_decisions(decisions_path(sheet), made)
    desk = Desk(Shelf(folder), 80, Exam(Inputs(key, (sheet,))))
    client, address = create_app(desk).test_client(), f"/review?token={desk.token}"
    page, afresh, decisions, pages = client.get(address + "&item=C_1"), [], [], []
    for number in range(GROUPS):
        group = re.search(r'name="group" value="(\w+)"', page.text)[1]
        form = {"exam": desk.exam.id, "item": "C_1", "group": group, "share": "50%"}
        seconds, reply = timed(lambda form=form: client.post(address, data=form))
        assert reply.status_code == 303
        decisions.append(seconds)
        seconds, page = timed(lambda reply=reply: client.get(reply.location))
        pages.append(seconds)
        if number % 6 == 0:
            afresh.append(timed(lambda: grader.grade(key, sheet))[0])
    assert len(read_decisions(decisions_path(sheet))) == earlier + GROUPS
    return map(statistics.median, (afresh, decisions, pages))


def main():
    print(f"A decision on a group, {STUDENTS} students × {ITEMS} items (needed: under {NEEDED} of marking afresh)")
    for earlier in EARLIER:
        with tempfile.TemporaryDirectory() as folder:
            afresh, decision, page = measure(Path(folder), earlier)
        print(
            f"  {earlier:5} earlier decisions: afresh {1000 * afresh:4.0f} ms, decision {1000 * decision:5.1f} ms,"
            f" ratio {decision / afresh:.3f}; with the next page {(decision + page) / afresh:.3f}"
        )


if __name__ == "__main__":
    main()
