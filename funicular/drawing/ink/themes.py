"""Colours, and the pens that the diagrams are drawn with."""

import math
import re
from collections.abc import Mapping
from typing import NamedTuple

from funicular.model.errors import ProblemError, suggestion
from funicular.render.sheet import NO_BACKGROUND, Pen

COLOURS = ("background", "ink", "construction", "faint", "tension", "compression", "external", "accent", "attempt")
THEMES = {
    "light": ("#ffffff", "#1a1a1a", "#6f7378", "#b4b8bd", "#c62828", "#1557b0", "#1b7a3d", "#b35c00", "#7b2cbf"),
    "dark": ("#16181c", "#eceef1", "#a2a8b0", "#596069", "#ff7b72", "#6cb2ff", "#5fd38a", "#ffbe55", "#d3a4ff"),
    "mono": ("#ffffff", "#000000", "#555555", "#a0a0a0", "#000000", "#000000", "#000000", "#000000", "#000000"),
}

# What is painted over what.
SHADE, THIN, SYMBOL, HEAVY, ARROW, POINT, LETTERS = range(7)

STRUCK_THROUGH = 80  # more than any leader or short form costs

_DASHED = (1.8, 1.1)
_DASH_DOT = (2.4, 0.8, 0.3, 0.8)


class PenStyle(NamedTuple):
    """A pen with its colour by name. `label_penalty` is the cost of a label lying across its line."""

    colour: str
    width: float
    dash: tuple[float, ...] = ()
    layer: int = THIN
    label_penalty: float = math.inf


PEN_STYLES = {
    "structure": PenStyle("ink", 0.9, layer=SYMBOL),
    "member": PenStyle("ink", 0.5, layer=HEAVY),
    "outline": PenStyle("ink", 0.25, layer=SYMBOL),
    "body": PenStyle("ink", 0.25, layer=SYMBOL, label_penalty=20),
    "scenery": PenStyle("construction", 0.25, label_penalty=6),
    "hatch": PenStyle("ink", 0.18, layer=SYMBOL),
    "tension": PenStyle("tension", 0.7, layer=HEAVY),
    "compression": PenStyle("compression", 0.7, layer=HEAVY),
    "idle": PenStyle("construction", 0.35, layer=HEAVY),
    "string": PenStyle("ink", 0.4, layer=SYMBOL),
    "tension ray": PenStyle("tension", 0.5, layer=HEAVY),
    "compression ray": PenStyle("compression", 0.5, layer=HEAVY),
    "string ray": PenStyle("ink", 0.25, label_penalty=14),
    "tension fan": PenStyle("tension", 0.18, label_penalty=8),
    "compression fan": PenStyle("compression", 0.18, label_penalty=8),
    "string fan": PenStyle("construction", 0.18, label_penalty=8),
    "second fan": PenStyle("accent", 0.18, label_penalty=8),
    "second thrust": PenStyle("accent", 0.5, layer=HEAVY),
    "hanger": PenStyle("tension", 0.18, label_penalty=5),
    "external": PenStyle("external", 0.5, layer=ARROW),
    "reaction": PenStyle("external", 0.35, layer=ARROW),
    "resultant": PenStyle("accent", 0.6, (2.2, 1.5), ARROW),
    "measured": PenStyle("accent", 0.5, layer=ARROW),
    "block": PenStyle("external", 0.25, layer=SYMBOL),
    "closing": PenStyle("ink", 0.25, _DASHED, label_penalty=12),
    "construction": PenStyle("construction", 0.18, label_penalty=7),
    "trial": PenStyle("construction", 0.25, label_penalty=8),
    "trial closing": PenStyle("construction", 0.25, _DASHED, label_penalty=8),
    "guide": PenStyle("construction", 0.25, (4.0, 1.0), label_penalty=8),
    "action": PenStyle("faint", 0.18, _DASH_DOT, label_penalty=2.5),
    "line of resultant": PenStyle("accent", 0.25, _DASH_DOT, label_penalty=8),
    "projector": PenStyle("faint", 0.18, (0.3, 0.7), label_penalty=2),
    "extension": PenStyle("faint", 0.18, label_penalty=3),
    "dimension": PenStyle("construction", 0.18, label_penalty=STRUCK_THROUGH),
    "tick": PenStyle("construction", 0.25, label_penalty=9),
    "other": PenStyle("accent", 0.35, (2.2, 1.2), HEAVY),
    "graph": PenStyle("ink", 0.35, layer=HEAVY),
    "envelope": PenStyle("accent", 0.35, layer=HEAVY),
    "attempt": PenStyle("attempt", 0.4, layer=ARROW),
    "attempt ray": PenStyle("attempt", 0.25, layer=ARROW, label_penalty=10),
    "attempt trial": PenStyle("attempt", 0.18, _DASHED, label_penalty=6),
    "ring": PenStyle("attempt", 0.7, layer=POINT),
}

# Without colour, weight and dashes must tell the lines apart.
_MONO = {
    "compression": PenStyle("compression", 0.9, (3.0, 1.7), HEAVY),
    "compression ray": PenStyle("compression", 0.55, (2.4, 1.3), HEAVY),
    "structure": PenStyle("faint", 1.1, layer=SYMBOL),
    "external": PenStyle("external", 0.35, layer=ARROW),
    "idle": PenStyle("construction", 0.35, (0.1, 0.9), HEAVY),
    "envelope": PenStyle("accent", 0.35, (1.6, 1.0), HEAVY),
    "attempt": PenStyle("attempt", 0.5, (0.1, 1.0), ARROW),
}


class Theme(NamedTuple):
    colours: dict[str, str]
    styles: dict[str, PenStyle]
    pens: dict[str, Pen]
    clear: bool = False  # whether the page shows through. Tints and hinges still take the theme's own background.

    @property
    def paper(self) -> str:
        return NO_BACKGROUND if self.clear else self.colours["background"]

    def tint(self, colour: str, strength: float) -> str:
        """A colour, by name or in hex, thinned with the background."""
        parts = (bytes.fromhex(self.colours.get(each, each)[1:]) for each in (colour, "background"))
        return "#" + bytes(round(b + (a - b) * strength) for a, b in zip(*parts, strict=True)).hex()


def themed(name: str, own: Mapping[str, str] | None) -> Theme:
    if own is not None and not isinstance(own, Mapping):
        raise ProblemError("colours", 'must be a table, such as {"tension": "#aa3300"}')
    colours = dict(zip(COLOURS, THEMES[name], strict=True))
    chosen = dict(own or {})
    clear = str(chosen.get("background")).strip().lower() in (NO_BACKGROUND, "transparent") and "background" in chosen
    if clear:
        del chosen["background"]
    colours |= {part: _colour(part, value) for part, value in chosen.items()}
    styles = PEN_STYLES | _MONO if name == "mono" else PEN_STYLES
    pens = {key: Pen(colours[pen_style.colour], pen_style.width, pen_style.dash) for key, pen_style in styles.items()}
    return Theme(colours, styles, pens, clear)


def _colour(part: str, value: object) -> str:
    if part not in COLOURS:
        raise ProblemError(f"colours.{part}", f"is not a part of the drawing; {suggestion(str(part), COLOURS)}")
    text = str(value).strip().lower()
    if found := re.fullmatch(r"#?([0-9a-f]{6}|[0-9a-f]{3})", text):
        return "#" + "".join(digit * (6 // len(found[1])) for digit in found[1])
    from matplotlib.colors import CSS4_COLORS

    if text not in CSS4_COLORS:
        raise ProblemError(f"colours.{part}", f"{value!r} is not a colour; write one like #aa3300, or a name like navy")
    return str(CSS4_COLORS[text]).lower()
