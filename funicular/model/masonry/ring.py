"""The two faces of a ring of stones, as fine polygons. Points are complex numbers, x + iy."""

import cmath
import math
from collections.abc import Sequence
from typing import NamedTuple, Protocol

import numpy as np

from funicular.geometry import Circle, Point, intersections
from funicular.model.axis import Centreline
from funicular.numerics import Array, Complex, Indices

PIECES = 8192  # of a curved face. So many leave a block's weight true to eight digits.
AT_A_CORNER = 1e-9  # a joint that is this near one, as a share of the axis, is its mitre


class Face(NamedTuple):
    points: Complex
    joints: Indices  # of the points, those at which a joint meets it

    @property
    def ends(self) -> Complex:
        return self.points[self.joints]

    def of_block(self, block: int) -> Complex:
        return self.points[self.joints[block] : self.joints[block + 1] + 1]

    def then(self, other: "Face") -> "Face":
        """Joined to one that starts where this ends."""
        return Face(
            np.append(self.points, other.points[1:]), np.append(self.joints, other.joints[1:] + self.joints[-1])
        )

    def turned_round(self) -> "Face":
        return Face(self.points[::-1], self.joints[-1] - self.joints[::-1])


class Ring(NamedTuple):
    intrados: Face
    extrados: Face

    @classmethod
    def flat_faced(cls, inner: Complex, outer: Complex) -> "Ring":
        return cls(Face(inner, np.arange(len(inner))), Face(outer, np.arange(len(outer))))

    @property
    def blocks(self) -> int:
        return len(self.intrados.joints) - 1

    def outline(self, block: int) -> Complex:
        """Counter-clockwise."""
        return np.append(self.intrados.of_block(block), self.extrados.of_block(block)[::-1])

    def areas_and_centroids(self) -> tuple[Array, Complex]:
        origin = self.intrados.points[0]
        inner, outer = (Face(face.points - origin, face.joints) for face in self)
        across = _swept(inner.ends, outer.ends)
        along = [
            np.add.reduceat(_swept(face.points[:-1], face.points[1:]), face.joints[:-1], axis=1)
            for face in (inner, outer)
        ]
        areas, moments = along[0] - along[1] + across[:, 1:] - across[:, :-1]
        with np.errstate(all="ignore"):  # a block of no area is refused by its caller
            return areas.real, origin + moments / areas.real

    def then(self, other: "Ring") -> "Ring":
        return Ring(self.intrados.then(other.intrados), self.extrados.then(other.extrados))


def _swept(start: Complex, end: Complex) -> Complex:
    """The area and the first moment of each triangle from the origin to a side."""
    area = (start.conjugate() * end).imag / 2
    return np.stack((area, area * (start + end) / 3))


class Template(Protocol):
    """An axis with its joints marked, on which a ring of any thickness can be built."""

    @property
    def thickest(self) -> float:
        """Beyond this the intrados would turn inside out."""

    def ring(self, thickness: float) -> Ring: ...


class OnCurve:
    """A parabola or a circle, with joints square to it."""

    def __init__(self, axis: Centreline, ends: tuple[float, float], blocks: int) -> None:
        first, last = axis.parameter(np.array(ends)).tolist()
        fine = np.linspace(first, last, PIECES + 1)
        x, y, _, _ = axis.trace(fine, fine)
        lengths = np.append(0.0, np.hypot(np.diff(x), np.diff(y)).cumsum())
        each = math.ceil(PIECES / blocks)
        t = np.interp(np.linspace(0, lengths[-1], blocks * each + 1), lengths, fine)
        x, y, dx, dy = axis.trace(t, t)
        self.middle: Complex = x + 1j * y
        self.outward: Complex = np.asarray((1j * dx - dy) / np.hypot(dx, dy))
        self.joints: Indices = np.arange(blocks + 1) * each
        self.thickest = float(2 / (np.abs(np.diff(self.outward)) / np.abs(np.diff(self.middle))).max())

    def ring(self, thickness: float) -> Ring:
        return Ring(*(Face(self.middle + side * thickness / 2 * self.outward, self.joints) for side in (-1, 1)))


def _stations(corners: Array, blocks: int) -> tuple[Array, Indices]:
    """The distances of the joints and the corners together, from those of the corners; and which are joints."""
    joints = np.linspace(0, corners[-1], blocks + 1)
    nearest = corners[np.abs(joints[:, None] - corners).argmin(axis=1)]
    joints = np.where(np.abs(joints - nearest) <= AT_A_CORNER * corners[-1], nearest, joints)
    stations = np.union1d(joints, corners)
    return stations, stations.searchsorted(joints)


class OnPolygon:
    """Straight pieces, mitred at the corners."""

    def __init__(self, corners: Sequence[complex], blocks: int) -> None:
        points = np.array(corners)
        sides = np.diff(points)
        edges = np.append(0.0, np.abs(sides).cumsum())
        stations, self.joints = _stations(edges, blocks)
        self.middle: Complex = np.interp(stations, edges, points)
        normals = 1j * sides / np.abs(sides)
        before, after = (
            normals[(edges.searchsorted(stations, side) - 1).clip(0, len(sides) - 1)] for side in ("left", "right")
        )
        self.outward: Complex = (before + after) / (1 + (before.conjugate() * after).real)
        self.thickest = float(edges[-1])

    def ring(self, thickness: float) -> Ring:
        return Ring(*(Face(self.middle + side * thickness / 2 * self.outward, self.joints) for side in (-1, 1)))


class OnPointedArcs:
    """Two arcs that spring upright, each about a centre level with its springing."""

    def __init__(self, left: complex, apex: complex, right: complex, blocks: int) -> None:
        self.apex = apex
        self.radii = [abs(apex - end) ** 2 / (2 * abs((apex - end).real)) for end in (left, right)]
        self.centres = left + self.radii[0], right - self.radii[1]
        self.turns = [math.pi - cmath.phase(apex - self.centres[0]), cmath.phase(apex - self.centres[1])]
        first, second = (radius * turn for radius, turn in zip(self.radii, self.turns, strict=True))
        self.marks, joints = _stations(np.array([0.0, first, first + second]), blocks)
        each = math.ceil(PIECES / blocks)
        self.joints: Indices = joints * each
        self.steps = np.arange((len(self.marks) - 1) * each + 1) / each
        self.at_apex = int(self.marks.searchsorted(first))
        self.thickest = min(apex.real - left.real, right.real - apex.real)

    def ring(self, thickness: float) -> Ring:
        return Ring(self._face(-thickness / 2), self._face(thickness / 2))

    def _face(self, offset: float) -> Face:
        """Each side's arc ends where the two meet: short of the apex's radius inside, and beyond it outside."""
        circles = [
            Circle(Point(centre.real, centre.imag), radius + offset)
            for centre, radius in zip(self.centres, self.radii, strict=True)
        ]
        cuts = [complex(*cut) for cut in intersections(circles[0], circles[1])]
        mitre = min(cuts, key=lambda cut: abs(cut - self.apex), default=self.apex + 1j * offset)
        bearings = [math.pi - self.marks / self.radii[0], (self.marks[-1] - self.marks) / self.radii[1]]
        sides = []
        for centre, circle, bearing in zip(self.centres, circles, bearings, strict=True):
            bearing[self.at_apex] = cmath.phase(mitre - centre)
            sides.append(centre + circle.radius * np.exp(1j * np.interp(self.steps, np.arange(len(bearing)), bearing)))
        return Face(np.where(self.steps <= self.at_apex, *sides), self.joints)


class PierShape(NamedTuple):
    """The outline of a masonry pier.

    Its inner face is upright, and its outer face runs from its `width` at the top to its `base`.
    """

    width: float
    base: float
    height: float
    courses: int


def on_pier(inner: complex, outer: complex, pier: PierShape, side: int) -> Ring:
    """From the ground up to a springing joint. `side` is -1 on the left. The top course is cut to take the ring."""
    depths = np.linspace(1, 0, pier.courses + 1)[:-1]
    inside = np.append(inner - 1j * pier.height * depths, inner)
    outside = inside[:-1] + side * (pier.width + (pier.base - pier.width) * depths)
    shoulder = complex(inner.real + side * pier.width, max(inner.imag, outer.imag))
    joints = np.arange(pier.courses + 1)
    return Ring(
        Face(inside, joints), Face(np.append(outside, [shoulder, outer]), np.append(joints[:-1], pier.courses + 1))
    )
