"""The real command, in a process of its own."""

import os
import subprocess
import sys

COMMAND = [sys.executable, "-m", "grader"]
ENVIRONMENT = os.environ | {"LC_ALL": "C.UTF-8", "PYTHONUTF8": "1"}


def grader(*arguments, cwd=None, env=None, **more):
    done = subprocess.run(
        [*COMMAND, *map(str, arguments)],
        cwd=cwd,
        env=ENVIRONMENT | (env or {}),
        capture_output=True,
        encoding="utf-8",
        **more,
    )
    assert "Traceback" not in done.stderr
    return done
