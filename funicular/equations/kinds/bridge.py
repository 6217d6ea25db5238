"""A suspension bridge's equations: the hanger load, the cable under it, and the girder under what is left."""

from msgspec import structs

from funicular.construction.kinds.bridge import BridgeConstruction
from funicular.equations.chord import Chord
from funicular.equations.expressions import ZERO, opposite
from funicular.equations.forces import UPWARD, Acting, Pair, SpreadLoad, sum_of
from funicular.equations.kinds.cable import hang, piers
from funicular.equations.lines import EquationWriter
from funicular.equations.span_loads import Cutter, SpanLoads, moving_loads
from funicular.language.messages import message
from funicular.model.units.dimensions import MOMENT


def write(writer: EquationWriter, built: BridgeConstruction) -> None:
    setup = built.setup
    chord = Chord(writer, (setup.left, setup.right), setup.loading, 1)
    loads = chord.loads = SpanLoads(writer, setup.loading, chord.loads.places, with_ends=True)
    loads.state()
    beam = chord.beam_reaction(is_real=False)
    if setup.hinge is not None:
        hinge = loads.place("x_G", setup.hinge)
        moment = writer.find(
            "M_0", chord.beam_moment(hinge, "G"), message("The simple beam's moment at that place."), MOMENT
        )
        reason = message("The hangers lift the girder evenly, by as much as leaves no moment at its hinge.")
        lift = writer.find("q", 2 * moment / ((hinge - chord.left.x) * (chord.right.x - hinge)), reason, "hanger_load")
    elif setup.theory == "uniform":
        reason = message("The hangers carry the whole load, evenly spread.")
        lift = writer.find("q", opposite(sum_of(loads.whole()).y) / chord.span, reason, "hanger_load")
    else:
        reason = message("The hanger load is that for which the girder's bending takes the least work.")
        lift = writer.searched("q", reason, "hanger_load")
    reason = message("The girder's ends bear the beam's reactions, less half of the hangers' lift each.")
    half = lift * chord.span / 2
    left = writer.find("G_A", beam - half, reason, "girder.left")
    right = writer.find("G_B", opposite(sum_of(loads.whole()).y) - beam - half, reason, "girder.right")
    ends = Pair(chord.left.x, ZERO), Pair(chord.right.x, ZERO)
    if writer.of(lift) > 0:
        cable = chord.under(SpanLoads(writer, setup.cable.loading, loads.places))
        cable.loads.spreads.append(SpreadLoad("q", ends, (lift, lift)))
        hang(writer, structs.replace(built.cable.setup, sections=()), cable)
        piers(writer, setup.piers, cable)
    loads.spreads.append(SpreadLoad("q", ends, (-lift, -lift)))
    cutter = Cutter(loads, [Acting(ends[0], UPWARD.times(left)), Acting(ends[1], UPWARD.times(right))])
    cutter.sections(setup.sections, can_be_drawn=False)
    cutter.peaks()
    moving_loads(writer)
