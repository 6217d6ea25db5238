"""What the sheets of different structures share: the force diagram, the reactions, and the line of results."""

import numpy as np

from funicular.drawing import symbols
from funicular.drawing.canvas import DOWN, GIVEN, LEFT, Canvas, Label, Spot
from funicular.drawing.lettering import SMALL, amount, symbol, valued, words
from funicular.drawing.moves import Paint, Painter, Script
from funicular.drawing.scales import Scales
from funicular.drawing.spots import around, beside, facing
from funicular.drawing.subject import Diagram, Fact
from funicular.geometry import Point
from funicular.model.dimensions import FORCE, LENGTH, MOMENT, Dimension
from funicular.model.problem import Setup
from funicular.model.results import Peak, Reactions
from funicular.numerics import Array


def array_of(*points: Point | tuple[float, float]) -> Array:
    return np.array([tuple(point) for point in points], dtype=float)


def force_diagram(script: Script, own: dict[str, Paint] | None = None) -> Diagram | None:
    if not script.moves("force"):
        return None

    def paint(canvas: Canvas, scales: Scales) -> None:
        Painter(canvas, script, "force").paint(own)
        with canvas.during(GIVEN, GIVEN):  # an exercise that starts here will lie under its solution
            symbols.cross(canvas, 0j)
            canvas.label(Label(words("start"), "construction", around(0j, LEFT + DOWN), SMALL, optional=True))

    return Diagram(
        script.points("force"),
        paint,
        14 + 10j,
        detail=min(max(len(script.moves("force", "ray", "member-force")) / 9, 1), 1.5),
    )


def reaction(
    canvas: Canvas,
    point: complex,
    fx: float,
    fy: float,
    name: str,
    outward: complex,
    gap: float = 1.0,
    length: float = 12.5,
) -> None:
    """A reaction's arrow, on the `outward` side of its support."""
    way = canvas.heading(fx, fy)
    side = way if facing(way, outward) >= 0 else -way
    near, far = point + side * gap, point + side * (gap + length)
    symbols.arrow(canvas, *((near, far) if side == way else (far, near)))
    spots = [*beside(near, far, complex(outward.real, 0.3), (0.7, 0.9, 0.5), 1.4), Spot(far, side, 2.0)]
    canvas.label(Label(symbol(name), "external", spots))


class Facts:
    """Values for the line of results, with mere rounding shown as 0."""

    def __init__(self, setup: Setup) -> None:
        length, force = setup.sizes()
        self.units, self.scales = setup.units, {LENGTH: length, FORCE: force, MOMENT: length * force}

    def show(self, value: float, dimension: Dimension) -> str:
        return amount(self.units, value, dimension, self.scales.get(dimension, 0.0))

    def of(self, name: str, value: float, dimension: Dimension = FORCE, colour: str = "ink") -> Fact:
        return Fact(valued(name, self.show(value, dimension)), colour)

    def upward(self, reactions: Reactions) -> list[Fact]:
        return [
            self.of("V_A", reactions.left.fy, FORCE, "external"),
            self.of("V_B", reactions.right.fy, FORCE, "external"),
        ]

    def peaks(self, most: Peak, least: Peak) -> list[Fact]:
        shown = [(name, self.show(peak.value, MOMENT), peak.x) for name, peak in (("M_max", most), ("M_min", least))]
        bent = [(name, value, x) for name, value, x in shown if not value.startswith("0 ")]
        facts = [Fact(valued(name, f"{value} at x = {self.show(x, LENGTH)}")) for name, value, x in bent]
        return facts or [Fact(words("no bending"))]
