"""A result as tables for people: rounded, with units, counted from 1."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from funicular.language.text import digits_beside, point_name, printable
from funicular.model.loads.loading import Loading
from funicular.model.results import measure_of
from funicular.model.units import dimensions as dim
from funicular.solver.comparison import scales
from funicular.solver.solution import Solution, working

_MAIN = {
    "horizontal": "Horizontal force H",
    "max_tension": "Greatest tension Tmax",
    "min_tension": "Least tension Tmin",
    "max_stress": "Greatest stress",
    "max_slope": "Steepest slope",
    "length": "Length",
    "unstretched_length": "Unstretched length",
    "sag": "Sag at mid-span",
    "hanger_load": "Hanger load",
    "tie": "Force in the tie",
}
_HEADINGS = {
    "backstay_tension": "backstay",
    "max_tension": "Tmax",
    "max_stress": "stress",
    "horizontal": "H",
    "distance": "along the cable",
}
_PEAKS = {"max_moment": "Greatest moment", "min_moment": "Least moment"}
_PEAKS |= {"max_shear": "Greatest shear", "min_shear": "Least shear"}


_MOVING = _PEAKS | {
    "max_horizontal": "Greatest H",
    "max_tension": "Greatest tension",
    "max_tie": "Greatest force in the tie",
}


class Table(NamedTuple):
    """The first column names each row. Without a header, the table is a list of names and values."""

    header: Sequence[str]
    rows: Sequence[Sequence[str]]


class _Reader:
    def __init__(self, solution: Solution) -> None:
        self.setup = working(solution).setup
        result = working(solution).result
        self.result = solution.to_dict()
        self.scales = scales(self.setup, result)

    def show(self, key: str, value: float | None, digits: int = 4) -> str:
        dimension = measure_of(key)
        return "" if value is None else self.setup.units.show(value, dimension, self.scales[dimension], digits)

    def table(self, title: str, named: Sequence[tuple[str, dict[str, Any]]], **headings: str) -> Iterator[Table]:
        keys = list(dict.fromkeys(key for _, row in named for key, value in row.items() if isinstance(value, float)))
        if named:
            header = [title, *((_HEADINGS | headings).get(key, key) for key in keys)]
            yield Table(
                header, [[printable(name), *(self.show(key, row.get(key)) for key in keys)] for name, row in named]
            )

    def peak(self, key: str, peak: dict[str, Any]) -> str:
        place = f" at x = {self.show('x', peak['x'])}" if "x" in peak else ""
        axles = ", ".join(self.show("x", x) for x in peak.get("axles", ()))
        return self.show(key, peak["value"]) + place + (f", axles at {axles}" if axles else "")

    def main(self) -> Iterator[tuple[str, str]]:
        result = self.result
        show = self.show
        chord = getattr(self.setup, "cable", self.setup).sizes()[0]
        digits: dict[str, int] = {
            key: digits_beside(result[key], chord) for key in ("length", "unstretched_length") if key in result
        }
        yield from ((name, show(key, result[key], digits.get(key, 4))) for key, name in _MAIN.items() if key in result)
        if lowest := result.get("lowest"):
            yield "Lowest point", f"x = {show('x', lowest['x'])}, y = {show('y', lowest['y'])}"
        if "equation" in result:
            yield "Equation", result["equation"]
        if girder := result.get("girder"):
            yield "Girder supports", f"{show('girder', girder['left'])} at A, {show('girder', girder['right'])} at B"
        yield from ((name, self.peak(key, result[key])) for key, name in _PEAKS.items() if key in result)
        envelope = result.get("envelope", {})
        yield from (
            (f"{name}, moving", self.peak(key, envelope[key])) for key, name in _MOVING.items() if key in envelope
        )
        for zone in ("ring", "middle_third") if "thrust_line" in result else ():
            x = result["thrust_line"][f"leaves_{zone}"]
            name = zone.replace("_", " ")
            yield "Thrust line", f"stays within the {name}" if x is None else f"leaves the {name} at x = {show('x', x)}"

    def node_names(self, loading: Loading) -> list[str]:
        inner = (at for at in loading.pointed.nonzero()[0].tolist() if 0 < at < len(loading.x) - 1)
        return ["A", *(loading.names.get(at, point_name(index)) for index, at in enumerate(inner)), "B"]

    def lists(self) -> Iterator[Table]:
        result = self.result
        ends = {"left": "A", "right": "B"} if "members" not in result else {}
        reactions = [(ends.get(name, name), each) for name, each in result.get("reactions", {}).items()]
        hinged = all(not each.get("moment") for _, each in reactions)
        yield from self.table(
            "Reaction", [(name, {**each, "moment": None} if hinged else each) for name, each in reactions]
        )
        yield from self.table(
            "Force",
            [("R", result["resultant"])] if "resultant" in result else [],
            moment="moment about (0, 0)",
            x="through x",
        )
        yield from self.table("Hinge", [("left on right", result["hinge"])] if "hinge" in result else [])
        if len(result.get("nodes", ())) > 2:
            names = self.node_names(self.setup.loading)  # type: ignore[attr-defined]
            yield from self.table("Point", list(zip(names, result["nodes"], strict=True)))
        yield from self.table("String", [(f"T{i}", each) for i, each in enumerate(result.get("segments", ()), 1)])
        piers = [(ends[side], each) for side, each in result.get("piers", {}).items()]
        for side, forces in result.get("envelope", {}).get("piers", {}).items():
            piers.append((f"{ends[side]}, moving", {key: each["value"] for key, each in forces.items()}))
        yield from self.table("Pier", piers, horizontal="pull to span", vertical="downward", moment="moment at foot")
        yield from self.table(
            "Temperature", [("second state", result["temperature"])] if "temperature" in result else []
        )

    def sections(self) -> Iterator[Table]:
        rows = []
        for number, section in enumerate(self.result.get("sections", ()), 1):
            after = section.get("after")
            rows += (
                [(f"{number}, just left", section), (f"{number}, just right", after)]
                if after
                else [(str(number), section)]
            )
        if not any(side.get("normal") for _, side in rows):
            rows = [(name, side | {"normal": None}) for name, side in rows]
        envelopes = [
            (name, {"x": side["x"]} | {key: peak["value"] for key, peak in side["envelope"].items()})
            for name, side in rows
            if "envelope" in side
        ]
        yield from self.table("Section", rows)
        yield from self.table("Section, moving", envelopes, **{key: name.lower() for key, name in _PEAKS.items()})

    def members(self) -> Iterator[Table]:
        def row(member: dict[str, Any]) -> list[str]:
            force = self.show("force", member["force"])
            state = "idle" if force.startswith("0 ") else "tension" if member["force"] > 0 else "compression"
            return [printable("–".join(member["joints"])), self.show("length", member["length"]), force, state]

        if "members" in self.result:
            yield Table(["Member", "length", "force", "state"], [row(member) for member in self.result["members"]])

    def short_cuts(self) -> Iterator[Table]:
        result = self.result
        if "approximate" not in result:
            return
        second = result.get("temperature", {"sag": 0.0, "change": 0.0})
        exact = {
            "length": ("Length, two terms", result["length"]),
            "length_three_terms": ("Length, three terms", result["length"]),
            "horizontal": ("H, as for a parabola", result["horizontal"]),
            "sag_change": ("Change of sag", second["sag"] - result["sag"]),
            "temperature_change": ("Change of temperature", second["change"]),
        }
        rows = []
        for key, value in result["approximate"].items():
            name, true = exact[key]
            error = f"{(value - true) / true * 100:+z.2f} %" if abs(true) > 1e-9 * self.scales[measure_of(key)] else ""
            digits = 6 if measure_of(key) == dim.LENGTH and "length" in key else 4
            rows.append(
                [name, *(self.setup.units.show(each, measure_of(key), digits=digits) for each in (value, true)), error]
            )
        yield Table(["Textbook short cut", "gives", "exact", "error"], rows)


def tables(solution: Solution) -> list[Table]:
    reader = _Reader(solution)
    every = [
        Table((), list(reader.main())),
        *reader.lists(),
        *reader.sections(),
        *reader.members(),
        *reader.short_cuts(),
    ]
    return [table for table in every if table.rows]


def remarks(solution: Solution) -> list[str]:
    notes = [printable(note) for note in solution.notes]
    check = solution.cross_check
    if getattr(solution, "envelope", None) is not None:
        notes.append("Only the values marked moving include the moving loads; the others are for the standing loads.")
    if check.difference is None:
        return notes
    by = f"differ by {check.difference:.0e} of the problem's scale" if check.difference else "agree to the last digit"
    return [*notes, f"Cross-check: construction and algebra {by} ({check.tolerance:.0e} is allowed)."]
