"""The true construction at an attempt's own scales, and what its kind of structure asks of a drawing."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from funicular.boards.figure import Figure
from funicular.checking.drawings.pencil import meet
from funicular.construction.kinds.forces import common_point
from funicular.language.text import lettered, point_name, printable
from funicular.model.attempt import HandDrawing, force_per_mm
from funicular.model.errors import ProblemError
from funicular.model.limits import SAME_PLACE
from funicular.model.loads.loading import Loading
from funicular.model.units import Units
from funicular.model.units.dimensions import LENGTH
from funicular.numerics import Array, Indices
from funicular.solver.solution import Solution, working

MOST_LOADS = 100
UP = np.array([0.0, 1.0])


@dataclass(frozen=True, eq=False)
class Yardstick:
    """A station is a place where the funicular has a point: its start, each load in turn, and its end."""

    units: Units
    forces: Array
    names: tuple[str, ...]  # of the loads
    pole: Array
    corners: Array  # one for each station
    lines: Array  # the direction of each station's line through its corner; zero where a string may end anywhere
    labels: tuple[str, ...]  # of the stations
    on_supports: Array  # the two loads that go straight into the supports, which a load line may show or not
    noun: str = "funicular"
    fact: str = ""  # what fixes the pole; empty where any pole will do
    at: float = 0.0  # the x to which the fact belongs
    string: int = 0  # and the string
    concurrent: bool = False  # the forces pass through one point, so that their polygon is the whole construction
    length_per_mm: float = 1.0
    force_per_mm: float = 1.0

    @property
    def points(self) -> Array:
        """The load line, from the origin."""
        return np.vstack(([0.0, 0.0], self.forces.cumsum(axis=0)))

    @property
    def upright(self) -> bool:
        return not self.forces[:, 0].any()

    @property
    def supported(self) -> bool:
        return bool(self.lines[0].any())

    def on_sheet(self, length_per_mm: float, force_per_mm: float) -> "Yardstick":
        """The same in millimetres."""
        return replace(
            self,
            forces=self.forces / force_per_mm,
            pole=self.pole / force_per_mm,
            on_supports=self.on_supports / force_per_mm,
            corners=self.corners / length_per_mm,
            at=self.at / length_per_mm,
            length_per_mm=length_per_mm,
            force_per_mm=force_per_mm,
        )

    def taking(self, loads: Indices) -> "Yardstick":
        """The same with only these loads, in this order."""
        stations = np.concatenate(([0], loads + 1, [-1]))
        return replace(
            self,
            forces=self.forces[loads],
            names=tuple(self.names[i] for i in loads),
            corners=self.corners[stations],
            lines=self.lines[stations],
            labels=tuple(self.labels[i] for i in stations),
            string=int(np.count_nonzero(loads < self.string)),
        )


def yardsticks(solution: Solution) -> tuple[Yardstick, ...]:
    """Each sound way of drawing the problem, the usual one first, in the problem's units."""
    setup = working(solution).setup
    loading = getattr(setup, "loading", None)
    if solution.kind not in _KINDS or getattr(setup, "weight", None) or (loading is not None and loading.spread):
        what = "distributed load or self-weight" if solution.kind in _KINDS else f"a {solution.kind}"
        raise _refusal(f"for cables, arches, beams and free forces under point loads, not for {what}")
    figure = working(solution).figure
    if figure is None or figure.corners is None or not figure.loads.forces.any():
        raise _refusal("where there is a funicular polygon, and these loads have none")
    if len(figure.loads.names) > MOST_LOADS:
        raise _refusal(f"for up to {MOST_LOADS} loads")
    ways = tuple(_KINDS[solution.kind](setup, _plain(setup.units, figure), figure))
    ways += tuple(each for way in ways for each in _one_by_one(way, solution, figure))
    acting = [np.hypot(*way.forces.T) > 0 for way in ways]  # loads that cancel may be left out
    return (
        *ways,
        *(way.taking(np.flatnonzero(kept)) for way, kept in zip(ways, acting, strict=True) if not kept.all()),
    )


def _one_by_one(way: Yardstick, solution: Solution, figure: Figure) -> Iterator[Yardstick]:
    """Loads that share an x are added up on our sheet, but may be laid off one by one, as listed or the other way."""
    problem: Any = solution.problem
    if not way.supported or len(way.forces) != len(figure.loads.names):
        return
    x = figure.loads.places[:, 0]
    units = solution.units
    parts: list[list[Array]] = [[] for _ in x]
    for load in problem.loads:
        at = None if load.w is not None else units.read(load.x, LENGTH, "")
        if at is not None and np.abs(x - at).min() <= SAME_PLACE * np.ptp(way.corners[:, 0]):
            right, down = load.components(units, "")
            parts[int(np.abs(x - at).argmin())].append(np.array([right * (not way.upright), -down]))
    counts = np.array([len(each) for each in parts])
    if counts.max() == 1 or counts.sum() > MOST_LOADS:
        return
    split = way.taking(np.arange(len(x)).repeat(counts))
    for order in (1, -1):
        names = (
            name + lettered(part, "abcdefgh") * (count > 1)
            for name, count in zip(way.names, counts.tolist(), strict=True)
            for part in range(count)[::order]
        )
        forces = np.array([force for each in parts for force in each[::order]])
        lines = split.lines if way.noun == "cable" else np.vstack((UP, _directions(forces), UP))
        yield _restrung(
            replace(split, forces=forces, lines=lines, names=tuple(names)), figure.loads.places.repeat(counts, 0)
        )


def _restrung(way: Yardstick, places: Array) -> Yardstick:
    """With a corner on each load's own line of action, which passes through its place."""
    corners = [way.corners[0]]
    ends = zip(way.pole - way.points, (*places, way.corners[-1]), way.lines[1:], strict=True)
    for ray, place, line in ends:
        corners.append(meet(corners[-1], ray, place, line))
    return replace(way, corners=np.array(corners))


def _refusal(scope: str) -> ProblemError:
    return ProblemError("drawing", f"can be checked only {scope}; remove [drawing] and give [answers]")


def _plain(units: Units, figure: Figure) -> Yardstick:
    assert figure.corners is not None
    forces = figure.loads.forces
    count = len(figure.loads.names)
    return Yardstick(
        units=units,
        forces=forces,
        names=tuple(name.replace("_", "") for name in figure.loads.names),
        pole=np.array([*figure.pole]),
        corners=figure.corners,
        lines=np.vstack((UP, _directions(forces), UP)),
        labels=("the start", *(f"corner {i + 1}" for i in range(count)), "the end"),
        on_supports=np.zeros((2, 2)),
    )


def _directions(forces: Array) -> Array:
    vectors = np.where(forces.any(axis=1, keepdims=True), forces, UP)
    return np.asarray(vectors / np.hypot(*vectors.T)[:, None])


def _between_supports(plain: Yardstick, loading: Loading, noun: str, fact: str, at: float) -> Yardstick:
    stations = np.flatnonzero(loading.pointed[1:-1]) + 1
    names = (printable(loading.names.get(station) or point_name(i)) for i, station in enumerate(stations.tolist()))
    return replace(
        plain,
        labels=("A", *names, "B"),
        on_supports=np.column_stack((loading.right, -loading.down))[[0, -1]],
        noun=noun,
        fact=fact,
        at=at,
        string=int(loading.x[stations].searchsorted(at)),
    )


def _cable(setup: Any, plain: Yardstick, figure: Figure) -> Iterator[Yardstick]:
    # A load on a cable keeps its x, however it is inclined.
    hung = replace(plain, lines=np.tile(UP, (len(plain.lines), 1)))
    yield _between_supports(hung, setup.loading, "cable", setup.condition.fact, setup.condition.at)


def _arch(setup: Any, plain: Yardstick, figure: Figure) -> Iterator[Yardstick]:
    fact, at = ("thrust", setup.crown.x) if setup.hinge is None else ("hinge", setup.hinge)
    arch = _between_supports(plain, setup.loading, "thrust line", fact, at)
    # A fixed arch's thrust line passes above or below its supports.
    yield arch if setup.hinges else replace(arch, labels=("its true start", *arch.labels[1:-1], "its true end"))


def _beam(setup: Any, plain: Yardstick, figure: Figure) -> Iterator[Yardstick]:
    yield plain
    loading = setup.loading
    x = figure.loads.places[:, 0]
    clear = (x != setup.left.x) & (x != setup.right.x)
    if clear.any() and not clear.all():
        yield plain.taking(np.flatnonzero(clear))
    if loading.inclined:  # the loads may be laid off whole, rather than by their upright parts
        forces = np.column_stack((loading.right, -loading.down))[loading.pointed]
        places = np.vstack(([*setup.left], figure.loads.places, [*setup.right]))
        yield replace(plain, forces=forces, corners=places, lines=np.vstack((UP, _directions(forces), UP)))


def _forces(setup: Any, plain: Yardstick, figure: Figure) -> Iterator[Yardstick]:
    yield replace(
        plain, lines=np.vstack(([0.0, 0.0], plain.lines[1:-1], [0.0, 0.0])), concurrent=common_point(setup) is not None
    )


_KINDS: dict[str, Callable[[Any, Yardstick, Figure], Iterator[Yardstick]]] = {
    "cable": _cable,
    "arch": _arch,
    "beam": _beam,
    "forces": _forces,
}


def stated_scales(drawing: HandDrawing, yard: Yardstick) -> tuple[float, float]:
    """The length and the force that a millimetre stands for. A diagram not yet begun gets a handy scale."""
    if drawing.scale is None and (drawing.funicular or drawing.trial_funicular):
        raise ProblemError("drawing.scale", "is missing; give the form diagram's scale, as in scale = 250 for 1 : 250")
    if drawing.force_per_cm is None and drawing.load_line:
        remedy = "give the force that a centimetre of the load line stands for, as in force_per_cm = 10"
        raise ProblemError("drawing.force_per_cm", f"is missing; {remedy}")
    millimetre = 0.001 / yard.units.metres
    length = (float(np.ptp(yard.corners, axis=0).max()) or 1.0) / 150
    force = float(np.ptp(yard.points, axis=0).max()) / 80
    return (
        length if drawing.scale is None else float(drawing.scale) * millimetre,
        force
        if drawing.force_per_cm is None
        else force_per_mm(drawing.force_per_cm, yard.units, "drawing.force_per_cm"),
    )
