"""What is drawn over a student's picture: the lines that were read, the true construction and the first mistake."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from funicular.checking.checker import Checker
from funicular.checking.drawings.pencil import cross, meet
from funicular.checking.drawings.reference import ReferenceConstruction
from funicular.checking.pictures.constructions import Sought, sought_by
from funicular.checking.pictures.layout import SheetLayout
from funicular.checking.pictures.reading.readings import PencilReading
from funicular.model.tracing import Tracing
from funicular.numerics import Array

OUTER_STRING = 25.0  # millimetres, where it may end anywhere
ALIKE = 0.05  # the weight of a force diagram's shift, beside its misfit

Polyline = Sequence[complex]


class Overlay(NamedTuple):
    """The true construction, laid over a student's picture. In millimetres on the student's paper."""

    read: Sequence[Polyline]
    true: Sequence[Polyline]
    ring: complex | None


class _Laid(NamedTuple):
    """How one of the true diagrams lies on the paper."""

    origin: complex
    scale: float  # negative if it is turned half round

    def __call__(self, points: object) -> list[complex]:
        pairs = np.asarray(points, float).reshape(-1, 2).tolist()
        return [self.origin + complex(x, -y) * self.scale for x, y in pairs]


def overlay_of(
    reading: PencilReading, checker: Checker, tracing: Tracing | None, layout: SheetLayout | None
) -> Overlay:
    if (sought := sought_by(checker)) is None:
        return Overlay([], [], None)
    read = [line for each in reading.spans or [reading] for line in _read_lines(each, sought)]
    if tracing is None:
        return Overlay(read, [], None)
    laid = {"force": _force_diagram(reading, tracing), "form": _form_diagram(reading, tracing, layout)}
    ring = None
    if tracing.mistake is not None and (diagram := laid[tracing.mistake[0]]) is not None:
        (ring,) = diagram(tracing.mistake[1])
    return Overlay(read, list(_true_lines(sought, tracing, laid["form"], laid["force"])), ring)


def _read_lines(reading: PencilReading, sought: Sought) -> Iterator[Polyline]:
    parts = reading.parts
    yield from (parts[part] for part in ("load_line", "funicular", "trial_funicular") if len(parts.get(part, ())) > 1)
    poles = (*parts.get("pole", ()), *parts.get("trial_pole", ()))
    yield from product(poles, parts.get("load_line", ()))
    yield from product(poles[-1:], parts.get("dividing_point", ()))
    if (figure := sought.figure) is not None:
        for pair in _joined_spaces(figure.plan.sides, len(figure.spaces.externals)):
            names = [figure.spaces.name(space) for space in pair]
            if all(name in reading.cremona for name in names):
                yield [reading.cremona[name] for name in names]


def _joined_spaces(sides: Sequence[Sequence[int]], outer: int) -> list[Sequence[int]]:
    return [*sides, *((space, (space + 1) % outer) for space in range(outer))]


def _force_diagram(reading: PencilReading, tracing: Tracing) -> _Laid | None:
    """By whichever shift and turn lays the checker's tracing on the points that it was made from."""
    spans = reading.spans or [reading]
    parts = (span.parts.get(part, ()) for span in spans for part in ("load_line", "pole", "trial_pole"))
    drawn = np.array([*(place for part in parts for place in part), *reading.cremona.values()])
    traced = (tracing.load_line, tracing.pole, tracing.trial_pole, tracing.cremona)
    points = [np.reshape(each, (-1, 2)) for each in traced if each is not None]
    if not len(drawn) or not points:
        return None
    every = np.vstack(points)
    scales = [turn * reading.ruler / tracing.force_per_mm for turn in (1, -1)]
    starts = [*(place for span in reading.spans for place in span.parts.get("load_line", ())[:1]), drawn.item(0)]
    choices = [_Laid(start - place, scale) for scale in scales for start in starts for place in _Laid(0j, scale)(every)]

    def misfit(laid: _Laid) -> float:
        """Where two spans are alike, the load line that they share begins at the first point."""
        apart = np.abs(np.subtract.outer(laid(every), drawn)).min(axis=1).sum()
        return float(apart + ALIKE * abs(laid.origin - drawn.item(0)) if reading.spans else round(apart, 1))

    return min(choices, key=misfit)


def _form_diagram(reading: PencilReading, tracing: Tracing, layout: SheetLayout | None) -> _Laid | None:
    scale = 1 / tracing.length_per_mm
    for part, traced in (("funicular", tracing.funicular), ("trial_funicular", tracing.trial_funicular)):
        if traced is not None and reading.parts.get(part) and (part == "funicular" or layout is None):
            return _Laid(reading.parts[part][0] - _Laid(0j, scale)(traced)[0], scale)
    return None if layout is None else _Laid(layout.form_origin, scale)


def _true_lines(sought: Sought, tracing: Tracing, form: _Laid | None, force: _Laid | None) -> Iterator[Polyline]:
    if (figure := sought.figure) is not None and force is not None:
        points = force([(point.real, point.imag) for point in figure.points])
        yield from ([points[a], points[b]] for a, b in _joined_spaces(figure.plan.sides, len(figure.spaces.externals)))
    for reference, start in sought.spans:
        yield from _construction(reference, tracing, form, force and force._replace(origin=force(start)[0]))
    if sought.ways:
        yield from _construction(min(sought.ways, key=lambda way: _unlikeness(way, tracing)), tracing, form, force)


def _unlikeness(way: ReferenceConstruction, tracing: Tracing) -> tuple[bool, float]:
    """The loads' order tells a closed polygon's ways apart, and the pole two thrust lines."""
    if tracing.load_line is None or len(tracing.load_line) != len(way.points):
        return True, 0.0
    if way.concurrent:
        return False, float(np.abs(way.points - tracing.load_line).sum())
    return False, float(np.hypot(*(way.pole - tracing.pole))) if way.fact == "thrust" and tracing.pole else 0.0


def _construction(
    reference: ReferenceConstruction, tracing: Tracing, form: _Laid | None, force: _Laid | None
) -> Iterator[Polyline]:
    pole = reference.pole if reference.fact else tracing.pole and np.array(tracing.pole)
    if force is not None:
        yield force(reference.points)
        yield from product(() if pole is None else force(pole), force(reference.points))
    if form is not None and reference.fact:
        yield form(reference.corners)
    elif form is not None and pole is not None and tracing.funicular is not None:
        yield form(_from_own_pole(reference, pole, tracing.funicular, OUTER_STRING * tracing.length_per_mm))


def _from_own_pole(reference: ReferenceConstruction, pole: Array, drawn: Array, stub: float) -> list[Array]:
    """Where any pole will do: the true polygon from the student's, through their point on the first line."""
    rays = pole - reference.points
    first = 0 if reference.supported else 1
    start = min(drawn, key=lambda point: abs(cross(point - reference.corners[first], reference.lines[first])))
    corners = [start] if reference.supported else [start - stub * rays[0] / (np.hypot(*rays[0]) or 1), start]
    for ray, corner, line in zip(
        rays[first:], reference.corners[first + 1 :], reference.lines[first + 1 :], strict=True
    ):
        onward = corners[-1] + stub * ray / (np.hypot(*ray) or 1)
        corners.append(meet(corners[-1], ray, corner, line) if line.any() else onward)
    return corners
