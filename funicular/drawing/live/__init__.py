"""A figure whose givens can be dragged in a web page, where the board's record is played again."""

from collections.abc import Callable, Sequence

from funicular.boards import rules
from funicular.boards.board import Board
from funicular.boards.record import Operation
from funicular.drawing.live import boards
from funicular.drawing.live.kinds import has_live
from funicular.drawing.live.page import Still, page_words, told_of, wanted
from funicular.drawing.live.play import MOST_HANDLES, Play
from funicular.drawing.live.problems import Movable
from funicular.drawing.live.program import Program
from funicular.drawing.live.scene import Json, LiveScene, UnknownRole
from funicular.drawing.live.trying import HandleTrial
from funicular.drawing.sources import Source
from funicular.geometry import Vector
from funicular.language.messages import message, said
from funicular.model.errors import CrossCheckError, ProblemError
from funicular.model.kinds.truss import TrussSetup
from funicular.render.live import LiveFigure, known_rules, stepped
from funicular.render.sheet import Sheet, Stroke
from funicular.solver.solution import working

__all__ = ["Still", "live_figure"]

MOST_MOVES = 1000  # more could not be painted sixty times a second
MOST_FREE_JOINTS = 12  # each handle is proved by a search for the shape, whose cost grows with their square


def live_figure(source: Source, still: Still, steps: Callable[[], Sequence[Sheet]]) -> LiveFigure:
    """Where nothing on the finished figure can be dragged truly, its steps are played instead."""
    told = _draggable(source, still)
    if told is not None and any("last" not in handle for handle in told["handles"]):
        return LiveFigure.of(told)
    hint = said(message("Nothing in this construction can be dragged, but its steps can be played."))
    return stepped(steps(), still.options.theme.colours, page_words() | {"hint": hint})


def _draggable(source: Source, still: Still) -> Json | None:
    if isinstance(source, Board):
        play, terms = boards.play_of(source)
        movable = None
    elif has_live(source.kind) and (movable := _movable(source)) is not None:
        play = movable.play
    else:
        return None
    if not 0 < len(play.grips) <= MOST_HANDLES:
        return None
    declared = len(play.record.operations)
    try:
        scene = LiveScene(play, still.options, still.units, movable is None)
    except UnknownRole:
        return None
    program = Program(play.record, wanted(play, scene), declared)
    if not {each.rule.__name__ for each in program.operations.values()} <= known_rules():
        return None
    if movable is not None:
        terms = HandleTrial(play, program, movable.moved).true_terms()
        _start_as_on_the_sheet(play, program, still)
    return told_of(play, scene, program, terms, still, movable is None)


def _movable(source: Source) -> Movable | None:
    """None where there is too much to drag, or nothing is left once the moving loads are taken off."""
    assert not isinstance(source, Board)
    figure = working(source).figure
    is_crowded = figure is not None and len(figure.loads.names) > MOST_HANDLES
    setup = working(source).setup
    is_crowded |= isinstance(setup, TrussSetup) and len(setup.free) > MOST_FREE_JOINTS
    if is_crowded or sum(len(step.moves) for step in source.steps) > MOST_MOVES:
        return None
    try:
        return Movable(source)
    except (ProblemError, CrossCheckError):
        return None


def _start_as_on_the_sheet(play: Play, program: Program, still: Still) -> None:
    """A sheet slides a beam's funicular down to make room for its graphs, and the live one must lie on it."""
    start = play.free_start
    panel = still.layout.panels.get("form")
    if start is None or panel is None:
        return
    drawn = [each.mark for each in panel.canvas.marks if isinstance(each.mark, Stroke)]
    closing = next((stroke for stroke in drawn if stroke.role == "closing-line"), None)
    recorded = play.drawn_point("form", "closing")
    if closing is not None and recorded is not None:
        canvas = panel.canvas
        drop = (closing.points[0] - canvas.at(*recorded.value)).imag * canvas.per_mm / canvas.stretch
        program.operations[start] = Operation(rules.given, (), (play.record.values[start] + Vector(0.0, -drop),))
