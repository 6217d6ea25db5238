"""A frame by algebra: the equations of all its members and joints, solved together."""

from funicular.analysis.members import frame_result
from funicular.equilibrium.bodies import Balance, balance
from funicular.language.text import listed, printable
from funicular.model.errors import ProblemError
from funicular.model.joints import turned_roller
from funicular.model.kinds.frame import FrameResult, FrameSetup
from funicular.model.limits import NEGLIGIBLE


def solve(setup: FrameSetup) -> FrameResult:
    found = balance(setup.assembly)
    if found.motions and (found.redundants or found.left_over > NEGLIGIBLE * setup.sizes()[1]):
        raise _mechanism(setup, found)
    if found.redundants:
        raise _indeterminate(setup, found)
    return frame_result(setup, found.values)


def _mechanism(setup: FrameSetup, found: Balance) -> ProblemError:
    connections = setup.connections
    joints = {connections.joints[body] for body in found.loose if body in connections.joints}
    members = {connections.members[body] for body in found.loose if body in connections.members}
    members |= {number for number, (_, *ends) in connections.bars.items() if joints.intersection(ends)}
    moving = listed([setup.member_name(number) for number in sorted(members)])
    if found.redundants >= found.motions:
        remedy = "there are enough members and supports, but some are misplaced or in line, so move one to brace it"
        holds = [(joint, setup.assembly.links[n].hold) for joint, links in connections.supports.items() for n in links]
        remedy = turned_roller(setup.names, setup.supports.kinds, holds, setup.assembly.size) or remedy
    else:
        count = found.motions - found.redundants
        remedy = f"hold it in {count} more way{'s' * (count > 1)}: list a joint in rigid, or add a member or a support"
    return ProblemError("members", f"the frame is a mechanism: {moving} can move; {remedy}")


def _indeterminate(setup: FrameSetup, found: Balance) -> ProblemError:
    connections = setup.connections
    surplus = set(found.surplus)
    links = setup.assembly.links
    ways = []
    for joint, numbers in connections.supports.items():
        name = printable(setup.names[joint])
        if any(links[number].hold.direction is None for number in surplus.intersection(numbers)):
            ways.append(f"make {name} a pin")
        elif surplus.intersection(numbers):
            ways.append(f"make {name} a roller" if len(numbers) == 2 else f"remove the support at {name}")
    stiff = {joint for (_, joint), numbers in connections.pins.items() if len(numbers) == 3 and numbers[2] in surplus}
    ways += [f"take {printable(setup.names[joint])} out of rigid" for joint in sorted(stiff & setup.rigid)]
    ways += [f"remove {setup.member_name(number)}" for number, bar in connections.bars.items() if bar[0] in surplus]
    bent = sorted({number for (number, _), numbers in connections.pins.items() if surplus.intersection(numbers)})
    ways += [f"part {setup.member_name(number)} at a hinge" for number in bent if len(setup.members[number].joints) > 2]
    count = f"{found.redundants} force{'s' * (found.redundants > 1)} too many"
    remedy = listed(ways or ["remove a member"], "or")
    return ProblemError("members", f"the frame is statically indeterminate, with {count}; to release one, {remedy}")
