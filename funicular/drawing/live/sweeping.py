"""A problem solved at several values of one given, for a slider, and one frame in which all of them fit."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from funicular.drawing.page.plate import Placement
from funicular.files.key_paths import VariedKey, value_at, varied_key, with_value
from funicular.language.text import figure
from funicular.model.errors import CrossCheckError, ProblemError
from funicular.solver import solve
from funicular.solver.details import details_of
from funicular.solver.kinds import solver_of
from funicular.solver.solution import Solution

STATES = 9
FEWEST_STATES = 3
USUAL_RANGE = (0.6, 1.4)  # times the value that was typed
# The first of these keys that a problem has is swept, unless the author names another.
NATURAL = {
    "given.sag": (0.6, 2.2),
    "given.length": (0.1, 1.2),  # of what it has over the chord
    "given.unstretched_length": (0.5, 1.5),  # likewise
    "thickness": (0.8, 1.6),
    **dict.fromkeys(("given.rise", "given.horizontal", "given.max_tension", "given.lowest"), USUAL_RANGE),
    **dict.fromkeys(("given.through.1", "axis.through.1", "weight"), USUAL_RANGE),
    **dict.fromkeys(("loads.0.down", "loads.0.w", "loads.0.force", "loads.0.right"), USUAL_RANGE),
}
ROUND_DIGITS = 4


class Sweep(NamedTuple):
    path: str
    values: Sequence[float]
    solutions: Sequence[Solution]
    start: int  # the state that is nearest to the problem as it was typed


def _swept(solution: Solution, key: VariedKey, ends: Sequence[float], is_asked: bool) -> Sweep:
    """Of a range that nobody asked for, only the part that can be solved is kept."""
    states = {}
    for value in (float(figure(each, digits=ROUND_DIGITS)) for each in np.linspace(ends[0], ends[1], STATES)):
        try:
            states[value] = solve(with_value(solution.problem, key.route, value))
        except (ProblemError, CrossCheckError) as error:
            if is_asked:
                raise ProblemError("sweep", f"cannot be solved at {value:g} ({error}); narrow it") from None
    typed = value_at(solution.problem, key.route)
    nearest = (
        min(states, key=lambda value: abs(value - typed), default=0.0) if isinstance(typed, (int, float)) else None
    )
    return Sweep(key.path, list(states), list(states.values()), list(states).index(nearest) if nearest in states else 0)


def asked_sweep(solution: Solution, typed: str) -> Sweep:
    """For text such as given.sag=5:15."""
    found = re.fullmatch(r"([^=]+)=([^:]+):([^:]+)", typed)
    if found is None:
        raise ProblemError("sweep", "must be a key and the two ends of its range, as in given.sag=5:15")
    key = varied_key(solution.problem, found[1].strip(), [found[2].strip(), found[3].strip()], "sweep")
    ends = [each for each in key.values if isinstance(each, (int, float))]
    if len(ends) != 2:
        raise ProblemError("sweep", "needs a key that is a number, and two different ends")
    return _swept(solution, key, ends, is_asked=True)


def natural_sweep(solution: Solution) -> Sweep | None:
    setup = details_of(solution).setup

    def sweeps() -> Iterator[Sweep]:
        for path, factors in NATURAL.items():
            with suppress(ProblemError):
                key = varied_key(solution.problem, path, [], "sweep")
                if typed := value_at(solution.problem, key.route):
                    (value,) = varied_key(solution.problem, path, [typed], "sweep").values
                    if isinstance(value, (int, float)):
                        least = solver_of(solution.kind).TRAITS.chord(setup) if path.endswith("length") else 0.0
                        yield _swept(
                            solution, key, [least + factor * (value - least) for factor in factors], is_asked=False
                        )

    return next((each for each in sweeps() if len(each.values) >= FEWEST_STATES), None)


def _farthest(places: Sequence[complex]) -> complex:
    return complex(max(each.real for each in places), max(each.imag for each in places))


def common_frame(frames: Sequence[Placement], first: Placement) -> Placement:
    """Of frames at the same scales: each diagram lies as far right and as far down as it does in any of them."""
    alike = [frame for frame in frames if frame.plan.stacked == first.plan.stacked]
    own = [{name: frame.on_sheet(name, at.x, at.y) for name, at in first.origins.items()} for frame in alike]
    places = {name: _farthest([each[name] for each in own]) for name in first.places}
    shifts = [_farthest([places[name] - each[name] for name in places]) for each in own]
    pairs = list(zip(alike, shifts, strict=True))
    return first._replace(
        size=_farthest([frame.size + shift for frame, shift in pairs]),
        places=places,
        headings={name: _farthest([frame.headings[name] for frame in alike]) for name in first.headings},
        bars={name: _farthest([frame.bars[name] + 1j * shift.imag for frame, shift in pairs]) for name in first.bars},
        footer=max(frame.footer + shift.imag for frame, shift in pairs),
    )
