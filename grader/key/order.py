"""The order in which items can be worked out."""

from collections.abc import Mapping, Sequence
from graphlib import CycleError, TopologicalSorter


def in_order(inputs: Mapping[str, Sequence[str]]) -> list[tuple[str, ...]]:
    """Groups of items, each after those that it needs. A group of several is items that need each other."""
    place = {name: n for n, name in enumerate(inputs)}
    group: dict[str, tuple[str, ...]] = {name: (name,) for name in inputs}
    while True:
        needs: dict[tuple[str, ...], dict[tuple[str, ...], None]] = {members: {} for members in group.values()}
        for name, used in inputs.items():
            needs[group[name]] |= {group[one]: None for one in used if one in group and group[one] is not group[name]}
        try:
            return list(TopologicalSorter(needs).static_order())
        except CycleError as error:
            merged = tuple(sorted({name for members in error.args[1] for name in members}, key=place.__getitem__))
            group |= dict.fromkeys(merged, merged)
