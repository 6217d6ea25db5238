"""Sharing the paper between the two diagrams, at the largest scales that it allows."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np

from funicular.checking.pictures.layout import HEADING, Area
from funicular.drawing.ink.canvas import Box
from funicular.drawing.page.scales import force_scales, length_scales, round_numbers
from funicular.drawing.subject import Subject
from funicular.exercises.sheet.givens import Givens
from funicular.model.units import Units
from funicular.solver.details import SolutionDetails

GUTTER = 5
NARROWEST = 78  # in which a heading and its scale bar fit
LEAST_FORCE_AREA = 40
FORCE_BORDER = 4.0  # round the force diagram, for its letters
TRIAL_POLE = 0.4  # how far a pole of the student's own choice may lie from the load line, as a share of that
TRIAL_DEPTH = 0.4  # of a trial polygon, as a share of the form diagram's width
SPARE_DEPTHS = (30, 15, 0)  # that the form diagram is given, if the force diagram loses nothing by it
MOST_HEADROOM = 8.0
SCALES_TRIED = 10

# The numbers on a triangular scale rule, and those by which a force is easily divided.
_LENGTH_STEPS = (1.0, 1.25, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 7.5)
_FORCE_STEPS = (1.0, 2.0, 2.5, 4.0, 5.0)

# An arrangement's merit is the logarithm of each diagram's size, less these costs.
FORM_WEIGHT = 1.3
CRAMPED_COST = 1.0  # of having no room for a trial polygon
STACKED_COST = 0.08
TURNED_COST = 0.04
AMPLE_FORM = 200.0  # millimetres on A4, beyond which a diagram gains little
AMPLE_FORCE = 120.0
BEYOND_AMPLE = 0.3
A4_ROOM = 263.0


class PaperPlan(NamedTuple):
    merit: float
    page: int  # which of the ways up
    length_per_mm: float
    force_per_mm: float
    form_area: Area
    force_area: Area
    form_origin: complex
    force_origin: complex


class ForceRoom(NamedTuple):
    """The blank that an exercise sheet leaves for the force diagram.

    In the problem's force unit. The load line stands in the middle, so that the room says nothing of the pole.
    """

    middle: complex
    size: complex


def force_room(subject: Subject, details: SolutionDetails) -> ForceRoom:
    loads = [
        move.points for step in details.steps for move in step.moves if (move.diagram, move.role) == ("force", "load")
    ]
    drawn = np.zeros((1, 2)) if subject.force is None else subject.force.points
    line = np.vstack([np.zeros((1, 2)), *loads])
    middle = (line.min(axis=0) + line.max(axis=0)) / 2
    length = float(np.ptp(line, axis=0).max()) or details.setup.sizes()[1]
    width, height = (2 * np.maximum(np.abs(drawn - middle).max(axis=0), TRIAL_POLE * length)).tolist()
    return ForceRoom(complex(middle[0], -middle[1]), complex(width, height))


class Arranger(NamedTuple):
    subject: Subject
    room: ForceRoom
    has_pole: bool
    units: Units
    paint: Callable[[float], Givens]
    length_per_mm: float | None  # where the teacher has chosen it
    force_per_mm: float | None

    def best(self, pages: Sequence[Area]) -> PaperPlan | None:
        """`pages` is what the head and the foot leave of the paper, each way up."""
        extent = complex(*np.ptp(self.subject.form.points, axis=0).tolist())
        best: PaperPlan | None = None
        for scale in self._length_scales(extent, pages):
            # The givens are painted only at a scale that might win, were their symbols and labels to take no room.
            bare = Box(0, 0, extent.real / scale, extent.imag / scale)
            hopes = self._arrangements(pages, scale, bare, bare._replace(bottom=0))
            if any(best is None or hope.merit > best.merit for hope in hopes):
                givens = self.paint(scale)
                found = self._arrangements(pages, scale, givens.needed, givens.box)
                best = max(filter(None, (best, *found)), key=lambda each: each.merit, default=None)
        return best

    def _length_scales(self, extent: complex, pages: Sequence[Area]) -> Iterator[float]:
        if self.length_per_mm is not None:
            return iter([self.length_per_mm])
        if not extent:  # the forces act at one point
            return islice(length_scales(0.1 / self.units.metres, self.units), 1)
        least = min(_to_fit(extent, page.size) for page in pages)
        if self.units.imperial:
            return islice(length_scales(least, self.units), SCALES_TRIED)
        life = 1000 * self.units.metres
        return islice((ratio / life for ratio in round_numbers(least * life, _LENGTH_STEPS)), SCALES_TRIED)

    def _force_scale(self, area: Area) -> float | None:
        least = _to_fit(self.room.size, area.size - 2 * FORCE_BORDER * (1 + 1j))
        if self.force_per_mm is not None:
            return self.force_per_mm if self.force_per_mm >= least else None
        if self.units.imperial:
            return next(force_scales(least, self.units))
        return next(round_numbers(10 * least, _FORCE_STEPS)) / 10

    def _arrangements(self, pages: Sequence[Area], scale: float, needed: Box, given: Box) -> Iterator[PaperPlan]:
        trial = TRIAL_DEPTH * given.width if self.has_pole else 0.0
        wanted = max(needed.height, given.bottom - needed.top + trial)
        extent = float(np.ptp(self.subject.form.points, axis=0).max()) / scale or 1.0
        for number, page in enumerate(pages):
            zoom = max(page.size.real, page.size.imag) / A4_ROOM
            for form, force, cost in _shares(page, needed, wanted):
                if (force_per_mm := self._force_scale(force)) is None:
                    continue
                lacking = max(wanted - form.size.imag, 0) / (trial or 1.0)
                merit = (
                    FORM_WEIGHT * _worth(extent, AMPLE_FORM * zoom)
                    - cost
                    - TURNED_COST * number
                    - CRAMPED_COST * lacking
                )
                merit += _worth(max(self.room.size.real, self.room.size.imag) / force_per_mm, AMPLE_FORCE * zoom)
                origin = _form_origin(form, needed, given, wanted, self.has_pole)
                start = _whole(force.centre - self.room.middle / force_per_mm)
                yield PaperPlan(merit, number, scale, force_per_mm, form, force, origin, start)


def _shares(page: Area, needed: Box, wanted_height: float) -> Iterator[tuple[Area, Area, float]]:
    """Side by side, and one above the other, each with its cost. The force diagram gets what the form leaves."""
    top = page.top + HEADING
    width = math.ceil(needed.width) + 1
    height = math.ceil(needed.height) + 1
    split = page.left + max(width, NARROWEST)
    if height <= page.bottom - top and page.right - split - GUTTER >= NARROWEST:
        yield Area(page.left, top, split, page.bottom), Area(split + GUTTER, top, page.right, page.bottom), 0.0
    ample = math.ceil(wanted_height) + 1
    for split in dict.fromkeys(
        (*(top + ample + more for more in SPARE_DEPTHS), top + (ample + height) // 2, top + height)
    ):
        if width <= page.size.real and page.bottom - split - HEADING - 2 >= LEAST_FORCE_AREA:
            below = Area(page.left, split + HEADING + 2, page.right, page.bottom)
            yield Area(page.left, top, page.right, split), below, STACKED_COST


def _form_origin(area: Area, needed: Box, given: Box, wanted_height: float, has_pole: bool) -> complex:
    """The givens stand in the middle and near the top, unless the construction would then leave the area."""
    across = area.centre.real - given.centre.real
    across = min(max(across, area.left - needed.left), area.right - needed.right)
    spare = max(area.size.imag - wanted_height, 0) / 2
    headroom = min(spare, MOST_HEADROOM) if has_pole else spare
    return _whole(complex(across, max(area.top + headroom - given.top, area.top - needed.top)))


def _whole(place: complex) -> complex:
    return complex(round(place.real), round(place.imag))


def _to_fit(size: complex, room: complex) -> float:
    return max(size.real / room.real, size.imag / room.imag)


def _worth(size: float, ample: float) -> float:
    surplus = math.log(size / ample)
    return surplus * BEYOND_AMPLE if surplus > 0 else surplus
