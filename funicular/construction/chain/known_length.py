"""A bare chain of known length. Its load line is known outright, so only the pole has to be found.

Each link is drawn at its own length, parallel to its ray, and the pole is moved until the last one ends on the far
support. Points are complex numbers, x + iy. The chain's length and its weight are each taken as 1.
"""

import math
from typing import NamedTuple

import numpy as np

from funicular.numerics import Array
from funicular.numerics.quadrature import collocation

JOINTS = 65
MOST_NEWTON_STEPS = 20
LAST_STEP = 2e-8  # as a share of the pole distance; it leaves about its own square, which is rounding


class Hanging(NamedTuple):
    """The first ray, and each joint's x and distance along the chain."""

    ray: complex
    x: Array
    along: Array

    def distance(self, x: Array) -> Array:
        """Along the chain to any x. The rays' slopes are interpolated by their asinh, which varies most evenly."""
        turns = np.arcsinh((self.ray.imag + self.along) / self.ray.real)
        return np.asarray(self.ray.real * np.sinh(np.interp(x, self.x, turns)) - self.ray.imag)


def hang(far_support: complex) -> Hanging | None:
    """None if the pole does not settle, as when the chain is nearly taut."""
    rule = collocation(JOINTS)
    chord = abs(far_support)
    if not chord < 1:
        return None
    marks = 1j * rule.places
    lengths = rule.running[:, -1]
    # The first pole is on the parallel to the chord through the middle of the load line, farther out the tauter.
    ray = far_support * far_support.real / math.sqrt(24 * chord * (1 - chord)) - 0.5j
    for _ in range(MOST_NEWTON_STEPS):
        rays = ray + marks
        shortness = 1 / np.abs(rays)
        links = rays * shortness
        # A Newton step. Moving the pole turns each link, the more the shorter its ray, and moves the end square to it.
        miss = far_support - complex(links.dot(lengths))
        even = float(shortness.dot(lengths))
        skew = complex((links * links * shortness).dot(lengths))
        if not even > abs(skew):
            return None
        move = 2 * (even * miss + skew * miss.conjugate()) / (even**2 - abs(skew) ** 2)
        if abs(move) < LAST_STEP * ray.real:
            return Hanging(ray + move, links.real @ rule.running, rule.places)
        ray += move * ray.real / max(ray.real, -2 * move.real)
    return None
