"""A curved cable, hung as a chain of short links.

Each link is drawn parallel to its ray. Where the cable has weight, the load line measures its length, which depends
on the shape: so the links are measured, their weights laid off afresh and the chain redrawn until nothing moves.
Links crowd toward the ends of each strip (Chebyshev's spacing), which gains digits far faster than even spacing,
and strips are halved until their links follow the curve.
"""

import math
from typing import NamedTuple

import numpy as np

from funicular.analysis.cables.shape import TAUTER
from funicular.construction.chain.known_length import hang
from funicular.construction.chain.links import Links, Strips
from funicular.model.kinds.cable import CableSetup
from funicular.model.loads.weight import EvenWeight, SelfWeight
from funicular.numerics import Array, Indices
from funicular.numerics.peaks import greatest
from funicular.numerics.roots import OutOfReach

MOST_LINKS = 3_000_000
SLACK_TURNS = 12.0  # weight × span / horizontal force
TIGHTENING = 0.5  # the share by which a very slack chain's pull is first raised
NEAR_PULL = 1.2  # a chain already hung within this factor of that pull is start enough
LONGEST_DIRECT = 3  # in spans
SLACK_ERROR = 1e-11  # as a share of the slack
SPARE_STRIPS = 1.3  # more are cut than this pull needs, to serve the next one too
MOST_REFINEMENTS = 60
MOST_NEWTON_STEPS = 80
LAST_STEP = 1e3  # times the error allowed: a Newton step leaves about the square of itself
TAUT_WEIGHTING = 10  # a chain that tilts from its chord by less than 1 in this must settle closer, in proportion
RUNAWAY = 1e30  # a step this large will never settle


class AllowedErrors(NamedTuple):
    """The errors that a strip of a heavy cable may have. A strip is halved while its error is over both of these."""

    local: float  # as a share of its own length
    overall: float  # as a share of the whole chain's


EVEN_ERRORS = AllowedErrors(1e-10, 1e-13)
VARYING_ERRORS = AllowedErrors(3e-9, 1e-11)  # a weight that varies is known only in straight pieces


class Chain:
    """Hangs one cable at any horizontal force. Each hanging starts from the last, and keeps its strips."""

    def __init__(self, setup: CableSetup) -> None:
        self.setup = setup
        self.even = setup.weight is None or isinstance(setup.weight, EvenWeight)
        self.allowed = EVEN_ERRORS if self.even else VARYING_ERRORS
        self.hung: dict[float, Links] = {}
        self._straighten()

    def _straighten(self) -> None:
        setup = self.setup
        self.strips = Strips(setup, setup.loading.x, np.arange(len(setup.loading.x) - 1))
        self.along: Array = (self.strips.x - setup.left.x) * math.hypot(1.0, setup.gradient)  # unstretched distance
        self.rise = 0.0 if setup.free_end else -setup.sizes()[1] / 2  # of the first ray

    def __call__(self, horizontal: float) -> Links:
        if horizontal not in self.hung:
            # A cable that grows heavier along its length may hang in two ways at one pull. The tauter is wanted.
            if not self.even and horizontal > TAUTER * min(self.hung, default=math.inf):
                self._straighten()
            self._let_out(horizontal)
            self.hung = {horizontal: self._refined(horizontal)}
        return self.hung[horizontal]

    def _let_out(self, horizontal: float) -> None:
        """A very slack chain settles only from a shape near its own, so it is first hung a little tauter."""
        weight = self.setup.weight
        strips = self.strips
        if weight is None or weight.mean * self.setup.span < SLACK_TURNS * (horizontal - self.setup.least_horizontal()):
            return
        tauter = horizontal + TIGHTENING * (horizontal - self.setup.least_horizontal())
        turns = weight.mean * float((strips.width / (horizontal - strips.pushed)).sum())
        if turns > SLACK_TURNS and tauter < min(self.hung, default=math.inf) / NEAR_PULL:
            self(tauter)

    def by_length(self) -> list[float] | None:
        """The horizontal force of a bare chain of known length, or None where it must be searched for."""
        setup = self.setup
        length = self.setup.bare_length
        # A deeper chain turns too sharply at its foot for the few links that find the pole.
        if length is None or setup.weight is None or length > LONGEST_DIRECT * setup.span:
            return None
        found = hang(complex(*(setup.right - setup.left)) / length)
        if found is None:
            return None
        ray = found.ray * setup.weight.mean * length
        slack = length - setup.chord
        self.along = length * found.distance((self.strips.x - setup.left.x) / length)
        self.rise = ray.imag - setup.gradient * ray.real
        return [ray.real] if abs(self(ray.real).slack() - slack) <= SLACK_ERROR * slack else None

    def _refined(self, horizontal: float) -> Links:
        weight = self.setup.weight
        if weight is not None:
            turns = weight.mean * self.strips.width / (horizontal - self.strips.pushed)
            if greatest(turns) > self.strips.most_turn:
                self._cut(np.ceil(turns[:, 0] / self.strips.most_turn * SPARE_STRIPS).astype(np.intp))
        for _ in range(MOST_REFINEMENTS):
            strips = self.strips
            pulls = horizontal - strips.pushed
            rises = self._closed(pulls) if weight is None else self._weighed(pulls, weight)
            links = Links(self.setup, strips, pulls, rises)
            stray = np.abs(links.secants @ strips.rule.tail).sum(axis=1)
            rough = stray > self.allowed.local * links.secants[:, 0]
            if rough.any():
                rough &= stray * strips.width[:, 0] > self.allowed.overall * strips.total(links.secants)
            if not rough.any():
                return links
            self._cut(rough + 1)
        raise OutOfReach

    def _cut(self, counts: Indices) -> None:
        if counts.sum() * self.strips.x.shape[1] > MOST_LINKS:
            raise OutOfReach
        finer, parent = self.strips.cut(counts)
        if self.setup.weight is not None:
            self.along = self.strips.between(self.along, parent[:, None], finer.x)
        self.strips = finer

    def _closed(self, pulls: Array) -> Array:
        """The rays' rises, once the pole is raised by what cancels the miss at the far support."""
        strips = self.strips
        if self.setup.free_end:
            return strips.marks
        return strips.marks - strips.total(strips.marks / pulls) / float((strips.width / pulls).sum())

    @np.errstate(over="ignore", invalid="ignore", divide="ignore")  # a chain that runs away is found by `moved`
    def _weighed(self, pulls: Array, weight: SelfWeight) -> Array:
        """Redraw until the lengths on the load line are the links' own. Each redrawing is a Newton step."""
        setup = self.setup
        strips = self.strips
        along = self.along
        rise = self.rise
        growth = 1 + setup.warming
        flexibility = setup.substance.flexibility
        for _ in range(MOST_NEWTON_STEPS):
            weights, each = weight.along(along)
            rises = rise + strips.marks + weights
            slopes = setup.gradient + rises / pulls
            secants = np.hypot(1.0, slopes)
            stretched = growth + flexibility * pulls * secants if flexibility else growth
            error = strips.laid(secants / stretched) - along
            # Turning a ray lengthens its link, which adds weight, which turns every later ray.
            lengthening = slopes / secants * (growth / stretched**2 / pulls)
            carried = np.exp(strips.laid(lengthening * each))
            lengthening /= carried
            more = error + carried * strips.laid(lengthening * each * error)
            lift = 0.0
            if not setup.free_end:
                per_lift = carried * strips.laid(lengthening)
                lift = -strips.total((rises + each * more) / pulls) / strips.total((1 + each * per_lift) / pulls)
                more += lift * per_lift
            along = along + more
            rise = rise + lift
            moved = greatest(np.abs(lift + each * more) / (pulls * secants))
            if moved < self.allowed.local * LAST_STEP * min(1.0, TAUT_WEIGHTING * greatest(np.abs(rises / pulls))):
                self.along = along
                self.rise = rise
                return rise + strips.marks + weight.along(along)[0]
            if not moved < RUNAWAY:
                break
        raise OutOfReach
