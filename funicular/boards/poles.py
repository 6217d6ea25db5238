"""Finding the pole of a cable between two supports, from the one fact that is given of it.

A funicular arch is found in the same way. Its setup here is that of its cable, which is mirrored.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from msgspec import structs

from funicular.analysis.cables.fitting import HungCable
from funicular.boards import rules
from funicular.boards.figure import Loads
from funicular.boards.polygons import Polygons, TrialPolygon
from funicular.boards.strips import Slicing
from funicular.boards.things import BoardLine, BoardPoint, BoardPolygon
from funicular.construction.polygons.scattered import good_pole, splitting_direction
from funicular.construction.polygons.trial import usable_pole
from funicular.geometry import Line, Point, Vector
from funicular.language.messages import Message, Wording, message, sentences
from funicular.model.kinds.cable import CableSetup
from funicular.model.limits import NEGLIGIBLE, SAME_PLACE
from funicular.model.units.dimensions import FORCE

ARC_ANGLE = 9.0  # degrees on each side of the pole
ARC_POINTS = 19
GUIDE_REACH = 0.25  # above and below the pole, as a share of the load line
_ON_LINES = ("sag", "horizontal", "max_tension")  # the facts that a ruler meets under inclined loads
SHALLOWEST_DEEP = 1e-5  # the least pole distance of a second, deep shape, as a share of the loads


class PlacedPole(NamedTuple):
    """A span's true pole, as the board found it.

    `right` is the far support, which end slopes leave to be found. A pole that was searched for has no trial.
    """

    pole: BoardPoint
    right: BoardPoint
    trial: TrialPolygon | None = None


class PoleLocus(NamedTuple):
    """Every cable through both supports has its pole on `line`: through m, parallel to the chord."""

    polygons: Polygons
    setup: CableSetup
    slicing: Slicing
    trial: TrialPolygon
    left: BoardPoint
    dividing: BoardPoint
    line: BoardLine

    @property
    def sense(self) -> float:
        return sense_of(self.setup)

    def extremes(self) -> list[BoardPoint]:
        """The load line's highest and lowest points; under inclined loads, any may be farthest from the pole."""
        polygons = self.polygons
        heights = polygons.line.value[:, 1]
        chosen = (int(heights.argmax()), int(heights.argmin())) if polygons.loads.upright else range(len(heights))
        return [polygons.mark(index) for index in chosen]


def sense_of(setup: CableSetup) -> float:
    """1 for a cable, and -1 for an arch."""
    return -1.0 if setup.condition.overturned else 1.0


def is_searched(setup: CableSetup) -> bool:
    """Whether no ruler finds this cable's pole."""
    if setup.movables is not None:
        return not (setup.on_lines and setup.condition.fact in _ON_LINES) and not _is_plain_pulley(setup)
    return not setup.fixed_loads or setup.condition.fact not in (*_PLACINGS, "end_slopes")


def _is_plain_pulley(setup: CableSetup) -> bool:
    """A rope of known length with nothing on it but one upright load, which rolls."""
    alone = setup.movables is not None and setup.loading.pointed[1:-1].sum() == 1 and setup.movables.loads[-1].rolls
    known = setup.condition.fact == "length" or (setup.condition.is_length and not setup.substance.flexibility)
    return bool(alone and known and setup.straight and setup.fixed_loads and setup.loading.downward)


def by_two_tangents(setup: CableSetup, strips: int | None) -> bool:
    """Whether a parabola is to be drawn from its one resultant."""
    return strips == 1 and setup.weight is None and setup.loading.uniform is not None


def wanted_edges(setup: CableSetup, strips: int | None) -> list[float]:
    """Where a strip must end, for the funicular to be known there."""
    fact = setup.condition
    return [fact.at] if fact.fact == "slope" or (fact.fact == "sag" and not by_two_tangents(setup, strips)) else []


def place_pole(
    polygons: Polygons,
    setup: CableSetup,
    slicing: Slicing,
    left: BoardPoint,
    trial_pole: Point | None,
    found: Point | None,
) -> PlacedPole:
    """`found` is the pole that a search gave, where `is_searched`; otherwise there is none."""
    board = polygons.board
    fact = setup.condition.fact
    if found is None and fact == "end_slopes":
        return _by_end_slopes(polygons, setup, left)
    right = polygons.point(Point(setup.right.x, sense_of(setup) * setup.right.y))
    if found is None and _is_plain_pulley(setup):
        return PlacedPole(_by_pulley(polygons, setup, left, right), right)
    if found is None and fact == "sag" and polygons.loads.is_strip == (True,) and setup.loading.uniform is not None:
        return PlacedPole(_by_two_tangents(polygons, setup, left, right), right)
    if found is not None and (setup.loading.inclined or setup.movables is not None):
        polygons.step(sentences(_searched_for(setup), _places_of_loads(setup)), trial=True)
        return PlacedPole(polygons.record.found_by_search(BoardPoint, found, "force"), right)
    trial, dividing = polygons.divide_by_trial(_trial_pole(polygons, setup, (left, right), trial_pole), left, right)
    locus = PoleLocus(
        polygons, setup, slicing, trial, left, dividing, board.parallel(board.join(left, right), dividing)
    )
    polygons.step(message("The true closing line is the chord, so the pole lies on a parallel to it through $m$."))
    chord_step = polygons.record.headings[-1]
    pole = _PLACINGS[fact](locus) if found is None else _slid(locus, found)
    with polygons.record.back_in(chord_step):  # how far that parallel runs is known only now
        _ink_chord(polygons, left, right, dividing, pole)
    return PlacedPole(pole, right, trial if polygons.loads.upright else None)


def _trial_pole(polygons: Polygons, setup: CableSetup, ends: Sequence[BoardPoint], chosen: Point | None) -> Point:
    loads = polygons.loads
    if not loads.upright:
        left, right = (end.value for end in ends)
        way = splitting_direction(Vector(*loads.points[-1].tolist()), right - left)
        return chosen or good_pole(loads.places, loads.forces, np.array([*left]), np.array([*way]), sense_of(setup))
    marks = -polygons.line.value[:, 1]
    pole = usable_pole(chosen, float(marks.min()), float(marks.max()))
    return chosen or Point(sense_of(setup) * pole.x, pole.y)


def _places_of_loads(setup: CableSetup) -> Wording:
    if setup.movables is None:
        return message("Each inclined load keeps its $x$.")
    return "" if setup.on_lines or is_knotted(setup) else message("The same search finds where the loads come to be.")


def is_knotted(setup: CableSetup) -> bool:
    """Whether the rope is straight pieces of known length, with a load tied between each two."""
    if setup.movables is None or not setup.straight:
        return False
    loads = setup.movables.loads
    return all(load.distance is not None for load in loads) and setup.loading.pointed[1:-1].sum() == len(loads)


def _given_point(polygons: Polygons, setup: CableSetup) -> BoardPoint:
    fact = setup.condition
    return polygons.point(Point(fact.at, sense_of(setup) * (setup.chord_at(fact.at) - fact.value)))


def _by_two_tangents(polygons: Polygons, setup: CableSetup, left: BoardPoint, right: BoardPoint) -> BoardPoint:
    """A parabola's end tangents meet on its resultant, twice as far from the chord as the curve is."""
    board = polygons.board
    chord = board.join(left, right)
    point = _given_point(polygons, setup)
    middle = board.between(left, right)
    if abs(point.x - middle.x) <= SAME_PLACE * setup.span:
        caption = message("The resultant acts at mid-span. On its line, lay off the parabola's height once more: $S$.")
        polygons.step(caption)
        meeting = polygons.record.make(BoardPoint, rules.carry, point, middle, point)
    else:
        caption = message(
            "Draw from the far support through the given point to the near support's vertical, and come back "
            "parallel to the chord: that is a point of the first tangent."
        )
        polygons.step(caption, trial=True)
        on_vertical = board.meet(polygons.vertical(left), board.join(right, point))
        on_tangent = board.meet(polygons.vertical(point), board.parallel(chord, on_vertical))
        polygons.ink("guide", right, on_vertical, on_tangent)
        polygons.ink("action", left, on_vertical)
        polygons.ink("action", point, on_tangent)
        polygons.ink("trial-mark", on_tangent)
        polygons.step(message("The resultant acts at mid-span, and the first tangent meets its line at $S$."))
        meeting = board.meet(polygons.vertical(middle), board.join(left, on_tangent))
    polygons.ink("closing", left, right, words=message("chord"))
    polygons.ink("action", middle, meeting)
    polygons.ink("dividing", meeting, name="S")
    polygons.step(message("Join $S$ to both supports: these are the end tangents."))
    polygons.ink("guide", left, meeting, right)
    caption = message("Parallels to the two tangents, through the ends of the resultant, meet at the pole.")
    return _by_outer_strings(polygons, (board.join(left, meeting), board.join(meeting, right)), caption)


def _by_pulley(polygons: Polygons, setup: CableSetup, left: BoardPoint, right: BoardPoint) -> BoardPoint:
    """With equal tensions the strings slope alike, so the second, mirrored, would run on in line with the first."""
    board = polygons.board
    end = board.cut(polygons.vertical(right), board.circle(left, setup.condition.value))[0]
    caption = message(
        "The tension is the same on both sides of a free pulley, so both strings slope alike. "
        "Swing the rope's whole length from one support onto the other's vertical: that is the slope."
    )
    polygons.step(caption, trial=True)
    polygons.ink("guide", polygons.record.make(BoardPolygon, rules.arc, left, end, numbers=(ARC_ANGLE, ARC_POINTS)))
    polygons.ink("guide", left, end)
    polygons.ink("action", right, end)
    first = board.join(left, end)
    corner = board.meet(first, board.line(board.between(right, end), 0))
    caption = message("Lines at that slope, down from one end of the load and up from the other, meet at the pole.")
    return _by_outer_strings(polygons, (first, board.join(corner, right)), caption)


def _by_outer_strings(polygons: Polygons, strings: tuple[BoardLine, BoardLine], caption: Message) -> BoardPoint:
    board = polygons.board
    ends = polygons.mark(0), polygons.mark(-1)
    pole = board.meet(board.parallel(strings[0], ends[0]), board.parallel(strings[1], ends[1]))
    polygons.step(caption, trial=True)
    for end in ends:
        polygons.ink_past_the_pole(end, pole)
    return pole


def _ink_chord(polygons: Polygons, left: BoardPoint, right: BoardPoint, dividing: BoardPoint, pole: BoardPoint) -> None:
    polygons.ink("closing", left, right, words=message("closing line"))
    polygons.ink("closing", dividing, pole)
    polygons.ink("dividing", dividing, name="m")


def _sloping(polygons: Polygons, through: BoardPoint, slope: float) -> BoardLine:
    return polygons.record.make(BoardLine, rules.line, through, numbers=(Vector(1.0, slope),))


def _by_sag(locus: PoleLocus) -> BoardPoint:
    polygons = locus.polygons
    fact = locus.setup.condition
    point = _given_point(polygons, locus.setup)
    if polygons.loads.upright:
        closing = message(
            "Close the trial polygon again, from its start to the given point's vertical; a parallel from O′ marks $n$."
        )
    else:
        closing = message(
            "Split the loads before the given point in the same way, between the support and that point: "
            "a parallel from O′ to this second closing line marks $n$."
        )
    finding = message(
        "Through $n$, draw a parallel to the line from the left support to the given point: "
        "it cuts the line through $m$ at the pole."
    )
    captions = closing, finding
    return polygons.pole_through(
        locus.trial, locus.line, (locus.left, point), locus.slicing.string_at(fact.at), captions
    )


def _by_horizontal(locus: PoleLocus) -> BoardPoint:
    polygons = locus.polygons
    horizontal = locus.setup.condition.value
    pole = polygons.board.meet(
        locus.line, polygons.vertical(polygons.shifted(polygons.origin, locus.sense * horizontal, 0.0))
    )
    size = locus.setup.units.show(horizontal, FORCE)
    polygons.step(message("The pole stands at the given $H$ = {size} from the load line.", size=size), trial=True)
    reach = GUIDE_REACH * float(np.ptp(polygons.line.value[:, 1]))
    polygons.ink("guide", polygons.shifted(pole, 0.0, reach), polygons.shifted(pole, 0.0, -reach))
    return pole


def _by_tension(locus: PoleLocus) -> BoardPoint:
    """The longest ray is from an extreme of the load line: the pole is on a circle about one, within the other's."""
    polygons = locus.polygons
    fact = locus.setup.condition
    board = locus.polygons.board
    sense = locus.sense
    circles = [(centre, board.circle(centre, fact.value)) for centre in locus.extremes()]
    cuts = [(centre, *board.cut(locus.line, circle)[:: int(sense)]) for centre, circle in circles]
    centre, _, pole = min(cuts, key=lambda cut: sense * cut[2].x)
    deep_centre, deep, _ = max(cuts, key=lambda cut: sense * cut[1].x)
    if fact.deep and sense * deep.x > SHALLOWEST_DEEP * locus.setup.loading.size:
        centre = deep_centre
        pole = deep
    caption = message(
        "An arc of radius {size}, the longest ray, about the load line's farthest point cuts at the pole.",
        size=locus.setup.units.show(fact.value, FORCE),
    )
    polygons.step(caption, trial=True)
    polygons.ink("guide", polygons.record.make(BoardPolygon, rules.arc, centre, pole, numbers=(ARC_ANGLE, ARC_POINTS)))
    return pole


def _by_slope(locus: PoleLocus) -> BoardPoint:
    """The steepest string is the first or the last to be drawn from an extreme, whichever needs the farther pole."""
    polygons = locus.polygons
    fact = locus.setup.condition
    rays = [(polygons.mark(locus.slicing.string_at(fact.at)), fact.value)]
    if fact.fact == "max_slope":
        rays = list(zip(locus.extremes(), (-fact.value, fact.value), strict=True))
    cuts = [
        (mark, polygons.board.meet(locus.line, _sloping(polygons, mark, locus.sense * slope))) for mark, slope in rays
    ]
    mark, pole = max(cuts, key=lambda cut: locus.sense * cut[1].x)
    caption = message(
        "The ray whose slope is given, drawn at {angle}, cuts the line through $m$ at the pole.",
        angle=fact.shown(fact.value, locus.setup.units),
    )
    polygons.step(caption, trial=True)
    polygons.ink_past_the_pole(mark, pole)
    return pole


def _by_end_slopes(polygons: Polygons, setup: CableSetup, left: BoardPoint) -> PlacedPole:
    board = polygons.board
    fact = setup.condition
    first = polygons.mark(0)
    last = polygons.mark(-1)
    sense = sense_of(setup)
    pole = board.meet(_sloping(polygons, first, sense * fact.at), _sloping(polygons, last, sense * fact.value))
    polygons.step(
        message("Lines at the two given slopes, from the ends of the load line, meet at the pole."), trial=True
    )
    polygons.ink_past_the_pole(first, pole)
    polygons.ink_past_the_pole(last, pole)
    right = polygons.strung(pole, left, polygons.vertical(polygons.shifted(left, setup.span, 0.0)))[-1]
    polygons.step(
        message("Strings parallel to the rays arrive at B. A parallel to the chord through the pole marks $m$.")
    )
    _ink_chord(polygons, left, right, polygons.dividing_point(pole, left, right), pole)
    return PlacedPole(pole, right)


def _searched_for(setup: CableSetup) -> Message:
    captions = {
        "sag": message(
            "No ruler finds this pole: it is found by search, so that the funicular passes through the given point."
        ),
        "lowest": message(
            "No ruler finds this pole: it is found by search, so that the funicular just reaches the given level."
        ),
        "length": message(
            "No ruler finds this pole: it is found by search, so that the funicular has the given length."
        ),
        "unstretched_length": message(
            "No ruler finds this pole: it is found by search, so that the cable has the given unstretched length."
        ),
        "max_tension": message(
            "No ruler finds this pole: it is found by search, so that the longest ray is the given force."
        ),
        "horizontal": message(
            "No ruler finds this pole: it is found by search, so that the funicular ends on the far support."
        ),
    }
    by_slope = message("No ruler finds this pole: it is found by search, so that the funicular has the given slope.")
    return captions.get(setup.condition.fact, by_slope)


def _slid(locus: PoleLocus, found: Point) -> BoardPoint:
    """Only the pole's distance is taken from the search: the locus gives its height."""
    polygons = locus.polygons
    pole = polygons.board.meet(
        locus.line, polygons.vertical(polygons.record.found_by_search(BoardPoint, found, "force"))
    )
    reweighed = (
        message("Each strip weighs what its length does in the shape that is found.") if locus.setup.weight else ""
    )
    polygons.step(sentences(_searched_for(locus.setup), reweighed), trial=True)
    polygons.ink_past_the_pole(locus.dividing, pole)
    return pole


_PLACINGS: dict[str, Callable[[PoleLocus], BoardPoint]] = {
    "sag": _by_sag,
    "horizontal": _by_horizontal,
    "max_tension": _by_tension,
    "slope": _by_slope,
    "max_slope": _by_slope,
}


def pole_of(hung: HungCable) -> Point:
    """The first ray of a cable that a search has hung, or of the arch that it stands for."""
    _, horizontal, vertical = hung.shape.read(hung.setup.left.x)
    return Point(sense_of(hung.setup) * horizontal, vertical)


def loads_on_lines(loads: Loads, setup: CableSetup) -> Loads:
    """Each load is known by the point at which its line of action was stated, not by where the polygon meets it."""
    assert setup.movables is not None
    places = loads.places.copy()
    for x, line in zip(setup.movables.x.tolist(), setup.movables.lines, strict=True):
        number = int(np.abs(loads.places[:, 0] - x).argmin())
        stated = Line(Point(line.point.x, sense_of(setup) * line.point.y), Vector(*loads.forces[number].tolist()))
        if abs(stated.offset(Point(*loads.places[number].tolist()))) <= NEGLIGIBLE * setup.span:  # unless two are one
            places[number] = tuple(stated.point)
    return structs.replace(loads, places=places)
