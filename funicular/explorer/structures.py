"""The handles of each kind of structure. Where two fall on one spot, the earlier has it."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from funicular.boards.kinds.bridge import deck_level
from funicular.drawing.kinds.bridge import GIRDER
from funicular.explorer.editing import Change
from funicular.explorer.handles import cables, landmarks, loads
from funicular.explorer.handles.handle import RIGHT, Board, Handle, Moved, free_point, slider
from funicular.explorer.messages import Pair
from funicular.language.text import printable
from funicular.model.axis import height
from funicular.model.units.dimensions import FORCE, MOMENT

MOST_POINTS = 80  # joints, corners or sections

PointAt = Callable[[float], complex]

_AT_A_SECTION = (("tension", "T", FORCE), ("normal", "N", FORCE), ("shear", "V", FORCE), ("moment", "M", MOMENT))


def handles_of(board: Board) -> list[Handle]:
    return list(_HANDLES[board.solution.kind](board))


def left_without(problem: Any) -> list[str]:
    """What is too numerous to have handles."""
    counts = (
        ("loads", len(problem.loads), loads.MOST_LOADS),
        ("joints", len(getattr(problem, "joints", ())), MOST_POINTS),
        ("corners", len(getattr(getattr(problem, "axis", None), "points", None) or ()), MOST_POINTS),
        ("sections", len(getattr(problem, "sections", ())), MOST_POINTS),
    )
    return [
        f"There are more than {most} {what}, so they have no handles." for what, count, most in counts if count > most
    ]


def _poles(board: Board, role: str) -> Iterator[tuple[Pair, complex]]:
    """The pole of that role and its place, if this sheet shows it."""
    moves = (move for step in board.steps for move in step.moves if move.role == role)
    if (found := next(moves, None)) is not None and "force" in board.frame.places:
        x, y = found.points[0].tolist()
        if landmarks.has_dot(board.sheet, place := board.frame.on_sheet("force", x, y)):
            yield (x, y), place


def _free_pole(board: Board, role: str = "trial-pole") -> Iterator[Handle]:
    """Any pole serves a trial funicular, a beam or free forces."""
    for point, place in _poles(board, role):

        def move(offset: complex, start: Pair = point) -> Moved:
            return Moved(pole=board.forces.carried(start, offset))

        label = role.replace("-", " ").capitalize()
        yield Handle(role, role, label, board.show_point(point, FORCE), place, board.forces.stride, move)


def _supports(board: Board, ends: tuple[Pair, Pair], level: bool = False) -> Iterator[Handle]:
    """`span` stays in the text for as long as it can say where the supports are."""
    problem = board.problem
    sloped = getattr(getattr(problem, "given", None), "end_slopes", None) is not None  # which needs `span`
    for side in (1,) if sloped else (0, 1):

        def move(offset: complex, side: int = side) -> Moved:
            x, y = board.lengths.carried(ends[side], offset)
            if side == 1 and y == ends[1][1]:
                return Moved([Change(("span",), x)])
            return Moved([Change(("supports",), [(x, y), ends[1]] if side == 0 else [ends[0], (x, y)], "span")])

        handle = free_point(board, "support", f"Support {'AB'[side]}", ("supports", side), ends[side])
        handle = handle._replace(way=RIGHT if level or sloped else None)
        yield handle if problem.span is None else handle._replace(move=move)


def _sections(board: Board, point_at: PointAt, ends: Pair) -> Iterator[Handle]:
    def reading(section: Any) -> list[str]:
        found = ((symbol, getattr(section, key, None), dimension) for key, symbol, dimension in _AT_A_SECTION)
        return [f"{symbol} = {board.show(value, of)}" for symbol, value, of in found if value is not None]

    for index, x in enumerate(board.problem.sections) if len(board.problem.sections) <= MOST_POINTS else ():
        handle = slider(board, "section", f"Section {index + 1}", ("sections", index), x, point_at(x), ends)
        yield handle._replace(value=", ".join([handle.value, *reading(board.solution.sections[index])]))


def _along(board: Board, point_at: PointAt, ends: Pair) -> Iterator[Handle]:
    yield from loads.on_span(board, point_at, ends)
    yield from _sections(board, point_at, ends)


def _cable(board: Board) -> Iterator[Handle]:
    cable = board.built.first
    left, right = cables.ends(cable)
    yield from (cables.pole(board, cable, place) for _, place in _poles(board, "pole"))
    yield from _free_pole(board)
    yield from _supports(board, (left, right))
    yield from _along(board, lambda x: cables.point_at(board, cable, x), (left[0], right[0]))
    yield cables.given_point(board, cable)


def _bridge(board: Board) -> Iterator[Handle]:
    cable = board.built.cable
    hinge = board.built.setup.hinge
    deck = deck_level(board.built)
    left, right = cables.ends(cable)

    def on_girder(x: float) -> complex:
        return board.at(x, deck) + 0.5j * GIRDER

    def move_hinge(offset: complex) -> Moved:  # the whole table, since the text may have none
        return Moved([Change(("girder",), {"hinges": 3, "hinge": board.lengths.moved(hinge, offset.real)})])

    yield from (cables.bridge_pole(board, cable, place) for _, place in _poles(board, "pole"))
    yield from _free_pole(board)
    yield from _supports(board, (left, right))
    if hinge is not None:
        handle = slider(board, "hinge", "Hinge", ("girder", "hinge"), hinge, on_girder(hinge), (left[0], right[0]))
        yield handle._replace(move=move_hinge)
    yield from _along(board, on_girder, (left[0], right[0]))
    yield cables.given_point(board, cable)


def _arch_pole(board: Board, place: complex) -> Handle:
    """Only a funicular arch can follow its pole. Under fixed upright loads, H × rise stays the same."""
    setup = board.built.setup
    thrust = board.solution.horizontal
    ruler = board.forces
    rise = setup.rise_at(setup.crown)
    chord = board.at(*setup.right) - board.at(*setup.left)
    way = chord / abs(chord)

    def move(offset: complex) -> Moved:
        wanted = ruler.moved(thrust, -offset.real) or -ruler.step
        return Moved([Change(("axis", "through", 1), setup.crown.y - rise + float(f"{rise * thrust / wanted:.6g}"))])

    return Handle("pole", "pole", "Pole", f"H = {board.show(thrust, FORCE)}", place, ruler.stride / way.real, move, way)


def _arch(board: Board) -> Iterator[Handle]:
    setup = board.built.setup
    axis = board.problem.axis
    ends = setup.left.x, setup.right.x

    def on_axis(x: float) -> complex:
        return board.at(x, height(board.built.thrust.strips.axis, np.array([x])).item())

    if axis.shape == "funicular" and not setup.weight and not setup.loading.inclined:
        yield from (_arch_pole(board, place) for _, place in _poles(board, "pole"))
    yield from _free_pole(board)
    yield from _supports(board, ((setup.left.x, setup.left.y), (setup.right.x, setup.right.y)))
    if setup.hinge is not None:
        yield slider(board, "hinge", "Hinge", ("hinge",), setup.hinge, on_axis(setup.hinge), ends)
    yield from _along(board, on_axis, ends)
    if axis.through is not None:
        yield free_point(board, "given", "Given point of the axis", ("axis", "through"), axis.through)
    elif len(axis.points) <= MOST_POINTS:
        for index, corner in enumerate(axis.points):
            yield free_point(board, "given", f"Corner {index + 1}", ("axis", "points", index), corner)


def _beam(board: Board) -> Iterator[Handle]:
    setup = board.built.setup
    level = setup.left.y
    stations = setup.loading.x
    yield from _free_pole(board, "pole")
    yield from _supports(board, ((setup.left.x, level), (setup.right.x, level)), level=True)
    yield from _along(board, lambda x: board.at(x, level), (stations.item(0), stations.item(-1)))


def _forces(board: Board) -> Iterator[Handle]:
    yield from _free_pole(board, "pole")
    for index, load in loads.numbered(board):
        label = f"Place of {loads.title(index, load)}"
        yield free_point(board, "load", label, ("loads", index), (load.x, load.y), keys=("x", "y"))
        yield loads.size(board, index, load, board.at(load.x, load.y))


def _truss(board: Board) -> Iterator[Handle]:
    joints = board.problem.joints
    yield from _free_pole(board)
    for name, point in joints.items() if len(joints) <= MOST_POINTS else ():
        yield free_point(board, "joint", f"Joint {printable(name)}", ("joints", name), point)
    for index, load in loads.numbered(board):
        sized = loads.size(board, index, load, board.at(*joints[load.joint]))
        yield loads.at_joint(board, index, load, sized)
        yield sized


_HANDLES = {"cable": _cable, "bridge": _bridge, "arch": _arch, "beam": _beam, "forces": _forces, "truss": _truss}
