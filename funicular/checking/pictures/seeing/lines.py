"""Straight pencil lines. Each is grown from a short piece of ridge, across dashes, other lines and the print."""

import cmath
from collections.abc import Iterator

import cv2
import numpy as np

from funicular.checking.pictures.seeing.ink import INKED_SHARE, LEAST_INK, STEP, InkMap
from funicular.checking.pictures.seeing.pixels import PER_MM, Places, sampled
from funicular.numerics import Array, Indices

# In millimetres.
SHORTEST_SEED = 2.2
SHORTEST_LINE = 4.0
WOBBLE = 0.25  # of a ruled line, to either side
SHORTEST_RUN = 1.2  # of ridge, that may lengthen a line
WIDEST_GAP = 3.0  # of bare paper, as between dashes
LONGEST_BRIDGE = 30.0  # under other lines or the print
FARTHEST_END = 12.0  # beyond the last of its ridge, as where rays run together
SAME_LINE = 0.55

ALIGNED = 0.25  # the sine of the angle between a ridge and its line
LEAST_NEW = 0.4  # of a line's ridge, that no other has taken
LEAST_SEEN = 0.3  # of its length
MOST_REFITS = 8


class PencilLine:
    """A straight line that was seen in a picture.

    It is equal only to itself. Its measures are worked out once, since a search asks for them very often.
    """

    def __init__(self, start: complex, end: complex, darkness: float) -> None:
        self.start = start
        self.ends = (start, end)
        self.darkness = darkness
        self.length = abs(end - start)
        self.way = (end - start) / self.length
        self.middle = (start + end) / 2

    def aside(self, place: complex) -> float:
        return abs(((place - self.start) / self.way).imag)

    def beyond(self, place: complex) -> float:
        """How far a place is past the nearer end; negative between the ends."""
        return abs(((place - self.middle) / self.way).real) - self.length / 2

    def nearest(self, place: complex) -> complex:
        return self.start + self.way * ((place - self.start) / self.way).real

    def sine_to(self, way: complex) -> float:
        return abs((way / self.way).imag) / abs(way)

    def cut(self, through: complex, way: complex) -> complex | None:
        """Where it meets another line, if both were long enough."""
        turn = (way.conjugate() * self.way).imag
        if abs(turn) < 1e-6 * abs(way):
            return None
        return self.start + self.way * (way.conjugate() * (through - self.start)).imag / turn


def pencil_lines(ink: InkMap) -> list[PencilLine]:
    """The longest first."""
    ridges = ink.ridges
    taken = np.zeros(len(ridges.places), bool)
    lines: list[PencilLine] = []
    for start, end in _seeds(ink):
        way = (end - start) / abs(end - start)
        local = (ridges.places - (start + end) / 2) * way.conjugate()
        (near,) = (np.abs(local.imag) < 1 + 0.15 * np.abs(local.real)).nonzero()
        local = local[near]
        own = near[(np.abs(local.real) <= abs(end - start) / 2) & (np.abs(local.imag) < 1.5 * WOBBLE)]
        own = own[np.abs((ridges.ways[own] * way.conjugate()).imag) < ALIGNED]
        if len(own) < SHORTEST_RUN * PER_MM or taken[own].mean() > 1 - LEAST_NEW:
            continue
        own = _grown(ink, own, near)
        if np.count_nonzero(~taken[own]) >= min(LEAST_NEW * len(own), 2 * SHORTEST_LINE * PER_MM):
            lines += _finished(ink, own)
        taken[own] = True
    return _distinct(sorted(lines, key=lambda line: -line.length))


def _seeds(ink: InkMap) -> list[tuple[complex, complex]]:
    image = np.zeros(ink.darkness.shape, np.uint8)
    pixels = ink.ridges.places * PER_MM
    image[pixels.imag.astype(int), pixels.real.astype(int)] = 1
    shortest = SHORTEST_SEED * PER_MM
    found = cv2.HoughLinesP(image, 1.5, np.pi / 180, int(shortest * 0.7), None, shortest * 0.7, 3)
    ends = [] if found is None else ((found.reshape(-1, 4) + 0.5) / PER_MM).tolist()
    seeds = [(complex(a, b), complex(c, d)) for a, b, c, d in ends]
    return sorted(seeds, key=lambda seed: -abs(seed[1] - seed[0]))


def _fitted(places: Places) -> tuple[complex, complex]:
    """The middle and the direction of the line nearest to them all."""
    middle = complex(places.mean())
    return middle, cmath.rect(1, cmath.phase(((places - middle) ** 2).sum()) / 2)


def _grown(ink: InkMap, own: Indices, near: Indices) -> Indices:
    places = ink.ridges.places[near]
    ways = ink.ridges.ways[near]
    for _ in range(MOST_REFITS):
        middle, way = _fitted(ink.ridges.places[own])
        reach = float(np.abs(ink.ridges.places[own] - middle).max())
        local = (places - middle) * way.conjugate()
        # The farther beyond what is known of the line, the less sure its course.
        width = WOBBLE * (1 + 0.25 * np.clip(np.abs(local.real) / reach - 1, 0, 3))
        (fitting,) = ((np.abs(local.imag) < width) & (np.abs((ways * way.conjugate()).imag) < ALIGNED)).nonzero()
        fitting = fitting[local.real[fitting].argsort()]
        darkness = float(np.median(ink.ridges.darkness[own]))
        grown = near[fitting[_joined(ink, middle, way, local.real[fitting], darkness)]]
        if len(grown) < 3:
            break
        settled = abs(len(grown) - len(own)) <= 2
        own = grown
        if settled:
            break
    return own


def _bare(ink: InkMap, places: Places, darkness: float) -> np.typing.NDArray[np.bool_]:
    faint = sampled(ink.darkness, places) < max(INKED_SHARE * darkness, LEAST_INK)
    return np.asarray(faint & (sampled(ink.hidden, places) == 0))


def _joined(ink: InkMap, middle: complex, way: complex, along: Array, darkness: float) -> Indices:
    """Of ridge points in order along a line, those that are of one piece with its middle."""
    breaks = np.flatnonzero(np.diff(along) > 0.7) + 1
    bounds = zip([0, *breaks.tolist()], [*breaks.tolist(), len(along)], strict=True)
    runs = [(a, b) for a, b in bounds if b > a and along[b - 1] - along[a] >= SHORTEST_RUN]
    if not runs:
        return np.zeros(0, np.intp)

    def bridged(before: tuple[int, int], after: tuple[int, int]) -> bool:
        first = along[before[1] - 1]
        last = along[after[0]]
        if last - first <= WIDEST_GAP or last - first > LONGEST_BRIDGE:
            return bool(last - first <= WIDEST_GAP)
        bare = _bare(ink, middle + way * np.arange(first, last, STEP), darkness)
        return bool(bare.sum() * STEP <= max(WIDEST_GAP - 0.5, 0.3 * (last - first)))

    low = high = min(range(len(runs)), key=lambda i: max(along[runs[i][0]], -along[runs[i][1] - 1]))
    while low and bridged(runs[low - 1], runs[low]):
        low -= 1
    while high + 1 < len(runs) and bridged(runs[high], runs[high + 1]):
        high += 1
    return np.concatenate([np.arange(*run) for run in runs[low : high + 1]])


def _finished(ink: InkMap, own: Indices) -> Iterator[PencilLine]:
    places = ink.ridges.places[own]
    middle, way = _fitted(places)
    along = ((places - middle) * way.conjugate()).real
    darkness = float(np.median(ink.ridges.darkness[own]))
    length = float(np.ptp(along))
    if length < SHORTEST_LINE - 1 or len(own) < LEAST_SEEN * PER_MM * min(length, 40):
        return
    ends = []
    for last, outward in ((along.min(), -1), (along.max(), 1)):
        further = middle + way * (last + outward * np.arange(0, FARTHEST_END, STEP))
        bare = _bare(ink, further, 1.6 * darkness)
        ends.append(complex(further[max(int(np.append(bare, True).argmax()) - 2, 0)]))
    if abs(ends[1] - ends[0]) >= SHORTEST_LINE:
        yield PencilLine(ends[0], ends[1], darkness)


def _distinct(lines: list[PencilLine]) -> list[PencilLine]:
    """Without those that run along a longer one, as the two edges of a broad line do."""
    kept: list[PencilLine] = []
    for line in lines:
        ends = line.ends
        if not any(all(other.aside(end) < SAME_LINE and other.beyond(end) < 2 for end in ends) for other in kept):
            kept.append(line)
    return kept
