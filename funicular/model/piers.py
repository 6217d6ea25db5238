"""The towers over which a cable passes to its anchors."""

from typing import Literal

from msgspec import Struct

from funicular.model.errors import ProblemError
from funicular.model.problem import Statement, keyword, stated, table
from funicular.model.results import Part
from funicular.model.units import Angle, Length, Units
from funicular.model.units.dimensions import ANGLE, LENGTH

STEEPEST_ON_SADDLE = 89.9  # a backstay's angle


class Pier(Statement, frozen=True, kw_only=True):
    """A guide pulley, a saddle on rollers, or the `pin` of a mast that is hinged at both ends.

    `backstay` is the angle below the horizontal. `lean` is a mast's from the upright, positive away from the span.
    """

    top: Literal["pulley", "saddle", "pin"] | None = None
    backstay: Angle | None = None
    height: Length | None = None
    lean: Angle | None = None


class Piers(Pier, frozen=True, kw_only=True):
    """Both piers. What `left` or `right` does not state is taken from here."""

    left: Pier | None = None
    right: Pier | None = None


class PierSetup(Struct, frozen=True):
    top: str
    backstay: float
    height: float | None
    lean: float = 0.0
    key: str = "piers"

    @property
    def pulley(self) -> bool:
        return self.top == "pulley"

    @property
    def hinged(self) -> bool:
        return self.top == "pin"


class PierForces(Part, frozen=True):
    """The backstay's tension, the net pull toward the span, the downward load and their moment at the foot.

    A hinged mast has no moment, and its whole force is `axial`: negative, in compression.
    """

    backstay_tension: float
    horizontal: float
    vertical: float
    moment: float | None
    axial: float | None = None


class PierPair(Part, frozen=True):
    left: PierForces | None
    right: PierForces | None


BothPiers = tuple[PierSetup | None, PierSetup | None]


def both_piers(piers: Pier | None, units: Units) -> BothPiers | None:
    if piers is None:
        return None
    table(piers, Pier, "piers")
    left, right = (piers.left, piers.right) if isinstance(piers, Piers) else (None, None)
    shared = bool(stated(piers, ("top", "backstay"))) or (left is None and right is None)
    return (
        _pier(left, piers, units, "piers.left") if left is not None or shared else None,
        _pier(right, piers, units, "piers.right") if right is not None or shared else None,
    )


def _pier(own: Pier | None, both: Pier, units: Units, key: str) -> PierSetup:
    def find(name: str) -> tuple[object, str]:
        if own is not None and (getattr(table(own, Pier, key), name) is not None or getattr(both, name) is None):
            return getattr(own, name), f"{key}.{name}"
        return getattr(both, name), f"piers.{name}"

    top, top_key = find("top")
    angle, angle_key = find("backstay")
    height, height_key = find("height")
    lean, lean_key = find("lean")
    sort = str(keyword(top, ("pulley", "saddle", "pin"), top_key))
    backstay = units.read(angle, ANGLE, angle_key)
    if not 0 <= backstay <= (STEEPEST_ON_SADDLE if sort == "saddle" else 90):
        limit = f"{STEEPEST_ON_SADDLE}° (an upright backstay cannot hold a saddle)" if sort == "saddle" else "90°"
        raise ProblemError(angle_key, f"is the angle below the horizontal; it must be from 0° to {limit}")
    if lean is not None and sort != "pin":
        raise ProblemError(lean_key, 'belongs to a hinged mast; give top = "pin", or remove it')
    leaning = 0.0 if lean is None else units.read(lean, ANGLE, lean_key)
    if sort == "pin" and not backstay - STEEPEST_ON_SADDLE <= leaning <= STEEPEST_ON_SADDLE:
        least = units.show(backstay - STEEPEST_ON_SADDLE, ANGLE)
        cause = f"leaves the mast outside the angle between its cable and its backstay; lean must be from {least}"
        raise ProblemError(angle_key if lean is None else lean_key, f"{cause} to {STEEPEST_ON_SADDLE}°")
    return PierSetup(
        sort, backstay, None if height is None else units.positive(height, LENGTH, height_key), leaning, key
    )
