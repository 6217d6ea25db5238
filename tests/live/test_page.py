"""A figure's own page: keys, fingers, Reset, print, users' text, and boards of their own."""

import json
import runpy
from html import escape

import pytest
from pytest import approx

import funicular
from funicular import ProblemError
from tests.drawing.sheets import Sheet
from tests.live.figures import Figure
from tests.live.problems import ROOT, THROUGH_THREE_POINTS, live, solved

CABLE = "gallery/three-loads"
MARKUP = "</script><b class=typed>'\"&amp;"

_WRITTEN = (
    "element => element.textContent + [...element.querySelectorAll('[aria-label]')].map((each) => each.ariaLabel)"
)


def is_still(figure):
    return not figure.element.locator(".funicular-moved").is_visible()


def test_the_keyboard_moves_a_given_and_escape_puts_it_back(show, page):
    figure = show(live(CABLE))
    start = figure.givens
    page.keyboard.press("Tab")
    assert page.locator(":focus").get_attribute("aria-label") == "Support A"
    page.keyboard.press("ArrowUp")
    once = figure.givens["supports.0.1"]
    page.keyboard.press("Shift+ArrowUp")
    assert once > 0 and figure.givens == start | {"supports.0.1": approx(6 * once, rel=0.25)}
    assert figure.status.startswith("Support A:") and figure.results["reactions.left.fy"] > 46
    page.keyboard.press("Escape")
    assert figure.givens == start and is_still(figure)


def test_a_finger_drags_as_the_mouse_does(show, page):
    figure = show(live(CABLE))
    x, y = figure.place_of("given")
    figure.drag((x, y), 0, -40)
    by_mouse = figure.givens
    figure.press("Reset")
    screen = page.context.new_cdp_session(page)
    for event, points in (("touchStart", [y]), ("touchMove", [y - 20]), ("touchMove", [y - 40]), ("touchEnd", [])):
        screen.send(
            "Input.dispatchTouchEvent", {"type": event, "touchPoints": [{"x": x, "y": each} for each in points]}
        )
    assert figure.givens == by_mouse and by_mouse["given.through.1"] > -13


def test_reset_restores_the_very_picture(show, page):
    figure = show(live(CABLE))
    start, picture = figure.results, page.screenshot()
    figure.drag(figure.place_of("load-size"), 0, 30)
    figure.press("Previous")
    assert figure.results != start and not is_still(figure)
    figure.press("Reset")
    page.mouse.click(1, 1)
    assert figure.results == start and page.screenshot() == picture


def test_a_caption_drops_a_number_that_may_no_longer_hold(show):
    board = funicular.Board("A line")
    a, b = board.point(0, 0, "A"), board.point(4, 3, "B")
    board.step("Join A to B, which is 5 m away.")
    board.join(a, b)
    figure = show(funicular.draw(board, live=True))
    figure.press("Previous")
    assert figure.status.split() == ["Join", "A", "to", "B,", "which", "is", "5", "m", "away."]
    figure.drag(figure.place_of("given", "B"), 0, 30)
    assert figure.status == "Join A to B, which is … m away."


def test_in_print_it_is_the_still_figure(show, page):
    figure = show(live(CABLE))
    figure.drag(figure.place_of("given"), 0, -40)
    page.emulate_media(media="print")
    still = figure.element.locator(".funicular-still")
    assert still.is_visible() and still.evaluate("svg => getComputedStyle(svg).clipPath") == "none"
    assert figure.element.locator(".funicular-overlay:visible, .funicular-panel:visible").count() == 0


def test_without_scripts_it_is_the_still_figure(browser):
    page = browser.new_page(java_script_enabled=False)
    page.set_content(live(CABLE).html())
    assert page.locator("svg:visible").count() == 1 and page.locator("button").count() == 0
    assert page.locator("svg text").all_text_contents() == Sheet(funicular.draw(solved(CABLE))).texts
    page.close()


def test_the_manuals_iframe(page, tmp_path):
    live(CABLE).save(tmp_path / "cable.html")
    recipe = (ROOT / "docs/live.md").read_text("utf-8").split("```html")[1].split("```")[0]
    (tmp_path / "course.html").write_text(f'<body style="margin: 0">{recipe}', "utf-8")
    page.goto((tmp_path / "course.html").as_uri())
    frame = page.frames[1]
    figure = Figure(frame)
    frame.locator('[data-handle="given"]').press("ArrowUp")
    assert figure.results["horizontal"] > 40
    assert frame.evaluate("document.documentElement.scrollHeight <= innerHeight")


def _typed(text):
    return funicular.solve(
        funicular.files.parse(f"title = {json.dumps(MARKUP)}\n" + text.replace("TEXT", json.dumps(MARKUP)))
    )


def _board():
    board = funicular.Board(MARKUP)
    a, b = board.point(0, 0, MARKUP), board.point(4, 3, "B")
    board.step(MARKUP)
    board.join(a, b, name=MARKUP)
    board.result(MARKUP, a.distance(b), MARKUP)
    board.note(MARKUP)
    return board


@pytest.mark.parametrize(
    "source",
    [
        lambda: _typed('kind = "beam"\nspan = 8\nloads = [{ x = 2, down = 12, name = TEXT }]'),
        lambda: _typed('kind = "cable"\nspan = 8\ngiven = { length = 9 }\nloads = [{ x = 2, down = 12, name = TEXT }]'),
        lambda: _typed(
            'kind = "truss"\njoints = { A = [0, 0], B = [4, 0], TEXT = [2, 2] }\n'
            'members = [["A", "B"], ["A", TEXT], ["B", TEXT]]\n'
            'supports = { A = "pin", B = "roller" }\nloads = [{ joint = TEXT, down = 5 }]'
        ),
        lambda: _typed(THROUGH_THREE_POINTS.replace("down = 20", "down = 20, name = TEXT")),
        _board,
    ],
    ids=["beam", "steps only", "truss", "masonry", "board"],
)
def test_users_text_stays_text(source, show, page):
    drawing = funicular.draw(source(), live=True)
    assert MARKUP not in drawing.html() and escape(MARKUP) in drawing.html()
    figure = show(drawing)
    for _, _, *place in figure.handles()[:1]:
        figure.drag(place, 10, 10)
    figure.press("Previous")
    assert page.title() == MARKUP and MARKUP in figure.element.evaluate(_WRITTEN)
    assert page.locator(".typed").count() == 0 and page.locator("script").count() == 1


def board_in(name):
    return runpy.run_path(ROOT / "gallery" / f"{name}.py")["board"]


@pytest.mark.parametrize("name", ["centroid", "deflection", "williot"])
def test_a_boards_results_are_drawn_still_and_live(name, show):
    board = board_in(name)
    numbers = [f"{value:.4g}" for value in board.results.values() if abs(value) < 1e4]
    assert numbers and all(number in Sheet(funicular.draw(board)).words for number in numbers)
    figure = show(funicular.draw(board, live=True))
    while not figure.handles() and len(set(figure.element.locator("output").text_content().split(" / "))) > 1:
        figure.press("Next")
    assert all(
        number in figure.element.locator(".funicular-panel, .funicular-sheet").first.text_content()
        for number in numbers
    )


def test_a_centroid_is_the_same_from_any_pole_and_an_untraced_result_is_hidden(show):
    board = board_in("centroid")
    figure = show(funicular.draw(board, live=True))
    start = figure.givens
    second_moment = figure.element.locator(".funicular-foot").get_by_text("cm⁴")
    assert second_moment.is_visible()
    figure.drag(figure.place_of("pole"), 30, 25)
    assert figure.givens != start and figure.results == approx({"x_S": board.results["x_S"]})
    assert not second_moment.is_visible()


def test_a_given_that_the_authors_python_has_read_cannot_be_dragged(show):
    board = funicular.Board("Half as far")
    a, b, c = board.point(0, 0, "A"), board.point(4, 0, "B"), board.point(1, 3, "C")
    board.step("Go from A toward C, half as far as B is from the origin.")
    board.result("d", board.along(a, board.join(a, c), b.x / 2, "D").distance(c))
    figure = show(funicular.draw(board, live=True))
    assert sorted(figure.givens) == ["A.0", "A.1", "C.0", "C.1"]
    figure.drag(figure.place_of("given", "C"), 40, 10)
    assert figure.results["d"] == approx(abs(complex(figure.givens["C.0"], figure.givens["C.1"])) - 2)


def test_an_exercise_sheet_cannot_be_live():
    with pytest.raises(ProblemError, match="live: cannot go with an exercise sheet"):
        funicular.draw(solved(CABLE), live=True, task=True)
