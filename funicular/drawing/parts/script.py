"""Which of a construction's moves a sheet shows, in which steps, and how fully they are named."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from msgspec import Struct, structs

from funicular.boards.steps import Move, Step
from funicular.drawing.ink.canvas import DOWN, FINISHED, GIVEN, Stages
from funicular.drawing.ink.lettering import amount, equation, symbol, words
from funicular.drawing.options import REACTIONS, Options
from funicular.drawing.parts.spaces import relettered
from funicular.drawing.subject import Entry, Note
from funicular.language.messages import Symbol, Wording, all_of, message, sentences
from funicular.model.units import Units
from funicular.model.units.dimensions import FORCE, LENGTH
from funicular.numerics import Array

MOST_VALUED = 7  # with more strings or loads, their values stand in a table
MOST_NAMED = 16  # with more, only every few are named
SPACES = ("outer-space", "inner-space")


def stride(count: int) -> int:
    """Of that many things, one in so many is named."""
    return next(each for each in (1, 2, 5, 10, 20, 50, 100, 1000, 10_000, count) if count <= MOST_NAMED * each)


def is_named(number: int, count: int) -> bool:
    return number == 1 or number % stride(count) == 0


class Script(Struct, frozen=True):
    """The moves that a sheet shows, and how to letter them."""

    staged: tuple[tuple[Move, Stages], ...]
    captions: tuple[Wording, ...]
    units: Units
    count: int  # of loads
    tabled: bool  # whether the strings' values stand in the table
    outside: complex = DOWN  # the side of the strings that is free for their labels
    notes: Sequence[Note] = ()
    strip_edges: Sequence[float] = ()
    notation: str = "symbols"
    members: Sequence[str] = ()  # the name of each of a truss's

    def moves(self, diagram: str, *roles: str) -> list[Move]:
        return [m for m, _ in self.staged if m.diagram == diagram and (not roles or m.role in roles)]

    def points(self, diagram: str, *more: Array) -> Array:
        return np.vstack([*(move.placed for move in self.moves(diagram)), *more])

    def stage_of(self, *roles: str) -> int:
        """The step in which the form diagram first has one of these."""
        return next((at.first for m, at in self.staged if m.diagram == "form" and m.role in roles), FINISHED)

    def names(self, name: str) -> bool:
        number = name.rpartition("_")[2]
        return bool(name) and (not number.isdecimal() or is_named(int(number), self.count))

    def strips(self) -> list[Move]:
        return _by_number([move for move in self.moves("force", "load") if move.strip])

    def asking(self, question: Wording, movable: bool = False) -> Wording:
        """An exercise's question, with the names under which its answers are marked.

        Where a load is `movable`, a strip would end at the place that is to be found, so none is named.
        """
        strings = [Symbol(move.name) for move in _by_number(self.moves("form", "string")) if move.axial is not None]
        edges = [amount(self.units, x, LENGTH) for x in sorted(self.strip_edges)]
        strips = [Symbol(move.name) for move in self.strips()]
        asked = [question]
        if len(strings) > 1:
            asked.append(
                message("Call the strings {first} to {last}, from the left.", first=strings[0], last=strings[-1])
            )
        if len(strips) > 1 and edges and not movable:
            cut = message(
                "Cut the distributed load into strips {first} to {last}, at $x$ = {edges}.",
                first=strips[0],
                last=strips[-1],
                edges=all_of(edges),
            )
            asked.append(cut)
        return sentences(*asked)

    def entries(self) -> list[Entry]:
        """The strings' values, where they are too many to write beside them."""
        strings = [(m, at) for m, at in self.staged if m.role == "string" and m.axial is not None and self.tabled]
        return [
            Entry((symbol(m.name), words(amount(self.units, abs(m.axial or 0), FORCE))), sense(m), at.first)
            for m, at in strings
        ]


def _by_number(moves: list[Move]) -> list[Move]:
    """Several spans are numbered from the left, but are not drawn in that order."""
    return sorted(moves, key=lambda move: move.part or 0)


def _ends_of_runs(steps: Sequence[Step]) -> dict[int, int]:
    """For each trial step, the last of its run. A single step of another sort does not break a run."""
    ends: dict[int, int] = {}
    for number in range(len(steps), 0, -1):
        if steps[number - 1].trial:
            ends[number] = ends.get(number + 1) or ends.get(number + 2) or number
    return ends


def _without_components(step: Step) -> Step:
    """A small figure has room for each reaction only once: along its outer ray, if it is drawn there."""
    if not any(move.role == "end-reaction" for move in step.moves):
        return step
    return _without(step, "reaction")


def _without(step: Step, *roles: str) -> Step:
    return structs.replace(step, moves=tuple(move for move in step.moves if move.role not in roles))


def _without_letters(step: Step) -> Step:
    """The letters along the load line are for the captions to speak of, and a small figure has no room for them."""
    moves = (structs.replace(move, name="") if move.role in ("mark", "dividing") else move for move in step.moves)
    return structs.replace(step, moves=tuple(moves))


def scripted(
    steps: Sequence[Step],
    options: Options,
    units: Units,
    count: int,
    outside: complex = DOWN,
    *,
    givens: Sequence[Move] = (),
    pole_early: bool = True,
) -> Script:
    """Scaffolding stays on request. In steps, it stays one step longer than its own run of trial steps.

    With `pole_early`, a pole that is drawn straight after such a run was found by it, and shows in its last step.
    """
    small = options.plain or options.spacing < 1
    steps = [_without_components(step) if small else step for step in relettered(steps, options.notation)]
    if not options.shows(REACTIONS):
        steps = [_without(step, "reaction", "end-reaction") for step in steps]
    if small and not (options.steps or options.trial):
        steps = [_without_letters(step) for step in steps]
    numbered = list(enumerate(steps, 1))
    ends = _ends_of_runs(steps)
    kept = {move.name: number for number, step in numbered for move in step.moves if move.role == "dividing"}

    def stages(number: int, step: Step, move: Move) -> Stages:
        if move.role in (*SPACES, "point") and options.notation == "numbers":  # only the captions need the letters
            return Stages(number, len(steps) if options.steps else number - 1)
        if move.role in SPACES:  # an exercise is marked by these letters, so it shows them
            return Stages(number if options.steps else GIVEN)
        if not step.trial:
            found = pole_early and move.role == "pole" and number - 1 in ends
            return Stages(number - 1 if found else number)
        if move.name in kept:
            return Stages(number, kept[move.name] - 1)
        return Stages(number, FINISHED if options.trial else ends[number] + 1)

    wanted = [(number, step) for number, step in numbered if not step.trial or options.trial or options.steps]
    made = [(move, stages(number, step, move)) for number, step in wanted for move in step.moves]
    staged = (*((move, Stages()) for move in givens), *made)
    count = max(count, sum(move.role == "load" and move.name[:2] == "P_" for move, _ in staged) // 2)  # of couples
    script = Script(staged, tuple(step.wording for step in steps), units, count, count > MOST_VALUED, outside)
    edges = [x for step in steps for x in step.strip_edges]
    return structs.replace(
        script, notes=[*_strips(script), *_key(script, options)], strip_edges=edges, notation=options.notation
    )


def _strips(script: Script) -> list[Note]:
    strips = script.strips()
    sizes = [amount(script.units, float(move.points[0, 1] - move.points[1, 1]), FORCE) for move in strips]
    if not strips:
        return _stand_ins(script)
    if len(strips) == 1:
        return [Note(message("$W_1$ is the distributed load's resultant, {size}.", size=sizes[0]))]
    values = {"last": Symbol(strips[-1].name), "size": sizes[0], "sizes": all_of(sizes)}
    alike = message("$W_1$ to {last} are strips of the distributed load, from the left: {size} each.", **values)
    unlike = message("$W_1$ to {last} are strips of the distributed load, from the left: {sizes}.", **values)
    return [Note(alike if len(set(sizes)) == 1 else unlike)]


def _stand_ins(script: Script) -> list[Note]:
    """The forces that a free body has in place of its distributed loads and its couples."""
    moves = sorted(script.moves("form", "stand-in"), key=lambda move: (move.name[0] != "W", len(move.name), move.name))
    sizes = (equation(move.name, amount(script.units, math.dist(*move.points.tolist()), FORCE)) for move in moves)
    listed = list(dict.fromkeys(sizes))
    return [Note(message("The construction takes {forces}.", forces=all_of(listed, MOST_NAMED)))] if listed else []


def _key(script: Script, options: Options) -> list[Note]:
    dashed = options.theme.pens["compression"].dash and any(
        (move.axial or 0) < 0 or move.role == "compression-line" for move, _ in script.staged
    )
    return [Note(message("Heavy dashed lines are in compression."))] if dashed else []


def clipped(script: Script, points: Array, spare: float) -> Script:
    """The script with its form diagram cut off at `spare` beyond the points."""
    low = points.min(axis=0) - spare
    high = points.max(axis=0) + spare

    def within(move: Move) -> bool:
        return move.diagram == "force" or bool(((move.placed >= low) & (move.placed <= high)).all())

    def pieces(move: Move) -> Iterator[Move]:
        if within(move):
            yield move
        elif len(move.placed) > 1 and np.isfinite(move.points).all():
            inside = shapely.clip_by_rect(shapely.LineString(move.points), *low.tolist(), *high.tolist())
            parts = (shapely.get_coordinates(part) for part in shapely.get_parts(inside))
            yield from (structs.replace(move, points=part) for part in parts if len(part) > 1)

    staged = tuple((piece, at) for move, at in script.staged for piece in pieces(move))
    is_whole = all(within(move) for move, _ in script.staged)
    cut = [] if is_whole else [Note(message("Lines that run far off are cut short."))]
    return structs.replace(script, staged=staged, notes=[*script.notes, *cut])


def sense(move: Move) -> str:
    """The pen for a line that may carry a force."""
    return "string" if move.axial is None else "compression" if move.axial < 0 else "tension"
