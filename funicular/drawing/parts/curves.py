"""Drawing a graph: its heading, its curves, and their values."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from funicular.drawing.ink.canvas import DOWN, FINISHED, LEFT, RIGHT, UP, Canvas, Dot, Label, Spot
from funicular.drawing.ink.lettering import SMALL, width_of, with_minus, words, wrapped
from funicular.drawing.ink.themes import Theme
from funicular.drawing.labels.placing import place
from funicular.drawing.labels.spots import around
from funicular.drawing.options import Options
from funicular.geometry import Point
from funicular.language.messages import Wording, message
from funicular.language.text import figure
from funicular.model.results import Peak
from funicular.numerics import Array
from funicular.render.sheet import SAME_ON_PAPER

NOTHING = 1e-7  # as a share of a graph's scale
MOST_POINTS = 2000
STRAIGHT = 1e-6  # the sine of a turn too slight to draw
MOST_JUMPS = 16  # with more, their values are written only where there is room
MOST_CLOSE_JUMPS = 3  # likewise, in a small figure
GRAPH_GAP = 11.0  # above each graph
INSET_BORDER = 4.0  # on each side, for the values at the ends


class GraphCurve(NamedTuple):
    x: Array
    values: Array
    pen: str = "graph"
    peaks: Sequence[Peak] = ()
    shaded: bool = True
    valued: bool = True  # whether the values at its jumps are written
    digits: int = 4
    others: Sequence[Peak] = ()  # values to write where there is room


class Graph(NamedTuple):
    title: Wording
    remark: Wording
    curves: Sequence[GraphCurve]
    scale: float  # beside which a value is mere rounding
    downward: bool = False  # whether positive values are drawn below the line
    influence: bool = False
    name: str = ""  # by which it is hidden
    turned_over: Wording | None = None  # of moments: the remark where they are drawn on the compression side

    @property
    def ends(self) -> tuple[float, float]:
        return min(each.x.item(0) for each in self.curves), max(each.x.item(-1) for each in self.curves)


class GraphValue(NamedTuple):
    """A number to be written at its point of a curve. At a jump, `side` is the way in which the curve leaves it."""

    x: float
    value: float
    side: complex = 0j
    optional: bool = False


def heading(canvas: Canvas, start: complex, title: Wording, remark: Wording, room: float) -> float:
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
        first = at - 0.5
        last = at + width_of(runs, size) + 0.5
        if not canvas.theme.clear:
            canvas.shape("outline", first - 2.6j, last - 2.6j, last + 0.9j, first + 0.9j, outlined=False)
        canvas.text(at, runs, colour, size)
    return lines[-1][0].imag


def draw_graphs(canvas: Canvas, graphs: Sequence[Graph]) -> None:
    """One under the other, below all that is on the canvas, in line with the structure."""
    with canvas.during(FINISHED):
        for graph in graphs:
            with canvas.named(graph.name or "influence"):
                _draw_graph(canvas, graph, canvas.box().bottom + GRAPH_GAP * canvas.spacing)


def inset(graph: Graph, options: Options, theme: Theme, width: float) -> Canvas:
    """A graph that stands apart from its structure, with the span shrunk to a width."""
    x = graph.curves[0].x
    canvas = Canvas(theme, float(np.ptp(x)) / (width - 4 * INSET_BORDER), origin=Point(x.item(0), 0.0))
    canvas.hidden = options.hidden
    canvas.spacing = options.spacing
    with canvas.during(FINISHED):
        _draw_graph(canvas, graph, 0.0)
        place(canvas, narrow=True)
    return canvas


def _draw_graph(canvas: Canvas, graph: Graph, top: float) -> None:
    first, last = (canvas.at(x, 0).real for x in graph.ends)
    values = np.concatenate([[0.0], *(curve.values for curve in graph.curves)]) * (1 if graph.downward else -1)
    flat = np.ptp(values) <= NOTHING * graph.scale
    remark = message("zero throughout") if flat else graph.remark
    top = heading(canvas, complex(first, top), graph.title, remark, last - first)
    per_unit = 0.0 if flat else min(max((last - first) / 9, 9.0), 20.0) / float(np.ptp(values))
    clear = 2.5 if flat or values.min() > -NOTHING * graph.scale else 7.0
    draw_curves(canvas, graph, top + clear - float(values.min()) * per_unit, per_unit)


def draw_curves(canvas: Canvas, graph: Graph, base: float, per_unit: float) -> None:
    """About a base line at that level of the sheet, with `per_unit` millimetres to the unit."""
    per_unit *= 1 if graph.downward else -1

    def at(x: float, value: float) -> complex:
        return complex(canvas.at(x, 0).real, base + value * per_unit)

    canvas.line("outline", *(at(x, 0) for x in graph.ends))
    for curve in graph.curves:
        ends = at(curve.x.item(0), 0), at(curve.x.item(-1), 0)
        if not per_unit or np.abs(curve.values).max() <= NOTHING * graph.scale:
            continue
        every = 1 + len(curve.x) // MOST_POINTS * 2  # odd, to take both sides of the jumps
        drawn = map(at, curve.x[::every].tolist(), curve.values[::every].tolist())
        points = _straightened([ends[0], *drawn, at(curve.x.item(-1), curve.values.item(-1)), ends[1]])
        canvas.line(curve.pen, *points)
        if curve.shaded:
            canvas.shade(points, "accent" if graph.turned_over is not None else "construction", 0.16)
        if canvas.shows("values"):
            _write_values(canvas, curve, NOTHING * graph.scale, at)


def _at_jumps(curve: GraphCurve, nothing: float, most: int) -> Iterator[GraphValue]:
    """Both values at each jump. A level step between two has one, which is written at its middle."""
    x = curve.x
    values = curve.values
    (jumps,) = ((x[1:] == x[:-1]) & (np.abs(np.diff(values)) > nothing)).nonzero()
    if not curve.valued or len(jumps) > MOST_POINTS // 2:
        return
    crowded = len(jumps) > most
    for first, last in zip([0, *(jumps + 1).tolist()], [*jumps.tolist(), len(x) - 1], strict=True):
        if len(jumps) and np.ptp(values[first : last + 1]) <= nothing:
            yield GraphValue((x.item(first) + x.item(last)) / 2, values.item(first), UP, crowded)
            continue
        if first > 0:
            yield GraphValue(x.item(first), values.item(first), RIGHT, crowded)
        if last < len(x) - 1:
            yield GraphValue(x.item(last), values.item(last), LEFT, crowded)


def _write_values(canvas: Canvas, curve: GraphCurve, nothing: float, at: Callable[[float, float], complex]) -> None:
    written = list(_at_jumps(curve, nothing, MOST_JUMPS if canvas.spacing == 1 else MOST_CLOSE_JUMPS))
    steps = {figure(each.value) for each in written if each.side == UP and not each.optional}
    for peak in (*curve.peaks, *curve.others):
        extra = GraphValue(peak.x, peak.value, optional=peak not in curve.peaks)
        same = [
            each
            for each in written
            if figure(each.value) == figure(peak.value) and abs(at(each.x, 0) - at(peak.x, 0)) < 1
        ]
        if figure(peak.value) not in steps and all(each.optional and not extra.optional for each in same):
            written = [*(each for each in written if each not in same), extra]
    for each in written:
        if abs(each.value) > nothing:
            _write(canvas, curve, each, at(each.x, each.value), at(each.x, 0))


def _write(canvas: Canvas, curve: GraphCurve, value: GraphValue, point: complex, foot: complex) -> None:
    """Beside a dot on its point, away from the base line; if not there, then on a leader or not at all."""
    outward = DOWN if point.imag > foot.imag else UP
    text = words(with_minus(figure(value.value, digits=curve.digits)))
    colour = canvas.theme.styles[curve.pen].colour
    if value.side == UP:
        spots = [Spot(point, outward, 0.0, 0.8), Spot(point, -outward, 2.0, 0.8)]
        canvas.label(Label(text, colour, spots, SMALL, rank=1, optional=value.optional))
        return
    spots = around(point, outward + value.side, 0.9)[:12]
    dot = Dot(point, colour, curve.pen if curve.pen != "other" else "envelope")
    canvas.label(Label(text, colour, spots, SMALL, rank=5 if value.optional else 1, optional=value.optional, dot=dot))


def _straightened(points: list[complex]) -> list[complex]:
    """Without the points that lie on a straight line between their neighbours."""
    kept = points[:1]
    for point, following in pairwise(points[1:]):
        before = point - kept[-1]
        after = following - point
        turn = before.conjugate() * after
        distinct = abs(before) > SAME_ON_PAPER and abs(after) > SAME_ON_PAPER
        if distinct and (abs(turn.imag) > STRAIGHT * abs(turn) or turn.real < 0):
            kept.append(point)
    return [*kept, points[-1]]
