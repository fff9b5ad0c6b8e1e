"""From a header, of one row or several, to what each column holds."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import takewhile

from grader.marking.submissions import ColumnMatch
from grader.sheets.aliases import means, plain
from grader.sheets.cells import text_of
from grader.sheets.entries import Findings, listed
from grader.sheets.grid import Grid, letters
from grader.sheets.headers import LOOSE, UNMATCHED, Headers, Meaning, header_unit, is_points
from grader.sheets.layouts.labels import is_summary
from grader.sheets.people import ROLES, identity_columns

_SAMPLE = 200
_LEGENDS = 6


@dataclass
class Columns:
    texts: list[str]  # the header of each, as shown to the teacher
    meanings: list[Meaning]
    identity: dict[str, int]
    items: dict[str, list[int]]  # usually one column an item
    units: dict[int, int]  # the unit column of a value's column
    row: int  # the header's main row
    body: int  # the first row under the header


def items_named(texts: Sequence[str], headers: Headers) -> int:
    """How many different items a row or a column names."""
    return len({meaning.item for meaning in map(headers.meaning, texts) if meaning.role in ("item", "ambiguous")})


def names_student(texts: Sequence[str], headers: Headers) -> bool:
    return any(headers.meaning(text).role in ROLES for text in texts)


def find_header(grid: Grid, headers: Headers) -> tuple[int, int]:
    """The row that is most like a header, and how many items it names: none if there is no such row."""
    best, likeness, count = 0, 0.0, 0
    for row, texts in enumerate(grid.head):
        if named := items_named(texts, headers):
            exact = sum(headers.meaning(text).how in ("exact", "map") for text in texts)
            score = named + (0.5 if names_student(texts, headers) else 0) + exact / (4 * len(texts))
            if score > likeness:
                best, likeness, count = row, score, named
        if count and names_student(grid.head[best], headers):
            break  # below, item names can only be answers, or the header of another block
    return best, count


def plan_columns(grid: Grid, row: int, headers: Headers) -> Columns:
    texts = grid.texts(row)
    meanings = list(map(headers.meaning, texts))
    if row > 0:
        _borrow(texts, meanings, grid.texts(row - 1), headers, above=True)
        _take_units_from_above(meanings, grid.texts(row - 1), headers)
    body = row + 1
    if body < len(grid.rows):
        _move_to_value_columns(texts, meanings, grid.texts(body))
    while body < min(row + 4, len(grid.rows)) and _continues_header(meanings, grid.texts(body), headers):
        _borrow(texts, meanings, grid.texts(body), headers, above=False)
        body += 1
    _take_units_from_below(grid, body, texts, meanings, headers)
    for column, text in enumerate(texts):
        if not text and meanings[column].role == "unmatched":
            name = str(grid.across[column]) if grid.turned else letters(column)
            meanings[column] = headers.mapped(name) or UNMATCHED
            texts[column] = name if meanings[column].role != "unmatched" else ""
    items = _item_columns(meanings)
    units = _unit_columns(grid, body, texts, meanings, items)
    return Columns(texts, meanings, identity_columns(meanings), items, units, row, body)


def _move_to_value_columns(texts: list[str], meanings: list[Meaning], below: list[str]) -> None:
    """An item's name may be merged over several columns, of which the one headed `value` is not the first."""
    for first in [column for column, meaning in enumerate(meanings) if meaning.role == "item"]:
        span = [first, *takewhile(lambda column: not texts[column], range(first + 1, len(texts)))]
        value = next((column for column in span if means(below[column], "words.answer")), first)
        if value != first:
            meanings[value], texts[value], meanings[first], texts[first] = meanings[first], texts[first], UNMATCHED, ""
        for column in span:
            if means(below[column], "words.unit") and column != value:
                meanings[column], texts[column] = Meaning("unit", meanings[value].item, "unit"), below[column]


def _continues_header(meanings: list[Meaning], texts: list[str], headers: Headers) -> bool:
    """Whether a row under the header is its second row: it names no student, and holds units or sub-headers."""
    who = [text for meaning, text in zip(meanings, texts, strict=True) if meaning.role in ROLES and text]
    if not all(headers.meaning(text).role in (*ROLES, "unit") or means(text, "words.about_item") for text in who):
        return False
    named = any(meaning.role in ROLES for meaning in meanings)
    if not named and names_student(texts, headers):
        return True
    under = [(meaning, text) for meaning, text in zip(meanings, texts, strict=True) if meaning.role == "item" and text]
    fitting = sum(
        bool(
            means(text, "words.answer")
            or headers.meaning(text).item == meaning.item
            or (named and (header_unit(text) or (text[0] in "/([" and is_points(text))))
        )
        for meaning, text in under
    )
    return fitting > 0 and 2 * fitting >= len(under)


def _borrow(texts: list[str], meanings: list[Meaning], other: list[str], headers: Headers, *, above: bool) -> None:
    """Completes a header with its other row, where merged cells leave their text."""
    lone_title = above and sum(map(bool, other)) == 1
    for column, text in enumerate(other):
        own, offered = meanings[column], headers.meaning(text)
        if not text:
            continue
        if own.role == "item":
            if above or means(text, "words.answer") or is_points(text) or not plain(text.replace("%", "p")):
                continue
            if offered.role == "unit":
                meanings[column] = Meaning("unit", own.item, "unit")
            elif offered.item == own.item:
                meanings[column] = own._replace(unit=own.unit or offered.unit)
            elif not own.unit and (unit := header_unit(text) or ("" if " " in text else text)):
                meanings[column], texts[column] = own._replace(unit=unit), f"{texts[column]} ({unit.strip('()[]')})"
        elif own.role in ("unmatched", "ambiguous") and offered.role != "unmatched":
            if not (lone_title and texts[column]):
                stated = header_unit(texts[column]) if offered.role == "item" else None
                meanings[column], texts[column] = offered._replace(unit=offered.unit or stated or ""), text
        elif not texts[column] and not above:
            texts[column] = text


def _take_units_from_above(meanings: list[Meaning], above: list[str], headers: Headers) -> None:
    over = {n: text for n, text in enumerate(above) if text and meanings[n].role == "item"}
    units = {n: header_unit(text) for n, text in over.items() if headers.meaning(text).item != meanings[n].item}
    if over and len(units) == len(over) and all(units.values()):
        for column, unit in units.items():
            meanings[column] = meanings[column]._replace(unit=meanings[column].unit or unit or "")


def _take_units_from_below(grid: Grid, body: int, texts: list[str], meanings: list[Meaning], headers: Headers) -> None:
    """Rows of labels, points or expected values may come between the header and its row of units."""
    who = [column for column, meaning in enumerate(meanings) if meaning.role in ROLES]
    for row in range(body, min(body + _LEGENDS, len(grid.rows)) if who and not grid.turned else 0):
        below = grid.texts(row)
        if not all(not below[n] or means(below[n], "words.about_item") or is_summary(below[n]) for n in who):
            return
        if mostly_units(
            [text for text, one in zip(below, meanings, strict=True) if one.role == "item" and text != "-"]
        ):
            _borrow(texts, meanings, below, headers, above=False)


def _item_columns(meanings: list[Meaning]) -> dict[str, list[int]]:
    """Each item's columns. One that was mapped, or matched strictly, puts out the looser ones."""
    found = defaultdict(list)
    for column, meaning in enumerate(meanings):
        if meaning.role == "item":
            found[meaning.item].append(column)
    for item, columns in found.items():
        best = min(meanings[column].rank for column in columns)
        found[item] = [column for column in columns if meanings[column].rank == best]
        for column in set(columns) - set(found[item]):
            meanings[column] = UNMATCHED._replace(rank=LOOSE)
    return dict(found)


def _unit_columns(
    grid: Grid, body: int, texts: list[str], meanings: list[Meaning], items: dict[str, list[int]]
) -> dict[int, int]:
    units: dict[int, int] = {}
    bare = [column for column, meaning in enumerate(meanings) if meaning.role == "unit" and not meaning.item]
    values = {column for column, meaning in enumerate(meanings) if meaning.role == "item"}
    units_first = all(column + 1 in values for column in bare) and any(column - 1 not in values for column in bare)
    for column, meaning in enumerate(meanings):
        left = meanings[column - 1] if column else UNMATCHED
        if meaning.role == "unit" and meaning.item:
            owner = items[meaning.item][0] if meaning.item in items else None
        elif meaning.role == "unit" and units_first:
            owner = column + 1
        elif meaning.role == "unit" or (not texts[column] and left.role == "item" and _holds_units(grid, body, column)):
            owner = column - 1 if left.role == "item" else None
        else:
            continue
        if owner is None or owner in units:
            meanings[column] = UNMATCHED
        else:
            units[owner] = column
            meanings[column] = Meaning("unit", meanings[owner].item, "unit")
    return units


def _holds_units(grid: Grid, body: int, column: int) -> bool:
    return mostly_units([text_of(row[column]) for row in grid.rows[body : body + _SAMPLE]])


def mostly_units(texts: Sequence[str]) -> bool:
    filled = [text for text in texts[:_SAMPLE] if text]
    return 2 * sum(header_unit(text) is not None for text in filled) > len(filled)


def report_columns(grid: Grid, columns: Columns, givens: Collection[str], findings: Findings) -> None:
    """Records what became of each header, and warns of those that hold something and were not read."""
    unmatched = []
    used = set(columns.identity.values())
    for column, (text, meaning) in enumerate(zip(columns.texts, columns.meanings, strict=True)):
        if not text and not any(text_of(row[column]) for row in grid.rows[columns.body :]):
            continue
        text = text or (str(grid.across[column]) if grid.turned else letters(column))
        how = "ignored" if meaning.role in ROLES and column not in used else meaning.how
        item = meaning.item if meaning.role in ("item", "unit") else None
        findings.matches.append(ColumnMatch(grid.title, text, item, how, meaning.role if column in used else ""))
        if meaning.role == "ambiguous":
            findings.warn("ambiguous_header", file=grid.title, header=text, items=meaning.item)
        elif meaning.role == "unmatched" and meaning.item in givens:
            findings.given_columns.append(meaning.item)
        elif meaning.role == "unmatched":
            unmatched.append(text)
    if unmatched:
        findings.warn("unmatched", file=grid.title, headers=listed(unmatched), count=len(unmatched))
    for item, found in columns.items.items():
        if len(found) > 1:
            cells = listed(grid.address(columns.row, column) for column in found)
            findings.warn("repeated_column", file=grid.title, item=item, cells=cells)
