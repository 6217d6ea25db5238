"""Diagrams under the structure: normal force, shear, moment, their envelopes, and influence lines."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from funicular.drawing.canvas import DOWN, FINISHED, UP, Canvas, Label
from funicular.drawing.common import Facts, remark
from funicular.drawing.lettering import SMALL, amount, width_of, words, wrapped
from funicular.drawing.spots import around
from funicular.drawing.subject import Note, given
from funicular.model.beam import CarrierSetup
from funicular.model.bending import Bent, Influence, InfluenceLine
from funicular.model.dimensions import FORCE, LENGTH, MOMENT
from funicular.model.results import Peak
from funicular.model.text import figure, listed
from funicular.numerics import Array, Flags
from funicular.readings.bending import Member
from funicular.readings.moving import Crossing

MOST_POINTS = 2000
ENVELOPE_POINTS = 73
_STYLES = (("graph", "solid"), ("other", "dashed"), ("trial", "thin"))  # of the sections' influence lines


class Curve(NamedTuple):
    x: Array
    values: Array
    pen: str = "graph"
    peaks: Sequence[Peak] = ()
    shaded: bool = True
    dotted: bool = True
    digits: int = 4
    others: Sequence[Peak] = ()  # values to write where there is room


class Graph(NamedTuple):
    title: str
    remark: str
    curves: Sequence[Curve]
    scale: float  # beside which a value is mere rounding
    downward: bool = False  # whether positive values are drawn below the line


def cuts(setup: CarrierSetup, member: Member, result: Bent) -> tuple[Array, Flags]:
    """Both sides of every load and break, the peaks, and enough places between for a smooth curve."""
    x = setup.loading.x
    fixed = np.concatenate((x, member.breaks, [result.max_moment.x, result.min_moment.x]))
    places = np.union1d(fixed, np.linspace(x[0], x[-1], 121)).repeat(2)[1:-1]
    return places, np.arange(len(places)) % 2 == 0


def _envelope_cuts(setup: CarrierSetup, member: Member, peaks: Sequence[Peak]) -> tuple[Array, Flags]:
    """An envelope also kinks where one axle is at the section as the first or the last one meets a break."""
    offsets, first, last = np.array(setup.train)[:, 0], member.breaks[0], member.breaks[-1]
    apart = np.append(offsets - offsets.min(), offsets.max() - offsets)
    others = np.append(member.breaks[:, None] + np.append(apart, -apart), np.linspace(first, last, ENVELOPE_POINTS))
    fixed = np.concatenate((setup.loading.x, member.breaks, [peak.x for peak in peaks]))
    places = np.union1d(fixed, others[(others > first) & (others < last)]).repeat(2)[1:-1]
    return places, np.arange(len(places)) % 2 == 0


def extremes(x: Array, values: Array) -> list[Peak]:
    near = 1e-9 * float(np.abs(values).max())
    found = (int((values >= values.max() - near).argmax()), int((values <= values.min() + near).argmax()))
    return [Peak(x.item(i), values.item(i)) for i in found]


def traced(read: Callable[[Array, Flags], Array], x: Array, after: Flags) -> Curve:
    """A curve with its extremes, which are looked for closely enough that every digit printed is right."""
    values, peaks = read(x, after), []
    for which, rough in enumerate(extremes(x, values)):
        low, high = max(int(x.searchsorted(rough.x)) - 1, 0), min(int(x.searchsorted(rough.x, "right")), len(x) - 1)
        close = np.linspace(x[low], x[high], 202)[1:-1]
        found = np.append(rough.value, read(close, np.zeros(len(close), dtype=bool)))
        peaks.append(extremes(np.append(rough.x, close), found)[which])
    return Curve(x, values, peaks=peaks)


def _levels(setup: CarrierSetup, member: Member, shear: Array) -> list[Peak]:
    """Where the shear is a few level steps, the middle of each."""
    edges = setup.loading.x
    if len(edges) > 10 or len(np.unique(shear.round(9))) >= len(edges):
        return []
    middles = (edges[1:] + edges[:-1]) / 2
    return list(map(Peak, middles.tolist(), member.forces(middles, np.array(False))[0].tolist()))


def bending_graphs(setup: CarrierSetup, member: Member, result: Bent) -> tuple[Graph, Graph]:
    """Shear and moment under the standing loads, within the envelopes of a train."""
    x, after = cuts(setup, member, result)
    moment, (length, force) = member.forces(x, after)[1], setup.sizes()
    shear = traced(lambda *cut: member.forces(*cut)[0], x, after)
    levels = _levels(setup, member, shear.values)
    shears = [shear._replace(peaks=levels, dotted=False) if levels else shear]
    moments = [Curve(x, moment, peaks=(result.max_moment, result.min_moment))]
    if len(setup.loading.x) <= 10:
        kinks, ends = setup.loading.x, x[[0, -1]].tolist()
        at_kinks = map(Peak, kinks.tolist(), member.forces(kinks, kinks == kinks[0])[1].tolist())
        moments = [moments[0]._replace(others=list(at_kinks))]
        shears = shears if levels else [shear._replace(others=list(map(Peak, ends, shear.values[[0, -1]].tolist())))]
    moving = ""
    if (envelope := result.envelope) is not None:
        crossing, moving = Crossing(setup, member), "; the envelope is with the moving loads"
        peaks = (envelope.max_moment, envelope.min_moment, envelope.max_shear, envelope.min_shear)
        x, after = _envelope_cuts(setup, member, peaks)
        worst = crossing.limits(x, after)
        limits = [Curve(x, values, "envelope", (peak,), False) for values, peak in zip(worst, peaks, strict=True)]
        shears, moments = (
            [standing[0]._replace(peaks=(), others=()), *pair]
            for standing, pair in ((shears, limits[2:]), (moments, limits[:2]))
        )
    units = setup.units
    return (
        Graph("Shear force", units.symbol(FORCE) + moving, shears, force),
        Graph("Bending moment", f"{units.symbol(MOMENT)}, sagging drawn below{moving}", moments, force * length, True),
    )


def _influence(line: InfluenceLine | None, pen: str = "graph", shaded: bool = True) -> Curve:
    x, values = np.array(line).T
    # A curved line is tabulated at a hundred places, which fixes its peak to three digits.
    return Curve(x, values, pen, extremes(x, values), shaded, digits=3 if len(x) > 100 else 4)


def influence_graphs(setup: CarrierSetup, result: Bent, overall: Influence | None) -> list[Graph]:
    graphs = [] if overall is None else [Graph("Influence line of H", "", [_influence(overall.horizontal)], 1.0)]
    drawn = [
        (each.x, each.influence, *style)
        for each, style in zip(result.sections, _STYLES, strict=False)
        if each.influence
    ]
    if not drawn:
        return graphs
    alone = len(drawn) == 1
    places = [amount(setup.units, x, LENGTH) + ("" if alone else f" ({look})") for x, _, _, look in drawn]
    title, where = "Influence line" if alone else "Influence lines", f"at x = {listed(places)}"
    shears = [_influence(lines.shear, pen, alone) for _, lines, pen, _ in drawn]
    moments = [_influence(lines.moment, pen, alone) for _, lines, pen, _ in drawn]
    return [
        *graphs,
        Graph(f"{title} of shear", where, shears, 1.0),
        Graph(f"{title} of moment", f"{setup.units.length}, {where}", moments, setup.span, True),
    ]


def train_notes(setup: CarrierSetup, result: Bent) -> list[Note]:
    if result.envelope is None:
        return []
    facts, single = Facts(setup), len(setup.train) == 1
    axles = [f"{facts.show(down, FORCE)} at {facts.show(offset, LENGTH)}" for offset, down in setup.train]
    train = facts.show(setup.train[0][1], FORCE) if single else f"axles of {listed(axles, most=30)}"
    notes = [given(f"Moving either way: {train}.")]
    for name, peak in (("greatest", result.envelope.max_moment), ("least", result.envelope.min_moment)):
        if facts.matters(peak.value, MOMENT):
            places = listed([facts.show(x, LENGTH) for x in peak.axles or ()], most=30)
            notes.append(Note(f"The {name} moment comes with the {'load' if single else 'axles'} at {places}."))
    if setup.loading.size:
        notes.append(Note("The construction is for the standing loads alone."))
    if len(result.sections) > len(_STYLES):
        notes.append(Note(f"Influence lines are drawn for the first {len(_STYLES)} sections."))
    return notes


def heading(canvas: Canvas, start: complex, title: str, remark: str, room: float) -> float:
    """A remark that would run past the `room` stands under the title. Returns the level of the last line."""
    bold = words(title, bold=True)
    lines = [(start, bold, "ink", 2.8)]
    after = width_of(bold, 2.8) + 2.5
    if after + width_of(words(remark), SMALL) <= room + 8:
        lines += [(start + after, words(remark), "construction", SMALL)] if remark else []
    else:
        under = enumerate(wrapped(remark, SMALL, max(room, 36.0)), 1)
        lines += [(start + 3.6j * row, line, "construction", SMALL) for row, line in under]
    for at, runs, colour, size in lines:
        # A patch of background, so that no line of action runs through the words.
        first, last = at - 0.5, at + width_of(runs, size) + 0.5
        canvas.shape("outline", first - 2.6j, last - 2.6j, last + 0.9j, first + 0.9j, outlined=False)
        canvas.text(at, runs, colour, size)
    return lines[-1][0].imag


def draw_graphs(canvas: Canvas, graphs: Sequence[Graph]) -> None:
    """One under the other, below all that is on the canvas, in line with the structure."""
    with canvas.during(FINISHED):
        for graph in graphs:
            first, last = (canvas.at(graph.curves[0].x.item(i), 0).real for i in (0, -1))
            top = canvas.box().bottom + 11.0
            values = np.concatenate([[0.0], *(curve.values for curve in graph.curves)]) * (1 if graph.downward else -1)
            flat = np.ptp(values) <= 1e-7 * graph.scale
            remark = "zero throughout" if flat else graph.remark
            top = heading(canvas, complex(first, top), graph.title, remark, last - first)
            per_unit = 0.0 if flat else min(max((last - first) / 9, 9.0), 20.0) / float(np.ptp(values))
            base = top + (2.5 if flat or values.min() > -1e-7 * graph.scale else 7.0) - float(values.min()) * per_unit
            draw_curves(canvas, graph, base, per_unit)


def draw_curves(canvas: Canvas, graph: Graph, base: float, per_unit: float) -> None:
    """About a base line at that level of the sheet, with `per_unit` millimetres to the unit."""
    per_unit *= 1 if graph.downward else -1

    def place(x: float, value: float) -> complex:
        return complex(canvas.at(x, 0).real, base + value * per_unit)

    ends = place(graph.curves[0].x.item(0), 0), place(graph.curves[0].x.item(-1), 0)
    canvas.line("outline", *ends)
    for curve in graph.curves:
        if not per_unit or np.abs(curve.values).max() <= 1e-7 * graph.scale:
            continue
        every = 1 + len(curve.x) // MOST_POINTS * 2  # odd, to take both sides of the jumps
        drawn = map(place, curve.x[::every].tolist(), curve.values[::every].tolist())
        points = _straightened([ends[0], *drawn, place(curve.x.item(-1), curve.values.item(-1)), ends[1]])
        canvas.line(curve.pen, *points)
        if curve.shaded:
            canvas.shade(points, "accent" if graph.downward else "construction", 0.16)
        written = {(round(place(peak.x, 0).real), figure(peak.value)): peak for peak in (*curve.others, *curve.peaks)}
        for peak in written.values():
            if abs(peak.value) > 1e-7 * graph.scale:
                _write(canvas, curve, peak, place(peak.x, peak.value), base)


def _write(canvas: Canvas, curve: Curve, peak: Peak, point: complex, base: float) -> None:
    text = figure(peak.value, digits=curve.digits).replace("-", "−")
    spots, colour = around(point, DOWN if point.imag > base else UP, 0.9), canvas.theme.nibs[curve.pen].colour
    if peak not in curve.peaks:
        remark(canvas, spots[:12], text)
        return
    if curve.dotted:
        canvas.dot(point, 0.35, colour, curve.pen if curve.pen != "other" else "envelope")
    canvas.label(Label(words(text), colour, spots, SMALL, rank=1))


def _straightened(points: list[complex]) -> list[complex]:
    """Without the points that lie on a straight line between their neighbours."""
    kept = points[:1]
    for point, following in pairwise(points[1:]):
        before, after = point - kept[-1], following - point
        turn = before.conjugate() * after
        if abs(before) > 1e-6 and abs(after) > 1e-6 and (abs(turn.imag) > 1e-6 * abs(turn) or turn.real < 0):
            kept.append(point)
    return [*kept, points[-1]]
