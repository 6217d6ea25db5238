"""Handles on the force diagram of a truss with free joints: a point sets a prescribed force, and the form follows."""

from collections.abc import Mapping

import numpy as np
from msgspec import structs

from funicular.construction.kinds.truss import Reciprocal, TrussConstruction, construct
from funicular.explorer.editing import Change
from funicular.explorer.handles.drawn import DrawnSolution
from funicular.explorer.handles.handle import Handle, Handles, Moved, TooMany
from funicular.explorer.handles.ruler import Ruler
from funicular.language.text import printable
from funicular.model.kinds.truss import member_named
from funicular.model.units.dimensions import FORCE
from funicular.numerics import Complex

MOST_FORCES = 8  # different ones; each costs a search for the shape, in every frame of a drag
NUDGE = 1e-4  # as a share of the loads
FINEST_OF_TWO = 0.1  # millimetres between two values, where two circles that cut at a slant would magnify a step
STILL = 0.05  # a point that moves less than this share of a force's change cannot steer it


def handles(drawn: DrawnSolution, built: TrussConstruction) -> Handles:
    """Members that are prescribed the same force keep it in common, as a chord of constant force must."""
    setup = built.setup
    figure = built.reciprocal
    if figure is None or "force" not in drawn.frame.places:
        return
    names = {member_named(name, setup, ""): name for name in drawn.problem.forces}
    forces = list(dict.fromkeys(setup.prescribed.values()))
    if len(forces) > MOST_FORCES:
        yield TooMany(MOST_FORCES, "different prescribed forces")
        return
    rates = {force: _rates(built, figure, force) for force in forces}
    sharing = {force: [names[each] for each in names if setup.prescribed[each] == force] for force in forces}
    taken: list[complex] = []
    for space in range(len(figure.spaces.externals), len(figure.points)):
        beside = [force for member, force in setup.prescribed.items() if space in figure.spaces.sides[member]]
        steered = {force: rates[force].item(space) for force in beside if abs(rates[force][space]) > STILL}
        point = figure.points[space]
        # The two points beside an idle member are one.
        if steered and all(abs(point - other) > NUDGE * setup.sizes()[1] for other in taken):
            taken.append(point)
            yield _point(drawn, figure.spaces.name(space), point, steered, sharing)


def _rates(built: TrussConstruction, figure: Reciprocal, force: float) -> Complex:
    """How far each point moves on the sheet, for each millimetre by which one prescribed force grows."""
    setup = built.setup
    nudge = NUDGE * setup.sizes()[1]
    prescribed = {member: each + nudge * (each == force) for member, each in setup.prescribed.items()}
    nudged = construct(structs.replace(setup, prescribed=prescribed)).reciprocal or figure
    return np.asarray((np.array(nudged.points) - np.array(figure.points)).conjugate() / nudge)


def _point(
    drawn: DrawnSolution, name: str, point: complex, rates: Mapping[float, complex], sharing: Mapping[float, list[str]]
) -> Handle:
    """With one force to steer, it keeps to the way in which that force moves it."""
    ruler = drawn.forces if len(rates) == 1 else Ruler(drawn.forces.per_mm, FINEST_OF_TWO)
    ways = np.array([(rate.real, rate.imag) for rate in rates.values()]).T

    def move(offset: complex) -> Moved:
        growths = np.linalg.lstsq(ways, np.array([offset.real, offset.imag]), rcond=STILL)[0].tolist()
        wanted = {force: ruler.moved(force, growth) for force, growth in zip(rates, growths, strict=True)}
        return Moved(
            [Change(("forces", each), new) for old, new in wanted.items() if new != old for each in sharing[old]]
        )

    first, *others = rates.values()
    value = "; ".join(" = ".join((*map(printable, sharing[force]), drawn.show(force, FORCE))) for force in rates)
    place = drawn.frame.on_sheet("force", point.real, point.imag)
    way = None if others else first / abs(first)
    return Handle("force-point", f"spaces.{name}", f"Point {name}", value, place, ruler.stride * abs(first), move, way)
