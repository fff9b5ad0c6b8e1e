"""The exam that is open: its marks, kept in step with its files, and the decisions that can be undone."""

import secrets
from collections import deque
from collections.abc import Callable, Hashable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from grader.api import Grading, check, load_key
from grader.drafting import Draft
from grader.errors import Fault, InputError, Notice
from grader.marking import Audit, Verdict
from grader.web.inputs import Inputs, digest
from grader.web.key_file import KeyStep, edit_key, undo_edit
from grader.web.ledger import Change, Ledger, Step
from grader.web.marked import Marked, Signatures
from grader.web.moves import Moves, compare
from grader.web.refusals import Refused, Stale

UNDO_STEPS = 200


@dataclass(frozen=True)
class Done:
    step: Step | KeyStep
    label: Notice
    page: str  # where it was done


class Exam:
    def __init__(self, inputs: Inputs) -> None:
        self.inputs = inputs
        self.id = digest(inputs.key.absolute())
        self.audit: Audit | None = None  # of the last key that loaded
        self.marked: Marked | None = None  # the last good marks
        self.faults: tuple[Fault, ...] = ()  # of the key or the sheets as they now are
        self.moves: Moves | None = None  # since the teacher last looked
        self.draft: Draft | None = None  # what the key was drafted as, until a file changes
        self.ledger: Ledger | None = None
        self.done: deque[Done] = deque(maxlen=UNDO_STEPS)
        self.may_edit_key = inputs.home is not None  # the teacher's own file needs their agreement
        self._marking = ""
        self._stamp: Hashable = None
        self._baseline: Grading | None = None
        self._signatures: Signatures = {}
        self.refresh()

    @property
    def decision_faults(self) -> tuple[Fault, ...]:
        return self.ledger.faults if self.ledger else ()

    @property
    def version(self) -> str:
        """Differs whenever a page would."""
        return digest(self._marking, self.faults, self.decision_faults)

    def refresh(self) -> None:
        if self.ledger is None and (path := self.inputs.decisions_file):
            self.ledger = Ledger(path)
        if self.ledger:
            self.ledger.refresh()
        self._follow_decisions()
        if (stamp := self.inputs.stamp()) != self._stamp:
            self._read()
            busy = any(fault.code == "common.unreadable" for fault in self.faults)  # perhaps still being saved
            self._stamp = None if busy else stamp

    def acknowledge_moves(self) -> None:
        self.moves = self._baseline = None

    @contextmanager
    def deciding(self) -> Iterator[Marked]:
        """The marks as the file has them at this moment. Nobody else decides until the block ends."""
        if not (self.ledger and self.marked):
            raise Stale
        with self.ledger.locked():
            self._follow_decisions()
            yield self.marked

    def record(self, change: Change, label: Notice, page: str, settles: Iterable[tuple[str, str]] = ()) -> None:
        """Within `deciding`. Takes the change back unless it settles those answers, each a student and an item."""
        assert self.ledger and self.marked
        step = self.ledger.write(change, self.marked.marks.key.language)
        self._follow_decisions()
        marks = [self.marked.students[student].marks[name] for student, name in settles]
        if any(mark.auto is None or mark.verdict is Verdict.REVIEW for mark in marks):
            self.ledger.undo(step)
            self._follow_decisions()
            raise Refused("no_effect")
        self.done.append(Done(step, label, page))

    def edit_key(self, edit: Callable[[str], str], label: Notice, page: str, *, agreed: bool) -> None:
        """Within `deciding`. `moves` are then those of this edit alone."""
        if self.faults:
            raise InputError(*self.faults)
        if not (self.may_edit_key or agreed):
            raise Refused("agree")
        self.done.append(Done(edit_key(self.inputs.key, edit), label, page))
        self.may_edit_key = True
        self._follow_key()

    def _follow_key(self) -> None:
        self.acknowledge_moves()
        self._stamp = None
        self.refresh()
        if self.moves and not self.moves.students:
            self.acknowledge_moves()

    def undo(self, step: str) -> Done:
        done = next((one for one in self.done if one.step.id == step), None)
        if not (done and self.ledger):
            raise Stale
        with self.ledger.locked():
            try:
                if isinstance(done.step, KeyStep):
                    undo_edit(self.inputs.key, done.step)
                    self._follow_key()
                else:
                    self.ledger.undo(done.step)
            except Stale:
                self.done.remove(done)
                raise
        self.done.remove(done)
        self._follow_decisions()
        return done

    def _read(self) -> None:
        inputs, key, self.draft = self.inputs, None, None
        try:
            key = load_key(inputs.key)
            if inputs.sheets:
                self._regrade(
                    Grading(key, inputs.sheets, mapping=inputs.mapping, roster=inputs.roster, data=inputs.data)
                )
                key = None
            self.faults = ()
        except InputError as error:
            self.faults = error.faults
        if key:
            self.audit = check(key)

    def _regrade(self, grading: Grading) -> None:
        self.audit, self._signatures = grading.audit, {}
        self._baseline = self._baseline or (self.marked.grading if self.marked else None)
        marked = self._mark(grading)
        self.moves = compare(self._baseline.mark(marked.rows), marked.marks) if self._baseline else None

    def _follow_decisions(self) -> None:
        if self.marked and self.ledger and self.marked.rows is not self.ledger.rows:
            self._mark(self.marked.grading)

    def _mark(self, grading: Grading) -> Marked:
        rows, notices = (self.ledger.rows, self.ledger.notices) if self.ledger else ((), ())
        self.marked = Marked(grading, rows, self._signatures, notices)
        self._marking = secrets.token_hex(8)
        return self.marked
