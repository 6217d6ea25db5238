"""The answers that can be asked for, with all that another program needs to mark them as we would."""

from typing import NamedTuple

from funicular.checking.answers.answer import Answer
from funicular.checking.answers.marker import VERY_CLOSE, Marker
from funicular.checking.answers.slips import plain_unit
from funicular.checking.answers.working import CAUSES_IN_A_LINE
from funicular.language.messages import translate
from funicular.model.limits import NEGLIGIBLE


class WrongValue(NamedTuple):
    """What a mistake with a name makes of an answer, give or take `tolerance`, and what to tell the student."""

    cause: str
    value: float
    tolerance: float
    hint: str


class Askable(NamedTuple):
    """One answer. It is right within `tolerance` of `value`, both in `unit`; with `size_will_do`, also unsigned."""

    symbol: str
    path: str
    value: float
    unit: str
    tolerance: float
    size_will_do: bool
    wrong_values: tuple[WrongValue, ...]
    """The likeliest first. None of them is itself right, or within an earlier one's tolerance."""


def askable_of(marker: Marker, symbol: str) -> Askable:
    """Raises ProblemError for a symbol that stands for nothing."""
    key = marker.key
    path = key.path(symbol)
    true = key.values[path]
    by_size = key.size_will_do(path)
    wrong: list[WrongValue] = []
    for slip in marker.slips(path, {}):
        known = any(abs(slip.value - each.value) <= each.tolerance for each in wrong)
        if not known and not marker.is_right(Answer(symbol, path, slip.value, size_will_do=by_size)):
            tolerance = (VERY_CLOSE if slip.cause in CAUSES_IN_A_LINE else marker.tolerance) * abs(slip.value)
            if abs(slip.value) <= NEGLIGIBLE * abs(true):
                tolerance = key.allowance(path, slip.value, marker.tolerance)
            wrong.append(WrongValue(slip.cause, slip.value, tolerance, translate(slip.hint)))
    unit = plain_unit(key, key.measure(path))
    tolerance = key.allowance(path, true, marker.tolerance)
    return Askable(symbol, path, true, unit, tolerance, by_size and true < 0, tuple(wrong))
