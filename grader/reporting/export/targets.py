"""The files that grades go into: where their students are, which column takes the grade, and out of what."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from grader.errors import Fault, InputError
from grader.reporting.export.grades import Grades
from grader.sheets.aliases import identity, means, plain
from grader.sheets.cells import number_text, text_of
from grader.sheets.entries import listed
from grader.sheets.grid import Grid
from grader.sheets.roster import apogee_header, find_people_header, identity_of
from grader.wording import DECIMAL_COMMA, say

_CANVAS_COLUMN = re.compile(r"(.*) \(\d+\)", re.DOTALL)
_BLACKBOARD_COLUMN = re.compile(r"(.*?)\s*\[([^\[\]]*?)(\d[\d.,]*)([^\[\]]*)\]\s*\|\d+", re.DOTALL)
_OUT_OF = re.compile(
    r"(.*?)[\s(\[]*(?:/|\bsur\b|\bout of\b)\s*(\d{1,4}(?:[.,]\d+)?)\s*(?:pts?|points?)?[)\]]?", re.I | re.S
)
_IN_BRACKETS = re.compile(
    r"(.*?)\s*[(\[]\s*(?:max\w*\W*|(?=[\d.,]+\s*[pm]))(\d{1,4}(?:[.,]\d+)?)\s*(?:pts?|points?|marks?)?\.?\s*[)\]]",
    re.I | re.S,
)


@dataclass(frozen=True)
class Choice:
    """A column that could take the grade."""

    column: int
    names: tuple[str, ...]  # that --column may use; the first is shown
    maximum: float | None = None


@dataclass(frozen=True)
class Target:
    format: str
    grid: Grid
    header: int
    choice: Choice
    decimal: str = "."
    maxima: int | None = None  # the column that has each row's maximum
    comments: int | None = None
    changeable: int | None = None  # the column that says whether a grade is locked
    added: str = ""  # the header of a column that is not in the file yet


def number_in(text: str) -> float | None:
    """A number whose last comma or point is its decimal mark."""
    found = re.fullmatch(r"([\d.,]*?)(?:[.,](\d+))?", "".join(text[:30].split()))
    return float(f"{re.sub('[.,]', '', found[1]) or 0}.{found[2] or 0}") if found and text else None


def find_target(grid: Grid, grades: Grades, wanted: str | None, out_of: float | None) -> Target | None:
    """None if the tab lists no students."""
    if (header := apogee_header(grid)) is not None:
        return _apogee(grid, header, grades, wanted)
    if (header := find_people_header(grid)) is None:
        return None
    for recognise in (_moodle, _canvas, _blackboard):
        if target := recognise(grid, header, grades, wanted):
            return target
    return _class_list(grid, header, grades, wanted, out_of)


def _headed(texts: Sequence[str], code: str) -> int | None:
    return next((column for column, text in enumerate(texts) if means(text, f"gradebook.{code}")), None)


def _named(choices: Sequence[Choice], name: str) -> list[Choice]:
    exact = [choice for choice in choices if name.strip() in choice.names]
    return exact or [choice for choice in choices if plain(name) and plain(name) in map(plain, choice.names)]


def _choose(grid: Grid, rows: range, choices: Sequence[Choice], grades: Grades, wanted: str | None) -> Choice:
    """Unless it is named, the column must bear the exam's title, or be the only one and hold no grades yet."""
    found = _named(choices, grades.exam if wanted is None else wanted)
    if not found and wanted is None and len(choices) == 1:
        students = (row for row in rows if not means(text_of(grid.rows[row][0]), "words.summary"))
        found = [] if any(number_in(text_of(grid.rows[row][choices[0].column])) for row in students) else [choices[0]]
    if len(found) != 1:
        code = "no_grade_column" if not choices else "which_column" if wanted is None or found else "unknown_column"
        fields = {"name": wanted, "columns": listed(f"“{choice.names[0]}”" for choice in choices)}
        raise InputError(Fault(grid.title, f"export.fault.{code}", fields))
    return found[0]


def _moodle(grid: Grid, header: int, grades: Grades, wanted: str | None) -> Target | None:
    texts = grid.head[header]
    who, grade = _headed(texts, "participant"), _headed(texts, "grade")
    if who is None or not any(text_of(row[who]).startswith("Participant") for row in grid.rows[header + 1 :]):
        return None
    maxima = _headed(texts, "maximum")
    if grade is None or maxima is None:
        raise InputError(Fault(grid.title, "export.fault.no_points_grading"))
    choice = _choose(grid, range(0), [Choice(grade, (texts[grade],))], grades, wanted)
    return Target(
        "moodle_worksheet", grid, header, choice, ".", maxima, _headed(texts, "comment"), _headed(texts, "changeable")
    )


def _canvas(grid: Grid, header: int, grades: Grades, wanted: str | None) -> Target | None:
    texts = grid.head[header]
    possible = next((row for row in grid.head[header + 1 : header + 4] if row[0] == "Points Possible"), None)
    if possible is None or "ID" not in texts[:3]:
        return None
    choices = [
        Choice(column, (text, found[1]), number_in(possible[column]))
        for column, text in enumerate(texts)
        if (found := _CANVAS_COLUMN.fullmatch(text))
    ]
    choice = _choose(grid, range(header + 1, len(grid.rows)), choices, grades, wanted)
    return Target("canvas", grid, header, _with_maximum(grid, choice), "," if grid.delimiter == ";" else ".")


def _blackboard(grid: Grid, header: int, grades: Grades, wanted: str | None) -> Target | None:
    columns = {
        n: found for n, text in enumerate(grid.head[header]) if (found := _BLACKBOARD_COLUMN.fullmatch(text[:500]))
    }
    if not columns:
        return None
    choices = [
        Choice(column, (found[1], found[0]), None if means(found[4], "gradebook.not_points") else number_in(found[3]))
        for column, found in columns.items()
        if not re.search("up to|jusqu", found[2])  # a total that Blackboard works out
    ]
    choice = _choose(grid, range(header + 1, len(grid.rows)), choices, grades, wanted)
    return Target("blackboard", grid, header, _with_maximum(grid, choice))


def _with_maximum(grid: Grid, choice: Choice) -> Choice:
    if not choice.maximum:
        raise InputError(Fault(grid.title, "export.fault.not_in_points", {"column": choice.names[0]}))
    return choice


def _apogee(grid: Grid, header: int, grades: Grades, wanted: str | None) -> Target:
    """Each column is described above the students: its code is the third field, its type the eighth."""
    titles = grid.texts(header)
    described = {texts[0]: [*texts, *[""] * 9] for texts in map(grid.texts, range(header)) if texts[0] in titles}
    fields = [described.get(title, [""] * 9) for title in titles]
    choices = [
        Choice(
            column, tuple(filter(None, (f"{one[2]} ({one[0]})", one[0], one[2], one[8], one[8].partition(" - ")[2])))
        )
        for column, one in enumerate(fields)
        if one[7] == "N"
    ]
    choice = _choose(grid, range(header + 1, len(grid.rows)), choices, grades, wanted)
    beside = choice.column + 1
    return Target("apogee", grid, header, choice, ",", beside if fields[beside:] and fields[beside][7] == "B" else None)


def _class_list(grid: Grid, header: int, grades: Grades, wanted: str | None, out_of: float | None) -> Target:
    texts, rows = grid.head[header], range(header + 1, len(grid.rows))
    taken = set(identity_of(grid, header).values())
    maxima, comments = _headed(texts, "maximum"), _headed(texts, "comment")
    if maxima is None and (column := _headed(texts, "max")) is not None:
        figures = {text_of(grid.rows[row][column]) for row in rows} - {""}
        maxima = column if len(figures) == 1 else None
    stated = _row_of_maxima(grid, header, taken)
    rows = rows[1:] if stated else rows
    free = [
        _with_stated(_list_choice(n, text), stated.get(n))
        for n, text in enumerate(texts)
        if text and n not in (*taken, maxima, comments) and not identity(text)
    ]
    if wanted is not None:
        if any(plain(wanted) == plain(texts[column]) for column in taken):
            raise InputError(Fault(grid.title, "export.fault.identity_column", {"name": wanted}))
        choices = _named(free, wanted)
    else:
        choices = _named(free, grades.exam) or [one for one in free if means(one.names[-1], "gradebook.grade")]
        if not choices and (empty := [one for one in free if not any(text_of(grid.rows[r][one.column]) for r in rows)]):
            raise InputError(
                Fault(
                    grid.title, "export.fault.which_column", {"columns": listed(f"“{one.names[0]}”" for one in empty)}
                )
            )
    decimal = "," if grid.delimiter == ";" or (grid.delimiter == "\t" and grades.language in DECIMAL_COMMA) else "."
    if choices:
        return Target(
            "class_list", grid, header, _choose(grid, rows, choices, grades, wanted), decimal, maxima, comments
        )
    added = wanted or say(
        grades.language, "export.grade_header", maximum=number_text(out_of or grades.scale).replace(".", decimal)
    )
    return Target("class_list", grid, header, _list_choice(grid.width, added), decimal, None, comments, added=added)


def _row_of_maxima(grid: Grid, header: int, who: Collection[int]) -> dict[int, float]:
    """By column, what a row under the header says that it is out of: `Barème, 40`, or `/40` beside no student."""
    texts = grid.texts(header + 1) if header + 1 < len(grid.rows) else []
    titles = [text for n, text in enumerate(texts) if n in who and text]
    if not all(means(title, "gradebook.maximum") or means(title, "gradebook.maxima") for title in titles):
        return {}
    found = {n: _OUT_OF.fullmatch(f"/{text.lstrip('/')}" if titles else text) for n, text in enumerate(texts)}
    return {n: number for n, one in found.items() if one and not one[1] and (number := number_in(one[2]))}


def _with_stated(choice: Choice, maximum: float | None) -> Choice:
    return replace(choice, maximum=choice.maximum or maximum)


def _list_choice(column: int, text: str) -> Choice:
    """`Note /20`, `DS 1 (sur 10)`, `Grade (%)`; but not a date or a year, as in `DS 15/01` or `2025/2026`."""
    found = _OUT_OF.fullmatch(text[:200]) or _IN_BRACKETS.fullmatch(text[:200])
    if found and not (re.search(r"\b\d+/\d+$", text) and (found[2][0] == "0" or re.search(r"\d\d/\d+$", text))):
        return Choice(column, (text, found[1]), number_in(found[2]))
    if text.rstrip(" )]").endswith("%") and not any(map(str.isdigit, text[-6:])):
        return Choice(column, (text, text.rstrip(" ()[]%")), 100.0)
    return Choice(column, (text,))
