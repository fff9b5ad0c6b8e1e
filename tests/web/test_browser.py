"""The app in Chromium, against a server process of its own."""

import os
import shutil

import openpyxl
import pytest

from grader.sheets import read_decisions
from tests.web.winch import KEY, sheet_text, write_exam

QUIET = "gpu quic background-networking component-update sync"
DROP = """(box, [name, text]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], name));
    box.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}));
}"""

try:
    from playwright.sync_api import expect, sync_playwright

    MISSING = None if shutil.which("chromium") else "chromium is not on PATH"
except ImportError:
    MISSING = "playwright is not installed"


@pytest.fixture(scope="module")
def browser():
    if MISSING:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"The browser tests did not run: {MISSING}.")
    flags = ["--no-first-run", *(f"--disable-{name}" for name in QUIET.split())]
    expect.set_options(timeout=30_000)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"), args=flags)


@pytest.fixture
def tab(browser):
    """Opens a tab. A script's error, a breach of the content policy or a request elsewhere fails the test."""
    contexts, troubles = [], []

    def open_tab(address, path="/", **options):
        contexts.append(browser.new_context(locale="en-GB", **options))
        page, origin = contexts[-1].new_page(), address.partition("?")[0]
        page.on("pageerror", lambda error: troubles.append(error))
        page.on("console", lambda line: "Content Security" in line.text and troubles.append(line.text))
        page.on("request", lambda request: request.url.startswith(origin) or troubles.append(request.url))
        page.goto(address.replace("/?", f"{path}?"))
        return page

    yield open_tab
    for context in contexts:
        context.close()
    assert not troubles


def press(page, *keys):
    expect(page.locator("body.busy")).to_have_count(0)
    for key in keys:
        page.keyboard.press(key)


def go(page, name):
    """By the keyboard: Tab from the top until that link has the focus."""
    link = page.locator("#top nav a", has_text=name)
    expect(page.locator("body.busy")).to_have_count(0)
    page.locator("#skip").focus()
    for _ in range(15):
        if link.evaluate("link => link === document.activeElement"):
            break
        page.keyboard.press("Tab")
    with page.expect_navigation():
        page.keyboard.press("Enter")


def grades_in(workbook):
    rows = list(openpyxl.load_workbook(workbook, data_only=True)["Grades"].values)
    header = next(row for row in rows if any(str(cell).startswith("Grade") for cell in row[1:]))
    column = next(n for n, cell in enumerate(header) if str(cell).startswith("Grade"))
    return {row[0]: row[column] for row in rows if row[0] in ("01", "02", "03", "04", "05")}


def test_from_the_upload_to_the_workbook(tmp_path, serve, tab):
    page = tab(serve("--folder", "kept")[1])
    expect(page.locator("#upload")).to_contain_text(str(tmp_path / "kept"))
    page.locator("[name=key]").evaluate(DROP, ["winch.yaml", KEY])
    page.locator("[name=sheets]").evaluate(DROP, ["answers.csv", sheet_text()])
    page.get_by_role("button", name="Check these files").click()
    expect(page.locator("#audit")).to_contain_text("The key is sound")
    press(page, "Enter")
    expect(page.locator(".todo")).to_contain_text("4 answers to review")

    go(page, "To review")
    expect(page.locator("#answer")).to_have_text("rolling guide")
    press(page, "c")
    page.keyboard.type("Only 1 of 2 words")
    press(page, "Enter", "2")  # Bea, Cid and Dan: 1 point each
    expect(page.locator("#answer")).to_have_text("bushing")
    press(page, "1")
    expect(page.locator("h1")).to_have_text("No answer is left to review")
    press(page, "u")
    expect(page.locator("#answer")).to_have_text("bushing")
    press(page, "5", "p", "0", ",", "5", "Enter")  # Ada: 0.5, with the same comment
    page.get_by_role("button", name="Zero").click()
    expect(page.locator("#said")).to_contain_text("Eve: present")

    go(page, "Manual marks")
    press(page, "2", ",", "5", "Enter", "Enter", "1", "Enter", "u")  # Ada 2.5; Cid 1, undone at once
    expect(page.locator("#said")).to_contain_text("Undone: Cid")
    press(page, "+")  # Cid 4
    expect(page.locator("#grid .grade")).to_have_text(["7", "8", "9", "7", "0"])

    go(page, "Key and sheets")
    page.get_by_role("link", name="Edit the key").click()
    page.locator("textarea").fill(KEY + "tolerence: 5%\n")
    page.get_by_role("button", name="Save the key").click()
    expect(page.locator("#alerts")).to_contain_text("line 21")
    page.keyboard.insert_text("tolerance: 5%")  # over the faulty line, which is selected
    page.get_by_role("button", name="Save the key").click()
    expect(page.locator("#moves .group")).to_contain_text(["Dan"])  # his torque is now within tolerance: +2

    go(page, "Downloads")
    with page.expect_download() as download:
        page.get_by_role("link", name="marks.xlsx").press("Enter")
    download.value.save_as(tmp_path / "marks.xlsx")
    assert grades_in(tmp_path / "marks.xlsx") == {"01": 7, "02": 8, "03": 9, "04": 9, "05": 0}
    rows = read_decisions(tmp_path / "kept/winch/answers.decisions.csv")
    assert [row.comment for row in rows if row.item == "part"] == ["Only 1 of 2 words"] * 2


def test_an_open_page_follows_the_keys_file(inputs, serve, tab):
    page = tab(serve(inputs.key, *inputs.sheets)[1])
    inputs.key.write_text(KEY + "tolerence: 5%\n")
    expect(page.locator("#alerts")).to_contain_text("last good ones")
    expect(page.locator("#students .grade")).to_have_text(["4", "7", "4", "6", "–"])
    inputs.key.write_text(KEY + "tolerance: 5%\n")
    expect(page.locator("#alerts")).to_contain_text("1 grade moved")
    expect(page.locator("#students .grade")).to_have_text(["4", "7", "4", "8", "–"])


def test_a_stale_tab_and_a_stopped_server_never_pass_for_saved(inputs, decisions, serve, tab):
    process, address = serve(inputs.key, *inputs.sheets)
    first, second = tab(address, "/review"), tab(address, "/review")
    first.locator("button.full").dblclick(delay=200)  # its second half must not decide the next group
    expect(second.locator("#outdated")).to_be_visible()
    press(second, "0")
    expect(second.locator("#said.failed")).to_contain_text("Not saved")
    expect(second.locator("#answer")).to_have_text("bushing")

    go(first, "Manual marks")
    go(second, "Manual marks")
    press(first, "3", "Enter")
    expect(first.locator("td.saved")).to_have_count(1)
    press(second, "1", "Enter", "Enter", "9", "Enter")
    expect(second.locator("td.failed")).to_contain_text(["Changed elsewhere", "Not saved"])
    expect(second.get_by_label("Ada, Sketch")).to_have_value("3")
    process.kill()
    process.wait()
    press(first, "Enter", "2", "Enter")
    expect(first.locator("td.failed")).to_contain_text("Not saved")
    assert [(row.id, row.points) for row in read_decisions(decisions)] == [("*", 2), ("01", 3)]


def test_the_forms_work_without_a_script(inputs, decisions, serve, tab):
    page = tab(serve(inputs.key, *inputs.sheets)[1], "/review", java_script_enabled=False)
    page.locator("#points").fill("0.5")
    page.locator("#points").press("Enter")  # which must not press the button for full points
    page.get_by_role("button", name="Full points").click()
    page.get_by_role("link", name="Enter the marks").click()
    page.get_by_label("Ada, Sketch").fill("3")
    page.get_by_role("button", name="Save").click()
    expect(page.locator("#said")).to_contain_text("Ada, sketch: 3 pt.")
    assert [(row.id, row.points) for row in read_decisions(decisions)] == [("*", 0.5), ("01", 2), ("01", 3)]


RUBRIC = """\
sketch:
        label: Sketch
        manual: true
        rubric:
          drum: {text: The drum is drawn, points: 2}
          cable: {text: The cable is tangent, points: 2}
          untidy: {text: Untidy, points: -1}"""


def test_ten_drawings_are_marked_by_the_keyboard_alone(tmp_path, decisions, serve, tab):
    rows = [[f"{n:02}", f"Student {n}", "150 N.m", "1500 N", "ball bearing", ""] for n in range(10)]  # 6 points each
    inputs = write_exam(tmp_path, rows, KEY.replace("sketch: {label: Sketch, manual: true}", RUBRIC))
    page = tab(serve(inputs.key, *inputs.sheets)[1], "/class")
    go(page, "Manual marks")
    with page.expect_navigation():
        press(page, "Enter")

    # With no pause: a key that comes while a tick is being saved must wait for it.
    page.keyboard.type("12\n1\n2\n0\n+\n13\n3\n123\n121\n1cUse a ruler\n")
    grades = page.locator("#papers .grade")
    expect(grades).to_have_text(["10", "8", "8", "6", "10", "7", "6", "9", "8", "8"])
    expect(page.locator("aside h2")).to_have_text("Every paper is marked")

    press(page, "e", "Tab")
    page.keyboard.type("3\n")  # the drum; the browser then asks for the box that agrees to change the file
    press(page, "Space", "Enter")
    expect(page.locator("#said")).to_contain_text("4 grades moved")
    expect(grades).to_have_text(["10", "9", "8", "6", "10", "8", "6", "10", "8", "9"])

    page.keyboard.type("nNo frame")
    press(page, "Tab")
    page.keyboard.type("-0.5\n4/nt 1\n4")
    expect(grades).to_have_text(["10", "8.5", "8", "6", "10", "8", "6", "10", "8", "8.5"])
    last = next(row for row in read_decisions(decisions) if row.id == "09")
    assert (last.criteria, last.comment) == (("drum", "frame"), "Use a ruler")


def test_the_grid_keeps_its_headers_in_view(tmp_path, serve, tab):
    inputs = write_exam(tmp_path, [[f"{n:02}", f"Student {n}", "150 N.m", "", "", ""] for n in range(80)])
    page = tab(serve(inputs.key, *inputs.sheets)[1], "/manual", viewport={"width": 390, "height": 700})
    page.get_by_label("Student 79, Sketch").focus()
    expect(page.get_by_label("Student 79, Sketch")).to_be_in_viewport()
    expect(page.get_by_role("columnheader", name="Sketch")).to_be_in_viewport()


def test_what_is_typed_beside_a_paper_is_not_dropped_unseen(tmp_path, decisions, serve, tab):
    inputs = write_exam(tmp_path, key=KEY.replace("sketch: {label: Sketch, manual: true}", RUBRIC))
    page, asked = tab(serve(inputs.key, *inputs.sheets)[1], "/rubric"), []
    page.on("dialog", lambda dialog: (asked.append(dialog.type), dialog.dismiss()))
    page.keyboard.type("nNo frame")
    page.locator("#tick-drum").click()
    expect(page.locator("#said.failed")).to_contain_text("Save your changes to the criteria first")
    page.get_by_role("button", name="Discard").click()
    page.locator("#comment").fill("Too small")
    with page.expect_event("dialog"):
        page.get_by_role("link", name="Items").click(no_wait_after=True)
    page.locator("#tick-drum").click()
    expect(page.locator("#earned")).to_contain_text("2")
    assert (asked, [row.comment for row in read_decisions(decisions)]) == (["beforeunload"], ["Too small"])
