"""Moodle's quiz reports: Responses is read, Grades is refused."""

import re
from collections import Counter
from dataclasses import replace
from itertools import zip_longest

from grader.key import Item, Key
from grader.kinds import Reason
from grader.platforms.moodle.stack import is_stack, stack_inputs
from grader.sheets.aliases import means
from grader.sheets.cells import Cell, text_of
from grader.sheets.entries import Findings, listed
from grader.sheets.grid import Grid
from grader.sheets.headers import Headers
from grader.sheets.people import ROLES, identity_columns
from grader.sheets.quizzes.questions import gaps, pieces
from grader.sheets.quizzes.quiz import Quiz, read_quiz
from grader.sheets.quizzes.responses import Response, split

_NUMBERED = re.compile(r"([^\W\d]+)\s*(\S.*)")  # the teacher may number a question 1a, 4.1 or Q5
_GRADE = re.compile(r"(\w+)\s*/\s*[\d.,]+")
_PART = re.compile(r"(?:^|;\s)\s*part(?:ie)?\s+(\d+)\s*:", re.IGNORECASE)


def read_responses(grid: Grid, header: int, key: Key, headers: Headers) -> Findings | None:
    quiz = _recognise(grid, header, headers)
    if quiz is None:
        return None
    findings = read_quiz(quiz, key, headers)
    if not grid.is_html:
        _doubt_cut_answers(grid, key, findings)
    return findings


def _recognise(grid: Grid, header: int, headers: Headers) -> Quiz | None:
    texts = grid.head[header]

    def headed(code: str) -> list[int]:
        return [column for column, text in enumerate(texts) if means(text, f"moodle.{code}")]

    state, when = headed("state"), headed("completed") + headed("started")
    numbers = _response_numbers(texts, headers, is_surely_moodle=bool(state and when))
    graded = any((found := _GRADE.fullmatch(text[:60])) and means(found[1], "moodle.grade") for text in texts)
    if not (when or state or graded or (numbers and _only_responses(texts, headers))):
        return None
    if not numbers:
        if graded and when and not any(headers.meaning(text).role == "item" for text in texts):
            raise grid.fault("sheets.fault.grades_report", header)
        return None
    identity = identity_columns([headers.meaning(text) for text in texts])
    grid = _without_earlier_tries(grid, header, state[0]) if state else grid
    rows = [row for row in range(header + 1, len(grid.rows)) if grid.texts(row) != texts]
    unfinished = {row for row in rows if state and not _is_finished(grid, row, state[0])}
    in_order = {column: numbers[column] for column in _in_quiz_order(numbers, [*identity.values(), *state])}
    responses = _responses(grid, header, rows, unfinished, in_order)
    for column, text in enumerate(texts):  # a column that the teacher added to the download
        if column > max([*numbers, *state, *when]) and headers.meaning(text).role == "item":
            responses.append(Response(text, column, [grid.rows[row][column] for row in rows], text))
    return Quiz(grid, header, rows, identity, responses, when, unfinished)


def _response_numbers(texts: list[str], headers: Headers, *, is_surely_moodle: bool) -> dict[int, str]:
    """The question's number for each column of responses. A teacher's own sheet may have `Réponse C_2`."""
    numbers = {n: number for n, text in enumerate(texts) if (number := _number_after(text, "response"))}
    if is_surely_moodle:
        return numbers
    numbers = {n: one for n, one in numbers.items() if headers.meaning(texts[n]).how in ("unmatched", "map")}
    return numbers if any(one[0].isdecimal() for one in numbers.values()) else {}


def _responses(
    grid: Grid, header: int, rows: list[int], unfinished: set[int], numbers: dict[int, str]
) -> list[Response]:
    texts = grid.head[header]
    responses, seen = [], Counter[str]()
    for column in numbers:
        seen[texts[column]] += 1
        name = texts[column] if seen[texts[column]] == 1 else f"{texts[column]} ({seen[texts[column]]})"
        cells: list[Cell | None] = ["" if row in unfinished else _typed(grid.rows[row][column]) for row in rows]
        has_wording = column > 0 and _number_after(texts[column - 1], "question") == numbers[column]
        asked = [text_of(_typed(grid.rows[row][column - 1])) for row in rows] if has_wording else []
        responses.append(Response(name, column, cells, splitter=_formulas_fields, parts=_parts, questions=asked))
        responses[-1].varies_unseen = _right_answers_differ(grid, header, rows, column + 1, asked)
    return responses


def _number_after(header: str, word: str) -> str:
    """The `1a` of `Response 1a`. « Réponse correcte 1 » is another column."""
    found = _NUMBERED.fullmatch(header[:60])
    if not found or not means(found[1], f"moodle.{word}") or means(found[2].split()[0], "words.not_answer"):
        return ""
    return found[2] if any(map(str.isalnum, found[2])) and not header.isalpha() else ""


def _right_answers_differ(grid: Grid, header: int, rows: list[int], column: int, asked: list[str]) -> bool:
    """For one wording, or none: the numbers that differ are then in a figure, or were not downloaded."""
    if column >= grid.width or not any(means(word, "words.not_answer") for word in grid.head[header][column].split()):
        return False
    rights = (text_of(_typed(grid.rows[row][column])) for row in rows)
    pairs = {(pieces(question), pieces(right)) for question, right in zip_longest(asked, rights, fillvalue="") if right}
    return len(pairs) > len({question for question, _ in pairs})


def _in_quiz_order(numbers: dict[int, str], leading: list[int]) -> list[int]:
    """That of the file, whatever the numbers; unless its columns were moved, so that the students' come after."""
    were_moved = min(numbers) < min(leading, default=0)
    if were_moved and all(map(str.isdecimal, numbers.values())) and len(set(numbers.values())) == len(numbers):
        return sorted(numbers, key=lambda column: int(numbers[column]))
    return list(numbers)


def _only_responses(texts: list[str], headers: Headers) -> bool:
    """A report whose columns of states and dates were deleted: students, and no header that is an item."""
    roles = {headers.meaning(text).role for text in texts}
    return "item" not in roles and not roles.isdisjoint(ROLES)


def _is_finished(grid: Grid, row: int, column: int) -> bool:
    state = text_of(grid.rows[row][column])
    if state in ("", "-") or means(state, "moodle.unfinished"):
        return False
    if not means(state, "moodle.finished"):
        raise grid.fault("sheets.fault.unknown_state", row, column, state=state[:80])
    return True


def _without_earlier_tries(grid: Grid, header: int, state: int) -> Grid:
    """With "all tries", an attempt takes several rows: its address is on the first, its state on the last."""
    kept, rows = list(range(header + 1)), list(grid.rows[: header + 1])
    earlier: list[Cell] = []
    for row in range(header + 1, len(grid.rows)):
        cells = list(grid.rows[row])
        same = all(
            not text_of(new) or not text_of(old) or new == old for new, old in zip(cells[:state], earlier, strict=False)
        )
        if earlier and same:
            kept.pop()
            rows.pop()
            cells = [new if text_of(new) else old for new, old in zip(cells, earlier, strict=True)]
        kept.append(row)
        rows.append(cells)
        earlier = [] if text_of(cells[state]) else cells
    lengths = [grid.lengths[row] for row in kept]
    return replace(grid, rows=rows, numbers=[grid.numbers[row] for row in kept], lengths=lengths)


def _typed(cell: Cell) -> Cell:
    """A dash is Moodle's own word for no answer."""
    return "" if text_of(cell) == "-" else cell


def _parts(response: Response) -> list[Response]:
    """Those of a Cloze or a STACK question, which label them."""
    filled = [text for text in response.texts if text]
    if 2 * sum(map(is_stack, filled)) > len(filled):
        return stack_inputs(response)
    if filled and 2 * sum(bool(_PART.match(text)) for text in filled) <= len(filled):
        return [response]
    parts = split(response, _cloze_fields, at_least=max(len(gaps(response.title)), 1) if _was_cut(filled) else 1)
    if len(parts) == 1 and filled:  # a single gap still has its label
        cells: list[Cell | None] = [cell and _PART.sub("", text_of(cell), 1) for cell in response.cells]
        return [replace(response, splitter=None, cells=cells)]
    return parts


def _was_cut(filled: list[str]) -> bool:
    """Whether the responses cannot be trusted for the number of gaps: there are none, or they differ in it."""
    return len({len(_cloze_fields(text)) for text in filled}) != 1


def _cloze_fields(text: str) -> list[str]:
    """Nothing is escaped, so only the labels can be trusted, and only while they count up from 1."""
    pieces = _PART.split(text)
    in_order = pieces[1::2] == [str(number) for number in range(1, len(pieces) // 2 + 1)]
    return pieces[2::2] if in_order and len(pieces) > 1 and not pieces[0] else [text]


def _formulas_fields(text: str) -> list[str]:
    """Joined by a comma and a space; the cell was trimmed. A bare comma is a decimal mark."""
    return re.split(r",(?: |$)", text)


def _doubt_cut_answers(grid: Grid, key: Key, findings: Findings) -> None:
    """All downloads but the HTML one cut an answer at a `<` with no space after it: `2<k<9` arrives as `2`."""
    stumps = {item.name: found for item in key.asked if (found := _stumps(item, key))}
    for entry in findings.entries:
        for name, answer in entry.answers.items():
            if "".join(answer.text.split()).casefold() in stumps.get(name, ()) and not answer.trouble:
                entry.answers[name] = answer._replace(trouble=Reason.CUT_ANSWER)
    if at_risk := [item.name for item in key.asked if item.name in stumps or item.takes_prose]:
        findings.warn("cut_answers", file=grid.title, items=listed(at_risk))


def _stumps(item: Item, key: Key) -> set[str]:
    """What would be left of the comparisons that this item may be answered with, typed either way round."""
    found = set()
    for wording in (*item.kind.phrasings, key.solution.show(item.name, key.language)):
        first, *others = re.split("[<>≤≥]=?", "".join(wording.split()).casefold())
        if others:
            found.add(first if re.search("[<≤]", wording) else others[-1])
    return found
