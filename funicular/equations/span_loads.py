"""The loads along a span as givens, and what acts on the part to one side of a cut."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from string import ascii_lowercase

import numpy as np

from funicular.equations.expressions import ZERO, Formula, total
from funicular.equations.forces import DOWNWARD, NOTHING, RIGHTWARD, Acting, Pair, SpreadLoad, section_forces
from funicular.equations.lines import EquationWriter
from funicular.language.messages import Symbol, message, sentences
from funicular.language.text import lettered, support_name
from funicular.model.figure import spread_symbols
from funicular.model.loads.loading import Loading
from funicular.model.loads.profile import Profile
from funicular.model.units.dimensions import FORCE, INTENSITY, LENGTH, MOMENT

_LETTERS = {"normal": "N", "shear": "V", "moment": "M"}


class SpanLoads:
    """The loads of one span. `level` gives the y at which a sideways load acts, and is asked only for those."""

    def __init__(
        self, writer: EquationWriter, loading: Loading, places: dict[float, Formula], with_ends: bool = False
    ) -> None:
        self.writer = writer
        self.loading = loading
        self.places = places  # the symbol of each x that has one
        self.numbers = loading.numbers(with_ends)
        self.points: dict[int, Acting] = {}  # by station
        self.others: list[Acting] = []  # couples and the like
        self.spreads: list[SpreadLoad] = []
        self.traced: list[Profile] = []
        self._whole: dict[SpreadLoad, list[Acting]] = {}

    def place(self, name: str, x: float) -> Formula:
        if x not in self.places:
            self.places[x] = self.writer.given(name, x)
        return self.places[x]

    def state(self, level: Callable[[str, Formula], Formula] | None = None, movable: Sequence[float] = ()) -> None:
        """Write the givens. A load that is among the `movable` has found its own x."""
        writer, loading = self.writer, self.loading
        for station in np.flatnonzero(loading.pointed).tolist():
            tag = self.numbers.item(station) or support_name(bool(station))
            x, right = loading.x.item(station), loading.right.item(station)
            force = Pair(
                writer.given(f"F_{tag}x", right, FORCE),
                -writer.given(f"F_{tag}{'y' * bool(right)}", loading.down.item(station), FORCE),
            )
            if x in movable and x not in self.places:
                reason = message("The load's place is found by search, together with the shape.")
                self.places[x] = writer.searched(f"x_{tag}", reason, LENGTH, x)
            at = self.place(f"x_{tag}", x)
            self.points[station] = Acting(Pair(at, level(str(tag), at) if right and level else ZERO), force)
        for name, profile in zip(spread_symbols(len(loading.spreads)), loading.spreads, strict=True):
            if profile.traced:
                self.traced.append(profile)
            else:
                self.spreads += self._pieces(name, profile)

    def _pieces(self, name: str, profile: Profile) -> Iterator[SpreadLoad]:
        values = [*profile.start.tolist(), profile.end.item(-1)]
        number = name[2:]
        is_even = len(set(values)) == 1
        names = [name if is_even else f"w_{number}{lettered(index, ascii_lowercase)}" for index in range(len(values))]
        sizes = [
            self.writer.given(each, value, INTENSITY)
            for each, value in list(zip(names, values, strict=True))[: 1 if is_even else None]
        ]
        edges = profile.edges[[0, -1]] if is_even else profile.edges
        tags = [f"{lettered(index, ascii_lowercase)}_{number}".rstrip("_") for index in range(len(edges))]
        ends = [Pair(self.place(tag, x), ZERO) for tag, x in zip(tags, edges.tolist(), strict=True)]
        for piece, (pair, both) in enumerate(zip(pairwise(ends), pairwise(sizes * (1 + is_even)), strict=True), 1):
            yield SpreadLoad(f"{number}_{piece}".strip("_") if ends[2:] else number, pair, both)

    def even_load(self) -> Formula | None:
        """The intensity, if one even load over the whole span is all that there is."""
        is_plain = len(self.spreads) == 1 and not self.points and self.loading.uniform is not None
        return self.spreads[0].sizes[0] if is_plain else None

    def whole(self) -> list[Acting]:
        return self.beside(None, "", True)

    def beside(self, x: Formula | None, tag: str, before: bool, after: bool = False) -> list[Acting]:
        """The loads `before` a cut, or beyond it. A load at the cut is before it only if the cut is just `after`."""
        writer = self.writer
        cut = np.inf if x is None else writer.of(x)
        acting = [
            each for each in (*self.points.values(), *self.others) if is_before(writer, each, cut, after) == before
        ]
        for spread in self.spreads:
            start, end = (writer.of(each.x) for each in spread.ends)
            if x is not None and start < cut < end:
                spread = spread.part(writer, Pair(x, ZERO), tag, before)
            elif (end <= cut) != before:
                continue
            if spread not in self._whole:
                self._whole[spread] = list(spread.resultants(writer))
            acting += self._whole[spread]
        for profile in self.traced:
            acting += self._integrated(profile, (-np.inf, cut) if before else (cut, np.inf), tag)
        return acting

    def _integrated(self, profile: Profile, between: tuple[float, float], tag: str) -> list[Acting]:
        """A load that is given as a function, as a force at x = 0 and its moment about there."""
        edges = profile.edges.clip(*between)
        rate = (profile.end - profile.start) / np.diff(profile.edges)
        start, end = (profile.start + rate * (each - profile.edges[:-1]) for each in (edges[:-1], edges[1:]))
        runs = np.diff(edges)
        sizes = (start + end) / 2 * runs
        reason = message("The load is a function of $x$, which is integrated numerically.")
        force = self.writer.searched(f"W_{tag}".rstrip("_"), reason, FORCE, sizes.sum())
        moment = self.writer.searched(f"M_W{tag}", reason, MOMENT, sizes @ edges[:-1] + (start + 2 * end) @ runs**2 / 6)
        return [Acting(NOTHING, DOWNWARD.times(force)), Acting(NOTHING, couple=-moment)]


def is_before(writer: EquationWriter, acting: Acting, cut: float, after: bool) -> bool:
    x = writer.of(acting.at.x)
    return after if writer.is_nothing(x - cut) else x < cut


class Cutter:
    """Cuts a loaded member whose reactions are known. `shape` gives its point and direction at an x, under a tag."""

    def __init__(
        self,
        loads: SpanLoads,
        held: Sequence[Acting],
        shape: Callable[[str, Formula], tuple[Formula, Pair]] | None = None,
    ) -> None:
        self.loads = loads
        self.writer = loads.writer
        self.held = held
        self.shape = shape

    def forces(self, x: Formula, tag: str, after: bool = False) -> dict[str, Formula]:
        """N, V and M by their keys, from the side on which the route begins. At an end, the cut is just inside."""
        writer = self.writer
        cut = writer.of(x)
        first, last = self.loads.loading.x[[0, -1]].tolist()
        after = cut <= first or (after and cut < last)
        before = not writer.from_right
        y, way = self.shape(tag, x) if self.shape else (ZERO, RIGHTWARD)
        held = [each for each in self.held if is_before(writer, each, cut, after) == before]
        return section_forces(writer, [*held, *self.loads.beside(x, tag, before, after)], Pair(x, y), way, before)

    def sections(self, places: Sequence[float], can_be_drawn: bool = True) -> None:
        for index, x in enumerate(places):
            name = f"s{index + 1}"
            at = self.loads.place(f"x_{name}", x)
            cut = ("A" if self.shape else "left", name) if can_be_drawn else ()
            for side, tag in (("", name), (".after", f"{name}_r")):
                if self.writer.has(f"sections.{index}{side}.moment"):
                    forces = self.forces(at, tag, bool(side))
                    write_section(self.writer, forces, f"sections.{index}{side}", tag, cut)

    def peaks(self) -> None:
        """The greatest and the least moment, unless they are nothing."""
        writer = self.writer
        for key in ("max", "min"):
            if writer.is_nothing(true := writer.result(f"{key}_moment.value"), MOMENT):
                continue
            at = self._place_of_peak(writer.result(f"{key}_moment.x"), key)
            has_couple = any(
                each.couple != ZERO and writer.of(each.at.x) == writer.of(at)
                for each in (*self.held, *self.loads.others)
            )
            sides = [self.forces(at, key, after)["moment"] for after in (False, True)[: 1 + has_couple]]
            formula = min(sides, key=lambda each: abs(writer.of(each) - true))
            reason = message("The moment is greatest in size where the shear changes sign, or at an end.")
            writer.find(f"M_{key}", formula, reason, f"{key}_moment.value")

    def _place_of_peak(self, x: float, key: str) -> Formula:
        writer, places = self.writer, self.loads.places
        if same := [formula for at, formula in places.items() if writer.is_nothing(at - x)]:
            return same[0]
        start = max(at for at in places if at < x)
        under = [each for each in self.loads.spreads if writer.of(each.ends[0].x) <= start < writer.of(each.ends[1].x)]
        reason = message("Here the shear passes through zero.")
        if self.shape or self.loads.traced or not under or any(each.sizes[0] != each.sizes[1] for each in under):
            return writer.searched(
                f"x_{key}", sentences(reason, message("The place is found by search.")), f"{key}_moment.x"
            )
        shear = self.forces(places[start], f"{key}0", after=True)["shear"]
        return writer.find(
            f"x_{key}", places[start] + shear / total(each.sizes[0] for each in under), reason, f"{key}_moment.x"
        )


def write_section(
    writer: EquationWriter, forces: dict[str, Formula], path: str, tag: str, cut: tuple[str, ...] = ()
) -> None:
    """A line for each of N, V and M that the result has, but for a normal force of nothing."""
    name = Symbol(f"s_{tag[1:].partition('_')[0]}")
    reason = message("Cut at {section}, and balance the part on one side.", section=name)
    if path.endswith("after"):
        reason = message("Cut just past the load at {section}.", section=name)
    for key, formula in forces.items():
        if writer.has(f"{path}.{key}") and not (key == "normal" and writer.is_nothing(writer.of(formula), FORCE)):
            writer.find(f"{_LETTERS[key]}_{tag}", formula, reason, f"{path}.{key}", cut=cut)


def moving_loads(writer: EquationWriter) -> None:
    """The extremes under a train, which only a search finds."""
    reason = message("The train is moved across both ways, and the worst place for it is found by search.")
    names = {"max_moment": "M_max", "min_moment": "M_min", "max_shear": "V_max", "min_shear": "V_min"}
    for key, name in (names | {"max_horizontal": "H_max", "max_tension": "T_max"}).items():
        if writer.has(path := f"envelope.{key}.value"):
            writer.searched(f"{name}_m", reason, path)
