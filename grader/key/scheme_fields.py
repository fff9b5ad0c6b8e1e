"""The fields of the marking scheme: `rubric`, `skills`, `best` and `adjust`."""

import math
import re
from collections.abc import Mapping, Sequence
from typing import Any

from grader import limits
from grader.key.faults import Faults, line_of
from grader.key.model import Question
from grader.key.points import read_number, read_signed
from grader.key.scheme import ROUNDED_POINTS, Adjust, Best, Criterion
from grader.kinds import FieldError
from grader.kinds.base import as_list
from grader.notation.symbols import fold_letters

_CRITERION_NAME = re.compile(r"\w[\w-]*")


def read_rubric(written: Any, item: str, points: float, faults: Faults) -> tuple[Criterion, ...]:
    """`points` are the item's."""
    before, criteria = len(faults.found), []
    for name, fields in faults.fields(written, "rubric").items():
        with faults.at(line_of(name), name, fields if isinstance(fields, Mapping) else None):
            criteria.append(_criterion(name, fields, faults))
    if len(criteria) > limits.CRITERIA:
        faults.add(criteria[limits.CRITERIA].line, "too_many_criteria", item=item, limit=limits.CRITERIA)
    most = sum(criterion.points for criterion in criteria if not criterion.is_fault)
    if criteria and len(faults.found) == before and most < points - ROUNDED_POINTS:
        faults.warn(criteria[0].line, "short_rubric", item=item, most=float(most), points=points)
    return tuple(criteria)


def _criterion(name: str, written: Any, faults: Faults) -> Criterion:
    if not _CRITERION_NAME.fullmatch(name):
        raise FieldError("rubric", "criterion_name")
    if isinstance(written, Mapping) and any(value == "" and field != "points" for field, value in written.items()):
        raise FieldError("text", "criterion_text")
    fields = faults.fields(written, name, ("text", "points")) if isinstance(written, Mapping) else {}
    if not isinstance(fields.get("text"), str) or "points" not in fields:
        raise FieldError("rubric", "not_criterion")
    points = read_signed("points", fields["points"])
    return Criterion(name=str(name), text=str(fields["text"]), points=points, line=line_of(name))


def read_skills(written: Any, known: dict[str, str]) -> tuple[str, ...]:
    """`known` holds the key's skills so far: the first spelling of each stands for the others."""
    names = as_list(written)
    if not all(isinstance(name, str) and 0 < len(name) <= limits.SKILL_LENGTH for name in names):
        raise FieldError("skills", "not_skills", limit=limits.SKILL_LENGTH)
    skills = [known.setdefault(" ".join(fold_letters(name).split()), str(name)) for name in names]
    if len(known) > limits.SKILLS:
        raise FieldError("skills", "too_many_skills", limit=limits.SKILLS)
    return tuple(dict.fromkeys(skills))


def read_best(written: Any, questions: Sequence[Question], faults: Faults) -> tuple[Best, ...]:
    free, choices = {question.id: question for question in questions}, []
    for group in as_list(written):
        fields = faults.fields(group, "best", ("count", "of"))
        with faults.at(line_of(group), "best", fields):
            best = _best(fields, [question.id for question in questions])
            if taken := [id_ for id_ in best.of if id_ not in free]:
                raise FieldError("of", "best_twice", id=taken[0])
            _refuse_unequal([free.pop(id_) for id_ in best.of])
            choices.append(best)
    return tuple(choices)


def _best(fields: Mapping[str, Any], known: list[str]) -> Best:
    ids, count = fields.get("of"), fields.get("count")
    if not (isinstance(ids, list) and all(isinstance(one, str) for one in (*ids, count))):
        raise FieldError("best", "not_best")
    for id_ in ids:
        if id_ not in known:
            raise FieldError("of", "best_unknown", id=id_, known=known)
        if ids.count(id_) > 1:
            raise FieldError("of", "best_twice", id=id_)
    if not re.fullmatch("[0-9]{1,6}", str(count)) or not 1 <= int(str(count)) <= len(ids):
        raise FieldError("count", "best_count", text=count, most=len(ids))
    return Best(count=int(str(count)), of=tuple(id_ for id_ in known if id_ in ids))


def _refuse_unequal(questions: Sequence[Question]) -> None:
    """Bonus questions are compared among themselves, by their bonus."""
    all_bonus = not any(question.worth for question in questions)
    worths = [question.points if all_bonus else question.worth for question in questions]
    for question, worth in zip(questions, worths, strict=True):
        if not math.isclose(worth, worths[0], abs_tol=1e-6):
            raise FieldError("of", "best_unequal", id=questions[0].id, points=worths[0], other=question.id, its=worth)


def read_adjust(written: Any, scale: float, faults: Faults) -> Adjust | None:
    fields = faults.fields(written, "adjust", ("factor", "add"))
    with faults.at(line_of(written), "adjust", fields):
        return adjustment(fields.get("factor", "1"), fields.get("add", "0"), scale)
    return None


def adjustment(factor: Any, add: Any, scale: float) -> Adjust:
    """From what the teacher wrote, in the key or in the app. Raises `FieldError`."""
    if "%" in str(factor):  # 10% may be meant as 1.1
        raise FieldError("factor", "adjust_factor", limit=limits.FACTOR)
    adjust = Adjust(factor=read_number("factor", factor), add=read_signed("add", add))
    if not 0 < adjust.factor <= limits.FACTOR:
        raise FieldError("factor", "adjust_factor", limit=limits.FACTOR)
    if abs(adjust.add) >= scale:
        raise FieldError("add", "adjust_add", scale=scale)
    return adjust
