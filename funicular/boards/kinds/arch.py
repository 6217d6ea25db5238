"""An arch's construction, move by move."""

import numpy as np

from funicular.boards import poles, rules
from funicular.boards.figure import AS_USUAL, Asked, Closure, ConstructedBoard, Figure
from funicular.boards.polygons import Polygons, thrust_name
from funicular.boards.strips import CURVE_POINTS, Slicing, Spread, spread_of
from funicular.boards.things import BoardPoint, BoardPolygon, Thing
from funicular.construction.kinds.arch import ArchConstruction
from funicular.geometry import Point
from funicular.language.messages import message
from funicular.model.axis import height
from funicular.model.kinds.arch import ArchSetup
from funicular.numerics import Array
from funicular.numerics.quadrature import gauss, running_sum

PAST_THE_POLE = 1.1
TRIAL_CLEARANCE = 0.12  # between the supports and a trial polygon below them, as a share of the span
NO_THRUST = 1e-9  # an outer ray this steep never reaches a support's vertical
MOST_STATIONS = 200  # at each of which the thrust line is plotted
NEAR_ITS_LOAD = 0.2  # as a share of the span


def board(built: ArchConstruction, asked: Asked = AS_USUAL) -> ConstructedBoard:
    """A funicular arch under fixed upright loads is found like a three-hinged one, through its given point."""
    setup = built.setup
    cable = built.cable
    third = setup.crown.x if setup.axis is None else setup.hinge
    as_cable = cable is not None and (
        setup.condition is not None or setup.movables is not None or poles.by_two_tangents(cable.setup, asked.strips)
    )
    wanted = [] if setup.hinge is None else [setup.hinge]
    if cable is not None and as_cable:
        wanted = poles.wanted_edges(cable.setup, asked.strips)
    slicing = Slicing(setup.loading, _spread(built), setup.weight > 0, wanted, count=asked.strips)
    by_search = setup.axis is None and (setup.weight > 0 or setup.loading.inclined)
    known_axis = setup.axis is not None or by_search
    loads = slicing.loads(height(built.thrust.strips.axis, slicing.x) if known_axis else setup.crown.y)
    polygons = Polygons(poles.loads_on_lines(loads, cable.setup) if cable and cable.setup.on_lines else loads)
    if not slicing.forces.any():
        return ConstructedBoard(polygons.record)
    polygons.lay_off(setup.loading)
    left = polygons.point(setup.left)
    right = polygons.point(setup.right)
    start = left
    trial = None
    if cable is not None and as_cable:
        found = poles.pole_of(cable) if poles.is_searched(cable.setup) else None
        pole, right, trial = poles.place_pole(polygons, cable.setup, slicing, left, built.trial_pole, found)
    elif by_search or (third is None and not setup.hinges):
        pole, start = _searched(polygons, built, left)
    elif third is None:
        pole = _two_hinges(polygons, built, left, right)
    else:
        pole = _three_points(polygons, built, slicing, (left, right))

    sense = -1.0 if pole.x < float(polygons.line.value[:, 0].mean()) else 1.0
    polygons.step(
        message(
            "Join the pole O to each point of the load line: each ray is the force in the rib, in size and direction."
        )
    )
    polygons.ink_rays(pole, sense)
    polygon = _thrust_polygon(polygons, pole, start, right)
    if polygon is not None:
        _draw_thrust_line(polygons, built, slicing, polygon, pole, sense)
    closure = _reactions(polygons, setup, pole, (left, right))
    if trial is not None and polygon is not None:
        polygons.record.amend(
            polygons.slid_below(trial, float(polygon.value[:, 1].min()) - TRIAL_CLEARANCE * setup.span)
        )
    if not known_axis and polygon is not None:
        polygons.record.amend(polygons.slid_onto(polygon.value))
    return ConstructedBoard(
        polygons.record, Figure(polygons.loads, pole.value, None if polygon is None else polygon.value), closure
    )


def _spread(built: ArchConstruction) -> Spread:
    """The distributed loads, and the rib's own weight along its axis."""
    setup = built.setup
    strips = built.thrust.strips
    loads = spread_of(setup.loading)
    if not setup.weight:
        return loads
    places, weights = gauss(8)

    def since_edge(strip: np.typing.NDArray[np.intp], t: Array) -> tuple[Array, Array]:
        """The weight from a strip's edge to t, and its moment about the left support."""
        first = strips.t[strip][:, None]
        x, _, _, _, speed = strips.frame(strip[:, None], first + (t[:, None] - first) * places)
        slices = setup.weight * speed * (t[:, None] - first) * weights
        return slices.sum(axis=1), (slices * (x - setup.left.x)).sum(axis=1)

    to_edges = [running_sum(each) for each in since_edge(np.arange(len(strips.t) - 1), strips.t[1:])]

    def left_of(x: Array) -> Array:
        strip, t = strips.find(x, False)
        return np.array([whole[strip] + part for whole, part in zip(to_edges, since_edge(strip, t), strict=True)])

    def spread(start: Array, end: Array) -> tuple[Array, Array]:
        own, about_support = left_of(end) - left_of(start)
        carried, bend = loads(start, end)
        return carried + own, bend + own * (end - setup.left.x) - about_support

    return spread


def _three_points(
    polygons: Polygons, built: ArchConstruction, slicing: Slicing, supports: tuple[BoardPoint, BoardPoint]
) -> BoardPoint:
    """Each half is a beam between two points: its closing line marks a point, and its chord the pole's locus."""
    setup = built.setup
    board = polygons.board
    left, right = supports
    place = setup.crown if setup.axis is None else setup.third_hinge(setup.axis)
    assert place is not None
    third = polygons.point(place)
    trial_pole = polygons.usable_pole(built.thrust.trial_pole)
    polygons.choose_trial_pole(trial_pole)
    string, offset = slicing.tangent_at(place.x)
    # Within a strip the polygon of tangents passes above the funicular itself, by the load's moment over H.
    on_tangent = polygons.shifted(third, 0.0, -offset / (trial_pole.x - polygons.mark(string).x))
    # With no string named, a load may be dragged past the hinge.
    corners = polygons.corners(trial_pole, on_tangent, string if polygons.loads.has_strips else None)
    first = board.meet(polygons.vertical(left), polygons.string(0, trial_pole, corners[0]))
    last = board.meet(polygons.vertical(right), polygons.string(-1, trial_pole, corners[-1]))
    if setup.axis is None:
        strings = message(
            "Draw a string parallel to each trial ray, from one line of action to the next, "
            "starting both ways from the given point."
        )
        closing = message("Close each half of the trial polygon, from the given point to a support's vertical.")
    else:
        strings = message(
            "Draw a string parallel to each trial ray, from one line of action to the next, "
            "starting both ways from the third hinge."
        )
        closing = message("Close each half of the trial polygon, from the hinge to a support's vertical.")
    polygons.draw_trial_strings(polygons.joined(first, corners, last), strings)
    polygons.step(closing, trial=True)
    polygons.ink("action", left, first)
    polygons.ink("action", right, last)
    polygons.ink("trial-closing", first, third)
    polygons.ink("trial-closing", third, last)

    if polygons.loads.upright:
        marking = message("From O′, draw parallels to the two closing lines: they mark $m$ and $n$ on the load line.")
    else:
        marking = message(
            "From O′, draw parallels to the two closing lines: "
            "they mark $m$ and $n$ on the verticals through the load line's ends."
        )
    polygons.step(marking, trial=True)
    marks = polygons.dividing_point(trial_pole, first, third), polygons.dividing_point(trial_pole, third, last, -1)
    for mark, name, end in zip(marks, "mn", (0, -1), strict=True):
        polygons.ink("action", polygons.mark(end), mark)
        polygons.ink("trial-closing", trial_pole, mark)
        polygons.ink("trial-mark", mark, name=name)

    polygons.step(
        message("Through $m$ and $n$, draw parallels to the chords of the two halves: they meet at the pole."),
        trial=True,
    )
    pole = board.meet(
        board.parallel(board.join(left, third), marks[0]), board.parallel(board.join(third, right), marks[1])
    )
    polygons.ink("guide", left, third)
    polygons.ink("guide", third, right)
    for mark in marks:
        polygons.ink("guide", mark, board.between(mark, pole, PAST_THE_POLE))
    return pole


def _two_hinges(polygons: Polygons, built: ArchConstruction, left: BoardPoint, right: BoardPoint) -> BoardPoint:
    """A trial funicular gives the line of all poles whose thrust line passes through both hinges."""
    board = polygons.board
    trial_pole = polygons.usable_pole(built.thrust.trial_pole)
    polygon = polygons.strung(trial_pole, left, polygons.vertical(right))
    polygons.choose_trial_pole(trial_pole)
    caption = message(
        "Draw a string parallel to each trial ray, from one line of action to the next, starting from the left hinge."
    )
    polygons.draw_trial_strings(polygon, caption)

    polygons.step(
        message("Close the trial polygon on the far support's vertical; a parallel from O′ marks $m$."), trial=True
    )
    end = polygon[-1]
    mark = polygons.dividing_point(trial_pole, left, end, -1)
    polygons.ink("action", right, end)
    polygons.ink("trial-closing", left, end)
    polygons.ink("trial-closing", trial_pole, mark)
    polygons.ink("trial-mark", mark, name="m")

    caption = message(
        "The pole lies on the parallel to the chord through $m$. "
        "It is found by search, so that the rib bends without moving its supports apart."
    )
    polygons.step(caption, trial=True)
    found = polygons.record.found_by_search(BoardPoint, built.thrust.pole, "force")
    pole = board.meet(board.parallel(board.join(left, right), mark), polygons.vertical(found))
    polygons.ink("guide", mark, pole)
    return pole


def _searched(polygons: Polygons, built: ArchConstruction, left: BoardPoint) -> tuple[BoardPoint, BoardPoint]:
    """The pole, and the thrust line's start, which is the fixing moment over H from a fixed support."""
    result = built.result
    pole = polygons.record.found_by_search(BoardPoint, built.thrust.pole, "force")
    if built.setup.axis is None:
        caption = message(
            "No ruler finds this pole: it is found by search, so that the arch passes through the given point."
        )
        polygons.step(caption, trial=True)
        return pole, left
    caption = message(
        "No ruler finds this pole, or where the thrust line starts: they are found by search, "
        "so that the rib bends without moving or turning its fixed ends."
    )
    polygons.step(caption, trial=True)
    raised = -(result.reactions.left.moment or 0.0) / result.horizontal if result.horizontal else 0.0
    return pole, polygons.record.found_by_search(BoardPoint, Point(left.x, left.y + raised), "form")


def _thrust_polygon(polygons: Polygons, pole: BoardPoint, start: BoardPoint, right: BoardPoint) -> BoardPolygon | None:
    """None where a string is upright or runs along its load, so that it never meets the next line."""
    rays = np.array([*pole.value]) - polygons.line.value
    if np.abs(rays[[0, -1], 0]).min() <= NO_THRUST * np.abs(rays).max():
        return None
    try:
        return polygons.strung(pole, start, polygons.vertical(right))
    except ValueError:
        return None


def _draw_thrust_line(
    polygons: Polygons, built: ArchConstruction, slicing: Slicing, polygon: BoardPolygon, pole: BoardPoint, sense: float
) -> None:
    hinges = built.setup.hinges
    if not polygons.loads.has_strips:
        captions = {
            3: message(
                "Draw each string parallel to its ray: this is the thrust line, which passes through all three hinges."
            ),
            2: message(
                "Draw each string parallel to its ray: this is the thrust line, which passes through both hinges."
            ),
            0: message("Draw each string parallel to its ray: this is the thrust line."),
        }
        polygons.step(captions[0 if built.setup.axis is None else hinges])
        polygons.ink_strings(polygon, pole, sense)
        return
    polygons.step(
        message("Draw a string parallel to each ray: this polygon touches the thrust line at every strip's edge.")
    )
    polygons.ink_tangents(polygon)
    captions = {
        3: message("Draw the thrust line inside its tangents: it passes through all three hinges."),
        2: message("Draw the thrust line inside its tangents: it passes through both hinges."),
        0: message("Draw the thrust line inside its tangents."),
    }
    polygons.step(captions[0 if built.setup.axis is None else hinges])
    curve = polygons.curve(polygon, pole, slicing.tangents_for(_plotted(built)))
    reach = NEAR_ITS_LOAD * built.setup.span
    line = polygons.record.make(BoardPolygon, rules.turning, curve, polygon, polygons.given, numbers=(reach,))
    # Where sideways loads outweigh the thrust, a ray points the other way.
    pulls = pole.x - polygons.line.value[:, 0]
    strings = np.sort(polygons.loads.places[:, 0]).searchsorted((curve.value[1:, 0] + curve.value[:-1, 0]) / 2)
    is_plain = np.abs(pulls) > NO_THRUST * np.abs(pulls).max()
    polygons.ink_by_sense("curve", line, np.where(is_plain, np.sign(pulls), sense)[strings].tolist())


def _plotted(built: ArchConstruction) -> Array:
    setup = built.setup
    strips = built.thrust.strips
    t = np.linspace(strips.t[0], strips.t[-1], CURVE_POINTS)
    even = strips.axis.trace(t, t)[0].clip(setup.left.x, setup.right.x)
    return np.union1d(even, setup.loading.x[setup.loading.pointed | (len(setup.loading.x) < MOST_STATIONS)])


def _reactions(
    polygons: Polygons, setup: ArchSetup, pole: BoardPoint, supports: tuple[BoardPoint, BoardPoint]
) -> Closure:
    board = polygons.board
    if setup.tie:
        polygons.step(
            message("A parallel to the tie through O is the tie's force, and divides the load line into the reactions.")
        )
        first, last = polygons.ends_with(setup.loading)
        mark = board.meet(polygons.vertical(last), board.parallel(board.join(*supports), pole))
        polygons.ink("cable-ray", mark, pole, words=message("tie"), axial=1.0 if pole.x < mark.x else -1.0)
        polygons.ink_reactions(first, last, mark)
        closure = Closure(first, mark, last)
    else:
        closure = polygons.close_on_the_pole(setup.loading, pole)
    thrust = polygons.record.make(Thing, rules.component, pole, polygons.origin, board.line(pole, 0), numbers=(0.0,))
    polygons.ink("distance", polygons.origin, pole, name=thrust_name(setup.loading), axial=thrust)
    return closure
