"""A solution's numbers under every name by which a student may give them."""

import re
from collections.abc import Iterator, Mapping
from functools import cached_property
from itertools import islice

from funicular.checking.answers.naming import loosely, spelt, usual_refusal
from funicular.checking.answers.notations import authors_names, other_names
from funicular.checking.answers.symbols import keys_under, supports, usual_symbols
from funicular.checking.kinds import rubric_of
from funicular.model.errors import CrossCheckError, ProblemError
from funicular.model.problem import Problem
from funicular.model.results import measure_of, numbers_in
from funicular.model.units import dimensions as dim
from funicular.model.units.dimensions import Dimension
from funicular.solver import solve
from funicular.solver.comparison import scales
from funicular.solver.details import details_of
from funicular.solver.kinds import solver_of
from funicular.solver.solution import Solution

# Near zero, a share of an answer would be finer than anyone works. Each of these is a share of the problem's scale.
ALL_BUT_ZERO = 1 / 100  # an answer smaller than this has its tolerance taken of ZERO_AS
ZERO_AS = 1 / 2
SMALL_AS = 1 / 20  # and no other answer's is taken of less than this
NO_MOMENT = 1e-6  # moments that are all smaller than this have MOMENTS_AS for their scale
MOMENTS_AS = 1 / 50
GERMAN = {"T": "S"}  # of the options file that is shipped, all that is ever an answer
RIGHT_ANGLE = 90.0

_HEIGHTS = frozenset(("y", "sag"))

# Textbooks give these as a size with a word or an arrow: 40 kN to the left, 49° below the level, a fall of 20°.
_GIVEN_BY_SIZE = re.compile(
    r"(reactions|supports)\..*\.(fx|moment)|hinge\.f[xy]|(segments|sections)\..*angle"
    r"|(.*\.)?min_(moment|shear)\.value|piers\..*\.(horizontal|moment|axial)|(nodes\.\d+|sections\.\d+|lowest)\.y|.*change"
    r"|M\d+|hinges\.\d+\.f[xy]|spans\.\d+\.(nodes\.\d+|lowest)\.y|members\.\d+\.pins\..*\.moment"
)


def answers_to(problem: Problem | None) -> dict[str, float]:
    """The numbers of a problem that a student may have solved instead. One with no answer explains nothing."""
    if problem is None:
        return {}
    try:
        solution = solve(problem)
        extras = {each.symbol: each.value for each in rubric_of(solution.kind).extras(solution)}
    except (ProblemError, CrossCheckError):
        return {}
    return dict(numbers_in(solution.to_dict())) | extras


class AnswerKey:
    """The true answers to one problem. `values` has each under its path, and each of a kind's extras by its symbol."""

    def __init__(self, solution: Solution) -> None:
        self.solution = solution
        self.units = solution.units
        self.rubric = rubric_of(solution.kind)
        self._extras = {each.symbol: each for each in self.rubric.extras(solution)}
        self.values = dict(numbers_in(solution.to_dict()))
        self.values |= {symbol: each.value for symbol, each in self._extras.items()}
        self.supports = list(supports(self.values).values())
        self.strings = len(keys_under(self.values, "segments"))
        self._bow = next(iter(self.rubric.letterings(solution)), {})
        self._symbols = self._own_symbols()
        self._paths = self._paths_by_name()
        self._loose: dict[str, list[str]] = {}
        for name in self._paths:
            self._loose.setdefault(loosely(name), []).append(name)
        self._scales = self._own_scales()
        depth = max(abs(self.values.get("sag", 0.0)), abs(self.values.get("lowest.y", 0.0)))
        self._height = min(depth, self._scales[dim.LENGTH]) or self._scales[dim.LENGTH]

    def _own_symbols(self) -> list[tuple[str, str]]:
        nodes = solver_of(self.solution.kind).TRAITS.node_names(details_of(self.solution).setup)
        every = (*usual_symbols(self.values, nodes), *self.rubric.symbols(self.solution))
        return [(symbol, path) for symbol, path in every if path in self.values]

    def _paths_by_name(self) -> dict[str, list[str]]:
        peaks = [(path.removesuffix(".value"), path) for path in self.values if path.endswith(".value")]
        paths: dict[str, list[str]] = {}
        for name, path in (*self._symbols, *peaks):
            paths.setdefault(name, []).insert(0, path)
        for name, path in (*((path, path) for path in self.values), *self._bow.items()):
            paths.setdefault(name, []).append(path)
        return paths

    def symbols(self) -> list[str]:
        """One symbol for each answer that has any."""
        likeliest = {path: symbol for symbol, path in self._symbols if self.find(symbol) == path}
        if "horizontal" in likeliest:  # and not HA, its other name under sideways loads
            likeliest["horizontal"] = "H"
        return list(dict.fromkeys((*likeliest.values(), *self._extras)))

    def usually_asked(self) -> list[str]:
        """The symbols for which to ask where an exercise names none: one for each answer."""
        found = {self.find(name): name for name in reversed(list(self.rubric.asked(self.solution)))}
        return [name for path, name in reversed(found.items()) if path is not None]

    def names(self) -> list[str]:
        """Every symbol and path."""
        own = details_of(self.solution).symbols
        return list(
            dict.fromkeys([*self._paths, *(spelt(shown) for _, shown in authors_names(own, list(self._paths)))])
        )

    def meanings(self, name: str) -> list[str]:
        """The paths that a student's name for an answer may stand for, the likeliest first.

        Letter case tells the spaces f1 from the load F1, and brackets the spaces (1-2) from the joints 1-2. A name
        of another notation counts only where it is none of ours.
        """
        if paths := self._authors.get(spelt(name)) or self._own_meanings(name) or self._authors.get(loosely(name)):
            return paths
        symbols = self._other_names.get(loosely(name).removeprefix("(").removesuffix(")"), [])
        return list(dict.fromkeys(path for symbol in symbols for path in self._own_meanings(symbol)))

    @cached_property
    def _authors(self) -> dict[str, list[str]]:
        """The answers under the author's own symbols, which come before ours."""
        found: dict[str, list[str]] = {}
        if own := details_of(self.solution).symbols:
            for name, shown in authors_names(own, [*self._paths, *self._extras]):
                found[spelt(shown)] = found[loosely(shown)] = self._own_meanings(name)
        return found

    @cached_property
    def _other_names(self) -> dict[str, list[str]]:
        german = {loosely(shown): [name] for name, shown in authors_names(GERMAN, list(self._paths))}
        return german | other_names(self.solution)

    def _own_meanings(self, name: str) -> list[str]:
        bare = spelt(name)
        if bare.startswith("(") and bare.endswith(")"):
            path = self._bow.get(loosely(bare[1:-1]))
            return [] if path is None else [path]
        names = [each for each in (name, bare) if each in self._paths] or self._loose.get(loosely(name), [])
        return list(dict.fromkeys(path for each in names for path in self._paths[each]))

    def find(self, name: str) -> str | None:
        """The likeliest path for a name, if it has one."""
        return next(iter(self.meanings(name)), None)

    def path(self, name: str) -> str:
        """Like `find`, but raises ProblemError for a name that stands for nothing."""
        if (path := self.find(name)) is None:
            raise ProblemError(f"answers.{name}", self.refusal(name))
        return path

    def other_letterings(self) -> Iterator[Mapping[str, str]]:
        """Bow's names, had the letters begun in each of the other outer spaces."""
        return islice(self.rubric.letterings(self.solution), 1, None)

    def refusal(self, name: str) -> str:
        """Why a name stands for nothing, and what would."""
        known = list(self._paths)
        return self.rubric.refusal(self.solution, name, known) or usual_refusal(name, known)

    def measure(self, path: str) -> Dimension:
        """What the answer at a path measures."""
        return self._extras[path].dimension if path in self._extras else measure_of(path)

    def size_will_do(self, path: str) -> bool:
        """Whether the answer at a path, if it is negative, is also right without its sign."""
        return bool(_GIVEN_BY_SIZE.fullmatch(path)) or (self.rubric.compressed and path.endswith(".normal"))

    def allowance(self, path: str, value: float, tolerance: float) -> float:
        """How far an answer may be from `value`: a share of it or, near zero, of the problem's scale."""
        scale = self._scale_of(path)
        if abs(value) < ALL_BUT_ZERO * scale:
            return tolerance * ZERO_AS * scale
        return tolerance * max(abs(value), SMALL_AS * scale)

    def _scale_of(self, path: str) -> float:
        last = path.rpartition(".")[2]
        if last in _HEIGHTS:
            return self._height
        if last == "least_thickness":  # beside the span, even the whole ring would be all but zero
            return self.values[path] * self.values.get("safety", 0.0) or SMALL_AS * self._height
        return 0.0 if last == "sag_change" else self._scales.get(self.measure(path), 0.0)

    def _own_scales(self) -> dict[Dimension, float]:
        """A taut cable's small slopes and a good arch's small moments are answers, not noise beside the span."""
        details = details_of(self.solution)
        found = scales(details.setup, details.result) | {dim.FORCE: details.setup.sizes()[1], dim.TEMPERATURE: 1.0}
        found[dim.ANGLE] = self.values.get("max_slope", RIGHT_ANGLE)
        moments = (abs(value) for path, value in self.values.items() if self.measure(path) == dim.MOMENT)
        largest = max(moments, default=0.0)
        found[dim.MOMENT] = largest if largest > NO_MOMENT * found[dim.MOMENT] else MOMENTS_AS * found[dim.MOMENT]
        return found
