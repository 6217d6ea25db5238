"""The cuts at which results were asked for: a mark on the structure, and a row in the table."""

from collections.abc import Callable, Sequence

from funicular.drawing.ink.canvas import DOWN, RIGHT, Canvas, Label
from funicular.drawing.ink.lettering import SMALL, Runs, symbol, valued
from funicular.drawing.labels.spots import around
from funicular.drawing.parts.common import Facts
from funicular.drawing.subject import Entry, Note, given
from funicular.language.messages import Symbol, Wording, all_of, message, plural
from funicular.model.results import Peak
from funicular.model.results.bending import Section
from funicular.model.units.dimensions import FORCE, LENGTH, MOMENT, Dimension

MOST_SECTIONS = 6


def mark(canvas: Canvas, places: Sequence[float], on_structure: Callable[[float], complex]) -> None:
    for number, x in enumerate(places[:MOST_SECTIONS], 1):
        point = on_structure(x)
        canvas.line("outline", point - 2.2j, point + 2.2j, role="section")
        spots = [*around(point + 2.2j, DOWN + RIGHT, 0.6), *around(point - 2.2j, RIGHT - DOWN, 0.6)]
        canvas.label(Label(symbol(f"s_{number}"), "ink", spots, SMALL, rank=4, optional=True))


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
        return [
            given(
                plural(
                    "Sections {places}; {count} more are not shown.",
                    "Sections {places}; {count} more are not shown.",
                    more,
                    places=shown,
                )
            )
        ]
    # Translators: cuts through the structure, as in "Section s1 at x = 4 m."
    return [given(plural("Section {places}.", "Sections {places}.", len(places), places=shown))]
