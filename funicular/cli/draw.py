"""`funicular draw`."""

import re
import sys
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any, cast

import click
from click.core import ParameterSource

from funicular.cli.outcome import Outcome, is_folder, solved, variant_option
from funicular.language.text import printable
from funicular.model.errors import ProblemError
from funicular.model.units import Units

if TYPE_CHECKING:
    from funicular.boards.board import Board
    from funicular.drawing.options import Choices
    from funicular.solver.solution import Solution

_FORMATS = ("svg", "pdf", "png", "html", "tex", "dxf")

Job = tuple[Sequence[str], Path]  # the problems of one drawing, and the file for it


@click.command()
@click.argument("paths", nargs=-1, required=True, metavar="FILE...")
@click.option(
    "-o",
    "--output",
    metavar="OUT",
    help="A .svg, .pdf, .png, .html, .tex (TikZ) or .dxf file; a folder; or - to print SVG.",
)
@click.option(
    "--format", "suffix", type=click.Choice(_FORMATS, False), help="Of the files in a folder; svg by default."
)
@click.option("--paper", metavar="SIZE", help="A4, A3, letter, …; add -portrait or -landscape to fix the way up.")
@click.option("--width", metavar="LENGTH", help="The sheet's width, such as 160mm.")
@click.option("--height", metavar="LENGTH", help="The most that the sheet may be tall, such as 90mm.")
@click.option("--plain/--no-plain", help="A figure for your own caption: the diagrams and their scales, and no more.")
@click.option(
    "--hide",
    multiple=True,
    metavar="PART",
    help="title, headings, dimensions, values, results, table, notes, scale-bars or graphs; "
    "one graph: normal, shear, moment or influence; or any thing, by its name.",
)
@click.option("--show", multiple=True, metavar="PART", help="Bring back a part that --plain or --options hides.")
@click.option("--names", is_flag=True, help="List the names of the figure's things or, with -o, draw them.")
@click.option("--symbols", multiple=True, metavar="NAME=SYMBOL", help="Your own, for a thing or a family: F1=G_1,T=S.")
@click.option("--highlight", multiple=True, metavar="NAME", help="Pick a thing out.")
@click.option(
    "--labels", multiple=True, metavar="NAME=SIDE", help='Move a label: T2=above, or "D=-3 2" in millimetres.'
)
@click.option("--add", multiple=True, metavar="TABLE", help='Such as { text = "the lamp", at = "D" }.')
@click.option("--symbolic", is_flag=True, help="Symbols in place of every number, and no scales.")
@click.option("--free-body", metavar="A:T2", help="The part between two places, or some joints of a truss: A,C,D.")
@click.option("--together", is_flag=True, help="All the problems in one pair of diagrams.")
@click.option("--scale", metavar="SCALE", help='Of the form diagram: 250, 1:250 or "1 in = 10 ft".')
@click.option("--force-per-cm", metavar="FORCE", help='Of the force diagram: 10, "10 kN" or "100 lb/in".')
@click.option("--only", type=click.Choice(["form", "force"], False), help="Draw just one of the two diagrams.")
@click.option("--trial", is_flag=True, help="Show the trial construction.")
@click.option("--pole", metavar="X,Y", help="A pole of your choice, in forces from the load line's start: 30,-20.")
@click.option("--pole-distance", metavar="FORCE", help="Or only its distance from the load line.")
@click.option("--strips", metavar="N", help="Of a distributed load; 1 is the resultant and two tangents.")
@click.option("--cut", metavar="MEMBERS", help="Three members of a truss, for Culmann's cut: A-B,B-C,C-D.")
@click.option("--joints", is_flag=True, help="Add each joint as a free body, with its force triangle.")
@click.option("--steps", is_flag=True, help="One captioned figure for each move.")
@click.option("--task", is_flag=True, help="The exercise sheet: only the givens, the scales and room to construct.")
@click.option("--with-cable", is_flag=True, help="Under a funicular arch, the cable of which it is the mirror image.")
@click.option("--exaggerate", metavar="TIMES", help="Stretch the heights of both diagrams, and say so on the sheet.")
@click.option(
    "--theme", type=click.Choice(["light", "dark", "mono"], False), default="light", help="By default, light."
)
@click.option("--colour", "--color", "colours", multiple=True, metavar="PART=COLOUR", help="Such as tension=#aa3300.")
@click.option("--language", metavar="CODE", help="en, de, fr, it, es, or a .po file.")
@click.option("--notation", type=click.Choice(["symbols", "numbers", "bow"], False), help="By default, symbols.")
@click.option("--font", type=click.Choice(["sans", "serif"], False), help="By default, sans.")
@click.option(
    "--moments",
    type=click.Choice(["tension", "compression"], False),
    help="The side on which moments are drawn; by default, tension.",
)
@click.option("--live", is_flag=True, help="With .html: a figure to drag, in one file, with no server.")
@click.option("--sweep", metavar="KEY=FROM:TO", help="With --live: a slider over solved states, as given.sag=5:15.")
@click.option("--slides", is_flag=True, help="Pages or steps of 16:9, with lettering for a lecture hall.")
@click.option("--options", metavar="FILE", help="A TOML file of these options, or german; those typed win.")
@click.option("--dpi", type=float, default=200, metavar="N", help="Of a PNG; 200 by default.")
@variant_option
def draw(paths: tuple[str, ...], output: str | None, suffix: str | None, dpi: float, **options: Any) -> None:
    """Draw problems to scale. A FILE may be a folder of problems, or a .py file that makes a board, which is run."""
    from funicular import drawing
    from funicular.drawing.options import TABLES, checked, typed_additions, typed_table

    if output is None and not options["names"]:
        raise click.UsageError("Missing option '-o' / '--output'.")
    outcome = Outcome()
    variant = options.pop("variant")
    jobs: list[Job] = []
    written = 0
    source_of = click.get_current_context().get_parameter_source
    options = {name: value for name, value in options.items() if source_of(name) != ParameterSource.DEFAULT}
    with outcome.of(None), _as_flags():
        options |= {key: typed_table(",".join(options[key]), key) for key in TABLES if key in options}
        options |= {"add": typed_additions(",".join(options["add"]))} if "add" in options else {}
        # Here, so that a bad option is reported once, and blames no problem.
        together = checked(cast("Choices", options), Units()).together
        problems = outcome.files(paths, besides=Path(options["options"]) if "options" in options else None)
        jobs = _jobs(problems, output, suffix, together) if output else [([each], Path()) for each in problems]
    for group, target in _with_progress(jobs):
        sources = []
        for path in group:
            with outcome.of(path):
                sources.append(_solution_or_board(path, variant))
        if len(sources) == len(group):
            with outcome.of(None if group[1:] else group[0]), _as_flags():
                drawn = drawing.draw(sources, **(options if output else options | {"names": False}))
                if output is None:
                    outcome.say("\n".join(drawn.names))
                elif output == "-":
                    outcome.say_file(drawn.svg())
                else:
                    saved = drawn.save(target, dpi=dpi)
                    written += len(saved)
                    _note_leftovers(target, len(saved), outcome)
    if written and output and jobs[0][1] != Path(output):
        outcome.say(f"Wrote {written} {'file' if written == 1 else 'files'} in the folder {printable(output)}.")
    outcome.exit()


def _solution_or_board(path: str, variant: int | None) -> "Solution | Board":
    from funicular.files.scripts import is_script, made_by

    if not is_script(path):
        return solved(path, variant)
    if variant is not None:
        raise ProblemError("--variant", "is for a problem with an [exercise]; a script has no variants")
    from funicular.boards.board import Board

    return made_by(path, Board)


@contextmanager
def _as_flags() -> Iterator[None]:
    """An error about an option calls it what it is called on the command line."""
    flags = {option.name or "": option.opts[0] for option in draw.params[2:]}
    try:
        yield
    except ProblemError as error:
        name, dot, part = error.key.partition(".")
        typed = click.get_current_context().get_parameter_source(name) != ParameterSource.DEFAULT
        if name not in flags or error.file or (name in ("symbols", "highlight", "labels", "add") and not typed):
            raise
        cause = re.sub(r"(?<=; )scale|force_per_cm", lambda found: flags[found[0]], error.cause)
        raise ProblemError(f"{flags[name]} {part}" if dot else flags[name], cause) from None


def _note_leftovers(target: Path, count: int, outcome: Outcome) -> None:
    following = target.with_stem(f"{target.stem}-{count:02d}")
    if count > 1 and following.exists():
        outcome.tell(f"note: {following} and any after it are from an earlier drawing with more steps")


def _jobs(problems: Sequence[str], output: str, suffix: str | None, together: bool) -> list[Job]:
    from funicular.drawing.figure import format_of

    out = Path(output)
    if output != "-" and (not out.suffix or is_folder(output) or output.endswith(("/", "\\"))):
        if together:
            raise ProblemError("--output", "names a folder, but problems drawn together make one figure; name a file")
        stems = zip(problems, _stems(problems), strict=True)
        return [([path], out / f"{stem}.{suffix or 'svg'}") for path, stem in stems]
    if problems[1:] and not together:
        cause = f"names one file for {len(problems)} problems; name a folder, with a / after it, or add --together"
        raise ProblemError("--output", cause)
    if suffix not in (None, "svg" if output == "-" else format_of(out)):
        raise ProblemError("--format", f"is {suffix}, but the output is {out.name}; leave --format out")
    return [(problems, out)] if problems else []


def _stems(problems: Sequence[str]) -> list[str]:
    """Files of one name take their folder's name too, or else a number, so that no drawing overwrites another."""
    paths = [Path(each).absolute() for each in problems]
    stems = _made_unique([path.stem for path in paths], [f"{path.parent.name}-{path.stem}" for path in paths])
    return _made_unique(stems, [f"{stem}-{number}" for number, stem in enumerate(stems, 1)])


def _made_unique(names: list[str], longer: list[str]) -> list[str]:
    counts = Counter(name.lower() for name in names)
    return [other if counts[name.lower()] > 1 else name for name, other in zip(names, longer, strict=True)]


def _with_progress(jobs: list[Job]) -> Iterable[Job]:
    if len(jobs) < 2 or not sys.stderr.isatty():
        return jobs
    from rich.console import Console
    from rich.progress import track

    return track(jobs, "Drawing", console=Console(stderr=True, highlight=False, markup=False))
