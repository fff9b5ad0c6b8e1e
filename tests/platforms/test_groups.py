"""A Moodle assignment that is handed in by groups. Team B's number, 81, is also Léa's as a participant."""

import io
import zipfile

import pytest

import grader
from grader.reporting.export import make_export
from grader.sheets import Decision
from tests.sheets.building import key_of, notices, refusal, save, xlsx_bytes, zip_bytes

KEY = key_of(["a: {value: 12}", "b: {value: 30}"], head="scale: 20\n")
WORKSHEET = (
    "Identifier,Full name,ID number,Group,Grade,Maximum Grade\n"
    "Participant 81,Léa Roy,011,Team_A,{},20\nParticipant 82,Noé Sy,012,Team_A,{},20\n"
    "Participant 83,Zoé Tao,013,Team B,{},20\nParticipant 84,Ugo Uhl,014,Team C,,20\n"
)
BLANK = WORKSHEET.format("", "", "")


def handed_in(tmp_path, typed_id=""):
    def book(id, second):
        return xlsx_bytes([["id", id], [], ["item", "answer"], ["a", 12], ["b", second]])

    members = {
        "Team A_5_assignsubmission_file/copy.xlsx": book(typed_id, 30),
        "Team B_81_assignsubmission_file/copy.xlsx": book("", 7),
    }
    return save(tmp_path / "in.zip", zip_bytes(members))


def feedback(tmp_path, marks, **options):
    for student in marks.students:
        save(tmp_path / "pdf" / f"{student.id}.pdf", student.id)
    made = make_export(marks.to_dict(), to="moodle-feedback", feedback=tmp_path / "pdf", **options)
    with zipfile.ZipFile(io.BytesIO(made.content)) as archive:
        return sorted((name.partition("_assign")[0], archive.read(name).decode()) for name in archive.namelist()), made


@pytest.fixture
def worksheet(tmp_path):
    return save(tmp_path / "worksheet.csv", BLANK)


@pytest.mark.parametrize("typed_id", ["", "012"])
@pytest.mark.parametrize("with_roster", [False, True])
def test_each_member_gets_the_groups_grade(tmp_path, worksheet, with_roster, typed_id):
    marks = grader.grade(KEY, handed_in(tmp_path, typed_id), roster=worksheet if with_roster else None)
    made = make_export(marks.to_dict(), into=worksheet)
    assert (made.content.decode(), made.count) == (WORKSHEET.format(20, 20, 10), 3)


def test_with_the_worksheet_for_roster_the_class_is_the_members(tmp_path, worksheet):
    on_the_group = Decision("Participant 5", "b", 0.5)  # made before there was a roster
    marks = grader.grade(KEY, handed_in(tmp_path), roster=worksheet, decisions=[on_the_group, Decision("012", "a", 0)])
    assert {one.id: one.grade for one in marks.students} == {"011": 15, "012": 5, "013": 10, "014": None}
    sent, made = feedback(tmp_path, marks)
    assert sent == [("Team B_81", "013")]
    assert "Team_A" in notices(made)["group_differs"]


@pytest.mark.parametrize("with_worksheet", [False, True])
def test_feedback_goes_back_under_the_groups_numbers(tmp_path, worksheet, with_worksheet):
    into = worksheet if with_worksheet else None
    marks = grader.grade(KEY, handed_in(tmp_path))
    assert feedback(tmp_path, marks, into=into)[0] == [("Team A_5", "Participant 5"), ("Team B_81", "Participant 81")]
    marks = grader.grade(KEY, handed_in(tmp_path), roster=worksheet)
    assert feedback(tmp_path, marks, into=into)[0] == [("Team A_5", "011"), ("Team A_5", "012"), ("Team B_81", "013")]


def test_a_participants_number_is_never_sent_where_moodle_expects_a_groups(tmp_path, worksheet):
    marks = grader.grade(KEY, save(tmp_path / "a.csv", "id,a,b\n011,12,30\n"), roster=worksheet)
    assert refusal(feedback, tmp_path, marks, into=worksheet)[0] == "group_numbers"
    assert refusal(feedback, tmp_path, marks)[0] == "no_participants"


def test_without_the_column_of_groups_no_participant_gets_a_groups_grade(tmp_path):
    worksheet = save(tmp_path / "w.csv", BLANK.replace(",Group,", ",Status,"))
    code, said = refusal(make_export, grader.grade(KEY, handed_in(tmp_path)).to_dict(), into=worksheet)
    assert (code, "Team B" in said, "Léa Roy" in said) == ("nothing", True, True)
