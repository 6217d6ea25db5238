"""A solution's numbers under every name by which a student may give them."""

import math
import re
from collections.abc import Callable, Iterator, Mapping
from typing import Any

import numpy as np

from funicular.boards.figure import Loads
from funicular.checking.answers.naming import loosely, refusal, spelt
from funicular.model.errors import ProblemError
from funicular.model.results import measure_of
from funicular.model.units import dimensions as dim
from funicular.model.units.dimensions import Dimension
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
    "SA": "piers.left.backstay_tension",
    "SB": "piers.right.backstay_tension",
    "Tmax": "max_tension",
    "Tmin": "min_tension",
    "Mmax": "max_moment.value",
    "Mmin": "min_moment.value",
    "R": "resultant.magnitude",
    "Rx": "resultant.fx",
    "Ry": "resultant.fy",
    "M": "resultant.moment",
    "σmax": "max_stress",
    "hangers": "hanger_load",
}
_MOVING = {
    "Mmax": "envelope.max_moment.value",
    "Mmin": "envelope.min_moment.value",
    "Vmax": "envelope.max_shear.value",
    "Vmin": "envelope.min_shear.value",
    "Hmax": "envelope.max_horizontal.value",
    "Tmax": "envelope.max_tension.value",
    "SA": "envelope.piers.left.backstay_tension.value",
    "SB": "envelope.piers.right.backstay_tension.value",
}
_SECTION_LETTERS = {"tension": "T", "angle": "θ", "normal": "N", "shear": "V", "moment": "M"}
_AT_A_SECTION = re.compile(
    rf"sections\.(?P<number>\d+)(\.after)?\.(envelope\.m.._)?(?P<key>{'|'.join(_SECTION_LETTERS)})(\.value)?"
)
_UNASKED = frozenset(("cross_check", "influence"))
_FORCE_SYMBOL = re.compile(r"[FTW]\d+y?|[FHPT][AB]")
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


def _at_the_ends(solution: Solution, sense: int) -> Iterator[tuple[str, float]]:
    """The loads on the supports, and H at B where sideways loads change it: they add to a thrust, and ease a pull."""
    loading = working(solution).setup.loading  # type: ignore[attr-defined]
    for symbol, end in (("FA", 0), ("FB", -1)):
        if loading.pointed[end]:
            yield symbol, math.hypot(loading.right[end], loading.down[end])
    if (sideways := loading.right[1:-1]).any():
        yield "HB", solution.horizontal + sense * float(sideways.sum())


def _strips(loads: Loads) -> Iterator[tuple[str, float]]:
    named = zip(loads.names, loads.forces.tolist(), strict=True)
    return ((name.replace("_", ""), math.hypot(*force)) for name, force in named if name.startswith("W"))


def _piers(solution: Solution) -> Iterator[tuple[str, float]]:
    for symbol, side in (("PA", "left"), ("PB", "right")):
        if pier := getattr(solution.piers, side, None):
            yield symbol, math.hypot(pier.horizontal, pier.vertical)


def _cable(solution: Solution) -> Iterator[tuple[str, float]]:
    built: Any = working(solution)
    yield from _point_loads(solution, ends=False)
    yield from _end_tensions(solution)
    yield from _at_the_ends(solution, -1)
    yield from _piers(solution)
    yield from () if built.setup.straight else _strips(built.figure.loads)


def _bridge(solution: Solution) -> Iterator[tuple[str, float]]:
    yield from _point_loads(solution)
    yield from _end_tensions(solution)
    yield from _piers(solution)
    built: Any = working(solution)
    if built.setup.loading.spread:
        yield from _strips(built.figure.loads)


def _arch(solution: Solution) -> Iterator[tuple[str, float]]:
    yield from _point_loads(solution, ends=False)
    yield from _at_the_ends(solution, 1)
    figure: Any = working(solution).figure
    rays = (figure.loads.points - [*figure.pole]).tolist()
    yield from (("TA", math.hypot(*rays[0])), ("TB", math.hypot(*rays[-1])))
    yield from _strips(figure.loads) if figure.loads.has_strips else _numbered("T", rays)


def _beam(solution: Solution) -> Iterator[tuple[str, float]]:
    built: Any = working(solution)
    loading = built.setup.loading
    yield from _point_loads(solution)
    # The load line has only the upright part of an inclined load.
    parts = np.column_stack((loading.right, loading.down))[loading.pointed].tolist()
    yield from ((f"F{i + 1}y", abs(down)) for i, (right, down) in enumerate(parts) if right)
    yield from _strips(built.figure.loads) if loading.spread else ()


_DRAWN: dict[str, Callable[[Solution], Iterator[tuple[str, float]]]] = {
    "cable": _cable,
    "bridge": _bridge,
    "arch": _arch,
    "beam": _beam,
    "forces": lambda solution: _numbered("F", working(solution).setup.forces),  # type: ignore[attr-defined]
    "truss": lambda solution: _numbered("F", working(solution).setup.loads.values()),  # type: ignore[attr-defined]
}


def _symbols(solution: Solution, values: Mapping[str, float]) -> Iterator[tuple[str, str]]:
    """Each symbol and its path. Two may be spelt alike, and then the later is the likelier."""
    moving = "envelope.max_moment.value" in values
    yield from ((symbol, path) for symbol, path in _SYMBOLS.items() if not (moving and symbol in ("Mmax", "Mmin")))
    yield from _MOVING.items()
    yield from _section_symbols(values)
    if "HB" in values:
        yield from (("HA", "horizontal"), ("HB", "HB"))
    for i in range(len(getattr(solution, "segments", None) or ())):
        yield f"T{i + 1}", f"segments.{i}.tension"
    if isinstance(reactions := getattr(solution, "reactions", None), Mapping):
        for letter, part in (("H", "fx"), ("V", "fy"), ("R", "magnitude")):
            yield from ((letter + spelt(joint), f"reactions.{joint}.{part}") for joint in reactions)
    for pattern in ("N{}{}", "F{}{}", "N{}-{}", "F{}-{}", "{}-{}", "{}{}"):
        for i, member in enumerate(getattr(solution, "members", ())):
            yield from ((spelt(pattern.format(*member.joints[::way])), f"members.{i}.force") for way in (-1, 1))


def _section_symbols(values: Mapping[str, float]) -> Iterator[tuple[str, str]]:
    """As in the sheet's table: Ms1 or s1.M at the first section, and M alone if that is the only one."""
    for path in reversed(list(values)):
        if found := _AT_A_SECTION.fullmatch(path):
            section = f"s{int(found['number']) + 1}"
            letter = _SECTION_LETTERS[found["key"]]
            yield from ((letter + section, path), (f"{section}.{letter}", path))
            if "sections.1.x" not in values:
                yield letter, path


def _bow_names(solution: Solution, turn: int = 0) -> Iterator[tuple[str, str]]:
    """A truss's members by the two spaces that each one parts. `turn` starts the letters so many spaces further on."""
    figure = getattr(working(solution).construction, "reciprocal", None)
    if figure is None:
        return
    outer = len(figure.spaces.externals)
    for i, sides in enumerate(figure.plan.sides):
        first, second = (figure.spaces.name((side - turn) % outer if side < outer else side) for side in sorted(sides))
        # Without its dash, 1-12 could not be told from 11-2.
        for dash in ("-", "") if first.isalpha() and second.isdigit() else ("-",):
            yield from ((dash.join(pair), f"members.{i}.force") for pair in ((first, second), (second, first)))


class AnswerKey:
    """The true answers to one problem."""

    def __init__(self, solution: Solution) -> None:
        self.solution = solution
        self.units = solution.units
        self.values = numbers(solution)
        peaks = [(path.removesuffix(".value"), path) for path in self.values if path.endswith(".value")]
        symbols = [(symbol, path) for symbol, path in _symbols(solution, self.values) if path in self.values]
        self._paths: dict[str, list[str]] = {}
        for name, path in (*symbols, *peaks):
            self._paths.setdefault(name, []).insert(0, path)
        for name, path in (*((path, path) for path in self.values), *_bow_names(solution)):
            self._paths.setdefault(name, []).append(path)
        self._loose: dict[str, list[str]] = {}
        for name in self._paths:
            self._loose.setdefault(loosely(name), []).append(name)
        self._scales = self._own_scales()

    def meanings(self, name: str) -> list[str]:
        """The paths that a student's name for an answer may stand for, the likeliest first.

        Letter case tells the spaces f1 from the load F1, and brackets the spaces (1-2) from the joints 1-2.
        """
        if (bare := spelt(name)).startswith("(") and bare.endswith(")"):
            return [path for each, path in _bow_names(self.solution) if each == loosely(bare[1:-1])][:1]
        names = [each for each in (name, bare) if each in self._paths] or self._loose.get(loosely(name), [])
        return list(dict.fromkeys(path for each in names for path in self._paths[each]))

    def find(self, name: str) -> str | None:
        return next(iter(self.meanings(name)), None)

    def other_letterings(self) -> Iterator[dict[str, str]]:
        """Bow's names, had the letters begun in each of the other outer spaces."""
        figure = getattr(working(self.solution).construction, "reciprocal", None)
        for turn in range(1, len(figure.spaces.externals) if figure else 0):
            yield dict(_bow_names(self.solution, turn))

    def path(self, name: str) -> str:
        if (path := self.find(name)) is None:
            raise ProblemError(f"answers.{name}", self.refusal(name))
        return path

    def refusal(self, name: str) -> str:
        """Why a name stands for nothing, and what would."""
        return refusal(name, self.solution, list(self._paths))

    def measure(self, path: str) -> Dimension:
        return dim.FORCE if _FORCE_SYMBOL.fullmatch(path) else measure_of(path)

    def allowance(self, path: str, value: float, tolerance: float) -> float:
        """How far an answer may be from `value`: a share of it or, near zero, of the problem's scale."""
        last = path.rpartition(".")[2]
        scale = self._height if last in _HEIGHTS else 0.0 if last == "sag_change" else self._scales[self.measure(path)]
        return tolerance * (scale / 2 if abs(value) < scale / 100 else max(abs(value), scale / 20))

    def _own_scales(self) -> dict[Dimension, float]:
        """A taut cable's small slopes and a good arch's small moments are answers, not noise beside the span."""
        setup = working(self.solution).setup
        result = working(self.solution).result
        found = scales(setup, result) | {dim.FORCE: setup.sizes()[1], dim.TEMPERATURE: 1.0}
        found[dim.ANGLE] = self.values.get("max_slope", 90.0)
        moments = (abs(value) for path, value in self.values.items() if measure_of(path) == dim.MOMENT)
        largest = max(moments, default=0.0)
        found[dim.MOMENT] = largest if largest > 1e-6 * found[dim.MOMENT] else found[dim.MOMENT] / 50
        depth = max(abs(self.values.get("sag", 0.0)), abs(self.values.get("lowest.y", 0.0)))
        self._height = min(depth, found[dim.LENGTH]) or found[dim.LENGTH]
        return found
