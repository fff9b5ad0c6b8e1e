"""The one error of this package."""


class NotationError(Exception):
    """A text cannot be understood. In a key, `code` is an entry of the catalogue; in an answer, it is a verdict."""

    def __init__(self, code: str, /, **fields: object) -> None:
        super().__init__(code)
        self.code, self.fields = code, fields
