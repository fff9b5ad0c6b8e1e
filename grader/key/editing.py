"""An edit into a key's YAML. Only the text of what is edited changes: comments, order and layout stay."""

import json
import re
from collections.abc import Mapping, Sequence

import yaml
from yaml import MappingNode, Node, ScalarNode, SequenceNode

from grader.key import backslashes
from grader.key.document import LINE_END, LOADER, with_plain_spaces
from grader.notation.numbers import plain_decimal

Path = Sequence[str | int]  # fields, and places in lists
Written = str | float | Mapping[str, "Written"]

_PLAIN = re.compile(r"[^\W_](?:[\w '’.()/+-]*[\w.)])?")


class NotEditableError(Exception):
    """The place is not written out in the file: it comes from a merge, for example."""


def with_value(text: str, path: Path, value: Written, after: Sequence[str] = ()) -> str:
    """Sets a field. A new one goes after the last of `after` that is there, or else at the end of its block."""
    document = _Document(text)
    block, name = document.block(path[:-1]), str(path[-1])
    if entry := _entry(block, name):
        return document.replaced(document.start(entry[1]), document.end(entry[1]), _in_flow(value))
    if not block.value:
        return document.replaced(document.start(block), document.end(block), _in_flow({name: value}))
    last = ([entry for entry in block.value if entry[0].value in after] or block.value)[-1]
    end = document.end(*last)
    if block.flow_style:
        return document.replaced(end, end, f", {_in_flow(name)}: {_in_flow(value)}")
    end = document.line_end(end)
    return document.replaced(end, end, _in_block(name, value, indent=last[0].start_mark.column))


def without(text: str, path: Path) -> str:
    """Removes a field, which must not be the only one of its block."""
    document = _Document(text)
    block = document.block(path[:-1])
    entry = _entry(block, str(path[-1]))
    if entry is None or len(block.value) < 2:
        raise NotEditableError
    start, end, place = document.start(entry[0]), document.end(*entry), block.value.index(entry)
    if not block.flow_style:
        return document.replaced(text.rfind("\n", 0, start) + 1, document.line_end(end) + 1, "")
    if place:
        return document.replaced(document.end(*block.value[place - 1]), end, "")
    return document.replaced(start, document.start(block.value[1][0]), "")


class _Document:
    """A key that loads, with the place of each of its values."""

    def __init__(self, text: str) -> None:
        self.text = text
        self._line_starts = [0, *(found.end() for found in LINE_END.finditer(text)), len(text)]
        lines = (backslashes.hide(with_plain_spaces(line)) for line in LINE_END.split(text))
        documents = yaml.compose_all("\n".join(lines), Loader=LOADER)
        self._root: Node = next(node for node in documents if isinstance(node, MappingNode))

    def block(self, path: Path) -> MappingNode:
        node = self._root
        for step in path:
            if isinstance(step, int) and isinstance(node, SequenceNode):
                node = node.value[step]
            elif isinstance(node, MappingNode) and (entry := _entry(node, str(step))):
                node = entry[1]
            else:
                raise NotEditableError
        if not isinstance(node, MappingNode):
            raise NotEditableError
        return node

    def start(self, node: Node) -> int:
        return self._offset(node.start_mark)

    def end(self, *nodes: Node) -> int:
        """Just after their last character. An alias is passed over: its value lies further up."""
        return max(map(self._end, nodes))

    def _end(self, node: Node) -> int:
        if isinstance(node, ScalarNode) or getattr(node, "flow_style", False):
            return len(self.text[: self._offset(node.end_mark)].rstrip())
        return self.end(*node.value[-1]) if isinstance(node, MappingNode) else self.end(node.value[-1])

    def line_end(self, offset: int) -> int:
        found = self.text.find("\n", offset)
        return found if found >= 0 else len(self.text)

    def replaced(self, start: int, end: int, new: str) -> str:
        return self.text[:start] + new + self.text[end:]

    def _offset(self, mark: yaml.Mark) -> int:
        return self._line_starts[mark.line] + mark.column


def _entry(block: MappingNode, name: str) -> tuple[Node, Node] | None:
    return next((entry for entry in block.value if str(entry[0].value).strip() == name), None)


def _in_flow(value: Written) -> str:
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{_in_flow(name)}: {_in_flow(one)}" for name, one in value.items()) + "}"
    if isinstance(value, str):
        return value if _PLAIN.fullmatch(value) else json.dumps(value, ensure_ascii=False)
    return plain_decimal(value)


def _in_block(name: str, value: Written, indent: int) -> str:
    """A block of blocks takes a line for each."""
    head = f"\n{' ' * indent}{_in_flow(name)}:"
    if isinstance(value, Mapping) and any(isinstance(one, Mapping) for one in value.values()):
        return head + "".join(_in_block(inner, one, indent + 2) for inner, one in value.items())
    return f"{head} {_in_flow(value)}"
