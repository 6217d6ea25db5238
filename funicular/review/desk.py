"""The gradebook under review, and the folder that is kept up to date with it."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from msgspec import structs

from funicular.checking import Unreadable
from funicular.files.decoding import FilePath
from funicular.language.messages import current_language, use_language
from funicular.marking import Export, filled
from funicular.marking.evidence import Evidence
from funicular.marking.gradebook import Gradebook
from funicular.marking.overrides import Override, checked, marks_in, read_overrides, write_overrides
from funicular.marking.reading import corrections
from funicular.marking.reading.stack import Stack
from funicular.marking.writing.feedback import drawn_over
from funicular.marking.writing.outputs import Folder
from funicular.model.errors import ProblemError
from funicular.review import drafts
from funicular.review.messages import Correction, Judged, Listed, Opened
from funicular.review.views import View

# What each action makes of a sheet's standing.
_DECISIONS: dict[str, dict[str, bool]] = {
    "accept": {"accepted": True},
    "accept empty": {"accepted": True, "written": False},
    "reopen": {"accepted": False},
    "set aside": {"set_aside": True},
    "restore": {"set_aside": False},
}


class Desk:
    """The state of a review: the gradebook, and the sheets that the teacher goes through.

    Sheets are numbered as they were given. After them come the students on the roster who handed in nothing.
    """

    def __init__(
        self, stack: Stack, files: Sequence[FilePath], inputs: Sequence[Path] = (), export: Export | None = None
    ) -> None:
        assert stack.reviewed is not None
        self.stack = stack
        self.folder = Folder(stack.reviewed, stack.picture, stack.tell)
        self.inputs = [*inputs, *map(Path, files)]
        self.export = export
        self.language = current_language()
        self.folder.check(self.inputs)
        self.book = filled(stack, files, inputs[:1])
        failures = [each.error for each in self.book.attempts if isinstance(each, Unreadable)]
        if all(each.error for each in self.book.evidence):
            raise failures[0] if failures else ProblemError("", "there is nothing to review; name what was handed in")
        for error in failures:
            stack.tell(f"not marked: {error}")
        self._write()
        self.absent = [place for place, each in enumerate(self.book.students) if not each.evidence]
        self.sheets = range(len(self.book.evidence) + len(self.absent))
        # The order is fixed now, so that a sheet does not move as it is corrected.
        self.order = sorted(self.sheets, key=lambda sheet: self._view(self.book, sheet).urgency)

    def _view(self, book: Gradebook, sheet: int) -> View:
        count = len(book.evidence)
        return View(book, sheet, None if sheet < count else self.absent[sheet - count])

    def listed(self) -> list[Listed]:
        """The doubtful first."""
        with use_language(self.language):
            return [self._view(self.book, sheet).listed() for sheet in self.order]

    def picture(self, sheet: int) -> tuple[bytes, str] | None:
        """A sheet's photo, or the figure of a drawing that was typed; and its media type."""
        with use_language(self.language):
            view = self._view(self.book, sheet)
            if view.evidence is not None and view.evidence.paper is not None:
                return self.stack.picture(view.evidence), "image/jpeg"
            return (drawn_over(view.piece).svg().encode(), "image/svg+xml") if view.piece and view.has_figure else None

    def opened(self, sheet: int) -> Opened:
        """Raises ProblemError if overrides.csv has been spoilt meanwhile."""
        with use_language(self.language):
            self._read_overrides()
            return self._view(self.book, sheet).opened()

    def changed(self, change: Correction) -> Judged:
        """Raises ProblemError, and saves nothing, if the draft cannot be checked or was made of an older state."""
        if change.sheet not in self.sheets:
            raise ProblemError("sheet", "is not one of those under review; load the page again")
        with use_language(self.language):
            self._read_overrides()
            view = self._view(self.book, change.sheet)
            if change.revision not in (None, view.revision):
                raise ProblemError("", "this sheet has been changed in another tab or file; load the page again")
            if change.action == "decide":
                self._decide(view, change)
            elif view.evidence is not None:
                evidence = self._corrected(view.evidence, change)
                tried = self._view(self.book.with_evidence(change.sheet, evidence), change.sheet)
                if tried.piece and tried.piece.error and not evidence.standing.set_aside:
                    raise ProblemError(tried.piece.error.key, tried.piece.error.cause)
                if change.action == "try":
                    return tried.judged()
                # The correction is written first: the rest can be made from it again.
                self.book = self.book.with_evidence(change.sheet, corrections.saved(evidence, self.folder.path))
            self._write()
            return structs.replace(self._view(self.book, change.sheet).judged(), sheets=self.listed())

    def _corrected(self, before: Evidence, change: Correction) -> Evidence:
        evidence = before if change.action == "set aside" else drafts.corrected(before, change.draft, self.book.course)
        if change.action == "accept" and evidence.is_empty and evidence.table is None:
            remedy = "Place its points, or type its answers. If there are none, choose “It is empty”"
            raise ProblemError("", f"nothing has been read from this sheet. {remedy}.")
        standing = structs.replace(evidence.standing, **_DECISIONS.get(change.action, {}))
        error = evidence.error if evidence.is_empty and not standing.accepted else None
        return replace(evidence, standing=standing, error=error)

    def _read_overrides(self) -> None:
        """The teacher may edit the file while the page is open."""
        if (overrides := read_overrides(self.folder.path)) != self.book.overrides:
            self.book = replace(self.book, overrides=overrides).checked()

    def _decide(self, view: View, change: Correction) -> None:
        book = self.book
        if view.row is None or len(change.draft.decisions) != len(book.course.examiners):
            raise ProblemError("", "a sheet that is set aside has no marks; put it back first")
        place = next(place for place, each in enumerate(book.students) if each is view.row.student)
        names = (each for each in (view.row.student.id, view.row.student.name) if each)
        if (student := next((n for n in names if book.place_of(Override(n, None, None)) == place), None)) is None:
            raise ProblemError("", "it is not certain whose work this is; type the student's id first")
        is_alone = book.course.assignment is None
        kept = [each for each in book.overrides if book.place_of(each) != place or not (each.problem or is_alone)]
        for number, (marks, comment) in enumerate(change.draft.decisions, 1):
            if marks.strip() or comment.strip():
                kept.append(checked(Override(student, number, marks_in(marks), comment.strip())))
        write_overrides(self.folder.path, replace(book, overrides=tuple(kept)).checked().overrides)
        self._read_overrides()

    def _write(self) -> None:
        self.folder.write(self.book, self.inputs)
        if self.export is not None:
            self.export(self.book, self.stack.tell)
