"""What a teacher has made of a picture, kept as an ordinary attempt file whose name ends in the picture's key."""

import re
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import Annotated

import msgspec
from msgspec import Meta, Struct

from funicular.files import read_text
from funicular.files.decoding import FilePath
from funicular.files.pictures import KEY_DIGITS
from funicular.files.writing import attempt_as_toml
from funicular.language.text import printable
from funicular.model.attempt import Attempt
from funicular.render.saving import write_files

LONGEST_STEM = 60

_KEYED = re.compile(rf"-([0-9a-f]{{{KEY_DIGITS}}})\.toml$")
_COMMENT = "# review: "

Factor = Annotated[float, Meta(ge=-1e6, le=1e6)]


class Standing(Struct, frozen=True, omit_defaults=True):
    """What an attempt cannot say of its picture. It stands in a comment."""

    doubts: tuple[str, ...] = ()  # that remain until the reading is accepted
    accepted: bool = False
    ruler: Annotated[float, Meta(gt=0.5, lt=2)] = 1.0
    frame: tuple[Factor, Factor] | None = None  # on plain paper, a millimetre to the right as the picture shows it


def stem_of(name: str, key: str) -> str:
    """For the files that belong to a picture."""
    plain = re.sub(r"[\W_]+", "-", printable(name)).encode()[:LONGEST_STEM].decode(errors="ignore").strip("-")
    return f"{plain or 'sheet'}-{key}"


def key_in(path: FilePath) -> str | None:
    found = _KEYED.search(Path(path).name)
    return found[1] if found else None


def corrections_among(files: Iterable[FilePath], folders: Iterable[FilePath]) -> dict[str, Path]:
    """By their pictures' keys. A file that is named counts before any in a folder, and an earlier folder's first."""
    paths = [Path(each) for each in files]
    for folder in dict.fromkeys(folders):
        with suppress(OSError):
            paths += sorted(Path(folder).glob("[!.]*.toml"))
    return {key: path for path in reversed(paths) if (key := key_in(path))}


def standing_in(path: FilePath) -> Standing:
    """A file without the comment is someone's own, and is in no doubt."""
    for line in read_text(path).splitlines():
        if line.startswith(_COMMENT):
            with suppress(msgspec.DecodeError):
                return msgspec.json.decode(line.removeprefix(_COMMENT), type=Standing)
    return Standing(accepted=True)


def save(path: Path, attempt: Attempt, standing: Standing, picture_name: str) -> None:
    head = f"# Read from the picture {printable(picture_name)}.\n{_COMMENT}{msgspec.json.encode(standing).decode()}\n"
    write_files({path: (head + attempt_as_toml(attempt)).encode()})
