"""Where a cable's movable loads come to be.

Any x for them gives a cable that a method can hang. The search moves them, and the pull, until each is where it is
stated to be: on its line, at its distance along the rope, or with equal tension on both sides.
"""

import math
from collections.abc import Iterator
from contextlib import suppress

import numpy as np
from msgspec import structs

from funicular.analysis.cables.fitting import (
    DEEPEST_OFFERED,
    HungCable,
    carried_load,
    datum_of,
    fit,
    measure,
    other_shape,
    slackest_pull,
)
from funicular.analysis.cables.shape import Corners, Method, Shape
from funicular.geometry import Line, Point
from funicular.language.messages import Wording
from funicular.model import limits
from funicular.model.errors import ProblemError
from funicular.model.given import Condition
from funicular.model.kinds.cable import MOST_THERMAL_STRAIN, CableSetup
from funicular.model.loads.movable import LoadPlace, MovableLoad, Movables
from funicular.model.units.dimensions import FORCE, LENGTH, TEMPERATURE
from funicular.numerics import Array
from funicular.numerics.continuation import Reached, follow
from funicular.numerics.roots import OutOfReach

SHORTEST_STRIDE = 1e-3  # on the way to an answer
SHORTEST_TO_A_BOUND = 2e-6  # and to the bound that a refusal states
BOUND_DIGITS = 4  # of that bound; the search stops just short of it
SPREAD = 0.04  # the share by which first guesses are moved toward an even spacing, to keep them apart
SPARE_ROPE = 1.15  # a first guess at the rope's length, over what it must be at least
EASY_LENGTHS = (1.03, 1.2, 1.6)  # likewise: ropes that are likely to hang taut
EASY_PULLS = (2.0, 10.0, 0.7, 100.0, 0.25, 0.08)  # times the loads
HARDEST_LEVEL = 25.0  # the logarithm of the greatest pull that is tried, over the loads
TYPICAL_STRAIN = 1e-2  # of warming, as an unknown of size 1
NEARLY_MET = 2e-3  # where the way ends, two loads this near, as a share of the span, are the cause
NEARLY_SLACK = 2e-2  # or else a pull of this share of the loads


def hang(setup: CableSetup, method: Method) -> HungCable:
    """The shape that meets the setup's condition, with its loads in their places."""
    if setup.movables is None:
        return fit(setup, method)
    try:
        return _hung_in_order(setup, method)
    except ProblemError:
        if (reordered := _in_another_order(setup, method)) is None:
            raise
        return _hung_in_order(reordered, method)


def _in_another_order(setup: CableSetup, method: Method) -> CableSetup | None:
    """Only lines of action keep the order of the chord. An upright load at an x may come anywhere among them."""
    movables = _movables(setup)
    stated = tuple(load for load in movables.loads if load.stated)
    if len(stated) == len(movables.loads) or len(stated) > limits.SEARCHED_LOADS:
        return None
    free = structs.replace(setup, movables=Movables(stated, movables.among))
    x = _movables(_hung_in_order(free, method).setup).among.points[:, 0]
    loads = tuple(sorted(movables.loads, key=lambda load: x.item(load.row)))
    return structs.replace(setup, movables=Movables(loads, movables.among))


def _hung_in_order(setup: CableSetup, method: Method) -> HungCable:
    polygons = method.on_lines(setup) if setup.on_lines else None
    if sound := [each for each in polygons or () if _runs_forward(setup, each)]:
        chosen, other = (sound[-1], sound[0]) if setup.condition.deep else (sound[0], sound[-1])
        notes = () if other is chosen else _other(setup, other, tauter=setup.condition.deep)
        deep = chosen is not (polygons or sound)[0]
        setup = structs.replace(setup, condition=structs.replace(setup.condition, deep=deep))  # as it was chosen
        return _placed(setup, method, chosen.x, chosen.horizontal)._replace(notes=notes)
    limits.at_most(len(_movables(setup).loads), limits.SEARCHED_LOADS, "loads", "loads whose places need a search")
    return _from_a_guess(setup, method) or _from_an_easy_case(setup, method)


def places(found: HungCable) -> tuple[LoadPlace, ...] | None:
    """In the order of the problem's loads."""
    movables = found.setup.movables
    if movables is None:
        return None
    stated = sorted(
        (load.number, x) for load, x in zip(movables.loads, movables.x.tolist(), strict=True) if load.stated
    )
    return tuple(LoadPlace(number, *found.point_at(x)) for number, x in stated)


def _movables(setup: CableSetup) -> Movables:
    assert setup.movables is not None
    return setup.movables


def _runs_forward(setup: CableSetup, polygon: Corners) -> bool:
    """Whether each string is in tension and runs to the right. Two corners may be one."""
    runs = np.diff(polygon.x, prepend=setup.left.x, append=setup.right.x) / setup.span
    rises = np.diff(polygon.y, prepend=setup.left.y, append=setup.right.y) / setup.span
    pushed = np.cumsum([0.0, *(line.direction.x for line in _movables(setup).lines)])
    apart = np.hypot(runs, rises) > limits.NEGLIGIBLE
    pulled = polygon.horizontal - pushed > limits.LEAST_DIFFERENCE * setup.sizes()[1]
    return bool(apart[[0, -1]].all() and ((runs > limits.NEGLIGIBLE) & pulled)[apart].all())


def _other(setup: CableSetup, polygon: Corners, tauter: bool) -> tuple[Wording, ...]:
    middle = (setup.left.x + setup.right.x) / 2
    levels = [setup.left.y, *polygon.y, setup.right.y]
    sag = setup.chord_at(middle) - float(np.interp(middle, [setup.left.x, *polygon.x, setup.right.x], levels))
    if abs(sag) > DEEPEST_OFFERED * setup.chord:
        return ()
    pull = setup.units.show(polygon.horizontal, FORCE)
    return (other_shape(pull, setup.units.show(sag, LENGTH), tauter, setup.condition.overturned),)


def _placed(setup: CableSetup, method: Method, x: Array, pull: float) -> HungCable:
    """A load that misses a section, a hinge or another load only by rounding is on it, by both methods alike."""
    movables = _movables(setup)
    standing = np.delete(movables.among.points[:, 0], [load.row for load in movables.loads])
    typed = [line.point.x for line in movables.lines]
    marks = [*setup.sections, *standing.tolist(), *typed, setup.condition.at, (setup.left.x + setup.right.x) / 2]
    for each in x.tolist():
        near = (mark for mark in marks if abs(mark - each) <= limits.NEGLIGIBLE * setup.span)
        marks.append(next(near, each))
    placed = setup.with_loads_at(np.array(marks[-len(x) :]))
    return HungCable(placed, pull, method.family(placed)(pull))


class _Search:
    """The unknowns are the loads' places, the logarithm of the spare pull, and perhaps the warming.

    A place is stretched out toward the supports (by artanh), where a nearly slack rope needs its digits.
    With `also`, the temperature is whatever makes the cable meet that second condition too.
    """

    def __init__(self, setup: CableSetup, method: Method, also: Condition | None = None) -> None:
        self.setup = setup
        self.method = method
        self.also = also
        self.count = len(_movables(setup).loads)
        self.load = float(np.hypot(*_movables(setup).among.points[:, 1:].T).sum()) + carried_load(setup)

    def unknowns(self, at: CableSetup, pull: float) -> Array:
        shares = (_movables(at).x - at.left.x) / at.span
        level = math.log((pull - at.least_horizontal()) / self.load)
        return np.array(
            [*np.arctanh(2 * shares - 1), level, *([] if self.also is None else [at.warming / TYPICAL_STRAIN])]
        )

    def state(self, unknowns: Array) -> tuple[CableSetup, float]:
        shares = (1 + np.tanh(unknowns[: self.count])) / 2
        level = unknowns.item(self.count)
        if not (limits.LEAST_DIFFERENCE < shares.min() <= shares.max() < 1 - limits.LEAST_DIFFERENCE):
            raise OutOfReach
        at = self.setup.with_loads_at(self.setup.left.x + self.setup.span * shares)
        if self.also is not None:
            at = structs.replace(at, warming=unknowns.item(-1) * TYPICAL_STRAIN)
        if level > HARDEST_LEVEL or self.load * math.exp(level) < slackest_pull(at):
            raise OutOfReach
        if abs(at.warming) >= MOST_THERMAL_STRAIN:
            raise OutOfReach
        return at, at.least_horizontal() + self.load * math.exp(level)

    def __call__(self, unknowns: Array) -> Array:
        at, pull = self.state(unknowns)
        shape = self.method.family(at)(pull)
        movables = _movables(at)
        misses = [_miss(load, x, at, shape) for load, x in zip(movables.loads, movables.x.tolist(), strict=True)]
        for fact in (at.condition, *([] if self.also is None else [self.also])):
            misses.append(_value(fact, at, shape) - fact.value)
        return np.array(misses)

    def in_order(self, unknowns: Array) -> bool:
        gaps = _movables(self.setup).at(unknowns[: self.count]).gaps()
        return all(gap >= -limits.NEGLIGIBLE for gap, _, _ in gaps)

    def run(self, at: CableSetup, pull: float, shortest: float) -> Reached:
        return follow(self, self.unknowns(at, pull), self.in_order, shortest)

    def fit(self, reached: Reached) -> HungCable:
        at, pull = self.state(reached.unknowns)
        return _placed(at, self.method, _movables(at).x, pull)


def _value(fact: Condition, setup: CableSetup, shape: Shape) -> float:
    asked = structs.replace(setup, condition=fact)
    return measure(shape, asked) + datum_of(asked)


def _miss(load: MovableLoad, x: float, setup: CableSetup, shape: Shape) -> float:
    if load.line is not None:
        return load.line.offset(Point(x, setup.chord_at(x) - shape.read(x).depth))
    if load.distance is not None:
        return shape.unstretched(x) - load.distance
    return math.hypot(*shape.read(x, after=True)[1:]) - math.hypot(*shape.read(x)[1:])


def _least_length(setup: CableSetup) -> float:
    return max(setup.chord, *(load.distance or 0.0 for load in _movables(setup).loads))


def _guesses(setup: CableSetup) -> Iterator[CableSetup]:
    """A pulley cannot roll past another load, so it is tried between each two."""
    movables = _movables(setup)
    chord = Line.through(setup.left, setup.right)
    length = setup.condition.value if setup.condition.is_length else SPARE_ROPE * _least_length(setup)

    def share(load: MovableLoad) -> float:
        if load.line is None:
            return (load.distance or 0.0) / length
        cut = load.line.point if load.line.is_parallel(chord) else load.line.meet(chord)
        return min(max((cut.x - setup.left.x) / setup.span, 0.0), 1.0)

    shares = np.array([share(load) for load in movables.loads if not load.rolls])
    shares += SPREAD * (np.linspace(0, 1, len(shares) + 2)[1:-1] - shares)
    x = setup.left.x + setup.span * shares
    if not movables.loads[-1].rolls:
        yield setup.with_loads_at(x)
        return
    others = setup.with_loads_at(np.append(x, setup.left.x)).loading
    stations = np.union1d(others.x[others.pointed], others.x[[0, -1]])
    for middle in ((stations[1:] + stations[:-1]) / 2).tolist():
        yield setup.with_loads_at(np.append(x, middle))


def _from_a_guess(setup: CableSetup, method: Method) -> HungCable | None:
    search = _Search(setup, method)
    for guess in _guesses(setup):
        with suppress(ProblemError, OutOfReach):
            by_x = fit(guess, method)
            if by_x.horizontal > guess.least_horizontal():
                reached = search.run(guess, by_x.horizontal, SHORTEST_STRIDE)
                if reached.share == 1:
                    return search.fit(reached)
    return None


def _from_an_easy_case(setup: CableSetup, method: Method) -> HungCable:
    """Hang the same loads under some other fact, and change that toward the one given, as far as it will go."""
    fact = setup.condition
    search = _Search(setup, method)
    lengths = [Condition("length", times * _least_length(setup), fact.key) for times in EASY_LENGTHS]
    pulls = [Condition("horizontal", times * search.load, fact.key) for times in EASY_PULLS]
    for easy in [*lengths, *pulls] if _movables(setup).on_a_rope else pulls:
        if (start := _from_a_guess(structs.replace(setup, condition=easy), method)) is None:
            continue
        with suppress(OutOfReach):
            reached = search.run(start.setup, start.horizontal, SHORTEST_TO_A_BOUND)
            if reached.share == 1:
                return search.fit(reached)
            raise _refusal(search.fit(reached), fact, search.load)
    if _movables(setup).on_a_rope and all(load.distance is None for load in _movables(setup).loads):
        cause = "leave the pulley no place to rest: it would roll against another load, or a support"
        raise ProblemError("loads", f"{cause}; move that load, or give the pulley an x in place of rolls")
    if _movables(setup).on_a_rope:
        raise ProblemError("loads", "leave some piece of the rope slack, whatever its length; check their s and sizes")
    cause = "no polygon meets these lines of action in the order in which they cut the chord, without doubling back"
    raise ProblemError("loads", f"{cause}; check their points and angles")


def _refusal(last: HungCable, fact: Condition, load: float) -> ProblemError:
    units = last.setup.units
    bound = _value(fact, last.setup, last.shape)
    more = bound > fact.value
    rounded = float(f"{bound:.{BOUND_DIGITS}g}")
    if rounded == fact.value or (rounded > fact.value) == more:
        bound = rounded
    remedy = fact.beyond(bound, more, units)
    if cause := _cause(last, load):
        return ProblemError(fact.key, f"under these loads, with {fact.named(units)}, {cause}; {remedy}")
    return fact.refusal(*((bound, math.inf) if more else (-math.inf, bound)), units)


def _cause(last: HungCable, load: float) -> str:
    """What is about to go wrong with the last shape that could be hung."""
    setup = last.setup
    movables = _movables(setup)
    near = NEARLY_MET * setup.span
    if last.horizontal - setup.least_horizontal() < NEARLY_SLACK * load:
        if movables.on_a_rope and last.shape.extremes().min_tension < 2 * NEARLY_SLACK * load:
            return "a piece of the rope would hang slack"
        return "a string would stand upright, and then double back"
    for gap, first, second in movables.gaps():
        if gap < near and first.line is not None and not first.line.is_parallel(second.line or first.line):
            return f"the polygon would double back where the lines of loads.{first.number} and {second.number} cross"
    for each, x in zip(movables.loads, movables.x.tolist(), strict=True):
        if min(x - setup.left.x, setup.right.x - x) < near:
            return f"loads.{each.number} would run off the end, at a support"
        if each.rolls and (np.abs(setup.loading.x[setup.loading.pointed] - x) < near).sum() > 1:
            return f"the pulley of loads.{each.number} would run against another load"
    return ""


def at_another_temperature(first: HungCable, asked: float | Condition, spare: float, method: Method) -> HungCable:
    """The same unstretched rope, followed from its first state. Its knots and its pulley move."""
    setup = structs.replace(first.setup, condition=Condition("spare", spare, "temperature"))
    expansion = setup.substance.expansion or 1.0
    if isinstance(asked, Condition):
        search = _Search(setup, method, asked)
    else:
        search = _Search(setup, method, Condition("warming", expansion * asked, "temperature.change"))
    reached = search.run(setup, first.horizontal, SHORTEST_TO_A_BOUND)
    last = search.fit(reached)
    if reached.share == 1:
        return last
    if isinstance(asked, Condition):
        bound = _value(asked, last.setup, last.shape)
        raise asked.at_no_temperature(*((bound, math.inf) if bound > asked.value else (-math.inf, bound)), setup.units)
    cause = _cause(last, search.load) or "the rope would be too short to reach its supports"
    limit = setup.units.show(last.setup.warming / expansion, TEMPERATURE)
    raise ProblemError("temperature.change", f"beyond {limit}, {cause}; give a smaller change")
