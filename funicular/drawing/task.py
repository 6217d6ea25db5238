"""The givens that a solved sheet leaves to its figure or its results, and that a task must state in words."""

from collections.abc import Iterator, Mapping

from msgspec import structs

from funicular.drawing.ink.lettering import amount, coordinates
from funicular.drawing.subject import Subject, given
from funicular.language.messages import Name, Number, Series, Wording, all_of, message, plural
from funicular.language.text import printable
from funicular.model.bodies import Support
from funicular.model.kinds.arch import Axis
from funicular.model.kinds.frame import Frame
from funicular.model.kinds.masonry import Buttress, Masonry
from funicular.model.kinds.truss import Truss
from funicular.model.problem import Problem
from funicular.model.units import Place, Units
from funicular.model.units.dimensions import ANGLE, LENGTH, UNIT_WEIGHT, Dimension

MOST_JOINTS_LISTED = 25


def as_a_task(subject: Subject, problem: Problem) -> Subject:
    """With a note for each such given."""
    return structs.replace(subject, notes=[*subject.notes, *map(given, _statements(problem))])


def _statements(problem: Problem) -> Iterator[Wording]:
    if isinstance(problem, (Truss, Frame)):
        yield from _sloping_supports(problem.supports, problem.units)
    if isinstance(problem, Truss):
        yield from _slides(problem)
    if isinstance(problem, Frame):
        yield from _spreads(problem)
    if isinstance(problem, Masonry):
        yield from _ring(problem)
        yield from _weights(problem)


def _shown(value: object, dimension: Dimension, units: Units) -> Number:
    return amount(units, units.read(value, dimension, ""), dimension)


def _point(place: Place, units: Units) -> Wording:
    return coordinates(*units.pair(place, LENGTH, ""), 0.0)


def _sloping_supports(supports: Mapping[str, object], units: Units) -> Iterator[Wording]:
    for joint, support in supports.items():
        if isinstance(support, (Support, dict)):
            angle = support.reaction if isinstance(support, Support) else support["reaction"]
            yield message(
                "The support at {joint} pushes along a line at {angle}.",
                joint=Name(printable(joint)),
                angle=_shown(angle, ANGLE, units),
            )


def _slides(problem: Truss) -> Iterator[Wording]:
    setup = problem.setup()
    along: dict[Number, list[Wording]] = {}
    for joint, way in setup.free.items():
        along.setdefault(amount(setup.units, way.angle, ANGLE), []).append(Name(printable(setup.names[joint])))
    for angle, names in along.items():
        yield plural(
            "{joints} slides along a line at {angle}.",
            "{joints} slide along lines at {angle}.",
            len(names),
            joints=all_of(names, len(names)),
            angle=angle,
        )


def _spreads(problem: Frame) -> Iterator[Wording]:
    spreads = [load for load in problem.loads if load.w is not None]
    if any(load.angle is None for load in spreads):
        yield message("A load $w$ that stands level above its member is per unit of horizontal length.")
    for load in spreads:
        if load.angle is not None:
            yield message(
                "The load $w$ on {member} acts at {angle}, per unit of the member's own length.",
                member=Name("–".join(map(printable, load.on or ()))),
                angle=_shown(load.angle, ANGLE, problem.units),
            )


def _ring(problem: Masonry) -> Iterator[Wording]:
    units = problem.units
    if problem.axis is not None:
        yield _shape(problem.axis)
        left, right = problem.ends_in(units)
        between = [problem.axis.through] if problem.axis.through else problem.axis.points or ()
        yield message(
            "It runs from {left} through {points} to {right}.",
            left=_point(tuple(left), units),
            points=all_of([_point(each, units) for each in between], len(between)),
            right=_point(tuple(right), units),
        )
    elif len(joints := problem.joints or ()) <= MOST_JOINTS_LISTED:
        pairs = [Series(tuple(_point(end, units) for end in joint), "–") for joint in joints]
        yield message("The joints are {joints}.", joints=all_of(pairs, len(pairs)))
    else:
        yield message("The joints are too many to list, so measure them on the figure.")
    if problem.piers is not None:
        yield _pier(problem.piers, units)


def _shape(axis: Axis) -> Wording:
    if axis.shape == "pointed":
        return message("The axis is two circular arcs that spring upright.")
    if axis.shape == "circle":
        return message("The axis is circular.")
    return message("The axis is a polygon.") if axis.points else message("The axis is a parabola.")


def _pier(pier: Buttress, units: Units) -> Wording:
    return message(
        "A pier is {height} high, {width} wide at its top and {base} at the ground.",
        height=_shown(pier.height, LENGTH, units),
        width=_shown(pier.width, LENGTH, units),
        base=_shown(pier.base or pier.width, LENGTH, units),
    )


def _weights(problem: Masonry) -> Iterator[Wording]:
    units = problem.units
    yield message(
        "The masonry weighs {weight}, and the arch is {width} wide.",
        weight=_shown(problem.unit_weight, UNIT_WEIGHT, units),
        width=_shown(problem.width or 1, LENGTH, units),
    )
    if problem.fill is not None:
        yield message("The fill weighs {weight}.", weight=_shown(problem.fill.unit_weight, UNIT_WEIGHT, units))
    for load in problem.loads:
        if load.w is not None and isinstance(load.x, tuple):
            start, end = (_shown(x, LENGTH, units) for x in load.x)
            yield message("A distributed load runs from $x$ = {start} to {end}.", start=start, end=end)
        if load.w is not None and load.angle is not None:
            angle = _shown(load.angle, ANGLE, units)
            yield message("A load $w$ acts at {angle}, per unit of the extrados's length.", angle=angle)
