"""What holds of every cable."""

import math

import numpy as np
import pytest
from hypothesis import assume, given, settings
from pytest import approx

from funicular import Cable, Given, Load, Temperature, Units, solve
from funicular.geometry import ForcePolygon, FunicularPolygon, Line, Point, Vector
from funicular.model.results import measure_of
from tests.statics.likeness import assert_alike, figures, moves
from tests.statics.scipy_cable import assert_scipy_agrees
from tests.statics.stated import point_loads
from tests.statics.strategies import cables, point_cables, tenths, trial_poles


@settings(max_examples=50)
@given(point_cables())
def test_both_polygons_close(cable):
    solution, (left, right) = solve(cable), cable.supports
    first, last = (Vector(each.fx, each.fy) for each in (solution.reactions.left, solution.reactions.right))
    loads = sorted(point_loads(cable))
    assert ForcePolygon([first, *(Vector(0, -down) for _, _, down in loads), last]).is_closed()
    hung = [load for load in loads if left[0] < load[0] < right[0]]
    ray = Vector.polar(solution.segments[0].tension, solution.segments[0].angle)
    load_line, lines = ForcePolygon([Vector(0, -down) for _, _, down in hung]), [Line.vertical(x) for x, _, _ in hung]
    polygon = FunicularPolygon.draw(load_line, lines, Point(*ray), Point(*left))
    assert polygon.miss(Point(*right)) < 1e-9 * solution.length
    assert [corner.y for corner in polygon.corners] == approx([node.y for node in solution.nodes[1:-1]], abs=1e-9)


@settings(max_examples=50)
@given(point_cables())
def test_each_string_is_parallel_to_its_ray_and_as_long_as_its_segment(cable):
    solution = solve(cable)
    strings, rays = moves(solution, "string"), moves(solution, "ray")
    assert sorted(strings) == sorted(rays) == list(range(len(solution.segments)))
    for index, segment in enumerate(solution.segments):
        string, ray = Vector(*strings[index]), Vector(*rays[index])
        assert string.unit().cross(ray.unit()) == approx(0, abs=1e-9)
        assert (string.length, ray.length) == approx((segment.length, segment.tension), rel=1e-9)


def read_off(solution, fact):
    """The fact as a `given`, or None where it cannot fix this shape."""
    (x0, y0), (x1, y1) = solution.problem.supports
    section, gradient = solution.sections[0], (y1 - y0) / (x1 - x0)
    sag = y0 + gradient * (section.x - x0) - section.y
    if fact in ("sag", "through"):
        stated = {"sag": sag, "at": section.x} if fact == "sag" else {"through": (section.x, section.y)}
        return stated if abs(sag) > 1e-3 else None
    if fact == "slope":
        telling = abs(math.tan(math.radians(section.angle)) - gradient) > 1e-2
        return {"slope": section.angle, "at": section.x} if telling else None
    if fact == "lowest":
        return {"lowest": solution.lowest.y} if solution.lowest.y < min(y0, y1) - 1e-3 else None
    return {fact: getattr(solution, fact, None) or solution.length}


FACTS = ("sag", "through", "slope", "lowest", "max_tension", "max_slope", "length", "unstretched_length")


def assert_reproduced(cable, fact):
    original = solve(cable)
    stated = read_off(original, fact)
    assume(stated)
    again = solve(cable.replace(given=Given(**stated)))
    if again.horizontal != approx(original.horizontal, rel=1e-6):
        assert again.horizontal > original.horizontal
        assert 'add branch = "deep"' in again.notes[0]
        again = solve(cable.replace(given=Given(**stated, branch="deep")))
        assert 'add branch = "taut"' in again.notes[0]
    assert again.horizontal == approx(original.horizontal, rel=1e-6)
    assert (again.sag, again.length) == approx((original.sag, original.length), abs=1e-6 * original.length)


@pytest.mark.parametrize("fact", FACTS)
@settings(max_examples=30)
@given(point_cables())
def test_each_given_reproduces_a_cable_with_point_loads(fact, cable):
    assert_reproduced(cable.replace(sections=[cable.supports[0][0] + 7]), fact)


@pytest.mark.parametrize("fact", FACTS)
@settings(max_examples=12)
@given(cables())
def test_each_given_reproduces_a_cable_with_any_loads(fact, cable):
    assert_reproduced(cable, fact)


@settings(max_examples=25)
@given(cables())
def test_end_slopes_reproduce_a_cable_and_find_its_right_support(cable):
    (x0, y0), (x1, y1) = cable.supports
    original = solve(cable.replace(sections=[x0, x1]))
    slopes = [section.angle for section in original.sections]
    assume(slopes[1] - slopes[0] > 1 and not any(load.right for load in cable.loads))
    at_origin = shifted(cable, -x0, -y0).replace(supports=None, span=x1 - x0, given=Given(end_slopes=slopes))
    again = solve(at_origin)
    assert again.horizontal == approx(original.horizontal, rel=1e-7)
    assert again.nodes[-1].y == approx(y1 - y0, abs=1e-7 * original.length)


@settings(max_examples=40)
@given(cables())
def test_scipy_agrees(cable):
    assert_scipy_agrees(solve(cable))


@settings(max_examples=12)
@given(cables(), tenths(5, 60))
def test_a_change_of_temperature_is_found_again_from_its_tension(cable, change):
    forwards = solve(cable.replace(temperature=Temperature(change=change)))
    assert_scipy_agrees(forwards)
    assume(abs(forwards.temperature.max_tension / forwards.max_tension - 1) > 1e-4)
    backwards = solve(cable.replace(temperature=Temperature(max_stress=forwards.temperature.max_stress)))
    assert backwards.temperature.change == approx(change, rel=1e-6)


def moved(cable, x_of, turn=1):
    def load_at(load):
        if not isinstance(load.x, tuple):
            return load if load.x is None else load.replace(x=x_of(load.x), right=load.right and turn * load.right)
        return load.replace(x=[*map(x_of, load.x)][::turn], w=load.w[::turn] if isinstance(load.w, tuple) else load.w)

    return cable.replace(loads=[*map(load_at, cable.loads)], sections=[*map(x_of, cable.sections)])


def shifted(cable, right, up):
    return moved(cable, lambda x: x + right).replace(supports=np.add(cable.supports, (right, up)))


@settings(max_examples=25)
@given(cables())
def test_shifting_moves_the_places_and_changes_nothing_else(cable):
    shift = {"x": 1000.5, "y": -77.25}
    expected = {path: value + shift.get(path.split(".")[-1], 0) for path, value in figures(solve(cable)).items()}
    assert_alike(figures(solve(shifted(cable, *shift.values()))), expected, 1e-9)


@settings(max_examples=25)
@given(cables())
def test_mirroring_swaps_the_supports(cable):
    original, (left, right) = solve(cable), cable.supports
    mirror = moved(cable, lambda x: -x, turn=-1).replace(supports=[(-right[0], right[1]), (-left[0], left[1])])
    image = solve(mirror.replace(given=Given(length=original.length)))
    assume(not any(load.right for load in cable.loads) or not image.notes)
    for ours, theirs in (("left", "right"), ("right", "left")):
        a, b = getattr(original.reactions, ours), getattr(image.reactions, theirs)
        assert (a.fx, a.fy) == approx((-b.fx, b.fy), abs=1e-7 * original.max_tension)
    for key in ("max_tension", "min_tension", "max_slope", "sag"):
        assert getattr(image, key) == approx(getattr(original, key), rel=1e-7, abs=1e-8)
    assert [node.y for node in image.nodes] == approx([node.y for node in original.nodes][::-1], abs=1e-6)


@settings(max_examples=20)
@given(cables())
def test_other_units_only_scale_the_result(cable):
    def typed(value, unit):
        if isinstance(value, tuple):
            return [typed(each, unit) for each in value]
        return None if value is None else f"{value:.15e} {unit}"

    def typed_load(load):
        units = {"x": "m", "down": "kN", "right": "kN", "w": "kN/m"}
        return Load(**{key: typed(getattr(load, key), unit) for key, unit in units.items()})

    imperial = Cable(
        units=Units(length="ft", force="lb"),
        supports=typed(cable.supports, "m"),
        loads=[*map(typed_load, cable.loads)],
        weight=typed(cable.weight, "kN/m"),
        material=cable.material.replace(area="1000 mm^2", stiffness=typed(cable.material.stiffness, "kN")),
        given=Given(horizontal=typed(cable.given.horizontal, "kN")),
        sections=typed(cable.sections, "m"),
    )
    metric = {
        path: value * 0.3048 ** measure_of(path).length * 4.4482216152605e-3 ** measure_of(path).force
        for path, value in figures(solve(imperial)).items()
    }
    assert_alike(metric, figures(solve(cable)))


@settings(max_examples=30)
@given(point_cables(), trial_poles() | trial_poles(-1))
def test_the_trial_pole_and_the_order_of_loads_change_nothing(cable, pole):
    original = solve(cable)
    assume(abs(original.sag) > 1e-3)
    by_sag = cable.replace(given=Given(sag=original.sag), loads=cable.loads[::-1])
    assert_alike(figures(solve(by_sag, trial_pole=pole)), figures(original))
