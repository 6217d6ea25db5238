"""Checking work on several spans."""

import math
from collections.abc import Iterator

from funicular.checking.kinds import Rubric
from funicular.solver.solution import Solution


def _symbols(solution: Solution) -> Iterator[tuple[str, str]]:
    spans = solution.to_dict()["spans"]
    for index in range(len(spans)):
        yield f"H{index + 1}", f"spans.{index}.horizontal"
    if all(math.isclose(span["horizontal"], spans[0]["horizontal"]) for span in spans):
        yield "H", "spans.0.horizontal"
    for symbol, key in (("Tmax", "max_tension"), ("Nmax", "max_force")):
        sizes = [span.get(key, 0.0) for span in spans]
        yield symbol, f"spans.{sizes.index(max(sizes))}.{key}"


RUBRIC = Rubric(symbols=_symbols)
