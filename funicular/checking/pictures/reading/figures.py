"""Finding a figure of named points and lines of known direction, such as a force polygon or Cremona's diagram."""

import math
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import combinations
from typing import Literal, NamedTuple

import numpy as np

from funicular.checking.pictures.reading.readings import LONGEST_RULER, Seen
from funicular.checking.pictures.seeing.ink import INKED_SHARE, STEP
from funicular.checking.pictures.seeing.lines import PencilLine
from funicular.checking.pictures.seeing.pixels import Places, sampled
from funicular.numerics import Array, Flags

# In millimetres.
THROUGH = 0.95
FALLS_SHORT = 2.5
OVERSHOOT = 10.0
LONGEST_TAILS = 25.0  # of a line that has a use, beyond its points
SAME_POINT = 0.6
NO_LENGTH = 1.3
SHORT_EDGE = 6.0  # which need not be seen as a line
BESIDE = (0.85, 1.1)  # a line, where its ticks and arrowheads show
LONGEST_TICK = 1.3  # along its line; an arrowhead is longer

CLEAN_CUT = 0.12  # the sine of an angle
SAME_WAY = 0.04
NOTICED = 0.6  # of the usual darkness
FIGURES_KEPT = 40

CROSSING_COST = 0.3  # of a point at which no line ends
MARK_COST = 0.25
END_COST = 0.6
GUESS_COST = 1.0
SLIP_COST = 1.3
REACTION_COST = 0.8
FAR_OFF_COST = 4.0
UNDRAWN_LINE_COST = 3.5
INK_ONLY_COST = 1.0  # at most, of one that is inked but was not made out, as among letters
UNCLOSED_COST = 0.4  # of a line that has its direction and misses its second point
COLLAPSED_COST = 2.8  # of a member that has a force, and no line
UNDRAWN_POINT_COST = 3.2
FAINT_COST = 0.9  # each time that a line's darkness is halved


class Edge(NamedTuple):
    """A load's size is known, a reaction's is the student's own work, and a member's comes of the drawing."""

    tail: int
    head: int
    true: complex
    role: Literal["load", "reaction", "member"]
    way: complex = 0j  # of a member, which may have no force


class Choice(NamedTuple):
    """A place for one point."""

    place: complex | None
    cost: float
    lines: frozenset[PencilLine] = frozenset()
    guessed: bool = False
    unseen: bool = False


class PlacedFigure(NamedTuple):
    places: dict[int, complex | None]  # None for a point that is not drawn
    cost: float
    lines: frozenset[PencilLine] = frozenset()
    guessed: bool = False  # whether a point is where it ought to be, for want of a mark
    unseen: bool = False  # whether two points are not joined as they should be

    def having(self, point: int, choice: Choice) -> "PlacedFigure":
        return PlacedFigure(
            {**self.places, point: choice.place},
            self.cost + choice.cost,
            self.lines | choice.lines,
            self.guessed or choice.guessed,
            self.unseen or choice.unseen,
        )


class Figures:
    def __init__(self, seen: Seen, open_ended: bool = False) -> None:
        """In an `open_ended` figure, one line's direction is enough to look for a point along."""
        self.seen = seen
        self.open_ended = open_ended
        layout = seen.layout
        self.lines = [line for line in seen.lines if any(layout.force_area.holds(end, 8) for end in line.ends)]
        self.middles = np.array([line.middle for line in self.lines], complex)
        self.ways = np.array([line.way for line in self.lines], complex)
        self.halves = np.array([line.length / 2 for line in self.lines])
        darkness = np.array([line.darkness for line in self.lines])
        self.usual = float(np.quantile(darkness.repeat(self.halves.astype(int)), 0.6)) if self.lines else 1.0
        self.firm = [line for line in self.lines if line.darkness > NOTICED * self.usual]
        self.faint = FAINT_COST * np.clip(np.log2(self.usual / darkness) - 0.7, 0, 3)
        points = [*self._crossings(), *self._marks(), *((end, END_COST) for line in self.lines for end in line.ends)]
        self.points = np.array([place for place, _ in points], complex)
        self.costs = np.array([cost for _, cost in points])
        self.on = self._on(self.points)
        self.choices = cache(self._choices)
        self.prices = cache(lambda edge, tail: self._priced(edge, tail, self.points, self.on))

    def _on(self, places: Places) -> Flags:
        """Which lines pass through each place."""
        local = np.subtract.outer(places, self.middles) * self.ways.conj()
        return np.asarray((np.abs(local.imag) < THROUGH) & (np.abs(local.real) < self.halves + FALLS_SHORT))

    def _crossings(self) -> Iterator[tuple[complex, float]]:
        found = []
        for first, second in combinations(self.lines, 2):
            place = first.cut(second.start, second.way)
            sine = first.sine_to(second.way)
            if place and sine > CLEAN_CUT and max(beyond := (first.beyond(place), second.beyond(place))) < FALLS_SHORT:
                weight = sine**2 * min(first.length, second.length, 20)
                found.append((weight, place, CROSSING_COST * (max(beyond) < -OVERSHOOT)))
        kept: list[complex] = []
        for _, place, cost in sorted(found, key=lambda each: -each[0]):
            if all(abs(place - other) > SAME_POINT for other in kept):
                kept.append(place)
                yield place, cost

    def _marks(self) -> Iterator[tuple[complex, float]]:
        """Ticks, dots and arrowheads: wherever there is ink on both sides of a line."""
        for line in self.lines:
            places = line.start + line.way * np.arange(-1, line.length + 1, STEP)
            for beside in (0.55, *BESIDE):
                left, right = (sampled(self.seen.ink.darkness, places + side * beside * line.way) for side in (1j, -1j))
                both = np.minimum(left, right)
                marked = both > np.median(both) + 0.22 * line.darkness
                for first, last in np.flatnonzero(np.diff(marked, prepend=False, append=False)).reshape(-1, 2).tolist():
                    ends = complex(places[first]), complex(places[last - 1])
                    if abs(ends[1] - ends[0]) <= LONGEST_TICK:
                        yield (ends[0] + ends[1]) / 2, MARK_COST
                    elif beside < BESIDE[0]:
                        yield from ((end, MARK_COST + 0.1) for end in ends)

    def likeliest(
        self, edges: Sequence[Edge], order: Sequence[int], start: complex, within: float, ceiling: float = math.inf
    ) -> list[PlacedFigure]:
        """The points are placed in that order, the first at `start`. The cheapest come first, up to `ceiling`."""
        figures = [PlacedFigure({order[0]: start}, 0.0)]
        for point in order[1:]:
            own = [edge for edge in edges if edge.head == point]
            own += [Edge(edge.head, point, -edge.true, *edge[3:]) for edge in edges if edge.tail == point]
            longer = []
            for figure in figures:
                known = tuple((edge, tail) for edge in own if (tail := figure.places.get(edge.tail)) is not None)
                longer += [(figure.cost + choice.cost, figure, choice) for choice in self.choices(known)]
            longer.sort(key=lambda each: each[0])
            highest = min(ceiling, longer[0][0] + 2 * UNDRAWN_LINE_COST) if longer else ceiling
            figures = [
                figure.having(point, choice) for cost, figure, choice in longer[:FIGURES_KEPT] if cost <= highest
            ]
        return [figure for figure in figures if figure.cost <= figures[0].cost + within]

    def left_over(self, placed: PlacedFigure, pairs: Sequence[tuple[int, int]]) -> list[PencilLine]:
        """The firm lines that lead from a figure's points to nowhere that it knows. `pairs` of them may be joined."""
        places = {point: place for point, place in placed.places.items() if place is not None}
        strays = []
        for line in (line for line in self.firm if line.length > OVERSHOOT):
            on = {
                point: at for point, at in places.items() if line.aside(at) < THROUGH and line.beyond(at) < FALLS_SHORT
            }
            joined = sum(abs(on[a] - on[b]) for a, b in pairs if a in on and b in on)
            excused = LONGEST_TAILS if line in placed.lines else 0.0
            if line.length - joined > max(joined, excused) and any(line.beyond(at) > -OVERSHOOT for at in on.values()):
                strays.append(line)
        return strays

    def _choices(self, known: tuple[tuple[Edge, complex], ...]) -> list[Choice]:
        """Where a point may be, given the places at the other ends of its edges."""
        choices = [Choice(None, UNDRAWN_POINT_COST)]
        forces = [tail + edge.true for edge, tail in known if edge.role != "member"][:1]
        if len(known) < 2 and not forces and not (known and self.open_ended):
            return choices
        # A member without force puts two points in one place.
        extra = np.array([*forces, *(tail for edge, tail in known if edge.role == "member")], complex)
        places = np.concatenate((self.points, extra))
        on_extra = self._on(extra)
        priced = [
            [
                np.concatenate(pair)
                for pair in zip(self.prices(*each), self._priced(*each, extra, on_extra), strict=True)
            ]
            for each in known
        ]
        costs = np.concatenate((self.costs, [GUESS_COST] * len(forces), np.zeros(len(extra) - len(forces))))
        costs = costs + sum(cost for cost, _, _ in priced)
        highest = min(costs.min(), UNDRAWN_POINT_COST) + 2.5 * SLIP_COST
        taken: list[complex] = []
        for index in costs.argsort().tolist():
            place = places.item(index)
            if costs[index] > highest or len(taken) == FIGURES_KEPT:
                break
            if all(abs(place - other) > NO_LENGTH for other in taken):
                taken.append(place)
                lines = frozenset(self.lines[line[index]] for _, line, _ in priced if line[index] >= 0)
                guessed = bool(forces) and index == len(self.points)
                choices.append(Choice(place, costs.item(index), lines, guessed, any(each[2][index] for each in priced)))
        return choices

    def _priced(
        self, edge: Edge, tail: complex, places: Places, on: Flags
    ) -> tuple[Array, np.typing.NDArray[np.intp], Flags]:
        """For each place as the edge's head: the cost, the line that joins them or −1, and whether none does."""
        step = places - tail
        length = np.abs(step)
        way = edge.way or edge.true / (abs(edge.true) or 1.0) or 1.0
        aside = np.abs((step / way).imag)
        sine = aside / np.maximum(length, NO_LENGTH)
        turned = np.where(sine > 0.6, FAR_OFF_COST, SLIP_COST + sine)
        off = np.abs(step - edge.true * np.clip((step / (edge.true or 1.0)).real, 1, LONGEST_RULER))
        (through,) = self._on(np.array([tail]))[0].nonzero()
        joining = np.column_stack((np.where(on[:, through], self.faint[through], np.inf), np.full(len(places), 1e3)))
        faint = joining.min(axis=1)
        line = np.append(through, -1)[joining.argmin(axis=1)]
        if edge.role == "reaction":
            return (
                np.minimum(0.2 * off**2, REACTION_COST + np.minimum(0.1 * aside, 0.6)),
                line,
                np.zeros(len(places), bool),
            )
        if edge.role == "load":
            reverse = FAR_OFF_COST * ((step / way).real < NO_LENGTH)
            cost = np.minimum(0.3 * off**2, SLIP_COST + np.minimum(0.3 * aside**2, turned) + reverse + 0.01 * off)
        else:
            cost = np.minimum(0.35 * aside**2, turned) + 0.15 * np.minimum(off / 5, 1)
            cost += COLLAPSED_COST * ((length < NO_LENGTH) & (off > 3))
        unseen = (line < 0) & (length > SHORT_EDGE)
        unseen &= ~self._inked(tail, step, unseen & (aside < THROUGH))
        drawn = np.where(
            line >= 0, faint, np.where(unseen, UNDRAWN_LINE_COST, np.minimum(0.08 * length, INK_ONLY_COST))
        )
        if edge.role == "member":
            unclosed = unseen & (aside > NO_LENGTH) & self._passes_by(way, tail, places)
            drawn = np.where(unclosed, UNCLOSED_COST, drawn)
            unseen &= ~unclosed
        return cost + drawn, line, unseen

    def _inked(self, tail: complex, steps: Places, asked: Flags) -> Flags:
        """Of the steps that are asked about, those with ink all along them, or print that would hide it."""
        places = tail + np.multiply.outer(steps[asked], np.linspace(0.05, 0.95, 30))
        ink = self.seen.ink
        marked = (sampled(ink.darkness, places) > INKED_SHARE * self.usual) | (sampled(ink.hidden, places) > 0)
        inked = np.zeros(len(steps), bool)
        inked[asked] = marked.mean(axis=1) > 0.9
        return inked

    def _passes_by(self, way: complex, tail: complex, places: Places) -> Flags:
        """Whether a firm line in that direction runs from the tail or from each place, as far as the other."""
        parallel = (np.abs((self.ways / way).imag) < SAME_WAY) & (self.faint < 1)
        local = np.subtract.outer(np.append(places, tail), self.middles[parallel]) * self.ways[parallel].conj()
        reached = np.abs(local.real) < self.halves[parallel] + FALLS_SHORT
        through = np.abs(local.imag) < THROUGH
        return np.asarray((reached[:-1] & reached[-1] & (through[:-1] | through[-1])).any(axis=1))
