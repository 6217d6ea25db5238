"""The cuts at which results were asked for: a mark on the structure, and a row in the table."""

from collections.abc import Iterable, Sequence
from itertools import islice

from funicular.drawing.ink.canvas import DOWN, RIGHT, UP, Canvas, Label
from funicular.drawing.ink.lettering import SMALL, Runs, symbol, valued
from funicular.drawing.labels.spots import around
from funicular.drawing.parts.common import Facts
from funicular.drawing.subject import Entry, Note, given
from funicular.language.messages import Symbol, Wording, all_of, message, plural
from funicular.model.results import Peak
from funicular.model.results.bending import Section
from funicular.model.units.dimensions import FORCE, LENGTH, MOMENT, Dimension

MOST_SECTIONS = 6
HALF_MARK = 2.2


def mark(canvas: Canvas, places: Iterable[complex]) -> None:
    """A short line across the structure at each section, with its name."""
    for number, point in enumerate(islice(places, MOST_SECTIONS), 1):
        top, bottom = point + UP * HALF_MARK, point + DOWN * HALF_MARK
        spots = [*around(bottom, DOWN + RIGHT, 0.6), *around(top, UP + RIGHT, 0.6)]
        with canvas.named(name := f"s_{number}", point):
            canvas.line("outline", top, bottom, role="section")
            canvas.label(Label(symbol(name), "ink", spots, SMALL, rank=4, optional=True))


def cell(name: str, before: Wording, after: Wording) -> Runs:
    """At a point load, a value that jumps is given on both sides."""
    # Translators: the values just left and just right of a load
    return valued(name, before if before == after else message("{before}, then {after}", before=before, after=after))


def entries(rows: Sequence[Sequence[Runs]]) -> list[Entry]:
    """From the cells that a kind of structure has for each of its sections."""
    return [Entry((symbol(f"s_{number}"), *cells), "ink") for number, cells in enumerate(rows[:MOST_SECTIONS], 1)]


def bending_entries(sections: Sequence[Section], facts: Facts, with_normal: bool = True) -> list[Entry]:
    """The rows of a beam, a girder or a rib."""
    rows = []
    for section in sections[:MOST_SECTIONS]:
        before = _forces(section, facts)
        after = before | _forces(section.after or section, facts)
        rows.append([cell(name, before[name], after[name]) for name in before if with_normal or name != "N"])
    return entries(rows)


def _forces(side: Section, facts: Facts) -> dict[str, Wording]:
    """By symbol. Under moving loads, shear and moment have a range, and the normal force is left out."""

    def between(least: Peak, most: Peak, dimension: Dimension) -> Wording:
        # Translators: a range of values
        return message(
            "{least} to {most}", least=facts.show(least.value, dimension), most=facts.show(most.value, dimension)
        )

    if (envelope := side.envelope) is not None:
        return {
            "V": between(envelope.min_shear, envelope.max_shear, FORCE),
            "M": between(envelope.min_moment, envelope.max_moment, MOMENT),
        }
    forces = (("N", side.normal, FORCE), ("V", side.shear, FORCE), ("M", side.moment, MOMENT))
    return {name: facts.show(value, dimension) for name, value, dimension in forces if value is not None}


def notes(places: Sequence[float], facts: Facts) -> list[Note]:
    if not places:
        return []
    shown = all_of(
        message("{value} at $x$ = {x}", value=Symbol(f"s_{number}"), x=facts.show(x, LENGTH))
        for number, x in enumerate(places[:MOST_SECTIONS], 1)
    )
    if (more := len(places) - MOST_SECTIONS) > 0:
        cut = plural(
            "Sections {places}; {count} more are not shown.",
            "Sections {places}; {count} more are not shown.",
            more,
            places=shown,
        )
        return [given(cut)]
    # Translators: cuts through the structure, as in "Section s1 at x = 4 m."
    return [given(plural("Section {places}.", "Sections {places}.", len(places), places=shown))]
