"""The key as YAML that a teacher would write: one blank line between questions, a comment above each doubt."""

import json
import re
import textwrap
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from grader.drafting.reading.model import Corrige, Place, Remark
from grader.drafting.solving.model import Note, Origin, Quantity, Reach
from grader.drafting.solving.spelling import figure_text, formula_text
from grader.drafting.writing.naming import Names
from grader.drafting.writing.plan import Plan, Question
from grader.notation.numbers import show_number
from grader.notation.tree import Name, Number, Op
from grader.wording import say

_WIDTH = 120
_PLAIN = re.compile(r"(?:[^\W_]|[(°]|-(?=\S))(?:(?!: |:$| #).)*")


def _scalar(text: str) -> str:
    text = "".join(character if character.isprintable() else " " for character in text).strip()
    return text if _PLAIN.fullmatch(text) else json.dumps(text, ensure_ascii=False)


def _printable(text: str) -> str:
    return "".join(character for character in text if character.isprintable() or character in "\xa0\u202f")


@dataclass
class Writer:
    corrige: Corrige
    file: str
    plan: Plan
    names: Names
    doubts: dict[Quantity, list[Note]] = field(default_factory=dict)  # found once the key was loaded
    rounded: set[Quantity] = field(default_factory=set)  # their printed figure is to be accepted as well
    lines: list[str] = field(default_factory=list)
    owners: dict[int, Quantity] = field(default_factory=dict)  # by line of the key

    def write(self) -> str:
        self.lines, self.owners = [], {}
        language, questions = self.corrige.language, self.plan.questions
        self._comments(0, [Note("heading", {"file": self.file}), *self.plan.notes])
        homes = [(self._home(remark), remark) for remark in self.corrige.remarks[:100]]
        self._comments(0, self._remarks(remark for home, remark in homes if home is None))
        title = self.corrige.title or self.file.rpartition(".")[0].replace("_", " ") or self.file
        self.lines += ["", "format: 1", f"title: {_scalar(title)}", f"language: {language}"]
        if self.plan.givens:
            self.lines += ["", "given:"]
        self._comments(2, _assumed(self.plan.givens))
        for one in self.plan.givens:
            self._own(one, self._given(one))
        self.lines += ["", "questions:"]
        labels = Counter(one.label.lower() for question in questions for one in question.items)
        for question in questions:
            self.lines += [""] * (question is not questions[0])
            self._comments(2, [*question.notes, *self._remarks(remark for home, remark in homes if home is question)])
            self._question(question, labels)
        return "\n".join(self.lines) + "\n"

    def _home(self, remark: Remark) -> Question | None:
        return next((one for one in reversed(self.plan.questions) if 0 < one.position <= remark.position), None)

    def _remarks(self, remarks: Iterable[Remark]) -> list[Note]:
        return [Note(f"todo.{one.code}", {"place": one.place, "text": one.text}) for one in dict.fromkeys(remarks)]

    def _own(self, one: Quantity, lines: Iterable[str]) -> None:
        for line in lines:
            self.lines.append(line)
            self.owners[len(self.lines)] = one

    def _comments(self, indent: int, notes: Iterable[Note]) -> None:
        self.lines += self._worded(indent, notes)

    def _worded(self, indent: int, notes: Iterable[Note], about: Quantity | None = None) -> Iterator[str]:
        language = self.corrige.language
        for note in notes:
            fields = {
                name: self._shown(value, about if name == "value" else None) for name, value in note.fields.items()
            }
            text = _printable(say(language, f"draft.{note.code}", **fields))
            text = say(language, "draft.todo_mark", text=text) if note.code.startswith("todo.") else text
            lines = textwrap.wrap(
                re.sub(" (?=[:;])", "\0", text), _WIDTH - indent - 2, break_long_words=False, break_on_hyphens=False
            )
            yield from (f"{' ' * indent}# {line}".replace("\0", " ") for line in lines)

    def _shown(self, value: object, about: Quantity | None) -> str:
        language = self.corrige.language
        if isinstance(value, Place):
            return ", ".join([value.file] * bool(value.file) + [say(language, "common.line", line=value.line)])
        if isinstance(value, list):
            return ", ".join(self._shown(one, None) for one in value)
        if isinstance(value, Quantity):
            return self.names.of(value)
        if isinstance(value, Name | Number | Op):
            return formula_text(value, self.names.of_id)
        if isinstance(value, float) and about:
            unit = about.likely_unit
            return f"{show_number(unit.from_si(value), language)} {unit.pretty}".strip()
        return show_number(value, language) if isinstance(value, float) else str(value)

    def _source(self, one: Quantity) -> str:
        language, parts = self.corrige.language, [self._shown(one.place, None)]
        parts += [say(language, "draft.inferred")] * (one.origin is Origin.INFERRED)
        parts += [say(language, "draft.assumed", unit=one.likely_unit.text)] * _is_assumed(one)
        return "  # " + _printable(", ".join(parts))

    def _given(self, one: Quantity) -> Iterator[str]:
        yield from self._worded(2, [*one.notes, *_unit_notes(one)], one)
        yield f"  {self.names.of(one)}: {_scalar(figure_text(one))}{self._source(one)}"

    def _question(self, question: Question, labels: Counter[str]) -> None:
        plain = [one for one in question.items if one.figure and not one.formulas and not one.notes]
        self._comments(2, [Note("todo.no_formula", {"items": plain})] * bool(plain) + _assumed(question.items))
        self.lines.append(f"  - id: {_scalar(question.id)}")
        self.lines += [f"    title: {_scalar(question.title)}"] * bool(question.title)
        self.lines += [f"    points: {question.points:g}", "    items:"]
        for one in question.items:
            self._own(one, self._item(one, one.label if labels[one.label.lower()] == 1 else ""))
        if name := self.names.manual.get(question):
            self._comments(6, [Note("todo.manual")])
            self.lines += [f"      {name}:  # {_printable(self._shown(question.place, None))}", "        manual: true"]

    def _item(self, one: Quantity, label: str) -> Iterator[str]:
        notes = [*self.doubts.get(one, ()), *one.notes, *(note for lead in one.formulas for note in lead.notes)]
        if one.formulas and one.formulas[0].reach is Reach.COPY:
            notes.append(Note("todo.copy", {"other": one.formulas[0].equation.args[1]}))
        elif one.formulas and one.formulas[0].reach is Reach.GUESS and (source := one.formulas[0].source):
            notes.append(Note("note.formula_from", {"place": source.statement.place}))
        yield from self._worded(6, [*notes, *_unit_notes(one)], one)
        yield f"      {self.names.of(one)}:{self._source(one)}"
        fields = {"label": label or (formula_text(one.nameless) if one.nameless else "")} | self._answer(one)
        fields |= {"asked": "false" * (one in self.plan.steps), "weight": "0" * (one in self.plan.unscored)}
        for name, value in fields.items():
            if isinstance(value, list):
                yield f"        {name}:"
                yield from (f"          - {_scalar(part)}" for part in value)
            elif value:
                yield f"        {name}: {_scalar(value)}"

    def _answer(self, one: Quantity) -> dict[str, str | list[str]]:
        if one.standard:
            return {one.standard.kind: one.standard.text}
        difference = "" if one.difference is None else str(one.difference).lower()
        if not one.formulas:
            return {"value": figure_text(one), "difference": difference}
        direct = one.formulas[0].is_direct(one)
        texts = [
            formula_text(lead.equation.args[1] if direct else lead.equation, self.names.of_id) for lead in one.formulas
        ]
        return {
            "formula" if direct else "equation": texts if texts[1:] else texts[0],
            "unit": one.likely_unit.text,
            "difference": difference,
            "also": [figure_text(one)] if one in self.rounded else "",
            "printed": figure_text(one).removesuffix(one.likely_unit.text).strip(),
        }


def _is_assumed(one: Quantity) -> bool:
    return bool(one.figure and not one.figure.unit and one.likely_unit.text)


def _assumed(quantities: list[Quantity]) -> list[Note]:
    found = list(filter(_is_assumed, quantities))
    return [Note("todo.unit_assumed", {"items": found})] * bool(found)


def _unit_notes(one: Quantity) -> Iterator[Note]:
    if one.figure and not one.likely_unit.text and one.figure.word and not one.figure.word[1:].islower():
        yield Note("todo.unit_unknown", {"word": one.figure.word})
