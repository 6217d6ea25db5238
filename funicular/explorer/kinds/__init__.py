"""What can be dragged on each kind of structure. The pieces are in `funicular.explorer.handles`."""

from typing import Any, Protocol

from funicular.explorer.handles.drawn import DrawnSolution
from funicular.explorer.handles.handle import Handles
from funicular.model.kinds import kind_module


class ExplorerKind(Protocol):
    """What a kind's module in this folder has. The construction is of the kind's own class."""

    def handles(self, drawn: DrawnSolution, construction: Any) -> Handles:
        """Where two fall on one spot, the earlier keeps it and the later stands aside."""


def explorer_of(kind: str) -> ExplorerKind:
    found: ExplorerKind = kind_module(__name__, kind)
    return found
