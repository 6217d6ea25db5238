"""The equations of several spans: each span's own, and then what each support bears of two."""

from funicular.construction.kinds.cable import CableConstruction
from funicular.construction.kinds.spans import SpansConstruction
from funicular.equations.expressions import total
from funicular.equations.kinds import arch, cable
from funicular.equations.lines import EquationWriter
from funicular.language.messages import message
from funicular.language.text import support_name


def write(writer: EquationWriter, built: SpansConstruction) -> None:
    for index in built.setup.order:
        span = built.spans[index]
        leader = built.setup.leaders[index]
        with writer.within_span(leader + 1):
            shared = None if leader == index else writer.line_of("horizontal") or writer.symbol_of("H")
        with writer.within_span(index + 1):
            if shared is not None and not built.spans[leader].setup.loading.inclined:
                writer.find(
                    "H", shared, message("This span takes the horizontal force of its neighbour."), "horizontal"
                )
            if isinstance(span, CableConstruction):
                cable.write(writer, span)
            else:
                arch.write(writer, span)
    for number in range(len(built.spans) + 1):
        sides = (f"spans.{number - 1}.reactions.right.fy", f"spans.{number}.reactions.left.fy")
        parts = [line for path in sides if (line := writer.line_of(path)) is not None]
        if len(parts) == 1:
            writer.also(parts[0], f"supports.{number}.fy")
        else:
            reason = message("A support between two spans bears both.")
            writer.find(f"V_{support_name(number)}", total(parts), reason, f"supports.{number}.fy")
