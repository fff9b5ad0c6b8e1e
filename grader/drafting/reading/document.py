"""A corrigé's lines to its tree of sections."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field, replace
from itertools import islice

from grader.drafting import bounds
from grader.drafting.reading.chains import defined_symbols
from grader.drafting.reading.expressions import constant
from grader.drafting.reading.figures import Styled
from grader.drafting.reading.headings import find_points
from grader.drafting.reading.layout import LatexLayout, Row, markdown_rows
from grader.drafting.reading.macros import expand_macros
from grader.drafting.reading.markup import read_maths
from grader.drafting.reading.model import (
    EDGE,
    GAP,
    MATHS,
    PROSE,
    Corrige,
    Heading,
    Piece,
    Place,
    Points,
    Remark,
    Section,
    Side,
    Statement,
)
from grader.drafting.reading.sentences import Reader
from grader.drafting.reading.source import Source, too_much
from grader.drafting.reading.spans import SPAN, Span, mask_maths, span_number
from grader.drafting.reading.tables import Cell, read_table
from grader.drafting.reading.tokens import Text, Token, join, tokens_of
from grader.drafting.vocabulary import language_of, name_from, table
from grader.notation.symbols import fold_letters
from grader.notation.tree import Name

_WORD = re.compile(r"[^\W\d]{1,30}|\d{1,9}|[-=]{1,9}|\S")
_RANKS = {"group": 0, "question": 2}


@dataclass
class _Block:
    """One section's rows, before they are read. A row of a table has several cells."""

    section: Section
    rows: list[tuple[list[Text], Place, int]] = field(default_factory=list)
    solution: int = 0  # where its solution starts, if the statement is there too


def read_corrige(source: Source) -> Corrige:
    rows, spans = _rows(source)
    prose = " ".join(row.text for row in rows) + " ".join(
        re.findall(r"\\text\{([^{}]*)", "".join(s.text for s in spans))
    )
    numbers = SPAN.sub(" ", " ".join(row.text for row in rows)) + " ".join(span.text for span in spans)
    commas = bool(re.search(r"\d(?:,|\{,\})(?:\d{1,2}|\d{4,})(?![\d,])|\b0(?:,|\{,\})\d", numbers))
    language = language_of(prose + " 0,5" * commas)
    remarks = list(source.remarks)
    blocks = _blocks([row for row in rows if not row.title], spans, remarks)
    if len(blocks) > bounds.QUESTIONS:
        raise too_much(str(source.path), "questions", bounds.QUESTIONS)
    mark = "fr" if commas and not re.search(r"\d\.\d", numbers) else language
    equalities = sum(len(re.findall("[=≈]", cell.styled.text)) for b in blocks for row in b.rows for cell in row[0])
    if equalities > 3 * bounds.STATEMENTS:
        raise too_much(str(source.path), "results", bounds.STATEMENTS)
    known = {symbol for block in blocks for symbol in defined_symbols(_tokens(block, mark, ())[0])}
    for block in blocks:
        _read(block, mark, known)
    if sum(len(block.section.statements) for block in blocks) > bounds.STATEMENTS:
        raise too_much(str(source.path), "results", bounds.STATEMENTS)
    sections = tuple(block.section for block in blocks)
    return Corrige(_title(rows, sections), language, sections, tuple(remarks))


def _rows(source: Source) -> tuple[list[Row], list[Span]]:
    text = "\n".join(line.text for line in source.lines)
    if not source.latex:
        text = re.sub(r"<!--.{0,2000}?-->", lambda found: "\n" * found[0].count("\n"), text, count=500, flags=re.DOTALL)
    for step in (str, expand_macros):
        text = step(text)
        if sum(map(text.count, "\\{$")) > bounds.COMMANDS:
            raise too_much(str(source.path), "commands", bounds.COMMANDS)
    if next(islice(_WORD.finditer(text), bounds.WORDS, None), None):
        raise too_much(str(source.path), "words", bounds.WORDS)
    lines, spans = mask_maths(text, [line.place for line in source.lines] or [Place(1)])
    lines = [line._replace(text=line.text[: 2 * bounds.LINE_LENGTH]) for line in lines]
    return list(LatexLayout().rows(lines) if source.latex else markdown_rows(lines)), spans


def _title(rows: list[Row], sections: tuple[Section, ...]) -> str:
    tops = [one.heading for one in sections[1:2] if not one.heading.number and not one.heading.role]
    alone = [top.title for top in tops if sum(one.heading.style == top.style for one in sections) == 1]
    return next(filter(None, [_plain_title(row.text) for row in rows if row.title] + alone), "")


def _plain_title(text: str) -> str:
    """Without its points, and with no formula, which may be an answer."""
    text = SPAN.sub("", text if "=" not in text else text[: text.rfind(":", 0, text.index("=")) + 1])
    for _, start, end in reversed(list(find_points(text, in_heading=True))):
        text = text[:start] + text[end:]
    return " ".join(text.replace("**", "").replace("---", "—").replace("--", "–").split()).strip(" #.:,–—-")[:120]


def _blocks(rows: list[Row], spans: list[Span], remarks: list[Remark]) -> list[_Block]:
    blocks = [_Block(Section(Heading(""), Place(1), 0))]
    position = 1
    for row in rows:
        if row.heading:
            heading = replace(row.heading, title=_plain_title(row.heading.title))
            parent = _parent(blocks[-1].section, heading)
            blocks.append(_Block(Section(heading, row.place, position, parent)))
            parent.children.append(blocks[-1].section)
            if len(blocks) > bounds.QUESTIONS:
                break
        block = blocks[-1]
        block.solution = block.solution or position * row.solution
        cells = [_text(cell, row.place, position, spans, remarks) for cell in _cells(row.text)]
        if any(phrase in fold_letters(row.text) for phrase in table("words")["unasked"]):
            remarks.append(Remark("unasked", row.place, position))
        cells[-1] = _take_points(cells[-1], block.section, position + _length(cells[:-1]), row.heading is not None)
        titled = row.heading is not None and bool(row.heading.title) and row.heading.style.endswith(("#", "*"))
        block.section.has_text |= not titled and any(re.search(r"\w", cell.styled.text) for cell in cells)
        block.rows.append((cells, row.place, position))
        position += _length(cells) + 1
    return blocks


def _length(cells: list[Text]) -> int:
    return sum(len(cell.styled.text) + 1 for cell in cells)


def _parent(last: Section, heading: Heading) -> Section:
    """A heading is at the level of the last one of its style; one of a new style goes below the last heading."""
    above = [last]
    while above[-1].parent:
        above.append(above[-1].parent)
    for section in above[:-1]:
        old = section.heading
        if old.style == heading.style and (old.role == heading.role or not old.number):
            return section.parent or section
    return next(one for one in above if one.parent is None or (len(above) < 12 and _may_hold(one.heading, heading)))


def _may_hold(upper: Heading, lower: Heading) -> bool:
    if upper.role == "data":
        return False
    if upper.style.startswith("#") and lower.style.startswith("#"):
        return len(upper.style) < len(lower.style)
    if lower.role in _RANKS or (lower.number and lower.style.endswith("*") and not upper.style.endswith("*")):
        listed = bool(upper.number) and not upper.role and not upper.style.endswith("*")
        return not listed and _RANKS.get(upper.role, -1) < _RANKS.get(lower.role, 3)
    return not (lower.style.startswith("#") and upper.number and not upper.role and not upper.style.endswith("*"))


def _cells(text: str) -> list[str]:
    if text.lstrip().startswith("|") or text.count(" | ") > 1:
        return text.strip().removeprefix("|").removesuffix("|").split("|")
    return text.split("\t") if "\t" in text.strip() else [text]


def _text(masked: str, place: Place, position: int, spans: list[Span], remarks: list[Remark]) -> Text:
    pieces, down = [], 0
    for n, part in enumerate(re.split(f"({SPAN.pattern})", masked)):
        if not n % 2:
            pieces.append(Piece(part, PROSE, down))
        elif span_number(part) < len(spans):
            span = spans[span_number(part)]
            maths, sound = read_maths(span.text)
            edge = Piece(EDGE, MATHS, down)
            pieces += [edge, *(piece._replace(down=piece.down + down) for piece in maths), edge]
            if not (sound and span.closed):
                remarks.append(Remark("broken", Place(place.line + down, place.file), position))
            down += span.text.count("\n")
    return join(pieces)


def _take_points(row: Text, section: Section, position: int, in_heading: bool) -> Text:
    """Notes the points that the row awards, and gives the row without them."""
    text = row.styled.text
    for points, start, end in find_points(text, in_heading):
        before, after = (bool(re.search(r"\w", part)) for part in (text[:start], text[end : end + 200]))
        opening = not section.has_text and not section.points and not re.search("[=≈]", text[:start])
        section.points.append(Points(points, position + start, opening or (after and not before)))
        text = text[:start] + GAP * (end - start) + text[end:]
    return Text(Styled(text, row.styled.styles), row.downs)


def _tokens(block: _Block, language: str, known: Collection[str]) -> tuple[list[Token], list[list[list[Cell]]]]:
    """The tokens of the running text, and the tables. A cell with an equality in it is running text."""
    tokens: list[Token] = []
    tables: list[list[list[Cell]]] = [[]]
    for texts, place, position in block.rows:
        cells = []
        for n, text in enumerate(texts):
            found = list(tokens_of(text, place, position + _length(texts[:n]) if n < 60 else position, language, known))
            if len(texts) == 1 or any(token.kind == "relation" for token in found):
                kind = "stop" if len(texts) > 1 else "line" if found else "paragraph"
                tokens += [*found, Token(kind, "\n", PROSE, place, position)]
            cells.append(Cell(text.styled.text, found))
            if n > 60:
                break
        if len(texts) == 1:
            tables += [[]] * bool(tables[-1])
        elif any(re.search(r"\w", cell.text) for cell in cells):
            tables[-1].append(cells)
    return tokens, [one for one in tables if one]


def _read(block: _Block, language: str, known: Collection[str]) -> None:
    section, reader = block.section, Reader(known)
    tokens, tables = _tokens(block, language, known)
    found = [*reader.read(tokens), *(statement for one in tables for statement in read_table(one))]
    if not any(side.figure or side.standard for one in found if one.position > block.solution for side in one.sides):
        found += list(_unnamed(reader, block.solution))[-1:]
    found.sort(key=lambda statement: statement.position)
    section.statements = [
        replace(one, given=True, loosely=False) if one.position < block.solution else one for one in found
    ]
    section.mentions = [(token.figure, token.place) for token, _ in reader.mentions if token.figure]


def _unnamed(reader: Reader, start: int) -> Iterator[Statement]:
    """`La puissance vaut 12 kW`: an answer with no symbol."""
    for token, stated in reader.mentions:
        if stated and token.figure and token.figure.unit and token.position > start:
            sides = Side("", Name(name_from(token.text))), Side("=", constant(token.figure), token.figure)
            yield Statement(sides, token.place, token.position, token.text)
