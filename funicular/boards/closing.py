"""A cantilever's or a Gerber beam's closing line, which kinks at supports and meets the funicular at hinges."""

from itertools import pairwise

from funicular.boards.polygons import Polygons
from funicular.boards.strips import Slicing
from funicular.boards.things import BoardLine, BoardPoint, BoardPolygon
from funicular.geometry import Point
from funicular.language.messages import message
from funicular.language.text import support_name
from funicular.model.kinds.beam import BeamSetup


def close_through_hinges(
    polygons: Polygons, setup: BeamSetup, slicing: Slicing, polygon: BoardPolygon, pole: BoardPoint
) -> list[BoardPoint]:
    """Returns the corners of the closing line, from the left."""
    board = polygons.board
    supports = [polygons.point(Point(support.x, setup.left.y)) for support in setup.supports]
    verticals = [polygons.vertical(support) for support in supports]
    hinges = []
    for x in setup.hinges:
        on_beam = polygons.point(Point(x, setup.left.y))
        string = slicing.string_at(x)
        hinges.append((on_beam, board.meet(polygons.vertical(on_beam), polygons.string(string, pole, polygon[string]))))
    outer = polygons.string(0, pole, polygon[0]), polygons.string(-1, pole, polygon[-1])
    # Beyond the outer supports the closing line is the outer strings. It leaps at a support that is fixed.
    beyond = [board.meet(verticals[end], outer[end]) for end in (0, -1)]
    corners: dict[int, BoardPoint] = {}
    for end, index in ((0, 0), (-1, len(supports) - 1)):
        if setup.supports[index].kind != "fixed":
            corners[index] = beyond[end]
    for index, support in enumerate(supports):
        corners |= {index: point for on_beam, point in hinges if on_beam.x == support.x}
    sides = _sides(polygons, verticals, [(on_beam.x, point) for on_beam, point in hinges], corners)

    if setup.hinges:
        caption = message(
            "A hinge takes no moment, so the closing line meets the funicular below each one. "
            "It is straight from support to support, and ends on the outer strings."
        )
    else:
        caption = message("A free end has no support, so the outer string on that side is itself the closing line.")
    polygons.step(caption)
    for on_beam, point in hinges:
        polygons.ink("action", on_beam, point)
        polygons.ink("dividing", point)
    bounds = [beyond[0], *(corners[index] for index in sorted(corners)), beyond[1]]
    for index, support in enumerate(supports):
        polygons.ink("action", support, corners.get(index, beyond[0]))
    for index in range(len(sides)):
        polygons.ink("closing", corners[index], corners[index + 1], words=None if index else message("closing line"))
    if setup.supports[0].kind == "fixed":
        polygons.ink("fixing-moment", beyond[0], corners.get(0, beyond[1]))
    elif setup.supports[-1].kind == "fixed":
        polygons.ink("fixing-moment", corners[len(sides)], beyond[1])

    if sides:
        polygons.step(
            message("Through O, draw a parallel to each side of the closing line: they cut off the reactions.")
        )
    else:
        polygons.step(message("The one reaction closes the load line."))
    marks = [polygons.dividing_point(pole, corners[index], corners[index + 1]) for index in range(len(sides))]
    for mark in marks:
        polygons.ink("closing", mark, pole)
        polygons.ink("dividing", mark)
    for index, (head, tail) in enumerate(pairwise([polygons.mark(0), *marks, polygons.mark(-1)])):
        polygons.ink("reaction", tail, head, name=f"V_{support_name(index)}")
    return bounds


def _sides(
    polygons: Polygons,
    verticals: list[BoardLine],
    hinges: list[tuple[float, BoardPoint]],
    corners: dict[int, BoardPoint],
) -> dict[int, BoardLine]:
    """Each side passes through two known points, and then makes its ends known. This fills in `corners`."""
    sides: dict[int, BoardLine] = {}
    for _ in verticals:
        for index, (first, last) in enumerate(pairwise(verticals)):
            known = [corners[each] for each in (index, index + 1) if each in corners]
            known += [point for x, point in hinges if first.value.point.x < x < last.value.point.x]
            if index not in sides and len(known) > 1:
                sides[index] = polygons.board.join(known[0], known[1])
                corners.setdefault(index, polygons.board.meet(first, sides[index]))
                corners.setdefault(index + 1, polygons.board.meet(last, sides[index]))
    return sides
