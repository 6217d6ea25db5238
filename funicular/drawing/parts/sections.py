"""The cuts at which results were asked for: a mark on the structure, and a row in the table."""

from collections.abc import Callable, Sequence

from funicular.drawing.ink.canvas import DOWN, RIGHT, Canvas, Label
from funicular.drawing.ink.lettering import SMALL, symbol, valued
from funicular.drawing.labels.spots import around
from funicular.drawing.parts.common import Facts
from funicular.drawing.subject import Entry, Note, given
from funicular.language.text import listed
from funicular.model.kinds.cable import CableSection
from funicular.model.results import measure_of
from funicular.model.results.bending import Section
from funicular.model.units.dimensions import LENGTH

MOST_SECTIONS = 6

_SYMBOLS = {"tension": "T", "angle": "θ", "normal": "N", "shear": "V", "moment": "M"}


def mark(canvas: Canvas, places: Sequence[float], on_structure: Callable[[float], complex]) -> None:
    for number, x in enumerate(places[:MOST_SECTIONS], 1):
        point = on_structure(x)
        canvas.line("outline", point - 2.2j, point + 2.2j, role="section")
        spots = [*around(point + 2.2j, DOWN + RIGHT, 0.6), *around(point - 2.2j, RIGHT - DOWN, 0.6)]
        canvas.label(Label(symbol(f"s_{number}"), "ink", spots, SMALL, rank=4, optional=True))


def entries(sections: Sequence[Section | CableSection], facts: Facts, without: Sequence[str] = ()) -> list[Entry]:
    """At a point load, a value that jumps is given on both sides; under moving loads, a value has a range."""

    def told(side: Section | CableSection, key: str) -> str:
        if envelope := getattr(side, "envelope", None):
            limits = (getattr(envelope, f"{limit}_{key}").value for limit in ("min", "max"))
            return " to ".join(facts.show(value, measure_of(key)) for value in limits)
        return facts.show(getattr(side, key), measure_of(key))

    rows = []
    for number, section in enumerate(sections[:MOST_SECTIONS], 1):
        keys = [key for key in _SYMBOLS if getattr(section, key, None) is not None and key not in without]
        keys = keys[-2:] if getattr(section, "envelope", None) else keys  # the normal force has no envelope
        sides = (section, section.after or section)
        cells = (
            valued(_SYMBOLS[key], ", then ".join(dict.fromkeys(told(side, key) for side in sides))) for key in keys
        )
        rows.append(Entry((symbol(f"s_{number}"), *cells), "ink"))
    return rows


def notes(places: Sequence[float], facts: Facts) -> list[Note]:
    told = [f"s{number} at x = {facts.show(x, LENGTH)}" for number, x in enumerate(places[:MOST_SECTIONS], 1)]
    more = f"; {len(places) - len(told)} more are not shown" if len(places) > len(told) else ""
    return [given(f"{'Sections' if told[1:] else 'Section'} {listed(told)}{more}.")] if told else []
