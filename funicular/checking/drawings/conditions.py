"""Whether a true funicular reaches the far support and meets the fact that fixes its pole."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from funicular.checking.drawings.pencil import BETWEEN_TWO, cross, leverage, meet, size
from funicular.checking.drawings.remarks import SCALES, Remark, carried, degrees, first_mistake, mm, right, wrong
from funicular.checking.drawings.yardstick import Yardstick
from funicular.model.units.dimensions import FORCE
from funicular.numerics import Array

# The errors of a whole construction gather in its last point, and in the pole; but past this a miss is plain to see.
GATHERED = 1.5
WIDEST_MISS = 3.0


class Drawn(NamedTuple):
    """A construction at the stated scales, in the true one's coordinates."""

    points: Array
    pole: Array
    corners: Array

    @property
    def rays(self) -> Array:
        return self.pole - self.points


def strung(yard: Yardstick, points: Array, pole: Array) -> Drawn:
    """What a faultless hand would draw from this load line and pole."""
    corners = [yard.corners[0]]
    for ray, corner, line in zip(pole - points, yard.corners[1:], yard.lines[1:], strict=True):
        corners.append(meet(corners[-1], ray, corner, line))
    return Drawn(points, pole, np.array(corners))


def _closed(yard: Yardstick, drawn: Drawn) -> Array:
    """The corners with any small failure to close shared out among them, so that it is not counted twice."""
    x = yard.corners[:, :1]
    errors = drawn.corners - yard.corners
    return np.asarray(drawn.corners - errors[0] - (x - x[0]) / (x[-1] - x[0]) * (errors[-1] - errors[0]))


def _height(yard: Yardstick, drawn: Drawn) -> float:
    start, end = _closed(yard, drawn)[yard.string : yard.string + 2]
    true_start, true_end = yard.corners[yard.string : yard.string + 2]
    share = (yard.at - true_start[0]) / ((true_end[0] - true_start[0]) or 1.0)
    point = true_start + share * (true_end - true_start)
    along = yard.pole - yard.points[yard.string]
    # Taken against the string's true direction, since a short string's own is too uncertain to produce.
    return cross(along, start + share * (end - start) - point) / (float(along[0]) or 1.0)


def _worst_corner(yard: Yardstick, drawn: Drawn) -> float:
    return float(max((_closed(yard, drawn) - yard.corners)[:, 1], key=abs))


def _length(yard: Yardstick, drawn: Drawn) -> float:
    return float(np.hypot(*np.diff(_closed(yard, drawn), axis=0).T).sum())


def _slopes(drawn: Drawn) -> Array:
    rays = drawn.rays
    return np.asarray(np.degrees(np.arctan2(rays[:, 1] * np.sign(rays[:, 0]), np.abs(rays[:, 0]))))


class Measure(NamedTuple):
    """Something that must be as in the true construction, and the words for its being so or not."""

    of: Callable[[Yardstick, Drawn], float]
    met: str
    missed: str  # with {gap}, and {way} for one of `ways`
    ways: tuple[str, str]  # too much, too little
    of_rays: bool = False
    angle: bool = False


def _through(point: str) -> Measure:
    return Measure(_height, f"passes through {point}", f"passes {{gap}} {{way}} {point}", ("above", "below"))


def _slope(of: Callable[[Yardstick, Drawn], float], which: str) -> Measure:
    met = f"has the given slope {which}"
    missed = f"is {{gap}} off the given slope {which}"
    return Measure(of, met, missed, ("", ""), of_rays=True, angle=True)


def _pole_distance(which: str) -> Measure:
    missed = f"has its pole {{gap}} too {{way}} the load line for {which}"
    return Measure(lambda _, d: abs(d.rays.item(0, 0)), f"has {which}", missed, ("far from", "near"), of_rays=True)


_LENGTH = Measure(_length, "has the given length", "is {gap} too {way} on the sheet", ("long", "short"))
_SHAPE = Measure(_worst_corner, "has its true shape", "has a corner {gap} too {way}", ("high", "low"))
_LOWEST = Measure(
    lambda yard, drawn: float(_closed(yard, drawn)[:, 1].min()),
    "hangs down to the given level",
    "has its lowest point {gap} {way} the given level",
    ("above", "below"),
)
_TENSION = Measure(
    lambda _, drawn: float(np.hypot(*drawn.rays.T).max()),
    "has the given greatest tension",
    "has its longest ray {gap} too {way} for the given greatest tension",
    ("long", "short"),
    of_rays=True,
)

_FACTS: dict[str, tuple[Measure, ...]] = {
    "sag": (_through("the given point"),),
    "hinge": (_through("the third hinge"),),
    "lowest": (_LOWEST,),
    "length": (_LENGTH,),
    "unstretched_length": (_LENGTH,),
    "horizontal": (_pole_distance("the given H"),),
    "thrust": (_pole_distance("the arch's true thrust"),),
    "max_tension": (_TENSION,),
    "slope": (_slope(lambda yard, drawn: _slopes(drawn).item(yard.string), "at the given place"),),
    "max_slope": (_slope(lambda _, drawn: float(np.abs(_slopes(drawn)).max()), "where it is steepest"),),
    "end_slopes": (
        _slope(lambda _, drawn: _slopes(drawn).item(0), "at A"),
        _slope(lambda _, drawn: _slopes(drawn).item(-1), "at B"),
    ),
}


class Ending(NamedTuple):
    """What there is to judge: the student's own corners, or only the pole from which they would follow."""

    yard: Yardstick
    points: Array
    pole: Array | None
    corners: Array | None
    tolerance: float
    backward: bool = False  # the polygon was drawn from B

    def remarks(self, before: Sequence[Remark], strings: Sequence[Remark], part: str, ring: Array) -> Iterator[Remark]:
        """`before` is all that led up to the pole, and `strings` what was drawn from it. `ring` marks a miss."""
        source = first_mistake(before, but=SCALES)
        slip = first_mistake(strings, but=SCALES)
        # A slip in the strings excuses a miss only if the pole would have served without it.
        alone = self._replace(corners=None) if slip and self.pole is not None else None
        if self.yard.fact != "end_slopes":  # there the far support is wherever the cable arrives
            excuse = source or (None if alone and alone._misses() else slip)
            closing = self._closing(excuse, part, ring)
            yield closing
            source = source or first_mistake([closing])
        for measure in self._measures():
            scale = first_mistake(before) if measure.of_rays else None
            excuse = source or scale or (None if alone and alone._gap(measure) else slip)
            remark = self._meeting(measure, excuse, part, ring)
            source = source or first_mistake([remark])
            yield remark

    def _measures(self) -> tuple[Measure, ...]:
        stated = _FACTS[self.yard.fact]
        return stated if self.pole is not None else (*(each for each in stated if not each.of_rays), _SHAPE)

    def _drawn(self, marks: Array | None = None) -> Drawn:
        """The construction, from the points that were measured or from a nudged copy of them."""
        marks = self._marks() if marks is None else marks
        count = len(self.points)
        if self.corners is None:
            return strung(self.yard, marks[:count], marks[count])
        return Drawn(marks[:count], marks[count], marks[count + 1 :])

    def _marks(self) -> Array:
        pole = self.yard.pole if self.pole is None else self.pole
        return np.vstack((self.points, pole, *([] if self.corners is None else [self.corners])))

    def _miss(self, drawn: Drawn) -> Array:
        errors = drawn.corners - self.yard.corners
        return np.asarray((errors[-1] - errors[0]) * (-1 if self.backward else 1))

    def _misses(self) -> bool:
        across, up = np.abs(self._miss(self._drawn())) / self.tolerance
        if across > BETWEEN_TWO or up <= BETWEEN_TWO:
            return bool(across > BETWEEN_TWO)
        alone = self._replace(corners=None)
        spread = leverage(lambda marks: alone._miss(alone._drawn(marks)).item(1), alone._marks())
        return bool(up > (GATHERED * spread if self.corners is None else min(math.hypot(spread, 1), WIDEST_MISS)))

    def _gap(self, measure: Measure) -> float:
        """How far the measure is from the true one; 0 if a pencil could not do better."""
        yard = self.yard
        gap = measure.of(yard, self._drawn()) - measure.of(yard, Drawn(yard.points, yard.pole, yard.corners))
        if not measure.angle and abs(gap) <= self.tolerance:
            return 0.0
        spread = leverage(lambda marks: measure.of(yard, self._drawn(marks)), self._marks())
        return gap if abs(gap) > self.tolerance * spread * (1 if measure.of_rays else GATHERED) else 0.0

    @property
    def _subject(self) -> str:
        return f"the {self.yard.noun}" + (" from this pole" if self.corners is None else "")

    def _item(self, item: str) -> str:
        return "the pole" if self.corners is None else item

    def _closing(self, excuse: Remark | None, part: str, ring: Array) -> Remark:
        item = self._item("the far support")
        support = self.yard.labels[0 if self.backward else -1]
        if not self._misses():
            return right(item, f"{self._subject} ends on {support}.")
        miss = self._miss(self._drawn())
        aside = abs(miss[0]) > abs(miss[1])
        way = ("right of" if miss[0] > 0 else "left of") if aside else ("above" if miss[1] > 0 else "below")
        fault = f"{self._subject} ends {mm(size(miss))} {way} {support}"
        if excuse:
            return carried(item, excuse, fault)
        remedy = (
            "Its pole is only a trial pole. Draw the closing line from end to end, and a parallel to it through the "
            "pole to divide the load line; the true pole lies on the parallel to AB through that point."
        )
        if not self.yard.upright:
            remedy = "Its pole is only a trial pole: move it until the last string passes through the support."
        if abs(miss[0]) > BETWEEN_TWO * self.tolerance:
            remedy = "Check the span on your sheet, and carry the last string as far as the support's vertical."
        return wrong(item, "not_closed", f"{fault}. {remedy}", part, ring)

    def _meeting(self, measure: Measure, excuse: Remark | None, part: str, ring: Array) -> Remark:
        item = self._item("the third hinge" if self.yard.fact == "hinge" else "the given fact")
        gap = self._gap(measure)
        if not gap:
            return right(item, f"{self._subject} {measure.met}.")
        shown = degrees(gap) if measure.angle else mm(gap)
        fault = f"{self._subject} {measure.missed.format(gap=shown, way=measure.ways[gap < 0])}"
        if excuse:
            return carried(item, excuse, fault)
        return wrong(item, "misses_given", f"{fault}. {self._new_pole()}", part, ring)

    def _new_pole(self) -> str:
        yard = self.yard
        true = abs(self.yard.pole.item(0))
        if yard.fact == "end_slopes":
            return "Draw lines at the two given slopes from the ends of the load line: they meet at the pole."
        aim = f"{mm(true)} from the load line (H = {yard.units.show(true * yard.force_per_mm, FORCE)})"
        now = "" if self.pole is None else f", not {mm(self.pole.item(0))}"
        return f"Slide the pole parallel to AB until it stands {aim}{now}, and draw the strings again."
