"""Sliders, slides and small screens."""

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
