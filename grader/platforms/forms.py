"""Google Forms and Microsoft Forms: a column a question, headed by its title."""

import re
from dataclasses import replace

from grader.key import Key
from grader.sheets.aliases import means, plain
from grader.sheets.cells import text_of
from grader.sheets.entries import Findings
from grader.sheets.grid import Grid, letters
from grader.sheets.headers import IGNORED, Headers, Meaning
from grader.sheets.people import ROLES, identity_columns
from grader.sheets.quizzes.quiz import Quiz, read_quiz
from grader.sheets.quizzes.responses import Response

_BESIDE = re.compile(r".*\[(\w+)\]|(\w+) [-–] .*", re.DOTALL)  # `Q [Score]`, `Points - Q`


def read_form(grid: Grid, header: int, key: Key, headers: Headers) -> Findings | None:
    texts = grid.head[header]
    ended = [n for n, text in enumerate(texts) if means(text, "forms.completion")]
    counter = []
    if ended and any(means(text, "forms.start") for text in texts):
        counter = [n for n, text in enumerate(texts) if plain(text) == "id"][:1]
        grid = _without_anonymous(grid, [n for n, text in enumerate(texts) if headers.meaning(text).role in ROLES])
    else:
        ended = [n for n, text in enumerate(texts[:6]) if means(text, "forms.timestamp") and text not in headers.labels]
    if not ended:
        return None
    rows = list(range(header + 1, len(grid.rows)))
    untitled = {n for n, text in enumerate(texts) if not text and headers.mapped(letters(n))}
    texts = [letters(n) if n in untitled else text for n, text in enumerate(texts)]
    meanings = [
        headers.mapped(text) or (IGNORED if n in (*counter, *ended) else _meaning(text, headers))
        for n, text in enumerate(texts)
    ]
    for n, meaning in enumerate(meanings):
        if meaning.role in ROLES and not any(text_of(grid.rows[row][n]) for row in rows):
            meanings[n] = IGNORED
    responses = [
        Response(
            text,
            n,
            [grid.rows[row][n] for row in rows],
            text,
            questions=[text] * len(rows) if _is_a_question(text, headers) else (),
        )
        for n, (text, meaning) in enumerate(zip(texts, meanings, strict=True))
        if text and meaning.role not in ROLES and (meaning.role != "ignored" or headers.mapped(text))
    ]
    group = next((n for n, text in enumerate(texts) if means(text, "words.group")), None)
    quiz = Quiz(grid, header, rows, identity_columns(meanings), responses, [ended[0], *counter], group=group)
    return read_quiz(quiz, key, headers)


def _is_a_question(title: str, headers: Headers) -> bool:
    """One that only names an item says nothing of what was asked."""
    return headers.meaning(title).how not in ("exact", "name", "label")


def _meaning(text: str, headers: Headers) -> Meaning:
    if text in headers.labels:
        return headers.meaning(text)
    beside = _BESIDE.fullmatch(text)
    if (
        means(text, "forms.bookkeeping")
        or means(text, "forms.start")
        or (beside and means(beside[1] or beside[2], "forms.beside"))
    ):
        return IGNORED
    meaning = headers.meaning(text)
    clashing = headers.meaning(text.rstrip("0123456789"))  # a question called Name comes as Name2
    return clashing if meaning.role == "unmatched" and clashing.role in ROLES else meaning


def _without_anonymous(grid: Grid, columns: list[int]) -> Grid:
    """A Microsoft form that is open to anyone has `anonymous` where the address would be."""
    rows = [list(row) for row in grid.rows]
    for row in rows:
        for column in columns:
            row[column] = "" if means(text_of(row[column]), "forms.anonymous") else row[column]
    return replace(grid, rows=rows)
