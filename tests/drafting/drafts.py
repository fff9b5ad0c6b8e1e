"""Drafting from a text, and reading the draft back."""

import re

import yaml

from grader.drafting import draft_key


def drafted(folder, text, name="corrige.md"):
    (folder / name).write_bytes(text if isinstance(text, bytes) else text.encode())
    return draft_key(folder / name)


def document(draft):
    return yaml.load(draft.text, yaml.BaseLoader)


def items(draft):
    return {name: item for question in document(draft)["questions"] for name, item in question["items"].items()}


def points(draft):
    return {question["id"]: float(question["points"]) for question in document(draft)["questions"]}


def comments(draft):
    return " ".join(re.findall(r"# (.*)", draft.text))
