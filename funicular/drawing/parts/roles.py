"""What each role of a board's moves is called, and how it looks. Sheets and live figures both read this."""

from collections.abc import Sequence
from typing import NamedTuple

from funicular.boards.steps import Move


class DotStyle(NamedTuple):
    """A point's radius and fill, and the colour of its name."""

    radius: float
    fill: str
    colour: str = "ink"


# The pen of each line that carries no force.
LINE_PENS = {
    "trial-closing": "trial closing",
    "trial-string": "trial",
    "guide": "guide",
    "action": "action",
    "closing": "closing",
    **dict.fromkeys(("trial-ray", "tangent"), "construction"),
    **dict.fromkeys(("other-ray", "substitute", "slacker-curve", "tauter-curve", "section-line"), "other"),
    **dict.fromkeys(("arm", "fixing-moment"), "envelope"),
}
DOTS = {
    **dict.fromkeys(("mark", "point", "space-point", "spot"), DotStyle(0.55, "ink")),
    **dict.fromkeys(("dividing", "given-point"), DotStyle(0.55, "background")),
    "trial-mark": DotStyle(0.55, "background", "construction"),
    "corner": DotStyle(0.3, "construction", "external"),
    "pole": DotStyle(0.95, "background"),
    "trial-pole": DotStyle(0.95, "background", "construction"),
    "other-pole": DotStyle(0.95, "background", "accent"),
    "joint": DotStyle(0.8, "background"),
    "corner-joint": DotStyle(0.3, "ink"),
    "line-of-resultant": DotStyle(0.8, "background", "accent"),
}
# The plain word for what has no symbol, where its role is not that word.
_WORDS = {
    "closing": "closing-line",
    "trial-closing": "trial-closing-line",
    "trial-string": "trial-funicular",
    "curve": "funicular",
    "tangent": "tangents",
    "intercept": "moment-area",
    "action": "lines-of-action",
    **dict.fromkeys(("ray", "fan"), "rays"),
    **dict.fromkeys(("thrust", "pressure-line"), "thrust-line"),
}
# What a whole course may hide or rename, though not every figure has it.
USUAL_NAMES = frozenset(
    (*_WORDS.values(), "load-line", "span", "sag", "rise", "height", "level-difference", "A", "B", "O")
)


def thing_name(move: Move, members: Sequence[str] = ()) -> str:
    """The name of the thing that a move draws: its symbol, its member's name, or a plain word."""
    if move.role in ("member", "member-force") and members:
        return members[move.index or 0]
    if move.role == "trial-ray":
        return f"{(move.index or 0) + 1}′"
    has_symbol = move.name and move.role not in ("closing", "pressure-line")
    return move.name if has_symbol else _WORDS.get(move.role, move.role)
