"""A figure whose givens can be dragged in a web page, where the board's record is played again."""

import warnings
from collections.abc import Callable, Sequence

from funicular.boards import rules
from funicular.boards.board import Board
from funicular.boards.record import Operation
from funicular.drawing.live import boards
from funicular.drawing.live.kinds import has_live
from funicular.drawing.live.model import MOST_HANDLES, LiveModel
from funicular.drawing.live.page import StillFigure, page_words, payload_of, wanted
from funicular.drawing.live.problems import RestatedProblem, solving_once
from funicular.drawing.live.replay import Replay
from funicular.drawing.live.scene import Json, LiveScene, UnknownRole
from funicular.drawing.live.sensitivity import Sensitivities
from funicular.drawing.live.sweeping import Sweep, asked_sweep, natural_sweep
from funicular.drawing.sources import Source
from funicular.geometry import Vector
from funicular.language.messages import message, translate
from funicular.language.text import figure
from funicular.model.errors import CrossCheckError, ProblemError
from funicular.model.kinds.truss import TrussSetup
from funicular.render.live import LiveFigure, Slider, stepped
from funicular.render.sheet import Sheet
from funicular.solver.details import details_of
from funicular.solver.solution import Solution

__all__ = ["StillFigure", "live_figure", "solving_once"]

MOST_MOVES = 1000  # more could not be painted sixty times a second
MOST_FREE_JOINTS = 12  # each handle is proved by a search for the shape, whose cost grows with their square


def live_figure(
    source: Source, still: StillFigure, steps: Callable[[], Sequence[Sheet]], states: Callable[[Sweep], Sequence[Sheet]]
) -> LiveFigure:
    """Where nothing on the finished figure can be dragged truly, it has a slider over solved states, and its steps."""
    if asked := still.options.sweep:
        if isinstance(source, Board):
            raise ProblemError("sweep", "needs a problem, whose key it can change; a board has none")
        sweep: Sweep | None = asked_sweep(source, asked)
    else:
        payload = _draggable(source, still)
        if payload is not None and any("last" not in handle for handle in payload["handles"]):
            return LiveFigure.of(payload)
        sweep = None if isinstance(source, Board) else natural_sweep(source)
    colours = still.options.theme.colours
    if sweep is None:
        warnings.warn("this figure has nothing to move, so it only plays its steps", stacklevel=5)
        hint = translate(message("Nothing in this construction can be dragged, but its steps can be played."))
        return stepped(steps(), colours, page_words() | {"hint": hint})
    values = [translate(figure(value)) for value in sweep.values]
    slider = Slider(sweep.path, values, states(sweep), sweep.start, is_first=not still.options.steps)
    hint = translate(message("Move the slider, or play the steps of the problem as it was given."))
    return stepped(steps(), colours, page_words() | {"hint": hint}, slider)


def _draggable(source: Source, still: StillFigure) -> Json | None:
    restated = None
    if isinstance(source, Board):
        model, terms = boards.model_of(source.record, has_forces=not source.measures)
    elif not has_live(source.kind):
        model, terms = boards.model_of(details_of(source).constructed.record)
    elif (restated := _restated(source)) is not None:
        model = restated.model
    else:
        return None
    if not 0 < len(model.handles) <= MOST_HANDLES:
        return None
    declared = len(model.record.operations)
    try:
        scene = LiveScene(model, still.options, still.units, restated is None)
    except UnknownRole:
        return None
    replay = Replay(model.record, wanted(model, scene), declared)
    if restated is not None:
        terms = Sensitivities(model, replay, restated.moved).true_terms()
        _start_as_on_the_sheet(model, replay, still)
    return payload_of(model, scene, replay, terms, still, restated is None)


def _restated(source: Solution) -> RestatedProblem | None:
    """None where there is too much to drag, or nothing is left once the moving loads are taken off."""
    figure = details_of(source).figure
    is_crowded = figure is not None and len(figure.loads.names) > MOST_HANDLES
    setup = details_of(source).setup
    is_crowded |= isinstance(setup, TrussSetup) and len(setup.free) > MOST_FREE_JOINTS
    if is_crowded or sum(len(step.moves) for step in source.steps) > MOST_MOVES:
        return None
    try:
        return RestatedProblem(source)
    except (ProblemError, CrossCheckError):
        return None


def _start_as_on_the_sheet(model: LiveModel, replay: Replay, still: StillFigure) -> None:
    """A sheet slides a beam's funicular down to make room for its graphs, and the live one must lie on it."""
    start = model.free_start
    panel = still.layout.panels.get("form")
    if start is None or panel is None:
        return
    closing = panel.canvas.anchors.get("form.closing-line")
    recorded = next((model.end_of(ink, 0) for ink in reversed(model.inks("form", "closing"))), None)
    if closing is not None and recorded is not None:
        canvas = panel.canvas
        drop = (closing[0] - canvas.at(*recorded.value)).imag * canvas.per_mm / canvas.stretch
        replay.operations[start] = Operation(rules.given, (), (model.record.values[start] + Vector(0.0, -drop),))
