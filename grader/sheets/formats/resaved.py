"""A CSV file that a spreadsheet opened with the wrong separator, and saved again.

Each row then lay in column A, or was cut where it held that separator. A row that was added there has real columns.
"""

import csv
import io


def with_one_separator(text: str) -> str:
    """The text with every row as its first line has it."""
    lines = text.splitlines(keepends=True)
    header = next((line.rstrip() for line in lines if line.strip()), "")
    inner = max(",;", key=header.rstrip(",;").count)
    # Its rows may have been saved with either separator: the one that pads its header, or else the other.
    outer = header[-1] if header[:1] == '"' and header[-1] in ",;" else _other(inner)
    if header.count(inner) < 2 or header.lower().startswith("sep="):
        return text
    mended, in_quotes = [], False
    for line in lines:
        mended.append(line if in_quotes else _line(line, inner, outer, padded=header.endswith(outer)))
        in_quotes ^= mended[-1].count('"') % 2 == 1
    return "".join(mended)


def _other(separator: str) -> str:
    return ";" if separator == "," else ","


def _line(line: str, inner: str, outer: str, *, padded: bool) -> str:
    try:
        cells = next(csv.reader([line], delimiter=outer, strict=True), [])
    except csv.Error:
        return line
    if len(cells) > 2 and inner not in cells[0]:
        written = io.StringIO()
        csv.writer(written, delimiter=inner).writerow(cells)
        return written.getvalue()
    if padded or (line.startswith('"') and inner in cells[0]):
        return _other(inner).join(cells).rstrip(_other(inner)) + "\n"
    return line
