"""Compiling many PDFs on all cores.

The workers are fresh interpreters that run `compiler.py`, on every system. Those of `multiprocessing` would run the
user's script again on Windows and macOS, unless it had a `__main__` guard, and would be left behind by a kill.
"""

import os
import subprocess
import sys
from collections import deque
from collections.abc import Generator, Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack, suppress
from queue import SimpleQueue

from grader.reporting.pdf import compiler

PDFS_A_WORKER = 20  # fewer do not repay its start and its cold cache
AHEAD = 4  # PDFs in hand for each worker: all that is held in memory


def worker_count(pdfs: int) -> int:
    """0 where this process would do as well alone."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    count = min(cores, pdfs // PDFS_A_WORKER)
    return count if count > 1 and sys.executable and not getattr(sys, "frozen", False) else 0


def compile_all(pages: Iterable[bytes], workers: int) -> Generator[bytes, None, None]:
    """The PDFs in the order of their data, which is read only a little ahead."""
    if not workers:
        yield from map(compiler.compile_pdf, pages)
        return
    idle: SimpleQueue[_Worker] = SimpleQueue()

    def compile_one(data: bytes) -> bytes:
        worker = idle.get()
        try:
            return worker.compile(data)
        finally:
            idle.put(worker)

    with ExitStack() as stack:
        for _ in range(workers):
            worker = _Worker()
            stack.callback(worker.stop)
            idle.put(worker)
        threads = ThreadPoolExecutor(workers)
        stack.callback(threads.shutdown, cancel_futures=True)
        waiting: deque[Future[bytes]] = deque()
        for data in pages:
            waiting.append(threads.submit(compile_one, data))
            if len(waiting) > AHEAD * workers:
                yield waiting.popleft().result()
        while waiting:
            yield waiting.popleft().result()


class _Worker:
    """One process. If it cannot start, or dies, its work is done in this one."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        with suppress(OSError):
            self._process = subprocess.Popen(
                [sys.executable, "-P", compiler.__file__],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                env=os.environ | {"RAYON_NUM_THREADS": "1"},
            )

    def compile(self, data: bytes) -> bytes:
        if self._process and self._process.stdin and self._process.stdout:
            with suppress(OSError):
                compiler.send(self._process.stdin, data)
                if (pdf := compiler.receive(self._process.stdout)) and pdf.startswith(b"%PDF"):
                    return pdf
            self.stop()
        return compiler.compile_pdf(data)

    def stop(self) -> None:
        if self._process:
            with suppress(OSError), self._process:  # leaving closes the pipes and waits
                self._process.kill()
            self._process = None
