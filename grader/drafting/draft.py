"""From a corrigé's file to a `Draft`."""

import os
from dataclasses import dataclass
from pathlib import Path

from grader.drafting import bounds
from grader.drafting.reading.document import read_corrige
from grader.drafting.reading.source import read_source
from grader.drafting.solving.model import Note, Origin
from grader.drafting.solving.solver import solve
from grader.drafting.writing.naming import Names
from grader.drafting.writing.plan import make_plan
from grader.drafting.writing.proving import proven
from grader.drafting.writing.text import Writer
from grader.errors import Fault, InputError
from grader.notation.numbers import show_number
from grader.wording import say


@dataclass(frozen=True)
class Draft:
    """A key that loads. Each result that was found is verified, a likely error, or left open."""

    text: str
    language: str
    questions: int
    points: float
    found: int
    verified: int  # a formula recomputes it
    likely_errors: int  # its formula misses it by a usual slip
    left_open: int  # a plain value
    inferred: int  # givens that the text does not state
    manual: int  # questions with no result
    todos: int

    def summary(self, language: str | None = None) -> str:
        """A few lines for the teacher, by default in the corrigé's language."""
        language = language or self.language

        def counted(name: str) -> str:
            return say(
                language, f"draft.summary.{name}", count=getattr(self, name), points=show_number(self.points, language)
            )

        results = {name: counted(name) for name in ("found", "verified", "likely_errors", "left_open")}
        lines = [counted("questions"), say(language, "draft.summary.results", **results), counted("inferred")]
        return "\n".join(lines + [counted(name) for name in ("manual", "todos") if getattr(self, name)])


def draft_key(path: str | os.PathLike[str]) -> Draft:
    """Drafts a key from a worked solution in Markdown or LaTeX. Raises `InputError` if it holds no result."""
    path, budget = Path(path), bounds.Budget()
    corrige = read_corrige(read_source(path))
    quantities = solve(corrige, budget)
    if not any(one.origin is Origin.STATED for one in quantities.values()):
        unfollowed = any(remark.code == "not_followed" for remark in corrige.remarks)
        raise InputError(Fault(str(path), "draft.fault." + ("only_inputs" if unfollowed else "no_results")))
    plan = make_plan(corrige, quantities)
    plan.notes += [Note("todo.too_much")] * (budget.left <= 0)
    text, key = proven(Writer(corrige, path.name, plan, Names(plan, quantities)), quantities)
    results = [one for question in plan.questions for one in question.items]
    return Draft(
        text,
        corrige.language,
        questions=len(key.questions),
        points=key.max_points,
        found=len(results),
        verified=sum(bool(one.formulas) and not one.slip for one in results),
        likely_errors=sum(bool(one.slip) for one in results),
        left_open=sum(not one.formulas for one in results),
        inferred=sum(one.origin is Origin.INFERRED for one in plan.givens),
        manual=sum(item.manual for item in key.asked),
        todos=sum(line.lstrip().startswith("# TODO") for line in text.split("\n")),
    )
