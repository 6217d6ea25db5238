"""The problems that the page offers: the user's file, and the examples."""

from functools import cache
from importlib.resources import files

from funicular.explorer.messages import Offer
from funicular.explorer.own_file import OwnFile
from funicular.files.starters import starter
from funicular.files.syntax import document
from funicular.model.kinds import KINDS


class Offers(list[Offer]):
    """The file as it is on disk at this moment, and the examples. The page opens on the first."""

    def __init__(self, own: OwnFile | None) -> None:
        super().__init__([*([] if own is None else [own.offer()]), *examples()])
        self.own = own


def offered(path: str | None) -> Offers:
    return Offers(None if path is None else OwnFile(path))


@cache
def examples() -> tuple[Offer, ...]:
    """The files `examples/<number>-<name>.toml` in order, and then a new problem of each kind."""
    folder = sorted(files("funicular.explorer").joinpath("examples").iterdir(), key=lambda file: file.name)
    offers = [
        _example(file.name.removesuffix(".toml").partition("-")[2], file.read_text(encoding="utf-8"))
        for file in folder
        if file.name.endswith(".toml") and file.name[0].isdigit()
    ]
    return (*offers, *(Offer(f"new-{kind}", f"New: {kind}", starter(kind), f"new-{kind}") for kind in KINDS))


def _example(name: str, text: str) -> Offer:
    return Offer(name, document(text).get("title", name), text, f"example-{name}")
