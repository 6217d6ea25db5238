"""The problems that the page offers: the user's file, and the examples."""

from importlib.resources import files
from pathlib import Path

import msgspec

from funicular.explorer.messages import MOST_BYTES, Offer
from funicular.files import dumps, parse, read_text
from funicular.files.statements import by_folded_key
from funicular.files.syntax import document
from funicular.model.errors import ProblemError
from funicular.model.text import printable
from funicular.solver import solve

EXAMPLES = (
    "three-loads",
    "parabola-and-catenary",
    "unequal-supports",
    "three-hinged-arch",
    "masonry-arch",
    "suspension-bridge",
    "beam",
    "forces",
    "truss",
)


def offered(path: str | None) -> list[Offer]:
    """The page opens on the first."""
    return [*([] if path is None else [_own(path)]), *map(_example, EXAMPLES)]


def _example(name: str) -> Offer:
    text = files("funicular.explorer").joinpath(f"examples/{name}.toml").read_text(encoding="utf-8")
    return Offer(name, document(text)["title"], text)


def _own(path: str) -> Offer:
    text, file = read_text(path), Path(path)
    problem = parse(text, path, file.parent)
    if isinstance(by_folded_key(document(text), "").get("loads"), str):
        text = dumps(problem)  # no request may name a file, so the table's loads go into the text
    if len(msgspec.json.encode(text)) > 0.9 * MOST_BYTES:
        cause = f"is too large to explore, at over {0.9 * MOST_BYTES / 1000:.0f} kB as text; use solve or draw"
        raise ProblemError("", cause, printable(path))
    solve(problem)  # an impossible problem has no first drawing to drag
    return Offer(printable(file.stem), printable(file.name), text)
