"""A solution's construction as a board of the user's own."""

from collections.abc import Iterator
from typing import Any

from funicular.boards.board import Board
from funicular.geometry import Point
from funicular.language.text import support_name
from funicular.model.errors import ProblemError
from funicular.model.kinds.beam import BeamSetup
from funicular.solver.details import SolvedProblem, details_of
from funicular.solver.kinds import solver_of
from funicular.solver.notation import Jointed


def board_from(solution: SolvedProblem) -> Board:
    """The recorded moves, with the structure's points, its supports and its point loads among the givens."""
    details = details_of(solution)
    if not details.steps:
        raise ProblemError("board", "this problem is solved by equilibrium alone, so it has no construction")
    board = Board(solution.problem.title, units=solution.units)
    record = details.constructed.record.copy()
    record.traces = True
    board.record = record
    steps, record.headings = record.headings, []
    points = {name: board.point(point.x, point.y, name) for name, point in _points(solution)}
    setup: Any = details.setup
    for name in setup.joint_names()[1] if isinstance(setup, Jointed) else [each for each in "AB" if each in points]:
        board.support(points[name])
    if isinstance(setup, BeamSetup):
        board.draw(*(board.point(x, setup.left.y) for x in setup.loading.x[[0, -1]].tolist()), style="structure")
    if (figure := details.figure) is not None and not isinstance(setup, Jointed):
        loads = figure.loads
        for at, force, name, is_strip in zip(
            *(loads.places.tolist(), loads.forces.tolist()), loads.names, loads.is_strip, strict=True
        ):
            if any(force) and not is_strip:
                board.load(board.point(*at), force[0], force[1], name)
    record.headings = steps
    return board


def _points(solution: SolvedProblem) -> Iterator[tuple[str, Point]]:
    details = details_of(solution)
    setup: Any = details.setup
    result: Any = details.result
    if isinstance(setup, Jointed):
        joints: Any = setup
        yield from zip(setup.joint_names()[0], (Point(*each) for each in joints.joints.tolist()), strict=True)
    elif names := solver_of(solution.kind).TRAITS.node_names(setup):
        yield from ((name, Point(node.x, node.y)) for name, node in zip(names, result.nodes or (), strict=False))
    elif isinstance(setup, BeamSetup):
        yield from ((support_name(index), Point(each.x, setup.left.y)) for index, each in enumerate(setup.supports))
    elif hasattr(setup, "left"):
        yield from (("A", setup.left), ("B", setup.right))
