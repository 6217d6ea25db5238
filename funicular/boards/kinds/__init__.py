"""Each kind of structure's construction, move by move."""

from typing import Any, Protocol

from funicular.boards.figure import Figure
from funicular.boards.steps import Step
from funicular.model.kinds import kind_module


class BoardKind(Protocol):
    """What a kind's module in this folder has. Setups and results are of the kind's own classes."""

    def steps(self, built: Any) -> tuple[Step, ...]: ...

    def figure(self, built: Any) -> Figure | None: ...


def board_of(kind: str) -> BoardKind:
    found: BoardKind = kind_module(__name__, kind)
    return found
