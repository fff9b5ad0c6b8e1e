"""The marking scheme in words, the same in every output."""

from collections.abc import Iterator
from typing import NamedTuple

from grader.key import Adjust, Best, Criterion, Item, Key, Question
from grader.key.scheme import ROUNDED_POINTS
from grader.marking import ClassMarks, Mark, Score
from grader.marking.scoring import rubric_points, rubric_sum
from grader.reporting.display import printable, question_name, show_grade, show_out_of, show_points
from grader.wording import say


class Ticked(NamedTuple):
    criterion: Criterion
    standing: str  # met, missed or fault
    points: str


def rules(key: Key, language: str) -> list[str]:
    """How the points make the grade, where that is more than adding them up."""
    sentences = [choice_rule(key, best, language) for best in key.best]
    if bonuses := list(_bonuses(key, language)):
        sentences.append(say(language, "scheme.bonus_rule", what=", ".join(bonuses)))
    if key.adjust:
        sentences.append(say(language, "scheme.adjust_rule", how=adjustment(key.adjust, language)))
    return sentences


def skills_rule(key: Key, language: str) -> str:
    """Each skill with its items, for the teacher to check."""
    items = {skill: [item.name for item in key.asked if skill in item.skills and item.points] for skill in key.skills}
    skills = say(language, "feedback.list").join(f"{skill} ({', '.join(names)})" for skill, names in items.items())
    return say(language, "scheme.skills_rule", skills=skills) if skills else ""


def choice_rule(key: Key, best: Best, language: str) -> str:
    *first, last = (question_name(one, language, short=True) for one in key.questions if one.id in best.of)
    questions = say(language, "feedback.why.and", first=", ".join(first), last=last) if first else last
    return say(language, "scheme.best_rule", questions=questions, count=best.count)


def _bonuses(key: Key, language: str) -> Iterator[str]:
    for question in key.questions:
        if question.bonus and not question.worth:
            yield question_name(question, language, short=True)
        elif question.bonus:
            yield from (printable(key.items[name].label or name) for name in question.items if key.items[name].bonus)


def adjustment(adjust: Adjust, language: str) -> str:
    """`× 1,1 + 0,5`."""
    factor = f"×\u00a0{show_grade(adjust.factor, language)}" if adjust.factor != 1 or not adjust.add else ""
    add = f"{'+' if adjust.add > 0 else '−'}\u00a0{show_grade(abs(adjust.add), language)}" if adjust.add else ""
    return f"{factor} {add}".strip()


def question_tag(marks: ClassMarks, question: Question, language: str) -> str:
    """`bonus`, `+ 1 bonus`, `optional`, or nothing."""
    tags = [say(language, "scheme.optional")] if any(question.id in best.of for best in marks.key.best) else []
    if marks.is_bonus(question):
        tags.append(say(language, "scheme.bonus"))
    elif bonus := marks.bonus_for(question):
        tags.append(say(language, "scheme.with_bonus", points=bonus))
    return ", ".join(tags)


def signed(points: float, language: str) -> str:
    return ("+" if points > 0 else "") + show_points(points, language)


def criteria_of(item: Item, mark: Mark, language: str) -> list[Ticked]:
    """What was met and missed, and the faults that were made. Empty unless the mark goes by the rubric."""
    found = []
    for one in item.rubric if mark.criteria is not None else ():
        is_ticked = one.name in (mark.criteria or ())
        if not one.is_fault:
            points = show_out_of(one.points if is_ticked else 0, one.points, language)
            found.append(Ticked(one, "met" if is_ticked else "missed", points))
        elif is_ticked:
            found.append(Ticked(one, "fault", show_points(one.points, language) if one.points else ""))
    return found


def bounded_sum(item: Item, mark: Mark, language: str) -> str:
    """Why the criteria do not add up to the mark, if they do not."""
    ticked = mark.criteria or ()
    if abs(rubric_sum(item, ticked) - rubric_points(item, ticked)) < ROUNDED_POINTS:
        return ""
    return say(language, "scheme.bounded", sum=rubric_sum(item, ticked), max=item.points)


def skill_points(score: Score, language: str) -> str:
    """`2 / 3`; a skill with no maximum has only a bonus, if anything."""
    if score.max:
        return show_out_of(score.points, score.max, language)
    return say(language, "scheme.with_bonus", points=score.points) if score.points else "–"


def skill_share(score: Score) -> float:
    """For a chart: from 0 to 1. A skill of bonus items alone is full as soon as it earns anything."""
    return min(max(score.points / score.max, 0.0), 1.0) if score.max else float(score.points > 0)
