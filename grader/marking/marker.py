"""A whole class: presence, routes, totals and grades."""

from collections.abc import Callable, Iterable, Mapping
from functools import cache, lru_cache

from grader.key import Item, Key
from grader.kinds import Answer, Reading, Reason, Value, is_blank
from grader.marking import hints, notices, similar
from grader.marking.decisions import Register, Rulings
from grader.marking.mistakes import Replay, replays
from grader.marking.model import ClassMarks, Hints, Mark, Similar, Status, StudentMarks, Verdict
from grader.marking.paper import Scheme
from grader.marking.submissions import Decision, Presence, Sheet, Submission
from grader.marking.totals import Totals

Routes = tuple[tuple[str, str], ...]
Givens = tuple[tuple[str, Value], ...]
_BLANK = Answer("")
_NOT_YET_WRONG = {Verdict.CORRECT: 2, Verdict.REVIEW: 1}


class ClassMarker:
    """Marks a class, and marks it again after a decision at the cost of the students concerned alone."""

    def __init__(self, key: Key, sheet: Sheet) -> None:
        self.key, self.sheet = key, sheet
        self.register = Register(key, sheet.submissions)
        self._order = [item.name for item in key.asked]
        self._manual = [item.name for item in key.asked if item.manual]
        self._routed = [question for question in key.questions if question.routes]
        self._scheme = lru_cache(maxsize=256)(self._new_scheme)
        self._replays: dict[Item, list[Replay]] = {}
        self._marked: dict[str, tuple[object, StudentMarks]] = {}

    def mark(
        self,
        decisions: Iterable[Decision] = (),
        progress: Callable[[int, int], None] | None = None,
        part: slice = slice(None),
    ) -> ClassMarks:
        """With `part`, the marks of those students alone; the warnings are still those of the whole class."""
        rulings = self.register.sort_out(decisions)
        cancelled = tuple(name for name in self._order if name in rulings.cancelled)
        totals = Totals(self.key, cancelled)
        submissions, marked = self.sheet.submissions[part], []
        for done, submission in enumerate(submissions, 1):
            own = rulings.by_student.get(submission.id)
            state = (cancelled, rulings.presence.get(submission.id), own)
            if (known := self._marked.get(submission.id)) is None or known[0] != state:
                known = self._marked[submission.id] = state, self._student(submission, rulings, totals)
            marked.append(known[1])
            if progress and not done % 200:
                progress(done, len(submissions))
        students = tuple(marked)

        @cache
        def find_similar() -> tuple[Similar, ...]:
            graded = (student for student in students if student.grade is not None)
            authors = {student.submission.group or (student.id,): student for student in graded}  # a group is one
            return similar.pairs([similar.paper_of(student, self._reading) for student in authors.values()])

        def find_hints() -> Hints:
            return Hints(find_similar(), hints.unsupported(students), hints.borrowed(students, self._reading))

        return ClassMarks(
            key=self.key,
            students=students,
            max_points=totals.max_points,
            scale=totals.scale,
            cancelled=cancelled,
            notices=(
                *self.key.notices,
                *notices.of_sheet_and_decisions(self.sheet, rulings),
                *notices.of_the_scheme(self.key, rulings, students),
            ),
            matches=self.sheet.matches,
            find_hints=find_hints,
            find_similar=find_similar,
        )

    def _new_scheme(self, routes: Routes, givens: Givens) -> Scheme:
        def find_replays(item: Item) -> list[Replay]:
            if item not in self._replays:
                self._replays[item] = replays(item, self.key, self._scheme(routes, ()).solution)
            return self._replays[item]

        solution = self.key.solve(dict(routes), dict(givens)) if routes or givens else self.key.solution
        return Scheme(solution, self._order, find_replays)

    def _reading(self, student: StudentMarks, name: str) -> Reading | None:
        answer = student.marks[name].of_number.answer
        read = None if student.submission.givens else self._scheme((), ()).answers[name].get(answer)
        reading = read.reading if read else self.key.items[name].kind.read(answer)
        return reading if isinstance(reading, Reading) else None

    def _student(self, submission: Submission, rulings: Rulings, totals: Totals) -> StudentMarks:
        givens = tuple(submission.givens.items())
        if status := notices.without_grade(submission, rulings):
            return StudentMarks(submission, status, {}, self._scheme((), givens).solution)
        answers = self._answers(submission)
        decisions = rulings.by_student.get(submission.id, {})
        scheme, found = self._by_best_routes(answers, decisions, givens, rulings)
        for name in self._manual:
            found[name] = _with_what_was_handed_in(found[name], submission, name, self.key.is_optional(name))
        for name in rulings.cancelled:
            del found[name]
        weights = totals.weights(found)
        points = totals.points(found, weights)
        pending = [mark.verdict for mark in found.values()].count(Verdict.REVIEW)
        doubt = notices.doubt_of(submission, rulings)
        return StudentMarks(
            submission=submission,
            status=Status.PROVISIONAL if pending or doubt else Status.FINAL,
            marks=found,
            solution=scheme.solution,
            points=points,
            grade=totals.grade(points, self.key.adjust),
            pending=pending,
            doubt=doubt,
            raw_grade=totals.grade(points, None),
            weights=weights,
            skills=totals.skills(found, weights),
        )

    def _answers(self, submission: Submission) -> Mapping[str, Answer]:
        manual = {name: submission.manual_answer(self.key.items[name]) for name in self._manual}
        answers = {**submission.answers, **{name: answer for name, answer in manual.items() if answer}}
        if submission.presence is not Presence.PRESENT:
            kept = {name: answer for name, answer in answers.items() if answer.text.strip() != submission.absence}
            answers = dict.fromkeys(self._order, _BLANK) | kept
        return answers

    def _by_best_routes(
        self, answers: Mapping[str, Answer], decisions: Mapping[str, Decision], givens: Givens, rulings: Rulings
    ) -> tuple[Scheme, dict[str, Mark]]:
        """Each question in turn is marked as written and by each of its routes, and the best counts."""
        routes: Routes = ()
        scheme = self._scheme(routes, givens)
        marks = scheme.mark(answers, decisions)
        for question in self._routed:
            names = [name for name in question.items if name not in rulings.cancelled]
            for other in [(*routes, (question.id, route)) for route in question.routes]:
                if all(marks[name].verdict in (Verdict.CORRECT, Verdict.BLANK) for name in names):
                    break
                tried = self._scheme(other, givens).mark(answers, decisions)
                if _merit(tried, names) > _merit(marks, names):
                    routes, scheme, marks = other, self._scheme(other, givens), tried
        return scheme, marks


def _with_what_was_handed_in(mark: Mark, submission: Submission, name: str, is_optional: bool) -> Mark:
    """Of a manual item. No points are awaited for no paper, for an empty box, or for a dash where it is optional."""
    typed = submission.typed.get(name)
    is_empty = typed == "" or (not typed and submission.presence is not Presence.PRESENT)
    is_skipped = is_optional and not typed and mark.answer.text.strip() in ("-", "–", "—")
    if (is_empty or is_skipped) and mark.reason is Reason.NO_POINTS and is_blank(mark.answer.text):
        return Mark(answer=_BLANK, verdict=Verdict.BLANK, points=0.0, max=mark.max, comment=mark.comment)
    return mark._replace(typed=typed) if typed else mark


def _merit(marks: Mapping[str, Mark], names: list[str]) -> tuple[float, float, int]:
    """At equal points, the route on which fewer answers are plainly wrong: one in review may yet be right."""
    here, everywhere = sum(_earned(marks[name]) for name in names), sum(map(_earned, marks.values()))
    return round(here, 9), round(everywhere, 9), sum(_NOT_YET_WRONG.get(marks[name].verdict, 0) for name in names)


def _earned(mark: Mark) -> float:
    """A right option counts for its route, though its reason awaits the teacher."""
    return (mark.of_option or mark).points
