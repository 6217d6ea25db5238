"""`funicular translate`."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from funicular.cli.outcome import BAD_INPUT, Outcome
from funicular.language.catalogues import CatalogueError, parsed
from funicular.language.text import printable
from funicular.model.errors import ProblemError

if TYPE_CHECKING:
    from babel.messages import Catalog

    from funicular.language.updating import Updated


@click.command()
@click.argument("paths", nargs=-1, required=True, metavar="FILE.po...")
@click.option("--code", metavar="CODE", help="The language of a new file, such as nl or de-CH. By default, its name.")
@click.option("--prune", is_flag=True, help="Drop translations that are no longer used, and guess none from them.")
def translate(paths: tuple[str, ...], code: str | None, prune: bool) -> None:
    """Start a catalogue for another language, or update one.

    Fill it in with a text editor or a gettext editor, and use it with --language FILE.po.
    """
    from funicular.files.saving import write_files
    from funicular.language.updating import updated

    outcome = Outcome()
    for path in paths:
        with outcome.of(None):
            result = updated(_opened(path, code), prune)
            write_files({Path(path): result.source})
            outcome.say(printable(f"{path}: {_progress(result)}"))
            for fault in result.faults:
                outcome.fail(BAD_INPUT, f"{path}: {fault}")
    outcome.exit()


def _opened(path: str, code: str | None) -> "Catalog":
    from funicular.language.updating import started

    file = Path(path)
    if file.suffix.lower() != ".po":
        raise ProblemError("", "must be a .po file, such as nl.po", path)
    try:
        source = file.read_bytes()
    except FileNotFoundError:
        source = b""
    except OSError as error:
        raise ProblemError("", f"cannot be read ({error.strerror})", path) from None
    if not source.strip():
        try:
            return started(code or file.stem)
        except CatalogueError as error:
            raise ProblemError("--code", str(error), path) from None
    try:
        catalogue = parsed(source)
    except CatalogueError as error:
        raise ProblemError("", f"cannot be read as a gettext catalogue: {error}", path) from None
    if code and code.replace("-", "_").lower() != str(catalogue.locale_identifier).lower():
        raise ProblemError("--code", "is only for a new file; change the Language line of this one's header", path)
    return catalogue


def _progress(result: "Updated") -> str:
    done = result.entries - result.empty - result.fuzzy
    guessed = f"; {result.fuzzy} marked fuzzy, to be checked" if result.fuzzy else ""
    return f"{done} of {result.entries} entries are translated{guessed}."
