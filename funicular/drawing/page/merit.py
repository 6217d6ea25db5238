"""How large a diagram looks, and what it costs to have it smaller than is comfortable."""

import math

FORM_WEIGHT = 1.25
FORCE_WEIGHT = 0.7
TOO_SMALL_WEIGHT = 0.8

HEIGHT_WEIGHT = 1.4  # a tall form diagram looks as large as one this many times as wide
MOST_SLENDER = 6  # a thinner force diagram looks no smaller
LEAST_SIZE = 1e-3  # so that a mere point has a logarithm


def apparent_size(name: str, size: complex) -> float:
    """Of the form diagram or the force diagram, in millimetres."""
    if name == "form":
        return max(size.real, HEIGHT_WEIGHT * size.imag, LEAST_SIZE)
    long = max(size.real, size.imag, LEAST_SIZE)
    short = min(size.real, size.imag)
    return math.sqrt(long * max(short, long / MOST_SLENDER))


def size_cost(name: str, detail: float, share: float, too_large_weight: float) -> float:
    """For a diagram that has this share of its comfortable size."""
    weight = FORM_WEIGHT if name == "form" else FORCE_WEIGHT * detail
    surplus = math.log(share)
    return weight * (too_large_weight * surplus if surplus > 0 else surplus * (surplus - 1) * TOO_SMALL_WEIGHT)
