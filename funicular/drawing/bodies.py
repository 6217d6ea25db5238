"""A joint as a free body, beside the closed polygon of the forces on it."""

from collections.abc import Sequence
from itertools import accumulate, chain, repeat

import numpy as np

from funicular.construction.figure import Figure
from funicular.drawing import symbols
from funicular.drawing.canvas import FINISHED, Box, Canvas, Label, Spot
from funicular.drawing.labels import place
from funicular.drawing.lettering import SMALL, elided, symbol, words
from funicular.drawing.scales import force_scales
from funicular.drawing.spots import around, beside, facing
from funicular.drawing.subject import FreeBody, Pull
from funicular.drawing.themes import Theme
from funicular.model.text import point_name
from funicular.model.units import Units
from funicular.numerics import Array

MOST_BODIES = 16
LARGEST = 36.0  # of a force polygon, in millimetres
ARM = 10.0


def _pull(force: Array, name: str, pen: str, toward: Array | None = None) -> Pull:
    return Pull(force.item(0), force.item(1), name, pen, None if toward is None else (toward.item(0), toward.item(1)))


def corners_of(figure: Figure, names: Sequence[str | None] = (), real: bool = True) -> list[FreeBody]:
    """At each corner of a funicular polygon, a load and two strings balance. Only `real` strings pull or push."""
    if figure.corners is None:
        return []
    rays, strings = [*figure.pole] - figure.loads.points, np.diff(figure.corners, axis=0)
    joints = (own or point_name(index) for index, own in enumerate(chain(names, repeat(None))))
    pens = ["string" if not real else "tension" if pull > 0 else "compression" for pull in (rays * strings).sum(axis=1)]
    bodies = []
    for i, load in enumerate(figure.loads.names[: MOST_BODIES + 1]):
        pulls = (
            _pull(figure.loads.forces[i], load, "external"),
            _pull(rays[i + 1], f"T_{i + 2}", pens[i + 1], strings[i + 1]),
            _pull(-rays[i], f"T_{i + 1}", pens[i], -strings[i]),
        )
        bodies.append(FreeBody(f"Joint {elided(next(joints))}" if load.startswith("F") else f"Strip {load[2:]}", pulls))
    return bodies


def _polygon(body: FreeBody) -> list[complex]:
    return list(accumulate((complex(pull.fx, -pull.fy) for pull in body.pulls), initial=0j))


def common_scale(bodies: Sequence[FreeBody], units: Units) -> float:
    boxes = [Box.around(_polygon(body)) for body in bodies]
    return next(force_scales((max(max(box.width, box.height) for box in boxes) or 1.0) / LARGEST, units))


def draw_body(body: FreeBody, per_mm: float, theme: Theme) -> Canvas:
    canvas = Canvas(theme)
    corners = [corner / per_mm for corner in _polygon(body)]
    box, centre = Box.around(corners), sum(corners[1:]) / len(body.pulls)
    shift = complex(ARM + 14 - box.left, -(box.top + box.bottom) / 2)
    with canvas.during(FINISHED):
        for pull, tail, tip in zip(body.pulls, corners, corners[1:], strict=False):
            pen = pull.pen if pull.pen == "external" else f"{pull.pen} ray"
            label = Label(symbol(pull.name), theme.nibs[pen].colour, [], SMALL)
            way = canvas.heading(pull.fx, pull.fy)
            outward = way if pull.toward is None else canvas.heading(*pull.toward)
            near, far = outward * 1.2, outward * ARM
            symbols.arrow(canvas, near, far, pen, 2.2, back=facing(way, outward) < 0)
            canvas.label(label._replace(spots=[Spot(far, outward, -1), *around(far, outward, 0.9)]))
            symbols.arrow(canvas, tail + shift, tip + shift, pen, 2.2)
            canvas.label(label._replace(spots=beside(tail + shift, tip + shift, (tail + tip) / 2 - centre, gap=0.8)))
        symbols.hinge(canvas, 0j)
        place(canvas)
    return canvas


def titled(body: FreeBody, drawn: Canvas, height: float) -> Canvas:
    """The drawing under its title, in a cell of that height whose top left corner is at 0."""
    cell, box = Canvas(drawn.theme), drawn.box()
    with cell.during(FINISHED):
        cell.text(2.3j, words(body.title, bold=True), "ink", 2.8)
    cell.include(drawn, complex(-box.left, 5 + (height - box.height) / 2 - box.top))
    return cell
