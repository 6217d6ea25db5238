"""Rigid bodies by algebra: three equations for each body and two for each pin, solved together."""

from typing import NamedTuple

import numpy as np

from funicular.geometry import Point, Vector
from funicular.model.bodies import GROUND, NO_FORCE, Assembly
from funicular.numerics import Array

SINGULAR = 1e-7  # a singular value that is less than this share of the greatest is none
TAKES_PART = 1e-5  # a body or a link has no part in a motion or a surplus if its share is less


class Balance(NamedTuple):
    """Each link's force, where the loads fix it. Where the bodies can move, some load may be `left_over`."""

    values: list[float]
    loose: list[int]  # the bodies that can move
    motions: int  # in how many ways
    surplus: list[int]  # the links that could push against each other with no load at all
    redundants: int  # in how many ways
    left_over: float  # as a force


def balance(assembly: Assembly) -> Balance:
    """A moment is divided by the assembly's size, so that every equation and every unknown is a force."""
    size = assembly.size
    origin = assembly.links[0].hold.point

    def effect(point: Point, force: Vector, couple: float) -> tuple[float, float, float]:
        return force.x, force.y, ((point - origin).cross(force) + couple) / size

    matrix = np.zeros((len(assembly.bodies) + 1, 3, len(assembly.links)))  # the last body is the ground
    loads = np.zeros(matrix.shape[:2])
    for number, (on, by, (point, direction), _) in enumerate(assembly.links):
        matrix[on, :, number] = effect(point, direction or NO_FORCE, 0.0 if direction else size)
        matrix[by, :, number] -= matrix[on, :, number]
    for number, body in enumerate(assembly.bodies):
        for load in body.loads:
            loads[number] += effect(*load[:3])
    kept = np.ones(loads.shape, dtype=bool)
    kept[GROUND] = False
    kept[:GROUND, 2] = [not body.pin for body in assembly.bodies]
    owners = kept.nonzero()[0]
    rows, singular, columns = np.linalg.svd(matrix[kept])
    rank = int((singular > SINGULAR * singular[0]).sum())
    along = rows.T @ -loads[kept]
    values = columns[:rank].T @ (along[:rank] / singular[:rank])
    values *= [1.0 if link.hold.direction else size for link in assembly.links]
    return Balance(
        values=values.tolist(),
        loose=sorted(set(owners[_taking_part(rows.T[rank:])].tolist())),
        motions=len(rows) - rank,
        surplus=np.flatnonzero(_taking_part(columns[rank:])).tolist(),
        redundants=len(columns) - rank,
        left_over=float(np.linalg.norm(along[rank:])),
    )


def _taking_part(modes: Array) -> np.typing.NDArray[np.bool_]:
    return np.asarray(np.abs(modes).max(axis=0, initial=0.0) > TAKES_PART)
