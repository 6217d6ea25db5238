"""What the graphs under a structure show: normal force, shear, moment, their envelopes, and influence lines."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from funicular.analysis.bending import BendingMember as Member
from funicular.analysis.moving import Crossing
from funicular.drawing.ink.lettering import amount
from funicular.drawing.options import ALL_APART, Options
from funicular.drawing.parts.common import Facts
from funicular.drawing.parts.curves import NOTHING, Curve, Graph, inset
from funicular.drawing.subject import Inset, Note, given
from funicular.language.text import listed
from funicular.model.carrier import CarrierSetup
from funicular.model.results import Peak
from funicular.model.results.bending import Bent, Influence, InfluenceLine
from funicular.model.units.dimensions import FORCE, LENGTH, MOMENT
from funicular.numerics import Array, Flags

ENVELOPE_POINTS = 73
_STYLES = (("graph", "solid"), ("other", "dashed"), ("trial", "thin"))  # of the sections' influence lines


def cuts(setup: CarrierSetup, member: Member, result: Bent) -> tuple[Array, Flags]:
    """Both sides of every load and break, the peaks, and enough places between for a smooth curve."""
    x = setup.loading.x
    fixed = np.concatenate((x, member.breaks, [result.max_moment.x, result.min_moment.x]))
    places = np.union1d(fixed, np.linspace(x[0], x[-1], 121)).repeat(2)[1:-1]
    return places, np.arange(len(places)) % 2 == 0


def _envelope_cuts(setup: CarrierSetup, member: Member, peaks: Sequence[Peak]) -> tuple[Array, Flags]:
    """An envelope also kinks where one axle is at the section as the first or the last one meets a break."""
    offsets = np.array(setup.train)[:, 0]
    first = member.breaks[0]
    last = member.breaks[-1]
    apart = np.append(offsets - offsets.min(), offsets.max() - offsets)
    others = np.append(member.breaks[:, None] + np.append(apart, -apart), np.linspace(first, last, ENVELOPE_POINTS))
    fixed = np.concatenate((setup.loading.x, member.breaks, [peak.x for peak in peaks]))
    places = np.union1d(fixed, others[(others > first) & (others < last)]).repeat(2)[1:-1]
    return places, np.arange(len(places)) % 2 == 0


def extremes(x: Array, values: Array) -> list[Peak]:
    near = 1e-9 * float(np.abs(values).max())
    found = (int((values >= values.max() - near).argmax()), int((values <= values.min() + near).argmax()))
    return [Peak(x.item(i), values.item(i)) for i in found]


def traced(read: Callable[[Array, Flags], Array], x: Array, after: Flags) -> Curve:
    """A curve with its extremes, which are looked for closely enough that every digit printed is right."""
    values = read(x, after)
    peaks = []
    for which, rough in enumerate(extremes(x, values)):
        low = max(int(x.searchsorted(rough.x)) - 1, 0)
        high = min(int(x.searchsorted(rough.x, "right")), len(x) - 1)
        close = np.linspace(x[low], x[high], 202)[1:-1]
        found = np.append(rough.value, read(close, np.zeros(len(close), dtype=bool)))
        peaks.append(extremes(np.append(rough.x, close), found)[which])
    return Curve(x, values, peaks=peaks)


def normal_graph(setup: CarrierSetup, read: Callable[[Array, Flags], Array], x: Array, after: Flags) -> list[Graph]:
    curve = traced(read, x, after)
    force = setup.sizes()[1]
    graph = Graph("Normal force", f"{setup.units.force}, negative in compression", [curve], force)
    return [graph] if np.abs(curve.values).max() > NOTHING * force else []


def bending_graphs(setup: CarrierSetup, member: Member, result: Bent) -> tuple[Graph, Graph]:
    """Shear and moment under the standing loads, within the envelopes of a train."""
    x, after = cuts(setup, member, result)
    moment = member.forces(x, after)[1]
    length, force = setup.sizes()
    shear = traced(lambda *cut: member.forces(*cut)[0], x, after)
    shears = [shear]
    moments = [Curve(x, moment, peaks=(result.max_moment, result.min_moment))]
    if len(setup.loading.x) <= 10:
        kinks = setup.loading.x
        ends = x[[0, -1]].tolist()
        at_kinks = map(Peak, kinks.tolist(), member.forces(kinks, kinks == kinks[0])[1].tolist())
        moments = [moments[0]._replace(others=list(at_kinks))]
        shears = [shear._replace(others=list(map(Peak, ends, shear.values[[0, -1]].tolist())))]
    moving = ""
    if (envelope := result.envelope) is not None:
        crossing = Crossing(setup, member)
        moving = "; the envelope is with the moving loads"
        peaks = (envelope.max_moment, envelope.min_moment, envelope.max_shear, envelope.min_shear)
        x, after = _envelope_cuts(setup, member, peaks)
        worst = crossing.limits(x, after)
        limits = [Curve(x, values, "envelope", (peak,), False) for values, peak in zip(worst, peaks, strict=True)]
        shears, moments = (
            [standing[0]._replace(peaks=(), others=(), valued=False), *pair]
            for standing, pair in ((shears, limits[2:]), (moments, limits[:2]))
        )
    units = setup.units
    return (
        Graph("Shear force", units.symbol(FORCE) + moving, shears, force),
        Graph("Bending moment", f"{units.symbol(MOMENT)}, sagging drawn below{moving}", moments, force * length, True),
    )


def _influence(line: InfluenceLine | None, pen: str = "graph", shaded: bool = True) -> Curve:
    x, values = np.array(line).T
    # A curved line is tabulated at a hundred places, which fixes its peak to three digits.
    return Curve(x, values, pen, extremes(x, values), shaded, digits=3 if len(x) > 100 else 4)


def influence_graphs(setup: CarrierSetup, result: Bent, overall: Influence | None) -> list[Graph]:
    graphs = (
        []
        if overall is None
        else [Graph("Influence line of H", "", [_influence(overall.horizontal)], 1.0, influence=True)]
    )
    drawn = [
        (each.x, each.influence, *style)
        for each, style in zip(result.sections, _STYLES, strict=False)
        if each.influence
    ]
    if not drawn:
        return graphs
    alone = len(drawn) == 1
    places = [amount(setup.units, x, LENGTH) + ("" if alone else f" ({look})") for x, _, _, look in drawn]
    title = "Influence line" if alone else "Influence lines"
    where = f"at x = {listed(places)}"
    shears = [_influence(lines.shear, pen, alone) for _, lines, pen, _ in drawn]
    moments = [_influence(lines.moment, pen, alone) for _, lines, pen, _ in drawn]
    return [
        *graphs,
        Graph(f"{title} of shear", where, shears, 1.0, influence=True),
        Graph(f"{title} of moment", f"{setup.units.length}, {where}", moments, setup.span, True, influence=True),
    ]


def train_notes(setup: CarrierSetup, result: Bent) -> list[Note]:
    if result.envelope is None:
        return []
    facts = Facts(setup)
    single = len(setup.train) == 1
    axles = [f"{facts.show(down, FORCE)} at {facts.show(offset, LENGTH)}" for offset, down in setup.train]
    train = facts.show(setup.train[0][1], FORCE) if single else f"axles of {listed(axles, most=30)}"
    notes = [given(f"Moving either way: {train}.")]
    for name, peak in (("greatest", result.envelope.max_moment), ("least", result.envelope.min_moment)):
        if facts.matters(peak.value, MOMENT):
            places = listed([facts.show(x, LENGTH) for x in peak.axles or ()], most=30)
            notes.append(Note(f"The {name} moment comes with the {'load' if single else 'axles'} at {places}."))
    if setup.loading.size:
        notes.append(Note("The construction is for the standing loads alone."))
    if len(result.sections) > len(_STYLES):
        notes.append(Note(f"Influence lines are drawn for the first {len(_STYLES)} sections."))
    return notes


def _is_apart(graph: Graph, options: Options) -> bool:
    return options.apart + graph.influence >= ALL_APART


def kept(graphs: Sequence[Graph], options: Options) -> list[Graph]:
    """Those that stand under the structure."""
    return [graph for graph in graphs if not _is_apart(graph, options)]


def set_apart(graphs: Sequence[Graph], options: Options) -> list[Inset]:
    return [partial(inset, graph) for graph in graphs if _is_apart(graph, options)]
