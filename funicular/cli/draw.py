"""`funicular draw`."""

import sys
from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import click

from funicular.cli.outcome import Outcome
from funicular.model.errors import ProblemError

_FORMATS = ("svg", "pdf", "png", "html")


@click.command()
@click.argument("paths", nargs=-1, required=True, metavar="FILE...")
@click.option("-o", "--output", required=True, metavar="OUT", help="A .svg, .pdf, .png or .html file, or a folder.")
@click.option(
    "--format", "suffix", type=click.Choice(_FORMATS, False), help="Of the files in a folder; svg by default."
)
@click.option("--paper", metavar="SIZE", help="A4, A3, letter, …; add -portrait or -landscape to fix the way up.")
@click.option("--width", metavar="LENGTH", help="The sheet's width, such as 160mm.")
@click.option("--scale", metavar="SCALE", help='Of the form diagram: 250, 1:250 or "1 in = 10 ft".')
@click.option("--force-per-cm", metavar="FORCE", help='Of the force diagram: 10, "10 kN" or "100 lb/in".')
@click.option("--only", type=click.Choice(["form", "force"], False), help="Draw just one of the two diagrams.")
@click.option("--trial", is_flag=True, help="Show the trial construction.")
@click.option("--joints", is_flag=True, help="Add each joint as a free body, with its force triangle.")
@click.option("--steps", is_flag=True, help="One captioned figure for each move.")
@click.option("--task", is_flag=True, help="The exercise sheet: only the givens, the scales and room to construct.")
@click.option("--with-cable", is_flag=True, help="Under a funicular arch, the cable of which it is the mirror image.")
@click.option("--exaggerate", metavar="TIMES", help="Stretch the heights of both diagrams, and say so on the sheet.")
@click.option(
    "--theme", type=click.Choice(["light", "dark", "mono"], False), default="light", help="By default, light."
)
@click.option("--colour", "--color", "colours", multiple=True, metavar="PART=COLOUR", help="Such as tension=#aa3300.")
@click.option("--dpi", type=float, default=200, metavar="N", help="Of a PNG; 200 by default.")
def draw(
    paths: tuple[str, ...], output: str, suffix: str | None, dpi: float, colours: tuple[str, ...], **options: Any
) -> None:
    """Draw problems to scale. A FILE may be a folder of problems."""
    from funicular import drawing
    from funicular.drawing.options import typed_colours

    outcome, jobs = Outcome(), []
    with outcome.of(None):
        options["colours"] = typed_colours(",".join(colours))
        jobs = _jobs(paths, output, suffix)
    for path, target in _with_progress(jobs):
        with outcome.of(path):
            drawing.draw(outcome.solved(path), **options).save(target, dpi=dpi)
    outcome.exit()


def _problems(path: str) -> list[str]:
    if not Path(path).is_dir():
        return [path]
    found = sorted(str(each) for each in Path(path).iterdir() if each.suffix.lower() in (".toml", ".json"))
    if not found:
        raise ProblemError("", "holds no .toml or .json file; name the problems to draw", path)
    return found


def _jobs(paths: Sequence[str], output: str, suffix: str | None) -> list[tuple[str, Path]]:
    """Each problem, and the file for its drawing."""
    from funicular.drawing.figure import format_of

    problems, out = list(dict.fromkeys(each for path in paths for each in _problems(path))), Path(output)
    named = out.suffix[1:].lower() in _FORMATS and not out.is_dir() and not output.endswith(("/", "\\"))
    if named and problems[1:]:
        raise ProblemError("--output", f"names one file for {len(problems)} problems; name a folder instead")
    if named or (out.suffix and not problems[1:] and not out.is_dir() and not output.endswith(("/", "\\"))):
        if suffix not in (None, format_of(out)):
            raise ProblemError("--format", f"is {suffix}, but the output is {out.name}; leave --format out")
        return [(problems[0], out)]
    return [(path, out / f"{stem}.{suffix or 'svg'}") for path, stem in zip(problems, _stems(problems), strict=True)]


def _stems(problems: Sequence[str]) -> list[str]:
    """Files of one name take their folder's name too, or else a number, so that no drawing overwrites another."""
    paths = [Path(each).absolute() for each in problems]
    stems = _told_apart([path.stem for path in paths], [f"{path.parent.name}-{path.stem}" for path in paths])
    return _told_apart(stems, [f"{stem}-{number}" for number, stem in enumerate(stems, 1)])


def _told_apart(names: list[str], longer: list[str]) -> list[str]:
    counts = Counter(name.lower() for name in names)
    return [other if counts[name.lower()] > 1 else name for name, other in zip(names, longer, strict=True)]


def _with_progress(jobs: list[tuple[str, Path]]) -> Iterable[tuple[str, Path]]:
    if len(jobs) < 2 or not sys.stderr.isatty():
        return jobs
    from rich.console import Console
    from rich.progress import track

    return track(jobs, "Drawing", console=Console(stderr=True, highlight=False, markup=False))
