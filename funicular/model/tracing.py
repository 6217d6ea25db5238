"""A hand drawing carried into the true construction's coordinates, ready to be laid over it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

Diagram = Literal["form", "force"]
Place = tuple[float, float]


@dataclass(frozen=True, eq=False)
class Tracing:
    """What someone drew, as if on tracing paper over the true construction.

    The polygons are in the problem's length unit and coordinates. The load line, the poles and
    the dividing point are in its force unit, in the frame of the true force diagram, whose load
    line starts at the origin; one laid off right to left is turned half round to lie over it.
    Whatever was not drawn is None.
    """

    length_per_mm: float
    """The form diagram's stated scale, in the problem's length unit."""
    force_per_mm: float
    """The force diagram's stated scale, in the problem's force unit."""
    funicular: NDArray[np.float64] | None = None
    trial_funicular: NDArray[np.float64] | None = None
    load_line: NDArray[np.float64] | None = None
    pole: Place | None = None
    trial_pole: Place | None = None
    dividing_point: Place | None = None
    mistake: tuple[Diagram, Place] | None = None
    """Where the first mistake is, to be ringed."""
    message: str = ""
    """The first mistake, in a sentence."""
    finished: bool = True
    """False where the drawing stops short."""
    cremona: NDArray[np.float64] | None = None
    """Of a truss's force diagram, the two ends of each member's line."""
