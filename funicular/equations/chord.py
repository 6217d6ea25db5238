"""What cables and arches share: two supports, a chord between them, and H = M₀/f."""

from copy import copy

from funicular.equations.expressions import ZERO, Formula, opposite
from funicular.equations.forces import UPWARD, Acting, Pair, apart, moment_about, sum_of
from funicular.equations.lines import EquationWriter
from funicular.equations.span_loads import SpanLoads
from funicular.geometry import Point
from funicular.language.messages import Name, message, sentences
from funicular.language.text import support_name
from funicular.model.loads.loading import Loading
from funicular.model.units.dimensions import FORCE, MOMENT

VERTICAL_SUM = message("The vertical forces add up to nothing.")


class Chord:
    """A span's supports and loads. `sense` is 1 for a cable, whose supports pull outward, and -1 for an arch."""

    def __init__(self, writer: EquationWriter, ends: tuple[Point, Point], loading: Loading, sense: int) -> None:
        self.writer = writer
        self.sense = sense
        left, right = ends
        self.names = [support_name(max(writer.span - 1, 0) + end) for end in (0, 1)]
        first, last = self.names
        self.left = Pair(writer.given(f"x_{first}", left.x), writer.given(f"y_{first}", left.y))
        level = self.left.y if right.y == left.y else writer.given(f"y_{last}", right.y)
        self.right = Pair(writer.given(f"x_{last}" if left.x else "l", right.x), level)
        self.span = apart(writer, self.left.x, self.right.x)
        self.rise = apart(writer, self.left.y, self.right.y)
        self.loads = SpanLoads(writer, loading, {left.x: self.left.x, right.x: self.right.x})
        self._beam: Formula | None = None

    def under(self, loads: SpanLoads) -> "Chord":
        """The same supports, with other loads."""
        other = copy(self)
        other.loads, other._beam = loads, None
        return other

    def signed(self, formula: Formula) -> Formula:
        return formula if self.sense > 0 else -formula

    def y_at(self, x: Formula) -> Formula:
        return self.left.y + self.rise * (x - self.left.x) / self.span

    def beam_reaction(self, is_real: bool | None = None) -> Formula:
        """That at the left end of a simple beam under the same upright loads. On a level span it is the real one."""
        if self._beam is not None:
            return self._beam
        writer = self.writer
        is_real = self.rise == ZERO if is_real is None else is_real
        like = "" if is_real else message("First take a simple beam of the same span, under the same loads.")
        name, path = (f"V_{self.names[0]}", "reactions.left.fy") if is_real else ("V_0", FORCE)
        acting = self.loads.whole()
        if writer.from_right:
            about = message("Take moments about {point}.", point=Name(self.names[0]))
            formula = opposite(moment_about(writer, self.left, acting)) / self.span
            other = writer.find(
                f"V_{self.names[1]}" if is_real else "V_0B", formula, about, "reactions.right.fy" if is_real else FORCE
            )
            self._beam = writer.find(name, opposite(sum_of(acting).y) - other, VERTICAL_SUM, path)
            return self._beam
        reason = sentences(like, message("Take moments about {point}.", point=Name(self.names[1])))
        self._beam = writer.find(name, moment_about(writer, self.right, acting) / self.span, reason, path)
        if is_real:
            self.far_reaction(self._beam)
        return self._beam

    def far_reaction(self, near: Formula) -> Formula:
        """The vertical reaction at the right, unless a line has it already."""
        if (found := self.writer.line_of("reactions.right.fy")) is not None:
            return found
        formula = opposite(sum_of(self.loads.whole()).y) - near
        return self.writer.find(f"V_{self.names[1]}", formula, VERTICAL_SUM, "reactions.right.fy")

    def beam_moment(self, x: Formula, tag: str) -> Formula:
        """The simple beam's moment at an x, term by term."""
        acting = [Acting(self.left, UPWARD.times(self.beam_reaction())), *self.loads.beside(x, tag, before=True)]
        return opposite(moment_about(self.writer, Pair(x, ZERO), acting))

    def horizontal_from(self, x: Formula, depth: Formula, point: str, cut: tuple[str, ...] = ()) -> Formula:
        """H, from a point that has no moment and lies `depth` from the chord."""
        writer = self.writer
        even = self.loads.even_load()
        if even is not None and writer.is_nothing(2 * writer.of(x) - writer.of(self.left.x + self.right.x)):
            self.beam_reaction()
            reason = message("Under an even load, moments about mid-span of the left half give $H$.")
            return writer.find("H", even * self.span.squared / (8 * depth), reason, "horizontal")
        moment = self.beam_moment(x, point or "0")
        reason = message(
            "Take moments about {point} of the part to its left.",
            point=Name(point) if point else message("the given point"),
        )
        if self.rise != ZERO or self.sense < 0:
            moment = writer.find("M_0", moment, message("The simple beam's moment at that place."), MOMENT)
        return writer.find(
            "H", moment / depth, reason, "horizontal", cut=("A", "hinge") if self.sense < 0 and not writer.span else cut
        )

    def vertical_reactions(self, horizontal: Formula) -> tuple[Formula, Formula]:
        """The simple beam's, and what the pull or the thrust along a sloping chord adds."""
        near = self.beam_reaction()
        if self.rise != ZERO:
            reason = message("$H$ acts along the sloping chord, and so adds to the beam's reaction.")
            formula = near - self.signed(horizontal * self.rise / self.span)
            near = self.writer.find(f"V_{self.names[0]}", formula, reason, "reactions.left.fy")
        return near, self.far_reaction(near)
