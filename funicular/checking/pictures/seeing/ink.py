"""Finding the pencil strokes in a flattened picture of a sheet, apart from what was printed on it."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import cv2
import numpy as np
from numpy.typing import NDArray

from funicular.checking.pictures import layout as fixed
from funicular.checking.pictures.layout import SheetLayout
from funicular.checking.pictures.seeing.pixels import (
    PER_MM,
    PIXEL_MIDDLE,
    WIDEST_LINE,
    Pixels,
    Places,
    Shades,
    as_pairs,
    darkness_of,
    grey_of,
    sampled,
)
from funicular.numerics import Array
from funicular.render.sheet import Disc, Mark, Stroke, Text

SMOOTHING = 1.6  # pixels
FAINTEST_RIDGE = 0.007
ABOVE_NOISE = 3.2  # standard deviations
PRINT_BLUR = 1.2  # pixels that a camera adds
PRINT_SLACK = 5  # pixels across which the print may be misplaced
DARKER_THAN_PRINT = 1.55  # how many times, to count as pencil on it
PRINT_LEVELS = (0.01, 0.04, 0.09, np.inf)  # printers render faint, grey and black lines differently
LIGHT_FILL = 0.3  # a lighter one is taken for paper
TINT_WIDTH = 11  # pixels
SUBPIXELS = 4  # bits
STEP = 0.25  # millimetres between samples along a line
INKED_SHARE = 0.3  # of a line's darkness, from which a place on it is inked
LEAST_INK = 0.012
BOX_EDGE = 1.2  # millimetres within an answer's box that may still be its outline
FAINTEST_WRITING = 0.04
SHORTEST_FIGURE = 2.5  # millimetres of stroke, as in a small 1


class Ridges(NamedTuple):
    """Points on the middle of whatever is long and dark."""

    places: Places
    ways: Places  # along the ridge, either way
    darkness: Array


class Trace(NamedTuple):
    """What lies along a line."""

    darkness: float
    longest_gap: float  # of bare paper, in millimetres
    bare: float  # the share that is
    hidden: float  # the share that the print would hide


class InkMap(NamedTuple):
    darkness: Shades
    hidden: NDArray[np.bool_]  # where pencil could not be told from the print
    ridges: Ridges

    def along(self, start: complex, end: complex) -> Trace:
        length = abs(end - start)
        steps = int(length / STEP) + 1
        places = start + (end - start) / steps * np.arange(steps + 1)
        aside = 0.3j * (end - start) / (length or 1.0)
        dark = sampled(self.darkness, np.array([places - aside, places, places + aside])).max(axis=0)
        hidden = sampled(self.hidden, places) > 0
        hidden_share = np.count_nonzero(hidden) / len(places)
        clear = np.sort(dark if hidden_share > 0.8 else dark[~hidden])
        darkness = max(clear.item(len(clear) // 2), LEAST_INK)
        bare = (dark < max(INKED_SHARE * darkness, LEAST_INK)) & ~hidden
        longest = max(map(len, bare.tobytes().split(b"\0")))  # run of True
        return Trace(darkness, longest * STEP, np.count_nonzero(bare) / len(places), hidden_share)


def ink_of(pixels: Pixels, layout: SheetLayout, printed: Sequence[Mark]) -> InkMap:
    """The print need not be quite what was printed: a line that it lacks is taken for a stray pencil line."""
    smooth = np.asarray(cv2.GaussianBlur(darkness_of(grey_of(pixels)), (0, 0), SMOOTHING), np.float32)
    darkness = _unshaded(smooth, printed)
    lines, solid = _print(darkness.shape, layout, printed)
    expected = np.asarray(cv2.GaussianBlur(lines, (0, 0), float(np.hypot(SMOOTHING, PRINT_BLUR))), np.float32)
    ceiling = _ceiling(darkness, expected, (lines > 0) & ~solid)
    ridges = _ridges(darkness, ~solid & (darkness > ceiling))
    return InkMap(darkness, solid | ((ceiling > 2 * LEAST_INK) & (darkness <= ceiling)), ridges)


def is_written_in(ink: InkMap, box: fixed.Area) -> bool:
    """Whether a box holds at least a figure's worth of strokes that are not the print's."""
    x, y = ink.ridges.places.real, ink.ridges.places.imag
    inside = (
        (box.left + BOX_EDGE < x) & (x < box.right - BOX_EDGE) & (box.top + BOX_EDGE < y) & (y < box.bottom - BOX_EDGE)
    )
    return int(np.count_nonzero(inside & (ink.ridges.darkness > FAINTEST_WRITING))) >= SHORTEST_FIGURE * PER_MM


def _unshaded(darkness: Shades, printed: Sequence[Mark]) -> Shades:
    """Where the print has a light tint, whatever is broad is taken for paper."""
    tinted = np.zeros(darkness.shape, np.uint8)
    for mark in printed:
        if isinstance(mark, Stroke):
            width = mark.pen.width if mark.pen else 0.0
            filled = mark.fill is not None and 0 < _shade(mark.fill) <= LIGHT_FILL
            if filled:
                cv2.fillPoly(tinted, [_fixed(mark.points)], 1, cv2.LINE_8, SUBPIXELS)
            if filled or width >= WIDEST_LINE:
                cv2.polylines(
                    tinted, [_fixed(mark.points)], filled, 1, round((width + 2) * PER_MM), cv2.LINE_8, SUBPIXELS
                )
    if not tinted.any():
        return darkness
    broad = cv2.morphologyEx(darkness, cv2.MORPH_OPEN, np.ones((TINT_WIDTH, TINT_WIDTH), np.uint8))
    return np.asarray(darkness - np.minimum(broad, LIGHT_FILL) * tinted, np.float32)


def _ceiling(darkness: Shades, expected: Shades, on_print: NDArray[np.bool_]) -> Shades:
    """The darkest that the print alone could make each place."""
    slack = cv2.getStructuringElement(cv2.MORPH_ELLIPSE, (PRINT_SLACK, PRINT_SLACK))
    nearby = np.asarray(cv2.dilate(expected, slack), np.float32)
    seen = np.asarray(cv2.dilate(darkness, slack))[on_print]
    due = nearby[on_print]
    levels = [0.0]
    gains = []
    for low, high in pairwise(PRINT_LEVELS):
        if (chosen := (due >= low) & (due < high)).any():
            levels.append(float(np.median(due[chosen])))
            gains.append(float(np.quantile(seen[chosen] / due[chosen], 0.6)))
    near = nearby > 0.002
    ceiling = np.zeros_like(nearby)
    if gains:
        ceiling[near] = DARKER_THAN_PRINT * nearby[near] * np.interp(nearby[near], levels[1:], gains) + LEAST_INK / 2
    return ceiling


def _fixed(places: Sequence[complex]) -> NDArray[np.int32]:
    return np.asarray(np.round(as_pairs(np.array(places) * PER_MM - PIXEL_MIDDLE) * 2**SUBPIXELS), np.int32)


def _shade(colour: str) -> float:
    red, green, blue = bytes.fromhex(colour[1:])
    return 1 - (0.6 * (0.3 * red + 0.59 * green + 0.11 * blue) + 0.4 * min(red, green, blue)) / 255


def _print(shape: tuple[int, ...], layout: SheetLayout, printed: Sequence[Mark]) -> tuple[Shades, NDArray[np.bool_]]:
    """The darkness of the printed lines, with dashes run together; and where there is text or a code."""
    lines = np.zeros(shape, np.uint8)
    solid = np.zeros(shape, np.uint8)

    def block(corner: complex, size: complex, spare: float) -> None:
        first, last = _fixed((corner - spare * (1 + 1j), corner + size + spare * (1 + 1j))).tolist()
        cv2.rectangle(solid, first, last, 1, -1, cv2.LINE_8, SUBPIXELS)

    outlines = []
    for mark in printed:
        if isinstance(mark, Text):
            width = sum(run.width(mark.size) for run in mark.runs)
            block(mark.start - 0.75j * mark.size, complex(width, mark.size + 0.2), 0.3)
            continue
        points = mark.points if isinstance(mark, Stroke) else _circle(mark)
        if mark.fill is not None and _shade(mark.fill) > LIGHT_FILL:
            cv2.fillPoly(lines, [_fixed(points)], 255 * _shade(mark.fill), cv2.LINE_AA, SUBPIXELS)
        if mark.pen is not None and mark.pen.width < WIDEST_LINE:
            outlines.append((mark.pen.width * PER_MM * _shade(mark.pen.colour), mark.pen, points, mark.fill))
    for weight, pen, points, fill in sorted(outlines, key=lambda each: each[0]):
        thickness = max(round(pen.width * PER_MM), 1)
        shade = 255 * weight / thickness
        cv2.polylines(lines, [_fixed(points)], fill is not None, min(shade, 255), thickness, cv2.LINE_AA, SUBPIXELS)
    for corner in fixed.mark_corners(layout.size):
        block(corner, fixed.MARK * (1 + 1j), 1.0)
    # The words above and below are not set again, since their wording differs from release to release.
    block(0j, complex(layout.size.real, layout.working_area.top - fixed.HEADING), 0.0)
    block(1j * (layout.size.imag - fixed.INSET + 1), complex(layout.size.real, fixed.INSET), 0.0)
    block(fixed.code_corner(layout.size), fixed.CODE * (1 + 1j), 1.0)
    solid[: 3 * PER_MM] = solid[-3 * PER_MM :] = solid[:, : 3 * PER_MM] = solid[:, -3 * PER_MM :] = (
        1  # the paper's edge
    )
    return np.divide(lines, 255, dtype=np.float32), solid > 0


def _circle(disc: Disc) -> list[complex]:
    return list((disc.centre + disc.radius * np.exp(1j * np.linspace(0, 2 * np.pi, 13))).tolist())


def _ridges(darkness: Shades, allowed: NDArray[np.bool_]) -> Ridges:
    """By Steger's method: where the darkness is at its height in the direction in which it curves most."""
    xx, yy, xy = (np.asarray(cv2.Sobel(darkness, -1, *order, scale=0.25)) for order in ((2, 0), (0, 2), (1, 1)))
    curving = (cv2.magnitude(xx - yy, 2 * xy) - xx - yy) / 2
    noise = 1.48 * float(np.median(np.abs(xx[::5, ::5])))
    least = max(FAINTEST_RIDGE / SMOOTHING**2, ABOVE_NOISE * noise)
    rows, columns = ((curving > least) & allowed & (darkness > LEAST_INK))[1:-1, 1:-1].nonzero()
    at = rows + 1, columns + 1
    across = 1j * np.exp(0.5j * np.arctan2(2 * xy[at], xx[at] - yy[at]).astype(float))
    slope = darkness[rows + 1, columns + 2] - darkness[rows + 1, columns]
    slope = (slope + 1j * (darkness[rows + 2, columns + 1] - darkness[rows, columns + 1])) / 2
    shift = across * (slope * across.conj()).real / curving[at]
    within = (np.abs(shift.real) <= 0.55) & (np.abs(shift.imag) <= 0.55)
    places = (at[1] + 1j * at[0] + shift + PIXEL_MIDDLE) / PER_MM
    return Ridges(places[within], (across * 1j)[within], darkness[at][within].astype(float))
