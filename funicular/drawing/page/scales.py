"""Round scales, how they are stated, and their scale bars."""

import math
from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

from funicular.drawing.ink.canvas import Canvas
from funicular.drawing.ink.lettering import SMALL, width_of, words
from funicular.geometry.tolerance import FINE
from funicular.language.messages import Number
from funicular.language.text import figure
from funicular.model.units import Units

INCH = 25.4
BAR_HEIGHT = 5.5

_METRIC = (1.0, 2.0, 2.5, 5.0)
_IMPERIAL = (1.0, 2.0, 4.0, 5.0)
# A figure that must fill a width may also take the other scales of an architect's or an engineer's rule.
_FINE_LENGTHS = (1.0, 1.25, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 7.5)
_FINE = (1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0)


class Scales(NamedTuple):
    """A sheet's two scales. Of the form diagram and the force diagram, in the problem's units to the millimetre."""

    length: float
    force: float


def round_numbers(least: float, steps: tuple[float, ...] = _METRIC) -> Iterator[float]:
    """Upward from `least`, for ever.

    >>> numbers = round_numbers(210)
    >>> next(numbers), next(numbers)
    (250.0, 500.0)
    """
    for power in count(math.floor(math.log10(least))):
        numbers = (float(f"{step}e{power}") for step in steps)
        yield from (number for number in numbers if number >= least * (1 - FINE.relative))


def _round_per_mm(least: float, over: float, units: Units, steps: tuple[float, ...]) -> Iterator[float]:
    """Scales at which `over` millimetres stand for a round number; in imperial units, at which an inch does."""
    over = INCH if units.imperial else over
    return (float(f"{number / over:.14g}") for number in round_numbers(least * over, steps))


def length_scales(least: float, units: Units, fine: bool = False) -> Iterator[float]:
    metric, imperial = (_FINE_LENGTHS, _FINE) if fine else (_METRIC, _IMPERIAL)
    return _round_per_mm(least, 1000 * units.metres, units, imperial if units.imperial else metric)


def force_scales(least: float, units: Units, fine: bool = False) -> Iterator[float]:
    return _round_per_mm(least, 10.0, units, _FINE if fine else _IMPERIAL if units.imperial else _METRIC)


def _plain(number: float) -> str:
    return figure(number, digits=6)


def _whole(number: float) -> bool:
    return math.isclose(number, float(f"{number:.3g}"), rel_tol=FINE.relative)


def length_scale_text(per_mm: float, units: Units) -> Number:
    """
    >>> length_scale_text(0.25, Units()), length_scale_text(10 / 25.4, Units("ft"))
    ('1 : 250', '1 in = 10 ft')
    """
    ratio = per_mm * 1000 * units.metres
    if units.imperial and _whole(per_mm * INCH):
        return Number(f"1 in = {_plain(per_mm * INCH)} {units.length}")
    return Number(f"1 : {_plain(ratio)}" if ratio >= 1 - FINE.relative else f"{_plain(1 / ratio)} : 1")


def _by_the_inch(per_mm: float) -> bool:
    return _whole(per_mm * INCH) and not math.isclose(per_mm, float(f"{per_mm:.2g}"), rel_tol=FINE.relative)


def force_scale_text(per_mm: float, units: Units) -> Number:
    if _by_the_inch(per_mm):
        return Number(f"1 in = {_plain(per_mm * INCH)} {units.force}")
    return Number(f"1 cm = {_plain(per_mm * 10)} {units.force}")


def force_scale_option(per_mm: float, units: Units) -> str:
    """A force scale as it is typed."""
    return f'"{_plain(per_mm * INCH)} {units.force}/in"' if _by_the_inch(per_mm) else _plain(per_mm * 10)


def scale_bar(canvas: Canvas, start: complex, per_mm: float, unit: str, longest: float) -> None:
    """A round length, from two fifths of `longest` to all of it, in black and white parts."""
    value = next(round_numbers(longest * per_mm * 0.5, (1.0, 2.0, 4.0, 5.0, 8.0)))
    larger = next(round_numbers(value * 1.01, (1.0, 2.0, 4.0, 5.0)))
    value = larger if larger <= longest * per_mm else value
    parts = 5 if f"{value:e}"[0] in "15" else 4
    length = value / per_mm
    for part in range(parts):
        a = start + length * part / parts
        b = start + length * (part + 1) / parts
        canvas.shape("hatch", a, b, b + 1j, a + 1j, fill="background" if part % 2 else "ink")
    for offset, runs in ((0.0, words("0")), (length, words(Number(f"{_plain(value)} {unit}")))):
        canvas.text(start + offset - width_of(runs, SMALL) / 2 + 4.4j, runs, "construction", SMALL)
