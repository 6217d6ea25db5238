"""The command line. Each command imports what it needs when it runs, so that none waits for another's libraries."""

import json
import os
from pathlib import Path
from typing import Any

import click

import funicular
from funicular._version import __version__
from funicular.cli.check import check
from funicular.cli.draw import draw
from funicular.cli.exercise import exercise
from funicular.cli.outcome import (
    Outcome,
    allow_any_console,
    in_language,
    is_folder,
    language_option,
    solved,
    variant_option,
)
from funicular.cli.review import review
from funicular.cli.translate import translate
from funicular.cli.values import Wanted, write_results
from funicular.language.text import listed, printable
from funicular.model.errors import ProblemError
from funicular.model.kinds import KINDS


@click.group(context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(__version__, prog_name="funicular", message="%(prog)s %(version)s")
def main() -> None:
    """Graphic statics: solve by construction, cross-check by algebra, draw to scale.

    Exit status: 0 done; 1 check found a mistake; 2 bad or impossible input; 3 the two methods disagree.
    """
    allow_any_console()


@main.command(
    help=f"""Print or write a commented starter file.

    KIND is {listed(KINDS, "or", most=len(KINDS))}. Keep it with: funicular new {KINDS[0]} -o {KINDS[0]}.toml
    """
)
@click.argument("kind", type=click.Choice(list(KINDS), case_sensitive=False), metavar="KIND")
@click.option("-o", "--output", default="-", metavar="FILE", help="A file that does not exist yet.")
def new(kind: str, output: str) -> None:
    from funicular.files.starters import starter

    _deliver(starter(kind), output)


def _deliver(text: str, output: str, may_replace: bool = False) -> None:
    """Print a file's text, or write it where it takes the place of nobody's work."""
    from funicular.files.saving import write_files

    outcome = Outcome()
    with outcome.of(None):
        if output == "-":
            outcome.say_file(text)
        elif not output or output.endswith(("/", "\\")) or is_folder(output):
            raise ProblemError("--output", "must name a file, not a folder")
        elif os.path.lexists(output) and not may_replace:
            raise ProblemError("--output", "exists already; choose another name, or remove the file first", output)
        else:
            write_files({Path(output): text.encode()})
    outcome.exit()


@main.command()
@click.argument("paths", nargs=-1, required=True, metavar="FILE...")
@click.option("--json", "as_json", is_flag=True, help="Full precision, for programs. Several files give a list.")
@click.option("--worked", is_flag=True, help="Show the working: each equation, with its reason and its numbers.")
@click.option(
    "-o",
    "--output",
    metavar="FILE",
    help="A .tex or .typ file of the results, to cite in LaTeX or Typst. With --worked, also .md, .html or .pdf.",
)
@variant_option
@language_option
def solve(paths: tuple[str, ...], as_json: bool, output: str | None, language: str | None, **how: Any) -> None:
    """Solve problems and print their results. A FILE may be a folder of problems."""
    outcome = Outcome()
    results = []
    problems = outcome.files(paths)
    if output is not None:
        with in_language(language, outcome):
            write_results(problems, output, outcome, Wanted(as_json, language=language, **how))
        outcome.exit()
        return
    many = len(paths) > 1 or problems != list(paths)
    for path in problems:
        with in_language(language, outcome), outcome.of(path):
            solution = solved(path, how["variant"])
            working = funicular.worked(solution) if how["worked"] else None
            if as_json:
                result = solution.to_dict() | ({"worked": working.to_dict()} if working else {})
                results.append({"file": path, **result} if many else result)
            else:
                text = str(working or solution)
                outcome.say(f"{printable(click.format_filename(path))}: {text}\n" if many else text)
    if as_json and (results or many):
        outcome.say_json(results if many else results[0])
    outcome.exit()


@main.command()
@click.option("-o", "--output", default="-", metavar="FILE", help="A new file, or an older schema to replace.")
def schema(output: str) -> None:
    """Print or write a JSON Schema of the problem file, for completion in editors."""
    from funicular.files import schema
    from funicular.files.folders import is_schema

    _deliver(json.dumps(schema(), indent=2) + "\n", output, may_replace=is_schema(Path(output)))


@main.command()
@click.argument("path", required=False, metavar="[FILE]")
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    default=0,
    metavar="N",
    help="By default, the same one each time for a file.",
)
@click.option("--no-browser", is_flag=True, help="Only print the address.")
def explore(path: str | None, port: int, no_browser: bool) -> None:
    """Open a problem in the browser, and drag it about."""
    from funicular.explorer import serve

    outcome = Outcome()
    with outcome.of(path):
        serve(path, port, open_browser=not no_browser)
    outcome.exit()


main.add_command(draw)
main.add_command(exercise)
main.add_command(check)
main.add_command(review)
main.add_command(translate)
