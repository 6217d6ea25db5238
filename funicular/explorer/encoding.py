"""From text back to bytes, as the user's own editor saved the file."""

import re
from collections import Counter
from contextlib import suppress

from funicular.files.decoding import decode, tidy
from funicular.model.errors import ProblemError

_MARK = "\ufeff"
_ENCODINGS = ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be", "cp1252")


def encoded_like(old: bytes, text: str) -> bytes:
    r"""The text with the old file's line ends, byte-order mark and encoding; in UTF-8 if that cannot hold it.

    >>> encoded_like(b"# caf\xe9\r\nspan = 4\r\n", "# café\nspan = 5\n")
    b'# caf\xe9\r\nspan = 5\r\n'
    """
    encoding, written = _as_written(old)
    ends = Counter(re.findall(r"\r\r\n|\r\n|\r|\n", written))
    lines = tidy(text).replace("\n", max(ends, key=ends.__getitem__, default="\n"))
    with suppress(UnicodeError, ProblemError):
        data = (_MARK + lines if written.startswith(_MARK) else lines).encode(encoding)
        if decode(data) == tidy(text):  # an encoding without a mark is only guessed at when it is read
            return data
    return lines.encode()


def is_fenced(data: bytes) -> bool:
    """Whether the problem stands in a Markdown block, whose fence is dropped in reading."""
    return _as_written(data)[1].lstrip(_MARK).lstrip().startswith("```")


def _as_written(data: bytes) -> tuple[str, str]:
    """The encoding by which the file was read, and its text before any tidying."""
    text = decode(data)
    for encoding in _ENCODINGS:
        with suppress(UnicodeError):
            if tidy(written := data.decode(encoding)) == text:
                return encoding, written
    return "utf-8", data.decode(errors="replace")  # with stray bytes from an older editor
