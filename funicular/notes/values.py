"""A solution's numbers by name, as they are cited in prose: `H`, `Tmax`, `reactions.left.fy`."""

import math
import re
from typing import NamedTuple

from funicular.checking.answers.key import AnswerKey
from funicular.equations import equations
from funicular.equations.lines import Line
from funicular.language.markup import Phrase, spans
from funicular.language.messages import Number, Symbol
from funicular.language.text import DIGITS, MOST_DIGITS, digits_beside, listed
from funicular.model.errors import ProblemError, suggestion
from funicular.model.problem import keyword
from funicular.solver.details import details_of
from funicular.solver.kinds import solver_of
from funicular.solver.solution import Solution
from funicular.solver.tables import Table

NO_BREAK = "\xa0"

_CITATION_OPTIONS = ("digits", "unit", "language")
_LENGTHS = ("length", "unstretched_length")


class Citation(NamedTuple):
    source: str  # a file, the name of a figure or a table, or empty for the page's one problem
    name: str
    digits: int | None = None
    with_unit: bool = True
    language: str | None = None


def citation(typed: str) -> Citation:
    """
    >>> citation("week 2/cable.toml Tmax digits=3 unit=no")
    Citation(source='week 2/cable.toml', name='Tmax', digits=3, with_unit=False, language=None)
    """
    words = typed.split()
    options: dict[str, str] = {}
    while words and "=" in words[-1]:
        key, _, value = words.pop().partition("=")
        if key not in _CITATION_OPTIONS:
            raise ProblemError(key, f"is not an option of a cited result; {suggestion(key, _CITATION_OPTIONS)}")
        options[key] = value
    if not words or words[-1].lower().endswith((".toml", ".json")):
        raise ProblemError("", "cites no result; end it with the name of one, as in cable.toml H")
    return Citation(
        source=" ".join(words[:-1]),
        name=words[-1],
        digits=digits_of(options.get("digits")),
        with_unit=keyword(options.get("unit", "yes"), ("yes", "no"), "unit") == "yes",
        language=options.get("language"),
    )


def digits_of(typed: str | None) -> int | None:
    if typed is None:
        return None
    if typed.strip() not in map(str, range(1, MOST_DIGITS + 1)):
        raise ProblemError("digits", f"must be a whole number from 1 to {MOST_DIGITS}")
    return int(typed)


class Values:
    """Each is rounded as in the solution's tables, and worded in the language that is spoken."""

    def __init__(self, solution: Solution) -> None:
        details = details_of(solution)
        self.setup = details.setup
        self.traits = solver_of(solution.kind).TRAITS
        self.key = AnswerKey(solution)
        self.scales = self.traits.scales(details.setup, details.result)

    def names(self) -> list[str]:
        """Every name that stands for one value."""
        return [name for name in self.key.names() if len(self._meanings(name)) == 1]

    def text(self, name: str, digits: int | None = None, with_unit: bool = True) -> str:
        """With a true minus sign, and a space before the unit at which no line breaks."""
        return "".join(span.text for span in spans(self._phrase(name, digits, with_unit))).replace(" ", NO_BREAK)

    def table(self, names: str, digits: int | None = None) -> Table:
        """For names with commas between them. One that is typed like `T_max` is set as a symbol."""
        chosen = [name.strip() for name in names.split(",") if name.strip()]
        if not chosen:
            raise ProblemError("values", "names no result; list some, as in H, V_A, T_max")
        try:
            return Table((), [[_heading(name), self._phrase(name, digits)] for name in chosen])
        except ProblemError as error:
            raise ProblemError("values", f"{error.key} {error.cause}") from None

    def _meanings(self, name: str) -> list[str]:
        """A student's answer is given the likeliest meaning. In a teacher's notes, nothing is guessed."""
        paths = self.key.meanings(name)
        values = [self.key.values[path] for path in paths]
        return paths[:1] if all(math.isclose(value, values[0]) for value in values) else paths

    def _line(self, name: str) -> Line:
        """The line of the worked solution that has this symbol, for a name that is no result's."""
        lines = equations(self.key.solution).lines
        found = [line for line in lines if re.sub("[_,]", "", name) == line.symbol.replace("_", "")]
        if len(found) != 1:
            raise ProblemError(name, self.key.refusal(name))
        return found[0]

    def _phrase(self, name: str, digits: int | None, with_unit: bool = True) -> Phrase:
        paths = self._meanings(name)
        line = None if paths else self._line(name)
        if paths[1:]:
            raise ProblemError(name, f"could mean {listed(paths, 'or')}; write the one that you mean")
        value = line.value if line else self.key.values[paths[0]]
        dimension = line.dimension if line else self.key.measure(paths[0])
        usual = digits_beside(value, self.traits.chord(self.setup)) if paths and paths[0] in _LENGTHS else DIGITS
        units = self.key.units
        shown = units.show(value, dimension, self.scales.get(dimension, 0.0), digits or usual)
        return Phrase.of(shown if with_unit else Number(shown.removesuffix(units.symbol(dimension)).strip()))


def _heading(name: str) -> Phrase:
    return Phrase.of(Symbol(name) if re.fullmatch(r"[^\W\d](_.+)?", name) else name)
