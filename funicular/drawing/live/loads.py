"""The loads of a live figure: how they are restated, drawn and dragged."""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar, cast

import numpy as np

from funicular.boards import readings, rules
from funicular.boards.figure import Loads
from funicular.boards.record import Operation
from funicular.boards.things import BoardPoint, BoardPolygon, Thing
from funicular.drawing.ink.canvas import UP
from funicular.drawing.live.model import RIGHTWARD, Key, LiveInput, LiveModel
from funicular.drawing.live.parts import corners_of
from funicular.drawing.parts.loads import drawn_profiles
from funicular.geometry import Vector
from funicular.language.messages import Wording, message
from funicular.language.renaming import is_renamed
from funicular.language.text import printable
from funicular.model.loads import Load
from funicular.model.loads.loading import Loading
from funicular.model.problem import Spanning
from funicular.model.units import Units
from funicular.model.units.dimensions import FORCE, INTENSITY, LENGTH

S = TypeVar("S", bound=Spanning)

ALONG_ARROW = 8.0  # millimetres from a load's point to the handle that moves it
FAINTEST = 1e-3  # of a load, as a share of them all
SAME_CURVE = 1e-2  # as a share of its height


def in_numbers(load: Load, units: Units) -> Load:
    """A point load by its parts, and an even one by its intensity, all without units of their own."""
    if load.w is not None:
        is_even = isinstance(load.w, (int, float, str))
        return load.replace(w=units.read(load.w, INTENSITY, "w")) if is_even else load
    if load.pressure is not None or load.moment is not None:
        return load
    right, down = load.components(units, "loads")
    x, y = (None if each is None else units.read(each, LENGTH, "loads") for each in (load.x, load.y))
    return load.replace(x=x, y=y, right=right or None, down=down, force=None, angle=None)


def with_supports(problem: S, units: Units, loads: Sequence[Load]) -> S:
    """With both supports as points. Sections are dropped, since a dragged support might leave one off the span."""
    ends = [tuple(end) for end in problem.ends_in(units)]
    return problem.replace(span=None, supports=ends, sections=(), loads=[in_numbers(load, units) for load in loads])


def number_in(value: object) -> float:
    """The value of a key that was restated as a plain number."""
    return float(cast("float", value))


def called(index: int, load: Load) -> Wording:
    return printable(load.name) if load.name else str(index + 1)


def force_of(model: LiveModel, load: Load) -> BoardPoint:
    """Where a restated point load ends if it is laid off from the origin."""
    return model.point(number_in(load.right or 0.0), -number_in(load.down), "force")


def size_handle(model: LiveModel, key: Key, name: Wording, load: Load, at: BoardPoint, aside: complex = 0j) -> None:
    """On the load line. A load keeps to the parts that it has, so an upright one stays upright."""
    parts = (("down", load.down, Vector(0.0, -1.0)), ("right", load.right, RIGHTWARD))
    givens = [LiveInput(((*key, part),), part, number_in(size), way, FORCE) for part, size, way in parts if size]
    symbols = {"down": "F↓", "right": "F→"} if givens[1:] else dict.fromkeys(("down", "right"), "F")
    if givens:
        named = (given._replace(symbol=symbols[given.symbol]) for given in givens)
        model.handle("load-size", message("Size of load {name}", name=name), at, *named, aside=aside)
        size = model.distance(model.origin, force_of(model, load))
        model.keep(size, FAINTEST * model.sizes["force"], message("A load cannot vanish."))


def place_handle(model: LiveModel, key: Key, name: Wording, load: Load, at: BoardPoint, side: complex) -> None:
    """The handle that slides a load along its span. It stands on the load's arrow, which is on that `side`."""
    along = LiveInput(((*key, "x"),), "x", number_in(load.x), RIGHTWARD)
    model.handle("load", message("Place of load {name}", name=name), at, along, aside=ALONG_ARROW * side)


def _point_loads(stated: Sequence[Load], loading: Loading, laid_off: Loads) -> Iterator[tuple[int, Load, int | None]]:
    """Each point load, with its index in the problem and its place on the load line, if it is there."""
    places = [place for place, is_strip in enumerate(laid_off.is_strip) if not is_strip]
    numbers = loading.numbers(with_ends=len(places) == loading.pointed.sum())[loading.stations].tolist()
    forces = ((index, load) for index, load in enumerate(stated) if load.down is not None)
    for (index, load), number in zip(forces, numbers, strict=True):
        yield index, load, places[number - 1] if number else None


def on_span(
    model: LiveModel,
    stated: Sequence[Load],
    loading: Loading,
    laid_off: Loads,
    point_at: Callable[[float], BoardPoint],
    side: complex,
    key: Key = (),
) -> None:
    """The point loads, with arrows on one `side` of the structure, and the handle of a distributed one.

    `key` leads to the table that has the loads, if that is not the problem itself.
    """
    on_line = model.inks("force", "load")[: len(laid_off.names)]
    for index, load, number in _point_loads(stated, loading, laid_off):
        at = point_at(number_in(load.x))
        on_support = "" if key else "F_A" if 2 * at.value.x < loading.x[[0, -1]].sum() else "F_B"
        name = on_support if number is None else on_line[number].name
        model.prop("force", at, model.origin, force_of(model, load), name=name, side=side)
        if number is not None:
            place_handle(model, (*key, "loads", index), called(index, load), load, at, side)
            size_handle(model, (*key, "loads", index), called(index, load), load, model.end_of(on_line[number], -1))
    strips = [ink for ink in on_line if ink.strip]
    even = [(index, load) for index, load in enumerate(stated) if isinstance(load.w, float) and load.w]
    if strips and len(even) == 1 and len(loading.profiles) == 1:
        index, load = even[0]
        width = float(np.ptp(loading.profiles[0].edges))
        intensity = LiveInput(
            ((*key, "loads", index, "w"),), "w", number_in(load.w), Vector(0.0, -width), INTENSITY, True
        )
        label = message("Size of load {name}", name=called(index, load))
        model.handle("load-size", label, model.end_of(strips[-1], -1), intensity)
        why = message("A distributed load must keep its direction.")
        model.keep(model.number(intensity.value), FAINTEST * model.sizes["force"] / width, why)


def at_corners(model: LiveModel, stated: Sequence[Load], loading: Loading, laid_off: Loads, side: complex) -> None:
    """Loads that have a line of action or hang from a pulley, so that only the polygon tells where they act."""
    on_line = [ink for ink in model.inks("force", "load") if ink.name not in ("F_A", "F_B")]
    polygon = corners_of(model)
    if len(on_line) + 2 != len(polygon):
        return
    for ink, at in zip(on_line, polygon[1:], strict=False):
        if not ink.strip:
            model.prop("force", at, *ink.things, name=ink.name, side=side)
    for index, load, number in _point_loads(stated, loading, laid_off):
        if number is not None and load.x is not None:
            place_handle(model, ("loads", index), called(index, load), load, polygon[number + 1], side)
        if number is not None:
            size_handle(model, ("loads", index), called(index, load), load, model.end_of(on_line[number], -1))


def in_plane(model: LiveModel, stated: Sequence[Load], place_of: Callable[[int, Load], BoardPoint | None]) -> None:
    """Point loads F_1, F_2, … in the order in which they are stated, wherever they are laid off."""
    laid_off = {ink.name: ink for ink in reversed(model.inks("force", "load", "trial-load"))}
    forces = [(index, load) for index, load in enumerate(stated) if load.down is not None]
    for number, (index, load) in enumerate(forces, 1):
        if (at := place_of(index, load)) is not None:
            model.prop("force", at, model.origin, force_of(model, load), name=f"F_{number}")
            if (ink := laid_off.get(f"F_{number}")) is not None:
                size_handle(model, ("loads", index), called(index, load), load, model.end_of(ink, -1))


def blocks(model: LiveModel, loading: Loading, *structure: Thing, side: complex = UP) -> None:
    """The distributed loads, over the structure or under it."""
    for name, each in drawn_profiles(loading).items():
        outline = np.column_stack((each.edges.repeat(2)[1:-1], np.column_stack((each.start, each.end)).ravel()))
        model.prop(
            "block",
            model.record.given(BoardPolygon, outline),
            model.joined(*structure),
            name=name if is_renamed(name) else "w",
            side=side,
        )


def deck(model: LiveModel, loading: Loading, level: float | None, structure: Thing) -> None:
    """A deck, with a hanger or a post at each point load and a row of them under each distributed one."""
    if level is None:
        return
    pointed = [(x, x) for x in loading.x[1:-1][loading.pointed[1:-1]].tolist()]
    is_loaded = (loading.start != 0) | (loading.end != 0)
    spread = np.column_stack((loading.x[:-1], loading.x[1:]))[is_loaded].tolist()
    model.prop("deck", *(model.point(loading.x.item(end), level) for end in (0, -1)))
    if ends := [model.point(x, level) for pair in (*pointed, *spread) for x in pair]:
        model.prop("posts", model.joined(*ends), structure, after=("string", "curve"))


def by_parabolas(model: LiveModel, loading: Loading, laid_off: Loads) -> None:
    """Under even loads, draw the curve by each strip's own parabola, which follows wherever the strips' edges go."""
    if not laid_off.has_strips or not laid_off.upright or not np.array_equal(loading.start, loading.end):
        return
    record = model.record
    intensities = loading.start[(loading.x.searchsorted(laid_off.places[:, 0]) - 1).clip(0)]
    widths = np.divide(-laid_off.forces[:, 1], intensities, where=intensities != 0, out=np.zeros(len(intensities)))
    halves = np.where(laid_off.is_strip, widths / 2, 0.0)
    for number, (rule, uses, _) in enumerate(record.operations):
        plotted = record.values[number]
        if rule is rules.inscribed and len(plotted) > 1 and len(record.values[uses[0]]) == len(halves) + 2:
            curve = readings.parabolas(record.values[uses[0]], halves)
            if np.abs(np.interp(plotted[:, 0], *curve.T) - plotted[:, 1]).max() <= SAME_CURVE * np.ptp(curve[:, 1]):
                record.operations[number] = Operation(readings.parabolas, uses[:1], (halves,))
                record.amend({Thing(record, number, "form"): halves})
