"""Going through everything that was handed in, one picture at a time."""

import gc
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from funicular.checking import Entry, Unreadable
from funicular.exercises.examiner import Examiner
from funicular.exercises.tables import marked_table
from funicular.files import placed, read_attempt
from funicular.files.decoding import FilePath
from funicular.files.pictures import Colours, Picture, colours_of, is_blank, is_picture, pictures_in, require_scan
from funicular.language.text import printable
from funicular.marking.attempts import marked_file
from funicular.marking.corrections import corrections_among, key_in, standing_in
from funicular.model.errors import ProblemError

if TYPE_CHECKING:
    from funicular.marking.papers import Paper

TABLES = (".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods")

Item = Picture | Unreadable | Path | str
Progress = Callable[[Sequence[Item], str], Iterable[Item]]


def is_class_table(path: FilePath) -> bool:
    return Path(path).suffix.lower() in TABLES


class Stack(NamedTuple):
    examiner: Examiner
    columns: Sequence[str]
    reviewed: FilePath | None  # a folder of corrections
    tell: Callable[[str], object]
    progress: Progress | None

    def marked(self, files: Sequence[FilePath]) -> Iterator["Entry | tuple[Paper, Colours]"]:
        """In the order given. A picture comes with its pixels, which the caller should let go."""
        items = [item for path in files for item in _items(path)]
        pictures = [item for item in items if isinstance(item, Picture)]
        folders = [*([] if self.reviewed is None else [self.reviewed]), *(each.path.parent for each in pictures)]
        corrections = corrections_among(files, folders) if pictures else {}
        keys = {each.key for each in pictures}
        for item in self.progress(items, "Marking") if self.progress and len(pictures) > 1 else items:
            if isinstance(item, Unreadable):
                yield item
            elif isinstance(item, Picture):
                yield from self._picture(item, corrections.get(item.key))
                # The searches' caches are cycles that hold a sheet's pixels, and Python counts objects, not bytes.
                gc.collect()
            elif key_in(item) not in keys:  # or else it is marked with its picture
                yield from self._file(item)

    def _picture(self, picture: Picture, correction: Path | None) -> Iterator["Unreadable | tuple[Paper, Colours]"]:
        from funicular.marking.papers import marked

        try:
            colours = colours_of(picture)
            if picture.name != printable(picture.path.stem) and correction is None and is_blank(colours):
                self.tell(f"{picture.name} is blank, and is passed over")
            else:
                yield marked(self.examiner, picture, colours, correction)
        except ProblemError as error:
            yield Unreadable(picture.name, error)

    def _file(self, path: FilePath) -> list[Entry]:
        try:
            if is_class_table(path):
                return marked_table(self.examiner, path, self.columns, self.tell)
            return [self._correction(path) if key_in(path) and _can_scan() else marked_file(self.examiner, path)]
        except ProblemError as error:
            return [Unreadable(printable(Path(path).stem), error)]

    def _correction(self, path: FilePath) -> Entry:
        """Without its picture, it is marked just as it would be with it."""
        from funicular.marking.papers import report_on

        try:
            return report_on(self.examiner, read_attempt(path), standing_in(path))
        except ProblemError as error:
            raise placed(error, path) from None


def _can_scan() -> bool:
    try:
        require_scan()
    except ProblemError:
        return False
    return True


def _items(path: FilePath) -> Sequence[Item]:
    if not is_picture(path):
        return [path if isinstance(path, str) else Path(path)]
    try:
        return pictures_in(path)
    except ProblemError as error:
        return [Unreadable(printable(Path(path).stem), error)]
