"""What marking is given: each student's raw answers, and the teacher's decisions."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from grader.errors import Notice
from grader.key import Item
from grader.kinds import Answer, Reason, Value, is_blank


class Presence(StrEnum):
    PRESENT = "present"
    ABSENT = "absent"
    EMPTY = "empty"
    UNREADABLE = "unreadable"


@dataclass(frozen=True, eq=False, slots=True)
class Submission:
    id: str  # unique in the class
    name: str
    answers: Mapping[str, Answer]  # by item; an item with no column is left out, an empty cell is `Answer("")`
    presence: Presence = Presence.PRESENT
    absence: str = ""  # the marker as typed, such as ABJ
    email: str = ""
    participant: str = ""  # Moodle's participant number, from the names in its zip
    by_student: bool = False  # the student filled this file in, so it gives no points to a manual item
    givens: Mapping[str, Value] = field(default_factory=dict)  # from --data, in SI; None where it should be and is not
    file: str = ""
    cells: Mapping[str, str] = field(default_factory=dict)  # by item, where its answer was read: "Groupe A!C12"
    group: str = ""  # that handed this paper in, where each of its members has a copy
    group_id: str = ""  # Moodle's number for that group
    former_ids: tuple[str, ...] = ()  # under which a decision on this paper may have been made
    doubt: Notice | None = None  # the signs of whose paper this is disagree
    typed: Mapping[str, str] = field(default_factory=dict)  # by manual item: their text; empty for an empty box

    def manual_answer(self, item: Item) -> Answer | None:
        """The teacher's points, if any; else the text of a `typed` item, which is then what a decision is made on."""
        points, typed = Answer("") if self.by_student else self.answers.get(item.name), self.typed.get(item.name)
        is_unmarked = points is None or is_blank(points.text)
        return Answer(typed, trouble=Reason.NO_POINTS) if typed and item.kind.is_typed and is_unmarked else points


@dataclass(frozen=True)
class ColumnMatch:
    """What became of one header."""

    file: str
    header: str
    item: str | None  # None if it matched no item
    how: str  # exact, name, label, marker, order, map, unit, identity, ignored or unmatched
    role: str = ""  # of a column that says who the student is: id, name, first, last, email...


@dataclass(frozen=True)
class Sheet:
    """A whole class, from however many files."""

    submissions: tuple[Submission, ...]
    matches: tuple[ColumnMatch, ...] = ()
    notices: tuple[Notice, ...] = ()


EVERY = "*"
CANCELLED, ABSENT, PRESENT = "cancelled", "absent", "present"


@dataclass(frozen=True)
class Decision:
    """A row of the decisions file. Of two rows on the same thing, the later counts.

    | id      | item    | points              | means                                             |
    | student | an item | a number            | this mark                                         |
    | `*`     | an item | a number            | this mark for all who gave `answer`               |
    | `*`     | an item | `cancelled`         | the item is dropped for everyone                  |
    | student | `*`     | `absent`, `present` | no grade; or marked as it stands, so 0 if empty   |

    `present` also confirms that a paper in doubt is that student's. With `criteria`, the points are the rubric's.
    """

    id: str
    item: str
    points: float | str
    comment: str = ""
    answer: str | None = None  # the answer that it was made on, `-` for a blank; None if not recorded
    max: float | None = None
    criteria: tuple[str, ...] | None = None  # those ticked, perhaps none; None if it does not go by a rubric
    judged_on: str | None = None  # with `justify`: the right option and the item's shares, when it was made
