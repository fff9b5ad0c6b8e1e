"""Comparing the questions that the students had, across all the files of a class."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping

from grader.key import Key
from grader.kinds import Answer, Reading, Reason, Value
from grader.sheets.cells import troubled
from grader.sheets.entries import Asked, Entry, Findings, agreed, listed
from grader.sheets.headers import Headers
from grader.sheets.quizzes import questions
from grader.sheets.quizzes.stated_givens import Wording, givens_among, is_the_keys, quantities_in, read_wording

_Numbers = frozenset[tuple[int, str]]  # those of a question, each with its place


def compare_questions(findings: Findings, key: Key, *, has_data: bool) -> None:
    """Gives each attempt the givens that its own questions state, and doubts what else differs."""
    entries = [entry for entry in findings.entries if entry.asked]
    if not entries:
        return
    names = Headers(dict.fromkeys(key.givens, ""), key.items)
    distinct = {asked for entry in entries for asked in entry.asked}
    read = {asked: _read(asked, key, names) for asked in distinct}
    own = _own_givens(read, key, findings)
    unnamed = {asked: _unnamed_givens(asked, wording, own, key) for asked, wording in read.items()}
    for entry in entries:
        stated = agreed(givens for asked in entry.asked for givens in (read[asked].givens, unnamed[asked]))
        entry.stated_givens = {name: value for name, value in stated.items() if name in own}
    _doubt_other_questions(entries, distinct, findings)
    if not has_data:
        _doubt_other_numbers(entries, _with_other_numbers(read, entries, key), findings)


def _read(asked: Asked, key: Key, names: Headers) -> Wording:
    """A question none of whose symbols is a given of its own items has them for something else: another mass `m`."""
    wording = read_wording(asked.text, key, names)
    is_foreign = asked.items and _givens_behind(asked.items, key).isdisjoint(wording.givens)
    return Wording({}, frozenset(), asked.text) if is_foreign else wording


def _unnamed_givens(asked: Asked, wording: Wording, own: set[str], key: Key) -> dict[str, Value]:
    """A question that says `a ball of 2 kg`, the key's own mass, keeps that mass where another question varies it."""
    used = (own & _givens_behind(asked.items, key)) - wording.givens.keys()
    with_units = [text for text in quantities_in(wording.rest) if not text[-1].isdecimal()] if used else []
    return {name: key.givens[name].value for text in with_units for name in used & (givens_among([text], key) or set())}


def _own_givens(read: Mapping[Asked, Wording], key: Key, findings: Findings) -> set[str]:
    """Those in a marker, and those that differ between students. One that is the same for all may be another case."""
    values: dict[tuple[Hashable, str], set[Value]] = defaultdict(set)
    for asked in read:
        for name, value in read[asked].givens.items():
            values[_subject(asked), name].add(value)
    own = {name for one in read.values() for name in one.marked}
    own |= {name for (_, name), seen in values.items() if len(seen) > 1}
    stated = ((name, value) for (_, name), seen in values.items() for value in seen if value is not None)
    unlike = {name for name, value in stated if name not in own and not is_the_keys(key, name, value)}
    for code, found in (("stated_givens", own), ("other_givens", unlike)):
        if found:
            findings.warn(code, givens=listed(name for name in key.givens if name in found))
    fixed = [item.name for item in key.asked if item.kind.unit and not _givens_behind([item.name], key)]
    if own and fixed:
        findings.warn("fixed_values", items=listed(fixed))
    return own


def _doubt_other_questions(entries: list[Entry], distinct: set[Asked], findings: Findings) -> None:
    """An item that was found by its place alone must have had the same question in every file."""
    forms: dict[str, dict[Hashable, str]] = defaultdict(dict)
    for asked in sorted(one for one in distinct if one.text and not one.in_doubt):
        for item in asked.items:
            forms[item].setdefault(questions.form(asked.text), questions.short_name(asked.text))
    doubted = set()
    for entry in entries:
        for item in (item for asked in entry.asked for item in asked.by_place if len(forms[item]) > 1):
            entry.answers[item] = troubled(entry.answers[item], Reason.OTHER_QUESTION)
            doubted.add(item)
    for item in sorted(item for item, wordings in forms.items() if len(wordings) > 1):
        shown = listed((f"“{one}”" for one in forms[item].values()), 10)
        findings.warn("files_differ" if item in doubted else "several_wordings", item=item, questions=shown)


def _were_answered_rightly(version: set[Asked], entries: list[Entry], key: Key) -> bool:
    """Whether somebody who had one of these questions gave the key's own answer."""
    had = ((entry, asked) for entry in entries for asked in version.intersection(entry.asked))
    return any(_is_the_reference(key, item, entry.answers[item]) for entry, asked in had for item in asked.items)


def _is_the_reference(key: Key, item: str, answer: Answer) -> bool:
    kind, reference = key.items[item].kind, key.solution.values.get(item)
    reading = kind.read(answer) if answer.text and reference is not None else None
    return isinstance(reading, Reading) and kind.matches(reading, reference, reference)


def _with_other_numbers(read: Mapping[Asked, Wording], entries: list[Entry], key: Key) -> dict[Asked, set[str]]:
    """The questions whose numbers may not be the key's, each with the givens that those numbers may stand for.

    A version is the key's if its own numbers are the key's givens, and somebody found the key's answer from them:
    one student's diameter may be the key's radius.
    """
    unsure = {asked: _givens_behind(asked.items, key) for asked in read if asked.varies_unseen}
    versions: dict[Hashable, dict[_Numbers, set[Asked]]] = defaultdict(lambda: defaultdict(set))
    with_options = {_subject(asked) for entry in entries for asked in entry.asked if _picks_an_option(entry, asked)}
    for asked in (asked for asked in read if asked.text and not asked.in_doubt):
        versions[_subject(asked)][_numbers(read[asked].rest, _subject(asked) in with_options)].add(asked)
    for one_question in (one for one in versions.values() if len(one) > 1):
        common = frozenset.intersection(*one_question)
        givens = {numbers: givens_among((text for _, text in numbers - common), key) for numbers in one_question}
        of_the_key = {
            numbers: names
            for numbers, names in givens.items()
            if names and _were_answered_rightly(one_question[numbers], entries, key)
        }
        varied = set().union(*of_the_key.values())
        others = (asked for numbers, each in one_question.items() if numbers not in of_the_key for asked in each)
        unsure |= {asked: varied or _givens_behind(asked.items, key) for asked in others}
    return unsure


def _picks_an_option(entry: Entry, asked: Asked) -> bool:
    answers = (questions.pieces(entry.answers[item].text) for item in asked.items if ";" in asked.text)
    return any(picked and set(picked) < set(questions.pieces(asked.text)) for picked in answers)


def _numbers(question: str, has_options: bool) -> _Numbers:
    """Options are shuffled, so their numbers have no place. `A(3 ; 4)` is another point than `A(4 ; 3)`."""
    stem, options = questions.apart_from_options(question) if has_options else (question, "")
    return frozenset([*enumerate(quantities_in(stem)), *((-1, text) for text in quantities_in(options))])


def _subject(asked: Asked) -> Hashable:
    """Equal for the versions of one question. One that has no item may still state the data for the others."""
    return asked.items or questions.form(asked.text)


def _givens_behind(items: Iterable[str], key: Key) -> set[str]:
    behind = set(items)
    for name, item in reversed(list(key.solution.items.items())):  # each comes after those that it uses
        behind |= set(item.inputs) if name in behind else set()
    return behind & key.givens.keys()


def _doubt_other_numbers(entries: list[Entry], unsure: Mapping[Asked, set[str]], findings: Findings) -> None:
    """Nothing says what these students should have found, in those questions or in others on the same givens."""
    ids: list[str] = []
    items: dict[str, None] = {}
    for entry in entries:
        for asked in (asked for asked in entry.asked if asked in unsure):
            entry.stated_givens = {**dict.fromkeys(sorted(unsure[asked])), **entry.stated_givens}
            entry.answers |= {item: troubled(entry.answers[item], Reason.OTHER_QUESTION) for item in asked.items}
            ids.append(entry.person.id)
            items |= dict.fromkeys(asked.items)
    if items:
        findings.warn("other_numbers", items=listed(items), ids=listed(dict.fromkeys(ids)))
