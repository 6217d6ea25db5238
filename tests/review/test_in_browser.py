"""The review page in Chromium, and its server's guards."""

import csv
import http.client
import json
import threading
from contextlib import contextmanager
from types import SimpleNamespace

import numpy as np
import pytest

import funicular
from funicular.marking import mark, stack_for
from funicular.marking.course import course_of
from funicular.review.desk import Desk
from funicular.review.server import ReviewServer
from tests.pictures import camera, samples

NAME = "<b>Student 2</b>"


@contextmanager
def served(files, out):
    with (
        stack_for(course_of(samples.SOLUTION, None, 0.02, None), (), out, print, None) as stack,
        ReviewServer(0, Desk(stack, files)) as server,
    ):
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield SimpleNamespace(server=server, files=files, out=out)
        server.shutdown()


@pytest.fixture(scope="module")
def review(tmp_path_factory):
    """A sound sheet; a faulty one whose right edge is cut off; and the sound drawing on plain paper, turned."""
    folder = tmp_path_factory.mktemp("review")
    blank = camera.Paper(np.full((1260, 1782, 3), 255, np.uint8), 6.0)
    plain = camera.drawn_on(blank, samples.work(), np.random.default_rng(1), "pencil").pixels
    files = [
        samples.saved(folder / "sound.jpg", samples.scan(None, "Student 1")),
        samples.saved(folder / "cut.jpg", samples.scan("not_parallel", NAME)[:, :-100]),
        samples.saved(folder / "plain.png", np.rot90(plain)),
    ]
    with served(files, folder / "marked") as review:
        yield review


@contextmanager
def opened(browser, review):
    page = browser.new_page(viewport={"width": 1400, "height": 900})
    complaints = []
    page.on("pageerror", lambda error: complaints.append(str(error)))
    page.on("console", lambda line: line.type == "error" and complaints.append(line.text))
    page.goto(review.server.address)
    page.wait_for_selector("[aria-current=true]")
    settle(page)
    yield page
    page.close()
    assert not complaints


@pytest.fixture
def page(browser, review):
    with opened(browser, review) as page:
        yield page


def settle(page):
    page.wait_for_selector("body[aria-busy=false]")


def on_screen(page, x, y):
    return page.evaluate(
        "([x, y]) => { const p = new DOMPoint(x, y).matrixTransform(picture.getScreenCTM()); return [p.x, p.y]; }",
        [x, y],
    )


def go_to(page, name):
    page.locator("#sheets button", has_text=name).click()
    settle(page)


def results(review):
    with (review.out / "marks.csv").open(encoding="utf-8-sig") as file:
        return [row["result"] for row in csv.DictReader(file)]


def test_a_doubtful_sheet_comes_first_and_is_dragged_right_saved_and_accepted(page, review):
    assert page.locator("#sheets span:first-child").all_text_contents() == [NAME, "plain", "Student 1"]
    assert "cut off" in page.text_content("#doubts") and "mistake" in page.text_content("#verdict")
    assert page.locator("#ring circle").count() == 1

    for index, (x, y) in enumerate(samples.work().truth.funicular):
        box = page.locator(f'[data-handle="funicular.{index}"]').bounding_box()
        page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
        page.mouse.down()
        page.mouse.move(*on_screen(page, x, -y), steps=2)
        settle(page)
        verdict_while_held = page.text_content("#verdict")
        page.mouse.up()
        settle(page)
    assert verdict_while_held == "All correct."
    (correction,) = review.out.glob("b-Student-2-b-*.toml")
    assert funicular.check(samples.SOLUTION, funicular.read_attempt(correction)).passed
    assert results(review)[1] == "needs review"

    page.keyboard.press("Enter")
    page.wait_for_selector("#plain:not([hidden])")
    assert results(review)[1] == "passed"
    (later,) = mark(samples.SOLUTION, review.files[1], reviewed=review.out)
    assert later.passed and later.name == NAME


def test_answers_are_typed_beside_their_enlarged_boxes(page, review):
    go_to(page, "Student 1")
    box = page.locator("#answers svg").first
    width_mm = float(box.get_attribute("viewBox").split()[2])
    assert box.bounding_box()["width"] / width_mm > 1.5 * page.evaluate("picture.getScreenCTM().a")
    page.keyboard.type("forty")
    page.keyboard.press("Enter")
    settle(page)
    assert page.text_content("#error").startswith("Not saved: answers.H")
    page.fill("[data-answer=H]", "40")
    page.keyboard.press("Enter")
    page.keyboard.type("38")  # which is VB
    page.keyboard.press("Enter")
    settle(page)
    (report,) = mark(samples.SOLUTION, list(review.out.glob("Student-1-*.toml")))
    assert (report.answers, report.cause) == ({"H": 40, "VA": 38}, "swapped")


def test_plain_paper_is_measured_by_clicking_a_scale_and_then_the_points(page, review):
    def click(x, y):
        page.mouse.click(*on_screen(page, -y, 297 - x))  # the picture is turned a quarter to the left
        settle(page)

    go_to(page, "plain")
    truth = samples.work().truth
    page.fill("[data-field=scale]", str(truth.scale))
    page.fill("[data-field=force_per_cm]", str(truth.force_per_cm))
    page.select_option("#runs", "down")
    click(50, -20)
    click(50, -120)
    for tool, points in (("load_line", truth.load_line), ("pole", [truth.pole]), ("funicular", truth.funicular)):
        if tool != "load_line":
            page.click(f"[data-tool={tool}]")
        for point in points:
            click(*point)
    for name, answer in (("H", "40"), ("VA", "46")):
        page.fill(f"[data-answer={name}]", answer)
        page.locator(f"[data-answer={name}]").blur()
    settle(page)
    assert page.text_content("#verdict") == "All correct."

    page.focus("[data-handle=pole]")
    for _ in range(5):
        page.keyboard.press("Shift+ArrowLeft")
    settle(page)
    assert "mistake" in page.text_content("#verdict")
    for _ in range(5):
        page.keyboard.press("Control+z")
    page.click("#accept")
    settle(page)
    assert results(review)[2] == "passed"


@pytest.fixture
def two_sheets(tmp_path):
    names = ("Student 1", "Student 3")
    files = [samples.saved(tmp_path / f"{name}.jpg", samples.scan(None, name)) for name in names]
    with served(files, tmp_path / "marked") as review:
        yield review


def test_enter_types_through_two_sheets_and_each_keeps_its_own_answers(browser, two_sheets):
    with opened(browser, two_sheets) as page:
        for answers in (("40", "46"), ("41", "38")):
            for answer in answers:
                page.keyboard.type(answer)
                page.keyboard.press("Enter")
            settle(page)
    saved = [funicular.read_attempt(file) for file in sorted(two_sheets.out.glob("*.toml"))]
    assert [(each.name, *map(float, each.answers.values())) for each in saved] == [
        ("Student 1", 40, 46),
        ("Student 3", 41, 38),
    ]


def test_the_teacher_overrides_sets_aside_and_undoes(browser, two_sheets):
    with opened(browser, two_sheets) as page:
        page.fill("[data-marks='0']", "0.5")
        page.fill("[data-comment='0']", "Neat")
        page.locator("[data-comment='0']").blur()
        settle(page)
        assert "Student 1,1,0.5,Neat" in (two_sheets.out / "overrides.csv").read_text()
        go_to(page, "Student 3")
        page.click("[data-action='set aside']")
        settle(page)
        assert len(results(two_sheets)) == 1
        page.click("[data-action=restore]")
        page.click("#accept")
        settle(page)
        go_to(page, "Student 3")
        page.click("[data-action=reopen]")
        settle(page)
        assert "accepted" not in page.text_content("#sheets") and len(results(two_sheets)) == 2


def test_a_deleted_corner_goes_back_in_its_place_and_an_older_tab_cannot_undo_that(browser, two_sheets):
    with opened(browser, two_sheets) as page, opened(browser, two_sheets) as older:
        page.focus('[data-handle="funicular.2"]')
        page.keyboard.press("Delete")
        settle(page)
        page.click("[data-tool=funicular]")
        x, y = samples.work().truth.funicular[2]
        page.mouse.click(*on_screen(page, x, 0.4 - y))
        settle(page)
        assert page.text_content("#verdict") == "All correct."
        (correction,) = two_sheets.out.glob("*.toml")
        before = correction.read_bytes()
        older.click("#accept")
        older.wait_for_selector("#error:has-text('another tab')", timeout=5000)
        assert correction.read_bytes() == before


def test_a_stray_enter_does_not_accept_a_sheet_from_which_nothing_was_read(browser, tmp_path):
    files = [samples.saved(tmp_path / "blank.jpg", camera.printed(samples.svg("Student 1"), 6.0).pixels)]
    with served(files, tmp_path / "marked") as review, opened(browser, review) as page:
        assert "seems blank" in page.text_content("#doubts")
        page.keyboard.press("Enter")
        settle(page)
        assert results(review) == ["needs review"]


def status_of(review, method, route, body=None, **headers):
    connection = http.client.HTTPConnection("127.0.0.1", review.server.port)
    connection.request(method, route, body, {"Content-Type": "application/json", **headers})
    status = connection.getresponse().status
    connection.close()
    return status


def test_only_its_own_page_is_served(review):
    assert status_of(review, "GET", "/pictures/0") == 200
    assert status_of(review, "GET", "/pictures/0", Host="example.org") == 403
    assert status_of(review, "POST", "/change", "{}", Origin="http://example.org") == 403
    assert status_of(review, "POST", "/change", "{}", **{"Content-Type": "text/plain"}) == 415
    assert status_of(review, "POST", "/change", json.dumps({"sheet": 0})) == 400
    assert {status_of(review, "GET", route) for route in ("/pictures/9", "/pictures/../marks.csv", "/sheets/-1")} == {
        404
    }
