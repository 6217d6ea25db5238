"""What the checker found, for programs and for people."""

from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass, field, replace
from html import escape
from statistics import fmean
from textwrap import fill
from typing import Any, Literal

from funicular.checking.scoring import Grade, Stage
from funicular.language.messages import (
    ENGLISH,
    Language,
    Number,
    Wording,
    all_of,
    current_language,
    message,
    plural,
    sentences,
    translate,
    use_language,
)
from funicular.language.text import printable
from funicular.model.tracing import Tracing

Status = Literal["ok", "wrong", "carried"]

MEANINGS = {
    "load_missing": message("a load left off the load line"),
    "load_order": message("loads laid off out of order"),
    "load_size": message("a load of the wrong size or direction"),
    "force_scale": message("the force diagram drawn to another scale"),
    "length_scale": message("the form diagram drawn to another scale"),
    "pole_side": message("the pole on the wrong side of the load line"),
    "off_line_of_action": message("a corner off its line of action"),
    "not_parallel": message("a line not parallel to its partner"),
    "not_closed": message("a funicular that misses the far support"),
    "misses_given": message("a funicular that does not meet the given fact"),
    "wrong_reaction": message("a reaction laid off wrongly"),
    "wrong_point": message("a point found from the wrong neighbours"),
    "wrong_sense": message("tension and compression mixed up"),
    "sign": message("the wrong sign"),
    "unit": message("the wrong unit"),
    "swapped": message("the reactions swapped"),
    "level_supports": message("the supports treated as level"),
    "sag_datum": message("the sag or rise measured from the wrong line"),
    "horizontal_for_tension": message("$H$ taken for a tension"),
    "load_place": message("a load put in the wrong place"),
    "load_spread": message("a distributed load taken over the wrong length"),
    "support_direction": message("a support's force taken in the wrong direction"),
    "one_span": message("one span's share taken for a support's whole force"),
    "couple": message("a couple left out or turned the wrong way"),
    "weight": message("a weight left out or counted wrongly"),
    "hinge_place": message("a thrust line taken through the wrong points"),
    "other_limit": message("the least and the greatest thrust swapped"),
    "inverted": message("a ratio turned upside down"),
    "term_missing": message("a term left out of an equation"),
    "term_sign": message("a term with the wrong sign"),
    "sine_cosine": message("sine and cosine mixed up"),
    "wrong_end": message("the tension taken at the wrong end"),
    "short_cut": message("a textbook short cut that is too far off"),
    "unknown": message("a wrong answer with no evident cause"),
}

with use_language(ENGLISH):
    CAUSES = {cause: translate(meaning) for cause, meaning in MEANINGS.items()}

LINE_WIDTH = 100
NOTICED_SHRINKING = 1.01  # millimetres of the sheet to one of the ruler, from which a print is said to be smaller

# Translators: "ok", "wrong" and "carried" stand in the margin of a report, before each finding.
_STATUSES = {"ok": message("ok"), "wrong": message("wrong"), "carried": message("carried")}
_COLOURS = {"ok": "#1b7837", "wrong": "#c1272d", "carried": "#9a6700"}


@dataclass(frozen=True)
class Finding:
    """One move or answer. A `carried` one follows from an earlier mistake, and has that mistake's `cause`.

    An `imprecise` one is right in method, but loosely drawn.
    """

    item: str
    status: Status
    cause: str | None
    message: str
    imprecise: bool = False


@dataclass(frozen=True)
class Report:
    """The findings on one attempt: the drawing's in the order it was made, then the answers'."""

    name: str
    findings: tuple[Finding, ...]
    tracing: Tracing | None = field(default=None, compare=False, repr=False)
    finished: bool = True
    """False where a drawing stops short, and was checked as far as it goes, or a question is unanswered."""
    answered: tuple[str, ...] = ()
    """The names of the answers given, whose findings come last."""
    asked: tuple[str, ...] = ()
    """The columns of answers in a class table."""
    id: str = ""
    """The student's id, where a class table has one beside the name."""
    needs_review: bool = False
    """True where the reading, the verdict or whose work it is, is not certain. It is neither passed nor failed."""
    doubts: tuple[str, ...] = ()
    """Why it needs review, in sentences."""
    notes: tuple[str, ...] = ()
    """What else the reader should know, in sentences, such as that an answer could not be read."""
    language: Language = field(default_factory=current_language, compare=False, repr=False)
    """That of the findings. The report is shown in it too."""
    variant: int | None = None
    """The one against which it was marked, where the problem is an exercise that varies."""
    answers: Mapping[str, float | str] = field(default_factory=dict, compare=False, repr=False)
    """As they were given, in a report from `mark`."""
    stages: tuple[Stage, ...] = ()
    """The share that each stage of the drawing earns."""
    missing: tuple[str, ...] = ()
    """What an unfinished drawing lacks."""
    grade: Grade | None = field(default=None, compare=False, repr=False)
    """The marks, question by question."""
    absent: bool = False
    """True in the row of someone who handed in nothing."""
    problems: tuple["Report", ...] = field(default=(), repr=False)
    """For an assignment, the report on each of its problems."""

    @property
    def unanswered(self) -> tuple[str, ...]:
        """The questions that were asked, and have no answer that could be read."""
        given = set(self.answered)
        return tuple(each for each in self.asked if each not in given)

    @property
    def _is_blank(self) -> bool:
        return bool(self.asked or self.grade) and not self.findings

    @property
    def moves(self) -> tuple[Finding, ...]:
        """The findings on the drawing."""
        return self.findings[: len(self.findings) - len(self.answered)]

    @property
    def replies(self) -> tuple[Finding, ...]:
        """The findings on the answers."""
        return self.findings[len(self.moves) :]

    @property
    def drawing_share(self) -> float:
        """From 0 to 1, with each stage counting alike."""
        if self.stages:
            return fmean(each.earned for each in self.stages)
        finished = self.finished if self.tracing is None else self.tracing.finished
        return float(bool(self.moves) and finished and all(each.status != "wrong" for each in self.moves))

    @property
    def mistakes(self) -> tuple[Finding, ...]:
        """The findings that are wrong in themselves."""
        return tuple(each for each in self.findings if each.status == "wrong")

    @property
    def is_scored(self) -> bool:
        """False while it needs review, and for someone who is absent."""
        return not self.needs_review and not self.absent

    @property
    def _passes_by_marks(self) -> bool | None:
        return None if self.grade is None else self.grade.passes

    @property
    def passed(self) -> bool:
        """Whether it reaches the pass mark or, without one, has no mistake. A row with nothing answered does not."""
        if self._passes_by_marks is not None:
            return self.is_scored and self._passes_by_marks
        return self.is_scored and not self.mistakes and not self._is_blank

    @property
    def failed(self) -> bool:
        """Whether it falls short of the pass mark or, without one, has a mistake; and there is no doubt of that."""
        return self.is_scored and (bool(self.mistakes) if self._passes_by_marks is None else not self._passes_by_marks)

    @property
    def result(self) -> str:
        """One of "passed", "failed", "unfinished", "needs review" and "absent", in every language."""
        if not self.is_scored:
            return "needs review" if self.needs_review else "absent"
        return "failed" if self.failed else "passed" if self.finished or self._passes_by_marks else "unfinished"

    @property
    def cause(self) -> str | None:
        """That of the first mistake."""
        return next((each.cause for each in self.mistakes), None)

    @property
    def score(self) -> float | None:
        """From 0 to 1, or None while it needs review. Unless `marks` weigh them, each question counts alike, and a
        drawing as one more.

        What is carried earns its mark, so that one slip costs only once. A drawing earns by stages.
        """
        if not self.is_scored:
            return None
        if self.grade is not None:
            return self.grade.share
        earned = [float(each.status != "wrong") for each in self.replies] + [0.0] * len(self.unanswered)
        earned += [self.drawing_share] * bool(self.moves)
        return fmean(earned) if earned else 0.0

    def to_dict(self) -> dict[str, Any]:
        """The report as JSON holds it."""
        return {
            "name": self.name,
            "id": self.id,
            "variant": self.variant,
            "passed": self.passed,
            "cause": self.cause,
            "finished": self.finished,
            "score": self.score,
            "needs_review": self.needs_review,
            "doubts": list(self.doubts),
            "notes": list(self.notes),
            "unanswered": list(self.unanswered),
            "findings": [asdict(each) for each in self.findings],
            "stages": dict(self.stages),
            "missing": list(self.missing),
            "marks": self.grade.to_dict() if self.grade and self.is_scored else None,
            **({"problems": [each.to_dict() for each in self.problems]} if self.problems else {}),
        }

    @property
    def headline(self) -> str:
        """Whose work it is, and the verdict."""
        who = f"{self.name} ({self.id})" if self.id and self.name else self.name or self.id
        with use_language(self.language):
            if who:
                return printable(translate(message("{who}: {verdict}", who=who, verdict=self._verdict())))
            verdict = printable(translate(self._verdict()))
        return verdict[:1].upper() + verdict[1:]

    def __str__(self) -> str:
        statuses = self._statuses()
        statuses["wrong"] = statuses["wrong"].upper()
        width = max(map(len, statuses.values()))
        lines = [self.headline, *(fill(printable(note), LINE_WIDTH) for note in self.notes)]
        if self.findings:
            lines.append("")
        for each in self.findings:
            margin = f"  {statuses[each.status]:<{width}}  "
            blank = " " * len(margin)
            lines.append(fill(printable(each.message), LINE_WIDTH, initial_indent=margin, subsequent_indent=blank))
        return "\n".join(lines)

    def _repr_html_(self) -> str:
        notes = "".join(f"<p>{escape(printable(note))}</p>" for note in self.notes)
        return (
            f"<div><p><strong>{escape(self.headline)}</strong></p>{notes}<table>{''.join(self._rows())}</table></div>"
        )

    def _rows(self) -> Iterator[str]:
        statuses = self._statuses()
        for each in self.findings:
            status = f'<td style="text-align:left;color:{_COLOURS[each.status]}">{escape(statuses[each.status])}</td>'
            yield f'<tr>{status}<td style="text-align:left">{escape(printable(each.message))}</td></tr>'

    def _statuses(self) -> dict[str, str]:
        with use_language(self.language):
            return {status: translate(word) for status, word in _STATUSES.items()}

    def _verdict(self) -> Wording:
        """It follows a name and a colon, and so begins in lower case."""
        if self.needs_review:
            return sentences(message("needs review."), *self.doubts)
        if self.absent:
            return message("absent.")
        if self.grade is None or (self.grade.passes is None and not self.problems):
            return self._summary()
        marks = marks_text(self.grade.earned, self.grade.out_of)
        verdict = {
            "passed": message("passed, with {marks}.", marks=marks),
            "failed": message("failed, with {marks}.", marks=marks),
            "unfinished": message("unfinished, with {marks}.", marks=marks),
        }[self.result]
        if self.problems or self.grade.override is not None:
            return verdict
        summary = translate(self._summary())
        return sentences(verdict, summary[:1].upper() + summary[1:] if self.findings else "")

    def _summary(self) -> Wording:
        if self._is_blank:
            return message("nothing is answered.")
        lacks = message("It lacks {parts}.", parts=all_of(self.missing, len(self.missing))) if self.missing else ""
        left = self.unanswered
        lacking = plural("{names} is unanswered.", "{names} are unanswered.", len(left), names=all_of(left))
        if self.mistakes:
            return sentences(self._faults(), lacking if left else "", self._unfinished(lacks))
        if self.finished:
            return message("all correct.")
        if not left and not self.moves:
            return message("correct as far as it goes; there is no drawing.")
        if not left:
            return sentences(message("correct as far as it goes; the drawing is not finished."), lacks)
        so_far = plural(
            "correct as far as it goes; {names} is unanswered.",
            "correct as far as it goes; {names} are unanswered.",
            len(left),
            names=all_of(left),
        )
        return sentences(so_far, self._unfinished(lacks))

    def _unfinished(self, lacks: Wording) -> Wording:
        return sentences(message("The drawing is not finished."), lacks) if self.missing else ""

    def _faults(self) -> Wording:
        first = printable(self.mistakes[0].item)
        return plural("one mistake, at {item}.", "{count} mistakes; start with {item}.", len(self.mistakes), item=first)


def marks_text(earned: float, out_of: float) -> Wording:
    """
    >>> translate(marks_text(20 / 3, 10))
    '6.67 of 10 marks'
    """
    shown, most = (Number(f"{round(each, 2):g}") for each in (earned, out_of))
    return message("{earned} of {most} marks", earned=shown, most=most)


def with_print_scale(report: Report, ruler: float) -> Report:
    """Says so where a smaller print has been allowed for."""
    if ruler < NOTICED_SHRINKING:
        return report
    allowed = message(
        "The force diagram is as large as it would be on a sheet printed at {share}%. That is no mistake.",
        share=Number(f"{100 / ruler:.0f}"),
    )
    return replace(report, findings=(Finding("the print", "ok", None, translate(allowed)), *report.findings))
