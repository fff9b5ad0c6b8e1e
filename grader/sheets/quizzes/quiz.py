"""From a quiz's attempts to entries, one an attempt."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field, replace

from grader.key import Key
from grader.kinds import Answer, Reason
from grader.marking.submissions import ColumnMatch, Presence
from grader.sheets.aliases import plain
from grader.sheets.cells import one_answer, text_of, troubled
from grader.sheets.entries import Asked, Attempt, Entry, Findings, RowCells, listed, settle_presence
from grader.sheets.grid import Grid
from grader.sheets.headers import Headers, Meaning
from grader.sheets.layouts.answers import column_answers
from grader.sheets.layouts.rows import check_lengths, students_in
from grader.sheets.people import Person
from grader.sheets.quizzes.matching import match_responses, unnamed_questions
from grader.sheets.quizzes.responses import Response

Matched = list[tuple[Response, Meaning]]


@dataclass
class Quiz:
    grid: Grid
    header: int
    rows: list[int]  # the row of each attempt
    identity: dict[str, int]
    responses: list[Response]
    when: list[int]  # the columns that order a student's attempts, the most telling first
    unfinished: set[int] = field(default_factory=set)  # rows
    account: int | None = None  # the column of the platform's own number for each student
    group: int | None = None  # the column in which the students say which group they are in


def read_quiz(quiz: Quiz, key: Key, headers: Headers) -> Findings:
    grid, findings = quiz.grid, Findings()
    if not quiz.rows:
        return findings
    check_lengths(grid, quiz.header, quiz.rows, findings)
    students = students_in(grid, quiz.rows, quiz.identity, findings)
    if not students:
        raise grid.fault("sheets.fault.anonymous", quiz.header)
    _part_namesakes(quiz, students)
    matched = match_responses(quiz.responses, key, headers, grid.title)
    _report(quiz, matched, dict(students), findings)
    answers = _answers(matched, key)
    asked = [(response, meaning.item) for response, meaning in matched if meaning.role == "item"]
    where = {item: response.column for response, item in asked}
    worded = [(response, meaning) for response, meaning in matched if response.questions or response.varies_unseen]
    position = {row: n for n, row in enumerate(quiz.rows)}
    places = replace(grid, rows=())
    for row, person in students:
        n, dates = position[row], tuple(text_of(grid.rows[row][column]) for column in quiz.when)
        entry = Entry(person, {}, grid.file, grid.place(row), by_student=True)
        entry.attempt = Attempt(grid.title, dates, finished=row not in quiz.unfinished)
        if row in quiz.unfinished:
            entry.presence = Presence.ABSENT
        else:
            entry.answers = {item: given for item, column in answers.items() if (given := column[n])}
            drawn = {item: response.column for response, item in asked if response.cells[n] is not None}
            entry.cells = RowCells(places, row, where if drawn == where else drawn)
            entry.asked = _asked(worded, n)
            settle_presence(entry, key)
        findings.entries.append(entry)
    return findings


def _asked(matched: Matched, attempt: int) -> tuple[Asked, ...]:
    """One a column, however many fields it has."""
    by_column: dict[int, Matched] = defaultdict(list)
    for response, meaning in matched:
        if response.cells[attempt] is not None:
            by_column[response.column].append((response, meaning))
    return tuple(
        Asked(
            text=fields[0][0].questions[attempt] if fields[0][0].questions else "",
            items=tuple(meaning.item for _, meaning in fields if meaning.role == "item"),
            by_place=tuple(meaning.item for _, meaning in fields if meaning.how == "order"),
            in_doubt=attempt in fields[0][0].other_question,
            varies_unseen=fields[0][0].varies_unseen,
        )
        for fields in by_column.values()
    )


def _part_namesakes(quiz: Quiz, students: list[tuple[int, Person]]) -> None:
    """One name and no id, with two accounts or in two groups: two students, not two attempts."""
    column = quiz.group if quiz.account is None else quiz.account
    if column is None:
        return
    unnumbered = [(text_of(quiz.grid.rows[row][column]), one) for row, one in students if one.id == one.name]
    sharers = Counter(name for _, name in {(plain(sign), one.name) for sign, one in unnumbered if sign})
    for sign, person in unnumbered:
        if sign and sharers[person.name] > 1:
            person.file_under(f"{person.name} ({sign})" if quiz.account is None else sign)


def _answers(matched: Matched, key: Key) -> dict[str, list[Answer | None]]:
    """By item, each attempt's answer; None where that student drew no question for it."""
    found: dict[str, list[list[Answer | None]]] = defaultdict(list)
    for n, (response, meaning) in enumerate(matched):
        if meaning.role == "item":
            beside = (
                other.texts
                for m, (other, its) in enumerate(matched)
                if its.role == "unit" and (its.item == meaning.item or (not its.item and m == n + 1))
            )
            cells = ["" if cell is None else cell for cell in response.cells]
            read = column_answers(key.items[meaning.item], cells, meaning.unit, response.units or next(beside, []))
            for attempt in response.other_question:
                read[attempt] = troubled(read[attempt], Reason.OTHER_QUESTION)
            found[meaning.item].append([None if c is None else a for c, a in zip(response.cells, read, strict=True)])
    return {item: list(map(_together, zip(*same, strict=True))) for item, same in found.items()}


def _together(answers: tuple[Answer | None, ...]) -> Answer | None:
    drawn = [answer for answer in answers if answer is not None]
    return one_answer(drawn) if len(drawn) > 1 else next(iter(drawn), None)


def _report(quiz: Quiz, matched: Matched, people: dict[int, Person], findings: Findings) -> None:
    file, texts = quiz.grid.title, quiz.grid.head[quiz.header]
    roles = {column: role for role, column in reversed(quiz.identity.items()) if role != "serial"}
    findings.matches += [ColumnMatch(file, texts[column], None, "identity", roles[column]) for column in sorted(roles)]
    for response, meaning in matched:
        item = meaning.item if meaning.role in ("item", "unit") else ""
        findings.matches.append(ColumnMatch(file, response.header, item or None, meaning.how))
        if ids := [people[quiz.rows[n]].id for n in response.uneven if quiz.rows[n] in people]:
            findings.warn("uneven_parts", file=file, header=texts[response.column], ids=listed(ids))
        if item and (drawn := unnamed_questions(response)):
            findings.matches += [ColumnMatch(file, question, None, "unmatched") for question in drawn]
            shown = listed((f"“{question}”" for question in drawn), 10)
            findings.warn("other_questions", file=file, header=texts[response.column], questions=shown)
    by_order = [f"{one.header} → {meaning.item}" for one, meaning in matched if meaning.how == "order" and one.title]
    if by_order and any(meaning.how in ("exact", "name", "label", "marker") for _, meaning in matched):
        findings.warn("by_order", file=file, matches=listed(by_order))
    if unmatched := [response.header for response, meaning in matched if meaning.how == "unmatched"]:
        findings.warn("unmatched", file=file, headers=listed(unmatched), count=len(unmatched))
