"""Telling a wobble from a blunder.

A school ruler and a set square are out by about 0.5 mm and 0.75° at each move, and the errors gather. A blunder is one
move that is far outside the accuracy of the rest. So a drawing that fails at a careful hand's tolerance is judged again
at the tolerance that its own sound moves show, and between that and a plain blunder the teacher decides.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np

from funicular.checking.drawings.judgement import Judgement
from funicular.checking.drawings.remarks import Remark
from funicular.language.messages import message, sentences, translate

POINT_TOLERANCE = 1.0  # millimetres, for a careful hand

_EXACT = 0.01  # millimetres; such a point was put in its place by a reader, and says nothing of the hand

# These show only at the end of many moves, whose errors have gathered in them.
_GATHERED = frozenset(("not_closed", "misses_given", "force_scale", "wrong_reaction"))


class Tolerance(NamedTuple):
    """How far a hand drawing may stray.

    In millimetres at a point: for a single move, and for what many moves lead to.
    """

    single: float
    gathered: float


# Tolerances by the error of a hand, set by the simulations of the manual. A careful hand measures about 0.2 mm, and a
# school ruler about 0.37 mm.
_WOBBLE = {
    0.15: Tolerance(POINT_TOLERANCE, POINT_TOLERANCE),
    0.20: Tolerance(1.25, POINT_TOLERANCE),
    0.23: Tolerance(1.25, POINT_TOLERANCE),
    0.27: Tolerance(1.7, 1.1),
    0.30: Tolerance(2.0, 2.0),
    0.35: Tolerance(2.0, 3.5),
}
_BLUNDER = {0.16: Tolerance(1.25, 1.5), 0.27: Tolerance(2.75, 6.0)}


def _tolerance_for(hand: float, steps: Mapping[float, Tolerance]) -> Tolerance:
    """It rises evenly from each step to the next."""
    return Tolerance(*(float(np.interp(hand, list(steps), each)) for each in zip(*steps.values(), strict=True)))


class Weighed(NamedTuple):
    """A judgement, and whether its mistakes are too slight to be sure of."""

    judgement: Judgement
    is_doubtful: bool = False


def weighed(judge_at: Callable[[float], Judgement], lenient: bool = False) -> Weighed:
    """`judge_at` judges one drawing at a tolerance. With `lenient`, what is in doubt counts as a wobble."""
    judge_at = cache(judge_at)
    strict = judge_at(POINT_TOLERANCE)
    if not _mistakes(strict):
        return Weighed(strict)

    def within(tolerance: Tolerance) -> Judgement:
        if _is_gathered(strict):
            return strict if _mistakes(wider := judge_at(tolerance.gathered)) else wider
        judged = judge_at(tolerance.single)
        if not _is_gathered(judged) or not _mistakes(judged) or _mistakes(wider := judge_at(tolerance.gathered)):
            return judged
        return wider

    hand = hand_of(strict.errors)
    fair = within(_tolerance_for(hand, _WOBBLE))
    if not _mistakes(fair):
        return Weighed(_with_wobbles(fair, strict))
    widest = within(_tolerance_for(hand, _BLUNDER))
    if not _mistakes(widest) and not lenient:
        return Weighed(_with_wobbles(fair, strict), is_doubtful=True)
    # Beside a plain blunder, a move that is only in doubt is not counted as a second.
    is_fewer = len(_mistakes(widest)) < len(_mistakes(fair)) and (fair is not strict or not _mistakes(widest))
    return Weighed(_with_wobbles(widest if is_fewer else fair, strict))


def hand_of(errors: Sequence[float]) -> float:
    """The root mean square error of the moves that are sound by any standard.

    >>> round(hand_of([0.3, 0.4, 0.3, 0.4, 6.0]), 2)
    0.35
    """
    sound = [each for each in errors if _EXACT < each <= POINT_TOLERANCE]
    return math.sqrt(sum(each**2 for each in sound) / len(sound)) if sound else 0.0


def _mistakes(judged: Judgement) -> list[Remark]:
    return [each for each in judged.remarks if each.finding.status == "wrong"]


def _is_gathered(judged: Judgement) -> bool:
    return {each.finding.cause for each in _mistakes(judged)} <= _GATHERED


def _with_wobbles(judged: Judgement, strict: Judgement) -> Judgement:
    """Each move that is sound only for a loose hand says so."""
    if judged is strict:
        return judged
    loose = {each.finding.item for each in _mistakes(strict)}
    sound = [place for place, each in enumerate(judged.remarks) if each.finding.status == "ok"]
    places = [place for place in sound if judged.remarks[place].finding.item in loose]
    # A whole diagram that seemed to another scale has no move of its own.
    places = places or ([] if _mistakes(judged) else sound[:1])
    remarks = list(judged.remarks)
    for place in places:
        finding = remarks[place].finding
        text = translate(sentences(finding.message, message("It is right in method, but loosely drawn.")))
        remarks[place] = remarks[place]._replace(finding=replace(finding, message=text, imprecise=True))
    return judged._replace(remarks=tuple(remarks))
