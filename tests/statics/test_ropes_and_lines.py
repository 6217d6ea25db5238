"""Loads that find their own place. Each answer is restated by x, which the older methods solve on their own."""

import math
import random

import pytest
from pytest import approx

import funicular
from funicular import Arch, Axis, Cable, Given, Load, Material, Pier, Piers, ProblemError, Spans, Temperature, solve

FUNICULAR = Axis(shape="funicular")


def restated(problem, solution):
    places = {place.load: place.x for place in solution.places}
    loads = [
        load.replace(x=places[number], y=None, s=None, rolls=None) if number in places else load
        for number, load in enumerate(problem.loads)
    ]
    return problem.replace(loads=loads, given=Given(horizontal=solution.horizontal))


def assert_same_forces(problem):
    solution = solve(problem)
    by_x = solve(restated(problem, solution))
    for side in ("left", "right"):
        found, wanted = (getattr(each.reactions, side) for each in (solution, by_x))
        assert (found.fx, found.fy) == approx((wanted.fx, wanted.fy), abs=1e-6 * wanted.magnitude)
    assert [node.y for node in solution.nodes] == approx([node.y for node in by_x.nodes], abs=1e-6)
    assert solution.steps
    return solution


def rope(seed):
    """A rope that is hung by x, and then stated by its knots."""
    chance = random.Random(seed)
    places = sorted(chance.sample(range(1, 20), chance.randint(1, 4)))
    loads = [Load(x=x, down=chance.randint(2, 30), right=chance.choice([0, 0, 1, -1])) for x in places]
    weight = chance.choice([None, None, 0.3])
    by_x = Cable(
        supports=[(0, 0), (20, chance.randint(-6, 6))],
        loads=loads,
        weight=weight,
        given=Given(sag=chance.uniform(1, 7)),
    )
    hung = solve(by_x.replace(sections=places))
    tied = [load.replace(x=None, s=section.distance) for load, section in zip(loads, hung.sections, strict=True)]
    fact = chance.choice([Given(length=hung.length), Given(length=hung.length), by_x.given])
    return by_x.replace(loads=tied, given=fact), hung


@pytest.mark.parametrize("seed", range(12))
def test_knots_come_to_where_they_were_measured(seed):
    problem, hung = rope(seed)
    solution = assert_same_forces(problem)
    assert [place.x for place in solution.places] == approx([section.x for section in hung.sections], abs=1e-6)


def on_lines(seed):
    """A polygon that is hung by x, and then stated by a far point of each line of action."""
    chance = random.Random(seed)
    places = sorted(chance.sample(range(3, 20, 3), chance.randint(1, 5)))
    loads = [Load(x=x, force=chance.randint(10, 40), angle=-90 + chance.uniform(-12, 12)) for x in places]
    ends = [(0, 0), (21, chance.randint(-3, 3))]
    depth = chance.uniform(2, 5)
    arch = chance.random() < 0.5
    by_x = (
        Arch(supports=ends, axis=FUNICULAR, loads=loads, given=Given(rise=depth))
        if arch
        else Cable(supports=ends, loads=loads, given=Given(sag=depth))
    )
    hung = solve(by_x)
    stated = []
    for load, node in zip(loads, hung.nodes[1:-1], strict=True):
        far = chance.uniform(-6, 6)
        angle = math.radians(load.angle)
        stated.append(load.replace(x=node.x + far * math.cos(angle), y=node.y + far * math.sin(angle)))
    chance.shuffle(stated)
    length = sum(math.dist((a.x, a.y), (b.x, b.y)) for a, b in zip(hung.nodes, hung.nodes[1:], strict=False))
    greatest = Given(max_force=hung.max_force) if arch else Given(max_tension=hung.max_tension)
    facts = [by_x.given, Given(horizontal=hung.horizontal), greatest, Given(length=length)]
    return by_x.replace(loads=stated, given=facts[seed % len(facts)]), hung


@pytest.mark.parametrize("seed", range(24))
def test_a_polygon_meets_its_lines_where_they_were_drawn(seed):
    problem, hung = on_lines(seed)
    solution = assert_same_forces(problem)
    assert [node.x for node in solution.nodes] == approx([node.x for node in hung.nodes], abs=1e-6)
    searched = any("search" in step.caption for step in solution.steps)
    assert searched == (problem.given.length is not None)


def test_a_free_pulley_has_the_same_tension_on_both_sides_of_a_heavy_rope():
    problem = Cable(supports=[(0, 0), (8, 1.5)], loads=[Load(rolls=True, down=12)], weight=0.5, given=Given(length=10))
    (place,) = assert_same_forces(problem).places
    (section,) = solve(problem.replace(sections=[place.x])).sections
    assert section.after.tension == approx(section.tension)
    assert section.after.angle == approx(-section.angle)


def test_a_pulley_beside_a_knot():
    loads = [Load(s=2, down=4), Load(rolls=True, down=12)]
    solution = assert_same_forces(Cable(span=8, loads=loads, given=Given(length=10)))
    assert solution.segments[0].length == approx(2)
    assert solution.segments[1].tension == approx(solution.segments[2].tension)


def test_a_warmer_rope_is_a_longer_one_with_its_knots_farther_apart():
    def tied(growth, **more):
        loads = [Load(s=3 * growth, down=10), Load(s=7 * growth, down=20)]
        return Cable(span=8, loads=loads, given=Given(length=10 * growth), **more)

    material = Material(expansion=1e-3)
    longer = solve(tied(1.04))
    second = solve(tied(1, material=material, temperature=Temperature(change=40))).temperature
    assert second.horizontal == approx(longer.horizontal)
    assert [place.x for place in second.places] == approx([place.x for place in longer.places])
    assert solve(tied(1, material=material, temperature=Temperature(sag=longer.sag))).temperature.change == approx(40)


def test_a_slack_piece_is_refused_with_the_length_at_which_it_goes_slack():
    """The load then hangs 3 m straight down, and 5 m from the other support."""
    with pytest.raises(ProblemError, match=r"given.length: .*would hang slack; it must be less than (7\.999|8 )"):
        solve(Cable(span=4, loads=[Load(s=3, down=10)], given=Given(length=9)))


def test_a_polygon_that_would_double_back_is_refused_with_the_depth_at_which_it_does():
    """The two lines cross 2 m below the chord."""
    loads = [Load(x=5, y=-2, force=10, angle=-45), Load(x=5, y=-2, force=10, angle=-135)]
    with pytest.raises(ProblemError, match=r"given.sag: .*double back.*less than (1\.999|2 )"):
        solve(Cable(span=10, loads=loads, given=Given(sag=3)))


def test_a_load_on_a_line_acts_where_the_line_cuts_a_given_axis():
    arch = Arch(
        span=10,
        axis=Axis(shape="circle", through=(5, 5)),
        loads=[Load(x=-1, y=8, force=10, angle=math.degrees(math.atan2(-4, 3)))],
    )
    solution = solve(arch)
    assert (solution.places[0].x, solution.places[0].y) == approx((2, 4))
    by_x = solve(arch.replace(loads=[arch.loads[0].replace(x=2, y=None)]))
    assert solution.horizontal == approx(by_x.horizontal)
    assert not any("keeps its x" in note for note in solution.notes)
    assert any("keeps its x" in note for note in by_x.notes)


@pytest.mark.parametrize(
    "given",
    [
        Given(rise=4),
        Given(rise=3, at=4),
        Given(through=(4, 3)),
        Given(highest=4),
        Given(horizontal=24),
        Given(max_force=24 * math.sqrt(2)),
        Given(slope=45, at=0),
        Given(max_slope=45),
        Given(end_slopes=(45, -45)),
        Given(length=8 * (math.sqrt(2) + math.asinh(1))),
    ],
    ids=repr,
)
def test_every_fact_of_one_parabolic_arch_gives_that_arch(given):
    solution = solve(Arch(span=16, axis=FUNICULAR, loads=[Load(w=3)], given=given))
    assert (solution.horizontal, solution.rise) == approx((24, 4))
    assert funicular.draw(solution, strips=1).svg()


@pytest.mark.parametrize("given", [Given(sag=5), Given(through=(10, -2.75))], ids=repr)
def test_one_strip_is_two_tangents_that_meet_at_twice_the_sag(given):
    from funicular.boards.figure import Asked
    from funicular.solver.solution import constructed_as

    solution = solve(Cable(supports=[(0, 0), (40, 4)], loads=[Load(w=2)], given=given))
    steps = constructed_as(solution, Asked(strips=1)).steps
    (tangents,) = (move.points for step in steps for move in step.moves if move.role == "tangent")
    assert tangents[1] == approx((20, 2 - 10))
    assert not any("trial" in step.caption for step in steps)


def test_a_mast_that_halves_the_angle_between_cable_and_backstay_evens_their_tensions():
    mast = Pier(top="pin", backstay=65, lean=10)  # the cable leaves at 45°
    solution = solve(
        Cable(span=16, loads=[Load(w=3)], given=Given(sag=4), piers=Piers(left=mast.replace(backstay=25, lean=-10)))
    )
    assert solution.piers.left.backstay_tension == approx(solution.max_tension)
    assert solution.piers.left.axial == approx(-2 * solution.max_tension * math.cos(math.radians(55)))


def test_the_outer_ends_of_several_spans_have_piers():
    span = Cable(span=16, loads=[Load(w=3)])
    solution = solve(Spans(spans=[span.replace(given=Given(sag=4)), span], piers=Piers(top="saddle", backstay=60)))
    assert [solution.piers.left.backstay_tension, solution.piers.right.backstay_tension] == approx([48, 48])
    assert solution.spans[0].piers.right is None
    assert (solution.supports[1].fx, solution.supports[1].fy) == approx((0, 48))
    assert funicular.draw(solution).svg()


@pytest.mark.parametrize(
    ("problem", "key"),
    [
        (Cable(span=8, loads=[Load(s=2, x=2, down=1)], given=Given(sag=1)), "loads.0.x"),
        (Cable(span=8, loads=[Load(rolls=True, down=1)] * 2, given=Given(sag=1)), "loads.1.rolls"),
        (Cable(span=8, loads=[Load(s=2, w=1)], given=Given(sag=1)), "loads.0.s"),
        (Cable(span=8, loads=[Load(w=1)], given=Given(rise=1)), "given.rise"),
        (Arch(span=8, axis=FUNICULAR, loads=[Load(w=1)], given=Given(sag=1)), "given.sag"),
        (Arch(span=8, axis=FUNICULAR, loads=[Load(s=1, down=1)], given=Given(rise=1)), "loads.0.s"),
        (Arch(span=8, axis=Axis(shape="circle", through=(4, 2)), loads=[Load(x=0, y=5, right=1)]), "loads.0"),
        (
            Cable(span=8, loads=[Load(w=1)], given=Given(sag=2), piers=Piers(top="pin", backstay=40, lean=50)),
            "piers.left",
        ),
        (Cable(span=8, loads=[Load(w=1)], given=Given(sag=2), outlines=[[(0, 0)]]), "outlines.0"),
        (Spans(spans=[Cable(span=8, loads=[Load(w=1)])]), "spans.0.given"),
        (
            Spans(spans=[Cable(span=8, loads=[Load(w=1)], given=Given(sag=2)), Cable(supports=[(9, 0), (12, 0)])]),
            "spans.1.supports.0",
        ),
    ],
)
def test_what_cannot_be_is_refused_by_its_key(problem, key):
    with pytest.raises(ProblemError) as refusal:
        solve(problem)
    assert refusal.value.key == key


@pytest.mark.parametrize("given", [Given(through=(6, 3)), Given(rise=3)])
def test_a_load_at_the_crown_beside_a_line_of_action(given):
    wind = Load(x=2, y=2, force=20, angle=-105)
    solution = solve(Arch(span=12, axis=FUNICULAR, loads=[wind, Load(x=6, down=40)], given=given))
    fx, fy = -20 * math.sin(math.radians(15)), -20 * math.cos(math.radians(15))
    lift = (40 * 6 - 2 * fy + 2 * fx) / 12  # of B, from the moments about A; its half carries nothing
    assert (solution.reactions.right.fx, solution.reactions.right.fy) == approx((-2 * lift, lift))


@pytest.mark.parametrize("others", [[], [Load(x=3, y=1, force=5, angle=-80)]])
@pytest.mark.parametrize(("x", "y"), [(12, 0), (9, 4)])
def test_a_line_of_action_through_a_support_goes_into_its_reaction(others, x, y):
    arch = Arch(span=12, axis=FUNICULAR, loads=[Load(x=8, down=40), *others], given=Given(rise=3))
    without = solve(arch).reactions.right
    solution = solve(arch.replace(loads=[*arch.loads, Load(x=x, y=y, right=6, down=8)]))
    assert (solution.reactions.right.fx, solution.reactions.right.fy) == approx((without.fx - 6, without.fy + 8))
    assert funicular.draw(solution).svg()


def test_an_upright_load_may_come_before_the_cut_of_a_line_with_the_chord():
    loads = [Load(x=3, y=3, force=10, angle=-45), Load(x=5, down=20), Load(x=9, down=20)]
    solution = solve(Arch(span=12, axis=FUNICULAR, loads=loads, given=Given(through=(5, 4))))
    lift = (6 * 10 / math.sqrt(2) + 5 * 20 + 9 * 20) / 12  # the line cuts the chord at x = 6
    assert (solution.reactions.right.fx, solution.reactions.right.fy) == approx((-(7 * lift - 4 * 20) / 4, lift))
    assert not any("search" in step.caption for step in solution.steps)


def test_a_level_line_that_touches_the_crown():
    arch = Arch(span=12, axis=Axis(shape="parabola", through=(6, 4)), loads=[Load(x=6, y=4, right=20)])
    solution = solve(arch)
    left = solution.reactions.left
    assert (left.fx, left.fy) == approx((-10, -20 * 4 / 12))
    strings = [move.axial for step in solution.steps for move in step.moves if move.role == "string"]
    assert strings == approx([left.magnitude, -left.magnitude])  # the windward half is pulled


def test_a_bound_that_is_searched_for_is_told_without_the_searchs_noise():
    with pytest.raises(ProblemError, match=r"must be less than 8 m$"):  # 3 m hang straight down, and 5 m reach B
        solve(Cable(span=4, loads=[Load(s=3, down=10)], given=Given(length=8.5)))


def test_a_level_line_of_action_is_live():
    cable = Cable(span=12, loads=[Load(x=2, y=-2, right=-5), Load(x=6, down=20)], given=Given(sag=4))
    solution = solve(cable)
    assert solution.places[0].y == approx(-2) and "<funicular-live" in funicular.draw(solution, live=True).html()
