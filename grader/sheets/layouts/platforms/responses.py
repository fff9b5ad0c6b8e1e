"""A quiz's responses: splitting those that hold several answers, and finding the item of each."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

from grader.errors import Fault, InputError
from grader.key import Item, Key
from grader.kinds import Answer, Reason
from grader.notation.units import read_unit
from grader.sheets.cells import Cell, text_of
from grader.sheets.entries import listed
from grader.sheets.headers import Headers, Meaning, header_unit
from grader.sheets.layouts.columns import mostly_units

Splitter = Callable[[str], list[str]]
_ENDING = re.compile(r"(?:[(\[]([^()\[\]]+)[)\]]|\b(?:en|in) (\S+?))[\s.?:]*$")


@dataclass
class Response:
    header: str  # as the teacher sees it, and may give it to --map
    column: int
    cells: list[Cell | None]  # one an attempt; None where the question was not put to that student
    title: str = ""  # the question's wording, where the export has it
    splitter: Splitter | None = None  # how its fields are joined, if it may have several
    units: list[Cell] = field(default_factory=list)
    uneven: tuple[int, ...] = ()  # the attempts in which it does not have the usual number of fields

    @property
    def texts(self) -> list[str]:
        return ["" if cell is None else text_of(cell) for cell in self.cells]


def split(response: Response, splitter: Splitter) -> list[Response]:
    """One response a field. Where a student has another number of them, nothing says which is which."""
    fields = [splitter(text) if text else [] for text in response.texts]
    counts = Counter(len(parts) for parts in fields if parts)
    count = max(counts, key=lambda size: (counts[size], size), default=1)
    if count == 1:
        return [response]
    uneven = tuple(n for n, parts in enumerate(fields) if parts and len(parts) != count)
    rows: list[Sequence[Cell | None]] = [
        parts if len(parts) == count else [Answer(text, trouble=Reason.UNREADABLE) if text else cell] * count
        for parts, text, cell in zip(fields, response.texts, response.cells, strict=True)
    ]
    return [
        Response(f"{response.header}.{number}", response.column, list(cells), uneven=uneven if number == 1 else ())
        for number, cells in enumerate(zip(*rows, strict=True), 1)
    ]


def _in_fields(responses: list[Response], headers: Headers) -> list[Response]:
    return [
        part
        for response in responses
        for part in (
            split(response, response.splitter)
            if response.splitter and not headers.mapped(response.header)
            else [response]
        )
    ]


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


def match_responses(responses: list[Response], key: Key, headers: Headers, file: str) -> list[tuple[Response, Meaning]]:
    """Tries the responses whole, then by their fields, then with unit fields joined, until they fit the key."""
    fields = _in_fields(responses, headers)
    attempts = [responses, fields, _with_units(fields, headers)]
    if any(headers.mapped(part.header) for part in fields if not any(part is whole for whole in responses)):
        del attempts[0]
    for attempt in attempts:
        if meanings := _fit(attempt, key, headers):
            return list(zip(attempt, meanings, strict=True))
    items = [item.name for item in key.asked if not item.manual]
    shown = (f"{one.header} (“{next(filter(None, one.texts), '')[:30]}”)" for one in fields)
    details = {
        "responses": listed(shown, 200),
        "response_count": len(fields),
        "items": listed(items, 200),
        "item_count": len(items),
        "example": fields[-1].header if fields else "HEADER",
    }
    raise InputError(Fault(file, "sheets.fault.response_count", details))


def _fit(responses: list[Response], key: Key, headers: Headers) -> list[Meaning] | None:
    """What was mapped comes first, then what a title names; the rest go in order, if their numbers agree."""
    meanings = [_told(response, headers) for response in responses]
    taken = {meaning.item for meaning in meanings if meaning.role == "item"}
    items = [item.name for item in key.asked if not item.manual]
    left = [name for name in items if name not in taken]
    unknown = [n for n, meaning in enumerate(meanings) if meaning.role in ("unmatched", "ambiguous")]
    if not unknown or not left:
        by_title = all(responses[n].title for n in unknown)
        return (
            meanings
            if taken and (by_title or all(one.how == "map" for one in meanings if one.role == "item"))
            else None
        )
    if len(unknown) != len(left):
        return None
    for n, name in zip(unknown, left, strict=True):
        meanings[n] = Meaning("item", name, "order", _unit_asked(responses[n].title, key.items[name]))
    order = [items.index(one.item) for one in meanings if one.role == "item" and one.how != "map" and one.item in items]
    return meanings if order == sorted(order) else None


def _unit_asked(title: str, item: Item) -> str:
    """The unit that a question's wording ends on, `(kN)` or `en kN`, if the item could be in it."""
    found = _ENDING.search(title[-100:])
    text = header_unit(found[1] or found[2]) if found and item.kind.unit else None
    unit = read_unit(text) if text else None
    return text if text and unit and item.kind.unit and unit.dims == item.kind.unit.dims else ""


def _told(response: Response, headers: Headers) -> Meaning:
    meaning = headers.mapped(response.header) or headers.meaning(response.title or response.header)
    return meaning if meaning.role in ("item", "unit", "ignored", "ambiguous") else Meaning("unmatched")
