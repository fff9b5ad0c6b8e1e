"""The baseline: a plain loop that only parses, converts and compares each cell with pint."""

import csv
import json
import sys

import pint


def main(sheet, references):
    registry = pint.UnitRegistry()
    registry.define("tr = turn")
    registry.define("mn = minute")
    expected = {name: registry.Quantity(text) for name, text in json.loads(references).items()}
    right = 0
    with open(sheet, encoding="utf-8", newline="") as stream:  # noqa: PTH123
        for row in csv.DictReader(stream):
            for name, reference in expected.items():
                try:
                    value = registry.Quantity(row[name].replace(",", ".")).to(reference.units).magnitude
                except Exception:  # pint has many ways to refuse a text
                    continue
                right += abs(value - reference.magnitude) <= 0.02 * abs(reference.magnitude)
    print(right)


if __name__ == "__main__":
    main(*sys.argv[1:])
