"""What a handle is."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from funicular.explorer.editing import Change, KeyPath
from funicular.explorer.messages import Pair

RIGHT = 1 + 0j
DOWN = 1j  # on the sheet


class Moved(NamedTuple):
    """What a drag does: it changes the text, or it moves the free pole, which the text does not hold."""

    changes: Sequence[Change] = ()
    pole: Pair | None = None


class Handle(NamedTuple):
    """Something to drag. Places and offsets are millimetres on the sheet, as x + y·j."""

    name: str  # its sort, the page's `data-handle`
    key: str  # the same from one sheet to the next
    label: str
    value: str
    place: complex
    stride: float  # the offset from one round value to the next
    move: Callable[[complex], Moved]
    way: complex | None = None  # the direction to which it keeps, if any

    def allowed(self, offset: complex) -> complex:
        """The part of an offset that the handle can follow."""
        return offset if self.way is None else self.way * along(offset, self.way)

    def moved(self, offset: complex) -> Moved:
        offset = self.allowed(offset)
        reach = max(abs(offset.real), abs(offset.imag)) if self.way is None else abs(offset)
        return self.move(offset) if reach >= self.stride / 2 else Moved()


class TooMany(NamedTuple):
    """Stands in place of handles that would hide the drawing, so that the page can say why there are none."""

    most: int
    things: str

    @property
    def remark(self) -> str:
        return f"There are more than {self.most} {self.things}, so they have no handles."


Handles = Iterator[Handle | TooMany]


def along(offset: complex, way: complex) -> float:
    return (offset / way).real


def key_of(path: KeyPath) -> str:
    return ".".join(map(str, path))


def differing(paths: Sequence[KeyPath], old: Sequence[float], new: Sequence[float]) -> Moved:
    """A value that has not changed is left as typed, perhaps in a unit of its own."""
    return Moved([Change(path, now) for path, was, now in zip(paths, old, new, strict=True) if now != was])
