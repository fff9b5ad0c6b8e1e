"""A worked solution in Markdown or LaTeX to a key that loads."""

from grader.drafting.draft import Draft, draft_key

__all__ = ["Draft", "draft_key"]
