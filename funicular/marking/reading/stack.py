"""Going through everything that was handed in, one picture at a time."""

import gc
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from msgspec import structs

from funicular.files import placed, read_attempt
from funicular.files.decoding import FilePath
from funicular.files.downloads import HandedIn, Unpacker
from funicular.files.pictures import Picture, colours_of, is_blank, is_picture, pictures_in
from funicular.files.saving import write_files
from funicular.files.tables.classes.people import Person
from funicular.files.tables.classes.roster import Roster, is_within
from funicular.language.messages import message, translate
from funicular.language.text import printable
from funicular.marking.course import Course
from funicular.marking.evidence import Evidence, key_of
from funicular.marking.reading.corrections import corrected, corrections_among, key_in
from funicular.marking.reading.tables import read_rows
from funicular.model.attempt import Attempt
from funicular.model.errors import ProblemError

TABLES = (".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods")

Item = tuple[HandedIn, Picture | None]
Progress = Callable[[Sequence[Item], str], Iterable[Item]]


def is_class_table(path: FilePath) -> bool:
    return Path(path).suffix.lower() in TABLES


class Stack(NamedTuple):
    """Reads files into evidence. What is unpacked, and each picture that is to be shown, waits in the `drawer`."""

    course: Course
    drawer: Path
    columns: Sequence[str] = ()
    reviewed: Path | None = None  # a folder of corrections
    tell: Callable[[str], object] = print
    progress: Progress | None = None
    keeps_pictures: bool = True

    def picture(self, evidence: Evidence) -> bytes:
        """The JPEG of a picture that has been read."""
        return (self.drawer / f"{evidence.key}.jpg").read_bytes()

    def evidence(self, paths: Sequence[FilePath], besides: Sequence[Path] = ()) -> list[Evidence]:
        """In the order given, each with any correction. A folder's copies of `besides` are no attempts."""
        files = Unpacker(self.drawer, besides, self.reviewed, self.tell).files(paths)
        keyed = [each for each in files if key_in(each.path) and not each.error]
        for each in (each for each in keyed if not each.is_teachers):
            self.tell(printable(f"{each.shown} is passed over: what is handed in cannot correct a reading"))
        beside = (each.path.parent for each in files if each.is_teachers and is_picture(each.path))
        named = [each.path for each in keyed if each.is_teachers]
        corrections = corrections_among(named, (*filter(None, [self.reviewed]), *beside))
        items = [item for each in files if not key_in(each.path) or each.error for item in _items(each)]
        found = []
        for item in (
            self.progress(items, "Marking") if self.progress and sum(p is not None for _, p in items) > 1 else items
        ):
            found += [self._corrected(each, corrections) for each in self._read(*item, corrections)]
        keys = {each.key for each in found}
        return found + [self._alone(path) for path in named if key_in(path) not in keys]

    def _read(self, handed: HandedIn, picture: Picture | None, corrections: Mapping[str, Path]) -> list[Evidence]:
        name = picture.name if picture else printable(Path(handed.shown).stem)
        try:
            if handed.error is not None:
                raise handed.error
            if picture is not None:
                found = list(self._picture(handed, picture, picture.key not in corrections))
            elif is_class_table(handed.path) and handed.is_teachers:
                return read_rows(self.course, handed.shown, self.columns, self.tell)
            else:
                found = list(self._attempts(handed))
        except ProblemError as error:
            shown = (
                error
                if error.file != str(handed.path)
                else type(error)(error.key, error.cause, handed.shown, error.line)
            )
            key = picture.key if picture else key_of(Path(handed.shown).parts[-2:])
            found = [Evidence(key, printable(handed.shown), Attempt(name=name), unnamed=name, error=shown)]
        return [self._owned(replace(each, is_teachers=handed.is_teachers), handed) for each in found]

    def _picture(self, handed: HandedIn, picture: Picture, reads: bool) -> Iterator[Evidence]:
        from funicular.checking.pictures.seeing.registration import CoverError
        from funicular.marking.reading.papers import jpeg_of, read_picture

        colours = colours_of(picture)
        is_page = picture.name != printable(picture.path.stem)
        if is_page and reads and is_blank(colours):
            self.tell(f"{picture.name} is blank, and is passed over")
            return
        source = printable(f"{handed.shown}, page {(picture.page or 0) + 1}" if is_page else handed.shown)
        try:
            evidence, pixels = read_picture(self.course.examiners, picture, colours, source, reads)
        except CoverError:
            self.tell(f"{picture.name} is a cover, and is passed over")
            return
        if self.keeps_pictures and evidence.paper is not None:
            write_files({self.drawer / f"{evidence.key}.jpg": jpeg_of(evidence.paper, pixels)})
        # The searches' caches are cycles that hold a sheet's pixels, and Python counts objects, not bytes.
        gc.collect()
        yield evidence

    def _attempts(self, handed: HandedIn) -> Iterator[Evidence]:
        """One for each problem that the file answers."""
        attempt = read_attempt(handed.path)
        try:
            if not attempt.answers and not attempt.has_drawing:
                raise ProblemError("answers", "there is nothing to check; give an answer or a drawing's points")
            parts = _by_problem(self.course, attempt)
        except ProblemError as error:
            parts = {attempt.problem: attempt}
            failure: ProblemError | None = placed(error, handed.path)
        else:
            failure = None
        unnamed = printable(handed.path.stem)
        for each in parts.values():
            key = key_of(each, Path(handed.shown).parts[-2:] if handed.owner else ())
            evidence = Evidence(key, printable(handed.shown), each, unnamed=unnamed, file=handed.path)
            yield replace(evidence, error=failure and evidence.placed(failure))

    def _owned(self, evidence: Evidence, handed: HandedIn) -> Evidence:
        """What a student hands in is theirs, whatever it says. If it says otherwise, the teacher must look."""
        roster = self.course.roster
        owner = handed.owner
        if owner is None:
            return evidence
        listed = roster.fitting(owner) or roster.fitting(Person(id=owner.name)) or _by_its_words(roster, owner.name)
        claimed = roster.fitting(evidence.person) if evidence.is_named else []
        if len(claimed) == 1 and claimed[0] in listed:
            return evidence
        if not listed and evidence.is_named and (not handed.by_platform or _may_be(owner, evidence.person)):
            return replace(evidence, claimed=evidence.person._replace(other_ids=owner.other_ids))
        owner = roster.people[listed[0]] if len(listed) == 1 else owner
        standing = evidence.standing
        if evidence.is_named and (claimed or not listed):
            doubt = message(
                "It says that it is the work of {claimed}, but {owner} handed it in.",
                claimed=evidence.person.label,
                owner=owner.label,
            )
            standing = structs.replace(standing, doubts=(*standing.doubts, translate(doubt)))
        attempt = evidence.attempt.replace(name=owner.name or owner.identity, id=owner.id or owner.email)
        return replace(evidence, attempt=attempt, claimed=owner, standing=standing, unnamed="")

    def _corrected(self, evidence: Evidence, corrections: Mapping[str, Path]) -> Evidence:
        if (path := corrections.get(evidence.key)) is None:
            return evidence
        if self.reviewed is None or path.parent.resolve() != self.reviewed.resolve():
            self.tell(printable(f"{path} corrects what was read from {evidence.source}"))
        try:
            return corrected(evidence, path)
        except ProblemError as error:
            return replace(evidence, error=error)

    def _alone(self, path: Path) -> Evidence:
        """Without its picture, a correction is marked just as it would be with it."""
        name = printable(path.stem)
        evidence = Evidence(key_in(path) or "", printable(str(path)), Attempt(name=name), unnamed=name)
        try:
            return corrected(evidence, path)
        except ProblemError as error:
            return replace(evidence, error=error)


def _items(handed: HandedIn) -> list[Item]:
    if handed.error is not None or not is_picture(handed.path):
        return [(handed, None)]
    try:
        return [(handed, picture) for picture in pictures_in(handed.path)]
    except ProblemError as error:
        return [(handed._replace(error=error), None)]


def _by_problem(course: Course, attempt: Attempt) -> dict[int | None, Attempt]:
    if course.assignment is None:
        return {None: attempt}
    count = len(course.examiners)
    if attempt.problem is None and attempt.has_drawing and count > 1:
        raise ProblemError("problem", f"is missing; say which of the {count} the drawing is for, as in problem = 1")
    if attempt.problem is not None and attempt.problem > count:
        raise ProblemError("problem", f"must be from 1 to {count}")
    own = attempt.problem or (1 if count == 1 else None)
    parts = {own: attempt.replace(problem=own, answers={})} if attempt.has_drawing else {}
    for name, value in attempt.answers.items():
        examiner, bare = course.answer(name if own is None or not course.refusal(name) else f"{own}.{name}")
        number = examiner.part.number
        part = parts.get(number) or attempt.replace(problem=number, answers={}, drawing=None)
        parts[number] = part.replace(answers={**part.answers, bare: value})
    return parts


def _by_its_words(roster: Roster, folder: str) -> list[int]:
    """A folder may be called by a name and an id together."""
    found = [roster.fitting(Person(id=word)) for word in folder.replace("_", " ").replace("-", " ").split()]
    named = [each for each in found if each and is_within(roster.people[each[0]].name, folder)]
    return named[0] if len(named) == 1 else []


def _may_be(owner: Person, claimed: Person) -> bool:
    """Without a roster, an id on a sheet cannot be held against a name on a folder."""
    if owner.name and claimed.name and claimed.name != claimed.id:
        return (
            bool(Roster([claimed]).fitting(owner))
            or is_within(claimed.name, owner.name)
            or is_within(owner.name, claimed.name)
        )
    return True
