"""The file named on the command line: the only one that the explorer writes."""

import hashlib
import os
import re
from pathlib import Path

import msgspec

from funicular.explorer.encoding import encoded_like, is_fenced
from funicular.explorer.messages import MOST_BYTES, Offer, Save
from funicular.files import dumps, parse
from funicular.files.decoding import decode, naming, read_bytes
from funicular.files.saving import write_files
from funicular.files.scripts import refuse_script
from funicular.files.statements import by_folded_key
from funicular.files.syntax import document
from funicular.language.text import printable
from funicular.model.errors import ProblemError
from funicular.solver import solve

MOST_TEXT = 0.9 * MOST_BYTES  # which leaves room for the rest of a request

_STRING = r"""  "(?:[^"\\\n]|\\.)*" | '[^'\n]*'  """


class ConflictError(Exception):
    """The edits were not made to the file as it is on disk."""


class LossError(Exception):
    """Saving would drop something that the user may not have noticed is gone."""


class OwnFile:
    """Offers the file's text to the page, and saves edits unless the file has changed since."""

    def __init__(self, path: str) -> None:
        self._named = Path(path)
        self._path = Path(os.path.realpath(path))  # once, so that a link that is changed cannot redirect a save
        with naming(path):
            self._data = read_bytes(path)
            refuse_script(path)
            problem = parse(decode(self._data), path, self._named.parent)
            self._table = _table_named(decode(self._data))
            self._offer = self._offer_of(self._data, self._table)
        solve(problem)  # an impossible problem has no first drawing to drag

    def offer(self) -> Offer:
        """The file as it is on disk, or as it last was if it cannot be read."""
        try:
            self._read_again()
        except ProblemError as error:
            return msgspec.structs.replace(self._offer, trouble=str(error))
        return self._offer

    def save(self, request: Save) -> Offer:
        title = self._offer.title
        if request.key != self._offer.key:
            raise ConflictError(f"this text is not that of {title}, the file that is open")
        solve(parse(request.text))  # or the explorer could not be started on the file again
        with naming(title):
            _check_size(request.text)
        self._read_again()  # after the solving, which may be slow
        if request.version != self._offer.version:
            raise ConflictError(f"{title} has changed on disk since these edits began")
        if request.text != self._offer.text:
            if not request.confirmed and (loss := self._loss(request.text)):
                raise LossError(loss)
            data = encoded_like(self._data, request.text)
            write_files({self._path: data})
            self._data = data
            self._table = None
            self._offer = self._offer_of(data, None)
        return self._offer

    def _read_again(self) -> None:
        with naming(self._offer.title):
            if not self._path.is_file():  # reading a pipe again would wait for ever
                raise ProblemError("", "is no longer a file on disk; put it back, or download the problem")
            data = read_bytes(self._path)
            if data != self._data or self._table:
                table = _table_named(decode(data))
                self._data = data
                self._table = table
                self._offer = self._offer_of(data, table)

    def _offer_of(self, data: bytes, table: str | None) -> Offer:
        text = decode(data)
        if table:  # no request may name a file, so the table's loads go into the text
            text = dumps(parse(text, str(self._named), self._named.parent))
        _check_size(text)
        # By content and not by time, which is coarse on some disks. The text brings in a table's loads.
        version = _digest(data + text.encode()) if self._path.is_file() else None
        name = printable(self._named.stem)
        title = printable(self._named.name)
        return Offer(name, title, text, f"file-{_digest(os.fsencode(self._path))}", version)

    def _loss(self, text: str) -> str | None:
        title = self._offer.title
        if self._table:
            return (
                f"{title} takes its loads from {printable(self._table)}. Saving lists them in {title} instead, and "
                "drops its comments and layout. The table stays as it is, but will not be read any more."
            )
        if is_fenced(self._data):
            return f"Saving drops the ``` lines around the problem in {title}."
        if _has_comments(self._offer.text) and not _has_comments(text):
            return f"{title} has comments, and this text has none. Saving drops them."
        return None


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def _table_named(text: str) -> str | None:
    try:
        loads = by_folded_key(document(text), "").get("loads")
    except ProblemError:  # broken in another editor: the page shows it, with what is wrong
        return None
    return loads if isinstance(loads, str) else None


def _has_comments(text: str) -> bool:
    return re.search(r"#|//|/\*", re.sub(_STRING, "", text, flags=re.VERBOSE)) is not None


def _check_size(text: str) -> None:
    if len(msgspec.json.encode(text)) > MOST_TEXT:
        cause = f"is too large to explore, at over {MOST_TEXT / 1000:.0f} kB as text; use solve or draw"
        raise ProblemError("", cause)
