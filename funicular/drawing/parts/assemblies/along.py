"""Along a frame's members: their distributed loads, and the diagrams of normal force, shear and moment."""

from collections.abc import Callable, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from funicular.analysis.members import Piece
from funicular.drawing.ink.canvas import FINISHED, Box, Canvas, Label, Spot, unit
from funicular.drawing.ink.lettering import SMALL, with_minus, words
from funicular.drawing.ink.themes import Theme
from funicular.drawing.labels.placing import place
from funicular.drawing.labels.spots import around, beside, facing
from funicular.drawing.parts.curves import NOTHING, heading
from funicular.drawing.parts.loads import BLOCK_ARROW_SPACING, block_arrow, block_height, block_outline, label_block
from funicular.language.messages import Wording, message
from funicular.language.text import figure
from funicular.model.members import RigidMember, Spread
from funicular.model.units import Units
from funicular.numerics import Array
from funicular.render.sheet import SAME_ON_PAPER

Line = list[complex]

CLEAR = 1.2  # millimetres between a member and its load
ALONG = 0.25  # the sine of the angle within which a load runs along its member
TALLEST_INSET = 0.6  # as a share of its width
HIGHEST = 58.0  # millimetres
INSET_BORDER = 13.0  # on each side, for what stands out from the members
ORDINATES = (10.0, 8.0, 6.0)  # the longest, in millimetres
MOST_OVERLAP = 0.08  # of a graph's areas, as a share of them
CURVE_POINTS = 17
MINOR = 0.25  # a value under this share of a graph's greatest is written only where there is room
UNSEEN = 0.01  # and one under this share, not at all


def draw_spread(canvas: Canvas, member: RigidMember, spread: Spread, greatest: float, units: Units) -> None:
    """A load on the horizontal length stands level over its piece, and any other against it."""
    start, end = (canvas.at(*member.place(distance)[0]) for distance in (spread.start, spread.end))
    lead = max((spread.first, spread.last), key=lambda force: force.length)
    way = canvas.heading(*lead)
    signs = [1.0 if force.dot(lead) >= 0 else -1.0 for force in (spread.first, spread.last)]
    own = max(map(abs, spread.stated))
    heights = [
        sign * abs(w) / own * block_height(canvas, own, greatest) for sign, w in zip(signs, spread.stated, strict=True)
    ]
    runs_along = abs(facing(way, unit(end - start) * 1j)) < ALONG
    outward = unit(end - start) * -1j if runs_along else -way
    if spread.projected:
        level = min(start.imag, end.imag)
        start, end = complex(start.real, level), complex(end.real, level)
        outward = -1j
    start += outward * CLEAR
    end += outward * CLEAR
    rim = [start + outward * abs(heights[0]), end + outward * abs(heights[1])]
    waist = [start + (end - start) * heights[0] / (heights[0] - heights[1])] if heights[0] * heights[1] < 0 else []
    outline = start, rim[0], *waist, rim[1], end
    with canvas.named(spread.symbol, *outline[:: -1 if spread.backward else 1]):
        block_outline(canvas, outline)
        for share in np.linspace(0, 1, max(round(abs(end - start) / BLOCK_ARROW_SPACING), 1) + 1).tolist():
            foot = start + (end - start) * share
            height = heights[0] + (heights[1] - heights[0]) * share
            if runs_along and 0 < share < 1:
                middle = foot + outward * abs(height) / 2
                block_arrow(canvas, middle - 2 * way, middle + 2 * way, height < 0)
            elif not runs_along:
                block_arrow(canvas, foot + outward * abs(height), foot, (height < 0) != (facing(way, outward) > 0))
        label_block(canvas, rim, list(spread.stated), units, outward, few=True, on_member=True)


def small_canvas(joints: Array, hidden: frozenset[str], theme: Theme, width: float) -> Canvas:
    """For a small figure of the whole frame, or of a part at that same scale."""
    across, up = np.ptp(joints, axis=0).tolist()
    canvas = Canvas(
        theme, max(across / max(width - 2 * INSET_BORDER, INSET_BORDER), up / min(TALLEST_INSET * width, HIGHEST))
    )
    canvas.hidden = hidden
    canvas.spacing = 0.7
    return canvas


def titled(canvas: Canvas, title: Wording, remark: Wording, width: float) -> Canvas:
    place(canvas, narrow=True)
    box = canvas.box()
    words_alone = Canvas(canvas.theme)
    with words_alone.during(FINISHED):
        depth = heading(words_alone, 0j, title, remark, width - 8)
    canvas.include(words_alone, complex(box.left, box.top - 3 - depth))
    return canvas


class MemberGraph(NamedTuple):
    """A diagram of normal force, shear or moment along a frame's members.

    `side` is 1 where positive values stand on a member's left, going along it, and -1 where on its right.
    """

    name: str
    title: Wording
    remark: Wording
    value: Callable[[Piece, float], float]
    scale: float  # beside which a value is mere rounding
    side: int = 1

    @property
    def is_sided(self) -> bool:
        """Whether the side on which it is drawn tells anything."""
        return self.name == "moment"


def graph_along(
    graph: MemberGraph,
    members: Sequence[Sequence[Piece]],
    joints: Array,
    hidden: frozenset[str],
    theme: Theme,
    width: float,
) -> Canvas:
    canvas = small_canvas(joints, hidden, theme, width)
    pieces = [piece for member in members for piece in member]
    runs = [
        np.union1d(
            np.linspace(0, each.length, CURVE_POINTS if each.first.length or each.rate.length else 2),
            each.turning_points(),
        )
        for each in pieces
    ]
    values = [[graph.value(piece, run) for run in each.tolist()] for piece, each in zip(pieces, runs, strict=True)]
    greatest = max(abs(value) for each in values for value in each)
    flat = greatest <= NOTHING * graph.scale
    written: list[tuple[complex, str]] = []
    bases = [
        [canvas.at(*(piece.point + piece.way * run)) for run in along.tolist()]
        for piece, along in zip(pieces, runs, strict=True)
    ]
    curves = _plotted(graph, bases, [[value / (greatest or 1.0) for value in each] for each in values])
    with canvas.during(FINISHED):
        for feet, curve, heights in zip(bases, curves, values, strict=True):
            canvas.line("member", feet[0], feet[-1])
            if flat or max(map(abs, heights)) <= NOTHING * graph.scale:
                continue
            canvas.shade([feet[0], *curve, feet[-1]], "accent" if graph.name == "moment" else "construction", 0.16)
            canvas.line("graph", feet[0], *curve, feet[-1])
            if canvas.shows("values"):
                _write(canvas, feet, curve, heights, greatest, written)
        return titled(canvas, graph.title, message("zero throughout") if flat else graph.remark, width)


def _plotted(graph: MemberGraph, bases: Sequence[Line], shares: Sequence[Sequence[float]]) -> list[Line]:
    """Each piece's curve, at the longest ordinate at which the areas hardly overlap.

    A moment has its side. A force's sign is written, so each straight run of pieces takes the side that is clearer.
    """
    ways = [unit(feet[-1] - feet[0]) for feet in bases]
    starts = (
        index == 0 or abs(bases[index][0] - bases[index - 1][-1]) + abs(way - ways[index - 1]) > SAME_ON_PAPER
        for index, way in enumerate(ways)
    )
    runs = list(accumulate(starts))
    centre = Box.around(foot for feet in bases for foot in feet).centre

    def curve(index: int, reach: float) -> Line:
        return [
            foot - 1j * ways[index] * share * reach for foot, share in zip(bases[index], shares[index], strict=True)
        ]

    def area(indices: Sequence[int], reach: float) -> BaseGeometry:
        strips = (
            shapely.MultiPoint([(z.real, z.imag) for z in (*feet, *heads)]).convex_hull
            for index in indices
            for feet, heads in zip(pairwise(bases[index]), pairwise(curve(index, reach)), strict=True)
        )
        return shapely.union_all([shapely.Polygon(), *(each for each in strips if each.area > SAME_ON_PAPER)])

    for ordinate in ORDINATES:
        reaches: dict[int, float] = {}
        taken: BaseGeometry = shapely.Polygon()
        overlap = 0.0
        for run in dict.fromkeys(runs):
            own = [index for index, each in enumerate(runs) if each == run]
            tried = {
                side * ordinate: area(own, side * ordinate) for side in ((graph.side,) if graph.is_sided else (1, -1))
            }
            # Of two sides that are both clear, a shear keeps its usual one, and a normal force takes the outer.
            reaches[run] = min(tried, key=lambda reach: _crowding(tried[reach], taken, centre, graph.name == "normal"))
            overlap += tried[reaches[run]].intersection(taken).area
            taken = taken.union(tried[reaches[run]])
        if overlap <= MOST_OVERLAP * taken.area:
            break
    return [curve(index, reaches[run]) for index, run in enumerate(runs)]


def _crowding(area: BaseGeometry, taken: BaseGeometry, centre: complex, outer: bool) -> tuple[int, float]:
    outward = 0.0 if area.is_empty or not outer else area.centroid.distance(shapely.Point(centre.real, centre.imag))
    return round(area.intersection(taken).area), -round(outward, 3)


def _write(
    canvas: Canvas,
    feet: list[complex],
    curve: list[complex],
    heights: list[float],
    greatest: float,
    written: list[tuple[complex, str]],
) -> None:
    """The values at a piece's ends and at its hump; or the one value of an even piece. None twice at one place."""
    texts = [with_minus(figure(height, digits=3)) for height in heights]
    if len(set(texts)) == 1:
        outward = unit(curve[0] - feet[0])
        if not any(text == texts[0] and abs(foot - feet[0]) < 1 for foot, text in written):
            minor = abs(heights[0]) < MINOR * greatest
            spots = beside(curve[0], curve[-1], outward, gap=0.8)
            canvas.label(Label(words(texts[0]), "ink", spots, SMALL, rank=int(minor), optional=minor))
        written.append((feet[-1], texts[0]))
        return
    for index in dict.fromkeys((0, len(heights) - 1, int(np.argmax(heights)), int(np.argmin(heights)))):
        if abs(heights[index]) > UNSEEN * greatest and not any(
            text == texts[index] and abs(foot - feet[index]) < 1 for foot, text in written
        ):
            written.append((feet[index], texts[index]))
            outward = unit(curve[index] - feet[index])
            spots = [Spot(curve[index], outward, -0.5, 0.8), *around(curve[index], outward, 0.8)]
            minor = abs(heights[index]) < MINOR * greatest
            canvas.label(Label(words(texts[index]), "ink", spots, SMALL, rank=int(minor), optional=minor))
