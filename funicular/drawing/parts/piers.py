"""Piers, their backstays, and the triangle of forces at each top."""

from typing import NamedTuple

from funicular.drawing.ink import symbols
from funicular.drawing.ink.canvas import FINISHED, UP, Canvas, Label
from funicular.drawing.ink.lettering import symbol, valued
from funicular.drawing.labels.spots import beside
from funicular.drawing.parts.common import Facts
from funicular.drawing.subject import Fact, FreeBody, Note, Pull, given
from funicular.geometry import Point, Vector
from funicular.model.kinds.cable import CableSetup, HangingResult
from funicular.model.piers import BothPiers, PierForces, PierSetup
from funicular.model.results import Reaction
from funicular.model.units.dimensions import ANGLE, FORCE, LENGTH, MOMENT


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
    grounded: bool  # whether the backstay is drawn as far as the ground


def towers(setup: CableSetup, piers: BothPiers | None, result: HangingResult, ground: float) -> list[Tower]:
    """A pier without a stated height stands on the `ground`."""
    if piers is None or result.piers is None:
        return []
    sides = (
        ("A", setup.left, -1, piers[0], result.piers.left, result.reactions.left),
        ("B", setup.right, 1, piers[1], result.piers.right, result.reactions.right),
    )
    found = []
    for name, top, outward, pier, forces, reaction in sides:
        if pier is not None and forces is not None:
            foot = ground if pier.height is None else top.y - min(pier.height, 2 * setup.chord)
            slope = Vector.polar(1.0, pier.backstay)
            # A flat backstay is broken off, or it would leave little of the sheet for the span.
            grounded = (top.y - foot) * slope.x <= 0.25 * setup.span * slope.y
            reach = (top.y - foot) / slope.y if grounded else 0.11 * setup.span / slope.x
            anchor = top + Vector(outward * slope.x, -slope.y) * reach
            found.append(Tower(name, top, foot, outward, pier, forces, reaction, anchor, grounded))
    return found


def tower_points(every: list[Tower]) -> list[Point]:
    return [point for tower in every for point in (tower.anchor, Point(tower.top.x, tower.foot))]


def column(canvas: Canvas, top: complex, foot: complex) -> None:
    foot = complex(foot.real, max(foot.imag, top.imag + 4))
    canvas.shape(
        "outline", top - 0.9 + 1j, top + 0.9 + 1j, foot + 1.5, foot - 1.5, fill=canvas.theme.tint("construction", 0.2)
    )
    symbols.ground(canvas, foot)


def draw_tower(canvas: Canvas, tower: Tower) -> None:
    top = canvas.at(*tower.top)
    anchor = canvas.at(*tower.anchor)
    column(canvas, top + (1j if tower.pier.pulley else 1.7j), canvas.at(tower.top.x, tower.foot))
    if tower.pier.pulley:
        canvas.dot(top + 1.3j, 1.0)
    else:
        canvas.shape("outline", top - 0.7, top + 0.7, top + 1.9 + 1.5j, top - 1.9 + 1.5j)
        for offset in (-0.9, 0.9):
            canvas.dot(top + offset + 2.1j, 0.45)
    canvas.line("tension", top, anchor, role="backstay")
    if tower.grounded:
        symbols.ground(canvas, anchor, half=2.6)
    else:
        way = (anchor - top) / abs(anchor - top)
        canvas.line("outline", anchor + way * (0.5 + 1.4j), anchor - way * (0.5 + 1.4j))
    with canvas.during(FINISHED):
        name = f"S_{tower.name}"
        spots = beside(top, anchor, UP, (0.5, 0.7, 0.3, 0.9))
        canvas.label(Label(symbol(name), "tension", spots))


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
    return FreeBody(f"Top of pier {tower.name} ({'pulley' if tower.pier.pulley else 'saddle'})", pulls)


def tower_facts(tower: Tower, facts: Facts) -> Fact:
    return Fact(valued(f"S_{tower.name}", facts.show(tower.forces.backstay_tension, FORCE)), "tension")


def _built(pier: PierSetup, facts: Facts) -> str:
    height = "" if pier.height is None else f"is {facts.show(pier.height, LENGTH)} high and "
    top = "a pulley" if pier.pulley else "a saddle on rollers"
    return f"{height}has {top}; its backstay falls at {facts.show(pier.backstay, ANGLE)}"


def _borne(forces: PierForces, facts: Facts) -> str:
    borne = f"takes {facts.show(forces.vertical, FORCE)} downward at its top"
    if facts.matters(forces.horizontal):
        way = "toward" if forces.horizontal > 0 else "away from"
        borne += f", and {facts.show(abs(forces.horizontal), FORCE)} {way} the span"
        borne += "" if forces.moment is None else f", which is {facts.show(abs(forces.moment), MOMENT)} at its foot"
    return borne


def notes(every: list[Tower], facts: Facts) -> list[Note]:
    def sentences(told: list[str]) -> list[str]:
        if len(told) == 2 and told[0] == told[1]:
            return [f"Each pier {told[0]}."]
        return [f"Pier {tower.name} {each}." for tower, each in zip(every, told, strict=True)]

    built = [_built(tower.pier, facts) for tower in every]
    borne = [_borne(tower.forces, facts) for tower in every]
    return [*map(given, sentences(built)), *map(Note, sentences(borne))]
