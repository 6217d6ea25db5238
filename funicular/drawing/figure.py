"""A finished drawing, and the forms in which it is taken away."""

import base64
from dataclasses import dataclass, field
from html import escape
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from funicular.model import limits
from funicular.model.errors import ProblemError
from funicular.render.player import PlayerWords, to_html
from funicular.render.saving import write_files
from funicular.render.sheet import Sheet
from funicular.render.svg import to_svg

if TYPE_CHECKING:
    from matplotlib.axes import Axes

FORMATS = ("svg", "pdf", "png", "html")
DPI = 200
LEAST_DPI = 10
BUTTONS_HEIGHT = 25  # millimetres under a notebook's figure


@dataclass(frozen=True, repr=False)
class Drawing:
    """What `draw` returns. Drawn with `steps`, it has a figure for each; `svg`, `png` and `plot` show the last."""

    _sheets: tuple[Sheet, ...] = field(hash=False)
    _ink: str
    _player: PlayerWords

    @property
    def size(self) -> tuple[float, float]:
        """The sheet's width and height in millimetres."""
        return self._sheets[-1].width, self._sheets[-1].height

    @property
    def title(self) -> str:
        """The problem's title or, where it has none, the name of its kind of structure."""
        return self._sheets[-1].title

    @property
    def description(self) -> str:
        """The main results in a sentence, which serves as alt text."""
        return self._sheets[-1].description

    @property
    def caption(self) -> str:
        """What a step's figure shows; otherwise empty."""
        return self._sheets[-1].caption

    @property
    def figures(self) -> tuple["Drawing", ...]:
        """Each step as a drawing of its own: the givens, the moves, and the finished construction."""
        return tuple(Drawing((sheet,), self._ink, self._player) for sheet in self._sheets)

    def svg(self) -> str:
        """The text of an SVG file, at true size.

        >>> import funicular
        >>> beam = funicular.Beam(span=8, loads=[funicular.Load(x=2, down=12)])
        >>> funicular.draw(funicular.solve(beam)).svg()[:4]
        '<svg'
        """
        return to_svg(self._sheets[-1])

    def html(self) -> str:
        """A web page that needs nothing else, with buttons to go through the steps."""
        return to_html(self._sheets, self._ink, self._player)

    def pdf(self) -> bytes:
        """Vector pages at true size, one for each step."""
        from funicular.render.plotting import to_pdf

        return to_pdf(self._sheets)

    def png(self, dpi: float = DPI) -> bytes:
        """The bytes of a PNG file, with `dpi` pixels to the inch."""
        from funicular.render.plotting import MM_PER_INCH, to_png

        most = int(MM_PER_INCH * (limits.PIXELS / self.size[0] / self.size[1]) ** 0.5)
        if not isinstance(dpi, (int, float)) or not LEAST_DPI <= dpi <= most:
            raise ProblemError(
                "dpi", f"must be from {LEAST_DPI} to {most} for this sheet; the limit is {limits.PIXELS:,} pixels"
            )
        return to_png(self._sheets[-1], dpi)

    def plot(self, ax: "Axes") -> "Axes":
        """Draw on matplotlib Axes, whose data are then millimetres from the sheet's bottom left corner."""
        from funicular.render.plotting import plot

        plot(self._sheets[-1], ax)
        return ax

    def save(self, path: str | PathLike[str], *, dpi: float = DPI) -> tuple[Path, ...]:
        """Write the format that the suffix names, and return the files. Steps as SVG or PNG are numbered files."""
        file = Path(path)
        suffix = format_of(file)
        if suffix in ("pdf", "html"):
            contents = {file: self.pdf() if suffix == "pdf" else self.html().encode()}
        else:
            figures = self.figures
            names = [file.with_stem(f"{file.stem}-{i:02d}") for i in range(len(figures))] if figures[1:] else [file]
            pictures = (each.png(dpi) if suffix == "png" else each.svg().encode() for each in figures)
            contents = dict(zip(names, pictures, strict=True))
        write_files(contents)
        return tuple(contents)

    def __repr__(self) -> str:
        return f"<Drawing {self.title!r}, {self.size[0]:g} × {self.size[1]:g} mm>"

    def _repr_svg_(self) -> str:
        return self.svg()

    def _repr_html_(self) -> str | None:
        """In a notebook, steps get their player; any other drawing shows as its SVG."""
        if len(self._sheets) == 1:
            return None
        source = base64.b64encode(self.html().encode()).decode()
        width, height = self.size
        style = f"border: 0; width: 100%; aspect-ratio: {width:g} / {height + BUTTONS_HEIGHT:g}"
        return f'<iframe title="{escape(self.title)}" style="{style}" src="data:text/html;base64,{source}"></iframe>'


def format_of(path: Path) -> str:
    suffix = path.suffix[1:].lower()
    if suffix not in FORMATS:
        raise ProblemError("", "cannot be written; name a file that ends in .svg, .pdf, .png or .html", str(path))
    return suffix
