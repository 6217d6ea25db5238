"""Notes, short cuts and refusals say what is so."""

import math

import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.optimize import fsolve

import funicular
from funicular import Arch, Axis, Beam, Cable, Given, Load, Material, ProblemError, Temperature, Truss, solve
from funicular.files import parse

HELD = {"A": "pin", "B": "roller"}
WIRE = 'kind = "cable"\nspan = 100\nweight = 1\ngiven = { sag = 2 }\n'


def test_on_a_slope_the_short_cuts_allow_for_it():
    wire = Cable(supports=[(0, 0), (40, 30)], weight=1, given=Given(sag=1), material=Material(expansion=1.2e-5))
    solution = solve(wire.replace(temperature=Temperature(change=5)))
    assert solution.approximate.horizontal == approx(50 * 40 / 8)
    assert solution.approximate.sag_change == approx(solution.temperature.sag - 1, rel=0.03)


def test_no_short_cut_is_shown_far_outside_its_range():
    assert "short cut" not in str(solve(Cable(span=10, weight=1, given=Given(sag=30))))
    taut = Cable(span=100, weight=1, given=Given(sag=0.1), material=Material(expansion=1.2e-5))
    assert solve(taut.replace(temperature=Temperature(change=50))).out_of_range == ("sag_change",)


def test_no_deeper_shape_is_offered_hundreds_of_spans_deep():
    rope = Cable(span=10, weight=1, given=Given(max_tension=2000))
    assert solve(rope).notes == () and solve(rope.replace(given=Given(max_tension=2000, branch="deep"))).sag > 1000
    assert "A deeper shape also fits" in solve(rope.replace(given=Given(max_tension=10))).notes[0]


@pytest.mark.parametrize(
    ("units", "expansion", "change", "noted"),
    [
        ('{ length = "ft", force = "lb" }', "6.5e-6", '"50 F"', True),
        ('{ length = "ft", force = "lb" }', "6.5e-6", "50", True),
        ("{}", "6.5e-6", '"45 °F"', True),
        ('{ length = "ft", force = "lb" }', '"6.5e-6 /F"', '"50 F"', False),
        ('{ length = "ft", force = "lb", temperature = "F" }', "6.5e-6", '"50 F"', False),
        ("{}", "1.2e-5", '"20 K"', False),
    ],
)
def test_a_bare_coefficient_says_which_degree_it_is_for(units, expansion, change, noted):
    text = f"{WIRE}units = {units}\nmaterial = {{ expansion = {expansion} }}\ntemperature = {{ change = {change} }}"
    assert any("is taken per °C" in note for note in solve(parse(text)).notes) == noted


def test_a_hinge_off_the_crown_is_noted_and_placed():
    arch = Arch(span=20, axis=Axis(shape="parabola", through=(5, 3)), loads=[Load(x=10, down=10)])
    solution = solve(arch)
    assert (solution.hinge.x, solution.hinge.y, solution.horizontal) == approx((5, 3, 25 / 3))
    assert "x = 5 m, and not at the crown, x = 10 m" in solution.notes[0]
    assert (
        solve(arch.replace(hinge=5)).notes
        == solve(arch.replace(axis=Axis(shape="circle", through=(10, 4)))).notes
        == ()
    )


def test_a_beam_reports_its_normal_force():
    loads = [Load(x=-1, right=3), Load(x=2, right=10), Load(x=4, force=20, angle=-135)]
    sections = solve(Beam(span=6, ends=(-1, 6), loads=loads, sections=[-0.5, 1, 2, 5])).sections
    along = 20 / math.sqrt(2)
    assert [each.normal for each in sections] == approx([-3, 10 - along, 10 - along, 0])
    assert sections[2].after.normal == approx(-along)


@pytest.mark.parametrize(
    ("more", "remedy"), [([], "replace A–B by A–D and D–B"), ([("A", "D"), ("D", "B")], "remove A–B")]
)
def test_a_member_that_runs_past_a_joint(more, remedy):
    joints = {"A": (0, 0), "B": (5, 0), "C": (2.5, 2), "D": (2.5, 0)}
    members = [("A", "B"), ("A", "C"), ("C", "B"), ("C", "D"), *more]
    with pytest.raises(ProblemError, match=f"D lies on A–B.*{remedy}"):
        solve(Truss(joints=joints, members=members, supports=HELD, loads=[Load(joint="D", down=20, right=5)]))


@pytest.mark.parametrize("tilt", [0, 0.37, 1.3])
@pytest.mark.parametrize("power", range(8, 40))
def test_a_nearly_flat_truss_is_right_or_is_bad_input(power, tilt):
    depth = 10 ** (-power / 4)
    joints = {"A": (0, 0), "B": (8, 8 * tilt), "C": (3, 3 * tilt + depth), "D": (5, 5 * tilt - depth)}
    members = [("A", "C"), ("C", "B"), ("A", "D"), ("D", "B"), ("C", "D")]
    try:
        solution = solve(Truss(joints=joints, members=members, supports=HELD, loads=[Load(joint="C", down=8)]))
    except ProblemError as error:
        assert depth < 1e-2 and "mechanism" in error.cause
    else:
        assert solution.reactions["B"].fy == approx(3)


@pytest.mark.parametrize(("length", "growth"), [(60, 0.1), (120, 0.05), (120, 0.5)])
def test_a_weight_that_grows_several_times_over(length, growth):
    def arrival(unknowns):
        pull, lift = math.exp(unknowns[0]), unknowns[1]

        def angle(s):
            return math.atan2(lift + s + growth * s**2 / 2, pull)

        across, up = (
            quad(lambda s, part=part: part(angle(s)), 0, length, limit=200)[0] for part in (math.cos, math.sin)
        )
        return across - 30, up

    chain = Cable(span=30, weight=lambda s: 1 + growth * s, given=Given(length=length))
    solution = solve(chain)
    whole = length + growth * length**2 / 2
    pull, lift = fsolve(arrival, (math.log(whole / 15), -whole / 3))
    assert (solution.horizontal, solution.reactions.left.fy) == approx((math.exp(pull), -lift), rel=1e-6)
    assert solve(chain.replace(given=Given(sag=solution.sag))).length == approx(length, rel=1e-6)
    assert funicular.draw(solution).svg()
