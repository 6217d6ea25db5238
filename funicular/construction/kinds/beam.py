"""A beam by construction: the closing line gives the reactions, and its intercepts with the funicular the moments."""

from functools import partial

import numpy as np
from msgspec import Struct

from funicular.analysis.beam import HeldBeam, beam_result
from funicular.analysis.bending import Held
from funicular.construction.bodies.order import constructed, stages_of
from funicular.construction.polygons.trial import Trial
from funicular.geometry import Point
from funicular.model.bodies import Assembly
from funicular.model.kinds.beam import BeamResult, BeamSetup
from funicular.model.loads.loading import Loading
from funicular.model.results import Reaction
from funicular.numerics import Array, Flags
from funicular.numerics.quadrature import interval

# The greatest intercept, as a share of the beam's length.
SHORTEST_INTERCEPT = 0.06
GOOD_INTERCEPT = 0.12
NEAREST_FOR_MOMENTS = 0.5  # of the usual pole distance; from a nearer pole the strings are too steep


class ClosedFunicular:
    """A funicular whose first and last strings are carried to the supports' verticals and joined."""

    curved = False

    def __init__(self, loading: Loading, left: float, right: float, pole: Point | None = None) -> None:
        self.trial = trial = Trial(loading, pole)
        self.first = Point(left, float(trial.slope(0.0)) * (left - trial.start.x))
        self.last = Point(right, trial.end.y + float(trial.slope(trial.total)) * (right - trial.end.x))
        self.dividing = trial.divide(self.first, self.last)
        self.breaks: Array = np.unique([trial.start.x, left, right, trial.end.x])
        self.smooth_between = self.breaks

    def _zone(self, x: Array, after: Flags) -> tuple[Flags, Flags]:
        """Whether a cut is past the left support, and past the right one."""
        a = self.first.x
        b = self.last.x
        return np.where(after, x >= a, x > a), np.where(after, x >= b, x > b)

    def base(self, x: Array, after: Flags) -> tuple[Array, Array]:
        """The closing line or, over an overhang, the outer string: its height, and its mark on the load line."""
        past_left, past_right = self._zone(x, after)
        mark = np.where(past_right, self.trial.total, past_left * self.dividing)
        pivot_x, pivot_y = (np.where(past_right, b, a) for a, b in zip(self.first, self.last, strict=True))
        return pivot_y + self.trial.slope(mark) * (x - pivot_x), mark

    def forces(self, x: Array, after: Flags) -> tuple[Array, Array]:
        base, base_mark = self.base(x, after)
        ordinate, mark = self.trial.at(x, after)
        return base_mark - mark, self.trial.pole.x * (base - ordinate)

    def holding(self, at: Array) -> tuple[Array, Array, Array]:
        """The same figure for a unit load, with the pole at unit distance and the first ray level.

        These are the closing line's slope, the last string's, and that string's depth at the right support.
        """
        return (self.last.x - at) / (self.last.x - self.first.x), np.ones(at.shape), self.last.x - at

    def under(self, x: Array, after: Flags, held: Held, passed: Array, turning: Array) -> tuple[Array, Array]:
        closing, last_slope, last_depth = held
        past_left, past_right = self._zone(x, after)
        on_last_string = last_depth + last_slope * (x - self.last.x)
        base = np.where(past_right, on_last_string, past_left * closing * (x - self.first.x))
        return np.where(past_right, last_slope, past_left * closing) - passed, base - turning

    def normal(self, x: Array, after: Flags) -> Array:
        """The loads' sideways parts lie along the beam. They have a load line of their own, which the pin closes."""
        loading = self.trial.loading
        marks = loading.right.cumsum()
        return np.asarray(self._zone(x, after)[0] * marks[-1] - marks[interval(loading.x, x, after)])


class BeamConstruction(Struct, frozen=True):
    result: BeamResult
    setup: BeamSetup
    member: ClosedFunicular | HeldBeam
    trial: Trial  # the funicular of the loads' upright parts
    trial_pole: Point | None = None  # the user's


def construct(setup: BeamSetup, trial_pole: Point | None = None) -> BeamConstruction:
    if not setup.simple:
        trial = Trial(setup.loading, trial_pole if setup.upright else None)
        held = HeldBeam(setup, _links, partial(_off_the_first_string, trial))
        result = held.result()
        return BeamConstruction(result, setup, held, trial if trial_pole else _for_moments(trial, result), trial_pole)
    closed = ClosedFunicular(setup.loading, setup.left.x, setup.right.x, trial_pole)
    sideways = setup.loading.right.cumsum().item(-1)
    supports = Reaction.of(-sideways, closed.dividing), Reaction.of(0.0, closed.trial.total - closed.dividing)
    result = beam_result(setup, closed, supports)
    trial = closed.trial if trial_pole else _for_moments(closed.trial, result)
    return BeamConstruction(result, setup, closed, trial, trial_pole)


def _for_moments(trial: Trial, result: BeamResult) -> Trial:
    """The funicular to draw: from a nearer pole, if the first one's intercepts are too short to read."""
    length = trial.end.x - trial.start.x
    greatest = max(result.max_moment.value, -result.min_moment.value)
    if not 0 < greatest < SHORTEST_INTERCEPT * length * trial.pole.x:
        return trial
    distance = max(greatest / (GOOD_INTERCEPT * length), NEAREST_FOR_MOMENTS * trial.pole.x)
    # Level with the point at which the chord's parallel divides the loads, so that the funicular's ends are level.
    return Trial(trial.loading, Point(float(f"{distance:.1g}"), -trial.divide(trial.start, trial.end)))


def _links(assembly: Assembly) -> list[float]:
    """A determinate beam always has a piece that is carried by the others, and so on down to the last."""
    return constructed(assembly, stages_of(assembly) or ())


def _off_the_first_string(trial: Trial, x: Array, after: Flags) -> tuple[Array, Array]:
    """The loads before a cut turn the funicular off its first string by their moment over the pole distance."""
    ordinate, mark = trial.at(x, after)
    return mark, trial.pole.x * (ordinate - trial.slope(0.0) * (x - trial.start.x))
