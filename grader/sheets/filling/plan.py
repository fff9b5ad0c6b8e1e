"""What an export is about to do, for the teacher to see before it is written."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from grader.errors import Notice
from grader.sheets.entries import listed
from grader.wording import say, show_points


def shown(number: float, language: str) -> str:
    return show_points(number, language).replace("−", "-")


class Maximum(NamedTuple):
    value: float | None  # None where each row has its own
    source: Notice  # where it was found
    column: int | None = None  # that has each row's

    @classmethod
    def by_default(cls, scale: float, out_of: float | None) -> "Maximum":
        """Where the file states none."""
        return cls(out_of or scale, Notice("export.source.asked" if out_of else "export.source.scale"))

    def described(self, language: str) -> str:
        source = self.source.text(language)
        return source if self.value is None else f"{shown(self.value, language)}, {source}"


class Entered(NamedTuple):
    """One grade."""

    cell: str
    student: str
    grade: float
    replaces: str = ""


class Destination(NamedTuple):
    """One column that is filled, or a zip of feedback."""

    tab: str
    letter: str  # empty in a new file
    column: str
    is_new: bool
    maximum: Maximum | None  # None for files of feedback, whose folders stand for the cells
    grades: tuple[Entered, ...]

    @property
    def replaced(self) -> list[Entered]:
        return [one for one in self.grades if one.replaces]

    def facts(self, language: str) -> list[tuple[str, str]]:
        """The lines of the plan, each with its title."""
        name = say(language, "export.plan.name", name=self.column) if self.column else ""
        column = (self.letter, name, say(language, "export.plan.added") if self.is_new else "")
        cells = [one.cell for one in self.grades if self.letter]
        span = say(language, "export.plan.cells", first=cells[0], last=cells[-1]) if len(cells) > 1 else "".join(cells)
        replaced = listed(f"{one.cell} ({one.replaces} → {shown(one.grade, language)})" for one in self.replaced)
        facts = {
            "tab": self.tab,
            "column": ", ".join(filter(None, column)),
            "maximum": self.maximum.described(language) if self.maximum else "",
            "students": ", ".join(filter(None, (str(len(self.grades)), span))),
            "replaced": replaced or (say(language, "export.plan.none") if self.letter else ""),
        }
        return [(say(language, f"export.plan.{title}"), text) for title, text in facts.items() if text]


def plan_lines(plan: Sequence[Destination], language: str, *, every_grade: bool = False) -> Iterator[str]:
    for destination in plan:
        facts = destination.facts(language)
        width = max(len(title) for title, _ in facts)
        yield from (f"{title:{width}}  {text}" for title, text in facts)
        for one in destination.grades if every_grade else ():
            yield f"  {one.cell:6} {shown(one.grade, language):>6}  {one.student}"
        yield ""
