"""What the checker found, for programs and for people."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass, field
from html import escape
from textwrap import fill
from typing import Any, Literal

from funicular.language.text import listed, printable
from funicular.model.tracing import Tracing

Status = Literal["ok", "wrong", "carried"]

CAUSES = {
    "load_missing": "a load left off the load line",
    "load_order": "loads laid off out of order",
    "load_size": "a load of the wrong size or direction",
    "force_scale": "the force diagram drawn to another scale",
    "length_scale": "the form diagram drawn to another scale",
    "pole_side": "the pole on the wrong side of the load line",
    "off_line_of_action": "a corner off its line of action",
    "not_parallel": "a line not parallel to its partner",
    "not_closed": "a funicular that misses the far support",
    "misses_given": "a funicular that does not meet the given fact",
    "sign": "the wrong sign",
    "unit": "the wrong unit",
    "swapped": "the reactions swapped",
    "level_supports": "the supports treated as level",
    "sag_datum": "the sag or rise measured from the wrong line",
    "horizontal_for_tension": "H taken for a tension",
    "short_cut": "a textbook short cut that is too far off",
    "unknown": "a wrong answer with no evident cause",
}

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

    @property
    def unanswered(self) -> tuple[str, ...]:
        given = set(self.answered)
        return tuple(each for each in self.asked if each not in given)

    @property
    def _is_blank(self) -> bool:
        return bool(self.asked) and not self.findings

    @property
    def mistakes(self) -> tuple[Finding, ...]:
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

    def to_dict(self) -> dict[str, Any]:
        findings = [asdict(each) for each in self.findings]
        verdict = {"passed": self.passed, "cause": self.cause, "finished": self.finished}
        review = {"needs_review": self.needs_review, "doubts": list(self.doubts)}
        unanswered = list(self.unanswered)
        return {"name": self.name, "id": self.id, **verdict, **review, "unanswered": unanswered, "findings": findings}

    def __str__(self) -> str:
        lines = [self._headline(), ""] if self.findings else [self._headline()]
        for each in self.findings:
            label = f"  {'WRONG' if each.status == 'wrong' else each.status:<9}"
            lines.append(fill(printable(each.message), 100, initial_indent=label, subsequent_indent=" " * len(label)))
        return "\n".join(lines)

    def _repr_html_(self) -> str:
        return f"<div><p><strong>{escape(self._headline())}</strong></p><table>{''.join(self._rows())}</table></div>"

    def _rows(self) -> Iterator[str]:
        for each in self.findings:
            status = f'<td style="text-align:left;color:{_COLOURS[each.status]}">{each.status}</td>'
            yield f'<tr>{status}<td style="text-align:left">{escape(printable(each.message))}</td></tr>'

    def _headline(self) -> str:
        verdict = self._verdict()
        who = f"{self.name} ({self.id})" if self.id else self.name
        return printable(f"{who}: {verdict}" if who else verdict[0].upper() + verdict[1:])

    def _verdict(self) -> str:
        if self.needs_review:
            return " ".join(("needs review.", *self.doubts))
        if self._is_blank:
            return "nothing is answered."
        left = self.unanswered
        lacking = f"{listed(left)} {'are' if left[1:] else 'is'} unanswered." if left else ""
        if self.mistakes:
            return f"{self._faults()} {lacking}".rstrip()
        if self.finished:
            return "all correct."
        return f"correct as far as it goes; {lacking or 'the drawing is not finished.'}"

    def _faults(self) -> str:
        count = len(self.mistakes)
        first = printable(self.mistakes[0].item)
        opening = f"one mistake, at {first}." if count == 1 else f"{count} mistakes; start with {first}."
        follows = any(each.status == "carried" for each in self.findings)
        return opening + (" What is marked carried only follows from an earlier mistake." if follows else "")
