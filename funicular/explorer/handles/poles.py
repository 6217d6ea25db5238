"""Finding a pole on the sheet, and the handle of one that may be anywhere."""

from typing import NamedTuple

from funicular.drawing.conventions import free_pole
from funicular.explorer.handles.drawn import DrawnSolution
from funicular.explorer.handles.handle import Handle, Handles, Moved
from funicular.explorer.messages import Pair
from funicular.language.renaming import plain_name
from funicular.model.units.dimensions import FORCE


class ShownPole(NamedTuple):
    point: Pair  # in the force diagram
    place: complex  # on the sheet


def shown(drawn: DrawnSolution, role: str = "pole") -> ShownPole | None:
    """The pole that a move of that role marks, if this sheet shows it."""
    marked = (move for step in drawn.steps for move in step.moves if move.role == role)
    found = next((move for move in marked if drawn.span in (None, move.part)), None)
    if found is None or "force" not in drawn.frame.places:
        return None
    x, y = found.points[0].tolist()
    is_shown = any(mark.name == f"force.{plain_name(found.name)}" for mark in drawn.sheet.marks)
    return ShownPole((x, y), drawn.frame.on_sheet("force", x, y)) if is_shown else None


def free(drawn: DrawnSolution, role: str = "pole", label: str = "Pole") -> Handles:
    """The handle of a pole that may stand anywhere, such as a beam's, if the sheet shows it."""
    pole = shown(drawn, role)
    if pole is None:
        return
    # The solver counts from the start of the load line, which in Cremona's diagram need not be the origin.
    own = free_pole(drawn.solution)[0]
    point = pole.point if own is None else (own.x, own.y)

    def move(offset: complex) -> Moved:
        return Moved(pole=drawn.forces.carried(point, offset))

    yield Handle(role, role, label, drawn.show_point(point, FORCE), pole.place, drawn.forces.stride, move)


def trial(drawn: DrawnSolution) -> Handles:
    """For the pole of a trial funicular."""
    return free(drawn, "trial-pole", "Trial pole")
