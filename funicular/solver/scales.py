"""How large each quantity is in a solved problem. A difference or a value is small only beside its scale."""

from funicular.model.results.bending import Bent
from funicular.model.units import dimensions as dim

RIGHT_ANGLE = 90.0

Scales = dict[dim.Dimension, float]


def scales_from(length: float, force: float) -> Scales:
    """Every quantity's scale, from those of a length and a force."""
    return {
        dim.NUMBER: 1.0,
        dim.ANGLE: RIGHT_ANGLE,
        dim.LENGTH: length,
        dim.FORCE: force,
        dim.MOMENT: force * length,
        dim.INTENSITY: force / length,
        dim.STRESS: 0.0,
        dim.TEMPERATURE: 1.0,
    }


def sharpness_of_moments(result: Bent, scales: Scales) -> float:
    """How much the place of an extreme matters: little in a member that hardly bends, where rounding picks it."""
    peaks = result.envelope or result
    return float(min(1.0, (peaks.max_moment.value - peaks.min_moment.value) / scales[dim.MOMENT]))
