"""For mypy alone: it holds each kind's modules to the protocols of their layers."""

from funicular.boards.kinds import BoardKind
from funicular.checking.kinds import CheckingKind
from funicular.construction.kinds import ConstructionKind
from funicular.drawing.kinds import DrawingKind
from funicular.drawing.live.kinds import LiveKind
from funicular.equations.kinds import EquationsKind
from funicular.equilibrium.kinds import AlgebraKind
from funicular.explorer.kinds import ExplorerKind
from funicular.solver.kinds import SolverKind


def in_construction() -> tuple[ConstructionKind, ...]:
    from funicular.construction.kinds import arch, beam, bridge, cable, forces, frame, masonry, spans, truss

    return arch, beam, bridge, cable, forces, frame, masonry, spans, truss


def in_equilibrium() -> tuple[AlgebraKind, ...]:
    from funicular.equilibrium.kinds import arch, beam, bridge, cable, forces, frame, masonry, spans, truss

    return arch, beam, bridge, cable, forces, frame, masonry, spans, truss


def in_boards() -> tuple[BoardKind, ...]:
    from funicular.boards.kinds import arch, beam, bridge, cable, forces, frame, masonry, spans, truss

    return arch, beam, bridge, cable, forces, frame, masonry, spans, truss


def in_solver() -> tuple[SolverKind, ...]:
    from funicular.solver.kinds import arch, beam, bridge, cable, forces, frame, masonry, spans, truss

    return arch, beam, bridge, cable, forces, frame, masonry, spans, truss


def in_equations() -> tuple[EquationsKind, ...]:
    from funicular.equations.kinds import arch, beam, bridge, cable, forces, frame, masonry, spans, truss

    return arch, beam, bridge, cable, forces, frame, masonry, spans, truss


def in_drawing() -> tuple[DrawingKind, ...]:
    from funicular.drawing.kinds import arch, beam, bridge, cable, forces, frame, masonry, spans, truss

    return arch, beam, bridge, cable, forces, frame, masonry, spans, truss


def in_live() -> tuple[LiveKind, ...]:
    from funicular.drawing.live.kinds import arch, beam, bridge, cable, forces, frame, masonry, spans, truss

    return arch, beam, bridge, cable, forces, frame, masonry, spans, truss


def in_checking() -> tuple[CheckingKind, ...]:
    from funicular.checking.kinds import arch, beam, bridge, cable, forces, frame, masonry, spans, truss

    return arch, beam, bridge, cable, forces, frame, masonry, spans, truss


def in_explorer() -> tuple[ExplorerKind, ...]:
    from funicular.explorer.kinds import arch, beam, bridge, cable, forces, frame, masonry, spans, truss

    return arch, beam, bridge, cable, forces, frame, masonry, spans, truss
