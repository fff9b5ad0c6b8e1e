"""A corrigé's file as numbered lines, without its comments, and with the files that it inputs from its own folder."""

import re
from dataclasses import dataclass, field
from pathlib import Path

from grader import limits
from grader.drafting import bounds
from grader.drafting.reading.model import Line, Place, Remark
from grader.errors import Fault, InputError
from grader.files import decode_document, read_bytes

_SIGNATURES = {b"%PDF": "pdf", b"PK\x03\x04": "word", b"\xd0\xcf\x11\xe0": "word", b"{\\rtf": "word"}
_SUFFIXES = {".pdf": "pdf", ".doc": "word", ".docx": "word", ".odt": "word", ".rtf": "word"}
_LATEX = re.compile(r"\\(?:documentclass|begin\{(?:document|questions|enumerate)\}|(?:sub)?section\*?\{)")
_COMMENT = re.compile(r"(?<!\\)((?:\\\\)*)%.*")
_INPUT = re.compile(r"\\(?:input|include|subfile)(?![a-zA-Z])\s*(?:\{([^{}]{0,300})\}|([^\s{}\\]{1,300}))")
_INVISIBLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u200b-\u200f\u2028\u2029\ufeff\ufffe\uffff\U000f0000-\U0010ffff]")


@dataclass
class Source:
    path: Path
    latex: bool
    room: int = limits.CORRIGE_BYTES
    inputs: int = 0
    lines: list[Line] = field(default_factory=list)
    remarks: list[Remark] = field(default_factory=list)

    def add(self, text: str, file: str, within: tuple[Path, ...]) -> None:
        for number, line in enumerate(text.split("\n"), 1):
            if len(line) > bounds.LINE_LENGTH:
                line = re.sub(r"data:[\w/+.-]{1,40};base64,[\w+/=]+", "", line)  # a picture kept in the text
            if len(line) > bounds.LINE_LENGTH:
                self.remarks.append(Remark("long_line", Place(number, file)))
            elif not self.latex:
                self.lines.append(Line(_INVISIBLE.sub("", line), Place(number, file)))
            elif not line.lstrip().startswith("%"):
                self._add_latex(_COMMENT.sub(r"\1", _INVISIBLE.sub("", line)), Place(number, file), within)
            if len(self.lines) > bounds.LINES:
                raise too_much(str(self.path), "lines", bounds.LINES)

    def _add_latex(self, line: str, place: Place, within: tuple[Path, ...]) -> None:
        start = 0
        for found in _INPUT.finditer(line):
            self.lines.append(Line(line[start : found.start()], place))
            start, name = found.end(), (found[1] or found[2] or "").strip()
            if not self._input(name, within):
                self.remarks.append(Remark("not_followed", place, text=name))
        self.lines.append(Line(line[start:], place))

    def _input(self, name: str, within: tuple[Path, ...]) -> bool:
        self.inputs += 1
        if len(within) > bounds.INPUT_DEPTH or self.inputs > bounds.INPUT_FILES:
            return False
        try:
            folder = self.path.parent.resolve()
            path = (folder / (name if name.endswith(".tex") else f"{name}.tex")).resolve()
            if not path.is_relative_to(folder) or path in within or not path.is_file():
                return False
            content = read_bytes(path, self.room)
            text = decode_document(content, name)
        except (InputError, OSError, RuntimeError, ValueError):
            return False
        self.room -= len(content)
        self.add(text, path.relative_to(folder).as_posix(), (*within, path))
        return True


def too_much(file: str, what: str, limit: int) -> InputError:
    return InputError(Fault(file, f"draft.fault.too_many_{what}", {"limit": limit}))


def read_source(path: Path) -> Source:
    if (kind := _SUFFIXES.get(path.suffix.lower())) and path.is_file():
        raise InputError(Fault(str(path), f"draft.fault.{kind}"))
    content = read_bytes(path, limits.CORRIGE_BYTES)
    for signature, kind in _SIGNATURES.items():
        if content.startswith(signature):
            raise InputError(Fault(str(path), f"draft.fault.{kind}"))
    try:
        text = decode_document(content, str(path))
    except InputError:
        raise InputError(Fault(str(path), "draft.fault.not_text")) from None
    suffix = path.suffix.lower()
    latex = suffix in (".tex", ".ltx", ".latex") or (suffix not in (".md", ".markdown") and bool(_LATEX.search(text)))
    source = Source(path, latex, limits.CORRIGE_BYTES - len(content))
    source.add(text, "", (path.resolve(),))
    return source
