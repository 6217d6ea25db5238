"""What a cable and a bridge share: the given fact, the sag, the supports' levels and the results."""

import math

from funicular.analysis.cables.fitting import HungCable
from funicular.drawing.ink import symbols
from funicular.drawing.ink.canvas import FINISHED, GIVEN, LEFT, RIGHT, UP, Canvas, Label
from funicular.drawing.ink.lettering import SMALL, amount, with_minus, words
from funicular.drawing.labels.spots import around
from funicular.drawing.options import NUMBERS
from funicular.drawing.parts.common import Facts
from funicular.drawing.parts.loads import height_dimension
from funicular.drawing.parts.script import Script
from funicular.drawing.subject import Fact, Note, given
from funicular.geometry import Point
from funicular.geometry.tolerance import FINE
from funicular.language.messages import Wording, message
from funicular.language.text import digits_beside
from funicular.model.kinds.cable import CableSetup, HangingResult
from funicular.model.units.dimensions import ANGLE, FORCE, LENGTH

CLEAR_OF_LOAD = 6.0  # millimetres from a load's arrow to the sag's dimension


def given_fact(setup: CableSetup) -> list[Note]:
    """In words, unless a dimension shows it. The setup is the one that was stated."""
    fact = setup.condition
    units = setup.units
    if fact.fact == "end_slopes":
        first, last = (
            amount(units, math.degrees(math.atan(-each if fact.mirrored else each)), ANGLE)
            for each in (fact.at, fact.value)
        )
        return [given(message("Given: the end slopes are {first} and {last}.", first=first, last=last))]
    value = with_minus(fact.shown(fact.value, units))
    stated = {
        "slope": message("Given: the slope at $x$ = {x} is {value}.", x=amount(units, fact.at, LENGTH), value=value),
        "max_slope": message("Given: the steepest slope is {value}.", value=value),
        "horizontal": message("Given: the horizontal force at A is {value}.", value=value),
        "max_tension": message("Given: the greatest tension is {value}.", value=value),
        "length": message("Given: the length is {value}.", value=value),
        "unstretched_length": message("Given: the unstretched length is {value}.", value=value),
    }
    if fact.overturned:
        stated["max_tension"] = message("Given: the greatest force is {value}.", value=value)
        stated["lowest"] = message("Given: the highest point is at $y$ = {value}.", value=value)
        if fact.datum is None:
            x = amount(units, fact.at, LENGTH)
            stated["sag"] = message("Given: the rise at $x$ = {x} is {value}.", x=x, value=value)
    return [given(stated[fact.fact])] if fact.fact in stated else []


def marked_places(setup: CableSetup) -> list[float]:
    """The x of the given point, where the dimensions must show it."""
    fact = setup.condition
    return [fact.at] if fact.fact == "sag" else []


def sag_dimension(
    canvas: Canvas, script: Script, found: HungCable, result: HangingResult, loaded: list[float], stayed: bool
) -> None:
    """The given sag, point or lowest level; where none is given, only a symbolic figure has the sag at mid-span."""
    setup = found.setup
    fact = found.setup.condition
    if fact.fact == "lowest":
        _lowest_level(canvas, setup, result, stayed)
        return
    x = fact.at if fact.fact == "sag" else (setup.left.x + setup.right.x) / 2
    depth = found.shape.read(x).depth
    chord = setup.chord_at(x)
    point = canvas.at(x, chord - depth)
    datum = chord
    height = depth
    if fact.datum is not None:  # a point of the cable is measured from the level of A
        datum = setup.left.y
        height = setup.left.y - chord + depth
    crowded = not setup.gradient and any(abs(canvas.at(each, 0).real - point.real) < 2.5 for each in loaded)
    offset = 0.0
    if crowded:
        offset = CLEAR_OF_LOAD if found.shape.read(x, after=True).vertical >= 0 else -CLEAR_OF_LOAD
    with canvas.during(GIVEN if fact.fact == "sag" else FINISHED):
        start = canvas.at(x if fact.datum is None or not setup.gradient else setup.left.x, datum)
        if (fact.fact == "sag" or not canvas.shows(NUMBERS)) and not FINE.negligible(height, setup.span):
            ends = start + offset if start.real == point.real else start, point
            height_dimension(canvas, "sag", ends, amount(setup.units, abs(height), LENGTH), offset)
    if fact.fact == "sag":
        with canvas.during(GIVEN, script.stage_of("string", "curve") - 1), canvas.named("given-point", point):
            symbols.cross(canvas, point)
        with canvas.during(GIVEN, script.stage_of("closing") - 1), canvas.named("closing-line"):
            canvas.line("closing", canvas.at(*setup.left), canvas.at(*setup.right))


def _lowest_level(canvas: Canvas, setup: CableSetup, result: HangingResult, stayed: bool) -> None:
    """Dimensioned outside the lower support or, where a backstay is in the way, inside it."""
    left, right = (canvas.at(support.x, result.lowest.y) for support in (setup.left, setup.right))
    lower = min(setup.left, setup.right, key=lambda support: support.y)
    top = canvas.at(*lower)
    foot = left if lower is setup.left else right
    side = (-5.0 if stayed else 11.0) * (-1 if lower is setup.left else 1)
    canvas.line("construction", left, right)
    height_dimension(canvas, "sag", (top, foot), amount(setup.units, lower.y - result.lowest.y, LENGTH), side)


def level_difference(canvas: Canvas, left: Point, right: Point, text: Wording, above: bool = True) -> None:
    """Dimensioned over the lower support or, where the dimensions are below the structure, under the higher."""
    if left.y == right.y or not canvas.shows("dimensions"):
        return
    datum, other = sorted((left, right), key=lambda support: support.y, reverse=above)
    start = canvas.at(*datum)
    end = canvas.at(*other)
    if abs(end.imag - start.imag) < 7:
        spots = around(end, UP + (LEFT if other is left else RIGHT), 2.5)
        # Translators: how far one support is below the other
        lower = message("{height} lower", height=text)
        # Translators: how far one support is above the other
        higher = message("{height} higher", height=text)
        with canvas.named("level-difference", end):
            canvas.label(Label(words(lower if above else higher), "construction", spots, SMALL))
        return
    way = 1 if end.real > start.real else -1
    corner = complex(end.real, start.imag)
    with canvas.named("level-difference", corner, end):
        canvas.line("extension", start + 2 * way, corner + 1.5 * way)
        symbols.dimension(canvas, corner, end, words(text), way)


def hanging_facts(facts: Facts, setup: CableSetup, result: HangingResult) -> list[Fact]:
    length = facts.units.show(result.length, LENGTH, digits=digits_beside(result.length, setup.chord))
    return [
        *facts.horizontal(result.horizontal, -float(setup.loading.right[1:-1].sum())),
        *facts.upward(result.reactions),
        facts.of("T_max", result.max_tension, FORCE, "tension"),
        Fact(words(message("length {length}", length=length))),
    ]
