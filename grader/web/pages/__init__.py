"""One module a page, with the forms that it holds."""

from grader.web.pages import (
    adjust,
    answers,
    criteria,
    decisions,
    downloads,
    items,
    manual,
    overview,
    review,
    rubric,
    setup,
    start,
    student,
)

_PAGES = (
    start,
    setup,
    overview,
    adjust,
    student,
    review,
    manual,
    rubric,
    criteria,
    items,
    answers,
    decisions,
    downloads,
)
BLUEPRINTS = [page.routes for page in _PAGES]
