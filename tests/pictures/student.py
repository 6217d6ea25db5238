"""A simulated student at an exercise sheet: what they draw, where, and what the drawing truly is.

Of the sheet they know only what its SVG says. A place is x + y·j in millimetres from the top left corner.
"""

import cmath
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple
from xml.etree import ElementTree

import numpy as np

from funicular import HandDrawing
from funicular.checking.drawings.ways import references
from funicular.solver.details import details_of
from tests.checking.draughtsman import MISTAKES, Plan, Task, marks
from tests.checking.ruler import ANGLE, LENGTH

POLYGON_MISTAKES = tuple(cause for cause in MISTAKES if cause != "length_scale")  # the lines of action are printed
TRUSS_MISTAKES = ("not_parallel", "load_size")


_NOT_RULED = ("outer-space", "inner-space", "member", "intercept", "trial-load", "curve")


class CannotBeDrawn(Exception):
    """The mistake cannot be made in this problem, or the drawing would leave the paper."""


@dataclass
class Work:
    """Lines by weight (`firm`, `light` or `rubbed`), and the drawing as someone would measure it with a ruler."""

    lines: list = field(default_factory=list)  # weight, start, end, dashed
    dots: list = field(default_factory=list)
    words: list = field(default_factory=list)
    truth: HandDrawing | None = None


class Page:
    def __init__(self, svg, solution):
        root = ElementTree.fromstring(svg)
        self.size = complex(*map(float, root.get("viewBox").split()[2:]))
        self.form, self.force = (complex(*map(float, root.get(f"data-{d}-origin").split())) for d in ("form", "force"))
        self.length_per_mm, self.force_per_mm = (float(root.get(f"data-{d}-per-mm")) for d in ("length", "force"))
        levels = [float(e.get(y)) for e in root if e.get("class") == "line-of-action" for y in ("y1", "y2")]
        self.top, self.bottom = min(levels, default=0), max(levels, default=0)
        self.scales = {
            "scale": self.length_per_mm * 1000 * solution.units.metres,
            "force_per_cm": 10 * self.force_per_mm,
        }

    def holds(self, places, margin=16):
        return all(
            margin < p.real < self.size.real - margin and margin < p.imag < self.size.imag - margin for p in places
        )


def downward(points):
    return [complex(x, -y) for x, y in np.atleast_2d(points).tolist()]


def measured(places):
    return [(place.real, -place.imag) for place in places]


def cross(a, b):
    return (a.conjugate() * b).imag


def meet(start, way, other, other_way):
    return start + way * cross(other - start, other_way) / cross(way, other_way)


class Habits(NamedTuple):
    """How a student departs from careful work at the cross."""

    loose: bool = False  # with a school ruler's error in every length and every parallel
    long_lines: bool = False  # that run on far past their points
    shift: complex = 0j  # of the load line from the cross


class Hand:
    """One student's habits."""

    def __init__(self, rng, tidy, habits=Habits()):  # noqa: B008
        self.rng = rng
        self.tidy = tidy
        self.details = Work()
        self.error = 0.08 if tidy else rng.uniform(0.08, 0.25)
        self.overshoot = 0 if tidy else rng.choice([0.5, 2, 4, 9])
        self.ray_weight = "firm" if tidy else rng.choice(["firm", "light"])
        self.mark = "tick" if tidy else rng.choice(["tick", "arrow", "dot"])
        self.letters = not tidy and rng.random() < 0.8
        self.habits = habits
        if habits.long_lines:
            self.overshoot = rng.choice([20, 40, 80])
        if habits.loose:
            self.error = LENGTH

    def parallel(self, way):
        return way * cmath.rect(1, np.radians(self.rng.normal(0, ANGLE))) if self.habits.loose else way

    def sometimes(self, chance):
        return not self.tidy and self.rng.random() < chance

    def near(self, place, error=None):
        return place + complex(*self.rng.normal(0, self.error if error is None else error, 2))

    def line(self, start, end, weight="firm", dashed=False):
        if abs(end - start) < 0.5:
            return
        way = (end - start) / abs(end - start)
        before, beyond = self.rng.uniform(-0.4, self.overshoot, 2) * (self.rng.random(2) < 0.7)
        miss = 0.2 if self.habits.loose else 0.07
        if self.habits.long_lines:
            start, end = self.near(start, miss), self.near(end, miss)
            way, miss = (end - start) / abs(end - start), 0.0
        ends = self.near(start - way * before, miss), self.near(end + way * beyond, miss)
        self.details.lines.append((weight, *ends, dashed))
        if weight == "firm" and not dashed and self.sometimes(0.08):  # gone over again
            self.details.lines.append((weight, self.near(start, 0.12), self.near(end, 0.12), False))

    def rubbed_out(self, start, end):
        turn = cmath.rect(1, np.radians(self.rng.choice([-1, 1]) * self.rng.uniform(3, 15)))
        self.details.lines.append(("rubbed", start, start + (end - start) * turn, False))

    def write(self, place, text):
        if self.letters:
            self.details.words.append((place + cmath.rect(self.rng.uniform(2.5, 6), self.rng.uniform(0, 6.3)), text))

    def load_line(self, points):
        if all(abs(point.real - points[0].real) < 1.2 for point in points) and self.rng.random() < 0.7:
            ends = sorted(points, key=lambda point: point.imag)
            self.line(ends[0], ends[-1])
        else:
            for start, end in pairwise(points):
                self.line(start, end)
        for number, (start, end) in enumerate(pairwise(points), 1):
            way = (end - start) / abs(end - start)
            self.write((start + end) / 2, f"F{number}")
            if self.mark == "arrow":
                self.details.lines += [("firm", end, end - way * (2.6 + 0.9j * side), False) for side in (1, -1)]
            elif self.mark == "tick":
                self.details.lines.append(("firm", end - 1.4j * way, end + 1.4j * way, False))
            else:
                self.details.dots.append(end)

    def fan(self, pole, points, weight, name):
        for number, point in enumerate(points, 1):
            self.line(pole, point, weight)
            if self.sometimes(0.5):
                self.write((pole + point) / 2, str(number))
        self.write(pole, name)
        if self.sometimes(0.6):
            self.details.dots.append(pole)

    def clutter(self, page, count):
        for _ in range(0 if self.tidy else self.rng.integers(count + 1)):
            start = complex(self.rng.uniform(20, page.size.real - 20), self.rng.uniform(50, page.size.imag - 35))
            end = start + cmath.rect(self.rng.uniform(10, 60), self.rng.uniform(0, 6.3))
            self.details.lines.append((self.rng.choice(["light", "rubbed"]), start, end, False))
        for _ in range(0 if self.tidy else self.rng.integers(3)):
            place = complex(self.rng.uniform(20, page.size.real - 50), self.rng.uniform(50, page.size.imag - 35))
            self.write(place, f"H = {self.rng.uniform(5, 90):.1f} kN")


def construct(svg, solution, rng, mistake=None, *, unfinished=False, ruler=1.0, tidy=False, habits=Habits()):  # noqa: B008
    """`ruler` is how long a millimetre of the student's ruler is on the sheet: more than 1 on a shrunken print."""
    page, hand = Page(svg, solution), Hand(rng, tidy, habits)
    page.force += habits.shift
    drawing = _cremona if solution.kind == "truss" else _funicular
    drawing(page, hand, solution, mistake, unfinished, ruler)
    hand.clutter(page, 4)
    rng.shuffle(hand.details.lines)
    return hand.details


def _slipped(solution, rng, page):
    """A corner of the final polygon, or else of a body's force polygon; and where it is put by mistake."""
    moves = [move for step in details_of(solution).steps if not step.trial for move in step.moves]
    strings = [move for move in moves if move.role in ("string", "tangent")]
    origin, per_mm = (page.form, page.length_per_mm) if strings else (page.force, page.force_per_mm)
    given = [point for move in moves if move.role == "load" for point in move.points.tolist()]
    held = [point for move in moves if move.role == "held" for point in move.points.tolist()]
    corners = [move.points[1] for move in strings][: -1 if len(strings) > 1 else None]
    corners = corners or [point for point in held if not np.isclose(given, point).all(axis=1).any()]
    corner = origin + downward(corners[rng.integers(len(corners))])[0] / per_mm
    return corner, corner + 1j * rng.choice([-1, 1]) * rng.uniform(7, 12)


def copy_of_board(svg, solution, rng, trial=True, slip=False):
    """Another student, who rules every line of the worked solution where our own sheet has it, but for a `slip`."""
    page, hand = Page(svg, solution), Hand(rng, tidy=False)
    right, wrong = _slipped(solution, rng, page) if slip else (0j, 0j)
    for step in (step for step in details_of(solution).steps if trial or not step.trial):
        for move in (move for move in step.moves if move.role not in _NOT_RULED):
            origin, per_mm = (
                (page.form, page.length_per_mm) if move.diagram == "form" else (page.force, page.force_per_mm)
            )
            places = [origin + place / per_mm for place in downward(move.points)]
            places = [wrong if abs(place - right) < 0.01 and move.role != "load" else place for place in places]
            if len(places) == 1:
                hand.write(places[0], move.name.replace("_", ""))
            elif move.role == "load" and abs(places[1] - places[0]) > 0:
                hand.load_line(places)
            elif page.holds(places, 5):
                light = step.trial or move.role not in ("string", "ray", "member-force")
                for ends in pairwise(places[:: len(places) // 40 + 1]):
                    hand.line(*ends, "light" if light else "firm", "closing" in move.role)
    return hand.details


def copy_of_way(svg, solution, way, rng):
    """A third, who draws one of the checker's true constructions and nothing else."""
    page, hand = Page(svg, solution), Hand(rng, tidy=True)
    way = way.on_sheet(page.length_per_mm, page.force_per_mm)
    points = [page.force + point for point in downward(way.points)]
    hand.load_line(points)
    hand.fan(page.force + downward(way.pole)[0], points, "firm", "O")
    for start, end in pairwise(downward(way.corners)):
        hand.line(page.form + start, page.form + end)
    return hand.details


def _task(page, solution, rng):
    """In the sheet's millimetres from the polygon's start, and where on the sheet that is."""
    reference = references(solution)[0].on_sheet(page.length_per_mm, page.force_per_mm)
    start = reference.corners[0]
    corners = reference.corners - start
    parts = (solution.kind, reference.forces, corners[1:-1], reference.lines[1:-1], corners[-1])
    origin = page.form + downward(start)[0]
    if not reference.fact:
        reach = np.ptp(reference.points, axis=0).max()
        pole = reference.points.mean(axis=0) + reach * np.array(
            [rng.choice([-1, 1]) * rng.uniform(0.4, 1), rng.normal(0, 0.2)]
        )
        return Task(*parts, free_pole=pole), origin
    x = reference.at - start[0] if reference.fact in ("sag", "hinge") else corners[len(corners) // 2, 0] + 0.01
    return Task(*parts, np.array([x, np.interp(x, *corners.T)]), fact=reference.fact), origin


def _planned(page, hand, solution, mistake, ruler):
    rng = hand.rng
    turn = -1 if hand.sometimes(0.12) else 1
    least = 10 if hand.habits.loose else 5
    for _ in range(60):
        task, origin = _task(page, solution, rng)
        plan = MISTAKES[mistake](rng, task, rng.choice([-1, 1]) * rng.uniform(least, 15)) if mistake else Plan(task)
        if mistake == "force_scale":
            plan = Plan(task, force_factor=rng.choice([0.5, 0.8, 0.9, 1.25]))
        if not plan:
            continue
        factor = plan.force_factor * ruler
        points = marks(plan.task.forces) * factor
        errors = rng.normal(0, hand.error, points[1:].shape) * [0.3, 1]
        points[1:] += errors.cumsum(axis=0) if hand.habits.loose else errors
        pole = (plan.task.pole() if plan.pole is None else plan.pole) * factor + rng.normal(0, hand.error, 2)
        rays = np.array(measured(map(hand.parallel, downward(pole - points))))
        corners = downward(plan.task.polygon(rays, plan.shifts, plan.slips, lambda n: rng.normal(0, 0.1, n)))
        if task.kind == "beam":
            lowest = max(corner.imag for corner in corners)
            origin = complex(origin.real, page.bottom - lowest - rng.uniform(0, 8))
        corners = [origin + corner for corner in corners]
        shift = 0 if turn == 1 else points[-1]
        line = [page.force + turn * place for place in downward(points - shift)][::turn]
        pole = page.force + turn * downward(pole - shift)[0]
        inside = task.point is not None or all(page.top < corner.imag < page.bottom + 3 for corner in corners[1:-1])
        rays = [(pole - a, pole - b, b - a) for a, b in pairwise(line)]
        clean = all(abs(cross(ray, load)) > 0.3 * abs(ray * load) for *both, load in rays for ray in both)
        if inside and page.holds([*line, pole, *corners]) and (clean or task.point is not None):
            return plan.task, line, pole, corners, turn
    raise CannotBeDrawn


def _trial(page, hand, task, line, origin, turn):
    """From any pole, starting at A or lower down. Returns the point at which it divides the load line."""
    rng = hand.rng
    weight = rng.choice(["light", "light", "firm"])
    for _ in range(20):
        reach = abs(line[-1] - line[0])
        pole = (line[0] + line[-1]) / 2 + reach * complex(
            rng.choice([-1, 1]) * rng.uniform(0.35, 0.9), rng.normal(0, 0.25)
        )
        rays = np.array(measured([pole - point for point in line[::turn]]))
        start = origin + 1j * (0 if rng.random() < 0.4 else rng.uniform(10, 70))
        corners = [hand.near(start + corner, 0.1) for corner in downward(task.polygon(rays))]
        if page.holds([pole]) and all(page.top - 5 < corner.imag < page.bottom for corner in corners):
            hand.fan(pole, line, weight, "O'")
            for string in pairwise(corners):
                hand.line(*string, weight)
            dashed = rng.random() < 0.5
            dividing = meet(pole, corners[-1] - corners[0], line[0], line[-1] - line[0])
            hand.line(corners[0], corners[-1], weight, dashed)
            hand.line(pole, dividing, weight, dashed)
            return dividing
    return None


def _funicular(page, hand, solution, mistake, unfinished, ruler):
    rng = hand.rng
    task, line, pole, corners, turn = _planned(page, hand, solution, mistake, ruler)
    hand.load_line(line)
    truth = {"load_line": measured([place / ruler for place in line])}
    if unfinished and rng.random() < 0.2:
        hand.details.truth = HandDrawing(**page.scales, **truth)
        return
    if (
        task.point is not None
        and hand.sometimes(0.55)
        and (dividing := _trial(page, hand, task, line, corners[0], turn))
    ):
        hand.line(dividing, pole + (pole - dividing) * rng.uniform(0, 0.2), "light", rng.random() < 0.5)
    hand.fan(pole, line, hand.ray_weight, "O")
    drawn = corners[: rng.integers(2, len(corners))] if unfinished else corners
    for number, (start, end) in enumerate(pairwise(drawn), 1):
        hand.line(start, end)
        if hand.sometimes(0.1):  # the parallel was first drawn lightly, and long
            hand.line(start - 0.3 * (end - start), end + 0.4 * (end - start), "light")
        if hand.sometimes(0.12):
            hand.rubbed_out(start, end)
        if hand.sometimes(0.5):
            hand.write((start + end) / 2, f"T{number}")
    if hand.sometimes(0.2):
        hand.rubbed_out(line[rng.integers(len(line))], pole)
    if task.kind == "beam" and not unfinished and not hand.sometimes(0.15):
        dashed = rng.random() < 0.5
        hand.line(corners[0], corners[-1], hand.ray_weight, dashed)
        hand.line(pole, meet(pole, corners[-1] - corners[0], line[0], 1j), hand.ray_weight, dashed)
    if task.kind == "forces" and not unfinished and hand.sometimes(0.8):
        hand.line(line[0], line[-1])
        meeting = meet(corners[1], corners[1] - corners[0], corners[-2], corners[-1] - corners[-2])
        if page.holds([meeting]):
            hand.line(corners[1], meeting, "light", rng.random() < 0.5)
            hand.line(corners[-2], meeting, "light", rng.random() < 0.5)
            hand.line(meeting, meeting + (line[-1] - line[0]) * turn * 25 / abs(line[-1] - line[0]))
    if task.kind != "forces" and hand.sometimes(0.2):
        hand.line(pole, complex(line[0].real, pole.imag), "light", rng.random() < 0.5)
    hand.details.truth = HandDrawing(
        **page.scales, **truth, pole=measured([pole / ruler])[0], funicular=measured(drawn)
    )


def _lengthen_a_load(rng, points, externals):
    outer = len(externals)
    load = rng.choice([i for i, each in enumerate(externals) if not each.reaction])
    step = points[load] - points[(load - 1) % outer]
    for space in range(load, outer):
        points[space] += step / abs(step) * 7
        if externals[(space + 1) % outer].reaction:
            break


def _cremona(page, hand, solution, mistake, unfinished, ruler):
    rng = hand.rng
    figure = details_of(solution).construction.reciprocal
    plan, externals = figure.plan, figure.spaces.externals
    outer = len(externals)
    points = [point.conjugate() / page.force_per_mm * ruler for point in figure.points]
    ways = [way.conjugate() for way in plan.directions]
    if mistake == "load_size":
        _lengthen_a_load(rng, points, externals)
    points[:outer] = [page.force + (hand.near(point) if point else 0) for point in points[:outer]]
    fixes = plan.fixes[: rng.integers(1, len(plan.fixes))] if unfinished else plan.fixes
    slip = rng.integers(len(fixes)) if mistake == "not_parallel" else None
    for index, (space, members, across, _) in enumerate(fixes):
        first, second = (hand.parallel(ways[member]) for member in members[:2])
        place = meet(points[across[0]], first, points[across[1]], second)
        if index == slip:
            if abs(place - points[across[0]]) < 20:
                raise CannotBeDrawn
            place += ways[members[1]] * rng.choice([-1, 1]) * (rng.uniform(5, 10) + 3 * hand.habits.loose)
        points[space] = hand.near(place, hand.error / 2)
    known = [*range(outer), *(fix.space for fix in fixes)]
    if not page.holds([points[space] for space in known]):
        raise CannotBeDrawn
    for space, external in enumerate(externals):
        ends = points[space - 1 if space else outer - 1], points[space]
        if not external.reaction or hand.tidy or abs(ends[0].real - ends[1].real) > 1 or rng.random() < 0.5:
            hand.load_line(ends)
    for left, right in plan.sides:
        if left in known and right in known:
            hand.line(points[left], points[right])
            if hand.sometimes(0.04):
                hand.rubbed_out(points[left], points[right])
    for space in known:
        hand.write(points[space], figure.spaces.name(space))
    cremona = {figure.spaces.name(space): measured([points[space] / ruler])[0] for space in known}
    hand.details.truth = HandDrawing(force_per_cm=page.scales["force_per_cm"], cremona=cremona)
