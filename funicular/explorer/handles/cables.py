"""Handles that change what is given of a cable: its supports, its pole, and a point on it."""

from collections.abc import Callable

from funicular.analysis.cables.fitting import HungCable
from funicular.explorer.editing import Change
from funicular.explorer.handles import spans
from funicular.explorer.handles.drawn import DrawnSolution
from funicular.explorer.handles.handle import DOWN, Handle, Handles, Moved
from funicular.explorer.handles.points import free_point, measure
from funicular.geometry import Point
from funicular.model.units.dimensions import FORCE

LEVEL_DECIMALS = 9  # drops the rounding error from a level that was calculated


def point_at(drawn: DrawnSolution, cable: HungCable, x: float) -> complex:
    return drawn.at(*cable.point_at(x))


def given_instead(drawn: DrawnSolution, right: Point, **fact: float) -> Moved:
    """Replace what is given. End slopes also fixed the right support's level, which must now be stated."""
    changes = [Change(("given",), fact)]
    if drawn.problem.given.end_slopes is not None:
        changes.append(Change(("supports",), [[0, 0], [right.x, round(right.y, LEVEL_DECIMALS)]], instead_of="span"))
    return Moved(changes)


def supports(drawn: DrawnSolution, cable: HungCable) -> Handles:
    """End slopes need `span`, so with them only the right support moves, and only sideways."""
    ends = cable.setup.left, cable.setup.right
    if drawn.problem.given.end_slopes is None:
        yield from spans.supports(drawn, *ends)
    else:
        yield spans.support(drawn, *ends, side=1, level=True)


def _locus(cable: HungCable) -> complex:
    """Poles on a parallel to the chord keep the cable on both supports."""
    chord = complex(1, -cable.setup.gradient)
    return chord / abs(chord)


def pole(drawn: DrawnSolution, cable: HungCable, place: complex) -> Handle:
    horizontal = drawn.result.horizontal
    way = _locus(cable)

    def move(offset: complex) -> Moved:
        return given_instead(drawn, cable.setup.right, horizontal=drawn.forces.moved(horizontal, offset.real))

    value = f"H = {drawn.show(horizontal, FORCE)}"
    return Handle("pole", "pole", "Pole", value, place, drawn.forces.stride / way.real, move, way)


def given_point(drawn: DrawnSolution, cable: HungCable) -> Handle:
    """Where no point is given, the one at mid-span is offered, and dragging it gives the sag."""
    given = drawn.problem.given
    if given.through is not None:
        return free_point(drawn, "given", "Given point", ("given", "through"), given.through)
    if given.lowest is not None:
        return _lowest(drawn, given.lowest)
    return off_chord(drawn, "sag", (cable.setup.left, cable.setup.right), lambda x: cable.point_at(x).y)


def length(drawn: DrawnSolution, cable: HungCable) -> Handle:
    """The handle that changes a rope's length. It is on the first piece, and is pulled down to lengthen it."""
    setup = cable.setup
    fact = setup.condition.fact
    place = point_at(drawn, cable, setup.loading.x[:2].mean().item())
    return measure(drawn, "Length of the rope", ("given", fact), setup.condition.value, place, DOWN)


def _lowest(drawn: DrawnSolution, y: float) -> Handle:
    def move(offset: complex) -> Moved:
        return Moved([Change(("given", "lowest"), drawn.lengths.moved(y, -offset.imag))])

    place = drawn.at(drawn.result.lowest.x, y)
    return Handle("given", "given", "Lowest point", f"y = {drawn.show(y)}", place, drawn.lengths.stride, move, DOWN)


def off_chord(drawn: DrawnSolution, fact: str, ends: tuple[Point, Point], level: Callable[[float], float]) -> Handle:
    """The handle that gives a "sag" or a "rise" in place of any other fact. `level` is the structure's y at an x."""
    left, right = ends
    ruler = drawn.lengths
    down = 1 if fact == "sag" else -1
    stated = getattr(drawn.problem.given, fact)
    placed = stated is not None and drawn.problem.given.at is not None
    at = drawn.problem.given.at if placed else (left.x + right.x) / 2
    gradient = (right.y - left.y) / (right.x - left.x)
    depth = down * (left.y + gradient * (at - left.x) - level(at))

    def move(offset: complex) -> Moved:
        x = ruler.moved(at, offset.real)
        start = ruler.snapped(depth) if stated is None else stated
        wanted = ruler.moved(start, down * (offset.imag + gradient * (x - at) / ruler.per_mm))
        return given_instead(drawn, right, **{fact: wanted}, **({"at": x} if placed or x != at else {}))

    value = f"{fact} = {drawn.show(depth)} at x = {drawn.show(at)}"
    return Handle("given", "given", "Given point", value, drawn.at(at, level(at)), ruler.stride, move)
