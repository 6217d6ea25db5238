"""Checking work on several spans."""

import math
from collections.abc import Iterator

from funicular.checking.answers.symbols import extremes
from funicular.checking.kinds import Rubric
from funicular.solver.solution import Solution


def _symbols(solution: Solution) -> Iterator[tuple[str, str]]:
    spans = solution.to_dict()["spans"]
    for index in range(len(spans)):
        yield f"H{index + 1}", f"spans.{index}.horizontal"
    if all(math.isclose(span["horizontal"], spans[0]["horizontal"]) for span in spans):
        yield "H", "spans.0.horizontal"
    for symbol, key in (("Tmax", "max_tension"), ("Nmax", "max_force")):
        yield from extremes(symbol, "spans", key, [span.get(key) for span in spans])


RUBRIC = Rubric(symbols=_symbols)
