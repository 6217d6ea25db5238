"""Piers, their backstays, and the triangle of forces at each top."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from funicular.drawing.ink import symbols
from funicular.drawing.ink.canvas import DOWN, FINISHED, UP, Canvas, Label, unit
from funicular.drawing.ink.lettering import symbol, valued
from funicular.drawing.labels.spots import beside
from funicular.drawing.parts.common import Facts, name_support
from funicular.drawing.parts.loads import name_point
from funicular.drawing.subject import Fact, FreeBody, Note, Pull, given
from funicular.geometry import Point, Vector
from funicular.language.messages import Message, Wording, message
from funicular.model.kinds.cable import CableSetup, HangingResult
from funicular.model.piers import BothPiers, PierForces, PierSetup
from funicular.model.results import Reaction
from funicular.model.units.dimensions import ANGLE, FORCE, LENGTH, MOMENT

WIDEST_BACKSTAY = 0.35  # as a share of the span
SHORT_BACKSTAY = 0.15  # the share that is drawn of a wider one


class Tower(NamedTuple):
    """A pier as it is drawn. `outward` is -1 on the left and 1 on the right."""

    name: str
    top: Point
    foot: float
    outward: int
    pier: PierSetup
    forces: PierForces
    reaction: Reaction
    anchor: Point
    grounded: bool  # whether the backstay is anchored at the level of the foot

    @property
    def base(self) -> Point:
        """A mast that leans out has its foot toward the span."""
        inward = (self.top.y - self.foot) * math.tan(math.radians(self.pier.lean))
        return Point(self.top.x - self.outward * inward, self.foot)


def towers(
    setup: CableSetup, piers: BothPiers | None, result: HangingResult, ground: float, names: Sequence[str] = "AB"
) -> list[Tower]:
    """A pier without a stated height stands on the `ground`."""
    if piers is None or result.piers is None:
        return []
    sides = (
        (names[0], setup.left, -1, piers[0], result.piers.left, result.reactions.left),
        (names[1], setup.right, 1, piers[1], result.piers.right, result.reactions.right),
    )
    found = []
    for name, top, outward, pier, forces, reaction in sides:
        if pier is not None and forces is not None:
            foot = ground if pier.height is None else top.y - min(pier.height, 2 * setup.chord)
            slope = Vector.polar(1.0, pier.backstay)
            # A flat backstay is anchored in a bank, or it would leave little of the sheet for the span.
            grounded = (top.y - foot) * slope.x <= WIDEST_BACKSTAY * setup.span * slope.y
            reach = (top.y - foot) / slope.y if grounded else SHORT_BACKSTAY * setup.span / slope.x
            anchor = top + Vector(outward * slope.x, -slope.y) * reach
            found.append(Tower(name, top, foot, outward, pier, forces, reaction, anchor, grounded))
    return found


def tower_points(every: list[Tower]) -> list[Point]:
    return [point for tower in every for point in (tower.anchor, tower.base)]


def column(canvas: Canvas, top: complex, foot: complex) -> None:
    foot = complex(foot.real, max(foot.imag, top.imag + 4))
    canvas.shape(
        "outline", top - 0.9 + 1j, top + 0.9 + 1j, foot + 1.5, foot - 1.5, fill=canvas.theme.tint("construction", 0.2)
    )
    symbols.ground(canvas, foot)


def _draw_pier(canvas: Canvas, tower: Tower, top: complex) -> None:
    base = canvas.at(*tower.base)
    if tower.pier.hinged:
        canvas.line("structure", top, base, role="mast")
        symbols.pin(canvas, base)
        for end in (top, base):
            symbols.hinge(canvas, end)
    elif tower.pier.pulley:
        column(canvas, top + 1j, base)
        canvas.dot(top + 1.3j, 1.0)
    else:
        column(canvas, top + 1.7j, base)
        canvas.shape("outline", top - 0.7, top + 0.7, top + 1.9 + 1.5j, top - 1.9 + 1.5j)
        for offset in (-0.9, 0.9):
            canvas.dot(top + offset + 2.1j, 0.45)


def draw_end(canvas: Canvas, point: complex, name: str, outward: complex, tower: Tower | None) -> None:
    """The end of a span, with its name: on its pier if it has one, or else on a pin."""
    if tower is None:
        with canvas.named(name):
            symbols.pin(canvas, point)
            symbols.hinge(canvas, point)
        name_support(canvas, point, name, outward)
    else:
        draw_tower(canvas, tower)
        name_point(canvas, point, name, UP + outward, 2.0)


def draw_tower(canvas: Canvas, tower: Tower) -> None:
    top = canvas.at(*tower.top)
    anchor = canvas.at(*tower.anchor)
    with canvas.named(f"pier-{tower.name}", top, canvas.at(*tower.base)):
        _draw_pier(canvas, tower, top)
    with canvas.named(name := f"S_{tower.name}", top, anchor):
        canvas.line("tension", top, anchor, role="backstay")
        symbols.ground(canvas, anchor, DOWN if tower.grounded else unit(anchor - top), half=2.6)
        with canvas.during(FINISHED):
            canvas.label(Label(symbol(name), "tension", beside(top, anchor, UP, (0.5, 0.7, 0.3, 0.9))))


def tower_body(tower: Tower) -> FreeBody:
    """The cable, the backstay and the pier hold the top in balance."""
    stay = Vector.polar(tower.forces.backstay_tension, -tower.pier.backstay)
    stay = Vector(tower.outward * stay.x, stay.y)
    cable = Vector(-tower.reaction.fx, -tower.reaction.fy)
    pulls = (
        Pull(cable.x, cable.y, f"T_{tower.name}", "tension"),
        Pull(stay.x, stay.y, f"S_{tower.name}", "tension"),
        Pull(
            -cable.x - stay.x, -cable.y - stay.y, f"P_{tower.name}", "compression", (cable.x + stay.x, cable.y + stay.y)
        ),
    )
    if tower.pier.hinged:
        return FreeBody(message("Top of mast {name}", name=tower.name), pulls)
    if tower.pier.pulley:
        return FreeBody(message("Top of pier {name} (pulley)", name=tower.name), pulls)
    return FreeBody(message("Top of pier {name} (saddle)", name=tower.name), pulls)


def tower_facts(tower: Tower, facts: Facts) -> Fact:
    return Fact(valued(f"S_{tower.name}", facts.show(tower.forces.backstay_tension, FORCE)), "tension")


# Each sentence is for one pier, and for two that are alike. First by how it is built, and whether its height is given.
_BUILT = {
    ("mast", True): (
        message(
            "Mast {name} is {height} high, is hinged at both ends and leans out by {lean}; "
            "its backstay falls at {angle}."
        ),
        message(
            "Each mast is {height} high, is hinged at both ends and leans out by {lean}; its backstay falls at {angle}."
        ),
    ),
    ("mast", False): (
        message("Mast {name} is hinged at both ends and leans out by {lean}; its backstay falls at {angle}."),
        message("Each mast is hinged at both ends and leans out by {lean}; its backstay falls at {angle}."),
    ),
    ("pulley", False): (
        message("Pier {name} has a pulley; its backstay falls at {angle}."),
        message("Each pier has a pulley; its backstay falls at {angle}."),
    ),
    ("saddle", False): (
        message("Pier {name} has a saddle on rollers; its backstay falls at {angle}."),
        message("Each pier has a saddle on rollers; its backstay falls at {angle}."),
    ),
    ("pulley", True): (
        message("Pier {name} is {height} high and has a pulley; its backstay falls at {angle}."),
        message("Each pier is {height} high and has a pulley; its backstay falls at {angle}."),
    ),
    ("saddle", True): (
        message("Pier {name} is {height} high and has a saddle on rollers; its backstay falls at {angle}."),
        message("Each pier is {height} high and has a saddle on rollers; its backstay falls at {angle}."),
    ),
}
# Then by what it bears, and whether that has a moment at its foot.
_BORNE = {
    ("axial", False): (message("The force in mast {name} is {axial}."), message("The force in each mast is {axial}.")),
    ("down", False): (
        message("Pier {name} takes {down} downward at its top."),
        message("Each pier takes {down} downward at its top."),
    ),
    ("toward", False): (
        message("Pier {name} takes {down} downward at its top, and {across} toward the span."),
        message("Each pier takes {down} downward at its top, and {across} toward the span."),
    ),
    ("away", False): (
        message("Pier {name} takes {down} downward at its top, and {across} away from the span."),
        message("Each pier takes {down} downward at its top, and {across} away from the span."),
    ),
    ("toward", True): (
        message(
            "Pier {name} takes {down} downward at its top, and {across} toward the span, which is {moment} at its foot."
        ),
        message(
            "Each pier takes {down} downward at its top, and {across} toward the span, which is {moment} at its foot."
        ),
    ),
    ("away", True): (
        message(
            "Pier {name} takes {down} downward at its top, and {across} away from the span, "
            "which is {moment} at its foot."
        ),
        message(
            "Each pier takes {down} downward at its top, and {across} away from the span, "
            "which is {moment} at its foot."
        ),
    ),
}


def _filled(pair: Sequence[Message], tower: Tower, **sizes: Wording) -> list[Message]:
    """Two piers are alike if the second sentences are equal, so those have only the values that they show."""
    one, both = pair
    shown = {name: value for name, value in sizes.items() if f"{{{name}}}" in both.template}
    return [replace(one, values={"name": tower.name, **sizes}), replace(both, values=shown)]


def _built(tower: Tower, facts: Facts) -> list[Message]:
    pier = tower.pier
    pair = _BUILT["mast" if pier.hinged else "pulley" if pier.pulley else "saddle", pier.height is not None]
    angle, lean = (facts.show(each, ANGLE) for each in (pier.backstay, pier.lean))
    return _filled(pair, tower, angle=angle, lean=lean, height=facts.show(pier.height or 0.0, LENGTH))


def _borne(tower: Tower, facts: Facts) -> list[Message]:
    forces = tower.forces
    if forces.axial is not None:
        return _filled(_BORNE["axial", False], tower, axial=facts.show(forces.axial, FORCE))
    way = "down" if not facts.matters(forces.horizontal) else "toward" if forces.horizontal > 0 else "away"
    down, across = (facts.show(each, FORCE) for each in (forces.vertical, abs(forces.horizontal)))
    pair = _BORNE[way, way != "down" and forces.moment is not None]
    return _filled(pair, tower, down=down, across=across, moment=facts.show(abs(forces.moment or 0.0), MOMENT))


def _once_if_alike(piers: list[list[Message]]) -> list[Message]:
    return [piers[0][1]] if len(piers) == 2 and piers[0][1] == piers[1][1] else [one for one, _ in piers]


def notes(every: list[Tower], facts: Facts) -> list[Note]:
    built = _once_if_alike([_built(tower, facts) for tower in every])
    borne = _once_if_alike([_borne(tower, facts) for tower in every])
    return [*map(given, built), *map(Note, borne)]
