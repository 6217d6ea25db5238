"""Each kind of structure's construction, move by move."""

from typing import Any, Protocol

from funicular.boards.figure import Asked, ConstructedBoard
from funicular.model.kinds import kind_module


class BoardKind(Protocol):
    """What a kind's module in this folder has."""

    def board(self, built: Any, asked: Asked) -> ConstructedBoard:
        """Construct the answer again on a board, from the givens in `built.setup`.

        Of what else the kind's `construct` returned, take only free choices, such as a trial pole, and what no ruler
        finds. That goes through `found_by_search`, and its caption says so.
        """


def board_of(kind: str) -> BoardKind:
    found: BoardKind = kind_module(__name__, kind)
    return found
