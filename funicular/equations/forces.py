"""Forces and distributed loads whose places and sizes are formulas."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from funicular.equations.expressions import ONE, ZERO, Formula, call, length_of, opposite, total
from funicular.equations.lines import EquationWriter
from funicular.geometry import Vector
from funicular.language.messages import message
from funicular.model.limits import NEGLIGIBLE
from funicular.model.units.dimensions import ANGLE, FORCE, LENGTH


class Pair(NamedTuple):
    """A point, or a direction."""

    x: Formula
    y: Formula

    def times(self, factor: Formula) -> "Pair":
        return Pair(factor * self.x, factor * self.y)


NOTHING = Pair(ZERO, ZERO)
RIGHTWARD = Pair(ONE, ZERO)
UPWARD = Pair(ZERO, ONE)
DOWNWARD = Pair(ZERO, -ONE)


class Acting(NamedTuple):
    """A force at a point, or a counter-clockwise couple."""

    at: Pair
    force: Pair = NOTHING
    couple: Formula = ZERO


def apart(writer: EquationWriter, start: Formula, end: Formula) -> Formula:
    """From one coordinate to another: nothing if they are equal, and otherwise the greater less the lesser."""
    difference = writer.of(end) - writer.of(start)
    return ZERO if writer.is_nothing(difference) else end - start if difference > 0 else -(start - end)


def moment_about(writer: EquationWriter, point: Pair, acting: Iterable[Acting]) -> Formula:
    """Counter-clockwise, term by term."""
    terms = []
    for at, force, couple in acting:
        terms += [force.y * apart(writer, point.x, at.x), -(force.x * apart(writer, point.y, at.y)), couple]
    return total(terms)


def sum_of(acting: Iterable[Acting]) -> Pair:
    forces = [each.force for each in acting]
    return Pair(total(each.x for each in forces), total(each.y for each in forces))


def at_angle(writer: EquationWriter, name: str, way: Vector) -> Pair:
    """A given direction. A level or an upright one needs no angle."""
    way = way.unit()
    if min(abs(way.x), abs(way.y)) <= NEGLIGIBLE:
        return Pair(*(ZERO if abs(part) < 0.5 else ONE if part > 0 else -ONE for part in way))
    angle = writer.given(name, way.angle, ANGLE)
    return Pair(call("cos", angle), call("sin", angle))


def towards(writer: EquationWriter, name: str, start: Pair, end: Pair) -> Pair:
    """The direction from one point to another, by a line that finds its slope if it has one."""
    run, rise = (apart(writer, *ends) for ends in zip(start, end, strict=True))
    signs = [ZERO if each == ZERO else ONE if writer.of(each) > 0 else -ONE for each in (run, rise)]
    if ZERO in signs:
        return Pair(*signs)
    slope = call("atan", (signs[1] * rise) / (signs[0] * run))
    angle = writer.find(f"α_{name}", slope, message("The slope of each sloping member."), ANGLE)
    return Pair(signs[0] * call("cos", angle), signs[1] * call("sin", angle))


class SpreadLoad(NamedTuple):
    """A load that varies linearly between two points. If `projected`, it is per unit of horizontal length."""

    name: str  # the subscript of its resultant
    ends: tuple[Pair, Pair]
    sizes: tuple[Formula, Formula]
    way: Pair = DOWNWARD
    projected: bool = True

    def reach(self, writer: EquationWriter, start: Pair, end: Pair) -> Formula:
        run, rise = (apart(writer, *ends) for ends in zip(start, end, strict=True))
        if self.projected or ZERO in (run, rise):
            along = run if self.projected else run + rise
            return along if writer.of(along) >= 0 else -along
        return length_of(run, rise)

    def part(self, writer: EquationWriter, cut: Pair, tag: str, before: bool) -> "SpreadLoad":
        """What lies before a point of it, or beyond."""
        first, last = self.sizes
        share = self.reach(writer, self.ends[0], cut) / self.reach(writer, *self.ends)
        size = first if first == last else first + (last - first) * share
        kept = ((self.ends[0], cut), (first, size)) if before else ((cut, self.ends[1]), (size, last))
        return self._replace(name=f"{self.name}_{tag}".strip("_"), ends=kept[0], sizes=kept[1])

    def resultants(self, writer: EquationWriter) -> Iterator[Acting]:
        """Its resultant or, if it is a trapezium, those of its two triangles; with lines for size and place."""
        first, last = self.sizes
        reach = self.reach(writer, *self.ends)
        (start, end), name = self.ends, self.name
        if first == last:
            parts = [("", first * reach, [(a + b) / 2 for a, b in zip(start, end, strict=True)])]
        else:
            parts = [
                (
                    tag * (ZERO not in self.sizes),
                    size * reach / 2,
                    [(2 * a + b) / 3 for a, b in zip(*ends, strict=True)],
                )
                for tag, size, ends in (("a", first, (start, end)), ("b", last, (end, start)))
            ]
        for tag, size, place in (part for part in parts if part[1] != ZERO):
            reason = message("A distributed load acts as its area, through its centroid.")
            force = writer.find(f"W_{name}{tag}".rstrip("_"), size, reason, FORCE)
            at = [
                own
                if own == other or (axis == "y" and self.way.x == ZERO)
                else writer.find(f"{axis}_W{name}{tag}", formula, reason, LENGTH)
                for axis, formula, own, other in zip("xy", place, start, end, strict=True)
            ]
            yield Acting(Pair(*at), self.way.times(force))


def section_forces(
    writer: EquationWriter, acting: Iterable[Acting], at: Pair, way: Pair, before: bool
) -> dict[str, Formula]:
    """N, V and M at a cut, by their keys, from the forces on the part `before` it or on that beyond."""
    listed = list(acting)
    pushed = sum_of(listed)
    found = {
        "normal": opposite(pushed.x * way.x + pushed.y * way.y),
        "shear": pushed.y * way.x - pushed.x * way.y,
        "moment": opposite(moment_about(writer, at, listed)),
    }
    return found if before else {key: opposite(formula) for key, formula in found.items()}
