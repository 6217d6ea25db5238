"""The files that a class handed in, as a platform's download has them: in a zip, or in a folder for each student."""

import os
import re
import shutil
import stat
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import nullcontext
from itertools import takewhile
from pathlib import Path, PurePath, PurePosixPath
from typing import NamedTuple

from funicular.files import folders
from funicular.files.decoding import FilePath, naming, opening
from funicular.files.pictures import FEEDBACK_ENDING, is_picture
from funicular.files.tables.classes.people import Person
from funicular.language.text import printable
from funicular.model import limits
from funicular.model.errors import ProblemError

SMALL_FILE = 1_000_000  # bytes; one that unpacks to less may be packed as tightly as it likes

# How the platforms name a student's folder, or begin the name of a student's file.
_MOODLE = re.compile(r"(?P<name>.+?)_[0-9]+_assignsubmission_(?:file|onlinetext).*")
_CANVAS = re.compile(r"(?P<name>[^\W_A-Z]+)_(?:(?i:late)_)?(?P<id>[0-9]+)_[0-9]+_.+")
_BLACKBOARD = re.compile(r".+_(?P<id>[^_]+)_attempt_[0-9]{4}-[0-9]{2}-[0-9]{2}.*")
_DAMAGED = "is damaged, or is not a zip; download it again"


class HandedIn(NamedTuple):
    """One file, and what its place says of it."""

    path: Path
    shown: str  # its name for people, which for a file from a zip is not its path
    owner: Person | None = None  # who handed it in, by the platform's word or by the name of its folder
    by_platform: bool = False  # whether the owner is the platform's word
    is_teachers: bool = True  # whether it may correct a reading, or speak for several students
    error: ProblemError | None = None


class Unpacker(NamedTuple):
    """Finds the files to mark. Those in a zip are unpacked into `scratch`, under names of our own."""

    scratch: Path
    besides: Sequence[Path]  # the problems' own files
    output: Path | None  # a folder that holds no work
    tell: Callable[[str], object]

    def files(self, paths: Iterable[FilePath]) -> list[HandedIn]:
        """Each only once. A folder or a zip that cannot be read stands for itself, with its error."""
        found: dict[str, HandedIn] = {}
        for path in (os.fspath(each) for each in paths):
            try:
                with naming(path):
                    found |= {each.shown: each for each in self._in(path) if each.shown not in found}
            except ProblemError as error:
                found[path] = HandedIn(Path(path), path, error=error)
        return list(found.values())

    def _in(self, path: str) -> list[HandedIn]:
        if not is_download(path):
            owner = _owner(Path(path).parts[-2:])
            return [HandedIn(Path(path), path, owner, owner is not None, owner is None)]
        kind = "folder" if Path(path).is_dir() else "zip"
        with opening(Path(path)) if kind == "zip" else nullcontext():
            inside = list(self._in_zip(Path(path)) if kind == "zip" else self._in_folder(Path(path)))
        if not inside:
            raise ProblemError(
                "", f"is a {kind} with no .toml or .json file to work on, and no picture; name the files"
            )
        return inside

    def _in_folder(self, folder: Path) -> Iterator[HandedIn]:
        names = sorted(self._walked(folder))
        above = _owner([folder.absolute().name])
        for name, (owner, by_platform) in zip(names, _owners(names), strict=True):
            file = folder / name
            owner, by_platform = (above, True) if above and not by_platform else (owner, by_platform)
            is_teachers = owner is None and len(name.parts) == 1
            reason = "it is a link" if file.is_symlink() and not is_teachers else _why_not(name)
            if not reason and not is_picture(file) and not folders.is_document(file, self.besides):
                reason = "it is the problem itself, or a schema"
            yield from self._unless(reason, HandedIn(file, str(file), owner, by_platform, is_teachers))

    def _walked(self, folder: Path) -> Iterator[PurePath]:
        for root, inner, files in os.walk(
            folder, onerror=lambda error: self._skip(error.filename, "it cannot be read")
        ):
            for name in sorted(inner):
                if reason := self._why_not_within(Path(root, name)):
                    inner.remove(name)
                    self._skip(str(Path(root, name)), reason)
            yield from (Path(root, name).relative_to(folder) for name in files)

    def _why_not_within(self, folder: Path) -> str:
        if folder.is_symlink():
            return "it is a link"
        if self.output is not None and self.output.exists() and folder.samefile(self.output):
            return "it is the folder for the marks"
        if (folder / "solutions.pdf").exists() and (folder / "key.csv").exists() and not _owner([folder.name]):
            return "it holds an exercise's own sheets and key"
        return "it is hidden" if folders.is_left_over(folder) else ""

    def _in_zip(self, file: Path) -> Iterator[HandedIn]:
        try:
            with zipfile.ZipFile(file) as archive:
                members = sorted((each for each in archive.infolist() if not each.is_dir()), key=_name_of)
                limits.at_most(len(members), limits.DOWNLOAD_FILES, "", "files")
                names = [_name_of(each) for each in members]
                _check_sizes([each for each, name in zip(members, names, strict=True) if not _why_not(name)])
                shown: set[str] = set()
                for member, name, (owner, by_platform) in zip(members, names, _owners(names), strict=True):
                    label = f"{file}/{name}" + (f" ({len(shown)})" if f"{file}/{name}" in shown else "")
                    shown.add(label)
                    reason = "it is a link" if stat.S_ISLNK(member.external_attr >> 16) else _why_not(name)
                    for each in self._unless(reason, HandedIn(file, label, owner, by_platform, False)):
                        yield each if each.error else self._unpacked(archive, member, each)
        except (zipfile.BadZipFile, NotImplementedError, UnicodeError):
            raise ProblemError("", _DAMAGED) from None

    def _unpacked(self, archive: zipfile.ZipFile, member: zipfile.ZipInfo, handed: HandedIn) -> HandedIn:
        """zipfile gives no more than the size that a member declares, and those sizes have been checked."""
        name = _name_of(member)
        stem = re.sub(r"[^\w ,()-]", "_", name.stem).encode()[:120].decode(errors="ignore")
        target = self.scratch / os.urandom(6).hex() / f"{stem}{name.suffix.lower()}"
        target.parent.mkdir(parents=True)
        try:
            with archive.open(member) as packed, target.open("wb") as unpacked:
                shutil.copyfileobj(packed, unpacked)
        except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError):
            cause = "has a password; download it without one" if member.flag_bits & 1 else _DAMAGED
            return handed._replace(error=ProblemError("", cause, printable(handed.shown)))
        return handed._replace(path=target)

    def _unless(self, reason: str, handed: HandedIn) -> Iterator[HandedIn]:
        """A student whose file is passed over did hand in something, and so it is kept, with an empty error."""
        if not reason:
            yield handed
            return
        self._skip(handed.shown, reason)
        if handed.owner is not None and not folders.is_left_over(PurePath(handed.shown)):
            yield handed._replace(error=PassedOverError("", f"is passed over: {reason}", printable(handed.shown)))

    def _skip(self, name: str, reason: str) -> None:
        self.tell(printable(f"{name} is passed over: {reason}"))


class PassedOverError(ProblemError):
    """A file in a student's folder is of no kind that is marked. That matters only if there is no other."""


def is_download(path: FilePath) -> bool:
    """Whether a path is a folder or a zip, and so stands for any number of files."""
    try:
        return Path(path).is_dir() or Path(path).suffix.lower() == ".zip"
    except OSError:  # such as a name that is too long, which reading it will report
        return False


def _name_of(member: zipfile.ZipInfo) -> PurePosixPath:
    return PurePosixPath(member.filename.replace("\\", "/").lstrip("/"))


def _why_not(name: PurePath) -> str:
    if any(folders.is_left_over(PurePath(part)) or part == "__MACOSX" for part in name.parts if part != ".."):
        return "it is hidden, or a program left it there"
    if name.name.endswith(FEEDBACK_ENDING):
        return "it is feedback"
    if name.suffix.lower() == ".zip":
        return "a zip inside a download is not opened; unpack it"
    if name.suffix.lower() not in folders.SUFFIXES and not is_picture(str(name)):
        return "it is neither a picture nor an attempt file, and a class table counts only if it is named"
    return ""


def _check_sizes(members: Sequence[zipfile.ZipInfo]) -> None:
    remedy = "unpack it yourself if you trust it, and name the folder"
    if (total := sum(each.file_size for each in members)) > limits.DOWNLOAD_BYTES:
        most = limits.DOWNLOAD_BYTES / 1e9
        raise ProblemError("", f"would unpack to {total / 1e9:.1f} GB, and the limit is {most:g} GB; {remedy}")
    for each in members:
        if each.file_size > max(SMALL_FILE, limits.DOWNLOAD_RATIO * each.compress_size):
            cause = f"would grow more than {limits.DOWNLOAD_RATIO} times as it is unpacked, which is the limit"
            raise ProblemError(each.filename, f"{cause}; {remedy}")


def _owner(parts: Sequence[str]) -> Person | None:
    """The outermost name counts, since a student chooses only the end of the innermost."""
    for part in parts:
        for pattern in (_MOODLE, _BLACKBOARD, _CANVAS):
            if found := pattern.fullmatch(part):
                said = {key: printable(text) for key, text in found.groupdict().items()}
                if pattern is _CANVAS:
                    return Person(said["name"], other_ids=(said["id"],))
                return Person(said.get("name", ""), said.get("id", ""))
    return None


def _owners(names: Sequence[PurePath]) -> list[tuple[Person | None, bool]]:
    """Whose each file is, and whether by the platform's word. Folders that hold everything are nobody's."""
    kept = [name for name in names if not _why_not(name)]
    levels = zip(*(name.parts[:-1] for name in kept), strict=False)
    shared = len(list(takewhile(lambda level: len(set(level)) == 1, levels)))
    found = []
    for name in names:
        owner = _owner(name.parts)
        folder = name.parts[shared:-1][:1]
        found.append((owner or (Person(printable(folder[0])) if folder else None), owner is not None))
    return found
