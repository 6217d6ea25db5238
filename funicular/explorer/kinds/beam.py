"""A beam's handles."""

from funicular.construction.kinds.beam import BeamConstruction
from funicular.drawing.parts.loads import SpanNaming
from funicular.explorer.handles import directions, loads, points, poles, spans
from funicular.explorer.handles.drawn import DrawnSolution
from funicular.explorer.handles.handle import RIGHT, Handles
from funicular.geometry import Point
from funicular.language.text import support_name


def handles(drawn: DrawnSolution, construction: BeamConstruction) -> Handles:
    setup = construction.setup
    level = setup.left.y
    ends = setup.loading.x.item(0), setup.loading.x.item(-1)

    def on_beam(x: float) -> complex:
        return drawn.at(x, level)

    yield from poles.free(drawn)
    if len(drawn.problem.supports or ()) > 2:
        for index, (x, _) in enumerate(drawn.problem.supports):
            label = f"Support {support_name(index)}"
            handle = points.free_point(drawn, "support", label, ("supports", index), (x, level))
            yield handle._replace(way=RIGHT)
    else:
        yield from spans.supports(drawn, setup.left, Point(setup.right.x, level), level=True)
    for index, x in enumerate(drawn.problem.hinges):
        yield points.slider(drawn, "hinge", f"Hinge {index + 1}", ("hinges", index), x, on_beam(x), ends)
    if (angle := drawn.problem.roller) is not None:
        yield directions.line_of_force(drawn, "Direction of the roller", ("roller",), angle, on_beam(setup.right.x))
    yield from loads.on_span(drawn._replace(naming=SpanNaming(with_ends=True)), on_beam, setup.loading)
    yield from spans.sections(drawn, on_beam, ends, spans.section_forces)
