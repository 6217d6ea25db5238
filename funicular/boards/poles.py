"""Finding the pole of a cable between two supports, from the one fact that is given of it."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from funicular.boards import rules
from funicular.boards.polygons import Polygons, TrialPolygon
from funicular.boards.strips import Slicing
from funicular.boards.things import BoardLine, BoardPoint, BoardPolygon
from funicular.construction.polygons.trial import usable_pole
from funicular.geometry import Point, Vector
from funicular.language.messages import Message, message, sentences
from funicular.model.kinds.cable import CableSetup
from funicular.model.units.dimensions import FORCE

ARC_ANGLE = 9.0  # degrees on each side of the pole
ARC_POINTS = 19
GUIDE_REACH = 0.25  # above and below the pole, as a share of the load line
SHALLOWEST_DEEP = 1e-5  # the least pole distance of a second, deep shape, as a share of the loads


class Placed(NamedTuple):
    """`right` is the far support, which end slopes leave to be found. A pole that was searched for has no trial."""

    pole: BoardPoint
    right: BoardPoint
    trial: TrialPolygon | None = None


class Locus(NamedTuple):
    """Every cable through both supports has its pole on `line`: through m, parallel to the chord."""

    polygons: Polygons
    setup: CableSetup
    slicing: Slicing
    trial: TrialPolygon
    left: BoardPoint
    dividing: BoardPoint
    line: BoardLine

    def extremes(self) -> tuple[BoardPoint, BoardPoint]:
        """The load line's highest and lowest points."""
        heights = self.polygons.line.value[:, 1]
        return self.polygons.mark(int(heights.argmax())), self.polygons.mark(int(heights.argmin()))


def is_searched(setup: CableSetup) -> bool:
    """Whether no ruler finds this cable's pole."""
    return not setup.fixed_loads or setup.condition.fact not in (*_PLACINGS, "end_slopes")


def place_pole(
    polygons: Polygons,
    setup: CableSetup,
    slicing: Slicing,
    left: BoardPoint,
    trial_pole: Point | None,
    found: Point | None,
) -> Placed:
    """`found` is the pole that a search gave, where `is_searched`; otherwise there is none."""
    board = polygons.board
    if found is None and setup.condition.fact == "end_slopes":
        return _by_end_slopes(polygons, setup, left)
    right = polygons.point(setup.right)
    if found is not None and setup.loading.inclined:
        polygons.step(sentences(_searched_for(setup), message("Each inclined load keeps its $x$.")), trial=True)
        return Placed(polygons.record.found_by_search(BoardPoint, found, "force"), right)
    marks = -polygons.line.value[:, 1]
    trial, dividing = polygons.divide_by_trial(
        usable_pole(trial_pole, float(marks.min()), float(marks.max())), left, right
    )
    locus = Locus(polygons, setup, slicing, trial, left, dividing, board.parallel(board.join(left, right), dividing))
    polygons.step(message("The true closing line is the chord AB, so the pole lies on a parallel to it through $m$."))
    chord_step = polygons.record.headings[-1]
    pole = _PLACINGS[setup.condition.fact](locus) if found is None else _slid(locus, found)
    with polygons.record.back_in(chord_step):  # how far that parallel runs is known only now
        _ink_chord(polygons, left, right, dividing, pole)
    return Placed(pole, right, trial)


def _ink_chord(polygons: Polygons, left: BoardPoint, right: BoardPoint, dividing: BoardPoint, pole: BoardPoint) -> None:
    polygons.ink("closing", left, right, words=message("closing line"))
    polygons.ink("closing", dividing, pole)
    polygons.ink("dividing", dividing, name="m")


def _sloping(polygons: Polygons, through: BoardPoint, slope: float) -> BoardLine:
    return polygons.record.make(BoardLine, rules.line, through, numbers=(Vector(1.0, slope),))


def _by_sag(locus: Locus) -> BoardPoint:
    polygons = locus.polygons
    fact = locus.setup.condition
    point = polygons.point(Point(fact.at, locus.setup.chord_at(fact.at) - fact.value))
    captions = (
        message(
            "Close the trial polygon again, from its start to below the given point; a parallel from O′ marks $n$."
        ),
        message(
            "Through $n$, draw a parallel to the line from A to the given point: "
            "it cuts the line through $m$ at the pole."
        ),
    )
    return polygons.pole_through(
        locus.trial, locus.line, (locus.left, point), locus.slicing.string_at(fact.at), captions
    )


def _by_horizontal(locus: Locus) -> BoardPoint:
    polygons = locus.polygons
    horizontal = locus.setup.condition.value
    pole = polygons.board.meet(locus.line, polygons.vertical(polygons.shifted(polygons.origin, horizontal, 0.0)))
    size = locus.setup.units.show(horizontal, FORCE)
    polygons.step(message("The pole stands at the given $H$ = {size} from the load line.", size=size), trial=True)
    reach = GUIDE_REACH * float(np.ptp(polygons.line.value[:, 1]))
    polygons.ink("guide", polygons.shifted(pole, 0.0, reach), polygons.shifted(pole, 0.0, -reach))
    return pole


def _by_tension(locus: Locus) -> BoardPoint:
    """The longest ray is from an extreme of the load line: the pole is on a circle about one, within the other's."""
    polygons = locus.polygons
    fact = locus.setup.condition
    board = locus.polygons.board
    cuts = [(centre, *board.cut(locus.line, board.circle(centre, fact.value))) for centre in locus.extremes()]
    centre, _, pole = min(cuts, key=lambda cut: cut[2].x)
    deep_centre, deep, _ = max(cuts, key=lambda cut: cut[1].x)
    if fact.deep and deep.x > SHALLOWEST_DEEP * locus.setup.loading.size:
        centre = deep_centre
        pole = deep
    caption = message(
        "An arc of radius {size}, the longest ray, about the load line's farthest point cuts at the pole.",
        size=locus.setup.units.show(fact.value, FORCE),
    )
    polygons.step(caption, trial=True)
    polygons.ink("guide", polygons.record.make(BoardPolygon, rules.arc, centre, pole, numbers=(ARC_ANGLE, ARC_POINTS)))
    return pole


def _by_slope(locus: Locus) -> BoardPoint:
    """The steepest string is the first or the last to be drawn from an extreme, whichever needs the farther pole."""
    polygons = locus.polygons
    fact = locus.setup.condition
    rays = [(polygons.mark(locus.slicing.string_at(fact.at)), fact.value)]
    if fact.fact == "max_slope":
        rays = list(zip(locus.extremes(), (-fact.value, fact.value), strict=True))
    cuts = [(mark, polygons.board.meet(locus.line, _sloping(polygons, mark, slope))) for mark, slope in rays]
    mark, pole = max(cuts, key=lambda cut: cut[1].x)
    caption = message(
        "The ray whose slope is given, drawn at {angle}, cuts the line through $m$ at the pole.",
        angle=fact.shown(fact.value, locus.setup.units),
    )
    polygons.step(caption, trial=True)
    polygons.ink_past_the_pole(mark, pole)
    return pole


def _by_end_slopes(polygons: Polygons, setup: CableSetup, left: BoardPoint) -> Placed:
    board = polygons.board
    fact = setup.condition
    first = polygons.mark(0)
    last = polygons.mark(-1)
    pole = board.meet(_sloping(polygons, first, fact.at), _sloping(polygons, last, fact.value))
    polygons.step(
        message("Lines at the two given slopes, from the ends of the load line, meet at the pole."), trial=True
    )
    polygons.ink_past_the_pole(first, pole)
    polygons.ink_past_the_pole(last, pole)
    right = polygons.strung(pole, left, polygons.vertical(polygons.shifted(left, setup.span, 0.0)))[-1]
    polygons.step(
        message("Strings parallel to the rays arrive at B. A parallel to the chord AB through the pole marks $m$.")
    )
    _ink_chord(polygons, left, right, polygons.dividing_point(pole, left, right), pole)
    return Placed(pole, right)


def _searched_for(setup: CableSetup) -> Message:
    captions = {
        "sag": message(
            "No ruler finds this pole: it is found by search, so that the cable passes through the given point."
        ),
        "lowest": message(
            "No ruler finds this pole: it is found by search, so that the cable hangs down to the given level."
        ),
        "length": message("No ruler finds this pole: it is found by search, so that the cable has the given length."),
        "unstretched_length": message(
            "No ruler finds this pole: it is found by search, so that the cable has the given unstretched length."
        ),
        "max_tension": message(
            "No ruler finds this pole: it is found by search, so that the cable has the given greatest tension."
        ),
        "horizontal": message("No ruler finds this pole: it is found by search, so that the cable ends on B."),
    }
    by_slope = message("No ruler finds this pole: it is found by search, so that the cable has the given slope.")
    return captions.get(setup.condition.fact, by_slope)


def _slid(locus: Locus, found: Point) -> BoardPoint:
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


_PLACINGS: dict[str, Callable[[Locus], BoardPoint]] = {
    "sag": _by_sag,
    "horizontal": _by_horizontal,
    "max_tension": _by_tension,
    "slope": _by_slope,
    "max_slope": _by_slope,
}


def pole_of(shape_start: tuple[float, float, float]) -> Point:
    """The first ray of a cable that a search has hung, from its reading at the left support."""
    _, horizontal, vertical = shape_start
    return Point(horizontal, vertical)
