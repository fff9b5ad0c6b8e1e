"""The draft is loaded as a key. What does not load is made plainer, and what then disagrees is flagged."""

from grader.drafting.solving.evaluation import AUDIT, agrees
from grader.drafting.solving.model import Note, Quantities, Quantity
from grader.drafting.writing.naming import Names
from grader.drafting.writing.plan import Plan
from grader.drafting.writing.text import Writer
from grader.errors import Fault, InputError
from grader.key import Key, parse_key
from grader.wording import say

_TRIES = 12  # after that many, every formula is given up at once


def proven(writer: Writer, quantities: Quantities) -> tuple[str, Key]:
    """The text and the key that it loads as. Raises `InputError` only if not even plain values load."""
    for attempt in range(2 * _TRIES):
        text = writer.write()
        try:
            key = parse_key(text, writer.file)
        except InputError as error:
            _degrade(writer, quantities, error.faults, attempt >= _TRIES)
            continue
        before = writer.doubts, writer.rounded
        _flag(writer, key)
        if before == (writer.doubts, writer.rounded):
            return text, key
    raise InputError(Fault(writer.file, "draft.fault.no_results"))


def _degrade(writer: Writer, quantities: Quantities, faults: tuple[Fault, ...], drastic: bool) -> None:
    writer.doubts, writer.rounded = {}, set()
    at_fault = list(dict.fromkeys(writer.owners[fault.line] for fault in faults if fault.line in writer.owners))
    for one in [one for one in at_fault if not one.formulas]:
        _drop(writer.plan, quantities, one)
    for one in quantities.values() if drastic else at_fault:
        in_system = any(one.id in other.inputs and other.id in one.inputs for other in at_fault)
        if one.formulas[1:] and not drastic:
            del one.formulas[1:]
        elif one.formulas:
            _give_up(one)
        if in_system and not drastic:  # the rest of it may do without this one
            break
    writer.names = Names(writer.plan, quantities)


def _give_up(one: Quantity) -> None:
    one.notes.append(Note("todo.refused", {"formula": one.formulas[0].equation}))
    one.formulas, one.slip, one.computed = [], "", None


def _drop(plan: Plan, quantities: Quantities, one: Quantity) -> None:
    plan.notes.append(Note("todo.dropped", {"symbol": one.symbol, "place": one.place}))
    plan.givens = [other for other in plan.givens if other is not one]
    for question in plan.questions:
        question.items = [other for other in question.items if other is not one]
    for other in quantities.values():
        if one.id in other.inputs:
            _give_up(other)


def _flag(writer: Writer, key: Key) -> None:
    """No formula stays without a word where the key's own value is not the printed one."""
    writer.doubts, writer.rounded = {}, set()
    warned = {notice.fields.get("item") for notice in key.notices}
    derived = [one for question in writer.plan.questions for one in question.items if one.formulas]
    after_errors = {writer.names.of(one) for one in derived if one.slip}
    for name, item in key.solution.items.items():
        if not after_errors.isdisjoint(item.inputs):
            after_errors.add(name)
    for one in derived:
        name, notes = writer.names.of(one), []
        value = float(key.solution.values[name])
        if agrees(one, value):
            one.slip = ""
            if abs(value - one.printed) > AUDIT * abs(value - one.likely_unit.offset):
                writer.rounded.add(one)
                notes.append(Note("todo.rounded", {"value": value}))
        elif one.slip:
            notes.append(Note("todo.slip", {"value": value, "slip": say(key.language, f"marks.slip.{one.slip}")}))
        elif name in after_errors:
            notes.append(Note("todo.carried", {"value": value}))
        else:
            writer.rounded.add(one)
            notes.append(Note("todo.drifted", {"value": value}))
        writer.doubts[one] = notes + [Note("todo.warned")] * (name in warned)
