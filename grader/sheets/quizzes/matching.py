"""Finding the item of each response: as the teacher said, by a marker, by its wording, or by its place."""

import re
from collections import Counter, defaultdict
from dataclasses import replace

from grader.errors import Fault, InputError
from grader.key import Item, Key
from grader.notation.units import read_unit
from grader.sheets.entries import listed
from grader.sheets.headers import UNMATCHED, Headers, Meaning, header_unit
from grader.sheets.layouts.columns import mostly_units
from grader.sheets.quizzes import questions
from grader.sheets.quizzes.responses import Response, split

_ENDING = re.compile(r"(?:[(\[]([^()\[\]]+)[)\]]|\b(?:en|in) (\S+?))[\s.?:=]*$")


def match_responses(responses: list[Response], key: Key, headers: Headers, file: str) -> list[tuple[Response, Meaning]]:
    """Tries the responses whole, then by their fields, then with unit fields joined, until they fit the key."""
    drawn = [one for response in responses for one in _by_question(response, headers)]
    wholes = [part for one in drawn for part in _in_parts(one, headers)]
    fields = [part for one in wholes for part in _in_fields(one, headers)]
    tries = [wholes, fields, _with_units(fields, headers)]
    if any(headers.mapped(part.header) for part in fields if not any(part is whole for whole in wholes)):
        del tries[0]
    fitting = [list(zip(one, meanings, strict=True)) for one in tries if (meanings := _fit(one, key, headers))]
    if not fitting:
        raise _miscount(fields, _named(fields, headers), key, file)
    return max(fitting, key=lambda matched: len({meaning.item for _, meaning in matched if meaning.role == "item"}))


def _by_question(response: Response, headers: Headers) -> list[Response]:
    """Students may have drawn different questions in one column. Each that names its items is a response."""
    by_form = defaultdict(list)
    for attempt, question in enumerate(response.questions):
        if question:
            by_form[questions.form(question)].append(attempt)
    if len(by_form) < 2:
        title = min(filter(None, response.questions), default=response.title)
        is_mapped = response.questions and headers.mapped(questions.short_name(title))
        return [replace(response, title=title, header=questions.short_name(title) if is_mapped else response.header)]
    variants = {form: _variant(response, attempts) for form, attempts in by_form.items()}
    named = {form: variant for form, variant in variants.items() if _names_an_item(variant, headers)}
    strays = frozenset(n for form, attempts in by_form.items() if form not in named for n in attempts)
    if not named or headers.mapped(response.header):
        return [replace(response, other_question=frozenset(n for attempts in by_form.values() for n in attempts))]
    first, *others = named.values()  # the answers to the other questions are shown under its items, for review
    cells = [response.cells[n] if n in strays else cell for n, cell in enumerate(first.cells)]
    return [replace(first, cells=cells, other_question=strays), *others]


def _variant(response: Response, attempts: list[int]) -> Response:
    title, drawn = min(response.questions[n] for n in attempts), set(attempts)
    cells = [cell if n in drawn else None for n, cell in enumerate(response.cells)]
    return replace(response, header=questions.short_name(title), title=title, cells=cells)


def unnamed_questions(response: Response) -> list[str]:
    """The different questions of a column that could not be told for the key's."""
    first: dict[object, str] = {}
    for question in sorted({response.questions[n] for n in response.other_question}):
        first.setdefault(questions.form(question), question)
    return list(map(questions.short_name, first.values()))


def _names_an_item(response: Response, headers: Headers) -> bool:
    return any(_marker(part, headers) or _told(part, headers).role == "item" for part in _in_parts(response, headers))


def _in_parts(response: Response, headers: Headers) -> list[Response]:
    parts = response.parts(response) if response.parts else [response]
    return _titled(response, [response] if len(parts) > 1 and headers.mapped(response.header) else parts, headers)


def _titled(whole: Response, parts: list[Response], headers: Headers) -> list[Response]:
    titles = questions.field_titles(whole.title, len(parts), headers.labels)
    return [replace(part, title=title, word_after=after) for part, (title, after) in zip(parts, titles, strict=True)]


def _in_fields(response: Response, headers: Headers) -> list[Response]:
    parts = split(response, response.splitter) if response.splitter and not headers.mapped(response.header) else []
    return _titled(response, parts, headers) if len(parts) > 1 else [response]


def _with_units(responses: list[Response], headers: Headers) -> list[Response]:
    """A field that holds units belongs to the number before it."""
    joined: list[Response] = []
    for response in responses:
        before = joined[-1] if joined else None
        numbers = [text[-1].isdigit() for text in before.texts if text] if before and not before.units else []
        if (
            before
            and 2 * sum(numbers) > len(numbers)
            and mostly_units(response.texts)
            and not headers.mapped(response.header)
        ):
            joined[-1] = replace(before, units=list(response.texts))
        else:
            joined.append(response)
    return joined


def _fit(responses: list[Response], key: Key, headers: Headers) -> list[Meaning] | None:
    """What was mapped comes first, then what a title names; the rest go in order, if their numbers agree."""
    meanings = _named(responses, headers)
    taken = {meaning.item for meaning in meanings if meaning.role == "item"}
    items = [item.name for item in key.asked if item.kind.is_typed]
    left = [name for name in items if name not in taken]
    unknown = [n for n, meaning in enumerate(meanings) if meaning.role in ("unmatched", "ambiguous")]
    if unknown and left:
        if len(unknown) != len(left):
            return None
        for n, name in zip(unknown, left, strict=True):
            meanings[n] = Meaning("item", name, "order")
        order = [
            items.index(one.item) for one in meanings if one.role == "item" and one.how != "map" and one.item in items
        ]
        if order != sorted(order):
            return None
    elif not taken or not (
        all(responses[n].title for n in unknown) or all(one.how == "map" for one in meanings if one.role == "item")
    ):
        return None
    return [
        one._replace(unit=one.unit or _unit_asked(response, key.items[one.item])) if one.role == "item" else one
        for response, one in zip(responses, meanings, strict=True)
    ]


def _named(responses: list[Response], headers: Headers) -> list[Meaning]:
    """`Force [N]` states a unit, unless the quiz plainly has markers. A wording that comes twice names nothing."""
    markers = [_marker(response, headers) for response in responses]
    has_markers = all(markers) or any(marker and not header_unit(marker) for marker in markers)
    meanings = [
        headers.mapped(response.header)
        or (Meaning("item", marker, "marker") if marker and has_markers else _told(response, headers))
        for response, marker in zip(responses, markers, strict=True)
    ]
    guessed = [
        one.role == "item" and one.how != "map" and _is_put_to_all(response)
        for response, one in zip(responses, meanings, strict=True)
    ]
    times = Counter(one.item for one, is_guess in zip(meanings, guessed, strict=True) if is_guess)
    return [
        UNMATCHED if is_guess and times[one.item] > 1 else one for one, is_guess in zip(meanings, guessed, strict=True)
    ]


def _is_put_to_all(response: Response) -> bool:
    return bool(response.questions) and None not in response.cells and not response.other_question


def _marker(response: Response, headers: Headers) -> str:
    return questions.marker(response.title, headers.labels)


def _told(response: Response, headers: Headers) -> Meaning:
    texts = questions.spellings(response.title) if response.title else []
    meanings = (headers.mapped(response.header) or headers.meaning(text) for text in (*texts, response.header))
    return next((one for one in meanings if one.role in ("item", "unit", "ignored", "ambiguous")), UNMATCHED)


def _unit_asked(response: Response, item: Item) -> str:
    """The unit after the gap, or the one that the wording ends on, `(kN)` or `en kN`, if the item could be in it."""
    found = _ENDING.search(response.title[-100:].replace(f"[{item.name}]", ""))
    for said in (response.word_after, (found[1] or found[2]) if found else ""):
        text = header_unit(said) if item.kind.unit else None
        unit = read_unit(text) if text else None
        if text and unit and item.kind.unit and unit.dims == item.kind.unit.dims:
            return text
    return ""


def _miscount(fields: list[Response], meanings: list[Meaning], key: Key, file: str) -> InputError:
    items = [item.name for item in key.asked if item.kind.is_typed]
    shown = (
        f"{one.header} → {meaning.item}" if meaning.role == "item" else f"{one.header} (“{_sample(one)[:30]}”)"
        for one, meaning in zip(fields, meanings, strict=True)
    )
    unknown = [one.header for one, meaning in zip(fields, meanings, strict=True) if meaning.role != "item"]
    details = {
        "responses": listed(shown, 200),
        "response_count": len(fields),
        "items": listed(items, 200),
        "item_count": len(items),
        "example": unknown[-1] if unknown else "HEADER",
    }
    return InputError(Fault(file, "sheets.fault.response_count", details))


def _sample(response: Response) -> str:
    return next(filter(None, response.texts), "")
