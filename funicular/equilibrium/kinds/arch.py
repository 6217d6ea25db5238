"""An arch by algebra: three equations for the force and moment at the left springing.

Each hinge gives one (no moment there). An arch short of hinges makes up the rest by least work.
"""

import numpy as np

from funicular.analysis.arch import Cut, RibStrips, arch_result
from funicular.analysis.cables.funicular_arch import shaped, with_shape
from funicular.equilibrium.kinds.cable import ALGEBRA
from funicular.equilibrium.sums import Sums
from funicular.model.axis import Centreline, height
from funicular.model.kinds.arch import ArchResult, ArchSetup
from funicular.model.results import Reaction, Reactions
from funicular.numerics import Array, Indices
from funicular.numerics.quadrature import gauss, running_sum


class FreeRib:
    """The part of the rib left of a cut. Lengths are from the left support, and loads on the supports are left out."""

    def __init__(self, setup: ArchSetup, axis: Centreline) -> None:
        self.setup = setup
        loading = setup.loading
        self.hinge = setup.third_hinge(axis)
        self.strips = RibStrips(setup, axis, 1 if setup.hinges == 3 and not setup.weight else 2)
        self.sums = Sums(loading, ends=False)
        self.pushed = self.pushed_moment = np.zeros(len(loading.x))
        if loading.inclined:
            self.pushed = running_sum(loading.right[1:-1])
            self.pushed_moment = running_sum((loading.right * (height(axis, loading.x) - setup.left.y))[1:-1])
        self.every = np.arange(len(self.strips.middle))
        if setup.weight:
            self.own = [running_sum(each) for each in self._weighed(self.every, self.strips.t[1:])]
        self.start: Array = np.zeros(3)  # fx, fy and moment; while they are zero, a cut shows the loads alone
        self.matrix, known = self._hinge_equations()
        if setup.hinges != 3:
            known = self._add_least_work(known)
        self.start = np.asarray(np.linalg.solve(self.matrix, -known), dtype=float)

    def _points(self, strip: Indices, t: Array) -> tuple[Array, Array, Array, Array]:
        """Quadrature from each strip's start to t: the parameter, x, y and the element of length."""
        places, weights = gauss(6)
        first = self.strips.t[strip][..., None]
        reach = t[..., None] - first
        nodes = first + reach * places
        x, y, _, _, speed = self.strips.frame(strip[..., None], nodes)
        return nodes, x - self.setup.left.x, y - self.setup.left.y, speed * reach * weights

    def _weighed(self, strip: Indices, t: Array) -> tuple[Array, Array]:
        _, x, _, ds = self._points(strip, t)
        return self.setup.weight * ds.sum(axis=-1), self.setup.weight * (x * ds).sum(axis=-1)

    def cut(self, strip: Indices, t: Array) -> Cut:
        x, y, cosine, sine, _ = self.strips.frame(strip, t)
        stretch = self.strips.stretch[strip]
        run = x - self.setup.left.x
        rise = y - self.setup.left.y
        down, turning = self.sums.within(stretch, x)
        if self.setup.weight:
            own, about_start = (
                whole[strip] + part for whole, part in zip(self.own, self._weighed(strip, t), strict=True)
            )
            down = down + own
            turning = turning + own * run - about_start
        fx, fy, moment = self.start.tolist()
        push = fx + self.pushed[stretch]
        bending = moment + fy * run - push * rise + self.pushed_moment[stretch] - turning
        return Cut(x, y, cosine, sine, push, fy - down, bending)

    def _hinge_equations(self) -> tuple[Array, Array]:
        setup = self.setup
        x = np.array([setup.left.x, setup.right.x, setup.left.x if self.hinge is None else self.hinge.x])
        cuts = self.cut(*self.strips.find(x, False))
        return np.column_stack((setup.left.y - cuts.y, x - setup.left.x, np.ones(3))), cuts.moment

    def _shapes(self, strip: Indices, t: Array) -> tuple[Array, Array, Array, Array]:
        """At quadrature points: the parameter, x, y, and each redundant's moment times ds/EI."""
        setup = self.setup
        nodes, x, y, ds = self._points(strip, t)
        if setup.secant:
            ds = ds * self.strips.frame(strip[..., None], nodes)[2]
        rise = y - x * (setup.right.y - setup.left.y) / setup.span
        shapes = (rise,) if setup.hinges else (np.ones(x.shape), x / setup.span - 0.5, rise / self.rise)
        return nodes, x, y, np.stack(shapes) * ds

    def _add_least_work(self, known: Array) -> Array:
        """Replace the equations of the missing hinges by ∫ M m ds/EI = 0."""
        self.rise = abs(self.setup.rise_at(self.setup.crown)) or self.setup.span
        nodes, x, y, shapes = self._shapes(self.every, self.strips.t[1:])
        loads = self.cut(np.broadcast_to(self.every[:, None], nodes.shape), nodes).moment
        work = np.einsum("rij,cij->rc", shapes, np.stack((-y, x, np.ones(x.shape), loads)))
        self.matrix[-len(work) :] = work[:, :3]
        known[-len(work) :] = work[:, 3]
        self.beyond = [np.cumsum(each.sum(axis=-1)[:, ::-1], axis=1)[:, ::-1] for each in (shapes, shapes * x)]
        return known

    def springing(self, at: Array) -> tuple[Array, Array, Array]:
        setup = self.setup
        run = at - self.setup.left.x
        known = np.zeros((3, *at.shape))
        known[1] = at - setup.right.x
        if self.hinge is not None:
            known[2] = np.minimum(at - self.hinge.x, 0.0)
        else:
            strip, t = self.strips.find(at, False)
            _, x, _, shapes = self._shapes(strip, t)
            plain = self.beyond[0][:, strip] - shapes.sum(axis=-1)
            turned = self.beyond[1][:, strip]
            known[-len(shapes) :] = run * plain - turned + (shapes * x).sum(axis=-1)
        fx, fy, moment = -np.tensordot(np.linalg.inv(self.matrix), known, 1)
        return fx, fy, moment

    def supports(self) -> tuple[Reactions, float | None]:
        setup = self.setup
        loading = self.setup.loading
        end = self.cut(self.every[-1:], self.strips.t[-1:])
        fx, fy, moment = self.start.tolist()
        left = fx - loading.right[0], fy + loading.down[0]
        right = -end.fx[0] - loading.right[-1], loading.down[-1] - end.fy[0]
        if not setup.tie:
            moments = (0.0, 0.0) if setup.hinges else (-moment, end.moment[0])
            return Reactions(Reaction.of(*left, moments[0]), Reaction.of(*right, moments[1])), None
        # The roller takes no horizontal force, so the tie takes all of it.
        pull = -right[0]
        gradient = (setup.right.y - setup.left.y) / setup.span
        pushed = -loading.right.sum()
        reactions = (
            Reaction.of(pushed, left[1] - pull * gradient, 0.0),
            Reaction.of(0.0, right[1] + pull * gradient, 0.0),
        )
        return Reactions(*reactions), float(pull * np.hypot(1.0, gradient))


def solve(setup: ArchSetup) -> ArchResult:
    arch = shaped(setup, ALGEBRA)
    return with_shape(arch_result(arch.setup, FreeRib(arch.setup, arch.axis)), arch)
