"""A polygon for loads on known lines of action, from moments. Points and forces are complex numbers, x + iy.

The first string's pull is unknown. Moments about the right support leave it one degree of freedom, and the given fact
takes that.
"""

import numpy as np

from funicular.analysis.cables.shape import Corners
from funicular.model.kinds.cable import CableSetup
from funicular.model.limits import NEGLIGIBLE
from funicular.numerics import Array, Complex


def _cross(first: Complex | complex, second: Complex | complex) -> Array:
    return np.asarray((np.conj(first) * second).imag)


@np.errstate(divide="ignore", invalid="ignore")  # a string along its load has no corner, and is no polygon
def polygons_on_lines(setup: CableSetup) -> list[Corners] | None:
    """Lengths are from the left support."""
    assert setup.movables is not None
    fact = setup.condition
    lines = setup.movables.lines
    chord = complex(*(setup.right - setup.left))
    forces = np.array([complex(*line.direction) for line in lines])
    moments = _cross(np.array([complex(*(line.point - setup.left)) for line in lines]), forces)
    passed = np.append(0.0, forces.cumsum())
    turned = np.append(0.0, moments.cumsum())
    # String i pulls with first − passed[i], along the line on which place × pull = −turned[i].
    along = chord / abs(chord)
    across = 1j * along * (_cross(chord, passed[-1]) - turned[-1]) / abs(chord)

    def polygon(reach: float) -> Corners:
        first = across + along * reach
        pulls = first - passed[:-1]
        corners = (-turned[:-1] * forces - moments * pulls) / _cross(forces, pulls)
        return Corners(float(first.real), setup.left.x + corners.real, setup.left.y + corners.imag)

    if fact.fact == "horizontal":
        return [polygon((fact.value - across.real) / along.real)]
    if fact.fact == "max_tension":
        offsets = (passed - across) / along
        halves = np.sqrt(fact.value**2 - offsets.imag**2)
        taut = float((offsets.real + halves).min())
        deep = float((offsets.real - halves).max())
        return [polygon(taut), polygon(deep)] if taut > deep else []
    if fact.fact != "sag":
        return None
    point = complex(fact.at - setup.left.x, setup.chord_at(fact.at) - fact.value - setup.left.y)
    reaches = (_cross(point, passed - across) - turned) / _cross(point, along)
    near = NEGLIGIBLE * setup.span
    found = []
    for string in np.argsort(-reaches).tolist():
        corners = polygon(reaches.item(string))
        x = [setup.left.x, *corners.x, setup.right.x]
        if x[string] - near <= fact.at < x[string + 1] - near:
            found.append(corners)
    return found
