"""The hints of a class in words, each with its evidence. For the teacher alone."""

from collections.abc import Mapping
from typing import NamedTuple

from grader.marking.model import Borrowed, ClassMarks, Similar, StudentMarks, Unsupported, Verdict
from grader.reporting.display import printable
from grader.wording import say

SHOWN = 100  # of each sort


class Hint(NamedTuple):
    who: str
    evidence: list[str]


class HintList(NamedTuple):
    head: str
    hints: list[Hint]
    more: int


def worded_hints(marks: ClassMarks) -> list[HintList]:
    language, hints = marks.key.language, marks.hints
    wording = _Wording({student.id: student for student in marks.students}, language)
    sorts = (
        ("similar", [wording.similar(hint) for hint in hints.similar[:SHOWN]], len(hints.similar)),
        ("unsupported", [wording.unsupported(hint) for hint in hints.unsupported[:SHOWN]], len(hints.unsupported)),
        ("borrowed", [wording.borrowed(hint) for hint in hints.borrowed[:SHOWN]], len(hints.borrowed)),
    )
    return [HintList(wording.say(name), shown, count - len(shown)) for name, shown, count in sorts if shown]


class _Wording(NamedTuple):
    students: Mapping[str, StudentMarks]
    language: str

    def similar(self, hint: Similar) -> Hint:
        first, second = hint.students
        evidence = [
            self.say("shared", item=item, first=self.answer(first, item), second=self.answer(second, item), count=count)
            for item, count in zip(hint.items, hint.shared_by, strict=True)
        ]
        return Hint(self.say("pair", first=self.who(first), second=self.who(second)), evidence)

    def unsupported(self, hint: Unsupported) -> Hint:
        student = self.students[hint.student]
        evidence = []
        for item in hint.items:
            inputs = say(self.language, "report.list").join(
                f"{name} = {self.answer(student.id, name)}" for name in _differing_inputs(student, item)
            )
            answer = self.answer(student.id, item)
            evidence.append(self.say("result" if inputs else "answer", item=item, answer=answer, inputs=inputs))
        return Hint(self.who(student.id), evidence)

    def borrowed(self, hint: Borrowed) -> Hint:
        evidence = [self.say("answer", item=item, answer=self.answer(hint.student, item)) for item in hint.items]
        return Hint(self.say("givens_of", first=self.who(hint.student), second=self.who(hint.other)), evidence)

    def who(self, identifier: str) -> str:
        name = self.students[identifier].name
        return f"{name} ({identifier})" if name else identifier

    def answer(self, identifier: str, item: str) -> str:
        return printable(self.students[identifier].marks[item].answer.text, 80)

    def say(self, code: str, **fields: object) -> str:
        return say(self.language, f"report.hints.{code}", **fields)


def _differing_inputs(student: StudentMarks, item: str) -> list[str]:
    """The nearest answers above an item that are not the reference, looking through blank and unasked steps."""
    items = student.solution.items
    found, names = [], list(items[item].inputs)
    for name in names:  # grows on the way up
        mark = student.marks.get(name)
        if name in items and (mark is None or mark.value is None):
            names.extend(source for source in items[name].inputs if source not in names)
        elif mark is not None and mark.verdict is not Verdict.CORRECT:
            found.append(name)
    return found
