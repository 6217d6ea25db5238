"""A curved cable, hung as a chain of short links.

Each link is drawn parallel to its ray. Where the cable has weight, the load line measures its length, which depends
on the shape: so the links are measured, their weights laid off afresh and the chain redrawn until nothing moves.
Links crowd toward the ends of each strip (Chebyshev's spacing), which gains digits far faster than even spacing,
and strips are halved until their links follow the curve.
"""

import math

import numpy as np

from funicular.construction.chain.known_length import hang
from funicular.construction.chain.links import Links, Strips
from funicular.model.kinds.cable import CableSetup
from funicular.model.loads.weight import EvenWeight, SelfWeight
from funicular.numerics import Array, Indices
from funicular.numerics.peaks import greatest
from funicular.numerics.roots import OutOfReach

MOST_LINKS = 3_000_000
SLACK_TURNS = 12.0  # weight × span / horizontal force


class Chain:
    """Hangs one cable at any horizontal force. Each hanging starts from the last, and keeps its strips."""

    def __init__(self, setup: CableSetup) -> None:
        self.setup = setup
        self.even = setup.weight is None or isinstance(setup.weight, EvenWeight)
        self.local, self.overall = (1e-10, 1e-13) if self.even else (3e-9, 1e-11)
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
            if not self.even and horizontal > 1.001 * min(self.hung, default=math.inf):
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
        tauter = horizontal + 0.5 * (horizontal - self.setup.least_horizontal())
        turns = weight.mean * float((strips.width / (horizontal - strips.pushed)).sum())
        if turns > SLACK_TURNS and tauter < min(self.hung, default=math.inf) / 1.2:
            self(tauter)

    def by_length(self) -> list[float] | None:
        """The horizontal force of a bare chain of known length, or None where it must be searched for."""
        setup = self.setup
        length = self.setup.bare_length
        # A deeper chain turns too sharply at its foot for the few links that find the pole.
        if length is None or setup.weight is None or length > 3 * setup.span:
            return None
        found = hang(complex(*(setup.right - setup.left)) / length)
        if found is None:
            return None
        ray = found.ray * setup.weight.mean * length
        slack = length - setup.chord
        self.along = length * found.distance((self.strips.x - setup.left.x) / length)
        self.rise = ray.imag - setup.gradient * ray.real
        return [ray.real] if abs(self(ray.real).slack() - slack) <= 1e-11 * slack else None

    def _refined(self, horizontal: float) -> Links:
        weight = self.setup.weight
        if weight is not None:
            turns = weight.mean * self.strips.width / (horizontal - self.strips.pushed)
            if greatest(turns) > self.strips.most_turn:
                self._cut(np.ceil(turns[:, 0] / self.strips.most_turn * 1.3).astype(np.intp))
        for _ in range(60):
            strips = self.strips
            pulls = horizontal - strips.pushed
            rises = self._closed(pulls) if weight is None else self._weighed(pulls, weight)
            links = Links(self.setup, strips, pulls, rises)
            stray = np.abs(links.secants @ strips.rule.tail).sum(axis=1)
            rough = stray > self.local * links.secants[:, 0]
            if rough.any():
                rough &= stray * strips.width[:, 0] > self.overall * strips.total(links.secants)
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
        """Redraw until the lengths on the load line are the links' own. Each correction allows for its own effect."""
        setup = self.setup
        strips = self.strips
        along = self.along
        rise = self.rise
        growth = 1 + setup.warming
        give = setup.substance.give
        for _ in range(80):
            weights, each = weight.along(along)
            rises = rise + strips.marks + weights
            slopes = setup.gradient + rises / pulls
            secants = np.hypot(1.0, slopes)
            stretched = growth + give * pulls * secants if give else growth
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
            if moved < self.local * 1e3 * min(1.0, 10 * greatest(np.abs(rises / pulls))):
                self.along = along
                self.rise = rise
                return rise + strips.marks + weight.along(along)[0]
            if not moved < 1e30:
                break
        raise OutOfReach
