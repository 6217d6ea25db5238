"""Someone's hand drawing, laid over the true construction."""

from collections.abc import Callable

import numpy as np
from msgspec import structs

from funicular.drawing.ink.canvas import FINISHED, Canvas
from funicular.drawing.subject import Diagram, Note, Subject
from funicular.language.messages import message
from funicular.model.tracing import Place, Tracing
from funicular.numerics import Array

RING = 4.0


def _form(canvas: Canvas, tracing: Tracing) -> None:
    for polygon, pen in ((tracing.trial_funicular, "attempt trial"), (tracing.funicular, "attempt")):
        if polygon is not None and len(polygon) > 1:
            canvas.line(pen, *canvas.along(polygon), role="attempt")
    if tracing.funicular is not None:
        for corner in canvas.along(tracing.funicular):
            canvas.dot(corner, 0.4, "attempt", "attempt ray")


def _force(canvas: Canvas, tracing: Tracing) -> None:
    marks = [] if tracing.load_line is None else canvas.along(tracing.load_line)
    if len(marks) > 1:
        canvas.line("attempt ray", *marks, role="attempt")
    for pole, pen in ((tracing.trial_pole, "attempt trial"), (tracing.pole, "attempt ray")):
        if pole is not None:
            for mark in marks:
                canvas.line(pen, mark, canvas.at(*pole), role="attempt")
    lines = [] if tracing.cremona is None else [canvas.along(ends) for ends in tracing.cremona]
    for ends in lines:
        canvas.line("attempt ray", *ends, role="attempt")
    marks = list(dict.fromkeys((*marks, *(end for ends in lines for end in ends))))
    points = (tracing.trial_pole, tracing.pole, tracing.dividing_point)
    for point in [*marks, *(canvas.at(*each) for each in points if each is not None)]:
        canvas.dot(point, 0.4, "attempt", "attempt ray")


def _over(
    diagram: Diagram,
    name: str,
    tracing: Tracing,
    trace: Callable[[Canvas, Tracing], None],
    *drawn: Array | Place | None,
) -> Diagram:
    def paint(canvas: Canvas) -> None:
        with canvas.during(FINISHED):
            trace(canvas, tracing)
            if tracing.mistake is not None and tracing.mistake[0] == name:
                canvas.dot(canvas.at(*tracing.mistake[1]), RING, None, "ring", "mistake")

    both = diagram.adding(paint, *(np.reshape(each, (-1, 2)) for each in drawn if each is not None))
    return Diagram(both.points, both.paint, diagram.border)


def overlaid(subject: Subject, tracing: Tracing) -> Subject:
    assert subject.force is not None
    if tracing.mistake:
        key = message(
            "The attempt lies over the true construction, with a small dot at each of its points, "
            "and its first mistake is ringed."
        )
    else:
        key = message("The attempt lies over the true construction, with a small dot at each of its points.")
    poles = tracing.pole, tracing.trial_pole, tracing.dividing_point
    return structs.replace(
        subject,
        form=_over(subject.form, "form", tracing, _form, tracing.funicular, tracing.trial_funicular),
        force=_over(subject.force, "force", tracing, _force, tracing.load_line, tracing.cremona, *poles),
        notes=[Note(key), *subject.notes],
    )
