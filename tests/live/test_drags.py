"""Whatever is dragged, the page's numbers and lines are those of the moved problem."""

import re

import pytest
from pytest import approx

import funicular
from funicular.drawing.live.kinds import has_live
from funicular.drawing.live.sensitivity import at_path
from funicular.drawing.live.sweeping import STATES
from funicular.model.kinds import KINDS
from tests.live.problems import HANDLES, live, moved, solved

DRAGS = 5
LARGEST_PAGE = 100_000  # bytes
LARGEST_STATE = 5_000  # of a slider, each of which is a whole figure more

_COLOURS = "all => all.map((each) => [each.dataset.index, each.getAttribute('stroke')])"


def assert_shows(figure, solution):
    shown = figure.results
    results = solution.to_dict()
    assert shown and shown == approx({path: at_path(results, path) for path in shown}, rel=1e-6, abs=1e-6)


def test_every_kind_is_live_and_dragged_here():
    assert {solved(name).kind for name in HANDLES} == set(filter(has_live, KINDS)) == set(KINDS)


@pytest.mark.parametrize("name", HANDLES)
def test_the_numbers_are_the_solvers(name, show):
    solution = solved(name)
    figure = show(live(name))
    assert {sort for sort, *_ in figure.handles()} == set(HANDLES[name].split())
    assert_shows(figure, solution)
    states = set()
    for _ in figure.drag_about(name, DRAGS):
        givens = figure.givens
        states.add(tuple(givens.values()))
        assert_shows(figure, funicular.solve(moved(solution, givens)))
    assert len(states) >= DRAGS - 1
    assert len(live(name).html().encode()) < LARGEST_PAGE


def test_a_cable_by_hand_and_its_strings_by_their_rays(show):
    """H is the simple beam's moment at the given point, over the sag there."""
    figure = show(live("gallery/three-loads"))
    figure.drag(figure.place_of("given"), -40, -30)
    x, y = (figure.givens[f"given.through.{axis}"] for axis in (0, 1))
    assert 10 < x < 20 and -13 < y < 0
    horizontal = (46 * x - 40 * (x - 10)) / -y
    assert figure.results["horizontal"] == approx(horizontal)
    assert f"H\xa0=\xa0{horizontal:.4g}\xa0kN" in figure.element.locator(".funicular-moved text").all_text_contents()
    slopes = approx([shear / horizontal for shear in (46, 6, -14, -38)], abs=2e-3)
    for role in ("string", "ray"):
        assert [(end - start).imag / (end - start).real for start, end in figure.lines(role)] == slopes


def test_the_pole_stays_under_the_pointer(show):
    figure = show(live("gallery/three-loads"))
    x, y = figure.place_of("pole")
    figure.hold((x, y), 25, 0)
    assert figure.place_of("pole") == approx((x + 25, y), abs=2)
    assert figure.results["horizontal"] * figure.givens["given.through.1"] == approx(-520)
    assert figure.status.startswith("Given point:")


@pytest.mark.parametrize(
    ("name", "handle", "by", "reason", "key", "bounds"),
    [
        ("gallery/three-loads", ("given",), (0, -260), "A cable cannot push", "given.through.1", (-2, 0)),
        ("gallery/three-loads", ("load", "loads.0"), (300, 0), "must keep their order", "loads.0.x", (19, 20)),
        ("gallery/three-loads", ("pole",), (-300, 0), "cannot cross the load line", "given.through.1", (-1e3, -13)),
        ("gallery/warren", ("joint", "joints.F"), (0, 300), "The members would cross", "joints.F.1", (0, 1)),
    ],
)
def test_an_impossible_drag_stops_and_says_why(name, handle, by, reason, key, bounds, show):
    figure = show(live(name))
    figure.drag(figure.place_of(*handle), *by)
    assert reason in figure.status
    assert bounds[0] < figure.givens[key] < bounds[1]
    assert_shows(figure, funicular.solve(moved(solved(name), figure.givens)))


def test_a_member_that_changes_sign_changes_colour(show):
    """With less load on the left, the shear in the second panel changes its sign."""
    figure = show(live("gallery/warren"))
    before = figure.results
    figure.drag(figure.place_of("load-size", "loads.1"), 0, -190)
    after = figure.results
    forces = [path for path in before if path.startswith("members")]
    assert any(before[path] * after[path] < 0 for path in forces)
    for role in ("member", "member-force"):
        colours = figure.element.locator(f".funicular-moved .{role}").evaluate_all(_COLOURS)
        is_red = {f"members.{index}.force": colour[1:3] > colour[5:7] for index, colour in colours}
        assert is_red == {path: after[path] > 0 for path in forces}


def test_hangers_follow_the_cable_and_their_loads(show):
    figure = show(live("gallery/footbridge"))
    figure.drag(figure.place_of("load"), -30, 0)
    path = figure.element.locator(".funicular-moved .hanger").get_attribute("d")
    heads = [complex(float(x), float(y)) for x, y in re.findall(r" ([\d.]+),([\d.]+)", path)]
    assert heads == approx([end for _, end in figure.lines("string")[:-1]], abs=0.02)


def test_masonry_says_when_its_line_leaves_the_ring(show):
    figure = show(live("masonry"))
    verdict = figure.element.locator(".funicular-verdict")
    for down, words, is_marked in ((-4, "stays within the ring", False), (60, "leaves the ring", True)):
        figure.drag(figure.place_of("given", "thrust.through.1"), 0, down)
        assert words in verdict.text_content()
        assert bool(figure.element.locator(".faults").get_attribute("d")) == is_marked


def test_a_trial_pole_moves_in_its_steps_and_changes_no_result(show):
    figure = show(live("gallery/three-loads", steps=True))
    results = figure.results
    for _ in range(4):
        figure.press("Next")
    strings = figure.lines("trial-string")
    figure.drag(figure.place_of("trial-pole"), 30, 20)
    assert strings and figure.lines("trial-string") != strings
    assert figure.results == approx(results)


@pytest.mark.parametrize("name", ["gallery/uneven-supports", "gallery/pointed-arch"])
def test_a_pole_found_by_search_leaves_a_slider_and_the_steps(name, show):
    figure = show(live(name))
    assert figure.handles() == [] and "Move the slider" in figure.status
    figure.press("Next")
    figure.press("Next")
    assert figure.status == funicular.draw(solved(name), steps=True).figures[1]._sheets[0].caption
    assert len(live(name).html().encode()) < LARGEST_PAGE + STATES * LARGEST_STATE
