"""Brightspace's export of grades."""

import re

from grader.sheets.filling.gradebook import Column, Gradebook

_GRADE_COLUMN = re.compile(r"(.*?) Points Grade(?: <[^<>]*?MaxPoints:([\d.,]+)[^<>]*>)?", re.DOTALL)


class BrightspaceGradebook(Gradebook):
    format = "brightspace"

    def is_recognised(self) -> bool:
        return any("MaxPoints:" in title for title in self.table.titles) and bool(self.columns())

    def columns(self) -> list[Column]:
        return [
            Column(n, (found[1], title), self.in_cell(self.table.header, n, found[2] or ""))
            for n, title in enumerate(self.table.titles)
            if (found := _GRADE_COLUMN.fullmatch(title[:500]))
        ]
