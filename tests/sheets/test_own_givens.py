import grader
from tests.small import key_of

KEY = key_of("{r: {value: 50 mm}, U: {formula: eta * P, unit: W}}", {"eta": "80 %", "P": "1000 W"})


def marks_with(tmp_path, data):
    (tmp_path / "a.csv").write_text("id;r;U\n1;50 mm;750 W\n2;50 mm;750 W\n")
    (tmp_path / "d.csv").write_text(data)
    return grader.grade(KEY, tmp_path / "a.csv", data=tmp_path / "d.csv")


def test_a_bare_share_is_read_on_the_scale_of_the_keys_given(tmp_path):
    assert [student.points for student in marks_with(tmp_path, "id;eta\n1;0,75\n2;75\n").students] == [2, 2]


def test_a_column_named_after_an_item_is_reported(tmp_path):
    notices = marks_with(tmp_path, "id;eta;r\n1;75;40\n2;75;45\n").notices
    assert [(notice.code, notice.fields["headers"]) for notice in notices] == [("sheets.notice.not_givens", "r")]
