"""Handles that change what is given of a cable: its pole, and a point on it."""

from funicular.analysis.fitting import Fit
from funicular.explorer.editing import Change
from funicular.explorer.handles.handle import DOWN, Board, Handle, Moved, free_point
from funicular.explorer.messages import Pair
from funicular.model.units.dimensions import FORCE


def point_at(board: Board, cable: Fit, x: float) -> complex:
    return board.at(*cable.point_at(x))


def _regiven(board: Board, cable: Fit, **fact: float) -> Moved:
    """End slopes also fixed the right support's level, which must now be stated."""
    changes = [Change(("given",), fact)]
    if board.problem.given.end_slopes is not None:
        right = cable.setup.right
        changes.append(Change(("supports",), [[0, 0], [right.x, round(right.y, 9)]], instead_of="span"))
    return Moved(changes)


def _locus(cable: Fit) -> complex:
    """Poles on a parallel to the chord keep the cable on both supports."""
    chord = complex(1, -cable.setup.gradient)
    return chord / abs(chord)


def pole(board: Board, cable: Fit, place: complex) -> Handle:
    horizontal = board.solution.horizontal
    way = _locus(cable)

    def move(offset: complex) -> Moved:
        return _regiven(board, cable, horizontal=board.forces.moved(horizontal, offset.real))

    value = f"H = {board.show(horizontal, FORCE)}"
    return Handle("pole", "pole", "Pole", value, place, board.forces.stride / way.real, move, way)


def bridge_pole(board: Board, cable: Fit, place: complex) -> Handle:
    """A bridge is given by its shape. The hangers' load does not depend on the sag, so H × sag stays the same."""
    horizontal = board.solution.horizontal
    sag = board.solution.sag
    ruler = board.forces

    def move(offset: complex) -> Moved:
        wanted = ruler.moved(horizontal, offset.real) or -ruler.step
        return _regiven(board, cable, sag=float(f"{sag * horizontal / wanted:.6g}"))

    return pole(board, cable, place)._replace(move=move)


def given_point(board: Board, cable: Fit) -> Handle:
    """Where no point is given, the one at mid-span is offered, and dragging it gives the sag."""
    given = board.problem.given
    if given.through is not None:
        return free_point(board, "given", "Given point", ("given", "through"), given.through)
    return _sag(board, cable) if given.lowest is None else _lowest(board, given.lowest)


def _lowest(board: Board, y: float) -> Handle:
    def move(offset: complex) -> Moved:
        return Moved([Change(("given", "lowest"), board.lengths.moved(y, -offset.imag))])

    place = board.at(board.solution.lowest.x, y)
    return Handle("given", "given", "Lowest point", f"y = {board.show(y)}", place, board.lengths.stride, move, DOWN)


def _sag(board: Board, cable: Fit) -> Handle:
    given = board.problem.given
    setup = cable.setup
    ruler = board.lengths
    placed = given.sag is not None and given.at is not None
    at = given.at if placed else (setup.left.x + setup.right.x) / 2
    sag = ruler.snapped(cable.shape.read(at).depth) if given.sag is None else given.sag

    def move(offset: complex) -> Moved:
        x = ruler.moved(at, offset.real)
        deeper = ruler.moved(sag, offset.imag + setup.gradient * (x - at) / ruler.per_mm)
        return _regiven(board, cable, sag=deeper, **({"at": x} if placed or x != at else {}))

    value = f"sag = {board.show(cable.shape.read(at).depth)} at x = {board.show(at)}"
    return Handle("given", "given", "Given point", value, point_at(board, cable, at), ruler.stride, move)


def ends(cable: Fit) -> tuple[Pair, Pair]:
    left = cable.setup.left
    right = cable.setup.right
    return (left.x, left.y), (right.x, right.y)
