"""A truss by algebra: two equations at every joint, solved together."""

from itertools import pairwise

import numpy as np

from funicular.analysis.shaping import Conditions, Shaper, shaped, truss_result
from funicular.language.text import listed, printable
from funicular.model import limits
from funicular.model.errors import ProblemError
from funicular.model.kinds.truss import TrussResult, TrussSetup
from funicular.model.units.dimensions import FORCE
from funicular.numerics import Array

LOOSE = 1e6  # a truss whose members would carry this many times its load is as good as a mechanism
IN_LINE = 2e-4  # of a member's length, which allows for coordinates typed to four digits
IRREGULAR = 0.7390851332  # any number that is no simple share of a turn
STIFFENING = 1e-13  # added to a mechanism's equations, so that they can be solved
SCATTER = 1e-14  # added at random too, in case the stiffening happens to miss the mechanism
LEAST_MOTION = 1e-5  # a joint that moves less than this share of the most is held


def solve(setup: TrussSetup) -> TrussResult:
    count = len(setup.members)
    holds = setup.holds()
    lacking = setup.lacking
    if lacking < 0:
        raise _unsplit(setup, doubled=True) or _indeterminate(count, len(holds), len(setup.joints))
    if lacking and len(setup.joints) > limits.SHAPED_JOINTS:
        raise _unsplit(setup) or _mechanism(setup, lacking)
    shape = shaped(setup, _conditions)
    if not shape.balanced:
        raise (lacking and _unsplit(setup)) or _unbalanced(setup, shape.setup)
    if setup.free and not Shaper(setup, _conditions).is_only_shape(shape.setup.joints):
        remedy = 'fix one of them, or prescribe a member\'s force, as in forces = { "C-D" = 24 }'
        raise ProblemError("free", f"these joints balance the loads in many shapes; {remedy}")
    matrix, loads, _ = _conditions(shape.setup)
    unknowns = _only_solution(matrix, loads) if lacking else _solved(matrix, loads)
    if unknowns is None:
        raise (lacking and _unsplit(setup)) or _mechanism(shape.setup, lacking)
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
    return Conditions(matrix.reshape(loads.size, -1), -loads.ravel(), lambda unknowns: unknowns[:count])


def _only_solution(matrix: Array, loads: Array) -> Array | None:
    """For bars that balance. None if some of them could pull against each other, so that they do in many ways."""
    unknowns, _, rank, _ = np.linalg.lstsq(matrix, loads, rcond=1 / LOOSE)
    return np.asarray(unknowns, dtype=float) if rank == matrix.shape[1] else None


def _unbalanced(setup: TrussSetup, nearest: TrussSetup) -> ProblemError:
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
    loose = _mechanism(nearest, setup.lacking).cause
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
    points = setup.joints[:, 0] + 1j * setup.joints[:, 1]
    pairs = {frozenset(ends) for ends in setup.members.tolist()}
    for number, (first, last) in enumerate(setup.members.tolist()):
        shares = (points - points[first]) / (points[last] - points[first])
        (passed,) = ((np.abs(shares.imag) < IN_LINE) & (np.abs(shares.real - 0.5) < 0.5 - IN_LINE)).nonzero()
        chain = [first, *passed[shares.real[passed].argsort()].tolist(), last]
        missing = [part for part in pairwise(chain) if frozenset(part) not in pairs]
        if not len(passed) or (doubled and missing):
            continue
        names = [printable(setup.names[joint]) for joint in chain]
        member = f"{names[0]}–{names[-1]}"
        parts = listed([f"{a}–{b}" for a, b in pairwise(names)])
        lies = f"{listed(names[1:-1])} {'lies' if len(passed) == 1 else 'lie'} on {member}"
        remedy = f"replace {member} by {parts}" if missing else f"remove {member}, which doubles {parts}"
        return ProblemError(f"members.{number}", f"{lies}, but a member is pinned only at its two ends; {remedy}")
    return None


def _indeterminate(members: int, holds: int, joints: int) -> ProblemError:
    surplus = members + holds - 2 * joints
    count = f"{joints} joints give {2 * joints} equations for {members} members and {holds} support forces"
    extra = "1 surplus member" if surplus == 1 else f"{surplus} surplus members"
    remedy = f"remove {surplus} member{'s' if surplus > 1 else ''}" + (", or free a support" if holds > 3 else "")
    return ProblemError("members", f"the truss is statically indeterminate, with {extra} ({count}); {remedy}")


def _mechanism(setup: TrussSetup, lacking: int) -> ProblemError:
    """Name the joints that can move: a slightly stiffened truss still gives way almost wholly along its mechanism."""
    matrix = np.pad(_conditions(setup).matrix, ((0, 0), (0, lacking)))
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
    return ProblemError("members", f"the truss is a mechanism: {joints}; {remedy}")
