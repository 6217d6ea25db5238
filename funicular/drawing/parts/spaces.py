"""A notation's own marks: the ringed letters of Bow's spaces, and a construction relettered to match."""

import cmath
import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
from msgspec import structs

from funicular.boards.figure import Figure
from funicular.boards.steps import Move, Step
from funicular.drawing.ink.canvas import FINISHED, GIVEN, UP, Canvas, Label, Spot
from funicular.drawing.ink.lettering import SMALL, words
from funicular.drawing.labels.spots import beside
from funicular.drawing.subject import Diagram
from funicular.language.messages import message
from funicular.language.renaming import in_force, shown_symbol
from funicular.render.sheet import SAME_ON_PAPER

MOST_RINGED = 16  # with more spaces, they are lettered only where there is room
OUTSIDE = 6.0  # millimetres beyond the outermost load, for a space that has no width
ALONG_ARROW = (8.0, 11.0, 14.0, 5.0, 18.0)  # the distances from a force's point at which its letters may stand
ABOVE_BEAM = (2.5, 8.5, 14.0)  # likewise, over a level member
ROUND_A_POINT = (12.0, 16.0, 8.0, 21.0, 27.0)  # likewise, between forces that share it


def ringed(name: str, spots: Sequence[Spot], optional: bool = False) -> Label:
    """A space's capital. The ring tells it from a point of the same name."""
    return Label(words(name.upper()), "ink", spots, SMALL, rank=1, optional=optional, ringed=True)


def known_by_its_ends(move: Move) -> bool:
    """In Bow's notation, a load or a ray in the force diagram needs no label: the letters at its ends are its name."""
    return bool(in_force().spaces) and shown_symbol(move.name) != move.name


def relettered(steps: Sequence[Step], notation: str) -> Sequence[Step]:
    """What a change of names alone cannot do to a construction."""
    if notation == "numbers":
        return [_with_lettered_panels(step) for step in steps]
    letters = iter(in_force().spaces)
    return [_in_bow(step, letters) for step in steps] if in_force().spaces else steps


def _with_lettered_panels(step: Step) -> Step:
    if not any(move.role == "inner-space" and shown_symbol(move.name) != move.name for move in step.moves):
        return step
    caption = message("Number the members. Letter the spaces between the external forces clockwise, then the panels.")
    return structs.replace(step, wording=caption)


def _in_bow(step: Step, letters: Iterator[str]) -> Step:
    """The points of the force diagram take small letters."""
    seen = set()

    def changed(move: Move) -> Move:
        if move.role == "mark":
            letter = next(letters, "")
            repeated = letter in seen
            seen.add(letter)
            return structs.replace(move, role="space-point", name="" if repeated else letter)
        if move.role == "pole":
            return structs.replace(move, name=move.name.lower())
        return move

    return structs.replace(step, moves=tuple(map(changed, step.moves)))


def with_spaces(form: Diagram, figure: Figure | None, steps: Sequence[Step]) -> Diagram:
    """The form diagram with a capital in each space between two loads, if Bow's notation is in force."""
    letters = in_force().spaces
    if figure is None or not letters:
        return form
    moves = [(number, move) for number, step in enumerate(steps, 1) for move in step.moves]
    real = next((move.axial for _, move in moves if move.role == "ray" and move.axial), None)
    strung = next((number for number, move in moves if move.role in ("string", "tangent")), GIVEN)
    x = figure.loads.places[:, 0]
    in_a_row = figure.loads.upright and (np.diff(x) > 0).all() and not np.ptp(figure.loads.places[:, 1])
    at_one_point = len(x) > 1 and not np.ptp(figure.loads.places, axis=0).any()

    def paint(canvas: Canvas) -> None:
        if real and figure.corners is not None:
            stage = strung
            placed = _by_strings(canvas.along(figure.corners), letters, UP if real < 0 else -UP)
        else:
            stage = GIVEN if not figure.loads.has_strips else 1
            lettering = _in_a_row if in_a_row else _round_a_point if at_one_point else _astride
            placed = lettering(canvas, figure, letters)
        for letter, spots in placed:
            with canvas.during(stage), canvas.named(letter, spots[0].point):
                canvas.label(ringed(letter, spots, optional=len(letters) > MOST_RINGED))

    return form.adding(paint)


Lettered = Iterator[tuple[str, list[Spot]]]


def _by_strings(corners: list[complex], letters: Sequence[str], loaded_side: complex) -> Lettered:
    """A cable or an arch parts the spaces between its loads from the pole's."""
    sides = list(pairwise(corners))
    for letter, ends in zip(letters, sides, strict=True):
        near, far = (beside(*ends, loaded_side, gap=gap)[::2] for gap in (1.5, 6.0))
        yield letter, [*far, *(spot._replace(cost=spot.cost + 1) for spot in near)]
    middle = sides[(len(sides) - 1) // 2]
    yield "o", [spot for gap in (7.0, 4.0, 1.5) for spot in beside(*middle, -loaded_side, gap=gap)[::2]]


def _in_a_row(canvas: Canvas, figure: Figure, letters: Sequence[str]) -> Lettered:
    """Above a level member, between its loads."""
    places = canvas.along(figure.loads.places)
    ends = [] if figure.corners is None else [canvas.at(x, 0).real for x in figure.corners[[0, -1], 0].tolist()]
    first = min([places[0].real - 2 * OUTSIDE, *ends])
    last = max([places[-1].real + 2 * OUTSIDE, *ends])
    edges = [complex(first, places[0].imag), *places, complex(last, places[0].imag)]
    for letter, (start, end) in zip(letters, pairwise(edges), strict=True):
        spots = (spot for gap in ABOVE_BEAM for spot in beside(start, end, UP, gap=gap)[::2])
        yield letter, [spot._replace(cost=spot.cost + spot.gap / 4) for spot in spots]


def _round_a_point(canvas: Canvas, figure: Figure, letters: Sequence[str]) -> Lettered:
    """One letter between each force and the next, clockwise. The equilibrant parts the last space from the first."""
    centre = canvas.along(figure.loads.places)[0]
    ways = [canvas.heading(*force) for force in figure.loads.forces.tolist()]
    edges = [*ways[-1:], *ways]
    if letters[0] != letters[-1]:
        equilibrant = -canvas.heading(*figure.loads.points[-1].tolist())
        edges = [equilibrant, *ways, equilibrant]
        with canvas.during(FINISHED):
            canvas.line("line of resultant", centre, centre + equilibrant * max(ROUND_A_POINT) * canvas.spacing)
    for letter, (first, last) in zip(letters, pairwise(edges), strict=False):
        turn = cmath.phase(last / first) % math.tau
        way = first * cmath.rect(1, 0.0 if math.isclose(turn, math.tau) else turn / 2)
        places = (centre + way * each * canvas.spacing for each in ROUND_A_POINT)
        yield letter, [Spot(place, way, order / 2, 0) for order, place in enumerate(places)]


def _astride(canvas: Canvas, figure: Figure, letters: Sequence[str]) -> Lettered:
    """Forces in no order have a letter on either side of each arrow, to be read clockwise round its point."""
    places = canvas.along(figure.loads.places)
    shared = any(abs(a - b) < SAME_ON_PAPER for index, a in enumerate(places) for b in places[:index])
    for place, force, pair in zip(places, figure.loads.forces.tolist(), pairwise(letters), strict=True):
        out = canvas.heading(*force) * (1 if shared else -1)  # arrows pull on a point that they share
        for letter, side in zip(pair, (-1j * out, 1j * out), strict=True):
            along = (place + out * (each + OUTSIDE * shared) * canvas.spacing for each in ALONG_ARROW)
            yield letter, [Spot(point, side, order / 2, 1.0) for order, point in enumerate(along)]
