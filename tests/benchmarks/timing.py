"""Two ways of doing one job, timed turn about so that a busy machine slows both alike."""

import time
from collections.abc import Callable
from statistics import median
from typing import NamedTuple

import numpy as np

TURNS = 15
BATCH_SECONDS = 0.03


class Race(NamedTuple):
    """Each side returns the numbers on which the two must agree, to within `close` of the largest."""

    peer: str
    target: float
    ours: Callable[[], object]
    theirs: Callable[[], object]
    close: float | None = 1e-6  # None where the two sides do different jobs


def _seconds_each(job, count):
    start = time.perf_counter()
    for _ in range(count):
        job()
    return (time.perf_counter() - start) / count


def timed(race):
    """The median seconds of our side and of theirs. The first call, which checks the answers, also warms both up."""
    ours, theirs = np.array(race.ours(), dtype=float), np.array(race.theirs(), dtype=float)
    if race.close is not None and not np.abs(ours - theirs).max() <= race.close * np.abs(ours).max():
        raise AssertionError(f"{race.peer} gives {theirs}, and we give {ours}")
    jobs = [(job, max(1, round(BATCH_SECONDS / _seconds_each(job, 1)))) for job in (race.ours, race.theirs)]
    turns = [[_seconds_each(*job) for job in jobs] for _ in range(TURNS)]
    return tuple(median(side) for side in zip(*turns, strict=True))
