"""A sheet with a load line, poles and funicular polygons: which construction is the final one, and how it reads."""

import math
from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise, permutations
from typing import NamedTuple

from funicular.checking.drawings.reference import ReferenceConstruction
from funicular.checking.drawings.strips import ways_of_cutting
from funicular.checking.pictures.reading import doubts
from funicular.checking.pictures.reading.chains import (
    AT_SUPPORT,
    FARTHEST_CORNER,
    FIRM,
    UNDRAWN_COST,
    Chains,
    LineChain,
)
from funicular.checking.pictures.reading.courses import Course
from funicular.checking.pictures.reading.fans import (
    FITS,
    SAME_WAY,
    SHORTEST_RAY,
    THROUGH,
    Fan,
    LoadLines,
    LoadOrder,
    fans,
    is_askew,
)
from funicular.checking.pictures.reading.figures import Edge, Figures
from funicular.checking.pictures.reading.readings import PencilReading, Seen, faintness, misfit, with_rulers
from funicular.checking.pictures.seeing.lines import PencilLine
from funicular.language.messages import Message
from funicular.model.attempt import HandDrawing
from funicular.model.errors import ProblemError

KEPT_WITHIN = 2.2  # the cost by which a rival may exceed the best, before the checker has had its say
WALKS_TRIED = 6
MISSES = 3.0  # millimetres, by which a polygon plainly misses its support
NEARBY = 8.0  # millimetres
RULED = 25.0  # millimetres; a shorter line may be handwriting
MOST_GUIDES = 2  # such as the parallel to the chord
FIRM_AS_ANY = 0.7  # of the usual darkness
MOST_SHUFFLED = 4  # free forces, whose polygon alone is tried in every order
NOTICED = 0.45  # of the usual darkness; a fainter line that is left over may be rubbed out

FAINT_STRING_COST = 1.5  # each time that its darkness is halved
FAINT_FAN_COST = 1.0
LEFT_OVER_COST = 0.6
TRIAL_COST = 4.5
NO_POLYGON_COST = 1.6
FARTHER_COST = 1.6  # of a pole, when another is nearer to the true one
OPEN_COST = 1.0  # and more if its polygon misses the support
OTHER_ROLE_COST = 0.1  # of taking an unfinished construction for a trial, or a trial for the final one


class PencilConstruction(NamedTuple):
    fan: Fan
    walk: LoadOrder
    course: Course  # with the loads that the walk has
    whole: Course
    chain: LineChain | None
    cost: float

    @property
    def darkness(self) -> float:
        return self.chain.usual_darkness if self.chain else self.fan.darkness

    @property
    def rays(self) -> list[complex]:
        """From left to right."""
        return [self.fan.pole - point for point in self.walk.points[:: self.walk.turn]]

    @property
    def is_borne_out(self) -> bool:
        """Whether every ray has a string parallel to it."""
        return self.chain is not None and self.chain.complete and not self.chain.askew

    @property
    def misses(self) -> bool:
        chain = self.chain
        return bool(
            chain and chain.complete and abs(chain.points[-1] - self.course.corners[chain.backward - 1]) > MISSES
        )

    @property
    def from_true_pole(self) -> float:
        first = self.walk.points[:: self.walk.turn][0]
        return abs((self.fan.pole - first) * self.walk.turn - self.whole.pole)


class PolygonReader:
    def __init__(self, seen: Seen, ways: Sequence[ReferenceConstruction]) -> None:
        self.seen = seen
        self.ways = ways
        self.usual = Course.on(ways[0], seen.layout)

    def readings(self) -> list[PencilReading]:
        found: list[list[PencilConstruction]] = []
        for fan in fans(self.seen):
            if self._may_be_pole(fan, [each[0] for each in found]):
                found += [each for each in [self._constructions(fan)] if each and self._is_plausible(each[0])]
        if self.usual.reference.concurrent and not any(each[0].chain for each in found):
            found = []
        if not found:
            return list(self._load_line_alone())
        found = [self._without_strings_of([other[0] for other in found], each) for each in found]
        best = [each[0] for each in found]
        stages = [self._stage(each, best) for each in best]
        readings: list[PencilReading] = []
        for constructions, stage in zip(found, stages, strict=True):
            for rival in constructions:
                cost = stage - min(stages) + rival.cost - constructions[0].cost
                if cost <= KEPT_WITHIN:
                    readings += self._read(rival, cost, best)
        return readings

    def _without_strings_of(
        self, others: Sequence[PencilConstruction], own: list[PencilConstruction]
    ) -> list[PencilConstruction]:
        """A polygon that fits another pole throughout is not a faulty one of this pole."""
        chain = own[0].chain
        taken = [line for each in others if each.is_borne_out and each.chain for line in each.chain.strings if line]
        if chain is None or not chain.askew or not set(taken) & set(chain.strings):
            return own
        return self._constructions(own[0].fan, taken)

    def _may_be_pole(self, fan: Fan, larger: Sequence[PencilConstruction]) -> bool:
        """Not if it is far from the force diagram; nor beside a sound fan of twice its rays, or at a point of that."""
        places = (fan.pole, *(place for ray in fan.rays for place in (*ray.ends, ray.middle)))
        if not any(self.seen.layout.force_area.holds(place, 5) for place in places):
            return False
        for other in (each for each in larger if each.is_borne_out):
            few = 2 * len(fan.rays) <= len(other.walk.rays)
            if few or any(abs(fan.pole - point) < 2 for point in (*other.walk.points, other.fan.pole)):
                return False
        return True

    def _is_plausible(self, found: PencilConstruction) -> bool:
        """Two lines that happen to meet are no fan."""
        rays = sum(map(bool, found.walk.rays))
        strings = sum(map(bool, found.chain.strings)) - found.chain.askew if found.chain else 0
        fitting = sum(load is not None for load, ray in zip(found.walk.loads, found.walk.rays[1:], strict=True) if ray)
        enough = min(len(found.whole.loads) + 1, 3)
        return strings >= 2 or (rays >= enough and (fitting >= enough - 1 or found.walk.cost < len(found.walk.points)))

    def _cut_like(self, points: Sequence[complex]) -> list[Course]:
        """With a distributed load cut into about as many strips as those points have steps."""
        layout = self.seen.layout
        ways = self.ways
        if ways[0].is_strip.any():
            drawn = HandDrawing(load_line=[(place.real, -place.imag) for place in points], pole=(0, 0))
            try:
                ways = ways_of_cutting(ways, drawn, layout.force_per_mm, 1.0)
            except ProblemError:
                return []
        return [Course.on(way, layout) for way in ways]

    def _constructions(self, fan: Fan, taken: Sequence[PencilLine] = ()) -> list[PencilConstruction]:
        """The cheapest first."""
        stripped = self.ways[0].is_strip.any()
        if len(fan.rays) < min(len(self.usual.loads), 3) / 1.5 and not stripped:
            return []
        load_lines = LoadLines(self.seen, fan)
        courses = [Course.on(way, self.seen.layout) for way in self.ways]
        if stripped:
            courses = list({tuple(each.loads): each for each in (*self._own_strips(load_lines), *courses)}.values())
        walks = [(walk, course) for course in courses for walk in load_lines.likeliest(course)]
        chains = Chains(self.seen, (*fan.rays, *taken))
        found: list[PencilConstruction] = []
        for walk, whole in _likeliest_walks(walks):
            if walk.cost > min((each.cost for each in found), default=walk.cost) + KEPT_WITHIN:
                break
            cost = walk.cost + whole.reference.penalty + UNDRAWN_COST * max(len(whole.loads) - len(walk.loads) - 1, 0)
            rays = [fan.pole - point for point in walk.points[:: walk.turn]]
            for course in _as_walked(walk, whole):
                found.append(
                    PencilConstruction(fan, walk, course, whole, None, cost + UNDRAWN_COST * (len(whole.loads) + 1))
                )
                if len(rays) == len(course.loads) + 1:
                    drawn = chains.likeliest(course, rays)
                    spared = UNDRAWN_COST * (len(whole.loads) - len(course.loads))  # by leaving a load out
                    found += (
                        PencilConstruction(
                            fan, walk, course, whole, each, cost + each.cost + spared * (not each.complete)
                        )
                        for each in drawn
                    )
        return sorted(_weighed_by_darkness(found), key=lambda each: each.cost)

    def _own_strips(self, load_lines: LoadLines) -> Iterator[Course]:
        """The load line is first followed with no strips in mind. Then come the ways of cutting that fit it best."""
        count = len(load_lines.fan.rays) - 1
        even = self.usual._replace(loads=[sum(self.usual.loads) / count] * count)
        if not any(even.loads):
            return
        followed: dict[object, LoadOrder] = {}
        for walk in load_lines.likeliest(even):
            followed.setdefault(walk.rays, walk)
        for walk in list(followed.values())[:WALKS_TRIED]:
            courses = [each for each in self._cut_like(walk.points) if len(each.loads) == len(walk.loads)]
            gaps = [
                min(max(map(misfit, walk.steps[::turn], each.loads)) for turn in (1, -1)) + each.reference.penalty
                for each in courses
            ]
            yield from (each for each, gap in zip(courses, gaps, strict=True) if gap < min(min(gaps) + 0.3, 2 * FITS))

    def _closing_line(self, chain: LineChain | None) -> PencilLine | None:
        if chain is None or not chain.complete:
            return None
        ends = (chain.points[0], chain.points[-1])
        joining = (line for line in self.seen.lines if all(line.aside(end) < 2 for end in ends))
        return next(
            (line for line in joining if line.length > abs(ends[1] - ends[0]) / 3 and line not in chain.strings), None
        )

    def _is_trial(self, found: PencilConstruction) -> bool:
        if not self.usual.reference.fact or found.chain is None:
            return False
        return not found.chain.anchored or (found.misses and self._closing_line(found.chain) is not None)

    def _stage(self, found: PencilConstruction, every: Sequence[PencilConstruction]) -> float:
        """What it costs to take this for the student's last word."""
        cost = FAINT_FAN_COST * min(faintness(found.darkness, max(each.darkness for each in every)), 3)
        if not self.usual.reference.fact:
            return cost + found.cost
        cost += 0.5 * (found.walk.cost - min(each.walk.cost for each in every))
        if self._is_trial(found):
            return cost + TRIAL_COST
        finals = [each for each in every if not self._is_trial(each)]
        if found is not min(finals, key=lambda each: each.from_true_pole):
            cost += FARTHER_COST + OPEN_COST * found.misses
        return cost + NO_POLYGON_COST * (found.chain is None)

    def _read(
        self, found: PencilConstruction, cost: float, every: Sequence[PencilConstruction]
    ) -> Iterator[PencilReading]:
        walk = found.walk
        chain = found.chain
        points = [place for i, place in enumerate(chain.points) if i not in chain.uncornered] if chain else []
        final = {"load_line": walk.points, "pole": [found.fan.pole], "funicular": points}
        trial = {"load_line": walk.points, "trial_pole": [found.fan.pole], "trial_funicular": points}
        left_over = tuple(self._left_over(found, every))
        cost += LEFT_OVER_COST * bool(left_over)
        unsure = [*left_over, *[doubts.CORNER_UNSURE] * bool(chain and chain.jogs(found.course))]
        unsure += [doubts.RAY_LEFT_OVER] * _passes_over_a_ray(found)
        unsure += [doubts.STRING_OR_RAY] * _borrows_a_ray(found, every)
        reading = PencilReading(final, cost=cost, doubts=tuple(unsure), qualms=tuple(self._qualms(found)))
        readings = [reading]
        if self._is_trial(found):
            assert chain is not None
            unsure += [doubts.ADRIFT] * (not self._closing_line(chain))
            unsure += [doubts.FINAL_UNREAD] * self._has_other_polygon(found)
            readings = [reading._replace(parts=trial, doubts=tuple(unsure), qualms=(doubts.TRIAL_ONLY,))]
            readings += [reading._replace(cost=cost + OTHER_ROLE_COST)] * chain.anchored
        elif self.usual.reference.fact and not (chain and chain.complete) and not any(map(self._is_trial, every)):
            readings.append(reading._replace(parts=trial, cost=cost + OTHER_ROLE_COST))
        elif not self.usual.reference.fact and (dividing := self._dividing_point(found)):
            readings = [reading._replace(parts={**final, "dividing_point": [dividing]})]
        for each in readings:
            yield from with_rulers(each, _steps(walk, found.whole))

    def _qualms(self, found: PencilConstruction) -> Iterator[Message]:
        walk = found.walk
        chain = found.chain
        if not found.is_borne_out:
            yield from [doubts.RAY_UNSEEN] * (None in walk.rays) + [doubts.RAY_LEFT_OVER] * walk.spare
            yield from [doubts.MARKS_UNSEEN] * any(is_askew(step, found.whole) for step in walk.steps)
        if abs(len(walk.loads) - len(found.whole.loads)) > 1:
            yield doubts.TOO_MANY
        if self._load_line_goes_on(found):
            yield doubts.LINES_LEFT_OVER
        if chain is None or (len(chain.strings) < 2 and not chain.complete):
            yield doubts.NO_POLYGON
        elif chain.shaky:
            yield doubts.STRING_UNSEEN
        elif Chains(self.seen, ()).may_be_sound(chain, found.course, found.rays):
            yield doubts.SOUND_TOO

    def _load_line_goes_on(self, found: PencilConstruction) -> bool:
        """Whether an outer load that seems to be left out is drawn after all, and only its ray was too faint."""
        walk = found.walk
        order = list(range(len(found.whole.loads)))[:: walk.turn]
        if len(walk.loads) >= len(order):
            return False
        ends = ((order[0], walk.points[0], -1), (order[-1], walk.points[-1], 1))
        traces = (
            self.seen.ink.along(end, end + outward * found.whole.loads[load])
            for load, end, outward in ends
            if load not in walk.loads
        )
        return any(trace.bare < 0.1 and trace.darkness > NOTICED * found.fan.darkness for trace in traces)

    def _dividing_point(self, found: PencilConstruction) -> complex | None:
        """Where a spare ray that is roughly parallel to a closing line meets the load line."""
        chain = found.chain
        if (
            chain is None
            or not found.course.reference.supported
            or not found.course.reference.upright
            or not self._closing_line(chain)
        ):
            return None
        closing = chain.points[-1] - chain.points[0]
        spare = [ray for ray in found.fan.rays if ray not in found.walk.rays]
        if any(ray.sine_to(closing) < 0.03 for ray in found.walk.rays if ray):  # it may lie on a ray
            spare = [ray for ray in spare if ray.sine_to(closing) < 0.03]
        for ray in sorted(spare, key=lambda ray: ray.sine_to(closing))[:1]:
            foot = ray.cut(found.walk.points[0], 1j)
            level = ray.sine_to(1) < 0.02 and ray.sine_to(closing) > 0.02  # it shows the pole distance
            firm = ray.darkness > NOTICED * found.fan.darkness
            if foot and ray.beyond(foot) < 3 and ray.sine_to(closing) < 0.35 and firm and not level:
                return foot
        return None

    def _left_over(self, found: PencilConstruction, every: Sequence[PencilConstruction]) -> Iterator[Message]:
        """An unfinished polygon may be a finished one that was not made out."""
        chain = found.chain
        if chain and chain.complete:
            return
        others = [each for each in every if each.fan != found.fan]
        taken = {line for each in (found, *others) if each.chain for line in each.chain.strings}
        taken |= {ray for each in every for ray in each.fan.rays}
        taken |= {self._closing_line(each.chain) for each in others if each.is_borne_out}
        if self._unexplained(taken, found.walk.points, found.darkness):
            yield doubts.STRINGS_LEFT_OVER
            return
        bays = list(enumerate(pairwise(range(len(found.course.corners)))))
        drawn = len(chain.strings) if chain else 0
        rays = found.rays
        if chain and drawn < len(rays):
            following = rays[:: -1 if chain.backward else 1][drawn]
            firm = (line for line in self.seen.lines if line not in taken and line.darkness > FIRM * found.darkness)
            near = (line for line in firm if abs(line.middle - chain.points[-1]) < line.length / 2 + FARTHEST_CORNER)
            parallel = (line for line in near if line.sine_to(following) < SAME_WAY / 2 and line.length > SHORTEST_RAY)
            if any(parallel) or self._may_be_hidden(chain, found.course, following):
                yield doubts.STRINGS_LEFT_OVER
                return
        for bay, stations in bays[:: -1 if chain and chain.backward else 1][drawn:]:
            for line in self._across(found.course, stations, NOTICED * found.darkness):
                if line not in taken and (bay >= len(rays) or line.sine_to(rays[bay]) < 0.5):
                    yield doubts.STRINGS_LEFT_OVER
                    return

    def _unexplained(self, taken: Collection[PencilLine | None], load_line: Sequence[complex], usual: float) -> bool:
        """Whether more firm, ruled lines are left than a few guides: besides the load line and the lines of action."""
        actions = [(corner, way) for corner, way in zip(self.usual.corners, self.usual.lines, strict=True) if way]
        left = (
            line
            for line in self.seen.lines
            if line.length > RULED and line.darkness > FIRM_AS_ANY * usual and line not in taken
            if sum(line.aside(point) < FITS for point in load_line) < 2
            if not any(line.sine_to(way) < SAME_WAY and line.aside(corner) < MISSES for corner, way in actions)
        )
        return sum(1 for _ in left) > MOST_GUIDES

    def _may_be_hidden(self, chain: LineChain, course: Course, ray: complex) -> bool:
        """Whether no bare paper shows along the way that the next string would take."""
        at = chain.points[-1]
        station = -2 - len(chain.strings) if chain.backward else len(chain.strings) + 1
        end = PencilLine(at, at + ray, 0.0).cut(course.corners[station], course.lines[station] or ray)
        if end is None or not self.seen.layout.working_area.holds(end, 10):
            return False
        trace = self.seen.ink.along(at, end)
        return trace.bare < 0.15 and trace.hidden > 0.3

    def _has_other_polygon(self, trial: PencilConstruction) -> bool:
        """Whether a firm line that is not the trial's leaves a support and crosses the first bay."""
        own = (*(trial.chain.strings if trial.chain else ()), self._closing_line(trial.chain))
        last = len(self.usual.corners) - 1
        chord = self.usual.corners[last] - self.usual.corners[0]
        return any(
            line not in own and line.aside(self.usual.corners[bay[0]]) < AT_SUPPORT and line.sine_to(chord) > SAME_WAY
            for bay in ((0, 1), (last, last - 1))
            for line in self._across(self.usual, bay, NOTICED * trial.darkness)
        )

    def _across(self, course: Course, stations: Sequence[int], darkness: float) -> Iterator[PencilLine]:
        """The lines that run most of the way across a bay."""
        for line in (line for line in self.seen.lines if line.darkness >= darkness and line.length > 8):
            hits = [line.cut(course.corners[each], course.lines[each]) for each in stations if course.lines[each]]
            if not hits or not all(hit and self.seen.layout.working_area.holds(hit, 10) for hit in hits):
                continue
            lacking = sum(max(line.beyond(hit), 0) for hit in hits if hit)
            width = abs(hits[-1] - hits[0]) if hits[0] and hits[-1] else 0.0
            ending = any(abs(line.beyond(hit)) < 10 for hit in hits if hit)
            if lacking < max(0.25 * width, 2) and ending and self.seen.layout.form_area.holds(line.middle, 10):
                yield line

    def _load_line_alone(self) -> Iterator[PencilReading]:
        figures = Figures(self.seen)
        cross = self.seen.start
        darkness = max((line.darkness for line in self.seen.lines if line.length > 15), default=math.inf)
        rays = [line for line in self.seen.lines if line.length > 20 and line.darkness > 0.2 * darkness]
        bays = pairwise(range(len(self.usual.corners)))
        strings = {line for bay in bays for line in self._across(self.usual, bay, NOTICED * darkness)}
        concurrent = self.usual.reference.concurrent
        for course in self._cut_like([0j] * (len(self.usual.loads) + 1)):
            count = len(course.loads)
            shuffled = not course.reference.supported and count <= MOST_SHUFFLED
            for order in permutations(course.loads) if shuffled else (course.loads, course.loads[::-1]):
                edges = [Edge(i, i + 1, load, "load") for i, load in enumerate(order)]
                for figure in figures.likeliest(edges, list(range(count + 1)), cross, KEPT_WITHIN):
                    points = [place for place in figure.places.values() if place is not None]
                    if len(points) < 2 or (figure.guessed and not figure.lines):
                        continue
                    spare = [line for line in rays if line not in figure.lines and min(map(line.aside, points)) < 1.5]
                    spare = [line for line in spare if any(line.aside(p) < 1.5 and line.beyond(p) < 3 for p in points)]
                    unexplained = self._unexplained(figure.lines, points, darkness)
                    unread = not concurrent and (len(spare) > 1 or len(strings) > 1 or unexplained)
                    unsure = [doubts.NO_POLE] * unread + [doubts.MARKS_UNSEEN] * (
                        len(points) <= count or figure.guessed
                    )
                    qualms = [doubts.MARKS_UNSEEN] * (not concurrent) + unsure
                    reading = PencilReading({"load_line": points}, {}, figure.cost, 1.0, tuple(unsure), tuple(qualms))
                    yield from with_rulers(
                        reading, [(b - a, load) for (a, b), load in zip(pairwise(points), order, strict=False)]
                    )


def _passes_over_a_ray(found: PencilConstruction) -> bool:
    """Whether a point is taken to be where it should be, without a ray, though a firm one ends close by."""
    walk = found.walk
    guessed = [point for point, ray in zip(walk.points, walk.rays, strict=True) if ray is None]
    spare = [ray for ray in found.fan.rays if ray not in walk.rays and ray.darkness > NOTICED * found.fan.darkness]
    return any(ray.aside(point) < NEARBY and ray.beyond(point) < NEARBY for ray in spare for point in guessed)


def _borrows_a_ray(found: PencilConstruction, every: Sequence[PencilConstruction]) -> bool:
    """Whether one of its strings is a ray of another pole, which reaches into the form diagram."""
    if (chain := found.chain) is None:
        return False
    rays = {ray for each in every if each.fan != found.fan and each.is_borne_out for ray in each.walk.rays if ray}
    inked = [(a + b) / 2 for (a, b), line in zip(pairwise(chain.points), chain.strings, strict=True) if line is None]
    along = any(ray.aside(middle) < THROUGH and ray.beyond(middle) < 0 for ray in rays for middle in inked)
    return along or not rays.isdisjoint(chain.strings)


def _likeliest_walks(walks: list[tuple[LoadOrder, Course]]) -> list[tuple[LoadOrder, Course]]:
    ranked = sorted(walks, key=lambda each: each[0].cost)[:WALKS_TRIED]
    return [each for each in ranked if each[0].cost <= ranked[0][0].cost + KEPT_WITHIN]


def _as_walked(walk: LoadOrder, whole: Course) -> Iterator[Course]:
    """The lines of action that a polygon on this load line would turn on."""
    loads = [load for load in walk.loads[:: walk.turn] if load is not None]
    count = len(whole.loads)
    if len(walk.loads) == count - 1 and (len(loads) < count - 1 or loads == sorted(loads)):
        unused = [whole.loads[load] for load in range(count) if load not in loads]
        for left in range(count):  # of two equal loads, either may be the one that is left out
            if any(misfit(whole.loads[left], load) <= FITS for load in unused):
                yield whole.taking([load for load in range(count) if load != left])
    elif len(loads) == len(walk.loads) < count:
        yield whole.taking(sorted(loads) if whole.reference.supported else loads)
    else:
        yield whole
        if not whole.reference.supported and len(loads) == count and loads != sorted(loads):
            yield whole.taking(loads)


def _steps(walk: LoadOrder, whole: Course) -> list[tuple[complex, complex]]:
    """Each step, with the load that it is meant for."""
    unfitted = [load for load in range(len(whole.loads))[:: walk.turn] if load not in walk.loads]
    meant = [unfitted.pop(0) if load is None and unfitted else load for load in walk.loads]
    return [(step, whole.loads[load]) for step, load in zip(walk.steps, meant, strict=True) if load is not None]


def _weighed_by_darkness(found: list[PencilConstruction]) -> Iterator[PencilConstruction]:
    """A string that is much fainter than its rivals may be one that was rubbed out."""
    least = min((each.cost for each in found), default=0.0)
    rivals = [each for each in found if each.cost <= least + 3 * KEPT_WITHIN]
    usual = max((each.darkness for each in rivals if each.chain and each.cost <= least + KEPT_WITHIN), default=0.0)
    for each in rivals:
        halvings = (
            (max(faintness(darkness, usual or darkness) - 0.4, 0) for darkness in each.chain.darkness)
            if each.chain
            else ()
        )
        yield each._replace(cost=each.cost + FAINT_STRING_COST * sum(halvings))
