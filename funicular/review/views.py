"""A paper as the page sees it, and the page's draft as an attempt."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import chain, repeat

from funicular.checking.pictures.constructions import sought_by
from funicular.checking.pictures.reading.readings import PencilReading
from funicular.exercises.examiner import Examiner
from funicular.marking.feedback import overlay_on
from funicular.marking.papers import Paper
from funicular.model.attempt import Attempt, HandDrawing, SpanDrawing
from funicular.model.errors import ProblemError
from funicular.review.messages import AnswerField, Draft, Judged, Listed, Opened, Result, Spot


def _spots(places: Iterable[complex], frame: complex = 1) -> list[Spot]:
    return [((place * frame).real, (place * frame).imag) for place in places]


def _typed(value: object) -> str:
    return "" if value is None else f"{value:.12g}" if isinstance(value, float) else str(value)


def listed(number: int, paper: Paper) -> Listed:
    report = paper.report
    result: Result = "failed" if report.mistakes else "passed" if report.finished else "unfinished"
    return Listed(number, report.name, "needs review" if report.needs_review else result, paper.standing.accepted)


def judged(number: int, paper: Paper, examiner: Examiner) -> Judged:
    """The headline is the verdict that accepting would give."""
    report = paper.report
    read, true, ring = overlay_on(paper, examiner)
    unread = report.needs_review and not report.findings
    return Judged(
        listed=listed(number, paper),
        headline="Nothing is read yet." if unread else replace(report, name="", id="", needs_review=False).headline,
        doubts=report.doubts,
        findings=[(each.status, each.message) for each in report.findings],
        read=[_spots(line) for line in read],
        true=[_spots(line) for line in true],
        ring=None if ring is None else (ring.real, ring.imag),
        saved=paper.correction.name if paper.correction else "",
    )


def opened(number: int, paper: Paper, examiner: Examiner) -> Opened:
    attempt = paper.attempt
    drawing = attempt.drawing or HandDrawing()
    reading = paper.reading
    checker = paper.checker(examiner)
    sought = sought_by(checker)
    figure = sought and sought.figure
    asked = list(examiner.exercise.ask)
    boxes = paper.layout.answers.areas if paper.layout else []
    # If the questions have changed since the sheet was printed, a box might be shown beside the wrong one.
    boxed = dict(zip(asked, boxes, strict=True)) if len(boxes) == len(asked) else {}
    draft = Draft(
        parts={part: _spots(places, paper.frame) for part, places in reading.parts.items()},
        spaces=dict(zip(reading.cremona, _spots(reading.cremona.values(), paper.frame), strict=True)),
        answers={name: _typed(value) for name, value in attempt.answers.items()},
        name=attempt.name,
        id=attempt.id,
        variant=_typed(attempt.variant),
        scale=_typed(drawing.scale),
        force_per_cm=_typed(drawing.force_per_cm),
        frame=paper.standing.frame,
    )
    return Opened(
        source=paper.picture.name,
        size=(paper.size.real, paper.size.imag),
        plain=paper.layout is None,
        varies=examiner.varies,
        parts=list(sought.parts) if sought else [],
        spaces=[] if figure is None else [figure.spaces.name(space) for space in range(len(figure.points))],
        questions=[AnswerField(name, boxed.get(name)) for name in dict.fromkeys((*asked, *attempt.answers))],
        force_unit=checker.solution.units.force,
        draft=draft,
        judged=judged(number, paper, examiner),
    )


def attempt_of(draft: Draft, paper: Paper) -> Attempt:
    """Keys that the page does not know, such as `senses` typed into the file, are kept."""
    frame = paper.frame
    parts = {part: [complex(*spot) / frame for spot in spots] for part, spots in draft.parts.items()}
    spaces = {name: complex(*spot) / frame for name, spot in draft.spaces.items()}
    before = paper.attempt.drawing or HandDrawing()
    kept = {"strips": before.strips, "cuts": before.cuts, "senses": before.senses}
    drawing = PencilReading(parts, spaces, ruler=paper.standing.ruler).measured().replace(**kept)
    if drawing.spans:
        earlier = chain(before.spans or (), repeat(SpanDrawing()))
        spans = [
            span.replace(strips=old.strips, cuts=old.cuts) for span, old in zip(drawing.spans, earlier, strict=False)
        ]
        drawing = drawing.replace(spans=spans)
    attempt = paper.attempt.replace(
        name=draft.name.strip() or paper.picture.name,
        id=draft.id.strip(),
        answers={name: value for name, value in draft.answers.items() if value.strip()},
    )
    if paper.layout is not None:
        return attempt.replace(drawing=drawing.replace(scale=before.scale, force_per_cm=before.force_per_cm)).checked()
    if draft.frame is None and (spaces or any(parts.values())):
        raise ProblemError("", "on plain paper, first click the two ends of a known length")
    drawing = drawing.replace(scale=draft.scale.strip() or None, force_per_cm=draft.force_per_cm.strip() or None)
    variant = draft.variant.strip()
    number = int(variant) if variant.isascii() and variant.isdecimal() and len(variant) < 20 else variant or None
    return attempt.replace(drawing=drawing, variant=number).checked()
