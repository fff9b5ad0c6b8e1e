"""The protocol that every kind of answer follows, and what passes through it."""

import math
import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, ClassVar, NamedTuple, Self

from grader.notation.ambiguity import Ambiguity
from grader.notation.errors import NotationError
from grader.notation.numbers import Literal
from grader.notation.sorts import Sort
from grader.notation.tree import Node, Text
from grader.notation.units import Unit

# What an answer is worth once read: a float in SI units, an option, two limits, a fit...
# Only its own kind looks inside.
Value = Any


class Reason(StrEnum):
    """Why an answer awaits the teacher."""

    UNREADABLE = "unreadable"
    TOO_LONG = "too_long"
    UNKNOWN_UNIT = "unknown_unit"
    OTHER_UNIT = "other_unit"
    DECIMAL_MARK = "decimal_mark"
    SEVERAL_VALUES = "several_values"
    UPPER_BOUND = "upper_bound"
    LOWER_BOUND = "lower_bound"
    NO_NUMBER = "no_number"
    UNIT_CASE = "unit_case"
    OTHER_QUANTITY = "other_quantity"
    ROUNDED = "rounded"
    BEFORE_ROUNDING = "before_rounding"
    WHOLE_TURNS = "whole_turns"
    COPIED = "copied"
    CONTRADICTION = "contradiction"
    TURN_FACTOR = "turn_factor"
    BEYOND_TABLE = "beyond_table"
    FROM_ZERO = "from_zero"
    UNREAD_INPUT = "unread_input"
    CHANCE_MATCH = "chance_match"
    UNKNOWN_PHRASE = "unknown_phrase"
    NEAR_WORD = "near_word"
    CHEMICAL_CASE = "chemical_case"
    NEGATION = "negation"
    MISSING_IDEA = "missing_idea"
    WRONG_OPTION = "wrong_option"
    OPPOSITE_WORD = "opposite_word"
    LIST_OF_GUESSES = "list_of_guesses"
    UNKNOWN_OPTION = "unknown_option"
    UNKNOWN_SYMBOL = "unknown_symbol"
    DASH_OR_SIGN = "dash_or_sign"
    OTHER_READING = "other_reading"
    NEARLY_EQUAL = "nearly_equal"
    NO_RELATION = "no_relation"
    NUMBERS_PUT_IN = "numbers_put_in"
    UNFINISHED_FORM = "unfinished_form"
    NOT_WORKED_OUT = "not_worked_out"
    CONVERSION = "conversion"
    OTHER_SHAPE = "other_shape"
    OTHER_BOUNDS = "other_bounds"
    OTHER_POINT = "other_point"
    OTHER_SPECIES = "other_species"
    JUSTIFICATION = "justification"
    TAKEN_BACK = "taken_back"
    CRITERION_GONE = "criterion_gone"
    NO_COLUMN = "no_column"
    NO_POINTS = "no_points"
    POINTS_OUT_OF_RANGE = "points_out_of_range"
    NO_GIVENS = "no_givens"
    DECISION_OUTDATED = "decision_outdated"
    DATE_CELL = "date_cell"
    ERROR_CELL = "error_cell"
    FORMULA_CELL = "formula_cell"
    SCALED_CELL = "scaled_cell"
    MERGED_CELL = "merged_cell"
    CUT_ANSWER = "cut_answer"
    OTHER_QUESTION = "other_question"
    CONFLICTING_CELLS = "conflicting_cells"


class Answer(NamedTuple):
    """A cell as a sheet holds it."""

    text: str
    numeric: bool = False  # a number cell: `text` has a decimal point, no grouping, and has lost its zeros
    unit: str = ""  # from the column's header; used for a bare number only
    trouble: Reason | None = None  # the spreadsheet damaged it, and it cannot be recovered for certain


class Reading(NamedTuple):
    """One way to understand an answer."""

    value: Value
    flaws: tuple[str, ...] = ()  # what a right number may lack: missing_unit, wrong_unit, sig_figs
    literal: Literal | None = None  # the number as typed, before its unit
    unit_size: float = 1.0  # of the unit that it is read in
    rivals: tuple["Reading", ...] = ()  # other readings
    # Of a rival: review if it earns more; a rival with no doubt is as good. Of the first: review if it earns nothing.
    doubt: Reason | None = None
    parts: tuple["Reading", ...] = ()  # of a vector or the like: its entries
    slack: float = 0.0  # of a complex number: how far the rounding of its digits may have moved it
    justification: str = ""  # of a choice with `justify`: the reason that the student gives

    @property
    def number(self) -> float | None:
        return self.literal.number if self.literal else None

    @property
    def last_digit(self) -> float:
        """One unit of the last digit typed, in the units of `value`."""
        return self.literal.last_digit * self.unit_size if self.literal else 0.0

    @property
    def step(self) -> float:
        """The same, but `17000` may have been rounded to three figures."""
        return self.step_of(3)

    def step_of(self, fewest: int) -> float:
        return self.literal.step_of(fewest) * self.unit_size if self.literal else 0.0

    def distance(self, usual: float) -> float:
        """How far a number's scale is from that of a usual value."""
        ratio = abs(self.value / usual) if usual else abs(self.value) + 1
        return abs(math.log(ratio)) if 0 < ratio < math.inf else 0.0


class Unread(NamedTuple):
    """An answer that goes to the teacher, whatever is expected."""

    reason: Reason
    likeliest: Reading | None = None  # what a key would take it for, with a warning


class Cause(NamedTuple):
    """The slip that a kind finds in a wrong answer; see `Mark` for its fields."""

    slip: str
    detail: str = ""
    culprit: str | None = None


class Caution(NamedTuple):
    """What `grader check` warns of in a value that the teacher wrote. `code` is its entry in the catalogue."""

    code: str
    fields: Mapping[str, object]


class FieldError(Exception):
    """A field of an item cannot be used. `code` is its entry in the catalogue."""

    def __init__(self, field: str, code: str, /, **details: object) -> None:
        super().__init__(field, code)
        self.field, self.code, self.details = field, code, details


@dataclass(frozen=True)
class Spec:
    """An item's fields as the key has them (text, lists and mappings), with what it inherits."""

    fields: Mapping[str, Any]
    language: str
    tolerances: tuple[str, ...] = ()  # of its question, then of the key
    outcomes: tuple[str, ...] = ()  # the words that its formula can give, if it has one
    neighbours: tuple[str, ...] = ()  # the wordings that are right for the other items of its question
    difference: bool | None = False  # it is a difference, so that °C and K are the same; None if that is unclear
    name: str = ""
    stepped: bool = False  # its formula ends in `ceil`, `floor`, `round` or `next_in`
    known: Mapping[str, "Kind"] = field(default_factory=dict)  # the givens, and the items that it names
    steps: Mapping[str, Node] = field(default_factory=dict)  # the formulas of earlier quantities, in order
    spelling: Callable[[str], str] = str  # the key's one spelling of a symbol

    def text(self, field: str, default: str = "") -> str:
        written = self.fields.get(field, default)
        if not isinstance(written, str):
            raise FieldError(field, "needs_one_value")
        return written.strip()

    def share(self, field: str, written: Any) -> float:
        try:
            return read_share(written)
        except NotationError as error:
            raise FieldError(field, error.code, **error.fields) from None


def read_share(written: Any) -> float:
    """`50%` or `0,5`, from 0 to 1."""
    found = re.fullmatch(r"(\d+(?:[.,]\d+)?|[.,]\d+)\s*(%?)", written.strip()) if isinstance(written, str) else None
    share = float(found[1].replace(",", ".")) / (100 if found[2] else 1) if found else 2.0
    if share > 1:
        raise NotationError("not_share", text=written)
    return share


def read_flag(field: str, written: Any) -> bool:
    word = written.strip().lower() if isinstance(written, str) else ""
    if word not in ("true", "yes", "oui", "vrai", "false", "no", "non", "faux"):
        raise FieldError(field, "not_yes_or_no", text=written)
    return word in ("true", "yes", "oui", "vrai")


def as_list(written: Any) -> list[Any]:
    return list(written) if isinstance(written, list) else [written]


def is_blank(text: str) -> bool:
    return not text.strip(" \t\r\n\u00a0\u202f\u2009\u200b\ufeff'-−–—?")


def doubt_about(departures: frozenset[Ambiguity]) -> Reason | None:
    """Why a reading of algebra that departs from the likeliest goes to review, if it is right."""
    if Ambiguity.OTHER_VALUE in departures:
        return Reason.SEVERAL_VALUES
    return Reason.OTHER_READING if departures else None


def unread(error: NotationError) -> Unread:
    return Unread(Reason(error.code) if error.code in tuple(Reason) else Reason.UNREADABLE)


class Kind(ABC):
    """How one item's answers are read, compared and shown. An instance holds that item's settings."""

    name: ClassVar[str]
    setters: ClassVar[tuple[str, ...]]  # the fields that give an item this kind
    extras: ClassVar[tuple[str, ...]] = ()  # the other fields that only this kind takes
    is_verbal: ClassVar[bool] = False  # its answer is one of a few words, such as a conclusion
    is_algebra: ClassVar[bool] = False  # its answer is neither one number nor words, and is typeset as maths

    unit: Unit | None = None  # of a quantity; `unit.text` is empty for a pure number
    options: tuple[str, ...] = ()  # of a choice
    justify: float = 0.0  # of a choice: the share of the points that its reason earns
    is_typed: bool = True  # students type an answer to it
    sort: Sort = Sort("other")  # what formulas see

    @classmethod
    @abstractmethod
    def build(cls, spec: Spec) -> Self:
        """The kind for one item. Raises `FieldError`."""

    @abstractmethod
    def read(self, answer: Answer) -> Reading | Unread:
        """What a cell that is not blank says. Never raises."""

    @abstractmethod
    def show(self, value: Value, language: str) -> str:
        """A value for people, with its unit and the language's decimal mark."""

    def constant(self, written: Any) -> Value:
        """A value as the teacher wrote it in the key. Raises `NotationError`."""
        reading = self.for_audit().read(Answer(written)) if isinstance(written, str) else None
        if not isinstance(reading, Reading) or reading.doubt:
            raise NotationError(f"not_{self.name}", text=written)
        return reading.value

    def cautions(self, written: str) -> Iterable[Caution]:
        """What is doubtful in a value that `constant` takes."""
        return ()

    def matches(self, reading: Reading, expected: Value, reference: Value) -> bool:
        """Whether an answer is the expected value."""
        return bool(reading.value == expected)

    def matches_closely(self, reading: Reading, expected: Value, reference: Value) -> bool:
        """The same for one of many values that are tried."""
        return self.matches(reading, expected, reference)

    def luck(self, reading: Reading, expected: Value) -> float:
        """How likely a stray answer is to match one value as well as this one does."""
        return float(self.is_verbal)

    def share(self, reading: Reading, expected: Value) -> float:
        """The share of the points for an answer that does not match: part marks, or negative ones."""
        return 0.0

    def doubt(self, reading: Reading, expected: Value) -> Reason | None:
        """Why an answer that does not match should go to the teacher rather than be wrong."""
        return reading.doubt

    def cause(self, reading: Reading, expected: Value) -> Cause | None:
        """The slip behind an answer that does not match, if it is certain. A quantity's are found by replaying."""
        return None

    def lacks_homogeneity(self, reading: Reading, expected: Value) -> bool:
        """Whether the symbols' units are known, and show that a formula cannot be right."""
        return False

    def says_nothing(self, value: Value) -> bool:
        """Whether a wrong answer is so empty, as a zero is, that nothing follows from it."""
        return False

    def maths(self, value: Value, language: str) -> Node:
        """What is typeset for it."""
        return Text(self.show(value, language))

    @property
    def hint(self) -> str:
        """The entry of the catalogue that says how to type it on a blank sheet, if it needs one."""
        return self.name if self.is_algebra else ""

    @property
    def answer_unit(self) -> Unit | None:
        """What a blank sheet shows beside it."""
        return self.unit

    def signature(self, reading: Reading) -> Hashable:
        """Equal for answers that say the same thing."""
        return (reading.value, reading.flaws)

    @property
    def phrasings(self) -> tuple[str, ...]:
        """The answers in words that the key spells out, right or wrong."""
        return self.options

    def guesses(self, answer: Answer) -> list[Value]:
        """What an unreadable answer may hold, for later items to follow from."""
        return []

    def for_audit(self) -> Self:
        """The kind as it reads the teacher's own printed answers."""
        return self
