"""The page in Chromium, by mouse, finger and keys."""

import tomllib

import pytest

import funicular
from funicular.files import parse
from funicular.solver.tables import tables
from tests.explorer.running import EXAMPLES, Explorer, running

CABLE = EXAMPLES["three-loads"]


@pytest.fixture(scope="module")
def opened(browser):
    """One page for most tests, since a new one costs more than a test does."""
    with running() as server:
        page = browser.new_page(viewport={"width": 1366, "height": 768}, has_touch=True)
        yield Explorer(page, server.address)
        page.close()


@pytest.fixture
def explorer(opened):
    opened.page.uncheck("#trial")
    opened.choose(0)
    yield opened
    if opened.page.is_enabled("#revert"):
        opened.click("Revert")
    assert opened.complaints == []


def agrees(explorer):
    """Whether the page shows what `solve` makes of the page's text."""
    solution = funicular.solve(parse(explorer.text))
    rows = [list(row) for table in tables(solution) for row in (table.header, *table.rows) if row]
    described = explorer.page.text_content("#sheet desc")
    return explorer.results == rows and described == funicular.draw(solution).description


def with_load(text, number, **changes):
    loads = tomllib.loads(text)["loads"]
    loads[number] |= changes
    return {"loads": loads}


@pytest.mark.parametrize(
    ("example", "handle", "number", "drag", "changed"),
    [
        ("three-loads", "pole", 0, ("force", 12, 9), {"given": {"horizontal": 52}}),
        ("three-loads", "load", 0, ("length", 3.1, 2), with_load(CABLE, 0, x=13)),
        ("three-loads", "load-size", 2, ("force", 0, -10), with_load(CABLE, 2, down=34)),
        ("three-loads", "given", 0, ("length", -4, 3), {"given": {"sag": 10, "at": 16}}),
        ("unequal-supports", "support", 1, ("length", -2, -3), {"supports": [[0, 0], [38, 5]]}),
        ("three-hinged-arch", "hinge", 0, ("length", 3, 0), {"hinge": 18}),
        ("three-hinged-arch", "section", 0, ("length", -10, 0), {"sections": [12]}),
    ],
)
def test_a_drag_changes_the_text_and_the_results(explorer, example, handle, number, drag, changed):
    explorer.page.select_option("#examples", index=list(EXAMPLES).index(example))
    explorer.settle()
    explorer.drag(handle, *drag, number)
    assert tomllib.loads(explorer.text) == tomllib.loads(EXAMPLES[example]) | changed
    assert explorer.text.startswith("# ")
    assert agrees(explorer)


def test_the_form_follows_the_force_diagram(explorer):
    explorer.choose(list(EXAMPLES).index("constant-force"))
    explorer.drag("force-point", "force", -11.3, 0)  # from √(60² − 30²) to about √(70² − 30²)
    assert tomllib.loads(explorer.text)["forces"] == dict.fromkeys(("A-F", "F-G", "G-J"), 70)
    assert agrees(explorer)


def test_the_thrust_line_leaves_the_ring_under_the_hand(explorer):
    explorer.choose(list(EXAMPLES).index("thrust-line"))
    explorer.hold("thrust-point", 0, -explorer.pixels("length", 0.5), number=1)
    assert "leaves the ring" in explorer.page.text_content("#sheet")
    explorer.release()
    assert agrees(explorer)


def test_a_joint_is_dragged_and_its_line_comes_into_view(explorer):
    explorer.page.select_option("#examples", label="Warren truss")
    explorer.settle()
    explorer.drag("joint", "length", 1, 1, number=5)
    assert explorer.text == EXAMPLES["truss"].replace("F = [6, 3]", "F = [7, 4]")
    assert agrees(explorer)
    assert explorer.page.evaluate("document.querySelector('textarea').scrollTop") > 0


def test_a_trial_pole_moves_freely_and_changes_no_result(explorer):
    explorer.page.check("#trial")
    explorer.settle()
    (x, y), results = explorer.centre("trial-pole"), explorer.results
    explorer.hold("trial-pole", -60, 45)
    assert explorer.centre("trial-pole") == pytest.approx((x - 60, y + 45), abs=explorer.pixels("force", 1))
    explorer.release()
    assert (explorer.text, explorer.results) == (CABLE, results)


def test_scales_and_frame_hold_still_while_all_follows_live(explorer):
    def frame():
        return explorer.scale("length"), explorer.scale("force"), explorer.centre("support", 1)

    before = frame()
    explorer.hold("pole", explorer.pixels("force", -28), 0)
    assert frame() == before
    assert "horizontal = 12 " in explorer.text
    assert agrees(explorer)
    explorer.release()
    assert frame() != before


def test_an_impossible_drag_keeps_the_last_good_state(explorer):
    explorer.hold("pole", explorer.pixels("force", -10), 0)
    sheet, (x, y) = explorer.sheet, explorer.centre("pole")
    explorer.page.mouse.move(x - explorer.pixels("force", 40), y)
    explorer.settle()
    assert explorer.sheet == sheet
    explorer.release()
    assert "given.horizontal" in explorer.message
    assert "horizontal = 30 " in explorer.text
    assert agrees(explorer)


def test_escape_puts_a_handle_back(explorer):
    explorer.hold("pole", 40, 0)
    assert explorer.text != CABLE
    explorer.page.keyboard.press("Escape")
    explorer.release()
    assert explorer.text == CABLE
    assert agrees(explorer)


def test_keys_move_a_handle_by_round_steps(explorer):
    explorer.page.get_by_role("button", name="Place of load 1: x = 10 m").focus()
    for key in ("ArrowRight", "Shift+ArrowRight", "ArrowDown", "ArrowUp"):
        explorer.page.keyboard.press(key)
    explorer.settle()
    assert explorer.page.evaluate("document.activeElement.ariaLabel") == "Place of load 1: x = 13 m"
    assert explorer.page.inner_text(".legend") == "Place of load 1: x = 13 m"
    explorer.page.keyboard.press("Tab")
    explorer.settle()
    assert explorer.text == CABLE.replace("x = 10", "x = 13")
    assert agrees(explorer)


def test_a_finger_drags(explorer):
    (x, y), screen = explorer.centre("pole"), explorer.page.context.new_cdp_session(explorer.page)
    for kind, force in (("touchStart", 0), ("touchMove", -8), ("touchMove", -15), ("touchEnd", None)):
        points = [] if force is None else [{"x": x + explorer.pixels("force", force), "y": y}]
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    explorer.page.wait_for_selector("#handles:not(.dragging)")
    explorer.settle()
    assert "horizontal = 25 " in explorer.text
    assert agrees(explorer)


def test_a_broken_edit_keeps_the_drawing_until_it_is_mended(explorer):
    sheet, broken = explorer.sheet, CABLE.replace("span", "spam")
    explorer.type(broken)
    assert explorer.message.startswith("line 5: spam")
    assert (explorer.sheet, explorer.text) == (sheet, broken)
    explorer.type(CABLE.replace("span = 40", "span = 50"))
    assert explorer.message == ""
    assert explorer.sheet != sheet
    assert agrees(explorer)


def test_a_whole_drag_is_undone_and_redone(explorer):
    explorer.drag("pole", "force", 10, 0)
    dragged = explorer.text
    explorer.click("Undo")
    assert explorer.text == CABLE != dragged
    assert agrees(explorer)
    explorer.page.keyboard.press("Control+Shift+Z")
    explorer.settle()
    assert explorer.text == dragged
    assert agrees(explorer)


def test_the_slider_goes_through_the_steps(explorer):
    finished, steps = explorer.sheet, funicular.solve(parse(CABLE)).steps
    explorer.page.fill("#step", "2")
    explorer.settle()
    assert explorer.page.get_attribute("#step", "aria-valuetext") == f"2. {steps[1].caption}"
    assert explorer.page.locator("#sheet .string").count() == 0
    assert explorer.page.locator("[data-handle]").evaluate_all("all => all.map(h => h.dataset.handle)") == [
        "trial-pole"
    ]
    explorer.page.fill("#step", str(len(steps) + 1))
    explorer.settle()
    assert explorer.sheet == finished


def test_the_sheet_alone_takes_the_whole_width(explorer):
    before = explorer.pixels("length", 1)
    explorer.page.check("#alone")
    assert explorer.page.is_hidden("textarea")
    assert explorer.pixels("length", 1) > before
    explorer.page.uncheck("#alone")


def test_downloads_are_of_the_problem_as_it_stands(explorer):
    def downloaded(name):
        with explorer.page.expect_download() as download:
            explorer.click(f"Download {name}")
        return download.value.suggested_filename, download.value.path().read_bytes()

    explorer.drag("pole", "force", 10, 0)
    assert downloaded("problem") == ("three-loads.toml", explorer.text.encode())
    drawing = funicular.draw(funicular.solve(parse(explorer.text)))
    assert downloaded("SVG") == ("three-loads.svg", drawing.svg().encode())
    name, pdf = downloaded("PDF")
    assert (name, pdf[:5]) == ("three-loads.pdf", b"%PDF-")


def test_a_late_reply_never_overwrites_a_newer_one(explorer):
    held = []
    explorer.page.route("**/sheet", lambda route: held.append((route, route.fetch())), times=1)
    with explorer.page.expect_request("**/sheet"):
        x, y = explorer.centre("pole")
        explorer.page.mouse.move(x, y)
        explorer.page.mouse.down()
        explorer.page.mouse.move(x + 40, y)
    explorer.page.mouse.up()
    explorer.type(newer := CABLE.replace("sag = 13", "sag = 8"))
    ((route, late),) = held
    route.fulfill(response=late)
    explorer.page.wait_for_timeout(150)
    assert "horizontal" in late.json()["state"]["text"]
    assert explorer.text == newer
    assert agrees(explorer)


def test_markup_in_a_file_stays_text_and_the_file_stays_as_it_was(browser, tmp_path):
    markup = "</textarea></title><img src=x onerror=alert(1)><b>"
    text = CABLE.replace("Cable with three loads", markup).replace("x = 10,", f'x = 10, name = "{markup}",')
    (file := tmp_path / "own.toml").write_text(text, encoding="utf-8")
    with running(str(file)) as server, browser.new_page(color_scheme="dark") as page:
        asked = []
        page.on("request", lambda request: asked.append(request.url))
        explorer = Explorer(page, server.address)
        assert explorer.text == text
        assert page.title().startswith(markup)
        assert page.text_content("#sheet title") == markup
        assert markup in page.text_content("#results")
        assert page.get_attribute("#sheet rect", "fill") == "#16181c"
        explorer.drag("pole", "force", 10, 0)
        explorer.type(f'kind = "cable"\n"{markup}" = 1')
        assert "<img" in explorer.message
        assert page.locator("img, b").count() == 0
        assert all(url.startswith(server.address) for url in asked)
        assert explorer.complaints == []
    assert file.read_text(encoding="utf-8") == text
