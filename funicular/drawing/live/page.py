"""Everything that the page is told of a live figure, as JSON."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from funicular.drawing.ink.canvas import FINISHED, Box, Canvas, Stages
from funicular.drawing.ink.lettering import Runs, symbol, text_of, words
from funicular.drawing.live.model import LiveHandle, LiveInput, LiveModel, LiveResult
from funicular.drawing.live.parts import POLE_KEEPS_SIDE
from funicular.drawing.live.replay import Replay, Term, nested
from funicular.drawing.live.scene import Json, LiveScene, runs_of
from funicular.drawing.options import Options
from funicular.drawing.page.layout import TITLE_LINE, Layout
from funicular.drawing.page.plate import Placement
from funicular.drawing.subject import Subject
from funicular.language.messages import Symbol, current_language, message, translate, without_numbers
from funicular.model.units import Units
from funicular.model.units.dimensions import ANGLE, LENGTH, MOMENT, Dimension
from funicular.render.live import markup
from funicular.render.sheet import FONTS, SERIF_FONTS, Stroke, Text

SPARE_WIDTH = 24.0  # millimetres beside a sheet, into which a pole can be dragged
UNDER_DIAGRAMS = 1.0
LOWEST_GRAPH = 12.0  # millimetres, which one that is flat on the still sheet may need once it is dragged


class StillFigure(NamedTuple):
    """The still figure, on which the live one lies."""

    subject: Subject
    layout: Layout
    frame: Placement
    options: Options
    units: Units


def page_words() -> Json:
    """In the language that is spoken."""
    return {
        "language": current_language().code,
        "decimal": current_language().decimal_mark,
        "steps": translate(message("Steps")),
        "previous": translate(message("Previous")),
        "next": translate(message("Next")),
        # Translators: a button that puts a figure back as it was before anything was dragged
        "reset": translate(message("Reset")),
        "hint": translate(message("Drag a ring, or choose one with Tab and move it with the arrow keys.")),
        "unmade": translate(message("The construction cannot be made there: some of its lines would not meet.")),
        "crossing": translate(POLE_KEEPS_SIDE),
        "far": translate(message("The construction would run too far off the sheet.")),
    }


def _captions(scene: LiveScene, is_own: bool) -> list[list[Any]]:
    """Each as it stands and, if that differs, as it is once the figure has moved.

    Last steps that draw nothing here are about the sheet's graphs, and are left out.
    """
    drawn = max(mark.get("first", 0) for mark in scene.marks)
    captions = scene.script.captions if is_own else scene.script.captions[:drawn]
    listed = []
    for caption in (message("What is given."), *captions):
        both = [runs_of(words(each)) for each in (caption, without_numbers(caption, is_own))]
        listed.append(both if both[0] != both[1] else both[:1])
    return listed


def _rooms(still: StillFigure, bottom: float, width: float) -> dict[str, Box]:
    """The sheet between its title and its footer, parted midway between the two diagrams."""
    frame = still.frame
    boxes = {}
    for name, panel in still.layout.panels.items():
        corner = frame.places[name]
        left, top, right, low = panel.box
        boxes[name] = Box(left + corner.real, top + corner.imag, right + corner.real, low + corner.imag)
    top = min(min(each.imag for each in frame.headings.values()), *(box.top for box in boxes.values()))
    whole = Box(0.0, top if still.layout.title else 0.0, width, bottom)
    if len(boxes) == 1:
        return dict.fromkeys(boxes, whole)
    form = boxes["form"]
    force = boxes["force"]
    if frame.plan.stacked:
        cut = min((form.bottom + force.top) / 2, frame.headings["force"].imag)
        return {"form": whole._replace(bottom=cut), "force": whole._replace(top=cut)}
    cut = (form.right + force.left) / 2
    return {"form": whole._replace(right=cut), "force": whole._replace(left=cut)}


def _title_depth(still: StillFigure) -> float:
    """All of the still figure below this is hidden while the live one shows."""
    lines = len(still.layout.title)
    return still.frame.plan.page.margins.top + TITLE_LINE * lines if lines else 0.0


def _diagram(still: StillFigure, name: str, room: Box) -> Json:
    frame = still.frame
    options = still.options
    is_form = name == "form"
    diagram = still.subject.form if is_form else still.subject.force
    assert diagram is not None
    zero = frame.on_sheet(name, 0.0, 0.0)
    payload: Json = {
        "room": [round(edge, 2) for edge in room],
        "zero": [zero.real, zero.imag],
        "perMm": frame.plan.scales.length if is_form else frame.plan.scales.force,
        "stretch": frame.stretch,
        "unit": still.units.length if is_form else still.units.force,
        "hasBar": diagram.to_scale and options.shows("scale-bars"),
        "corner": [round(frame.headings[name].real, 2), round(frame.headings[name].imag, 2)],
    }
    if options.shows("headings"):
        payload["heading"] = translate(
            diagram.heading or (message("Form diagram") if is_form else message("Force diagram"))
        )
    return payload


def _graph_rooms(still: StillFigure, is_rib: bool) -> list[Json]:
    """Where the still sheet has each graph that stands under the structure, with its heading."""
    panel = still.layout.panels.get("form")
    rooms = []
    for name in ("normal", "shear", "moment")[not is_rib :] if panel else ():
        marks = [each.mark for each in panel.canvas.marks if each.mark.name.rpartition(".")[2] == name] if panel else []
        if title := next((text_of(mark.runs) for mark in marks if isinstance(mark, Text)), None):
            corner = still.frame.places["form"]
            box = Box.around(point + corner for mark in marks if isinstance(mark, Stroke) for point in mark.points)
            way = 1 if name == "moment" and still.options.moments == "tension" else -1  # down the sheet, for a positive
            bottom = max(box.bottom, box.top + LOWEST_GRAPH)
            rooms.append(
                {"graph": name, "title": title, "left": box.left, "top": box.top, "bottom": bottom, "way": way}
            )
    return rooms


def _backdrop(still: StillFigure) -> Json:
    """What the still sheet's form diagram gives, but for the points that are dragged."""
    canvas = Canvas(still.options.theme)
    canvas.include(still.layout.panels["form"].canvas, still.frame.places["form"])
    staged = sorted((each for each in canvas.marks if each.stages == Stages()), key=lambda each: each.layer)
    marks = [each.mark for each in staged if not (isinstance(each.mark, Stroke) and each.mark.role == "given-point")]
    box = Box.around(
        point for mark in marks if isinstance(mark, Stroke) and mark.role == "ring" for point in mark.points
    )
    return {"backdrop": markup(marks), "corners": [[box.left, box.top], [box.right, box.bottom]]}


def _unit(units: Units, unit: Dimension | str) -> str:
    return unit if isinstance(unit, str) else units.symbol(unit)


def _name(result: LiveResult) -> Runs:
    return symbol(result.name) if isinstance(result.name, Symbol) else words(result.name)


def _result(result: LiveResult, model: LiveModel, still: StillFigure) -> Json:
    length = model.sizes["form"]
    force = model.sizes["force"]
    sizes: dict[Dimension | str, float] = {LENGTH: length, MOMENT: length * force, ANGLE: 1.0}
    size = min(length, force) if isinstance(result.unit, str) else sizes.get(result.unit, force)
    payload: Json = {"path": result.path, "value": result.thing.number}
    if result.name and still.options.shows("values"):
        unit = _unit(still.units, result.unit)
        payload |= {"name": runs_of(_name(result)), "unit": unit, "size": size, "colour": result.colour}
    return payload


def _at_rest(still: StillFigure, model: LiveModel) -> list[Json]:
    """What the sheet's footer says beyond the live results. It is shown only until something is dragged."""
    subject = still.subject
    shows = still.options.shows
    live = tuple(f"{text_of(_name(result))} " for result in model.results if result.name)
    space = words(" ")
    payload = [(fact.runs, fact.colour) for fact in subject.facts if shows("results")]
    rows = [*subject.entries, *subject.sections] if shows("table") else []
    payload += [(tuple(run for cell in row.cells for run in (*cell, *space)), row.colour) for row in rows]
    items = [
        {"runs": runs_of(runs), "colour": colour} for runs, colour in payload if not text_of(runs).startswith(live)
    ]
    notes = dict.fromkeys(words(note.text) for note in subject.notes if shows("notes"))
    return items + [{"runs": runs_of(runs), "isNote": True} for runs in notes]


def _given(given: LiveInput, units: Units) -> Json:
    return {
        "keys": [".".join(map(str, key)) for key in given.keys],
        "name": runs_of(words(Symbol(given.symbol))),
        "value": given.value,
        "way": [*given.way],
        "unit": units.symbol(given.dimension),
    }


def _stages(handle: LiveHandle, scene: LiveScene) -> Json:
    """A handle shows while its point does."""
    marks = [mark for mark in scene.marks if mark["in"] == handle.at.diagram and handle.at.number in mark["of"]]
    marks = [mark for mark in marks if mark["is"] == "symbol"] or marks
    if not marks:
        return {}
    last = max(mark.get("last", FINISHED) for mark in marks)
    return {"first": min(mark.get("first", 0) for mark in marks)} | ({"last": last} if last < FINISHED else {})


def handles(model: LiveModel, scene: LiveScene, keys: Sequence[str], diagrams: Sequence[str]) -> list[Json]:
    """Those that have a given which can be dragged."""
    return [
        {
            "sort": handle.sort,
            "label": translate(handle.label),
            "in": handle.at.diagram,
            "at": handle.at.number,
            "givens": kept,
            "aside": [handle.aside.real * scene.spacing, handle.aside.imag * scene.spacing],
            **({"leads": True} if handle.leads else {}),
            **({"track": [*handle.track.unit()]} if handle.track and len(kept) == len(handle.givens) else {}),
            **_stages(handle, scene),
        }
        for handle in model.handles
        if handle.at.diagram in diagrams
        and (kept := [keys.index(each.key) for each in handle.givens if each.key in keys])
    ]


def _renumbered(payload: Any, places: dict[int, int]) -> Any:
    """The page has only the operations that it needs, so they have other places there."""
    if isinstance(payload, list):
        return [_renumbered(each, places) for each in payload]
    if not isinstance(payload, dict):
        return payload
    things: Json = {key: places[payload[key]] for key in ("axial", "value", "at") if key in payload}
    things |= {"of": [places[number] for number in payload["of"]]} if "of" in payload else {}
    return payload | things | ({"label": _renumbered(payload["label"], places)} if "label" in payload else {})


def payload_of(
    model: LiveModel, scene: LiveScene, replay: Replay, terms: Sequence[Term], still: StillFigure, is_own: bool
) -> Json:
    """Its `handles` may be none."""
    _, layout, frame, options, units = still
    theme = options.theme
    keys = [term.keys[0] for term in terms if len(term.keys) == 1]
    givens = model.givens()
    places = {number: index for index, number in enumerate(replay.operations)}
    has_own_footer = not (options.joints or layout.footer.beside)
    bottom = min(layout.arrangement.bottom + UNDER_DIAGRAMS, frame.footer) if layout.footer.height else frame.size.imag
    width = frame.size.real + (0.0 if options.in_text else SPARE_WIDTH)
    pens = (theme.pens[name] for name in scene.pens)
    things = {
        "marks": [mark for mark in scene.marks if mark["in"] in layout.panels],
        "handles": handles(model, scene, keys, list(layout.panels)),
        "results": [_result(result, model, still) for result in model.results],
        "limits": [{"value": each.thing.number, "sign": each.sign, "least": each.least} for each in model.limits],
    }
    reasons = list(dict.fromkeys(translate(each.why) for each in model.limits))
    for limit, payload in zip(model.limits, things["limits"], strict=True):
        payload["why"] = reasons.index(translate(limit.why))
    diagrams = {name: _diagram(still, name, room) for name, room in _rooms(still, bottom, width).items()}
    if model.has_still_structure and "form" in diagrams:
        diagrams["form"] |= _backdrop(still)
    if model.intercepts is not None and (rooms := _graph_rooms(still, model.intercepts.is_rib)):
        of = [thing.number for thing in model.intercepts[:3]]
        things["graphs"] = [{"of": of, "isRib": model.intercepts.is_rib, "rooms": rooms}]
        if model.intercepts.is_rib:  # a beam's funicular, which is its moment graph, lies under its shear
            diagrams["form"]["floor"] = min(room["top"] for room in rooms)
    if model.verdict is not None:
        faults, *sentences = model.verdict
        things["verdicts"] = [{"value": faults.number, "sentences": [translate(each) for each in sentences]}]
    return {
        "sheet": [frame.size.real, frame.size.imag],
        "view": [width, bottom if has_own_footer else frame.size.imag],
        "cover": _title_depth(still),
        "paper": theme.paper,
        "colours": theme.colours,
        "font": ", ".join(f'"{font}"' for font in (SERIF_FONTS if options.font == "serif" else FONTS)),
        "pens": [[pen.colour, pen.width, list(pen.dash)] for pen in pens],
        "symbols": scene.symbols,
        "spacing": scene.spacing,
        "diagrams": diagrams,
        "operations": [
            [rule.__name__, [places[each] for each in uses], *nested(own)]
            for rule, uses, own in replay.operations.values()
        ],
        "givens": [_given(givens[key], units) for key in keys],
        "terms": [
            {
                "givens": [keys.index(key) for key in term.keys],
                "rates": [
                    [places[number], index, rate]
                    for number, rates in term.rates.items()
                    for index, rate in enumerate(rates.tolist())
                    if rate and number in places
                ],
            }
            for term in terms
        ],
        **{name: _renumbered(each, places) for name, each in things.items()},
        "reasons": reasons,
        "atRest": _at_rest(still, model) if has_own_footer else [],
        "captions": _captions(scene, is_own),
        "startsAtGivens": options.steps,
        "words": page_words(),
    }


def wanted(model: LiveModel, scene: LiveScene) -> list[int]:
    """Every thing that the page reads."""
    things = (
        *(handle.at for handle in model.handles),
        *(result.thing for result in model.results),
        *(limit.thing for limit in model.limits),
        *(model.intercepts[:3] if model.intercepts else ()),
        *([model.verdict.faults] if model.verdict else []),
    )
    return [*scene.things(), *(thing.number for thing in things)]
