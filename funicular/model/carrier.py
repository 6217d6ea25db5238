"""What beams, bridges and arches have in common."""

from funicular.geometry import Point
from funicular.model.errors import ProblemError
from funicular.model.loads.loading import Loading
from funicular.model.problem import Setup

LONGEST_TRAIN = 1000  # in spans


class CarrierSetup(Setup, frozen=True, kw_only=True):
    """A structure that carries loads, and perhaps a train, across two supports."""

    left: Point
    right: Point
    loading: Loading
    sections: tuple[float, ...]
    train: tuple[tuple[float, float], ...]

    @property
    def span(self) -> float:
        return self.right.x - self.left.x

    @property
    def jumps(self) -> set[float]:
        """Where something other than a point load may make the forces jump."""
        return {self.left.x, self.right.x}

    def sizes(self) -> tuple[float, float]:
        reach = self.loading.x.item(-1) - self.loading.x.item(0)
        return reach, self.loading.size + sum(abs(down) for _, down in self.train)

    def require_load(self) -> None:
        length, force = self.sizes()
        if force == 0:
            raise ProblemError("loads", "there is no load; add one, such as { x = 10, down = 40 } or { w = 5 }")
        if any(abs(offset) > LONGEST_TRAIN * length for offset, _ in self.train):
            raise ProblemError("moving", "an offset is more than a thousand spans; check its unit")
