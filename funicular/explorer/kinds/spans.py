"""The handles of several spans: each span's own, and the supports that they share."""

from collections.abc import Iterator

from funicular.construction.kinds.cable import CableConstruction
from funicular.construction.kinds.spans import SpansConstruction
from funicular.drawing.parts.loads import SpanNaming
from funicular.explorer.editing import Change
from funicular.explorer.handles.drawn import DrawnSolution
from funicular.explorer.handles.handle import RIGHT, Handle, Handles, Moved
from funicular.explorer.kinds import arch, cable
from funicular.language.text import support_name


def handles(drawn: DrawnSolution, construction: SpansConstruction) -> Handles:
    yield from _supports(drawn, construction)
    for index, built in enumerate(construction.spans):
        counted = sum(int(each.setup.loading.numbers().max()) for each in construction.spans[:index])
        span = drawn._replace(span=index, naming=SpanNaming(False, counted, index))
        own = cable.of_span(span, built) if isinstance(built, CableConstruction) else arch.of_span(span, built)
        yield from (_within(index, each) if isinstance(each, Handle) else each for each in own)


def _within(index: int, handle: Handle) -> Handle:
    def move(offset: complex) -> Moved:
        changes = handle.move(offset).changes
        return Moved([each._replace(path=("spans", index, *each.path)) for each in changes])

    label = f"{handle.label} of span {support_name(index)}–{support_name(index + 1)}"
    return handle._replace(key=f"spans.{index}.{handle.key}", label=label, move=move)


def _supports(drawn: DrawnSolution, construction: SpansConstruction) -> Iterator[Handle]:
    """A span that is stated by `span` is level, and the first such starts at the origin."""
    stated = drawn.problem.spans
    setups = construction.setup.spans
    ends = [(each.x, each.y) for each in (setups[0].left, *(span.right for span in setups))]

    def support(number: int) -> Handle:
        beside = [(index, side) for index, side in ((number - 1, 1), (number, 0)) if 0 <= index < len(stated)]

        def move(offset: complex) -> Moved:
            point = drawn.lengths.carried(ends[number], offset)
            return Moved(
                [
                    Change(("spans", index, "supports", side), point)
                    if stated[index].span is None
                    else Change(("spans", index, "span"), (point[0] - ends[index + 1 - side][0]) * (2 * side - 1))
                    for index, side in beside
                ]
            )

        way = RIGHT if any(stated[index].span is not None for index, _ in beside) else None
        label = f"Support {support_name(number)}"
        value = drawn.show_point(ends[number])
        place = drawn.at(*ends[number])
        return Handle("support", f"supports.{number}", label, value, place, drawn.lengths.stride, move, way)

    return map(support, range(stated[0].span is not None, len(ends)))
