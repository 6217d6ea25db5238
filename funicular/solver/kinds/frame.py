"""What a frame's result must satisfy: every member and every joint balances. Points and forces are x + iy."""

import cmath
import math
from itertools import accumulate, pairwise

import numpy as np

from funicular.construction.bodies.order import MOST_GROUPED
from funicular.construction.kinds.frame import FrameConstruction
from funicular.language.messages import Wording, message, sentences
from funicular.language.text import printable
from funicular.model.kinds.frame import Frame, FrameMember, FrameResult, FrameSetup
from funicular.model.loads import Load
from funicular.model.results import Reaction
from funicular.model.units import Units
from funicular.model.units import dimensions as dim
from funicular.numerics import Array, Complex
from funicular.solver.audit import Audit
from funicular.solver.kinds import Traits
from funicular.solver.scales import Scales, scales_from
from funicular.solver.stated.check import Check
from funicular.solver.stated.loads import point, push
from funicular.solver.stated.supports import has_supports

HAIR = 1e-9  # to one side of a place, as a share of the member
SAMPLES = np.linspace(0.0, 1.0, 9).clip(HAIR, 1 - HAIR)  # along each piece, at which no moment may beat an extreme
GAUSS = (0.5 - 0.5 / math.sqrt(3), 0.5 + 0.5 / math.sqrt(3))  # exact for a straight-sided load's moment


class _StatedMember:
    def __init__(self, names: tuple[str, ...], places: dict[str, complex]) -> None:
        self.points = np.array([places[name] for name in names])
        self.edges = list(accumulate((abs(places[b] - places[a]) for a, b in pairwise(names)), initial=0.0))
        self.along = dict(zip(names, self.edges, strict=True))
        self.acting: list[tuple[float, complex, float]] = []  # a distance, a force and a couple
        self.spread: list[tuple[float, float, complex, complex]] = []

    def at(self, distance: Array | float) -> Complex:
        return np.asarray(np.interp(distance, self.edges, self.points))

    def distance_of(self, on: tuple[str, ...], s: float) -> float:
        return self.along[on[0]] + math.copysign(s, self.along[on[-1]] - self.along[on[0]])

    def take(self, load: Load, units: Units) -> None:
        on = tuple(load.on or ())
        if load.w is None:
            self.acting.append((self.distance_of(on, units.read(load.s, dim.LENGTH, "")), *_effect(load, units)))
            return
        values = [
            units.read(each, dim.INTENSITY, "") for each in (load.w if isinstance(load.w, tuple) else [load.w] * 2)
        ]
        ends = sorted(zip((self.along[on[0]], self.along[on[-1]]), values, strict=True))
        for low, high in pairwise(edge for edge in self.edges if ends[0][0] <= edge <= ends[1][0]):
            way = -1j * abs(complex(self.at(high) - self.at(low)).real) / (high - low)
            way = way if load.angle is None else cmath.rect(1, math.radians(units.read(load.angle, dim.ANGLE, "")))
            first, last = np.interp((low, high), (ends[0][0], ends[1][0]), (ends[0][1], ends[1][1])).tolist()
            self.spread.append((low, high, way * first, way * last))

    def before(self, cuts: Array) -> tuple[Complex, Array]:
        """The sum of all forces before each cut, and their clockwise moment about it."""
        places, forces, couples = (np.array(each)[:, None] for each in zip(*self.acting, strict=True))
        passed = places < cuts
        at_cuts = self.at(cuts)
        pushes = [(self.at(places), forces * passed)]
        for low, high, first, last in self.spread:
            run = cuts.clip(low, high) - low
            along = np.outer(GAUSS, run)
            pushes.append((self.at(low + along), (first + (last - first) * along / (high - low)) * run / 2))
        total = sum(push.sum(axis=0) for _, push in pushes)
        turning = sum((np.conj(point - at_cuts) * push).imag.sum(axis=0) for point, push in pushes)
        return np.asarray(total), np.asarray(-turning - (couples * passed).sum(axis=0))


def _effect(load: Load, units: Units) -> tuple[complex, float]:
    return (complex(*push(load, units)), 0.0) if load.moment is None else (0j, units.read(load.moment, dim.MOMENT, ""))


def _carrier(members: list[_StatedMember], on: tuple[str, ...]) -> _StatedMember:
    through = (member for member in members if all(name in member.along for name in on))
    return min(through, key=lambda member: abs(member.along[on[-1]] - member.along[on[0]]))


def verify(problem: Frame, result: FrameResult) -> None:
    units = problem.units
    places = {name: complex(*point(place, units)) for name, place in problem.joints.items()}
    members = [_StatedMember(tuple(names), places) for names in problem.members]
    held = [*result.reactions.values(), *(pin for member in result.members for pin in member.pins.values())]
    length = max(member.edges[-1] for member in members)
    force = max(each.magnitude + abs(each.moment or 0.0) / length for each in held)
    on_joints = {name: np.zeros(2, dtype=complex) for name in places}  # a force, and a couple
    for load in problem.loads:
        pushed, couple = _effect(load, units) if load.w is None else (0j, 0.0)
        force += abs(pushed) + abs(couple) / length
        carrying = [member for member in members if load.joint in member.along]
        if load.on is not None:
            _carrier(members, tuple(load.on)).take(load, units)
        elif len(carrying) == 1 and (
            load.joint not in problem.supports or (couple and problem.supports[str(load.joint)] != "fixed")
        ):
            carrying[0].acting.append((carrying[0].along[str(load.joint)], pushed, couple))
        else:
            on_joints[str(load.joint)] += pushed, couple
    force += sum((abs(a) + abs(b)) * (high - low) for member in members for low, high, a, b in member.spread)
    check = Check(force, length)
    check.holds(
        [each.joints for each in result.members] == list(problem.members), "the members reported are not those stated"
    )
    for member, found in zip(members, result.members, strict=True):
        for name, pin in found.pins.items():
            stiff = name in problem.rigid or problem.supports.get(name) == "fixed"
            check.holds(stiff or pin.moment is None, f"the pin {printable(name)} carries a moment")
            member.acting.append((member.along[name], complex(pin.fx, pin.fy), pin.moment or 0.0))
            on_joints[name] -= complex(pin.fx, pin.fy), pin.moment or 0.0
        _balances(check, member, found, places)
    has_supports(
        check, problem.supports, result.reactions, -sum(complex(e.fx, e.fy) for e in result.reactions.values()), units
    )
    for name, reaction in result.reactions.items():
        on_joints[name] += complex(reaction.fx, reaction.fy), reaction.moment or 0.0
    left_over = np.abs(list(on_joints.values())).max(axis=0)
    check.equal("the force left over at a joint", left_over.item(0), 0.0, check.force)
    check.equal("the moment left over at a joint", left_over.item(1), 0.0, check.moment)
    _has_sections(check, problem, members, result)


def _balances(check: Check, member: _StatedMember, found: FrameMember, places: dict[str, complex]) -> None:
    length = member.edges[-1]
    check.equal("a member's length", found.length, length, check.length)
    edges = np.array(sorted({*member.edges, *(at for at, _, _ in member.acting)}))
    runs = edges[1:] - edges[:-1]
    cuts = (edges[:-1, None] + runs[:, None] * SAMPLES).ravel()
    # An extreme within a piece is as far from that piece's start as its point is.
    starts = member.at(edges[:-1])
    peaks = [
        edges[:-1] + np.abs(complex(peak.x, peak.y) - starts).clip(HAIR * length, runs)
        for peak in (found.max_moment, found.min_moment)
    ]
    forces, moments = member.before(np.concatenate((cuts, *peaks, [2 * length])))
    check.equal("the force left over on a member", abs(forces[-1]), 0.0, check.force)
    check.equal("the moment left over on a member", moments[-1], 0.0, check.moment)
    check.equal("a member's greatest moment", found.max_moment.value, float(moments[:-1].max()), check.moment)
    check.equal("a member's least moment", found.min_moment.value, float(moments[:-1].min()), check.moment)
    if found.force is not None:
        (first, _), (second, pin) = found.pins.items()
        way = (places[second] - places[first]) / abs(places[second] - places[first])
        check.equal("a two-force member's force", abs(found.force * way - complex(pin.fx, pin.fy)), 0.0, check.force)


def _has_sections(check: Check, problem: Frame, members: list[_StatedMember], result: FrameResult) -> None:
    for asked, section in zip(problem.sections, result.sections, strict=True):
        member = _carrier(members, tuple(asked.on))
        length = member.edges[-1]
        distance = member.distance_of(tuple(asked.on), problem.units.read(asked.s, dim.LENGTH, ""))
        for side, found in ((-1, section), (1, section.after or section)):
            cut = np.array([distance + side * HAIR * length]).clip(HAIR * length, (1 - HAIR) * length)
            piece = int(np.searchsorted(member.edges, cut.item()))
            way = member.points[piece] - member.points[piece - 1]
            force, moment = (each.item() for each in member.before(cut))
            along = force * abs(way) / way
            check.all_equal(
                "a section's forces", (found.normal or 0.0, found.shear), (-along.real, along.imag), check.force
            )
            check.equal("a section's moment", found.moment, moment.real, check.moment)


def audit(drawn: Audit, setup: FrameSetup, result: FrameResult) -> None:
    links = setup.assembly.links
    connections = setup.connections
    forces: dict[str, list[Reaction]] = {link.name: [] for link in links}
    for joint, numbers in connections.supports.items():
        forces[links[numbers[0]].name].append(result.reactions[setup.names[joint]])
    for (member, joint), numbers in connections.pins.items():
        forces[links[numbers[0]].name].append(result.members[member].pins[setup.names[joint]])
    for member, (number, _, _) in connections.bars.items():
        forces[links[number].name] += result.members[member].pins.values()
    drawn.has_held(forces)


def _scales(setup: FrameSetup, result: FrameResult) -> Scales:
    length, force = setup.sizes()
    return scales_from(
        length, max(force, *(pin.magnitude for member in result.members for pin in member.pins.values()))
    )


def _obstacle(built: FrameConstruction) -> Wording:
    none = message("There is no construction and no cross-check, because no free body has only three unknowns.")
    if len(built.setup.connections.members) > MOST_GROUPED:
        none = message(
            "There is no construction and no cross-check: neither the whole nor any one member has only three "
            "unknowns, and groups are tried only among {count} members or fewer.",
            count=MOST_GROUPED,
        )
    return sentences(none, message("The forces are by equilibrium alone, and balance on every member."))


TRAITS = Traits(message("Frame"), scales=_scales, obstacle=_obstacle, support_names={})
