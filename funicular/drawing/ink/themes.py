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

_DASHED = (1.8, 1.1)
_DASH_DOT = (2.4, 0.8, 0.3, 0.8)


class Nib(NamedTuple):
    """A pen with its colour by name. `nuisance` is the cost of a label lying across its line."""

    colour: str
    width: float
    dash: tuple[float, ...] = ()
    layer: int = THIN
    nuisance: float = math.inf


NIBS = {
    "structure": Nib("ink", 0.9, layer=SYMBOL),
    "member": Nib("ink", 0.5, layer=HEAVY),
    "outline": Nib("ink", 0.25, layer=SYMBOL),
    "body": Nib("ink", 0.25, layer=SYMBOL, nuisance=20),
    "scenery": Nib("construction", 0.25, nuisance=6),
    "hatch": Nib("ink", 0.18, layer=SYMBOL),
    "tension": Nib("tension", 0.7, layer=HEAVY),
    "compression": Nib("compression", 0.7, layer=HEAVY),
    "idle": Nib("construction", 0.35, layer=HEAVY),
    "string": Nib("ink", 0.4, layer=SYMBOL),
    "tension ray": Nib("tension", 0.5, layer=HEAVY),
    "compression ray": Nib("compression", 0.5, layer=HEAVY),
    "string ray": Nib("ink", 0.25, nuisance=14),
    "tension fan": Nib("tension", 0.18, nuisance=8),
    "compression fan": Nib("compression", 0.18, nuisance=8),
    "string fan": Nib("construction", 0.18, nuisance=8),
    "second fan": Nib("accent", 0.18, nuisance=8),
    "second thrust": Nib("accent", 0.5, layer=HEAVY),
    "hanger": Nib("tension", 0.18, nuisance=5),
    "external": Nib("external", 0.5, layer=ARROW),
    "reaction": Nib("external", 0.35, layer=ARROW),
    "resultant": Nib("accent", 0.6, (2.2, 1.5), ARROW),
    "measured": Nib("accent", 0.5, layer=ARROW),
    "block": Nib("external", 0.25, layer=SYMBOL),
    "closing": Nib("ink", 0.25, _DASHED, nuisance=12),
    "construction": Nib("construction", 0.18, nuisance=7),
    "trial": Nib("construction", 0.25, nuisance=8),
    "trial closing": Nib("construction", 0.25, _DASHED, nuisance=8),
    "guide": Nib("construction", 0.25, (4.0, 1.0), nuisance=8),
    "action": Nib("faint", 0.18, _DASH_DOT, nuisance=2.5),
    "line of resultant": Nib("accent", 0.25, _DASH_DOT, nuisance=8),
    "projector": Nib("faint", 0.18, (0.3, 0.7), nuisance=2),
    "extension": Nib("faint", 0.18, nuisance=3),
    "dimension": Nib("construction", 0.18, nuisance=9),
    "tick": Nib("construction", 0.25, nuisance=9),
    "other": Nib("accent", 0.35, (2.2, 1.2), HEAVY),
    "graph": Nib("ink", 0.35, layer=HEAVY),
    "envelope": Nib("accent", 0.35, layer=HEAVY),
    "attempt": Nib("attempt", 0.4, layer=ARROW),
    "attempt ray": Nib("attempt", 0.25, layer=ARROW, nuisance=10),
    "attempt trial": Nib("attempt", 0.18, _DASHED, nuisance=6),
    "ring": Nib("attempt", 0.7, layer=POINT),
}

# Without colour, weight and dashes must tell the lines apart.
_MONO = {
    "compression": Nib("compression", 0.9, (3.0, 1.7), HEAVY),
    "compression ray": Nib("compression", 0.55, (2.4, 1.3), HEAVY),
    "structure": Nib("faint", 1.1, layer=SYMBOL),
    "external": Nib("external", 0.35, layer=ARROW),
    "idle": Nib("construction", 0.35, (0.1, 0.9), HEAVY),
    "envelope": Nib("accent", 0.35, (1.6, 1.0), HEAVY),
    "attempt": Nib("attempt", 0.5, (0.1, 1.0), ARROW),
}


class Theme(NamedTuple):
    colours: dict[str, str]
    nibs: dict[str, Nib]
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
    nibs = NIBS | _MONO if name == "mono" else NIBS
    pens = {key: Pen(colours[nib.colour], nib.width, nib.dash) for key, nib in nibs.items()}
    return Theme(colours, nibs, pens, clear)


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
