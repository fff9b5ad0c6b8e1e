"""The questions and their items as they are written, with points shared out and settings inherited."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from grader.key.faults import Faults, line_of
from grader.key.model import Question
from grader.key.points import read_number, shared_out
from grader.key.scheme_fields import read_skills
from grader.kinds import KINDS, FieldError, Kind
from grader.kinds.base import read_flag, read_share
from grader.kinds.tolerance import read_tolerance
from grader.notation.units import PURE

SLIPS = (
    *("sign", "power_of_ten", "factor_two", "angular_speed", "angle_unit", "trig_function", "missing_root"),
    *("inverted_ratio", "swapped_answers", "wrong_unit", "missing_unit", "sig_figs"),
    *("factor", "conjugate", "transpose", "unbalanced", "form", "not_homogeneous"),
)
DEFAULT_CREDIT = dict.fromkeys(SLIPS, 0.0) | {"follow_through": 1.0, "missing_unit": 1.0}
_SCORING = ("weight", "points", "asked")
_SAME_ON_EVERY_ROUTE = (*_SCORING, "bonus", "skills", "rubric", "justify", "typed")
_COMMON = (
    "label",
    *_SCORING,
    "bonus",
    "skills",
    "credit",
    "tolerance",
    "also",
    "fallback",
    "foreseen",
    "printed",
    "erratum",
)
_SETTERS = {setter: kind for kind in KINDS for setter in kind.setters}
_ITEM_FIELDS = tuple(dict.fromkeys([*_SETTERS, *_COMMON, *(extra for kind in KINDS for extra in kind.extras)]))
_OF_THE_ANSWER = (*_SETTERS, "also", "require", "between", "fallback", "foreseen", "ideas", "form", "variable")
_QUESTION_FIELDS = ("id", "title", "points", "items", "tolerance", "credit", "routes", "bonus", "skills")


@dataclass(frozen=True)
class Settings:
    """What the key hands down to a question, and a question to its items."""

    tolerances: tuple[str, ...] = ()
    credit: Mapping[str, float] = field(default_factory=lambda: DEFAULT_CREDIT)

    def under(self, fields: Mapping[str, Any], faults: Faults) -> "Settings":
        tolerances = self.tolerances
        if "tolerance" in fields:
            with faults.at(line_of(fields["tolerance"]), "tolerance"):
                read_tolerance(str(fields["tolerance"]), PURE, "fr")
                tolerances = (fields["tolerance"], *tolerances)
        return Settings(tolerances, _credit(self.credit, fields, faults))


def _credit(inherited: Mapping[str, float], fields: Mapping[str, Any], faults: Faults) -> Mapping[str, float]:
    if "credit" not in fields:
        return inherited
    credit = dict(inherited)
    for name, share in faults.fields(fields["credit"], "credit", DEFAULT_CREDIT).items():
        with faults.at(line_of(name), name):
            credit[name] = read_share(share)
    return credit


@dataclass(frozen=True, eq=False)
class Entry:
    """An item before its formulas are read."""

    name: str
    line: int
    question: str
    kind: type[Kind] | None  # None where that is at fault
    fields: Mapping[str, Any]
    settings: Settings
    asked: bool = True
    points: float = 0.0
    bonus: bool = False
    skills: tuple[str, ...] = ()


@dataclass
class Outline:
    questions: list[Question] = field(default_factory=list)
    entries: dict[str, Entry] = field(default_factory=dict)
    routes: dict[tuple[str, str], dict[str, Entry]] = field(default_factory=dict)  # by question and route
    skills: dict[str, str] = field(default_factory=dict)  # by their plain spelling


def read_outline(written: Any, settings: Settings, faults: Faults) -> Outline:
    outline = Outline()
    if not isinstance(written, list) or not written:
        faults.add(line_of(written), "needs_questions")
        return outline
    for number, question in enumerate(written, 1):
        if fields := faults.fields(question, "questions", _QUESTION_FIELDS):
            _read_question(fields, str(number), line_of(question), settings.under(fields, faults), outline, faults)
    return outline


def _read_question(
    fields: Mapping[str, Any], number: str, line: int, settings: Settings, outline: Outline, faults: Faults
) -> None:
    for name in ("id", "title"):
        if not isinstance(fields.get(name, ""), str):
            faults.add(line_of(fields[name]), "needs_one_value", field=name)
    id_ = str(fields.get("id") or number)
    if any(question.id == id_ for question in outline.questions):
        faults.add(line, "repeated_question", id=id_)
    if not fields.get("items"):
        faults.add(line, "needs_items", id=id_)
        return
    entries = []
    shared = _with_scheme(Entry(id_, line, id_, None, fields, settings), outline, faults)
    for name, item in faults.fields(fields["items"], "items").items():
        if name in outline.entries:
            faults.add(line_of(name), "repeated_name", name=name, first=outline.entries[name].line)
            continue
        known = faults.fields(item, name, _ITEM_FIELDS)
        entry = _with_scheme(replace(shared, name=str(name), line=line_of(name), fields=known), outline, faults)
        entries.append(_complete(entry, faults, at_fault=not isinstance(item, Mapping) or len(known) < len(item)))
    with faults.at(line, id_, fields):
        entries = _share_points(entries, fields, faults)
    outline.entries |= {entry.name: entry for entry in entries}
    routes = faults.fields(fields["routes"], "routes") if "routes" in fields else {}
    for route, items in routes.items():
        outline.routes[id_, str(route)] = _read_route(faults.fields(items, route), entries, faults)
    asked = tuple(entry.name for entry in entries if entry.asked)
    points = round(sum(entry.points for entry in entries), 9)
    bonus = round(sum(entry.points for entry in entries if entry.bonus), 9)
    title = str(fields.get("title", ""))
    outline.questions.append(Question(id_, title, points, asked, routes=tuple(map(str, routes)), bonus=bonus))


def _with_scheme(entry: Entry, outline: Outline, faults: Faults) -> Entry:
    """An item's own `bonus` and `skills` take the place of its question's."""
    with faults.at(entry.line, entry.name, entry.fields):
        if "bonus" in entry.fields:
            entry = replace(entry, bonus=read_flag("bonus", entry.fields["bonus"]))
        if "skills" in entry.fields:
            entry = replace(entry, skills=read_skills(entry.fields["skills"], outline.skills))
        if isinstance(written := entry.fields.get("skills"), str) and "," in written:
            faults.warn(line_of(written), "one_skill", text=written)
    return entry


def _complete(entry: Entry, faults: Faults, at_fault: bool = False) -> Entry:
    """The entry with its kind, and with what its own fields change."""
    fields = dict(entry.fields)
    if "formula" in fields and "options" in fields and not {"choice", "text"} & set(fields):
        fields["choice"] = {"formula": fields.pop("formula")}
    setters = [name for name in fields if name in _SETTERS]
    kind = _SETTERS[setters[0]] if len(setters) == 1 or set(setters) == {"min", "max"} else None
    if not kind and (setters or not at_fault):
        faults.add(entry.line, "two_kinds" if setters else "no_kind", item=entry.name, fields=setters or list(_SETTERS))
    for name in fields:
        if kind and name not in (*_COMMON, *kind.setters, *kind.extras):
            faults.add(line_of(name, entry.line), "foreign_field", item=entry.name, field=name, kind=setters[0])
    asked = entry.asked
    with faults.at(entry.line, entry.name, fields):
        asked = read_flag("asked", fields.get("asked", "true"))
    settings = Settings(entry.settings.tolerances, _credit(entry.settings.credit, fields, faults))
    return replace(entry, kind=kind, fields=fields, settings=settings, asked=asked)


def _share_points(entries: list[Entry], question: Mapping[str, Any], faults: Faults) -> list[Entry]:
    own, weights = {}, {}
    for entry in entries:
        with faults.at(entry.line, entry.name, entry.fields):
            scoring = {name: read_number(name, entry.fields[name]) for name in _SCORING[:2] if name in entry.fields}
            if len(scoring) > 1 or (any(scoring.values()) and not entry.asked):
                raise FieldError(next(iter(scoring)), "weight_and_points" if entry.asked else "unasked_points")
            if "points" in scoring:
                own[entry.name] = scoring["points"]
            elif entry.asked:
                weights[entry.name] = scoring.get("weight", 1.0)
    if len(own) + len(weights) < sum(entry.asked for entry in entries):  # one of them is at fault
        return entries
    bonuses = [entry for entry in entries if entry.bonus and own.get(entry.name)]
    shares = own | shared_out(question, own, weights, bonus=sum(own[entry.name] for entry in bonuses))
    if bonuses and any(weights.get(entry.name) for entry in entries if not entry.bonus):
        worth = float(sum(shares.get(entry.name, 0.0) for entry in entries if not entry.bonus))
        faults.warn(bonuses[0].line, "bonus_within", item=bonuses[0].name, id=bonuses[0].question, worth=worth)
    return [replace(entry, points=shares.get(entry.name, 0.0)) for entry in entries]


def _read_route(items: Mapping[str, Any], entries: list[Entry], faults: Faults) -> dict[str, Entry]:
    """A route's item keeps the label, the tolerance and the points of the one that it redefines."""
    by_name, found = {entry.name: entry for entry in entries}, {}
    for name, item in items.items():
        if name not in by_name:
            faults.add(line_of(name), "not_in_question", name=name, known=list(by_name))
            continue
        fields = faults.fields(item, name, [known for known in _ITEM_FIELDS if known not in _SAME_ON_EVERY_ROUTE])
        dropped = ("printed", "erratum", *(_OF_THE_ANSWER if _SETTERS.keys() & fields else ()))
        kept = {known: value for known, value in by_name[name].fields.items() if known not in dropped}
        found[str(name)] = _complete(replace(by_name[name], line=line_of(name), fields=kept | fields), faults)
    return found
