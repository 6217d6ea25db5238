"""Checking work on masonry."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import cast

import numpy as np

from funicular.analysis.masonry import MIDDLE_THIRD, edges_of, loads_of
from funicular.boards.kinds.masonry import drawn_lines
from funicular.checking.answers.extras import numbered
from funicular.checking.answers.naming import loosely
from funicular.checking.answers.symbols import force_symbols
from funicular.checking.drawings.judgement import drawing_refused
from funicular.checking.drawings.reference import ReferenceConstruction
from funicular.checking.drawings.thrust_lines import ThrustLineJudge
from funicular.checking.drawings.ways import plain_reference
from funicular.checking.kinds import Extra, Misreading, Rubric, Slip, Values
from funicular.construction.kinds.masonry import MovingFunicular
from funicular.geometry import Line, Point, Vector
from funicular.language.messages import message
from funicular.model.kinds.masonry import Masonry, MasonryResult, MasonrySetup
from funicular.model.limits import LEAST_DIFFERENCE
from funicular.model.masonry.stones import Stones
from funicular.numerics import Complex
from funicular.solver import solve
from funicular.solver.details import details_of
from funicular.solver.solution import Solution

LEAST = "least_thrust.horizontal"
GREATEST = "greatest_thrust.horizontal"
MOST_RULED = 40  # blocks; the lines of more would hide the ring

_SYMBOLS = {"W": "weight", "Hmin": LEAST, "Hmax": GREATEST, "tmin": "least_thickness", "λ": "collapse_factor"}
_PATHS = {"least": "least_thrust", "greatest": "greatest_thrust", "line": "line"}


def _setup(solution: Solution) -> MasonrySetup:
    return cast(MasonrySetup, details_of(solution).setup)


def _lines(solution: Solution) -> list[str]:
    """The paths of the thrust lines that the sheet shows."""
    return [
        _PATHS[each.name] for each in drawn_lines(_setup(solution), cast(MasonryResult, details_of(solution).result))
    ]


def _symbols(solution: Solution) -> Iterator[tuple[str, str]]:
    yield from _SYMBOLS.items()
    lines = _lines(solution)
    for path in reversed(lines):
        yield from force_symbols("A", f"{path}.reactions.left")
        yield from force_symbols("B", f"{path}.reactions.right")
    if len(lines) == 1:
        yield "H", f"{lines[0]}.horizontal"
    # The sheet's table has a block's dead load as W, and its load line has the whole.
    for number in (np.flatnonzero(_setup(solution).stones.live.forces) + 1).tolist():
        yield f"W{number}", f"Q{number}"
        yield f"W{number}", f"W{number}"


def _asked(solution: Solution) -> Sequence[str]:
    thrust = _setup(solution).thrust
    if thrust == "through":
        return "H", "VA", "VB"
    if thrust == "middle_third" or not solution.stands:  # no one line is the answer
        return "W", "tmin"
    return {"least": ("Hmin", "VA", "VB"), "greatest": ("Hmax", "VA", "VB")}.get(thrust, ("W", "Hmin", "Hmax"))


def _extras(solution: Solution) -> Iterator[Extra]:
    setup = _setup(solution)
    stones = setup.stones
    yield from numbered("F", ((load.force.real, load.force.imag) for load in setup.loading.points))
    yield from (Extra(f"W{number}", size) for number, size in enumerate(np.abs(stones.dead.forces).tolist(), 1))
    whole = np.abs(loads_of(stones).forces)
    yield from (Extra(f"Q{block + 1}", whole.item(block)) for block in np.flatnonzero(stones.live.forces).tolist())


def _thrusts_through(stones: Stones, springings: Complex, crown: Complex) -> Iterator[float]:
    """Of the lines that start and end on one row of points, one on each joint, and touch the top of another."""
    first, last = stones.arch.start, stones.arch.stop
    heights = crown.imag[first : last + 1]
    (tops,) = (heights >= heights.max() - LEAST_DIFFERENCE * stones.size).nonzero()
    for top in (tops + first).tolist():
        points = [(first, springings.item(first)), (top, crown.item(top)), (last, springings.item(last))]
        start, middle, end = (point for _, point in points)
        if abs(((middle - start).conjugate() * (end - start)).imag) > LEAST_DIFFERENCE * stones.size**2:
            yield MovingFunicular(stones, 1.0).through(points).force.real


def _misplaced_hinges(stones: Stones, least: bool) -> Iterator[Slip]:
    hints = {
        1.0: message(
            "That comes of putting the hinges at the springings and the crown. "
            "That line leaves the ring: move a hinge to where it is farthest outside."
        ),
        MIDDLE_THIRD: message("That comes of keeping to the middle third. A limiting thrust line touches the faces."),
        0.0: message("That comes of taking the line through the axis. A limiting thrust line touches the faces."),
    }
    for share, hint in hints.items():
        inner, outer = edges_of(stones, share)
        for thrust in _thrusts_through(stones, *((inner, outer) if least else (outer, inner))):
            yield Slip("hinge_place", thrust, hint)


def _slips(solution: Solution, values: Values, path: str) -> Iterator[Slip]:
    if path == LEAST and GREATEST in values:
        hint = message("That is the greatest thrust. The least belongs to the steepest line that fits.")
        yield Slip("other_limit", values[GREATEST], hint)
    if path == GREATEST and LEAST in values:
        hint = message("That is the least thrust. The greatest belongs to the flattest line that fits.")
        yield Slip("other_limit", values[LEAST], hint)
    if path in (LEAST, GREATEST):
        yield from _misplaced_hinges(_setup(solution).stones, least=path == LEAST)
    if path == "safety":
        hint = message("That ratio is upside down. The factor is the thickness over the least thickness.")
        yield Slip("inverted", 1 / values[path], hint)
    if path == "weight" and "fill_weight" in values:
        hint = message("That includes the fill. Give the weight of the blocks alone.")
        yield Slip("weight", values[path] + values["fill_weight"], hint)


def _misreadings(solution: Solution) -> Iterator[Misreading]:
    problem = cast(Masonry, solution.problem)
    if problem.fill is not None:
        hint = message("That comes of leaving out the fill. Each block carries the fill above it.")
        yield Misreading("weight", hint, problem.replace(fill=None))
    if problem.loads:
        hint = message("That comes of the dead load alone. Add each load to the block on which it rests.")
        yield Misreading("weight", hint, problem.replace(loads=()))
    if problem.width is not None:
        hint = message("That comes of a slice of unit width. Multiply each weight by the arch's width.")
        yield Misreading("weight", hint, problem.replace(width=None))


def _refusal(solution: Solution, name: str, known: Sequence[str]) -> str:
    asked = loosely(name)
    if asked in ("hmin", "hmax") and not solution.stands:
        return "has no value, since no thrust line fits within this arch; remove it"
    if asked == "hmax":
        return "has no value, since a straight line fits within this arch; remove it"
    if asked == "h" and len(_lines(solution)) > 1:
        return "may be anything between two limits in this arch; give Hmin or Hmax"
    return ""


def _reference(solution: Solution) -> ReferenceConstruction:
    """For a solution with one line. It runs between its crossings of the end joints, or the points given on them."""
    setup = _setup(solution)
    plain = plain_reference(solution)
    labels = (message("its true start"), *plain.labels[1:-1], message("its true end"))
    line = replace(plain, noun=message("the thrust line"), labels=labels, fact="thrust", open_trial=not plain.upright)
    if not setup.through or (setup.through[0][0], setup.through[-1][0]) != (0, len(plain.forces)):
        return line
    (_, start), (joint, middle), (_, end) = setup.through
    corners = np.vstack(([start.real, start.imag], plain.corners[1:-1], [end.real, end.imag]))
    return replace(line, corners=corners, fact="sag", at=middle.real, at_string=joint)


def _judge(solution: Solution) -> ThrustLineJudge:
    setup = _setup(solution)
    lines = _lines(solution)
    if not setup.through and (setup.thrust == "middle_third" or lines in ([], ["line"])):
        raise drawing_refused("for the least or the greatest thrust of an arch that stands, or through given points")
    if len(lines) == 1:
        return ThrustLineJudge({lines[0]: _reference(solution)})
    alone = {_PATHS[name]: solve(solution.problem.replace(thrust=name)) for name in ("least", "greatest")}
    return ThrustLineJudge({path: _reference(each) for path, each in alone.items()})


def _ruled_lines(solution: Solution) -> Iterator[Line]:
    """That of all the load on each block."""
    stones = _setup(solution).stones
    forces, moments = loads_of(stones)
    for force, moment in zip(forces.tolist(), moments.tolist(), strict=True) if len(forces) <= MOST_RULED else ():
        if force:
            point = stones.about - 1j * force * moment / abs(force) ** 2
            yield Line(Point(point.real, point.imag), Vector(force.real, force.imag))


RUBRIC = Rubric(
    symbols=_symbols,
    asked=_asked,
    extras=_extras,
    slips=_slips,
    misreadings=_misreadings,
    refusal=_refusal,
    ruled_lines=_ruled_lines,
    judge=_judge,
)
