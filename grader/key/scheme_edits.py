"""The edits of a marking scheme, each from a key's text to a text that is checked to load as was meant."""

import re
from collections.abc import Callable, Collection
from dataclasses import asdict
from itertools import count

from grader.errors import InputError
from grader.key.editing import NotEditableError, Path, Written, with_value, without
from grader.key.loader import parse_key
from grader.key.model import Key
from grader.key.scheme import Adjust, Criterion
from grader.notation.symbols import fold_letters

_BEFORE_ADJUST = ("format", "title", "language", "scale", "round_to")


def with_criterion(text: str, item: str, criterion: Criterion) -> str:
    """Adds it, or mends the one of its name."""
    key = parse_key(text)
    rubric, path = {one.name: one for one in key.items[item].rubric}, _rubric_path(key, item)
    fields: dict[str, Written] = {"text": criterion.text, "points": criterion.points}
    if earlier := rubric.get(criterion.name):
        for field in (field for field in fields if fields[field] != getattr(earlier, field)):
            text = with_value(text, [*path, criterion.name, field], fields[field])
    elif rubric:
        text = with_value(text, [*path, criterion.name], fields)
    else:
        text = with_value(text, path, {criterion.name: fields})
    meant = tuple((rubric | {criterion.name: criterion}).values())
    return _checked(text, lambda edited: edited.items[item].rubric == meant)


def without_criterion(text: str, item: str, name: str) -> str:
    key = parse_key(text)
    meant, path = tuple(one for one in key.items[item].rubric if one.name != name), _rubric_path(key, item)
    return _checked(without(text, [*path, name] if meant else path), lambda edited: edited.items[item].rubric == meant)


def with_adjustment(text: str, adjust: Adjust | None) -> str:
    if adjust is None:
        text = without(text, ["adjust"])
    elif earlier := parse_key(text).adjust:
        for field, value in asdict(adjust).items():
            text = with_value(text, ["adjust", field], value) if value != getattr(earlier, field) else text
    else:
        text = with_value(text, ["adjust"], asdict(adjust), after=_BEFORE_ADJUST)
    return _checked(text, lambda edited: edited.adjust == adjust)


def criterion_name(wording: str, taken: Collection[str]) -> str:
    """Its first long word, so that the decisions file can be read."""
    stem = next(iter(re.findall("[a-z]{4,}", fold_letters(wording))), "c")[:20]
    return next(name for number in count(1) if (name := stem if number == 1 else f"{stem}{number}") not in taken)


def _rubric_path(key: Key, item: str) -> Path:
    place = [question.id for question in key.questions].index(key.items[item].question)
    return ["questions", place, "items", item, "rubric"]


def _checked(text: str, is_as_meant: Callable[[Key], bool]) -> str:
    try:
        if is_as_meant(parse_key(text)):
            return text
    except InputError:
        pass
    raise NotEditableError
