"""What is live of a beam."""

from collections.abc import Sequence

from funicular.boards import readings, rules
from funicular.boards.figure import Worked
from funicular.boards.readings import X, Y
from funicular.boards.things import BoardPoint, Thing
from funicular.drawing.ink.canvas import DOWN, LEFT, RIGHT, UP
from funicular.drawing.live import loads, parts
from funicular.drawing.live.play import RIGHTWARD, Draggable, Grip, Play
from funicular.language.messages import Symbol, message
from funicular.language.text import support_name
from funicular.model.kinds.beam import Beam, BeamSetup
from funicular.model.loads import Load
from funicular.model.units.dimensions import FORCE, LENGTH, MOMENT
from funicular.solver.solution import Solution, working


def restated(solution: Solution) -> Beam:
    """The sections and the moving loads are left out, since their results are not live."""
    problem = solution.problem
    setup = working(solution).setup
    assert isinstance(problem, Beam) and isinstance(setup, BeamSetup)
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


def declare(play: Play, solution: Solution, worked: Worked) -> None:
    problem = solution.problem
    setup = working(solution).setup
    assert isinstance(problem, Beam) and isinstance(setup, BeamSetup)

    def point_at(x: float) -> BoardPoint:
        return play.point(x, setup.left.y)

    def place_of(index: int, load: Load) -> BoardPoint:
        at = point_at(loads.number_in(load.x))
        label = message("Place of load {name}", name=loads.called(index, load))
        play.grip(
            "load", label, at, Draggable((("loads", index, "x"),), "x", at.x, RIGHTWARD), aside=loads.ALONG_ARROW * UP
        )
        return at

    parts.any_pole(play)
    beam = play.joined(point_at(setup.loading.x.item(0)), point_at(setup.loading.x.item(-1)))
    play.prop("rib", beam)
    supports = _supports(play, problem, setup)
    for index, x in enumerate(setup.hinges):
        play.prop("joint", hinge := point_at(x))
        play.grip("hinge", message("Hinge"), hinge, Draggable((("hinges", index),), "x", x, RIGHTWARD))
    loads.blocks(play, setup.loading, beam)
    parts.keep_stations(play, setup.loading)
    if not setup.upright:
        play.has_free_polygons = True
        loads.in_plane(play, problem.loads, place_of)
        for index, at in enumerate(supports):
            parts.held_at(play, f"supports.{index}", f"R_{support_name(index)}", at, solution.supports[index], DOWN)
    elif worked.figure is not None:
        loads.on_span(play, problem.loads, setup.loading, worked.figure.loads, point_at, UP)
        parts.keep_pole_aside(play)
        play.free_start = next(each.uses[-1] for each in play.record.operations if each.rule is rules.strings)
        _reactions(play, setup, supports)
        if not worked.figure.loads.has_strips:
            _moments(play, setup)
        loads.by_parabolas(play, setup.loading, worked.figure.loads)
    if problem.ends is not None:
        play.grips[:] = [_with_the_end(grip, problem.ends) for grip in play.grips]


def _supports(play: Play, problem: Beam, setup: BeamSetup) -> list[BoardPoint]:
    stated = [x for x, _ in problem.supports or ()]
    points = []
    for index, (x, kind, direction) in enumerate(setup.supports):
        at = play.point(x, setup.left.y)
        side = LEFT if x == setup.left.x else RIGHT
        play.support(kind, at, direction, side if kind == "fixed" else DOWN)
        play.prop("joint", at, name=support_name(index), side=UP + side)
        along = Draggable((("supports", stated.index(x), 0),), "x", x, RIGHTWARD)
        play.grip("support", message("Support {name}", name=support_name(index)), at, along)
        points.append(at)
    return points


def _with_the_end(grip: Grip, ends: Sequence[object]) -> Grip:
    """A support or a load at an end of the beam takes that end with it."""
    x = grip.givens[0]
    if grip.sort not in ("support", "load") or x.value not in ends:
        return grip
    return grip._replace(givens=(x._replace(keys=(*x.keys, ("ends", ends.index(x.value)))),))


def _reactions(play: Play, setup: BeamSetup, supports: Sequence[BoardPoint]) -> None:
    arrows = {ink.name: ink for ink in play.inks("force", "reaction")}
    for index, at in enumerate(supports):
        ink = arrows[f"V_{support_name(index)}"]
        tail, head = (play.end_of(ink, end) for end in (0, -1))
        path = f"reactions.{('left', 'right')[index]}" if setup.simple else f"supports.{index}"
        play.result(f"{path}.fy", Symbol(ink.name), play.advance(tail, head, Y), FORCE, "external")
        play.prop("reacting", at, tail, head, name=ink.name, after=("reaction",), side=DOWN)


def _moments(play: Play, setup: BeamSetup) -> None:
    """The pole distance times the deepest intercept, and times the highest. Both are at corners."""
    first, curve, *backward = play.inks("form", "intercept")[0].things
    drawn = play.joined(curve)
    bounds: Sequence[Thing]
    if all(support.kind != "fixed" for support in setup.supports):
        bounds = [drawn[0], first, *backward[::-1], drawn[-1]]  # on an overhang, the intercept is from the outer string
    elif setup.loading.x[[0, -1]].tolist() == [setup.left.x, setup.right.x]:
        ends = (play.end_of(ink, end) for ink in play.inks("form", "closing") for end in (0, -1))
        bounds = sorted(ends, key=lambda point: point.value.x)
    else:  # the closing line leaps part of the way along
        return
    foot, pole = play.inks("force", "distance")[0].things
    distance = play.advance(foot, pole, X)
    for path, name, sign in (("max_moment", "M_max", 1.0), ("min_moment", "M_min", -1.0)):
        peak = play.made_point(
            readings.farthest, curve, play.joined(*bounds), own=sign if distance.value > 0 else -sign
        )
        moment = play.read(readings.times, distance, play.read(readings.coordinate, peak, own=Y))
        play.result(f"{path}.value", Symbol(name), moment, MOMENT)
