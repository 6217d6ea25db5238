"""Poles, and the load line that each one's rays end on."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import combinations, product
from statistics import median
from typing import NamedTuple

import numpy as np

from funicular.checking.pictures.reading.courses import Course
from funicular.checking.pictures.reading.readings import LONGEST_RULER, Seen, misfit
from funicular.checking.pictures.seeing.lines import PencilLine

# In millimetres.
SHORTEST_RAY = 9.0
THROUGH = 1.1  # how near a line passes to a point that it was drawn through
FALLS_SHORT = 3.5  # of such a point, at most
OVERSHOOT = 14.0
SHORTEST_LOAD = 1.5
FITS = 1.5  # a step that is this near to a load is that load
ON_ITS_RAY = 0.7
SHORT_STEP = 12.0  # whose line may be lost among its arrowhead and its letters

WANDERING = 0.03  # of a line's course, beyond its end
LOST_AT_POLE = 0.25  # the share of a ray that may be lost where they all run together
CLEAN_CUT = 0.1  # the sine of an angle
SAME_WAY = 0.06
FIRM = 0.4  # the square of a ray's darkness, as a share of the others'
WALKS_KEPT = 14
RULERS = np.linspace(1, LONGEST_RULER, 20).tolist()
LEAST_CROSSING = 3  # lines that make a pole where they only cross

LATER_LOAD_COST = 0.3
ANY_LOAD_COST = 0.45
NO_LOAD_COST = 0.7
GIVEN_COST = 0.4
SCALED_COST = 0.08
ASKEW_COST = 1.2
UNSEEN_COST = 0.3
ELSEWHERE_COST = 0.6  # of a load line that does not begin at the cross
RAYLESS_COST = 1.3
COUNT_COST = 0.8  # for each load too many or too few
SPARE_RAY_COST = 1.5
GUIDE_COST = 0.15  # of a spare ray that a construction has a use for


class Fan(NamedTuple):
    pole: complex
    rays: tuple[PencilLine, ...]

    @property
    def darkness(self) -> float:
        return median(ray.darkness for ray in self.rays)


class LoadOrder(NamedTuple):
    """A load line, in the order in which it was laid off."""

    points: tuple[complex, ...]
    rays: tuple[PencilLine | None, ...]
    loads: tuple[int | None, ...]  # that each step fits
    turn: int  # −1 from right to left
    cost: float
    spare: bool = False  # whether a firm ray is left without a use

    @property
    def steps(self) -> list[complex]:
        return [b - a for a, b in zip(self.points, self.points[1:], strict=False)]

    def longer(self, point: complex, ray: PencilLine | None, load: int | None, cost: float) -> "LoadOrder":
        return LoadOrder((*self.points, point), (*self.rays, ray), (*self.loads, load), self.turn, self.cost + cost)


def nearest_to_all(lines: Sequence[PencilLine], guess: complex) -> complex:
    """By least squares; along lines that are all parallel, it stays by the guess."""
    normals = np.array([(-line.way.imag, line.way.real) for line in lines])
    gaps = [((line.start - guess) / line.way).imag for line in lines]
    return guess + complex(*np.linalg.solve(normals.T @ normals + 1e-4 * np.eye(2), normals.T @ gaps))


def fans(seen: Seen) -> list[Fan]:
    """Wherever long lines end together, or several cross in the force diagram. Those with the most rays come first."""
    lines = [line for line in seen.lines if line.length >= SHORTEST_RAY]

    def through(place: complex) -> tuple[PencilLine, ...]:
        near = (line for line in lines if line.aside(place) < THROUGH + WANDERING * max(line.beyond(place), 0))
        return tuple(line for line in near if reaches(line, place))

    def reaches(line: PencilLine, place: complex) -> bool:
        return line.beyond(place) < max(FALLS_SHORT, LOST_AT_POLE * line.length)

    def ends_at(line: PencilLine, place: complex) -> bool:
        return -min(OVERSHOOT, line.length / 2.5) < line.beyond(place) < FALLS_SHORT

    found: list[Fan] = []
    for first, second in combinations(lines, 2):
        place = first.cut(second.start, second.way)
        if place is None or first.sine_to(second.way) < CLEAN_CUT:
            continue
        if not (reaches(first, place) and reaches(second, place)) or any(abs(fan.pole - place) <= 1 for fan in found):
            continue
        is_end = ends_at(first, place) and ends_at(second, place)
        in_form = seen.layout.form_area.holds(place, -10)
        if (is_end or not in_form) and (rays := through(place)):
            place = nearest_to_all(rays, place)
            if len(rays := through(place)) >= (2 if is_end and not in_form else LEAST_CROSSING):
                found.append(Fan(nearest_to_all(rays, place), rays))
    kept: list[Fan] = []
    for fan in sorted(found, key=lambda fan: (-len(fan.rays), sum(ray.aside(fan.pole) for ray in fan.rays))):
        if not any(_is_part_of(fan, other) for other in kept):
            kept.append(fan)
    return kept


def _is_part_of(fan: Fan, larger: Fan) -> bool:
    """Two poles may share the rays that run nearly through both, but each has rays of its own too."""
    own = set(fan.rays) - set(larger.rays)
    return len(fan.rays) - len(own) > 1 and (len(own) < 2 or abs(fan.pole - larger.pole) < FALLS_SHORT)


class LoadLines:
    """The load lines that one fan may stand on. Each is walked from ray to ray, along what is drawn."""

    def __init__(self, seen: Seen, fan: Fan) -> None:
        self.seen = seen
        self.fan = fan
        self.others = [line for line in seen.lines if line not in fan.rays]
        self.inked = cache(self._inked)
        self.carriers = cache(self._carriers)
        self.feet = cache(self._feet)

    def likeliest(self, course: Course) -> list[LoadOrder]:
        """The cheapest first."""
        finished: list[LoadOrder] = []
        walks = [
            LoadOrder((point,), (ray,), (), turn, cost) for point, ray, cost in self._starts(course) for turn in (1, -1)
        ]
        finished += (self._closed(each, course) for walk in walks for each in self._as_given(walk, course))
        while walks and len(walks[0].loads) <= len(course.loads) + 1:
            longer = sorted((each for walk in walks for each in self._onward(walk, course)), key=lambda each: each.cost)
            walks = list({(each.rays, each.turn, each.loads): each for each in longer[::-1]}.values())
            walks = sorted(walks, key=lambda each: each.cost)[:WALKS_KEPT]
            finished += (self._closed(walk, course) for walk in walks if sum(map(bool, walk.rays)) > 1)
        distinct: dict[tuple[object, ...], LoadOrder] = {}
        for walk in sorted(finished, key=lambda each: each.cost):
            distinct.setdefault((walk.rays, walk.turn), walk)
        return list(distinct.values())

    def _starts(self, course: Course) -> Iterator[tuple[complex, PencilLine | None, float]]:
        cross = self.seen.start
        if abs(cross - self.fan.pole) < SHORTEST_RAY / 2:
            return
        first = [ray for ray in self.fan.rays if ray.aside(cross) < THROUGH + 0.3 and ray.beyond(cross) < FALLS_SHORT]
        for ray in first:
            yield ray.nearest(cross), ray, 0.0
        if not first:
            yield cross, None, RAYLESS_COST
        outer = (course.loads[0], course.loads[-1])
        for line in (line for line in self.others if min(map(line.sine_to, filter(None, outer)), default=1) < SAME_WAY):
            feet = [(foot, ray) for ray in self.fan.rays if (foot := self._foot(ray, line.start, line.way))]
            feet = [(foot, ray) for foot, ray in feet if line.beyond(foot) < FALLS_SHORT]
            feet.sort(key=lambda each: each[0].imag)
            for foot, ray in dict.fromkeys((*feet[:1], *feet[-1:])):
                if ray not in first or abs(foot - cross) > THROUGH:
                    yield foot, ray, ELSEWHERE_COST * (3 if first else 1)

    def _as_given(self, begun: LoadOrder, course: Course) -> Iterator[LoadOrder]:
        """The true load line, or that without one load, or at another scale: if it is inked and has all its rays.

        A walk from ray to ray may stray onto a line that runs beside it.
        """
        every = list(range(len(course.loads)))[:: begun.turn]
        but_one = [[load for load in every if load != left] for left in every if len(every) > 1]
        for order, ruler in product((every, *but_one), RULERS):
            yield from self._laid_off(begun, course, order, ruler)
        if len(every) > 2 and (total := sum(course.loads)):
            start = begun.points[0]
            scales = (((foot - start) / total).real for ray in self.fan.rays if (foot := self._foot(ray, start, total)))
            for scale in (each for each in scales if each > 0 and not 1 <= each <= LONGEST_RULER):
                for walk in self._laid_off(begun, course, every, scale):
                    yield walk._replace(loads=(None,) * len(every), cost=walk.cost + NO_LOAD_COST)

    def _laid_off(self, begun: LoadOrder, course: Course, order: Sequence[int], scale: float) -> Iterator[LoadOrder]:
        walk = begun._replace(cost=begun.cost + GIVEN_COST)
        due = begun.points[0]
        for load in order:
            due += scale * course.loads[load]
            free = (ray for ray in self.fan.rays if ray not in walk.rays and ray.beyond(due) < FALLS_SHORT)
            ray = min(free, key=lambda ray: ray.aside(due), default=None)
            if ray is None or ray.aside(due) > ON_ITS_RAY or not self.inked(walk.points[-1], ray.nearest(due)):
                return
            walk = walk.longer(ray.nearest(due), ray, load, 0.1 * ray.aside(due))
        yield walk

    def _foot(self, ray: PencilLine, through: complex, way: complex) -> complex | None:
        foot = ray.cut(through, way)
        if foot is None or ray.sine_to(way) < CLEAN_CUT or abs(foot - self.fan.pole) < SHORTEST_RAY / 2:
            return None
        beyond = ray.beyond(foot)
        if FALLS_SHORT <= beyond < ray.length / 2:  # it may have run into a darker line
            return foot if self.inked(min(ray.ends, key=lambda end: abs(end - foot)), foot) else None
        return foot if beyond < FALLS_SHORT else None

    def _carriers(self, point: complex) -> list[PencilLine]:
        return [line for line in self.others if line.aside(point) < FITS and line.beyond(point) < FALLS_SHORT]

    def _inked(self, start: complex, end: complex) -> bool:
        trace = self.seen.ink.along(start, end)
        return trace.longest_gap <= 2 and trace.bare < 0.3 and trace.darkness > 0.2 * self.fan.darkness

    def _onward(self, walk: LoadOrder, course: Course) -> Iterator[LoadOrder]:
        at = walk.points[-1]
        carriers = self.carriers(at)
        order = list(range(len(course.loads)))[:: walk.turn]
        due = self._due(walk, order)
        ways: list[tuple[complex, complex, PencilLine | None]] = [(line.start, line.way, line) for line in carriers]
        for way in dict.fromkeys(course.loads[each] / abs(course.loads[each]) for each in due if course.loads[each]):
            if all(line.sine_to(way) > SAME_WAY for line in carriers):
                ways.append((at, way, None))
        for through, way, line in ways:
            for ray, foot in self.feet(at, through, way, line):
                load, cost = _priced(foot - at, course, due, walk)
                unseen = UNSEEN_COST * (line is None) * (1 if abs(foot - at) < SHORT_STEP else 2)
                if load is not None or ray not in walk.rays:  # a load line may return to a point, but only by a load
                    yield walk.longer(foot, ray, load, cost + unseen)
                if load is not None and not walk.loads:  # at another scale, it may fit by chance
                    yield walk.longer(foot, ray, None, NO_LOAD_COST + UNSEEN_COST + unseen)
        if due and abs(step := course.loads[due[0]]) >= SHORTEST_LOAD:  # a ray may be too faint, or not yet drawn
            guess = at + step * _ruler(walk, course)
            if self.inked(at, guess) and all(ray.aside(guess) > FITS for ray in self.fan.rays):
                yield walk.longer(guess, None, due[0], RAYLESS_COST)

    def _feet(
        self, at: complex, through: complex, way: complex, line: PencilLine | None
    ) -> list[tuple[PencilLine, complex]]:
        """The rays that can be reached from a point, along a line or along ink that was not made out as one."""
        feet = ((ray, self._foot(ray, through, way)) for ray in self.fan.rays if ray.aside(at) > THROUGH)
        apart = ((ray, foot) for ray, foot in feet if foot is not None and abs(foot - at) >= SHORTEST_LOAD)
        return [
            (ray, foot) for ray, foot in apart if (line and line.beyond(foot) < FALLS_SHORT) or self.inked(at, foot)
        ]

    def _due(self, walk: LoadOrder, order: list[int]) -> list[int]:
        """The next load, and the one after it."""
        position = 0
        for load in walk.loads:
            position = position + 1 if load is None or order.index(load) < position else order.index(load) + 1
        return order[position : position + 2]

    def _closed(self, walk: LoadOrder, course: Course) -> LoadOrder:
        cost = walk.cost + COUNT_COST * abs(len(walk.loads) - len(course.loads))
        usual = median(ray.darkness for ray in walk.rays if ray)
        weights = [
            0.0 if self._is_guide(ray, course) else min(ray.darkness / usual, 1.0) ** 2
            for ray in self.fan.rays
            if ray not in walk.rays
        ]
        cost += sum(max(SPARE_RAY_COST * weight, GUIDE_COST) for weight in weights)
        return walk._replace(cost=cost, spare=max(weights, default=0.0) > FIRM)

    def _is_guide(self, ray: PencilLine, course: Course) -> bool:
        """Whether it may show the pole distance, or be the parallel to the chord or to a closing line."""
        chord = course.corners[-1] - course.corners[0]
        form = self.seen.layout.form_area
        closing = (each.way for each in self.others if each.length > 0.4 * abs(chord) and form.holds(each.middle))
        return any(
            ray.sine_to(way) < SAME_WAY for way in (1, *((chord, *closing) if course.reference.supported else ()))
        )


def _ruler(walk: LoadOrder, course: Course) -> float:
    fitting = [
        (step, course.loads[load]) for step, load in zip(walk.steps, walk.loads, strict=True) if load is not None
    ]
    return sum(abs(step) for step, _ in fitting) / sum(abs(load) for _, load in fitting) if fitting else 1.0


def _priced(step: complex, course: Course, due: list[int], walk: LoadOrder) -> tuple[int | None, float]:
    """The load that a step is, if any, and what it costs to believe so."""
    if due and walk.loads[:1] == (None,) and (first := course.loads[0 if walk.turn == 1 else -1]):
        scale = abs(walk.steps[0] / first)  # the whole line may be drawn to another
        if not any(walk.loads) and abs(step - scale * course.loads[due[0]]) < FITS * 0.7:
            return None, SCALED_COST
    costs = dict.fromkeys((load for load in range(len(course.loads)) if load not in walk.loads), ANY_LOAD_COST)
    costs |= {load: cost for load, cost in zip(due, (0.0, LATER_LOAD_COST), strict=False) if load in costs}
    if not course.reference.supported:  # free forces may be taken in any order
        costs = {load: cost / 4 for load, cost in costs.items()}
    gaps = {load: misfit(step, course.loads[load]) for load in costs}
    if fitting := [(costs[load] + 0.1 * gap, load) for load, gap in gaps.items() if gap <= FITS]:
        cost, load = min(fitting)
        return load, cost
    return None, NO_LOAD_COST + ASKEW_COST * is_askew(step, course)


def is_askew(step: complex, course: Course) -> bool:
    """Whether a step has the direction of none of the loads."""
    along = (step / load for load in course.loads if load)
    return not any(each.real > 0 and abs(each.imag) / abs(each) * abs(step) < FITS for each in along)
