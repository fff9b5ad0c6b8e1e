"""Why a request changed nothing."""

from grader.errors import Notice


class Refused(Exception):
    """What was typed or sent cannot be used. `code` is its entry under `web.refused`."""

    status = 422

    def __init__(self, code: str, /, **fields: object) -> None:
        super().__init__(code)
        self.notice = Notice(f"web.refused.{code}", fields)


class Stale(Refused):
    """The page was showing something that has changed since."""

    status = 409

    def __init__(self, code: str = "stale", /) -> None:
        super().__init__(code)
