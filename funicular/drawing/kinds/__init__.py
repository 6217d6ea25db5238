"""Each kind of structure's sheet."""

from typing import Any, Protocol

from funicular.drawing.options import Options
from funicular.drawing.subject import Subject
from funicular.model.kinds import kind_module
from funicular.solver.details import KindDetails


class DrawingKind(Protocol):
    """What a kind's module in this folder has. Setups and results are of the kind's own classes."""

    def subject(self, details: KindDetails[Any, Any, Any], options: Options) -> Subject: ...


def drawing_of(kind: str) -> DrawingKind:
    found: DrawingKind = kind_module(__name__, kind)
    return found
