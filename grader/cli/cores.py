"""The JSON of a large class, marked a part on each core. It is the same, byte for byte, as on one."""

import os
import signal
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import pairwise

from grader.api import Grading, Marks, Progress
from grader.errors import Notice
from grader.marking import similar
from grader.reporting.marks_json import json_parts, student_lines
from grader.sheets import Decision

CELLS_A_PROCESS = 50_000  # with fewer, starting one costs what it saves
_MOST_PROCESSES = 8

Share = tuple[list[bytes], list[similar.Paper]]


def processes_for(cells: int) -> int:
    """Only where a process can be forked: one that had to read the sheets again would gain nothing."""
    if sys.platform != "linux":
        return 1
    return max(1, min(len(os.sched_getaffinity(0)), _MOST_PROCESSES, cells // CELLS_A_PROCESS))


def marked_json(
    grading: Grading, decisions: Sequence[Decision], progress: Progress | None, processes: int
) -> tuple[tuple[Notice, ...], Iterator[bytes]]:
    count = len(grading.marker.sheet.submissions)
    first, *others = (slice(*ends) for ends in pairwise(count * n // processes for n in range(processes + 1)))

    def share(marks: Marks) -> Share:
        return list(student_lines(marks)), grading.marker.papers(marks.students)

    waiting = [_in_a_fork(lambda part: share(grading.mark(decisions, None, part)), part) for part in others]
    marks = grading.mark(decisions, progress, first)
    lines, papers = share(marks)
    for result in waiting:
        more_lines, more_papers = result()
        lines += more_lines
        papers += more_papers
    return marks.notices, json_parts(marks, lines, similar.pairs(papers))


def _in_a_fork(work: Callable[[slice], Share], part: slice) -> Callable[[], Share]:
    """Starts the work, and gives a way to wait for it. If the process fails in any way, the work is done here."""
    import multiprocessing

    context = multiprocessing.get_context("fork")
    reader, writer = context.Pipe(duplex=False)

    def run() -> None:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        reader.close()
        with suppress(Exception):
            lines, papers = work(part)
            writer.send((len(lines), papers))
            for batch in lines:
                writer.send_bytes(batch)

    def result() -> Share:
        with reader, suppress(EOFError, OSError):
            count, papers = reader.recv()
            return [reader.recv_bytes() for _ in range(count)], papers
        return work(part)

    with writer, suppress(OSError):
        context.Process(target=run, daemon=True).start()
    return result
