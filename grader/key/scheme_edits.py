"""The edits of a marking scheme, each from a key's text to a text that is checked to load as was meant."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import asdict
from itertools import count

from grader.errors import InputError
from grader.key.editing import NotEditableError, Path, Written, with_value, without
from grader.key.loader import parse_key
from grader.key.model import Key
from grader.key.scheme import Adjust, Criterion
from grader.notation.symbols import fold_letters

Fields = Mapping[str, Written]

_BEFORE_ADJUST = ("format", "title", "language", "scale", "round_to")


def with_rubric(text: str, item: str, rubric: Sequence[Criterion]) -> str:
    """Criteria are known by their names. Those that stay keep their order, and new ones come last."""
    key = parse_key(text)
    earlier, path = {one.name: one for one in key.items[item].rubric}, _rubric_path(key, item)
    if not rubric:
        text = without(text, path)
    elif not earlier:
        text = with_value(text, path, {one.name: _fields(one) for one in rubric})
    else:
        for one in rubric:
            before = _fields(earlier[one.name]) if one.name in earlier else None
            text = _with_fields(text, [*path, one.name], _fields(one), before)
        for name in earlier.keys() - {one.name for one in rubric}:
            text = without(text, [*path, name])
    return _checked(text, lambda edited: edited.items[item].rubric == tuple(rubric))


def with_adjustment(text: str, adjust: Adjust | None) -> str:
    earlier = parse_key(text).adjust
    if adjust is None:
        text = without(text, ["adjust"])
    else:
        text = _with_fields(
            text, ["adjust"], asdict(adjust), asdict(earlier) if earlier else None, after=_BEFORE_ADJUST
        )
    return _checked(text, lambda edited: edited.adjust == adjust)


def criterion_name(wording: str, taken: Collection[str]) -> str:
    """Its first long word, so that the decisions file can be read."""
    stem = next(iter(re.findall("[a-z]{4,}", fold_letters(wording))), "c")[:20]
    return next(name for number in count(1) if (name := stem if number == 1 else f"{stem}{number}") not in taken)


def _fields(criterion: Criterion) -> Fields:
    return {"text": criterion.text, "points": criterion.points}


def _with_fields(text: str, path: Path, fields: Fields, before: Fields | None, after: Sequence[str] = ()) -> str:
    """A new block, or those fields of the one that is there that differ."""
    if before is None:
        return with_value(text, path, fields, after)
    for name in (name for name in fields if fields[name] != before[name]):
        text = with_value(text, [*path, name], fields[name])
    return text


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
