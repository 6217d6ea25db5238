"""The pictures under review, and the folder that is kept up to date with them."""

from collections.abc import Sequence
from pathlib import Path

from msgspec import structs

from funicular.checking import Entry, Unreadable, marks_table
from funicular.files.decoding import FilePath
from funicular.files.pictures import FEEDBACK_ENDING
from funicular.language.messages import speaking, spoken
from funicular.marking import corrections
from funicular.marking.corrections import Standing
from funicular.marking.feedback import feedback_pdf, jpeg_of
from funicular.marking.papers import Paper, corrected
from funicular.marking.stack import Stack
from funicular.model.errors import ProblemError
from funicular.render.saving import write_files
from funicular.review import views
from funicular.review.messages import Correction, Judged, Listed, Opened

MARKS = "marks.csv"


class Desk:
    """Papers are numbered in the order in which they were given. Their pictures wait on disk, in the `drawer`."""

    def __init__(self, stack: Stack, files: Sequence[FilePath], folder: Path, drawer: Path) -> None:
        self.examiner = stack.examiner
        self.folder = folder
        self.drawer = drawer
        self.language = spoken()
        self.papers: dict[int, Paper] = {}
        self.entries: list[Entry] = []
        marks = folder / MARKS
        if marks.exists() and any(Path(each).exists() and marks.samefile(each) for each in files):
            raise ProblemError("--output", "would overwrite the answers; choose another folder", str(marks))
        for item in stack.marked(files):
            if isinstance(item, tuple):
                self._lay_out(len(self.entries), item[0], jpeg_of(*item))
            elif isinstance(item, Unreadable):
                stack.tell(f"not marked: {item.error}")
            self.entries.append(item[0].report if isinstance(item, tuple) else item)
        if not self.papers:
            raise ProblemError("", "there is no picture to review; name a JPEG, a PNG, a HEIC or a PDF of scans")
        self._write_marks()
        # The order is fixed now, so that a sheet does not move as it is corrected.
        self.order = sorted(self.papers, key=lambda number: _urgency(self.papers[number]))

    def _lay_out(self, number: int, paper: Paper, jpeg: bytes) -> None:
        self.papers[number] = paper
        write_files({self.drawer / f"{number}.jpg": jpeg})
        self._write_feedback(number)

    def listed(self) -> list[Listed]:
        """The doubtful first."""
        return [views.listed(number, self.papers[number]) for number in self.order]

    def picture(self, number: int) -> bytes:
        return (self.drawer / f"{number}.jpg").read_bytes()

    def opened(self, number: int) -> Opened:
        with speaking(self.language):
            return views.opened(number, self.papers[number], self.examiner)

    def changed(self, change: Correction) -> Judged:
        """Raises ProblemError, and saves nothing, if the draft cannot be checked."""
        if change.sheet not in self.papers:
            raise ProblemError("sheet", "is not one of those under review; load the page again")
        with speaking(self.language):
            before = self.papers[change.sheet]
            standing = structs.replace(before.standing, frame=None if before.layout else change.draft.frame)
            if change.action == "accept":
                standing = Standing((), True, standing.ruler, standing.frame)
            attempt = views.attempt_of(change.draft, before._replace(standing=standing))
            paper = corrected(self.examiner, before, attempt, standing)
            if change.action != "try":
                paper = self._saved(change.sheet, paper)
            return views.judged(change.sheet, paper, self.examiner)

    def _saved(self, number: int, paper: Paper) -> Paper:
        """The correction is written first: the rest can be made from it again."""
        inside = paper.correction is not None and paper.correction.parent == self.folder
        path = paper.correction if paper.correction and inside else self.folder / f"{paper.stem}.toml"
        corrections.save(path, paper.attempt, paper.standing, paper.picture.name)
        self.papers[number] = paper._replace(correction=path)
        self.entries[number] = paper.report
        self._write_feedback(number)
        self._write_marks()
        return self.papers[number]

    def _write_feedback(self, number: int) -> None:
        paper = self.papers[number]
        write_files(
            {self.folder / (paper.stem + FEEDBACK_ENDING): feedback_pdf(paper, self.picture(number), self.examiner)}
        )

    def _write_marks(self) -> None:
        # Without the byte-order mark, Excel garbles accents.
        table = marks_table(self.examiner.with_other_variants_noted(self.entries))
        write_files({self.folder / MARKS: table.encode("utf-8-sig")})


def _urgency(paper: Paper) -> tuple[bool, bool, bool]:
    return not paper.report.needs_review, paper.standing.accepted, not paper.report.failed
