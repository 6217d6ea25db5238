"""The review page in Chromium, and its server's guards."""

import csv
import http.client
import json
import threading
from types import SimpleNamespace

import numpy as np
import pytest

import funicular
from funicular.marking import mark, stack_for
from funicular.review.desk import Desk
from funicular.review.server import ReviewServer
from tests.pictures import camera, samples

NAME = "<b>Student 2</b>"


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
    out = folder / "marked"
    stack = stack_for(samples.SOLUTION, 1.0, 0.02, (), None, out, print, None)
    with ReviewServer(0, Desk(stack, files, out, tmp_path_factory.mktemp("drawer"))) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield SimpleNamespace(server=server, files=files, out=out)
        server.shutdown()


@pytest.fixture
def page(browser, review):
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
