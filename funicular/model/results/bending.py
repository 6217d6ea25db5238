"""Results that beams, stiffening girders and arches have in common."""

from typing import Protocol

from funicular.model.results import Part, Peak

InfluenceLine = tuple[tuple[float, float], ...]


class Greatest(Part, frozen=True):
    """The greatest value of a force under moving loads, and the x of each axle when it has it."""

    value: float
    axles: tuple[float, ...]


class GreatestOnPier(Part, frozen=True):
    """A pier's forces at their greatest size."""

    backstay_tension: Greatest
    horizontal: Greatest
    vertical: Greatest
    moment: Greatest | None
    axial: Greatest | None = None


class GreatestOnPiers(Part, frozen=True):
    left: GreatestOnPier | None
    right: GreatestOnPier | None


class Envelope(Part, frozen=True):
    """The extremes under moving and standing loads together. Only a whole structure has those after the first four."""

    max_moment: Peak
    min_moment: Peak
    max_shear: Peak
    min_shear: Peak
    max_horizontal: Greatest | None = None
    max_tension: Greatest | None = None
    max_tie: Greatest | None = None
    piers: GreatestOnPiers | None = None


class Influence(Part, frozen=True):
    """Effects of a unit downward load, as (x, value). A jump has two entries at one x."""

    horizontal: InfluenceLine | None = None
    shear: InfluenceLine | None = None
    moment: InfluenceLine | None = None


class Section(Part, frozen=True, kw_only=True):
    """The forces at a cut; `y` belongs to an arch, and a stiffening girder has no `normal` force."""

    x: float
    y: float | None = None
    normal: float | None = None
    shear: float
    moment: float
    after: "Section | None" = None
    envelope: Envelope | None = None
    influence: Influence | None = None


class Bent(Protocol):
    """The result for anything that bends."""

    @property
    def sections(self) -> tuple[Section, ...]: ...

    @property
    def max_moment(self) -> Peak: ...

    @property
    def min_moment(self) -> Peak: ...

    @property
    def envelope(self) -> Envelope | None: ...
