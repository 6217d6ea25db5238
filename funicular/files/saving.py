"""Writing files so that a failure leaves what was there."""

import os
import shutil
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from funicular.model.errors import ProblemError

SIGNATURE = "Written by funicular."  # in a comment on the first line of a file that people also write by hand


def refuse_unless_ours(path: Path) -> None:
    """A slip such as `-o notes.tex` must not replace the notes."""
    with suppress(OSError):  # there is no such file, or writing it will report what is wrong
        lines = path.read_bytes().splitlines() if path.is_file() else []
        if lines and SIGNATURE.encode() not in lines[0]:
            cause = "exists, and funicular did not write it; choose another name, or remove the file first"
            raise ProblemError("", cause, str(path))


def _refuse_unless_replaceable(target: Path, path: Path) -> None:
    """Moving a new file in would replace even a device, or a file that its owner has protected."""
    if target.exists() and not target.is_file():
        raise ProblemError("", "is a folder or a device, so no file can go there; choose another name", str(path))
    if target.exists() and not os.access(target, os.W_OK):
        raise ProblemError("", "is write-protected; choose another name, or make it writable", str(path))


def write_files(contents: Mapping[Path, bytes]) -> None:
    """Write each beside its place, and move them in only once all are whole."""
    drafts: dict[Path, Path] = {}
    path = Path()
    try:
        for path, content in contents.items():
            target = Path(os.path.realpath(path))
            _refuse_unless_replaceable(target, path)
            target.parent.mkdir(parents=True, exist_ok=True)
            draft = target.with_name(f".{os.urandom(6).hex()}.part")
            drafts[target] = draft
            draft.write_bytes(content)
            if target.exists():
                shutil.copymode(target, draft)
        for path, draft in drafts.items():
            draft.replace(path)
    except OSError as error:
        cause = f"cannot be written ({error.strerror}); close it if it is open, or choose another place"
        raise ProblemError("", cause, str(path)) from None
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()
