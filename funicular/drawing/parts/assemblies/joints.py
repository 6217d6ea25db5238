"""Named joints on a sheet: the dimensions that place them, and the room that their members leave."""

import cmath
import math
from collections.abc import Sequence

import numpy as np

from funicular.drawing.ink import symbols
from funicular.drawing.ink.canvas import GIVEN, RIGHT, Canvas
from funicular.drawing.ink.lettering import coordinates, elided, words
from funicular.drawing.parts import loads
from funicular.drawing.parts.common import Facts
from funicular.drawing.subject import Entry
from funicular.language.renaming import shown_name
from funicular.model.units.dimensions import LENGTH
from funicular.numerics import Array

SAME_COORDINATE = 1e-6  # as a share of the structure's size
NARROWEST_DIMENSION = 25  # one that is this many times shorter than its chain leaves no room for its figure


def draw_dimensions(canvas: Canvas, joints: Array, facts: Facts) -> None:
    """Below and to the right of all that is on the canvas."""
    box = canvas.box()
    across, up = (_distinct(joints[:, axis]) for axis in (0, 1))
    if len(across) > 1:
        loads.dimension_chain(canvas, across, box.bottom + 7 * canvas.spacing, facts.units)
    heights = [complex(box.right + 8 * canvas.spacing, canvas.at(0, y).imag) for y in up]
    for part, (low, high, start, end) in enumerate(zip(up, up[1:], heights, heights[1:], strict=False), 1):
        with canvas.named("height", heights[0], heights[-1]):
            symbols.dimension(canvas, start, end, words(facts.show(high - low, LENGTH)), RIGHT, part * (len(up) > 2))


def _distinct(values: Array) -> list[float]:
    """The joints' different coordinates or, if they are too many to dimension, the outermost."""
    ordered = np.unique(values)
    ordered = ordered[np.diff(ordered, prepend=-np.inf) > SAME_COORDINATE * np.ptp(ordered)]
    few = (
        len(ordered) <= loads.MOST_DIMENSIONS + 1
        and np.diff(ordered).min(initial=np.inf) > np.ptp(ordered) / NARROWEST_DIMENSION
    )
    return list((ordered if few else ordered[[0, -1]]).tolist())


def widest_gap(bars: list[complex]) -> complex:
    turns = sorted(cmath.phase(bar) for bar in bars) or [0.0]
    gap, start = max((b - a, a) for a, b in zip(turns, [*turns[1:], turns[0] + math.tau], strict=True))
    return cmath.rect(1, start + gap / 2)


def coordinate_entries(names: Sequence[str], joints: Array) -> list[Entry]:
    """The joints' places, where the dimensions do not give them all."""
    size = float(np.ptp(joints, axis=0).max())
    dimensioned = all(len(_distinct(values)) >= len(np.unique((values / size).round(6))) for values in joints.T)
    if dimensioned:
        return []
    places = (coordinates(x, y, size) for x, y in joints.tolist())
    return [
        Entry((words(elided(shown_name(name)), bold=True), words(place)), "ink", GIVEN)
        for name, place in zip(names, places, strict=True)
    ]
