"""What is live of a beam."""

from collections.abc import Sequence

from funicular.boards import readings
from funicular.boards.figure import Worked
from funicular.boards.readings import X, Y
from funicular.boards.things import BoardPoint
from funicular.drawing.ink.canvas import DOWN, UP
from funicular.drawing.live import parts
from funicular.drawing.live.play import Grip, Play
from funicular.language.messages import Symbol
from funicular.model.kinds.beam import Beam, BeamSetup
from funicular.model.units.dimensions import FORCE, LENGTH, MOMENT
from funicular.solver.solution import Solution, working


def restated(solution: Solution) -> Beam:
    """The moving loads are left out, since their envelopes are not live."""
    problem = solution.problem
    assert isinstance(problem, Beam)
    beam = parts.with_supports(problem, solution.units, problem.loads)
    if problem.ends is not None:
        beam = beam.replace(ends=solution.units.pair(problem.ends, LENGTH, "ends"))
    return beam.replace(moving=()) if beam.loads else beam


def declare(play: Play, solution: Solution, worked: Worked) -> None:
    problem = solution.problem
    setup = working(solution).setup
    figure = worked.figure
    assert isinstance(problem, Beam) and isinstance(setup, BeamSetup)
    if figure is None:
        return
    parts.free_pole(play, "pole")
    parts.keep_pole_aside(play)
    ends = parts.supports(play, (setup.left, setup.right), ("pin", "roller"))

    def point_at(x: float) -> BoardPoint:
        return play.point(x, setup.left.y)

    beam = play.joined(point_at(setup.loading.x.item(0)), point_at(setup.loading.x.item(-1)))
    play.prop("rib", beam)
    parts.loads_on_span(play, problem.loads, setup.loading, figure.loads, point_at, UP)
    if problem.ends is not None:
        play.grips[:] = [_with_the_end(grip, problem.ends) for grip in play.grips]
    parts.blocks(play, setup.loading, beam)
    parts.keep_stations(play, setup.loading)
    play.free_start = play.drawn_point("form", "closing")
    for ink in sorted(play.inks("force", "reaction"), key=lambda ink: ink.name):
        side = ink.name == "V_B"
        tail, head = (play.end_of(ink, end) for end in (0, -1))
        path = "reactions.right.fy" if side else "reactions.left.fy"
        play.result(path, Symbol(ink.name), play.advance(tail, head, Y), FORCE, "external")
        play.prop("held", ends[side], tail, head, name=ink.name, after=("reaction",), side=DOWN)
    if not figure.loads.has_strips:
        _moments(play)
    parts.by_parabolas(play, setup.loading, figure.loads)


def _with_the_end(grip: Grip, ends: Sequence[object]) -> Grip:
    """A support or a load at an end of the beam takes that end with it."""
    x = grip.givens[0]
    if grip.sort not in ("support", "load") or x.value not in ends:
        return grip
    return grip._replace(givens=(x._replace(keys=(*x.keys, ("ends", ends.index(x.value)))),))


def _moments(play: Play) -> None:
    """The pole distance times the deepest intercept, and times the highest. Both are at corners."""
    start, curve, end = play.inks("form", "intercept")[0].things
    drawn = play.joined(curve)
    base = play.joined(drawn[0], start, end, drawn[-1])  # on an overhang, the intercept is from the outer string
    foot, pole = play.inks("force", "distance")[0].things
    distance = play.advance(foot, pole, X)
    for path, name, sign in (("max_moment", "M_max", 1.0), ("min_moment", "M_min", -1.0)):
        peak = play.made_point(readings.farthest, curve, base, own=sign if distance.value > 0 else -sign)
        moment = play.read(readings.times, distance, play.read(readings.coordinate, peak, own=Y))
        play.result(f"{path}.value", Symbol(name), moment, MOMENT)
