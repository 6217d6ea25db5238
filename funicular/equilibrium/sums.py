"""The downward loads left of a cut, and their moment about it."""

import numpy as np

from funicular.model.loads.loading import Loading
from funicular.numerics import Array, Flags, Indices
from funicular.numerics.quadrature import interval, running_sum


class Sums:
    """Sums up to just right of each station. Without `ends`, the point loads at the two ends are left out."""

    def __init__(self, loading: Loading, ends: bool = True) -> None:
        self.loading = loading
        arm = loading.x - loading.x[0]
        down = loading.down
        if not ends:
            down = down.copy()
            down[0] = down[-1] = 0.0
        force = down.cumsum()
        about_start = (down * arm).cumsum()
        if loading.spread:
            run = arm[1:] - arm[:-1]
            resultants = (loading.start + loading.end) * run / 2
            force += running_sum(resultants)
            about_start += running_sum(resultants * arm[:-1] + (loading.start + 2 * loading.end) * run**2 / 6)
        self.force: Array = force
        self.moment: Array = force * arm - about_start

    def within(self, stretch: Indices, x: Array) -> tuple[Array, Array]:
        loading = self.loading
        force = self.force[stretch]
        run = x - loading.x[stretch]
        moment = self.moment[stretch] + force * run
        if not loading.spread:
            return force + np.zeros(run.shape), moment
        start = loading.start[stretch]
        here = loading.intensity(stretch, x)
        return force + (start + here) * run / 2, moment + (2 * start + here) * run**2 / 6

    def left_of(self, x: Array, after: bool | Flags = False) -> tuple[Array, Array]:
        return self.within(interval(self.loading.x, x, after), x)

    def about(self, x: float) -> float:
        """The moment of all the loads about x: positive for those on its left."""
        return self.moment.item(-1) - self.force.item(-1) * (self.loading.x.item(-1) - x)
