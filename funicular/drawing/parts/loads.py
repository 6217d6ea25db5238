"""Loads in the form diagram: arrows, load blocks, and the dimensions that place them."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from msgspec import Struct

from funicular.boards.steps import MOST_LINES, shown
from funicular.drawing.ink import symbols
from funicular.drawing.ink.canvas import GIVEN, RIGHT, UP, Box, Canvas, Label, Spot, unit
from funicular.drawing.ink.lettering import (
    SMALL,
    amount,
    elided,
    equation,
    in_thousands,
    point_words,
    symbol,
    valued,
    words,
)
from funicular.drawing.labels.spots import SHARES, around, beside
from funicular.drawing.options import NUMBERS
from funicular.drawing.parts.script import MOST_NAMED, MOST_VALUED, is_named, stride
from funicular.drawing.subject import Entry, Note, given
from funicular.geometry import Vector
from funicular.geometry.tolerance import FINE
from funicular.language.messages import Wording, message, plural, translate
from funicular.language.renaming import is_renamed
from funicular.language.text import support_name
from funicular.model.carrier import CarrierSetup
from funicular.model.figure import spread_symbols
from funicular.model.loads.loading import Loading
from funicular.model.loads.profile import Profile
from funicular.model.results import Reaction
from funicular.model.units import Units
from funicular.model.units.dimensions import ANGLE, FORCE, INTENSITY, LENGTH
from funicular.numerics import Array, Indices

BLOCK = 6.5  # the height of the greatest distributed load
LOWEST_BLOCK = 3.0
BLOCK_ARROW_SPACING = 6.0
BLOCK_ARROW_HEAD = 1.6
SHELF_GAP = 5.5  # between two blocks, for the lower one's label
LEVEL_SHARES = (0.5, 0.38, 0.62, 0.25, 0.75, 0.12, 0.88)  # of a block, at which its label may stand
WHOLE_SPAN_LANE = 6.0
CHAIN_LANE = 0.7  # a chain needs this share of the room that an upright dimension does
MOST_DIMENSIONS = 12
MOST_KEYED = 20
FLATTEST_ARROW = 0.2  # the sine of its angle to a beam
POST = 3.0
SMALL_HEAD = 1.8  # of an arrow among many
MOST_BLOCKS = 4
MOST_BLOCK_CORNERS = 400  # with more, a block is drawn through half as many, evenly spaced


class PointLoad(NamedTuple):
    x: float
    fx: float
    fy: float
    symbol: str
    number: int  # from 1; 0 for a load on a support
    name: str | None = None


class SpanNaming(NamedTuple):
    """How a span's point loads are named: by number from the left or, on a support, by that support's letter."""

    with_ends: bool = False  # whether those on the supports are numbered too
    counted: int = 0  # on the spans before it
    position: int = 0  # among several spans

    def symbol(self, numbers: Indices, station: int) -> str:
        return f"F_{numbers.item(station) or support_name(self.position + bool(station))}"


def force_text(units: Units, fx: float, fy: float, drawn: bool = False) -> Wording:
    """A force's size and direction. Beside its arrow, a level or upright one needs only its size."""
    force = Vector(fx, fy)
    size = amount(units, force.length, FORCE)
    if not FINE.negligible(min(abs(fx), abs(fy)), force.length):
        # Translators: a force, and the angle at which it acts
        return message("{size} at {angle}", size=size, angle=amount(units, force.angle, ANGLE))
    if drawn or not force.length:
        return size
    if abs(fx) > abs(fy):
        # Translators: a force, and the way in which it points
        return message("{size} right", size=size) if fx > 0 else message("{size} left", size=size)
    # Translators: a force, and the way in which it points
    return message("{size} up", size=size) if fy > 0 else message("{size} down", size=size)


def held_text(units: Units, held: Reaction, scale: float) -> Wording:
    """A force of a result, without the parts that are mere rounding beside `scale`."""
    fx, fy = (0.0 if FINE.negligible(part, scale) else part for part in (held.fx, held.fy))
    return force_text(units, fx, fy)


class Arrows(Struct, frozen=True):
    """The point loads of one structure. Many are drawn thinly, named only here and there, and listed in the table."""

    loads: list[PointLoad]
    count: int
    units: Units

    @classmethod
    def on_span(cls, loading: Loading, units: Units, naming: SpanNaming) -> "Arrows":
        numbers = loading.numbers(naming.with_ends, naming.counted)
        inner = np.flatnonzero(numbers)
        on_ends = [at for at in (0, len(numbers) - 1) if loading.pointed[at] and not numbers[at]]

        def load(at: int) -> PointLoad:
            force = loading.right.item(at), -loading.down.item(at)
            return PointLoad(
                loading.x.item(at), *force, naming.symbol(numbers, at), numbers.item(at), loading.names.get(at)
            )

        return cls([load(at) for at in (*inner[shown(len(inner))].tolist(), *on_ends)], len(inner), units)

    @classmethod
    def at_points(cls, forces: Array, names: Sequence[str | None], units: Units) -> "Arrows":
        """Forces that are placed by their numbers, not by x."""
        loads = [
            PointLoad(0.0, forces.item(i, 0), forces.item(i, 1), f"F_{i + 1}", i + 1, names[i])
            for i in shown(len(forces))
        ]
        return cls(loads, len(forces), units)

    @property
    def length(self) -> float:
        return symbols.ARROW if self.count <= MOST_NAMED else 9.0

    def names(self, load: PointLoad) -> bool:
        return is_named(load.number, self.count) if self.count <= MOST_LINES else load.number in (0, 1, self.count)

    def draw(
        self, canvas: Canvas, load: PointLoad, point: complex, pushing: bool, gap: float = 1.0, more: float = 0.0
    ) -> None:
        """A load that pushes has its tip at the point, and one that pulls its tail. `more` lengthens it."""
        way = canvas.heading(load.fx, load.fy)
        length = self.length * canvas.spacing + more
        near, far = (point + way * each * (-1 if pushing else 1) for each in (gap, gap + length))
        pen, head = ("external", symbols.HEAD) if self.count <= MOST_NAMED else ("block", SMALL_HEAD)
        spots = beside(near, far, RIGHT, (0.8, 0.95, 0.6, 0.4), 1.4)
        spots.append(Spot(far, -way) if pushing else Spot(far, way, 1.2))
        label = Label(symbol(load.symbol), "external", spots)
        with canvas.named(load.symbol, near, far):
            if load.fx or load.fy:
                symbols.arrow(canvas, near, far, pen, head, back=pushing, role="load")
            if self.names(load):
                runs = valued(load.symbol, force_text(self.units, load.fx, load.fy, drawn=True))
                canvas.label(label if self.count > MOST_VALUED else label._replace(runs=runs, short=label.runs))

    def draw_clear_of_beam(self, canvas: Canvas, load: PointLoad, point: complex, more: float) -> None:
        """A load along a beam would be lost in it, so it is drawn on a short post above its point."""
        if abs(canvas.heading(load.fx, load.fy).imag) < FLATTEST_ARROW:
            top = point + UP * (POST + more)
            canvas.line("block", point, top + UP)
            self.draw(canvas, load, top, pushing=load.fy <= 0, gap=0.0)
        else:
            self.draw(canvas, load, point, pushing=load.fy <= 0, gap=0.5, more=more)

    def entries(self, places: Sequence[Wording] | None = None) -> list[Entry]:
        if not MOST_VALUED < self.count <= MOST_LINES:
            return []
        places = places or [equation("x", amount(self.units, load.x, LENGTH)) for load in self.loads]
        downward = all(load.fy <= 0 and not load.fx for load in self.loads)
        sizes = [force_text(self.units, load.fx, load.fy, downward) for load in self.loads]
        rows = zip(self.loads, sizes, places, strict=True)
        return [
            Entry((symbol(load.symbol), words(size), words(where)), "external", GIVEN) for load, size, where in rows
        ]

    def notes(self) -> list[Note]:
        notes = key_to(
            [(elided(each.name), each.name) for each in self.loads if each.name and elided(each.name) != each.name]
        )
        if self.count > MOST_LINES:
            drawn = message(
                "Of the {count} loads and their rays, {drawn} are drawn.",
                count=in_thousands(self.count),
                drawn=len(shown(self.count)),
            )
            return [*notes, given(drawn)]
        if self.count > MOST_NAMED:
            named = message(
                "Of the {count} loads, 1 in {stride} is named.", count=self.count, stride=stride(self.count)
            )
            notes.append(given(named))
        if self.count > MOST_VALUED:
            notes.append(Note(message("In the force diagram, lines are named only where there is room.")))
        return notes


def key_to(names: Sequence[tuple[str, str]]) -> list[Note]:
    """What the short names on the sheet stand for."""
    # Translators: a symbol or a shortened name, and the whole name that it stands for
    notes = [given(message("{short} is {full}.", short=short, full=full)) for short, full in names[:MOST_KEYED]]
    if (more := len(names) - MOST_KEYED) > 0:
        rest = plural(
            "For {count} more names, see the problem's file.", "For {count} more names, see the problem's file.", more
        )
        notes.append(given(rest))
    return notes


def draw_train(canvas: Canvas, setup: CarrierSetup) -> None:
    """The moving loads, on their wheels above all that is on the canvas."""
    if not setup.train:
        return
    offsets, downs = zip(*setup.train, strict=True)
    level = canvas.box().top - 7 * canvas.spacing
    shrink = min(1.0, 0.6 * setup.span / (max(offsets) - min(offsets) or setup.span))
    wheels = [
        complex(canvas.at(setup.left.x + 0.2 * setup.span + (x - min(offsets)) * shrink, 0).real, level)
        for x in offsets
    ]
    for wheel, down in zip(wheels, downs, strict=True):
        canvas.dot(wheel, 1.0, pen="block")
        tail = wheel - 8j
        tip = wheel - 1.1j
        symbols.arrow(canvas, tail, tip, "reaction", 2.2, back=down < 0)
        spots = [Spot(wheel - 8j, UP), *beside(tail, tip, RIGHT, (0.3,), 1.3)]
        if canvas.shows("values"):
            canvas.label(Label(words(amount(setup.units, abs(down), FORCE)), "external", spots, SMALL, optional=True))
    box = Box.around(wheels)
    for edge, way in ((box.left, -1), (box.right, 1)):
        symbols.arrow(canvas, complex(edge + 2.2 * way, level), complex(edge + 8 * way, level), "block", 1.6)


def name_point(
    canvas: Canvas, point: complex, name: str, toward: complex, gap: float = 1.5, minor: bool = False
) -> None:
    label = Label(point_words(name), "ink", around(point, toward, gap), rank=4 if minor else 1)
    with canvas.named(name, point):
        canvas.label(label._replace(optional=minor))


def drawn_profiles(loading: Loading, names: Sequence[str] = ()) -> dict[str, Profile]:
    """The distributed loads by their symbols. A few are drawn one by one, and many as their sum."""
    profiles = dict(zip(names or spread_symbols(len(loading.spreads)), loading.spreads, strict=True))
    return profiles if len(profiles) <= MOST_BLOCKS else {"w": Profile(loading.x, loading.start, loading.end, True)}


def load_blocks(
    canvas: Canvas, loading: Loading, units: Units, level: float, outward: complex = UP, names: Sequence[str] = ()
) -> float:
    """Stack the distributed loads on a level of the sheet, or hang them from it. Returns the level that they reach."""
    profiles = drawn_profiles(loading, names)
    sizes = {name: float(np.abs([each.start, each.end]).max()) for name, each in profiles.items()}
    if not (greatest := max(sizes.values(), default=0.0)):
        return level
    shelves: list[dict[str, Profile]] = []
    for name, profile in sorted(profiles.items(), key=lambda each: -np.ptp(each[1].edges)):
        first, last = profile.edges[[0, -1]].tolist()
        free = (s for s in shelves if all(last <= other.edges[0] or first >= other.edges[-1] for other in s.values()))
        if (shelf := next(free, None)) is None:
            shelves.append(shelf := {})
        shelf[name] = profile
    for shelf in shelves:
        for name, profile in shelf.items():
            _block(canvas, name, profile, units, level, outward * block_height(canvas, sizes[name], greatest))
        level += outward.imag * (block_height(canvas, max(map(sizes.__getitem__, shelf)), greatest) + SHELF_GAP)
    return level


def block_height(canvas: Canvas, intensity: float, greatest: float) -> float:
    return max(BLOCK * canvas.spacing * intensity / greatest, LOWEST_BLOCK)


def block_outline(canvas: Canvas, outline: Sequence[complex]) -> None:
    canvas.shade(outline, "external", 0.1)
    canvas.line("block", *outline, outline[0])


def block_arrow(canvas: Canvas, tail: complex, tip: complex, back: bool) -> None:
    if abs(tip - tail) > BLOCK_ARROW_HEAD:
        symbols.arrow(canvas, tail, tip, "block", BLOCK_ARROW_HEAD, back=back, role="load")


def _outline(profile: Profile) -> tuple[list[float], list[float]]:
    """The block's corners, with one wherever the load passes through nothing."""
    x = profile.edges.repeat(2)[1:-1]
    w = np.column_stack((profile.start, profile.end)).ravel()
    if len(x) > MOST_BLOCK_CORNERS:
        even = np.linspace(x[0], x[-1], MOST_BLOCK_CORNERS // 2)
        w = np.interp(even, x, w)
        x = even
    (turning,) = (w[:-1] * w[1:] < 0).nonzero()
    zeros = x[turning] + np.diff(x)[turning] * w[turning] / (w[turning] - w[turning + 1])
    return np.insert(x, turning + 1, zeros).tolist(), np.insert(w, turning + 1, 0.0).tolist()


def _block(canvas: Canvas, name: str, profile: Profile, units: Units, level: float, rise: complex) -> None:
    """One distributed load, whose greatest value stands `rise` from the level."""
    places, values = _outline(profile)
    own = max(map(abs, values))
    x = [canvas.at(place, 0).real for place in places]
    rim = [complex(at, level) + rise * abs(w) / own for at, w in zip(x, values, strict=True)]
    outline = (complex(x[0], level), *rim, complex(x[-1], level))
    with canvas.named(name, *outline):
        block_outline(canvas, outline)
        for at in np.linspace(x[0], x[-1], max(round((x[-1] - x[0]) / BLOCK_ARROW_SPACING), 1) + 1).tolist():
            w = float(np.interp(at, x, values))
            top, bottom = sorted((level, level + rise.imag * abs(w) / own))
            block_arrow(canvas, complex(at, top), complex(at, bottom), w < 0)
        label_block(canvas, rim, values, units, unit(rise), few=not profile.traced and len(rim) <= 12)


def label_block(
    canvas: Canvas,
    rim: list[complex],
    values: list[float],
    units: Units,
    outward: complex,
    few: bool,
    on_member: bool = False,
) -> None:
    """Write a block's intensity; of a varying one, every value if they are `few`, or else the greatest."""
    called = thing if is_renamed(thing := canvas.name.partition(".")[2]) else "w"
    if not canvas.shows("values"):
        canvas.label(
            Label(symbol(called), "external", beside(rim[0], rim[-1], outward, gap=0.7)[::2], optional=on_member)
        )
        return
    if len(set(values)) == 1:
        spots = beside(rim[0], rim[-1], outward, SHARES if on_member else LEVEL_SHARES, 0.7)[::2]
        canvas.label(Label(valued(called, amount(units, abs(values[0]), INTENSITY)), "external", spots))
        return
    if few:
        written = [
            (point, valued(called, size) if is_renamed(called) else words(size))
            for point, w in dict(zip(rim, values, strict=True)).items()
            if w and (size := amount(units, abs(w), INTENSITY))
        ]
    else:  # the greatest load, and the greatest uplift
        peaks = [i for i, sign in ((np.argmax(values), 1), (np.argmin(values), -1)) if sign * values[i] > 0]
        sizes = [amount(units, abs(values[i]), INTENSITY) for i in peaks]
        written = [
            (rim[i], words(size) if peaks[1:] else valued("w_max", size)) for i, size in zip(peaks, sizes, strict=True)
        ]
    for point, runs in written:
        canvas.label(Label(runs, "external", around(point, outward, 0.8)))


def stations(loading: Loading, arrows: Arrows, *more: float) -> list[float]:
    """The places to dimension. Loads that stand in the table have theirs there, if they are many."""
    fixed = {loading.x.item(0), loading.x.item(-1), *more}
    edges = (each.edges[[0, -1]] if each.traced else each.edges for each in drawn_profiles(loading).values())
    spread = {float(x) for each in edges for x in each}
    pointed = {load.x for load in arrows.loads}
    choices = (fixed | spread | pointed, fixed | spread, fixed)
    places = sorted(next((each for each in choices if len(each) <= MOST_DIMENSIONS + 1), {min(fixed), max(fixed)}))
    return [x for before, x in pairwise([-np.inf, *places]) if x - before > FINE.relative * (places[-1] - places[0])]


def dimension_chain(canvas: Canvas, places: Sequence[float], level: float, units: Units) -> None:
    if not canvas.shows("dimensions"):
        return
    if not canvas.shows(NUMBERS) and len(places) == 3 and math.isclose(2 * places[1], places[0] + places[2]):
        places = places[::2]  # two halves need no symbols
    level += canvas.lanes.setdefault((*places, round(level, 2)), canvas.lane) * CHAIN_LANE
    points = [complex(canvas.at(x, 0).real, level) for x in places]
    with canvas.named("span", points[0], points[-1]):
        canvas.line("dimension", points[0], points[-1])
        for point in points:
            symbols.tick(canvas, point)
        for number, ((a, start), (b, end)) in enumerate(pairwise(zip(places, points, strict=True)), 1):
            symbols.measure(canvas, start, end, words(amount(units, b - a, LENGTH)), part=number * (len(places) > 2))
        if len(places) > 2 and not canvas.shows(NUMBERS):
            outward = WHOLE_SPAN_LANE * (UP if level < canvas.box().centre.imag else -UP)
            symbols.dimension(canvas, points[0] + outward, points[-1] + outward, ())


def line_of_action(canvas: Canvas, x: float, *levels: float) -> None:
    across = canvas.at(x, 0).real
    with canvas.named("lines-of-action"):
        canvas.line("action", complex(across, min(levels) - 1.5), complex(across, max(levels)))


def height_dimension(canvas: Canvas, name: str, ends: Sequence[complex], text: Wording, offset: float = 0.0) -> None:
    """Dimension how far the second of `ends` is above or below the first, `offset` to one side of the second."""
    datum, point = ends
    if not canvas.shows("dimensions"):
        return
    lane = canvas.lanes.setdefault((round(point.real, 2), round(point.imag, 2), translate(text)), canvas.lane)
    offset += lane * (-1 if offset >= 0 else 1)
    start = complex(point.real + offset, datum.imag)
    end = point + offset
    with canvas.named(name, start, end):
        for known, marked in ((datum, start), (point, end)):
            if abs(marked - known) > 3:
                way = 1 if marked.real > known.real else -1
                canvas.line("extension", known + 2 * way, marked + 1.5 * way)
        symbols.dimension(canvas, start, end, words(text), RIGHT if offset >= 0 else -RIGHT)
