"""The teacher's decisions: whom each applies to, and what it makes of a mark."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from grader.errors import Notice
from grader.key import Item, Key, Solution
from grader.key.scheme import ROUNDED_POINTS
from grader.kinds import Answer, Reading, Reason, Unread, is_blank
from grader.kinds.choice import Choice
from grader.marking.model import Mark, Verdict
from grader.marking.scoring import given_points, rubric_points, to_review
from grader.marking.submissions import ABSENT, CANCELLED, EVERY, PRESENT, Decision, Presence, Submission
from grader.notation.sides import Statement


def signature(item: Item, answer: Answer) -> Hashable:
    """Equal for answers that say the same thing: one value in any unit, one wording."""
    if is_blank(answer.text) and not answer.trouble:
        return None
    number, formula = item.literal.splitter.split(answer) if item.literal else (answer, None)
    reading = None if answer.trouble or isinstance(formula, Unread) else item.kind.read(number)
    if isinstance(reading, Unread) and reading.likeliest and item.kind.is_algebra:
        return reading.reason, item.kind.signature(reading.likeliest)
    if not isinstance(reading, Reading):
        return " ".join(answer.text.split())
    said = item.kind.signature(reading)
    return (said, tuple(formula.trees)) if isinstance(formula, Statement) else said


def is_outdated(item: Item, answer: Answer, decision: Decision) -> bool:
    if decision.max is not None and abs(decision.max - item.points) > ROUNDED_POINTS:
        return True
    if decision.answer is None or decision.answer.split() == answer.text.split():
        return False
    return signature(item, Answer(decision.answer, unit=answer.unit)) != signature(item, answer)


def is_in_range(item: Item, points: float) -> bool:
    return -item.points * bool(item.kind.options) <= points <= item.points + ROUNDED_POINTS


def judged_on(item: Item, solution: Solution) -> str | None:
    """The points for a justified choice hold those of its option, and so stand only while this does."""
    if not isinstance(kind := item.kind, Choice) or not kind.justify:
        return None
    shares = (f"{100 * share:g}%" for share in (kind.justify, -kind.negative) if share)
    return " / ".join([solution.show(item.name, "en"), *shares])


def ticks(item: Item, decision: Decision) -> tuple[str, ...] | None:
    """Beside points, on an item with no rubric, the column `criteria` can only hold the teacher's own notes."""
    return decision.criteria if item.rubric or isinstance(decision.points, str) else None


def gone_criteria(item: Item, decision: Decision) -> list[str]:
    return [name for name in ticks(item, decision) or () if not any(name == one.name for one in item.rubric)]


def _unusable(item: Item, answer: Answer, decision: Decision) -> Reason | None:
    if is_outdated(item, answer, decision):
        return Reason.DECISION_OUTDATED
    if ticks(item, decision) is not None:
        return Reason.CRITERION_GONE if gone_criteria(item, decision) else None
    if isinstance(decision.points, str) or is_in_range(item, decision.points):
        return None
    return Reason.POINTS_OUT_OF_RANGE


def decided(item: Item, auto: Mark, decision: Decision, solution: Solution) -> Mark:
    """The mark that outranks the automatic one, which is kept beside it."""
    has_moved = decision.judged_on not in (None, judged_on(item, solution))
    reason = Reason.DECISION_OUTDATED if has_moved else _unusable(item, auto.answer, decision)
    if reason:
        return to_review(item, auto.answer, reason)._replace(value=auto.value, auto=auto, typed=auto.typed)
    ticked = ticks(item, decision)
    points = decision.points if ticked is None else rubric_points(item, ticked)
    if isinstance(points, str):
        return auto._replace(comment=decision.comment)
    mark = given_points(item, auto.answer, points)
    verdict = Verdict.BLANK if auto.verdict is Verdict.BLANK and not mark.points else mark.verdict
    return mark._replace(
        verdict=verdict,
        value=auto.value,
        comment=decision.comment,
        auto=auto,
        criteria=None if ticked is None else tuple(one.name for one in item.rubric if one.name in ticked),
        typed=auto.typed,
    )


@dataclass
class Rulings:
    """The decisions, sorted out for one class."""

    by_student: dict[str, dict[str, Decision]] = field(default_factory=dict)
    presence: dict[str, str] = field(default_factory=dict)
    cancelled: dict[str, None] = field(default_factory=dict)
    notices: list[Notice] = field(default_factory=list)

    def note(self, code: str, decision: Decision, **fields: object) -> None:
        points = decision.points if isinstance(decision.points, str) else f"{decision.points:g}"
        said = {"id": decision.id, "item": decision.item, "points": points, "answer": decision.answer}
        self.notices.append(Notice(f"marks.notice.{code}", said | fields))


class Register:
    """Finds the students that a decision is on."""

    def __init__(self, key: Key, submissions: Sequence[Submission]) -> None:
        self.asked = {item.name: item for item in key.asked}
        self.submissions = {submission.id: submission for submission in submissions}
        self._groups: dict[str, tuple[dict[str, set[Hashable]], dict[Hashable, list[str]]]] = {}

    @cached_property
    def _former(self) -> dict[str, list[str]]:
        """The students by each id that their paper may have had: a name or an address stands in for a missing one."""
        found: dict[str, list[str]] = {}
        for one in self.submissions.values():
            for id_ in {*one.former_ids, one.name, one.email} - {"", one.id}:
                found.setdefault(id_, []).append(one.id)
        return found

    def sort_out(self, decisions: Iterable[Decision]) -> Rulings:
        """Of two decisions on one thing the later counts, and one on a student outranks one on all."""
        rulings = Rulings()
        for decision in sorted(decisions, key=lambda decision: (decision.id != EVERY, decision.item != EVERY)):
            if decision.item != EVERY and decision.item not in self.asked:
                rulings.note("unknown_item", decision)
            elif decision.id == EVERY:
                self._on_all(decision, rulings)
            elif not (students := self._students(decision, rulings)):
                rulings.note("unknown_student", decision)
            elif decision.item == EVERY and decision.points in (ABSENT, PRESENT):
                rulings.presence |= dict.fromkeys(students, str(decision.points))
            elif decision.item == EVERY or (isinstance(decision.points, str) and decision.points):
                rulings.note("not_understood", decision)
            else:
                for student in students:
                    self._on_one(student, decision, rulings)
        return rulings

    def _students(self, decision: Decision, rulings: Rulings) -> list[str]:
        """The student with that id. If there is none, or none with a paper, whoever has the paper that had it."""
        for id_ in self._spellings(decision.id):
            known, former = self.submissions.get(id_), self._former.get(id_, [])
            if known and (decision.item == EVERY or not former):
                return [id_]
            if known and (known.presence is not Presence.ABSENT or rulings.presence.get(id_) == PRESENT):
                return [self._by_its_answer(decision, [id_, *former], rulings)]
            if former and (len(former) == 1 or all(self.submissions[one].group for one in former)):
                return former
        return []

    def _spellings(self, id_: str) -> list[str]:
        """A spreadsheet takes the zero off 0101. Between 0101 and 00101, nothing tells which it was."""
        padded = ["0" * zeros + id_ for zeros in range(1, 9) if id_.isdigit()]
        known = [one for one in padded if one in self.submissions or one in self._former]
        return [id_, *known] if len(known) == 1 else [id_]

    def _by_its_answer(self, decision: Decision, students: list[str], rulings: Rulings) -> str:
        """The id is the first student's, and was on the others' papers when the decision may have been made."""
        item = self.asked[decision.item]
        fitting = [one for one in students if not is_outdated(item, self._answer(one, item), decision)]
        if len(fitting) > 1:
            rulings.note("former_id", decision, others=", ".join(fitting[1:]), student=fitting[0])
        return (fitting or students)[0]

    def _answer(self, student: str, item: Item) -> Answer:
        submission = self.submissions[student]
        return (submission.manual_answer(item) if item.manual else submission.answers.get(item.name)) or Answer("")

    def _on_one(self, student: str, decision: Decision, rulings: Rulings) -> None:
        item = self.asked[decision.item]
        self._check(item, self._answer(student, item), decision, rulings)
        decisions = rulings.by_student.setdefault(student, {})
        earlier, is_comment = decisions.get(item.name), decision.points == "" and decision.criteria is None
        if earlier and is_comment:  # on top of the points given to all
            decision = replace(earlier, comment=decision.comment)
        elif earlier and earlier.criteria and decision.criteria and earlier.id != EVERY:
            rulings.note("criteria_twice", decision)
        decisions[item.name] = decision

    def _on_all(self, decision: Decision, rulings: Rulings) -> None:
        if decision.item == EVERY or (isinstance(decision.points, str) and decision.points not in ("", CANCELLED)):
            rulings.note("not_understood", decision)
        elif decision.points == CANCELLED:
            rulings.cancelled[decision.item] = None
        elif decision.answer is None:
            rulings.note("no_answer", decision)
        elif students := self.who_gave(decision.item, decision.answer):
            on_each = replace(decision, answer=None)
            self._check(self.asked[decision.item], Answer(""), on_each, rulings)
            for student in students:
                rulings.by_student.setdefault(student, {})[decision.item] = on_each
        else:
            rulings.note("nobody", decision)

    @staticmethod
    def _check(item: Item, answer: Answer, decision: Decision, rulings: Rulings) -> None:
        reason, ticked, given = _unusable(item, answer, decision), ticks(item, decision), decision.points
        if reason is Reason.DECISION_OUTDATED:
            rulings.note("outdated", decision)
        elif reason is Reason.CRITERION_GONE:
            gone, known = ", ".join(gone_criteria(item, decision)), ", ".join(one.name for one in item.rubric)
            rulings.note("criterion_gone", decision, names=gone[:200], known=known or "–")
        elif reason:
            rulings.note("out_of_range", decision, given=given, max=item.points)
        elif ticked is not None and not isinstance(given, str):
            earned = rubric_points(item, ticked)
            if abs(given - earned) > ROUNDED_POINTS:
                rulings.note("points_beside_criteria", decision, given=given, sum=earned)

    def who_gave(self, name: str, text: str) -> list[str]:
        """The students whose answer to an item says the same as this text."""
        item = self.asked[name]
        if name not in self._groups:
            by_answer: dict[Answer, list[str]] = {}
            for submission in self.submissions.values():
                by_answer.setdefault(self._answer(submission.id, item), []).append(submission.id)
            by_text, by_signature = self._groups[name] = {}, {}
            for answer, students in by_answer.items():
                said = signature(item, answer)
                by_text.setdefault(" ".join(answer.text.split()), set()).add(said)
                by_signature.setdefault(said, []).extend(students)
        by_text, by_signature = self._groups[name]
        meanings = by_text.get(" ".join(text.split())) or {signature(item, Answer(text))}
        return [student for meaning in meanings for student in by_signature.get(meaning, [])]
