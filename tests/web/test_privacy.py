"""Who is refused, and that what people typed stays text."""

import socket
import subprocess
import sys

import pytest

from grader.web.shelf import safe_name
from tests.web.winch import KEY, PORT, Teacher, sheet_text, upload, write_exam


@pytest.mark.parametrize("query", ["", "?token=", "?token=wrong", "?token=é"])
def test_every_route_is_refused_without_the_token(teacher, decisions, query):
    rules = list(teacher.app.url_map.iter_rules())
    for rule in rules:
        path = rule.rule.replace("<name>", "marks.json").replace("<path:filename>", "app.js")
        for method in rule.methods:
            reply = teacher.client.open(path + query, method=method)
            assert (rule.rule, reply.status_code) == (rule.rule, 403)
            assert teacher.desk.token not in reply.text
    assert len(rules) > 20
    assert teacher.client.get("/nowhere").status_code == 403


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": f"elsewhere.example:{PORT}"},
        {"Host": f"127.0.0.1.elsewhere.example:{PORT}"},
        {"Host": "127.0.0.1:1"},
        {"Host": f"elsewhere.example:{PORT}", "Origin": f"http://elsewhere.example:{PORT}"},
        {"Origin": "http://elsewhere.example"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
    ],
)
def test_a_foreign_host_or_origin_is_refused_even_with_the_token(teacher, decisions, headers):
    form = teacher.open("/review").form("/review")
    assert teacher.client.get(form.action, headers=headers).status_code == 403
    assert teacher.client.post(form.action, data={**form.fields, "share": "0%"}, headers=headers).status_code == 403
    assert not decisions.exists()


@pytest.mark.parametrize(("site", "status"), [("cross-site", 403), ("same-site", 403), ("same-origin", 303)])
def test_a_post_must_come_from_the_apps_own_page(teacher, site, status):
    form, headers = teacher.open("/review").form("/review"), {"Sec-Fetch-Site": site}
    assert teacher.client.post(form.action, data={**form.fields, "share": "0%"}, headers=headers).status_code == status


def test_each_start_has_its_own_token(tmp_path, inputs, teacher):
    assert teacher.client.get(f"/class?token={Teacher(tmp_path, inputs).desk.token}").status_code == 403


def test_pages_load_nothing_from_elsewhere_and_are_not_cached(teacher):
    headers = teacher.get("/class").headers
    assert headers["Content-Security-Policy"].startswith("default-src 'none';")
    assert "unsafe" not in headers["Content-Security-Policy"]
    assert (headers["Cache-Control"], headers["Referrer-Policy"]) == ("no-store", "same-origin")


@pytest.mark.parametrize("page", ["https://elsewhere.example/", "//elsewhere.example", "/\\elsewhere.example", "/\t/x"])
def test_a_form_leads_back_to_this_app_only(teacher, page):
    form = teacher.open("/class").form("/language")
    reply = teacher.client.post(form.action, data={"language": "fr", "page": page})
    assert reply.location == f"/?token={teacher.desk.token}"


def test_what_people_typed_stays_text(tmp_path):
    text = '"><blink>{{7*7}}</blink>'
    rows = [[text, text, text, "1500 N", text, ""], ["2", text, text, "1500 N", text, text]]
    inputs = write_exam(tmp_path, rows, KEY.replace("Torque", "<blink>T</blink>").replace("Winch", "<blink>W</blink>"))
    teacher = Teacher(tmp_path, inputs)
    pages = [teacher.decide(comment=text), teacher.override(text, "F", points="1", comment=text)]
    pages += [teacher.open(path) for path in ("/class", "/review", "/manual", "/decisions", "/items", "/setup")]
    for page in pages:
        assert "blink" not in page.tags
        assert text in page.text
    assert teacher.get("/student.pdf", id=text).headers["Content-Disposition"].count("<") == 0


@pytest.mark.parametrize(
    ("sent", "kept"),
    [
        ("Réponses 2.xlsx", "Réponses 2.xlsx"),
        ("../../up.csv", "up.csv"),
        ("C:\\Users\\x\\a.csv", "a.csv"),
        ("..", "_"),
        (".exam.json", "_exam.json"),
        ("nul.csv", "_nul.csv"),
        ("a\0b:c?.csv", "a_b_c_.csv"),
        ("é" * 300 + ".csv", "é" * 75 + ".csv"),
    ],
)
def test_the_name_of_an_upload(sent, kept):
    assert safe_name(sent) == kept


def test_uploads_stay_inside_their_folder(tmp_path):
    teacher = Teacher(tmp_path)
    files = {"key": upload("../../k.yaml", KEY), "sheets": upload("../../s.csv", sheet_text())}
    teacher.send(teacher.open("/").form("/start"), **files)
    written = {path.relative_to(tmp_path).as_posix() for path in tmp_path.rglob("*") if path.is_file()}
    assert written == {"kept/k/k.yaml", "kept/k/s.csv", "kept/k/.exam.json"}
    teacher.send(teacher.open("/start").form("/reopen"), 422, name="../kept/k")


def test_an_upload_over_the_limit_is_refused(tmp_path):
    teacher = Teacher(tmp_path)
    form, too_long = teacher.open("/").form("/start"), {"CONTENT_LENGTH": str(200 * 2**20 + 1)}
    reply = teacher.client.post(form.action, data={"key": upload("k.yaml", KEY)}, environ_overrides=too_long)
    assert reply.status_code == 413
    assert "limit of 200 MiB" in reply.text
    assert not (tmp_path / "kept").exists()


def test_a_port_in_use_is_a_clear_error():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        command = [sys.executable, "-m", "grader", "serve", "--no-browser", "--port", str(taken.getsockname()[1])]
        done = subprocess.run(command, capture_output=True, text=True, timeout=120)
    assert (done.returncode, done.stdout) == (2, "")
    assert done.stderr.startswith("--port") and "Traceback" not in done.stderr
