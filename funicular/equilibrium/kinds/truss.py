"""A truss by algebra: two equations at every joint, solved together."""

from itertools import pairwise

import numpy as np

from funicular.language.text import listed, printable
from funicular.model.errors import ProblemError
from funicular.model.kinds.truss import Member, TrussResult, TrussSetup
from funicular.model.results import Reaction
from funicular.numerics import Array

LOOSE = 1e6  # a truss whose members would carry this many times its load is as good as a mechanism
IN_LINE = 2e-4  # of a member's length, which allows for coordinates typed to four digits
IRREGULAR = 0.7390851332  # any number that is no simple share of a turn
STIFFENING = 1e-13  # added to a mechanism's equations, so that they can be solved
SCATTER = 1e-14  # added at random too, in case the stiffening happens to miss the mechanism
LEAST_MOTION = 1e-5  # a joint that moves less than this share of the most is held


def solve(setup: TrussSetup) -> TrussResult:
    holds = [2 * joint + axis for joint, kind in setup.supports.items() for axis in ((0, 1) if kind == "pin" else (1,))]
    count = len(setup.members)
    equations = 2 * len(setup.joints)
    if count + len(holds) > equations:
        raise _unsplit(setup, doubled=True) or _indeterminate(count, len(holds), len(setup.joints))
    spans = setup.spans()
    lengths = np.hypot(*spans.T)
    matrix = np.zeros((equations, equations))
    for end, sign in enumerate((1, -1)):
        for axis in (0, 1):
            matrix[2 * setup.members[:, end] + axis, np.arange(count)] = sign * spans[:, axis] / lengths
    matrix[holds, count + np.arange(len(holds))] = 1.0
    loads = np.zeros((len(setup.joints), 2))
    loads[list(setup.loads)] = list(setup.loads.values())
    unknowns = _solved(matrix, -loads.ravel())
    if unknowns is None:
        lacking = equations - count - len(holds)
        raise (lacking and _unsplit(setup)) or _mechanism(setup, matrix, lacking)
    held = np.zeros(equations)
    held[holds] = unknowns[count:]
    ends = [(setup.names[a], setup.names[b]) for a, b in setup.members.tolist()]
    return TrussResult(
        members=tuple(map(Member, ends, unknowns[:count].tolist(), lengths.tolist())),
        reactions={setup.names[joint]: Reaction.of(held[2 * joint], held[2 * joint + 1]) for joint in setup.supports},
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


def _mechanism(setup: TrussSetup, matrix: Array, lacking: int) -> ProblemError:
    """Name the joints that can move: a slightly stiffened truss still gives way almost wholly along its mechanism."""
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
