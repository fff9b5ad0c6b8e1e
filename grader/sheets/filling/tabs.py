"""Which lists of a file take the grades. A tab that may be about something else is never filled unasked."""

from collections.abc import Sequence
from itertools import combinations

from grader.errors import Fault, InputError
from grader.sheets.aliases import is_within, means, plain, words_in
from grader.sheets.entries import listed
from grader.sheets.filling.document import Document
from grader.sheets.filling.gradebook import Gradebook, Request
from grader.sheets.filling.headings import read_heading
from grader.sheets.filling.pairing import nobody, students_in_book
from grader.sheets.grid import Grid


def choose_books(books: Sequence[Gradebook], request: Request, document: Document) -> list[Gradebook]:
    """Several are filled only if each has other students: a tab a group."""
    if request.tabs and books:
        books = _in_tabs_asked(books, request, document)
    else:
        books = [book for book in books if not book.table.grid.hidden]
    if not books:
        raise InputError(Fault(document.grids[0].file, "export.fault.no_students"))
    students = {book: found for book in books if (found := students_in_book(request.grades, book))}
    if not students:
        if len(books) > 1:
            raise nobody(request.grades, books)
        return list(books)
    chosen = _likeliest(list(students), request)
    if request.tabs:
        return [book for book in students if book in chosen or _tab(book) not in map(_tab, chosen)]
    overlap = any(
        _tab(one) != _tab(other) and students[one] & students[other] for one, other in combinations(chosen, 2)
    )
    covered = set().union(*(students[book] for book in chosen))
    left_out = any(not found <= covered for book, found in students.items() if _tab(book) not in map(_tab, chosen))
    if overlap or left_out or _may_be_about_something_else(chosen, request, document):
        titled = (grid.tab for grid in document.grids if _bears_title(grid.tab, request))
        raise which_tab(document, [*map(_tab, students), *titled])
    return chosen


def which_tab(document: Document, tabs: Sequence[str]) -> InputError:
    shown = listed(f"“{tab}”" for tab in dict.fromkeys(tabs))
    return InputError(Fault(document.grids[0].file, "export.fault.which_tab", {"tabs": shown}))


def _tab(book: Gradebook) -> str:
    return book.table.grid.tab


def _in_tabs_asked(books: Sequence[Gradebook], request: Request, document: Document) -> list[Gradebook]:
    tabs, asked = [grid.tab for grid in document.grids], set()
    for name in request.tabs:
        found = [tab for tab in tabs if tab == name] or [tab for tab in tabs if plain(tab) == plain(name)]
        if len(found) != 1 or found[0] not in map(_tab, books):
            fields = {"name": name, "tabs": listed(dict.fromkeys(f"“{_tab(book)}”" for book in books))}
            code = "unknown_tab" if any(tabs) else "no_tabs"
            raise InputError(Fault(document.grids[0].file, f"export.fault.{code}", fields))
        asked.add(found[0])
    return [book for book in books if _tab(book) in asked]


def _likeliest(books: list[Gradebook], request: Request) -> list[Gradebook]:
    """Those that have the column, or whose tab bears the exam's title; all of them, if none has either."""
    name = request.column or request.grades.exam
    with_column = [book for book in books if not all(map(book.is_computed, book.named(name)))]
    titled = [book for book in books if _bears_title(_tab(book), request)]
    both = [book for book in with_column if book in titled]
    if both and request.column:
        return both
    bare = [book for book in titled if _tab(book) not in map(_tab, with_column)]
    return [book for book in books if book in (*with_column, *bare)] or books


def _bears_title(tab: str, request: Request) -> bool:
    return bool(plain(tab)) and (plain(tab) == plain(request.grades.exam) or is_within(request.grades.exam, tab))


def _mentions(grid: Grid, name: str) -> bool:
    return any(plain(read_heading(text).name) == plain(name) for texts in grid.head for text in texts if text)


def _may_be_about_something_else(chosen: list[Gradebook], request: Request, document: Document) -> bool:
    """With no column of the exam's own: if another tab has its title, or this one is `Attendance` or `DS1`."""
    name = request.column or request.grades.exam
    is_its_own = not means(name, "gradebook.grade")
    unsure = [
        _tab(book) for book in chosen if not (is_its_own and book.named(name)) and not _bears_title(_tab(book), request)
    ]
    others = [grid for grid in document.grids if grid.tab not in map(_tab, chosen)]
    if unsure and any(_bears_title(grid.tab, request) or (is_its_own and _mentions(grid, name)) for grid in others):
        return True
    subjects = (tab for tab in unsure if any(means(word, "gradebook.other_subject") for word in words_in(tab)))
    return any(not is_within(tab, request.grades.exam) for tab in subjects)
