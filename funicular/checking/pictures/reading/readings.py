"""One way of taking what is on a sheet."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from msgspec import structs

from funicular.checking.pictures.layout import SheetLayout
from funicular.checking.pictures.reading import doubts
from funicular.checking.pictures.seeing.ink import InkMap
from funicular.checking.pictures.seeing.lines import PencilLine
from funicular.language.messages import Message
from funicular.model.attempt import SHEET, HandDrawing, SpanDrawing
from funicular.model.units import Units
from funicular.model.units.dimensions import LENGTH

SMALLEST_PRINT = 0.87  # "fit to page" gives 89% to 97%
LONGEST_RULER = 1 / SMALLEST_PRINT + 0.004  # a millimetre of a ruler, on such a print
WIDEST_ERROR = 1.4  # millimetres, in laying off a load
USUAL_ERROR = 0.8
SURE_ERROR = 2.0  # a smaller one may come of two rays that run together
PLAIN_SLIP = 3.5
UNNOTICED = 1.2  # millimetres by which a whole load line may be short
SHORT_LOAD_LINE = 50.0
SLIP_COST = 1.0
TIE_BREAK = 0.15

FORCE_PARTS = ("load_line", "pole", "trial_pole", "dividing_point")
SINGLE_PARTS = ("pole", "trial_pole", "dividing_point")
PARTS = ("load_line", "pole", "funicular", "trial_pole", "trial_funicular", "dividing_point")


def span_key(part: str, span: int) -> str:
    """The key of a part of one span among several, which are counted from 0.

    >>> span_key("pole", 0)
    'pole 1'
    """
    return f"{part} {span + 1}"


class Seen(NamedTuple):
    layout: SheetLayout
    ink: InkMap
    lines: Sequence[PencilLine]
    start: complex  # at which the load line is to begin


class PencilReading(NamedTuple):
    """Places on the sheet, under the keys of an attempt's drawing, or under those that `span_key` makes."""

    parts: Mapping[str, Sequence[complex]] = {}
    cremona: Mapping[str, complex] = {}
    cost: float = 0.0
    ruler: float = 1.0  # how long a millimetre of the student's ruler is on the sheet
    doubts: tuple[Message, ...] = ()
    qualms: tuple[Message, ...] = ()  # which matter only if the student would fail

    @classmethod
    def of(cls, drawing: HandDrawing, ruler: float) -> "PencilReading":
        """The other way from `drawing`."""

        def place(pair: Sequence[object], ruler: float) -> complex:
            x, y = SHEET.pair(pair, LENGTH, "drawing")
            return complex(x, -y) * ruler

        def parts_of(own: HandDrawing | SpanDrawing) -> Iterator[tuple[str, list[complex]]]:
            stated = structs.asdict(own)
            for part in (part for part in PARTS if stated[part]):
                pairs = [stated[part]] if part in SINGLE_PARTS else stated[part]
                yield part, [place(pair, ruler if part in FORCE_PARTS else 1.0) for pair in pairs]

        parts = dict(parts_of(drawing))
        for index, span in enumerate(drawing.spans or ()):
            parts |= {span_key(part, index): places for part, places in parts_of(span)}
        return cls(parts, {name: place(pair, ruler) for name, pair in (drawing.cremona or {}).items()}, ruler=ruler)

    @property
    def spans(self) -> list["PencilReading"]:
        """Each by itself, up to the last that has a point; none if the problem has only one."""
        keys = [(key, *key.split()) for key, places in self.parts.items() if " " in key and places]
        return [
            PencilReading({part: self.parts[key] for key, part, own in keys if int(own) == number}, ruler=self.ruler)
            for number in range(1, max((int(own) for *_, own in keys), default=0) + 1)
        ]

    def only(self, parts: Sequence[str]) -> "PencilReading":
        return self._replace(parts={part: places for part, places in self.parts.items() if part in parts})

    def drawing(self, length_per_mm: float, force_per_mm: float, units: Units) -> HandDrawing:
        """With a sheet's scales."""
        scale = float(f"{length_per_mm * 1000 * units.metres:.12g}")
        return self.measured().replace(scale=scale, force_per_cm=float(f"{10 * force_per_mm:.12g}"))

    def measured(self) -> HandDrawing:
        """As the student's own ruler would measure it, from the sheet's top left corner and with y upward."""
        cremona = {name: _pair(place, self.ruler) for name, place in self.cremona.items()}
        spans = [SpanDrawing().replace(**span._measured_parts()) for span in self.spans]
        return HandDrawing(cremona=cremona or None, spans=spans or None).replace(**self._measured_parts())

    def _measured_parts(self) -> dict[str, object]:
        keys: dict[str, object] = {}
        for part in (part for part in PARTS if self.parts.get(part)):
            pairs = [_pair(place, self.ruler if part in FORCE_PARTS else 1.0) for place in self.parts[part]]
            keys[part] = pairs[0] if part in SINGLE_PARTS else pairs
        return keys


def _pair(place: complex, ruler: float) -> tuple[float, float]:
    return round(place.real / ruler, 2), round(-place.imag / ruler, 2)


def with_rulers(reading: PencilReading, steps: Sequence[tuple[complex, complex]]) -> Iterator[PencilReading]:
    """As on a print of full size, and as on a smaller one. `steps` are the loads as drawn and as they should be."""
    lengths = [(abs(drawn), abs(true)) for drawn, true in steps if true]

    def misfits(ruler: float) -> list[float]:
        return [abs(drawn - ruler * true) for drawn, true in lengths]

    def cost(ruler: float) -> float:
        return SLIP_COST * sum(min(each / WIDEST_ERROR, 1.0) ** 2 for each in misfits(ruler))

    fitted = _fitted(steps)
    shortest = 1 - UNNOTICED / max(sum(true for _, true in lengths), SHORT_LOAD_LINE)
    rulers = [each for each in (fitted, *(drawn / true for drawn, true in lengths)) if shortest < each <= LONGEST_RULER]
    ruler = min(rulers, key=lambda each: cost(each) - TIE_BREAK * (each == fitted), default=1.0)
    gain = cost(1.0) - cost(ruler)
    if WIDEST_ERROR < min(max(misfits(each), default=0.0) for each in (1.0, ruler)) < SURE_ERROR:
        reading = reading._replace(qualms=(*reading.qualms, doubts.BORDERLINE))
    # One load too long may look like a smaller print. With only one load, the benefit of the doubt is the student's.
    lone = sum(each > WIDEST_ERROR for each in misfits(1.0)) == 1
    unshrunk = any(full + USUAL_ERROR < small for full, small in zip(misfits(1.0), misfits(ruler), strict=True))
    if len(lengths) > 1 and ruler > 1 and (lone or (unshrunk and max(misfits(1.0)) > PLAIN_SLIP)):
        yield reading._replace(ruler=ruler, cost=reading.cost + max(-gain, 0) * 2)
        blunder = min(max(misfits(1.0)) / PLAIN_SLIP, 1.0) ** 2
        yield reading._replace(cost=reading.cost + max(gain - SLIP_COST * blunder, 0))
    else:
        yield reading._replace(ruler=ruler if gain > -TIE_BREAK else 1.0)


def _fitted(steps: Sequence[tuple[complex, complex]]) -> float:
    """The factor that lays the true points nearest to those drawn."""
    points = np.array([(0j, 0j), *steps]).cumsum(axis=0)
    drawn, true = (points - points.mean(axis=0)).T
    return float(np.vdot(true, drawn).real / (np.vdot(true, true).real or 1.0))


def misfit(drawn: complex, load: complex) -> float:
    """How far a step is from being the load, on a print of any size that is allowed."""
    along = (drawn / load).real if load else 1.0
    return abs(drawn - load * min(max(along, 1.0), LONGEST_RULER))


def faintness(darkness: float, usual: float) -> float:
    """How many times a line's darkness must be doubled to be the usual one."""
    return max(math.log2(usual / darkness), 0.0)
