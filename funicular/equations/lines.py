"""The lines of a worked solution, and the writer that holds each against the solver's results."""

import re
import unicodedata
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

from funicular.equations.expressions import ZERO, Formula, symbol
from funicular.language.messages import Wording, message
from funicular.model.errors import CrossCheckError
from funicular.model.limits import NEGLIGIBLE
from funicular.model.results import measure_of, numbers_in
from funicular.model.units.dimensions import FORCE, INTENSITY, LENGTH, Dimension
from funicular.solver.comparison import scales
from funicular.solver.details import SolvedProblem, details_of

AGREEMENT = 1e-5  # between a line and the solver, as a share of the problem's scale; searches end well within this
FROM_THE_SOLVER = message("This has no formula by hand: its value is that of the construction.")


class Stated(NamedTuple):
    """A given."""

    value: float
    dimension: Dimension


class Line(NamedTuple):
    """One step: a symbol, the reason for it, and its formula, which is None where the value was searched for."""

    symbol: str
    formula: Formula | None
    value: float
    dimension: Dimension
    reason: Wording
    paths: tuple[str, ...] = ()  # of the results that it is
    cut: tuple[str, ...] = ()  # the free body that it is read from, as `--free-body` names it
    row: int = 0  # which of a cable's strings it is about, from 1


class Equations(NamedTuple):
    """The givens and the lines, with the solver's own value for each path."""

    givens: Mapping[str, Stated]
    lines: Sequence[Line]
    results: Mapping[str, float]

    @property
    def values(self) -> dict[str, float]:
        """Of every symbol."""
        return {name: each.value for name, each in self.givens.items()} | {e.symbol: e.value for e in self.lines}

    def leading_to(self, paths: Collection[str]) -> "Equations":
        """Only the lines and the givens that those results need."""
        needed = {line.symbol for line in self.lines if not set(line.paths).isdisjoint(paths)}
        for line in reversed(self.lines):
            if line.symbol in needed and line.formula is not None:
                needed.update(line.formula.symbols())
        lines = [line for line in self.lines if line.symbol in needed]
        is_searched = any(line.formula is None for line in lines)  # and may need any given
        return self._replace(givens={n: e for n, e in self.givens.items() if is_searched or n in needed}, lines=lines)


class EquationWriter:
    """Takes down givens and lines, evaluating each as it goes."""

    def __init__(self, solution: SolvedProblem, from_right: bool, asked: Collection[str]) -> None:
        details = details_of(solution)
        self.from_right = from_right
        self.asked = asked
        self.results = dict(numbers_in(solution.to_dict()))
        self.units = solution.units
        self.scales = dict(scales(details.setup, details.result))
        self.scales[INTENSITY] = self.scales[FORCE] / self.scales[LENGTH]
        self.givens: dict[str, Stated] = {}
        self.lines: list[Line] = []
        self.values: dict[str, float] = {}
        self.span = 0  # which of several is in hand, from 1
        self._index: dict[str, int] = {}
        self._zeros: set[str] = set()  # lines with no term at all, which drop out of later ones

    @contextmanager
    def within_span(self, number: int) -> Iterator[None]:
        """Within this, paths are those of one span, and symbols carry its number."""
        self.span = number
        yield
        self.span = 0

    def _path(self, path: str) -> str:
        return f"spans.{self.span - 1}.{path}" if self.span and path else path

    def result(self, path: str) -> float:
        return self.results[self._path(path)]

    def has(self, path: str) -> bool:
        return self._path(path) in self.results

    def line_of(self, path: str) -> Formula | None:
        """The symbol of the line that is the result at a path, if there is one yet."""
        return next((symbol(line.symbol) for line in self.lines if self._path(path) in line.paths), None)

    def symbol_of(self, name: str) -> Formula | None:
        """A given or a line of the span in hand, by the name under which it was written."""
        name += f"_{self.span}" if self.span else ""
        return symbol(name) if name in self.values else None

    def of(self, formula: Formula) -> float:
        return formula.value(self.values)

    def is_nothing(self, value: float, dimension: Dimension = LENGTH) -> bool:
        return abs(value) <= NEGLIGIBLE * self.scales.get(dimension, 1.0)

    def _fresh(self, wanted: str) -> str:
        """A symbol that is a Python identifier, and is not yet taken."""
        name = "".join(c for c in unicodedata.normalize("NFKC", wanted) if f"a{c}".isidentifier())
        name += f"_{self.span}" if self.span else ""
        return next(
            each for n in range(1, len(self.values) + 2) if (each := name + f"_{n}" * (n > 1)) not in self.values
        )

    def given(self, name: str, value: float, dimension: Dimension = LENGTH) -> Formula:
        """One that is zero has no symbol, and so drops out of every formula."""
        if not value:
            return ZERO
        name = self._fresh(name)
        self.givens[name] = Stated(float(value), dimension)
        self.values[name] = float(value)
        return symbol(name)

    def find(self, name: str, formula: Formula, reason: Wording, what: Dimension | str, **more: Any) -> Formula:
        """A line with a formula. `what` is the path of the result that it is or, if it is none, its dimension."""
        formula = formula.without(self._zeros)
        try:
            value = self.of(formula)
        except (ValueError, ArithmeticError) as error:
            raise CrossCheckError(f"the worked solution has no value for {name}: {error}.") from None
        return self._add(name, formula, value, reason, what, **more)

    def searched(self, name: str, reason: Wording, what: Dimension | str, value: float | None = None) -> Formula:
        """A line whose value the solver found: that at the path, unless it is given here."""
        return self._add(name, None, self.result(str(what)) if value is None else float(value), reason, what)

    def _add(
        self, name: str, formula: Formula | None, value: float, reason: Wording, what: Dimension | str, **more: Any
    ) -> Formula:
        name = self._fresh(name)
        self._index[name] = len(self.lines)
        if formula == ZERO:
            self._zeros.add(name)
        self.values[name] = value
        dimension = measure_of(what) if isinstance(what, str) else what
        self.lines.append(Line(name, formula, value, dimension, reason, **more))
        if isinstance(what, str):
            self.also(symbol(name), what)
        return symbol(name)

    def also(self, found: Formula, path: str) -> None:
        """Say that a line is the result at a path, which it must then agree with."""
        if (path := self._path(path)) not in self.results or found.text not in self._index:
            return
        line = self.lines[self._index[found.text]]
        true = self.results[path]
        if not abs(line.value - true) <= AGREEMENT * max(self.scales.get(line.dimension, 1.0), abs(true)):
            raise CrossCheckError(
                f"the worked solution has {line.symbol} = {line.value:.9g}, but the construction {true:.9g}. "
                "No working is shown."
            )
        self.lines[self._index[found.text]] = line._replace(paths=(*line.paths, path))

    def finished(self) -> Equations:
        """With a plain line for each result that is asked for and has none."""
        reached = {path for line in self.lines for path in line.paths}
        wanted = self.asked or ([] if self.lines else self.results)
        for path in (path for path in wanted if path in self.results and path not in reached):
            self.searched(re.sub(r"\W", "_", f"r_{path}"), FROM_THE_SOLVER, path)
        return Equations(self.givens, self.lines, self.results)
