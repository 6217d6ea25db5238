"""The problems that are solved when a support or a couple is misread."""

from collections.abc import Iterator, Mapping, Sequence

from funicular.checking.kinds import Misreading
from funicular.language.messages import message
from funicular.model.loads import Load
from funicular.model.problem import Problem
from funicular.model.units import Units

UPRIGHT_ROLLER = message(
    "That comes of taking a sloping support's force as upright. It acts along the line that is given for it."
)


def upright_supports(problem: Problem, supports: Mapping[str, object]) -> Iterator[Misreading]:
    """For a truss or a frame with a support that is given by its angle."""
    upright = {name: each if isinstance(each, str) else "roller" for name, each in supports.items()}
    if upright != supports:
        yield Misreading("support_direction", UPRIGHT_ROLLER, problem.replace(supports=upright))


def misread_couples(problem: Problem, loads: Sequence[Load], units: Units) -> Iterator[Misreading]:
    """With every couple turned the other way, and with none."""
    forces = [load for load in loads if load.moment is None]
    if len(forces) == len(loads):
        return
    turned = [load if load.moment is None else load.replace(moment=-load.couple(units, "")) for load in loads]
    hint = message("That comes of turning the couple the wrong way.")
    yield Misreading("couple", hint, problem.replace(loads=turned))
    hint = message("That comes of leaving out the couple. It adds no force, but it counts in every sum of moments.")
    yield Misreading("couple", hint, problem.replace(loads=forces))
