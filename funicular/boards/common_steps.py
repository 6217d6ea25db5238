"""Steps that every construction with one pole shares."""

from itertools import pairwise

import numpy as np

from funicular.boards.figure import Figure, Loads
from funicular.boards.steps import Move, Step, force, form
from funicular.geometry import Line, Point
from funicular.language.text import lettered
from funicular.model.loads.loading import Loading
from funicular.numerics import Array

MOST_LINES = 240  # more rays than this would print as a solid wedge


def mark_name(index: int) -> str:
    return lettered(index, "pqrstuvwxyz")


def shown(count: int) -> list[int]:
    """The indices to draw out of so many lines: all of them, or an even choice that keeps both ends."""
    return list(range(count)) if count <= MOST_LINES else np.linspace(0, count - 1, 41).round().astype(int).tolist()


def thrust_name(loading: Loading) -> str:
    """Under sideways loads the horizontal force changes along the span, and the pole distance is that at A."""
    return "H_A" if loading.right[1:-1].any() else "H"


def load_line(loads: Loads, on_supports: Loading | None = None) -> Step:
    points = loads.points
    kept = shown(len(loads.names) + 1)
    lettered_all = len(points) <= 8 and not loads.has_strips
    moves = [force("load", points[a], points[b], name=loads.names[a] if b == a + 1 else "") for a, b in pairwise(kept)]
    names = [mark_name(i) if lettered_all else "" for i in kept]
    if lettered_all and np.abs(points[-1]).max() <= 1e-9 * np.abs(points).max():  # it ends where it began
        names[0] = f"{names[0]}, {names[-1]}"
        names[-1] = ""
    moves += [force("mark", points[i], name=name) for i, name in zip(kept, names, strict=True)]
    if on_supports is not None:
        first, last = support_loads(loads, on_supports)
        extra = ((first, points[0], "F_A"), (points[-1], last, "F_B"))
        moves += [force("load", tail, head, name=name) for tail, head, name in extra if (tail != head).any()]
    strips = "Cut the distributed load into strips, and lay off" if loads.has_strips else "Lay off"
    return Step(
        f"{strips} the loads in order, head to tail and to scale: this is the load line.",
        tuple(moves),
        strip_edges=loads.cuts,
    )


def support_loads(loads: Loads, loading: Loading) -> tuple[Array, Array]:
    """The ends of the load line once it is lengthened by the loads that stand on the supports."""
    return np.array([-loading.right[0], loading.down[0]]), loads.points[-1] + [loading.right[-1], -loading.down[-1]]


def trial_rays(loads: Loads, pole: Point) -> Step:
    points = loads.points
    moves = (
        *(force("trial-ray", points[i], pole, index=i) for i in shown(len(points))),
        force("trial-pole", pole, name="O′"),
    )
    return Step("Choose any trial pole O′, and join it to each point of the load line.", moves, trial=True)


def trial_strings(loads: Loads, corners: Array, where: str = "") -> Step:
    reach = [form("action", loads.places[i], corners[i + 1]) for i in shown(len(loads.names))]
    caption = f"Draw a string parallel to each trial ray, from one line of action to the next{where}."
    return Step(caption, (*reach, Move("form", "trial-string", corners)), trial=True)


def below(corners: Array, level: float) -> Array:
    """A funicular slid down its vertical lines of action until it is clear below a level."""
    return np.asarray(corners - [0.0, corners[:, 1].max() - level])


def dividing_point(pole: Point, first: Array, last: Array) -> Point:
    return Line.vertical(0.0).meet(Line.through(Point(*first), Point(*last)).parallel(pole))


def closing_steps(pole: Point, corners: Array, supports: tuple[Point, Point]) -> tuple[Step, Step]:
    first = corners[0]
    last = corners[-1]
    mark = dividing_point(pole, first, last)
    reach = (form("action", supports[0], first), form("action", supports[1], last))
    return (
        Step(
            "Join the trial polygon's two ends: this is its closing line.",
            (*reach, form("trial-closing", first, last)),
            True,
        ),
        Step(
            "Through O′, draw a parallel to that closing line: it divides the load line at m.",
            (force("trial-closing", pole, mark), force("trial-mark", mark, name="m")),
            trial=True,
        ),
    )


def through_point(trial_pole: Point, trial: Array, start: Point, point: Point, pole: Point, name: str) -> list[Step]:
    """A second closing line fixes the pole whose funicular runs from `start` through a point."""
    on_trial = np.array([point.x, np.interp(point.x, *trial.T)])
    mark = dividing_point(trial_pole, trial[0], on_trial)
    closing = (form("action", point, on_trial), form("trial-closing", trial[0], on_trial))
    return [
        Step(
            f"Close the trial polygon again, from its start to below {name}; a parallel from O′ marks n.",
            (*closing, force("trial-closing", trial_pole, mark), force("trial-mark", mark, name="n")),
            trial=True,
        ),
        Step(
            f"Through n, draw a parallel to the line from A to {name}: it cuts the line through m at the pole.",
            (form("guide", start, point), force("guide", mark, mark + (pole - mark) * 1.12)),
            trial=True,
        ),
    ]


def rays(figure: Figure, sense: float | None) -> list[Move]:
    """The rays from the true pole; `sense` is 1 in a cable, -1 in an arch, and None where they are no real forces."""
    points = figure.loads.points
    names = figure.loads.names
    moves = []
    strips = [False, *(name.startswith("W") for name in names), False]
    for i in shown(len(points)):
        size = None if sense is None else sense * figure.pole.distance(Point(*points[i]))
        if not figure.loads.has_strips:
            name = "" if len(points) > MOST_LINES else str(i + 1) if sense is None else f"T_{i + 1}"
            moves.append(force("ray", points[i], figure.pole, name=name, index=i, axial=size))
        elif i in (0, len(names)):
            name = "" if sense is None else "T_B" if i else "T_A"
            moves.append(force("ray", points[i], figure.pole, name=name, axial=size))
        else:
            moves.append(force("fan" if strips[i] and strips[i + 1] else "ray", points[i], figure.pole, axial=size))
    return moves


def strings(figure: Figure, sense: float | None) -> list[Move]:
    """The strings of a polygon, one for each ray."""
    corners = figure.corners
    points = figure.loads.points
    if corners is None:
        return []
    if len(points) > MOST_LINES:
        return [Move("form", "curve", corners, axial=sense)]
    sizes = np.hypot(*(points - [*figure.pole]).T).tolist()
    return [
        form(
            "string",
            a,
            b,
            name=str(i + 1) if sense is None else f"T_{i + 1}",
            index=i,
            axial=sense and sense * sizes[i],
        )
        for i, (a, b) in enumerate(pairwise(corners))
    ]


def tangents(figure: Figure) -> list[Move]:
    """The polygon of the strips' resultants, which touches the curve at every strip's edge."""
    if figure.corners is None:
        return []
    strips = [i + 1 for i, name in enumerate(figure.loads.names) if name.startswith("W")]
    corners = (
        [form("corner", figure.corners[i], name=figure.loads.names[i - 1]) for i in strips] if len(strips) <= 40 else []
    )
    return [Move("form", "tangent", figure.corners), *corners]


def vertical_reactions(first: Array, last: Array, level: float) -> list[Move]:
    """The two vertical reactions, which climb back from the end of the load line to its start by way of `level`."""
    return [
        force("reaction", last, (last[0], level), name="V_B"),
        force("reaction", (first[0], level), first, name="V_A"),
    ]
