"""A beam's construction, move by move."""

import numpy as np
from msgspec import structs

from funicular.boards.figure import AS_USUAL, Asked, Figure, Worked
from funicular.boards.polygons import Polygons
from funicular.boards.strips import Slicing, curve_places, spread_of
from funicular.boards.things import BoardPoint
from funicular.construction.kinds.beam import BeamConstruction, ClosedFunicular
from funicular.geometry import Point
from funicular.language.messages import message
from funicular.model.kinds.beam import BeamSetup

CLEARANCE = 0.2  # between the beam and its funicular, as a share of its length


def drop(setup: BeamSetup, closed: ClosedFunicular) -> float:
    """The height at which the funicular starts on the sheet: clear below the beam and its reactions."""
    top = max(float(closed.trial.at(curve_places(setup.loading))[0].max()), closed.first.y, closed.last.y)
    return setup.left.y - CLEARANCE * setup.sizes()[0] - top


def board(built: BeamConstruction, asked: Asked = AS_USUAL) -> Worked:
    """Any pole and any start will do, so the board takes those that were chosen for the solver."""
    setup = built.setup
    slicing = Slicing(setup.loading, spread_of(setup.loading), ends=True, count=asked.strips)
    whole = slicing.loads(setup.left.y)
    loads = structs.replace(whole, forces=whole.forces * [0.0, 1.0])  # sideways parts do not bend a beam
    # The load line has only the y part of an inclined load, and says so.
    names = tuple(f"{name}y" if right else name for name, right in zip(whole.names, whole.forces[:, 0], strict=True))
    polygons = Polygons(structs.replace(loads, names=names))
    if not loads.forces.any():
        return Worked(polygons.record)
    polygons.lay_off()
    left = polygons.point(setup.left)
    right = polygons.point(setup.right)

    polygons.step(message("Choose any pole O, and join it to each point of the load line."))
    pole = polygons.record.given(BoardPoint, built.member.trial.pole, "force")
    polygons.ink_rays(pole, None)
    polygons.ink("distance", polygons.origin, pole, name="H")

    polygons.step(message("Draw a string parallel to each ray, from one line of action to the next."))
    start = polygons.point(Point(setup.left.x, built.member.first.y + drop(setup, built.member)))
    polygon = polygons.strung(pole, start, polygons.vertical(right))
    curve = polygons.curve(polygon, pole, slicing.tangents_for(curve_places(setup.loading)))
    polygons.ink_actions(polygon)
    if loads.has_strips:
        polygons.ink_tangents(polygon)
        polygons.ink("curve", curve)
    else:
        polygons.ink_strings(polygon, pole, None)

    polygons.step(message("The closing line joins the first and last strings where they cut the supports' verticals."))
    end = polygon[-1]
    polygons.ink("action", left, start)
    polygons.ink("action", right, end)
    polygons.ink("closing", start, end, words=message("closing line"))

    polygons.step(
        message("Through O, draw a parallel to the closing line: it divides the load line at $m$ into the reactions.")
    )
    mark = polygons.dividing_point(pole, start, end)
    polygons.ink("closing", mark, pole)
    polygons.ink("dividing", mark, name="m")
    polygons.ink_reactions(polygons.mark(0), polygons.mark(-1), mark)

    polygons.step(
        message(
            "The bending moment anywhere is $H$ times the funicular's intercept there, measured to the length scale."
        )
    )
    polygons.ink("intercept", start, curve, end)
    if not setup.train:
        polygons.step(
            message("Carry the load line's points across, measuring from the level of $m$: this is the shear diagram.")
        )
    return Worked(polygons.record, Figure(loads, pole.value, np.array(polygon.value)))
