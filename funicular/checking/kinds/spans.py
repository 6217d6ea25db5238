"""How the answers and the drawing of several spans are checked."""

import math
import re
from collections.abc import Iterator
from functools import partial
from itertools import accumulate
from typing import cast

from funicular.checking.answers.symbols import extremes, held_symbols
from funicular.checking.drawings.spans import LoneSpan, SpansJudge
from funicular.checking.kinds import Extra, Rubric, Slip, Values
from funicular.language.messages import message
from funicular.language.text import support_name
from funicular.model.given import Given
from funicular.model.kinds.spans import Spans, SpansSetup, takes_its_pull
from funicular.solver import solve
from funicular.solver.details import details_of
from funicular.solver.solution import Solution

_AT_A_SUPPORT = re.compile(r"supports\.(?P<support>\d+)\.(?P<part>fx|fy|magnitude)")


def _setup(solution: Solution) -> SpansSetup:
    return cast(SpansSetup, details_of(solution).setup)


def _one_pull(solution: Solution) -> bool:
    return all(math.isclose(span.horizontal, solution.spans[0].horizontal) for span in solution.spans)


def _symbols(solution: Solution) -> Iterator[tuple[str, str]]:
    spans = solution.to_dict()["spans"]
    for index in range(len(spans)):
        yield f"H{index + 1}", f"spans.{index}.horizontal"
    if _one_pull(solution):
        yield "H", "spans.0.horizontal"
    for symbol, key in (("Tmax", "max_tension"), ("Nmax", "max_force")):
        yield from extremes(symbol, "spans", key, [span.get(key) for span in spans])
    for index, span in enumerate(spans):
        yield f"f{support_name(index)}{support_name(index + 1)}", f"spans.{index}.{'sag' if 'sag' in span else 'rise'}"
    yield f"S{support_name(len(spans))}", "piers.right.backstay_tension"
    yield f"N{support_name(len(spans))}", "piers.right.axial"


def _asked(solution: Solution) -> Iterator[str]:
    count = len(solution.spans)
    yield from ("H",) if _one_pull(solution) else (f"H{number}" for number in range(1, count + 1))
    for index, force in enumerate(solution.supports):
        symbols = held_symbols(support_name(index), force)
        yield from (each for each in symbols if each[0] != "H" or 0 < index < count)
    yield from ("Tmax", "Nmax")


def _extras(solution: Solution) -> Iterator[Extra]:
    """The loads, strips and strings, which the sheet numbers on from span to span."""
    for move in (move for step in solution.steps if not step.trial for move in step.moves if move.name):
        if (move.diagram, move.role) == ("force", "load"):
            yield Extra(move.name.replace("_", ""), math.dist(*move.points.tolist()))
        elif move.role == "string" and move.axial is not None:
            yield Extra(move.name.replace("_", ""), abs(move.axial))


def _slips(solution: Solution, values: Values, path: str) -> Iterator[Slip]:
    found = _AT_A_SUPPORT.fullmatch(path)
    if found is None or not 0 < (support := int(found["support"])) < len(solution.spans):
        return
    for span, end in ((support - 1, "right"), (support, "left")):
        hint = message(
            "That is the share of span {ends} alone. The support holds the spans on both its sides.",
            ends=f"{support_name(span)}–{support_name(span + 1)}",
        )
        yield Slip("one_span", values[f"spans.{span}.reactions.{end}.{found['part']}"], hint)


def _alone(solution: Solution, index: int) -> Solution:
    span = cast(Spans, solution.problem).spans[index]
    setup = _setup(solution).spans[index]
    if takes_its_pull(span):
        span = span.replace(given=Given(horizontal=solution.spans[index].horizontal))
    return solve(span.replace(units=solution.units, span=None, supports=(tuple(setup.left), tuple(setup.right))))


def _judge(solution: Solution) -> SpansJudge:
    setup = _setup(solution)
    poles = {move.part: move.points[0] for step in solution.steps for move in step.moves if move.role == "pole"}
    before = [0, *accumulate(int(span.loading.pointed[1:-1].sum()) for span in setup.spans)]
    return SpansJudge(
        [
            LoneSpan(index, setup.leaders[index], partial(_alone, solution, index), poles.get(index), before[index])
            for index in setup.order
        ]
    )


RUBRIC = Rubric(symbols=_symbols, asked=_asked, extras=_extras, slips=_slips, judge=_judge)
