"""marks.xlsx: the grades, the detail behind them, the answers, those to review, and the items' statistics."""

import io
import tempfile
from contextlib import suppress
from datetime import datetime
from pathlib import Path

import xlsxwriter
from xlsxwriter.exceptions import FileCreateError

from grader.marking.model import ClassMarks
from grader.reporting.display import printable
from grader.reporting.workbook.detail import write_answers, write_detail
from grader.reporting.workbook.grades import write_grades
from grader.reporting.workbook.lists import write_items, write_review, write_warnings
from grader.reporting.workbook.skills import write_skills
from grader.reporting.workbook.tab import Book

_CREATED = datetime(2000, 1, 1)  # the same marks give the same bytes
_TABS = (write_grades, write_detail, write_skills, write_answers, write_review, write_items, write_warnings)


class _Buffer(io.BytesIO):
    """After a fault XlsxWriter leaves its zip open, and the zip prints a traceback if its buffer is collected first."""

    def close(self) -> None:
        pass


def workbook_bytes(marks: ClassMarks, temporary: Path | None = None) -> bytes:
    """Rows go through files in `temporary`, or else the system's folder, to spare memory. Raises `OSError`."""
    content = _Buffer()
    with tempfile.TemporaryDirectory(prefix="grader-", dir=temporary, ignore_cleanup_errors=True) as scratch:
        workbook = xlsxwriter.Workbook(content, {"constant_memory": True, "tmpdir": scratch})
        workbook.set_properties({"title": printable(marks.key.title, 200), "created": _CREATED})
        book = Book(workbook, marks.key)
        try:
            for write in _TABS:
                write(book, marks)
            workbook.close()
        except FileCreateError as error:
            raise error.args[0] from None
        finally:
            for tab in workbook.worksheets():  # left open on a full disk, each would complain as it is collected
                with suppress(OSError):
                    tab.row_data_fh.close()
    return content.getvalue()
