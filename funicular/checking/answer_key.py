"""A solution's numbers under every name by which a student may give them."""

import math
import re
from collections.abc import Callable, Iterator, Mapping
from typing import Any
from unicodedata import normalize

import numpy as np

from funicular.model import dimensions as dim
from funicular.model.dimensions import Dimension
from funicular.model.errors import ProblemError, suggestion
from funicular.model.results import measure_of
from funicular.solver.comparison import scales
from funicular.solver.solution import Solution, working

_SYMBOLS = {
    "H": "horizontal",
    "VA": "reactions.left.fy",
    "VB": "reactions.right.fy",
    "HA": "reactions.left.fx",
    "HB": "reactions.right.fx",
    "RA": "reactions.left.magnitude",
    "RB": "reactions.right.magnitude",
    "MA": "reactions.left.moment",
    "MB": "reactions.right.moment",
    "Tmax": "max_tension",
    "Tmin": "min_tension",
    "Mmax": "max_moment.value",
    "Mmin": "min_moment.value",
    "R": "resultant.magnitude",
    "Rx": "resultant.fx",
    "Ry": "resultant.fy",
}
_UNASKED = frozenset(("cross_check", "influence"))
_FORCE_SYMBOL = re.compile(r"[FT](\d+|A|B)")
_HEIGHTS = frozenset(("y", "sag"))


def numbers(solution: Solution) -> dict[str, float]:
    """Every number of the result under its path, and under its symbol each one that only the drawing shows."""
    found = dict(_flattened(solution.to_dict(), ""))
    return found | dict(_DRAWN[solution.kind](solution))


def _flattened(value: object, path: str) -> Iterator[tuple[str, float]]:
    if isinstance(value, (dict, list)):
        for key, each in value.items() if isinstance(value, dict) else enumerate(value):
            if path.startswith("reactions") or key not in _UNASKED:
                yield from _flattened(each, f"{path}{key}.")
    elif isinstance(value, (int, float)) and not isinstance(value, bool):
        yield path[:-1], float(value)


def _numbered(letter: str, vectors: Any) -> Iterator[tuple[str, float]]:
    return ((f"{letter}{i + 1}", math.hypot(*vector)) for i, vector in enumerate(vectors))


def _point_loads(solution: Solution, ends: bool = True) -> Iterator[tuple[str, float]]:
    loading = working(solution).setup.loading  # type: ignore[attr-defined]
    pointed = loading.pointed.copy()
    pointed[[0, -1]] &= ends
    return _numbered("F", np.column_stack((loading.right, loading.down))[pointed].tolist())


def _end_tensions(solution: Solution) -> Iterator[tuple[str, float]]:
    """The reactions without any loads that stand on the supports."""
    setup: Any = working(solution).setup
    loading = getattr(setup, "cable", setup).loading
    for symbol, reaction, end in (("TA", solution.reactions.left, 0), ("TB", solution.reactions.right, -1)):
        yield symbol, math.hypot(reaction.fx + loading.right[end], reaction.fy - loading.down[end])


def _cable(solution: Solution) -> Iterator[tuple[str, float]]:
    yield from _point_loads(solution, ends=False)
    yield from _end_tensions(solution)


def _bridge(solution: Solution) -> Iterator[tuple[str, float]]:
    yield from _point_loads(solution)
    yield from _end_tensions(solution)


def _arch(solution: Solution) -> Iterator[tuple[str, float]]:
    yield from _point_loads(solution, ends=False)
    figure = working(solution).construction.figure()  # type: ignore[attr-defined]
    rays = (figure.loads.points - [*figure.pole]).tolist()
    yield from (("TA", math.hypot(*rays[0])), ("TB", math.hypot(*rays[-1])))
    yield from () if figure.loads.has_strips else _numbered("T", rays)


_DRAWN: dict[str, Callable[[Solution], Iterator[tuple[str, float]]]] = {
    "cable": _cable,
    "bridge": _bridge,
    "arch": _arch,
    "beam": _point_loads,
    "forces": lambda solution: _numbered("F", working(solution).setup.forces),  # type: ignore[attr-defined]
    "truss": lambda solution: _numbered("F", working(solution).setup.loads.values()),  # type: ignore[attr-defined]
}


def _symbols(solution: Solution) -> Iterator[tuple[str, str]]:
    """Each symbol and its path. Of two that are spelt alike, the later wins."""
    yield from _SYMBOLS.items()
    for i in range(len(getattr(solution, "segments", None) or ())):
        yield f"T{i + 1}", f"segments.{i}.tension"
    if isinstance(reactions := getattr(solution, "reactions", None), Mapping):
        for letter, part in (("H", "fx"), ("V", "fy"), ("R", "magnitude")):
            yield from ((letter + joint, f"reactions.{joint}.{part}") for joint in reactions)
    for pattern in ("F{}{}", "{}-{}", "{}{}"):
        for i, member in enumerate(getattr(solution, "members", ())):
            yield from ((pattern.format(*member.joints[::way]), f"members.{i}.force") for way in (-1, 1))


def _loosely(name: str) -> str:
    return re.sub(r"[\s_{}$]", "", re.sub(r"\[(\d+)\]", r".\1", normalize("NFKC", name))).replace("–", "-").lower()


class AnswerKey:
    """The true answers to one problem."""

    def __init__(self, solution: Solution) -> None:
        self.solution, self.units, self.values = solution, solution.units, numbers(solution)
        peaks = {path.removesuffix(".value"): path for path in self.values if path.endswith(".value")}
        symbols = {symbol: path for symbol, path in _symbols(solution) if path in self.values}
        self._paths = symbols | peaks | {path: path for path in self.values if path not in symbols}
        self._loose: dict[str, set[str]] = {}
        for name, path in self._paths.items():
            self._loose.setdefault(_loosely(name), set()).add(path)
        self._scales = self._own_scales()

    def path(self, name: str) -> str:
        """The path that a student's name for an answer stands for."""
        if name in self._paths:
            return self._paths[name]
        if len(paths := self._loose.get(_loosely(name), set())) == 1:
            return next(iter(paths))
        hint = suggestion(name, list(self._paths)[:2000])
        raise ProblemError(f"answers.{name}", f"is not a result of this problem; {hint}")

    def measure(self, path: str) -> Dimension:
        return dim.FORCE if _FORCE_SYMBOL.fullmatch(path) else measure_of(path)

    def allowance(self, path: str, value: float, tolerance: float) -> float:
        """How far an answer may be from `value`: a share of it or, near zero, of the problem's scale."""
        last = path.rpartition(".")[2]
        scale = self._height if last in _HEIGHTS else 0.0 if last == "sag_change" else self._scales[self.measure(path)]
        return tolerance * (scale / 2 if abs(value) < scale / 100 else max(abs(value), scale / 20))

    def _own_scales(self) -> dict[Dimension, float]:
        """A taut cable's small slopes and a good arch's small moments are answers, not noise beside the span."""
        setup, result, _ = working(self.solution)
        found = scales(setup, result) | {dim.FORCE: setup.sizes()[1], dim.TEMPERATURE: 1.0}
        found[dim.ANGLE] = self.values.get("max_slope", 90.0)
        moments = (abs(value) for path, value in self.values.items() if measure_of(path) == dim.MOMENT)
        largest = max(moments, default=0.0)
        found[dim.MOMENT] = largest if largest > 1e-6 * found[dim.MOMENT] else found[dim.MOMENT] / 50
        depth = max(abs(self.values.get("sag", 0.0)), abs(self.values.get("lowest.y", 0.0)))
        self._height = min(depth, found[dim.LENGTH]) or found[dim.LENGTH]
        return found
