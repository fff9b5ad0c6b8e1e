"""What one header stands for: an item, an item's unit, something about the student, or nothing."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple

from grader.errors import Fault, InputError
from grader.key import Key
from grader.notation.symbols import fold_name
from grader.notation.units import read_unit
from grader.sheets import aliases
from grader.sheets.aliases import means, plain

IGNORE = "-"
MAPPABLE = ("id", "name", "email")

_WIDE_BRACKETS = str.maketrans("（）［］", "()[]")
_BRACKETED = re.compile(r"(.*\S)\s*(?:\(((?:[^()]|\([^()]*\))*)\)|\[([^\[\]]*)\])", re.DOTALL)
_UNIT_AFTER = re.compile(r"(.+?)(?:\s+(?:en|in)\s+|\s+/\s*|,\s*|\n)(\S.*)", re.DOTALL)
_NUMBERED = re.compile(
    r"(?:Q(?:uestion)?\.?\s*\d+[a-z]?(?:\.\d+)*\b|\d+[a-z]?(?:\.\d+)*[.):\s])[\s.):–—-]*(.+)", re.I | re.S
)
_POINTS = re.compile(r"(?:/|sur|out of)?\s*\d+(?:[.,]\d+)?\s*(?:pts?|points?|marks?)?", re.IGNORECASE)
_PARTS = re.compile(r"\s+[-–—]\s+|\s*:\s+|\s*\n\s*")
_FIRST_WORD = re.compile(r"([^\W\d_]+)[\s_:.-]+(?:(?:of|for|de|du|pour)\s+|d['’])?(.+)", re.DOTALL)
_LAST_WORD = re.compile(r"(.+?)[\s_:.(\[-]+([^\W\d_]+)[)\]]?", re.DOTALL)


class Meaning(NamedTuple):
    role: str  # item, unit, a role of `aliases.identity`, ignored, ambiguous or unmatched
    item: str = ""  # of an ambiguous header, the items that it could be; of an unmatched one, the given it names
    how: str = "unmatched"  # as in `ColumnMatch`
    unit: str = ""
    rank: int = 0  # of two columns with one meaning, the lower rank is taken


UNMATCHED = Meaning("unmatched")
IGNORED = Meaning("ignored", how="ignored")
LOOSE = 1  # the rank of a match that gives way to a better one


def header_unit(text: str) -> str | None:
    """The unit that a text states, as `N.m`, `(N.m)` or `en N.m`; None if it is no unit."""
    text = re.sub(r"^(?:en|in)\s+", "", text[1:-1].strip() if text[:1] + text[-1:] in ("()", "[]") else text)
    if not text or (text[0].isdigit() and not text.startswith("1/")) or is_points(text):
        return None
    return text if read_unit(text) else None


def is_points(text: str) -> bool:
    """`/2`, `1,5 pt`, `sur 20`."""
    return bool(_POINTS.fullmatch(text.strip("()[]")))


class Headers:
    """Matches headers to the names that are wanted; the other names of the key must not be taken for those."""

    def __init__(self, labels: Mapping[str, str], others: Iterable[str] = (), mapping: Mapping[str, str] | None = None):
        self.labels = labels
        self.names = {*labels, *others}
        self.mapping = {" ".join(header.split()): target for header, target in (mapping or {}).items()}
        self.used: set[str] = set()  # the headers of the mapping that were met
        self._folded = _index(self.names, fold_name)
        self._caseless = _index(self.names, lambda name: fold_name(name).casefold())
        self._labels = _index(labels, lambda name: " ".join(labels[name].split()))
        self._plain_labels = _index(labels, lambda name: plain(fold_name(labels[name])))
        self._known: dict[str, Meaning] = {}

    @classmethod
    def of_items(cls, key: Key, mapping: Mapping[str, str] | None = None) -> "Headers":
        labels = {item.name: item.label for item in key.asked}
        for header, target in (mapping or {}).items():
            if target not in (*labels, *MAPPABLE, IGNORE):
                fields = {"header": header, "target": target, "items": ", ".join(labels)}
                raise InputError(Fault("--map", "sheets.fault.map_target", fields))
        return cls(labels, [*key.givens, *key.items], mapping)

    def meaning(self, header: str) -> Meaning:
        if header not in self._known:
            self._known[header] = self.mapped(header) or self._read(header)
        return self._known[header]

    def mapped(self, header: str) -> Meaning | None:
        """What the teacher said that this header is, with or without its unit."""
        if not self.mapping or (len(header) > aliases.LONGEST_HEADER and header not in self.mapping):
            return None
        header = " ".join(header.split())
        stem, unit = header, ""
        if (found := _BRACKETED.fullmatch(header)) and (stated := header_unit(found[2] or found[3] or "")):
            stem, unit = found[1], stated
        said = next((text for text in (header, stem) if text in self.mapping), None)
        if said is None and header not in self.names:
            said = next((text for text in self.mapping if text.casefold() == header.casefold()), None)
        if said is None:
            return None
        self.used.add(said)
        target = self.mapping[said]
        if target in self.labels:
            return Meaning("item", target, "map", "" if header.endswith(f"[{target}]") else unit, rank=-1)
        return IGNORED if target == IGNORE else Meaning(target, how="map", rank=-1)

    def _read(self, header: str) -> Meaning:
        if header in self.labels:
            return Meaning("item", header, "exact")
        if found := self._as_in_template(header):
            return found
        if len(header) > aliases.LONGEST_HEADER or not any(map(str.isalpha, header)):
            return UNMATCHED
        if header not in self.names and header not in self._labels and (who := aliases.identity(header)):
            stated = self._item(header)
            if not (stated and stated.role == "item" and stated.how == "name" and stated.rank < LOOSE):
                return Meaning(who[0], how="identity", rank=who[1])
        return self._whole(header) or self._of_unit(header) or self._item(header) or UNMATCHED

    def _as_in_template(self, header: str) -> Meaning | None:
        """An item's very name, then its unit or its points in brackets, whatever else that name could mean."""
        name, _, aside = header.partition(" ")
        if name not in self.labels or aside[:1] + aside[-1:] != "()":
            return None
        unit = header_unit(aside)
        return Meaning("item", name, "exact", unit or "") if unit or is_points(aside) else None

    def _whole(self, text: str) -> Meaning | None:
        """The name that the whole of a text is, by the strictest spelling that fits."""
        folded = fold_name(text)
        for names, how, rank in (
            ([text] if text in self.names else None, "name", 0),
            (self._folded.get(folded), "name", 0),
            (self._labels.get(" ".join(text.split())), "label", 0),
            (self._caseless.get(folded.casefold()), "name", LOOSE),
            (self._plain_labels.get(plain(folded)), "label", 0),
        ):
            if names and not any(name in self.labels for name in names):
                return UNMATCHED._replace(item=names[0] if rank < LOOSE else "")
            if names:
                return (
                    Meaning("item", names[0], how, rank=rank)
                    if len(names) == 1
                    else Meaning("ambiguous", ", ".join(names))
                )
        return None

    def _of_unit(self, header: str) -> Meaning | None:
        """`unit`, `Unité 2`, `C_2 unit`, `unité de C_2`."""
        if means(header.rstrip("0123456789"), "words.unit"):
            return Meaning("unit", how="unit")
        rest = self._without(header, "words.unit")
        found = self._item(rest) if rest else None
        return Meaning("unit", found.item, "unit") if found and found.role == "item" else None

    @staticmethod
    def _without(header: str, code: str) -> str:
        """A header less its first or last word, if that word is one of these."""
        if (found := _FIRST_WORD.fullmatch(header)) and means(found[1], code):
            return found[2]
        if (found := _LAST_WORD.fullmatch(header)) and means(found[2], code):
            return found[1]
        return ""

    def _item(self, text: str, depth: int = 0) -> Meaning | None:
        """The item in a text that may also hold a unit, a question's number, points, or both name and label."""
        text = text.translate(_WIDE_BRACKETS).strip().rstrip(":=?* \xa0")
        if not text or depth > 3:
            return None
        if found := self._whole(text):
            return found
        if rest := self._without(text, "words.answer"):
            return self._item(rest, depth + 1)
        if split := _BRACKETED.fullmatch(text):
            return self._bracketed(split[1], (split[2] or split[3] or "").strip(), depth + 1)
        if (split := _UNIT_AFTER.fullmatch(text)) and (found := self._item(split[1], depth + 1)):
            if unit := header_unit(split[2]):
                return found._replace(unit=unit)
            if _POINTS.fullmatch(split[2]):
                return found._replace(rank=LOOSE)
        if (split := _NUMBERED.fullmatch(text)) and (found := self._item(split[1], depth + 1)):
            return found
        parts = _PARTS.split(text)
        if len(parts) == 2:
            return _agreed(self._item(parts[0], depth + 1), self._item(parts[1], depth + 1))
        return None

    def _bracketed(self, stem: str, inside: str, depth: int) -> Meaning | None:
        outer, inner = self._item(stem, depth), self._whole(inside)
        if outer is None:
            # `Couple (C_2)`; but in `Longueur (m)` the brackets hold a unit, whatever the items are called.
            return inner._replace(rank=LOOSE) if inner and not header_unit(inside) else None
        if outer.role == "ambiguous":
            return _agreed(outer, inner) or outer
        if inner and inner.item == outer.item and not (header_unit(inside) and outer.how == "name"):
            return outer
        if unit := header_unit(inside):
            return outer._replace(unit=unit, how="exact" if stem in self.labels else outer.how)
        if not plain(inside) or _POINTS.fullmatch(inside):
            return outer._replace(how="exact" if stem in self.labels else outer.how)
        # An unknown unit is handed on, so that bare numbers go to review and are not read in the item's unit.
        return outer._replace(unit=outer.unit or inside, rank=LOOSE)


def _agreed(first: Meaning | None, second: Meaning | None) -> Meaning | None:
    """The item that both halves of a header name."""
    for one, other in ((first, second), (second, first)):
        if one and other and one.role == "item" and one.item in other.item.split(", "):
            return one._replace(unit=one.unit or other.unit)
    return None


def _index(names: Iterable[str], spelling: Callable[[str], str]) -> dict[str, list[str]]:
    found = defaultdict(list)
    for name in sorted(names):
        if spelled := spelling(name):
            found[spelled].append(name)
    return dict(found)
