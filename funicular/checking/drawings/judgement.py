"""What comes of judging a hand drawing, whatever its construction."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple, Protocol

from funicular.checking.drawings.remarks import Remark
from funicular.checking.scoring import Stage
from funicular.language.messages import Wording
from funicular.model.attempt import HandDrawing, force_per_mm
from funicular.model.errors import ProblemError
from funicular.model.problem import stated
from funicular.model.tracing import Tracing
from funicular.model.units import Units


class Judgement(NamedTuple):
    """The likeliest reading of a drawing."""

    remarks: tuple[Remark, ...]  # in the order in which the moves were made
    tracing: Tracing
    read_off: Mapping[str, float]  # what the student would measure on their own sheet, under the results' paths
    stages: tuple[Stage, ...] = ()
    missing: tuple[Wording, ...] = ()  # what an unfinished drawing lacks
    errors: tuple[float, ...] = ()  # of each single move, as millimetres at a point: they show how careful the hand is


class DrawingJudge(Protocol):
    """Judges any number of drawings of one problem."""

    def __call__(self, drawing: HandDrawing, tolerance: float) -> Judgement:
        """`tolerance` is in millimetres. Raises ProblemError for a drawing that cannot be read against the problem."""


def drawing_refused(scope: str) -> ProblemError:
    """The error for a problem whose drawings cannot be checked."""
    return ProblemError("drawing", f"can be checked only {scope}; remove [drawing] and give [answers]")


def refuse_keys(drawing: HandDrawing, keys: Iterable[str], cause: str) -> None:
    """Raises ProblemError if the drawing has one of these keys."""
    if found := stated(drawing, list(keys)):
        raise ProblemError(f"drawing.{found[0]}", cause)


def stated_force_scale(drawing: HandDrawing, units: Units) -> float:
    """The force that a millimetre stands for."""
    if drawing.force_per_cm is None:
        remedy = "give the force that a centimetre of the load line stands for, as in force_per_cm = 10"
        raise ProblemError("drawing.force_per_cm", f"is missing; {remedy}")
    return force_per_mm(drawing.force_per_cm, units, "drawing.force_per_cm")


def stated_length_scale(drawing: HandDrawing, units: Units) -> float:
    """The length that a millimetre stands for."""
    if drawing.scale is None:
        raise ProblemError("drawing.scale", "is missing; give the form diagram's scale, as in scale = 250 for 1 : 250")
    return float(drawing.scale) * (0.001 / units.metres)
