"""Roots of a function of one number."""

import math
from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise

ROOT_ERROR = 1e-14  # in x, unless a caller asks for another
SURVEY_ERROR = 1e-13
ROUNDING = 4e-16  # about two units in the last place, as a share of x
MOST_ITERATIONS = 200
OFF_THE_END = 1e-9  # the first trial is at least this share of its bracket from either end
UPWARD_STRIDES = 8  # in one step of the secant method
GOOD_PROGRESS = 0.2  # a secant step that overshoots must leave no more than this share of the residual
FLATTENING = 4  # where the secant slopes the wrong way, the slope is taken as so many times less
GOLDEN_SECTIONS = 36  # these narrow an interval to 3e-8 of itself, beyond which a minimum is flat to the last digit
LEAST_DIP = 1e-9  # a sample that is nearer to zero than its neighbours by less than this share is so by rounding
BISECTIONS_TO_EDGE = 4

Function = Callable[[float], float]
Sample = tuple[float, float]


class OutOfReach(ArithmeticError):
    """The function cannot be evaluated this far out."""


def root(f: Function, first: Sample, second: Sample, step: float = ROOT_ERROR) -> float:
    """The root between two samples (x, f(x)) of opposite sign, to within `step` (Chandrupatla's method).

    >>> round(root(math.cos, (0, 1), (2, math.cos(2))), 12)
    1.570796326795
    """
    a, fa = first
    b, fb = second
    if fa == 0 or fb == 0:
        return a if fa == 0 else b
    t = min(max(fa / (fa - fb), OFF_THE_END), 1 - OFF_THE_END)
    for _ in range(MOST_ITERATIONS):
        x = a + t * (b - a)
        fx = f(x)
        if (fx > 0) == (fa > 0):
            c = a
            fc = fa
        else:
            c = b
            fc = fb
            b = a
            fb = fa
        a = x
        fa = fx
        least = (ROUNDING * abs(a) + step) / abs(b - a) if a != b else 1.0
        if fa == 0 or least > 0.5:
            break
        xi = (a - b) / (c - b)
        phi = (fa - fb) / (fc - fb)
        t = 0.5
        if phi * phi < xi and (1 - phi) ** 2 < 1 - xi:
            t = fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
            if abs(t) < least:
                return a
        t = min(max(t, least), 1 - least)
    return a if abs(fa) < abs(fb) else b


def secant_search(
    f: Function, start: float, rate: float, bounds: Sample, stride: float, step: float = ROOT_ERROR
) -> float | None:
    """The root of a monotonic function whose slope is roughly `rate`; None if there is none within `bounds`.

    No step downward is longer than `stride`, so that each evaluation may start from the last.

    >>> round(secant_search(lambda x: x**3 - 8, 1, 3, (-9, 9), 1), 12)
    2.0
    """
    x = start
    fx = f(start)
    for _ in range(MOST_ITERATIONS):
        move = -fx / rate
        if abs(move) <= step + ROUNDING * abs(x):
            return x
        y = min(max(x + min(max(move, -stride), UPWARD_STRIDES * stride), bounds[0]), bounds[1])
        if y == x:
            return None
        fy = f(y)
        if (fy > 0) != (fx > 0) and abs(fy) > GOOD_PROGRESS * abs(fx):
            return root(f, (x, fx), (y, fy), step)
        secant = (fy - fx) / (y - x)
        x = y
        fx = fy
        rate = secant if secant / rate > 0 else rate / FLATTENING
    raise OutOfReach


def golden_minimum(f: Function, low: float, high: float) -> Sample:
    """The least value between two bounds, by golden section."""
    ratio = (math.sqrt(5) - 1) / 2
    a = high - ratio * (high - low)
    b = low + ratio * (high - low)
    fa = f(a)
    fb = f(b)
    for _ in range(GOLDEN_SECTIONS):
        if fa < fb:
            high = b
            b = a
            fb = fa
            a = high - ratio * (high - low)
            fa = f(a)
        else:
            low = a
            a = b
            fa = fb
            b = low + ratio * (high - low)
            fb = f(b)
    return (a, fa) if fa < fb else (b, fb)


def survey(
    f: Function, places: Iterable[float], one_dip: bool = False, one_root: bool = False
) -> tuple[list[float], Sample]:
    """Every root among the places, in their order, and the least and greatest value met.

    Two roots may hide between neighbouring places, so each near approach to zero is looked into. If the function
    is known to have `one_dip`, the survey ends as soon as it has climbed out; if `one_root` will do, as soon as it
    has passed one.

    >>> [round(x, 9) for x in survey(lambda x: (x - 1.4) ** 2 - 0.01, [0, 1, 2, 3])[0]]
    [1.3, 1.5]
    """
    samples: list[Sample] = []
    for sample in _reachable(f, places):
        samples.append(sample)
        if one_dip and len(samples) > 1 and samples[-1][1] > max(samples[-2][1], 0.0):
            break
        if one_root and (samples[-1][1] > 0) != (samples[0][1] > 0):
            break
    if len(samples) < 2:
        raise OutOfReach
    descending = samples[0][0] > samples[-1][0]
    for (a, fa), (_, fb), (c, fc) in list(zip(samples, samples[1:], samples[2:], strict=False)):
        if fa * fb > 0 and fb * fc > 0 and abs(fb) < min(abs(fa), abs(fc)) * (1 - LEAST_DIP):
            samples.append(_nearest_approach(f, min(a, c), max(a, c), math.copysign(1, fb)))
    samples.sort(reverse=descending)
    roots = [root(f, p, q, SURVEY_ERROR) for p, q in pairwise(samples) if (p[1] > 0) != (q[1] > 0)]
    values = [value for _, value in samples]
    return list(dict.fromkeys(roots)), (min(values), max(values))


def _reachable(f: Function, places: Iterable[float]) -> Iterator[Sample]:
    """The function at each place until one is out of reach, and then at a few that creep up on that one."""
    reached = None
    for x in places:
        try:
            yield x, f(x)
        except OutOfReach:
            break
        reached = x
    else:
        return
    if reached is None:
        return
    for _ in range(BISECTIONS_TO_EDGE):
        middle = (reached + x) / 2
        try:
            yield middle, f(middle)
            reached = middle
        except OutOfReach:
            x = middle


def _nearest_approach(f: Function, low: float, high: float, sign: float) -> Sample:
    x, least = golden_minimum(lambda t: sign * f(t), low, high)
    return x, sign * least
