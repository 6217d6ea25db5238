"""A finished drawing, and the forms in which it is taken away."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from funicular.files.saving import SIGNATURE, refuse_unless_ours, write_files
from funicular.language.text import listed
from funicular.model import limits
from funicular.model.errors import ProblemError
from funicular.render import live, web
from funicular.render.player import PlayerWords, to_html
from funicular.render.sheet import MM_PER_INCH, Sheet, places
from funicular.render.svg import to_svg

if TYPE_CHECKING:
    from matplotlib.axes import Axes

FORMATS = ("svg", "pdf", "png", "html", "tex", "dxf")
DPI = 200
LEAST_DPI = 10
SCREEN_DPI = 96  # at which a browser shows a picture at its true size


@dataclass(frozen=True, repr=False)
class Drawing:
    """What `draw` returns. Drawn with `steps`, it has a figure for each; `svg`, `png` and `plot` show the last."""

    _sheets: tuple[Sheet, ...] = field(hash=False)
    _ink: str
    _player: PlayerWords
    _live: live.LiveFigure | None = None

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
    def anchors(self) -> Mapping[str, tuple[float, float]]:
        """Each named thing's place on the sheet, in the SVG's millimetres: a point, or the middle of a line.

        A name without its diagram is the form diagram's thing, if it has one: "T2" is "form.T2".
        """
        return {name: (place.real, place.imag) for name, place in places(self._sheets[-1]).items()}

    @property
    def names(self) -> tuple[str, ...]:
        """The name of each thing that is drawn, with its diagram, as in `data-name`."""
        drawn = {mark.name for sheet in self._sheets for mark in sheet.marks}
        return tuple(sorted(drawn - {""}, key=lambda name: (name.startswith("force"), name)))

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
        """A web page that needs nothing else, with buttons to go through the steps. With `live`, it can be dragged."""
        if self._live is not None:
            return self._live.page(self._sheets[-1])
        return to_html(self._sheets, self._ink, self._player)

    def pdf(self) -> bytes:
        """Vector pages at true size, one for each step."""
        from funicular.render.pdf import to_pdf

        return to_pdf(self._sheets)

    def png(self, dpi: float = DPI) -> bytes:
        """The bytes of a PNG file, with `dpi` pixels to the inch."""
        from funicular.render.plotting import to_png

        most = self._most_dpi()
        if not isinstance(dpi, (int, float)) or not LEAST_DPI <= dpi <= most:
            raise ProblemError(
                "dpi", f"must be from {LEAST_DPI} to {most} for this sheet; the limit is {limits.PIXELS:,} pixels"
            )
        return to_png(self._sheets[-1], dpi)

    def _most_dpi(self) -> int:
        return int(MM_PER_INCH * (limits.PIXELS / self.size[0] / self.size[1]) ** 0.5)

    def tikz(self) -> str:
        """A `tikzpicture` at true size, whose text takes the font of the LaTeX document that inputs it."""
        from funicular.render.tikz import to_tikz

        return to_tikz(self._sheets[-1], SIGNATURE)

    def dxf(self) -> str:
        """The text of a DXF file, at the sheet's size in millimetres, with a layer for each role."""
        from funicular.render.dxf import to_dxf

        return to_dxf(self._sheets[-1])

    def plot(self, ax: "Axes") -> "Axes":
        """Draw on matplotlib Axes, whose data are then millimetres from the sheet's bottom left corner."""
        from funicular.render.plotting import plot

        plot(self._sheets[-1], ax)
        return ax

    def save(self, path: str | PathLike[str], *, dpi: float = DPI) -> tuple[Path, ...]:
        """Write the format that the suffix names, and return the files. Steps are numbered files, except in
        PDF and HTML. A .tex file is replaced only if funicular wrote it.
        """
        file = Path(path)
        suffix = format_of(file)
        if suffix in ("pdf", "html"):
            contents = {file: self.pdf() if suffix == "pdf" else self.html().encode()}
        else:
            figures = self.figures
            names = [file.with_stem(f"{file.stem}-{i:02d}") for i in range(len(figures))] if figures[1:] else [file]
            as_text = {"svg": Drawing.svg, "tex": Drawing.tikz, "dxf": Drawing.dxf}
            pictures = (each.png(dpi) if suffix == "png" else as_text[suffix](each).encode() for each in figures)
            contents = dict(zip(names, pictures, strict=True))
        if suffix == "tex":
            for name in contents:
                refuse_unless_ours(name)
        write_files(contents)
        return tuple(contents)

    def __repr__(self) -> str:
        return f"<Drawing {self.title!r}, {self.size[0]:g} × {self.size[1]:g} mm>"

    # A notebook keeps all of these. It shows the SVG if it is trusted and the PNG if not, and exports the PDF to LaTeX.

    def _repr_svg_(self) -> str:
        return self.svg()

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        width = round(self.size[0] / MM_PER_INCH * SCREEN_DPI)
        return self.png(min(2 * SCREEN_DPI, self._most_dpi())), {"width": width}

    def _repr_pdf_(self) -> bytes:
        """Only the last step, since LaTeX would show only the first page."""
        return self.figures[-1].pdf()

    def _repr_html_(self) -> str | None:
        """Steps get their player. An untrusted notebook drops its script, and shows them one under another."""
        if self._live is not None:
            return f"{self._live.around(web.image(self.svg(), self.description))}<script>{live.script()}</script>"
        if len(self._sheets) == 1:
            return None
        steps = web.player((web.image(each.svg(), each.description) for each in self.figures), self._player)
        return f"{steps}<style>{web.asset('funicular.css')}</style><script>{web.asset('funicular.js')}</script>"


def live_part(drawing: Drawing) -> live.LiveFigure | None:
    """What makes a drawing live in someone else's page, if it was drawn with `live`."""
    return drawing._live


def sheets_of(drawing: Drawing) -> tuple[Sheet, ...]:
    return drawing._sheets


def bound(drawings: Sequence[Drawing]) -> Drawing:
    """Several drawings as the pages of one."""
    return replace(drawings[0], _sheets=tuple(sheet for each in drawings for sheet in each._sheets))


def format_of(path: Path) -> str:
    suffix = path.suffix[1:].lower()
    if suffix not in FORMATS:
        endings = listed([f".{each}" for each in FORMATS], "or")
        raise ProblemError("", f"cannot be written; name a file that ends in {endings}", str(path))
    return suffix
