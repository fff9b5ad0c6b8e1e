"""What an audit found of one printed answer, in words."""

from grader.marking import Finding, Verdict
from grader.wording import say


def standing(finding: Finding) -> str:
    """correct, follow_through, wrong or erratum; empty where nothing is printed."""
    if finding.mark is None:
        return ""
    return "erratum" if finding.item.erratum and finding.mark.verdict is Verdict.WRONG else finding.mark.verdict


def cause(finding: Finding, language: str) -> str:
    mark, parts = finding.mark, []
    if mark and mark.slip:
        parts.append(say(language, f"marks.slip.{mark.slip}") + (f" ({mark.culprit})" if mark.culprit else ""))
    if mark and mark.verdict is Verdict.FOLLOW_THROUGH:
        parts.append(say(language, "cli.check.carried", names=", ".join(name for name, _ in mark.followed)))
    return " – ".join([*parts, finding.item.erratum] if finding.item.erratum else parts)
