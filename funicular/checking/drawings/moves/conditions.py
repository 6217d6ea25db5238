"""Whether a true funicular reaches the far support and meets the fact that fixes its pole."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from funicular.checking.drawings.pencil import BETWEEN_TWO, cross, meet, sensitivity, size
from funicular.checking.drawings.reference import ReferenceConstruction
from funicular.checking.drawings.remarks import SCALES, Remark, carried, degrees, first_mistake, mm, right, wrong
from funicular.language.messages import Message, Wording, message, sentences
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
    starts_at: int | None = None  # the end from which it was drawn, if it plainly misses the other support

    @property
    def rays(self) -> Array:
        return self.pole - self.points


def strung(reference: ReferenceConstruction, points: Array, pole: Array) -> Drawn:
    """What a faultless hand would draw from this load line and pole."""
    corners = [reference.corners[0]]
    for ray, corner, line in zip(pole - points, reference.corners[1:], reference.lines[1:], strict=True):
        corners.append(meet(corners[-1], ray, corner, line))
    return Drawn(points, pole, np.array(corners))


def _closed(reference: ReferenceConstruction, drawn: Drawn) -> Array:
    """The corners with any small failure to close shared out among them, so that it is not counted twice.

    A polygon that plainly misses its support is measured as it was drawn, or the report would not tell what one sees.
    """
    x = reference.corners[:, :1]
    errors = drawn.corners - reference.corners
    if drawn.starts_at is not None:
        return np.asarray(drawn.corners - errors[drawn.starts_at])
    return np.asarray(drawn.corners - errors[0] - (x - x[0]) / (x[-1] - x[0]) * (errors[-1] - errors[0]))


def _height(reference: ReferenceConstruction, drawn: Drawn) -> float:
    start, end = _closed(reference, drawn)[reference.string : reference.string + 2]
    true_start, true_end = reference.corners[reference.string : reference.string + 2]
    share = (reference.at - true_start[0]) / ((true_end[0] - true_start[0]) or 1.0)
    point = true_start + share * (true_end - true_start)
    along = reference.pole - reference.points[reference.string]
    # Taken against the string's true direction, since a short string's own is too uncertain to produce.
    polygon = cross(along, start + share * (end - start) - point) / (float(along[0]) or 1.0)
    return polygon + reference.bend / (drawn.rays.item(reference.string, 0) or math.inf)


def _worst_corner(reference: ReferenceConstruction, drawn: Drawn) -> float:
    return float(max((_closed(reference, drawn) - reference.corners)[:, 1], key=abs))


def _length(reference: ReferenceConstruction, drawn: Drawn) -> float:
    return float(np.hypot(*np.diff(_closed(reference, drawn), axis=0).T).sum())


def _pole_distance(_: ReferenceConstruction, drawn: Drawn) -> float:
    return abs(drawn.rays.item(0, 0))


def _slopes(drawn: Drawn) -> Array:
    rays = drawn.rays
    return np.asarray(np.degrees(np.arctan2(rays[:, 1] * np.sign(rays[:, 0]), np.abs(rays[:, 0]))))


class Measure(NamedTuple):
    """Something that must be as in the true construction, and the sentences for its being so or not.

    Their values `{polygon}` and `{gap}` are filled in when they are used.
    """

    of: Callable[[ReferenceConstruction, Drawn], float]
    met: Message
    too_much: Message
    too_little: Message | None = None  # if it differs
    of_rays: bool = False
    angle: bool = False


_GIVEN_POINT = Measure(
    _height,
    message("{polygon} passes through the given point."),
    message("{polygon} passes {gap} above the given point."),
    message("{polygon} passes {gap} below the given point."),
)
_HINGE = Measure(
    _height,
    message("{polygon} passes through the third hinge."),
    message("{polygon} passes {gap} above the third hinge."),
    message("{polygon} passes {gap} below the third hinge."),
)
_LOWEST = Measure(
    lambda reference, drawn: float(_closed(reference, drawn)[:, 1].min()),
    message("{polygon} hangs down to the given level."),
    message("{polygon} has its lowest point {gap} above the given level."),
    message("{polygon} has its lowest point {gap} below the given level."),
)
_LENGTH = Measure(
    _length,
    message("{polygon} has the given length."),
    message("{polygon} is {gap} too long on the sheet."),
    message("{polygon} is {gap} too short on the sheet."),
)
_SHAPE = Measure(
    _worst_corner,
    message("{polygon} has its true shape."),
    message("{polygon} has a corner {gap} too high."),
    message("{polygon} has a corner {gap} too low."),
)
_GIVEN_HORIZONTAL = Measure(
    _pole_distance,
    message("{polygon} has the given $H$."),
    message("{polygon} has its pole {gap} too far from the load line for the given $H$."),
    message("{polygon} has its pole {gap} too near the load line for the given $H$."),
    of_rays=True,
)
_TRUE_HORIZONTAL = Measure(
    _pole_distance,
    message("{polygon} has the true $H$."),
    message("{polygon} has its pole {gap} too far from the load line for the true $H$."),
    message("{polygon} has its pole {gap} too near the load line for the true $H$."),
    of_rays=True,
)
_TENSION = Measure(
    lambda _, drawn: float(np.hypot(*drawn.rays.T).max()),
    message("{polygon} has the given greatest tension."),
    message("{polygon} has its longest ray {gap} too long for the given greatest tension."),
    message("{polygon} has its longest ray {gap} too short for the given greatest tension."),
    of_rays=True,
)
_SLOPE = Measure(
    lambda reference, drawn: _slopes(drawn).item(reference.string),
    message("{polygon} has the given slope at the given place."),
    message("{polygon} is {gap} off the given slope at the given place."),
    of_rays=True,
    angle=True,
)
_STEEPEST = _SLOPE._replace(
    of=lambda _, drawn: float(np.abs(_slopes(drawn)).max()),
    met=message("{polygon} has the given slope where it is steepest."),
    too_much=message("{polygon} is {gap} off the given slope where it is steepest."),
)
_SLOPE_AT_A = _SLOPE._replace(
    of=lambda _, drawn: _slopes(drawn).item(0),
    met=message("{polygon} has the given slope at A."),
    too_much=message("{polygon} is {gap} off the given slope at A."),
)
_SLOPE_AT_B = _SLOPE._replace(
    of=lambda _, drawn: _slopes(drawn).item(-1),
    met=message("{polygon} has the given slope at B."),
    too_much=message("{polygon} is {gap} off the given slope at B."),
)

FACTS: dict[str, tuple[Measure, ...]] = {
    "sag": (_GIVEN_POINT,),
    "hinge": (_HINGE,),
    "lowest": (_LOWEST,),
    "length": (_LENGTH,),
    "unstretched_length": (_LENGTH,),
    "horizontal": (_GIVEN_HORIZONTAL,),
    "thrust": (_TRUE_HORIZONTAL,),
    "max_tension": (_TENSION,),
    "slope": (_SLOPE,),
    "max_slope": (_STEEPEST,),
    "end_slopes": (_SLOPE_AT_A, _SLOPE_AT_B),
}
# A polygon of tangents does not show these facts of its curve, so it is held to the pole distance that they give.
_OF_THE_CURVE = ("lowest", "length", "unstretched_length", "slope")


def _filled(sentence: Message, **values: Wording) -> Message:
    return replace(sentence, values=values)


class Ending(NamedTuple):
    """What there is to judge: the student's own corners, or only the pole from which they would follow."""

    reference: ReferenceConstruction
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
        if self.reference.fact != "end_slopes":  # there the far support is wherever the cable arrives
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
        fact = self.reference.fact
        stated = (_TRUE_HORIZONTAL,) if fact in _OF_THE_CURVE and self.reference.is_strip.any() else FACTS[fact]
        return stated if self.pole is not None else (*(each for each in stated if not each.of_rays), _SHAPE)

    def _drawn(self, marks: Array | None = None) -> Drawn:
        """The construction, from the points that were measured or from a nudged copy of them."""
        marks = self._marks() if marks is None else marks
        count = len(self.points)
        if self.corners is None:
            return strung(self.reference, marks[:count], marks[count])
        return Drawn(marks[:count], marks[count], marks[count + 1 :])

    def _marks(self) -> Array:
        pole = self.reference.pole if self.pole is None else self.pole
        return np.vstack((self.points, pole, *([] if self.corners is None else [self.corners])))

    def _miss(self, drawn: Drawn) -> Array:
        errors = drawn.corners - self.reference.corners
        return np.asarray((errors[-1] - errors[0]) * (-1 if self.backward else 1))

    def _misses(self) -> bool:
        across, up = np.abs(self._miss(self._drawn())) / self.tolerance
        if across > BETWEEN_TWO or up <= BETWEEN_TWO:
            return bool(across > BETWEEN_TWO)
        alone = self._replace(corners=None)
        spread = sensitivity(lambda marks: alone._miss(alone._drawn(marks)).item(1), alone._marks())
        return bool(up > (GATHERED * spread if self.corners is None else min(math.hypot(spread, 1), WIDEST_MISS)))

    def _gap(self, measure: Measure) -> float:
        """How far the measure is from the true one; 0 if a pencil could not do better."""
        reference = self.reference
        starts_at = (-1 if self.backward else 0) if self._misses() else None

        def measured(marks: Array) -> float:
            return measure.of(reference, self._drawn(marks)._replace(starts_at=starts_at))

        true = measure.of(reference, Drawn(reference.points, reference.pole, reference.corners))
        gap = measured(self._marks()) - true
        if not measure.angle and abs(gap) <= self.tolerance:
            return 0.0
        spread = sensitivity(measured, self._marks())
        return gap if abs(gap) > self.tolerance * spread * (1 if measure.of_rays else GATHERED) else 0.0

    @property
    def _subject(self) -> Wording:
        noun = self.reference.noun
        return message("{polygon} from this pole", polygon=noun) if self.corners is None else noun

    def _item(self, item: Wording) -> Wording:
        return message("the pole") if self.corners is None else item

    def _closing(self, excuse: Remark | None, part: str, ring: Array) -> Remark:
        item = self._item(message("the far support"))
        support = self.reference.labels[0 if self.backward else -1]
        if not self._misses():
            return right(item, message("{polygon} ends on {support}.", polygon=self._subject, support=support))
        miss = self._miss(self._drawn())
        fault = _filled(_side_of(miss), polygon=self._subject, gap=mm(size(miss)), support=support)
        if excuse:
            return carried(item, excuse, fault)
        return wrong(item, "not_closed", sentences(fault, self._how_to_close(miss)), part, ring)

    def _how_to_close(self, miss: Array) -> Wording:
        if abs(miss[0]) > BETWEEN_TWO * self.tolerance:
            return message("Check the span on your sheet, and carry the last string as far as the support's vertical.")
        if not self.reference.upright:
            return message("Its pole is only a trial pole: move it until the last string passes through the support.")
        return message(
            "Its pole is only a trial pole. Draw the closing line from end to end, and a parallel to it through the "
            "pole to divide the load line; the true pole lies on the parallel to {chord} through that point.",
            chord=self.reference.chord,
        )

    def _meeting(self, measure: Measure, excuse: Remark | None, part: str, ring: Array) -> Remark:
        item = self._item(message("the third hinge") if self.reference.fact == "hinge" else message("the given fact"))
        gap = self._gap(measure)
        if not gap:
            return right(item, _filled(measure.met, polygon=self._subject))
        sentence = measure.too_little if gap < 0 and measure.too_little else measure.too_much
        fault = _filled(sentence, polygon=self._subject, gap=degrees(gap) if measure.angle else mm(gap))
        if excuse:
            return carried(item, excuse, fault)
        return wrong(item, "misses_given", sentences(fault, self._inside_tangents(), self._new_pole()), part, ring)

    def _inside_tangents(self) -> Wording:
        """The usual slip with a distributed load is to take the polygon itself through the point."""
        reference = self.reference
        offset = reference.bend / (reference.pole.item(0) or math.inf)
        if reference.fact not in ("sag", "hinge") or abs(offset) <= self.tolerance:
            return ""
        return message(
            "The curve runs inside its tangents: at that point, they must be {gap} beyond it.", gap=mm(offset)
        )

    def _new_pole(self) -> Wording:
        reference = self.reference
        if reference.fact == "end_slopes":
            return message("Draw lines at the two given slopes from the ends of the load line: they meet at the pole.")
        true = abs(reference.pole.item(0))
        horizontal = reference.units.show(true * reference.force_per_mm, FORCE)
        if self.pole is None:
            return message(
                "Slide the pole parallel to {chord} until it stands {true} from the load line ($H$ = {horizontal}), "
                "and draw the strings again.",
                chord=reference.chord,
                true=mm(true),
                horizontal=horizontal,
            )
        return message(
            "Slide the pole parallel to {chord} until it stands {true} from the load line ($H$ = {horizontal}), "
            "not {drawn}, and draw the strings again.",
            chord=reference.chord,
            true=mm(true),
            horizontal=horizontal,
            drawn=mm(self.pole.item(0)),
        )


def _side_of(miss: Array) -> Message:
    across, up = miss
    if across > abs(up):
        return message("{polygon} ends {gap} right of {support}.")
    if -across > abs(up):
        return message("{polygon} ends {gap} left of {support}.")
    if up > 0:
        return message("{polygon} ends {gap} above {support}.")
    return message("{polygon} ends {gap} below {support}.")
