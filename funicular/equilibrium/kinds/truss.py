"""A truss by algebra: two equations at every joint, solved together."""

from itertools import pairwise

import numpy as np
from msgspec import structs

from funicular.analysis.shaping import Conditions, Shaper, shaped, truss_result
from funicular.language.text import listed, printable
from funicular.model import limits
from funicular.model.errors import ProblemError
from funicular.model.joints import turned_roller
from funicular.model.kinds.truss import TrussResult, TrussSetup
from funicular.model.units.dimensions import FORCE
from funicular.numerics import Array

LOOSE = 1e6  # a truss whose members would carry this many times its load is as good as a mechanism
IRREGULAR = 0.7390851332  # any number that is no simple share of a turn
STIFFENING = 1e-13  # added to a mechanism's equations, so that they can be solved
SCATTER = 1e-14  # added at random too, in case the stiffening happens to miss the mechanism
LEAST_MOTION = 1e-5  # a joint that moves less than this share of the most is held


def solve(setup: TrussSetup) -> TrussResult:
    count = len(setup.members)
    holds = setup.holds()
    lacking = setup.lacking
    if lacking + max(len(setup.prescribed) - len(setup.free), 0) < 0:
        raise _unsplit(setup, doubled=True) or _indeterminate(count, len(holds), len(setup.joints))
    if lacking and len(setup.joints) > limits.SHAPED_JOINTS:
        raise _unsplit(setup) or _mechanism(setup)
    shape = shaped(setup, _conditions)
    if not shape.balanced:
        raise (lacking and _unsplit(setup)) or _unbalanced(setup, shape.setup)
    if setup.free and not Shaper(setup, _conditions).is_only_shape(shape.setup.joints):
        remedy = 'fix one of them, or prescribe a member\'s force, as in forces = { "C-D" = 24 }'
        raise ProblemError("free", f"these joints balance the loads in many shapes; {remedy}")
    conditions = _conditions(shape.setup)
    matrix, loads = conditions[:2]
    unknowns = _only_solution(matrix, loads) if len(matrix) > matrix.shape[1] else _solved(matrix, loads)
    if unknowns is None:
        refusal = (lacking and _unsplit(setup)) or _prestress(shape.setup, conditions)
        raise refusal or _mechanism(shape.setup)
    held = dict.fromkeys(setup.supports, 0j)
    for (joint, (_, way)), size in zip(holds, unknowns[count:].tolist(), strict=True):
        held[joint] += size * complex(*way or ())
    return truss_result(shape, unknowns[:count].tolist(), held)


def _conditions(setup: TrussSetup) -> Conditions:
    """The unknowns are the members' forces, and then the supports'."""
    count = len(setup.members)
    holds = setup.holds()
    spans = setup.spans()
    ways = spans / np.hypot(*spans.T)[:, None]
    matrix = np.zeros((len(setup.joints), 2, count + len(holds)))
    matrix[setup.members[:, 0], :, np.arange(count)] = ways
    matrix[setup.members[:, 1], :, np.arange(count)] = -ways
    for column, (joint, (_, way)) in enumerate(holds, count):
        matrix[joint, :, column] = tuple(way or ())
    loads = np.zeros((len(setup.joints), 2))
    loads[list(setup.loads)] = list(setup.loads.values())
    balanced = Conditions(matrix.reshape(loads.size, -1), -loads.ravel(), lambda unknowns: unknowns[:count])
    return balanced.with_prestress(setup)


def _only_solution(matrix: Array, loads: Array) -> Array | None:
    """For bars that balance. None if some of them could pull against each other, so that they do in many ways."""
    unknowns, _, rank, _ = np.linalg.lstsq(matrix, loads, rcond=1 / LOOSE)
    return np.asarray(unknowns, dtype=float) if rank == matrix.shape[1] else None


def _unbalanced(setup: TrussSetup, nearest: TrussSetup) -> ProblemError:
    if setup.prestressed:
        cause = "cannot all be met by a prestress, so each needs a free joint to meet it by"
        return ProblemError("forces", f'{cause}; add to free, as in {{ F = "y" }}, or prescribe fewer')
    conditions = _conditions(nearest)
    residue = np.hypot(*(conditions.matrix @ conditions.nearest() - conditions.known).reshape(-1, 2).T)
    worst = int(residue.argmax())
    left_over = f"{setup.units.show(residue.item(worst), FORCE)} is left over at {printable(setup.names[worst])}"
    needed = setup.lacking + len(setup.prescribed)
    if len(setup.free) >= needed:
        cause = "no shape near the one that is typed balances the loads" + (
            " with these forces" if setup.prescribed else ""
        )
        remedy = "type the free joints nearer to where you expect them, or free others"
        return ProblemError("forces" if setup.prescribed else "free", f"{cause}; {remedy}")
    sliding = f'let {needed} joint{"s" * (needed > 1)} find the shape that does, as in free = {{ F = "y" }}'
    if not setup.lacking:
        return ProblemError("forces", f"are not those of this truss; {sliding}")
    loose = _mechanism(nearest).cause
    return ProblemError(
        "members", f"{loose}. Its shape does not balance these loads either, for {left_over}; or else {sliding}"
    )


def _probe(count: int) -> Array:
    """Loads in no pattern, which every mechanism gives way to."""
    return np.asarray(np.sin(np.arange(1, count + 1) ** 2 * IRREGULAR))


def _solved(matrix: Array, loads: Array) -> Array | None:
    """The unknowns, or None for a mechanism, even one that happens to carry these particular loads."""
    try:
        both = np.linalg.solve(matrix, np.column_stack((loads, _probe(len(loads)))))
    except np.linalg.LinAlgError:
        return None
    return np.asarray(both[:, 0], dtype=float) if np.abs(both[:, 1]).max() < LOOSE else None


def _unsplit(setup: TrussSetup, doubled: bool = False) -> ProblemError | None:
    """A member that runs straight past a joint is not pinned to it, though it looks so on paper.

    With `doubled`, only one whose two parts are members too.
    """
    pairs = {frozenset(ends) for ends in setup.members.tolist()}
    for number, chain in setup.unsplit():
        missing = [part for part in pairwise(chain) if frozenset(part) not in pairs]
        if doubled and missing:
            continue
        names = [printable(setup.names[joint]) for joint in chain]
        member = f"{names[0]}–{names[-1]}"
        parts = listed([f"{a}–{b}" for a, b in pairwise(names)])
        lies = f"{listed(names[1:-1])} {'lies' if len(chain) == 3 else 'lie'} on {member}"
        remedy = f"replace {member} by {parts}" if missing else f"remove {member}, which doubles {parts}"
        return ProblemError(f"members.{number}", f"{lies}, but a member is pinned only at its two ends; {remedy}")
    return None


def _indeterminate(members: int, holds: int, joints: int) -> ProblemError:
    surplus = members + holds - 2 * joints
    count = f"{joints} joints give {2 * joints} equations for {members} members and {holds} support forces"
    extra = "1 surplus member" if surplus == 1 else f"{surplus} surplus members"
    remedy = f"remove {surplus} member{'s' if surplus > 1 else ''}" + (", or free a support" if holds > 3 else "")
    return ProblemError("members", f"the truss is statically indeterminate, with {extra} ({count}); {remedy}")


def _prestress(setup: TrussSetup, conditions: Conditions) -> ProblemError | None:
    """Where the loads are balanced, and members could pull against each other besides."""
    if len(setup.joints) > limits.SHAPED_JOINTS:
        return None
    matrix, loads = conditions[:2]
    unknowns, _, rank, _ = np.linalg.lstsq(matrix, loads, rcond=1 / LOOSE)
    motions, _, stresses = np.linalg.svd(matrix)
    shares = np.abs(stresses[rank:, : len(setup.members)]).max(axis=0, initial=0.0)
    moved = np.abs(motions[: setup.joints.size, rank:]).max(axis=1, initial=0.0).reshape(-1, 2).max(axis=1)
    if not set(np.flatnonzero(moved > LEAST_MOTION)) <= set(setup.members[shares > LEAST_MOTION].ravel()):
        return None  # a prestress would leave that joint as loose as it is
    pairs = zip(setup.member_joints(), shares.tolist(), strict=True)
    names = ["-".join(map(printable, ends)) for ends, share in pairs if share > LEAST_MOTION]
    if not names or np.abs(matrix @ unknowns - loads).max() > setup.sizes()[1] / LOOSE:
        return None
    count = int(matrix.shape[1] - rank)
    more = f"{count} {'more ' * bool(setup.prescribed)}member force{'s' * (count > 1)}"
    cause = f"the truss is a mechanism that balances these loads, but {listed(names)} can be prestressed"
    return ProblemError("members", f'{cause}; prescribe {more}, as in forces = {{ "{names[0]}" = 24 }}')


def _mechanism(setup: TrussSetup) -> ProblemError:
    """Name the joints that can move: a slightly stiffened truss still gives way almost wholly along its mechanism."""
    lacking = max(setup.lacking, 0)
    if setup.lacking < 0:
        return ProblemError("forces", "leave some surplus member's force open; prescribe another member's")
    matrix = np.pad(_conditions(structs.replace(setup, prescribed={})).matrix, ((0, 0), (0, lacking)))
    rows = np.arange(len(matrix))
    matrix[:, len(matrix) - lacking :] = STIFFENING * _probe(len(matrix) * lacking).reshape(len(matrix), lacking)
    matrix[rows, rows] += STIFFENING * _probe(len(matrix))
    matrix += SCATTER * np.random.default_rng(0).standard_normal(len(matrix))[:, None] * _probe(len(matrix))
    motion = np.hypot(*np.linalg.solve(matrix.T, _probe(len(matrix))[::-1]).reshape(-1, 2).T)
    loose = [
        printable(name) for name, moves in zip(setup.names, motion > LEAST_MOTION * motion.max(), strict=True) if moves
    ]
    joints = f"joint{'s' if len(loose) > 1 else ''} {listed(loose)} can move"
    remedy = f"add {lacking} member{'s' if lacking > 1 else ''} or support{'s' if lacking > 1 else ''} to hold them"
    if not lacking:
        remedy = "there are enough members and supports, but some are misplaced or in line, so move one to brace them"
        remedy = turned_roller(setup.names, setup.supports, setup.holds(), setup.sizes()[0]) or remedy
    return ProblemError("members", f"the truss is a mechanism: {joints}; {remedy}")
