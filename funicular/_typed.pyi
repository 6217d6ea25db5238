"""`solve` as type checkers see it: each kind's solution has the keys of that kind's result, and no others."""

from collections.abc import Sequence
from typing import TypeAlias, overload

from funicular.geometry import Point
from funicular.model.kinds.arch import Arch, ArchResult
from funicular.model.kinds.beam import Beam, BeamResult
from funicular.model.kinds.bridge import Bridge, BridgeResult
from funicular.model.kinds.cable import Cable, CableResult
from funicular.model.kinds.forces import Forces, ForcesResult
from funicular.model.kinds.frame import Frame, FrameResult
from funicular.model.kinds.masonry import Masonry, MasonryResult
from funicular.model.kinds.spans import Spans, SpansResult
from funicular.model.kinds.truss import Truss, TrussResult
from funicular.model.problem import Problem
from funicular.solver.solution import Solution

_Pole: TypeAlias = Sequence[float] | Point | None

class _Known(Solution):
    __getattr__: None  # type: ignore[assignment, misc]

class _ArchSolution(_Known, ArchResult): ...  # type: ignore[misc]
class _BeamSolution(_Known, BeamResult): ...  # type: ignore[misc]
class _BridgeSolution(_Known, BridgeResult): ...  # type: ignore[misc]
class _CableSolution(_Known, CableResult): ...  # type: ignore[misc]
class _ForcesSolution(_Known, ForcesResult): ...  # type: ignore[misc]
class _FrameSolution(_Known, FrameResult): ...  # type: ignore[misc]
class _MasonrySolution(_Known, MasonryResult): ...  # type: ignore[misc]
class _SpansSolution(_Known, SpansResult): ...  # type: ignore[misc]
class _TrussSolution(_Known, TrussResult): ...  # type: ignore[misc]

@overload
def solve(problem: Arch, *, trial_pole: _Pole = None) -> _ArchSolution: ...
@overload
def solve(problem: Beam, *, trial_pole: _Pole = None) -> _BeamSolution: ...
@overload
def solve(problem: Bridge, *, trial_pole: _Pole = None) -> _BridgeSolution: ...
@overload
def solve(problem: Cable, *, trial_pole: _Pole = None) -> _CableSolution: ...
@overload
def solve(problem: Forces, *, trial_pole: _Pole = None) -> _ForcesSolution: ...
@overload
def solve(problem: Frame, *, trial_pole: _Pole = None) -> _FrameSolution: ...
@overload
def solve(problem: Masonry, *, trial_pole: _Pole = None) -> _MasonrySolution: ...
@overload
def solve(problem: Spans, *, trial_pole: _Pole = None) -> _SpansSolution: ...
@overload
def solve(problem: Truss, *, trial_pole: _Pole = None) -> _TrussSolution: ...
@overload
def solve(problem: Problem, *, trial_pole: _Pole = None) -> Solution: ...
