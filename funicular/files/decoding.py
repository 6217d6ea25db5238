"""From a path to text, whatever the editor saved it as."""

import codecs
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from funicular.language.text import printable
from funicular.model import limits
from funicular.model.errors import ProblemError

FilePath = str | os.PathLike[str]

# UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_NOT_TEXT = {
    b"PK\x03\x04": "a zipped document, such as .docx or .xlsx",
    b"\xd0\xcf\x11\xe0": "an old or password-protected Office document",
    b"{\\rtf": "rich text (RTF)",
    b"%PDF": "a PDF",
}
# A Western accent or typographic sign in UTF-8. No Windows-1252 text has these bytes together.
_SOME_UTF8 = rb"[\xc2-\xc5][\x80-\xbf]|\xe2[\x80-\x88][\x80-\xbf]"
# Bytes that Windows-1252 lacks, and what other scripts look like in it: whole words of accents, or katakana's ƒ.
_OTHER_SCRIPT = r"[\udc80-\udcff]|([¡-ÿ])(?!\1)[¡-ÿ]{3}|ƒ.ƒ"
_FENCED = r"(\s*)```\w*[ \t]*(\n.*\n)```\s*"
_SAVE = "save it as plain text, in UTF-8"


@contextmanager
def naming(file: FilePath | None) -> Iterator[None]:
    """Put the file's name on any input error, and make the error fit to print."""
    try:
        yield
    except ProblemError as error:
        raise in_file(error, file) from None


def in_file(error: ProblemError, file: FilePath | None, line: int | None = None) -> ProblemError:
    """The error in that file, unless it names one. The model quotes users' names, so its text is cleaned here."""
    name = error.file or (None if file is None else printable(os.fspath(file)))
    return type(error)(_cut(error.key, 120), _cut(error.cause, 1000), name, error.line or line)


def _cut(text: str, most: int) -> str:
    return printable(text[:most]) + ("…" if len(text) > most else "")


def read_text(path: FilePath) -> str:
    """A file's text, with plain line ends. A file over the size limit is refused unread."""
    with naming(path):
        return decode(read_bytes(path))


def read_bytes(path: FilePath) -> bytes:
    file = Path(path)
    with opening(file):
        check_size(file.stat().st_size)
        with file.open("rb") as stream:
            # A pipe has no size until it is read.
            data = stream.read(limits.FILE_BYTES + 1)
    check_size(len(data))
    return data


@contextmanager
def opening(file: Path) -> Iterator[None]:
    """Turn what may go wrong in reading a file into an input error."""
    try:
        if file.is_dir():
            raise ProblemError("", "is a folder, not a file; name a file in it")
        yield
    except ProblemError:
        raise
    except (FileNotFoundError, NotADirectoryError):
        raise ProblemError("", f"there is no such file; {_missing(file)}") from None
    except PermissionError:
        raise ProblemError("", "may not be read; close it in other programs, and check its permissions") from None
    except (OSError, ValueError) as error:
        raise ProblemError("", f"cannot be opened: {getattr(error, 'strerror', None) or error}") from None


def _missing(file: Path) -> str:
    # Notepad adds .txt to the name, and Windows then hides it.
    hidden = f"{file}.txt"
    return f"did you mean {file.name}.txt?" if os.access(hidden, os.F_OK) else "check its name and its folder"


def check_size(size: int) -> None:
    if size > limits.FILE_BYTES:
        raise ProblemError("", f"is larger than the limit of {limits.FILE_BYTES / 1e6:g} MB")


def decode(data: bytes) -> str:
    for start, what in _NOT_TEXT.items():
        if data.startswith(start):
            raise ProblemError("", f"is {what}, not plain text; {_SAVE}")
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None) or _unmarked_utf16(data)
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding:
            raise ProblemError("", f"starts as {encoding.upper()} but is damaged or cut short; {_SAVE}") from None
        text = _western(data)
    if "\0" in text.rstrip("\0"):
        raise ProblemError("", f"is not a text file; {_SAVE}")
    return tidy(text)


def _unmarked_utf16(data: bytes) -> str | None:
    """UTF-16 without its mark shows by the zero in every other byte."""
    start = data[:400]
    even = start[::2].count(0)
    odd = start[1::2].count(0)
    if max(even, odd) <= max(len(start) // 4, 4 * min(even, odd)):
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _western(data: bytes) -> str:
    if re.search(_SOME_UTF8, data):
        # UTF-8 that an older editor has added to: only the stray bytes are Windows-1252.
        strays = {0xDC00 + byte: bytes([byte]).decode("cp1252", "surrogateescape") for byte in range(0x80, 0x100)}
        text = data.decode("utf-8", "surrogateescape").translate(strays)
    else:
        text = data.decode("cp1252", "surrogateescape")
    if foreign := re.search(_OTHER_SCRIPT, text):
        line = text.count("\n", 0, foreign.start()) + 1
        raise ProblemError("", f"is not in UTF-8, UTF-16 or Windows-1252; {_SAVE}", line=line)
    return text


def tidy(text: str) -> str:
    """Text with line feeds for line ends, and without the marks at its ends or the fence of a Markdown block."""
    text = text.lstrip("\ufeff").rstrip("\0\x1a").replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    fenced = text.lstrip().startswith("```") and re.fullmatch(_FENCED, text, re.DOTALL)
    return fenced[1] + fenced[2] if fenced else text
