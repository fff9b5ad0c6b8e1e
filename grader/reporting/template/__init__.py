"""Blank sheets to fill in: one for the class, or a workbook a student. No reference value is in any of them."""

import io
import os
import zipfile
from dataclasses import dataclass
from pathlib import Path

from grader.errors import Fault, InputError, Notice
from grader.files import write_error, write_whole
from grader.key import Key
from grader.reporting.names import feedback_names
from grader.reporting.template.class_sheet import class_csv, class_workbook
from grader.reporting.template.contents import Copy, unit_of
from grader.reporting.template.own_workbook import own_workbook
from grader.sheets.entries import Findings, listed
from grader.sheets.givens import read_givens
from grader.sheets.people import Person
from grader.sheets.roster import read_roster

AnyPath = str | os.PathLike[str]


@dataclass(frozen=True)
class Template:
    files: tuple[Path, ...]
    notices: tuple[Notice, ...]


def write_template(
    key: Key,
    out: AnyPath,
    *,
    roster: AnyPath | None = None,
    data: AnyPath | None = None,
    per_student: bool = False,
    units: bool = True,
    force: bool = False,
) -> Template:
    """Writes a class sheet (.xlsx or .csv), or with `per_student` a folder or a .zip of workbooks.

    Raises `InputError`, also rather than replace a file that may have been filled in, unless `force`.
    """
    out, findings = Path(out), Findings()
    copies = _copies(key, roster, data, findings)
    files = _per_student(key, out, copies, units) if per_student else _for_class(key, out, copies, units)
    inputs = {Path(path).resolve() for path in (roster, data, key.file) if path}
    for path, content in files.items():
        if path.resolve() in inputs:
            raise InputError(Fault(str(path), "template.fault.is_input"))
        if not force and _differs(path, content):
            raise InputError(Fault(str(path), "template.fault.exists"))
    for path, content in files.items():
        write_whole(path, content)
    if units and any(unit_of(item) and item.credit.get("missing_unit", 1) < 1 for item in key.asked):
        findings.notices.append(Notice("template.notice.units_given"))
    return Template(tuple(files), tuple(findings.notices))


def _differs(path: Path, content: bytes) -> bool:
    try:
        return path.is_file() and (path.stat().st_size != len(content) or path.read_bytes() != content)
    except OSError as error:
        raise write_error(path, error) from None


def _copies(key: Key, roster: AnyPath | None, data: AnyPath | None, findings: Findings) -> list[Copy]:
    people = read_roster(Path(roster), findings) if roster is not None else []
    if data is None:
        return [Copy(person, {}) for person in people]
    givens = read_givens(key, Path(data), findings)
    people = people or givens.people
    values = givens.of(people)
    if lacking := [one.id for one, own in zip(people, values, strict=True) if any(v is None for v in own.values())]:
        raise InputError(Fault(str(data), "template.fault.no_givens", {"ids": listed(lacking)}))
    return [Copy.of(key, person, own) for person, own in zip(people, values, strict=True)]


def _for_class(key: Key, out: Path, copies: list[Copy], units: bool) -> dict[Path, bytes]:
    make = {".xlsx": class_workbook, ".csv": class_csv}.get(out.suffix.lower())
    if make is None or out.is_dir():
        raise InputError(Fault(str(out), "template.fault.class_name"))
    return {out: make(key, copies, units)}


def _per_student(key: Key, out: Path, copies: list[Copy], units: bool) -> dict[Path, bytes]:
    one_file = out.suffix.lower() == ".xlsx"
    if one_file and not copies:
        return {out: own_workbook(key, Copy(Person(""), {}), units)}
    if one_file or not copies:
        raise InputError(Fault(str(out), "template.fault.folder_name" if one_file else "template.fault.no_roster"))
    names = feedback_names(copy.person.id for copy in copies)
    books = {f"{names[copy.person.id].removesuffix('.pdf')}.xlsx": own_workbook(key, copy, units) for copy in copies}
    if out.suffix.lower() != ".zip":
        return {out / name: content for name, content in books.items()}
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in books.items():
            archive.writestr(zipfile.ZipInfo(name), content)
    return {out: packed.getvalue()}
