"""Evidence as the page's draft, and the draft as evidence again."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import chain, repeat

from msgspec import structs

from funicular.files.statements import whole
from funicular.marking.course import Course
from funicular.marking.evidence import Evidence
from funicular.model.attempt import HandDrawing, SpanDrawing
from funicular.model.errors import ProblemError
from funicular.review.messages import Draft, Spot


def spots(places: Iterable[complex], frame: complex = 1) -> list[Spot]:
    return [((place * frame).real, (place * frame).imag) for place in places]


def typed(value: object) -> str:
    """A value as it stands in a field."""
    return "" if value is None else f"{value:.12g}" if isinstance(value, float) else str(value)


def draft_of(evidence: Evidence) -> Draft:
    """Only a photo's points can be moved."""
    attempt = evidence.attempt
    drawing = attempt.drawing or HandDrawing()
    standing = evidence.standing
    draft = Draft(
        parts={},
        spaces={},
        answers={name: typed(value) for name, value in attempt.answers.items()},
        name=attempt.name,
        id=attempt.id,
        variant=typed(attempt.variant),
        scale=typed(drawing.scale),
        force_per_cm=typed(drawing.force_per_cm),
        frame=standing.frame,
        problem=typed(attempt.problem),
        lenient=standing.lenient,
    )
    if evidence.paper is None:
        return draft
    from funicular.checking.pictures.reading.readings import PencilReading

    reading = PencilReading.of(drawing, standing.ruler)
    parts = {part: spots(places, standing.turn) for part, places in reading.parts.items()}
    spaces = dict(zip(reading.cremona, spots(reading.cremona.values(), standing.turn), strict=True))
    return structs.replace(draft, parts=parts, spaces=spaces)


def corrected(evidence: Evidence, draft: Draft, course: Course) -> Evidence:
    """Raises ProblemError for what cannot be read. What a printed sheet's code says cannot be changed."""
    paper = evidence.paper
    is_printed = paper is not None and paper.layout is not None
    standing = structs.replace(evidence.standing, lenient=draft.lenient, frame=None if is_printed else draft.frame)
    evidence = replace(evidence, standing=standing)
    attempt = evidence.attempt.replace(
        name=draft.name.strip() or evidence.unnamed or evidence.attempt.name,
        id=draft.id.strip(),
        answers={name: value for name, value in draft.answers.items() if value.strip()},
        drawing=evidence.attempt.drawing if paper is None else _drawing(evidence, draft, is_printed),
    )
    if not is_printed:
        attempt = attempt.replace(variant=_number(draft.variant), problem=_number(draft.problem)).checked()
        if attempt.problem is not None and course.examiner(attempt.problem) is None:
            raise ProblemError("problem", f"must be from 1 to {len(course.examiners)}")
    return replace(evidence, attempt=attempt.checked())


def _number(text: str) -> int | str | None:
    """Text that is no whole number is left for the attempt to refuse."""
    return text.strip() or None if whole(text) is None else whole(text)


def _drawing(evidence: Evidence, draft: Draft, is_printed: bool) -> HandDrawing:
    """Keys that the page does not know, such as `senses` typed into the file, are kept."""
    from funicular.checking.pictures.reading.readings import PencilReading

    frame = evidence.standing.turn
    parts = {part: [complex(*spot) / frame for spot in spots] for part, spots in draft.parts.items()}
    spaces = {name: complex(*spot) / frame for name, spot in draft.spaces.items()}
    before = evidence.attempt.drawing or HandDrawing()
    kept = {"strips": before.strips, "cuts": before.cuts, "senses": before.senses}
    drawing = PencilReading(parts, spaces, ruler=evidence.standing.ruler).measured().replace(**kept)
    if drawing.spans:
        earlier = chain(before.spans or (), repeat(SpanDrawing()))
        spans = [
            span.replace(strips=old.strips, cuts=old.cuts) for span, old in zip(drawing.spans, earlier, strict=False)
        ]
        drawing = drawing.replace(spans=spans)
    if is_printed:
        return drawing.replace(scale=before.scale, force_per_cm=before.force_per_cm)
    if draft.frame is None and (spaces or any(parts.values())):
        raise ProblemError("", "on plain paper, first click the two ends of a known length")
    return drawing.replace(scale=draft.scale.strip() or None, force_per_cm=draft.force_per_cm.strip() or None)
