"""A result as tables for people: rounded, with units, counted from 1.

The tables follow the result's keys and not its kind, so any structure that has `reactions` or `sections` shows them.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from msgspec import structs

from funicular.language.markup import Phrase
from funicular.language.messages import Name, Number, Series, Symbol, Wording, message
from funicular.language.renaming import in_force, renaming
from funicular.language.text import DIGITS, digits_beside, is_rounding, support_name
from funicular.model.results import measure_of
from funicular.model.units import dimensions as dim
from funicular.solver import headings
from funicular.solver.details import SolvedProblem, details_of
from funicular.solver.kinds import solver_of

SERIES_DIGITS = 6  # the series for a cable's length agree with it in their first four

Entry = dict[str, Any]  # a part of the JSON result
NamedEntry = tuple[Wording, Entry]


class Table(NamedTuple):
    """The first column names each row. Without a header, the table is a list of names and values."""

    header: Sequence[str]
    rows: Sequence[Sequence[str]]

    @classmethod
    def of(cls, header: Sequence[Wording], rows: Iterable[Sequence[Wording]]) -> "Table":
        """In the language that is spoken."""
        return cls([Phrase.of(cell) for cell in header], [[Phrase.of(cell) for cell in row] for row in rows])


def _table(header: Sequence[Wording], rows: Iterable[Sequence[Wording]]) -> Table:
    """A row that starts with plain text starts with a name, which a notation may replace."""
    named = ([Name(first) if type(first) is str else first, *rest] for first, *rest in rows)
    return Table.of(header, named)


class _Tabulator:
    def __init__(self, solution: SolvedProblem) -> None:
        self.setup = details_of(solution).setup
        self.traits = solver_of(solution.kind).TRAITS
        self.scales = self.traits.scales(self.setup, details_of(solution).result)
        self.result = solution.to_dict()

    def show(self, key: str, value: float | None, digits: int = DIGITS) -> str:
        dimension = measure_of(key)
        return "" if value is None else self.setup.units.show(value, dimension, self.scales[dimension], digits)

    def table(self, title: Wording, named: Sequence[NamedEntry], columns: Mapping[str, Wording] | None = None) -> Table:
        """A row for each entry, and a column for each key under which any of them has a number."""
        keys = list(dict.fromkeys(key for _, row in named for key, value in row.items() if isinstance(value, float)))
        names = {**headings.COLUMNS, **(columns or {})}
        rows = ([name, *(self.show(key, row.get(key)) for key in keys)] for name, row in named)
        return _table([title, *(names.get(key, key) for key in keys)], rows)

    def support_name(self, key: str) -> str:
        return self.traits.support_names.get(key, key)

    def peak(self, key: str, peak: Entry) -> Wording:
        value = self.show(key, peak["value"])
        axles = Series(tuple(self.show("x", x) for x in peak.get("axles", ())), ", ")
        if "x" not in peak:
            return message("{value}, axles at {axles}", value=value, axles=axles) if axles.items else value
        x = self.show("x", peak["x"])
        if axles.items:
            return message("{value} at $x$ = {x}, axles at {axles}", value=value, x=x, axles=axles)
        return message("{value} at $x$ = {x}", value=value, x=x)

    def overall(self) -> Iterator[tuple[Wording, Wording]]:
        result = self.result
        for key, name in headings.OVERALL.items():
            if result.get(key) is not None:
                is_length = key in ("length", "unstretched_length")
                digits = digits_beside(result[key], self.traits.chord(self.setup)) if is_length else DIGITS
                yield name, self.show(key, result[key], digits)
        for key, name in headings.VERDICTS.items():
            if key in result:
                yield name, message("yes") if result[key] else message("no")
        if lowest := result.get("lowest"):
            x, y = self.show("x", lowest["x"]), self.show("y", lowest["y"])
            yield message("Lowest point"), message("$x$ = {x}, $y$ = {y}", x=x, y=y)
        if "equation" in result:
            yield message("Equation"), Number(result["equation"])
        if girder := result.get("girder"):
            left = self.show("girder", girder["left"])
            right = self.show("girder", girder["right"])
            yield message("Girder supports"), message("{left} at A, {right} at B", left=left, right=right)

    def peaks(self) -> Iterator[tuple[Wording, Wording]]:
        for names, part in ((headings.PEAKS, self.result), (headings.MOVING_PEAKS, self.result.get("envelope", {}))):
            for key, name in names.items():
                if key in part:
                    yield name, self.peak(key, part[key])

    def thrust_line(self) -> Iterator[tuple[Wording, Wording]]:
        if "thrust_line" not in self.result:
            return
        name = message("Thrust line")
        ring = self.result["thrust_line"]["leaves_ring"]
        third = self.result["thrust_line"]["leaves_middle_third"]
        if ring is None:
            # Translators: said of the thrust line. The ring is the body of a masonry arch.
            yield name, message("stays within the ring")
        else:
            yield name, message("leaves the ring at $x$ = {x}", x=self.show("x", ring))
        if third is None:
            yield name, message("stays within the middle third")
        else:
            yield name, message("leaves the middle third at $x$ = {x}", x=self.show("x", third))

    def forces(self) -> Iterator[Table]:
        result = self.result
        reactions = [(self.support_name(key), each) for key, each in result.get("reactions", {}).items()]
        listed = result.get("supports") or result.get("unknowns")
        if listed is not None:
            names = self.traits.support_names_of(self.setup) or [support_name(index) for index in range(len(listed))]
            reactions = list(zip(names, listed, strict=True))
        if not any(each.get("moment") for _, each in reactions):
            reactions = [(name, {**each, "moment": None}) for name, each in reactions]
        yield self.table(message("Reaction"), reactions)
        if "resultant" in result:
            yield self.table(message("Force"), [(Symbol("R"), result["resultant"])], headings.RESULTANT_COLUMNS)
        yield self.table(
            message("Hinge"), [(str(number), each) for number, each in enumerate(result.get("hinges", ()), 1)]
        )
        if "hinge" in result:
            # Translators: the force of an arch's left half on its right half.
            name = message("left on right")
            yield self.table(message("Hinge"), [(name, result["hinge"])])

    def polygon(self) -> Iterator[Table]:
        nodes = self.result.get("nodes", ())
        if len(nodes) > 2:
            names = self.traits.node_names(self.setup) or [str(number) for number in range(1, len(nodes) + 1)]
            yield self.table(message("Point"), list(zip(names, nodes, strict=True)))
        places = [(str(each["load"] + 1), each) for each in self.result.get("places", ())]
        yield self.table(message("Load"), places)
        strings = [(Symbol(f"T_{number}"), each) for number, each in enumerate(self.result.get("segments", ()), 1)]
        # Translators: a side of a funicular polygon.
        yield self.table(message("String"), strings)

    def piers(self) -> Table:
        last = {"right": support_name(len(self.result["spans"]))} if "spans" in self.result else {}
        piers: list[NamedEntry] = [
            (last.get(key) or self.support_name(key), each) for key, each in self.result.get("piers", {}).items()
        ]
        for side, forces in self.result.get("envelope", {}).get("piers", {}).items():
            # Translators: a pier's letter, and that the moving loads are included.
            name = message("{pier}, moving", pier=self.support_name(side))
            piers.append((name, {key: each["value"] for key, each in forces.items()}))
        return self.table(message("Pier"), piers, headings.PIER_COLUMNS)

    def temperature(self) -> Iterator[Table]:
        if "temperature" in self.result:
            yield self.table(message("Temperature"), [(message("second state"), self.result["temperature"])])

    def sections(self) -> Iterator[Table]:
        rows: list[NamedEntry] = []
        for number, section in enumerate(self.result.get("sections", ()), 1):
            if "after" in section:
                # Translators: a section's number, and the side of it on which the forces are given.
                rows.append((message("{number}, just left", number=number), section))
                rows.append((message("{number}, just right", number=number), section["after"]))
            else:
                rows.append((str(number), section))
        if not any(side.get("normal") for _, side in rows):
            rows = [(name, side | {"normal": None}) for name, side in rows]
        envelopes = [
            (name, {"x": side["x"]} | {key: peak["value"] for key, peak in side["envelope"].items()})
            for name, side in rows
            if "envelope" in side
        ]
        # Translators: a cut through a structure.
        yield self.table(message("Section"), rows)
        yield self.table(message("Section, moving"), envelopes)

    def state_of(self, force: float) -> Wording:
        if is_rounding(force, self.scales[dim.FORCE]):
            # Translators: of a member that carries no force.
            return message("idle")
        return message("tension") if force > 0 else message("compression")

    def members(self) -> Table:
        rows = (
            [
                "–".join(member["joints"]),
                self.show("length", member["length"]),
                self.show("force", member["force"]),
                self.state_of(member["force"]),
            ]
            for member in self.result.get("members", ())
            if "force" in member
        )
        # Translators: "state" heads a column that says tension, compression or idle.
        return _table([message("Member"), message("length"), message("force"), message("state")], rows)

    def frame(self) -> Iterator[Table]:
        members = [("–".join(each["joints"]), each) for each in self.result.get("members", ()) if "pins" in each]
        pins: list[NamedEntry] = [
            # Translators: a joint, and the member on which it acts
            (message("{joint} on {member}", joint=joint, member=name), force)
            for name, member in members
            for joint, force in member["pins"].items()
            if "force" not in member
        ]
        yield self.table(message("Pin"), pins)
        peaks: list[NamedEntry] = [
            (Series((name, headings.COLUMNS[key]), ": "), {"moment": peak["value"], "x": peak["x"], "y": peak["y"]})
            for name, member in members
            for key in ("max_moment", "min_moment")
            if not is_rounding((peak := member[key])["value"], self.scales[dim.MOMENT])
        ]
        yield self.table(message("Member"), peaks)

    def pressure_lines(self) -> Iterator[Table]:
        lines = [(name, line) for key, name in headings.PRESSURE_LINES.items() if (line := self.result.get(key))]
        rows: list[NamedEntry] = [
            (name, {**line, **{f"{side}.fy": held["fy"] for side, held in line["reactions"].items()}})
            for name, line in lines
        ]
        yield self.table(message("Thrust line"), rows, {"left.fy": Symbol("V_A"), "right.fy": Symbol("V_B")})
        touches: list[NamedEntry] = [
            (
                message(
                    "{line}: joint {number}, {face}",
                    line=name,
                    number=each["joint"] + 1,
                    face=headings.FACES[each["face"]],
                ),
                each,
            )
            for name, line in lines
            for each in line["touches"]
            if not line.get("outside")
        ]
        yield self.table(message("Hinge"), touches)

    def joints(self) -> Table:
        return self.table(message("Joint"), list(self.result.get("joints", {}).items()))

    def spans(self) -> Table:
        keys = ("horizontal", "sag", "rise", "length", "max_tension", "max_force")
        rows: list[NamedEntry] = [
            (f"{support_name(index)}–{support_name(index + 1)}", {key: span.get(key) for key in keys})
            for index, span in enumerate(self.result.get("spans", ()))
        ]
        return self.table(message("Span"), rows)

    def short_cuts(self) -> Iterator[Table]:
        result = self.result
        if "approximate" not in result:
            return
        exact = {"length": result["length"], "length_three_terms": result["length"], "horizontal": result["horizontal"]}
        if second := result.get("temperature"):
            exact |= {"sag_change": second["sag"] - result["sag"], "temperature_change": second["change"]}
        rows: list[list[Wording]] = []
        for key, value in result["approximate"].items():
            if key in result.get("out_of_range", ()):
                continue
            true = exact[key]
            dimension = measure_of(key)
            error = "" if is_rounding(true, self.scales[dimension]) else f"{(value - true) / true * 100:+z.2f} %"
            digits = SERIES_DIGITS if key in ("length", "length_three_terms") else DIGITS
            both = [self.setup.units.show(each, dimension, digits=digits) for each in (value, true)]
            rows.append([headings.SHORT_CUTS[key], *both, Number(error)])
        # Translators: the columns are an approximate formula, what it gives, the exact value and the error.
        yield _table([message("Textbook short cut"), message("gives"), message("exact"), message("error")], rows)


def tables(solution: SolvedProblem) -> list[Table]:
    """Every table that has a row, in the language that is spoken."""
    with renaming(in_force()._replace(own={**details_of(solution).symbols, **in_force().own})):
        return _tables(_Tabulator(solution))


def _tables(tabulator: _Tabulator) -> list[Table]:
    every = [
        _table((), [*tabulator.overall(), *tabulator.peaks(), *tabulator.thrust_line()]),
        tabulator.spans(),
        *tabulator.forces(),
        *tabulator.polygon(),
        tabulator.piers(),
        *tabulator.temperature(),
        *tabulator.sections(),
        tabulator.members(),
        *tabulator.frame(),
        tabulator.joints(),
        *tabulator.pressure_lines(),
        *tabulator.short_cuts(),
    ]
    return [table for table in every if table.rows]


def remarks(solution: SolvedProblem, with_cross_check: bool = True) -> list[str]:
    """The sentences that follow the tables, in the language that is spoken."""
    result = details_of(solution).result
    notes = list(result.notes)
    if structs.asdict(result).get("envelope") is not None:
        notes.append(
            message("Only the values marked moving include the moving loads; the others are for the standing loads.")
        )
    check = solution.cross_check
    if with_cross_check and check.difference is not None and check.tolerance is not None:
        notes.append(_agreement(check.difference, check.tolerance))
    return [Phrase.of(note) for note in notes]


def _agreement(difference: float, tolerance: float) -> Wording:
    allowed = Number(f"{tolerance:.0e}")
    if not difference:
        return message(
            "Cross-check: construction and algebra agree to the last digit ({allowed} is allowed).", allowed=allowed
        )
    return message(
        "Cross-check: construction and algebra differ by {difference} of the problem's scale ({allowed} is allowed).",
        difference=Number(f"{difference:.0e}"),
        allowed=allowed,
    )
