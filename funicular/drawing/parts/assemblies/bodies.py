"""A joint as a free body, beside the closed polygon of the forces on it."""

from collections.abc import Sequence
from itertools import accumulate, chain, pairwise, repeat

import numpy as np

from funicular.boards.figure import Figure
from funicular.drawing.ink import symbols
from funicular.drawing.ink.canvas import FINISHED, Box, Canvas, Label, Spot, unit
from funicular.drawing.ink.lettering import SMALL, elided, symbol, words
from funicular.drawing.ink.themes import Theme
from funicular.drawing.labels.placing import place
from funicular.drawing.labels.spots import around, beside, facing
from funicular.drawing.page.scales import force_scales
from funicular.drawing.subject import FreeBody, Pull
from funicular.language.messages import Wording, message
from funicular.language.renaming import shown_name
from funicular.language.text import point_name
from funicular.model.units import Units
from funicular.numerics import Array

MOST_BODIES = 16
LARGEST = 36.0  # of a force polygon, in millimetres
ARM = 10.0
CROWDING = 0.97  # the cosine of the angle within which two arrows would run together
OPPOSITE = -0.999  # the cosine from which one side runs back along another


def _pull(force: Array, name: str, pen: str, toward: Array | None = None) -> Pull:
    return Pull(force.item(0), force.item(1), name, pen, None if toward is None else (toward.item(0), toward.item(1)))


def joint_title(name: str) -> Wording:
    return message("Joint {name}", name=elided(shown_name(name)))


def corners_of(figure: Figure | None, names: Sequence[str | None] = (), real: bool = True) -> list[FreeBody]:
    """At each corner of a funicular polygon, a load and two strings balance. Only `real` strings pull or push."""
    if figure is None or figure.corners is None:
        return []
    rays = [*figure.pole] - figure.loads.points
    strings = np.diff(figure.corners, axis=0)
    joints = (own or point_name(index) for index, own in enumerate(chain(names, repeat(None))))
    pens = ["string" if not real else "tension" if pull > 0 else "compression" for pull in (rays * strings).sum(axis=1)]
    is_strip = figure.loads.is_strip
    bodies = []
    for i, load in enumerate(figure.loads.names[: MOST_BODIES + 1]):
        pulls = (
            _pull(figure.loads.forces[i], load, "external"),
            _pull(rays[i + 1], f"T_{i + 2}", pens[i + 1], strings[i + 1]),
            _pull(-rays[i], f"T_{i + 1}", pens[i], -strings[i]),
        )
        # Translators: one of the strips into which a distributed load is cut
        title = message("Strip {number}", number=sum(is_strip[: i + 1])) if is_strip[i] else joint_title(next(joints))
        bodies.append(FreeBody(title, pulls))
    return bodies


def _polygon(body: FreeBody) -> list[complex]:
    return list(accumulate((complex(pull.fx, -pull.fy) for pull in body.pulls), initial=0j))


def common_scale(bodies: Sequence[FreeBody], units: Units, spacing: float = 1.0) -> float:
    boxes = [Box.around(_polygon(body)) for body in bodies]
    return next(force_scales((max(max(box.width, box.height) for box in boxes) or 1.0) / (LARGEST * spacing), units))


def _arms(canvas: Canvas, pulls: Sequence[Pull]) -> list[complex]:
    """The side of the joint on which each force is drawn. A load takes the side of its line that is clearer."""
    taken = [canvas.heading(*pull.toward) for pull in pulls if pull.toward is not None and pull.pen != "external"]

    def arm(pull: Pull) -> complex:
        side = canvas.heading(*pull.toward or (pull.fx, pull.fy))
        blocked = pull.pen == "external" and any(facing(side, other) > CROWDING for other in taken)
        taken.append(-side if blocked else side)
        return taken[-1]

    return [arm(pull) for pull in pulls]


def set_aside(corners: list[complex]) -> list[tuple[complex, complex]]:
    """A polygon's sides. One that runs back along another is set a little to its side."""
    sides: list[tuple[complex, complex]] = []
    for tail, tip in pairwise(corners):
        way = unit(tip - tail)
        hidden = any(facing(unit(b - a), way) < OPPOSITE and abs(facing(a - tail, way * 1j)) < 0.5 for a, b in sides)
        shift = 1.5j * way if hidden else 0j
        sides.append((tail + shift, tip + shift))
    return sides


def draw_body(body: FreeBody, per_mm: float, theme: Theme) -> Canvas:
    canvas = Canvas(theme)
    corners = [corner / per_mm for corner in _polygon(body)]
    box = Box.around(corners)
    corners = [corner + complex(ARM + 14 - box.left, -(box.top + box.bottom) / 2) for corner in corners]
    centre = sum(corners[1:]) / len(body.pulls)
    with canvas.during(FINISHED):
        for pull, arm, (tail, tip) in zip(body.pulls, _arms(canvas, body.pulls), set_aside(corners), strict=True):
            pen = pull.pen if pull.pen == "external" else f"{pull.pen} ray"
            label = Label(symbol(pull.name), theme.styles[pen].colour, [], SMALL)
            symbols.arrow(canvas, arm * 1.2, arm * ARM, pen, 2.2, back=facing(tip - tail, arm) < 0)
            canvas.label(label._replace(spots=[Spot(arm * ARM, arm, -1), *around(arm * ARM, arm, 0.9)]))
            symbols.arrow(canvas, tail, tip, pen, 2.2)
            canvas.label(label._replace(spots=beside(tail, tip, (tail + tip) / 2 - centre, gap=0.8)))
        symbols.hinge(canvas, 0j)
        place(canvas)
    return canvas


def titled(body: FreeBody, drawn: Canvas, height: float) -> Canvas:
    """The drawing under its title, in a cell of that height whose top left corner is at 0."""
    cell = Canvas(drawn.theme)
    box = drawn.box()
    with cell.during(FINISHED):
        cell.text(2.3j, words(body.title, bold=True), "ink", 2.8)
    cell.include(drawn, complex(-box.left, 5 + (height - box.height) / 2 - box.top))
    return cell
