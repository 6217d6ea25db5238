"""A masonry arch's joints and stones, read from the problem's own keys. Points are complex numbers, x + iy."""

import cmath
import math
from collections.abc import Callable
from itertools import pairwise

import numpy as np
import shapely

from funicular.model.kinds.arch import Axis
from funicular.model.kinds.masonry import Masonry
from funicular.model.units.dimensions import LENGTH
from funicular.numerics import Array, Complex
from funicular.solver.stated.loads import point, supports

SAMPLES = 4001  # along an axis
SAMPLES_PER_ARCH = 1500  # along the faces
HAIR = 1e-7  # as a share of the axis


def _arc(centre: complex, start: complex, end: complex) -> Complex:
    """Clockwise."""
    turn = (cmath.phase(start - centre) - cmath.phase(end - centre)) % math.tau
    return np.asarray(centre + (start - centre) * np.exp(-1j * np.linspace(0, turn, SAMPLES)))


def _axis(problem: Masonry) -> Complex:
    units = problem.units
    axis = problem.axis or Axis()
    left, right = (complex(*each) for each in supports(problem, units))
    if axis.points is not None:
        return np.array(list(dict.fromkeys([left, *(complex(*point(each, units)) for each in axis.points), right])))
    crown = complex(*point(axis.through or (), units))
    if axis.shape == "parabola":
        x = np.linspace(left.real, right.real, 4 * SAMPLES)
        through = np.array([left, crown, right]) - left
        return np.asarray(x + 1j * (left.imag + np.polyval(np.polyfit(through.real, through.imag, 2), x - left.real)))
    if axis.shape == "pointed":
        first, second = (end + abs(crown - end) ** 2 / (2 * (crown - end).real) for end in (left, right))
        return np.append(_arc(first, left, crown), _arc(second, crown, right)[1:])
    ratio = (right - left) / (crown - left)
    return _arc(left + (crown - left) * (ratio - abs(ratio) ** 2) / (2j * ratio.imag), left, right)


def arch_blocks(problem: Masonry) -> list[tuple[Complex, Complex]]:
    """Each block's intrados and extrados, from left to right. Beside a corner of the axis they are only roughly so."""
    units = problem.units
    if problem.joints is not None:
        joints = np.array([[complex(*point(each, units)) for each in joint] for joint in problem.joints])
        return [(pair[:, 0], pair[:, 1]) for pair in map(np.array, pairwise(joints))]
    axis = _axis(problem)
    lengths = np.append(0.0, np.abs(np.diff(axis)).cumsum())
    half = units.read(problem.thickness, LENGTH, "") / 2
    count = problem.blocks or 1
    each = math.ceil(SAMPLES_PER_ARCH / count)
    along = np.linspace(0, lengths[-1], count * each + 1)
    ways = np.diff(axis) / np.diff(lengths)
    at = _interpolating(lengths, axis)
    if (problem.axis or Axis()).shape in ("circle", "parabola"):  # its direction changes smoothly
        bearings = np.unwrap(np.angle(ways))
        ends = 1.5 * bearings[[0, -1]] - 0.5 * bearings[[1, -2]]
        middles = np.concatenate(([0.0], (lengths[1:] + lengths[:-1]) / 2, lengths[-1:]))
        outward = 1j * np.exp(1j * np.interp(along, middles, np.concatenate((ends[:1], bearings, ends[1:]))))
    else:
        before, after = (
            ways[(lengths.searchsorted(along + side * HAIR * lengths[-1]) - 1).clip(0, len(ways) - 1)]
            for side in (-1, 1)
        )
        outward = 1j * (before + after) / (1 + (before.conjugate() * after).real)
    faces = at(along) - half * outward, at(along) + half * outward
    return [
        (faces[0][first : first + each + 1], faces[1][first : first + each + 1])
        for first in range(0, count * each, each)
    ]


def _interpolating(lengths: Array, points: Complex) -> Callable[[Array], Complex]:
    return lambda along: np.asarray(np.interp(along, lengths, points))


def with_piers(problem: Masonry, blocks: list[tuple[Complex, Complex]]) -> list[tuple[Complex, Complex]]:
    piers = problem.piers
    if piers is None:
        return blocks
    width, height, base = (
        problem.units.read(each, LENGTH, "") for each in (piers.width, piers.height, piers.base or piers.width)
    )

    def pier(inner: complex, outer: complex, side: int) -> list[tuple[Complex, Complex]]:
        """From the top down."""
        shares = np.linspace(0, 1, piers.courses + 1)
        inside = inner - 1j * height * shares
        outside: Complex = np.asarray(inside + side * (width + (base - width) * shares))
        courses = [(inside[n : n + 2], outside[n : n + 2]) for n in range(piers.courses)]
        courses[0] = inside[:2], np.array([outer, complex(outside[0].real, max(inner.imag, outer.imag)), outside[1]])
        return courses

    left = pier(blocks[0][0][0], blocks[0][1][0], -1) if piers.side != "right" else []
    right = pier(blocks[-1][0][-1], blocks[-1][1][-1], 1) if piers.side != "left" else []
    return [*((inner[::-1], outer[::-1]) for inner, outer in left[::-1]), *blocks, *right]


def shapes_of(blocks: list[tuple[Complex, Complex]]) -> tuple[Array, Complex]:
    """Each block's area and centroid."""
    outlines = [np.append(inner, outer[::-1]) for inner, outer in blocks]
    points = np.concatenate(outlines)
    numbers = np.repeat(np.arange(len(blocks)), list(map(len, outlines)))
    shapes = shapely.polygons(shapely.linearrings(np.column_stack((points.real, points.imag)), indices=numbers))
    x, y = shapely.get_coordinates(shapely.centroid(shapes)).T
    return np.asarray(shapely.area(shapes)), x + 1j * y
