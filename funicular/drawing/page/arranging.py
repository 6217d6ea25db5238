"""Where the diagrams stand: side by side or one above the other, on a sheet or in a text."""

from collections.abc import Mapping
from typing import NamedTuple

from funicular.drawing.ink.canvas import Box
from funicular.drawing.page.panels import Panel

GUTTER = 7.0
CLOSE_GUTTER = 4.0  # in a text
WIDEST_GUTTER = 16.0  # in a text; what is spare beyond it is shared with the margins
ADRIFT = 32.0  # a scale that is this far under its diagram no longer seems to belong to it

Panels = Mapping[str, Panel]


class Arrangement(NamedTuple):
    """The places of the diagrams on a sheet.

    For each diagram, where on the sheet its origin, its heading and its scale are.
    """

    origins: dict[str, complex]
    heads: dict[str, complex]
    feet: dict[str, complex]
    bottom: float
    blank: Box | None = None  # beside the taller diagram


def gutter(in_text: bool) -> float:
    return CLOSE_GUTTER if in_text else GUTTER


def sinks_of(panels: Panels, stacked: bool) -> dict[str, float]:
    """How far each diagram stands below its heading, for a load line to meet a shear diagram."""
    if stacked or len(panels) < 2 or panels["form"].canvas.projection is None:
        return dict.fromkeys(panels, 0.0)
    drop = panels["form"].canvas.projection.level - panels["form"].box.top + panels["force"].box.top
    return {"form": max(-drop, 0.0), "force": max(drop, 0.0)}


def joined(sizes: list[complex], stacked: bool, gap: float) -> complex:
    """The size of some panels together."""
    widths = [size.real for size in sizes]
    heights = [size.imag for size in sizes]
    gaps = gap * (len(sizes) - 1)
    return complex(max(widths), sum(heights) + gaps) if stacked else complex(sum(widths) + gaps, max(heights))


def body_of(panels: Panels, stacked: bool, in_text: bool) -> complex:
    sinks = sinks_of(panels, stacked)
    sizes = [complex(panel.width, panel.height + sinks[name]) for name, panel in panels.items()]
    return joined(sizes, stacked, gutter(in_text))


def _origin(panel: Panel, corner: complex) -> complex:
    return corner + complex(-panel.box.left, panel.above - panel.box.top)


def on_a_sheet(panels: Panels, stacked: bool, corner: complex, room: float) -> Arrangement:
    """With the spare width shared evenly."""
    if stacked:
        return _stacked(panels, corner, room, GUTTER, leaving_blank=False)
    sinks = sinks_of(panels, stacked)
    body = body_of(panels, stacked, in_text=False)
    indent = (room - body.real) / (len(panels) + 1)
    placed = Arrangement({}, {}, {}, corner.imag + body.imag)
    for name, panel in panels.items():
        placed.heads[name] = corner + (indent if placed.heads else 0)
        placed.origins[name] = _origin(panel, corner + complex(indent, sinks[name]))
        own = corner.imag + sinks[name] + panel.height
        level = placed.bottom if placed.bottom - own < ADRIFT else own
        placed.feet[name] = complex(placed.heads[name].real, level - panel.foot_height)
        corner += indent + panel.width + GUTTER
    return placed


def in_a_text(panels: Panels, stacked: bool, corner: complex, room: float, leaving_blank: bool) -> Arrangement:
    """Out to both margins. The diagrams are centred on each other, unless the blank beside the taller is wanted."""
    if stacked or len(panels) < 2:
        return _stacked(panels, corner, room, CLOSE_GUTTER, leaving_blank)
    sinks = sinks_of(panels, stacked)
    body = body_of(panels, stacked, in_text=True)
    indent = max(room - body.real + CLOSE_GUTTER - WIDEST_GUTTER, 0.0) / 3
    form, force = panels.values()
    lefts = {"form": corner.real + indent, "force": corner.real + room - indent - force.width}
    bottom = corner.imag + body.imag
    centred = not leaving_blank and form.canvas.projection is None and not form.above
    placed = Arrangement({}, {}, {}, bottom)
    ends = {}
    for name, panel in panels.items():
        sink = min((body.imag - panel.height) / 2, ADRIFT / 2) if centred else sinks[name]
        ends[name] = corner.imag + sink + panel.height
        level = ends[name] if leaving_blank or bottom - ends[name] > ADRIFT else bottom
        placed.heads[name] = complex(lefts[name], corner.imag)
        placed.origins[name] = _origin(panel, complex(lefts[name], corner.imag + sink))
        placed.feet[name] = complex(lefts[name], level - panel.foot_height)
    if not leaving_blank:
        return placed
    if ends["form"] < ends["force"]:
        return placed._replace(blank=Box(corner.real, ends["form"] + 2, lefts["force"] - CLOSE_GUTTER, bottom))
    return placed._replace(blank=Box(lefts["force"], ends["force"] + 2, corner.real + room, bottom))


def _stacked(panels: Panels, corner: complex, room: float, gap: float, leaving_blank: bool) -> Arrangement:
    """Each in the middle; or the last at the left margin, with the blank on its right."""
    placed = Arrangement({}, {}, {}, corner.imag)
    for number, (name, panel) in enumerate(panels.items(), 1):
        aside = leaving_blank and number == len(panels)
        bottom = corner.imag + panel.height
        placed.heads[name] = corner
        placed.origins[name] = _origin(panel, corner + (0.0 if aside else (room - panel.box.width) / 2))
        placed.feet[name] = complex(corner.real, bottom - panel.foot_height)
        blank = Box(corner.real + panel.width + gap, corner.imag, corner.real + room, bottom) if aside else None
        placed = placed._replace(bottom=bottom, blank=blank)
        corner = complex(corner.real, bottom + gap)
    return placed
