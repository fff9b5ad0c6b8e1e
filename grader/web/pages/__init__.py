"""One module a page, with the forms that it holds."""

from grader.web.pages import decisions, downloads, items, manual, overview, review, setup, start, student

BLUEPRINTS = [page.routes for page in (start, setup, overview, student, review, manual, items, decisions, downloads)]
