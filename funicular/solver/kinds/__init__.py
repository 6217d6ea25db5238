"""For each kind of structure, what its result must satisfy, and what is special in comparing and printing it."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple, Protocol

from funicular.language.messages import Message, Wording, message
from funicular.model.kinds import kind_module
from funicular.model.results import Result
from funicular.solver.audit import Audit
from funicular.solver.scales import Scales, scales_from

_BY_ALGEBRA_ALONE = message("There is no construction and no cross-check. The results are by equilibrium alone.")


class Traits(NamedTuple):
    """What the solver needs to know of a kind. Only the title has no default: `Traits(message("Frame"))` will do.

    A function here is given the kind's own setup, result or construction.
    """

    # Heads the tables of a problem that has no title of its own.
    title: Message

    # (setup, result): the size of each quantity. Give this if results may be far larger than `setup.sizes()`.
    scales: Callable[[Any, Any], Scales] = lambda setup, result: scales_from(*setup.sizes())

    # (result, scales): from 0 to 1, how well the places of extremes are defined. See `sharpness_of_moments`.
    sharpness: Callable[[Any, Scales], float] = lambda result, scales: 1.0

    # (setup, result): called when a check has failed, to raise ProblemError instead if the input is to blame.
    refuse_lost_digits: Callable[[Any, Any], None] = lambda setup, result: None

    # (setup, result): the checked result, with the textbook's equation and approximations added.
    with_short_cuts: Callable[[Any, Any], Result] = lambda setup, result: result

    # (setup, construction): the setup with what was found put in, such as the place of a load that finds its own.
    as_found: Callable[[Any, Any], Any] = lambda setup, construction: setup

    # (construction, result): one that has no result, with what the algebra found put in for the drawing.
    with_algebra: Callable[[Any, Any], Any] = lambda construction, result: construction

    # (construction): the note that says why it has no result, so that the algebra's answer stands alone.
    obstacle: Callable[[Any], Wording] = lambda construction: _BY_ALGEBRA_ALONE

    # (setup): the length that a result's `length` is compared with, and is printed with enough digits to differ from.
    chord: Callable[[Any], float] = lambda setup: setup.sizes()[0]

    # (setup): a name for each of a result's `nodes`. Without them, the nodes are numbered.
    node_names: Callable[[Any], Sequence[str]] = lambda setup: ()

    # (setup): a name for each of a result's `supports` or `unknowns`. Without them, they are lettered from A.
    support_names_of: Callable[[Any], Sequence[str]] = lambda setup: ()

    # The printed name for each key of a result's `reactions` and `piers`. Any other key is printed as it is.
    support_names: Mapping[str, str] = {"left": "A", "right": "B"}


class SolverKind(Protocol):
    """What a kind's module in this folder has. `forces.py` is a short example.

    Nothing need be written for printing: `solver.tables` shows every key of a result that it knows.
    """

    @property
    def TRAITS(self) -> Traits:
        """A constant of the module."""

    def audit(self, drawn: Audit, setup: Any, result: Any) -> None:
        """Raise CrossCheckError, through `drawn.same`, unless what the board drew arrives at the result."""

    def verify(self, problem: Any, result: Any) -> None:
        """Raise CrossCheckError unless the result fits the problem as it was stated.

        Read the problem's own keys and never its setup, so that a fault in what both methods share is seen. Sum the
        forces and the moments, and hold each sum against nothing with a `solver.stated.check.Check`.
        """


def solver_of(kind: str) -> SolverKind:
    found: SolverKind = kind_module(__name__, kind)
    return found
