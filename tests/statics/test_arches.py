import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from funicular import Arch, Axis, Cable, Given, Load, solve
from tests.statics.free_body import assert_free_bodies_agree, third_hinge
from tests.statics.likeness import assert_alike, figures
from tests.statics.strategies import arches, mixed_loads, trial_poles

PARABOLA = Axis(shape="parabola", through=(20, 8))
SEMICIRCLE = Axis(shape="circle", through=(10, 10))


@settings(max_examples=80)
@given(arches())
def test_free_bodies_agree(arch):
    assert_free_bodies_agree(solve(arch))


@settings(max_examples=30)
@given(arches(hinges=(3, 2)))
def test_the_thrust_line_passes_through_every_hinge(arch):
    (left, _), (right, _) = arch.supports
    solution = solve(arch.replace(sections=[x for x in (left, third_hinge(arch), right) if x is not None]))
    for section in solution.sections:
        assert section.moment == approx(0, abs=1e-9 * (right - left) * max(abs(solution.horizontal), 100))
    if arch.hinges == 3:
        crown = solution.sections[1]
        assert solution.hinge.magnitude == approx(math.hypot(crown.normal, crown.shear), abs=1e-8)


@settings(max_examples=30)
@given(arches(), trial_poles(-1))
def test_the_trial_pole_changes_nothing(arch, pole):
    assert_alike(figures(solve(arch, trial_pole=pole)), figures(solve(arch)), 1e-7)


@settings(max_examples=30)
@given(arches(shapes=("parabola",)))
def test_a_parabola_under_a_uniform_load_does_not_bend(arch):
    solution, left = solve(arch.replace(loads=[Load(w=3)], weight=None)), arch.supports[0][0]
    for peak in (solution.max_moment, solution.min_moment):
        assert (peak.x, peak.value) == approx((left, 0), abs=1e-7)


@settings(max_examples=15)
@given(mixed_loads(0, 40), st.sampled_from((None, None, 1.5)), st.sampled_from((3, 2, 0)), st.sampled_from((0, 6)))
def test_a_funicular_arch_mirrors_its_cable(loads, weight, hinges, rise):
    common = {"loads": loads, "weight": weight, "sections": [3, 14, 20, 33]}
    axis = Axis(shape="funicular", through=(18, 9))
    arch = solve(Arch(supports=[(0, 0), (40, rise)], axis=axis, hinges=hinges, **common))
    cable = solve(Cable(supports=[(0, 0), (40, -rise)], given=Given(through=(18, -9)), **common))
    assert (arch.horizontal, arch.reactions.left.fy) == approx((cable.horizontal, cable.reactions.left.fy), abs=1e-6)
    for rib, hung in zip(arch.sections, cable.sections, strict=True):
        assert (rib.y, rib.normal, rib.shear, rib.moment) == approx((-hung.y, -hung.tension, 0, 0), abs=1e-5)
    assert (arch.max_moment.x, arch.max_moment.value, arch.min_moment.x, arch.min_moment.value) == (0, 0, 0, 0)


@pytest.mark.parametrize("k", [0.1, 0.25, 0.5])
def test_a_parabola_with_secant_inertia_under_one_load(k):
    arch = Arch(span=40, axis=PARABOLA, inertia="secant", loads=[Load(x=40 * k, down=10)])
    assert solve(arch.replace(hinges=2)).horizontal == approx(5 / 8 * 50 * (k - 2 * k**3 + k**4), rel=1e-10)
    fixed = solve(arch.replace(hinges=0))
    assert fixed.horizontal == approx(15 / 4 * 50 * k**2 * (1 - k) ** 2, rel=1e-10)
    assert fixed.reactions.left.fy == approx(10 * (1 - k) ** 2 * (1 + 2 * k), rel=1e-10)
    assert fixed.reactions.left.moment == approx(200 * k * (1 - k) ** 2 * (2 - 5 * k), rel=1e-10)


@pytest.mark.parametrize(
    ("changes", "horizontal"),
    [
        ({"hinges": 2, "loads": [Load(x=5, down=8)]}, 6 / math.pi),
        ({"hinges": 2, "loads": [Load(w=3)]}, 40 / math.pi),
        ({"hinges": 2, "weight": 3}, 15),
        ({"hinges": 3, "weight": 3}, 30 * (math.pi / 2 - 1)),
        ({"hinges": 0, "loads": [Load(x=10, down=8)]}, 8 * (4 - math.pi) / (math.pi**2 - 8)),
    ],
)
def test_a_semicircle(changes, horizontal):
    solution = solve(Arch(span=20, axis=SEMICIRCLE, sections=[0, 20], **changes))
    assert solution.horizontal == approx(horizontal, rel=1e-9)
    springing = solution.sections[0]
    assert (springing.normal, springing.shear) == approx((-solution.reactions.left.fy, -horizontal), rel=1e-9)


def test_loads_on_the_hinge_and_the_supports_are_counted_once():
    loads = [Load(x=0, down=3, right=1), Load(x=20, down=16), Load(x=40, down=5)]
    solution = solve(Arch(span=40, axis=PARABOLA, loads=loads))
    left, right = solution.reactions.left, solution.reactions.right
    assert (solution.horizontal, left.fx, left.fy, right.fx, right.fy) == approx((20, 19, 11, -20, 13))
    assert (solution.hinge.fx, solution.hinge.fy) == approx((20, 8))


def test_a_tie_takes_the_thrust_off_the_supports():
    solution = solve(Arch(span=40, axis=PARABOLA, tie=True, loads=[Load(w=2)]))
    assert (solution.tie, solution.reactions.left.fx, solution.reactions.right.fx) == approx((50, 0, 0), abs=1e-9)
    assert "compression" in solve(Arch(span=40, axis=PARABOLA, tie=True, loads=[Load(w=-2)])).notes[0]


def test_where_the_thrust_line_leaves_the_ring():
    """Under a load at the crown the thrust runs straight there, at 45°, and comes R (√2 − 1) / √2 from the axis."""

    def thrust_line(thickness):
        return solve(Arch(span=20, axis=SEMICIRCLE, thickness=thickness, loads=[Load(x=10, down=8)])).thrust_line

    needed = 20 * (1 - 1 / math.sqrt(2))
    assert thrust_line(1.0001 * needed).in_ring
    assert not thrust_line(0.9999 * needed).in_ring
    assert thrust_line(3.0003 * needed).in_middle_third
    assert thrust_line(4).leaves_ring == approx(10 - 10 * math.cos(math.asin(10 / math.sqrt(2) / 8) - math.pi / 4))
