"""Each kind of structure by construction, on arrays."""

from typing import Any, Protocol

from funicular.geometry import Point
from funicular.model.kinds import kind_module
from funicular.model.results import Result


class Construction(Protocol):
    @property
    def result(self) -> Result | None:
        """None where the structure has no graphic solution."""


class ConstructionKind(Protocol):
    """What a kind's module in this folder has. Setups and results are of the kind's own classes."""

    def construct(self, setup: Any, trial_pole: Point | None) -> Construction: ...


def construction_of(kind: str) -> ConstructionKind:
    found: ConstructionKind = kind_module(__name__, kind)
    return found
