"""What the page and the server say to each other. Nothing else is meant to rely on it."""

from typing import Annotated, Literal

from msgspec import Meta, Struct

MOST_BYTES = 1_000_000

Pair = tuple[float, float]
Millimetres = Annotated[float, Meta(ge=-1e6, le=1e6)]


class Offer(Struct, frozen=True):
    name: str  # for downloads
    title: str
    text: str
    key: str  # whose text it is, from one run to the next
    version: str | None = None  # of the file on disk; None for what cannot be saved
    trouble: str = ""  # why the file cannot be read now, so that this is how it last was


class Save(Struct, frozen=True, forbid_unknown_fields=True):
    """The key and the version are those of the offer that was edited. They are compared, and never opened."""

    key: str
    version: str
    text: str
    confirmed: bool = False  # the user has been told what saving drops


class EditorState(Struct, frozen=True, forbid_unknown_fields=True):
    """All that Undo restores. The trial pole changes no result, so it has no place in the text."""

    text: str
    pole: Pair | None = None


class View(Struct, frozen=True, forbid_unknown_fields=True):
    theme: Literal["light", "dark"] = "light"
    trial: bool = False
    step: Annotated[int, Meta(ge=0)] | None = None  # None for the finished sheet
    labels: bool = False  # whether the handles are those of the labels


class Drag(Struct, frozen=True, forbid_unknown_fields=True):
    """A handle, and how far over the sheet it has come since it was taken hold of."""

    key: str
    by: tuple[Millimetres, Millimetres]


class Request(Struct, frozen=True, forbid_unknown_fields=True):
    """During a drag the state is that at its start, so the server need remember nothing and no rounding adds up."""

    state: EditorState
    view: View = View()
    drag: Drag | None = None
    figure: dict[Literal["width", "language", "plain"], float | str | bool | None] = {}  # to set in the text, or unset
