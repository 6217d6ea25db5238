"""The problems that are solved when a load that finds its own place is put in another."""

from collections.abc import Callable, Iterator, Sequence

from funicular.checking.kinds import Misreading
from funicular.geometry import Point
from funicular.language.messages import message
from funicular.model.loads import Load
from funicular.model.loads.movable import MovableLoad, Movables
from funicular.model.problem import Problem


def misplaced_loads(
    problem: Problem, loads: Sequence[Load], movables: Movables | None, left: Point, right: Point
) -> Iterator[Misreading]:
    """Each sort of movable load, placed by an x instead."""
    movable = {each.number: each for each in movables.loads if each.stated} if movables else {}

    def restated(place: Callable[[Load, MovableLoad], Load]) -> Problem:
        return problem.replace(
            loads=[place(load, movable[number]) if number in movable else load for number, load in enumerate(loads)]
        )

    def knot(load: Load, found: MovableLoad) -> Load:
        return load if found.distance is None else load.replace(s=None, x=left.x + found.distance)

    if any(each.line is not None and each.line.direction.x for each in movable.values()):
        hint = message(
            "That comes of keeping an inclined load at its $x$. "
            "It keeps its line of action, and acts wherever the structure meets that line."
        )
        yield Misreading("load_place", hint, restated(lambda load, _: load.replace(y=None)))
    if any(each.distance is not None for each in movable.values()):
        hint = message("That comes of taking a knot's distance as its $x$. The distance is measured along the rope.")
        yield Misreading("load_place", hint, restated(knot))
    if any(each.rolls for each in movable.values()):
        hint = message(
            "That comes of putting the pulley at mid-span. It rolls until the tension is the same on both its sides."
        )
        middle = (left.x + right.x) / 2
        at_middle = restated(lambda load, found: load.replace(rolls=None, x=middle) if found.rolls else load)
        yield Misreading("load_place", hint, at_middle)
