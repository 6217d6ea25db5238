"""What the checker found, for programs and for people."""

from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass, field
from html import escape
from textwrap import fill
from typing import Any, Literal

from funicular.language.messages import (
    ENGLISH,
    Language,
    Wording,
    all_of,
    message,
    plural,
    said,
    sentences,
    speaking,
    spoken,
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
    "short_cut": message("a textbook short cut that is too far off"),
    "unknown": message("a wrong answer with no evident cause"),
}

with speaking(ENGLISH):
    CAUSES = {cause: said(meaning) for cause, meaning in MEANINGS.items()}

LINE_WIDTH = 100

# Translators: "ok", "wrong" and "carried" stand in the margin of a report, before each finding.
_STATUSES = {"ok": message("ok"), "wrong": message("wrong"), "carried": message("carried")}
_COLOURS = {"ok": "#1b7837", "wrong": "#c1272d", "carried": "#9a6700"}


@dataclass(frozen=True)
class Finding:
    """One move or answer. A `carried` one follows from an earlier mistake, and has that mistake's `cause`."""

    item: str
    status: Status
    cause: str | None
    message: str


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
    """True where a picture could not be read with certainty. The attempt is then neither passed nor failed."""
    doubts: tuple[str, ...] = ()
    """Why it needs review, in sentences."""
    notes: tuple[str, ...] = ()
    """What else the reader should know, in sentences, such as that an answer could not be read."""
    language: Language = field(default_factory=spoken, compare=False, repr=False)
    """That of the findings. The report is shown in it too."""
    variant: int | None = None
    """The one against which it was marked, where the problem is an exercise that varies."""
    answers: Mapping[str, float | str] = field(default_factory=dict, compare=False, repr=False)
    """As they were given, in a report from `mark`."""

    @property
    def unanswered(self) -> tuple[str, ...]:
        """The questions that were asked, and have no answer that could be read."""
        given = set(self.answered)
        return tuple(each for each in self.asked if each not in given)

    @property
    def _is_blank(self) -> bool:
        return bool(self.asked) and not self.findings

    @property
    def mistakes(self) -> tuple[Finding, ...]:
        """The findings that are wrong in themselves."""
        return tuple(each for each in self.findings if each.status == "wrong")

    @property
    def passed(self) -> bool:
        """Whether there is no mistake. A row with nothing answered does not pass, nor does what needs review."""
        return not self.mistakes and not self._is_blank and not self.needs_review

    @property
    def failed(self) -> bool:
        """Whether there is a mistake, and no doubt about the reading."""
        return bool(self.mistakes) and not self.needs_review

    @property
    def cause(self) -> str | None:
        """That of the first mistake."""
        return next((each.cause for each in self.mistakes), None)

    @property
    def score(self) -> float | None:
        """From 0 to 1, or None while it needs review. Each question counts alike, and a drawing as one more.

        What is carried earns its mark, so that one slip costs only once. A drawing must be sound and finished.
        """
        if self.needs_review:
            return None
        moves = len(self.findings) - len(self.answered)
        earned = [each.status != "wrong" for each in self.findings[moves:]] + [False] * len(self.unanswered)
        if moves:
            finished = self.finished if self.tracing is None else self.tracing.finished
            earned.append(finished and all(each.status != "wrong" for each in self.findings[:moves]))
        return sum(earned) / len(earned) if earned else 0.0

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
        }

    @property
    def headline(self) -> str:
        """Whose work it is, and the verdict."""
        who = f"{self.name} ({self.id})" if self.id and self.name else self.name or self.id
        with speaking(self.language):
            if who:
                return printable(said(message("{who}: {verdict}", who=who, verdict=self._verdict())))
            verdict = printable(said(self._verdict()))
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
        with speaking(self.language):
            return {status: said(word) for status, word in _STATUSES.items()}

    def _verdict(self) -> Wording:
        """It follows a name and a colon, and so begins in lower case."""
        if self.needs_review:
            return sentences(message("needs review."), *self.doubts)
        if self._is_blank:
            return message("nothing is answered.")
        left = self.unanswered
        lacking = plural("{names} is unanswered.", "{names} are unanswered.", len(left), names=all_of(left))
        if self.mistakes:
            return sentences(self._faults(), lacking if left else "")
        if self.finished:
            return message("all correct.")
        if not left:
            return message("correct as far as it goes; the drawing is not finished.")
        return plural(
            "correct as far as it goes; {names} is unanswered.",
            "correct as far as it goes; {names} are unanswered.",
            len(left),
            names=all_of(left),
        )

    def _faults(self) -> Wording:
        first = printable(self.mistakes[0].item)
        return plural("one mistake, at {item}.", "{count} mistakes; start with {item}.", len(self.mistakes), item=first)
