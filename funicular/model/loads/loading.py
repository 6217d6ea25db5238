"""All the loads on a span, gathered at stations from left to right."""

from collections.abc import Sequence

import numpy as np
from msgspec import Struct, structs

from funicular.model import limits
from funicular.model.errors import ProblemError
from funicular.model.loads import Load, checked_loads
from funicular.model.loads.profile import Profile, trace
from funicular.model.problem import check_text, off_the_span
from funicular.model.units import Units
from funicular.model.units.dimensions import INTENSITY, LENGTH, STRESS
from funicular.numerics import Array, Flags, Indices

_PLAIN = (int, float)
NARROWEST = 100 * limits.SAME_PLACE  # a distributed load, as a share of the span: its ends must stay two stations
SWEEP_ERROR = 1e-13  # what adding and taking away intensities leaves behind, as a share of the greatest


class Loading(Struct, frozen=True):
    """Stations, with a point load at each and a linearly varying load on each stretch between two."""

    x: Array
    down: Array
    right: Array
    pointed: Flags  # whether a point load was stated at the station
    start: Array
    end: Array
    spread: bool  # whether any stretch is loaded
    inclined: bool  # whether any point load pushes sideways
    size: float  # all the loads added up, whatever their direction
    names: dict[int, str]
    profiles: tuple[Profile, ...]
    stations: Indices  # of each point load, in the order in which they are stated

    @property
    def spreads(self) -> list[Profile]:
        """The distributed loads that are more than nothing."""
        return [each for each in self.profiles if each.start.any() or each.end.any()]

    def numbers(self, with_ends: bool = False, counted: int = 0) -> Indices:
        """For each station, the number of its point load, from `counted` + 1; 0 where none is on the load line."""
        on_line = self.pointed.copy()
        on_line[[0, -1]] &= with_ends
        return np.where(on_line, counted + on_line.cumsum(), 0)

    def intensity(self, stretch: Indices, x: Array) -> Array:
        share = (x - self.x[stretch]) / (self.x[stretch + 1] - self.x[stretch])
        return self.start[stretch] + share * (self.end[stretch] - self.start[stretch])

    def has_point_load(self, x: float) -> bool:
        """Whether x is at a point load between the ends."""
        station = int(self.x.searchsorted(x))
        return 0 < station < len(self.x) - 1 and self.x[station] == x and bool(self.pointed[station])

    @property
    def uniform(self) -> float | None:
        """The intensity, if one even load over the whole span is all that there is between the ends."""
        even = self.spread and (self.start == self.start[0]).all() and (self.end == self.start[0]).all()
        return self.start.item(0) if even and not self.pointed[1:-1].any() else None

    @property
    def downward(self) -> bool:
        return bool(not self.inclined and min(self.down.min(), self.start.min(), self.end.min()) >= 0)


class Collected(Struct, frozen=True):
    """Loads as they were read, before they are gathered at stations."""

    points: Array  # a row of x, right and down for each point load
    named: tuple[tuple[int, str], ...]  # by row
    profiles: tuple[Profile, ...]
    fixed: tuple[float, ...]

    def gathered(self) -> Loading:
        named = [(self.points.item(row, 0), name) for row, name in self.named]
        return _at_stations(self.points, named, self.profiles, self.fixed)


def gather(loads: Sequence[Load], fixed: Sequence[float], units: Units, width: float | None = None) -> Loading:
    """The loading between the first and last of `fixed`, which are all stations. `width` collects a pressure."""
    return collect(loads, fixed, units, width).gathered()


def collect(loads: Sequence[Load], fixed: Sequence[float], units: Units, width: float | None = None) -> Collected:
    first = fixed[0]
    last = fixed[-1]
    points: list[float] = []
    named: list[tuple[int, str]] = []
    profiles = []
    for index, load in enumerate(checked_loads(loads)):
        if not (load.y is load.joint is load.s is load.on is load.moment is None) or load.rolls:
            _refuse_other_places(load, f"loads.{index}")
        if load.w is not None or load.pressure is not None:
            profiles.append(_profile(load, first, last, units, width, f"loads.{index}"))
            continue
        x = load.x
        down = load.down
        # The usual load is two sound numbers; reading a thousand of them should not outlast solving for them.
        usual = type(x) in _PLAIN and type(down) in _PLAIN and load.right is load.force is load.angle is None
        if usual and first <= x <= last and limits.SMALLEST <= abs(down) <= limits.LARGEST:  # type: ignore[operator, arg-type]
            points += (x, 0.0, down)  # type: ignore[arg-type]
        else:
            points += (_place(x, first, last, units, f"loads.{index}.x"), *load.components(units, f"loads.{index}"))
        if load.name is not None:
            check_text(load.name, f"loads.{index}.name")
            named.append((len(points) // 3 - 1, load.name))
    limits.at_most(sum(len(each.start) for each in profiles), limits.LOADS, "loads", "distributed pieces")
    return Collected(np.array(points, dtype=float).reshape(-1, 3), tuple(named), tuple(profiles), tuple(fixed))


def _refuse_other_places(load: Load, key: str) -> None:
    load.refuse(("moment",), key, "is a couple, which only a beam, a frame or free forces take; remove it")
    load.refuse(("y", "joint", "on"), key, "does not belong here; on this structure x places a load")
    load.refuse(("s", "rolls"), key, "belongs to a point load on a cable; here x places a load")


def _place(value: object, first: float, last: float, units: Units, key: str) -> float:
    x = units.read(value, LENGTH, key)
    near = limits.SAME_PLACE * (last - first)
    if not first - near <= x <= last + near:
        raise off_the_span(x, first, last, units, key)
    return min(max(x, first), last)


def _profile(load: Load, first: float, last: float, units: Units, width: float | None, key: str) -> Profile:
    load.refuse(("down", "right", "force", "angle"), key, "belongs to a point load; give it as a load of its own")
    if load.x is None:
        stations = [first, last]
    elif isinstance(load.x, tuple) and len(load.x) >= 2:
        stations = [_place(x, first, last, units, f"{key}.x.{i}") for i, x in enumerate(load.x)]
    else:
        raise ProblemError(f"{key}.x", "a distributed load needs a range, x = [from, to], or no x for the whole span")
    if stations != sorted(stations) or stations[-1] - stations[0] <= NARROWEST * (last - first):
        raise ProblemError(f"{key}.x", "must run from left to right, as in x = [0, 10]")
    if callable(load.w):
        load.refuse(("pressure",), key, "cannot stand beside w; give one of them")
        return trace(load.w, stations[0], stations[-1], f"{key}.w")
    values = np.array(_intensities(load, len(stations), units, width, key))
    return Profile(np.array(stations), values[:-1], values[1:])


def _intensities(load: Load, count: int, units: Units, width: float | None, key: str) -> list[float]:
    given = load.w
    dimension = INTENSITY
    factor = 1.0
    name = f"{key}.w"
    if load.pressure is not None:
        load.refuse(("w",), key, "cannot stand beside pressure; give one of them")
        if width is None:
            raise ProblemError(f"{key}.pressure", "needs a bridge with deck = { width = 6, cables = 2 }; or give w")
        given = load.pressure
        dimension = STRESS
        factor = width
        name = f"{key}.pressure"
    if not isinstance(given, tuple):
        return [factor * units.read(given, dimension, name)] * count
    if len(given) != count:
        raise ProblemError(name, f"has {len(given)} values for {count} stations; give one for each x")
    return [factor * units.read(each, dimension, f"{name}.{i}") for i, each in enumerate(given)]


def _at_stations(
    points: Array, named: list[tuple[float, str]], profiles: tuple[Profile, ...], fixed: Sequence[float]
) -> Loading:
    near = limits.SAME_PLACE * (fixed[-1] - fixed[0])
    places = np.concatenate((fixed, points[:, 0], *(each.edges for each in profiles)))
    places.sort()
    apart = places[1:] - places[:-1] > near
    # Each cluster of places is one station. `first` finds a place's cluster, and `x` is where the station stands.
    first = x = places
    if not apart.all():
        first = places[np.concatenate(([True], apart))]
        x = first.copy()
        x[first.searchsorted(fixed, "right") - 1] = fixed
    station = first.searchsorted(points[:, 0], "right") - 1
    down: Array = np.bincount(station, points[:, 2], len(x)).astype(float, copy=False)
    right: Array = np.bincount(station, points[:, 1], len(x)).astype(float, copy=False)
    size = float(np.hypot(down, right).sum())
    start = end = np.zeros(len(x) - 1)
    spread = False
    if profiles:
        start, end = _added(profiles, first, x)
        size += float((np.abs(start) + np.abs(end)) @ np.diff(x)) / 2
        spread = bool(start.any() or end.any())
    names: dict[int, str] = {}
    for place, name in named:
        at = int(first.searchsorted(place, "right")) - 1
        names[at] = f"{names[at]}, {name}" if names.get(at, name) != name else name
    pointed = np.bincount(station, minlength=len(x)) > 0
    loading = Loading(x, down, right, pointed, start, end, spread, bool(right.any()), size, names, profiles, station)
    return _one_way(loading) if spread else loading


def _one_way(loading: Loading) -> Loading:
    """Add a station wherever the intensity passes through zero, so that each stretch is loaded one way."""
    (turning,) = (loading.start * loading.end < 0).nonzero()
    share = loading.start[turning] / (loading.start[turning] - loading.end[turning])
    zeros = loading.x[turning] + share * (loading.x[turning + 1] - loading.x[turning])
    clear = np.minimum(zeros - loading.x[turning], loading.x[turning + 1] - zeros) > limits.NEGLIGIBLE * np.ptp(
        loading.x
    )
    turning = turning[clear]
    zeros = zeros[clear]
    if not len(turning):
        return loading
    return structs.replace(
        loading,
        x=np.insert(loading.x, turning + 1, zeros),
        down=np.insert(loading.down, turning + 1, 0.0),
        right=np.insert(loading.right, turning + 1, 0.0),
        pointed=np.insert(loading.pointed, turning + 1, False),
        start=np.insert(loading.start, turning + 1, 0.0),
        end=np.insert(loading.end, turning, 0.0),
        names={at + int(turning.searchsorted(at)): name for at, name in loading.names.items()},
        stations=loading.stations + turning.searchsorted(loading.stations),
    )


def _added(profiles: tuple[Profile, ...], first: Array, x: Array) -> tuple[Array, Array]:
    """The intensity at the start and end of each stretch, by one sweep however many loads overlap."""
    begin = first.searchsorted(np.concatenate([each.edges[:-1] for each in profiles]), "right") - 1
    finish = first.searchsorted(np.concatenate([each.edges[1:] for each in profiles]), "right") - 1
    wide = finish > begin
    begin = begin[wide]
    finish = finish[wide]
    start = np.concatenate([each.start for each in profiles])[wide]
    end = np.concatenate([each.end for each in profiles])[wide]

    def change(on: Array, off: Array) -> Array:
        return (np.bincount(begin, on, len(x)) - np.bincount(finish, off, len(x)))[:-1].astype(float)

    rate = (end - start) / (x[finish] - x[begin])
    loaded = ((start != 0) | (end != 0)).astype(float)
    rise = change(rate, rate).cumsum() * np.diff(x)
    at_end = (change(start, end) + rise).cumsum()
    rounding = SWEEP_ERROR * float(max(np.abs(start).max(initial=0), np.abs(end).max(initial=0)))
    covered = change(loaded, loaded).cumsum() > 0
    at_start = at_end - rise
    return (
        np.where(covered & (np.abs(at_start) > rounding), at_start, 0.0),
        np.where(covered & (np.abs(at_end) > rounding), at_end, 0.0),
    )


def require_vertical(loads: Sequence[Load], units: Units, cause: str) -> None:
    for index, load in enumerate(loads):
        if (load.right is not None or load.angle is not None) and load.components(units, f"loads.{index}")[0]:
            raise ProblemError(f"loads.{index}", cause)
