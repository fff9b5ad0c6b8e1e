"""What one run of letters can mean as a unit. The spellings are in `units.toml`."""

import tomllib
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from grader.notation.symbols import fold_letters


class Atom(NamedTuple):
    """A unit with its prefix."""

    name: str  # pint's
    power_of_ten: int = 0


@cache
def table() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name("units.toml").read_text(encoding="utf-8"))


@cache
def _symbols() -> dict[str, Atom]:
    prefixes = {symbol: power for symbol, (power, _) in table()["prefixes"].items()} | {"": 0}
    prefixed = {
        prefix + symbol: Atom(name, power)
        for prefix, power in prefixes.items()
        for symbol, name in table()["prefixed"].items()
    }
    return prefixed | {symbol: Atom(name) for symbol, name in table()["plain"].items()}


@cache
def _words() -> dict[str, Atom]:
    prefixes = {word: power for power, word in table()["prefixes"].values()} | {"": 0}
    return {
        prefix + word + plural: Atom(name, power)
        for prefix, power in prefixes.items()
        for name, words in table()["words"].items()
        for word in words.split()
        for plural in ("", "s")
    }


@cache
def _caseless() -> dict[str, list[Atom]]:
    found: dict[str, list[Atom]] = {}
    for symbol, atom in _symbols().items():
        found.setdefault(symbol.lower(), []).append(atom)
    return found


def is_word(letters: str) -> bool:
    return letters not in _symbols() and fold_letters(letters) in _words()


def as_typed(letters: str) -> Atom | None:
    if found := _symbols().get(letters) or _words().get(fold_letters(letters)):
        return found
    prefix, word = table()["prefixes"].get(letters[0]), _words().get(fold_letters(letters[1:]))
    mixed = letters[0] in "kMG" and len(letters) > 4  # `Mtours`, `kOhms`
    return Atom(word.name, prefix[0]) if mixed and word and not word.power_of_ten else None


def recased(letters: str) -> list[Atom]:
    """What the letters would be in another case: `Mpa`, `KN`."""
    return _caseless().get(letters.lower(), [])


@lru_cache(maxsize=4096)
def run_together(letters: str, any_case: bool = False, parts: int = 3) -> tuple[tuple[Atom, ...], ...]:
    """The ways to cut the letters into symbols: `mN` is a millinewton or m·N, but `mm` is never m·m."""
    found: list[tuple[Atom, ...]] = []
    for end in range(min(len(letters), 5), 0, -1):
        head, tail = letters[:end], letters[end:]
        atoms = recased(head) if any_case else [_symbols()[head]] if head in _symbols() else []
        if not tail:
            found += [(atom,) for atom in atoms]
        elif atoms and parts > 1:
            found += [(atom, *rest) for atom in atoms for rest in run_together(tail, any_case, parts - 1)]
    return tuple(sorted((atoms for atoms in found if len({atom.name for atom in atoms}) == len(atoms)), key=len))


def is_usual_product(atoms: tuple[Atom, ...]) -> bool:
    """`Nm` and `Vs` are written for products; `tmin` and `su` are something else."""
    return len(atoms) == 2 and all(
        atom.power_of_ten >= -3 and atom.name in table()["usual"]["joined"] for atom in atoms
    )


def meanings(letters: str) -> list[tuple[Atom, ...]]:
    """Every product of units that the letters could stand for, the likeliest first."""
    first = as_typed(letters)
    found: list[tuple[Atom, ...]] = [(first,)] if first else []
    if letters in table()["otherwise"]:
        found.append((Atom(table()["otherwise"][letters]),))
    if first is None:
        found += run_together(letters) + run_together(letters, any_case=True, parts=2)
    elif not is_word(letters):  # a symbol is only cut into bare ones: `ms` may be m·s, but `kg` is not K·g
        found += [(atom,) for atom in recased(letters)]
        found += [atoms for atoms in run_together(letters) if is_usual_product(atoms)]
    return list(dict.fromkeys(found))
