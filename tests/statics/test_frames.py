"""Bodies, beams on any supports, shaped trusses and frames, against closed forms and against anaStruct."""

import math
import random
from itertools import pairwise

import pytest
from pytest import approx

import funicular
from funicular import Axle, Beam, Forces, Frame, Load, ProblemError, Station, Support, Truss, Unknown, solve


def random_frame(seed):
    chance = random.Random(seed)

    def near(x, y):
        return round(x + chance.uniform(-0.8, 0.8), 1), round(y + chance.uniform(-0.8, 0.8), 1)

    joints = {"A": near(0, 0), "C": near(0, 4), "G": near(4, 6), "D": near(8, 4), "B": near(8, 0)}
    members, supports, rigid = [
        (["ACG", "GDB"], {"A": "pin", "B": "pin"}, []),
        (["AC", "CG", "GD", "DB"], {"A": "pin", "B": "pin"}, ["C", "D"]),
        (["ACGDB"], {"A": "pin", "B": "roller"}, []),
        (["ACG", "GDB", "CD"], {"A": "pin", "B": "roller"}, []),
        (["ACG", "GD", "DB"], {"A": "fixed", "B": "pin"}, []),
        (["ACG", "GDB"], {"A": "fixed", "B": "roller"}, []),
    ][seed % 6]
    pieces = [pair for member in members for pair in pairwise(member) if pair != ("C", "D")]
    loads = [
        Load(joint=joint, right=chance.randint(-9, 9), down=chance.randint(1, 20)) for joint in chance.sample("CGD", 2)
    ]
    loads += [Load(on=pair, w=chance.randint(1, 6), angle=chance.choice([0, -90])) for pair in chance.sample(pieces, 2)]
    return Frame(joints=joints, members=[tuple(each) for each in members], supports=supports, rigid=rigid, loads=loads)


def by_anastruct(frame):
    """Each support's fx and fy, and each member's greatest moment of either sign, by the stiffness method."""
    from anastruct import SystemElements

    system = SystemElements(EA=1e6, EI=1e4, mesh=400, invert_y_loads=False)
    elements = {}
    for number, member in enumerate(frame.members):
        for pair in pairwise(member):
            # Of the members at a pin, the first keeps its stiffness, so that the joint cannot spin.
            loose = [
                name not in frame.rigid
                and name in (member[0], member[-1])
                and any(name in other for other in frame.members[:number])
                for name in pair
            ]
            if frame.joints[pair[0]][0] > frame.joints[pair[1]][0]:
                loose.reverse()
            places = sorted(frame.joints[name] for name in pair)
            elements[pair] = system.add_element(places, spring={end + 1: 0 for end in (0, 1) if loose[end]} or None)
    nodes = {name: system.find_node_id(place) for name, place in frame.joints.items()}
    add = {"pin": system.add_support_hinged, "fixed": system.add_support_fixed, "roller": system.add_support_roll}
    for name, kind in frame.supports.items():
        add[kind](nodes[name])
    forces = dict.fromkeys(frame.joints, 0j)
    for load in frame.loads:
        if load.joint:
            forces[load.joint] += complex(load.right, -load.down)
        else:  # as the frame is determinate, half of an even load at each end of its piece leaves the reactions alone
            total = load.w * math.dist(*(frame.joints[name] for name in load.on)) * (1 if load.angle == 0 else -1j)
            for name in load.on:
                forces[name] += total / 2
    for name, force in forces.items():
        system.point_load(nodes[name], Fx=force.real, Fy=-force.imag)
    system.solve()
    return {name: system.get_node_results_system(nodes[name]) for name in frame.supports}


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("seed", range(24))
def test_a_random_frame_agrees_with_a_stiffness_program(seed):
    frame = random_frame(seed)
    solution = solve(frame)
    assert solution.cross_check.difference is not None
    for name, theirs in by_anastruct(frame).items():
        ours = solution.reactions[name]
        assert (ours.fx, ours.fy) == approx((-theirs["Fx"], -theirs["Fy"]), abs=2e-3)
        assert abs(ours.moment or 0) == approx(abs(theirs["Tz"]), abs=1e-2)
    assert solution.steps


def test_a_triangular_load_on_a_sloping_member_has_the_textbook_moment():
    frame = Frame(
        joints={"A": (0, 0), "B": (6, 3)},
        members=[("A", "B")],
        supports={"A": "pin", "B": "roller"},
        loads=[Load(on=("A", "B"), w=(0, 9))],
        sections=[Station(on=("B", "A"), s=math.hypot(3, 1.5))],
    )
    solution = solve(frame)
    peak = solution.members[0].max_moment
    assert (peak.value, peak.x) == approx((9 * 36 / (9 * math.sqrt(3)), 6 / math.sqrt(3)))
    assert solution.sections[0].moment == approx(9 * 36 / 16)
    assert funicular.draw(solution).svg()


def test_a_frame_with_no_order_of_bodies_says_so():
    """Two triangles of bars, joined by three more: every joint has three unknowns."""
    joints = {"A": (0, 0), "B": (12, 0), "C": (6, 10), "D": (4, 2), "E": (8, 3), "F": (5.5, 6)}
    bars = [tuple(each) for each in ("AB", "BC", "CA", "DE", "EF", "FD", "AD", "BE", "CF")]
    stated = {
        "joints": joints,
        "members": bars,
        "supports": {"A": "pin", "B": "roller"},
        "loads": [Load(joint="C", down=9, right=2)],
    }
    frame = solve(Frame(**stated))
    assert frame.cross_check.difference is None
    assert "no free body has only three unknowns" in frame.notes[0]
    assert [each.force for each in frame.members] == approx(
        [each.force for each in solve(Truss(**stated)).members], abs=1e-9
    )
    assert funicular.draw(frame).svg()


PORTAL = random_frame(0)


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        (
            {"members": [("A", "C"), ("C", "G"), ("G", "D", "B")]},
            "members: the frame is a mechanism: A–C, C–G and G–D–B can move",
        ),
        ({"rigid": ["G"]}, "members: the frame is statically indeterminate.*make A a roller.*take G out of rigid"),
        ({"loads": [Load(joint="G", moment=3)]}, "loads.0.joint: is a pin"),
        ({"loads": [Load(on=("A", "B"), w=3)]}, "loads.0.on: must be two joints of one member"),
        ({"loads": [Load(x=1, down=3)]}, "loads.0.x"),
    ],
)
def test_a_frame_is_refused_with_what_to_do(changes, said):
    with pytest.raises(ProblemError, match=said):
        solve(PORTAL.replace(**changes))


@pytest.mark.parametrize("seed", range(20))
def test_unknowns_are_the_forces_from_which_the_loads_were_made(seed):
    chance = random.Random(seed)

    def anywhere():
        return {"x": chance.uniform(-5, 5), "y": chance.uniform(-5, 5)}

    held = [(anywhere(), chance.uniform(0, 360), chance.uniform(5, 30)) for _ in range(2 + seed % 2)]
    loads = [Load(**anywhere(), force=chance.uniform(5, 30), angle=chance.uniform(0, 360)) for _ in range(seed % 3)]
    resultant = solve(
        Forces(loads=[*loads, *(Load(**at, force=size, angle=angle) for at, angle, size in held)])
    ).resultant
    loads.append(Load(x=resultant.x, y=resultant.y, force=-resultant.magnitude, angle=resultant.angle))
    unknowns = [
        Unknown(**at, angle=None if len(held) == 2 and not n else angle) for n, (at, angle, _) in enumerate(held)
    ]
    solution = solve(Forces(loads=loads, unknowns=unknowns))
    assert [each.magnitude for each in solution.unknowns] == approx([size for _, _, size in held])
    assert solution.steps


def test_a_couple_is_held_by_two_parallel_forces():
    solution = solve(Forces(loads=[Load(moment=500)], unknowns=[Unknown(angle=90), Unknown(x=4, angle=90)]))
    assert [each.fy for each in solution.unknowns] == approx([125, -125])
    assert solution.resultant.moment == approx(500)
    assert funicular.draw(solution).svg()


def test_two_pins_hold_a_body_in_many_ways():
    with pytest.raises(ProblemError, match=r"unknowns: can hold these loads in many ways"):
        solve(Forces(loads=[Load(x=1, down=5)], unknowns=[Unknown(), Unknown(x=4)]))


def random_beam(seed):
    chance = random.Random(seed)
    held = [
        {"span": 12, "fixed": "left"},
        {"span": 12, "fixed": "right"},
        {"span": 12, "fixed": "left", "hinges": [4.5]},
        {"span": 10, "ends": [0, 12], "fixed": "right", "hinges": [4.5]},
        {"supports": [(1, 0), (5, 0), (11, 0)], "ends": [0, 12], "hinges": [chance.choice([3.5, 5, 6.5])]},
        {"supports": [(0, 0), (3, 0), (9, 0), (12, 0)], "hinges": [4.5, 7.5]},
        {"span": 12, "roller": 120},
    ][seed % 7]
    loads = [
        Load(x=chance.randint(0, 12), down=chance.randint(1, 20), right=chance.choice([0, 0, 0, 4])),
        Load(x=[2, 9], w=[1, 3]),
    ]
    loads += [Load(x=chance.choice([0, 2, 8, 12]), moment=chance.randint(5, 30))] * (seed % 3 == 0)
    moving = [Axle(down=10), Axle(offset=1.5, down=6)] * (seed % 4 == 0)
    return Beam(**held, loads=loads, moving=moving, sections=[2, 5, 8])


@pytest.mark.parametrize("seed", range(21))
def test_a_beam_is_the_frame_with_its_joints_in_one_line(seed):
    beam = random_beam(seed)
    solution = solve(beam)
    setup = beam.setup()
    places = sorted(
        {
            0,
            12,
            2,
            9,
            *setup.hinges,
            *(each.x for each in setup.supports),
            *(each.x for each in beam.loads if each.w is None),
        }
    )
    edges = [0, *setup.hinges, 12]
    loads = [
        Load(joint=str(float(load.x)), down=load.down, right=load.right, moment=load.moment)
        for load in beam.loads
        if load.w is None
    ]
    loads += [
        Load(on=(str(float(a)), str(float(b))), w=[1 + 2 * (x - 2) / 7 for x in (a, b)])
        for a, b in pairwise(places)
        if a >= 2 and b <= 9
    ]
    frame = Frame(
        joints={str(float(x)): (x, 0) for x in places},
        members=[[str(float(x)) for x in places if a <= x <= b] for a, b in pairwise(edges)],
        supports={str(x): Support(reaction=way.angle) if kind == "roller" else kind for x, kind, way in setup.supports},
        loads=loads,
    )
    other = solve(frame)
    for ours, theirs in zip(solution.supports, other.reactions.values(), strict=True):
        assert (ours.fx, ours.fy, ours.moment or 0) == approx((theirs.fx, theirs.fy, theirs.moment or 0), abs=1e-8)
    assert solution.max_moment.value == approx(max(each.max_moment.value for each in other.members), abs=1e-8)
    assert solution.min_moment.value == approx(min(each.min_moment.value for each in other.members), abs=1e-8)
    assert solution.steps


def test_a_train_bends_a_cantilever_most_from_its_tip():
    solution = solve(Beam(span=5, fixed="left", moving=[Axle(down=10), Axle(offset=2, down=4)]))
    assert solution.envelope.min_moment.value == approx(-(10 * 5 + 4 * 3))


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        (
            {"supports": [(0, 0), (5, 0), (9, 0)]},
            "supports: the beam is statically indeterminate: these supports need 1 hinge",
        ),
        ({"span": 9, "hinges": [4]}, "hinges: make the beam a mechanism"),
        ({"span": 9, "roller": 0}, "roller: lies along the beam"),
        ({"span": 9, "fixed": "left", "roller": 80}, "roller: is for the last support"),
    ],
)
def test_a_beam_is_refused_with_what_to_do(keys, said):
    with pytest.raises(ProblemError, match=said):
        solve(Beam(loads=[Load(w=1)], **keys))


def queen_post(height, **more):
    return Truss(
        joints={"A": (0, 0), "C": (3, 0), "D": (6, 0), "B": (9, 0), "E": (3, 2), "F": (6, height)},
        members=[tuple(each) for each in ("AC", "CD", "DB", "AE", "EF", "FB", "CE", "DF")],
        supports={"A": "pin", "B": "roller"},
        loads=[Load(joint="C", down=10), Load(joint="D", down=16)],
        **more,
    )


@pytest.mark.parametrize("height", [2.33, 2.333, 2.33333])
def test_a_rounded_coordinate_is_allowed_for(height):
    """The posts are in proportion to the simple beam's moments, 36 and 42."""
    solution = solve(queen_post(height))
    assert solution.members[1].force == approx(18, rel=1e-9)
    assert solution.joints["F"].y == approx(7 / 3)
    assert "would be left over" in solution.notes[1]
    assert funicular.draw(solution).svg()


@pytest.mark.parametrize("height", [2.3, 2.36, 2.338])
def test_a_wrong_coordinate_is_not(height):
    with pytest.raises(ProblemError, match=r"members: .* is left over at .*free"):
        solve(queen_post(height))


@pytest.mark.parametrize("force", [9, 24, 100])
def test_the_force_diagram_comes_first_where_it_can(force):
    solution = solve(queen_post(2, free={"E": "y", "F": "y"}, forces={"D-C": force}))
    assert [solution.joints[name].y for name in "EF"] == approx([36 / force, 42 / force])
    assert not any("search" in step.caption for step in solution.steps)


def test_a_joint_that_carries_its_load_along_is_found_by_search():
    solution = solve(queen_post(2, free={"D": "x"}))
    assert any("search" in step.caption for step in solution.steps)
    assert solution.joints["D"].y == 0


def test_too_many_free_joints_are_refused():
    with pytest.raises(ProblemError, match="free: these joints balance the loads in many shapes"):
        solve(queen_post(2, free={"E": "y", "F": "y"}))


WARREN = Truss(
    joints={"A": (0, 0), "C": (5, 0), "D": (10, 0), "B": (15, 0), "E": (2.5, 3.5), "F": (7.5, 4), "G": (12.5, 3.5)},
    members=[tuple(each) for each in ("AC", "CD", "DB", "EF", "FG", "AE", "EC", "CF", "FD", "DG", "GB")],
    supports={"A": "pin", "B": "roller"},
    loads=[Load(joint="E", down=30), Load(joint="F", down=24, right=5), Load(joint="G", down=12)],
)


def test_a_truss_stands_on_three_rollers():
    supports = {"A": Support(reaction=45), "B": Support(reaction=135), "D": "roller"}
    solution = solve(WARREN.replace(supports=supports))
    body = Forces(
        loads=[
            Load(x=WARREN.joints[each.joint][0], y=WARREN.joints[each.joint][1], down=each.down, right=each.right)
            for each in WARREN.loads
        ],
        unknowns=[Unknown(angle=45), Unknown(x=15, angle=135), Unknown(x=10, angle=90)],
    )
    assert [each.fy for each in solution.reactions.values()] == approx([each.fy for each in solve(body).unknowns])
    assert funicular.draw(solution, trial=True).svg()


@pytest.mark.parametrize("cut", ["E-F, C-F, C-D", "A-C, E-C, E-F"])
def test_culmanns_cut_is_drawn_on_request(cut):
    """Its three forces are held against the members' when it is built."""
    assert 'class="held"' in funicular.draw(solve(WARREN), cut=cut).svg()


def test_a_cut_must_part_the_truss():
    with pytest.raises(ProblemError, match="cut: must part the truss in two"):
        funicular.draw(solve(WARREN), cut="A-C, C-D, E-F")


@pytest.mark.parametrize("typed", [0, 1])
@pytest.mark.parametrize("force", [30, -30])
def test_a_shape_is_found_from_a_straight_chord_or_from_the_wrong_side(typed, force):
    chain = Truss(
        joints={"A": (0, 0), "B": (9, 0), "C": (3, typed), "D": (6, typed)},
        members=[("A", "C"), ("C", "D"), ("D", "B")],
        supports={"A": "pin", "B": "pin"},
        loads=[Load(joint="C", down=10), Load(joint="D", down=20)],
        free={"C": "y", "D": "y"},
        forces={"A-C": force},
    )
    lift = 40 / 3
    assert solve(chain).joints["C"].y == approx(-math.copysign(3 * lift / math.sqrt(30**2 - lift**2), force))
