"""Which row of a list takes each student's grade."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from typing import NamedTuple

from grader.errors import Fault, InputError
from grader.sheets.filling.gradebook import Gradebook
from grader.sheets.filling.grades import Grades, Named, Student, called
from grader.sheets.identity import Match, Sign, at_odds, match_all
from grader.sheets.people import Person


class Line(NamedTuple):
    """One student's row in the file."""

    book: Gradebook
    row: int
    person: Person

    def text(self, column: int | None) -> str:
        return self.book.table.text(self.row, column)

    @property
    def called(self) -> str:
        return called(self.person.id, self.person.name)


def students_in_book(grades: Grades, book: Gradebook) -> set[int]:
    """The indexes of the marked students that a list names, surely or not."""
    matches = _matches(grades, grades.people(), [same[0].person for same in _listed([book])])
    return {n for n, match in enumerate(matches) if match.sure or (match.signs and not match.by_name_alone)}


def pair_rows(grades: Grades, books: Sequence[Gradebook], named: Named) -> list[tuple[Line, Student]]:
    """Each row with its student, in the file's order. Whoever is left out, or deserves a look, goes into `named`."""
    theirs, ours = _listed(books), grades.people()
    listed = [same[0].person for same in theirs]
    matches = _matches(grades, ours, listed)
    if not any(match.signs for match in matches):
        raise nobody(grades, books)
    claims = defaultdict(list)
    for student, person, match in zip(grades.students, ours, matches, strict=True):
        if student.doubt:
            continue
        _note(student, person, match, listed, named)
        for number in match.sure:
            claims[number].append(student)
    mostly_once = 2 * sum(len(theirs[number]) > 1 for number in claims) < max(len(claims), 2)
    pairs = []
    for number, students in sorted(claims.items()):
        graded = [student for student in students if student.grade is not None] or students[:1]
        if len(graded) > 1:
            named["several_papers"].append(f"{listed[number].described()} ← {', '.join(one.id for one in graded)}")
        elif _is_one_place(theirs[number], mostly_once):
            pairs += [(line, graded[0]) for line in theirs[number]]
        else:
            named["listed_twice"].append(graded[0].called)
    concerned = {number for match in matches for number in (*match.found, *match.at_odds)}
    named["only_listed"] += [called(one.id, one.name) for n, one in enumerate(listed) if n not in concerned]
    return pairs


def nobody(grades: Grades, books: Sequence[Gradebook]) -> InputError:
    ours = ", ".join(one.id for one in grades.students[:3])
    theirs = ", ".join(person.id for _, person in books[0].table.students[:3])
    return InputError(Fault(books[0].table.grid.file, "export.fault.nobody", {"ours": ours, "theirs": theirs}))


def _matches(grades: Grades, people: Sequence[Person], listed: Sequence[Person]) -> list[Match]:
    """The absent are looked for apart: their ids are the roster's, however the papers are numbered."""
    absent = [student.status == "absent" for student in grades.students]
    found = {
        group: iter(match_all([one for one, its in zip(people, absent, strict=True) if its == group], listed))
        for group in (False, True)
    }
    return [next(found[group]) for group in absent]


def _listed(books: Sequence[Gradebook]) -> list[list[Line]]:
    """The rows of each person. A student may be listed twice; a mere name twice is two people."""
    rows: dict[Hashable, list[Line]] = defaultdict(list)
    for book in books:
        for row, person in book.table.students:
            place = (book, row) if person.id == person.name else None
            rows[person.id, person.name, person.participant, place].append(Line(book, row, person))
    return list(rows.values())


def _note(student: Student, person: Person, match: Match, listed: Sequence[Person], named: Named) -> None:
    if match.at_odds:
        named["disagree"].append("{written} ≠ {listed}".format(**at_odds(person, match, listed)))
    elif match.signs and not match.found:
        named["listed_twice"].append(student.called)
    elif not match.found:
        named["only_marked" if person.id else "shared_id"].append(student.called)
    elif Sign.GROUP in match.signs:
        named["by_group"].append(f"{student.name or student.id} ({', '.join(listed[n].id for n in match.found)})")
    elif match.by_name_alone and student.grade is not None:
        named["by_name"].append(student.called)


def _is_one_place(lines: list[Line], mostly_once: bool) -> bool:
    """Two rows in one tab are a slip only if they are alike, and rare: a list may have a row an exam."""
    if len({line.book.table.grid.tab for line in lines}) == len(lines):
        return True
    table = lines[0].book.table
    others = [n for n in range(table.grid.width) if n not in (*table.identity.values(), table.headed("words.group"))]
    return mostly_once and len({(line.book, *map(line.text, others)) for line in lines}) == 1
