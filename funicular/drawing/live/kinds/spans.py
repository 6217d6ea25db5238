"""What is live of several spans: their loads, and the point that each is given to pass through."""

from funicular.boards import rules
from funicular.boards.figure import AS_USUAL, ConstructedBoard, Loads
from funicular.boards.kinds import board_of
from funicular.boards.readings import X
from funicular.boards.things import BoardPoint
from funicular.construction.kinds.arch import ArchConstruction
from funicular.construction.kinds.spans import SpanConstruction, SpansConstruction
from funicular.drawing.ink.canvas import DOWN, LEFT, RIGHT, UP
from funicular.drawing.live import hanging, loads, parts
from funicular.drawing.live.model import LiveModel
from funicular.language.messages import Symbol
from funicular.language.text import support_name
from funicular.model.given import Given as Fact
from funicular.model.kinds import kind_of
from funicular.model.kinds.arch import Arch
from funicular.model.kinds.cable import Cable, CableSetup
from funicular.model.kinds.spans import Spans, SpansResult, SpansSetup
from funicular.solver.details import KindDetails

Details = KindDetails[SpansSetup, SpansResult, SpansConstruction]


def _cable_of(built: SpanConstruction) -> CableSetup | None:
    """An arch with an axis of its own has none."""
    if isinstance(built, ArchConstruction):
        return built.cable.setup if built.cable else None
    return built.setup


def restated(problem: Spans, details: Details) -> Spans:
    """A sag becomes the point that it gives. The piers are left out, since their results are not live."""
    built = details.construction
    spans: list[Cable | Arch] = []
    for span, each in zip(problem.spans, built.spans, strict=True):
        span = span.replace(loads=[loads.in_numbers(load, details.setup.units) for load in span.loads], sections=())
        cable = _cable_of(each)
        if span.given is not None and cable is not None and cable.condition.fact == "sag":
            span = span.replace(given=Fact(through=tuple(hanging.through(cable))))
        spans.append(span.replace(piers=None) if isinstance(span, Cable) else span)
    return problem.replace(spans=spans, piers=None)


def declare(model: LiveModel, problem: Spans, details: Details, constructed: ConstructedBoard) -> None:
    built = details.construction
    arrows = model.inks("force", "support-force")
    if not arrows or any(_cable_of(each) is None or each.setup.movables is not None for each in built.spans):
        return
    supports = [model.point(*built.spans[0].setup.left), *(model.point(*each.setup.right) for each in built.spans)]
    structure = model.joined(parts.funicular_of(model), *supports)
    for index, each in enumerate(built.spans):
        model.part = index
        figure = board_of(kind_of(each.setup)).board(each, details.asked or AS_USUAL).figure
        assert figure is not None
        _span(model, problem.spans[index], each, figure.loads, supports[index : index + 2])
        loads.blocks(model, each.setup.loading, structure)
    model.part = None
    for index, (at, ink) in enumerate(zip(supports, arrows, strict=True)):
        model.support("pin", at)
        model.prop("joint", at, name=support_name(index), side=DOWN + RIGHT)
        outward = LEFT if at is supports[0] else RIGHT if at is supports[-1] else DOWN
        model.prop("reacting", at, *ink.things, name=ink.name, after=("support-force",), side=outward)
        parts.reaction(model, f"supports.{index}", *ink.things, magnitude=ink.name)


def _span(
    model: LiveModel, span: Cable | Arch, built: SpanConstruction, laid_off: Loads, ends: list[BoardPoint]
) -> None:
    key = ("spans", model.part or 0)
    setup = built.setup
    cable = _cable_of(built)
    assert cable is not None
    funicular = parts.funicular_of(model)

    def point_at(x: float) -> BoardPoint:
        return model.made_point(rules.on_vertical, funicular, model.point(x, 0.0))

    loads.on_span(model, span.loads, setup.loading, laid_off, point_at, UP if isinstance(span, Arch) else DOWN, key)
    loads.deck(model, setup.loading, setup.deck, funicular)
    if cable.condition.fact == "sag":
        hanging.declare_fact(model, cable, ends, (*key, "axis" if span.given is None else "given", "through"))
    elif cable.condition.fact in ("max_tension", "max_slope"):
        hanging.keep_the_ray(model, cable)
    parts.keep_stations(model, setup.loading, *hanging.cut_at(cable, laid_off.has_strips))
    parts.keep_pole_aside(model)
    parts.keep_pole_aside(model, "trial-ray")
    for ink in model.inks("force", "distance"):
        tail, head = ink.things[:: -1 if isinstance(span, Arch) else 1]
        model.result(f"spans.{model.part}.horizontal", Symbol(ink.name), model.advance(tail, head, X))
