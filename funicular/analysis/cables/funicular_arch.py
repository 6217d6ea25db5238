"""A funicular arch is its method's own hanging cable, turned over."""

from typing import NamedTuple

import numpy as np
from msgspec import structs

from funicular.analysis.cables.fitting import HungCable
from funicular.analysis.cables.hanging import polygon_of
from funicular.analysis.cables.placing import hang, places
from funicular.analysis.cables.shape import Method
from funicular.geometry import Point
from funicular.model.axis import Centreline, CubicAxis, height
from funicular.model.kinds.arch import ArchResult, ArchSetup
from funicular.model.loads.movable import LoadPlace
from funicular.model.results import Node, Rows
from funicular.numerics.quadrature import subdivide

FUNICULAR_PIECES = 600  # the cubics that follow a funicular axis under its own weight
CROWN_SHARES = (0.5, 0.37, 0.61, 0.23, 0.79, 0.11, 0.9)  # of the span: where a crown is looked for, in turn
HIGH_ENOUGH = 0.2  # for a crown, as a share of the greatest of those rises


class ShapedArch(NamedTuple):
    """An arch whose axis is known, and whose loads have their places. Only a funicular one has a `cable`."""

    setup: ArchSetup
    axis: Centreline
    cable: HungCable | None = None


def shaped(setup: ArchSetup, method: Method) -> ShapedArch:
    if setup.axis is not None:
        return ShapedArch(setup, setup.axis)
    cable = hang(setup.inverted(), method)
    if setup.condition is not None or setup.movables is not None:
        setup = _as_found(setup, cable)
    x = setup.loading.x
    if setup.weight:
        x = subdivide(x, np.ceil(np.diff(x) / setup.span * FUNICULAR_PIECES).astype(np.intp))[0]
    leaving = np.array([cable.shape.read(at, after=True) for at in x[:-1].tolist()])
    arriving = np.array([cable.shape.read(at) for at in x[1:].tolist()])
    y = setup.left.y - cable.setup.gradient * (x - setup.left.x) + np.append(0.0, arriving[:, 0])
    axis = CubicAxis.fitted(x, y, -leaving[:, 2] / leaving[:, 1], -arriving[:, 2] / arriving[:, 1])
    setup.check_height(float(np.abs(arriving[:, 0]).max()))
    return ShapedArch(setup, axis, cable)


def _as_found(setup: ArchSetup, cable: HungCable) -> ArchSetup:
    """With its loads placed, and a true crown: the given point, or else one that is well clear of the chord."""
    hung = cable.setup
    x = hung.condition.at
    if hung.condition.fact != "sag":
        rises = {share: abs(cable.shape.read(setup.left.x + share * setup.span).depth) for share in CROWN_SHARES}
        share = next(share for share, rise in rises.items() if rise >= HIGH_ENOUGH * max(rises.values()))
        x = setup.left.x + share * setup.span
    return structs.replace(
        setup,
        right=Point(hung.right.x, 0.0 - hung.right.y),
        loading=structs.replace(hung.loading, right=0.0 - hung.loading.right),
        movables=hung.movables and hung.movables.turned_over(),
        crown=Point(x, -cable.point_at(x).y),
        hinge=x if setup.hinge is not None and not setup.hinge_stated else setup.hinge,
    )


def with_shape(result: ArchResult, arch: ShapedArch) -> ArchResult:
    """The result, with what is known of the axis and of the loads' places."""
    setup, axis, cable = arch
    if cable is None:
        if setup.movables is None:
            return result
        x = setup.movables.x
        found = zip(setup.movables.loads, x.tolist(), height(axis, x).tolist(), strict=True)
        stated = sorted((load.number, at, level) for load, at, level in found if load.stated)
        return structs.replace(result, places=tuple(LoadPlace(*each) for each in stated))
    x, y = polygon_of(cable.setup, cable.shape)[0].columns
    hung = places(cable)
    return structs.replace(
        result,
        notes=(*result.notes, *cable.notes),
        rise=cable.shape.read((setup.left.x + setup.right.x) / 2).depth,
        max_force=cable.shape.extremes().max_tension,
        nodes=Rows(Node, x, 0.0 - y),
        places=hung and tuple(LoadPlace(each.load, each.x, -each.y) for each in hung),
    )
