"""The command line. Each command imports what it needs when it runs, so that none waits for another's libraries."""

import io
import sys
from importlib.resources import files

import click

from funicular._version import __version__
from funicular.cli.check import check
from funicular.cli.draw import draw
from funicular.cli.outcome import Outcome, print_json
from funicular.model.kinds import KINDS


@click.group(context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(__version__, prog_name="funicular", message="%(prog)s %(version)s")
def main() -> None:
    """Graphic statics: solve by construction, cross-check by algebra, draw to scale.

    Exit status: 0 done; 1 check found a mistake; 2 bad or impossible input; 3 the two methods disagree.
    """
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a console that lacks a letter must not stop the answer
            stream.reconfigure(errors="backslashreplace")


@main.command()
@click.argument("kind", type=click.Choice(list(KINDS), case_sensitive=False), metavar="KIND")
def new(kind: str) -> None:
    """Print a commented starter file.

    KIND is cable, bridge, arch, beam, forces or truss. Keep it with: funicular new cable > cable.toml
    """
    click.echo(files("funicular").joinpath(f"starters/{kind}.toml").read_text(encoding="utf-8"), nl=False)


@main.command()
@click.argument("paths", nargs=-1, required=True, metavar="FILE...")
@click.option("--json", "as_json", is_flag=True, help="Full precision, for programs. Several files give a list.")
def solve(paths: tuple[str, ...], as_json: bool) -> None:
    """Solve problems and print their results."""
    outcome, results = Outcome(), []
    for path in paths:
        with outcome.of(path):
            solution = outcome.solved(path)
            if as_json:
                results.append({"file": path, **solution.to_dict()} if paths[1:] else solution.to_dict())
            else:
                click.echo(f"{click.format_filename(path)}: {solution}\n" if paths[1:] else solution)
    if as_json and (results or paths[1:]):
        print_json(results if paths[1:] else results[0])
    outcome.exit()


@main.command()
def schema() -> None:
    """Print a JSON Schema of the problem file, for completion in editors."""
    from funicular.files import schema

    print_json(schema())


@main.command()
@click.argument("path", required=False, metavar="[FILE]")
@click.option("--port", type=click.IntRange(0, 65535), default=0, metavar="N", help="By default, any that is free.")
@click.option("--no-browser", is_flag=True, help="Only print the address.")
def explore(path: str | None, port: int, no_browser: bool) -> None:
    """Open a problem in the browser, and drag it about."""
    from funicular.explorer import serve

    outcome = Outcome()
    with outcome.of(path):
        serve(path, port, open_browser=not no_browser)
    outcome.exit()


main.add_command(draw)
main.add_command(check)
