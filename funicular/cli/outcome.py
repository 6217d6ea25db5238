"""Printing, and turning errors into one plain message each and into the exit status."""

import codecs
import io
import json
import os
import sys
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

import click

from funicular.language.messages import use_language
from funicular.language.text import printable
from funicular.model.errors import CrossCheckError, ProblemError
from funicular.model.languages import language_named

if TYPE_CHECKING:
    from funicular.solver.solution import Solution

T = TypeVar("T")

MISTAKE = 1
BAD_INPUT = 2
DISAGREEMENT = 3

_ASCII = {
    "–": "-",
    "−": "-",
    "√": "sqrt",
    "²": "^2",
    "³": "^3",
    "·": " ",
    "×": "x",
    "°": " deg",
    "…": "...",
    "′": "'",
    "’": "'",
    "œ": "oe",
    "\xa0": " ",
}


def _in_ascii(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    letters = error.object[error.start : error.end]
    return "".join(_ASCII.get(each) or ascii(each)[1:-1] for each in letters), error.end


def allow_any_console() -> None:
    """A console that lacks a letter must not stop the answer."""
    codecs.register_error("funicular", _in_ascii)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="funicular")


class Outcome:
    """The worst that has happened so far. One bad file does not stop the rest."""

    def __init__(self) -> None:
        self.status = 0
        self.told: set[str] = set()

    def say(self, text: object, end: str = "\n") -> None:
        self._print(f"{text}{end}")

    def say_file(self, text: str) -> None:
        """The contents of a file, which are UTF-8 whatever the console's code page."""
        self._print(text.encode())

    def _print(self, output: str | bytes) -> None:
        try:
            click.echo(output, nl=False)
        except OSError as error:
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or every later line would fail too
            if not isinstance(error, BrokenPipeError):  # a reader such as `head` may stop when it likes
                self.fail(BAD_INPUT, f"the output cannot be written ({error.strerror})")

    def say_json(self, value: object) -> None:
        self.say(json.dumps(value, indent=2, allow_nan=False))

    def tell(self, line: str) -> None:
        """On the error stream, and only once."""
        if line not in self.told:
            self.told.add(line)
            click.echo(printable(line), file=sys.stderr)

    def fail(self, status: int, message: str = "") -> None:
        self.status = max(self.status, status)
        if message:
            self.tell(f"error: {message}")

    @contextmanager
    def of(self, path: str | None) -> Iterator[None]:
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: self.tell(f"note: {message}")
            try:
                yield
            except ProblemError as error:
                from funicular.files import placed

                self.fail(BAD_INPUT, str(error if path is None else placed(error, path)))
            except CrossCheckError as error:
                self.fail(DISAGREEMENT, str(error) if path is None else f"{path}: {error}")

    def files(self, paths: Sequence[str], besides: Path | None = None) -> list[str]:
        """The paths, with each folder's problems in its place."""
        from funicular.files.folders import documents_in

        found = []
        for path in paths:
            if not is_folder(path):
                found.append(path)
            elif inside := sorted(map(str, documents_in(Path(path), besides))):
                found += inside
            else:
                self.fail(BAD_INPUT, f"{path}: is a folder with no .toml or .json file to work on; name the files")
        return list(dict.fromkeys(found))

    def exit(self) -> None:
        if self.status:
            sys.exit(self.status)


language_option = click.option("--language", metavar="CODE", help="en, de, fr, it, es, or a .po file.")


def percent(text: str) -> float:
    return float(text.removesuffix("%"))


@contextmanager
def in_language(choice: str | None, outcome: Outcome) -> Iterator[None]:
    """Within this, results and reports are in that language. One that is not known ends the command."""
    try:
        language = language_named(choice)
    except ProblemError as error:
        outcome.fail(BAD_INPUT, f"--language: {error.cause}")
        sys.exit(outcome.status)
    with use_language(language):
        yield


def progress_bar(items: Sequence[T], description: str, /) -> Iterable[T]:
    """On the error stream, if someone is watching it."""
    if len(items) < 2 or not sys.stderr.isatty():
        return items
    from rich.console import Console
    from rich.progress import track

    return track(items, f"{description:<9}", console=Console(stderr=True, highlight=False, markup=False))


def is_folder(path: str) -> bool:
    try:
        return Path(path).is_dir()
    except OSError:  # such as a name that is too long, which reading or writing will report
        return False


variant_option = click.option(
    "--variant", type=click.IntRange(0), metavar="N", help="That variant of the problem's exercise, as in key.csv."
)


def solved(path: str, variant: int | None = None) -> "Solution":
    from funicular.files import read
    from funicular.solver import solve

    if variant is not None:
        from funicular.exercises.variants import Variants

        return Variants(read(path))[variant].solution
    return solve(read(path))
