import math

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from pytest import approx

from funicular.geometry import Circle, ForcePolygon, FunicularPolygon, Line, Point, Tolerance, Vector, intersections
from tests.statics.strategies import tenths

points = st.builds(Point, tenths(-9, 9), tenths(-9, 9))
lines = st.builds(Line, points, st.builds(Vector.polar, tenths(1, 9), tenths(-180, 180)))
circles = st.builds(Circle, points, tenths(1, 9))


def test_vectors():
    a, b = Vector(3, 4), Vector(-1, 2)
    assert (a + b, a - b, -a, 2 * a) == (Vector(2, 6), Vector(4, 2), Vector(-3, -4), Vector(6, 8))
    assert (a.length, a.dot(b), a.cross(b), a.normal(), a.unit()) == (5, 5, 10, Vector(-4, 3), Vector(0.6, 0.8))
    assert [tuple(Vector.polar(2, angle)) for angle in (0, 90, 180, 270, -450)] == [
        (2, 0),
        (0, 2),
        (-2, 0),
        (0, -2),
        (0, -2),
    ]


@given(tenths(-179, 179))
@settings(max_examples=30)
def test_polar_vectors(angle):
    vector = Vector.polar(3, angle)
    assert (vector.angle, vector.x) == approx((angle, 3 * math.cos(math.radians(angle))), abs=1e-12)


@given(lines, points)
@settings(max_examples=30)
def test_parallels_and_perpendiculars(line, point):
    assert line.parallel(point).is_parallel(line)
    assert line.parallel(point).offset(point) == 0
    assert line.perpendicular(point).meet(line).distance(line.foot(point)) < 1e-12
    assert abs(line.offset(point)) == approx(point.distance(line.foot(point)), abs=1e-12)


@given(lines | circles, lines | circles)
def test_intersections_lie_on_both(first, second):
    for point in intersections(first, second):
        assert (first.offset(point), second.offset(point)) == approx((0, 0), abs=1e-9)


@given(circles, circles)
@settings(max_examples=40)
def test_circles_cross_twice_or_not_at_all(first, second):
    apart, near, far = first.centre.distance(second.centre), first.radius - second.radius, first.radius + second.radius
    assume(min(abs(apart - abs(near)), abs(apart - far)) > 1e-6)
    assert len(intersections(first, second)) == (2 if abs(near) < apart < far else 0)


def test_degenerate_intersections():
    unit = Circle(Point(0, 0), 1)
    assert intersections(unit, Circle(Point(3, 0), 2)) == intersections(unit, Line.vertical(1)) == (Point(1, 0),)
    assert intersections(unit, unit) == intersections(Line.vertical(0), Line.vertical(1)) == ()
    assert Line.horizontal(0).offset(Point(5, 2)) == 2
    assert Line.horizontal(0).is_parallel(Line(Point(0, 1), Vector(1, 1e-4)), Tolerance(angular=1e-3))


@pytest.mark.parametrize(
    "impossible",
    [
        lambda: Vector(0, 0).unit(),
        lambda: Line.through(Point(1, 1), Point(1, 1)),
        lambda: Circle(Point(0, 0), -1),
        lambda: Line.vertical(0).meet(Line.vertical(1)),
        lambda: FunicularPolygon.draw(ForcePolygon([Vector(0, -1)]), [Line.vertical(1)], Point(0, 5), Point(0, 0)),
        lambda: FunicularPolygon.draw(ForcePolygon([Vector(0, -1)]), [], Point(3, 5), Point(0, 0)),
    ],
)
def test_impossible_figures_are_refused(impossible):
    with pytest.raises(ValueError):
        impossible()


def test_a_beam_scripted_by_hand():
    """40 at x = 2 and 20 at x = 7 on a span of 10 leave 38 on the left support and 22 on the right."""
    loads, pole = ForcePolygon([Vector(0, -40), Vector(0, -20)]), Point(50, -10)
    polygon = FunicularPolygon.draw(loads, [Line.vertical(2), Line.vertical(7)], pole, Point(0, 0))
    closing = polygon.closing_line(Line.vertical(0), Line.vertical(10))
    assert closing.parallel(pole).meet(Line.vertical(0)).y == approx(-38)
    assert (loads.gap, loads.is_closed(), polygon.is_closed()) == (60, False, False)
    for right, closed in ((10, True), (11, False)):
        forces = ForcePolygon([Vector(0, 38), *loads.forces]).closed()
        held = FunicularPolygon.draw(forces, [Line.vertical(x) for x in (0, 2, 7, right)], pole, Point(-1, 0))
        assert (forces.is_closed(), held.is_closed()) == (True, closed)
