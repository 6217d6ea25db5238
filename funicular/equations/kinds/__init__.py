"""Each kind of structure's equations."""

from importlib.util import find_spec
from typing import Any, Protocol

from funicular.equations.lines import EquationWriter
from funicular.model.kinds import kind_module


class EquationsKind(Protocol):
    """What a kind's module in this folder has. Without one, a worked solution only states the results."""

    def write(self, writer: EquationWriter, built: Any) -> None:
        """Write the givens of `built.setup`, and then the lines. Take from the results only what is `searched`."""


def equations_of(kind: str) -> EquationsKind | None:
    found: EquationsKind | None = kind_module(__name__, kind) if find_spec(f"{__name__}.{kind}") else None
    return found
