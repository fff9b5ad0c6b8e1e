import datetime

import pytest

from grader.platforms import read_class
from tests.sheets.building import key_of, notices, refusal, save, save_csv, texts, xlsx_bytes

KEY = key_of(["U: {value: 12 V, label: Voltage}", "sketch: {manual: true}", "I: {value: -2 A, label: Current}"])
NEW = ["Last name", "First name", "ID number", "Email address", "Status", "Started", "Completed", "Grade/2.00"]
OLD = ["Nom", "Prénom", "Numéro d’identification", "Adresse de courriel", "État", "Commencé le", "Terminé", "Note/2,00"]
TWO = ["Response 1", "Response 2"]
RIGHT = {"U": "12 V", "I": "-2 A"}


def attempt(*responses, id="07", state="Finished", when="3 March 2026  9:40 AM"):
    return [f"Roy{id}", "Léa", id, f"{id}@example.org", state, "-", when, "-", *responses]


def read(tmp_path, rows, **options):
    return read_class(KEY, [save_csv(tmp_path / "export.csv", rows)], **options)


def test_moodle_responses_go_in_order_past_manual_items(tmp_path):
    header = [*NEW, "Question 1", "Response 1", "Right answer 1", "Question 2", "Response 2", "Right answer 2"]
    sheet = read(tmp_path, [header, attempt("First?", "-", "12 V", "Next?", "'-2 A", "'-2 A")])
    (only,) = sheet.submissions
    assert texts(sheet) == {"07": {"U": "", "sketch": "", "I": "-2 A"}}
    assert (only.name, only.email, only.by_student, only.cells["I"]) == ("Léa Roy07", "07@example.org", True, "M2")
    assert [(match.header, match.item) for match in sheet.matches if match.how == "order"] == [
        ("Response 1", "U"),
        ("Response 2", "I"),
    ]


def answers(sheet, id="07"):
    return {item: text for item, text in texts(sheet)[id].items() if item != "sketch"}


@pytest.mark.parametrize(
    ("header", "state", "earlier", "later"),
    [
        (NEW, "Finished", "3 March 2026  11:40 AM", "3 March 2026  12:05 PM"),
        (NEW, "Submitted", "3 March 2026  9:40 PM", "4 March 2026  12:05 AM"),
        (OLD, "Terminée", "28 février 2026  18:00", "1 mars 2026  09:00"),
        (OLD, "Terminé", "31 décembre 2025  18:00", "2 janv. 2026  09:00"),
        (OLD, "Terminé", "28/02/2026 18:00", "01/03/2026 09:00"),
    ],
)
@pytest.mark.parametrize("step", [1, -1])
def test_the_last_finished_attempt_counts_however_the_rows_are_sorted(tmp_path, header, state, earlier, later, step):
    rows = [
        attempt("1 V", "1 A", state=state, when=earlier),
        attempt("12 V", "-2 A", state=state, when=later),
        attempt("5 V", "-", state="In progress", when="-"),
    ]
    sheet = read(tmp_path, [[*header, "Réponse 1", "Réponse 2"], *rows[::step]])
    assert answers(sheet) == RIGHT
    assert "07" in notices(sheet)["attempts"]


def test_attempts_whose_order_is_in_doubt_go_to_review(tmp_path):
    rows = [
        [*NEW, *TWO],
        attempt("1 V", "-2 A", when="01/02/2026 9:00"),
        attempt("12 V", "-2 A", when="02/01/2026 9:00"),
    ]
    sheet = read(tmp_path, rows)
    assert [sheet.submissions[0].answers[item].trouble for item in "UI"] == ["conflicting_cells", None]
    assert "07" in notices(sheet)["attempts_unordered"]


@pytest.mark.parametrize(
    "state", ["In progress", "Overdue", "Never submitted", "Not started", "-", "En cours", "Jamais remis"]
)
def test_no_finished_attempt_is_an_absence(tmp_path, state):
    sheet = read(
        tmp_path, [[*NEW, *TWO], attempt("12 V", "-2 A"), attempt("12 V", "-", id="08", state=state, when="-")]
    )
    assert [one.presence for one in sheet.submissions] == ["present", "absent"]


def test_responses_go_by_their_numbers_where_the_columns_were_moved(tmp_path):
    assert answers(read(tmp_path, [row[::-1] for row in ([*NEW, *TWO], attempt("12 V", "-2 A"))])) == RIGHT


def test_all_tries(tmp_path):
    first, last = attempt("1 V", "-2 A", state=""), attempt("12 V", "")
    last[3] = ""
    sheet = read(tmp_path, [[*NEW, *TWO], first, last, attempt("3 V", "-", id="08")])
    assert (answers(sheet), answers(sheet, "08")) == (RIGHT, {"U": "3 V", "I": ""})
    assert sheet.submissions[0].email == "07@example.org"


def test_without_id_numbers_the_address_is_the_id(tmp_path):
    rows = [row[:2] + row[3:] for row in ([*NEW, *TWO], attempt("12 V", "-2 A"))]
    assert answers(read(tmp_path, rows), "07@example.org") == RIGHT


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        ("part 1: 12; ou 13; part 2: -2,5 A", [("12; ou 13", ""), ("-2,5 A", "")]),
        ("partie 1\xa0: ; partie 2\xa0:", [("", ""), ("", "")]),
        ("12,5 V, -2 A", [("12,5 V", ""), ("-2 A", "")]),
        (", -2 A", [("", ""), ("-2 A", "")]),
        ("12000, mV, -2 A", [("12000", "mV"), ("-2 A", "")]),
        ("part 1: 12; part 2: V; part 3: -2; part 4: mA", [("12", "V"), ("-2", "mA")]),
    ],
)
def test_cloze_and_formulas(tmp_path, cell, expected):
    given = read(tmp_path, [[*NEW, "Response 1"], attempt(cell)]).submissions[0].answers
    assert [(given[item].text, given[item].unit) for item in "UI"] == expected


def test_a_student_whose_fields_cannot_be_told_apart_goes_to_review(tmp_path):
    rows = [[*NEW, "Response 1"], attempt("12, 5 V, -2 A"), *(attempt("12 V, -2 A", id=id) for id in ("08", "09"))]
    sheet = read(tmp_path, rows)
    assert [sheet.submissions[0].answers[item].trouble for item in "UI"] == ["unreadable"] * 2
    assert answers(sheet, "08") == RIGHT
    assert "07" in notices(sheet)["uneven_parts"]


@pytest.mark.parametrize("responses", [["12 V"], ["oui", "12 V", "-2 A"]])
def test_a_count_that_does_not_fit_shows_both_lists(tmp_path, responses):
    header = [*NEW, *(f"Response {n + 1}" for n in range(len(responses)))]
    code, text = refusal(read, tmp_path, [header, attempt(*responses)])
    assert code == "response_count"
    assert all(part in text for part in (*header[len(NEW) :], "U, I", "--map"))


@pytest.mark.parametrize(
    ("responses", "mapping"),
    [
        (["oui", "12 V", "-2 A"], {"Response 1": "-"}),
        (["-2 A", "12 V"], {"Response 1": "I"}),
        (["-2 A", "oui", "12 V"], {"Response 1": "I", "Response 3": "U"}),
        (["part 1: 12 V; part 2: oui; part 3: -2 A"], {"Response 1.2": "-"}),
        (["oui, 12 V, -2 A"], {"Response 1.1": "-"}),
    ],
)
def test_the_mapping_settles_it(tmp_path, responses, mapping):
    header = [*NEW, *(f"Response {n + 1}" for n in range(len(responses)))]
    assert answers(read(tmp_path, [header, attempt(*responses)], mapping=mapping)) == RIGHT


@pytest.mark.parametrize("header", [NEW, OLD])
def test_the_grades_report_is_refused(tmp_path, header):
    code, text = refusal(read, tmp_path, [[*header, "Q. 1 /1.00"], attempt("1.00")])
    assert code == "grades_report"
    assert "Responses" in text


def test_an_unknown_state_is_not_guessed(tmp_path):
    assert refusal(read, tmp_path, [[*NEW, *TWO], attempt("12 V", "-2 A", state="Beendet")])[0] == "unknown_state"


def google(titles, *rows):
    header = [f"{title}{suffix}" for title in titles for suffix in ("", " [Score]", " [Feedback]")]
    body = [[when, "0.00 / 0", *(cell for text in row for cell in (text, "-- / 0", ""))] for when, *row in rows]
    return [["Timestamp", "Total score", *header], *body]


def test_google_forms_by_title_with_a_second_go(tmp_path):
    rows = google(
        ["Student ID", "Current", "Group", "Voltage"],
        ["2026/03/03 1:10:00 PM UTC+1", "07", "-2 A", "B", "12 V"],
        ["2026/03/03 9:40:00 AM UTC+1", "07", "1 A", "B", "1 V"],
    )
    sheet = read(tmp_path, rows)
    assert answers(sheet) == RIGHT
    assert "Group" in notices(sheet)["unmatched"]


def test_google_forms_in_order_with_the_unit_of_the_question(tmp_path):
    rows = google(
        ["Student ID", "What does the meter show, in mV?", "And the other?"],
        ["2026/03/03 9:40:00 AM", "07", "12000", "-2 A"],
    )
    given = read(tmp_path, rows).submissions[0].answers
    assert (given["U"].text, given["U"].unit, given["I"].text) == ("12000", "mV", "-2 A")


def test_a_title_out_of_order_stops_the_matching_by_order(tmp_path):
    rows = google(["Student ID", "Current", "Any remark?"], ["2026/03/03 9:40:00 AM", "07", "-2 A", "12"])
    assert refusal(read, tmp_path, rows)[0] == "response_count"


def test_anonymous_responses_are_refused(tmp_path):
    assert (
        refusal(read, tmp_path, google(["Voltage", "Current"], ["2026/03/03 9:40:00 AM", "12 V", "-2 A"]))[0]
        == "anonymous"
    )


def test_microsoft_forms_counter_is_no_id(tmp_path):
    when = datetime.datetime(2026, 3, 3, 9, 40)
    header = ["ID", "Heure de début", "Heure de fin", "Adresse de messagerie", "Nom", "Total points"]
    header += ["Voltage", "Points - Voltage", "Feedback - Voltage", "Current", "Points - Current", "Feedback - Current"]
    rows = [
        [4, when, when + datetime.timedelta(hours=1), "lea@example.org", "Léa Roy", 0, "12 V", 0, "", "-2 A", 0, ""],
        [1, when, when, "lea@example.org", "Léa Roy", 0, "1 V", 0, "", "1 A", 0, ""],
    ]
    sheet = read_class(KEY, [save(tmp_path / "a.xlsx", xlsx_bytes([header, *rows]))])
    assert [one.id for one in sheet.submissions] == ["lea@example.org"]
    assert answers(sheet, "lea@example.org") == RIGHT


def canvas(*rows):
    questions = [cell for n in range((len(rows[0]) - 2) // 2) for cell in (f"80{n}: Work it out", "1.0")]
    header = ["name", "id", "sis_id", "attempt", *questions, "n correct", "score"]
    return [header, *(["Léa Roy", "9001", *row, "0", "0.0"] for row in rows)]


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ([["07", "10", "12 V", "0", "-2 A", "0"], ["07", "9", "1 V", "0", "1 A", "0"]], RIGHT),
        ([["07", "1", "12,5 V", "0", "-2\\,5 A", "0"]], {"U": "12,5 V", "I": "-2,5 A"}),
        ([["07", "1", "12\\,5 V,-2 A", "0"]], {"U": "12,5 V", "I": "-2 A"}),
        ([["07", "1", "x=>2,y=>6,12", "0", "", "0"]], {"U": "12", "I": ""}),
        ([["07", "1", "12 V", "0", "", ""]], {"U": "12 V"}),
    ],
    ids=["attempts", "commas", "several blanks", "formula", "not drawn"],
)
def test_canvas(tmp_path, rows, expected):
    assert answers(read(tmp_path, canvas(*rows))) == expected


def test_canvas_never_splits_what_may_be_a_decimal_comma(tmp_path):
    assert refusal(read, tmp_path, canvas(["07", "1", "12,5", "0"]))[0] == "response_count"


def test_canvas_without_school_ids(tmp_path):
    assert answers(read(tmp_path, canvas(["", "1", "12 V", "0", "-2 A", "0"])), "9001") == RIGHT
