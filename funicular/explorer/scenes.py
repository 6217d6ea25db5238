"""From a request to the sheet, the handles and the results that answer it."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from msgspec import structs

from funicular.drawing import Drawing, draw_in
from funicular.drawing.options import Choices
from funicular.drawing.page.plate import Placement
from funicular.explorer.editing import Change, edited
from funicular.explorer.handles import labels
from funicular.explorer.handles.drawn import DrawnSolution
from funicular.explorer.handles.handle import Handle, TooMany
from funicular.explorer.keys import keys_of
from funicular.explorer.kinds import explorer_of
from funicular.explorer.messages import Drag, EditorState, Pair, Request, View
from funicular.files import parse
from funicular.files.decoding import tidy
from funicular.files.problems import locating
from funicular.language.text import listed
from funicular.model.errors import ProblemError
from funicular.model.problem import Problem
from funicular.solver import solve
from funicular.solver.details import details_of
from funicular.solver.solution import Solution
from funicular.solver.tables import remarks, tables

MOST_ROWS = 200
CLEAR = 4.5  # the least millimetres between two handles
ASIDE = (0j, -7j, 7j, -7 + 0j, 7 + 0j, -7 - 7j, 7 - 7j, -14j, 14j)  # where a handle may stand to keep clear


class Scene(NamedTuple):
    state: EditorState
    step: int | None
    steps: int
    solution: Solution
    drawing: Drawing
    frame: Placement
    handles: dict[str, Handle]
    too_many: list[TooMany]


def sheet(request: Request) -> dict[str, Any]:
    changes = [Change(("figure", key), value) for key, value in request.figure.items()]
    start = _cached_scene(structs.replace(request.state, text=edited(request.state.text, changes)), request.view)
    places = {key: each.place for key, each in start.handles.items()}
    places = places if request.view.labels else dict(_spread(list(start.handles.values())))
    if request.drag is None:
        return _reply(start, places)
    return _dragged(start, places, request.view, request.drag)


def download(request: Request, suffix: str) -> bytes:
    """For paper, and so never dark."""
    drawing = _cached_scene(request.state, structs.replace(request.view, theme="light")).drawing
    return {"svg": lambda: drawing.svg().encode(), "pdf": drawing.pdf, "png": drawing.png}[suffix]()


@lru_cache(maxsize=4)
def _cached_scene(state: EditorState, view: View) -> Scene:
    """Every frame of a drag asks for the scene at its start."""
    with locating(None, tidy(state.text)):
        return _scene(state, view, None)


def _scene(state: EditorState, view: View, frame: Placement | None, pole_held: bool = False) -> Scene:
    problem = parse(state.text)
    try:
        solution = solve(problem, trial_pole=state.pole)
    except ProblemError as error:
        if error.key != "trial_pole" or pole_held:
            raise
        state = EditorState(state.text)
        solution = solve(problem)  # the loads have outgrown the pole that was chosen
    steps = solution.steps
    step = view.step if view.step is not None and view.step <= len(steps) else None
    choices = Choices(steps=step is not None, task=False, live=False)
    if view.theme == "dark":
        choices["theme"] = "dark"
    if view.trial:
        choices["trial"] = True
    drawing, frame = draw_in(frame, solution, choices)
    drawing = drawing.figures[-1 if step is None else step]
    drawn = DrawnSolution(solution, steps, frame, drawing._sheets[-1])
    if view.labels or (problem.figure and (problem.figure.free_body or problem.figure.only)):
        found = list(labels.handles(drawn.sheet))
    else:
        found = list(explorer_of(solution.kind).handles(drawn, details_of(solution).construction))
    handles = [each for each in found if isinstance(each, Handle)]
    too_many = sorted(each for each in found if isinstance(each, TooMany))
    # Until the last step, the structure may not be drawn yet, or not where its handles would be.
    shown = {each.key: each for each in handles if step is None or each.name.endswith("pole")}
    return Scene(state, step, len(steps), solution, drawing, frame, shown, too_many)


def _dragged(start: Scene, places: dict[str, complex], view: View, drag: Drag) -> dict[str, Any]:
    if (held := start.handles.get(drag.key)) is None:
        raise ProblemError("", "that handle is no longer on the sheet; take hold of it again")
    offset = complex(*drag.by)
    changes, pole = held.moved(offset)
    state = EditorState(edited(start.state.text, changes), pole or start.state.pole)
    scene = _scene(state, view, start.frame, pole_held=pole is not None)
    aside = {key: places[key] - each.place for key, each in start.handles.items()}
    now = {key: each.place + aside.get(key, 0j) for key, each in scene.handles.items()}
    if held.name == "load-size":  # arrows are not to scale, so their handle goes with the hand instead
        now[held.key] = places[held.key] + held.allowed(offset)
    return _reply(scene, now) | {"note": _swapped(start.solution.problem, scene.solution.problem)}


def _swapped(before: Problem, after: Problem) -> str:
    """Says so where a drag has put one given fact in the place of another."""
    old, new = (
        {key for key, value in structs.asdict(given).items() if value is not None and key != "branch"}
        if given
        else set()
        for given in (getattr(each, "given", None) for each in (before, after))
    )
    if not old - new:
        return ""
    return f"given now has {listed(sorted(new))} in place of {listed(sorted(old))}. Undo brings that back."


def _spread(handles: Sequence[Handle]) -> Iterator[tuple[str, complex]]:
    taken: list[complex] = []
    for handle in handles:
        spots = (handle.place + each for each in ASIDE)
        taken.append(next((at for at in spots if all(abs(at - other) >= CLEAR for other in taken)), handle.place))
        yield handle.key, taken[-1]


def _pair(point: complex) -> Pair:
    return point.real, point.imag


def _described(handle: Handle, place: complex) -> dict[str, Any]:
    return {
        "name": handle.name,
        "key": handle.key,
        "label": handle.label,
        "value": handle.value,
        "place": _pair(place),
        "tether": _pair(handle.place - place),
        "way": handle.way and _pair(handle.way),
        "stride": handle.stride,
    }


def _reply(scene: Scene, places: dict[str, complex]) -> dict[str, Any]:
    every = tables(scene.solution)
    left_out = [each.remark for each in scene.too_many]
    if any(len(each.rows) > MOST_ROWS for each in every):
        left_out.insert(0, f"Only the first {MOST_ROWS} rows of a table are shown.")
    return {
        "state": scene.state,
        "svg": scene.drawing.svg(),
        "size": scene.drawing.size,
        "title": scene.drawing.title,
        "step": scene.step,
        "steps": scene.steps,
        "caption": scene.drawing.caption,
        "handles": [_described(each, places[key]) for key, each in scene.handles.items()],
        "tables": [{"header": each.header, "rows": each.rows[:MOST_ROWS]} for each in every],
        "keys": keys_of(scene.solution.kind),
        "figure": {key: getattr(scene.solution.problem.figure, key, None) for key in ("width", "language", "plain")},
        "remarks": [*left_out, *remarks(scene.solution)],
    }
