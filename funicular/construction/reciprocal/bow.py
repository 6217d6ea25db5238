"""Bow's notation: the spaces of a plane truss, lettered clockwise outside it and numbered inside."""

import math
from typing import NamedTuple

import numpy as np
import shapely

from funicular.language.messages import Message, message
from funicular.language.text import lettered, printable
from funicular.model.kinds.truss import TrussSetup
from funicular.numerics import Array, Indices

CENTRE_DECIMALS = 9  # so that rounding does not order two spaces that are one above the other
NEARLY_UPRIGHT = 0.9  # the sine of a bearing
CLEAR_ANGLE = 0.3  # in radians: an arrow this far from the members is as clear as need be


class NoReciprocal(Exception):
    """The truss has no reciprocal figure, for the reason given."""

    def __init__(self, reason: Message) -> None:
        super().__init__(reason)
        self.reason = reason


class External(NamedTuple):
    """A load or a reaction, and the bearing (radians) on which it leaves the joint into the open."""

    joint: int
    reaction: bool
    bearing: float


class Spaces(NamedTuple):
    """Outer space i follows external force i, clockwise; the inner spaces come after them, from left to right."""

    externals: tuple[External, ...]
    sides: Indices  # for each member, the space on its left and on its right, seen from its first joint
    panels: tuple[tuple[int, ...], ...]  # the joints round each inner space

    def name(self, space: int) -> str:
        outer = len(self.externals)
        return lettered(space, "abcdefghijklmnpqrstuvwxyz") if space < outer else str(space - outer + 1)


def member_name(setup: TrussSetup, member: int) -> str:
    return "–".join(printable(setup.names[joint]) for joint in setup.members[member].tolist())


def spaces(setup: TrussSetup) -> Spaces:
    """Each member has two sides, numbered 2 × member and one more; a space is a walk along sides, keeping them left."""
    _refuse_crossings(setup)
    tails = setup.members.ravel()
    heads = setup.members[:, ::-1].ravel()
    spans = setup.joints[heads] - setup.joints[tails]
    bearings = np.arctan2(spans[:, 1], spans[:, 0])
    walks = _walks(tails, bearings)
    if len(walks) != len(setup.members) - len(setup.joints) + 2 or len(np.unique(tails)) != len(setup.joints):
        raise NoReciprocal(
            message("There is no Cremona diagram and no cross-check, because it falls into separate parts.")
        )
    x, y = (setup.joints - setup.joints[0])[tails].T
    swept = (x * spans[:, 1] - y * spans[:, 0]).tolist()
    rim = walks.pop(int(np.argmin([sum(swept[side] for side in walk) for walk in walks])))
    externals, outer = _externals(setup, rim, tails.tolist(), bearings.tolist())
    places = np.column_stack((x, y)).tolist()
    walks.sort(
        key=lambda walk: [round(sum(places[side][i] for side in walk) / len(walk), CENTRE_DECIMALS) for i in (0, 1)]
    )
    sides = np.empty(len(tails), dtype=np.intp)
    sides[rim] = outer
    sides[[side for walk in walks for side in walk]] = [
        len(externals) + i for i, walk in enumerate(walks) for _ in walk
    ]
    return Spaces(externals, sides.reshape(-1, 2), tuple(tuple(tails[walk].tolist()) for walk in walks))


def _refuse_crossings(setup: TrussSetup) -> None:
    lines = np.asarray(shapely.linestrings(setup.joints[setup.members]))
    if shapely.is_simple(shapely.multilinestrings(lines)):
        return
    tree = shapely.STRtree(lines)
    for first, line in enumerate(lines):
        for second in tree.query(line, "intersects").tolist():
            if second > first and not shapely.is_simple(shapely.multilinestrings(lines[[first, second]])):
                raise NoReciprocal(_overlap(setup, first, second, line.touches(lines[second])))


def _overlap(setup: TrussSetup, first: int, second: int, touching: bool) -> Message:
    names = {"first": member_name(setup, first), "second": member_name(setup, second)}
    if touching:
        return message(
            "There is no Cremona diagram and no cross-check, because members {first} and {second} touch, unpinned.",
            **names,
        )
    return message(
        "There is no Cremona diagram and no cross-check, because members {first} and {second} cross.", **names
    )


def _walks(tails: Indices, bearings: Array) -> list[list[int]]:
    order = np.lexsort((bearings, tails))
    first = tails[order].searchsorted(tails[order])
    last = tails[order].searchsorted(tails[order], "right") - 1
    rank = np.arange(len(order))
    clockwise = np.empty(len(order), dtype=np.intp)
    clockwise[order] = order[np.where(rank == first, last, rank - 1)]
    following = clockwise[rank ^ 1].tolist()
    walks = []
    seen = [False] * len(following)
    for start in range(len(following)):
        walk = []
        side = start
        while not seen[side]:
            seen[side] = True
            walk.append(side)
            side = following[side]
        if walk:
            walks.append(walk)
    return walks


def _externals(
    setup: TrussSetup, rim: list[int], tails: list[int], bearings: list[float]
) -> tuple[tuple[External, ...], list[int]]:
    """The external forces in clockwise order from the leftmost support, and the space beside each side of the rim."""
    wedges: dict[int, list[tuple[int, float, float]]] = {}
    for position, side in enumerate(rim):
        back = bearings[rim[position - 1] ^ 1]
        wedges.setdefault(tails[side], []).append((position, back, (back - bearings[side]) % math.tau or math.tau))
    wanted = [(joint, True, [-math.pi / 2]) for joint in setup.supports]
    wanted += [(joint, False, [math.atan2(-fy, -fx), math.atan2(fy, fx)]) for joint, (fx, fy) in setup.loads.items()]
    placed = []
    for joint, reaction, choices in wanted:
        if joint not in wedges:
            raise NoReciprocal(_at_inner_joint(printable(setup.names[joint]), reaction))
        if joint in setup.supports and not reaction:
            choices = sorted(
                choices, key=lambda bearing: math.sin(bearing) < -NEARLY_UPRIGHT
            )  # the support stands below
        position, turn, bearing = _opening(wedges[joint], choices)
        placed.append((position, turn, External(joint, reaction, bearing)))
    placed.sort()
    start = min(
        (i for i, each in enumerate(placed) if each[2].reaction), key=lambda i: tuple(setup.joints[placed[i][2].joint])
    )
    passed = np.searchsorted([position for position, _, _ in placed], np.arange(len(rim)), "right")
    return tuple(each for _, _, each in placed[start:] + placed[:start]), ((passed - 1 - start) % len(placed)).tolist()


def _at_inner_joint(name: str, reaction: bool) -> Message:
    if reaction:
        return message(
            "There is no Cremona diagram and no cross-check, because the inner joint {joint} has a support.", joint=name
        )
    return message(
        "There is no Cremona diagram and no cross-check, because the inner joint {joint} has a load.", joint=name
    )


def _opening(wedges: list[tuple[int, float, float]], choices: list[float]) -> tuple[int, float, float]:
    """The first of the bearings that points clear of the members, or else the one that comes nearest to it."""
    options = []
    for bearing in choices:
        for position, back, width in wedges:
            turn = (back - bearing) % math.tau
            options.append((min(turn, width - turn, CLEAR_ANGLE), position, min(turn, width), bearing))
    return max(options, key=lambda option: option[0])[1:]
