"""Masonry's handles."""

from collections.abc import Iterator

import numpy as np

from funicular.boards.kinds.masonry import drawn_lines
from funicular.construction.kinds.masonry import MasonryConstruction
from funicular.explorer.editing import Change
from funicular.explorer.handles import loads, points, poles, spans
from funicular.explorer.handles.drawn import DrawnSolution
from funicular.explorer.handles.handle import DOWN, RIGHT, Handle, Handles, Moved, TooMany, along, differing
from funicular.explorer.handles.ruler import Ruler, shortened
from funicular.explorer.messages import Pair
from funicular.model.masonry.stones import Stones

FINEST = 0.1  # millimetres between two values of a point or a thickness, since a ring is only a few across
INSET = 0.002  # of a hinge toward the middle of its joint, so that its rounded place is still within the ring
THICKNESS_AT = 0.7  # of the way round the ring, clear of the crown's handles


def handles(drawn: DrawnSolution, construction: MasonryConstruction) -> Handles:
    problem = drawn.problem
    stones = construction.setup.stones
    face = stones.ring.extrados
    top = face.points[face.joints[stones.arch.start] : face.joints[stones.arch.stop] + 1]
    ends = float(top.real.min()), float(top.real.max())

    def on_top(x: float) -> complex:
        return drawn.at(x, float(np.interp(x, np.maximum.accumulate(top.real), top.imag)))

    yield from poles.trial(drawn)
    yield from _three_points(drawn, construction)
    if problem.joints is None:
        yield _thickness(drawn, stones)
        yield from spans.supports(drawn, *problem.ends_in(problem.units))
        yield from points.of_axis(drawn)
    else:
        yield from _joints(drawn)
    forces = [(f"F_{number}", drawn.at(place.real, place.imag)) for number, place in enumerate(stones.places, 1)]
    yield from loads.along_span(drawn, on_top, forces, ends)
    if problem.fill is not None:
        place = drawn.at(ends[1], problem.fill.level)
        yield points.measure(drawn, "Level of the fill", ("fill", "level"), problem.fill.level, place, -DOWN)
    if problem.piers is not None:
        yield from _piers(drawn, stones)


def _three_points(drawn: DrawnSolution, construction: MasonryConstruction) -> Iterator[Handle]:
    """Where none are given, three of the drawn line's are offered, and dragging one gives them all."""
    ruler = Ruler(drawn.lengths.per_mm, FINEST)
    through: list[Pair] = []
    if construction.setup.through:
        through = list(drawn.problem.thrust.through)
    elif lines := drawn_lines(construction.setup, construction.result):
        crossings = lines[0].line.points
        joints = dict.fromkeys((0, len(crossings) // 2, len(crossings) - 1))
        inner, outer = (face.ends for face in construction.setup.stones.ring)
        middles = (inner + outer) / 2
        inset = ((1 - INSET) * complex(crossings[each].x, crossings[each].y) + INSET * middles[each] for each in joints)
        through = [(shortened(each.real), shortened(each.imag)) for each in inset]

    def point(index: int) -> Handle:
        def move(offset: complex) -> Moved:
            moved = ruler.carried(through[index], offset)
            if construction.setup.through:
                return differing([("thrust", "through", index, axis) for axis in (0, 1)], through[index], moved)
            return Moved([Change(("thrust",), {"through": [*through[:index], moved, *through[index + 1 :]]})])

        label = f"Point {index + 1} of the thrust line"
        value = drawn.show_point(through[index])
        place = drawn.at(*through[index])
        return Handle("thrust-point", f"thrust.through.{index}", label, value, place, ruler.stride, move)

    return map(point, range(3 if len(through) == 3 else 0))


def _thickness(drawn: DrawnSolution, stones: Stones) -> Handle:
    """On the extrados, which moves by half the change."""
    thickness = drawn.problem.thickness
    joint = stones.arch.start + round(THICKNESS_AT * (stones.arch.stop - stones.arch.start))
    inner, outer = (drawn.at(face.ends[joint].real, face.ends[joint].imag) for face in stones.ring)
    outward = (outer - inner) / abs(outer - inner)
    ruler = Ruler(2 * drawn.lengths.per_mm, FINEST / 2)

    def move(offset: complex) -> Moved:
        return Moved([Change(("thickness",), max(ruler.moved(thickness, along(offset, outward)), ruler.step))])

    return Handle("dimension", "thickness", "Thickness", drawn.show(thickness), outer, ruler.stride, move, outward)


def _joints(drawn: DrawnSolution) -> Handles:
    if 2 * len(drawn.problem.joints) > points.MOST_POINTS:
        yield TooMany(points.MOST_POINTS // 2, "joints")
        return
    for index, joint in enumerate(drawn.problem.joints):
        for end, face in enumerate(("intrados", "extrados")):
            label = f"Joint {index + 1} at the {face}"
            yield points.free_point(drawn, "joint", label, ("joints", index, end), joint[end])


def _piers(drawn: DrawnSolution, stones: Stones) -> Iterator[Handle]:
    """At the foot of one pier; the other is alike."""
    piers = drawn.problem.piers
    end, outward = (0, -RIGHT) if piers.side == "left" else (-1, RIGHT)
    inner, outer = (drawn.at(face.ends[end].real, face.ends[end].imag) for face in stones.ring)
    yield points.measure(drawn, "Height of the piers", ("piers", "height"), piers.height, inner, DOWN)
    key = "width" if piers.base is None else "base"
    yield points.measure(drawn, "Width of the piers", ("piers", key), piers.base or piers.width, outer, outward)
