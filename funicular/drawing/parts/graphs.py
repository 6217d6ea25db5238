"""What the graphs under a structure show: normal force, shear, moment, their envelopes, and influence lines."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from funicular.analysis.bending import BendingMember
from funicular.analysis.moving import Crossing
from funicular.drawing.ink.lettering import amount
from funicular.drawing.options import ALL_APART, INFLUENCE_APART, Options
from funicular.drawing.parts.common import Facts
from funicular.drawing.parts.curves import NOTHING, Graph, GraphCurve, inset
from funicular.drawing.subject import Inset, Note, given
from funicular.geometry.tolerance import FINE
from funicular.language.messages import Series, Wording, all_of, message, plural
from funicular.model.carrier import CarrierSetup
from funicular.model.limits import AXLES
from funicular.model.results import Peak
from funicular.model.results.bending import Bent, Influence, InfluenceLine
from funicular.model.units.dimensions import FORCE, LENGTH, MOMENT
from funicular.numerics import Array, Flags

ENVELOPE_POINTS = 73
CURVE_POINTS = 121
PEAK_POINTS = 200  # between the two points on either side of a peak
MOST_VALUED_KINKS = 10

# The pens of the sections' influence lines, and how each looks.
_STYLES = (
    # Translators: the look of a line in a graph
    ("graph", message("solid")),
    # Translators: the look of a line in a graph
    ("other", message("dashed")),
    # Translators: the look of a line in a graph
    ("trial", message("thin")),
)


def cuts(setup: CarrierSetup, member: BendingMember, result: Bent) -> tuple[Array, Flags]:
    """Both sides of every load and break, the peaks, and enough places between for a smooth curve."""
    x = setup.loading.x
    fixed = np.concatenate((x, member.breaks, [result.max_moment.x, result.min_moment.x]))
    places = np.union1d(fixed, np.linspace(x[0], x[-1], CURVE_POINTS)).repeat(2)[1:-1]
    return places, np.arange(len(places)) % 2 == 0


def _envelope_cuts(setup: CarrierSetup, member: BendingMember, peaks: Sequence[Peak]) -> tuple[Array, Flags]:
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
    near = FINE.relative * float(np.abs(values).max())
    found = (int((values >= values.max() - near).argmax()), int((values <= values.min() + near).argmax()))
    return [Peak(x.item(i), values.item(i)) for i in found]


def traced(read: Callable[[Array, Flags], Array], x: Array, after: Flags) -> GraphCurve:
    """A curve with its extremes, which are looked for closely enough that every digit printed is right."""
    values = read(x, after)
    peaks = []
    for which, rough in enumerate(extremes(x, values)):
        low = max(int(x.searchsorted(rough.x)) - 1, 0)
        high = min(int(x.searchsorted(rough.x, "right")), len(x) - 1)
        close = np.linspace(x[low], x[high], PEAK_POINTS + 2)[1:-1]
        found = np.append(rough.value, read(close, np.zeros(len(close), dtype=bool)))
        peaks.append(extremes(np.append(rough.x, close), found)[which])
    return GraphCurve(x, values, peaks=peaks)


def normal_graph(setup: CarrierSetup, read: Callable[[Array, Flags], Array], x: Array, after: Flags) -> list[Graph]:
    curve = traced(read, x, after)
    force = setup.sizes()[1]
    remark = message("{unit}, negative in compression", unit=setup.units.force)
    graph = Graph(message("Normal force"), remark, [curve], force, name="normal")
    return [graph] if np.abs(curve.values).max() > NOTHING * force else []


def bending_graphs(setup: CarrierSetup, member: BendingMember, result: Bent) -> tuple[Graph, Graph]:
    """Shear and moment under the standing loads, within the envelopes of a train."""
    x, after = cuts(setup, member, result)
    moment = member.forces(x, after)[1]
    length, force = setup.sizes()
    shear = traced(lambda *cut: member.forces(*cut)[0], x, after)
    shears = [shear]
    moments = [GraphCurve(x, moment, peaks=(result.max_moment, result.min_moment))]
    if len(setup.loading.x) <= MOST_VALUED_KINKS:
        kinks = setup.loading.x
        ends = x[[0, -1]].tolist()
        at_kinks = map(Peak, kinks.tolist(), member.forces(kinks, kinks == kinks[0])[1].tolist())
        moments = [moments[0]._replace(others=list(at_kinks))]
        shears = [shear._replace(others=list(map(Peak, ends, shear.values[[0, -1]].tolist())))]
    units = setup.units
    of_shear: Wording = units.symbol(FORCE)
    of_moment = message("{unit}, sagging drawn below", unit=units.symbol(MOMENT))
    turned = message("{unit}, sagging drawn above", unit=units.symbol(MOMENT))
    if (envelope := result.envelope) is not None:
        crossing = Crossing(setup, member)
        of_shear = message("{unit}; the envelope is with the moving loads", unit=units.symbol(FORCE))
        of_moment = message(
            "{unit}, sagging drawn below; the envelope is with the moving loads", unit=units.symbol(MOMENT)
        )
        turned = message(
            "{unit}, sagging drawn above; the envelope is with the moving loads", unit=units.symbol(MOMENT)
        )
        peaks = (envelope.max_moment, envelope.min_moment, envelope.max_shear, envelope.min_shear)
        x, after = _envelope_cuts(setup, member, peaks)
        worst = crossing.limits(x, after)
        limits = [GraphCurve(x, values, "envelope", (peak,), False) for values, peak in zip(worst, peaks, strict=True)]
        shears = [_without_values(shears[0]), *limits[2:]]
        moments = [_without_values(moments[0]), *limits[:2]]
    return (
        Graph(message("Shear force"), of_shear, shears, force, name="shear"),
        Graph(
            message("Bending moment"),
            of_moment,
            moments,
            force * length,
            downward=True,
            name="moment",
            turned_over=turned,
        ),
    )


def _without_values(curve: GraphCurve) -> GraphCurve:
    return curve._replace(peaks=(), others=(), valued=False)


def _influence(line: InfluenceLine | None, pen: str = "graph", shaded: bool = True) -> GraphCurve:
    x, values = np.array(line).T
    # A curved line is tabulated at a hundred places, which fixes its peak to three digits.
    return GraphCurve(x, values, pen, extremes(x, values), shaded, digits=3 if len(x) > 100 else 4)


def influence_graphs(setup: CarrierSetup, result: Bent, overall: Influence | None) -> list[Graph]:
    graphs = []
    if overall is not None:
        graphs.append(
            Graph(message("Influence line of $H$"), "", [_influence(overall.horizontal)], 1.0, influence=True)
        )
    drawn = [
        (each.x, each.influence, *style)
        for each, style in zip(result.sections, _STYLES, strict=False)
        if each.influence
    ]
    if not drawn:
        return graphs
    alone = len(drawn) == 1
    if alone:
        places: Wording = amount(setup.units, drawn[0][0], LENGTH)
    else:
        places = all_of(Series((amount(setup.units, x, LENGTH), " (", look, ")"), "") for x, _, _, look in drawn)
    of_shear = plural("Influence line of shear", "Influence lines of shear", len(drawn))
    of_moment = plural("Influence line of moment", "Influence lines of moment", len(drawn))
    where = message("at $x$ = {places}", places=places)
    unit_and_where = message("{unit}, at $x$ = {places}", unit=setup.units.length, places=places)
    shears = [_influence(lines.shear, pen, alone) for _, lines, pen, _ in drawn]
    moments = [_influence(lines.moment, pen, alone) for _, lines, pen, _ in drawn]
    return [
        *graphs,
        Graph(of_shear, where, shears, 1.0, influence=True),
        Graph(of_moment, unit_and_where, moments, setup.span, True, influence=True, turned_over=unit_and_where),
    ]


def _train(setup: CarrierSetup, facts: Facts) -> Wording:
    if len(setup.train) == 1:
        return message("Moving either way: {load}.", load=facts.show(setup.train[0][1], FORCE))
    axles = [
        # Translators: an axle's load, and its place along the train
        message("{load} at {offset}", load=facts.show(down, FORCE), offset=facts.show(offset, LENGTH))
        for offset, down in setup.train
    ]
    return message("Moving either way: axles of {axles}.", axles=all_of(axles, most=AXLES))


def _axle_places(peak: Peak, facts: Facts) -> Wording:
    return all_of([facts.show(x, LENGTH) for x in peak.axles or ()], most=AXLES)


def train_notes(setup: CarrierSetup, result: Bent) -> list[Note]:
    if result.envelope is None:
        return []
    facts = Facts(setup)
    notes = [given(_train(setup, facts))]
    if facts.matters((greatest := result.envelope.max_moment).value, MOMENT):
        where = plural(
            "The greatest moment comes with the load at {places}.",
            "The greatest moment comes with the axles at {places}.",
            len(setup.train),
            places=_axle_places(greatest, facts),
        )
        notes.append(Note(where))
    if facts.matters((least := result.envelope.min_moment).value, MOMENT):
        where = plural(
            "The least moment comes with the load at {places}.",
            "The least moment comes with the axles at {places}.",
            len(setup.train),
            places=_axle_places(least, facts),
        )
        notes.append(Note(where))
    if setup.loading.size:
        notes.append(Note(message("The construction is for the standing loads alone.")))
    if len(result.sections) > len(_STYLES):
        notes.append(Note(message("Influence lines are drawn for the first {count} sections.", count=len(_STYLES))))
    return notes


def _is_apart(graph: Graph, options: Options) -> bool:
    return options.apart >= (INFLUENCE_APART if graph.influence else ALL_APART)


def on_its_side(graph: Graph, options: Options) -> Graph:
    if graph.turned_over is None or options.moments == "tension":
        return graph
    return graph._replace(downward=False, remark=graph.turned_over)


def _shown(graphs: Sequence[Graph], options: Options) -> list[Graph]:
    return [
        on_its_side(graph, options) for graph in graphs if options.shows("influence" if graph.influence else graph.name)
    ]


def kept(graphs: Sequence[Graph], options: Options) -> list[Graph]:
    """Those that stand under the structure."""
    return [graph for graph in _shown(graphs, options) if not _is_apart(graph, options)]


def set_apart(graphs: Sequence[Graph], options: Options) -> list[Inset]:
    return [partial(inset, graph, options) for graph in _shown(graphs, options) if _is_apart(graph, options)]
