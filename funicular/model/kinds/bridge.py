"""The suspension bridge with a stiffening girder: its statement, its setup and its result."""

from collections.abc import Sequence
from typing import ClassVar, Literal

from funicular.language.messages import Wording, message
from funicular.language.text import listed
from funicular.model.carrier import CarrierSetup
from funicular.model.errors import ProblemError
from funicular.model.given import GEOMETRIC, Given, condition
from funicular.model.kinds.cable import CableSetup, HangingResult, check_hanging
from funicular.model.limits import HINGE_CLEARANCE
from funicular.model.loads import Axle, Load, train
from funicular.model.loads.loading import Loading, gather, require_vertical
from funicular.model.piers import BothPiers, Piers, both_piers
from funicular.model.problem import Spanning, Statement, keyword, place_on, table
from funicular.model.results import Part, Peak
from funicular.model.results.bending import Envelope, Influence, Section
from funicular.model.scenery import Deck
from funicular.model.units import Length, Units
from funicular.model.units.dimensions import INTENSITY, LENGTH

LEAST_PUSH = 1e-12  # in the hangers, as a share of the loads; less is rounding
MOST_CABLES = 1000

THEORIES: dict[str, Wording] = {
    "hinged": message("Three-hinged girder: the cable stays a parabola, and the moment at the hinge is zero."),
    "uniform": message(
        "Two-hinged girder by the uniform theory: the girder is taken as rigid, so the hangers carry the "
        "total load, evenly spread."
    ),
    "elastic": message(
        "Two-hinged girder by the elastic theory: the cable does not stretch, the girder has constant $EI$, "
        "and deflections are small."
    ),
}


class Girder(Statement, frozen=True, kw_only=True):
    """Three hinges, the middle one at `hinge`; or two, with the `theory` that shares the load."""

    hinges: Literal[2, 3] = 3
    hinge: Length | None = None
    theory: Literal["uniform", "elastic"] | None = None


class BridgeSetup(CarrierSetup, frozen=True, kw_only=True):
    cable: CableSetup  # the same cable under a unit hanger load, which has the bridge's parabola
    theory: str
    hinge: float | None
    piers: BothPiers | None
    deck: float | None = None  # its level, where that is stated

    def taut_hangers(self, hanger_load: float, key: str = "loads") -> float:
        """The hanger load, unless it would be a push."""
        if hanger_load >= -LEAST_PUSH * self.sizes()[1] / self.span:
            return max(hanger_load, 0.0)
        needed = self.units.show(-hanger_load, INTENSITY)
        cause = f"these loads lift the deck, and the hangers would have to push on it with {needed}"
        raise ProblemError(key, f"{cause}; add at least that much load over the whole span, or lessen the uplift")


class Bridge(Spanning, frozen=True, kw_only=True):
    """A parabolic cable over a stiffening girder. Loads and results are for one cable and its girder.

    >>> from funicular import Load, solve
    >>> bridge = Bridge(span=100, loads=[Load(x=25, down=80)], given=Given(sag=10))
    >>> round(solve(bridge).horizontal, 9)
    100.0
    """

    kind: ClassVar[str] = "bridge"

    loads: Sequence[Load] = ()
    given: Given | None = None
    girder: Girder = Girder()
    deck: Deck | None = None
    piers: Piers | None = None
    moving: Sequence[Axle] = ()

    def setup(self) -> BridgeSetup:
        """Check the problem and put it in plain numbers. Raises ProblemError for bad input."""
        units = self.checked_units()
        left, right = self.ends_in(units)
        loading = gather(self.loads, (left.x, right.x), units, self._width(units))
        require_vertical(self.loads, units, "is inclined, but hangers carry only vertical load; give down alone")
        hangers = gather((Load(w=1),), (left.x, right.x), units)
        fact = condition(self.given, left, right, hangers.x, units)
        if fact.fact not in GEOMETRIC:
            raise ProblemError(fact.key, f"a bridge's forces follow from its shape; give {listed(GEOMETRIC, 'or')}")
        cable = CableSetup(units=units, left=left, right=right, loading=hangers, condition=fact)
        check_hanging(cable, by_span=self.supports is None)
        theory, hinge = _girder(table(self.girder, Girder, "girder"), loading, units)
        setup = BridgeSetup(
            units=units,
            left=left,
            right=right,
            loading=loading,
            sections=self.sections_in(units, loading.x),
            train=train(self.moving, units),
            cable=cable,
            theory=theory,
            hinge=hinge,
            piers=both_piers(self.piers, units),
            deck=None if self.deck is None or self.deck.y is None else units.read(self.deck.y, LENGTH, "deck.y"),
        )
        setup.require_load()
        return setup

    def _width(self, units: Units) -> float | None:
        if self.deck is None:
            return None
        cables = table(self.deck, Deck, "deck").cables
        if type(cables) is not int or not 1 <= cables <= MOST_CABLES:
            raise ProblemError("deck.cables", f"must be a whole number from 1 to {MOST_CABLES:,}")
        if self.deck.width is None and self.deck.y is not None:
            return None
        return units.positive(self.deck.width, LENGTH, "deck.width") / cables


def _girder(girder: Girder, loading: Loading, units: Units) -> tuple[str, float | None]:
    if keyword(girder.hinges, (3, 2), "girder.hinges") == 2:
        if girder.hinge is not None:
            raise ProblemError("girder.hinge", "a two-hinged girder has no middle hinge; remove it, or set hinges = 3")
        return keyword(girder.theory or "uniform", ("uniform", "elastic"), "girder.theory"), None
    if girder.theory is not None:
        raise ProblemError("girder.theory", "a three-hinged girder needs no theory; remove it, or set hinges = 2")
    first = loading.x.item(0)
    last = loading.x.item(-1)
    hinge = place_on((first + last) / 2 if girder.hinge is None else girder.hinge, loading.x, units, "girder.hinge")
    if min(hinge - first, last - hinge) < HINGE_CLEARANCE * (last - first):
        raise ProblemError("girder.hinge", "is at an end of the girder; it must lie between the piers")
    return "hinged", hinge


class GirderReactions(Part, frozen=True):
    left: float
    right: float


class BridgeResult(HangingResult, frozen=True, kw_only=True):
    hanger_load: float
    girder: GirderReactions
    sections: tuple[Section, ...]
    max_moment: Peak
    min_moment: Peak
    envelope: Envelope | None
    influence: Influence | None
