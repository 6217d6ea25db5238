"""The funicular polygons that may go with a fan: one string across each bay between two lines of action."""

import math
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from funicular.checking.pictures.reading.courses import Course
from funicular.checking.pictures.reading.readings import Seen
from funicular.checking.pictures.seeing.lines import PencilLine

# In millimetres.
AT_SUPPORT = 2.0
WIDEST_JOG = 1.7  # between two strings on their line of action
USUAL_JOG = 0.5
NOTICED_JOG = 1.0
PLAINLY_OFF = 3.5  # its line of action, for a corner
FALLS_SHORT = 1.2  # of its corner, without cost
FALLS_SHORTEST = 5.0
OVERSHOOT = 12.0
FARTHEST_CORNER = 22.0  # from its line of action
SHORT_STRING = 6.0  # which need not be seen as a line
USUAL_STRING = 20.0
OUTER_STRING = 35.0  # of one that may end anywhere, as much as is measured
PARALLEL = 1.6  # at the far end

FIRM = 0.45  # of the other strings' darkness
SLIGHT_BEND = 0.07  # a sine
MOST_ASKEW = 0.75
CHAINS_KEPT = 24
KEPT_WITHIN = 4.0  # of the cheapest one's cost

JOG_COST = 0.25
SHORT_COST = 0.35  # to the millimetre
OFF_LINE_COST = 0.45
OVERSHOT_COST = 0.45
NO_CORNER_COST = 1.0
ASKEW_COSTS = (0.5, 1.0, 2.5)  # for the first string that is not parallel to its ray, the second, and any more
UNSEEN_COST = 0.3  # for a string of the usual length
HIDDEN_COST = 1.3
ADRIFT_COST = 0.8  # of a polygon that does not begin at its support
UNDRAWN_COST = 2.2  # for each string


class LineChain(NamedTuple):
    """The points of a polygon in the order in which it is followed, and the line that is each string."""

    points: tuple[complex, ...]
    strings: tuple[PencilLine | None, ...]  # None where the print hides it, or it is very short
    cost: float = 0.0
    askew: int = 0
    backward: bool = False
    anchored: bool = False
    complete: bool = False
    darkness: tuple[float, ...] = ()
    shaky: bool = False  # whether an askew string begins where one that was not made out is taken to end
    uncornered: tuple[int, ...] = ()  # points at which it should turn, and does not

    @property
    def usual_darkness(self) -> float:
        return median(self.darkness)

    def jogs(self, course: Course) -> bool:
        """Whether two strings that are taken to meet on a line of action miss each other there, and cross nearby."""
        stations = list(range(len(course.corners)))[:: -1 if self.backward else 1]
        for station, point, (before, after) in zip(stations[1:], self.points[1:], pairwise(self.strings), strict=False):
            if before is None or after is None or course.off(station, point) > 1e-6:
                continue
            crossing = before.cut(after.start, after.way)
            if crossing is None or max(before.beyond(crossing), after.beyond(crossing)) > FALLS_SHORT:
                continue
            if course.off(station, crossing) > PLAINLY_OFF and before.aside(point) + after.aside(point) > NOTICED_JOG:
                return True
        return False


class Chains:
    def __init__(self, seen: Seen, spared: Sequence[PencilLine]) -> None:
        form = seen.layout.form_area
        self.seen = seen
        self.lines = [
            line for line in seen.lines if line not in spared and any(form.holds(end, 25) for end in line.ends)
        ]
        self.along = cache(seen.ink.along)
        self.corners = cache(self._corners)
        self.leaving = cache(self._leaving)

    def likeliest(self, course: Course, rays: Sequence[complex]) -> list[LineChain]:
        """`rays` are in the order of the stations. The cheapest come first."""
        found: list[LineChain] = []
        for backward in (False, True):
            stations = list(range(len(course.corners)))[:: -1 if backward else 1]
            chains = list(self._starts(course, stations[0], backward))
            for bay, ray in enumerate(rays[:: -1 if backward else 1]):
                longer = (
                    each for chain in chains for each in self._onward(chain, course, stations[bay : bay + 2], ray, rays)
                )
                chains = sorted(longer, key=lambda chain: chain.cost)[:CHAINS_KEPT]
                chains = [chain for chain in chains if chain.cost <= chains[0].cost + KEPT_WITHIN]
                left = len(rays) - bay - 1
                ended = (chain for chain in chains if _may_end(chain, course, stations[bay + 1]))
                found += (each._replace(cost=each.cost + UNDRAWN_COST * left, complete=not left) for each in ended)
        distinct: dict[tuple[object, ...], LineChain] = {}
        for chain in sorted(found, key=lambda chain: chain.cost):
            distinct.setdefault(chain.strings[:: -1 if chain.backward else 1], chain)
        return list(distinct.values())

    def may_be_sound(self, chain: LineChain, course: Course, rays: Sequence[complex]) -> bool:
        """Whether, where the chain first goes wrong, there is firm ink along the way that it should have taken."""
        way = -1 if chain.backward else 1
        stations = list(range(len(course.corners)))[::way]
        for bay, (start, end) in enumerate(pairwise(chain.points)):
            station = stations[bay + 1]
            astray = course.lines[station] and course.off(station, end) > 1
            if not astray and _miss(end - start, rays[::way][bay]) <= PARALLEL:
                continue
            if not course.lines[stations[bay]]:  # an outer string hangs from its corner
                return self._inked_either_way(end, rays[::way][bay], chain)
            for ray, station in zip(rays[::way][bay : bay + 2], stations[bay + 1 :], strict=False):
                if not course.lines[station]:
                    return self._inked_either_way(start, ray, chain)
                hit = PencilLine(start, start + ray, 0.0).cut(course.corners[station], course.lines[station])
                if (
                    hit is None
                    or not self.seen.layout.working_area.holds(hit, 10)
                    or not self._inked(start, hit, chain)
                ):
                    return False
                start = hit
            return True
        return False

    def _inked(self, start: complex, end: complex, chain: LineChain) -> bool:
        trace = self.along(start, end)
        return trace.bare < 0.1 and trace.darkness > FIRM * chain.usual_darkness

    def _inked_either_way(self, corner: complex, ray: complex, chain: LineChain) -> bool:
        return any(self._inked(corner, corner + side * OUTER_STRING * ray / abs(ray), chain) for side in (0.7, -0.7))

    def _starts(self, course: Course, station: int, backward: bool) -> Iterator[LineChain]:
        """Where the first string may begin; nowhere in particular, if it has no station to begin on."""
        begun = LineChain((), (), 0.01 * backward, backward=backward)
        support = course.corners[station]
        if not course.lines[station]:
            yield begun
            return
        bound = bool(course.reference.fact)
        hits = [
            hit
            for line in self.lines
            if (hit := line.cut(support, course.lines[station])) and line.beyond(hit) < FALLS_SHORTEST
        ]
        if bound:
            yield begun._replace(points=(support,), anchored=True)
            hits = [hit for hit in hits if abs(hit - support) > WIDEST_JOG]
        for hit in hits:
            anchored = bound and abs(hit - support) < AT_SUPPORT
            yield begun._replace(
                points=(hit,), cost=begun.cost + ADRIFT_COST * (bound and not anchored), anchored=anchored
            )

    def _onward(
        self, chain: LineChain, course: Course, bay: Sequence[int], ray: complex, rays: Sequence[complex]
    ) -> Iterator[LineChain]:
        here, there = bay
        if not chain.points:
            for line in self.lines:
                for corner, cost in self._ends(line, course, there):
                    for start in self._outer_end(line, corner):
                        yield from self._with(chain._replace(points=(start,)), line, corner, ray, cost)
            return
        at = chain.points[-1]
        last = chain.strings[-1] if chain.strings else None
        for line in self.leaving(at):
            joined = _joined(chain, line, course, here) if line == last or line not in chain.strings else None
            if joined is not None and line == last:
                joined = _straight_on(joined, course, *rays[here - 1 : here + 1])
            if joined is None:
                continue
            if course.lines[there]:
                ends = self._ends(line, course, there)
            else:
                ends = [(end, 0.0) for end in self._outer_end(line, at)]
            for corner, cost in ends:
                yield from self._with(joined, line, corner, ray, cost)
        if course.lines[there]:
            yield from self._unseen(chain, course, there, ray)

    def _leaving(self, at: complex) -> list[PencilLine]:
        near = (line for line in self.lines if line.aside(at) <= WIDEST_JOG)
        return [line for line in near if line.beyond(at) <= FALLS_SHORTEST + SHORT_STRING]

    def _ends(self, line: PencilLine, course: Course, station: int) -> list[tuple[complex, float]]:
        """Where a string may end: on the station's line, or at a corner that is off it."""
        hit = line.cut(course.corners[station], course.lines[station])
        if hit is None:
            return []
        ends = [(hit, 0.0)] if line.beyond(hit) < FALLS_SHORTEST + SHORT_STRING else []
        if 0 < station < len(course.corners) - 1:
            for corner, other in self.corners(line):
                if 1 < course.off(station, corner) < FARTHEST_CORNER and other.aside(hit) > 0.8 * USUAL_JOG:
                    overshot = min(-line.beyond(corner) - other.beyond(corner), OVERSHOOT) / OVERSHOOT
                    ends.append((corner, OFF_LINE_COST + OVERSHOT_COST * max(overshot, 0)))
        return ends

    def _outer_end(self, line: PencilLine, corner: complex) -> list[complex]:
        """A point on a string that may end anywhere, on the firmer side of its corner."""
        foot = line.nearest(corner)
        reaches = (end - foot for end in line.ends if abs(end - foot) > max(SHORT_STRING, 2 * line.beyond(corner)))
        ends = [foot + reach * min(OUTER_STRING / abs(reach), 1) for reach in reaches]
        return sorted(ends, key=lambda end: self.along(foot, end).darkness * abs(end - foot))[-1:]

    def _corners(self, line: PencilLine) -> list[tuple[complex, PencilLine]]:
        cuts = ((line.cut(other.start, other.way), other) for other in self.lines if other.length > SHORT_STRING)
        return [
            (cut, other) for cut, other in cuts if cut and -OVERSHOOT < max(line.beyond(cut), other.beyond(cut)) < 2.5
        ]

    def _with(self, chain: LineChain, line: PencilLine, end: complex, ray: complex, cost: float) -> Iterator[LineChain]:
        start = chain.points[-1]
        length = abs(end - start)
        sine = line.sine_to(ray)
        if length < 2 or sine > MOST_ASKEW:
            return
        short = [max(line.beyond(place), 0.0) for place in (start, end)]
        if sum(short) > 0.7 * length:
            return
        trace = self.along(line.nearest(start), line.nearest(end))
        if trace.longest_gap > FALLS_SHORTEST or trace.bare > 0.5:
            return
        for place, lacking in zip((start, end), short, strict=True):
            if lacking > FALLS_SHORT:
                nearer = min(line.ends, key=lambda each: abs(each - place))
                cost += (
                    SHORT_COST * max(lacking * self.along(nearer, line.nearest(place)).bare - FALLS_SHORT, 0)
                    + 0.03 * lacking
                )
        if len(chain.strings) in chain.uncornered and ((end - start) / (start - chain.points[-2])).real < 0:
            return  # it would only go back over the last string
        miss = _miss(line.way * length, ray)
        askew = miss > PARALLEL
        if chain.strings[-1:] == (None,) and _doubles(line, chain.points[-2], start, end):
            return
        cost += ASKEW_COSTS[min(chain.askew, 2)] + 2 * sine**2 if askew else 0.3 * (miss / PARALLEL) ** 2
        yield chain._replace(
            points=(*chain.points, end),
            strings=(*chain.strings, line),
            cost=chain.cost + cost,
            askew=chain.askew + askew,
            shaky=chain.shaky or (askew and chain.strings[-1:] == (None,)),
            darkness=(*chain.darkness, trace.darkness),
        )

    def _unseen(self, chain: LineChain, course: Course, station: int, ray: complex) -> Iterator[LineChain]:
        """Ink along the ray that was not made out as a line. The next string, or the support, must bear it out."""
        at = chain.points[-1]
        end = PencilLine(at, at + ray, 0.0).cut(course.corners[station], course.lines[station])
        if end is None or chain.strings[-2:] == (None, None) or not self.seen.layout.working_area.holds(end, 10):
            return
        before = station + (1 if chain.backward else -1)
        if course.off(before, at) > 1e-6:
            return
        if chain.strings and (last := chain.strings[-1]) and _doubles(last, end, at, chain.points[-2]):
            return
        longer = chain._replace(points=(*chain.points, end), strings=(*chain.strings, None))
        trace = self.along(at, end)
        if abs(end - at) < SHORT_STRING / 2:
            yield longer
        elif trace.bare < 0.08 and trace.darkness > FIRM * (chain.usual_darkness if chain.darkness else 0):
            cost = UNSEEN_COST * min(abs(end - at) / USUAL_STRING, 2) + HIDDEN_COST * trace.hidden
            yield longer._replace(cost=chain.cost + cost, darkness=(*chain.darkness, trace.darkness))


def _miss(string: complex, ray: complex) -> float:
    """By how many millimetres two lines fail to be parallel."""
    return abs((string.conjugate() * ray).imag) / math.hypot(abs(string), abs(ray))


def _doubles(line: PencilLine, unseen_end: complex, corner: complex, own_end: complex) -> bool:
    """Whether a string that was not made out is really its neighbour's line, which would then be counted twice."""
    along = abs(unseen_end - corner) >= SHORT_STRING and line.aside(unseen_end) < USUAL_JOG
    mere_tail = abs(own_end - corner) < OVERSHOOT and line.beyond(own_end) > -1
    return along and (mere_tail or ((own_end - corner) / (unseen_end - corner)).real > 0)


def _joined(chain: LineChain, line: PencilLine, course: Course, station: int) -> LineChain | None:
    """The chain with its last point where this line takes over."""
    at = chain.points[-1]
    jog = line.aside(at)
    if course.off(station, at) > 1e-6:  # a corner off its line belongs to the two lines that make it
        return chain if jog < 1e-6 and line != chain.strings[-1] else None
    hit = line.cut(course.corners[station], course.lines[station])
    if hit is None or abs(hit - at) > 2 * WIDEST_JOG:
        return None
    point = (at + hit) / 2 if chain.strings and chain.strings[-1] else hit
    return chain._replace(
        points=(*chain.points[:-1], point), cost=chain.cost + min(JOG_COST * (jog / USUAL_JOG) ** 2, 1.5)
    )


def _straight_on(chain: LineChain, course: Course, before: complex, after: complex) -> LineChain | None:
    """One line serves for two strings. Unless their rays are nearly one too, a corner is left out."""
    if abs((after / before).imag) <= SLIGHT_BEND * abs(after / before):
        return chain
    if not course.reference.supported:
        return None
    return chain._replace(cost=chain.cost + NO_CORNER_COST, uncornered=(*chain.uncornered, len(chain.strings)))


def _may_end(chain: LineChain, course: Course, station: int) -> bool:
    end = chain.points[-1]
    if not any(chain.strings) or (course.lines[station] and course.off(station, end) > 1e-6):
        return False
    outermost = station in (0, len(course.corners) - 1)
    at_support = bool(course.reference.fact) and abs(end - course.corners[station]) < AT_SUPPORT
    if outermost and at_support and not chain.anchored:  # it is read from that support instead
        return False
    if chain.strings[-1] is not None:
        return True
    return outermost and (at_support or abs(end - chain.points[-2]) < SHORT_STRING / 2)
