"""YAML as text, lists and mappings that know their line. Scalars stay as typed, and YAML's traps are named."""

import json
import re
from typing import Any

import yaml

from grader import limits
from grader.key import backslashes
from grader.key.faults import Faults

LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
LINE_END = re.compile("\r\n|[\r\n\x85\u2028\u2029]")
_FIELD = re.compile(r"(\s*(?:- +)?[^\s:#][^:#]*?:) +(.*?)(?:\s+#.*)?")
_DEEP = re.compile(rf"[\[{{]{{{limits.NESTING}}}")
_IN_FRENCH = re.compile(r"""["' ]*language["']?: *["']?fr""", re.IGNORECASE)
_LISTS = ("vector", "matrix", "set", "resultant", "moment")
_MOST_MENDS = 25


class Scalar(str):
    line = 1


class Sequence(list[Any]):
    line = 1


class Block(dict[str, Any]):
    line = 1


def read_document(text: str, faults: Faults) -> Any:
    """Where a line only lacks its quotes, that is noted and the reading goes on, so that other faults show too."""
    lines = []
    for number, line in enumerate(LINE_END.split(text), 1):
        if re.match(r"\s*\t\s*[^\s#]", line):
            faults.add(number, "tab")
        if _DEEP.search(line):  # the parser looks ahead over a whole line before it reports on it
            faults.add(number, "too_large", nodes=limits.KEY_NODES, depth=limits.NESTING)
        lines.append(with_plain_spaces(line))
    faults.stop_if_any()
    for _ in range(_MOST_MENDS):
        try:
            return _Builder(lines, faults).build()
        except yaml.YAMLError as error:
            if not _mend(lines, error, faults):
                break
    faults.stop_if_any()
    return None


def with_plain_spaces(line: str) -> str:
    """Where YAML needs a space, a word processor may have put another. The line keeps its length."""
    return re.sub(r"^\s+|(?<=[:-])\s", lambda spaces: " " * len(spaces[0]), line).replace("\t", " ")


def _mend(lines: list[str], error: yaml.YAMLError, faults: Faults) -> bool:
    marks = [mark for name in ("problem_mark", "context_mark") if (mark := getattr(error, name, None))]
    if not marks:
        odd = (n for n, line in enumerate(lines, 1) if yaml.reader.Reader.NON_PRINTABLE.search(line))
        faults.add(next(odd, 1), "control_character")
        return False
    places = [min(mark.line, len(lines) - 1) for mark in marks]
    for place in (*places, max(places[0] - 1, 0)):
        if re.match(r"\s*(?:- +)?\w+:[^\s:]", lines[place]):
            faults.add(place + 1, "space_after_colon", text=lines[place].strip())
            lines[place] = lines[place].replace(":", ": ", 1)
            return True
        if (field := _FIELD.fullmatch(lines[place])) and (code := _trap(field[2])):
            faults.add(place + 1, code, quoted=f"{field[1].strip()} {json.dumps(field[2], ensure_ascii=False)}")
            lines[place] = f"{field[1]} {json.dumps(field[2], ensure_ascii=False)}"
            return code != "brackets"
    unclosed = "flow" in str(getattr(error, "context", "")) or "quoted" in str(getattr(error, "context", ""))
    faults.add(places[-1 if unclosed else 0] + 1, "unclosed" if unclosed else "indentation")
    return False


def _trap(value: str) -> str | None:
    """What keeps this value from being read, if it is at fault."""
    if value[:1] in ("[", "{") and value[-1] not in "]}":
        return None if value.count(value[0]) > value.count("]") + value.count("}") else "needs_quotes"
    try:
        list(yaml.parse(backslashes.hide(f"field: {value}"[: limits.FORMULA_LENGTH]), Loader=LOADER))
    except yaml.YAMLError:
        if value[:1] in "[{":
            return "brackets"
        return "percent" if value.startswith("%") else "colon" if re.search(r":(?: |$)", value) else "needs_quotes"
    return None


class _Builder:
    """Works from the parser's events, so that neither nesting nor aliases can exhaust the machine."""

    def __init__(self, lines: list[str], faults: Faults) -> None:
        self.lines, self.faults = lines, faults
        self.open: list[tuple[Any, list[Any], int]] = []  # each with its start event, its children, the count then
        self.anchors: dict[str, tuple[Any, int]] = {}
        self.documents: list[Any] = []
        self.nodes = 0

    def build(self) -> Any:
        for event in yaml.parse("\n".join(map(backslashes.hide, self.lines)), Loader=LOADER):
            self._take(event)
        documents = [document for document in self.documents if document]
        if len(documents) > 1:
            self.faults.add(documents[1].line, "two_documents")
        return documents[0] if documents else Scalar()

    def _take(self, event: Any) -> None:
        line = event.start_mark.line + 1
        self.nodes += 1
        if getattr(event, "tag", None) and not event.tag.endswith(":str"):
            self.faults.add(line, "needs_quotes", quoted='label: "…"')
        if isinstance(event, yaml.CollectionStartEvent):
            self.open.append((event, [], self.nodes))
        elif isinstance(event, yaml.CollectionEndEvent):
            start, children, before = self.open.pop()
            node = self._block(children) if isinstance(start, yaml.MappingStartEvent) else Sequence(children)
            self._add(node, start, self.nodes - before)
        elif isinstance(event, yaml.ScalarEvent):
            self._check_comma(event, line)
            self._add(Scalar(backslashes.restore(event.value).strip()), event, 1)
        elif isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                self.faults.add(line, "needs_quotes", quoted='formula: "…"')
            node, size = self.anchors.get(event.anchor or "", (Scalar(), 1))
            self.nodes += size
            (self.open[-1][1] if self.open else self.documents).append(node)
        if self.nodes > limits.KEY_NODES or len(self.open) > limits.NESTING:
            self.faults.add(line, "too_large", nodes=limits.KEY_NODES, depth=limits.NESTING)
            self.faults.stop_if_any()

    def _add(self, node: Any, event: Any, size: int) -> None:
        node.line = event.start_mark.line + 1
        if event.anchor:
            self.anchors[event.anchor] = node, size
        (self.open[-1][1] if self.open else self.documents).append(node)

    def _check_comma(self, event: Any, line: int) -> None:
        if (
            not event.style
            and re.search(r"(?<![^\W\d])(?<![\d_])\d+$", event.value)
            and self.open
            and self.open[-1][0].flow_style
        ):
            end = event.end_mark
            after = re.match(r",\d+", self.lines[end.line][end.column : end.column + 12])
            if after and not self._lists_entries(self.lines[end.line]):
                self.faults.add(line, "decimal_comma", text=event.value + after[0])

    def _lists_entries(self, line: str) -> bool:
        """In an English key `matrix: [[1,2],[3,4]]` has four entries, unless the line has spaced commas too."""
        fields = [children[-1] for _, children, _ in self.open if children and isinstance(children[-1], Scalar)]
        if "best" in fields and "of" in fields:  # the ids of questions, in any language
            return True
        is_french = any(_IN_FRENCH.match(one) for one in self.lines)
        return any(field in _LISTS for field in fields) and not is_french and not re.search(r"[\w°%], -?\d", line)

    def _block(self, children: list[Any]) -> Block:
        block, merged = Block(), Block()
        for name, value in zip(children[::2], children[1::2], strict=True):
            if not isinstance(name, Scalar):
                self.faults.add(name.line, "indentation")
            elif name == "<<" and isinstance(value, Block):
                merged |= value
            elif name in block:
                first = next(one for one in block if one == name)
                self.faults.add(name.line, "repeated", field=name, first=getattr(first, "line", 1))
            else:
                block[name] = value
        block.update({name: value for name, value in merged.items() if name not in block})
        return block
