"""A STACK question's response: `Seed: 7; ans1: 150*N*m [score]; prt1: # = 1 | prt1-1-T`."""

import re
from dataclasses import replace

from grader.sheets.quizzes.responses import Response

_SEED = re.compile(r"Seed: (\d+)")
_LABEL = re.compile(r"(?:^|; )([A-Za-z]\w*): ")
_STATUS = re.compile(r"(.*) \[(?:score|valid|invalid)\]", re.DOTALL)
_EMPTY = ("EMPTYANSWER", "[]")


def is_stack(text: str) -> bool:
    return bool(_SEED.match(text) or _inputs(text))


def stack_inputs(response: Response) -> list[Response]:
    """One response an input. A blank one is left out of the cell, so they go by their names."""
    typed = list(map(_inputs, response.texts))
    names = _in_order(typed) or [""]
    seeds = {found[1] for text in response.texts if (found := _SEED.match(text))}
    if len(seeds) > 1 and len(set(filter(None, response.questions))) < 2:  # variants, and no note of their numbers
        response = replace(response, varies_unseen=True)
    parts = [
        response.part(name, [cell and inputs.get(name, "") for cell, inputs in zip(response.cells, typed, strict=True)])
        for name in names
    ]
    return parts if len(parts) > 1 else [replace(parts[0], header=response.header)]


def _inputs(text: str) -> dict[str, str]:
    """Only an input has a status; the other labels are those of the marking."""
    pieces = _LABEL.split(text)
    found = ((name, _STATUS.fullmatch(said)) for name, said in zip(pieces[1::2], pieces[2::2], strict=True))
    return {name: _as_typed(value[1]) for name, value in found if value}


def _as_typed(value: str) -> str:
    """Without what is only Maxima's: the quotes of a text, and the % of `%pi`."""
    if value[:1] == value[-1:] == '"':
        return value[1:-1]
    return "" if value in _EMPTY else re.sub(r"%(?=(?:pi|e|i)\b)", "", value)


def _in_order(typed: list[dict[str, str]]) -> list[str]:
    """The order of a response that has them all, or else that of their numbers."""
    names = {name for inputs in typed for name in inputs}
    whole = next((list(inputs) for inputs in typed if len(inputs) == len(names)), None)
    return whole or sorted(names, key=lambda name: re.sub(r"\d+", lambda digits: digits[0].zfill(9), name))
