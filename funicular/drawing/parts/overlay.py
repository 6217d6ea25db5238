"""Someone's hand drawing, laid over the true construction."""

from collections.abc import Callable

import numpy as np
from msgspec import structs

from funicular.drawing.ink.canvas import FINISHED, Canvas
from funicular.drawing.page.scales import Scales
from funicular.drawing.subject import Diagram, Note, Subject
from funicular.model.tracing import Tracing

RING = 4.0


def _form(canvas: Canvas, tracing: Tracing) -> None:
    for polygon, pen in ((tracing.trial_funicular, "attempt trial"), (tracing.funicular, "attempt")):
        if polygon is not None and len(polygon) > 1:
            canvas.line(pen, *canvas.along(polygon), role="attempt")
    for corner in [] if tracing.funicular is None else canvas.along(tracing.funicular):
        canvas.dot(corner, 0.4, "attempt", "attempt ray")


def _force(canvas: Canvas, tracing: Tracing) -> None:
    marks = [] if tracing.load_line is None else canvas.along(tracing.load_line)
    if len(marks) > 1:
        canvas.line("attempt ray", *marks, role="attempt")
    for pole, pen in ((tracing.trial_pole, "attempt trial"), (tracing.pole, "attempt ray")):
        for mark in marks if pole is not None else ():
            canvas.line(pen, mark, canvas.at(*pole or (0, 0)), role="attempt")
    points = (tracing.trial_pole, tracing.pole, tracing.dividing_point)
    for point in [*marks, *(canvas.at(*each) for each in points if each is not None)]:
        canvas.dot(point, 0.4, "attempt", "attempt ray")


def _over(
    diagram: Diagram, name: str, tracing: Tracing, trace: Callable[[Canvas, Tracing], None], *drawn: object
) -> Diagram:
    def paint(canvas: Canvas, scales: Scales) -> None:
        diagram.paint(canvas, scales)
        with canvas.during(FINISHED):
            trace(canvas, tracing)
            if tracing.mistake is not None and tracing.mistake[0] == name:
                canvas.dot(canvas.at(*tracing.mistake[1]), RING, None, "ring", "mistake")

    points = np.vstack([diagram.points, *(np.reshape(each, (-1, 2)) for each in drawn if each is not None)])  # type: ignore[call-overload]
    return Diagram(points, paint, diagram.border)


def overlaid(subject: Subject, tracing: Tracing) -> Subject:
    assert subject.force is not None
    ringed = ", and its first mistake is ringed" if tracing.mistake else ""
    key = f"The attempt lies over the true construction, with a small dot at each of its points{ringed}."
    poles = tracing.pole, tracing.trial_pole, tracing.dividing_point
    return structs.replace(
        subject,
        form=_over(subject.form, "form", tracing, _form, tracing.funicular, tracing.trial_funicular),
        force=_over(subject.force, "force", tracing, _force, tracing.load_line, *poles),
        notes=[Note(key), *subject.notes],
    )
