"""Turning errors into one plain message each, and into the exit status."""

import json
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

import click

from funicular.model.errors import CrossCheckError, ProblemError
from funicular.model.text import printable

if TYPE_CHECKING:
    from funicular.solver.solution import Solution

MISTAKE, BAD_INPUT, DISAGREEMENT = 1, 2, 3


class Outcome:
    """The worst that has happened so far. One bad file does not stop the rest."""

    def __init__(self) -> None:
        self.status = 0

    def fail(self, status: int, message: str = "") -> None:
        self.status = max(self.status, status)
        if message:
            click.echo(f"error: {printable(message)}", file=sys.stderr)

    @contextmanager
    def of(self, path: str | None) -> Iterator[None]:
        try:
            yield
        except ProblemError as error:
            from funicular.files import placed

            self.fail(BAD_INPUT, str(error if path is None else placed(error, path)))
        except CrossCheckError as error:
            self.fail(DISAGREEMENT, str(error) if path is None else f"{path}: {error}")

    @staticmethod
    def solved(path: str) -> "Solution":
        from funicular.files import read
        from funicular.solver import solve

        return solve(read(path))

    def exit(self) -> None:
        if self.status:
            sys.exit(self.status)


def print_json(value: object) -> None:
    click.echo(json.dumps(value, indent=2, allow_nan=False))
