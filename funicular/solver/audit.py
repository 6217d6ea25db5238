"""The third check: what a board draws must arrive where the solver did."""

from collections.abc import Mapping, Sequence
from copy import copy

import numpy as np
from numpy.typing import ArrayLike

from funicular.boards.steps import POOLED, Diagram, Move, Step
from funicular.geometry import Point
from funicular.model.errors import CrossCheckError
from funicular.model.loads.loading import Loading
from funicular.model.results import Reaction, Reactions
from funicular.numerics import Array

ALLOWED = 1e-6  # as a share of a diagram's size: far finer than any print
LOST_DIGITS = 1e-13  # more for each time that the pole is farther off than the load line is long

_PARTS = {"x": (1, 0), "y": (0, 1)}


class Audit:
    """Measures the lines themselves, so that a slip in drawing one is caught as surely as a slip in finding it."""

    def __init__(self, steps: Sequence[Step]) -> None:
        self.moves = [move for step in steps for move in step.moves]
        self.sizes: dict[Diagram, float] = {}
        offsets = []
        diagrams: tuple[Diagram, ...] = ("form", "force")
        for diagram in diagrams:
            points = np.vstack([move.points for move in self.moves if move.diagram == diagram] or [np.zeros(2)])
            self.sizes[diagram] = float(np.ptp(points, axis=0).max()) or 1.0
            offsets.append(float(np.abs(points).max()) / self.sizes[diagram])
        loads = sum(float(np.abs(np.diff(each, axis=0)).sum()) for each in self.drawn("force", "load"))
        self.allowed = ALLOWED + LOST_DIGITS * (1 + offsets[0]) * self.sizes["force"] / (loads or self.sizes["force"])

    def of_part(self, part: int) -> "Audit":
        """Of one span or one body alone."""
        own = copy(self)
        own.moves = [move for move in self.moves if move.part == part]
        return own

    def named(self, diagram: Diagram, *roles: str) -> list[Move]:
        return [move for move in self.moves if move.diagram == diagram and move.role in roles]

    def drawn(self, diagram: Diagram, *roles: str) -> list[Array]:
        return [move.points for move in self.named(diagram, *roles)]

    def same(self, what: str, drawn: ArrayLike, solved: ArrayLike, diagram: Diagram, size: float = 0.0) -> None:
        """`size` is that of what is compared, if it is larger than the diagram."""
        miss = float(np.abs(np.subtract(drawn, solved)).max()) / max(self.sizes[diagram], size)
        if not miss <= self.allowed:
            raise CrossCheckError(
                f"the drawing does not arrive at the answer: {what} is out by {miss:.1e} of the diagram's size, where "
                f"{self.allowed:.0e} is allowed. Nothing is drawn. Either the problem is on the very edge of being "
                "impossible, or this is a fault in funicular."
            )

    def parallel(self, what: str, in_form: ArrayLike, in_force: ArrayLike) -> None:
        """Of lines given by their two ends. Each is weighted by its length, since a short one has no sure direction."""
        first, second = (np.diff(np.asarray(each, dtype=float), axis=-2) for each in (in_form, in_force))
        turn = first[..., 0] * second[..., 1] - first[..., 1] * second[..., 0]
        self.same(what, turn / self.sizes["force"], 0.0, "form")

    def is_reciprocal(self) -> None:
        """Every line of the form diagram that has a partner in the force diagram is parallel to it."""
        for part in {move.part for move in self.moves}:
            self.of_part(part)._has_parallels()

    def _has_parallels(self) -> None:
        for line, partner in (("string", "ray"), ("member", "member-force")):
            partners = {move.index: move.points for move in self.named("force", partner)}
            lines = [move for move in self.named("form", line) if move.index in partners]
            if lines:
                self.parallel(
                    f"a {line}'s direction", [each.points for each in lines], [partners[each.index] for each in lines]
                )
        for polygon, rays in (("trial-string", ("trial-ray",)), ("tangent", ("ray", "fan"))):
            for corners in self.drawn("form", polygon):
                fan = self.named("force", *rays)
                numbers = [each.index for each in fan if each.index is not None] or list(range(len(corners) - 1))
                if len(numbers) == len(fan):
                    sides = np.stack((corners[:-1], corners[1:]), axis=1)[numbers]
                    self.parallel("a string's direction", sides, [each.points for each in fan])
        for role in ("trial-closing", "closing", "substitute"):
            for in_form, in_force in zip(self.drawn("form", role), self.drawn("force", role), strict=False):
                self.parallel("a closing line's direction", in_form, in_force)
        for pole, rays in (("pole", ("ray", "fan")), ("trial-pole", ("trial-ray",))):
            if fan_lines := self.drawn("force", *rays):
                self.same("the end of a ray", [each[1] for each in fan_lines], self.drawn("force", pole)[0], "force")

    def funiculars(self) -> list[Array]:
        """The true funicular, as often as it is drawn: by its strings, by its tangents, or as a curve."""
        strings = self.drawn("form", "string")
        if len(strings) > 1:
            self.same(
                "the start of a string", [each[0] for each in strings[1:]], [each[1] for each in strings[:-1]], "form"
            )
        joined = [np.vstack((strings[0][0], *(each[1] for each in strings)))] if strings else []
        curves: list[Array] = []
        for piece in self.drawn("form", "curve"):  # a curve is in pieces where its sense changes
            goes_on = bool(curves) and (curves[-1][-1] == piece[0]).all()
            curves.append(np.vstack((curves.pop(), piece[1:])) if goes_on else piece)
        return [*joined, *self.drawn("form", "tangent"), *curves]

    def ends_on(self, left: Point, right: Point) -> None:
        for each in self.funiculars():
            self.same("an end of the funicular", each[[0, -1]], [tuple(left), tuple(right)], "form")

    def has_reactions(self, reactions: Reactions) -> None:
        arrows = {move.name: move.points for move in self.named("force", "reaction")}
        for name, held in (("V_A", reactions.left), ("V_B", reactions.right)):
            self.same("a reaction", arrows[name][1, 1] - arrows[name][0, 1], held.fy, "force")

    def has_held(self, forces: Mapping[str, Sequence[Reaction]]) -> None:
        """Each force that holds a free body is one that the result has under its name, and each polygon closes."""
        for move in self.named("force", "held"):
            arrow = move.points[1] - move.points[0]
            if move.name == POOLED:  # a sum that no result has; it must still close its polygon
                continue
            name, parts = (move.name, (1, 1)) if move.name in forces else (move.name[:-1], _PARTS[move.name[-1]])
            solved = np.array([(each.fx, each.fy) for each in forces[name]]) * parts
            solved = np.vstack((solved, -solved))  # as it acts on the one body or on the other
            self.same(f"the force {move.name}", arrow, solved[np.abs(solved - arrow).sum(axis=1).argmin()], "force")
        for part in {move.part for move in self.named("force", "held")}:
            sides = self.of_part(part).drawn("force", "load", "held")
            self.same("the gap in a force polygon", sum(side[1] - side[0] for side in sides), 0.0, "force")

    def has_pole(self, loading: Loading, fx: float, fy: float) -> None:
        """From the force that holds the left end. A load on that support is laid off before the load line's start."""
        pole = -fx - loading.right.item(0), loading.down.item(0) - fy
        self.same("the pole", self.drawn("force", "pole")[0] - self.drawn("force", "mark")[0], pole, "force")
