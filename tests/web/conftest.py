import subprocess
import sys

import pytest

from tests.web.winch import Teacher, write_exam


@pytest.fixture
def inputs(tmp_path):
    return write_exam(tmp_path)


@pytest.fixture
def teacher(tmp_path, inputs):
    return Teacher(tmp_path, inputs)


@pytest.fixture
def decisions(tmp_path):
    return tmp_path / "answers.decisions.csv"


@pytest.fixture
def serve(tmp_path):
    """Starts `grader serve` as a process of its own, and gives it with its address."""
    started = []

    def start(*arguments):
        command = [sys.executable, "-m", "grader", "serve", *map(str, arguments), "--no-browser", "--port", "0"]
        started.append(subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, text=True))
        address = started[-1].stdout.readline().strip()
        assert address.startswith("http://127.0.0.1:")
        return started[-1], address

    yield start
    for process in started:
        with process:
            process.kill()
