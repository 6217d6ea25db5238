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
    ends = {0: beyond[0], len(supports) - 1: beyond[1]}
    corners = {index: point for index, point in ends.items() if setup.supports[index].kind != "fixed"}
    at_hinges = {on_beam.x: point for on_beam, point in hinges}
    corners |= {index: at_hinges[support.x] for index, support in enumerate(supports) if support.x in at_hinges}
    sides = _sides(polygons, verticals, list(at_hinges.items()), corners)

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
    if not sides:
        free_end = polygon[-1 if setup.supports[0].x == setup.left.x else 0]
        corners = {0: beyond[setup.supports[0].x == setup.left.x]}
        polygons.ink("closing", corners[0], free_end, words=message("closing line"))
        polygons.ink("fixing-moment", *beyond)
    elif setup.supports[0].kind == "fixed":
        polygons.ink("fixing-moment", beyond[0], corners[0])
    elif setup.supports[-1].kind == "fixed":
        polygons.ink("fixing-moment", corners[len(sides)], beyond[1])
    _cut_off_reactions(polygons, pole, [corners[index] for index in sorted(corners)])
    return bounds


def _cut_off_reactions(polygons: Polygons, pole: BoardPoint, corners: list[BoardPoint]) -> None:
    if corners[1:]:
        polygons.step(
            message("Through O, draw a parallel to each side of the closing line: they cut off the reactions.")
        )
    else:
        polygons.step(message("The one reaction closes the load line."))
    marks = [polygons.dividing_point(pole, *side) for side in pairwise(corners)]
    for mark in marks:
        polygons.ink("closing", mark, pole)
        polygons.ink("dividing", mark)
    for index, (head, tail) in enumerate(pairwise([polygons.mark(0), *marks, polygons.mark(-1)])):
        polygons.ink("reaction", tail, head, name=f"V_{support_name(index)}")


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
