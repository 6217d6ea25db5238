"""How bent paper displaces the sheet, measured on its grid of dots.

The displacement is taken for a Gaussian process. That says how far off each dot may yet be, so the dots are gathered
from the marks inward, each looked for only where its neighbours allow.
"""

from typing import NamedTuple

import cv2
import numpy as np

from funicular.checking.pictures.layout import DOT_RADIUS, SheetLayout
from funicular.checking.pictures.seeing.pixels import PER_MM, PIXEL_MIDDLE, Places, Shades
from funicular.numerics import Array

# Millimetres: by how much, and over what distance, paper bows and ripples.
WAVES = ((2.5, 90.0), (0.35, 28.0))
DOT_ERROR = 0.09
MARK_ERROR = 0.2
FARTHEST = 8.0  # from where flat paper would have a dot
CLEAR_RADIUS = 1.3  # at which there is only paper round a dot
FAINTEST_DOT = 0.05
LEAST_SHARE_OF_USUAL = 0.45  # of a dot's darkness
GATE = 3.0  # standard deviations
OUTLIER = 4.0
AT_ONCE = 8  # dots taken before the displacement is worked out again


class Bend(NamedTuple):
    places: Places
    weights: Places
    dots: int
    roughness: float  # how far a dot is from where all the others put it, as a root mean square
    blur: float  # the standard deviation of the camera's, in millimetres

    def on_grid(self, across: Array, down: Array) -> Places:
        """A row for each of `down`. A Gaussian is the product of one in x and one in y, which saves most work."""
        columns = np.subtract.outer(self.places.real, across) ** 2
        rows = np.subtract.outer(down, self.places.imag) ** 2
        waves = ((size**2 * self.weights, -2 * length**2) for size, length in WAVES)
        return np.asarray(sum((np.exp(rows / width) * weights) @ np.exp(columns / width) for weights, width in waves))


def _covariance(first: Places, second: Places) -> Array:
    apart = np.subtract.outer(first, second)
    squared = apart.real**2 + apart.imag**2
    return np.asarray(sum(size**2 * np.exp(squared / (-2 * length**2)) for size, length in WAVES))


def _inverse(places: Places, marks: int) -> Array:
    errors = np.where(np.arange(len(places)) < marks, MARK_ERROR, DOT_ERROR)
    return np.asarray(np.linalg.inv(_covariance(places, places) + np.diag(errors**2)))


def bend_of(darkness: Shades, layout: SheetLayout, marks: Places, marks_seen: Places) -> Bend:
    """`darkness` is of the sheet as it is straightened by its marks alone."""
    waiting = _candidates(darkness, layout.dots)
    places = marks
    shifts = marks_seen - marks
    while waiting:
        dots = np.array(list(waiting))
        between = _covariance(dots, places)
        gains = between @ _inverse(places, len(marks))
        expected = dots + gains @ shifts
        spreads = np.sqrt(sum(size**2 for size, _ in WAVES) + DOT_ERROR**2 - (gains * between).sum(axis=1))
        taken: list[tuple[complex, complex]] = []
        for index in spreads.argsort().tolist():
            near = [seen for seen in waiting[dots[index]] if abs(seen - expected[index]) <= GATE * spreads[index]]
            if len(near) == 1 and len(taken) < AT_ONCE:
                taken.append((dots[index], near[0] - dots[index]))
                del waiting[dots[index]]
        if not taken:
            break
        places = np.append(places, [dot for dot, _ in taken])
        shifts = np.append(shifts, [shift for _, shift in taken])
    while True:
        inverse = _inverse(places, len(marks))
        weights = inverse @ shifts
        misses = (np.abs(weights) / inverse.diagonal())[len(marks) :]  # of each dot, were it left out
        surprises = misses * np.sqrt(inverse.diagonal()[len(marks) :])
        if not len(misses) or surprises.max() <= OUTLIER:
            break
        places, shifts = (np.delete(each, len(marks) + surprises.argmax()) for each in (places, shifts))
    roughness = float(np.sqrt(np.mean(misses**2))) if len(misses) else 0.0
    return Bend(places, weights, len(misses), roughness, _blur(darkness, (places + shifts)[len(marks) :]))


def _patch(image: Shades, place: complex, reach: int) -> Shades:
    centre = place * PER_MM - PIXEL_MIDDLE
    return np.asarray(cv2.getRectSubPix(image, (2 * reach + 1,) * 2, (centre.real, centre.imag)), np.float32)


def _candidates(darkness: Shades, dots: list[complex]) -> dict[complex, list[complex]]:
    """Round each dot's place, the specks with clear paper all round them."""
    radius = round(CLEAR_RADIUS * PER_MM)
    ring = np.zeros((2 * radius + 1,) * 2, np.uint8)
    cv2.circle(ring, (radius, radius), radius, 1)
    reach = round(FARTHEST * PER_MM)
    specks: dict[complex, list[tuple[float, complex]]] = {}
    for dot in dots:
        patch = cv2.GaussianBlur(_patch(darkness, dot, reach), (0, 0), DOT_RADIUS * PER_MM)
        around = cv2.dilate(patch, ring)
        peaks = (patch >= cv2.dilate(patch, np.ones((5, 5), np.uint8))) & (patch > FAINTEST_DOT) & (patch > 3 * around)
        for row, column in (np.argwhere(peaks[2:-2, 2:-2]) + 2).tolist():
            across = _summit(*patch[row, column - 1 : column + 2].tolist())
            down = _summit(*patch[row - 1 : row + 2, column].tolist())
            seen = dot + complex(column + across - reach, row + down - reach) / PER_MM
            specks.setdefault(dot, []).append((patch.item(row, column), seen))
    usual = np.median([max(dark for dark, _ in each) for each in specks.values()]) if specks else 0.0
    return {dot: [seen for dark, seen in each if dark > LEAST_SHARE_OF_USUAL * usual] for dot, each in specks.items()}


def _summit(before: float, at: float, after: float) -> float:
    curvature = before - 2 * at + after
    return (before - after) / (2 * curvature) if curvature < 0 else 0.0


def _blur(darkness: Shades, dots: Places) -> float:
    """From how far the typical dot's darkness is spread."""
    if not len(dots):
        return 0.0
    typical = np.median([_patch(darkness, dot, round(CLEAR_RADIUS * PER_MM)) for dot in dots.tolist()], axis=0)
    half_dark = np.count_nonzero(cv2.resize(typical, None, fx=4, fy=4) > typical.max() / 2) / (4 * PER_MM) ** 2
    variance = half_dark / (2 * np.pi * np.log(2))  # of a Gaussian with that area above half its height
    return float(np.sqrt(max(variance - DOT_RADIUS**2 / 3, 0.0)))
