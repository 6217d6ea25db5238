"""The problems that the page offers: the user's file, and the examples."""

from functools import cache
from importlib.resources import files

from funicular.explorer.messages import Offer
from funicular.explorer.own_file import OwnFile
from funicular.files.syntax import document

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


class Offers(list[Offer]):
    """The file as it is on disk at this moment, and the examples. The page opens on the first."""

    def __init__(self, own: OwnFile | None) -> None:
        super().__init__([*([] if own is None else [own.offer()]), *map(_example, EXAMPLES)])
        self.own = own


def offered(path: str | None) -> Offers:
    return Offers(None if path is None else OwnFile(path))


@cache
def _example(name: str) -> Offer:
    text = files("funicular.explorer").joinpath(f"examples/{name}.toml").read_text(encoding="utf-8")
    return Offer(name, document(text)["title"], text, f"example-{name}")
