"""A third opinion on beams, girders and arches: slice the member finely, and add up what is left of each cut.

It shares no code with the package, so it also judges the peak finding and tabulating that both methods have in common.
"""

import math
from itertools import pairwise

import numpy as np
from pytest import approx
from scipy.integrate import cumulative_simpson, simpson

from funicular import Load, equilibrium
from tests.statics.stated import ends, intensity, point_loads, reach, stations

CLOSE = 1e-7
SLICES = 600


def axis_of(problem):
    """A function from two x to the x, y, direction and length of the axis at many places between."""
    (x0, y0), (x1, y1) = ends(problem)
    axis, shares = getattr(problem, "axis", None), np.linspace(0, 1, SLICES + 1)
    if axis is not None and axis.shape == "circle":
        return _arc(np.array([(0, 0), np.subtract(axis.through, (x0, y0)), (x1 - x0, y1 - y0)]), x0, y0, shares)

    def graph(low, high):
        x = low + (high - low) * shares
        if axis is None:
            y, slope = 0 * x + y0, 0 * x
        elif axis.points is None:
            curve = np.polynomial.Polynomial.fit([x0, axis.through[0], x1], [y0, axis.through[1], y1], 2)
            y, slope = curve(x), curve.deriv()(x)
        else:
            xs, ys = np.transpose([(x0, y0), *axis.points, (x1, y1)])
            y, slope = np.interp(x, xs, ys), 0 * x + (np.diff(ys) / np.diff(xs))[xs.searchsorted(high) - 1]
        return x, y, np.arctan(slope), np.hypot(1, slope) * (high - low) / SLICES

    return graph


def _arc(points, x0, y0, shares):
    a, b = np.linalg.solve(2 * points[1:], (points[1:] ** 2).sum(axis=1))
    radius, up = math.hypot(a, b), math.copysign(1, points[1, 1] - b)

    def arc(low, high):
        first, last = np.arcsin(np.clip((np.array([low, high]) - x0 - a) / radius, -1, 1))
        turn = first + (last - first) * shares
        step = np.full(len(turn), radius * (last - first) / SLICES)
        return x0 + a + radius * np.sin(turn), y0 + b + up * radius * np.cos(turn), -up * turn, step

    return arc


def _support_forces(solution):
    """Each outside force on the member as (x, right, down), the left end's sagging moment, and the hangers' lift."""
    (x0, y0), (x1, y1) = ends(solution.problem)
    if solution.kind == "bridge":
        return [(x0, 0, -solution.girder.left), (x1, 0, -solution.girder.right)], 0.0, solution.hanger_load
    left, right = solution.reactions.left, solution.reactions.right
    tie = (getattr(solution, "tie", None) or 0.0) * np.array([x1 - x0, y1 - y0]) / math.hypot(x1 - x0, y1 - y0)
    forces = [(x0, left.fx + tie[0], -left.fy - tie[1]), (x1, right.fx - tie[0], tie[1] - right.fy)]
    return forces, -(left.moment or 0.0), 0.0


class Sliced:
    """Arrays with a row for each stretch between stations, and a column for each slice."""

    def __init__(self, solution, cuts=()):
        problem, axis = solution.problem, axis_of(solution.problem)
        corners = [x for x, _ in getattr(getattr(problem, "axis", None), "points", None) or ()]
        self.edges = np.unique([*stations(problem), *corners, *problem.sections, *cuts]).tolist()
        held, moment, lift = _support_forces(solution)
        forces, fx, fy, rows = held + point_loads(problem), 0.0, 0.0, []
        for low, high in pairwise(self.edges):
            fx += sum(right for x, right, _ in forces if x == low)
            fy -= sum(down for x, _, down in forces if x == low)
            x, y, angle, ds = axis(low, high)
            w = (intensity(problem, low, high)(x) - lift) * np.cos(angle) + (getattr(problem, "weight", 0) or 0)
            down, turning = (cumulative_simpson(each * ds, initial=0) for each in (w, w * (x - low)))
            moments = moment + (fy - down) * (x - low) + turning - fx * (y - y[0])
            normal = -fx * np.cos(angle) - (fy - down) * np.sin(angle)
            rows.append((x, y, angle, ds, normal, (fy - down) * np.cos(angle) - fx * np.sin(angle), moments))
            fy, moment = fy - down[-1], moments[-1]
        self.x, self.y, self.angle, self.ds, self.normal, self.shear, self.moment = np.swapaxes(rows, 0, 1)
        last = [force for force in forces if force[0] == self.edges[-1]]
        self.unbalanced = fx + sum(right for _, right, _ in last), fy - sum(down for _, _, down in last)
        self.force = np.hypot(self.normal, self.shear).max() + sum(math.hypot(*force[1:]) for force in forces)
        self.force += abs(lift) * np.ptp(self.x) + sum(abs(axle.down) for axle in problem.moving)
        self.length = self.ds.mean(axis=1).sum() * SLICES

    def index(self, x, after=False):
        edge = self.edges.index(x)
        return (edge, 0) if edge == 0 or (after and edge < len(self.edges) - 1) else (edge - 1, -1)

    def work(self, shape, secant=False):
        """The mean of the moment times a shape, weighted by ds/EI."""
        weights = self.ds * np.cos(self.angle) if secant else self.ds
        return simpson(self.moment * shape / np.abs(shape).max() * weights).sum() / self.length


def third_hinge(problem):
    (x0, _), (x1, _) = ends(problem)
    if problem.kind == "bridge" and problem.girder.hinges == 3:
        return (x0 + x1) / 2 if problem.girder.hinge is None else problem.girder.hinge
    if problem.kind == "arch" and problem.hinges == 3:
        crown = problem.axis.through or max(problem.axis.points, key=lambda corner: corner[1])
        return crown[0] if problem.hinge is None else problem.hinge
    return None


def assert_free_bodies_agree(solution):
    hinge, peaks = third_hinge(solution.problem), (solution.max_moment, solution.min_moment)
    body = Sliced(solution, [peak.x for peak in peaks] + ([] if hinge is None else [hinge]))
    force, moment = CLOSE * body.force, CLOSE * body.force * body.length
    assert body.unbalanced == approx((0, 0), abs=force)
    far_end = solution.reactions.right.moment if solution.kind == "arch" else 0.0
    assert body.moment[-1, -1] == approx(far_end, abs=moment)
    assert hinge is None or body.moment[body.index(hinge)] == approx(0, abs=moment)
    assert [peak.value for peak in peaks] == approx([body.moment.max(), body.moment.min()], abs=moment)
    assert [peak.value for peak in peaks] == approx([body.moment[body.index(peak.x)] for peak in peaks], abs=moment)
    for section in solution.sections:
        for side, after in ((section, False), (section.after or section, True)):
            at = body.index(section.x, after)
            assert side.moment == approx(body.moment[at], abs=moment)
            assert side.shear == approx(body.shear[at], abs=force)
            assert side.normal in (None, approx(body.normal[at], abs=force))
    _assert_supports_do_not_move(solution.problem, body, moment)
    if getattr(solution, "thrust_line", None):
        _assert_ring(solution, body, moment)


def _assert_supports_do_not_move(problem, body, moment):
    (x0, y0), (x1, y1) = ends(problem)
    if problem.kind == "bridge" and problem.girder.theory == "elastic":
        assert body.work((body.x - x0) * (x1 - body.x)) == approx(0, abs=moment)
    if problem.kind == "arch" and problem.hinges != 3:
        rise = body.y - y0 - (y1 - y0) * (body.x - x0) / (x1 - x0)
        for shape in [rise] if problem.hinges else [rise, body.x - x0, x1 - body.x]:
            assert body.work(shape, problem.inertia == "secant") == approx(0, abs=moment)


def _assert_ring(solution, body, moment):
    line, thickness = solution.thrust_line, solution.problem.thickness
    for inside, leaves, share in (
        (line.in_ring, line.leaves_ring, 2),
        (line.in_middle_third, line.leaves_middle_third, 6),
    ):
        outside = np.abs(body.moment) + body.normal * thickness / share
        assert inside == (leaves is None)
        assert outside[body.x < (math.inf if inside else leaves - CLOSE * body.length)].max(initial=0) <= moment
        if not inside:
            there = Sliced(solution, [leaves])
            sides = [there.index(leaves, after) for after in (False, True)]
            assert max(abs(there.moment[at]) + there.normal[at] * thickness / share for at in sides) >= -moment


def parked(problem, axles, sections=()):
    """The result with the train standing still, as ordinary loads."""
    first, last = reach(problem)
    wheels = [Load(x=x, down=axle.down) for x, axle in zip(axles, problem.moving, strict=True) if first <= x <= last]
    # One negligible load, since a member with none is refused.
    feather = Load(x=first, down=1e-14 * abs(problem.moving[0].down))
    return equilibrium.solve(problem.replace(loads=(*problem.loads, *wheels, feather), moving=(), sections=sections))


def assert_envelope_is_the_worst(solution, positions=20):
    """Each extreme is reached where its axles are said to stand, and no other position of the train exceeds it."""
    problem, (first, last) = solution.problem, reach(solution.problem)
    body, offsets = Sliced(solution), np.array([axle.offset for axle in problem.moving])
    force = CLOSE * body.force
    slack = {"moment": force * body.length, "shear": force}
    for envelope in (solution.envelope, *(section.envelope for section in solution.sections)):
        for effect in slack:
            for peak in (getattr(envelope, f"max_{effect}"), getattr(envelope, f"min_{effect}")):
                assert approx(peak.value, abs=10 * slack[effect]) in _near(problem, peak, effect, body.length)
    cuts = (*problem.sections, *np.linspace(first, last, 41).tolist())
    for way in (offsets, -offsets):
        for place in np.linspace(first - way.max(), last - way.min(), positions + 2)[1:-1]:
            still = parked(problem, (place + way).tolist(), cuts)
            bounds = [(own.envelope, [cut]) for own, cut in zip(solution.sections, still.sections, strict=False)]
            for envelope, among in [*bounds, (solution.envelope, still.sections)]:
                for effect, allowed in slack.items():
                    values = [getattr(cut, effect) for cut in among]
                    assert max(values) <= getattr(envelope, f"max_{effect}").value + allowed
                    assert min(values) >= getattr(envelope, f"min_{effect}").value - allowed
            assert still.max_moment.value <= solution.envelope.max_moment.value + slack["moment"]
            assert still.min_moment.value >= solution.envelope.min_moment.value - slack["moment"]


def _near(problem, peak, effect, length):
    """The effect with the train on its stated place and a hair to each side, since shear jumps under an axle."""
    for nudge in (0.0, -1e-9 * length, 1e-9 * length):
        (section,) = parked(problem, [x + nudge for x in peak.axles], [peak.x]).sections
        yield from (getattr(section, effect), getattr(section.after or section, effect))
