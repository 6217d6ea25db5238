"""What masonry's result must satisfy: each line is in balance with the stones, and is where it is said to be."""

import cmath
import math
from typing import NamedTuple

import numpy as np

from funicular.language.messages import message
from funicular.model.kinds.masonry import Masonry, MasonryResult, MasonrySetup, PressureLine, Thrust
from funicular.model.units import dimensions as dim
from funicular.numerics import Array, Complex
from funicular.solver.audit import Audit
from funicular.solver.kinds import Traits
from funicular.solver.scales import Scales, scales_from
from funicular.solver.stated.check import Check
from funicular.solver.stated.loads import StatedLoads, point, push
from funicular.solver.stated.stones import arch_blocks, shapes_of, with_piers

SMOOTH = 1e-4  # what is allowed for faces that are followed only so closely here
SLICED = 2e-3  # where a load is taken in slices, which do not end at its own ends
CORNERED = 2e-2  # and where the axis has corners, whose mitres are not followed
SLICES = 40  # of the side of a block, under a distributed load or fill
NEARBY = 3  # joints, to one of which a given point belongs


class _Arch(NamedTuple):
    """Each block's loads are a force, and its moment about the origin."""

    inner: Complex
    outer: Complex
    dead: Complex
    live: Complex
    check: Check

    def has_line(self, what: str, line: PressureLine, factor: float = 1.0) -> Array:
        """Returns where it crosses each joint, from -0.5 at the intrados to 0.5 at the extrados."""
        loads = self.dead + factor * self.live
        left = line.reactions.left
        right = line.reactions.right
        check = self.check._replace(force=max(self.check.force, float(np.abs(loads[0]).sum()), left.magnitude))
        x, y = line.points.columns
        points = x + 1j * y
        forces = complex(left.fx, left.fy) + np.append(0, loads[0].cumsum())
        check.equal(
            f"the sum of the forces for {what}", abs(forces[-1] + complex(right.fx, right.fy)), 0.0, check.force
        )
        check.equal(f"{what}.horizontal", line.horizontal, left.fx, check.force)
        crossings = (points - (self.inner + self.outer) / 2) / (self.outer - self.inner)
        strays = crossings.imag * np.abs(self.outer - self.inner) / np.maximum(1, np.abs(crossings))
        check.all_equal(f"the distances of {what} from its joints", strays, 0 * strays, check.length)
        # A thrust that runs along its joint has no one crossing.
        presses = (
            np.abs((forces / (self.outer - self.inner)).imag) * np.abs(self.outer - self.inner)
            > check.allowed * check.force
        )
        moments = ((points.conjugate() * forces).imag - np.append(0, loads[1].real.cumsum()))[presses]
        check.all_equal(f"the moments along {what}", moments, 0 * moments + moments[:1], check.moment)
        return np.asarray(crossings.real)

    def has_limit(self, what: str, line: PressureLine | None, factor: float = 1.0) -> None:
        """It stays inside, and touches the two faces."""
        if line is not None:
            offsets = self.has_line(what, line, factor) * np.abs(self.outer - self.inner)
            beyond = np.abs(offsets) - np.abs(self.outer - self.inner) / 2
            self.check.at_most(f"how far {what} is outside the ring", float(beyond.max()), 0.0, self.check.length)
            for touch in line.touches:
                edge = (self.outer if touch.face == "extrados" else self.inner)[touch.joint]
                self.check.equal(
                    f"a hinge's distance from the {touch.face}",
                    abs(complex(touch.x, touch.y) - edge),
                    0.0,
                    self.check.length,
                )


def _acting(places: Complex, forces: Complex) -> Complex:
    return np.array([forces.sum(), (places.conjugate() * forces).imag.sum()])


def _on_top(problem: Masonry, tops: list[Complex]) -> tuple[Complex, Complex]:
    """The fill and the loads on each block of the arch, slice by slice."""
    units = problem.units
    count = max(SLICES // min(map(len, tops)), 1)
    fine = [np.interp(np.arange((len(top) - 1) * count + 1) / count, np.arange(len(top)), top) for top in tops]
    blocks = np.repeat(np.arange(len(fine)), [len(each) - 1 for each in fine])
    starts, ends = (np.concatenate([each[part] for each in fine]) for part in (slice(-1), slice(1, None)))
    reached = np.append(starts[0].real, ends.real)  # seen from above, so that what overhangs hides what is under it
    reached[: reached.argmin()] = reached.min()
    reached = np.maximum.accumulate(reached)
    middles = (starts + ends) / 2
    fill, live = np.zeros((2, len(middles)), dtype=complex)
    if problem.fill is not None:
        weight = units.read(problem.fill.unit_weight, dim.UNIT_WEIGHT, "") * units.read(
            problem.width or 1, dim.LENGTH, ""
        )
        fill = -1j * weight * (units.read(problem.fill.level, dim.LENGTH, "") - middles.imag).clip(0) * np.diff(reached)
    pointed = np.zeros((2, len(tops)), dtype=complex)
    for load in problem.loads:
        if load.w is not None:
            ((x, w),) = StatedLoads([load], units, reached[0], reached[-1]).tables
            runs = np.diff(reached.clip(x[0], x[-1]))
            way = -1j
            if load.angle is not None:
                way = cmath.rect(1, math.radians(units.read(load.angle, dim.ANGLE, "")))
                runs = runs / np.where(runs, np.diff(reached), 1.0) * np.abs(ends - starts)
            live += way * np.interp(middles.real, x, w) * runs
            continue
        force = complex(*push(load, units))
        x_stated = units.read(load.x, dim.LENGTH, "")
        if load.y is None or abs(force.real) < SMOOTH**3 * abs(force):
            near = SMOOTH**2 * np.ptp(reached)
            side = min(max(int(reached.searchsorted(max(x_stated - near, reached[0] + near))) - 1, 0), len(middles) - 1)
            place = complex(
                x_stated,
                np.interp(x_stated, (starts[side].real, ends[side].real), (starts[side].imag, ends[side].imag)),
            )
        else:
            place = complex(*point((load.x, load.y), units))
            cutting = ((starts - place) / force).imag * ((ends - place) / force).imag <= 0
            side = int(np.where(cutting, np.abs(middles - place), np.inf).argmin())
        pointed[:, blocks[side]] += _acting(np.array([place]), np.array([force]))

    def gathered(forces: Complex) -> Complex:
        sums = [np.bincount(blocks, each) for each in (forces.real, forces.imag, (middles.conjugate() * forces).imag)]
        return np.array([sums[0] + 1j * sums[1], sums[2]])

    return gathered(fill), gathered(live) + pointed


def _arch(problem: Masonry, result: MasonryResult) -> _Arch:
    units = problem.units
    ring = arch_blocks(problem)
    blocks = with_piers(problem, ring)
    before = next(number for number, block in enumerate(blocks) if block is ring[0])
    areas, centroids = shapes_of(blocks)
    weights = (
        areas * units.read(problem.unit_weight, dim.UNIT_WEIGHT, "") * units.read(problem.width or 1, dim.LENGTH, "")
    )
    fill, live = (
        np.pad(each, ((0, 0), (before, len(blocks) - before - len(ring))))
        for each in _on_top(problem, [outer for _, outer in ring])
    )
    dead = fill + np.array([-1j * weights, -centroids.real * weights])
    inner, outer = (np.array([blocks[0][face][0], *(block[face][-1] for block in blocks)]) for face in (0, 1))
    cornered = problem.axis is not None and problem.axis.shape in (None, "pointed")
    sliced = problem.fill is not None or any(load.w is not None for load in problem.loads)
    allowed = CORNERED if cornered else SLICED if sliced else SMOOTH
    check = Check(
        float(np.abs(dead[0]).sum() + np.abs(live[0]).sum()),
        float(np.abs(outer - outer[0]).max() + np.abs(outer - inner).max()),
        allowed,
    )
    check.equal("weight", result.weight, float(weights.sum()), check.force)
    check.equal("fill_weight", result.fill_weight or 0.0, -float(fill[0].imag.sum()), check.force)
    check.all_equal("the blocks' weights", result.blocks.columns[0], weights, check.force)
    return _Arch(inner, outer, dead, live, check)


def verify(problem: Masonry, result: MasonryResult) -> None:
    arch = _arch(problem, result)
    check = arch.check
    least = result.least_thrust
    greatest = result.greatest_thrust
    arch.has_limit("least_thrust", least)
    arch.has_limit("greatest_thrust", greatest)
    arch.has_limit("collapse", result.collapse, result.collapse_factor or 0.0)
    check.holds(result.stands or least is greatest is None, "an arch that cannot stand has a thrust line")
    if least is not None and greatest is not None:
        check.at_least("the greatest thrust", greatest.horizontal, least.horizontal, check.force)
    if result.stands and result.collapse_factor is not None:
        check.at_least("collapse_factor", result.collapse_factor, 1.0, 1.0)
    if result.safety is not None and result.least_thickness is not None:
        thickness = problem.units.read(problem.thickness, dim.LENGTH, "")
        check.equal("safety", result.safety * result.least_thickness, thickness, thickness)
        check.holds(problem.piers is not None or result.stands == (result.safety >= 1), "safety and stands disagree")
    if result.line is not None:
        arch.has_line("line", result.line)
        if isinstance(problem.thrust, Thrust):
            _passes_through(
                arch, result.line, [complex(*point(each, problem.units)) for each in problem.thrust.through]
            )


def _passes_through(arch: _Arch, line: PressureLine, points: list[complex]) -> None:
    """Each point is on the thrust across one of the joints."""
    x, y = line.points.columns
    forces = complex(line.reactions.left.fx, line.reactions.left.fy) + np.append(0, (arch.dead + arch.live)[0].cumsum())
    for each in points:
        nearest = np.argsort(np.abs((arch.inner + arch.outer) / 2 - each))[:NEARBY]
        moments = ((x + 1j * y - each).conjugate() * forces).imag[nearest]
        arch.check.equal(
            "the thrust's moment about a given point", float(np.abs(moments).min()), 0.0, arch.check.moment
        )


def audit(drawn: Audit, setup: MasonrySetup, result: MasonryResult) -> None:
    lines = {"least": result.least_thrust, "greatest": result.greatest_thrust, "line": result.line}
    for move in drawn.named("form", "pressure-line"):
        line = lines[move.name]
        assert line is not None
        points = np.column_stack(line.points.columns)
        drawn.same("a thrust line", move.points, points, "form", float(np.ptp(points, axis=0).max()))
        (pole,) = drawn.of_part(move.part).drawn("force", "pole")
        drawn.same("a pole", pole, (-line.reactions.left.fx, -line.reactions.left.fy), "force")


def _scales(setup: MasonrySetup, result: MasonryResult) -> Scales:
    length, force = setup.sizes()
    lines = (result.least_thrust, result.greatest_thrust, result.collapse, result.line)
    return scales_from(length, max([force, *(line.reactions.left.magnitude for line in lines if line is not None)]))


TRAITS = Traits(message("Masonry arch"), scales=_scales)
