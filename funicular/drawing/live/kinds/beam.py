"""What is live of a beam."""

from collections.abc import Sequence

from funicular.boards import readings, rules
from funicular.boards.figure import ConstructedBoard
from funicular.boards.readings import X, Y
from funicular.boards.things import BoardPoint, Thing
from funicular.construction.kinds.beam import BeamConstruction
from funicular.drawing.ink.canvas import DOWN, LEFT, RIGHT, UP
from funicular.drawing.live import loads, parts
from funicular.drawing.live.model import RIGHTWARD, Intercepts, LiveHandle, LiveInput, LiveModel
from funicular.language.messages import Symbol, message
from funicular.language.text import support_name
from funicular.model.kinds.beam import Beam, BeamResult, BeamSetup
from funicular.model.loads import Load
from funicular.model.units.dimensions import FORCE, LENGTH, MOMENT
from funicular.solver.details import KindDetails

Details = KindDetails[BeamSetup, BeamResult, BeamConstruction]


def restated(problem: Beam, details: Details) -> Beam:
    """The sections and the moving loads are left out, since their results are not live."""
    setup = details.setup
    places = sorted({setup.left.x, setup.right.x, *(support.x for support in setup.supports)})
    return problem.replace(
        span=None,
        supports=[(x, setup.left.y) for x in places],
        ends=None if problem.ends is None else setup.units.pair(problem.ends, LENGTH, "ends"),
        hinges=setup.hinges,
        loads=[loads.in_numbers(load, setup.units) for load in problem.loads],
        sections=(),
        moving=(),
    )


def declare(model: LiveModel, problem: Beam, details: Details, constructed: ConstructedBoard) -> None:
    setup = details.setup

    def point_at(x: float) -> BoardPoint:
        return model.point(x, setup.left.y)

    def place_of(index: int, load: Load) -> BoardPoint:
        at = point_at(loads.number_in(load.x))
        loads.place_handle(model, ("loads", index), loads.called(index, load), load, at, UP)
        return at

    parts.any_pole(model)
    beam = model.joined(point_at(setup.loading.x.item(0)), point_at(setup.loading.x.item(-1)))
    model.prop("rib", beam)
    supports = _supports(model, problem, setup)
    for index, x in enumerate(setup.hinges):
        model.prop("joint", hinge := point_at(x))
        model.handle("hinge", message("Hinge"), hinge, LiveInput((("hinges", index),), "x", x, RIGHTWARD))
    loads.blocks(model, setup.loading, beam)
    parts.keep_stations(model, setup.loading)
    if not setup.upright:
        model.has_free_polygons = True
        loads.in_plane(model, problem.loads, place_of)
        for index, at in enumerate(supports):
            parts.held_at(
                model, f"supports.{index}", f"R_{support_name(index)}", at, details.result.supports[index], DOWN
            )
    elif constructed.figure is not None:
        loads.on_span(model, problem.loads, setup.loading, constructed.figure.loads, point_at, UP)
        parts.keep_pole_aside(model)
        model.free_start = next(each.uses[-1] for each in model.record.operations if each.rule is rules.strings)
        _reactions(model, setup, supports)
        if not constructed.figure.loads.has_strips and (intercepts := _intercepts(model, setup)):
            _moments(model, intercepts)
        loads.by_parabolas(model, setup.loading, constructed.figure.loads)
        model.intercepts = _intercepts(model, setup)
    if problem.ends is not None:
        model.handles[:] = [_with_the_end(handle, problem.ends) for handle in model.handles]


def _supports(model: LiveModel, problem: Beam, setup: BeamSetup) -> list[BoardPoint]:
    stated = [x for x, _ in problem.supports or ()]
    points = []
    for index, (x, kind, direction) in enumerate(setup.supports):
        at = model.point(x, setup.left.y)
        side = LEFT if x == setup.left.x else RIGHT
        model.support(kind, at, direction, side if kind == "fixed" else DOWN)
        model.prop("joint", at, name=support_name(index), side=UP + side)
        along = LiveInput((("supports", stated.index(x), 0),), "x", x, RIGHTWARD)
        model.handle("support", message("Support {name}", name=support_name(index)), at, along)
        points.append(at)
    return points


def _with_the_end(handle: LiveHandle, ends: Sequence[object]) -> LiveHandle:
    """A support or a load at an end of the beam takes that end with it."""
    x = handle.givens[0]
    if handle.sort not in ("support", "load") or x.value not in ends:
        return handle
    return handle._replace(givens=(x._replace(keys=(*x.keys, ("ends", ends.index(x.value)))),))


def _reactions(model: LiveModel, setup: BeamSetup, supports: Sequence[BoardPoint]) -> None:
    arrows = {ink.name: ink for ink in model.inks("force", "reaction")}
    for index, at in enumerate(supports):
        ink = arrows[f"V_{support_name(index)}"]
        tail, head = (model.end_of(ink, end) for end in (0, -1))
        path = f"reactions.{('left', 'right')[index]}" if setup.simple else f"supports.{index}"
        model.result(f"{path}.fy", Symbol(ink.name), model.advance(tail, head, Y), FORCE, "external")
        model.prop("reacting", at, tail, head, name=ink.name, after=("reaction",), side=DOWN)


def _intercepts(model: LiveModel, setup: BeamSetup) -> Intercepts | None:
    first, curve, *backward = model.inks("form", "intercept")[0].things
    drawn = model.joined(curve)
    bounds: Sequence[Thing]
    if all(support.kind != "fixed" for support in setup.supports):
        bounds = [drawn[0], first, *backward[::-1], drawn[-1]]  # on an overhang, the intercept is from the outer string
    elif setup.loading.x[[0, -1]].tolist() == [setup.left.x, setup.right.x]:
        ends = (model.end_of(ink, end) for ink in model.inks("form", "closing") for end in (0, -1))
        bounds = sorted(ends, key=lambda point: point.value.x)
    else:  # the closing line leaps part of the way along
        return None
    foot, pole = model.inks("force", "distance")[0].things
    return Intercepts(curve, model.joined(*bounds), model.advance(foot, pole, X), is_rib=False)


def _moments(model: LiveModel, intercepts: Intercepts) -> None:
    """The pole distance times the deepest intercept, and times the highest. Both are at corners."""
    curve, base, distance, _ = intercepts
    for path, name, sign in (("max_moment", "M_max", 1.0), ("min_moment", "M_min", -1.0)):
        peak = model.made_point(readings.farthest, curve, base, own=sign if distance.value > 0 else -sign)
        moment = model.read(readings.times, distance, model.read(readings.coordinate, peak, own=Y))
        model.result(f"{path}.value", Symbol(name), moment, MOMENT)
