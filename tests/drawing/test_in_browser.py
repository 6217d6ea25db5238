"""What needs real fonts and a real renderer."""

import io
import random
import subprocess

import numpy as np
import pytest
import resvg_py
import shapely
from PIL import Image, ImageFilter

import funicular
from funicular import Cable, Given, Load
from tests.browser import require
from tests.drawing.sheets import AWKWARD, CASES, KINDS, ROOT, Sheet, points, solved

INK_BOXES = """svg => {
  document.body.innerHTML = svg;
  return [...document.querySelectorAll("text")].map((text) => {
    const { x, width } = text.getBBox(), y = +text.getAttribute("y"), size = +text.getAttribute("font-size");
    return [x, -y - 0.1 * size, x + width, -y + 0.72 * size];
  });
}"""


@pytest.fixture(scope="module")
def page(browser):
    return browser.new_page()


def faults(page, drawing):
    """Text that is off the sheet, on other text, or on a line of 0.35 mm or more; and lines off the sheet."""
    sheet = Sheet(drawing)
    boxes, texts = shapely.box(*np.array(page.evaluate(INK_BOXES, drawing.svg())).T), sheet.texts
    strokes = [each for tag in ("line", "polyline", "polygon") for each in sheet.all(tag)]
    lines = np.array([shapely.LineString([(z.real, z.imag) for z in points(each)]) for each in strokes])
    heavy = lines[[float(each.get("stroke-width", 0)) >= 0.35 for each in strokes]]
    paper, index = shapely.box(0, -sheet.size[1], sheet.size[0], 0), shapely.STRtree(boxes)
    found = [f"{texts[a]!r} is on {texts[b]!r}" for a, b in index.query(boxes, "intersects").T if a < b]
    found += [f"{texts[a]!r} is on a line" for a in index.query(heavy, "intersects")[1]]
    return found + ["off the sheet"] * int((~shapely.contains(paper, [*boxes, *lines])).sum())


@pytest.mark.parametrize("path", [*CASES, *sorted((ROOT / "gallery").glob("*.toml"))], ids=lambda path: path.stem)
def test_every_case_is_drawn_clean(page, path):
    drawing = funicular.draw(solved(path))
    assert faults(page, drawing) == []
    assert "lack of room" not in drawing.svg()


@pytest.mark.parametrize("name", KINDS)
def test_options_are_drawn_clean(page, name):
    choices = ({"steps": True}, {"task": True}, {"trial": True, "joints": True, "theme": "mono"}, {"width": 85})
    for figure in (each for options in choices for each in funicular.draw(solved(name), **options).figures):
        assert faults(page, figure) == []


@pytest.mark.filterwarnings("ignore:the figure has no room")
@pytest.mark.parametrize("name", KINDS)
def test_figures_for_a_text_are_drawn_clean(page, name):
    for options in ({"plain": True, "width": 150}, {"plain": True, "width": 80}, {"width": 155, "height": 220}):
        assert faults(page, funicular.draw(solved(name), **options)) == []


def random_cable(dice):
    span, count = dice.choice((0.4, 12, 40, 75, 900)), dice.choice((1, 2, 3, 5, 7, 12, 40))
    places = [dice.uniform(0.02, 0.98) * span for _ in range(count)]
    places[0] = places[-1] + span / 500 if dice.random() < 0.3 else places[0]
    loads = [Load(x=x, down=dice.choice((0.1, 5, 20, 35, 900))) for x in places]
    loads += [Load(w=dice.uniform(10, 200) / span)] * (dice.random() < 0.3)
    supports = [(0, 0), (span, dice.choice((0, 0, 0.05, -0.3, 1)) * span)]
    given = Given(sag=span * dice.choice((0.02, 0.1, 0.25, 0.8)))
    return Cable(title=dice.choice(("", AWKWARD * 5)), supports=supports, loads=loads, given=given)


def test_a_hundred_random_cables_are_drawn_clean(page):
    dice = random.Random(4)
    for cable in (random_cable(dice) for _ in range(100)):
        assert faults(page, funicular.draw(funicular.solve(cable))) == [], cable


def test_the_player_steps_by_button_and_key_and_fetches_nothing(browser, tmp_path):
    drawing = funicular.draw(funicular.solve(solved("three-loads").problem.replace(title=AWKWARD)), steps=True)
    page, asked, captions = browser.new_page(), [], [each.caption for each in drawing.figures]
    page.on("request", lambda request: asked.append(request.url))
    page.goto(drawing.save(tmp_path / "steps.html")[0].as_uri())

    def shown():
        return captions.index(page.locator("figure:visible").get_attribute("data-caption"))

    assert shown() == 0 and page.get_by_role("button", name="Previous").is_disabled()
    page.get_by_role("button", name="Next").click()
    page.keyboard.press("ArrowRight")
    assert shown() == 2
    page.keyboard.press("End")
    page.keyboard.press("ArrowRight")
    page.keyboard.press("ArrowLeft")
    assert shown() == len(captions) - 2
    assert page.title() == AWKWARD and len(asked) == 1


def grey(png):
    return Image.open(io.BytesIO(png)).convert("L")


def test_figures_on_one_page_leave_each_other_alone(page):
    svgs = [funicular.draw(solved(name), theme=theme).svg() for name, theme in (("arch", "light"), ("warren", "dark"))]
    shots = []
    for content in (svgs[0], svgs[0] + svgs[1] + svgs[0]):
        page.set_content(f"<style>svg {{ display: block }}</style>{content}")
        shots.append(np.array(grey(page.locator("svg").first.screenshot())))
    assert np.array_equal(shots[0][:-1], shots[1][:-1])


@pytest.mark.parametrize("name", ["three-loads", "bridge"])
def test_chromium_librsvg_and_resvg_draw_alike(page, name):
    drawing = funicular.draw(solved(name))
    svg, (width, height) = drawing.svg(), (round(4 * side) for side in drawing.size)
    page.set_viewport_size({"width": width, "height": height})
    page.set_content(
        f"<style>body {{ margin: 0 }} svg {{ width: {width}px; height: {height}px; display: block }}</style>{svg}"
    )
    librsvg = subprocess.run(
        [require("rsvg-convert"), "-w", str(width)], input=svg.encode(), capture_output=True, check=True
    )
    pngs = (page.screenshot(), librsvg.stdout, bytes(resvg_py.svg_to_bytes(svg_string=svg, width=width, dpi=96)))
    # Blurred by half a millimetre, so that only a mark that is missing or out of place shows.
    first, *others = (
        np.array(grey(png).crop((0, 0, width, height - 2)).filter(ImageFilter.GaussianBlur(2)), int) for png in pngs
    )
    assert first.min() < 150
    assert [np.abs(first - other).max() < 60 for other in others] == [True, True]
