"""A beam's construction, move by move."""

import numpy as np
from msgspec import structs

from funicular.boards.board import HIDDEN, Board
from funicular.boards.bodies.assembly import AssemblyBoard, Called
from funicular.boards.bodies.closing import close_through_hinges
from funicular.boards.figure import AS_USUAL, Asked, ConstructedBoard, Figure
from funicular.boards.polygons import Polygons
from funicular.boards.strips import Slicing, curve_places, spread_of
from funicular.boards.things import BoardPoint, BoardPolygon
from funicular.construction.bodies.order import Bodies, stages_of
from funicular.construction.kinds.beam import BeamConstruction
from funicular.construction.polygons.trial import Trial
from funicular.geometry import Point, Vector
from funicular.language.messages import message
from funicular.model.bodies import Action
from funicular.model.kinds.beam import BeamSetup
from funicular.model.units.dimensions import LENGTH

CLEARANCE = 0.2  # between the beam and its funicular, as a share of its length


def drop(setup: BeamSetup, trial: Trial) -> float:
    """The height at which the funicular starts on the sheet: clear below the beam and its reactions."""
    x = curve_places(setup.loading)
    outer = [
        float(trial.slope(0.0)) * (setup.left.x - x[0]),
        trial.end.y + float(trial.slope(trial.total)) * (setup.right.x - x[-1]),
    ]
    top = max(float(trial.at(x)[0].max()), *outer, *([] if setup.simple else [float(trial.slope(0.0)) * np.ptp(x)]))
    return setup.left.y - CLEARANCE * setup.sizes()[0] - top


def has_only_couples(setup: BeamSetup) -> bool:
    """Whether couples are all that keeps a beam from being upright, so that every line of action still is."""
    is_pushed_sideways = setup.loading.right.any() or any(support.direction.x for support in setup.supports)
    return bool(setup.couples) and not is_pushed_sideways


def board(built: BeamConstruction, asked: Asked = AS_USUAL) -> ConstructedBoard:
    setup = built.setup
    if setup.upright:
        return _by_upright_parts(built, asked)
    constructed = _as_free_bodies(built, asked)
    if not setup.simple:
        return constructed
    # By hand, a simple beam's inclined loads are also drawn by their upright parts alone.
    return constructed._replace(figure=_by_upright_parts(built, asked).figure, other_figure=constructed.figure)


def _as_free_bodies(built: BeamConstruction, asked: Asked) -> ConstructedBoard:
    """Inclined loads are drawn inclined, and a couple as two forces."""
    setup = built.setup
    level = setup.left.y
    loads = Slicing(
        setup.loading, spread_of(setup.loading), wanted=setup.hinges, ends=True, count=asked.strips or 1
    ).loads(level)
    rows = zip(loads.places.tolist(), loads.forces.tolist(), loads.names, strict=True)
    actions = [Action(Point(*place), Vector(*force), name=name) for place, force, name in rows]
    actions += [Action(Point(x, level), couple=moment, name=f"M_{n}") for n, (x, moment) in enumerate(setup.couples, 1)]
    assembly = setup.assembly(actions)
    edges = [setup.units.show(x, LENGTH) for x in (setup.loading.x.item(0), *setup.hinges, setup.loading.x.item(-1))]

    def called(pieces: Bodies) -> Called:
        start, end = edges[min(pieces)], edges[max(pieces) + 1]
        sentence = message("Take the beam from {start} to {end} as a free body.", start=start, end=end)
        return Called(message("{least} to {most}", least=start, most=end), sentence)

    drawn = AssemblyBoard(Board(pencil=HIDDEN), assembly, called)
    drawn.clearance = CLEARANCE * setup.sizes()[0] if has_only_couples(setup) else None
    drawn.draw(stages_of(assembly) or (), built.trial_pole)
    return ConstructedBoard(drawn.record, drawn.figure)


def _by_upright_parts(built: BeamConstruction, asked: Asked) -> ConstructedBoard:
    """Any pole and any start will do, so the board takes those that were chosen for the solver."""
    setup = built.setup
    wanted = [] if setup.simple else setup.hinges
    slicing = Slicing(setup.loading, spread_of(setup.loading), wanted=wanted, ends=True, count=asked.strips)
    whole = slicing.loads(setup.left.y)
    loads = structs.replace(whole, forces=whole.forces * [0.0, 1.0])  # sideways parts do not bend a beam
    # The load line has only the y part of an inclined load, and says so.
    names = tuple(f"{name}y" if right else name for name, right in zip(whole.names, whole.forces[:, 0], strict=True))
    polygons = Polygons(structs.replace(loads, names=names))
    if not loads.forces.any():
        return ConstructedBoard(polygons.record)
    polygons.lay_off()
    left = polygons.point(setup.left)
    right = polygons.point(setup.right)

    polygons.step(message("Choose any pole O, and join it to each point of the load line."))
    pole = polygons.record.given(BoardPoint, built.trial.pole, "force")
    polygons.ink_rays(pole, None)
    polygons.ink("distance", polygons.origin, pole, name="H")

    polygons.step(message("Draw a string parallel to each ray, from one line of action to the next."))
    first = float(built.trial.slope(0.0)) * (setup.left.x - built.trial.start.x)
    start = polygons.point(Point(setup.left.x, first + drop(setup, built.trial)))
    polygon = polygons.strung(pole, start, polygons.vertical(right))
    curve = polygons.curve(polygon, pole, slicing.tangents_for(curve_places(setup.loading)))
    polygons.ink_actions(polygon)
    if loads.has_strips:
        polygons.ink_tangents(polygon)
        polygons.ink("curve", curve)
    else:
        polygons.ink_strings(polygon, pole, None)

    if setup.simple:
        bounds = _close(polygons, polygon, pole, (left, right))
    else:
        bounds = close_through_hinges(polygons, setup, slicing, polygon, pole)

    polygons.step(
        message(
            "The bending moment anywhere is $H$ times the funicular's intercept there, measured to the length scale."
        )
    )
    polygons.ink("intercept", bounds[0], curve, *bounds[:0:-1])
    if not setup.train:
        polygons.step(
            message("Carry the load line's points across, measuring from the level of $m$: this is the shear diagram.")
        )
    return ConstructedBoard(polygons.record, Figure(loads, pole.value, np.array(polygon.value)))


def _close(
    polygons: Polygons, polygon: BoardPolygon, pole: BoardPoint, supports: tuple[BoardPoint, BoardPoint]
) -> list[BoardPoint]:
    """Returns the closing line's ends."""
    polygons.step(message("The closing line joins the first and last strings where they cut the supports' verticals."))
    start = polygon[0]
    end = polygon[-1]
    polygons.ink("action", supports[0], start)
    polygons.ink("action", supports[1], end)
    polygons.ink("closing", start, end, words=message("closing line"))

    polygons.step(
        message("Through O, draw a parallel to the closing line: it divides the load line at $m$ into the reactions.")
    )
    mark = polygons.dividing_point(pole, start, end)
    polygons.ink("closing", mark, pole)
    polygons.ink("dividing", mark, name="m")
    polygons.ink_reactions(polygons.mark(0), polygons.mark(-1), mark)
    return [start, end]
