"""Cutting a part out of a solved structure: its lines, and every force on it."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from msgspec import structs

from funicular.construction.kinds.arch import ArchConstruction
from funicular.construction.kinds.beam import BeamConstruction
from funicular.construction.kinds.cable import CableConstruction
from funicular.construction.kinds.truss import TrussConstruction
from funicular.construction.reciprocal.bow import member_name
from funicular.drawing.parts.loads import SpanNaming
from funicular.geometry import Point, Vector
from funicular.language.renaming import plain_name
from funicular.language.text import listed, point_name, support_name
from funicular.model.axis import height
from funicular.model.bodies import Action
from funicular.model.errors import ProblemError, suggestion
from funicular.model.joints import force_symbol
from funicular.model.limits import NEGLIGIBLE
from funicular.model.loads.loading import Loading
from funicular.model.loads.profile import Profile
from funicular.solver.details import SolutionDetails

KEY = "free_body"
CURVE_POINTS = 61
SLOPE_STEP = 1e-7  # of the span, over which an arch's slope is taken
STUB = 0.42  # the share of a cut member that is drawn


class BodyForce(NamedTuple):
    """A force or a couple on a free body. `sort` is "load", "spread", "reaction", "tension", "compression" or "cut"."""

    action: Action
    sort: str
    outward: Vector  # the side of its point that is clear of the body


class CutBody(NamedTuple):
    """A part of a structure, with its forces in the order in which they are laid off."""

    lines: Sequence[tuple[str, str, Sequence[Point]]]  # each one's name, pen and points
    points: Sequence[tuple[str, Point]]
    forces: Sequence[BodyForce]
    spread: Loading | None = None  # the part of the span's loading that it carries


def cut_out(details: SolutionDetails, places: Sequence[str]) -> CutBody:
    """Raises ProblemError for a structure that is not cut here, or a place that it does not have."""
    built = details.construction
    if isinstance(built, TrussConstruction):
        return _joints(built, details.result, places)
    if not isinstance(built, (CableConstruction, ArchConstruction, BeamConstruction)):
        raise ProblemError(KEY, "is for a cable, an arch, a beam or a truss; a frame's sheet has its free bodies")
    if isinstance(built, ArchConstruction) and (built.setup.weight or built.setup.movables is not None):
        raise ProblemError(KEY, "cannot cut an arch with its own weight or with lines of action; give its loads by x")
    return _Span(built).between(places)


def _joints(built: TrussConstruction, result: Any, names: Sequence[str]) -> CutBody:
    setup = built.setup
    for name in (name for name in names if name not in setup.names):
        raise ProblemError(KEY, f"{name!r:.40} is no joint of this truss; {suggestion(name, setup.names)}")
    inside = sorted({setup.names.index(name) for name in names})
    at = [Point(*each) for each in setup.joints.tolist()]
    centre = Point(*setup.joints[inside].mean(axis=0).tolist())
    lines, forces = [], []
    for joint in inside:
        name = setup.names[joint]
        if joint in setup.loads:
            load = Action(at[joint], Vector(*setup.loads[joint]), name=f"F_{list(setup.loads).index(joint) + 1}")
            is_low = at[joint].y <= centre.y and len(inside) > 1
            forces.append(BodyForce(load, "load", Vector(0.0, -1.0 if is_low else 1.0)))
        if (held := result.reactions.get(name)) is not None:
            forces.append(BodyForce(Action(at[joint], held.force, name=f"R_{name}"), "reaction", Vector(0.0, -1.0)))
    axial = setup.rounded_to_idle([member.force for member in result.members])
    for member, ends in enumerate(setup.members.tolist()):
        near, far = ends if ends[0] in inside else ends[::-1]
        sense = "tension" if axial[member] > 0 else "compression" if axial[member] else "idle"
        end = at[far] if far in inside else at[near] + (at[far] - at[near]) * STUB
        lines += [(member_name(setup, member), sense, [at[near], end])] * (near in inside)
        if near in inside and far not in inside:
            way = (at[far] - at[near]).unit()
            name = force_symbol(result.members[member].joints, max(setup.names, key=len))
            forces.append(BodyForce(Action(end, way * axial[member], name=name), sense, way))

    def bearing(each: BodyForce) -> float:
        """Clockwise round the body, as Cremona's diagram takes them."""
        return -(each.action.point - centre + each.outward * NEGLIGIBLE * setup.sizes()[0]).angle

    return CutBody(lines, [(setup.names[joint], at[joint]) for joint in inside], sorted(forces, key=bearing))


class _Span:
    """A cable, an arch or a beam. The force on a cut closes the polygon of all the forces to its left."""

    def __init__(self, built: CableConstruction | ArchConstruction | BeamConstruction) -> None:
        self.built = built
        self.loading = built.setup.loading
        self.size, self.force = built.setup.sizes()
        self.numbers = self.loading.numbers(with_ends=isinstance(built, BeamConstruction))
        if isinstance(built, BeamConstruction):
            held = zip(built.setup.supports, built.result.supports, strict=True)
            self.supports = {support_name(index): (at.x, each) for index, (at, each) in enumerate(held)}
        else:
            left, right = built.result.reactions.left, built.result.reactions.right
            self.supports = {"A": (built.setup.left.x, left), "B": (built.setup.right.x, right)}

    def at(self, x: float) -> Point:
        if isinstance(self.built, ArchConstruction):
            return Point(x, height(self.built.thrust.strips.axis, np.array([x])).item())
        return (
            self.built.first.point_at(x)
            if isinstance(self.built, CableConstruction)
            else Point(x, self.built.setup.left.y)
        )

    def cuts(self) -> dict[str, float]:
        """The x of each place where it may be cut."""
        built = self.built
        places = {f"s_{number}": x for number, x in enumerate(built.setup.sections, 1)}
        if isinstance(built, BeamConstruction):
            hinges = built.setup.hinges
            return places | {f"hinge{number}" if hinges[1:] else "hinge": x for number, x in enumerate(hinges, 1)}
        if isinstance(built, ArchConstruction):
            return places | ({} if built.setup.hinge is None else {"hinge": built.setup.hinge})
        if built.setup.straight:
            return places | {f"T_{n}": sum(ends) / 2 for n, ends in enumerate(pairwise(self.loading.x.tolist()), 1)}
        return places | {"lowest": built.result.lowest.x}

    def between(self, typed: Sequence[str]) -> CutBody:
        ends = {"left": self.loading.x.item(0), "right": self.loading.x.item(-1)}
        known = {name: x for name, (x, _) in self.supports.items()} | self.cuts()
        known |= ends if isinstance(self.built, BeamConstruction) else {}
        by_plain = {plain_name(name): name for name in known}
        chosen = sorted((by_plain.get(plain_name(each), "") for each in typed), key=lambda name: known.get(name, 0.0))
        if len(chosen) != 2 or not all(chosen) or known[chosen[0]] == known[chosen[1]]:
            raise ProblemError(
                KEY, f"must be two different places with a colon between them: {listed([*by_plain], 'or')}"
            )
        first, last = (known[name] for name in chosen)
        has_first, has_last = (name not in self.cuts() for name in chosen)

        def carries(x: float) -> bool:
            """A load at a cut goes with the part to its right."""
            return first <= x < last or (x == last and has_last)

        forces = [
            *self._cut(chosen[0], first, -1, is_past=has_first),
            *sorted(
                self._outside(carries, first, last), key=lambda each: (each.sort != "reaction", each.action.point.x)
            ),
            *self._cut(chosen[1], last, 1, is_past=has_last),
        ]
        forces.sort(key=lambda each: each.action.point.x if each.sort != "load" else each.action.point.x + NEGLIGIBLE)
        corners = self.loading.x[(self.loading.x > first) & (self.loading.x < last)]
        is_straight = isinstance(self.built, BeamConstruction) or getattr(self.built.setup, "straight", False)
        x = np.union1d(np.linspace(first, last, 2 if is_straight else CURVE_POINTS), corners).tolist()
        hangs = isinstance(self.built, CableConstruction)
        lines = [("funicular" if hangs else "axis", "tension" if hangs else "structure", [self.at(each) for each in x])]
        points = [(name, self.at(x)) for name, (x, _) in self.supports.items() if carries(x)]
        if hangs:
            loaded = ((at, number) for at, number in enumerate(self.numbers.tolist()) if number)
            named = ((self.loading.names.get(at) or point_name(n - 1), self.loading.x.item(at)) for at, n in loaded)
            points += [(name, self.at(x)) for name, x in named if carries(x)]
        return CutBody(lines, points, forces, _within(self.loading, first, last))

    def _outside(self, carries: Callable[[float], bool], first: float, last: float) -> Iterator[BodyForce]:
        """The loads and the reactions on a stretch."""
        loading = self.loading
        hangs = isinstance(self.built, CableConstruction)
        above = Vector(0.0, -1.0 if hangs else 1.0)
        for at in np.flatnonzero(loading.pointed).tolist():
            if carries(x := loading.x.item(at)):
                force = Vector(loading.right.item(at), -loading.down.item(at))
                yield BodyForce(Action(self.at(x), force, name=SpanNaming().symbol(self.numbers, at)), "load", above)
        for number, (x, moment) in enumerate(
            self.built.setup.couples if isinstance(self.built, BeamConstruction) else (), 1
        ):
            if carries(x):
                yield BodyForce(Action(self.at(x), couple=moment, name=f"M_{number}"), "load", above)
        for name, (x, held) in self.supports.items():
            side = -1.0 if name == "A" else 1.0
            if carries(x):
                letter = "R" if abs(held.fx) > NEGLIGIBLE * self.force else "V"
                outward = held.force if hangs else Vector(side / 2, -1.0)
                yield BodyForce(Action(self.at(x), held.force, name=f"{letter}_{name}"), "reaction", outward)
                yield BodyForce(
                    Action(self.at(x), couple=held.moment or 0.0, name=f"M_{name}"), "reaction", Vector(side, 0)
                )
            if carries(x) and isinstance(self.built, ArchConstruction) and (tie := self.built.result.tie):
                yield BodyForce(Action(self.at(x), Vector(-side * tie, 0.0), name="T"), "tension", Vector(-side, 0.0))
        weight, moment = self._spread(first, last)
        if abs(weight) > NEGLIGIBLE * self.force:
            x = first + moment / weight
            yield BodyForce(
                Action(Point(x, self.at(min(max(x, first), last)).y), Vector(0.0, -weight), name="W"), "spread", above
            )
        else:
            yield BodyForce(Action(self.at((first + last) / 2), couple=-moment, name="M_w"), "load", above)

    def _spread(self, first: float, last: float) -> tuple[float, float]:
        """The distributed load on a stretch, and its clockwise moment about the stretch's start."""
        if isinstance(self.built, CableConstruction) and self.built.setup.weight is not None:
            return self._weighed(self.built, first, last)
        part = _within(self.loading, first, last)
        runs, starts = np.diff(part.x), part.x[:-1] - first
        weights = (part.start + part.end) / 2 * runs
        return float(weights.sum()), float(weights @ starts + (part.start + 2 * part.end) @ runs**2 / 6)

    def _weighed(self, built: CableConstruction, first: float, last: float) -> tuple[float, float]:
        """A heavy cable's load on each stretch is what turns its tension there."""
        weight = moment = 0.0
        for start, end in pairwise(_within(self.loading, first, last).x.tolist()):
            before, after = built.first.shape.read(start, after=True), built.first.shape.read(end)
            piece = after.vertical - before.vertical
            weight += piece
            moment += (self.at(end) - self.at(start)).cross(Vector(after.horizontal, after.vertical)) + piece * (
                start - first
            )
        return weight, moment

    def _cut(self, name: str, x: float, side: int, is_past: bool) -> Iterator[BodyForce]:
        """What the rest of the structure exerts on the part's left end (`side` -1) or its right end (1)."""
        start = self.loading.x.item(0)
        point = self.at(x)
        left = [
            each.action for each in self._outside(lambda at: at < x or (at == x and is_past and side > 0), start, x)
        ]
        force = sum((each.force for each in left), Vector(0.0, 0.0)) * -side
        moment = -side * sum((each.point - point).cross(each.force) + each.couple for each in left)
        behind, ahead = (
            self.at(min(max(x + way * SLOPE_STEP * self.size, start), self.loading.x.item(-1))) for way in (-1, 0.5)
        )
        outward = (ahead - behind).unit() * side
        if isinstance(self.built, CableConstruction):
            called = name if name.startswith("T") else "H" if abs(force.y) <= NEGLIGIBLE * self.force else "T"
            yield BodyForce(Action(point, force, name=called), "tension", force)
            return
        is_hinge = name.startswith("hinge")
        along = Vector(float(side), 0.0) if is_hinge else outward
        below = "" if is_hinge or not name.startswith("s") else name[1:]
        for letter, way in (("V", along.normal()), ("H" if is_hinge else "N", along)):
            yield BodyForce(Action(point, way * way.dot(force), name=letter + below), "cut", along)
        yield BodyForce(Action(point, couple=moment, name="M" + below), "cut", outward)


def _within(loading: Loading, first: float, last: float) -> Loading:
    """The distributed loads between two places, as one."""
    x = np.union1d([first, last], loading.x[(loading.x > first) & (loading.x < last)])
    stretch = (loading.x.searchsorted(x[:-1], "right") - 1).clip(0, len(loading.x) - 2)
    start, end = loading.intensity(stretch, x[:-1]), loading.intensity(stretch, x[1:])
    loaded = np.flatnonzero((start != 0) | (end != 0))
    low, high = (loaded[0], loaded[-1] + 1) if len(loaded) else (0, 0)
    profiles = (Profile(x[low : high + 1], start[low:high], end[low:high]),)
    return structs.replace(loading, x=x, start=start, end=end, profiles=profiles)
