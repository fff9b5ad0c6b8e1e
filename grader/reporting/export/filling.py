"""Filling the grades into a platform's file or a class list."""

import html
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from grader.errors import Fault, InputError, Notice
from grader.files import read_bytes
from grader.reporting.export.cells import Edit, edit_text, edit_workbook
from grader.reporting.export.grades import Exported, Grades, Student, notices_of
from grader.reporting.export.targets import Target, find_target, number_in
from grader.sheets.aliases import identity, means
from grader.sheets.cells import number_text, text_of
from grader.sheets.formats import read_grids
from grader.sheets.people import Person, could_be_one, pair_up
from grader.sheets.roster import people_in
from grader.wording import DECIMAL_COMMA, say

_APOGEE_ABSENCES = ("ABI", "ABJ")


@dataclass(frozen=True)
class Line:
    """One student's row in the file."""

    target: Target
    row: int
    person: Person

    def text(self, column: int | None) -> str:
        cells = self.target.grid.rows[self.row]
        return text_of(cells[column]) if column is not None and column < len(cells) else ""

    def edit(self, column: int, value: float | str) -> Edit:
        return Edit(self.target.grid.tab, self.target.grid.numbers[self.row], column, value, self.target.decimal)


def fill(grades: Grades, into: Path, column: str | None, out_of: float | None, comments: bool) -> Exported:
    content, file = read_bytes(into), str(into)
    grids = [grid for grid in read_grids(content, file) if not grid.hidden]
    if grids and grids[0].delimiter and grids[0].width == 1 and into.suffix.lower() == ".csv":
        usual = ";" if grades.language in DECIMAL_COMMA else ","  # one column shows no delimiter
        grids = grids if usual.encode() in content else [replace(grids[0], delimiter=usual)]
    targets = [target for grid in grids if (target := find_target(grid, grades, column, out_of))]
    lines = [Line(one, row, person) for one in targets for row, person in people_in(one.grid, one.header)]
    if not lines:
        raise InputError(Fault(file, "export.fault.no_students"))
    named: dict[str, list[str]] = defaultdict(list)
    pairs = pair_lines(grades, lines, file, named)
    edits: list[Edit] = []
    maxima = []
    for line, student in pairs:
        if student.grade is None:
            edits += _absence(line, student, named)
        elif means(line.text(line.target.changeable), "gradebook.no"):
            named["locked"].append(student.id)
        else:
            maxima.append(_maximum(line, grades, out_of))
            edits += _grade(line, student, grades.scaled(student.grade, maxima[-1]), maxima[-1], named)
            edits += _comment(line, student, grades) if comments else []
    used = [target for target in targets if any(line.target is target for line, _ in pairs)]
    edits += [Line(one, one.header, Person("")).edit(one.choice.column, one.added) for one in used if one.added]
    notices = grades.notices() + notices_of(named)
    if comments and any(target.comments is None for target in used):
        notices.append(Notice("export.notice.no_comment_column"))
    if grids[0].delimiter:
        filled, suffix = (
            edit_text(content, edits, grids[0], widen=used[0].header if used[0].added else None),
            into.suffix.lower(),
        )
        suffix = ".csv" if suffix in (".xlsx", ".xlsm", ".ods", ".zip") else suffix
    else:
        filled, suffix = (
            edit_workbook(content, edits, file, notices),
            ".xlsm" if into.suffix.lower() == ".xlsm" else ".xlsx",
        )
    maximum = maxima[0] if len(set(maxima)) == 1 else None
    return Exported(filled, suffix, used[0].format, len(maxima), tuple(notices), used[0].choice.names[0], maximum)


def pair_lines(
    grades: Grades, lines: Sequence[Line], file: str, named: dict[str, list[str]]
) -> list[tuple[Line, Student]]:
    """Each row with its student. Those on one side only, and the pairs that deserve a look, go into `named`."""
    doubtful = grades.doubtful_ids()
    ours = [
        Person("" if one.id in doubtful else one.id, one.name, one.email, one.participant) for one in grades.students
    ]
    rows: dict[object, list[Line]] = defaultdict(list)  # a student may be listed twice; a mere name is two people
    for line in lines:
        person = line.person
        place = (line.target.grid.tab, line.row) if person.id == person.name else None
        rows[person.id, person.name, person.participant, place].append(line)
    theirs = list(rows.values())
    pairs = pair_up(ours, [same[0].person for same in theirs])
    _pair_by_other_ids(ours, [same[0] for same in theirs], pairs)
    if not pairs:
        examples = {
            "ours": ", ".join(one.id for one in grades.students[:3]),
            "theirs": ", ".join(line.person.id for line in lines[:3]),
        }
        raise InputError(Fault(file, "export.fault.nobody", examples))
    found = []
    for index, student in enumerate(grades.students):
        if index not in pairs:
            named["shared_id" if student.id in doubtful else "only_marked"].append(_called(student.id, student.name))
            continue
        same, way = theirs[pairs[index][0]], pairs[index][1]
        if way == "name":
            named["by_name"].append(_called(student.id, student.name))
        elif student.name and same[0].person.name and not could_be_one(ours[index], same[0].person):
            named["other_name"].append(f"{student.id} ({student.name} ≠ {same[0].person.name})")
        found += [(line, student) for line in same]
    taken = {other for other, _ in pairs.values()}
    named["only_listed"] += [
        _called(same[0].person.id, same[0].person.name) for n, same in enumerate(theirs) if n not in taken
    ]
    return found


def _called(id: str, name: str) -> str:
    return f"{id} ({name})" if name and name != id else id


def _pair_by_other_ids(ours: list[Person], lines: list[Line], pairs: dict[int, tuple[int, str]]) -> None:
    """Canvas and Blackboard have a login and a number of their own, which count if the names do not disagree."""
    others: dict[str, list[int]] = defaultdict(list)
    taken = {other for other, _ in pairs.values()}
    for index, line in enumerate(lines):
        titles = line.target.grid.head[line.target.header] if index not in taken else []
        for text in {
            line.text(n) for n, title in enumerate(titles) if (identity(title) or ("",))[0] in ("id", "login")
        }:
            others[text.casefold()].append(index)
    for index, person in enumerate(ours):
        found = others.get(person.id.casefold(), []) if person.id and index not in pairs else []
        if len(found) == 1 and found[0] not in taken and could_be_one(person, lines[found[0]].person):
            pairs[index] = (found[0], "id")
            taken.add(found[0])


def _maximum(line: Line, grades: Grades, out_of: float | None) -> float:
    target, written = line.target, line.text(line.target.maxima)
    if (written or target.format == "moodle_worksheet") and not number_in(written):
        raise target.grid.fault("export.fault.row_maximum", line.row, target.maxima, text=written[:40])
    stated = target.choice.maximum or number_in(written)
    if stated and out_of and stated != out_of:
        raise InputError(Fault(target.grid.title, "export.fault.other_maximum", {"maximum": number_text(stated)}))
    return stated or out_of or grades.scale


def _grade(line: Line, student: Student, grade: float, maximum: float, named: dict[str, list[str]]) -> list[Edit]:
    target, earlier = line.target, line.text(line.target.choice.column)
    edits = [] if number_in(earlier) == grade else [line.edit(target.choice.column, grade)]
    if edits and earlier not in ("", "-"):
        named["replaced"].append(f"{student.id} ({earlier[:30]} → {number_text(grade)})")
    if target.format == "apogee" and target.maxima is not None and not line.text(target.maxima):
        edits.append(line.edit(target.maxima, maximum))
    return edits


def _absence(line: Line, student: Student, named: dict[str, list[str]]) -> list[Edit]:
    """The cell stays as it is: Moodle reads `ABS` as 0. Apogée alone has codes, if we know which applies."""
    earlier, code = line.text(line.target.choice.column), student.absence.upper().rstrip(".")
    if earlier not in ("", "-", code):
        named["kept"].append(f"{student.id} ({earlier[:30]})")
    elif line.target.format == "apogee" and student.status == "absent":
        if code in _APOGEE_ABSENCES:
            return [line.edit(line.target.choice.column, code)]
        named["which_absence"].append(student.id)
    return []


def _comment(line: Line, student: Student, grades: Grades) -> list[Edit]:
    """What the teacher wrote there stays; what an earlier export added after it is replaced."""
    if line.target.comments is None:
        return []
    comment = grades.comment(student)
    comment = html.escape(comment, quote=False) if line.target.format == "moodle_worksheet" else comment
    theirs = line.text(line.target.comments).partition(say(grades.language, "export.comment.lead"))[0]
    return [line.edit(line.target.comments, f"{theirs.strip()} {comment}".strip())]
