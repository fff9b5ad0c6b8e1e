"""The bounds on one corrigé, beside its size in `grader.limits`. `docs/draft.md` lists them."""

LINES = 20_000
LINE_LENGTH = 10_000
WORDS = 100_000  # with numbers and signs
COMMANDS = 30_000  # backslashes, braces and dollar signs, with macros expanded
INPUT_DEPTH = 5
INPUT_FILES = 200
MACRO_ROUNDS = 8
FORMULA_TOKENS = 200
STATEMENTS = 2_000
QUESTIONS = 500
FORMULAS_A_RESULT = 12
UNIT_CHOICES = 200  # for one formula
WORK = 6_000_000  # nodes of formulas that are looked at; what is not settled by then is left open


class Budget:
    """Counts work and not time, so that the same corrigé always gives the same draft."""

    def __init__(self) -> None:
        self.left = WORK

    def spend(self, work: int) -> bool:
        """Whether there was any left."""
        self.left -= work
        return self.left > 0
