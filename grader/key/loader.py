"""A key's file to a `Key`, or to all of its faults."""

import os
import re
from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from grader import limits
from grader.errors import InputError, Notice
from grader.files import decode_document, read_bytes
from grader.key.document import read_document
from grader.key.faults import Faults, line_of
from grader.key.givens import read_givens, read_tables
from grader.key.items import ItemBuilder
from grader.key.model import Item, Key, Solution, references
from grader.key.outline import Outline, Settings, read_outline
from grader.key.points import read_number
from grader.key.scheme import Adjust, Best, maximum
from grader.key.scheme_fields import read_adjust, read_best
from grader.key.validation import check_values
from grader.kinds import FieldError
from grader.notation.symbols import plain_operators
from grader.notation.vocabulary import NAME
from grader.wording import LANGUAGES

FORMAT = 1
_FIELDS = (
    *("format", "title", "language", "scale", "round_to", "adjust", "best", "tolerance", "credit"),
    *("given", "tables", "questions"),
)
_WITH_LIMITS = re.compile(rf"\b({NAME})\.m(?:in|ax)\b")
_IN_DOLLARS = re.compile(r"(?<=[\s\"'\[])(?:\$ ?(\d[\d.,]*)|(\d[\d.,]*) ?\$)(?= *(?:$|[\"',\]}#\r]))", re.MULTILINE)
_RESERVED = ("pi", "π", "id", "name")


def load_key(path: str | os.PathLike[str]) -> Key:
    """Reads and recomputes a key. Raises `InputError`, with every fault found."""
    file = os.fspath(path)
    return parse_key(decode_document(read_bytes(Path(file), limits.KEY_BYTES), file), file)


def parse_key(text: str, file: str = "key.yaml") -> Key:
    try:
        return _parse(text, file)
    except InputError:
        if key := _with_dollars_as_numbers(text, file):
            return key
        raise


def _with_dollars_as_numbers(text: str, file: str) -> Key | None:
    """A key of format 1 may compute with `$5` as a pure number."""
    first = _IN_DOLLARS.search(text)
    if first is None:
        return None
    try:
        key = _parse(_IN_DOLLARS.sub(r"\1\2", text), file)
    except InputError:
        return None
    notice = Notice("key.warning.dollars", {"file": file, "line": text.count("\n", 0, first.start()) + 1})
    return replace(key, notices=(notice, *key.notices))


def _parse(text: str, file: str) -> Key:
    faults = Faults(file)
    document = read_document(text, faults)
    if not isinstance(document, Mapping) or not any(name in _FIELDS for name in document):
        faults.found.clear()
        faults.add(1, "not_a_key")
        faults.stop_if_any()
    fields = faults.fields(document, Path(file).name, _FIELDS)
    title, language, scale, round_to = _heading(fields, faults)
    givens = read_givens(fields.get("given") or {}, language, _WITH_LIMITS.findall(text), faults)
    tables = read_tables(fields.get("tables") or {}, language, faults)
    settings, before = Settings().under(fields, faults), len(faults.found)
    outline = read_outline(fields.get("questions"), settings, faults)
    best, adjust = _scheme(fields, outline, scale, faults) if len(faults.found) == before else ((), None)
    builder = ItemBuilder(givens, tables, _names(fields, outline, faults), language, faults)
    given_values = {name: given.value for name, given in givens.items()}

    @cache
    def by_routes(routes: tuple[tuple[str, str], ...]) -> dict[str, Item]:
        changes = {name: entry for route in routes for name, entry in outline.routes[route].items()}
        return builder.build(outline.entries | changes)

    def routed(routes: Mapping[str, str]) -> Mapping[str, Item]:
        items = by_routes(tuple(sorted(routes.items())))
        faults.stop_if_any()
        return items

    solution = Solution(by_routes(()), references(by_routes(()), given_values))
    check_values(solution.items, solution.values, language, faults)
    for route in outline.routes if not faults.found else ():
        check_values(by_routes((route,)), references(by_routes((route,)), given_values), language, faults)
    faults.stop_if_any()
    return Key(
        file=file,
        title=title,
        language=language,
        scale=scale,
        round_to=round_to,
        givens=givens,
        tables=tables,
        questions=tuple(outline.questions),
        items={name: solution.items[name] for name in outline.entries},
        solution=solution,
        notices=tuple(faults.notices),
        routed=routed,
        best=best,
        adjust=adjust,
    )


def _heading(fields: Mapping[str, Any], faults: Faults) -> tuple[str, str, float | None, float]:
    if fields.get("format", str(FORMAT)) != str(FORMAT):
        faults.add(line_of(fields["format"]), "format", text=fields["format"], format=FORMAT)
    language = str(fields.get("language", "en")).lower()
    if language not in LANGUAGES:
        faults.add(line_of(fields["language"]), "language", text=language, known=list(LANGUAGES))
    title = fields.get("title") or Path(faults.file).stem
    if not isinstance(title, str):
        faults.add(line_of(title), "needs_one_value", field="title")
    numbers = {}
    for name in ("scale", "round_to"):
        with faults.at(1, name, fields):
            if name in fields:
                numbers[name] = read_number(name, fields[name])
                if numbers[name] < 1e-6:
                    raise FieldError(name, "not_positive")
    return str(title), language if language in LANGUAGES else "en", numbers.get("scale"), numbers.get("round_to", 0.01)


def _scheme(
    fields: Mapping[str, Any], outline: Outline, scale: float | None, faults: Faults
) -> tuple[tuple[Best, ...], Adjust | None]:
    """It rests on the questions' points, so these must be sound."""
    best = read_best(fields["best"], outline.questions, faults) if "best" in fields else ()
    most = maximum({question.id: question.worth for question in outline.questions}, best)
    if not most:
        faults.add(line_of(fields.get("questions")), "no_points")
    return best, read_adjust(fields["adjust"], scale or most, faults) if "adjust" in fields and most else None


def _names(fields: Mapping[str, Any], outline: Outline, faults: Faults) -> set[str]:
    """The names of the givens, tables and items, each a symbol that nothing else has."""
    blocks = [block for name in ("given", "tables") if isinstance(block := fields.get(name), Mapping)]
    lines = [(name, line_of(name)) for block in blocks for name in block]
    first: dict[str, int] = {}
    for name, line in lines + [(entry.name, entry.line) for entry in outline.entries.values()]:
        if name in _RESERVED:
            faults.add(line, "reserved", name=name)
        elif not re.fullmatch(NAME, name) or plain_operators(name) != name:
            faults.add(line, "not_a_name", name=name)
        elif name in first:
            faults.add(line, "repeated_name", name=name, first=first[name])
        first.setdefault(name, line)
    return set(first)
