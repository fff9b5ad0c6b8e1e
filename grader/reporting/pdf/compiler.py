"""A page's data to a PDF, with one Typst compiler that is kept for its cache.

Run as a script, this file is a worker of `pool.py`. It then imports nothing of the package, nor of the user's program.
"""

import signal
import sys
import threading
from functools import cache
from pathlib import Path
from typing import IO, Any

import typst

_MAIN = b'#import "page.typ": render\n#render(json("data.json"))'
_ONE_AT_A_TIME = threading.Lock()  # the review app calls from several threads


@cache
def _compiler() -> tuple[typst.Compiler, bytes]:
    """The pages use Typst's own fonts; the system's only fill in scripts that those lack."""
    return typst.Compiler(), Path(__file__).with_name("page.typ").read_bytes()


def compile_pdf(data: bytes) -> bytes:
    """`data` is the JSON that `page.typ` lays out. It goes in as a file in memory: `sys.inputs` voids the cache."""
    with _ONE_AT_A_TIME:
        compiler, template = _compiler()
        files: Any = {"main.typ": _MAIN, "page.typ": template, "data.json": data}
        pdf = compiler.compile(files, pdf_tags=False)
    assert isinstance(pdf, bytes)
    return pdf


def send(stream: IO[bytes], message: bytes) -> None:
    stream.write(len(message).to_bytes(4) + message)
    stream.flush()


def receive(stream: IO[bytes]) -> bytes | None:
    """The next message, or None once the other end is gone."""
    size = int.from_bytes(stream.read(4))
    message = stream.read(size)
    return message if size and len(message) == size else None


def _work() -> None:
    """Ends when its input does, so that it cannot outlive a program that is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    while data := receive(sys.stdin.buffer):
        send(sys.stdout.buffer, compile_pdf(data))


if __name__ == "__main__":
    _work()
