"""What several kinds declare alike: loads, supports, poles and reactions."""

from collections.abc import Callable, Sequence
from typing import TypeVar

import numpy as np

from funicular.boards import readings, rules
from funicular.boards.figure import Closure, Loads
from funicular.boards.readings import X, Y
from funicular.boards.record import Operation
from funicular.boards.things import BoardLine, BoardPoint, BoardPolygon, Thing
from funicular.drawing.ink.canvas import LEFT, RIGHT
from funicular.drawing.live.play import CLEAR, FREE_POLE, RIGHTWARD, Given, Key, Play, place
from funicular.drawing.parts.loads import MOST_BLOCKS
from funicular.geometry import Point, Vector
from funicular.geometry.tolerance import FINE
from funicular.language.messages import Symbol, Wording, message
from funicular.language.text import printable
from funicular.model.loads import Load
from funicular.model.loads.loading import Loading
from funicular.model.problem import Spanning
from funicular.model.units import Units
from funicular.model.units.dimensions import FORCE, INTENSITY, LENGTH, Dimension

S = TypeVar("S", bound=Spanning)

ALONG_ARROW = 8.0  # millimetres from a load's point to the handle that moves it
FAINTEST = 1e-3  # of a load, as a share of them all
SAME_CURVE = 1e-2  # as a share of its height
SAME_X = 1e-9  # as a share of the span

KEEPS_ORDER = message("The loads and supports must keep their order.")
POLE_KEEPS_SIDE = message("The pole cannot cross the load line.")


def in_numbers(load: Load, units: Units) -> Load:
    """A point load by its parts, and an even one by its intensity, all without units of their own."""
    if load.w is not None:
        is_even = isinstance(load.w, (int, float, str))
        return load.replace(w=units.read(load.w, INTENSITY, "w")) if is_even else load
    if load.pressure is not None or load.moment is not None:
        return load
    right, down = load.components(units, "loads")
    x, y = (None if each is None else units.read(each, LENGTH, "loads") for each in (load.x, load.y))
    return load.replace(x=x, y=y, right=right or None, down=down, force=None, angle=None)


def with_supports(problem: S, units: Units, loads: Sequence[Load]) -> S:
    """With both supports as points. Sections are dropped, since a dragged support might leave one off the span."""
    ends = [tuple(end) for end in problem.ends_in(units)]
    return problem.replace(span=None, supports=ends, sections=(), loads=[in_numbers(load, units) for load in loads])


def number_in(value: object) -> float:
    """Of a key that was restated."""
    assert isinstance(value, (int, float))
    return float(value)


def called(index: int, load: Load) -> Wording:
    return printable(load.name) if load.name else str(index + 1)


def force_of(play: Play, load: Load) -> BoardPoint:
    """Where a restated point load ends if it is laid off from the origin."""
    return play.point(number_in(load.right or 0.0), -number_in(load.down), "force")


def size_grip(play: Play, key: Key, name: Wording, load: Load, at: BoardPoint, aside: complex = 0j) -> None:
    """On the load line. A load keeps to the parts that it has, so an upright one stays upright."""
    parts = (("down", load.down, Vector(0.0, -1.0)), ("right", load.right, RIGHTWARD))
    givens = [Given(((*key, part),), part, number_in(size), way, FORCE) for part, size, way in parts if size]
    symbols = {"down": "F_y", "right": "F_x"} if givens[1:] else dict.fromkeys(("down", "right"), "F")
    if givens:
        named = (given._replace(symbol=symbols[given.symbol]) for given in givens)
        play.grip("load-size", message("Size of load {name}", name=name), at, *named, aside=aside)
        size = play.distance(play.origin, force_of(play, load))
        play.keep(size, FAINTEST * play.sizes["force"], message("A load cannot vanish."))


def free_pole(play: Play, role: str) -> None:
    """A pole that may stand anywhere: a "pole" or a "trial-pole"."""
    rays = play.inks("force", "trial-ray" if role == "trial-pole" else "ray")
    if rays:
        start, pole = (play.end_of(rays[0], end) for end in (0, -1))
        label = message("Trial pole") if role == "trial-pole" else message("Pole")
        play.grip(role, label, pole, *place(FREE_POLE, Point(*(pole.value - start.value)), FORCE))


def keep_pole_aside(play: Play, role: str = "ray") -> None:
    """Every string goes on running from left to right."""
    rays = play.inks("force", role, *(("fan",) if role == "ray" else ()))
    for ray in rays:
        play.keep(play.advance(ray.things[0], ray.things[1], X), CLEAR * play.sizes["force"], POLE_KEEPS_SIDE)


def draw_supports(play: Play, points: Sequence[BoardPoint], kinds: Sequence[str] = ("pin", "pin")) -> None:
    for point, kind, name, side in zip(points, kinds, "AB", (LEFT, RIGHT), strict=True):
        play.prop(kind, point)
        play.prop("joint", point, name=name, side=side)


def supports(play: Play, ends: Sequence[Point], kinds: Sequence[str] = ("pin", "pin")) -> list[BoardPoint]:
    points = [play.point(*end) for end in ends]
    draw_supports(play, points, kinds)
    for index, point in enumerate(points):
        label = message("Support {name}", name="AB"[index])
        play.grip("support", label, point, *place(("supports", index), point.value))
    return points


def keep_off_chord(play: Play, ends: Sequence[BoardPoint], point: BoardPoint, why: Wording) -> None:
    on_chord = play.made_point(rules.on_vertical, play.joined(*ends), point)
    play.keep(play.advance(on_chord, point, Y), CLEAR * play.sizes["form"], why)


def keep_stations(play: Play, loading: Loading, *more: float) -> None:
    x = np.union1d(loading.x, more)
    play.keep_in_order([play.record.given(BoardPolygon, np.column_stack((x, 0 * x)))], KEEPS_ORDER)


def loads_on_span(
    play: Play,
    stated: Sequence[Load],
    loading: Loading,
    laid_off: Loads,
    point_at: Callable[[float], BoardPoint],
    side: complex,
) -> None:
    """The point loads, with arrows on one `side` of the structure, and the handles of the distributed ones."""
    on_line = [ink for ink in play.inks("force", "load") if ink.name not in ("F_A", "F_B")]
    near = SAME_X * play.sizes["form"]
    pointed = [(x, index) for index, x in enumerate(laid_off.places[:, 0].tolist()) if not laid_off.is_strip[index]]
    for index, load in enumerate(stated):
        if load.down is None or load.x is None:
            continue
        x = number_in(load.x)
        at = point_at(x)
        number = next((number for place_x, number in pointed if abs(place_x - x) <= near), None)
        on_support = "F_A" if abs(x - loading.x.item(0)) <= near else "F_B"
        name = on_support if number is None else laid_off.names[number]
        play.prop("force", at, play.origin, force_of(play, load), name=name, side=side)
        if number is not None and len(on_line) == len(laid_off.names):
            along = Given((("loads", index, "x"),), "x", x, RIGHTWARD)
            label = message("Place of load {name}", name=called(index, load))
            play.grip("load", label, at, along, aside=ALONG_ARROW * side)
            size_grip(play, ("loads", index), called(index, load), load, play.end_of(on_line[number], -1))
    strips = [ink for ink in on_line if ink.strip]
    even = [(index, load) for index, load in enumerate(stated) if isinstance(load.w, float) and load.w]
    if strips and len(even) == 1 and len(loading.profiles) == 1:
        index, load = even[0]
        width = float(np.ptp(loading.profiles[0].edges))
        intensity = Given((("loads", index, "w"),), "w", number_in(load.w), Vector(0.0, -width), INTENSITY, True)
        label = message("Size of load {name}", name=called(index, load))
        play.grip("load-size", label, play.end_of(strips[-1], -1), intensity)
        why = message("A distributed load must keep its direction.")
        play.keep(play.number(intensity.value), FAINTEST * play.sizes["force"] / width, why)


def loads_at_corners(play: Play, stated: Sequence[Load], laid_off: Loads, side: complex) -> None:
    """Loads that have a line of action or hang from a pulley, so that only the polygon tells where they act."""
    on_line = [ink for ink in play.inks("force", "load") if ink.name not in ("F_A", "F_B")]
    polygon = corners_of(play)
    unclaimed = [(index, load) for index, load in enumerate(stated) if load.down is not None]
    for number, ink in enumerate(on_line if len(on_line) + 2 == len(polygon) else ()):
        if ink.strip:
            continue
        at = polygon[number + 1]
        play.prop("force", at, *ink.things, name=ink.name, side=side)
        force = laid_off.forces[number].tolist()
        alike = [(index, load) for index, load in unclaimed if [load.right or 0.0, -number_in(load.down)] == force]
        if alike:
            index, load = min(alike, key=lambda each: abs(number_in(each[1].x or 0.0) - laid_off.places[number, 0]))
            unclaimed.remove((index, load))
            if load.x is not None:
                along = Given((("loads", index, "x"),), "x", number_in(load.x), RIGHTWARD)
                label = message("Place of load {name}", name=called(index, load))
                play.grip("load", label, at, along, aside=ALONG_ARROW * side)
            size_grip(play, ("loads", index), called(index, load), load, play.end_of(ink, -1))


def keep_lines_in_order(play: Play, ends: Sequence[BoardPoint]) -> None:
    """Lines of action are taken in the order in which they cut the chord, and must not cross before the polygon."""
    record = play.record
    polygon = corners_of(play)
    on_line = [ink for ink in play.inks("force", "load") if ink.name not in ("F_A", "F_B")]
    if len(polygon) != len(on_line) + 2:
        return
    chord = record.make(BoardLine, rules.join, *ends)
    cuts = []
    for corner, ink in zip(polygon[1:-1], on_line, strict=True):
        action = record.make(BoardLine, rules.parallel, record.make(BoardLine, rules.join, *ink.things), corner)
        cuts.append(play.made_point(rules.meet, chord, action, own=FINE))
    play.keep_in_order(polygon, KEEPS_ORDER)
    play.keep_in_order((ends[0], *cuts, ends[1]), KEEPS_ORDER)


def blocks(play: Play, loading: Loading, *structure: Thing) -> None:
    """The distributed loads, over the structure."""
    profiles = [each for each in loading.profiles if each.start.any() or each.end.any()]
    stretches = [(each.edges, each.start, each.end) for each in profiles]
    for edges, start, end in stretches if len(stretches) <= MOST_BLOCKS else [(loading.x, loading.start, loading.end)]:
        outline = np.column_stack((edges.repeat(2)[1:-1], np.column_stack((start, end)).ravel()))
        play.prop("block", play.record.given(BoardPolygon, outline), play.joined(*structure), name="w")


def by_parabolas(play: Play, loading: Loading, laid_off: Loads) -> None:
    """Under even loads, draw the curve by each strip's own parabola, which follows wherever the strips' edges go."""
    if not laid_off.has_strips or not laid_off.upright or not np.array_equal(loading.start, loading.end):
        return
    record = play.record
    intensities = loading.start[(loading.x.searchsorted(laid_off.places[:, 0]) - 1).clip(0)]
    widths = np.divide(-laid_off.forces[:, 1], intensities, where=intensities != 0, out=np.zeros(len(intensities)))
    halves = np.where(laid_off.is_strip, widths / 2, 0.0)
    for number, (rule, uses, _) in enumerate(record.operations):
        plotted = record.values[number]
        if rule is rules.inscribed and len(plotted) > 1 and len(record.values[uses[0]]) == len(halves) + 2:
            curve = readings.parabolas(record.values[uses[0]], halves)
            if np.abs(np.interp(plotted[:, 0], *curve.T) - plotted[:, 1]).max() <= SAME_CURVE * np.ptp(curve[:, 1]):
                record.operations[number] = Operation(readings.parabolas, uses[:1], (halves,))
                record.amend({Thing(record, number, "form"): halves})


def coordinates(play: Play, path: str, point: BoardPoint, unit: Dimension = LENGTH) -> None:
    for axis, key in enumerate("xy"):
        play.result(f"{path}.{key}", "", play.read(readings.coordinate, point, own=axis), unit)


def reaction(play: Play, path: str, tail: Thing, head: Thing, **names: str) -> None:
    """A force as results. Those of its keys that are given a name are listed."""
    parts = {
        "fx": play.advance(tail, head, X),
        "fy": play.advance(tail, head, Y),
        "magnitude": play.distance(tail, head),
    }
    for key, thing in parts.items():
        play.result(f"{path}.{key}", Symbol(names[key]) if key in names else "", thing, FORCE, "external")


def end_reactions(play: Play, closure: Closure, ends: Sequence[BoardPoint], outward: complex) -> None:
    """They close the force polygon. Their arrows stand on the outer side, and above or below."""
    first, divider, last = closure
    sides = (("left", "A", divider, first, LEFT), ("right", "B", last, divider, RIGHT))
    for (key, name, tail, head, side), at in zip(sides, ends, strict=True):
        reaction(play, f"reactions.{key}", tail, head, fy=f"V_{name}")
        play.prop("held", at, tail, head, name=f"R_{name}", after=("reaction",), side=side + outward / 2)


def horizontal(play: Play, sign: float = 1.0) -> Thing | None:
    """The pole distance, for a pole on that side."""
    for ink in play.inks("force", "distance"):
        tail, head = ink.things[:: int(sign)]
        thing = play.advance(tail, head, X)
        play.result("horizontal", Symbol(ink.name), thing)
        return thing
    return None


def funicular_of(play: Play) -> BoardPolygon:
    """As it is drawn: by its strings, or as a curve."""
    curves = [ink.things[0] for ink in play.inks("form", "curve")]
    return play.joined(*strings_of(play), *curves)


def corners_of(play: Play) -> list[BoardPoint]:
    """Those of the funicular polygon, with its two ends, whether its sides are strings or tangents."""
    return strings_of(play) or [point for ink in play.inks("form", "tangent") for point in play.joined(*ink.things)]


def strings_of(play: Play) -> list[BoardPoint]:
    """The corners of a polygon of strings, with its two ends."""
    strings = play.inks("form", "string")
    return [play.end_of(ink, 0) for ink in strings[:1]] + [play.end_of(ink, -1) for ink in strings]
