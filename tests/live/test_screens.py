"""Sliders, slides and small screens."""

import numpy as np
import pytest

import funicular
from funicular import ProblemError
from tests.drawing.sheets import solved


def opened(browser, drawing, width=1280):
    page = browser.new_page(viewport={"width": width, "height": 800})
    page.set_content(drawing.html())
    page.wait_for_selector("[data-step]")
    return page


def test_a_sweep_shows_solved_states_at_fixed_scales(browser):
    page = opened(browser, funicular.draw(solved("three-loads"), live=True, sweep="given.sag=5:13"))
    seen = []
    for key, horizontal in (("Home", 520 / 5), ("End", 520 / 13)):
        page.press("[data-handle]", key)
        assert f"= {horizontal:g} kN" in page.text_content(".funicular-sheet").replace("\xa0", " ")
        seen.append(page.locator(".funicular-sheet [data-name='force.F1']").first.bounding_box())
    assert seen[0] == pytest.approx(seen[1], abs=0.5)


@pytest.mark.parametrize(("name", "key"), [("catenary", "given.length"), ("masonry-arch", "thickness")])
def test_what_cannot_be_dragged_has_a_slider(name, key, browser):
    assert opened(browser, funicular.draw(solved(name), live=True)).get_attribute("[data-handle]", "data-key") == key


@pytest.mark.parametrize("sweep", ["given.sag", "given.sga=1:2", "given.sag=-3:5", "title=a:b", "given.sag=5:5"])
def test_a_bad_sweep_is_refused(sweep):
    with pytest.raises(ProblemError, match="sweep"):
        funicular.draw(solved("three-loads"), live=True, sweep=sweep)


def test_on_a_phone_a_finger_finds_each_handle(browser):
    page = opened(browser, funicular.draw(solved("three-loads"), live=True), width=390)
    page.wait_for_function("document.querySelector('[data-handle=pole]').getBoundingClientRect().width >= 39.9")
    assert page.locator("[data-handle=given]").first.bounding_box()["height"] >= 39.9


def test_with_steps_results_wait_and_reset_goes_back_to_the_givens(browser):
    page = opened(browser, funicular.draw(solved("three-loads"), live=True, steps=True))
    assert not page.is_visible("[data-result=horizontal]")
    page.press("button:has-text('Next')", "PageDown")
    assert page.get_attribute("funicular-live", "data-step") == "1"
    page.click("button:has-text('Reset')")
    assert page.get_attribute("funicular-live", "data-step") == "0"


@pytest.mark.parametrize("name", ["three-loads", "beam", "bridge", "portal"])
def test_slides_are_16_to_9(name):
    width, height = funicular.draw(solved(name), slides=True).size
    assert width / height == pytest.approx(16 / 9)


def test_a_clicker_goes_through_the_steps(browser):
    page = opened(browser, funicular.draw(solved("three-loads"), slides=True, steps=True))
    for key in ("PageDown", "PageDown", "PageUp"):
        page.keyboard.press(key)
    assert page.get_attribute("main", "data-step") == "1"


@pytest.mark.parametrize("name", ["three-loads", "arch", "warren"])
def test_on_a_phone_labels_are_ten_pixels_high(name, browser):
    page = opened(browser, funicular.draw(solved(name), live=True), width=390)
    page.locator("[data-handle]:visible").first.press("ArrowRight")
    sizes = """all => all.filter((text) => text.getBBox().width)
        .map((text) => parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM().a)"""
    assert min(page.eval_on_selector_all(".funicular-moved text", sizes)) >= 10


ARCH = 'kind = "arch"\nspan = 20\naxis = { shape = "parabola", through = [10, 5] }\n'


@pytest.mark.parametrize("structure", ['kind = "beam"\nspan = 20\n', ARCH], ids=["beam", "arch"])
@pytest.mark.parametrize("more", ["", ", { x = [8, 20], w = 3 }"], ids=["point", "spread"])
def test_the_graphs_follow_a_drag(structure, more, browser):
    def solution(x):
        text = f"{structure}sections = [2, 7, 13, 17]\nloads = [{{ x = {x}, down = 30 }}{more}]"
        return funicular.solve(funicular.files.parse(text))

    page = opened(browser, funicular.draw(solution(4), live=True))
    page.locator("[data-handle=load]").first.press("Shift+ArrowRight")
    moved = page.evaluate("document.querySelector('funicular-live').givens")["loads.0.x"]
    assert 4 < moved < 7
    for name, way in (("shear", -1), ("moment", 1), ("normal", -1))[: 3 if structure == ARCH else 1]:
        points = page.get_attribute(f"[data-graph={name}]", "points").split()
        x, y = np.array([each.split(",") for each in points], dtype=float).T
        drawn = way * np.interp([2, 7, 13, 17], 20 * (x - x[0]) / np.ptp(x), y - y[0])
        true = np.array([getattr(each, name) for each in solution(moved).sections])
        assert drawn / abs(drawn).max() == pytest.approx(true / abs(true).max(), abs=0.02)


def test_on_a_slide_of_reveal_js_a_clicker_turns_the_slide_only_after_the_last_step(browser):
    steps = funicular.draw(solved("beam"), steps=True)
    page = browser.new_page()
    turns = "<script>turned = 0; document.addEventListener('keydown', () => turned++)</script>"
    page.set_content(f'{turns}<section class="present">{steps._repr_html_()}</section>')
    last = len(steps.figures) - 1
    for _ in range(last + 1):
        page.keyboard.press("PageDown")
    assert (page.get_attribute("funicular-steps", "data-step"), page.evaluate("turned")) == (str(last), 1)
