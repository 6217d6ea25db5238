"""What a teacher has made of something handed in, kept as an ordinary attempt file whose name ends in its key."""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import msgspec

from funicular.files import read_attempt, read_text
from funicular.files.decoding import FilePath
from funicular.files.pictures import KEY_DIGITS
from funicular.files.saving import write_files
from funicular.files.writing import attempt_as_toml
from funicular.language.text import printable
from funicular.marking.evidence import Evidence, Standing

LONGEST_STEM = 60

_KEYED = re.compile(rf"-([0-9a-f]{{{KEY_DIGITS}}})\.toml$")
_COMMENT = "# review: "


def stem_of(name: str, key: str) -> str:
    """For the files that belong to one piece of work."""
    plain = re.sub(r"[\W_]+", "-", printable(name)).encode()[:LONGEST_STEM].decode(errors="ignore").strip("-")
    return f"{plain or 'sheet'}-{key}"


def key_in(path: FilePath) -> str | None:
    found = _KEYED.search(Path(path).name)
    return found[1] if found else None


def corrections_among(files: Iterable[Path], folders: Iterable[Path]) -> dict[str, Path]:
    """By their keys. A file that is named counts before any in a folder, and an earlier folder's first."""
    paths = list(files)
    for folder in dict.fromkeys(folders):
        with suppress(OSError):
            paths += sorted(folder.glob("[!.]*.toml"))
    return {key: path for path in reversed(paths) if (key := key_in(path))}


def standing_in(path: FilePath) -> Standing:
    """A file without the comment is someone's own, and is in no doubt."""
    for line in read_text(path).splitlines():
        if line.startswith(_COMMENT):
            with suppress(msgspec.DecodeError):
                return msgspec.json.decode(line.removeprefix(_COMMENT), type=Standing)
    return Standing(accepted=True)


def corrected(evidence: Evidence, path: Path) -> Evidence:
    """With the correction in its place. Raises ProblemError if that cannot be read."""
    attempt = read_attempt(path)
    attempt = attempt.replace(problem=attempt.problem or evidence.problem)
    evidence = replace(evidence, attempt=attempt, standing=standing_in(path), correction=path)
    return evidence if evidence.is_empty and not evidence.standing.accepted else replace(evidence, error=None)


def saved(evidence: Evidence, folder: Path) -> Evidence:
    """Write its correction into the folder, in place of any that is there."""
    path = evidence.correction
    if path is None or path.parent != folder:
        path = folder / f"{stem_of(evidence.attempt.name, evidence.key)}.toml"
    source = f"the picture {evidence.paper.picture.name}" if evidence.paper else Path(evidence.source).name
    head = f"# Read from {printable(source)}.\n{_COMMENT}{msgspec.json.encode(evidence.standing).decode()}\n"
    write_files({path: (head + attempt_as_toml(evidence.attempt)).encode()})
    return replace(evidence, correction=path)
