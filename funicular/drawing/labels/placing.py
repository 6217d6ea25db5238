"""Placing labels. Each takes its cheapest spot that is clear of the lines and of the labels before it."""

import math
from collections.abc import Sequence
from itertools import accumulate, chain, pairwise
from typing import Any, NamedTuple

import numpy as np
import shapely

from funicular.drawing.ink.canvas import Canvas, Label, Spot, Staged, extremities
from funicular.drawing.ink.lettering import Runs, width_of
from funicular.drawing.labels.spots import on_leaders
from funicular.numerics import Array, Complex
from funicular.render.sheet import Stroke
from funicular.render.svg import TIE_BREAK

_ASCENT = 0.76
_DESCENT = 0.22  # of the font size
_CLEAR = 0.45  # from a line's middle to a label, in millimetres
_NEAR = 1.2  # nearer than this to another line, a label may be taken for that line's
_NEEDS_LEADER = 5.0
_RING_CLEAR = 0.95  # from a letter to the ring round it
_CAPITAL = 0.7  # its height, as a share of the font size
_HAIR = 1e-9  # millimetres, so that a box which only touches a line counts as meeting it
_LEAST_LENGTH = 1e-15  # keeps a segment of no length from being divided by

# Costs are on the scale of a pen's `label_penalty`.
_GOOD_ENOUGH = 9.0  # at a greater cost, a leader is tried
_GOOD_ENOUGH_IF_OPTIONAL = 7.0  # at a greater cost, an optional label is left out
_LEADER_COST = 5
_MISLEADING_COST = 40  # of a name that is about as near another string or ray as its own
_PLAINLY_NEARER = 1.3  # the least ratio of those two distances
_RIVAL_ROLES = ("string", "ray")
_SHORT_FORM_COST = 14
_LOST_VALUE_COST = 60  # of the short form, where there is no table to take the value
_NEAR_DISCOUNT = 10  # lying near a line costs this many times less than lying across it
_OUTSIDE_COST = 0.12  # for each millimetre by which a label widens its diagram
_HEIGHT_DISCOUNT = 2  # making it taller costs this many times less
_NARROW_WIDTH_COST = 15.0  # and on a narrow sheet, making it wider this many times more
_CLOSE_WIDTH_COST = 4.0


class Placed(NamedTuple):
    """The labels that had to be shortened, whose full text belongs in a table, and those that found no room."""

    shortened: list[Label]
    left_out: list[Label]
    spared: list[Label]  # names of strings and rays that were optional, and found no clear place


class _Candidates(NamedTuple):
    """A label's box at each of some spots. `half` is from a box's centre to its bottom right corner."""

    centre: Complex
    half: Complex
    cost: Array


def _sides(each: Staged) -> Sequence[tuple[complex, complex]]:
    mark = each.mark
    if isinstance(mark, Stroke):
        return list(pairwise(mark.points if mark.fill is None else (*mark.points, mark.points[0])))
    a, c = extremities(mark)
    b = complex(c.real, a.imag)
    d = complex(a.real, c.imag)
    return (a, b), (b, c), (c, d), (d, a), (a, c)


def _gaps(start: Any, end: Any, centre: Any, half: Any) -> Array:
    """How far apart segments and boxes are, along the axis that parts them most; negative where they meet."""
    reach = (end - start) / 2
    offset = (end + start) / 2 - centre
    across = np.abs(offset.real) - half.real - np.abs(reach.real)
    down = np.abs(offset.imag) - half.imag - np.abs(reach.imag)
    square = np.abs(offset.real * reach.imag - offset.imag * reach.real)
    square = square - half.real * np.abs(reach.imag) - half.imag * np.abs(reach.real)
    length = np.abs(reach)
    return np.asarray(np.maximum(np.maximum(across, down), (square - _HAIR) / (length + _LEAST_LENGTH)))


class _Lines:
    """Everything that is drawn, as segments in a spatial index."""

    def __init__(self, canvas: Canvas, width_cost: float) -> None:
        self.width_cost = width_cost
        marks = [each for each in canvas.marks if each.label_penalty]
        sides = [_sides(each) for each in marks]
        counts = [len(each) for each in sides]
        ends = np.array([side for each in sides for side in each], dtype=complex).reshape(-1, 2)
        self.start, self.end = ends.T
        self.owner = np.arange(len(marks)).repeat(counts)
        self.owners = max(len(marks), 1)
        self.label_penalty = np.array([each.label_penalty for each in marks]).repeat(counts)
        self.first, self.last = np.array([each.stages for each in marks]).reshape(-1, 2).repeat(counts, axis=0).T
        self.index = shapely.STRtree(np.asarray(shapely.linestrings(ends.view(float).reshape(-1, 2, 2))))
        self.box = canvas.box()
        strokes = [
            each.mark for each in canvas.marks if isinstance(each.mark, Stroke) and each.mark.role in _RIVAL_ROLES
        ]
        self.named = {mark.name: place for place, mark in enumerate(strokes) if mark.name}
        self.rivals = np.array([(mark.points[0], mark.points[-1]) for mark in strokes], dtype=complex).reshape(-1, 2).T

    def misleading(self, name: str, centre: Complex, half: Complex) -> Array:
        """The cost of each box, if it names a string or a ray and is not plainly nearest to that."""
        start, end = self.rivals
        span = end - start
        share = (((centre[:, None] - start) * span.conj()).real / (np.abs(span) ** 2 + _LEAST_LENGTH)).clip(0, 1)
        from_centre = np.abs(start + share * span - centre[:, None])
        from_box = _gaps(start, end, centre[:, None], half[:, None]).clip(0)
        own = self.named[name]
        in_line = np.abs((span * span[own].conj()).imag) <= _HAIR * np.abs(span * span[own])  # itself, or hidden by it
        in_line &= np.abs(((start - start[own]) * span[own].conj()).imag) <= _HAIR * abs(span[own]) ** 2
        nearer = [each[:, ~in_line] < _PLAINLY_NEARER * each[:, own, None] for each in (from_centre, from_box)]
        return np.asarray(_MISLEADING_COST * np.logical_or(*nearer).any(axis=1), dtype=float)

    def costs(self, centre: Complex, half: Complex, stages: Array) -> Array:
        low = centre - half - _NEAR * (1 + 1j)
        high = centre + half + _NEAR * (1 + 1j)
        spot, line = self.index.query(shapely.box(low.real, low.imag, high.real, high.imag))
        gaps = _gaps(self.start[line], self.end[line], centre[spot], half[spot])
        near = (gaps < _NEAR) & (self.first[line] <= stages[spot, 1]) & (self.last[line] >= stages[spot, 0])
        spot = spot[near]
        line = line[near]
        gaps = gaps[near]
        charges = np.where(
            gaps < _CLEAR, self.label_penalty[line], np.minimum(self.label_penalty[line] / _NEAR_DISCOUNT, 1.0)
        )
        # A curve is charged for once, however many of its segments are near.
        order = np.argsort(-charges, kind="stable")
        once = order[np.unique((spot * self.owners + self.owner[line])[order], return_index=True)[1]]
        left, top, right, bottom = self.box
        outside = np.maximum(np.maximum(left - low.real, high.real - right), 0) * self.width_cost
        outside += np.maximum(np.maximum(top - low.imag, high.imag - bottom), 0) / _HEIGHT_DISCOUNT
        return np.asarray(np.bincount(spot[once], charges[once], len(centre)) + _OUTSIDE_COST * outside)


def _size(label: Label, runs: Runs) -> complex:
    width = width_of(runs, label.size)
    if label.ringed:
        return (max(width, label.size) + 2 * _RING_CLEAR) * (1 + 1j)
    return complex(width, (_ASCENT + _DESCENT) * label.size + 0.3)


def _candidates(
    wanted: Sequence[tuple[Label, Runs, Sequence[Spot]]], lines: _Lines, led: bool = False
) -> list[_Candidates]:
    counts = [len(spots) for _, _, spots in wanted]
    every = chain.from_iterable(spot for _, _, spots in wanted for spot in spots)
    point, toward, cost, gap = np.fromiter(every, dtype=complex).reshape(-1, len(Spot._fields)).T
    sizes = [_size(label, runs) for label, runs, _ in wanted]
    half = np.array(sizes).repeat(counts) / 2
    # Straight above or beside the point, a box is centred on it; on a slant, it turns its corner to it.
    lean = (toward * 2.2).view(float).clip(-1, 1).view(complex)
    centre = lean.real * half.real + 1j * lean.imag * half.imag
    reach = np.abs(toward.real) * half.real + np.abs(toward.imag) * half.imag
    centre += point + toward * (gap.real + reach - (toward.conj() * centre).real)
    stages = np.array([label.stages for label, _, _ in wanted]).repeat(counts, axis=0)
    # Rounded, so that a tie between mirror images falls the same way on every machine.
    cost = (cost.real + lines.costs(centre, half, stages) + TIE_BREAK).round(4)
    found = [_Candidates(centre[a:b], half[a:b], cost[a:b]) for a, b in pairwise(accumulate(counts, initial=0))]
    for (label, _, _), each in zip(wanted, found, strict=True):
        if label.name in lines.named and not led:
            each.cost[:] += lines.misleading(label.name, each.centre, each.half)
    return found


class _Choice(NamedTuple):
    cost: float
    runs: Runs
    centre: complex
    half: complex
    leader: tuple[complex, complex] | None = None


class _LabelPlacer:
    def __init__(self, canvas: Canvas, width_cost: float) -> None:
        self.canvas = canvas
        self.lines = _Lines(canvas, width_cost)
        self.taken: list[tuple[Label, _Choice]] = []

    def _neighbours(self, label: Label) -> list[_Choice]:
        first, last = label.stages
        return [choice for other, choice in self.taken if other.stages.first <= last and other.stages.last >= first]

    def near(self, label: Label, runs: Runs, candidates: _Candidates) -> _Choice | None:
        others = self._neighbours(label)
        for index in candidates.cost.argsort(kind="stable").tolist():
            choice = _Choice(
                candidates.cost.item(index), runs, candidates.centre.item(index), candidates.half.item(index)
            )
            if choice.cost == math.inf:
                break
            if not any(_clash(choice, other) for other in others):
                return choice
        return None

    def led(self, label: Label, runs: Runs) -> _Choice | None:
        """The best place at the end of a leader, which may cross lines but no label."""
        start = min(label.spots, key=lambda spot: spot.cost).point
        centre, half, cost = _candidates([(label, runs, on_leaders(start))], self.lines, led=True)[0]
        others = self._neighbours(label)
        ends = centre + (start - centre).real.clip(-half.real, half.real)
        ends = ends + 1j * (start - centre).imag.clip(-half.imag, half.imag)
        boxes = np.array([(other.centre, other.half) for other in others], dtype=complex).reshape(-1, 2).T
        crossing = (_gaps(start, ends[:, None], *boxes) < 0.2).any(axis=1)
        found = self.near(label, runs, _Candidates(centre, half, np.where(crossing, math.inf, cost + _LEADER_COST)))
        return found and found._replace(leader=(start, ends.item(int((centre == found.centre).argmax()))))

    def choose(self, label: Label, candidates: _Candidates) -> _Choice | None:
        """The full text beside its line if that is clear, or else the best of a leader and the short form."""
        if label.pinned:
            return _pinned(label, candidates.centre.item(0), candidates.half.item(0))
        found = [self.near(label, label.runs, candidates)]
        if found[0] and found[0].cost <= (_GOOD_ENOUGH_IF_OPTIONAL if label.optional else _GOOD_ENOUGH):
            return found[0]
        if label.optional:
            return None
        found.append(self.led(label, label.runs))
        if label.short is not None:
            beside = self.near(label, label.short, _candidates([(label, label.short, label.spots)], self.lines)[0])
            cost = _SHORT_FORM_COST if self.canvas.shows("table") else _LOST_VALUE_COST
            found += [each and each._replace(cost=each.cost + cost) for each in (beside, self.led(label, label.short))]
        return min(filter(None, found), key=lambda choice: choice.cost, default=None)

    def write(self, label: Label, choice: _Choice) -> None:
        self.taken.append((label, choice))
        self.canvas.name = label.name
        with self.canvas.during(*label.stages):
            start = choice.centre - choice.half + 1j * (_ASCENT * label.size + 0.1)
            if label.ringed:
                start = choice.centre + complex(-width_of(choice.runs, label.size), _CAPITAL * label.size) / 2
                self.canvas.dot(choice.centre, choice.half.real - 0.1, None, "construction", "space")
            self.canvas.text(start, choice.runs, label.colour, label.size)
            if label.dot:
                self.canvas.dot(label.dot.point, 0.35, label.dot.colour, label.dot.pen, "value")
            if choice.leader:
                self.canvas.line("construction", *choice.leader, role="leader")
        self.canvas.name = ""


def _pinned(label: Label, centre: complex, half: complex) -> _Choice:
    """A label where its author put it, with a leader from its thing, its last spot, if that is far."""
    start = label.spots[-1].point
    offset = start - centre
    end = centre + complex(np.clip(offset.real, -half.real, half.real), np.clip(offset.imag, -half.imag, half.imag))
    return _Choice(0.0, label.runs, centre, half, (start, end) if abs(end - start) > _NEEDS_LEADER else None)


def _clash(one: _Choice, other: _Choice) -> bool:
    apart = one.centre - other.centre
    room = one.half + other.half
    if abs(apart.real) < room.real + 1.1 and abs(apart.imag) < room.imag + 0.15:
        return True
    return other.leader is not None and abs(apart) < 45 and bool(_gaps(*other.leader, one.centre, one.half) < 0.3)


def place(canvas: Canvas, narrow: bool = False, close: bool = False) -> Placed:
    """Turn the canvas's labels into text. On a `narrow` sheet they keep within the diagram; `close`, near it."""
    labels = sorted(canvas.labels, key=lambda label: label.rank)
    placed = Placed([], [], [])
    canvas.labels = []
    if not labels:
        return placed
    placer = _LabelPlacer(canvas, _NARROW_WIDTH_COST if narrow else _CLOSE_WIDTH_COST if close else 1.0)
    candidates = _candidates([(label, label.runs, label.spots) for label in labels], placer.lines)
    for label, own in zip(labels, candidates, strict=True):
        choice = placer.choose(label, own)
        if choice is not None:
            placer.write(label, choice)
        elif not label.optional:
            placed.left_out.append(label)
        elif label.name in placer.lines.named:
            placed.spared.append(label)
        if label.short is not None and (choice is None or choice.runs is label.short):
            placed.shortened.append(label)
    return placed
