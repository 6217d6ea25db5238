"""What is live of several spans: their loads, and the point that each is given to pass through."""

from funicular.boards import rules
from funicular.boards.figure import AS_USUAL, Loads, Worked
from funicular.boards.kinds import board_of
from funicular.boards.readings import X
from funicular.boards.things import BoardPoint
from funicular.construction.kinds.arch import ArchConstruction
from funicular.construction.kinds.spans import SpanConstruction, SpansConstruction
from funicular.drawing.ink.canvas import DOWN, LEFT, RIGHT, UP
from funicular.drawing.live import hanging, loads, parts
from funicular.drawing.live.play import Play
from funicular.language.messages import Symbol
from funicular.language.text import support_name
from funicular.model.given import Given as Fact
from funicular.model.kinds import kind_of
from funicular.model.kinds.arch import Arch
from funicular.model.kinds.cable import Cable, CableSetup
from funicular.model.kinds.spans import Spans
from funicular.solver.solution import Solution, working


def _cable_of(built: SpanConstruction) -> CableSetup | None:
    """An arch with an axis of its own has none."""
    if isinstance(built, ArchConstruction):
        return built.cable.setup if built.cable else None
    return built.setup


def restated(solution: Solution) -> Spans:
    """A sag becomes the point that it gives. The piers are left out, since their results are not live."""
    problem = solution.problem
    built = working(solution).construction
    assert isinstance(problem, Spans) and isinstance(built, SpansConstruction)
    spans: list[Cable | Arch] = []
    for span, each in zip(problem.spans, built.spans, strict=True):
        span = span.replace(loads=[loads.in_numbers(load, solution.units) for load in span.loads], sections=())
        cable = _cable_of(each)
        if span.given is not None and cable is not None and cable.condition.fact == "sag":
            span = span.replace(given=Fact(through=tuple(hanging.through(cable))))
        spans.append(span.replace(piers=None) if isinstance(span, Cable) else span)
    return problem.replace(spans=spans, piers=None)


def declare(play: Play, solution: Solution, worked: Worked) -> None:
    problem = solution.problem
    work = working(solution)
    built = work.construction
    assert isinstance(problem, Spans) and isinstance(built, SpansConstruction)
    arrows = play.inks("force", "support-force")
    if not arrows or any(_cable_of(each) is None or each.setup.movables is not None for each in built.spans):
        return
    supports = [play.point(*built.spans[0].setup.left), *(play.point(*each.setup.right) for each in built.spans)]
    structure = play.joined(parts.funicular_of(play), *supports)
    for index, each in enumerate(built.spans):
        play.part = index
        figure = board_of(kind_of(each.setup)).board(each, work.asked or AS_USUAL).figure
        assert figure is not None
        _span(play, problem.spans[index], each, figure.loads, supports[index : index + 2])
        loads.blocks(play, each.setup.loading, structure)
    play.part = None
    for index, (at, ink) in enumerate(zip(supports, arrows, strict=True)):
        play.support("pin", at)
        play.prop("joint", at, name=support_name(index), side=DOWN + RIGHT)
        outward = LEFT if at is supports[0] else RIGHT if at is supports[-1] else DOWN
        play.prop("reacting", at, *ink.things, name=ink.name, after=("support-force",), side=outward)
        parts.reaction(play, f"supports.{index}", *ink.things, magnitude=ink.name)


def _span(play: Play, span: Cable | Arch, built: SpanConstruction, laid_off: Loads, ends: list[BoardPoint]) -> None:
    key = ("spans", play.part or 0)
    setup = built.setup
    cable = _cable_of(built)
    assert cable is not None
    funicular = parts.funicular_of(play)

    def point_at(x: float) -> BoardPoint:
        return play.made_point(rules.on_vertical, funicular, play.point(x, 0.0))

    loads.on_span(play, span.loads, setup.loading, laid_off, point_at, UP if isinstance(span, Arch) else DOWN, key)
    loads.deck(play, setup.loading, setup.deck, funicular)
    if cable.condition.fact == "sag":
        hanging.declare_fact(play, cable, ends, (*key, "axis" if span.given is None else "given", "through"))
    elif cable.condition.fact in ("max_tension", "max_slope"):
        hanging.keep_the_ray(play, cable)
    parts.keep_stations(play, setup.loading, *hanging.cut_at(cable, laid_off.has_strips))
    parts.keep_pole_aside(play)
    parts.keep_pole_aside(play, "trial-ray")
    for ink in play.inks("force", "distance"):
        tail, head = ink.things[:: -1 if isinstance(span, Arch) else 1]
        play.result(f"spans.{play.part}.horizontal", Symbol(ink.name), play.advance(tail, head, X))
