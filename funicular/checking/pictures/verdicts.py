"""Weighing a sheet's rival readings by what the checker says of each, and deciding whether someone must look."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from funicular.checking.checker import Checker
from funicular.checking.pictures.reading import doubts
from funicular.checking.pictures.reading.readings import PencilReading
from funicular.checking.report import MEANINGS, NOTICED_SHRINKING, Report, with_print_scale
from funicular.language.messages import Message, Wording, message
from funicular.model.attempt import Attempt
from funicular.model.errors import ProblemError

MOST_JUDGED = 40  # the cheapest readings; any that is left could not become a rival, or the sheet needs review
MISTAKE_COSTS = (0.0, 0.7, 1.5, 2.3)  # by their number; more cost as much as the last
RIVAL_WITHIN = 1.0  # a reading that costs less than this more must agree on passing or failing
CAUSE_WITHIN = 0.3  # and less than this, on everything
SOUND_WITHIN = 0.78  # the same for a sound drawing, which hardly comes about by chance
MOST_MISTAKES = 3
MOST_SLIPS = 1  # of those, in a polygon that follows a sound load line
STRICTER = 0.85  # tolerances, at which the verdict must be the same
LAXER = 1.2

_POLYGON_CAUSES = ("off_line_of_action", "not_parallel", "length_scale")


class Scaled(NamedTuple):
    """A checker, and the scales of the sheet."""

    checker: Checker
    length_per_mm: float
    force_per_mm: float

    def attempt(self, reading: PencilReading) -> Attempt:
        return Attempt(drawing=reading.drawing(self.length_per_mm, self.force_per_mm, self.checker.solution.units))


class Verdict(NamedTuple):
    reading: PencilReading
    report: Report
    doubts: tuple[Wording, ...] = ()

    @property
    def cost(self) -> float:
        return self.reading.cost + MISTAKE_COSTS[min(len(self.report.mistakes), len(MISTAKE_COSTS) - 1)]


def verdict_on(readings: Iterable[PencilReading], scaled: Scaled) -> Verdict | None:
    """None if nothing could be read."""
    judged: list[Verdict] = []
    unsure: list[Wording] = []
    for reading in _distinct(readings):
        if judged and reading.cost >= min(each.cost for each in judged) + RIVAL_WITHIN:
            break
        if len(judged) == MOST_JUDGED:
            unsure += [doubts.MANY_WAYS] * any(each.report.mistakes for each in judged)
            break
        try:
            judged.append(Verdict(reading, scaled.checker(scaled.attempt(reading))))
        except ProblemError:  # these points cannot be this problem's
            continue
    if not judged:
        return None
    best, *others = sorted(judged, key=lambda each: each.cost)
    unsure += (*_own_doubts(best, scaled), *_rivalry(best, others))
    return Verdict(best.reading, with_print_scale(best.report, best.reading.ruler), tuple(dict.fromkeys(unsure)))


def _distinct(readings: Iterable[PencilReading]) -> Iterator[PencilReading]:
    """The cheapest first. Those that differ by less than the width of a line are one."""

    def places(reading: PencilReading) -> list[complex]:
        return [*(place for part in reading.parts.values() for place in part), *reading.cremona.values()]

    kept: dict[object, list[list[complex]]] = {}
    for reading in sorted(readings, key=lambda each: each.cost):
        shape = (
            *((part, len(each)) for part, each in reading.parts.items()),
            *reading.cremona,
            round(reading.ruler, 2),
        )
        own = places(reading)
        alike = kept.setdefault(shape, [])
        if all(max(abs(a - b) for a, b in zip(own, other, strict=True)) > 0.5 for other in alike):
            alike.append(own)
            yield reading


def _own_doubts(best: Verdict, scaled: Scaled) -> Iterator[Message]:
    report = best.report
    # A corner too flat to tell is no matter beside a plain mistake.
    yield from (each for each in best.reading.doubts if each != doubts.CORNER_UNSURE or not report.mistakes)
    if report.mistakes:
        # A load that may be a little long is no matter beside a plain mistake elsewhere.
        yield from (each for each in best.reading.qualms if each != doubts.BORDERLINE or report.cause == "load_size")
    slips = 0 if best.reading.cremona else sum(each.cause in _POLYGON_CAUSES for each in report.mistakes)
    if len(report.mistakes) > MOST_MISTAKES or (slips > MOST_SLIPS and report.cause in _POLYGON_CAUSES):
        yield doubts.TOO_MANY
    drawing = scaled.attempt(best.reading).drawing
    assert drawing is not None
    if scaled.checker.point_tolerance is None:  # the checker itself leaves the borderline to the teacher
        return
    again = scaled.checker.weighed(drawing.checked(), factor=LAXER if report.mistakes else STRICTER).judgement.remarks
    if next((each.finding.cause for each in again if each.finding.status == "wrong"), None) != report.cause:
        yield doubts.BORDERLINE


def _rivalry(best: Verdict, others: Iterable[Verdict]) -> Iterator[Message]:
    own = best.report
    for other in others:
        gap = other.cost - best.cost
        rival = other.report
        if own.finished and not rival.finished and other.reading.doubts:
            continue  # it only leaves out lines that are plainly there
        if rival.needs_review and not own.mistakes:
            continue  # or makes the same drawing a little looser
        if own.passed and not own.finished and rival.passed and doubts.LINE_UNSEEN in other.reading.doubts:
            continue  # or counts one that is not
        differs = (rival.cause, rival.finished) != (own.cause, own.finished) and (
            rival.cause != own.cause or own.passed
        )
        # A smaller print can make a faulty drawing look sound, and so that may come about by chance after all.
        plainly_sound = own.passed and own.finished and best.reading.ruler < other.reading.ruler * NOTICED_SHRINKING
        within = SOUND_WITHIN if plainly_sound else RIVAL_WITHIN
        if (gap < within and rival.passed != own.passed) or (gap < CAUSE_WITHIN and differs):
            yield message(
                "The lines can be read in two ways: as {first}, or as {second}.", first=_gist(own), second=_gist(rival)
            )
            return


def _gist(report: Report) -> Wording:
    if report.cause is not None:
        return MEANINGS[report.cause]
    # Translators: follows "The lines can be read in two ways: as"
    return message("a sound drawing") if report.finished else message("an unfinished drawing")
