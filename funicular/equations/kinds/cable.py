"""A cable's equations: the reactions, H from the given fact, and then each string or the curve."""

import math
from collections.abc import Sequence

from funicular.construction.kinds.cable import CableConstruction
from funicular.equations.balance import FROM_ITS_PARTS
from funicular.equations.chord import VERTICAL_SUM, Chord
from funicular.equations.expressions import ZERO, Formula, call, length_of, opposite, total
from funicular.equations.forces import NOTHING, Pair, sum_of
from funicular.equations.lines import EquationWriter
from funicular.language.messages import Name, Symbol, message, sentences
from funicular.language.text import point_name
from funicular.model.kinds.cable import CableSetup
from funicular.model.loads.weight import EvenWeight
from funicular.model.piers import BothPiers
from funicular.model.units.dimensions import ANGLE, AREA, FORCE, INTENSITY, LENGTH, TEMPERATURE

BY_SEARCH = message("No formula gives this: shapes are tried until one has the given fact and meets both supports.")
ALONG_THE_CURVE = message("This is found numerically, along the curve.")
_GIVEN_SYMBOLS = {"length": "L", "unstretched_length": "L_0", "max_tension": "T", "lowest": "y_0", "sag": "f"}


def write(writer: EquationWriter, built: CableConstruction) -> None:
    setup = built.setup
    chord = Chord(writer, (setup.left, setup.right), setup.loading, 1)
    chord.loads.state(movable=() if setup.movables is None else setup.movables.x.tolist())
    hang(writer, setup, chord)
    piers(writer, setup.piers, chord)
    if writer.has("temperature.change"):
        _second_state(writer, setup)


def hang(writer: EquationWriter, setup: CableSetup, chord: Chord) -> None:
    """All the lines of a cable whose loads are stated."""
    is_plain = setup.fixed_loads and setup.movables is None
    fact = stated_fact(writer, setup, chord)
    if _is_catenary(setup):
        horizontal, near, far = _catenary(writer, setup, chord, fact)
    elif is_plain and setup.condition.fact == "end_slopes":
        horizontal, near, far = _from_end_slopes(writer, chord, fact)
    elif is_plain:
        horizontal = _horizontal(writer, setup, chord, fact)
        near, far = chord.vertical_reactions(horizontal)
    else:
        if setup.weight is not None:
            writer.given("g", setup.weight.mean, INTENSITY)
        horizontal = fact[0] if setup.condition.fact == "horizontal" else writer.searched("H", BY_SEARCH, "horizontal")
        near = writer.searched(f"V_{chord.names[0]}", BY_SEARCH, "reactions.left.fy")
        far = (
            writer.searched(f"V_{chord.names[1]}", BY_SEARCH, "reactions.right.fy")
            if setup.weight
            else chord.far_reaction(near)
        )
    points = chord.loads.points
    ends = [points[at].force if at in points else NOTHING for at in (0, len(setup.loading.x) - 1)]
    pushed = sum_of(each for at, each in points.items() if 0 < at < len(setup.loading.x) - 1).x
    parts = [Pair(horizontal, near + ends[0].y), Pair(horizontal - pushed, far + ends[1].y)]
    if setup.straight:
        tensions = _strings(writer, setup, chord, parts[0])
    else:
        tensions = [
            writer.find(f"T_{name}", length_of(*part), FROM_ITS_PARTS, FORCE)
            for name, part in zip(chord.names, parts, strict=True)
        ]
        _curve(writer, setup, chord, parts, tensions)
    reactions = [Pair(parts[0].x + ends[0].x, near), Pair(parts[1].x - ends[1].x, far)]
    for side, name, tension, end, reaction in zip(
        ("left", "right"), chord.names, (tensions[0], tensions[-1]), ends, reactions, strict=True
    ):
        if end == NOTHING:
            writer.also(tension, f"reactions.{side}.magnitude")
        else:
            writer.find(f"R_{name}", length_of(*reaction), FROM_ITS_PARTS, f"reactions.{side}.magnitude")
    if setup.weight is None:
        _sections(writer, setup, chord, parts[0])
    if setup.substance.area and (greatest := writer.line_of("max_tension")) is not None:
        area = writer.given("A", setup.substance.area, AREA)
        writer.find("σ_max", greatest / area, message("A stress is the tension over the section."), "max_stress")


def stated_fact(writer: EquationWriter, setup: CableSetup, chord: Chord) -> tuple[Formula, Formula]:
    """The given fact, and its x if it has one. End slopes are the right one and the left."""
    fact = setup.condition
    middle = (chord.left.x + chord.right.x) / 2
    is_middle = writer.is_nothing(fact.at - writer.of(middle)) and fact.at not in chord.loads.places
    at = ZERO if fact.fact not in ("sag", "slope") else middle if is_middle else chord.loads.place("x_P", fact.at)
    if fact.fact == "sag" and fact.datum is not None:
        level = writer.given("y_P", fact.datum - fact.value)
        reason = message("The sag or the rise is measured from the chord.")
        return writer.find("f", chord.y_at(at) - level, reason, LENGTH), at
    if fact.fact == "end_slopes":
        first, last = (math.degrees(math.atan(each)) for each in (fact.at, fact.value))
        return writer.given(f"θ_{chord.names[1]}", last, ANGLE), writer.given(f"θ_{chord.names[0]}", first, ANGLE)
    if fact.fact in ("slope", "max_slope"):
        return writer.given("θ", math.degrees(math.atan(fact.value)), ANGLE), at
    if fact.fact == "horizontal" and (shared := writer.line_of("horizontal")) is not None:
        return shared, at
    dimension = FORCE if fact.fact in ("horizontal", "max_tension") else LENGTH
    return writer.given(_GIVEN_SYMBOLS.get(fact.fact, "H"), fact.value, dimension), at


def _horizontal(writer: EquationWriter, setup: CableSetup, chord: Chord, fact: tuple[Formula, Formula]) -> Formula:
    """Under upright loads that do not depend on the shape."""
    value, at = fact
    condition = setup.condition
    loads = chord.loads
    if condition.fact == "horizontal":
        return value
    if condition.fact == "sag":
        stations = [at for at in loads.points if setup.loading.x.item(at) == condition.at and loads.numbers[at]]
        names = [setup.loading.names.get(at) or point_name(loads.numbers.item(at) - 1) for at in stations]
        cut = ("A", f"T{loads.numbers.item(stations[0])}") if stations and not chord.writer.span else ()
        return chord.horizontal_from(at, value, "".join(names), cut)
    near = chord.beam_reaction()
    if condition.fact == "slope":
        shear = near + sum_of(loads.beside(at, "P", before=True, after=condition.at == setup.left.x)).y
        reason = message("The slope is the vertical part of the tension over $H$.")
        return writer.find("H", shear / (chord.rise / chord.span - call("tan", value)), reason, "horizontal")
    is_level = chord.rise == ZERO and setup.loading.downward and not setup.loading.pointed[[0, -1]].any()
    if is_level and condition.fact in ("max_tension", "max_slope"):
        greater = call("max", near, chord.far_reaction(near))
        formula = (
            greater / call("tan", value)
            if condition.fact == "max_slope"
            else call("sqrt", value.squared - greater.squared)
        )
        reason = message("The cable is steepest, and its tension greatest, at the support that bears more.")
        return writer.find("H", formula, reason, "horizontal")
    if condition.fact == "lowest" and (even := loads.even_load()) is not None:
        first, last = (call("sqrt", end.y - value) for end in (chord.left, chord.right))
        reason = message("A parabola's depth below each support grows with the square of the distance to it.")
        reach = writer.find("l_0", chord.span * first / (first + last), reason, LENGTH)
        about = message(
            "Take moments about {point} of the part as far as the lowest point.", point=Name(chord.names[0])
        )
        return writer.find("H", even * reach.squared / (2 * (chord.left.y - value)), about, "horizontal")
    return writer.searched("H", BY_SEARCH, "horizontal")


def _from_end_slopes(
    writer: EquationWriter, chord: Chord, slopes: Sequence[Formula]
) -> tuple[Formula, Formula, Formula]:
    last, first = (call("tan", each) for each in slopes)
    loads = chord.loads
    on_ends = [loads.points[at] for at in (0, len(loads.loading.x) - 1) if at in loads.points]
    between = opposite(sum_of(each for each in loads.whole() if each not in on_ends).y)
    horizontal = writer.find("H", between / (last - first), VERTICAL_SUM, "horizontal")
    lift = -(horizontal * first) - (loads.points[0].force.y if 0 in loads.points else ZERO)
    reason = message("The slope is the vertical part of the tension over $H$.")
    near = writer.find(f"V_{chord.names[0]}", lift, reason, "reactions.left.fy")
    return horizontal, near, chord.far_reaction(near)


def _is_catenary(setup: CableSetup) -> bool:
    is_bare = not setup.loading.size and not setup.substance.flexibility and setup.movables is None
    return is_bare and isinstance(setup.weight, EvenWeight) and setup.condition.fact != "end_slopes"


def _catenary(
    writer: EquationWriter, setup: CableSetup, chord: Chord, fact: Sequence[Formula]
) -> tuple[Formula, Formula, Formula]:
    weight = writer.given("w", setup.weight.mean if setup.weight else 0.0, INTENSITY)
    curve = message("A cable under its own weight is the catenary $y$ = $c$·cosh($x$/$c$), with $c$ = $H$/$w$.")
    horizontal = fact[0]
    if setup.condition.fact == "horizontal":
        size = writer.find("c", horizontal / weight, curve, LENGTH)
    else:
        search = sentences(curve, message("Its $c$ is found by search, so that it has the given fact."))
        size = writer.searched("c", search, LENGTH, writer.result("horizontal") / writer.of(weight))
        horizontal = writer.find("H", weight * size, message("At its vertex the tension is $H$."), "horizontal")
    level_length = 2 * size * call("sinh", chord.span / (2 * size))
    vertex = (chord.left.x + chord.right.x) / 2 - size * call("asinh", chord.rise / level_length)
    lowest = writer.find("x_0", vertex, message("The catenary through both supports has its vertex here."), LENGTH)
    reason = message("Each support bears the weight of the cable from the vertex to it.")
    near, far = (
        writer.find(f"V_{name}", horizontal * call("sinh", reach / size), reason, f"reactions.{side}.fy")
        for name, side, reach in zip(
            chord.names, ("left", "right"), (lowest - chord.left.x, chord.right.x - lowest), strict=True
        )
    )
    if not setup.condition.is_length:
        writer.find("L", (near + far) / weight, message("The two reactions bear the whole weight."), "length")
    if min(writer.of(near), writer.of(far)) > 0:
        writer.also(lowest, "lowest.x")
        depth = size * (call("cosh", (lowest - chord.left.x) / size) - 1)
        if setup.condition.fact != "lowest":
            writer.find(
                "y_0", chord.left.y - depth, message("The lowest point is where the tension is level."), "lowest.y"
            )
    return horizontal, near, far


def _strings(writer: EquationWriter, setup: CableSetup, chord: Chord, first: Pair) -> list[Formula]:
    """The lines of each string, from the left. Returns the tensions."""
    loads = chord.loads
    inner = [at for at in loads.points if loads.numbers[at]]
    places = [chord.left.x, *(loads.points[at].at.x for at in inner), chord.right.x]
    part, level = first, chord.left.y
    tensions, lengths = [], []
    for row in range(1, len(places)):
        if row > 1:
            load = loads.points[inner[row - 2]].force
            reason = message("Past each load, the parts of the tension change by that load.")
            across = part.x if load.x == ZERO else writer.find(f"H_{row}", part.x - load.x, reason, FORCE, row=row)
            part = Pair(across, writer.find(f"V_{row}", part.y + load.y, reason, FORCE, row=row))
        run = places[row] - places[row - 1]
        string = message("String {number}: its tension, its slope and where it ends.", number=row)
        tensions.append(writer.find(f"T_{row}", length_of(*part), string, f"segments.{row - 1}.tension", row=row))
        angle = writer.find(f"θ_{row}", -call("atan", part.y / part.x), string, f"segments.{row - 1}.angle", row=row)
        if row < len(places) - 1:
            name = setup.loading.names.get(inner[row - 1]) or point_name(row - 1)
            level = writer.find(f"y_{name}", level - run * part.y / part.x, string, f"nodes.{row}.y", row=row)
        lengths.append(run / call("cos", angle))
    writer.find(
        "T_max",
        call("max", *tensions),
        message("The steepest string has the greatest tension.")
        if not setup.loading.inclined
        else message("The greatest of the tensions."),
        "max_tension",
    )
    if setup.condition.fact != "length":
        writer.find("L", total(lengths), message("The length is that of all the strings."), "length")
    return tensions


def _curve(
    writer: EquationWriter, setup: CableSetup, chord: Chord, ends: Sequence[Pair], tensions: Sequence[Formula]
) -> None:
    if setup.loading.downward:
        reason = message("The tension is greatest at the steeper end.")
        writer.find("T_max", call("max", *tensions), reason, "max_tension")
    else:
        writer.searched("T_max", ALONG_THE_CURVE, "max_tension")
    (horizontal, near), (_, far) = ends
    even = None if setup.weight else chord.loads.even_load()
    if even is not None and min(map(writer.of, (near, far, even))) > 0:
        reason = message("The lowest point is where the tension is level.")
        writer.find("x_0", chord.left.x + near / even, reason, "lowest.x")
        if setup.condition.fact != "lowest":
            writer.find("y_0", chord.left.y - near.squared / (2 * even * horizontal), reason, "lowest.y")
    if setup.condition.fact == "length" or writer.line_of("length") is not None:
        return
    if even is None:
        writer.searched("L", ALONG_THE_CURVE, "length")
        return
    arcs = total(
        horizontal * call("asinh", lift / horizontal) + lift * tension / horizontal
        for lift, tension in zip((near, far), tensions, strict=True)
    )
    writer.find("L", arcs / (2 * even), message("The length of a parabola, from its vertex to each support."), "length")


def _sections(writer: EquationWriter, setup: CableSetup, chord: Chord, first: Pair) -> None:
    loads = chord.loads
    for index, x in enumerate(setup.sections):
        tag = f"s{index + 1}"
        acting = loads.beside(loads.place(f"x_{tag}", x), tag, before=True)
        passed = sum_of(each for each in acting if each is not loads.points.get(0))
        part = Pair(first.x - passed.x, first.y + passed.y)
        reason = message("Cut at {section}, and balance the part on one side.", section=Symbol(f"s_{index + 1}"))
        writer.find(f"T_{tag}", length_of(*part), reason, f"sections.{index}.tension", cut=("A", tag))
        writer.find(f"θ_{tag}", -call("atan", part.y / part.x), reason, f"sections.{index}.angle")


def piers(writer: EquationWriter, both: BothPiers | None, chord: Chord) -> None:
    """The backstay, and what is left for the pier."""
    for side, name, pier in zip(("left", "right"), chord.names, both or (), strict=False):
        whole, lift = (writer.line_of(f"reactions.{side}.{key}") for key in ("magnitude", "fy"))
        if pier is None or whole is None or lift is None:
            continue
        pull = writer.line_of("horizontal") or writer.symbol_of("H")
        if pull is None or chord.loads.loading.inclined:
            pull = writer.find(f"H_{name}", call("sqrt", whole.squared - lift.squared), FROM_ITS_PARTS, FORCE)
        slope, lean = writer.given(f"β_{name}", pier.backstay, ANGLE), writer.given(f"λ_{name}", pier.lean, ANGLE)
        if pier.pulley:
            own = writer.symbol_of(f"T_{name}") if chord.loads.loading.pointed[0 if side == "left" else -1] else whole
            formula, reason = own, message("A pulley leaves the tension as it is.")
        elif pier.hinged:
            formula = (pull * call("cos", lean) - lift * call("sin", lean)) / call("cos", slope - lean)
            reason = message("A hinged mast takes no force across its axis.")
        else:
            formula, reason = pull / call("cos", slope), message("A saddle on rollers takes no horizontal force.")
        path = f"piers.{side}"
        stay = (
            writer.find(f"S_{name}", formula, reason, f"{path}.backstay_tension")
            if formula
            else writer.searched(f"S_{name}", reason, f"{path}.backstay_tension")
        )
        reason = message("The pier takes what the cable and the backstay leave.")
        down = writer.find(f"P_{name}y", lift + stay * call("sin", slope), reason, f"{path}.vertical")
        if pier.hinged:
            writer.find(f"N_{name}", -(down / call("cos", lean)), reason, f"{path}.axial")
        elif pier.pulley:
            across = writer.find(f"P_{name}x", pull - stay * call("cos", slope), reason, f"{path}.horizontal")
            if pier.height is not None:
                writer.find(f"M_{name}", across * writer.given(f"h_{name}", pier.height), reason, f"{path}.moment")


def _second_state(writer: EquationWriter, setup: CableSetup) -> None:
    reason = message(
        "At the other temperature, the shape is found by search so that the unstretched length is the same."
    )
    if isinstance(setup.temperature, float):
        writer.given("Δt", setup.temperature, TEMPERATURE)
    else:
        writer.searched("Δt", reason, "temperature.change")
    for name, key in (("H_t", "horizontal"), ("f_t", "sag"), ("T_t", "max_tension")):
        writer.searched(name, reason, f"temperature.{key}")
