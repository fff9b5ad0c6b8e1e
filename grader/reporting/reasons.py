"""Why an answer is in review, for the teacher: what was found, and what there is to decide."""

from grader.key import Item
from grader.marking import Mark
from grader.marking.scoring import justified_points
from grader.wording import entry, say


def for_teacher(item: Item, mark: Mark, language: str) -> str:
    """Empty for a mark that is not in review."""
    if mark.reason is None:
        return ""
    sentences = [say(language, f"marks.reason.{mark.reason}"), _readings(item, mark, language)]
    if mark.reason in entry(language, "marks.decide"):
        sentences.append(say(language, f"marks.decide.{mark.reason}"))
    return " ".join(filter(None, [*sentences, _shares(item, mark, language)]))


def _shares(item: Item, mark: Mark, language: str) -> str:
    """With `justify`, a decision still gives the whole of the item's points."""
    if mark.of_option:
        least, most = justified_points(item, mark, 0.0), justified_points(item, mark, 1.0)
        return say(language, "marks.option_alone", least=least, most=most)
    share = item.reason_points
    return say(language, "marks.reason_share", share=share, max=item.points) if share else ""


def _readings(item: Item, mark: Mark, language: str) -> str:
    if not (isinstance(mark.other, float) or (item.kind.is_algebra and mark.other)) or mark.reason in (
        "unit_case",
        "other_quantity",
    ):
        return ""
    read, other = (item.kind.show(value, language) for value in (mark.value, mark.other))
    return say(language, "marks.readings", read=read, other=other) if read != other else ""
