"""The top of a student's PDF: the grade, the points by question and by skill, and how they make the grade."""

from collections.abc import Iterator

from grader.key.model import Question
from grader.marking.model import ClassMarks, Status, StudentMarks
from grader.marking.totals import grade_for
from grader.reporting import display, scheme
from grader.reporting.pdf.page import (
    Bar,
    GradeBox,
    Runs,
    marked_symbol,
    runs,
    wrappable,
)
from grader.wording import say


def out_of(points: float, most: float, language: str) -> str:
    if not most and not points:
        return say(language, "feedback.unscored")
    return display.show_out_of(points, most, language)


class Masthead:
    def __init__(self, marks: ClassMarks) -> None:
        self.marks, self.key, self.language = marks, marks.key, marks.key.language

    def grade(self, student: StudentMarks) -> GradeBox:
        if student.grade is None:
            return GradeBox(display.show_status(student, self.language), "—")
        points, most = (display.show_points(n, self.language) for n in (student.points, self.marks.max_points))
        grade, scale = (display.show_grade(n, self.language) for n in (student.grade, self.marks.scale))
        foot = "" if (points, most) == (grade, scale) else self._say("total", points=points, max=self.marks.max_points)
        return GradeBox(
            self._say("provisional_grade" if student.status is Status.PROVISIONAL else "grade"),
            grade,
            f" / {scale}",
            foot,
        )

    def tile(self, student: StudentMarks, question: Question) -> Bar:
        points, most = student.points_for(question), self.marks.max_for(question)
        return Bar(
            label=wrappable(display.question_name(question, self.language), 24),
            points=out_of(points, most, self.language),
            share=round(min(1, max(0, points / most)), 3),
            tag=say(self.language, "scheme.bonus") if self.marks.is_bonus(question) else "",
            counts=question.id not in student.dropped,
        )

    def skills(self, student: StudentMarks) -> list[Bar]:
        return [
            Bar(
                label=wrappable(name),
                points=scheme.skill_points(score, self.language),
                share=round(scheme.skill_share(score), 3),
            )
            for name, score in student.skills.items()
            if score.max or score.points
        ]

    def _of_the_scheme(self, student: StudentMarks) -> Iterator[str]:
        """All that it takes to work the grade out from the points."""
        key, language, scale = self.key, self.language, display.show_grade(self.marks.scale, self.language)
        yield from (scheme.choice_rule(key, best, language) for best in key.best)
        for question in key.questions:
            if (weight := round(student.weights.get(question.id, 1), 9)) > 1:
                yield say(language, "scheme.scaled", question=display.question_name(question, language), weight=weight)
        if student.points > self.marks.max_points:
            yield say(language, "scheme.capped", scale=scale)
        if key.adjust:
            raw, how = display.show_grade(student.raw_grade or 0, language), scheme.adjustment(key.adjust, language)
            unrounded = grade_for(student.points, self.marks.max_points, self.marks.scale, step=0.01)
            exact = "" if unrounded == student.raw_grade else say(language, "scheme.unrounded", grade=unrounded)
            yield say(language, "scheme.adjusted", raw=raw, exact=exact, how=how, scale=scale)

    def notes(self, student: StudentMarks) -> list[Runs]:
        notes = [self._say("provisional", count=student.pending)] if student.pending else []
        if student.grade is None:
            return [runs(self._say("no_grade"))]
        notes += self._of_the_scheme(student)
        if self.marks.cancelled:
            items = ", ".join(self.key.items[name].label or marked_symbol(name) for name in self.marks.cancelled)
            notes.append(self._say("cancelled", count=len(self.marks.cancelled), items=items))
        givens = [
            f"{marked_symbol(name)}\u00a0=\u00a0{self.key.kind_of(name).show(value, self.language)}"
            for name, value in student.submission.givens.items()
            if value is not None
        ]
        if givens:
            notes.append(self._say("givens", givens=self._say("list").join(givens)))
        return [runs(note) for note in notes]

    def _say(self, code: str, **fields: object) -> str:
        return say(self.language, f"feedback.{code}", **fields)
