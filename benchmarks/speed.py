"""Speed and memory of `grader grade`, as ratios to baselines taken in the same run. Each figure is a whole process."""

import compileall
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.classes import write_class

ROOT = Path(__file__).parents[1]
GRADER = [sys.executable, "-m", "grader"]
STUDENTS, ITEMS = 10_000, 40


def run(*command, repeats=3):
    """The best time of a few runs in seconds, and the peak memory in MiB."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        process = subprocess.Popen([str(part) for part in command], stdout=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        times.append(time.perf_counter() - start)
        if status:
            sys.exit(f"failed: {command}")
    return min(times), usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def simulate(folder, students, items, xlsx=False):
    """In a process of its own, as a child's peak memory starts from its parent's."""
    from concurrent.futures import ProcessPoolExecutor

    with ProcessPoolExecutor(1) as pool:
        return pool.submit(write_class, folder, students, items, xlsx).result()


def line(what, ratio, target, seconds):
    print(f"  {what:<46}{ratio:7.2f} ×   {target:<22}{seconds:6.2f} s", flush=True)


def against_pint(folder, key, sheet):
    items = json.loads(subprocess.check_output([*GRADER, "check", key, "--json"]))["items"]
    references = json.dumps({name: f"{item['value']} {item['unit']}" for name, item in items.items()})
    plain, _ = run(sys.executable, ROOT / "benchmarks/plain_pint.py", sheet, references, repeats=1)
    print(f"Faster than a plain pint loop, which takes {plain:.1f} s")
    for what, target, arguments in (
        ("CSV to --json", "at least 20, goal 50", [sheet, "--json"]),
        ("xlsx to --json", "", [sheet.with_suffix(".xlsx"), "--json"]),
        ("CSV to all outputs but the PDFs", "", [sheet, "--no-pdf", "--out", folder / "out"]),
    ):
        seconds, _ = run(*GRADER, "grade", key, *arguments, repeats=1 if "--no-pdf" in arguments else 3)
        line(what, plain / seconds, target, seconds)


def growth(folder, key, sheet):
    small = run(*GRADER, "grade", *simulate(folder, STUDENTS // 10, ITEMS)[:2], "--json")
    print(
        f"Cost over that of {STUDENTS // 10} students × {ITEMS} items, which is {small[0]:.2f} s and {small[1]:.0f} MiB"
    )
    for what, files in (("students", (key, sheet)), ("items", simulate(folder, STUDENTS // 10, ITEMS * 10)[:2])):
        seconds, memory = run(*GRADER, "grade", *files, "--json")
        line(f"ten times the {what}: time", seconds / small[0], "at most 11", seconds)
        line(f"ten times the {what}: memory ({memory:.0f} MiB)", memory / small[1], "at most 11, 1 GiB", seconds)


def start_up():
    imports, _ = run(sys.executable, "-c", "import sympy, pandas, openpyxl, pint, jinja2", repeats=5)
    print(f"Time over that of importing sympy, pandas, openpyxl, pint and jinja2, which is {imports:.2f} s")
    reducer = ["grade", ROOT / "answer_keys/reducer.yaml", ROOT / "exams/reducer/answers.xlsx", "--json"]
    for what, target, arguments in (
        ("a class of 30 to --json", "at most 1.5", reducer),
        ("--help", "at most 0.5", ["--help"]),
    ):
        seconds, _ = run(*GRADER, *arguments, repeats=5)
        line(what, seconds / imports, target, seconds)


def main():
    compileall.compile_dir(ROOT / "grader", quiet=1)  # as an installed copy is, and as the baselines' libraries are
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        key, sheet, share = simulate(folder, STUDENTS, ITEMS, xlsx=True)
        print(f"A simulated class of {STUDENTS} × {ITEMS}, with {share:.0%} of its cells wrong, carried or blank")
        against_pint(folder, key, sheet)
        growth(folder, key, sheet)
    start_up()


if __name__ == "__main__":
    main()
