"""Results that beams, stiffening girders and arches have in common."""

from funicular.model.results import Part, Peak

InfluenceLine = tuple[tuple[float, float], ...]


class Envelope(Part, frozen=True):
    max_moment: Peak
    min_moment: Peak
    max_shear: Peak
    min_shear: Peak


class Influence(Part, frozen=True):
    """Effects of a unit downward load, as (x, value). A jump has two entries at one x."""

    horizontal: InfluenceLine | None = None
    shear: InfluenceLine | None = None
    moment: InfluenceLine | None = None


class Section(Part, frozen=True, kw_only=True):
    """The forces at a cut; `y` and `normal` belong to an arch."""

    x: float
    y: float | None = None
    normal: float | None = None
    shear: float
    moment: float
    after: "Section | None" = None
    envelope: Envelope | None = None
    influence: Influence | None = None
