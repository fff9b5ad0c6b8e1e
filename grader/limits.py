"""The bounds on any input, set well above real use. `docs/limits.md` lists them."""

MIB = 1024 * 1024

FILE_BYTES = 200 * MIB
UNPACKED_BYTES = 1024 * MIB
ARCHIVE_MEMBERS = 50_000
ROWS = 1_000_000
COLUMNS = 5_000
CELLS = 20_000_000

ANSWER_LENGTH = 1_000
NESTING = 40
TOKENS = 600
READINGS = 64  # of one calculation
COUNTED = 10_000  # the n of C(n, k)
TREE_HEIGHT = 120  # a sum of that many terms
FORMULA_LENGTH = 4_000
UNIT_LENGTH = 80
UNIT_EXPONENT = 12
WRITTEN_OUT = 3_000  # terms and signs of an expression, once the names in it are replaced by what they stand for
SEARCHED_READINGS = 12  # of a relation or a general solution, which take a search to compare
SEARCHED_SIZE = 150  # its terms and signs, beyond twice the key's
ENTRIES = 100  # of a vector, a matrix or a set; species of a reaction
ALGEBRA_SECONDS = 10  # for one derivative, integral, limit, solution or form
MIXES = 600  # of a student's own values and the true ones, tried for one formula

KEY_BYTES = 2 * MIB
KEY_NODES = 200_000  # with aliases expanded
EQUATIONS_TOGETHER = 30
CRITERIA = 30  # of one rubric: each has its key in the app
SKILLS = 60
SKILL_LENGTH = 200
FACTOR = 5  # of an adjustment
CORRIGE_BYTES = 2 * MIB
