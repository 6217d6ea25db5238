"""A cable by construction."""

from functools import partial

import numpy as np
from msgspec import Struct

from funicular.analysis.cables.aiming import Aimed
from funicular.analysis.cables.fitting import HungCable
from funicular.analysis.cables.hanging import solve_cable
from funicular.analysis.cables.shape import Family, Method, Shape
from funicular.construction.chain.hanging import Chain
from funicular.construction.chain.links import Links
from funicular.construction.polygons.lines import polygons_on_lines
from funicular.construction.polygons.piers import pier_triangle
from funicular.construction.polygons.pole import place_pole
from funicular.construction.polygons.strings import Strings
from funicular.construction.polygons.trial import Trial
from funicular.geometry import Point
from funicular.model.kinds.cable import CableResult, CableSetup
from funicular.numerics import Array

OUTLINE_POINTS = 160
MOST_JOINTS_PER_POINT = 5  # a chain's own joints crowd where it turns, so they are drawn too unless they are many


class Locus:
    """The cables through both supports under fixed vertical loads: one for each pole on a line."""

    def __init__(self, setup: CableSetup, trial_pole: Point | None) -> None:
        self.setup = setup
        self.trial = Trial(setup.loading, trial_pole, ends=False)
        self.dividing = 0.0 if setup.free_end else self.trial.divide(self.trial.start, self.trial.end)
        self.chain = None if setup.straight else Chain(setup)

    def __call__(self, distance: float) -> Shape:
        if self.chain is not None:
            return self.chain(distance)
        return Strings(self.setup, np.full(len(self.trial.marks), distance), self.trial.marks - self.dividing)


def _family(trial_pole: Point | None, setup: CableSetup) -> Family:
    if setup.fixed_loads:
        return Locus(setup, trial_pole)
    return partial(Strings.searched, setup) if setup.straight else Chain(setup)


def _direct(setup: CableSetup, family: Family) -> list[float] | None:
    if isinstance(family, Chain):
        return family.by_length()
    return place_pole(setup, family.trial, family.dividing) if isinstance(family, Locus) else None


def method(trial_pole: Point | None = None) -> Method:
    return Method(partial(_family, trial_pole), _direct, pier_triangle, polygons_on_lines)


def outline(found: HungCable, count: int = OUTLINE_POINTS) -> Array:
    """Points along a hung cable: every corner, and enough between for a smooth curve."""
    shape = found.shape.free if isinstance(found.shape, Aimed) else found.shape
    assert isinstance(shape, (Strings, Links))
    setup = shape.setup
    x = setup.loading.x
    if isinstance(shape, Links):
        corners = x[setup.loading.pointed] if len(x) > count else x
        x = np.union1d(corners, np.linspace(x[0], x[-1], count + 1))
        x = np.union1d(x, shape.strips.x[:, ::2]) if shape.strips.x.size < MOST_JOINTS_PER_POINT * count else x
    return np.column_stack((x, setup.chord_at(x) - shape.depth_at(x)))


class CableConstruction(Struct, frozen=True):
    result: CableResult
    first: HungCable
    second: HungCable | None  # at the other temperature
    trial_pole: Point | None

    @property
    def setup(self) -> CableSetup:
        """As the cable was hung, with its loads in their places."""
        return self.first.setup


def construct(setup: CableSetup, trial_pole: Point | None = None) -> CableConstruction:
    return CableConstruction(*solve_cable(setup, method(trial_pole)), trial_pole)
