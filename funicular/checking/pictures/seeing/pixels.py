"""Pictures as arrays. A straightened sheet has PER_MM pixels to the millimetre."""

import cv2
import numpy as np
from numpy.typing import ArrayLike, NDArray

from funicular.numerics import Array

Pixels = NDArray[np.uint8]  # rows of grey, or of red, green and blue
Shades = NDArray[np.float32]
Places = NDArray[np.complex128]

PER_MM = 6
PIXEL_MIDDLE = 0.5 + 0.5j
WIDEST_LINE = 2.8  # millimetres
NARROWEST_SHADOW = 4.5
WIDEST_BLOT = 7.5  # that is kept in a picture for people; a registration mark is narrower
DARKEST_PAPER = 12.0  # of 255


def as_pairs(places: Places) -> Array:
    return np.column_stack((places.real.ravel(), places.imag.ravel()))


def as_places(pairs: ArrayLike) -> Places:
    x, y = np.asarray(pairs, float).reshape(-1, 2).T
    return np.asarray(x + 1j * y)


def grey_of(picture: Pixels) -> Pixels:
    """Half way between the brightness and the darkest colour, so that a red or a green pen is dark too."""
    red, green, blue = cv2.split(picture)
    darkest = cv2.min(cv2.min(red, green), blue)
    return np.asarray(cv2.addWeighted(cv2.cvtColor(picture, cv2.COLOR_RGB2GRAY), 0.6, darkest, 0.4, 0), np.uint8)


def darkness_of(grey: Pixels) -> Shades:
    """From 0 for the paper, however it is lit, to 1 for black."""
    side = round(NARROWEST_SHADOW * PER_MM) | 1
    calm = cv2.GaussianBlur(grey, (0, 0), 1.2)
    paper = cv2.blur(cv2.morphologyEx(calm, cv2.MORPH_CLOSE, np.ones((side, side), np.uint8)), (3, 3))
    darkness = 1 - grey.astype(np.float32) / np.maximum(paper, DARKEST_PAPER, dtype=np.float32)
    return np.asarray(darkness - np.median(darkness[::7, ::7]), np.float32)


def evenly_lit(picture: Pixels) -> Pixels:
    """On white paper, without its shadows."""
    side = round(WIDEST_BLOT * PER_MM) | 1
    paper = cv2.morphologyEx(cv2.blur(picture, (5, 5)), cv2.MORPH_CLOSE, np.ones((side, side), np.uint8))
    return np.asarray(cv2.divide(picture, cv2.blur(paper, (5, 5)), scale=262), np.uint8)


def sampled(image: NDArray[np.generic], places: Places) -> Array:
    """The pixel under each place, or the nearest at the edge."""
    rows = (places.imag * PER_MM).astype(np.intp)
    columns = (places.real * PER_MM).astype(np.intp)
    return np.asarray(image.take(np.ravel_multi_index((rows, columns), image.shape, mode="clip")), float)
