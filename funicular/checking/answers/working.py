"""A problem's equations as the marker uses them: what follows from a wrong answer, and what a slip in a line gives."""

import math
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from functools import cached_property
from typing import NamedTuple

from funicular.checking.answers.key import AnswerKey
from funicular.checking.kinds import Slip, Values
from funicular.equations import equations
from funicular.equations.expressions import Formula, total
from funicular.equations.lines import Equations, Line
from funicular.equations.notation import as_wording, shown
from funicular.language.messages import Series, Wording, message
from funicular.model.errors import CrossCheckError
from funicular.model.units.dimensions import FORCE

MOST_TERMS = 6  # a longer sum has so many slips that one would fit any answer
SAME = 1e-7  # of two values, for them to be one quantity
CAUSES_IN_A_LINE = ("term_missing", "term_sign", "sine_cosine")
_OTHER_FUNCTION = {"sin": "cos", "cos": "sin"}


class Route(NamedTuple):
    """One way through a problem, and for each answer's path the line that gives it, and with which sign."""

    equations: Equations
    lines: Mapping[str, tuple[int, float]]

    def place(self, path: str) -> int:
        """How early an answer is found."""
        return self.lines.get(path, (len(self.equations.lines), 1.0))[0]

    def following(self, own: Values, keeps_results: bool = False) -> Values:
        """What each line makes of those before it, where some of those have a student's values.

        With `keeps_results`, a result that the student does not state is taken to be right, as if found another way.
        """
        taken = {self.lines[path][0]: value * self.lines[path][1] for path, value in own.items() if path in self.lines}
        values = self.equations.values
        found = {}
        for index, line in enumerate(self.equations.lines):
            try:
                found[index] = line.value if line.formula is None else line.formula.value(values)
            except (ValueError, ArithmeticError):
                found[index] = math.nan
            values[line.symbol] = taken.get(index, line.value if keeps_results and line.paths else found[index])
        return {path: sign * found[index] for path, (index, sign) in self.lines.items() if math.isfinite(found[index])}


class Working:
    """The usual routes to one key's answers. They are written only when a wrong answer calls for them."""

    def __init__(self, key: AnswerKey) -> None:
        self.key = key

    @cached_property
    def routes(self) -> list[Route]:
        """From the left and from the right. One that fails its check is not marked by."""
        routes = []
        for from_right in (False, True):
            with suppress(CrossCheckError):
                written = equations(self.key.solution, from_right)
                routes.append(Route(written, self._lines_of(written)))
        return routes

    def _lines_of(self, written: Equations) -> dict[str, tuple[int, float]]:
        found = {path: (index, 1.0) for index, line in enumerate(written.lines) for path in line.paths}
        # One force goes by several names, as TA, RA and T1 do; and the key has names that the results have not.
        for path, value in self.key.values.items():
            measure = self.key.measure(path)
            if not value or path in found or (path in written.results and measure != FORCE):
                continue
            alike = [
                (index, math.copysign(1.0, value * line.value))
                for index, line in enumerate(written.lines)
                if line.dimension == measure and math.isclose(abs(line.value), abs(value), rel_tol=SAME)
            ]
            named = [each for each in alike if written.lines[each[0]].symbol.replace("_", "") == path]
            if alike:
                found[path] = named[0] if named else alike[-1 if "right" in path or path.endswith("B") else 0]
        return found

    def results_named(self, names: Iterable[str]) -> list[str]:
        """The paths, in the solver's results, of answers that are asked for. Raises ProblemError for an unknown one."""
        paths = [self.key.path(name) for name in names]
        if not self.routes:
            return paths
        written, lines = self.routes[0]
        of_lines = [written.lines[lines[path][0]].paths if path in lines else () for path in paths]
        return [path if path in own or not own else own[0] for path, own in zip(paths, of_lines, strict=True)]

    def slips(self, path: str) -> Iterator[Slip]:
        """What a slip in its own line would make of an answer."""
        seen = [self.key.values[path]]
        for written, lines in self.routes:
            if path not in lines:
                continue
            index, sign = lines[path]
            values = written.values
            for cause, formula, hint in _slips_in(written.lines[index]):
                with suppress(ValueError, ArithmeticError):
                    value = sign * formula.value(values)
                    if value and not any(math.isclose(value, each, rel_tol=SAME) for each in seen):
                        seen.append(value)
                        yield Slip(cause, value, hint)


def _slips_in(line: Line) -> Iterator[tuple[str, Formula, Wording]]:
    if line.formula is None:
        return
    whole = Series((shown(line.symbol), as_wording(line.formula)), " = ")
    if (swapped := _sine_for_cosine(line.formula)) != line.formula:
        yield (
            "sine_cosine",
            swapped,
            message("This is what you get if sine and cosine change places in {line}.", line=whole),
        )
    for term, without, turned in _terms_of(line.formula):
        named = as_wording(-term if term.sort == "minus" else term)
        yield (
            "term_missing",
            without,
            message("This is what you get if {term} is left out of {line}.", term=named, line=whole),
        )
        yield (
            "term_sign",
            turned,
            message("This is what you get if {term} has the wrong sign in {line}.", term=named, line=whole),
        )


def _sine_for_cosine(formula: Formula) -> Formula:
    return Formula(
        _OTHER_FUNCTION.get(formula.sort, formula.sort), tuple(map(_sine_for_cosine, formula.parts)), formula.text
    )


def _terms_of(formula: Formula) -> Iterator[tuple[Formula, Formula, Formula]]:
    """Each term of the formula's main sum, with the formula without it, and with its sign turned."""
    if formula.sort in ("minus", "quotient"):
        for term, without, turned in _terms_of(formula.parts[0]):
            yield term, formula.with_part(0, without), formula.with_part(0, turned)
    elif formula.sort == "sum" and len(formula.parts) <= MOST_TERMS:
        for index, term in enumerate(formula.parts):
            yield term, total((*formula.parts[:index], *formula.parts[index + 1 :])), formula.with_part(index, -term)
