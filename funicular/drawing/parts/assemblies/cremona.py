"""Cremona's diagram, in which points that coincide share one label."""

import numpy as np

from funicular.boards.steps import Move
from funicular.drawing.ink import symbols
from funicular.drawing.ink.canvas import LEFT, UP, Label, Spot, unit
from funicular.drawing.ink.lettering import LABEL, SMALL, Runs, symbol, words
from funicular.drawing.labels.spots import around, beside, facing
from funicular.drawing.parts.assemblies import held
from funicular.drawing.parts.moves import Paint, Painter, offset_reaction
from funicular.drawing.parts.script import Script, sense
from funicular.render.sheet import SAME_ON_PAPER

MOST_SHARED = 6
FROM_OWN_END = (4.0, 6.5, 9.0, 12.0)  # millimetres
SAME_WAY = 1e-3  # radians
SAME_POINT = 1e-6  # as a share of the diagram's size
CELL_OFFSET = 0.137  # an odd one keeps round coordinates from lying on the border between two cells


def member_pen(move: Move, weight: str) -> str:
    return sense(move) + weight if move.axial else "idle"


def _is_overlaid(painter: Painter, own: complex, shared: complex) -> bool:
    """Whether another member's force runs the same way from the `shared` end of this one, to another point."""
    lines = (line for move, _, line in painter.staged if move.role == "member-force")
    others = (far for a, b in lines for near, far in ((a, b), (b, a)) if abs(near - shared) < SAME_ON_PAPER)
    way = unit(own - shared)
    return any(abs(far - own) > 1 and abs(unit(far - shared, 0j) - way) < SAME_WAY for far in others)


def number_member(painter: Painter, move: Move, points: list[complex], optional: bool) -> None:
    """In the notation of numbers, a member and its force have the same one."""
    if painter.script.notation == "numbers" and move.index is not None:
        colour = painter.canvas.theme.styles[member_pen(move, "")].colour
        start, end = points
        spots = beside(start, end, UP + LEFT / 4, gap=0.8)
        for own, shared in ((start, end), (end, start)) if move.diagram == "force" and not optional else ():
            if _is_overlaid(painter, own, shared):  # only its other end tells it from the lines on top of it
                shares = [min(reach / abs(end - start), 0.5) for reach in FROM_OWN_END]
                spots = beside(own, shared, UP + LEFT / 4, shares, 0.8)
        painter.canvas.label(Label(words(str(move.index + 1)), colour, spots, SMALL, rank=1, optional=optional))


def _shared(names: list[str]) -> Runs:
    runs = [run for name in names[:MOST_SHARED] for run in (*words(", "), *symbol(name))][1:]
    return (*runs, *words(", …")) if len(names) > MOST_SHARED else tuple(runs)


class _Lettering:
    def __init__(self, script: Script, large: bool) -> None:
        self.large = large
        near = SAME_POINT * float(np.ptp(script.points("force"), axis=0).max()) or 1.0
        self.together: dict[str, list[tuple[str, int]]] = {}  # the points at each one's place, and their steps
        groups: dict[tuple[float, ...], list[tuple[str, int]]] = {}
        for move, at in script.staged:
            if move.role == "point":
                cell = tuple(np.round(move.points[0] / near + CELL_OFFSET).tolist())
                self.together[move.name] = groups.setdefault(cell, [])
                self.together[move.name].append((move.name, at.first))

    def point(self, painter: Painter, move: Move, points: list[complex]) -> None:
        """A shared label grows as each of its points is found."""
        canvas = painter.canvas
        group = self.together[move.name]
        names = [name for name, _ in group]
        count = names.index(move.name) + 1
        last = group[count][1] - 1 if count < len(group) else canvas.stages.last
        with canvas.during(canvas.stages.first):
            canvas.dot(points[0], 0.3 if self.large else 0.55, "ink")
        if last >= canvas.stages.first:
            spots = around(points[0], 0.3 * UP - painter.away, 1.1)
            size = SMALL if self.large else LABEL
            if move.name[0].isalpha():  # above or below its point, a letter would seem to name the next one
                level = [Spot(points[0], painter.away, -1, 1.7), Spot(points[0], -painter.away, 1.0, 1.7)]
                spots = level if painter.script.count > 3 else [*level, *around(points[0], painter.away, 1.1)]
                size = SMALL if painter.script.count > 5 else size
            with canvas.during(canvas.stages.first, last):
                canvas.label(Label(_shared(names[:count]), "ink", spots, size, rank=1, optional=self.large))

    def line(self, painter: Painter, move: Move, points: list[complex]) -> None:
        if move.axial:
            pen = member_pen(move, " fan" if self.large else " ray")
            painter.canvas.line(pen, *points, role="member-force", index=move.index)
            number_member(painter, move, points, self.large)


def _reaction(painter: Painter, move: Move, points: list[complex]) -> None:
    tail, tip = points
    if abs(tip.real - tail.real) < SAME_ON_PAPER:
        offset_reaction(painter, move, points)
        return
    normal = unit(tip - tail) * 1j
    lines = (
        line for each, _, line in painter.staged if each.role == "load" or (each.role == "member-force" and each.axial)
    )
    if any(max(abs(facing(end - tail, normal)) for end in line) < 0.3 for line in lines):  # it would hide a member
        middle = painter.box.centre
        shift = normal * (2.5 if facing(tail - middle, normal) >= 0 else -2.5)
        for point in points:
            painter.canvas.line("projector", point, point + shift)
        tail = tail + shift
        tip = tip + shift
    symbols.arrow(painter.canvas, tail, tip, "reaction", role="reaction")
    painter.canvas.label(Label(symbol(move.name), "external", beside(tail, tip, painter.away, gap=1.3)))


def cremona_painters(script: Script, large: bool) -> dict[str, Paint]:
    lettering = _Lettering(script, large) if script.moves("force") else None
    own = {"point": lettering.point, "member-force": lettering.line, "reaction": _reaction} if lettering else {}
    return held.PAINTERS | own
