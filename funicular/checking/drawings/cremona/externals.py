"""Judging the polygon of a truss's loads and reactions."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from funicular.checking.drawings.cremona.diagram import PART, CremonaReading
from funicular.checking.drawings.moves.load_line import ITEM, fault_in_force, wrong_force_scale
from funicular.checking.drawings.pencil import size
from funicular.checking.drawings.remarks import SCALES, SIDE_EFFECT, Remark, carried, first_mistake, mm, right, wrong
from funicular.language.messages import Symbol, Wording, message, sentences
from funicular.language.text import printable
from funicular.model.units.dimensions import FORCE
from funicular.numerics import Array


class _Side(NamedTuple):
    """One external force, as it was laid off and as it should be."""

    name: Symbol
    reaction: bool
    drawn: Array
    true: Array
    middle: Array

    @property
    def error(self) -> Array:
        return self.drawn - self.true


def external_remarks(reading: CremonaReading) -> list[Remark]:
    """The loads are given and the reactions are found from them, so the loads are judged first."""
    sides = list(_sides(reading))
    remarks = []
    if reading.enlarged != 1:
        length = sum(size(each.true) for each in sides if not each.reaction) / reading.enlarged
        farthest = max((reading.points[space] for space in reading.points if space < reading.outer), key=size)
        units = reading.setup.units
        remarks.append(wrong_force_scale(units, reading.force_per_mm, length, reading.enlarged, PART, farthest))
    remarks += _loads(reading, [each for each in sides if not each.reaction])
    if sides and not remarks and all(space in reading.points for space in range(reading.outer)):
        remarks.append(right(ITEM, message("The load line has every load in order and to scale.")))
    for side in (each for each in sides if each.reaction):
        remarks.append(_reaction(reading, side, first_mistake(remarks, but=SCALES)))
    return remarks


def _sides(reading: CremonaReading) -> Iterator[_Side]:
    setup = reading.setup
    numbers = {joint: number for number, joint in enumerate(setup.loads, 1)}
    for space, external in enumerate(reading.spaces.externals):
        before = (space - 1) % reading.outer
        if space in reading.points and before in reading.points:
            tail = reading.points[before]
            head = reading.points[space]
            name = (
                f"R_{printable(setup.names[external.joint])}" if external.reaction else f"F_{numbers[external.joint]}"
            )
            true = reading.true[space] - reading.true[before]
            yield _Side(Symbol(name), external.reaction, head - tail, true, (tail + head) / 2)


def _fault(reading: CremonaReading, side: _Side) -> tuple[Wording, Wording]:
    force = reading.setup.units.show(size(side.true) / reading.enlarged * reading.force_per_mm, FORCE)
    return fault_in_force(side.name, force, side.drawn, side.true, reading.near)


def _loads(reading: CremonaReading, loads: list[_Side]) -> Iterator[Remark]:
    faulty = [each for each in loads if size(each.error) > reading.near]
    if len(faulty) > 1 and _are_shuffled(faulty, reading.near):
        text = message("The loads are out of order. Lay them off in the order in which you meet them round the truss.")
        yield wrong(ITEM, "load_order", text, PART, faulty[0].middle)
        return
    slips: list[tuple[_Side, Remark]] = []
    for load in faulty:
        fault, remedy = _fault(reading, load)
        # A misplaced point between two loads takes from one what it adds to the other.
        if source := next((slip for other, slip in slips if size(other.error + load.error) <= reading.near), None):
            yield carried(load.name, source, fault, SIDE_EFFECT)
            continue
        if size(load.drawn) <= reading.near:
            text = message(
                "The load line lacks {loads} ({lengths} at this scale). Lay off every load, head to tail.",
                loads=load.name,
                lengths=mm(size(load.true)),
            )
            slips.append((load, wrong(ITEM, "load_missing", text, PART, load.middle)))
        else:
            slips.append((load, wrong(load.name, "load_size", sentences(fault, remedy), PART, load.middle)))
        yield slips[-1][1]


def _are_shuffled(loads: list[_Side], near: float) -> bool:
    """Whether each was drawn as another of them should be."""
    unused = [each.true for each in loads]
    for load in loads:
        gaps = [size(load.drawn - true) for true in unused]
        if min(gaps) > near:
            return False
        del unused[int(np.argmin(gaps))]
    return True


def _reaction(reading: CremonaReading, side: _Side, source: Remark | None) -> Remark:
    if size(side.error) <= reading.near:
        return right(side.name, message("{force} has its true size and direction.", force=side.name))
    fault, remedy = _fault(reading, side)
    if source:
        return carried(side.name, source, fault)
    advice = message("Find the reactions again, from the funicular polygon or by moments.")
    return wrong(side.name, "wrong_reaction", sentences(fault, advice, remedy), PART, side.middle)
