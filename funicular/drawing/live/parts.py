"""What several kinds declare alike: supports, poles, reactions and the order of things."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from funicular.boards import readings, rules
from funicular.boards.figure import Closure
from funicular.boards.readings import X, Y
from funicular.boards.things import BoardLine, BoardPoint, BoardPolygon, Thing
from funicular.drawing.ink.canvas import LEFT, RIGHT
from funicular.drawing.live.model import CLEAR, FREE_POLE, LiveModel, place
from funicular.geometry import Point
from funicular.geometry.tolerance import FINE
from funicular.language.messages import Symbol, Wording, message
from funicular.model.loads.loading import Loading
from funicular.model.loads.movable import ALONG_THE_CHORD
from funicular.model.results import Reaction
from funicular.model.units.dimensions import FORCE, LENGTH, Dimension

KEEPS_ORDER = message("The loads and supports must keep their order.")
POLE_KEEPS_SIDE = message("The pole cannot cross the load line.")


def free_pole(model: LiveModel, role: str) -> None:
    """A pole that may stand anywhere: a "pole" or a "trial-pole"."""
    rays = model.inks("force", "trial-ray" if role == "trial-pole" else "ray")
    if rays:
        start, pole = (model.end_of(rays[0], end) for end in (0, -1))
        label = message("Trial pole") if role == "trial-pole" else message("Pole")
        model.handle(role, label, pole, *place(FREE_POLE, Point(*(pole.value - start.value)), FORCE))


def keep_pole_aside(model: LiveModel, role: str = "ray") -> None:
    """Every string goes on running from left to right."""
    rays = model.inks("force", role, *(("fan",) if role == "ray" else ()))
    for ray in rays:
        model.keep(model.advance(ray.things[0], ray.things[1], X), CLEAR * model.sizes["force"], POLE_KEEPS_SIDE)


def draw_supports(model: LiveModel, points: Sequence[BoardPoint], kinds: Sequence[str] = ("pin", "pin")) -> None:
    for point, kind, name, side in zip(points, kinds, "AB", (LEFT, RIGHT), strict=True):
        model.support(kind, point)
        model.prop("joint", point, name=name, side=side)


def supports(model: LiveModel, ends: Sequence[Point], kinds: Sequence[str] = ("pin", "pin")) -> list[BoardPoint]:
    points = [model.point(*end) for end in ends]
    draw_supports(model, points, kinds)
    for index, point in enumerate(points):
        label = message("Support {name}", name="AB"[index])
        model.handle("support", label, point, *place(("supports", index), point.value))
    return points


def keep_off_chord(model: LiveModel, ends: Sequence[BoardPoint], point: BoardPoint, why: Wording) -> None:
    on_chord = model.made_point(rules.on_vertical, model.joined(*ends), point)
    model.keep(model.advance(on_chord, point, Y), CLEAR * model.sizes["form"], why)


def keep_stations(model: LiveModel, loading: Loading, *more: float) -> None:
    x = np.union1d(loading.x, more)
    model.keep_in_order([model.record.given(BoardPolygon, np.column_stack((x, 0 * x)))], KEEPS_ORDER)


def keep_lines_in_order(model: LiveModel, ends: Sequence[BoardPoint]) -> None:
    """Lines of action are taken in the order in which they cut the chord, and must not cross before the polygon."""
    record = model.record
    polygon = corners_of(model)
    on_line = [ink for ink in model.inks("force", "load") if ink.name not in ("F_A", "F_B")]
    if len(polygon) != len(on_line) + 2:
        return
    chord = record.make(BoardLine, rules.join, *ends)
    cuts = []
    for corner, ink in zip(polygon[1:-1], on_line, strict=True):
        action = record.make(BoardLine, rules.parallel, record.make(BoardLine, rules.join, *ink.things), corner)
        if not action.value.is_parallel(chord.value, ALONG_THE_CHORD):
            cuts.append(model.made_point(rules.meet, chord, action, own=FINE))
    model.keep_in_order(polygon, KEEPS_ORDER)
    # An upright load at an x may have taken another turn, and a line may cut the chord beyond a support.
    if all(first.value.x <= second.value.x for first, second in pairwise((ends[0], *cuts, ends[1]))):
        model.keep_in_order((ends[0], *cuts, ends[1]), KEEPS_ORDER)


def coordinates(model: LiveModel, path: str, point: BoardPoint, unit: Dimension = LENGTH) -> None:
    for axis, key in enumerate("xy"):
        model.result(f"{path}.{key}", "", model.read(readings.coordinate, point, own=axis), unit)


def reaction(model: LiveModel, path: str, tail: Thing, head: Thing, **names: str) -> None:
    """A force as results. Those of its keys that are given a name are listed."""
    parts = {
        "fx": model.advance(tail, head, X),
        "fy": model.advance(tail, head, Y),
        "magnitude": model.distance(tail, head),
    }
    for key, thing in parts.items():
        model.result(f"{path}.{key}", Symbol(names[key]) if key in names else "", thing, FORCE, "external")


def held_side(model: LiveModel, name: str, solved: Reaction) -> tuple[BoardPoint, BoardPoint] | None:
    """The side of a force polygon that is that force, from its tail. It may be drawn as it acts on the other body."""
    for ink in (ink for ink in model.inks("force", "held", "reaction") if ink.name == name):
        tail, head = (model.end_of(ink, end) for end in (0, -1))
        return (tail, head) if (head.value - tail.value).dot(solved.force) >= 0 else (head, tail)
    return None


def held_at(model: LiveModel, path: str, name: str, at: BoardPoint, solved: Reaction, side: complex) -> None:
    """A force that holds a body, as results and as an arrow. One that no polygon has as a side is left out."""
    if (ends := held_side(model, name, solved)) is not None:
        reaction(model, path, *ends, magnitude=name)
        model.prop("reacting", at, *ends, name=name, after=("held", "reaction"), side=side)


def any_pole(model: LiveModel) -> None:
    """The handle of the first polygon's pole, whether that is a trial pole or not."""
    if model.inks("force", "trial-ray"):
        free_pole(model, "trial-pole")
    elif all(ink.axial is None for ink in model.inks("force", "ray")):
        free_pole(model, "pole")


def end_reactions(model: LiveModel, closure: Closure, ends: Sequence[BoardPoint], outward: complex) -> None:
    """They close the force polygon. Their arrows stand on the outer side, and above or below."""
    first, divider, last = closure
    sides = (("left", "A", divider, first, LEFT), ("right", "B", last, divider, RIGHT))
    for (key, name, tail, head, side), at in zip(sides, ends, strict=True):
        reaction(model, f"reactions.{key}", tail, head, fy=f"V_{name}")
        model.prop("reacting", at, tail, head, name=f"R_{name}", after=("reaction",), side=side + outward / 2)


def horizontal(model: LiveModel, sign: float = 1.0, path: str = "horizontal") -> Thing | None:
    """The pole distance, for a pole on that side."""
    for ink in model.inks("force", "distance"):
        tail, head = ink.things[:: int(sign)]
        thing = model.advance(tail, head, X)
        model.result(path, Symbol(ink.name), thing)
        return thing
    return None


def funicular_of(model: LiveModel) -> BoardPolygon:
    """As it is drawn: by its strings, or as a curve."""
    curves = [ink.things[0] for ink in model.inks("form", "curve")]
    return model.joined(*strings_of(model), *curves)


def corners_of(model: LiveModel) -> list[BoardPoint]:
    """Those of the funicular polygon, with its two ends, whether its sides are strings or tangents."""
    return strings_of(model) or [point for ink in model.inks("form", "tangent") for point in model.joined(*ink.things)]


def strings_of(model: LiveModel) -> list[BoardPoint]:
    """The corners of a polygon of strings, with its two ends."""
    strings = model.inks("form", "string")
    return [model.end_of(ink, 0) for ink in strings[:1]] + [model.end_of(ink, -1) for ink in strings]
