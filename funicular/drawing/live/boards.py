"""A user's own board as a live figure.

Nothing can solve it again, so its handles are not tried. Instead, whatever its author's Python may have computed from
a given keeps that given from being dragged.
"""

from copy import copy

import numpy as np
from msgspec import structs

from funicular.boards import readings, rules
from funicular.boards.readings import Traced
from funicular.boards.record import Ink, Record
from funicular.boards.things import BoardLine, BoardPoint, Thing
from funicular.drawing.live.model import RIGHTWARD, LiveInput, LiveModel, place
from funicular.drawing.live.replay import Term, needed
from funicular.geometry import Point, Tolerance, Vector
from funicular.language.messages import Symbol, message
from funicular.language.text import printable
from funicular.model.units.dimensions import FORCE, LENGTH
from funicular.numerics import Array

_MEASURED = (rules.given, rules.load, rules.line, rules.circle, rules.along, rules.between)  # take the author's numbers
_STRESSED = {"tension-line": 1.0, "compression-line": -1.0}
PARALLEL = Tolerance(angular=1e-9)


def model_of(original: Record, has_forces: bool = True) -> tuple[LiveModel, list[Term]]:
    """The live model of a board, made on a copy of its record so that the board stays as its author left it."""
    pinned = _pinned(original)
    record = copy(original)
    record.operations = list(original.operations)
    record.values = list(original.values)
    record.first_read = {}
    record.givens = list(original.givens)
    record.headings = [heading._replace(inks=list(heading.inks)) for heading in original.headings]
    model = LiveModel(record, _size(record, "form"), _size(record, "force"))
    terms = _points(model, pinned)
    if has_forces:  # otherwise its loads are areas or the like, which come from the figure
        terms += _loads(model, pinned)
    _colour_by_sign(model)
    for name, (_, unit, traced) in original.results.items():
        if traced is not None:
            model.result(name, Symbol(printable(name)), _read(model, traced), printable(unit))
    return model, terms


def _size(record: Record, diagram: str) -> float:
    moves = (*record.given_moves(), *(move for step in record.steps() for move in step.moves))
    points = [move.placed for move in moves if move.diagram == diagram]
    return (float(np.ptp(np.vstack(points), axis=0).max()) if points else 0.0) or 1.0


def _pinned(record: Record) -> set[int]:
    """What was read before a move that takes a number, and any line along which a step lays off a typed force."""
    last = max((n for n, each in enumerate(record.operations) if each.rule in _MEASURED), default=-1)
    read = [number for number, count in record.first_read.items() if count <= last]
    drawn = (thing for heading in record.headings for ink in heading.inks for thing in ink.things)
    in_force = (record.operations[thing.number] for thing in drawn if thing.diagram == "force")
    lines = [each.uses[1] for each in in_force if each.rule is rules.along]
    return set(needed(record, (*read, *lines)))


def _read(model: LiveModel, traced: Traced) -> Thing:
    uses = [
        _read(model, each) if isinstance(each, Traced) else Thing(model.record, each, "form") for each in traced.uses
    ]
    return model.record.make(Thing, traced.rule, *uses, numbers=traced.numbers)


def _is_free(model: LiveModel, point: Thing, pinned: set[int]) -> bool:
    return model.record.operations[point.number].rule is rules.given and point.number not in pinned


def _rates(*rates: float) -> Array:
    return np.array(rates, dtype=float)


def _points(model: LiveModel, pinned: set[int]) -> list[Term]:
    """Poles, and the named points among the givens."""
    terms = []
    supports = {ink.things[0].number for ink in model.inks("form", "pin", "roller")}
    named = [ink for ink in model.record.givens if ink.role == "spot"]
    for ink in {ink.things[0].number: ink for ink in (*named, *model.inks("force", "pole"))}.values():
        point = model.end_of(ink, 0)
        if _is_free(model, point, pinned):
            name = printable(ink.name)
            x, y = place(_unused(model, name), point.value, LENGTH if point.diagram == "form" else FORCE)
            sort = "pole" if ink.role == "pole" else "support" if point.number in supports else "given"
            model.handle(sort, message("Point {name}", name=Symbol(name)), point, x, y)
            terms += [Term((x.key,), {point.number: _rates(1, 0)}), Term((y.key,), {point.number: _rates(0, 1)})]
    return terms


def _unused(model: LiveModel, name: str) -> tuple[str]:
    """Two things may have one name."""
    taken = {given.keys[0][0] for given in model.givens().values()}
    while name in taken:
        name += "′"
    return (name,)


def _loads(model: LiveModel, pinned: set[int]) -> list[Term]:
    """Those among the givens that are laid off. One that is only drawn takes no part in the construction."""
    record = model.record
    terms = []
    heads = _heads(model)
    for count, ink in enumerate((ink for ink in record.givens if ink.role == "applied"), 1):
        at, tip = (model.end_of(ink, end) for end in (0, -1))
        load = tip.number - 1  # `Board.load` makes the load, and then its arrow's tip
        if load not in heads or load in pinned:
            continue
        force: Vector = record.operations[load].numbers[0]
        name = printable(ink.name) or str(count)
        key = _unused(model, name)
        sizes = [
            (LiveInput(((*key, part),), symbol, size, way, FORCE), _rates(*way))
            for part, symbol, size, way in (("fx", "F_x", force.x, RIGHTWARD), ("fy", "F_y", force.y, Vector(0.0, 1.0)))
            if size
        ]
        model.handle(
            "load-size", message("Size of load {name}", name=Symbol(name)), heads[load], *(each for each, _ in sizes)
        )
        terms += [Term((given.key,), {load: rates, tip.number: rates}) for given, rates in sizes]
        model.keep(model.distance(at, tip), force.length / 100, message("A load cannot vanish."))
        if _is_free(model, at, pinned) and all(handle.at.number != at.number for handle in model.handles):
            x, y = place(key, at.value, parts=("x", "y"))
            across = [(given, rates) for given, rates, off in ((x, (1, 0), force.y), (y, (0, 1), force.x)) if off]
            model.handle("load", message("Place of load {name}", name=Symbol(name)), at, *(each for each, _ in across))
            terms += [Term((given.key,), {at.number: _rates(*rates)}) for given, rates in across]
    return terms


def _heads(model: LiveModel) -> dict[int, BoardPoint]:
    """Where each load ends on a load line."""
    operations = model.record.operations
    heads = {}
    for ink in model.inks("force", "load"):
        corner = operations[ink.things[1].number]
        loads = operations[operations[corner.uses[0]].uses[0]].uses
        heads[loads[corner.numbers[0] - 1]] = model.end_of(ink, -1)
    return heads


def _colour_by_sign(model: LiveModel) -> None:
    """A bar and the one line parallel to it in the force diagram change colour when that line turns round.

    The sign of any other line in tension or compression is not known once the figure has moved, so it turns black.
    """

    def straight(diagram: str) -> list[tuple[Ink, BoardLine]]:
        inks = [ink for ink in model.inks(None, *_STRESSED) if ink.things[0].diagram == diagram]
        pairs = [
            ink for ink in inks if [type(model.record.values[each.number]) for each in ink.things] == [Point, Point]
        ]
        apart = [ink for ink in pairs if ink.things[0].value != ink.things[1].value]
        return [(ink, model.record.make(BoardLine, rules.join, *ink.things)) for ink in apart]

    signs: dict[Ink, Thing] = {}
    bars = straight("form")
    forces = straight("force")
    for bar, line in bars:
        partners = [
            ink for ink, other in forces if ink.role == bar.role and line.value.is_parallel(other.value, PARALLEL)
        ]
        rivals = [ink for ink, other in bars if ink.role == bar.role and line.value.is_parallel(other.value, PARALLEL)]
        if len(partners) == 1 == len(rivals):
            along = model.read(rules.component, *partners[0].things, line, own=0.0)
            axial = along if along.value * _STRESSED[bar.role] > 0 else model.read(readings.negative, along)
            signs[bar] = signs[partners[0]] = axial
    for inks in (model.record.givens, *(heading.inks for heading in model.record.headings)):
        inks[:] = [structs.replace(ink, axial=signs[ink]) if ink in signs else ink for ink in inks]
